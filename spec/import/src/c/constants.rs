//! Names that files take from headers which are not there.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::Dialect;

/// The commands of the MIPI Display Command Set: the number, the name in Linux and the datasheets' mnemonics.
const DCS: [(i64, &str, &str); 52] = [
    (0x00, "NOP", "NOP"),
    (0x01, "SOFT_RESET", "SWRESET SWRST"),
    (0x04, "GET_DISPLAY_ID", "RDDID"),
    (0x09, "GET_DISPLAY_STATUS", "RDDST"),
    (0x0A, "GET_POWER_MODE", "RDDPM"),
    (0x0B, "GET_ADDRESS_MODE", "RDDMADCTL"),
    (0x0C, "GET_PIXEL_FORMAT", "RDDCOLMOD"),
    (0x0D, "GET_DISPLAY_MODE", "RDDIM"),
    (0x0E, "GET_SIGNAL_MODE", "RDDSM"),
    (0x0F, "GET_DIAGNOSTIC_RESULT", "RDDSR"),
    (0x10, "ENTER_SLEEP_MODE", "SLPIN"),
    (0x11, "EXIT_SLEEP_MODE", "SLPOUT"),
    (0x12, "ENTER_PARTIAL_MODE", "PTLON"),
    (0x13, "ENTER_NORMAL_MODE", "NORON"),
    (0x20, "EXIT_INVERT_MODE", "INVOFF"),
    (0x21, "ENTER_INVERT_MODE", "INVON"),
    (0x26, "SET_GAMMA_CURVE", "GAMSET GAMMASET"),
    (0x28, "SET_DISPLAY_OFF", "DISPOFF"),
    (0x29, "SET_DISPLAY_ON", "DISPON"),
    (0x2A, "SET_COLUMN_ADDRESS", "CASET"),
    (0x2B, "SET_PAGE_ADDRESS", "RASET PASET"),
    (0x2C, "WRITE_MEMORY_START", "RAMWR"),
    (0x2D, "WRITE_LUT", "RGBSET"),
    (0x2E, "READ_MEMORY_START", "RAMRD"),
    (0x30, "SET_PARTIAL_ROWS", "PTLAR"),
    (0x30, "SET_PARTIAL_AREA", ""),
    (0x31, "SET_PARTIAL_COLUMNS", ""),
    (0x33, "SET_SCROLL_AREA", "VSCRDEF"),
    (0x34, "SET_TEAR_OFF", "TEOFF"),
    (0x35, "SET_TEAR_ON", "TEON"),
    (0x36, "SET_ADDRESS_MODE", "MADCTL"),
    (0x37, "SET_SCROLL_START", "VSCSAD VSCRSADD"),
    (0x38, "EXIT_IDLE_MODE", "IDMOFF"),
    (0x39, "ENTER_IDLE_MODE", "IDMON"),
    (0x3A, "SET_PIXEL_FORMAT", "COLMOD PIXFMT"),
    (0x3C, "WRITE_MEMORY_CONTINUE", "RAMWRC"),
    (0x3D, "SET_3D_CONTROL", ""),
    (0x3E, "READ_MEMORY_CONTINUE", "RAMRDC"),
    (0x40, "SET_VSYNC_TIMING", ""),
    (0x44, "SET_TEAR_SCANLINE", "STE"),
    (0x45, "GET_SCANLINE", "GDCAN"),
    (0x51, "SET_DISPLAY_BRIGHTNESS", "WRDISBV"),
    (0x52, "GET_DISPLAY_BRIGHTNESS", "RDDISBV"),
    (0x53, "WRITE_CONTROL_DISPLAY", "WRCTRLD"),
    (0x54, "GET_CONTROL_DISPLAY", "RDCTRLD"),
    (0x55, "WRITE_POWER_SAVE", "WRCABC"),
    (0x56, "GET_POWER_SAVE", "RDCABC"),
    (0x5E, "SET_CABC_MIN_BRIGHTNESS", "WRCABCMB"),
    (0x5F, "GET_CABC_MIN_BRIGHTNESS", "RDCABCMB"),
    (0xA1, "READ_DDB_START", ""),
    (0xA2, "READ_PPS_START", ""),
    (0xA8, "READ_DDB_CONTINUE", ""),
];

const COMMON: [(&str, i64); 10] = [
    ("NULL", 0),
    ("nullptr", 0),
    ("false", 0),
    ("true", 1),
    ("FALSE", 0),
    ("TRUE", 1),
    ("LOW", 0),
    ("HIGH", 1),
    ("GPIO_PIN_RESET", 0),
    ("GPIO_PIN_SET", 1),
];

/// The command that Linux names `MIPI_DCS_` and this, in any letter case.
pub(crate) fn dcs_command(name: &str) -> Option<i64> {
    DCS.iter().find(|command| command.1.eq_ignore_ascii_case(name)).map(|command| command.0)
}

/// The value of a name that the file does not define. Any prefix goes before a mnemonic: `LCD_CMD_SLPOUT`.
pub(super) fn value(name: &str) -> Option<i64> {
    // A loop may ask a million times.
    static LISTED: LazyLock<HashMap<&str, i64>> = LazyLock::new(|| {
        let of_dialects = Dialect::all().flat_map(|dialect| dialect.definition().constants);
        first_of_each(COMMON.iter().chain(of_dialects).copied())
    });
    static MNEMONICS: LazyLock<HashMap<&str, i64>> = LazyLock::new(|| {
        first_of_each(DCS.iter().flat_map(|command| command.2.split(' ').map(|name| (name, command.0))))
    });
    let long_name = || dcs_command(name.split_once("DCS_")?.1);
    let mnemonic = || MNEMONICS.get(name.rsplit('_').next().filter(|last| last.len() > 2)?).copied();
    LISTED.get(name).copied().or_else(long_name).or_else(mnemonic)
}

fn first_of_each(pairs: impl Iterator<Item = (&'static str, i64)>) -> HashMap<&'static str, i64> {
    Vec::from_iter(pairs).into_iter().rev().collect()
}

pub(super) fn is_from_headers(name: &str) -> bool {
    value(name).is_some()
}

/// Whether a word in a skipped block suggests that the block holds commands.
pub(super) fn is_standard(word: &str) -> bool {
    word.contains("DCS_") || word.contains("_dcs_")
}
