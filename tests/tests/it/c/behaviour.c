/* What the differential test cannot see: bytes from the datasheets, and what Rust refuses at compile time. */

#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "ili9221.h"
#include "ili9806h.h"
#include "ili9881c-720x1280.h"

static char traffic[4096];
static int writes_left;

static int log_write(void *context, uint16_t address, const uint8_t *data, size_t size) {
    char *end = traffic + strlen(traffic);
    (void)context;
    end += sprintf(end, "%02X", (unsigned)address);
    for (size_t at = 0; at < size; at++) end += sprintf(end, " %02X", (unsigned)data[at]);
    strcpy(end, "; ");
    return writes_left-- == 0 ? -7 : 0;
}

static int ignore_pin(void *context, uint8_t pin, bool high) {
    (void)context, (void)pin, (void)high;
    return 0;
}

static void log_delay(void *context, uint32_t us) {
    (void)context;
    sprintf(traffic + strlen(traffic), "%lu us; ", (unsigned long)us);
}

static void expect(const char *expected) {
    if (strcmp(traffic, expected) != 0) fprintf(stderr, "sent:     %s\nexpected: %s\n", traffic, expected);
    assert(strcmp(traffic, expected) == 0);
    traffic[0] = 0;
    writes_left = -1;
}

static const regloom_bus_t bare_bus = {.write = log_write, .delay_us = log_delay};
static const regloom_bus_t bus_with_pins = {.write = log_write, .pin = ignore_pin, .delay_us = log_delay};

static void a_failed_write_forgets_the_page(void) {
    regloom_device_t lcd;
    ili9881c_init(&lcd, &bare_bus);
    assert(ili9881c_dispon_write(&lcd) == REGLOOM_OK && lcd.page == ILI9881C_PAGE_USER);
    writes_left = 0;
    assert(ili9881c_dispoff_write(&lcd) == REGLOOM_ERROR_BUS && lcd.bus_error == -7);
    assert(ili9881c_dispoff_write(&lcd) == REGLOOM_OK);
    expect("FF 98 81 00; 29; 28; FF 98 81 00; 28; ");
}

static void a_wait_holds_from_a_write_to_a_sequence(void) {
    regloom_device_t lcd;
    ili9881c_init(&lcd, &bare_bus);
    assert(ili9881c_slpin_write(&lcd) == REGLOOM_OK);
    assert(ili9881c_exit_sleep_run(&lcd) == REGLOOM_OK);
    expect("FF 98 81 00; 10; 5000 us; FF 98 81 00; 115000 us; 11; 120000 us; 29; ");
}

static void a_refusal_sends_nothing(void) {
    const regloom_nvm_token_t no_token = {0};
    regloom_device_t lcd;
    ili9881c_init(&lcd, &bare_bus);
    assert(ili9881c_720x1280_init_run(&lcd) == REGLOOM_ERROR_MISSING_PIN && lcd.step == 2);
    ili9881c_init(&lcd, &bus_with_pins);
    assert(ili9881c_nvm_check_id1_run(&lcd) == REGLOOM_ERROR_MISSING_READ);
    assert(ili9881c_nvm_program_internal_run(&lcd, 1, 2, no_token) == REGLOOM_ERROR_BURNS_NVM);
    assert(ili9881c_nvm_program_internal_run(&lcd, 1, 256, regloom_burn_permanently()) == REGLOOM_ERROR_OUT_OF_RANGE);
    assert(ili9221_start_oscillator_run(&lcd) == REGLOOM_ERROR_MALFORMED);
    assert(regloom_run(&lcd, NULL, 0, NULL, 0) == REGLOOM_ERROR_MALFORMED);

    ili9806h_caset_t columns = ILI9806H_CASET_RESET;
    ili9806h_init(&lcd, &bare_bus);
    assert(ili9806h_caset_sc_pack(&columns, 0x10000) == REGLOOM_ERROR_OUT_OF_RANGE);
    assert(ili9806h_caset_sc_pack(&columns, 480) == REGLOOM_OK);
    assert(ili9806h_caset_write(&lcd, &columns) == REGLOOM_ERROR_BROKEN_RULE);
    expect("");
}

static void a_reserved_code_survives(void) {
    ili9881c_vcom1_t vcom = {{0x01, 0xFF}};
    int32_t millivolts = 0;
    regloom_device_t lcd;
    ili9881c_init(&lcd, &bare_bus);
    assert(ili9881c_vcom1_unpack_millivolts(&vcom, &millivolts) == REGLOOM_ERROR_RESERVED_CODE);
    assert(ili9881c_vcom1_pack(&vcom, 0x1FF) == REGLOOM_ERROR_OUT_OF_RANGE);
    assert(ili9881c_vcom1_write(&lcd, &vcom) == REGLOOM_OK);
    expect("FF 98 81 01; 52 01; 53 FF; ");
}

static void a_panel_has_its_video_mode(void) {
    const regloom_video_mode_t mode = ILI9881C_720X1280_VIDEO_MODE;
    assert(mode.width == 720 && mode.horizontal.sync == 33 && ILI9881C_720X1280_LANES == 4);
    assert(mode.height == 1280 && mode.vertical.back_porch == 30 && mode.vertical.front_porch == 20);
    assert(mode.pixel_clock_hz == (720 + 33 + 100 + 100) * (1280 + 2 + 30 + 20) * 60);
    assert(ILI9881C_SLPOUT_WAIT_US == 5000 && ILI9881C_SLPIN_WAIT_BEFORE_SLPOUT_US == 120000);
}

/* VRH = 11 is 2.475 times REGP, and 7 halts it. */
static void a_rail_follows_its_fields(void) {
    const ili9221_power_control_2_t vci = {{0, 0}};
    const ili9221_power_control_3_t high = {{0, 11}}, halted = {{0, 7}};
    double volts = 0;
    assert(ili9221_vgam1out_compute(2.0, &vci, &high, &volts) == REGLOOM_OK && volts > 4.9499 && volts < 4.9501);
    assert(ili9221_vgam1out_compute(2.0, &vci, &halted, &volts) == REGLOOM_ERROR_OUT_OF_RANGE);
    assert(ILI9221_I8080_WRITE_LOW_MAX_NS == 500 && ILI9221_SPI_START_BYTE_READ_MAX_HZ == 5000000);
}

int main(void) {
    expect("");
    a_failed_write_forgets_the_page();
    a_wait_holds_from_a_write_to_a_sequence();
    a_refusal_sends_nothing();
    a_reserved_code_survives();
    a_panel_has_its_video_mode();
    a_rail_follows_its_fields();
    return 0;
}
