/* Constant writes, through the header or, with BY_HAND, straight to a function that sends a command.
 * Each bit of WRITES turns one on. Every function is exported, so that none is dropped. */

#include "ili9881c.h"
#include "st7789v.h"

#ifdef BY_HAND
regloom_status_t send(regloom_device_t *lcd, uint16_t address, const uint8_t *data, size_t size);

#define BARE(command, address) send(lcd, address, NULL, 0)
#define WRITE(command, address, ...) \
    static const uint8_t bytes[] = {__VA_ARGS__}; \
    return send(lcd, address, bytes, sizeof bytes)
#else
#define BARE(command, address) command##_write(lcd)
#define WRITE(command, address, ...) \
    static const command##_t value = {{__VA_ARGS__}}; \
    return command##_write(lcd, &value)
#endif

/* The rest of a program, which has brought in whatever writes share. */
#if WRITES & 1
#define OTHERS(n) \
    regloom_status_t bare_##n(regloom_device_t *lcd) { return n % 2 ? BARE(st7789v_invoff, 0x20) : BARE(st7789v_noron, 0x13); } \
    regloom_status_t byte_##n(regloom_device_t *lcd) { WRITE(st7789v_wrdisbv, 0x51, n); } \
    regloom_status_t paged_bare_##n(regloom_device_t *lcd) { return n % 2 ? BARE(ili9881c_dispoff, 0x28) : BARE(ili9881c_noron, 0x13); } \
    regloom_status_t paged_##n(regloom_device_t *lcd) { WRITE(ili9881c_wrdisbv, 0x51, 0x0F, n); }
OTHERS(1) OTHERS(2) OTHERS(3) OTHERS(4) OTHERS(5) OTHERS(6)
#endif

#if WRITES & 2
regloom_status_t no_bytes(regloom_device_t *lcd) { return BARE(st7789v_invon, 0x21); }
#endif
#if WRITES & 4
regloom_status_t one_byte(regloom_device_t *lcd) { WRITE(st7789v_madctl, 0x36, 0x08); }
#endif
#if WRITES & 8
regloom_status_t four_bytes(regloom_device_t *lcd) { WRITE(st7789v_caset, 0x2A, 0x00, 0x10, 0x00, 0xEF); }
#endif
#if WRITES & 16
regloom_status_t on_a_page(regloom_device_t *lcd) { WRITE(ili9881c_madctl, 0x36, 0x08); }
#endif
