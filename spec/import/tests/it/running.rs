//! Random inits, written in each style of C that drivers use. gcc says what they send.

use std::fmt::Write;
use std::process::Command;

use fastrand::Rng;
use regloom_tests::{run, tool};

use crate::*;

/// The platforms, for gcc alone. Each prints its steps as [`show`] does.
const STUBS: &str = r#"#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
typedef uint8_t u8; typedef uint16_t u16; typedef uint32_t u32;
#define ARRAY_SIZE(a) (sizeof(a) / sizeof *(a))
#define pdMS_TO_TICKS(ms) (ms)
static int is_data;
static int put(int first, const void *bytes, size_t len) {
    if (first >= 0) printf(", %02X", first);
    for (size_t i = 0; i < len; i++) printf(" %02X", ((const u8 *)bytes)[i]);
    return 0;
}
static void msleep(unsigned ms) { if (ms) printf(", %ums", ms); }
#define sleep_ms msleep
#define vTaskDelay msleep
#define HAL_Delay msleep
#define mipi_dsi_dcs_write(dsi, ...) put(__VA_ARGS__)
#define esp_lcd_panel_io_tx_param(io, ...) put(__VA_ARGS__)
static int mipi_dsi_dcs_write_buffer(void *dsi, const void *all, size_t len) { return put(*(u8 *)all, (u8 *)all + 1, len - 1); }
static void spi_write_blocking(int spi, const u8 *bytes, size_t len) { is_data ? put(-1, bytes, len) : put(*bytes, 0, 0); }
static int word, bits, levels[8];
static void gpio_put(int pin, int level) {
    if (pin == 1) is_data = level;
    if (pin == 2 && level && !levels[2]) word = word << 1 | levels[3], bits++;
    if (pin == 4 && bits == 9) word & 0x100 ? printf(" %02X", word & 0xFF) : put(word & 0xFF, 0, 0);
    if (pin == 4) bits = 0;
    levels[pin] = !!level;
}
struct spi_device { int bits_per_word; };
static int spi_write(struct spi_device *spi, const void *words, size_t len) {
    for (const u16 *at = words; len; len -= 2, at++) *at & 0x100 ? printf(" %02X", *at & 0xFF) : put(*at, 0, 0);
    return 0;
}
"#;

/// A command, its parameters and the milliseconds after it.
type Row = (u8, Vec<u8>, u8);

