//! The rules that a driver can break, and the report of one that it did.

use std::fmt;
use std::str::FromStr;

use regloom_spec::{Diagnostic, Severity, Span, did_you_mean};
use serde::ser::{Serialize, SerializeMap, Serializer};

macro_rules! rules {
    ($($(#[$doc:meta])* $variant:ident = $name:literal,)*) => {
        /// A kind of fault. It prints, and parses, as its name in `regloom lint`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Rule {
            $($(#[$doc])* $variant,)*
        }

        impl Rule {
            /// Every rule.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Its name on the command line and in JSON.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

rules! {
    /// A command or a reset came sooner than the datasheet allows.
    WaitTooShort = "wait-too-short",
    /// A command was sent while another page was selected.
    WrongPage = "wrong-page",
    /// Init code ends on a page where the standard commands do not work.
    PageLeftSelected = "page-left-selected",
    /// Init code ends with the chip asleep or the display off.
    LeftDark = "left-dark",
    /// A guarded command was sent without its key.
    Locked = "locked",
    /// A command has more or fewer parameters than the datasheet lists.
    WrongLength = "wrong-length",
    /// A command that can only be read was written.
    ReadOnly = "read-only",
    /// A command that can only be written was read.
    WriteOnly = "write-only",
    /// A bit that the datasheet fixes has the other value.
    FixedBit = "fixed-bit",
    /// A field holds a code that has no meaning.
    ReservedValue = "reserved-value",
    /// A field holds a code beyond its range.
    OutOfRange = "out-of-range",
    /// A rule between fields is broken, or the chip is in no state to take the command.
    Constraint = "constraint",
    /// Non-volatile memory is burnt.
    NvmWrite = "nvm-write",
    /// Registers that the datasheet lacks are used.
    Undocumented = "undocumented",
    /// A read returned bits whose value the datasheet does not give.
    UnknownValue = "unknown-value",
    /// A page-select or unlock key belongs to another chip.
    WrongChip = "wrong-chip",
    /// The chip is set to another number of DSI lanes than the panel has.
    LaneCount = "lane-count",
    /// A write that turns the picture also swaps red and blue.
    ColourOrder = "colour-order",
    /// The bytes on a bus do not follow its protocol.
    Framing = "framing",
    /// A sequence's `check` or `poll` did not read what it expects.
    CheckFailed = "check-failed",
    /// Init code has a loop, macro or line whose meaning is not known.
    NotUnderstood = "not-understood",
    /// A row's count is missing, or disagrees with its data.
    CountMismatch = "count-mismatch",
    /// A table's declared count is not its length.
    TableLength = "table-length",
    /// A DSI packet type cannot hold its data, or the chip ignores it.
    PacketType = "packet-type",
    /// A number in init code does not fit where it is stored.
    Truncated = "truncated",
    /// A register has the value of one of its table's markers.
    MarkerClash = "marker-clash",
    /// Never reported: a loop is run like any other code.
    Unrolled = "unrolled",
    /// A read, or a write to a bridge, is left out of init code.
    NotAWrite = "not-a-write",
    /// A NOP that only carries a wait is read as the wait alone.
    WaitCarrier = "wait-carrier",
    /// A step of init code, or the lack of one, rests on a guess.
    Guessed = "guessed",
    /// Sleep-out or display-on is sent while the link is not in low-power mode.
    HighSpeed = "high-speed",
    /// A bus's clock or strobe is faster or slower than the chip takes.
    BusTiming = "bus-timing",
    /// A reset discards settings that are never sent again.
    LateReset = "late-reset",
    /// A window or the scrolling areas do not fit the frame memory.
    FrameArea = "frame-area",
    /// The pixel format is not one that the panel's bus can carry.
    PixelFormat = "pixel-format",
    /// A write's comment is the name of another command.
    WrongComment = "wrong-comment",
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A name that is no [`Rule`]'s.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownRule(String);

impl FromStr for Rule {
    type Err = UnknownRule;

    fn from_str(name: &str) -> Result<Self, UnknownRule> {
        let spelt = name.replace('_', "-");
        let rule = Self::ALL.iter().find(|rule| rule.name().eq_ignore_ascii_case(&spelt));
        rule.copied().ok_or_else(|| UnknownRule(name.into()))
    }
}

impl fmt::Display for UnknownRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = Rule::ALL.iter().map(|rule| rule.name()).collect();
        match did_you_mean(&self.0, names.iter().copied()) {
            Some(near) => write!(f, "there is no rule `{}`; did you mean `{near}`?", self.0),
            None => write!(f, "there is no rule `{}`; the rules are {}", self.0, names.join(", ")),
        }
    }
}

impl std::error::Error for UnknownRule {}

/// A broken rule: what happened, the datasheet's limit and the fix.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The rule.
    pub rule: Rule,
    /// An error means that the datasheet is plainly broken.
    pub severity: Severity,
    /// The step to blame, as an index into the timeline.
    pub step: Option<usize>,
    /// Where that step is written, if it came from a file.
    pub span: Option<Span>,
    /// What happened, with the datasheet's limit.
    pub message: String,
    /// Background.
    pub notes: Vec<String>,
    /// The datasheet's section.
    pub source: Option<String>,
    /// The likely fix.
    pub help: Option<String>,
    pub(crate) related: Vec<(Span, String)>,
    pub(crate) file: Option<String>,
}

impl Finding {
    pub(crate) fn new(rule: Rule, severity: Severity, message: impl Into<String>) -> Self {
        let (message, notes, related) = (message.into(), Vec::new(), Vec::new());
        Self { rule, severity, step: None, span: None, message, notes, source: None, help: None, related, file: None }
    }

    pub(crate) fn error(rule: Rule, message: impl Into<String>) -> Self {
        Self::new(rule, Severity::Error, message)
    }

    pub(crate) fn warning(rule: Rule, message: impl Into<String>) -> Self {
        Self::new(rule, Severity::Warning, message)
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub(crate) fn with_source(self, source: &Option<String>) -> Self {
        Self { source: source.clone(), ..self }
    }

    /// Adds background, unless it is empty, as a spec's docs may be.
    pub(crate) fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.extend(Some(note.into()).filter(|note| !note.is_empty()));
        self
    }

    pub(crate) fn with_related(mut self, span: Option<Span>, label: impl Into<String>) -> Self {
        self.related.extend(span.map(|span| (span, label.into())));
        self
    }

    /// What a reader of init code found.
    pub(crate) fn from_diagnostic(diagnostic: &Diagnostic) -> Self {
        let Diagnostic { severity, code, message, span, related, notes, help, .. } = diagnostic.clone();
        let rule = code.and_then(|code| code.parse().ok()).unwrap_or(Rule::NotUnderstood);
        Self { rule, severity, step: None, span, message, notes, source: None, help, related, file: None }
    }

    /// The finding as a message about the user's file.
    pub fn to_diagnostic(&self) -> Diagnostic {
        let mut diagnostic = Diagnostic::new(self.severity, self.span, &self.message).with_code(self.rule.name());
        diagnostic.related.extend(self.related.iter().filter(|(span, _)| Some(*span) != self.span).cloned());
        diagnostic.notes.clone_from(&self.notes);
        diagnostic.notes.extend(self.source.iter().map(|source| format!("datasheet: {source}")));
        diagnostic.help.clone_from(&self.help);
        diagnostic
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let severity = match self.severity {
            Severity::Note => "note",
            Severity::Warning => "warning",
            Severity::Error => "error",
        };
        write!(f, "{severity}[{}]", self.rule)?;
        if let Some(step) = self.step {
            // Counted from 1, as the runtime's errors are.
            write!(f, " at step {}", step + 1)?;
        }
        write!(f, ": {}", self.message)?;
        self.notes.iter().try_for_each(|note| write!(f, "\n  note: {note}"))?;
        self.source.iter().try_for_each(|source| write!(f, "\n  datasheet: {source}"))?;
        self.help.iter().try_for_each(|help| write!(f, "\n  help: {help}"))
    }
}

impl Serialize for Finding {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("rule", self.rule.name())?;
        map.serialize_entry("severity", &self.severity)?;
        map.serialize_entry("file", &self.file)?;
        map.serialize_entry("line", &self.span.map(|span| span.line))?;
        map.serialize_entry("column", &self.span.map(|span| span.column))?;
        map.serialize_entry("message", &self.message)?;
        map.serialize_entry("help", &self.help)?;
        map.serialize_entry("source", &self.source)?;
        map.serialize_entry("notes", &self.notes)?;
        map.end()
    }
}
