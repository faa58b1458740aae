/* The serial buses of displays, on an SPI peripheral that has only bytes. */

enum {
    REGLOOM_PRIV_LEAD_BYTES = 36,       /* An address or a start byte, and 255 dummy clocks. */
    REGLOOM_PRIV_PACKED_BYTES = 9 * 12, /* Eight words fill nine bytes, so only a write's last transfer is padded. */
    REGLOOM_PRIV_START_READ = 1,
    REGLOOM_PRIV_START_DATA = 2
};

static inline int regloom_priv_transfer(const regloom_wire_t *wire, uint8_t *bytes, size_t size, const uint8_t *more, size_t more_size) {
    regloom_transfer_t transfer = {bytes, size, more, more_size, NULL, 0, false, false};
    return wire->transfer(wire->context, &transfer);
}

/* Returns the bytes that it took. */
static inline size_t regloom_priv_put_address(const regloom_wire_t *wire, uint8_t *bytes, uint16_t address) {
    bytes[0] = (uint8_t)(address >> 8);
    bytes[wire->address_bytes > 1] = (uint8_t)address;
    return wire->address_bytes;
}

/* An indexed read whose end failed is ended before the next transfer. */
static inline int regloom_priv_end_reading(regloom_wire_t *wire) {
    int (*const end)(void *context) = wire->end_reading;
    if (!end) return 0;
    wire->end_reading = NULL;
    const int result = end(wire);
    if (result != 0) wire->end_reading = end;
    return result;
}

/* Sends `clocks` bits of `lead`, and reads. Where they end within a byte, the reply starts in that byte. */
static inline int regloom_priv_ask(const regloom_wire_t *wire, uint8_t *lead, size_t clocks, uint8_t *data, size_t size) {
    const unsigned late = (unsigned)(clocks % 8);
    regloom_transfer_t transfer = {lead, (clocks + 7) / 8, NULL, 0, data, size, false, late != 0};
    if (size == 0) return 0;
    REGLOOM_PRIV_PASS(wire->transfer(wire->context, &transfer));
    if (transfer.reply_size < size) return REGLOOM_PRIV_FAULT(REGLOOM_ERROR_SHORT_REPLY);
    for (size_t at = size; late != 0 && at-- > 0;) {
        const unsigned before = at > 0 ? data[at - 1] : lead[clocks / 8];
        data[at] = (uint8_t)(before << late | (unsigned)data[at] >> (8 - late));
    }
    return 0;
}

static inline int regloom_priv_spi4_more(void *context, uint16_t address, const uint8_t *data, size_t size) {
    return regloom_priv_bare_data(context, address, data, size);
}

static inline int regloom_priv_spi4_write(void *context, uint16_t address, const uint8_t *data, size_t size) {
    regloom_wire_t *wire = (regloom_wire_t *)context;
    uint8_t command[2];
    REGLOOM_PRIV_PASS(regloom_priv_end_reading(wire));
    REGLOOM_PRIV_PASS(regloom_priv_transfer(wire, command, regloom_priv_put_address(wire, command, address), NULL, 0));
    return regloom_priv_bare_data(context, address, data, size);
}

static inline int regloom_priv_spi4_read(void *context, const regloom_read_request_t *request, uint8_t *data, size_t size) {
    regloom_wire_t *wire = (regloom_wire_t *)context;
    uint8_t lead[REGLOOM_PRIV_LEAD_BYTES] = {0};
    /* The chip would take the clocks of a read without an address for a command. */
    if (request->status) return REGLOOM_PRIV_FAULT(REGLOOM_ERROR_MISSING_READ);
    REGLOOM_PRIV_PASS(regloom_priv_end_reading(wire));
    return regloom_priv_ask(wire, lead, 8 * regloom_priv_put_address(wire, lead, request->address) + request->dummy, data, size);
}

/* Puts a word of 9 bits behind `count` others, and zeros to the end of its last byte. Returns the bytes in use. */
static inline size_t regloom_priv_put_nine(uint8_t *bytes, size_t count, bool is_data, uint8_t value) {
    const size_t at = count + count / 8;
    const unsigned bits = ((is_data ? 0x100u : 0u) | value) << (7 - count % 8);
    bytes[at] = (uint8_t)((count % 8 != 0 ? bytes[at] : 0u) | bits >> 8);
    bytes[at + 1] = (uint8_t)bits;
    return at + 2;
}

