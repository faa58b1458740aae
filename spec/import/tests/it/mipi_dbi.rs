//! What Linux's `panel-mipi-dbi.c` and `drm_mipi_dbi.c` do with firmware, and what `mipi-dbi-cmd` compiles.

use super::*;

const HEADER: &[u8] = b"MIPI DBI\0\0\0\0\0\0\0\x01";
const DIALECTS: [&str; 2] = ["panel-mipi-dbi", "panel-mipi-dbi-text"];

#[test]
fn firmware_needs_a_record() {
    assert!(try_read(&ILI9806H, HEADER, None).unwrap_err().to_string().contains("has no command"));
    assert_eq!(show(&read(&ILI9806H, [HEADER, b"\x29\x00"].concat()).table.steps), "29");

    let mut init = read(&ILI9806H, "reset low\n29");
    init.table.steps.pop();
    for dialect in DIALECTS {
        let refusal = init.export(&ILI9806H, dialect.parse().unwrap()).unwrap_err().to_string();
        assert!(refusal.contains("without a command"), "{refusal}");
    }
}

#[test]
fn a_parameter_is_one_byte_on_a_chip_with_wider_rows() {
    let firmware = [HEADER, b"\x10\x01\x17\x11\x02\x01\x02"].concat();
    assert_eq!(show(&read(&ILI9221, firmware).table.steps), "10 17, 11 01 02");
}

#[test]
fn writes_that_the_driver_alters_are_reported() {
    let file = "command 0xff 0x98 0x81 1\ncommand 0x53 1\ncommand 0x52 0\ncommand 0x2c 1\ncommand 0x0a 2\n";
    let steps = "FF 98 81 01, 53 01, 52 00, 2C 01, 0A 02";
    let init = check(&ILI9881C, file, steps, "note not-a-write 3, note not-a-write 4");
    for dialect in DIALECTS {
        let warnings = init.export(&ILI9881C, dialect.parse().unwrap()).unwrap().warnings;
        assert_eq!(Vec::from_iter(warnings.diagnostics.iter().map(|warning| warning.span.unwrap().line)), [3, 4]);
        let text = warnings.to_string();
        assert!(["52h", "`write-only`", "1 later write", "16-bit"].iter().all(|part| text.contains(part)), "{text}");
    }
    check(&ILI9806H, "command 0x2c\ncommand 0x29\n", "2C, 29", "");
}

#[test]
fn numbers_that_the_compiler_refuses_are_reported() {
    let findings_of = |line: &str| findings(&read(&ILI9806H, format!("command 0x11\n{line}\n")));
    assert_eq!(findings_of("command 0x36 -1"), "warning truncated 2");
    assert!(findings_of("command 0 256").contains("warning truncated 2"));
    assert_eq!(findings_of(&format!("command 0xb1{}", " 1".repeat(255))), "");
    assert_eq!(findings_of(&format!("command 0xb1{}", " 1".repeat(256))), "warning truncated 2");
}
