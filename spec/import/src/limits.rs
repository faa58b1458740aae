//! How large init code may be. Each limit is far above real use, and a message names the one that was passed.

pub use regloom_spec::limits::MAX_FILE_BYTES;

/// Lines in a file.
pub const MAX_LINES: usize = 2_500_000;
/// Bytes in one line.
pub const MAX_LINE_BYTES: usize = 2 << 20;
/// Tokens in a C source or device tree, after its macros are expanded.
pub const MAX_TOKENS: usize = 2_000_000;
/// The same for Python and for Rust, whose parsers keep more of each.
pub const MAX_PYTHON_TOKENS: usize = 1_000_000;
pub const MAX_RUST_TOKENS: usize = 300_000;
/// Operators in one expression of Python.
pub const MAX_CHAIN: usize = 1_000;
/// Levels of brackets, operators, `#if` blocks, or macros within macros.
pub const MAX_NESTING: usize = 100;
/// Helper functions within helper functions.
pub const MAX_CALL_DEPTH: usize = 24;
/// Statements and expressions within each other, through all running calls.
pub const MAX_DEPTH: usize = 250;
/// Turns of one loop with the loops inside it, and its operations, since it last came to a new row of a table.
pub const MAX_LOOP_TURNS: usize = 120_000;
pub const MAX_LOOP_WORK: usize = 2_500_000;
/// Turns of a loop that sends only data, such as pixels. A longer one is reported and left out.
pub const MAX_FILL_TURNS: usize = 10_000;
/// Turns of a loop with no condition of its own, once it may have been left at run time.
pub(crate) const MAX_OPEN_TURNS: usize = 1_000;
/// Expressions evaluated and values copied while running one file, and what each of its tokens adds to that.
pub const MAX_WORK: usize = 12_000_000;
pub const WORK_PER_TOKEN: usize = 12;
/// Variables, elements and members that exist at one time.
pub const MAX_CELLS: usize = 2_500_000;
/// The size of what the code sends, in numbers. Each step counts as six more.
pub const MAX_HELD: usize = 4_000_000;
/// Panels of one driver.
pub const MAX_PANELS: usize = 512;
/// Other branches of unknown `#if` conditions that are read as tables of their own.
pub const MAX_VARIANTS: usize = 24;
/// Steps in all the tables of a file, and in one export.
pub const MAX_STEPS: usize = 500_000;
/// Microseconds in one delay: about 71 minutes.
pub const MAX_DELAY_US: u64 = u32::MAX as u64;
/// Findings that are kept for one table.
pub const MAX_FINDINGS: usize = 1_000;
/// The headers that are opened for one file, and the size of each.
pub(crate) const MAX_HEADERS: usize = 16;
pub(crate) const MAX_HEADER_BYTES: u64 = 256 << 10;
