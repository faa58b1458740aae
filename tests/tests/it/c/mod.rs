//! The generated C: that it compiles everywhere, does what the datasheets say, and agrees with the generated Rust.

mod collisions;
mod differential;
mod formulas;
mod headers;
mod parity;
mod platforms;

use std::fs;
use std::path::Path;
use std::process::Command;

use regloom_spec::Document;
use regloom_tests::{SAMPLED_CHIPS, root, run, tool};

const STRICT: [&str; 6] = ["-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Wshadow", "-Werror"];

/// A sample of the bundled chips, with their example panels.
fn bundled() -> Vec<Document> {
    let panels = fs::read_dir(root().join("spec/panels")).unwrap().map(|entry| entry.unwrap().path());
    let is_sampled = |name: &str| SAMPLED_CHIPS.iter().any(|chip| name.starts_with(chip));
    let mut specs: Vec<_> = panels.filter(|path| is_sampled(&path.file_name().unwrap().to_string_lossy())).collect();
    specs.extend(SAMPLED_CHIPS.map(Into::into));
    specs.sort();
    specs.iter().map(|spec| regloom_codegen::load(spec).unwrap()).collect()
}

/// Compiles all the headers in `folder` as one file, after the C library's, with every compiler.
fn compile_everywhere(folder: &Path) {
    let mut source: String = ["assert", "errno", "inttypes", "limits", "math", "stdio", "stdlib", "string"]
        .map(|header| format!("#include <{header}.h>\n"))
        .concat();
    source += "#ifdef __AVR__\n#include <avr/interrupt.h>\n#include <avr/io.h>\n#include <avr/sleep.h>\n#endif\n";
    let names = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    source.extend(names.filter(|name| name.ends_with(".h")).map(|name| format!("#include \"{name}\"\n")));
    let scratch = tempfile::tempdir().unwrap();
    fs::write(scratch.path().join("all.c"), source).unwrap();

    // The GNU dialects define `linux` and `unix`.
    let dialects = [["-xc", "-std=c99"], ["-xc++", "-std=c++11"]];
    let compilers = [
        ("gcc", &[][..]),
        ("clang", &["-Dlinux=1", "-Dunix=1"]),
        ("arm-none-eabi-gcc", &["-mcpu=cortex-m0", "-mthumb"]),
        ("avr-gcc", &["-mmcu=atmega328p"]),
    ];
    for (compiler, options) in compilers.into_iter().filter_map(|(name, options)| Some((tool(name)?, options))) {
        for dialect in dialects {
            let mut command = Command::new(&compiler);
            command.args(dialect).args(STRICT).args(options).arg("-I").arg(folder);
            run(command.args(["-c", "all.c"]).current_dir(scratch.path()));
        }
    }
}
