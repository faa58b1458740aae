//! Each format is converted, and the spec is loaded again to see what it sends.

mod device_driver;
mod limits;
mod rdl;
mod svd;
mod tables;
mod workbooks;

use regloom_convert::{Converted, Options};
use regloom_spec::{Chip, Report};

fn run(name: &str, bytes: impl AsRef<[u8]>) -> Result<Converted, Report> {
    regloom_convert::convert(name.as_ref(), bytes.as_ref(), &Options::default(), &regloom_codegen::finish)
}

struct Spec {
    yaml: String,
    messages: String,
}

#[track_caller]
fn convert(name: &str, bytes: impl AsRef<[u8]>) -> Spec {
    let converted = run(name, bytes).unwrap();
    Spec { yaml: converted.yaml, messages: converted.report.to_string() }
}

#[track_caller]
fn refuses(name: &str, bytes: impl AsRef<[u8]>, parts: &[&str]) {
    let report = run(name, bytes).map(|converted| converted.yaml).unwrap_err().to_string();
    assert!(parts.iter().all(|part| report.contains(part)), "{parts:?} in\n{report}");
}

impl Spec {
    /// The lines from `commands` on, on one line.
    fn commands(&self) -> String {
        let (_, commands) = self.yaml.split_once("\ncommands:\n").unwrap();
        Vec::from_iter(commands.split_whitespace()).join(" ")
    }

    #[track_caller]
    fn has(&self, parts: &[&str]) -> &Self {
        let flat = Vec::from_iter(self.yaml.split_whitespace()).join(" ");
        parts.iter().for_each(|part| assert!(flat.contains(part), "`{part}` in\n{}", self.yaml));
        self
    }

    #[track_caller]
    fn says(&self, parts: &[&str]) -> &Self {
        parts.iter().for_each(|part| assert!(self.messages.contains(part), "`{part}` in\n{}", self.messages));
        self
    }

    /// A field's value in bytes as they are on the wire.
    #[track_caller]
    fn reads(&self, command: &str, field: &str, bytes: &[u8]) -> i128 {
        let chip = Chip::parse("spec.yaml", &self.yaml).unwrap();
        chip.command_named(command).unwrap().field_named(field).unwrap().get(bytes, 0).unwrap()
    }
}
