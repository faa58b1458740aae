//! ESPHome's YAML, in each form that it allows.

use crate::python::check;
use crate::*;

#[test]
fn every_form_of_yaml_is_read() {
    let file = r#"substitutions: {wait: "120", mode: 0x55}
wifi: {password: !secret wifi}
.shared: &wake [0x11]
.base: &base
  init_sequence: [[0x21], "delay ${wait}ms"]
display:
  - platform: mipi_spi
    id: left
    lambda: !lambda |-
      it.fill(0);
    init_sequence:
      - - 0x3A
        - $mode
      - *wake
      - delay 0,5s
      - 0x29
  - {id: right, <<: *base}
"#;
    for (name, steps) in [("left", "3A 55, 11, 500ms, 29"), ("right", "21, 120ms")] {
        let init = try_read(&ILI9806H, file, Some(name)).unwrap();
        assert_eq!((show(&init.table.steps), all_findings(&init)), (steps.to_owned(), String::new()));
    }
    assert_eq!(InitFile::parse("input", file.as_bytes(), &ILI9806H, None).unwrap().tables.len(), 2);
}

#[test]
fn a_row_that_the_file_does_not_give_is_an_error() {
    for row in ["[0x36, !secret turn]", "[0x36, $turn]", "!include rows.yaml", "[0x36, 010]", "1", "pause"] {
        let file = format!("platform: st7701s\ninit_sequence:\n  - [0x11]\n  - {row}\n");
        check(&ILI9806H, &file, "11", "error not-understood 4");
    }
}

#[test]
fn a_table_in_cpp_is_sent_as_its_driver_does() {
    let file = "const uint8_t ILI9XXX_DISPON = 0x29;
        const uint8_t GLASS[] = {0x11, 0x80, 0x3A, 1, 0x55, 20 | 0x80, 0xFF, ILI9XXX_DISPON, 0, 0};";
    check(&ILI9806H, file, "11, 150ms, 3A 55, 20ms, 29", "");
}

#[test]
fn a_bracket_may_close_at_its_keys_indent() {
    let file =
        "display:\n  - pins: {\n      dc: 4\n    }\n    init_sequence: [\n      [0xB4, 0x21],\n      [0x29],\n    ]\n";
    check(&ILI9806H, file, "B4 21, 29", "");
}
