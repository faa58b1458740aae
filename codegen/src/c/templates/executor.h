/* The executor of sequences. regloom's docs/bytecode.md gives the format. */

/* On AVR, constants are copied to RAM unless they are marked, and flash is read with an instruction of its own. */
#if defined(__AVR__) && !defined(__AVR_TINY__)
#define REGLOOM_PRIV_FLASH __attribute__((__progmem__))
#define REGLOOM_PRIV_FLASH_IS_APART 1
#else
#define REGLOOM_PRIV_FLASH
#define REGLOOM_PRIV_FLASH_IS_APART 0
#endif

enum {
    REGLOOM_PRIV_RUN = 0x80,
    REGLOOM_PRIV_LIST = 0xC0,
    REGLOOM_PRIV_END = 0xF0,
    REGLOOM_PRIV_WAIT,
    REGLOOM_PRIV_MARK,
    REGLOOM_PRIV_WRITE,
    REGLOOM_PRIV_RESET,
    REGLOOM_PRIV_PIN,
    REGLOOM_PRIV_PAGE,
    REGLOOM_PRIV_READ
};

#define REGLOOM_PRIV_BURNS_NVM 0x08u
#define REGLOOM_PRIV_WIDE_ADDRESS 0x04u
#define REGLOOM_PRIV_SAME_PAGE 0xFFFEu
#define REGLOOM_PRIV_PATCH_BYTES 5u
#define REGLOOM_PRIV_MAX_SCRATCH 64u

/* A sequence and what it runs with. `scratch` has room for any read, and for any write that is copied. */
typedef struct {
    const uint8_t *bytes;
    size_t size;
    const uint32_t *arguments;
    size_t argument_count;
    uint8_t *scratch;
    bool is_in_flash, may_burn;
} regloom_priv_sequence_t;

/* A place in a sequence, and the step that ends there. Every kind of write becomes REGLOOM_PRIV_WRITE. */
typedef struct {
    const regloom_priv_sequence_t *sequence;
    size_t next, data, size; /* `next` and `data` are offsets in the bytecode. */
    uint32_t large;
    uint16_t address;
    uint8_t op, small;
    uint8_t countdown; /* The opcode of a run or a list, less the writes that it has made. */
    bool is_cut_short;
} regloom_priv_step_t;

static inline uint8_t regloom_priv_byte(const regloom_priv_step_t *step, size_t offset) {
    const uint8_t *place = step->sequence->bytes + offset;
#if REGLOOM_PRIV_FLASH_IS_APART
    if (step->sequence->is_in_flash) {
        uint8_t byte;
        __asm__ __volatile__("lpm\n\tmov %0, r0" : "=r"(byte) : "z"(place) : "r0");
        return byte;
    }
#endif
    return *place;
}

static inline uint32_t regloom_priv_number(const regloom_priv_step_t *step, size_t offset, uint8_t size) {
    uint32_t number = 0;
    while (size > 0) number = number << 8 | regloom_priv_byte(step, offset + --size);
    return number;
}

/* The only way forward, so nothing is read beyond the end. */
static inline bool regloom_priv_skip(regloom_priv_step_t *step, uint32_t size) {
    if (size > step->sequence->size - step->next) step->is_cut_short = true;
    if (!step->is_cut_short) step->next += (size_t)size;
    return !step->is_cut_short;
}

static inline uint32_t regloom_priv_take(regloom_priv_step_t *step, uint8_t size) {
    return regloom_priv_skip(step, size) ? regloom_priv_number(step, step->next - size, size) : 0;
}

static inline void regloom_priv_take_address(regloom_priv_step_t *step, uint8_t format) {
    step->address = (uint16_t)regloom_priv_take(step, 1);
    if ((format & REGLOOM_PRIV_WIDE_ADDRESS) != 0) {
        step->address = (uint16_t)((uint32_t)step->address << 8 | regloom_priv_take(step, 1));
    }
}

