/* The job of mod.rs, for the chip CHIP. */
static regloom_status_t CHIP(regloom_device_t *chip, regloom_wire_t *wire) {
    CHIP_plain_t plain;
    CHIP_stream_t stream;
    CHIP_ask_t ask;
    CHIP_late_t late;
    CHIP_scattered_t scattered;
    CHIP_repeated_t repeated;
    uint8_t data[12];
    FILL(plain), FILL(stream), FILL(ask), FILL(late), FILL(scattered), FILL(repeated), FILL(data);
    wire->device = 5;
    REGLOOM_TRY(CHIP_init_wire(chip, wire));
    REGLOOM_TRY(CHIP_plain_write(chip, &plain));
    REGLOOM_TRY(CHIP_bare_write(chip));
    REGLOOM_TRY(CHIP_stream_write_with(chip, &stream, data, sizeof data));
    REGLOOM_TRY(CHIP_late_write(chip, &late));
    REGLOOM_TRY(CHIP_scattered_write(chip, 1, &scattered));
    REGLOOM_TRY(CHIP_repeated_write(chip, 2, &repeated));
    CLEAR(plain), CLEAR(late), CLEAR(scattered), CLEAR(repeated);
    REGLOOM_TRY(CHIP_plain_read(chip, &plain));
    REGLOOM_TRY(CHIP_late_read(chip, &late));
    REGLOOM_TRY(CHIP_scattered_read(chip, 1, &scattered));
    REGLOOM_TRY(CHIP_repeated_read(chip, 2, &repeated));
    REGLOOM_TRY(CHIP_ask_request(chip, &ask, data, sizeof data));
    SHOW(plain), SHOW(late), SHOW(scattered), SHOW(repeated), SHOW(data);
    if (wire->has_status) printf("status %02X ", wire->status);
    return REGLOOM_OK;
}
