/* Transfers that are known only by their address. A chip's own code says which commands they touch. */

enum {
    REGLOOM_PRIV_RESETS = 1,
    REGLOOM_PRIV_BURNS = 2,
    REGLOOM_PRIV_STREAMS = 4,
    REGLOOM_PRIV_STEERS = 8, /* It may select a page, or open or close a lock. */
    REGLOOM_PRIV_ON_EVERY_PAGE = 16
};

/* What a transfer does, or on an unknown page, all that it might do. A read has no `data`. */
typedef struct {
    const uint8_t *data;
    size_t size;
    uint32_t hold_us;
    uint16_t page, first, last;
    uint8_t flags, address_step;
} regloom_priv_target_t;

static inline regloom_priv_target_t regloom_priv_target(uint16_t page, uint16_t address, const uint8_t *data, size_t size,
                                                        uint8_t address_step, uint8_t flags) {
    const size_t further = address_step != 0 && size != 0 ? (size - 1) / address_step : 0;
    const uint16_t last = further > (size_t)(0xFFFFu - address) ? 0xFFFFu : (uint16_t)(address + further);
    const regloom_priv_target_t target = {data, size, 0, page, address, last, flags, address_step};
    return target;
}

static inline void regloom_priv_involve(regloom_priv_target_t *target, uint8_t flags, uint32_t hold_us) {
    target->flags |= flags;
    if (hold_us > target->hold_us) target->hold_us = hold_us;
}

static inline bool regloom_priv_may_be_page(uint16_t one, uint16_t other) {
    return one == other || one == REGLOOM_NO_PAGE || other == REGLOOM_NO_PAGE;
}

static inline bool regloom_priv_touches(const regloom_priv_target_t *target, uint16_t page, uint16_t first, uint16_t last) {
    return first <= target->last && target->first <= last && regloom_priv_may_be_page(page, target->page);
}

/* The same for an array, of which `first` and `last` are the first element's addresses. */
static inline bool regloom_priv_touches_any(const regloom_priv_target_t *target, uint16_t page, uint16_t first, uint16_t last,
                                            uint32_t count, uint16_t stride) {
    for (; count > 0; count--, first = (uint16_t)(first + stride), last = (uint16_t)(last + stride)) {
        if (regloom_priv_touches(target, page, first, last)) return true;
    }
    return false;
}

/* Where a byte of the command at `address` is in the data of a transfer that starts at `first`; `size` if nowhere. */
static inline size_t regloom_priv_find(uint16_t first, size_t size, uint8_t address_step, uint16_t address, size_t offset) {
    const uint32_t wanted = (uint32_t)address * address_step + (uint32_t)offset, start = (uint32_t)first * address_step;
    if ((address_step == 0 && address != first) || wanted < start || wanted - start >= size) return size;
    return (size_t)(wanted - start);
}

/* Whether some bits of the command at `address` may have `value` after the write. Those that it leaves out may. */
static inline bool regloom_priv_may_hold(const regloom_priv_target_t *target, uint16_t address, size_t offset, uint8_t mask,
                                         uint8_t value) {
    const size_t at = regloom_priv_find(target->first, target->size, target->address_step, address, offset);
    return !target->data || at == target->size || (target->data[at] & mask) == value;
}

static inline bool regloom_priv_is_whole(const regloom_priv_target_t *target, uint16_t address, size_t size) {
    return target->first == address && target->size == size;
}

/* How a write stands to one of a lock's keys. */
typedef struct {
    bool touches, is_same;
    bool is_taken; /* It is on the key's page, with the key's own lock open. */
} regloom_priv_key_t;

/* `progress` is the device's `keys` before the write. */
static inline void regloom_priv_follow_lock(regloom_device_t *device, uint8_t progress, uint8_t lock,
                                            const regloom_priv_key_t *keys, size_t count) {
    const uint8_t bit = (uint8_t)(1u << lock);
    size_t sent = progress >> 5 == lock ? progress & 0x1Fu : 0;
    bool is_touched = false, is_key = false;
    /* A write that is not the next key may be the first again. */
    if (sent >= count || !keys[sent].is_same) sent = 0;
    for (size_t at = 0; at < count; at++) {
        if (keys[at].touches) is_touched = true;
        if (keys[at].touches && keys[at].is_same) is_key = true;
    }
    if (is_touched && !is_key) {
        device->open_locks = (uint8_t)(device->open_locks & ~bit);
    } else if (keys[sent].is_same && keys[sent].is_taken) {
        if (sent + 1 == count) device->open_locks |= bit;
        else device->keys = (uint8_t)((size_t)lock << 5 | ((sent + 1) & 0x1Fu));
    }
}
