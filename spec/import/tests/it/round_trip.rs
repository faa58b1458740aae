//! Going out and in again keeps every byte and every wait.

use fastrand::Rng;
use regloom_import::{Dialect, rule};

use crate::*;

/// Plain hex with the values that dialects use as markers, long rows, and waits of every awkward length.
pub fn random_init(rng: &mut Rng, chip: &Chip) -> String {
    let mut lines = Vec::new();
    let steps = if rng.u8(..30) == 0 { 400 } else { rng.usize(1..12) };
    for _ in 0..steps {
        let byte = |rng: &mut Rng| {
            rng.choice([0, 1, 2, 5, 0x11, 0x15, 0x39, 0x80, 0xBC, 0xBF, 0xFC, 0xFE, 0xFF, rng.clone().u8(..)]).unwrap()
        };
        if rng.u8(..4) == 0 {
            let us =
                rng.choice([1, 255, 256, 1000, 1500, 120_000, 254_000, 255_000, 256_000, 500_000, 1_234_000]).unwrap();
            lines.push(format!("delay {us} us"));
            continue;
        }
        let (address, rows) = (byte(rng), rng.choice([0, 0, 1, 1, 1, 2, 3, 7, 30]).unwrap());
        let row =
            |rng: &mut Rng| (0..chip.word_bytes()).fold(" ".to_owned(), |row, _| row + &format!("{:02X}", byte(rng)));
        lines.push((0..rows).fold(format!("{address:02X}"), |line, _| line + &row(rng)));
    }
    lines.insert(rng.usize(..=lines.len()), "29".to_owned());
    lines.join("\n")
}

/// Each write with the time before it, and then the time after the last.
pub fn timeline(steps: &[Step]) -> (Vec<&Op>, Vec<u64>) {
    let (mut writes, mut waits) = (Vec::new(), vec![0]);
    for step in steps {
        match step.op {
            Op::Delay { us } => *waits.last_mut().unwrap() += us,
            _ => {
                writes.push(&step.op);
                waits.push(0);
            }
        }
    }
    (writes, waits)
}

/// The waits of [`timeline`], each longer by just what the warnings at its lines say that they round it up by.
fn waits_as_warned(steps: &[Step], warnings: &Report) -> Vec<u64> {
    let microseconds =
        |words: &[&str]| words[0].parse::<u64>().unwrap() * if words[1].starts_with("ms") { 1000 } else { 1 };
    let (_, mut waits) = timeline(steps);
    for warning in warnings.diagnostics.iter().filter(|warning| warning.message.contains("rounded up to")) {
        let words: Vec<&str> = warning.message.split(' ').collect();
        let times: Vec<u64> =
            words.windows(2).filter(|pair| pair[0].parse::<u64>().is_ok()).map(microseconds).collect();
        let [asked, given] = times[..] else { panic!("{}", warning.message) };
        if warning.message.contains("`esp-idf`") {
            assert_eq!(given, asked.next_multiple_of(10_000) + 10_000, "whole ticks, and one more");
        } else {
            // The coarsest step of any other dialect is Adafruit's, from 255 ms to 500 ms.
            assert!(asked < given && given < (asked + 1000).max(2 * asked), "{}", warning.message);
        }
        let so_far = steps.iter().take_while(|step| step.span.line <= warning.span.unwrap().line);
        waits[so_far.filter(|step| matches!(step.op, Op::Write { .. })).count()] += given - asked;
    }
    waits
}

#[test]
fn every_dialect_keeps_every_byte_and_wait() {
    let mut rng = Rng::with_seed(7);
    for round in 0..45 {
        let chip: &Chip = [&ILI9881C, &ILI9806H, &ILI9221][round % 3];
        let original = read(chip, random_init(&mut rng, chip));
        let (writes, _) = timeline(&original.table.steps);
        // A panel gains the datasheet's waits, and has a test of its own.
        for dialect in Dialect::all().filter(|dialect| dialect.is_writable() && dialect.name() != "panel") {
            let Ok(export) = original.export(chip, dialect) else {
                let is_wait_marker = |write: &&Op| matches!(write, Op::Write { address: 0, data } if data.len() == 1);
                assert!(dialect.name().starts_with("panel-mipi-dbi") && writes.iter().any(is_wait_marker), "{dialect}");
                continue;
            };
            let text = String::from_utf8_lossy(&export.bytes);
            let again = try_read(chip, &export.bytes, None).unwrap_or_else(|error| panic!("{text}\n{error}"));
            let (writes_again, waits_again) = timeline(&again.table.steps);
            assert_eq!(writes_again, writes, "{text}");
            let expected =
                if dialect.name().starts_with("panel-mipi-dbi") { rule::NOT_A_WRITE } else { rule::WAIT_CARRIER };
            assert!(
                again.table.findings.iter().all(|finding| finding.code.as_deref() == Some(expected)),
                "{text}\n{}",
                again.findings()
            );
            assert_eq!(waits_again, waits_as_warned(&original.table.steps, &export.warnings), "{text}");
        }
    }
}

