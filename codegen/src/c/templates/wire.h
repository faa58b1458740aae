/* One chip select, or one I2C START to STOP. It is framed already, so the callback adds nothing. */
typedef struct {
    uint8_t *bytes; /* Sent first. They are in RAM, and there may be none. */
    size_t size;
    const uint8_t *more; /* Sent straight after them. There are none unless a write is raw, a stream's or of over 64 bytes. */
    size_t more_size;
    uint8_t *reply; /* Read last. On SPI, send zeros meanwhile. */
    size_t reply_size; /* 0 for no read. Lower it if fewer bytes come. */
    bool is_data;         /* On a bus with a data/command signal, whether it says data. */
    bool listens_at_once; /* On SPI, whether to replace `bytes` with what the chip sends meanwhile. */
} regloom_transfer_t;

/* Your hardware, for a header that does the framing. A callback returns 0 for success. */
typedef struct {
    int (*transfer)(void *context, regloom_transfer_t *transfer);
    int (*input)(void *context, uint8_t input, bool *high); /* Reads a pin that the chip drives. Or NULL. */
    int (*pin)(void *context, uint8_t pin, bool high);      /* Or NULL. */
    void (*delay_us)(void *context, uint32_t us);
    void *context;
    regloom_bus_kind_t kind;
    uint8_t device; /* For frames that carry it: the number that the chip's pins are strapped to, or its I2C address. */

    uint8_t status;  /* The status byte that the chip last sent in a frame, */
    bool has_status; /* if it has sent one. */

    /* The rest is private. */
    const uint8_t *rows;
    size_t rows_size;
    bool is_more;
    uint8_t address_bytes, start_byte;
    int (*end_reading)(void *context); /* Set while the chip may be in an indexed read, where it takes no writes. */
} regloom_wire_t;

#define REGLOOM_PRIV_PASS(call) \
    do { \
        const int regloom_passed = (call); \
        if (regloom_passed != 0) return regloom_passed; \
    } while (0)

/* One write or read. `rows` come before a stream's data, or before a reply. */
typedef struct {
    uint32_t address;
    const uint8_t *rows, *data;
    size_t rows_size, size;
    uint8_t *reply;
    size_t reply_size;
    uint8_t dummy, word;
    bool is_more; /* It continues a stream, and so must stay at its address. */
} regloom_priv_access_t;

/* A transfer being put together. Its size counts what does not fit, so that one check at the end is enough. */
typedef struct {
    regloom_transfer_t transfer;
    size_t room;
} regloom_priv_draft_t;

typedef struct {
    uint32_t polynomial, initial, final_xor;
    uint8_t bits;
    bool reflected, low_byte_first, i2c_address;
} regloom_priv_crc_t;

enum { REGLOOM_PRIV_CRC_EACH = 1, REGLOOM_PRIV_CRC_DATA = 2, REGLOOM_PRIV_CRC_TRANSFER = 4 };

static inline void regloom_priv_wire_delay(void *context, uint32_t us) {
    const regloom_wire_t *wire = (const regloom_wire_t *)context;
    wire->delay_us(wire->context, us);
}

static inline int regloom_priv_wire_pin(void *context, uint8_t pin, bool high) {
    const regloom_wire_t *wire = (const regloom_wire_t *)context;
    return wire->pin(wire->context, pin, high);
}

static inline void regloom_priv_init_wire(regloom_wire_t *wire) {
    wire->has_status = false;
    wire->rows = NULL;
    wire->rows_size = 0;
    wire->is_more = false;
    wire->end_reading = NULL;
}

/* Data alone, on a bus with a data/command signal. */
static inline int regloom_priv_bare_data(void *context, uint16_t address, const uint8_t *data, size_t size) {
    const regloom_wire_t *wire = (const regloom_wire_t *)context;
    uint8_t none = 0;
    regloom_transfer_t transfer = {&none, 0, data, size, NULL, 0, true, false};
    (void)address;
    return size == 0 ? 0 : wire->transfer(wire->context, &transfer);
}

/* Says that the next transfer starts with these rows. */
static inline void regloom_priv_lead_with(regloom_device_t *device, const uint8_t *rows, size_t size) {
    regloom_wire_t *wire = (regloom_wire_t *)device->bus.context;
    wire->rows = rows;
    wire->rows_size = size;
}

static inline regloom_priv_access_t regloom_priv_access(regloom_wire_t *wire, uint32_t address, uint8_t word) {
    const regloom_priv_access_t access = {address, wire->rows, NULL, wire->rows_size, 0, NULL, 0, 0, word, wire->is_more};
    wire->rows_size = 0;
    wire->is_more = false;
    return access;
}

