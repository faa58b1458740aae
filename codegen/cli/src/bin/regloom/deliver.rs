//! All output. Results go to standard output and messages to standard error; neither panics on a closed pipe.
//!
//! Text may hold ANSI styles: they are dropped unless the stream is a terminal and `NO_COLOR` is unset.

use std::io::{self, Write};

use regloom::{Message, Outcome, Part, Verdict};

use crate::progress;

/// The verdict, or why something could not be written.
pub type Delivery = Result<Verdict, String>;

/// Prints and writes each part. With `only_compare`, a folder is checked and not written.
pub fn outcome(outcome: &Outcome, only_compare: bool) -> Delivery {
    for part in &outcome.parts {
        match part {
            Part::Text(text) => _ = result(anstream::stdout(), text.as_bytes())?,
            Part::Bytes(bytes) => _ = result(io::stdout(), bytes)?,
            Part::Steps(steps) => {
                let _hidden = progress::hide();
                printed(steps.write(io::stdout().lock()))?;
            }
            Part::Message(each) => message(each),
            Part::File(path, bytes, existing) => {
                regloom_codegen::save(path, bytes, *existing, &outcome.inputs).map_err(|error| error.to_string())?;
            }
            Part::Folder(folder) => {
                return self::outcome(&if only_compare { folder.check() } else { folder.write() }, false);
            }
            _ => return Err("this result cannot be shown; this is a bug in regloom".into()),
        }
    }
    Ok(outcome.verdict)
}

pub fn result(mut out: impl Write, bytes: &[u8]) -> Delivery {
    let _hidden = progress::hide();
    printed(out.write_all(bytes).and_then(|()| out.flush()))
}

/// A reader that has seen enough, such as `head`, is no failure.
pub fn printed(written: io::Result<()>) -> Delivery {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(format!("cannot write the output: {error}")),
        _ => Ok(Verdict::Fine),
    }
}

pub fn error(text: String, verdict: Verdict) -> Verdict {
    message(&Message::Error(text));
    verdict
}

fn message(message: &Message) {
    // With standard error gone there is nowhere left to complain.
    let _ = result(anstream::stderr(), message.render(true).as_bytes());
}
