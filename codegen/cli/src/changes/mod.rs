//! What changed between two specs of a chip, and what that does to its users.

mod item;
mod outline;

use std::path::Path;

use serde::Serialize;

use self::item::Change;
use crate::Format;
use crate::job::{Job, Stop, fail_if};

#[derive(Serialize)]
struct Changes {
    breaks_code: bool,
    changes_bytes: bool,
    changes: Vec<Change>,
}

/// A change that breaks code or changes the bytes is an error; with `must_match`, any is.
pub(crate) fn compare(job: &mut Job<'_>, old: &Path, new: &Path, must_match: bool, format: Format) -> Result<(), Stop> {
    let [old, new] = [old, new].map(|spec| job.document(spec));
    let changes = item::compare(&outline::of(old?.chip())?, &outline::of(new?.chip())?);
    let changes = Changes {
        breaks_code: changes.iter().any(|change| change.breaks_code),
        changes_bytes: changes.iter().any(|change| change.changes_bytes),
        changes,
    };
    job.show(format, &changes, |_| changes.render())?;
    fail_if(changes.breaks_code || changes.changes_bytes || must_match && !changes.changes.is_empty())
}

impl Changes {
    fn render(&self) -> String {
        if self.changes.is_empty() {
            return "no differences in the commands, fields, buses, waits or sequences\n".into();
        }
        let count = |pick: fn(&Change) -> bool| self.changes.iter().filter(|change| pick(change)).count();
        let (breaking, sending) = (count(|change| change.breaks_code), count(|change| change.changes_bytes));
        let lines = String::from_iter(self.changes.iter().map(|change| format!("{change}\n")));
        format!("{lines}\nchanges: {}; breaking code: {breaking}; changing bytes: {sending}\n", self.changes.len())
    }
}