/// A file, in which `$` marks each name that it defines and `@` stands for the rows; and how one row is written.
type Style = (&'static str, fn(&Row) -> String);

fn list(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:#04x}, ")).collect()
}

const STYLES: [Style; 11] = [
    (
        "#define SEND(d, bytes...) ({ static const u8 $all[] = { bytes }; mipi_dsi_dcs_write_buffer(d, $all, ARRAY_SIZE($all)); })
        int $entry(void *$dsi) { int $error; @ return 0; $failed: return $error; }",
        |(command, data, ms)| {
            format!("$error = SEND($dsi, {command}, {}); if ($error < 0) goto $failed; msleep({ms});", list(data))
        },
    ),
    (
        "typedef struct { int $code; const void *$bytes; size_t $len; unsigned $ms; } $row;
        static const $row $rows[] = { @ };
        void $entry(void *$io) { for (int $i = 0; $i < sizeof($rows) / sizeof($row); $i++) {
            esp_lcd_panel_io_tx_param($io, $rows[$i].$code, $rows[$i].$bytes, $rows[$i].$len);
            vTaskDelay(pdMS_TO_TICKS($rows[$i].$ms)); } }",
        |(command, data, ms)| format!("{{{command}, (uint8_t []){{{}0}}, {}, {ms}}},", list(data), data.len()),
    ),
    (
        "#define PIN_DC 1
        static const u8 $list[] = { @ 0, 0xFF };
        static void $shift(int $level, const u8 *$at, int $len) { gpio_put(PIN_DC, $level); spi_write_blocking(0, $at, $len); }
        void $entry(void *$unused) { const u8 *$at = $list;
            while ($at[1] != 0xFF) { $shift(0, $at++, 1); u8 $count = *$at++;
                $shift(1, $at, $count & 0x7F); $at += $count & 0x7F;
                if ($count & 0x80) sleep_ms(*$at++); } }",
        |(command, data, ms)| format!("{command}, {} | 0x80, {}{ms},", data.len(), list(data)),
    ),
    (
        "enum $kind { $WRITE = 3, $WAIT, $END };
        struct $row { enum $kind $what; union { struct { u8 $len; u8 $bytes[9]; } $write; u16 $ms; }; };
        static struct $row $rows[] = { @ { $END } };
        void $entry(void *$dsi) { for (struct $row *$it = $rows;; ++$it) switch ($it->$what) {
            case $WRITE: mipi_dsi_dcs_write_buffer($dsi, $it->$write.$bytes, $it->$write.$len); break;
            case $WAIT: msleep($it->$ms); continue;
            default: return; } }",
        |(command, data, ms)| {
            let write = format!(".$write = {{ .$bytes = {{ {command}, {} }}, .$len = {} }}", list(data), data.len() + 1);
            format!("{{ $WRITE, {write} }}, {{ .$what = $WAIT, .$ms = {ms} }},")
        },
    ),
    (
        "static void $emit(void *$dsi, int $count, ...) { u8 $buffer[16] = {0}; va_list $rest; va_start($rest, $count);
            for (int $i = 0; $i < $count; $i++) $buffer[$i] = va_arg($rest, int) ^ 0x5A;
            va_end($rest); mipi_dsi_dcs_write($dsi, $buffer[0], &$buffer[1], $count - 1); }
        void $entry(void *$dsi) { @ }",
        |(command, data, ms)| {
            let data: String = data.iter().map(|byte| format!(", {byte} - 256")).collect();
            format!("$emit($dsi, {}, {command}{data}); HAL_Delay({ms});", data.matches(',').count() + 1)
        },
    ),
    (
        "#define LCD_SCK 2\n#define LCD_SDA 3\n#define LCD_CS 4
        static void $nine(unsigned $word) { gpio_put(LCD_CS, 0);
            for (u16 $bit = 1 << 8; $bit; $bit >>= 1) { gpio_put(LCD_SCK, 0); gpio_put(LCD_SDA, $word & $bit); gpio_put(LCD_SCK, 1); }
            gpio_put(LCD_CS, 1); }
        static void $first(u8 $byte) { $nine($byte); }
        static void $second(u8 $byte) { $nine(0x100 + $byte); }
        void $entry(void *$unused) { @ }",
        |(command, data, ms)| {
            let data: String = data.iter().map(|byte| format!("$second({byte});")).collect();
            format!("$first({command}); {data} sleep_ms({ms});")
        },
    ),
    (
        "static int $send(struct spi_device *$spi, u8 $code, const char *$text, int $len) { u16 $words[12], *$to = $words;
            *$to++ = $code; do { if ($len) *$to++ = 0x100 | (u8)*$text++; } while ($len && --$len);
            return spi_write($spi, $words, (char *)$to - (char *)$words); }
        void $entry(void *$unused) { struct spi_device $spi; $spi.bits_per_word = 9; @ }",
        |(command, data, ms)| {
            let text: String = data.iter().map(|byte| format!("\\{byte:03o}")).collect();
            format!("$send(&$spi, {command}, \"{text}\", sizeof \"{text}\" - 1); msleep({ms});")
        },
    ),
    (
        "struct $port { int (*$write)(struct $port *, u8, const u8 *, size_t); void *$dsi; u8 $mask; };
        static int $over(struct $port *$it, u8 $code, const u8 *$bytes, size_t $len) { u8 $copy[8];
            memcpy($copy, $bytes, $len); if ($len) $copy[$len - 1] |= $it->$mask;
            return mipi_dsi_dcs_write($it->$dsi, $code, $copy, $len); }
        void $entry(void *$dsi) { struct $port $one = { .$write = $over, .$mask = 8 }, $two = $one; $one.$mask = 1; @ }",
        |(command, data, ms)| {
            format!("$two.$write(&$two, {command}, (u8[8]){{{}}}, {} + 1); msleep({ms});", list(data), data.len())
        },
    ),
    (
        "struct $pair { u8 $code; u8 $low; u16 $word; };
        static const struct $pair $pairs[] = { @ };
        void $entry(void *$dsi) { unsigned $i = 0;
            $again: mipi_dsi_dcs_write_buffer($dsi, $pairs + $i, sizeof *$pairs);
            if (++$i < ARRAY_SIZE($pairs)) goto $again; }",
        |(command, data, ms)| format!("{command}, {ms}, {},", data.iter().map(|byte| u16::from(*byte) * 31).sum::<u16>()),
    ),
    (
        "static const u8 $grid[][10] = { @ };
        static int $mix(int8_t $a, u8 $b) { return $a < 0 ? -$a / 3 + ($b >> 1) : (u8)($a * $b) % 7u - 1 > 3; }
        void $entry(void *$dsi) { for (int $i = ARRAY_SIZE($grid) - 1; $i >= 0; $i--) {
            u8 $sum[2] = { $mix($grid[$i][1], $grid[$i][2]), ~$grid[$i][9] };
            mipi_dsi_dcs_write($dsi, *$grid[$i], $sum, sizeof $sum); mipi_dsi_dcs_write_buffer($dsi, $grid[$i], 6); } }",
        |(command, data, ms)| format!("{{ {command}, {} [8] = {ms} }},", list(data)),
    ),
    (
        "static void $words(void *$dsi, u32 $first, u32 $second, int $len) {
            union { u32 $whole[2]; u8 $parts[8]; } $both = { { $first, $second } };
            mipi_dsi_dcs_write_buffer($dsi, $both.$parts, $len); }
        void $entry(void *$dsi) { @ }",
        |(command, data, ms)| {
            let whole = data.iter().rev().fold(0, |whole, byte| whole << 8 | u64::from(*byte)) << 8 | u64::from(*command);
            format!("$words($dsi, {:#x}, {:#x}, {}); msleep({ms});", whole as u32, whole >> 32, data.len() + 1)
        },
    ),
];

