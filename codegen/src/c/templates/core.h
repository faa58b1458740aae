/* What a function returns. */
typedef enum {
    REGLOOM_OK = 0,
    REGLOOM_ERROR_BUS,           /* `write` or `read` failed; the device's `bus_error` says how. */
    REGLOOM_ERROR_PIN,           /* `pin` failed, likewise. */
    REGLOOM_ERROR_OUT_OF_RANGE,  /* A number, index or length is not one that the chip takes. */
    REGLOOM_ERROR_RESERVED_CODE, /* A field holds a code that has no name or physical value. */
    REGLOOM_ERROR_BROKEN_RULE,   /* The value breaks one of the command's rules. */
    REGLOOM_ERROR_WRONG_PAGE,    /* The right page is not known to be current, and cannot be selected. */
    REGLOOM_ERROR_LOCKED,        /* Opening one lock that the command needs closes another. */
    REGLOOM_ERROR_BURNS_NVM,     /* It would burn non-volatile memory, and was given no token. */
    REGLOOM_ERROR_MISSING_PIN,   /* It drives a pin, and the bus has no `pin`. */
    REGLOOM_ERROR_MISSING_READ,  /* It reads, and the bus has no `read`. */
    REGLOOM_ERROR_TIMEOUT,       /* A poll ran out of time. */
    REGLOOM_ERROR_CHECK_FAILED,  /* A check read something other than what it expects. */
    REGLOOM_ERROR_MALFORMED,     /* The bytecode is cut short, invalid or another chip's. */
    REGLOOM_ERROR_BAD_CRC,       /* The CRC of a reply is not that of its bytes. */
    REGLOOM_ERROR_SHORT_REPLY,   /* The chip sent fewer bytes than its reply has. */
    REGLOOM_ERROR_PIN_TIMEOUT,   /* A pin that the chip drives did not reach its level in time. */
    REGLOOM_ERROR_NO_INPUT,      /* A frame waits for such a pin, and `input` is missing or failed. */
    REGLOOM_ERROR_TOO_LONG,      /* The data is longer than its frame can hold. */
    REGLOOM_ERROR_WRONG_CHIP,    /* The device was made for another chip. */
    REGLOOM_ERROR_UNKNOWN_VALUE, /* It needs a command's present value, which neither a read nor the shadow gives. */
    REGLOOM_ERROR_SHADOW_FULL,   /* The shadow has no room for the write, which is not sent. */
    REGLOOM_ERROR_NO_STREAM,     /* The last transfer was not this stream's, or the bus has no way to continue it. */
    REGLOOM_ERROR_MISALIGNED,    /* The chip cannot draw a window with these edges. */
    REGLOOM_ERROR_NO_FORMAT      /* The chip lacks the pixel format, on a bus of this width. */
} regloom_status_t;

/* How a header's own framing returns a status through a callback's `int`. */
#define REGLOOM_PRIV_FAULT(status) (INT_MIN + (int)(status))

/* Returns from the calling function unless `call` gives REGLOOM_OK. */
#define REGLOOM_TRY(call) \
    do { \
        const regloom_status_t regloom_tried = (call); \
        if (regloom_tried != REGLOOM_OK) return regloom_tried; \
    } while (0)

/* The kinds of bus. The kind decides only the dummy cycles of a read. */
typedef enum {
    REGLOOM_BUS_VIRTUAL = 0,
    REGLOOM_BUS_SPI4,
    REGLOOM_BUS_SPI3,
    REGLOOM_BUS_SPI_START_BYTE,
    REGLOOM_BUS_I8080,
    REGLOOM_BUS_M6800,
    REGLOOM_BUS_I2C,
    REGLOOM_BUS_SPI,
    REGLOOM_BUS_DSI,
    REGLOOM_BUS_RGB
} regloom_bus_kind_t;

/* What to read. */
typedef struct {
    uint16_t address;
    uint8_t dummy; /* Clocks or read strobes before the data. */
    bool status;   /* It is the status word, which is read with no address. */
    bool locked;   /* A lock guards it, so a bus with `indexed_read` reads it that way. */
} regloom_read_request_t;

/* Your hardware. A callback returns 0 for success. Data is in the order of the wire. It is in RAM,
 * but for what you pass from flash yourself: a value, a stream, or a write of over 64 bytes in `regloom_run`. */