/* Takes the first bytes of a write's data as its rows, unless it has some. */
static inline void regloom_priv_split(regloom_priv_access_t *access, size_t rows_size) {
    if (access->rows_size != 0 || access->size < rows_size) return;
    access->rows = access->data;
    access->rows_size = rows_size;
    access->data += rows_size;
    access->size -= rows_size;
}

static inline uint8_t regloom_priv_is_burst(const regloom_priv_access_t *access) {
    return !access->is_more && access->rows_size + access->size + access->reply_size > access->word;
}

static inline int regloom_priv_until(regloom_wire_t *wire, uint8_t input, bool high, uint32_t left_us, uint32_t every_us) {
    for (;;) {
        bool level = !high;
        if (!wire->input || wire->input(wire->context, input, &level) != 0) return REGLOOM_PRIV_FAULT(REGLOOM_ERROR_NO_INPUT);
        if (level == high) return 0;
        if (left_us == 0) return REGLOOM_PRIV_FAULT(REGLOOM_ERROR_PIN_TIMEOUT);
        wire->delay_us(wire->context, every_us);
        left_us -= left_us < every_us ? left_us : every_us;
    }
}

static inline regloom_priv_draft_t regloom_priv_draft(uint8_t *bytes, size_t room, bool is_data, bool listens_at_once) {
    const regloom_priv_draft_t draft = {{bytes, 0, NULL, 0, NULL, 0, is_data, listens_at_once}, room};
    return draft;
}

static inline void regloom_priv_put(regloom_priv_draft_t *draft, uint32_t byte) {
    if (draft->transfer.size < draft->room) draft->transfer.bytes[draft->transfer.size] = (uint8_t)byte;
    draft->transfer.size++;
}

static inline void regloom_priv_put_all(regloom_priv_draft_t *draft, const uint8_t *bytes, size_t size) {
    for (size_t at = 0; at < size; at++) regloom_priv_put(draft, bytes[at]);
}

/* Data that nothing follows is copied only if it fits. */
static inline void regloom_priv_put_last(regloom_priv_draft_t *draft, const uint8_t *bytes, size_t size) {
    if (draft->transfer.size <= draft->room && size <= draft->room - draft->transfer.size) {
        regloom_priv_put_all(draft, bytes, size);
    } else {
        draft->transfer.more = bytes;
        draft->transfer.more_size = size;
    }
}

/* The word that starts at this byte of the rows and the data together. */
static inline int regloom_priv_put_word(regloom_priv_draft_t *draft, const regloom_priv_access_t *access, size_t at) {
    if (access->rows_size + access->size - at < access->word) return REGLOOM_PRIV_FAULT(REGLOOM_ERROR_OUT_OF_RANGE);
    regloom_priv_put_all(draft, at < access->rows_size ? access->rows + at : access->data + (at - access->rows_size), access->word);
    return 0;
}

static inline uint32_t regloom_priv_reverse(uint32_t bits) {
    uint32_t reversed = 0;
    for (uint8_t bit = 0; bit < 32; bit++, bits >>= 1) reversed = reversed << 1 | (bits & 1u);
    return reversed;
}

/* The register is kept in the top bits of a word, so that one loop serves every width. */
static inline uint32_t regloom_priv_crc_start(const regloom_priv_crc_t *crc) {
    return crc->initial << (32 - crc->bits);
}

static inline uint32_t regloom_priv_crc_update(const regloom_priv_crc_t *crc, uint32_t sum, const uint8_t *bytes, size_t size) {
    for (size_t at = 0; at < size; at++) {
        sum ^= crc->reflected ? regloom_priv_reverse(bytes[at]) : (uint32_t)bytes[at] << 24;
        for (uint8_t bit = 0; bit < 8; bit++) sum = sum >> 31 != 0 ? sum << 1 ^ crc->polynomial << (32 - crc->bits) : sum << 1;
    }
    return sum;
}

/* One byte of the result, in the order of the wire. */
static inline uint8_t regloom_priv_crc_byte(const regloom_priv_crc_t *crc, uint32_t sum, uint8_t at) {
    const uint32_t result = (crc->reflected ? regloom_priv_reverse(sum) : sum >> (32 - crc->bits)) ^ crc->final_xor;
    return (uint8_t)(result >> (crc->low_byte_first ? 8 * at : crc->bits - 8 - 8 * at));
}

/* The register after the draft's bytes from `first` on. */
static inline uint32_t regloom_priv_crc_since(const regloom_priv_crc_t *crc, uint32_t sum, const regloom_priv_draft_t *draft, size_t first) {
    const regloom_transfer_t *transfer = &draft->transfer;
    return transfer->size > draft->room ? sum : regloom_priv_crc_update(crc, sum, transfer->bytes + first, transfer->size - first);
}

