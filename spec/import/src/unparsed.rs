//! Stands in for the readers of Python and Rust where their parsers are not built.

use regloom_spec::{Diagnostic, Report};

pub(crate) use self::imports as modules;
use crate::Table;
use crate::source::Source;

pub(crate) fn read(source: &Source) -> Result<Vec<Table>, Report> {
    let message = format!("{} is Python or Rust, which needs the feature `scripts` of regloom-import", source.name);
    Err(source.refuse(Diagnostic::error(None, message).with_help("depend on regloom-import with its default features")))
}

pub(crate) fn imports(_: &str) -> Vec<String> {
    Vec::new()
}

#[test]
fn the_refusal_names_the_feature() {
    let chip = regloom_spec::Chip::load("ili9806h").unwrap();
    for (name, text) in [("glass.py", "send(0x11)"), ("glass.rs", "fn init() { send(0x11); }")] {
        let refusal = crate::InitFile::parse(name, text.as_bytes(), &chip, None).err().unwrap();
        assert!(refusal.to_string().contains("feature `scripts`"), "{refusal}");
    }
}