typedef struct {
    int (*write)(void *context, uint16_t address, const uint8_t *data, size_t size);
    int (*read)(void *context, const regloom_read_request_t *request, uint8_t *data, size_t size); /* Or NULL. */
    int (*pin)(void *context, uint8_t pin, bool high);                                             /* Or NULL. */
    void (*delay_us)(void *context, uint32_t us);
    void *context;
    regloom_bus_kind_t kind;
} regloom_bus_t;

/* The timers that a device keeps, from 1 to 32. A wait on a later one is made in full: safe, but slower.
 * Every file of a program must see the same number. */
#ifndef REGLOOM_TIMERS
#define REGLOOM_TIMERS 8
#endif

#define REGLOOM_NO_PAGE 0xFFFFu
#define REGLOOM_NO_TIMER 0xFFu

/* What a shadow is told of. */
enum { REGLOOM_PRIV_WILL_WRITE, REGLOOM_PRIV_HAS_READ, REGLOOM_PRIV_WILL_RESET };

struct regloom_device;

/* A record of what was written, for `modify` and `replay`. The chip's `with_shadow` function fills it in, and all of it
 * is private. Its code is behind pointers, so that a program without a shadow has none. */
typedef struct regloom_shadow {
    regloom_status_t (*note)(struct regloom_device *device, uint8_t event, uint16_t address, const uint8_t *data, size_t size);
    bool (*recall)(const struct regloom_shadow *shadow, uint16_t page, uint16_t address, uint8_t *data, size_t size, bool has_reset);
    uint8_t *bytes;
    size_t size, used;
    uint8_t address_step; /* The bytes at one address with `auto_increment`; else 0. */
} regloom_shadow_t;

/* Sends more data for the last write, which went to `address`. */
typedef int (*regloom_write_more_t)(void *context, uint16_t address, const uint8_t *data, size_t size);

/* One chip on its bus. The chip's `init` function fills it in. */
typedef struct regloom_device {
    uint16_t page; /* The current page, or REGLOOM_NO_PAGE. */
    size_t step;   /* The step at which the last sequence failed, counting from 1; else 0. */
    int bus_error; /* What the last failed callback returned. */

    /* The rest is private. */
    uint8_t open_locks;
    uint8_t keys;    /* How far writes have got through a lock's keys: the lock in the top three bits, then the count. */
    uint16_t stream; /* The number of the stream that the last transfer wrote; else 0. */
    uint8_t format, write_timer, timer_count, read_dummy;
    bool has_manual_pages;
    uint32_t chip;
    regloom_shadow_t *shadow;
    regloom_write_more_t write_more;
    regloom_bus_t bus;
    uint32_t elapsed_us[REGLOOM_TIMERS];
    /* Set where the page shares its register. */
    regloom_status_t (*merge_page)(struct regloom_device *device, uint16_t page);
} regloom_device_t;

/* Lets a function take its chip's typed device as well as a plain one, and no other chip's. */
#if defined(__cplusplus)
extern "C++" {
template <typename Typed> static inline regloom_device_t *regloom_priv_device(regloom_device_t *plain) { return plain; }
template <typename Typed> static inline regloom_device_t *regloom_priv_device(Typed *typed) { return &typed->device; }
}
#define REGLOOM_PRIV_DEVICE(type, it) regloom_priv_device<type>(it)
#elif defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 5)
#define REGLOOM_PRIV_DEVICE(type, it) \
    (regloom_device_t *)__extension__ _Generic((it), regloom_device_t *: (it), void *: (it), type *: (it))
#elif defined(__STDC_VERSION__) && __STDC_VERSION__ >= 201112L
#define REGLOOM_PRIV_DEVICE(type, it) (regloom_device_t *)_Generic((it), regloom_device_t *: (it), void *: (it), type *: (it))
#else
#define REGLOOM_PRIV_DEVICE(type, it) (it)
#endif

/* Permission to burn non-volatile memory, which cannot be undone. */
typedef struct {
    uint16_t key;
} regloom_nvm_token_t;

#define REGLOOM_NVM_KEY 0xB0A7u

/* The blanking on one axis. The back porch leaves out the sync pulse. */
typedef struct {
    uint32_t sync, back_porch, front_porch;
} regloom_blanking_t;

/* A panel's video timing. */
typedef struct {
    uint32_t width, height;
    regloom_blanking_t horizontal, vertical;
    uint64_t pixel_clock_hz;
} regloom_video_mode_t;

