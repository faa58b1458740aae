/* A shadow is a log in the order of writing, in which a command's latest write replaces its earlier one.
 * Page selects, keys, resets, streams and NVM burns are left out. */

/* The bytes of a shadow that each command written takes, besides its own. */
#define REGLOOM_SHADOW_ENTRY_SIZE 8u

/* How an entry's bytes stand to the chip's. */
enum {
    REGLOOM_PRIV_WRITTEN,
    REGLOOM_PRIV_WAS_READ, /* It is not replayed. */
    REGLOOM_PRIV_UNDONE,   /* By a hardware reset. */
    REGLOOM_PRIV_DOUBTFUL  /* The chip may have anything, as after a software reset, which keeps some commands. */
};

typedef struct {
    uint8_t *data;
    size_t size, end; /* `end` is the offset of the next entry. */
    uint16_t page, address;
    uint8_t state, locks;
} regloom_priv_entry_t;

static inline regloom_priv_entry_t regloom_priv_entry(const regloom_shadow_t *shadow, size_t offset) {
    uint8_t *head = shadow->bytes + offset;
    const size_t size = (size_t)head[7] << 8 | head[6];
    const regloom_priv_entry_t entry = {
        head + REGLOOM_SHADOW_ENTRY_SIZE, size, offset + REGLOOM_SHADOW_ENTRY_SIZE + size,
        (uint16_t)((unsigned)head[3] << 8 | head[2]), (uint16_t)((unsigned)head[5] << 8 | head[4]), head[0], head[1]};
    return entry;
}

/* Where the entry has a byte of a command; its `size` if nowhere. */
static inline size_t regloom_priv_find_in(const regloom_shadow_t *shadow, const regloom_priv_entry_t *entry, uint16_t page,
                                          uint16_t address, size_t offset) {
    if (!regloom_priv_may_be_page(entry->page, page)) return entry->size;
    return regloom_priv_find(entry->address, entry->size, shadow->address_step, address, offset);
}

/* Whether `entry` stays when `added` comes. With nothing added, what was only read goes. */
static inline bool regloom_priv_stays(const regloom_priv_entry_t *entry, const regloom_priv_entry_t *added) {
    if (!added) return entry->state != REGLOOM_PRIV_WAS_READ;
    return entry->page != added->page || entry->address != added->address || entry->size > added->size ||
           (added->state == REGLOOM_PRIV_WAS_READ && entry->state != REGLOOM_PRIV_WAS_READ);
}

/* The bytes of the entries that stay. If it `removes`, the others go. */
static inline size_t regloom_priv_sift(regloom_shadow_t *shadow, const regloom_priv_entry_t *added, bool removes) {
    size_t kept = 0;
    for (size_t from = 0; from < shadow->used;) {
        const regloom_priv_entry_t entry = regloom_priv_entry(shadow, from);
        if (!regloom_priv_stays(&entry, added)) from = entry.end;
        for (; from < entry.end; from++, kept++) {
            if (removes) shadow->bytes[kept] = shadow->bytes[from];
        }
    }
    if (removes) shadow->used = kept;
    return kept;
}

/* Without room, nothing changes. */
static inline bool regloom_priv_push(regloom_shadow_t *shadow, const regloom_priv_entry_t *added, const uint8_t *data) {
    const size_t room = shadow->size - regloom_priv_sift(shadow, added, false);
    if (added->size >> 8 > 0xFF || room < REGLOOM_SHADOW_ENTRY_SIZE || added->size > room - REGLOOM_SHADOW_ENTRY_SIZE) return false;
    uint8_t *head = shadow->bytes + regloom_priv_sift(shadow, added, true);
    head[0] = added->state, head[1] = added->locks;
    head[2] = (uint8_t)added->page, head[3] = (uint8_t)(added->page >> 8);
    head[4] = (uint8_t)added->address, head[5] = (uint8_t)(added->address >> 8);
    head[6] = (uint8_t)added->size, head[7] = (uint8_t)(added->size >> 8);
    for (size_t at = 0; at < added->size; at++) head[REGLOOM_SHADOW_ENTRY_SIZE + at] = data[at];
    shadow->used += REGLOOM_SHADOW_ENTRY_SIZE + added->size;
    return true;
}

static inline regloom_status_t regloom_priv_note(regloom_device_t *device, uint8_t event, const regloom_priv_target_t *target) {
    regloom_shadow_t *shadow = device->shadow;
    const bool is_write = event == REGLOOM_PRIV_WILL_WRITE, is_anywhere = (target->flags & REGLOOM_PRIV_ON_EVERY_PAGE) != 0;
    regloom_priv_entry_t added = {NULL, target->size, 0, target->page, target->first, REGLOOM_PRIV_WRITTEN, device->open_locks};
    if (event == REGLOOM_PRIV_WILL_RESET || (is_write && (target->flags & REGLOOM_PRIV_RESETS) != 0)) {
        regloom_priv_sift(shadow, NULL, true);
        for (size_t at = 0; at < shadow->used; at = regloom_priv_entry(shadow, at).end) {
            if (shadow->bytes[at] != REGLOOM_PRIV_UNDONE) shadow->bytes[at] = is_write ? REGLOOM_PRIV_DOUBTFUL : REGLOOM_PRIV_UNDONE;
        }
        regloom_forget_state(device);
        return REGLOOM_OK;
    }
    if ((target->flags & (REGLOOM_PRIV_BURNS | REGLOOM_PRIV_STREAMS | REGLOOM_PRIV_STEERS)) != 0) return REGLOOM_OK;
    if (is_anywhere) added.page = REGLOOM_NO_PAGE;
    if (!is_write) {
        added.state = REGLOOM_PRIV_WAS_READ;
    } else if (!is_anywhere && added.page == REGLOOM_NO_PAGE) {
        /* Replay could not put it back on the same page. */
        if (!device->has_manual_pages) return REGLOOM_ERROR_WRONG_PAGE;
        added.state = REGLOOM_PRIV_DOUBTFUL;
    }
    return regloom_priv_push(shadow, &added, target->data) || !is_write ? REGLOOM_OK : REGLOOM_ERROR_SHADOW_FULL;
}

/* Gives `data` a command's present bytes. If it `has_reset`, they start as its reset value. */
static inline bool regloom_priv_recall(const regloom_shadow_t *shadow, uint16_t page, uint16_t address, uint8_t *data,
                                       size_t size, bool has_reset) {
    for (size_t offset = 0; offset < size; offset++) {
        uint8_t state = REGLOOM_PRIV_UNDONE, last = 0;
        for (size_t next = 0; next < shadow->used;) {
            const regloom_priv_entry_t entry = regloom_priv_entry(shadow, next);
            const size_t at = regloom_priv_find_in(shadow, &entry, page, address, offset);
            if (at < entry.size) state = entry.state, last = entry.data[at];
            next = entry.end;
        }
        if (state == REGLOOM_PRIV_DOUBTFUL || (state == REGLOOM_PRIV_UNDONE && !has_reset)) return false;
        if (state != REGLOOM_PRIV_UNDONE) data[offset] = last;
    }
    return true;
}

/* Keeps only some bits of one byte of each of `count` commands, where the entry has them. */
static inline void regloom_priv_calm(const regloom_shadow_t *shadow, const regloom_priv_entry_t *entry, uint16_t page,
                                     uint16_t address, uint32_t count, uint16_t stride, size_t offset, uint8_t kept) {
    for (; count > 0; count--, address = (uint16_t)(address + stride)) {
        const size_t at = regloom_priv_find_in(shadow, entry, page, address, offset);
        if (at < entry->size) entry->data[at] &= kept;
    }
}
