//! Figures, and the Markdown table that shows them.

use std::fmt;
use std::time::Duration;

/// One measurement of regloom beside one of something else, as a line of the table.
pub struct Line(String);

impl Line {
    pub fn new(what: impl fmt::Display, ours: Figure, beside: impl fmt::Display, theirs: Figure) -> Self {
        Self(format!("| {what} | {ours} | {beside} | {theirs} | {} |\n", ratio(ours, theirs)))
    }
}

/// Our figure as a share of the other; for times, how many times faster or slower.
fn ratio(ours: Figure, theirs: Figure) -> String {
    match (ours, ours.value() / theirs.value()) {
        (Figure::Time(_), ratio @ ..=1.0) => format!("{:.2}x faster", 1.0 / ratio),
        (Figure::Time(_), ratio) => format!("{ratio:.2}x slower"),
        (_, ratio) => format!("{ratio:.2}x"),
    }
}

/// A measured amount. Less is better.
#[derive(Clone, Copy)]
pub enum Figure {
    Time(Duration),
    /// Bytes of memory.
    Memory(u64),
    /// Bytes of flash.
    Flash(u64),
    Count(u64),
}

impl Figure {
    fn value(self) -> f64 {
        match self {
            Self::Time(time) => time.as_secs_f64(),
            Self::Memory(amount) | Self::Flash(amount) | Self::Count(amount) => amount as f64,
        }
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Time(time) if time.as_secs() == 0 => write!(f, "{} ms", time.as_millis()),
            Self::Time(time) => write!(f, "{:.2} s", time.as_secs_f64()),
            Self::Memory(bytes) => write!(f, "{} MB", grouped((bytes + 500_000) / 1_000_000)),
            Self::Flash(bytes) => write!(f, "{} B", grouped(bytes)),
            Self::Count(count) => f.write_str(&grouped(count)),
        }
    }
}

/// A number with commas between its thousands.
pub fn grouped(number: u64) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", grouped(number / 1000), number % 1000) }
}

pub fn render(lines: &[Line]) -> String {
    let head = "| What | regloom | Beside | Its figure | Ratio |\n|---|--:|---|--:|--:|\n";
    lines.iter().fold(head.to_owned(), |table, line| table + &line.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ratio_of_times_says_which_side_is_faster() {
        let time = |ms| Figure::Time(Duration::from_millis(ms));
        assert_eq!(ratio(time(250), time(1000)), "4.00x faster");
        assert_eq!(ratio(time(1100), time(1000)), "1.10x slower");
        assert_eq!(ratio(Figure::Count(250), Figure::Count(1000)), "0.25x");
    }
}
