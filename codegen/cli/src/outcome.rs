//! How a subcommand ends, and the exit status that says so.

use std::fmt::Display;
use std::process::ExitCode;

use regloom_spec::Report;

use crate::print;

pub type Outcome = Result<(), Failure>;

pub enum Failure {
    /// The input has errors, and they are already printed.
    Reported,
    /// The input has errors, with their places.
    Report(Report),
    /// The input has an error, or a file cannot be read or written.
    Message(String),
    /// The command line is wrong in a way that its parser cannot see.
    Usage(String),
}

impl Failure {
    pub fn message(message: impl Display) -> Self {
        Self::Message(message.to_string())
    }

    /// Prints it, for a subcommand that goes on to its next input.
    pub fn print(&self) {
        match self {
            Self::Reported => {}
            Self::Report(report) => print::report(report),
            Self::Message(message) | Self::Usage(message) => print::error(message),
        }
    }
}

impl From<Report> for Failure {
    fn from(report: Report) -> Self {
        Self::Report(report)
    }
}

impl From<regloom_codegen::Error> for Failure {
    fn from(error: regloom_codegen::Error) -> Self {
        match error {
            regloom_codegen::Error::Spec(report) => Self::Report(report),
            other => Self::message(other),
        }
    }
}

/// Leaves a value for the system to free. Freeing a large input piece by piece takes a tenth of a run.
pub fn until_exit<T>(value: T) -> &'static mut T {
    Box::leak(Box::new(value))
}

pub fn exit_code(outcome: Outcome) -> ExitCode {
    let Err(failure) = outcome else { return ExitCode::SUCCESS };
    failure.print();
    ExitCode::from(if let Failure::Usage(_) = failure { 2 } else { 1 })
}
