//! What generated code says about a panel.

use super::placement::{fits, is_within};
use super::{Area, FrameMemory, MonoMemory};
use crate::RangeError;

/// A panel on the chip `C`: the part of the memory that it shows, which way round, and the settings that its init
/// leaves. A panel's generated crate has one as `PANEL`.
pub struct Panel<C: FrameMemory> {
    pub(super) glass: Glass,
    pub(super) settings: C::Settings,
}

/// The same for a chip with one-bit pixels.
pub struct MonoPanel<C: MonoMemory> {
    pub(super) glass: Glass,
    pub(super) settings: C::Settings,
}

/// Where a panel lies in the memory, and how an upright picture runs through it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Glass {
    pub(super) area: Area,
    pub(super) reverse_columns: bool,
    pub(super) reverse_rows: bool,
    /// The memory's last columns and rows that have no address.
    pub(super) unused: (u16, u16),
}

impl Glass {
    const fn on(area: Area) -> Self {
        Self { area, reverse_columns: false, reverse_rows: false, unused: (0, 0) }
    }
}

impl<C: FrameMemory> Panel<C> {
    /// The whole memory, with the settings of a reset.
    pub const WHOLE: Self =
        Self { glass: Glass::on(Area::new(0, 0, C::GEOMETRY.width, C::GEOMETRY.height)), settings: C::SETTINGS };

    /// A panel that shows `area` of the memory's own columns and rows.
    ///
    /// Fails if that is empty, reaches past the memory or breaks the chip's alignment.
    pub const fn new(area: Area) -> Result<Self, RangeError> {
        if fits(C::GEOMETRY, area) {
            Ok(Self { glass: Glass::on(area), settings: C::SETTINGS })
        } else {
            Err(RangeError)
        }
    }

    /// Says that the module's wiring leaves only this much of the memory, so that a mirrored picture counts back from there.
    ///
    /// Fails if that is more than the chip has, or the panel reaches past it.
    pub const fn with_memory(mut self, columns: u16, rows: u16) -> Result<Self, RangeError> {
        if columns > C::GEOMETRY.width || rows > C::GEOMETRY.height || !is_within(self.glass.area, columns, rows) {
            return Err(RangeError);
        }
        self.glass.unused = (C::GEOMETRY.width - columns, C::GEOMETRY.height - rows);
        Ok(self)
    }
}

impl<C: MonoMemory> MonoPanel<C> {
    /// The whole memory.
    pub const WHOLE: Self = Self { glass: Glass::on(Area::new(0, 0, C::WIDTH, C::HEIGHT)), settings: C::SETTINGS };

    /// A panel that shows `area` of the memory's own columns and rows. Fails if that is empty or reaches past them.
    pub const fn new(area: Area) -> Result<Self, RangeError> {
        let fits = area.pixel_count() > 0 && is_within(area, C::WIDTH, C::HEIGHT);
        if fits { Ok(Self { glass: Glass::on(area), settings: C::SETTINGS }) } else { Err(RangeError) }
    }

    /// The bytes that its display's buffer needs.
    pub const fn buffer_len(self) -> usize {
        let Area { y, width, height, .. } = self.glass.area;
        (y % 8 + height).div_ceil(8) as usize * width as usize
    }
}

macro_rules! shared {
    ($($panel:ident: $memory:ident),*) => {$(
        impl<C: $memory> $panel<C> {
            /// Says that an upright picture runs through the memory's columns from the right, or its rows from the bottom.
            #[must_use]
            pub const fn with_reversed(mut self, columns: bool, rows: bool) -> Self {
                (self.glass.reverse_columns, self.glass.reverse_rows) = (columns, rows);
                self
            }

            /// Gives the other fields of the commands that a display writes, such as the colour order.
            #[must_use]
            pub const fn with_settings(self, settings: C::Settings) -> Self {
                Self { glass: self.glass, settings }
            }

            /// The part of the memory that it shows.
            pub const fn area(self) -> Area {
                self.glass.area
            }
        }

        impl<C: $memory> Clone for $panel<C> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<C: $memory> Copy for $panel<C> {}

        impl<C: $memory> core::fmt::Debug for $panel<C> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($panel)).field("area", &self.glass.area).finish_non_exhaustive()
            }
        }
    )*};
}

shared!(Panel: FrameMemory, MonoPanel: MonoMemory);
