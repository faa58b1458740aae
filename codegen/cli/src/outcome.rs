//! What a subcommand hands back.

use std::any::Any;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anstyle::{AnsiColor, Style};
use regloom_codegen::Existing;
use regloom_sim::{Decoded, Findings};
use regloom_spec::{Report, Sources};

use crate::Generation;

/// The form of a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Plain text.
    Text,
    /// Text with ANSI styles.
    Colour,
    /// JSON.
    Json,
}

/// All that a subcommand has to show and to write, and how it ended.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    /// In the order in which to show or write them. If one cannot be written, the rest do not hold.
    pub parts: Vec<Part>,
    /// How it ended.
    pub verdict: Verdict,
    /// Every path that the provider was asked about, with `-` for standard input. No part may replace one.
    pub inputs: Vec<PathBuf>,
    /// What it was made from. Freeing a large input takes a tenth of a run, which a process that ends can skip.
    pub(crate) working: Vec<Box<dyn Any + Send>>,
}

impl Outcome {
    /// The result, as the command prints it on standard output.
    pub fn output(&self) -> Vec<u8> {
        let mut output = Vec::new();
        for part in &self.parts {
            match part {
                Part::Text(text) => output.extend(text.as_bytes()),
                Part::Bytes(bytes) => output.extend(bytes),
                Part::Steps(steps) => steps.write(&mut output).expect("a vector takes any bytes"),
                _ => {}
            }
        }
        output
    }

    /// What the command prints on standard error.
    pub fn messages(&self) -> impl Iterator<Item = &Message> {
        self.parts.iter().filter_map(|part| if let Part::Message(message) = part { Some(message) } else { None })
    }
}

/// How a subcommand ended. Each number is the command's exit status.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Nothing is wrong.
    #[default]
    Fine = 0,
    /// The input has errors.
    Errors = 1,
    /// The arguments are wrong.
    Usage = 2,
}

/// One piece of an [`Outcome`].
#[derive(Debug)]
#[non_exhaustive]
pub enum Part {
    /// A result for people to read.
    Text(String),
    /// A result whose every byte counts.
    Bytes(Vec<u8>),
    /// Decoded steps as JSON.
    Steps(Steps),
    /// Something to say beside the result.
    Message(Message),
    /// A file to write, as [`regloom_codegen::save`] does.
    File(PathBuf, Vec<u8>, Existing),
    /// A folder to generate.
    Folder(Generation),
}

/// Decoded steps, whose JSON is made as it is written, since it is far larger than they are.
#[derive(Debug)]
pub struct Steps(pub(crate) Decoded);

impl Steps {
    /// Writes the JSON.
    pub fn write(&self, out: impl Write) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        serde_json::to_writer_pretty(&mut out, &self.0)?;
        out.write_all(b"\n").and_then(|()| out.flush())
    }
}

/// Something to say beside the result.
#[derive(Debug)]
#[non_exhaustive]
pub enum Message {
    /// What is wrong or doubtful in the files, with its places.
    Report(Report),
    /// What the simulated chip found, and the files that it points into.
    Findings(Findings, Sources),
    /// An error that has no place in a file.
    Error(String),
    /// What was done, or what to try next.
    Note(String),
}

impl Message {
    /// Whole lines; `colour` adds ANSI styles.
    pub fn render(&self, colour: bool) -> String {
        let red = if colour { AnsiColor::BrightRed.on_default().bold() } else { Style::new() };
        match self {
            Self::Report(report) => report.render(colour),
            Self::Findings(findings, sources) => findings.render(sources, colour),
            Self::Error(text) => format!("{red}error{red:#}: {text}\n"),
            Self::Note(text) => format!("{text}\n"),
        }
    }
}
