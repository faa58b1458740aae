//! A panel's glass, and where a driver draws for it.

use super::{Chip, CommandId, Expression, Panel, Shows};

/// Where the glass sits on the chip's outputs, and what it does to their picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Glass {
    /// The first column of the memory that it shows, while the chip mirrors nothing.
    pub column: u16,
    /// The first row.
    pub row: u16,
    /// Whether red and blue change places.
    pub bgr: bool,
    /// Whether it shows each colour's opposite.
    pub inverted: bool,
    /// Whether the memory's columns run from right to left.
    pub mirrored: bool,
    /// Whether its rows run from the bottom up.
    pub flipped: bool,
    /// How many of the memory's last columns and rows have no address, as the module is wired.
    pub unused: (u16, u16),
}

/// What a driver needs to draw on a panel after its `init`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Drawing {
    /// The first column of the memory that is seen.
    pub column: u16,
    /// The first row.
    pub row: u16,
    /// The columns that are seen.
    pub width: u16,
    /// The rows.
    pub height: u16,
    /// Whether an upright picture runs through the memory's columns from the right.
    pub reverse_columns: bool,
    /// Whether it runs through the rows from the bottom.
    pub reverse_rows: bool,
    /// What the commands for the direction and the format hold, where that is known.
    pub settings: Vec<(CommandId, Vec<u8>)>,
}

/// What memories of colour and of one-bit pixels have in common.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Screen<'a> {
    /// The memory's columns.
    pub width: u16,
    /// Its rows of pixels.
    pub height: u16,
    /// How many rows are driven, where a setting cuts them to the panel's height.
    pub rows_in_use: Option<&'a Expression>,
    /// How the panel shows the memory.
    pub shows: &'a Shows,
}

impl Panel {
    /// Its chip, with only as much frame memory as the module's wiring leaves.
    pub fn wired_chip(&self) -> Chip {
        let mut chip = self.chip.clone();
        if let Some((memory, glass)) = chip.frame_memory.as_mut().zip(self.glass) {
            (memory.width, memory.height) = (memory.width - glass.unused.0, memory.height - glass.unused.1);
        }
        chip
    }
}

impl Chip {
    /// What it shows, if its spec has a `frame_memory` of either kind.
    pub fn screen(&self) -> Option<Screen<'_>> {
        let color = self.frame_memory.as_ref().map(|it| (it.width, it.height, &it.rows_in_use, &it.shows));
        let mono = self.mono_memory.as_ref().map(|it| (it.width, it.height, &it.rows_in_use, &it.shows));
        let (width, height, rows_in_use, shows) = color.or(mono)?;
        Some(Screen { width, height, rows_in_use: rows_in_use.as_ref(), shows })
    }
}
