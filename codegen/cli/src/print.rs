//! All output. Results go to standard output and messages to standard error; neither panics on a closed pipe.
//!
//! Text may hold ANSI styles: they are dropped unless the stream is a terminal and `NO_COLOR` is unset.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use anstyle::AnsiColor;
use regloom_spec::{Chip, Report};

use crate::outcome::{Failure, Outcome};
use crate::progress;

/// Prints a result, as it is but for its styles.
pub fn text(text: impl Display) -> Outcome {
    let text = text.to_string();
    let _hidden = progress::hide();
    let mut out = anstream::stdout().lock();
    finish(out.write_all(text.as_bytes()).and_then(|()| out.flush()))
}

/// Whether a result keeps its styles. If not, a long one is quicker made without them.
pub fn has_styles() -> bool {
    anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never
}

/// Prints a result byte for byte.
pub fn bytes(bytes: &[u8]) -> Outcome {
    let _hidden = progress::hide();
    let mut out = io::stdout().lock();
    finish(out.write_all(bytes).and_then(|()| out.flush()))
}

/// Prints a result as JSON.
pub fn json(value: &impl serde::Serialize) -> Outcome {
    let _hidden = progress::hide();
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let written = serde_json::to_writer_pretty(&mut out, value).map_err(io::Error::from);
    finish(written.and_then(|()| writeln!(out)).and_then(|()| out.flush()))
}

/// Prints the help or the version, which the command line's parser hands over as an error.
pub fn help(help: &clap::Error) -> Outcome {
    finish(help.print().and_then(|()| io::stdout().flush()))
}

/// A reader that has seen enough, such as `head`, is no failure.
fn finish(written: io::Result<()>) -> Outcome {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::message(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Prints a line to standard error.
pub fn message(message: impl Display) {
    let _hidden = progress::hide();
    // With standard error gone there is nowhere left to complain.
    let _ = writeln!(anstream::stderr(), "{message}");
}

pub fn error(text: impl Display) {
    let style = AnsiColor::BrightRed.on_default().bold();
    message(format_args!("{style}error{style:#}: {text}"));
}

/// Prints diagnostics to standard error.
pub fn report(report: &Report) {
    let _hidden = progress::hide();
    let _ = write!(anstream::stderr(), "{}", report.render(true));
}

/// Prints what is doubtful in a spec that loaded.
pub fn warnings(chip: &Chip) {
    for warning in &chip.warnings {
        message(format_args!("{}\n", warning.render(&chip.sources, true)));
    }
}
