//! Names and text that a generator is likely to trip over.

use std::collections::HashSet;

use fastrand::Rng;
use regloom_spec::yaml_scalar;

/// Keywords, macros of C libraries and of AVR, words that YAML would convert, and names that generated code uses.
const NAMES: &str = "type fn self Self crate match loop async gen try box dyn mod use where union macro_rules \
    int char static class template new delete register default switch auto signed namespace operator this restrict \
    NULL EOF errno bool true false linux unix stdin assert offsetof INT8_MAX SIZE_MAX I main asm typeof _Bool __x \
    PORTB SREG SP PIN DDRB UDR0 XL sei ON No Off Null y N 3D_EN 0x 1st 5 1_2 007 9V \
    Option Result Some None Ok Err Copy Default From u8 u64 usize i32 core std runtime info field access gaps pins \
    sequences Code Command Chip Device Error Sequence encode decode clone eq fmt into from_code raw code value index \
    bytes bits with with_x RESET ZEROED INFO BYTES UNIT reg device token status data size request scratch bytecode \
    sequence arguments old t t1 part0 init run pack unpack check write read page wait pin unlock mask shift address \
    types define Defined Definition DEFINITION Bytes1 Eq base camelCase PascalCase trailing_ a__b A";

/// What only a field cannot be called.
const PUNCTUATED: [&str; 8] = ["VGS+", "VGS-", "-5V", "1.5 V", "A/B", "two words", "a-b", "x.y"];

pub const CHIPS: &str = "stdint a--b uint int 74HC595 regloom static type core std self My-Chip linux NULL errno sleep \
    INT8 test Option string arg field class chip runtime main PORTB fn __x bool types";

const TEXTS: [&str; 16] = [
    "ends a comment */ int x;",
    "opens one /* and // another",
    "a trailing backslash \\",
    "backslash, then a line \\\n/ more",
    "a trigraph ??/",
    "??/\n??= ??( ??'",
    "bidi \u{202e}txet\u{2066} unclosed",
    "电压 Ω напряжение جهد 🙂",
    "```\nfence\n```\n    indented",
    "{{ jinja }} {% raw %} {# c #}",
    "\"quotes\" 'and' `ticks` [link] <b>",
    "#error\n#include <nothing>",
    "a\rb\u{2028}c\u{85}d\u{c}e\tf",
    "*",
    "/",
    "",
];

/// Hands out names, none twice in any spelling.
#[derive(Default)]
pub struct Names(HashSet<String>);

impl Names {
    pub fn plain(&mut self, rng: &mut Rng) -> String {
        let all: Vec<_> = NAMES.split(' ').collect();
        loop {
            let name = match rng.u8(..8) {
                0 => format!("{}_{}", all[rng.usize(..all.len())], all[rng.usize(..all.len())]),
                _ => all[rng.usize(..all.len())].to_owned(),
            };
            if self.is_new(&name) {
                return name;
            }
        }
    }

    /// A name that a layout row does not read as fixed or don't-care bits, nor an expression as a number.
    pub fn field(&mut self, rng: &mut Rng) -> String {
        std::iter::repeat_with(|| self.plain(rng))
            .find(|name| name.contains(|c: char| !"0123456789x_".contains(c)))
            .unwrap()
    }

    pub fn any(&mut self, rng: &mut Rng) -> String {
        let punctuated = rng.choice(PUNCTUATED).filter(|name| rng.u8(..6) == 0 && self.0.insert((*name).into()));
        punctuated.map_or_else(|| self.plain(rng), str::to_owned)
    }

    fn is_new(&mut self, name: &str) -> bool {
        self.0.insert(name.replace('_', "").to_lowercase())
    }
}

/// As YAML.
pub fn text(rng: &mut Rng) -> String {
    yaml_scalar(rng.choice(TEXTS).unwrap())
}
