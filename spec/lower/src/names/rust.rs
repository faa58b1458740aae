//! The Rust names of things.

use regloom_spec::model::{Bus, Chip, EnumId, Field, Meaning, Unit};

use super::{escape, file_stem, pascal, snake};

/// What generated code names without a path, and what a glob import of it must not hide.
#[rustfmt::skip]
const TAKEN_TYPES: &[&str] = &[
    "Self", "Option", "Some", "None", "Result", "Ok", "Err", "Clone", "Copy", "PartialEq", "Eq", "Default", "From",
    "Into", "TryFrom",
];

/// The methods that a command has besides its fields'.
const TAKEN_METHODS: &[&str] = &["encode", "decode", "clone", "eq", "ne", "fmt", "into"];

/// The methods that a value has besides its unit's.
const VALUE_METHODS: &[&str] = &["new", "code", "raw"];

/// The crates that a generated one must not hide, and the names that cargo refuses.
#[rustfmt::skip]
const TAKEN_CRATES: &[&str] = &[
    "core", "std", "alloc", "test", "proc_macro", "defmt", "regloom_runtime", "embedded_hal", "embedded_hal_async",
    "build", "deps", "examples", "incremental",
];

/// Whether Rust refuses this as an identifier.
#[rustfmt::skip]
pub fn is_keyword(word: &str) -> bool {
    // The generator asks this of every word that it writes, and a match is far quicker than a search.
    matches!(
        word,
        "Self" | "_" | "abstract" | "as" | "async" | "await" | "become" | "box" | "break" | "const" | "continue"
        | "crate" | "do" | "dyn" | "else" | "enum" | "extern" | "false" | "final" | "fn" | "for" | "gen" | "if"
        | "impl" | "in" | "let" | "loop" | "macro" | "match" | "mod" | "move" | "mut" | "override" | "priv" | "pub"
        | "ref" | "return" | "self" | "static" | "struct" | "super" | "trait" | "true" | "try" | "type" | "typeof"
        | "unsafe" | "unsized" | "use" | "virtual" | "where" | "while" | "yield"
    )
}

/// The package of a chip or panel.
pub fn package(name: &str) -> String {
    let stem = file_stem(name);
    let identifier = stem.replace('-', "_");
    let taken = is_keyword(&identifier) || TAKEN_CRATES.contains(&identifier.as_str());
    let needs_prefix = taken || !stem.starts_with(|first: char| first.is_ascii_alphabetic());
    let mut letters: Vec<char> = if needs_prefix { format!("chip_{stem}") } else { stem }.chars().collect();
    // rustc warns of a crate whose name has `__`.
    letters.dedup_by(|next, last| !next.is_ascii_alphanumeric() && !last.is_ascii_alphanumeric());
    letters.into_iter().collect()
}

/// That package as code names it.
pub fn crate_name(name: &str) -> String {
    package(name).replace('-', "_")
}

/// The type that stands for the chip.
pub fn chip_type(chip: &Chip) -> String {
    escape(pascal(chip.name()), |name| TAKEN_TYPES.contains(&name))
}

/// The type of a command, a value or an enum.
pub fn type_name(chip: &Chip, name: &str) -> String {
    let mut name = escape(pascal(name), |name| TAKEN_TYPES.contains(&name));
    if name == chip_type(chip) {
        name.push('_');
    }
    name
}

/// One value of an enum.
pub fn variant(name: &str) -> String {
    escape(pascal(name), |name| name == "Self")
}

/// The method that reads a field.
pub fn getter(field: &str) -> String {
    escape(snake(field), |name| is_keyword(name) || TAKEN_METHODS.contains(&name))
}

/// The method that sets a field.
pub fn setter(field: &str) -> String {
    format!("with_{}", snake(field))
}

/// The method that reads a field's physical value.
pub fn unit_getter(field: &str, unit: &Unit) -> String {
    getter(&format!("{}_{}", snake(field), unit.name())) + apart_from_raw(unit)
}

/// The method that sets a field's physical value.
pub fn unit_setter(field: &str, unit: &Unit) -> String {
    setter(&format!("{}_{}", snake(field), unit.name())) + apart_from_raw(unit)
}

/// A unit may be called `raw`, as a field's plain code is.
fn apart_from_raw(unit: &Unit) -> &'static str {
    if snake(&unit.name()) == "raw" { "_" } else { "" }
}

