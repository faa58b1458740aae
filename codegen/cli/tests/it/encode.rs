//! `encode`. The examples' bytes are those of the drivers that `tests/shapes` names, and the others the datasheets'.

use std::fs;

use serde_json::json;

use crate::manual::blocks;
use crate::{Ran, regloom_in};

fn encode(arguments: &str) -> Ran {
    regloom_in("../../spec/examples", &format!("encode {arguments}"))
}

#[test]
fn each_shape_has_its_bytes() {
    for (arguments, transfers) in [
        ("sx1262.yaml WRITE_BUFFER OFFSET=80h --data 68,69,21", "[0E 80 68 69 21]"),
        ("sx1262.yaml READ_BUFFER OFFSET=0x80 --read --length 3", "[1E 80 00 r x3]"),
        ("sx1262.yaml write_register address=0740h --data 3444", "[0D 07 40 34 44]"),
        ("sx1262.yaml READ_REGISTER ADDRESS=0740h --length 2", "[1D 07 40 00 r x2]"),
        ("sx1262.yaml SET_RF_FREQUENCY FREQUENCY=868MHz", "[86 36 40 00 00]"),
        ("sx1262.yaml SET_STANDBY CLOCK=crystal", "[80 01]"),
        ("scd41.yaml SET_SENSOR_ALTITUDE ALTITUDE=1950", "[24 27 07 9E 09]"),
        ("w5500.yaml SN_PORT PORT=80 --index 1", "[00 04 2C 00 50]"),
        ("w5500.yaml SN_SR --index 1", "[00 03 28 r x1]"),
        ("enc28j60.yaml MACON1 --read", "[1F r x1][5F 02][00 00 r x1]"),
        ("enc28j60.yaml ERDPTL", "[40 FA]"),
        ("tmc5160.yaml XACTUAL --read", "[21 00 00 00 00][21 r x4]"),
        ("tmc5160.yaml XACTUAL XACTUAL=-2", "[A1 FF FF FF FE]"),
        ("lis3dh.yaml OUT --bus SPI", "[E8 r x6]"),
        ("lis3dh.yaml FIFO", "[A8 r x192]"),
        ("lis3dh.yaml OUT --length 12", "[A8 r x12]"),
        ("ina226.yaml CALIBRATION CAL=0A00h", "[05 0A 00]"),
        ("bme280.yaml SETUP MODE=1 T_SB=1", "[F4 01 F5 20]"),
        ("../../tests/shapes/specs/mcp23s17.yaml GPIOA GP=55h --device 5", "[4A 12 55]"),
        ("../../tests/shapes/specs/odd.yaml CIPHER KEY=0102h", "[20 00 00 00 00 00 00 00 00 00 00 00 00 00 00 01 02]"),
        ("ili9881c VCOM1 VCOM1=-1488mV", "[FF 98 81 01][52 00][53 7B]"),
        ("ili9881c DISPON", "[29]"),
        ("ili9806h RSO", "[FF FF 98 26][F7 00]"),
        ("ili9221 ENTRY_MODE BGR=1 --bus spi_start_byte --device 1", "[74 00 03][76 10 00]"),
    ] {
        let ran = encode(arguments);
        let brackets =
            ran.stdout.lines().filter_map(|line| line.split_inclusive(']').next().filter(|it| it.starts_with('[')));
        assert_eq!((ran.status, brackets.collect::<String>().as_str()), (0, transfers), "{arguments}\n{}", ran.stderr);
    }
}

#[test]
fn json_has_only_transfers_and_waits() {
    let read = json!([{"write": [236, 5], "read": 0}, {"wait_us": 1000}, {"write": [], "read": 9}]);
    assert_eq!(encode("scd41.yaml READ_MEASUREMENT --read --json").json()["transfers"], read);
    let until = json!({"pin": "BUSY", "level": "low", "timeout_us": 100_000});
    assert_eq!(
        encode("sx1262.yaml SET_FS --json").json()["transfers"],
        json!([{"write": [0xC1], "read": 0, "until": until}])
    );
}

#[test]
fn what_is_rounded_made_up_or_wrong_is_said() {
    for (arguments, status, message) in [
        ("ili9881c VCOM1 VCOM1=-1.3V", 0, "the nearest to -1.3V is -1.296 V, code 6Bh"),
        ("sx1262.yaml SET_TX", 0, "0 stands for TIMEOUT"),
        ("ili9881c VCOM1 VCOM1=3V", 1, "its values are"),
        ("ili9806h CASET SC=8 EC=3", 1, "must keep the rule"),
        ("sx1262.yaml SET_FZ", 1, "did you mean `SET_FS`?"),
        ("sx1262.yaml SET_TX TIMEOUT=1000000h", 1, "its legal codes are"),
        ("sx1262.yaml SET_TX TIMEOUT=1 TIMEOUT=2", 1, "is given twice"),
        ("sx1262.yaml SET_TX --data 01", 1, "is no stream"),
        ("sx1262.yaml SET_TX --read", 1, "can only be written"),
        ("sx1262.yaml SET_FS --bus i2c", 1, "takes no commands on `i2c`"),
        ("sx1262.yaml READ_BUFFER", 2, "--length"),
        ("sx1262.yaml WRITE_BUFFER --data 123", 2, "not whole bytes"),
        ("scd41.yaml READ_MEASUREMENT CO2=1", 1, "is sent by the chip"),
        ("lis3dh.yaml FIFO --length 198", 1, "1 to 32 entries of 6 bytes"),
        ("w5500.yaml SN_SR", 2, "give --index, from 0 to 7"),
        ("w5500.yaml SN_SR --index 8", 1, "has the elements 0 to 7"),
    ] {
        let ran = encode(arguments);
        assert!(ran.status == status && ran.stderr.contains(message), "{arguments}: {}\n{}", ran.status, ran.stderr);
        assert!(status == 0 || ran.stdout.is_empty(), "{arguments}");
    }
}

