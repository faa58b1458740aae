//! How large an input may be. Each limit is far above real use, and a refusal names it.

/// Bytes in one file.
pub const MAX_FILE_BYTES: usize = 16 << 20;
/// Files in one spec, with its includes and base.
pub const MAX_FILES: usize = 256;
/// Levels of nesting in YAML, in an expression, and of includes, `like` and `run`.
pub const MAX_DEPTH: usize = 32;
/// YAML keys and values in one spec, after aliases and `like` are expanded.
pub const MAX_NODES: usize = 1_000_000;
/// Punctuation marks in one `[...]`, `{...}` or text, all of which the YAML parser may hold at once.
pub const MAX_PUNCTUATION: usize = 600_000;
/// Rows in one command, and elements in one array.
pub const MAX_ARRAY: usize = 4_096;
/// Bits in a field. One of more than 64 is an array of bytes.
pub const MAX_FIELD_BITS: u32 = 4_096;
/// Rows in one chip, after every array is expanded.
pub const MAX_ROWS: usize = 250_000;
/// Steps in all the sequences of a spec or panel, after `run` is expanded.
pub const MAX_STEPS: usize = 250_000;
/// Characters in a name.
pub const MAX_NAME: usize = 100;
/// Numbers, names and operators in one expression.
pub const MAX_EXPRESSION_TOKENS: usize = 500;
/// Locks on one chip.
pub const MAX_LOCKS: usize = 8;
/// Messages about one spec; past this, checking stops.
pub const MAX_DIAGNOSTICS: usize = 1_000;
/// Columns, and rows, in a frame memory.
pub const MAX_FRAME_SIDE: u16 = 4_096;
/// Pins that the chip drives.
pub(crate) const MAX_INPUTS: usize = 8;