/// The method that reads the code of a field with an enum.
pub fn raw_getter(field: &str) -> String {
    getter(&format!("{}_raw", snake(field)))
}

/// The method that sets that code.
pub fn raw_setter(field: &str) -> String {
    format!("with_{}_raw", snake(field))
}

/// The method that reads the physical value of a value that spans commands.
pub fn in_unit(unit: &Unit) -> String {
    let taken = |name: &str| is_keyword(name) || TAKEN_METHODS.contains(&name) || VALUE_METHODS.contains(&name);
    escape(snake(&unit.name()), taken)
}

/// The function that makes such a value from its physical value.
pub fn from_unit(unit: &Unit) -> String {
    escape(format!("from_{}", snake(&unit.name())), |name| name == "from_raw")
}

/// The runtime's marker for a bus.
pub fn bus(bus: Bus) -> String {
    pascal(bus.name())
}

/// A sequence without parameters, or a pin.
pub fn constant(name: &str) -> String {
    escape(snake(name).to_ascii_uppercase(), |_| false)
}

/// A sequence with parameters, or one of those.
pub fn function(name: &str) -> String {
    // The `_` keeps a name without letters apart from the constant that has the same digits.
    let name = escape(snake(name), is_keyword);
    if name.contains(char::is_alphabetic) { name } else { name + "_" }
}

/// Whether a field with an enum also gets accessors for its code. It does where a legal code may have no name, which
/// does not depend on the enum's values: adding one must not take a method away.
pub fn has_raw(meaning: &Meaning) -> bool {
    meaning.enumeration.is_some() && (meaning.has_range || meaning.unit.is_some())
}

/// Whether a number is a `bool`.
pub fn is_flag(meaning: &Meaning) -> bool {
    meaning.width == 1 && !meaning.signed && meaning.enumeration.is_none() && meaning.allows_all()
}

/// Whether a builder takes a `Code`: not where an integer type is exact, nor where the codes are too large for one.
pub fn takes_code(meaning: &Meaning) -> bool {
    let is_exact = meaning.allows_all() && matches!(meaning.width, 8 | 16 | 32 | 64);
    !is_exact && meaning.legal.last().is_some_and(|run| *run.end() <= i64::MAX.into())
}

/// The methods that a field or a value has for convenience. One whose name another method has is left out.
#[non_exhaustive]
pub struct Extras {
    /// Gives the enum with no `Result`, where every code has a name.
    pub variant: Option<String>,
    /// Gives the physical value with no `Result`, where every code has one.
    pub measure: Option<String>,
    /// Takes a physical value, and stores the nearest code.
    pub nearest: Option<String>,
    /// The getter and the builder for floats.
    pub floats: Option<[String; 2]>,
}

impl Extras {
    /// Those of the field `field`, or of a value.
    pub fn of(chip: &Chip, field: Option<&str>, meaning: &Meaning) -> Self {
        let (stem, builder) = match field.map(snake) {
            Some(field) => (format!("{field}_"), format!("with_{field}_")),
            None => (String::new(), "from_".into()),
        };
        let is_named = |id: EnumId| {
            let codes = chip[id].variants.iter().map(|variant| 1 + variant.also.len() as i128);
            codes.sum::<i128>() == 1 << meaning.width
        };
        let unit = meaning.unit.as_ref().map(|unit| snake(&unit.name()));
        let floats = meaning.unit.as_ref().and_then(Unit::of_floats).map(|unit| snake(&unit.name()));
        Self {
            variant: meaning
                .enumeration
                .is_some_and(is_named)
                .then(|| format!("get_{}", field.map_or("code".into(), snake))),
            measure: unit.as_ref().filter(|_| meaning.is_always_measured()).map(|unit| format!("get_{stem}{unit}")),
            nearest: unit.map(|unit| format!("{builder}nearest_{unit}")),
            floats: floats.map(|unit| [getter(&format!("{stem}{unit}_f32")), format!("{builder}{unit}_f32")]),
        }
    }
}

/// The methods that a field always has.
pub fn methods(field: &Field) -> Vec<String> {
    let name = &field.about.name;
    let mut methods = vec![getter(name), setter(name)];
    if has_raw(&field.meaning) {
        methods.extend([raw_getter(name), raw_setter(name)]);
    }
    if let Some(unit) = &field.meaning.unit {
        methods.extend([unit_getter(name, unit), unit_setter(name, unit)]);
    }
    methods
}
