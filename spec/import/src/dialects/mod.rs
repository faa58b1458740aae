//! The dialects. Each is one file with a [`Definition`], and an entry in the list here.

mod adafruit;
mod allwinner;
mod c;
mod circuitpython;
mod esp_idf;
mod esphome;
mod fbtft;
mod hex;
mod linux;
mod marlin;
mod mediatek;
mod mipi_dbi;
mod mipi_dbi_text;
mod panel;
mod qualcomm;
mod renesas;
mod rockchip;
mod rust;
mod saleae;
mod sigrok;
mod unisoc;
mod vendor;
mod zephyr;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use regloom_spec::{Report, did_you_mean};

pub(crate) use self::circuitpython::{displayio_layout, is_python};
use crate::Table;
use crate::c::rows::Array;
use crate::export::Output;
use crate::source::Source;

/// A file, an array or a call goes to the first dialect that takes it, so the particular come before the general.
const ALL: &[&Definition] = &[
    &panel::DEFINITION,
    &saleae::DEFINITION,
    &sigrok::DEFINITION,
    &rockchip::DEFINITION,
    &qualcomm::DEFINITION,
    &unisoc::DEFINITION,
    &rust::DEFINITION,
    &circuitpython::DEFINITION,
    &esphome::DEFINITION,
    &fbtft::DEFINITION,
    &mipi_dbi::DEFINITION,
    &mipi_dbi_text::DEFINITION,
    &marlin::DEFINITION,
    &linux::DEFINITION,
    &renesas::DEFINITION,
    &zephyr::DEFINITION,
    &esp_idf::DEFINITION,
    &allwinner::DEFINITION,
    &mediatek::DEFINITION,
    &adafruit::DEFINITION,
    &vendor::DEFINITION,
    &c::DEFINITION,
    &hex::DEFINITION,
];

/// What a dialect's file provides. One that lives in C starts from [`Definition::IN_C`] and fills in its hooks.
pub(crate) struct Definition {
    pub name: &'static str,
    /// Other names that are taken for it, parted by spaces.
    pub aliases: &'static str,
    pub summary: &'static str,
    /// Whether a file's content suggests it.
    pub suits: fn(&Source) -> bool,
    pub read: fn(&Source) -> Result<Vec<Table>, Report>,
    /// For a binary dialect: the file as text for `read`, or what is wrong with it. `None` for another file.
    pub unpack: Option<Unpack>,
    /// Reads an array of its shape into the table, and says whether it was one.
    pub array: Option<fn(&Array, &mut Table) -> bool>,
    pub write: Option<fn(&mut Output)>,
}

type Unpack = fn(&[u8]) -> Option<Result<String, String>>;

impl Definition {
    const IN_C: Self = Self {
        name: "",
        aliases: "",
        summary: "",
        suits: |_| false,
        read: crate::c::read,
        unpack: None,
        array: None,
        write: None,
    };
}

/// A way of writing init code. Parse one from its name.
#[derive(Clone, Copy)]
pub struct Dialect(&'static Definition);

impl Dialect {
    pub(crate) const PANEL: Self = Self(&panel::DEFINITION);
    pub(crate) const SALEAE: Self = Self(&saleae::DEFINITION);
    pub(crate) const SIGROK: Self = Self(&sigrok::DEFINITION);
    pub(crate) const ROCKCHIP: Self = Self(&rockchip::DEFINITION);
    pub(crate) const QUALCOMM: Self = Self(&qualcomm::DEFINITION);
    pub(crate) const UNISOC: Self = Self(&unisoc::DEFINITION);
    pub(crate) const RUST: Self = Self(&rust::DEFINITION);
    pub(crate) const CIRCUITPYTHON: Self = Self(&circuitpython::DEFINITION);
    pub(crate) const ESPHOME: Self = Self(&esphome::DEFINITION);
    pub(crate) const FBTFT: Self = Self(&fbtft::DEFINITION);
    pub(crate) const MIPI_DBI: Self = Self(&mipi_dbi::DEFINITION);
    pub(crate) const MIPI_DBI_TEXT: Self = Self(&mipi_dbi_text::DEFINITION);
    pub(crate) const LINUX: Self = Self(&linux::DEFINITION);
    pub(crate) const ESP_IDF: Self = Self(&esp_idf::DEFINITION);
    pub(crate) const ADAFRUIT: Self = Self(&adafruit::DEFINITION);
    pub(crate) const VENDOR: Self = Self(&vendor::DEFINITION);
    pub(crate) const HEX: Self = Self(&hex::DEFINITION);

    /// Every dialect. All can be read.
    pub fn all() -> impl Iterator<Item = Self> {
        ALL.iter().copied().map(Self)
    }

    /// The name that `--from` and `--to` take.
    pub fn name(self) -> &'static str {
        self.definition().name
    }

    /// What it looks like, in a few words.
    pub fn summary(self) -> &'static str {
        self.definition().summary
    }

    /// Whether tables can be exported to it. Captures cannot.
    pub fn is_writable(self) -> bool {
        self.definition().write.is_some()
    }

    /// Whether its files are not text.
    pub fn is_binary(self) -> bool {
        self.definition().unpack.is_some()
    }

    pub(crate) fn definition(self) -> &'static Definition {
        self.0
    }
}

impl PartialEq for Dialect {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Dialect {}

impl Hash for Dialect {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name().hash(state);
    }
}

/// A name that no [`Dialect`] has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownDialect(String);

impl FromStr for Dialect {
    type Err = UnknownDialect;

    fn from_str(name: &str) -> Result<Self, UnknownDialect> {
        let plain = |name: &str| name.to_ascii_lowercase().replace(['-', '_'], "");
        let is_named = |dialect: &Self| {
            dialect
                .definition()
                .aliases
                .split_whitespace()
                .chain([dialect.name()])
                .any(|known| plain(known) == plain(name))
        };
        Self::all().find(is_named).ok_or_else(|| UnknownDialect(name.to_owned()))
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl fmt::Display for UnknownDialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut names: Vec<&str> = Dialect::all().map(Dialect::name).collect();
        names.sort_unstable();
        match did_you_mean(&self.0, names.iter().copied()) {
            Some(nearest) => write!(f, "there is no such dialect; did you mean `{nearest}`?"),
            None => write!(f, "there is no such dialect; there are {}", names.join(", ")),
        }
    }
}

impl std::error::Error for UnknownDialect {}
