//! A frame memory of one-bit pixels.

use super::frame_memory::commands_of;
use super::{Code, CommandId, Erratum, Expression, FieldBits, Shows};

/// A `frame_memory` whose format is `mono`. A byte is a column of eight pixels, with the top one in bit 0, and each
/// eight rows are a page.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MonoMemory {
    /// Plain text; may be empty.
    pub doc: String,
    /// Where the datasheet describes it.
    pub source: Option<String>,
    /// Its columns.
    pub width: u16,
    /// Its rows of pixels, which are a whole number of pages.
    pub height: u16,
    /// How many rows are driven, where a setting cuts them to the panel's height.
    pub rows_in_use: Option<Expression>,
    /// The stream that takes pixels, from where the last ones ended.
    pub write: CommandId,
    /// The stream that gives them back, from the same place.
    pub read: Option<CommandId>,
    /// The window's first and last column. Writing the first moves the cursor there.
    pub columns: [FieldBits; 2],
    /// The window's first and last page, likewise.
    pub pages: [FieldBits; 2],
    /// The codes that make bytes fill the window a page at a time.
    pub with: Vec<(FieldBits, Code)>,
    /// When they fill it a column at a time.
    pub swap_axes: Option<Expression>,
    /// When columns count from the right as bytes are stored.
    pub reverse_columns: Option<Expression>,
    /// A way of addressing without a window.
    pub page_mode: Option<PageMode>,
    /// When pixels are stored; always, if absent.
    pub only_when: Option<Expression>,
    /// Whether the pixels outlast a hardware or software reset.
    pub kept_on_reset: bool,
    /// How the panel shows the memory.
    pub shows: Shows,
    /// Where the datasheet contradicts itself about it.
    pub errata: Vec<Erratum>,
}

impl MonoMemory {
    /// The rows of a page.
    pub const PAGE_ROWS: u16 = 8;

    /// The bits that place a window, in the order of writing.
    pub fn window_bits(&self) -> impl Iterator<Item = FieldBits> {
        self.columns.into_iter().chain(self.pages)
    }

    /// The commands that hold those, each once.
    pub fn window_commands(&self) -> Vec<CommandId> {
        commands_of(self.window_bits())
    }

    /// The commands that hold the codes in [`with`](Self::with), each once.
    pub fn setting_commands(&self) -> Vec<CommandId> {
        commands_of(self.with.iter().map(|(bits, _)| *bits))
    }
}

/// Addressing in which bytes run along one page, and start it again at its end.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PageMode {
    /// When it applies.
    pub when: Expression,
    /// The cursor's column, after a write to a command that this names.
    pub column: Expression,
    /// Its page, likewise.
    pub page: Expression,
}