/* Allows a command or a sequence to change the chip for good. */
static inline regloom_nvm_token_t regloom_burn_permanently(void) {
    const regloom_nvm_token_t token = {REGLOOM_NVM_KEY};
    return token;
}

/* Forgets the page and the locks. Call it after you reset the chip or use its bus yourself. */
static inline void regloom_forget_state(regloom_device_t *device) {
    device->page = REGLOOM_NO_PAGE;
    device->open_locks = 0;
    device->keys = 0;
    device->stream = 0;
}

/* Gives the callback that continues a stream, for a bus that does so with bare data. It gets the bus's `context`. */
static inline void regloom_continue_with(regloom_device_t *device, regloom_write_more_t write_more) {
    device->write_more = write_more;
}

/* Empties the shadow, so that every command is taken to have its reset value. */
static inline void regloom_clear_shadow(regloom_device_t *device) {
    if (device->shadow) device->shadow->used = 0;
}

/* Says which page is current, on a chip whose spec has no `page_select`. */
static inline void regloom_assume_page(regloom_device_t *device, uint8_t page) {
    device->page = page;
}

/* Waits. The time counts towards the chip's own waits. */
static inline void regloom_wait_us(regloom_device_t *device, uint32_t us) {
    if (us == 0) return;
    device->bus.delay_us(device->bus.context, us);
    for (uint8_t timer = 0; timer < REGLOOM_TIMERS; timer++) {
        const uint32_t sum = device->elapsed_us[timer] + us;
        device->elapsed_us[timer] = sum < us ? 0xFFFFFFFFu : sum;
    }
}

/* Names that start with `regloom_priv_` are for generated code, and may change. */

static inline void regloom_priv_init(regloom_device_t *device, const regloom_bus_t *bus, uint32_t chip, uint8_t format,
                                     uint8_t write_timer, uint8_t timer_count, bool has_manual_pages) {
    regloom_forget_state(device);
    device->step = 0;
    device->bus_error = 0;
    device->bus = *bus;
    for (uint8_t timer = 0; timer < REGLOOM_TIMERS; timer++) device->elapsed_us[timer] = 0xFFFFFFFFu;
    device->format = format;
    device->write_timer = write_timer;
    device->timer_count = timer_count;
    device->read_dummy = 0;
    device->has_manual_pages = has_manual_pages;
    device->merge_page = NULL;
    device->chip = chip;
    device->shadow = NULL;
    device->write_more = NULL;
}

/* Comes before what may change the page or the locks. A shadow follows each write, and needs to know where it goes. */
static inline void regloom_priv_lose_track(regloom_device_t *device) {
    if (!device->shadow) regloom_forget_state(device);
}

/* The two's complement number whose top bit is `sign`. */
static inline int32_t regloom_priv_signed32(uint32_t bits, uint32_t sign) {
    return (bits & sign) != 0 ? -(int32_t)(~bits & (sign - 1)) - 1 : (int32_t)bits;
}

static inline int64_t regloom_priv_signed64(uint64_t bits, uint64_t sign) {
    return (bits & sign) != 0 ? -(int64_t)(~bits & (sign - 1)) - 1 : (int64_t)bits;
}

static inline void regloom_priv_start_timer(regloom_device_t *device, uint8_t timer) {
    if (timer < REGLOOM_TIMERS) device->elapsed_us[timer] = 0;
}

/* Waits until `us` have passed since the timer started. */
static inline void regloom_priv_wait_since(regloom_device_t *device, uint8_t timer, uint32_t us) {
    const uint32_t elapsed = timer < REGLOOM_TIMERS ? device->elapsed_us[timer] : 0;
    if (us > elapsed) regloom_wait_us(device, us - elapsed);
}

/* A failed callback may have left the chip in any state. */
static inline regloom_status_t regloom_priv_outcome(regloom_device_t *device, int result, regloom_status_t failure) {
    if (result == 0) return REGLOOM_OK;
    regloom_forget_state(device);
    if (result > INT_MIN && result <= REGLOOM_PRIV_FAULT(REGLOOM_ERROR_TOO_LONG)) return (regloom_status_t)(result - INT_MIN);
    device->bus_error = result;
    return failure;
}

/* `hold_us` must follow a write, even if it fails. */
static inline regloom_status_t regloom_priv_conclude(regloom_device_t *device, int result, uint32_t hold_us) {
    regloom_priv_start_timer(device, device->write_timer);
    regloom_wait_us(device, hold_us);
    return regloom_priv_outcome(device, result, REGLOOM_ERROR_BUS);
}