fn export(chip: &Chip, file: &str, to: &str) -> Result<regloom_import::Export, Report> {
    read(chip, file).export(chip, to.parse().unwrap())
}

#[test]
fn a_long_wait_is_split_and_a_short_one_rounded_up() {
    let tree = export(&ILI9881C, "11\ndelay 300\n29\ndelay 10 us", "rockchip").unwrap();
    let text = String::from_utf8(tree.bytes).unwrap();
    assert!(["05 FF 01 11", "05 2D 01 00", "05 01 01 29"].iter().all(|row| text.contains(row)), "{text}");
    assert_eq!(tree.warnings.diagnostics.iter().map(|warning| warning.span.unwrap().line).collect::<Vec<_>>(), [2, 4]);
    let firmware = export(&ILI9806H, "11\ndelay 300\nB1 01 2C", "panel-mipi-dbi").unwrap().bytes;
    assert_eq!(firmware, b"MIPI DBI\0\0\0\0\0\0\0\x01\x11\x00\x00\x01\xff\x00\x01\x2d\xb1\x02\x01\x2c");
}

#[test]
fn a_write_that_does_not_fit_is_refused_at_its_line() {
    for (dialect, bytes) in [
        ("adafruit", 128),
        ("circuitpython", 128),
        ("esphome", 128),
        ("mediatek", 65),
        ("rockchip", 255),
        ("panel-mipi-dbi", 256),
    ] {
        let file = |bytes: usize| format!("11\n2C{}", " 55".repeat(bytes));
        assert!(export(&ILI9806H, &file(bytes - 1), dialect).is_ok(), "{dialect}");
        assert_eq!(export(&ILI9806H, &file(bytes), dialect).unwrap_err().diagnostics[0].span.unwrap().line, 2);
    }
    assert!(
        export(&JD9365D, "E0 01\n00 00", "panel-mipi-dbi").unwrap_err().to_string().contains("how it writes a wait")
    );
}

#[test]
fn generic_packets_and_the_reset_pin_are_kept_where_they_can_be() {
    for dialect in ["linux", "qualcomm", "allwinner", "renesas", "zephyr"] {
        let text = export(&ILI9881C, "panel-init-sequence = [23 00 02 36 03 15 00 02 3A 77];", dialect).unwrap().bytes;
        assert_eq!(
            read(&ILI9881C, text).table.steps.iter().map(|step| step.generic).collect::<Vec<_>>(),
            [true, false]
        );
    }
    let file = "reset low\ndelay 1\nreset high\n11";
    for dialect in ["c", "rust", "vendor", "hex"] {
        assert_eq!(
            show(&read(&ILI9881C, export(&ILI9881C, file, dialect).unwrap().bytes).table.steps),
            "low, 1ms, high, 11"
        );
    }
    assert!(export(&ILI9881C, file, "linux").unwrap().warnings.to_string().contains("reset pin"));
}

#[test]
fn writes_that_look_like_packets_or_counts_stay_writes() {
    for file in ["39 00 01\n13 78 00\n29 01", "01 AA\n02 AA BB\n03 AA BB CC", "B0 01 AA\nB1 02 AA BB\nB2 00"] {
        for dialect in Dialect::all().filter(|dialect| dialect.is_writable() && dialect.name() != "panel") {
            let original = InitFile::parse("input", file.as_bytes(), &ILI9806H, "hex".parse().ok()).unwrap();
            let export = original.choose(None, &ILI9806H).unwrap().export(&ILI9806H, dialect).unwrap();
            let again = InitFile::parse("export", &export.bytes, &ILI9806H, Some(dialect)).unwrap();
            assert_eq!(show(&again.tables[0].steps), file.replace('\n', ", "), "{dialect}");
        }
    }
    let calls = r#"lcd_write(0xB0, "\x01\xAA", 2); lcd_write(0xB1, "\x02\xAA\xBB", 3); lcd_write(0xB2, "\x00", 1);"#;
    check(&ILI9806H, calls, "B0 01 AA, B1 02 AA BB, B2 00", "");
}
