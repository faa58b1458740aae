/* Draws on a panel whose wires are standard input and output. Its arguments are the job, the format, the rotation and the mirror. */

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ili9221-176x220.h"
#include "ili9806h-480x800.h"
#include "st7735s-128x128.h"
#include "st7789v-135x240.h"

#define OK(call) assert((call) == REGLOOM_OK)

/* It is answered with each byte that the chip sent meanwhile, if it reads. */
static int transfer(void *context, regloom_transfer_t *it) {
    (void)context;
    printf("transfer %d %u", it->is_data, (unsigned)it->reply_size);
    for (size_t at = 0; at < it->size + it->more_size; at++) printf(" %d", at < it->size ? it->bytes[at] : it->more[at - it->size]);
    printf("\n");
    if (it->reply_size == 0) return 0;
    fflush(stdout);
    for (size_t at = 0; at < it->size + it->reply_size; at++) {
        const uint8_t byte = (uint8_t)getchar();
        if (at >= it->size) it->reply[at - it->size] = byte;
        else if (it->listens_at_once) it->bytes[at] = byte;
    }
    return 0;
}

static int set_pin(void *context, uint8_t pin, bool high) {
    (void)context;
    printf("pin %d %d\n", pin, high);
    return 0;
}

static void delay_us(void *context, uint32_t us) {
    (void)context;
    printf("delay %lu\n", (unsigned long)us);
}

static regloom_wire_t wire = {.transfer = transfer, .pin = set_pin, .delay_us = delay_us, .device = 1};
static regloom_drawing_t drawing;

/* A blue area of 12 x 10 at (2, 4), and in its corner a cell whose first pixel is red and whose others are green. */
#define DRAW(chip, bus, panel_name, PANEL) \
    chip##_device_t lcd; \
    const chip##_panel_t panel = PANEL; \
    regloom_display_t display; \
    uint8_t red[3], green[3]; \
    OK(chip##_init_##bus(&lcd, &wire)); \
    OK(panel_name##_init_run(&lcd)); \
    OK(chip##_start_display(&lcd, &display, &panel, &drawing)); \
    regloom_pack_pixel(&display, 0xFF0000, red); \
    regloom_pack_pixel(&display, 0x00FF00, green); \
    assert(chip##_fill(&display, 2, 0, display.width, 2, 0) == REGLOOM_ERROR_OUT_OF_RANGE); \
    assert(chip##_fill(&display, -2, 0, 2, 2, 0) == REGLOOM_ERROR_OUT_OF_RANGE); \
    OK(chip##_fill(&display, 2, 4, 12, 10, 0x0000FF)); \
    OK(chip##_set_window(&display, 2, 4, 2, 2)); \
    assert(chip##_write_pixels(&display, red, 1) == REGLOOM_ERROR_OUT_OF_RANGE); \
    for (int at = 0; at < 4; at++) OK(chip##_write_pixels(&display, at == 0 ? red : green, display.pixel_size)); \
    assert(chip##_write_pixels(&display, red, display.pixel_size) == REGLOOM_ERROR_OUT_OF_RANGE)

/* The IDs are the datasheets'. A dummy clock comes before the ST7789V's, and a lock guards the ILI9806H's. */
int main(int count, char **arguments) {
    assert(count == 5);
    drawing.format = (regloom_format_t)atoi(arguments[2]);
    drawing.rotation = (regloom_rotation_t)atoi(arguments[3]);
    drawing.mirrored = atoi(arguments[4]) != 0;
    if (strcmp(arguments[1], "st7789v-135x240 spi4") == 0) {
        st7789v_rddid_t id;
        DRAW(st7789v, spi4, st7789v_135x240, ST7789V_135X240_PANEL);
        OK(st7789v_rddid_read(&lcd, &id));
        assert(memcmp(id.bytes, "\x85\x85\x52", 3) == 0);
    } else if (strcmp(arguments[1], "st7789v-135x240 spi3") == 0) {
        st7789v_rddid_t id;
        DRAW(st7789v, spi3, st7789v_135x240, ST7789V_135X240_PANEL);
        OK(st7789v_rddid_read(&lcd, &id));
        assert(memcmp(id.bytes, "\x85\x85\x52", 3) == 0);
    } else if (strcmp(arguments[1], "st7735s-128x128 spi4") == 0) {
        DRAW(st7735s, spi4, st7735s_128x128, ST7735S_128X128_PANEL);
    } else if (strcmp(arguments[1], "ili9806h-480x800 spi3") == 0) {
        ili9806h_device_code_t id;
        DRAW(ili9806h, spi3, ili9806h_480x800, ILI9806H_480X800_PANEL);
        assert(ili9806h_set_window(&display, 1, 0, 2, 2) == REGLOOM_ERROR_MISALIGNED);
        OK(ili9806h_device_code_read(&lcd, &id));
        assert(memcmp(id.bytes, "\x00\x98\x26", 3) == 0);
    } else {
        uint8_t id[2];
        DRAW(ili9221, spi_start_byte, ili9221_176x220, ILI9221_176X220_PANEL);
        OK(ili9221_read_raw(&lcd, 0x00, id, sizeof id));
        assert(id[0] == 0x92 && id[1] == 0x21);
        drawing.format = REGLOOM_RGB888;
        assert(ili9221_start_display(&lcd, &display, &panel, &drawing) == REGLOOM_ERROR_NO_FORMAT);
    }
    return 0;
}
