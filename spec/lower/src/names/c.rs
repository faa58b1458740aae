//! The C names of things.
//!
//! C has one namespace, so each name is a path that starts with the chip: `demo_madctl_bgr_pack`. No name from a spec
//! stands alone, which is why none can be a keyword or another header's macro.

use regloom_spec::model::Unit;

use super::{file_stem, snake};

/// The first words of the macros and types that C libraries, AVR's among them, and our executor define.
#[rustfmt::skip]
const TAKEN_FIRST_WORDS: &[&str] = &[
    "regloom", "arg", "field", "int", "uint", "sig", "sigev", "atomic", "pthread", "posix", "clock", "cpu", "flt",
    "dbl", "ldbl", "fp", "fe", "m", "max", "locale", "once", "fuse", "sleep", "lb", "blb0", "blb1", "tw", "spm",
];

/// The headers that ours would hide from a compiler that is told to search the output folder.
#[rustfmt::skip]
const TAKEN_HEADERS: &[&str] = &[
    "regloom", "alloca", "assert", "complex", "ctype", "endian", "errno", "fcntl", "features", "features-time64",
    "fenv", "float", "inttypes", "iso646", "limits", "locale", "malloc", "math", "memory", "newlib", "_ansi",
    "_newlib_version", "pthread", "sched", "setjmp", "signal", "stdalign", "stdarg", "stdatomic", "stdbit", "stdbool",
    "stdc-predef", "stdckdint", "stddef", "stdint", "stdint-gcc", "stdio", "stdlib", "stdnoreturn", "string",
    "strings", "tgmath", "threads", "time", "uchar", "unistd", "wchar", "wctype",
];

/// The header of a chip or panel: `demo.h`.
pub fn header(name: &str) -> String {
    let stem = file_stem(name);
    if TAKEN_HEADERS.contains(&stem.as_str()) { format!("chip_{stem}.h") } else { format!("{stem}.h") }
}

/// A parameter of a sequence.
pub fn parameter(name: &str) -> String {
    format!("arg_{}", snake(name))
}

/// What all the C names of one item start with.
///
/// | Item | Path | Names |
/// |---|---|---|
/// | command, value | `Path::of(chip).join(command)` | `type_name()`, `function("write")`, `constant("ADDRESS")` |
/// | field | `Path::of(chip).join(command).join(field)` | `pack()`, `unpack()`, `constant("MASK")` |
/// | an enum's value | `Path::of(chip).join(enum).join(value)` | `upper()` |
/// | sequence | `Path::of(chip).join(sequence)` | `function("run")` |
///
/// A value that spans commands has `pack()` and `unpack()` on its own path.
#[derive(Clone, Debug)]
pub struct Path(String);

impl Path {
    /// The path of a chip or panel.
    pub fn of(name: &str) -> Self {
        let stem = file_stem(name);
        let words: Vec<_> = stem.split(['_', '-']).filter(|word| !word.is_empty()).collect();
        let is_free = |word: &&str| word.starts_with(char::is_alphabetic) && !TAKEN_FIRST_WORDS.contains(word);
        let escape = (!words.first().is_some_and(is_free)).then_some("chip");
        Self(escape.into_iter().chain(words).collect::<Vec<_>>().join("_"))
    }

    /// The path of something inside this.
    pub fn join(&self, name: &str) -> Self {
        Self(self.function(&snake(name)))
    }

    /// As functions and types start: `demo_madctl`.
    pub fn lower(&self) -> &str {
        &self.0
    }

    /// As macros start, and the whole name of an enum's value: `DEMO_MADCTL`.
    pub fn upper(&self) -> String {
        self.0.to_ascii_uppercase()
    }

    /// `demo_madctl_t`.
    pub fn type_name(&self) -> String {
        self.function("t")
    }

    /// `demo_madctl_write`.
    pub fn function(&self, verb: &str) -> String {
        [&self.0, "_", verb].concat()
    }

    /// `DEMO_MADCTL_ADDRESS`.
    pub fn constant(&self, suffix: &str) -> String {
        let mut name = self.function(suffix);
        name[..self.0.len()].make_ascii_uppercase();
        name
    }

    /// Stores a code: `status = pack(&reg, code)`, or `pack(&reg, index, code)` in an array.
    pub fn pack(&self) -> String {
        self.function("pack")
    }

    /// Reads a code: `code = unpack(&reg)`, or `status = unpack(&reg, index, &code)` in an array.
    pub fn unpack(&self) -> String {
        self.function("unpack")
    }

    /// Stores a physical value: `demo_vcom_pack_millivolts`.
    pub fn pack_unit(&self, unit: &Unit) -> String {
        format!("{}_{}", self.pack(), snake(&unit.name()))
    }

    /// Stores the code nearest to a physical value.
    pub fn pack_nearest(&self, unit: &Unit) -> String {
        format!("{}_nearest_{}", self.pack(), snake(&unit.name()))
    }

    /// Store and read a physical value as a float, in a unit that has [those](Unit::of_floats).
    pub fn float_accessors(&self, unit: &Unit) -> Option<[String; 2]> {
        unit.of_floats().map(|unit| [self.pack_unit(&unit) + "_f32", self.unpack_unit(&unit) + "_f32"])
    }

    /// Reads a physical value.
    pub fn unpack_unit(&self, unit: &Unit) -> String {
        format!("{}_{}", self.unpack(), snake(&unit.name()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chip_cannot_take_a_name_of_the_c_library() {
        assert_eq!(Path::of("My-Chip 2").join("3D_EN").pack(), "my_chip_2_3d_en_pack");
        assert_eq!(Path::of("uint").join("least8").type_name(), "chip_uint_least8_t");
        assert_eq!(Path::of("74HC595").constant("WORD"), "CHIP_74HC595_WORD");
        assert_eq!((header("Demo"), header("stdint")), ("demo.h".into(), "chip_stdint.h".into()));
    }
}
