//! Lists what tells each bundled chip from the others, so that recognising one does not take loading them all.

#[path = "src/recognition/marks.rs"]
mod marks;

use std::path::PathBuf;
use std::{env, fs, io};

use regloom_spec::{Chip, bundled};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    // A spec with errors must not stop the build of the tool that reports them.
    let chips = bundled::names().filter_map(|name| Chip::load(name).ok());
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("marks.txt"), String::from_iter(chips.map(|chip| marks::of(&chip))))
}