static inline int regloom_priv_spi3_send(const regloom_wire_t *wire, const uint8_t *command, size_t command_size,
                                         const uint8_t *data, size_t size) {
    uint8_t bytes[REGLOOM_PRIV_PACKED_BYTES];
    size_t count = 0, used = 0;
    for (; count < command_size; count++) used = regloom_priv_put_nine(bytes, count, false, command[count]);
    for (size_t at = 0; at < size; at++) {
        if (used == sizeof bytes) {
            REGLOOM_PRIV_PASS(regloom_priv_transfer(wire, bytes, used, NULL, 0));
            count = 0;
        }
        used = regloom_priv_put_nine(bytes, count++, true, data[at]);
    }
    return used == 0 ? 0 : regloom_priv_transfer(wire, bytes, used, NULL, 0);
}

static inline int regloom_priv_spi3_more(void *context, uint16_t address, const uint8_t *data, size_t size) {
    (void)address;
    return regloom_priv_spi3_send((const regloom_wire_t *)context, NULL, 0, data, size);
}

static inline int regloom_priv_spi3_write(void *context, uint16_t address, const uint8_t *data, size_t size) {
    regloom_wire_t *wire = (regloom_wire_t *)context;
    uint8_t command[2];
    REGLOOM_PRIV_PASS(regloom_priv_end_reading(wire));
    return regloom_priv_spi3_send(wire, command, regloom_priv_put_address(wire, command, address), data, size);
}

static inline int regloom_priv_spi3_read(void *context, const regloom_read_request_t *request, uint8_t *data, size_t size) {
    regloom_wire_t *wire = (regloom_wire_t *)context;
    uint8_t command[2], lead[REGLOOM_PRIV_LEAD_BYTES] = {0};
    const size_t count = regloom_priv_put_address(wire, command, request->address);
    if (request->status) return REGLOOM_PRIV_FAULT(REGLOOM_ERROR_MISSING_READ);
    REGLOOM_PRIV_PASS(regloom_priv_end_reading(wire));
    regloom_priv_put_nine(lead, 0, false, command[0]);
    if (count > 1) regloom_priv_put_nine(lead, 1, false, command[1]);
    return regloom_priv_ask(wire, lead, 9 * count + request->dummy, data, size);
}

static inline int regloom_priv_spi_start_byte_more(void *context, uint16_t address, const uint8_t *data, size_t size) {
    const regloom_wire_t *wire = (const regloom_wire_t *)context;
    uint8_t start = (uint8_t)(wire->start_byte | REGLOOM_PRIV_START_DATA);
    (void)address;
    return size == 0 ? 0 : regloom_priv_transfer(wire, &start, 1, data, size);
}

static inline int regloom_priv_spi_start_byte_write(void *context, uint16_t address, const uint8_t *data, size_t size) {
    const regloom_wire_t *wire = (const regloom_wire_t *)context;
    uint8_t lead[3] = {wire->start_byte, 0, 0};
    REGLOOM_PRIV_PASS(regloom_priv_transfer(wire, lead, 1 + regloom_priv_put_address(wire, lead + 1, address), NULL, 0));
    return regloom_priv_spi_start_byte_more(context, address, data, size);
}

static inline int regloom_priv_spi_start_byte_read(void *context, const regloom_read_request_t *request, uint8_t *data, size_t size) {
    const regloom_wire_t *wire = (const regloom_wire_t *)context;
    uint8_t lead[REGLOOM_PRIV_LEAD_BYTES] = {0};
    if (!request->status) REGLOOM_PRIV_PASS(regloom_priv_spi_start_byte_write(context, request->address, NULL, 0));
    lead[0] = (uint8_t)(wire->start_byte | REGLOOM_PRIV_START_READ | (request->status ? 0 : REGLOOM_PRIV_START_DATA));
    return regloom_priv_ask(wire, lead, 8u + request->dummy, data, size);
}