/* The register after the whole draft, and the I2C address before it. */
static inline uint32_t regloom_priv_crc_whole(const regloom_priv_crc_t *crc, const regloom_wire_t *wire, const regloom_priv_draft_t *draft) {
    const uint8_t address = (uint8_t)(wire->device << 1);
    const size_t count = crc->i2c_address && draft->transfer.size > 0;
    return regloom_priv_crc_since(crc, regloom_priv_crc_update(crc, regloom_priv_crc_start(crc), &address, count), draft, 0);
}

static inline void regloom_priv_put_crc(regloom_priv_draft_t *draft, const regloom_priv_crc_t *crc, uint32_t sum) {
    for (uint8_t at = 0; at < crc->bits / 8; at++) regloom_priv_put(draft, regloom_priv_crc_byte(crc, sum, at));
}

static inline bool regloom_priv_is_crc(const regloom_priv_crc_t *crc, uint32_t sum, const uint8_t *bytes) {
    for (uint8_t at = 0; at < crc->bits / 8; at++) {
        if (bytes[at] != regloom_priv_crc_byte(crc, sum, at)) return false;
    }
    return true;
}

/* Makes the transfer, and reads `size` bytes into `reply`. */
static inline int regloom_priv_send(regloom_wire_t *wire, const regloom_priv_draft_t *draft, uint8_t *reply, size_t size) {
    regloom_transfer_t transfer = draft->transfer;
    if (transfer.size > draft->room) return REGLOOM_PRIV_FAULT(REGLOOM_ERROR_TOO_LONG);
    if (transfer.size == 0 && transfer.more_size == 0 && size == 0) return 0;
    transfer.reply = reply;
    transfer.reply_size = size;
    REGLOOM_PRIV_PASS(wire->transfer(wire->context, &transfer));
    return transfer.reply_size < size ? REGLOOM_PRIV_FAULT(REGLOOM_ERROR_SHORT_REPLY) : 0;
}

/* The same for a reply with `skipped` bytes before it, and the CRCs in `checks`. It is read behind the draft's bytes. */
static inline int regloom_priv_receive(regloom_wire_t *wire, const regloom_priv_draft_t *draft, const regloom_priv_access_t *access,
                                       size_t skipped, const regloom_priv_crc_t *crc, uint8_t checks) {
    const size_t each = (checks & REGLOOM_PRIV_CRC_EACH) != 0 ? crc->bits / 8u : 0;
    const size_t last = checks > REGLOOM_PRIV_CRC_EACH ? crc->bits / 8u : 0;
    const size_t covered = skipped + access->reply_size + access->reply_size / access->word * each;
    const uint8_t address = (uint8_t)(wire->device << 1 | 1);
    uint32_t sum = 0;
    if (each != 0 && access->reply_size % access->word != 0) return REGLOOM_PRIV_FAULT(REGLOOM_ERROR_OUT_OF_RANGE);
    if (draft->transfer.size > draft->room || access->reply_size > draft->room || covered + last > draft->room - draft->transfer.size) {
        return REGLOOM_PRIV_FAULT(REGLOOM_ERROR_TOO_LONG);
    }
    uint8_t *next = draft->transfer.bytes + draft->transfer.size;
    if (checks >= REGLOOM_PRIV_CRC_TRANSFER) sum = regloom_priv_crc_update(crc, regloom_priv_crc_whole(crc, wire, draft), &address, crc->i2c_address);
    REGLOOM_PRIV_PASS(regloom_priv_send(wire, draft, next, covered + last));
    if (checks >= REGLOOM_PRIV_CRC_TRANSFER) sum = regloom_priv_crc_update(crc, sum, next, covered);
    else if (last != 0) sum = regloom_priv_crc_update(crc, regloom_priv_crc_start(crc), next + skipped, covered - skipped);
    if (last != 0 && !regloom_priv_is_crc(crc, sum, next + covered)) return REGLOOM_PRIV_FAULT(REGLOOM_ERROR_BAD_CRC);
    next += skipped;
    for (size_t at = 0; at < access->reply_size;) {
        access->reply[at++] = *next++;
        if (each == 0 || at % access->word != 0) continue;
        sum = regloom_priv_crc_update(crc, regloom_priv_crc_start(crc), next - access->word, access->word);
        if (!regloom_priv_is_crc(crc, sum, next)) return REGLOOM_PRIV_FAULT(REGLOOM_ERROR_BAD_CRC);
        next += each;
    }
    return 0;
}
