//! The names of what a reader or writer can find, as they appear in a [`Diagnostic`]'s `code`.

use regloom_spec::{Diagnostic, Span};

/// A loop, macro, condition or line whose meaning is not known, so the steps may be incomplete.
pub const NOT_UNDERSTOOD: &str = "not-understood";
/// A step rests on a name, on a table's looks or on one side of a branch, and not on what the code says.
pub const GUESSED: &str = "guessed";
/// Sleep-out or display-on is sent while the link is not in low-power mode.
pub const HIGH_SPEED: &str = "high-speed";
/// A row's count is missing, or disagrees with its data.
pub const COUNT_MISMATCH: &str = "count-mismatch";
/// A table's declared count is not its length.
pub const TABLE_LENGTH: &str = "table-length";
/// A DSI packet type cannot hold its data.
pub const PACKET_TYPE: &str = "packet-type";
/// A number does not fit where it is stored.
pub const TRUNCATED: &str = "truncated";
/// A register has the value of one of its table's markers.
pub const MARKER_CLASH: &str = "marker-clash";
/// No longer reported: a loop is run like any other code.
pub const UNROLLED: &str = "unrolled";
/// Something on the bus is left out because it does not write to the panel: a read, or a bridge's own register.
pub const NOT_A_WRITE: &str = "not-a-write";
/// A NOP that only carries a wait is read as the wait alone.
pub const WAIT_CARRIER: &str = "wait-carrier";
/// A write's comment is the name of another command.
pub const WRONG_COMMENT: &str = "wrong-comment";
/// A writer had to split a wait or round it up.
pub const WAIT_CHANGED: &str = "wait-changed";
/// A writer's dialect has no way to say a step.
pub const CANNOT_HOLD: &str = "cannot-hold";

/// The rules that a reader reports, besides [`GUESSED`], [`HIGH_SPEED`] and [`WRONG_COMMENT`].
pub const READING: [&str; 9] = [
    NOT_UNDERSTOOD,
    COUNT_MISMATCH,
    TABLE_LENGTH,
    PACKET_TYPE,
    TRUNCATED,
    MARKER_CLASH,
    UNROLLED,
    NOT_A_WRITE,
    WAIT_CARRIER,
];

pub(crate) fn error(rule: &str, span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(span, message).with_code(rule)
}

pub(crate) fn warning(rule: &str, span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::warning(span, message).with_code(rule)
}
