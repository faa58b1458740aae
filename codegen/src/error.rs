//! Why nothing was generated.

use std::path::PathBuf;
use std::{fmt, io};

use regloom_spec::Report;

/// Why nothing was generated.
#[non_exhaustive]
pub enum Error {
    /// A spec has errors.
    Spec(Report),
    /// Two different chips or panels would be written under this name.
    SameName(String),
    /// A file that regloom did not write, or that was changed since, is where a generated one belongs.
    ForeignFile(PathBuf),
    /// An output would take the place of this file, which it is made from.
    IsInput(PathBuf),
    /// A file that was to be created is there already.
    Exists(PathBuf),
    /// Writing to this path would leave the output folder.
    OutsideFolder(PathBuf),
    /// The folder that was given as the runtime's has no `Cargo.toml`.
    NoRuntime(PathBuf),
    /// A file could not be read or written.
    Io {
        /// The file.
        path: PathBuf,
        /// What the system said.
        source: io::Error,
    },
    /// A back end failed on a spec that passed its checks.
    Bug(String),
}

impl Error {
    /// For `map_err`.
    pub(crate) fn io(path: impl Into<PathBuf>) -> impl FnOnce(io::Error) -> Self {
        |source| Self::Io { path: path.into(), source }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Spec(report) => report.fmt(f),
            Self::SameName(name) => {
                write!(f, "two different specs would both be written as `{name}`; rename one, or use another folder")
            }
            Self::ForeignFile(path) => {
                let cause = "was not written by regloom, or was changed since";
                write!(f, "{} {cause}; move it away, or use another folder", path.display())
            }
            Self::IsInput(path) => write!(f, "{} is an input of this run; write to another file", path.display()),
            Self::Exists(path) => write!(f, "{} is already there", path.display()),
            Self::OutsideFolder(path) => {
                write!(f, "{} is a link or leads out of the output folder; regloom writes only inside", path.display())
            }
            Self::NoRuntime(path) => {
                write!(f, "{} has no Cargo.toml; give the folder of regloom-runtime, or a git URL", path.display())
            }
            Self::Io { path, source } => write!(f, "cannot write {}: {source}", path.display()),
            Self::Bug(message) => write!(f, "{message}; this is a bug in regloom"),
        }
    }
}

/// The message, so that `unwrap` and `?` in a build script print something readable.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}

impl From<Report> for Error {
    fn from(report: Report) -> Self {
        Self::Spec(report)
    }
}

impl From<minijinja::Error> for Error {
    fn from(error: minijinja::Error) -> Self {
        Self::Bug(format!("a template failed: {error:#}"))
    }
}