static inline void regloom_priv_decode(regloom_priv_step_t *step, uint8_t format) {
    uint32_t size = (format & 3u) + 1u, rest = 0;
    if ((step->countdown & 0x3Fu) > 0) {
        step->address++;
        if (step->countdown-- >= REGLOOM_PRIV_LIST) regloom_priv_take_address(step, format);
    } else {
        const uint8_t op = (uint8_t)regloom_priv_take(step, 1);
        step->op = REGLOOM_PRIV_WRITE;
        step->small = 0;
        if (op < REGLOOM_PRIV_RUN) {
            size = op;
        } else if (op < REGLOOM_PRIV_END) {
            step->countdown = op;
        } else {
            step->op = op;
            step->small = (uint8_t)regloom_priv_take(step, 1);
            size = step->large = regloom_priv_take(step, 4);
            if (op == REGLOOM_PRIV_WRITE) {
                rest = step->small * REGLOOM_PRIV_PATCH_BYTES;
            } else if (op == REGLOOM_PRIV_READ) {
                /* Two times, then the mask, the value and the dummy pairs. */
                size &= 0xFFu;
                rest = 8 + size + 2 * (step->large >> 8 & 0xFFu);
            } else {
                return;
            }
        }
        regloom_priv_take_address(step, format);
    }
    step->data = step->next;
    step->size = (size_t)size;
    regloom_priv_skip(step, size);
    regloom_priv_skip(step, rest);
}

/* One of the five bytes of a patch: 0 param, 1 from_bit, 2 byte, 3 bit, 4 width. */
static inline uint8_t regloom_priv_patch(const regloom_priv_step_t *step, uint8_t patch, uint8_t part) {
    return regloom_priv_byte(step, step->data + step->size + patch * REGLOOM_PRIV_PATCH_BYTES + part);
}

static inline bool regloom_priv_is_sound(const regloom_device_t *device, const regloom_priv_step_t *step) {
    if (step->is_cut_short) return false;
    switch (step->op) {
    case REGLOOM_PRIV_WRITE:
        for (uint8_t patch = 0; patch < step->small; patch++) {
            if (step->size > REGLOOM_PRIV_MAX_SCRATCH ||
                regloom_priv_patch(step, patch, 0) >= step->sequence->argument_count ||
                regloom_priv_patch(step, patch, 1) >= 32 || regloom_priv_patch(step, patch, 2) >= step->size ||
                regloom_priv_patch(step, patch, 3) + regloom_priv_patch(step, patch, 4) > 8) {
                return false;
            }
        }
        return step->address <= 0xFFu || (device->format & REGLOOM_PRIV_WIDE_ADDRESS) != 0;
    case REGLOOM_PRIV_END: return step->next == step->sequence->size;
    case REGLOOM_PRIV_WAIT:
    case REGLOOM_PRIV_MARK: return step->small == REGLOOM_NO_TIMER || step->small < device->timer_count;
    case REGLOOM_PRIV_RESET: return true;
    case REGLOOM_PRIV_PIN: return step->small < 32;
    case REGLOOM_PRIV_PAGE: return step->small == 2 ? device->merge_page != NULL : step->small < 2 && device->has_manual_pages;
    case REGLOOM_PRIV_READ: return step->size <= REGLOOM_PRIV_MAX_SCRATCH;
    default: return false;
    }
}

/* Whether the op shows on the chip's pins. Only those count towards a device's `step`. */
static inline bool regloom_priv_is_traffic(const regloom_priv_step_t *step) {
    if (step->op == REGLOOM_PRIV_WAIT) return step->small == REGLOOM_NO_TIMER;
    return step->op != REGLOOM_PRIV_MARK && (step->op != REGLOOM_PRIV_PAGE || step->small == 2);
}

/* Goes through the whole sequence without running it, so that a faulty one sends nothing. */
static inline regloom_status_t regloom_priv_check(regloom_device_t *device, regloom_priv_step_t step) {
    const uint8_t format = (uint8_t)regloom_priv_take(&step, 1);
    const uint8_t write_timer = (uint8_t)regloom_priv_take(&step, 1);
    device->step = 0;
    if (step.is_cut_short || (format & ~REGLOOM_PRIV_BURNS_NVM) != device->format ||
        write_timer != device->write_timer) {
        return REGLOOM_ERROR_MALFORMED;
    }
    if ((format & REGLOOM_PRIV_BURNS_NVM) != 0 && !step.sequence->may_burn) return REGLOOM_ERROR_BURNS_NVM;
    device->step = 1;
    do {
        regloom_priv_decode(&step, format);
        if (!regloom_priv_is_sound(device, &step)) return REGLOOM_ERROR_MALFORMED;
        if (step.op == REGLOOM_PRIV_READ && !device->bus.read) return REGLOOM_ERROR_MISSING_READ;
        if ((step.op == REGLOOM_PRIV_RESET || step.op == REGLOOM_PRIV_PIN) && !device->bus.pin) {
            return REGLOOM_ERROR_MISSING_PIN;
        }
        if (regloom_priv_is_traffic(&step)) device->step++;
    } while (step.op != REGLOOM_PRIV_END);
    return REGLOOM_OK;
}