/* A write that the shadow does not see. `stream` is the number by which it can be continued, or 0. */
static inline regloom_status_t regloom_priv_emit(regloom_device_t *device, uint16_t address, const uint8_t *data,
                                                 size_t size, uint32_t hold_us, uint16_t stream) {
    device->keys = 0;
    device->stream = stream;
    return regloom_priv_conclude(device, device->bus.write(device->bus.context, address, data, size), hold_us);
}

static inline regloom_status_t regloom_priv_write(regloom_device_t *device, uint16_t address, const uint8_t *data,
                                                  size_t size, uint32_t hold_us) {
    if (device->shadow) REGLOOM_TRY(device->shadow->note(device, REGLOOM_PRIV_WILL_WRITE, address, data, size));
    device->stream = 0;
    return regloom_priv_conclude(device, device->bus.write(device->bus.context, address, data, size), hold_us);
}

enum { REGLOOM_PRIV_NO_COMMAND = -1, REGLOOM_PRIV_DSI_MEMORY_START = 0x2C, REGLOOM_PRIV_DSI_MEMORY_CONTINUE = 0x3C };

/* Goes on with a stream. `next` is the address of a command that does so on any bus, if the chip has one. */
static inline regloom_status_t regloom_priv_continue(regloom_device_t *device, uint16_t stream, uint16_t address, int32_t next,
                                                     const uint8_t *data, size_t size, uint32_t hold_us) {
    const regloom_bus_kind_t kind = device->bus.kind;
    const bool is_memory = address == REGLOOM_PRIV_DSI_MEMORY_START || address == REGLOOM_PRIV_DSI_MEMORY_CONTINUE;
    if (kind == REGLOOM_BUS_DSI && is_memory) next = REGLOOM_PRIV_DSI_MEMORY_CONTINUE;
    if (device->write_more || (next < 0 && (kind == REGLOOM_BUS_SPI || kind == REGLOOM_BUS_I2C))) next = address;
    if (device->stream != stream || next < 0) return REGLOOM_ERROR_NO_STREAM;
    if (size == 0) return REGLOOM_OK;
    const regloom_write_more_t write = device->write_more ? device->write_more : device->bus.write;
    return regloom_priv_conclude(device, write(device->bus.context, (uint16_t)next, data, size), hold_us);
}

static inline regloom_read_request_t regloom_priv_request(const regloom_device_t *device, uint16_t address,
                                                          bool status, bool locked) {
    const regloom_read_request_t request = {address, device->read_dummy, status, locked};
    return request;
}

static inline regloom_status_t regloom_priv_read(regloom_device_t *device, const regloom_read_request_t *request,
                                                 uint8_t *data, size_t size, uint32_t hold_us) {
    if (!device->bus.read) return REGLOOM_ERROR_MISSING_READ;
    const int result = device->bus.read(device->bus.context, request, data, size);
    device->stream = 0;
    regloom_wait_us(device, hold_us);
    return regloom_priv_outcome(device, result, REGLOOM_ERROR_BUS);
}

/* A read that gives what was written, and so tells the shadow. */
static inline regloom_status_t regloom_priv_read_back(regloom_device_t *device, const regloom_read_request_t *request,
                                                      uint8_t *data, size_t size, uint32_t hold_us) {
    REGLOOM_TRY(regloom_priv_read(device, request, data, size, hold_us));
    return device->shadow ? device->shadow->note(device, REGLOOM_PRIV_HAS_READ, request->address, data, size) : REGLOOM_OK;
}

static inline regloom_status_t regloom_priv_pin(regloom_device_t *device, uint8_t pin, bool high) {
    if (!device->bus.pin) return REGLOOM_ERROR_MISSING_PIN;
    if (pin == 0 && !high && device->shadow) (void)device->shadow->note(device, REGLOOM_PRIV_WILL_RESET, 0, NULL, 0);
    return regloom_priv_outcome(device, device->bus.pin(device->bus.context, pin, high), REGLOOM_ERROR_PIN);
}

static inline regloom_status_t regloom_priv_pulse_reset(regloom_device_t *device, uint32_t us) {
    regloom_forget_state(device);
    REGLOOM_TRY(regloom_priv_pin(device, 0, false));
    regloom_wait_us(device, us);
    return regloom_priv_pin(device, 0, true);
}
