//! Files as vendors' editors and spreadsheets save them.

use encoding_rs::{BIG5, Encoding, GBK, SHIFT_JIS, UTF_8};

use crate::dialects::{SAMPLES, STEPS, comment_mark};
use crate::*;

/// Words whose last byte is 5Ch. Alone in a file, they are too short for the encoding to be guessed.
const ENDING_IN_5C: [(&Encoding, &str); 6] =
    [(BIG5, "成功"), (BIG5, "許"), (SHIFT_JIS, "表"), (SHIFT_JIS, "可能"), (GBK, "昞"), (UTF_8, "（高）\\")];

fn saved(encoding: &'static Encoding, text: &str) -> Vec<u8> {
    let (bytes, _, has_errors) = encoding.encode(text);
    assert!(!has_errors, "{text}");
    bytes.into_owned()
}

#[track_caller]
fn check_saved(encoding: &'static Encoding, text: &str, steps: &str) -> Init {
    let init = try_read(&ILI9881C, saved(encoding, text), None).unwrap_or_else(|error| panic!("{text}\n{error}"));
    assert!(show(&init.table.steps) == steps && !init.has_errors(), "{text}\n{}", init.findings());
    init
}

#[test]
fn a_comment_that_ends_in_a_backslashs_byte_hides_no_line() {
    for (dialect, file) in SAMPLES {
        for (encoding, word) in ENDING_IN_5C {
            assert_eq!(saved(encoding, word).last(), Some(&0x5C));
            check_saved(encoding, &format!("{}{word}\r\n{file}", comment_mark(dialect)), STEPS);
        }
    }
}

#[test]
fn what_a_compiler_would_lose_to_such_a_comment_is_reported() {
    for (encoding, word) in ENDING_IN_5C {
        let script = format!("WriteComm(0x11); //{word}\nWriteComm(0x29); //{word}\n\nWriteComm(0x13);");
        assert_eq!(findings(&check_saved(encoding, &script, "11, 29, 13")), "warning not-understood 1");
        assert_eq!(findings(&check_saved(encoding, &format!("11 //{word}\n29"), "11, 29")), "");
    }
    check(&ILI9881C, "WriteComm(0x11); // wake \\\nWriteComm(0x29);", "11", "");
    check(&ILI9881C, "#define WAKE WriteComm（0x11）；\\\n  WriteComm(0x29)\nWAKE;", "11, 29", "");
}

#[test]
fn foreign_text_ends_no_string_and_continues_no_title() {
    for (encoding, word) in ENDING_IN_5C[..5].iter().chain(&[(UTF_8, "“亮度”")]) {
        let init = check_saved(encoding, &format!("WriteComm(0x11);\nprintf(\"{word}\");\nWriteComm(0x29);"), "11, 29");
        assert_eq!(findings(&init), "");
        check_saved(encoding, &format!("{word}\nSSD_SEND(0x11);\nSSD_SEND(0x29);"), "11, 29");
    }
}

#[test]
fn one_full_width_mark_is_enough_to_tell_the_encoding() {
    for encoding in [GBK, BIG5, SHIFT_JIS] {
        check_saved(encoding, "WriteComm(0x53)； WriteData(0x6B);", "53 6B");
        check_saved(encoding, "0x53，0x6B\n", "53 6B");
        check_saved(encoding, "53 6B\u{3000}\n", "53 6B");
    }
    assert_eq!(show(&read(&ILI9881C, b"11 # f\xfcr\ndelay 10 \xb5s").table.steps), "11, 10us");
}

#[test]
fn lines_may_differ_in_their_encoding() {
    for encoding in [GBK, BIG5, SHIFT_JIS] {
        for mark in ["", "\u{feff}"] {
            let file = [mark.as_bytes(), &saved(encoding, "// 成功\n"), "SSD_SEND（0x53，0x6B）；".as_bytes()].concat();
            assert_eq!(show(&read(&ILI9881C, file).table.steps), "53 6B");
        }
    }
}

#[test]
fn a_brace_in_prose_does_not_make_a_file_c() {
    check(&ILI9881C, "53 6B ; 亮度｛高｝\n11\n", "53 6B, 11", "");
    check(&ILI9881C, "亮度｛高｝\nREGISTER,53,01,6B\n", "53 6B", "note not-understood 1");
}

#[test]
fn a_title_without_spaces_may_have_a_date() {
    check(&ILI9881C, "初始化代码 20240312\n53 6B\n", "53 6B", "note not-understood 1");
}

#[test]
fn a_script_may_come_from_a_spreadsheet_or_a_page() {
    check(&ILI9881C, "\"SSD_SEND(0x53,0x6B);\"\nSSD_SEND(0x11);\n", "53 6B, 11", "");
    check(&ILI9881C, "\"SSD_SEND(0x53,0x6B)\",// VCOM\nSSD_SEND(0x11),\n", "53 6B, 11", "");
    check(&ILI9881C, "\"WriteComm(0x53)\";\"WriteData(0x6B)\"\n\"WriteComm(0x11)\";\"\"\n", "53 6B, 11", "");
    check(&ILI9881C, "\"{0x53, 1, {0x6B}},\"\n\"{0x11, 0, {}},\"\n", "53 6B, 11", "");
    check(&ILI9881C, "SSD_SEND(0×53,0×6B);", "53 6B", "");
    check(&ILI9881C, "```c\nSSD_SEND(0x53,0x6B);\n```\n", "53 6B", "");
    check(&ILI9881C, "SSD_SEND(0x53,0x6B);\n\"SSD_SEND(0x36,0x08)\";\n", "53 6B", "error not-understood 2");
}

#[test]
fn firmware_that_was_saved_as_text_is_refused_as_such() {
    let firmware = "MIPI DBI\0\0\0\0\0\0\0\x01\x11\0";
    let marked = format!("\u{feff}{firmware}");
    let utf16 = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for file in [utf16, marked.into_bytes(), firmware.replace('\0', " ").into_bytes()] {
        assert!(try_read(&ILI9806H, file, None).unwrap_err().to_string().contains("saved as text"));
    }
}
