/* Modify, raw access, the shadow and streams. The bytes are worked out from the specs. */

#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "access.h"
#include "extras.h"
#include "ili9221.h"
#include "ili9806h.h"
#include "ili9881c.h"
#include "pages.h"

#define OK(call) assert((call) == REGLOOM_OK)
#define FAILS(call, error) assert((call) == REGLOOM_ERROR_##error)
#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})
#define EXPECT(text) expect(text, __LINE__)

static char traffic[4096];
static int writes_left = -1;
static uint8_t reply;

static int log_bytes(const char *lead, unsigned first, const uint8_t *data, size_t size) {
    char *end = traffic + strlen(traffic);
    end += sprintf(end, "%s%02X", lead, first);
    for (size_t at = 0; at < size; at++) end += sprintf(end, " %02X", (unsigned)data[at]);
    strcpy(end, "; ");
    return writes_left-- == 0 ? -7 : 0;
}

static int log_write(void *context, uint16_t address, const uint8_t *data, size_t size) {
    (void)context;
    return log_bytes("", address, data, size);
}

static int log_more(void *context, uint16_t address, const uint8_t *data, size_t size) {
    (void)context;
    return log_bytes("more ", address, data, size);
}

static int log_read(void *context, const regloom_read_request_t *request, uint8_t *data, size_t size) {
    (void)context;
    memset(data, reply, size);
    return log_bytes("read ", request->address, NULL, 0);
}

static int log_transfer(void *context, regloom_transfer_t *transfer) {
    uint8_t all[8];
    (void)context;
    memcpy(all, transfer->bytes, transfer->size);
    if (transfer->more_size > 0) memcpy(all + transfer->size, transfer->more, transfer->more_size);
    return log_bytes("", all[0], all + 1, transfer->size + transfer->more_size - 1);
}

static int ignore_pin(void *context, uint8_t pin, bool high) {
    (void)context, (void)pin, (void)high;
    return 0;
}

static void log_delay(void *context, uint32_t us) {
    (void)context;
    sprintf(traffic + strlen(traffic), "%lu us; ", (unsigned long)us);
}

static void expect(const char *expected, int line) {
    if (expected && strcmp(traffic, expected) != 0) fprintf(stderr, "line %d\nsent:     %s\nexpected: %s\n", line, traffic, expected);
    assert(!expected || strcmp(traffic, expected) == 0);
    traffic[0] = 0;
    writes_left = -1;
}

static const regloom_bus_t bus = {.write = log_write, .read = log_read, .pin = ignore_pin, .delay_us = log_delay};
static regloom_shadow_t shadow;
static uint8_t room[128];

static regloom_status_t enable(access_control_t *reg, void *context) {
    (void)context;
    return access_control_en_pack(reg, 1);
}

static regloom_status_t set_gain(access_trim_t *reg, void *gain) { return access_trim_gain_pack(reg, *(int *)gain); }
static regloom_status_t keep_limit(access_limit_t *reg, void *context) { return (void)reg, (void)context, REGLOOM_OK; }
static regloom_status_t keep_speed(extras_i2c_t *reg, void *context) { return (void)reg, (void)context, REGLOOM_OK; }
static regloom_status_t keep_id(extras_device_t *reg, void *context) { return (void)reg, (void)context, REGLOOM_OK; }
static regloom_status_t keep_level(pages_level_t *reg, void *context) { return (void)reg, (void)context, REGLOOM_OK; }

static void another_chips_device_is_refused(void) {
    const access_control_t control = ACCESS_CONTROL_ZEROED;
    const pages_level_t level = PAGES_LEVEL_ZEROED;
    access_control_t read;
    ili9881c_device_t typed;
    regloom_device_t *lcd = &typed.device;
    ili9881c_init(&typed, &bus);
    FAILS(access_control_write(lcd, &control), WRONG_CHIP);
    FAILS(access_control_read(lcd, &read), WRONG_CHIP);
    FAILS(access_control_modify(lcd, enable, NULL), WRONG_CHIP);
    FAILS(access_write_raw(lcd, 1, BYTES(2)), WRONG_CHIP);
    FAILS(pages_level_write(lcd, 0, &level), WRONG_CHIP);
    FAILS(pages_extended_unlock(lcd), WRONG_CHIP);
    FAILS(ili9806h_slpout_write(lcd), WRONG_CHIP);
    FAILS(ili9806h_reset(lcd), WRONG_CHIP);
    access_init(lcd, &bus);
    FAILS(extras_both_run(lcd), MALFORMED); /* The two chips' bytecode has the same header. */
    EXPECT("");
}