/// Names that say something else than their functions do.
const MISLEADING: [&str; 12] = [
    "delay",
    "write_cmd",
    "write_data",
    "read_reg",
    "lcd_reset",
    "log",
    "i2c_send",
    "sleep_us",
    "set_page",
    "rst",
    "dc",
    "err",
];

fn random_file(rng: &mut Rng, (frame, row): &Style) -> String {
    let rows = (0..rng.usize(2..9)).map(|_| {
        let data = (0..rng.usize(..7)).map(|_| rng.u8(..)).collect();
        row(&(rng.u8(..), data, if rng.bool() { rng.u8(..) } else { 0 })) + "\n"
    });
    frame.replace('@', &rows.collect::<String>())
}

/// Gives each marked name the one that `new` makes of it.
fn named(file: &str, mut new: impl FnMut(&str) -> String) -> String {
    let mut names = std::collections::HashMap::new();
    let mut pieces = file.split('$');
    let first = pieces.next().unwrap().to_owned();
    pieces.fold(first, |file, piece| {
        let (name, rest) = piece.split_at(piece.find(|c: char| !c.is_ascii_alphanumeric()).unwrap());
        file + names.entry(name).or_insert_with(|| new(name)).as_str() + rest
    })
}

#[track_caller]
fn certain_steps(file: &str) -> String {
    let init = try_read(&ILI9806H, file, None).unwrap_or_else(|error| panic!("{file}\n{error}"));
    assert!(init.table.steps.iter().all(|step| !step.guessed), "{file}\n{}", init.findings());
    assert!(init.table.findings.is_empty(), "{file}\n{}", init.findings());
    show(&init.table.steps)
}

/// The file with index N starts at `entry_N`.
fn check_against_gcc(files: &[String]) {
    let Some(gcc) = tool("gcc") else { return };
    let mut program = STUBS.to_owned() + &files.join("\n") + "\nint main(void) {\n";
    (0..files.len()).for_each(|n| writeln!(program, "entry_{n}(0); puts(\"\");").unwrap());
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("all.c"), program + "}\n").unwrap();
    run(Command::new(gcc).args(["-w", "-funsigned-char", "all.c", "-o", "all"]).current_dir(&folder));
    let sent = run(&mut Command::new(folder.path().join("all")));
    assert_eq!(sent.lines().count(), files.len());
    for (file, sent) in files.iter().zip(sent.lines()) {
        assert_eq!(certain_steps(file), sent[2..], "{file}");
    }
}

#[test]
fn an_init_in_each_style_reads_as_it_runs() {
    let mut rng = Rng::with_seed(14);
    let files = STYLES.iter().cycle().take(6 * STYLES.len()).map(|style| random_file(&mut rng, style));
    let files: Vec<String> = files.zip(0..).map(|(file, n)| named(&file, |name| format!("{name}_{n}"))).collect();
    check_against_gcc(&files);
}

#[test]
fn corners_of_c_read_as_they_run() {
    check_against_gcc(&[include_str!("corners.c").to_owned()]);
}

#[test]
fn renaming_what_a_file_defines_changes_no_step() {
    let mut rng = Rng::with_seed(15);
    for style in STYLES.iter().cycle().take(12 * STYLES.len()) {
        let file = random_file(&mut rng, style);
        let mut count = 0;
        let renamed = named(&file, |_| {
            count += 1;
            format!("{}_{}", rng.choice(MISLEADING).unwrap(), char::from(b'A' + count))
        });
        assert_eq!(certain_steps(&renamed), certain_steps(&named(&file, |name| format!("{name}_"))), "{renamed}");
    }
}