static inline regloom_status_t regloom_priv_write_step(regloom_device_t *device, const regloom_priv_step_t *step) {
    const regloom_priv_sequence_t *sequence = step->sequence;
    /* Some DMA engines cannot read flash. */
    if (!sequence->is_in_flash && step->size > REGLOOM_PRIV_MAX_SCRATCH) {
        return regloom_priv_write(device, step->address, sequence->bytes + step->data, step->size, 0);
    }
    for (size_t at = 0; at < step->size; at++) sequence->scratch[at] = regloom_priv_byte(step, step->data + at);
    for (uint8_t patch = 0; patch < step->small; patch++) {
        uint32_t bits = sequence->arguments[regloom_priv_patch(step, patch, 0)] >> regloom_priv_patch(step, patch, 1);
        uint8_t *byte = &sequence->scratch[regloom_priv_patch(step, patch, 2)];
        bits &= (1u << regloom_priv_patch(step, patch, 4)) - 1u;
        *byte = (uint8_t)(*byte | bits << regloom_priv_patch(step, patch, 3));
    }
    return regloom_priv_write(device, step->address, sequence->scratch, step->size, 0);
}

static inline regloom_status_t regloom_priv_read_step(regloom_device_t *device, const regloom_priv_step_t *step) {
    const size_t mask = step->data + 8, value = mask + step->size;
    const uint32_t every_us = regloom_priv_number(step, step->data + 4, 4);
    const bool rejects = (step->small & 4) != 0;
    uint32_t left_us = regloom_priv_number(step, step->data, 4);
    uint8_t *data = step->sequence->scratch;
    regloom_read_request_t request =
        regloom_priv_request(device, step->address, (step->small & 1) != 0, (step->small & 2) != 0);
    for (size_t pair = value + step->size; pair < step->next; pair += 2) {
        if (regloom_priv_byte(step, pair) == (uint8_t)device->bus.kind) {
            request.dummy = regloom_priv_byte(step, pair + 1);
            break;
        }
    }
    for (;;) {
        bool matches = true;
        REGLOOM_TRY(regloom_priv_read(device, &request, data, step->size, 0));
        for (size_t at = 0; at < step->size; at++) {
            if ((data[at] ^ regloom_priv_byte(step, value + at)) & regloom_priv_byte(step, mask + at)) matches = false;
        }
        if (matches != rejects) return REGLOOM_OK;
        if (every_us == 0) return REGLOOM_ERROR_CHECK_FAILED;
        if (left_us == 0) return REGLOOM_ERROR_TIMEOUT;
        regloom_wait_us(device, every_us);
        left_us -= left_us < every_us ? left_us : every_us;
    }
}

/* A step other than a wait, a mark or the end. `page` matters only where pages cannot be selected. */
static inline regloom_status_t regloom_priv_act(regloom_device_t *device, const regloom_priv_step_t *step,
                                                uint16_t *page) {
    switch (step->op) {
    case REGLOOM_PRIV_WRITE: return regloom_priv_write_step(device, step);
    case REGLOOM_PRIV_READ: return regloom_priv_read_step(device, step);
    case REGLOOM_PRIV_RESET: *page = REGLOOM_NO_PAGE; return regloom_priv_pulse_reset(device, step->large);
    case REGLOOM_PRIV_PIN:
        if (step->small == 0) *page = REGLOOM_NO_PAGE;
        return regloom_priv_pin(device, step->small, step->large != 0);
    default:
        if (step->small == 2) return device->merge_page(device, (uint16_t)step->large);
        if (step->small == 1) device->page = *page = (uint16_t)step->large;
        return *page == (uint16_t)step->large ? REGLOOM_OK : REGLOOM_ERROR_WRONG_PAGE;
    }
}