#[test]
fn check_warns_of_what_a_plain_bus_leaves_in_doubt() {
    let folder = tempfile::tempdir().unwrap();
    for (keys, warning) in [
        ("word: 16\ncommands: {A: {address: 5, layout: 'V[15:0]'}}", "addresses go out as two bytes"),
        ("commands: {A: {address: 5, layout: 'V[7:0]', stream: true}}", "go out apart"),
        ("commands: {A: {address: 5, access: r, layout: 'V[7:0]', stream: true}}", "nothing is sent after its address"),
        ("commands: {A: {address: 5, access: r, layout: 'V[7:0]', wait: 1 ms}}", "comes after its reply"),
        ("commands: {A: {address: 5, layout: ['V[7:0]', 'V_CRC[7:0]']}}", "nothing works it out"),
        ("commands: {A: {address: 5, access: rw, layout: 'V[7:0]'}}", "sends the same address as a write"),
        ("commands: {A: {address: 5, layout: 'PARITY V[6:0]'}}", "nothing works it out"),
        ("pins: {BUSY: Busy.}", "nothing waits for it"),
        (
            "page_select: {command: A}\ncommands: {A: {address: 5, access: rw, layout: 'xxxxxx P[1:0]'}}\npages: {P: {number: 0}}",
            "overwrites the `x` bits",
        ),
        (
            "commands:\n  A: {address: 5, layout: 'GO V[6:0]', fields: {GO: {access: self_clearing}}}\n  \
             B: {address: 5, view_of: A, layout: 'V[7:0]'}",
            "would write back bits of `A`",
        ),
    ] {
        fs::write(folder.path().join("c.yaml"), format!("format: 1\nchip: c\ninterfaces: {{spi: {{}}}}\n{keys}"))
            .unwrap();
        let ran = regloom_in(&folder, "check c.yaml");
        assert!(ran.status == 0 && ran.stderr.contains(warning), "{keys}\n{}", ran.stderr);
    }
}

#[test]
fn a_frame_loses_no_bit_in_silence() {
    let folder = tempfile::tempdir().unwrap();
    let pec = "i2c: {addresses: [5Ah], frames: {write: address crc, crc: {bits: 8, polynomial: 7, initial: 0, i2c_address: true}}}";
    let (five_bits, byte) = ("spi: {frames: {write: '001 address[4:0] data'}}", "layout: 'V[7:0]'");
    let shared = "page_select: {command: C, field: B, after_reset: 0}\n\
        commands: {C: {address: 31, access: rw, layout: 'GO EN 0000 B[1:0]', fields: {GO: {access: self_clearing}}, reset: C0h}}\n\
        pages: {ZERO: {number: 0}, ONE: {number: 1, commands: {A: {address: 1}}}}";
    for (bus, keys, arguments, status, text) in [
        (five_bits, "commands: {A: {address: E1h}}", "", 0, "leaves out the bits 60h"),
        (
            five_bits,
            &format!(
                "commands: {{A: {{address: 1, {byte}}}, B: {{address: 21h, {byte}, frames: {{spi: {{write: address data}}}}}}}}"
            ),
            "",
            1,
            "by the same bytes",
        ),
        (
            "spi: {frames: {write: '(0 address[6:0] data)'}}",
            "auto_increment: true\ncommands: {A: {address: 7Fh, layout: ['V[7:0]', 'W[7:0]']}}",
            "",
            1,
            "the last row",
        ),
        (&pec.replace("address crc,", "address,"), "commands: {A: {address: 1}}", "", 0, "none of its frames carries"),
        // The example of the MLX90614's datasheet.
        (pec, "commands: {A: {address: FFh}}", "", 0, "[FF E8]"),
        (pec, "commands: {A: {address: FFh}}", "--device B4h", 1, "address is 5Ah, not B4h"),
        ("spi: {read_flag: 80h}", shared, "", 0, "[1F 41]"),
    ] {
        fs::write(folder.path().join("c.yaml"), format!("format: 1\nchip: c\ninterfaces: {{{bus}}}\n{keys}")).unwrap();
        let ran = regloom_in(&folder, &format!("encode c.yaml A {arguments}"));
        let printed = ran.stdout + &ran.stderr;
        assert!(ran.status == status && printed.contains(text), "{keys}\n{printed}");
    }
}

#[test]
fn the_manual_shows_what_is_printed() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("air.yaml"), &blocks("docs/frames.md", "yaml")[0]).unwrap();
    fs::write(folder.path().join("dots.yaml"), &blocks("docs/frames.md", "yaml")[1]).unwrap();
    fs::copy("../../examples/sensor/scd41.yaml", folder.path().join("scd41.yaml")).unwrap();
    let sessions = [blocks("docs/frames.md", "console"), blocks("docs/tutorial.md", "console")].concat().concat();
    assert_eq!(sessions.matches("$ regloom encode").count(), 5);
    for (line, output) in sessions.split("$ regloom ").filter_map(|session| session.split_once('\n')) {
        assert_eq!(regloom_in(&folder, line).stdout, output);
    }
}