static void modify_writes_no_action_back(void) {
    int gain = 5, too_much = 8;
    access_device_t chip;
    access_init(&chip, &bus);
    reply = 0xE2;
    OK(access_control_modify(&chip, enable, NULL));
    reply = 0x85;
    OK(access_limit_modify(&chip, 1, keep_limit, NULL));
    FAILS(access_limit_modify(&chip, 2, keep_limit, NULL), OUT_OF_RANGE);
    FAILS(access_trim_modify(&chip, set_gain, &gain), UNKNOWN_VALUE); /* A read does not give CODE. */
    EXPECT("read 10; 10 23; read 21; 21 05; ");

    OK(access_with_shadow(&chip, &shadow, room, sizeof room));
    OK(access_trim_write(&chip, &(access_trim_t){{0xA9}}));
    FAILS(access_trim_modify(&chip, set_gain, &too_much), OUT_OF_RANGE);
    OK(access_trim_modify(&chip, set_gain, &gain));
    OK(access_write_raw(&chip, 0x0F, BYTES(0x11, 0xC2)));
    OK(access_control_modify(&chip, enable, NULL));
    EXPECT("12 A9; 12 A5; 0F 11 C2; 10 03; ");

    regloom_clear_shadow(&chip.device);
    OK(access_start_run(&chip));
    EXPECT(NULL);
    OK(access_write_raw(&chip, 0x1F, BYTES(0xFF, 0x87)));
    OK(access_replay(&chip));
    EXPECT("1F FF 87; 10 03; 11 01; 21 03; 1F FF 07; ");
}

static void the_shadow_knows_what_it_does_not_know(void) {
    extras_device_t id;
    extras_device_t_ chip;
    extras_init(&chip, &bus);
    FAILS(extras_i2c_modify(&chip, keep_speed, NULL), UNKNOWN_VALUE);
    FAILS(extras_replay(&chip), UNKNOWN_VALUE);
    OK(extras_with_shadow(&chip, &shadow, room, 3 * (REGLOOM_SHADOW_ENTRY_SIZE + 1)));
    FAILS(extras_device_modify(&chip, keep_id, NULL), UNKNOWN_VALUE);
    OK(extras_i2c_modify(&chip, keep_speed, NULL));
    reply = 0x42;
    OK(extras_device_read(&chip, &id));
    OK(extras_device_modify(&chip, keep_id, NULL));
    OK(extras_mode_write(&chip, &(extras_mode_t){{0x07}}));
    FAILS(extras_write_raw(&chip, 0x30, BYTES(1)), SHADOW_FULL);
    OK(extras_fifo_write(&chip, BYTES(1, 2)));
    EXPECT("02 03; read 01; 01 42; 08 07; 20 01 02; ");

    OK(extras_write_raw(&chip, 0x07, BYTES(0, 0x80)));
    FAILS(extras_i2c_modify(&chip, keep_speed, NULL), UNKNOWN_VALUE);
    OK(extras_replay(&chip));
    OK(extras_i2c_modify(&chip, keep_speed, NULL));
    EXPECT("07 00 80; 02 03; 01 42; 08 07; 02 03; ");
}

static void replay_finds_pages_and_locks_again(void) {
    pages_device_t chip;
    pages_init(&chip, &bus);
    OK(pages_with_shadow(&chip, &shadow, room, sizeof room));
    FAILS(pages_write_raw(&chip, 0x10, BYTES(1)), WRONG_PAGE);
    OK(pages_level_write(&chip, 129, &(pages_level_t){{7}}));
    OK(pages_write_raw(&chip, 0xFF, BYTES(0x98, 5)));
    OK(pages_write_raw(&chip, 0x01, BYTES(9)));
    OK(pages_level_modify(&chip, 129, keep_level, NULL));
    EXPECT("FF 98 00; E1 93; FF 98 06; 01 07; FF 98 05; 01 09; FF 98 06; 01 07; ");
    regloom_forget_state(&chip.device);
    OK(pages_replay(&chip));
    EXPECT("FF 98 00; E1 93; FF 98 05; 01 09; FF 98 06; 01 07; ");
}

static void replay_undoes_a_hardware_reset(void) {
    ili9881c_vcom1_t vcom = ILI9881C_VCOM1_ZEROED;
    ili9881c_device_t lcd;
    ili9881c_init(&lcd, &bus);
    OK(ili9881c_with_shadow(&lcd, &shadow, room, sizeof room));
    OK(ili9881c_vcom1_pack_millivolts(&vcom, -1488));
    OK(ili9881c_vcom1_write(&lcd, &vcom));
    OK(ili9881c_exit_sleep_run(&lcd));
    OK(ili9881c_reset(&lcd));
    regloom_wait_us(&lcd.device, 1000000);
    EXPECT(NULL);
    OK(ili9881c_replay(&lcd));
    EXPECT("FF 98 81 01; 52 00; 53 7B; FF 98 81 00; 11; 5000 us; 29; ");
}

