/* A bus that takes exactly the transfers in its arguments, in the notation of mock.rs. With `=` in place of `|`,
 * a line has every byte of an SPI transfer in both directions. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char **lines;
static unsigned long waited_us;
static bool is_busy;

static regloom_status_t job(const char *name, regloom_device_t *device, regloom_wire_t *wire);

static void expect(bool holds, const char *what) {
    if (holds) return;
    fprintf(stderr, "%s, at `%s`\n", what, *lines ? *lines : "the end");
    exit(1);
}

static int transfer(void *context, regloom_transfer_t *it) {
    char *rest = *lines, *end;
    size_t received = 0;
    (void)context;
    expect(rest != NULL, "a transfer too many");
    for (size_t at = 0; at < it->size + it->more_size; at++, rest = end) {
        expect(strtoul(rest, &end, 16) == (at < it->size ? it->bytes[at] : it->more[at - it->size]) && end != rest, "a wrong byte");
    }
    if (strchr(rest, '=')) {
        for (size_t at = 0; at < it->reply_size; at++, rest = end) expect(strtoul(rest, &end, 16) == 0 && end != rest, "a long read");
        expect(strncmp(rest, " =", 2) == 0, "a short transfer");
        rest += 2;
        for (size_t at = 0, sent = it->size + it->more_size; at < sent + it->reply_size; at++) {
            const uint8_t byte = (uint8_t)strtoul(rest, &rest, 16);
            if (at >= sent) it->reply[at - sent] = byte;
            else if (at < it->size && it->listens_at_once) it->bytes[at] = byte;
        }
        lines++;
        return 0;
    }
    if (it->listens_at_once) memset(it->bytes, 0xA5, it->size);
    rest += strspn(rest, " ");
    expect(*rest == (it->reply_size > 0 ? '|' : '\0'), "a transfer of the wrong shape");
    for (rest += *rest == '|'; *rest != '\0'; rest = end) {
        expect(received < it->reply_size, "a read that is too short");
        it->reply[received++] = (uint8_t)strtoul(rest, &end, 16);
    }
    it->reply_size = received;
    lines++;
    return 0;
}

static int input(void *context, uint8_t pin, bool *high) {
    (void)context, (void)pin;
    *high = is_busy;
    return 0;
}

static void delay_us(void *context, uint32_t us) {
    (void)context;
    waited_us += us;
}

int main(int count, char **arguments) {
    static regloom_wire_t wire;
    regloom_device_t device;
    (void)count;
    wire.transfer = transfer, wire.input = input, wire.delay_us = delay_us;
    wire.kind = arguments[2][0] == 's' ? REGLOOM_BUS_SPI : REGLOOM_BUS_I2C;
    is_busy = strstr(arguments[2], "busy") != NULL;
    lines = arguments + 3;
    const regloom_status_t status = job(arguments[1], &device, &wire);
    expect(*lines == NULL, "a transfer too few");
    if (waited_us > 0) printf("waited %lu ", waited_us);
    printf("%s", status == REGLOOM_OK                  ? "OK"
                 : status == REGLOOM_ERROR_BAD_CRC     ? "BAD_CRC"
                 : status == REGLOOM_ERROR_SHORT_REPLY ? "SHORT_REPLY"
                 : status == REGLOOM_ERROR_PIN_TIMEOUT ? "PIN_TIMEOUT"
                                                       : "another error");
    return 0;
}
