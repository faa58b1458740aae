//! A subcommand at work: it gathers the [`Outcome`], and notes each file that is read.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};

use regloom_codegen::Existing;
use regloom_spec::{Provider, Report};
use serde::Serialize;

use crate::input::is_dash;
use crate::{Format, Message, Outcome, Part, Verdict};

/// Why a subcommand cannot go on.
pub(crate) enum Stop {
    /// The input has errors, and the outcome already says which.
    Reported,
    Error(Message),
    Usage(String),
}

impl Stop {
    pub fn error(text: impl ToString) -> Self {
        Self::Error(Message::Error(text.to_string()))
    }
}

impl From<Report> for Stop {
    fn from(report: Report) -> Self {
        Self::Error(Message::Report(report))
    }
}

impl From<regloom_codegen::Error> for Stop {
    fn from(error: regloom_codegen::Error) -> Self {
        if let regloom_codegen::Error::Spec(report) = error { report.into() } else { Self::error(error) }
    }
}

pub(crate) struct Job<'a> {
    files: &'a dyn Provider,
    inputs: RefCell<Vec<PathBuf>>,
    /// What has come from standard input or a pipe, which give it only once.
    piped: RefCell<HashMap<PathBuf, Vec<u8>>>,
    outcome: Outcome,
}

impl<'a> Job<'a> {
    pub fn run(files: &'a dyn Provider, work: impl FnOnce(&mut Self) -> Result<(), Stop>) -> Outcome {
        let mut job =
            Self { files, inputs: RefCell::default(), piped: RefCell::default(), outcome: Outcome::default() };
        job.attempt(work);
        Outcome { inputs: job.inputs.into_inner(), ..job.outcome }
    }

    /// Does a share of the work, whose failure need not stop the next.
    pub fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T, Stop>) -> Option<T> {
        let (message, verdict) = match work(self) {
            Ok(done) => return Some(done),
            Err(Stop::Reported) => (None, Verdict::Errors),
            Err(Stop::Error(message)) => (Some(message), Verdict::Errors),
            Err(Stop::Usage(text)) => (Some(Message::Error(text)), Verdict::Usage),
        };
        self.outcome.parts.extend(message.map(Part::Message));
        self.outcome.verdict = verdict;
        None
    }

    pub fn add(&mut self, part: Part) {
        self.outcome.parts.push(part);
    }

    pub fn say(&mut self, message: Message) {
        self.add(Part::Message(message));
    }

    pub fn report(&mut self, report: Report) {
        if !report.diagnostics.is_empty() {
            self.say(Message::Report(report));
        }
    }

    /// Adds a result as JSON, or as the text that `render` makes with or without colour.
    pub fn show(
        &mut self,
        format: Format,
        value: &impl Serialize,
        render: impl Fn(bool) -> String,
    ) -> Result<(), Stop> {
        if format == Format::Json {
            return self.json(value);
        }
        self.add(Part::Text(render(format == Format::Colour)));
        Ok(())
    }

    pub fn json(&mut self, value: &impl Serialize) -> Result<(), Stop> {
        let mut json = serde_json::to_vec_pretty(value).map_err(Stop::error)?;
        json.push(b'\n');
        self.add(Part::Bytes(json));
        Ok(())
    }

    /// Adds a file to write. Without a path, or for `-`, it is the result.
    pub fn save(&mut self, path: Option<&Path>, bytes: Vec<u8>, existing: Existing) {
        self.add(match path.filter(|path| !is_dash(path)) {
            Some(path) => Part::File(path.into(), bytes, existing),
            None => Part::Bytes(bytes),
        });
    }

    /// Leaves a large value to be freed with the outcome.
    pub fn keep(&mut self, value: impl Send + 'static) {
        self.outcome.working.push(Box::new(value));
    }

    fn read_pipe(&self, path: &Path, read: impl FnOnce() -> io::Result<Vec<u8>>) -> io::Result<Vec<u8>> {
        if let Some(bytes) = self.piped.borrow().get(path) {
            return Ok(bytes.clone());
        }
        read().inspect(|bytes| _ = self.piped.borrow_mut().insert(path.into(), bytes.clone()))
    }

    fn note<'p>(&self, path: &'p Path) -> &'p Path {
        self.inputs.borrow_mut().push(path.into());
        path
    }
}

/// Ends a subcommand that has said all there is to say.
pub(crate) fn fail_if(has_errors: bool) -> Result<(), Stop> {
    if has_errors { Err(Stop::Reported) } else { Ok(()) }
}

impl Provider for Job<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        match self.size(path) {
            Some(_) => self.files.read(path),
            None => self.read_pipe(path, || self.files.read(path)),
        }
    }

    fn standard_input(&self) -> io::Result<Vec<u8>> {
        self.read_pipe(self.note(Path::new("-")), || self.files.standard_input())
    }

    fn size(&self, path: &Path) -> Option<u64> {
        self.files.size(self.note(path))
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        self.files.canonical(path)
    }
}