/* After the step `failed`, takes each pin driven so far to its last level in the sequence, so that no programming
 * supply is left on. The reset pin stays as it is. */
static inline void regloom_priv_finish_pins(regloom_device_t *device, const regloom_priv_step_t *failed) {
    regloom_priv_step_t step = {failed->sequence, 2, 0, 0, 0, 0, 0, 0, 0, false};
    uint32_t driven = 0, doubtful = 0, levels = 0, last_levels = 0;
    do {
        regloom_priv_decode(&step, device->format);
        if (step.op == REGLOOM_PRIV_PIN && step.small != 0) {
            const uint32_t bit = (uint32_t)1 << step.small;
            last_levels = step.large != 0 ? last_levels | bit : last_levels & ~bit;
            if (step.next <= failed->next) driven |= bit, levels = last_levels;
            if (step.next == failed->next) doubtful = bit;
        }
    } while (step.op != REGLOOM_PRIV_END);
    for (uint8_t pin = 1; pin < 32; pin++) {
        if ((((driven & (levels ^ last_levels)) | doubtful) >> pin & 1) != 0) {
            (void)device->bus.pin(device->bus.context, pin, (last_levels >> pin & 1) != 0);
        }
    }
}

static inline regloom_status_t regloom_priv_execute(regloom_device_t *device,
                                                    const regloom_priv_sequence_t *sequence) {
    const uint16_t first_page = device->page;
    const uint8_t first_locks = device->open_locks;
    regloom_priv_step_t step = {sequence, 0, 0, 0, 0, 0, 0, 0, 0, false};
    regloom_status_t status = REGLOOM_OK;
    uint16_t page = first_page;
    uint32_t marked = 0, hold_us = 0; /* What the marks say of the next action. */

    REGLOOM_TRY(regloom_priv_check(device, step));
    regloom_priv_lose_track(device);
    step.next = 2;
    device->step = 1;
    while (status == REGLOOM_OK) {
        regloom_priv_decode(&step, device->format);
        if (step.op == REGLOOM_PRIV_END) {
            device->page = (uint16_t)step.large == REGLOOM_PRIV_SAME_PAGE ? first_page : (uint16_t)step.large;
            device->open_locks = (uint8_t)((uint8_t)(step.large >> 16) | (first_locks & step.small));
            device->step = 0;
            return REGLOOM_OK;
        } else if (step.op == REGLOOM_PRIV_WAIT) {
            regloom_priv_wait_since(device, step.small, step.large);
            hold_us = 0;
        } else if (step.op == REGLOOM_PRIV_MARK) {
            regloom_priv_start_timer(device, step.small);
            if (step.small < REGLOOM_TIMERS) marked |= (uint32_t)1 << step.small;
            hold_us = step.large;
        } else {
            status = regloom_priv_act(device, &step, &page);
            /* The action may have taken time, and its waits run from its end. */
            for (uint8_t timer = 0; marked != 0 && regloom_priv_is_traffic(&step); timer++, marked >>= 1) {
                if ((marked & 1) != 0) regloom_priv_start_timer(device, timer);
            }
        }
        if (status == REGLOOM_OK && regloom_priv_is_traffic(&step)) device->step++;
    }
    regloom_forget_state(device);
    regloom_wait_us(device, hold_us);
    regloom_priv_finish_pins(device, &step);
    return status;
}

/* As regloom_run, for bytecode that may burn non-volatile memory. */
static inline regloom_status_t regloom_burn(regloom_device_t *device, const uint8_t *bytecode, size_t size,
                                            const uint32_t *arguments, size_t argument_count,
                                            regloom_nvm_token_t token) {
    uint8_t scratch[REGLOOM_PRIV_MAX_SCRATCH];
    const regloom_priv_sequence_t sequence = {
        bytecode, size, arguments, argument_count, scratch, false, token.key == REGLOOM_NVM_KEY};
    return regloom_priv_execute(device, &sequence);
}

/* Runs bytecode that you load at run time; on AVR it must be in RAM. Faulty bytecode sends nothing. */
static inline regloom_status_t regloom_run(regloom_device_t *device, const uint8_t *bytecode, size_t size,
                                           const uint32_t *arguments, size_t argument_count) {
    const regloom_nvm_token_t no_token = {0};
    return regloom_burn(device, bytecode, size, arguments, argument_count, no_token);
}
