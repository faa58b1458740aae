//! The order of bytes, and rows that are drawn wider than a word.

use std::borrow::Cow;
use std::ops::Range;

use super::{Cell, CellContent, Command, ResetValue, Row, word_to_bytes};

/// Which end of a row goes on the wire first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ByteOrder {
    /// The high byte.
    #[default]
    Big,
    /// The low byte.
    Little,
}

impl ByteOrder {
    /// Its name in a spec.
    pub fn name(self) -> &'static str {
        ["big", "little"][self as usize]
    }

    /// A word as it goes on the wire, in `len` bytes.
    pub fn bytes_of(self, word: u32, len: usize) -> impl Iterator<Item = u8> {
        word_to_bytes(if self == Self::Big { word } else { word.swap_bytes() >> (32 - 8 * len) }, len)
    }

    /// A word from its bytes on the wire.
    pub fn word_of(self, bytes: &[u8]) -> u32 {
        self.arrange(bytes.iter()).fold(0, |word, byte| word << 8 | u32::from(*byte))
    }

    /// Puts what has its high end first in the order of the wire, or back again.
    pub fn arrange<T>(self, mut items: impl DoubleEndedIterator<Item = T>) -> impl Iterator<Item = T> {
        std::iter::from_fn(move || if self == Self::Big { items.next() } else { items.next_back() })
    }
}

impl Command {
    /// For each row as the spec draws it, the ones of [`Command::rows`] that it makes.
    pub fn drawn_rows(&self) -> impl Iterator<Item = Range<usize>> {
        let mut end = 0;
        let sizes = self.row_words.iter().copied().chain(std::iter::repeat(1));
        sizes.map_while(move |words| {
            end += words;
            (end <= self.rows.len()).then_some(end - words..end)
        })
    }

    /// The command for showing, with its rows as they are drawn, up to 32 bits. They no longer match its bytes.
    pub fn as_drawn(&self) -> Cow<'_, Self> {
        if self.row_words.is_empty() {
            return Cow::Borrowed(self);
        }
        let word = (8 * self.byte_len() / self.rows.len()) as u32;
        let rows = self.drawn_rows().flat_map(|drawn| match &self.rows[drawn] {
            rows if rows.len() as u32 * word > 32 => rows.to_vec(),
            rows => {
                Vec::from_iter(self.byte_order.arrange(rows.iter().cloned()).reduce(|high, low| high.joined(low, word)))
            }
        });
        Cow::Owned(Self { rows: rows.collect(), row_words: Vec::new(), ..self.clone() })
    }
}

impl Row {
    /// Its number of bits.
    pub fn width(&self) -> u32 {
        self.cells.iter().map(|cell| cell.width).sum()
    }

    /// With a row of `word` bits after it.
    fn joined(mut self, low: Self, word: u32) -> Self {
        self.cells.iter_mut().for_each(|cell| cell.shift += word);
        let mut rest = low.cells.into_iter().peekable();
        if let (Some(above), Some(&below)) = (self.cells.last_mut(), rest.peek())
            && let Some(content) = above.continued_by(below)
        {
            *above = Cell { shift: below.shift, width: above.width + below.width, content };
            rest.next();
        }
        self.cells.extend(rest);
        for (high, low) in self.resets.iter_mut().zip(low.resets) {
            if let (ResetValue::Known(high) | ResetValue::Nvm(Some(high)), Some(low)) = (high, low.on_blank_part()) {
                *high = *high << word | low;
            }
        }
        self
    }
}

impl Cell {
    /// What it and the next cell down hold, if they are one run.
    fn continued_by(self, below: Self) -> Option<CellContent> {
        match (self.content, below.content) {
            (CellContent::Fixed(high), CellContent::Fixed(low)) => Some(CellContent::Fixed(high << below.width | low)),
            (CellContent::DontCare, CellContent::DontCare) => Some(CellContent::DontCare),
            (CellContent::Field { field, element, lowest_bit }, next) => {
                let lowest_bit = lowest_bit.checked_sub(below.width)?;
                Some(next).filter(|next| *next == CellContent::Field { field, element, lowest_bit })
            }
            _ => None,
        }
    }
}
