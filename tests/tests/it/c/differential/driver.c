/* Answers requests with the generated C, one line each, as driver.rs.in does with the generated Rust.
 * The probes and `main` follow this text. On AVR the requests are in flash, and the answers go to the UART. */

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __AVR__
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <avr/sleep.h>

extern const char script[] PROGMEM;

static int get(void) {
    static size_t next;
    const int c = pgm_read_byte(&script[next++]);
    return c != 0 ? c : EOF;
}

/* The simulator prints whole lines, and short ones only. */
static void put(char c) {
    static uint8_t column;
    UCSR0B = 1 << TXEN0;
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = (uint8_t)(c == '\n' ? ';' : c);
    if (c != '\n' && ++column < 64) return;
    column = 0;
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = '\n';
}

static void stop(void) {
    loop_until_bit_is_set(UCSR0A, TXC0);
    sleep_mode();
}
#else
static int get(void) { return getchar(); }
static void put(char c) { putchar(c); }
static void stop(void) {}
#endif

/* Each list is allocated at its exact size, so that the sanitizer sees a read past its end. */
static struct {
    size_t index, size, reply_count;
    uint64_t number, failing_call;
    uint8_t *bytes, *replies;
} request;

static regloom_device_t device;
static struct {
    size_t replied;
    uint64_t calls, reads, delay_us;
    bool has_indexed_read;
} mock;

static void say(const char *text) {
    while (*text) put(*text++);
}

static void say_number(uint64_t number) {
    if (number >= 10) say_number(number / 10);
    put((char)('0' + number % 10));
}

static void say_word(uint64_t number) {
    put(' ');
    say_number(number);
}

static void say_hex(const uint8_t *bytes, size_t size) {
    put(' ');
    for (size_t at = 0; at < 2 * size; at++) put("0123456789abcdef"[bytes[at / 2] >> (at % 2 ? 0 : 4) & 15]);
}

/* Delays in a row are one delay. */
static void say_event(const char *name) {
    if (mock.delay_us > 0) {
        say("delay");
        say_word(mock.delay_us);
        say(", ");
    }
    mock.delay_us = 0;
    say(name);
}

static bool say_status(regloom_status_t status) {
    static const char *const names[] = {"ok", "Bus", "Pin", "OutOfRange", "ReservedCode", "BrokenRule", "WrongPage",
        "Locked", "BurnsNvm", "MissingPin", "MissingRead", "Timeout", "CheckFailed", "Malformed"};
    say_event(names[status]);
    return status == REGLOOM_OK;
}

static inline void answer_bytes(regloom_status_t status, const uint8_t *bytes, size_t size) {
    if (say_status(status)) say_hex(bytes, size);
}

static inline void answer_unsigned(regloom_status_t status, uint64_t number) {
    if (say_status(status)) say_word(number);
}

static inline void answer_signed(regloom_status_t status, int64_t number) {
    if (!say_status(status)) return;
    say(number < 0 ? " -" : " ");
    say_number(number < 0 ? 0 - (uint64_t)number : (uint64_t)number);
}

/* A refused pack must leave the value as it was. */
static inline void answer_pack(regloom_status_t status, const uint8_t *bytes, const uint8_t *before, size_t size) {
    answer_bytes(status, bytes, size);
    if (status != REGLOOM_OK && memcmp(bytes, before, size) != 0) say(" but changed");
}

static inline void answer_run(regloom_status_t status) {
    if (!say_status(status) && device.step > 0) say_word(device.step);
}

static inline int64_t argument(size_t index) {
    uint64_t number = 0;
    for (size_t at = 0; at < 8; at++) number = number << 8 | request.bytes[8 * index + at];
    return (int64_t)number;
}

static inline uint32_t row(size_t index, size_t word_bytes, bool is_little) {
    uint32_t word = 0;
    for (size_t at = 0; at < word_bytes; at++) {
        word = word << 8 | request.bytes[word_bytes * index + (is_little ? word_bytes - 1 - at : at)];
    }
    return word;
}

static int end_call(void) {
    say(", ");
    return ++mock.calls == request.failing_call ? -5 : 0;
}

static int mock_write(void *context, uint16_t address, const uint8_t *data, size_t size) {
    (void)context;
    say_event("write");
    say_word(address);
    say_hex(data, size);
    return end_call();
}

static int mock_read(void *context, const regloom_read_request_t *what, uint8_t *data, size_t size) {
    (void)context;
    say_event("read");
    say_word(what->address);
    say_word(size);
    say_word(what->dummy);
    say_word(what->status);
    say_word(what->locked && mock.has_indexed_read);
    for (size_t at = 0; at < size; at++) data[at] = mock.replied < request.reply_count ? request.replies[mock.replied++] : 0;
    return end_call() || ++mock.reads > 100;
}

static int mock_pin(void *context, uint8_t pin, bool high) {
    (void)context;
    say_event("pin");
    say_word(pin);
    say_word(high);
    return end_call();
}

static void mock_delay(void *context, uint32_t us) {
    (void)context;
    mock.delay_us += us;
}

static regloom_bus_t mock_bus(regloom_bus_kind_t kind, bool has_indexed_read) {
    const regloom_bus_t bus = {mock_write, mock_read, mock_pin, mock_delay, NULL, kind};
    mock.has_indexed_read = has_indexed_read;
    return bus;
}

static bool get_number(uint64_t *number) {
    int c = get();
    const bool is_negative = c == '-';
    if (is_negative) c = get();
    for (*number = 0; c >= '0' && c <= '9'; c = get()) *number = *number * 10 + (uint64_t)(c - '0');
    if (is_negative) *number = 0 - *number;
    return c != EOF;
}

static size_t get_size(void) {
    uint64_t number;
    get_number(&number);
    return (size_t)number;
}

static uint8_t *get_bytes(size_t *size) {
    *size = get_size();
    uint8_t *bytes = (uint8_t *)malloc(*size);
    for (size_t at = 0; at < *size; at++) bytes[at] = (uint8_t)get_size();
    return bytes;
}

static void serve(void (*const probes[])(void)) {
    uint64_t probe;
    while (get_number(&probe)) {
        request.index = get_size();
        get_number(&request.number);
        get_number(&request.failing_call);
        request.bytes = get_bytes(&request.size);
        request.replies = get_bytes(&request.reply_count);
        mock.calls = mock.reads = mock.replied = 0;
        probes[probe]();
        put('\n');
        free(request.replies);
        free(request.bytes);
    }
    stop();
}

#define LOAD(type) type reg; memcpy(reg.bytes, request.bytes, sizeof reg.bytes)