static void a_raw_write_is_recognised(void) {
    const extras_trim_t trim = {{1}};
    uint8_t word[2];
    regloom_device_t chip;
    extras_init(&chip, &bus);
    FAILS(extras_write_raw(&chip, 0x09, BYTES(0, 0)), BURNS_NVM);
    FAILS(extras_write_raw(&chip, 0x101, BYTES(0)), OUT_OF_RANGE);
    OK(extras_trim_write(&chip, &trim));
    OK(extras_write_raw(&chip, 0x08, BYTES(0x01)));
    OK(extras_trim_write(&chip, &trim));
    OK(extras_write_raw(&chip, 0x04, BYTES(0)));
    OK(extras_trim_write(&chip, &trim));
    EXPECT("04 A5; 04 5A; 05 01; 08 01; 05 01; 04 00; 04 A5; 04 5A; 05 01; ");

    ili9881c_init(&chip, &bus);
    OK(ili9881c_write_raw(&chip, 0xFF, BYTES(0x98, 0x81, 0)));
    OK(ili9881c_write_raw(&chip, 0x10, NULL, 0));
    OK(ili9881c_slpout_write(&chip));
    EXPECT("FF 98 81 00; 10; 5000 us; 115000 us; 11; 5000 us; ");

    ili9221_init(&chip, &bus);
    FAILS(ili9221_write_raw(&chip, 0x03, BYTES(1)), OUT_OF_RANGE);
    OK(ili9221_read_raw(&chip, 0x03, word, sizeof word));
    EXPECT("read 03; ");
}

static void a_stream_goes_on_as_its_bus_does(void) {
    regloom_wire_t wire = {.transfer = log_transfer, .delay_us = log_delay, .kind = REGLOOM_BUS_SPI};
    uint8_t odd[3];
    regloom_device_t chip;
    ili9221_init(&chip, &bus);
    FAILS(ili9221_write_gram_write(&chip, BYTES(1, 2, 3)), OUT_OF_RANGE);
    FAILS(ili9221_read_gram_read(&chip, odd, sizeof odd), OUT_OF_RANGE);
    FAILS(ili9221_write_gram_write_more(&chip, BYTES(1, 2)), NO_STREAM);
    EXPECT("");

    ili9806h_init(&chip, &bus);
    OK(ili9806h_ramwr_write(&chip, BYTES(1)));
    OK(ili9806h_ramwr_write_more(&chip, BYTES(2)));
    regloom_continue_with(&chip, log_more);
    OK(ili9806h_ramwr_write_more(&chip, BYTES(3)));
    OK(ili9806h_dispon_write(&chip));
    FAILS(ili9806h_ramwr_write_more(&chip, BYTES(4)), NO_STREAM);
    EXPECT("2C 01; 3C 02; more 2C 03; 29; ");

    extras_init(&chip, &bus);
    OK(extras_fifo_write(&chip, BYTES(1)));
    FAILS(extras_fifo_write_more(&chip, BYTES(2)), NO_STREAM);
    OK(extras_init_wire(&chip, &wire));
    OK(extras_fifo_write(&chip, NULL, 0));
    OK(extras_fifo_write_more(&chip, BYTES(2, 3)));
    OK(extras_write_raw(&chip, 0x01, BYTES(4, 5)));
    EXPECT("20 01; 20; 20 02 03; 41 04 05; ");
}

static void a_failed_step_has_its_number_in_the_yaml(void) {
    static const size_t numbers[] = {2, 2, 3, 3, 3, 4};
    regloom_device_t chip;
    for (int write = 0; write < 6; write++) {
        extras_init(&chip, &bus);
        writes_left = write;
        FAILS(extras_nested_run(&chip), BUS);
        assert(chip.step == (size_t)write + 2 && extras_nested_yaml_step(chip.step) == numbers[write]);
    }
    assert(extras_nested_yaml_step(0) == 0 && extras_nested_yaml_step(1) == 1 && extras_nested_yaml_step(8) == 0);
    EXPECT(NULL);
}

int main(void) {
    assert(EXTRAS_SPI_READ_FLAG == 0x80 && EXTRAS_SPI_INCREMENT_FLAG == 0x40 && EXTRAS_I2C_ADDRESS == 0x02);
    assert(EXTRAS_I2C_ADDRESS_ == 0x76 && EXTRAS_I2C_ADDRESS_1 == 0x77);
    assert(ILI9221_SPI_START_BYTE_CODE == 0x70 && ILI9221_MEMORY_COLUMNS == 176 && ILI9221_MEMORY_ROWS == 220);
    another_chips_device_is_refused();
    modify_writes_no_action_back();
    the_shadow_knows_what_it_does_not_know();
    replay_finds_pages_and_locks_again();
    replay_undoes_a_hardware_reset();
    a_raw_write_is_recognised();
    a_stream_goes_on_as_its_bus_does();
    a_failed_step_has_its_number_in_the_yaml();
    return 0;
}
