//! The chip's outside: timing, buses, video limits and non-volatile memory.

use std::ops::RangeInclusive;
use std::time::Duration;

use super::{CommandId, ControlByte, Expression, FieldRef, Frames, Quantity, StrobeTiming};
use crate::Severity;

/// The timing of the reset pin, which is active low.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ResetTiming {
    /// The least time for which it must be low.
    pub pulse: Duration,
    /// How long drivers hold it low, which is no less.
    pub hold: Duration,
    /// The time from its release to the first command.
    pub wait: Duration,
    /// More about it; may be empty.
    pub doc: String,
    /// Where the datasheet says so.
    pub source: Option<String>,
}

/// The least time between two events. Like every time in the model, it is at most `u32::MAX` microseconds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Wait {
    /// What starts the clock.
    pub after: Event,
    /// What must wait.
    pub before: Event,
    /// For how long.
    pub time: Duration,
    /// When it applies, judged at `after`, with its fields written and before its side effects.
    pub when: Option<Expression>,
    /// Why; may be empty.
    pub doc: String,
    /// Where the datasheet says so.
    pub source: Option<String>,
}

/// One end of a [`Wait`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Event {
    /// The reset pin: its release as `after`, its pulse as `before`.
    Reset,
    /// Any write as `after`; any read or write as `before`.
    Any,
    /// This command.
    Command(CommandId),
}

/// A kind of bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Bus {
    /// SPI with a data/command pin.
    Spi4,
    /// SPI with 9-bit words.
    Spi3,
    /// SPI whose first byte says index or data.
    SpiStartByte,
    /// Parallel, with read and write strobes.
    I8080,
    /// Parallel, with an enable strobe.
    M6800,
    /// Plain I2C registers.
    I2c,
    /// Plain SPI registers.
    Spi,
    /// MIPI DSI.
    Dsi,
    /// Parallel video, which carries no commands.
    Rgb,
}

impl Bus {
    /// Every kind.
    pub const ALL: [Self; 9] = [
        Self::Spi4,
        Self::Spi3,
        Self::SpiStartByte,
        Self::I8080,
        Self::M6800,
        Self::I2c,
        Self::Spi,
        Self::Dsi,
        Self::Rgb,
    ];
    pub(crate) const NAMES: [&str; 9] =
        ["spi4", "spi3", "spi_start_byte", "i8080", "m6800", "i2c", "spi", "dsi", "rgb"];

    /// Its name in a spec.
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// The bus with this name, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|bus| bus.name().eq_ignore_ascii_case(name))
    }
}

/// A bus that the chip has. What does not apply to its kind is empty or 0.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Interface {
    /// Its kind.
    pub bus: Bus,
    /// More about it; may be empty.
    pub doc: String,
    /// Where the datasheet describes it.
    pub source: Option<String>,
    /// The fastest clock for writing.
    pub max_write_clock: Option<Quantity>,
    /// The fastest clock for reading.
    pub max_read_clock: Option<Quantity>,
    /// Limits on the times of a write.
    pub write_timing: StrobeTiming,
    /// Limits on the times of a read.
    pub read_timing: StrobeTiming,
    /// The limits that a read of a stream, such as pixels, has on top of those.
    pub stream_read_timing: StrobeTiming,
    /// Clocks or read strobes before the data of a read.
    pub read_dummy: u8,
    /// Parallel widths, in bits.
    pub widths: Vec<u8>,
    /// For some of those widths, the mask of the pins that carry addresses and parameters.
    pub register_pins: Vec<(u8, u32)>,
    /// The start byte that writes the index, with ID = 0.
    pub start_byte: u8,
    /// How locked commands are read over SPI.
    pub indexed_read: Option<IndexedRead>,
    /// Seven-bit I2C addresses.
    pub addresses: Vec<u8>,
    /// Bits set in the register address of a read.
    pub read_flag: u16,
    /// Bits set in the register address of a write.
    pub write_flag: u16,
    /// Bits set in the register address of an access to several rows.
    pub increment_flag: u16,
    /// DSI lane counts.
    pub lanes: Vec<u8>,
    /// Whether it takes generic DSI packets as well as DCS ones.
    pub generic: bool,
    /// The lane counts that the registers leave possible; the first entry that holds decides.
    pub lane_setting: Vec<LaneSetting>,
    /// How commands travel on it, where that is more than the flags above can say.
    pub frames: Option<Frames>,
    /// What stands for the data/command signal on I2C.
    pub control_byte: Option<ControlByte>,
    /// Whether nothing can be read on it.
    pub write_only: bool,
}

impl Interface {
    /// A bus with nothing special.
    pub(crate) fn bare(bus: Bus) -> Self {
        Self {
            bus,
            doc: String::new(),
            source: None,
            max_write_clock: None,
            max_read_clock: None,
            write_timing: StrobeTiming::default(),
            read_timing: StrobeTiming::default(),
            stream_read_timing: StrobeTiming::default(),
            read_dummy: 0,
            widths: Vec::new(),
            register_pins: Vec::new(),
            start_byte: 0,
            indexed_read: None,
            addresses: Vec::new(),
            read_flag: 0,
            write_flag: 0,
            increment_flag: 0,
            lanes: Vec::new(),
            generic: false,
            lane_setting: Vec::new(),
            frames: None,
            control_byte: None,
            write_only: false,
        }
    }
}

/// Reading a command one parameter at a time. Both fields are in one command.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct IndexedRead {
    /// The field that turns it on.
    pub enable: FieldRef,
    /// The field that selects the parameter.
    pub index: FieldRef,
    /// The index of the first parameter.
    pub first: u16,
}

/// Register values that select a number of DSI lanes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LaneSetting {
    /// The register values.
    pub when: Expression,
    /// The counts that they allow.
    pub lanes: Vec<u8>,
}

/// A figure of a video mode: pixels, lines, hertz, bits per second or a count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum VideoFigure {
    Width,
    Height,
    Hsync,
    Hbp,
    Hfp,
    Vsync,
    Vbp,
    Vfp,
    FrameRate,
    PixelClock,
    LaneRate,
    Lanes,
    Bpp,
}

impl VideoFigure {
    /// Every figure, with its name in a spec.
    pub const ALL: [(Self, &str); 13] = [
        (Self::Width, "width"),
        (Self::Height, "height"),
        (Self::Hsync, "hsync"),
        (Self::Hbp, "hbp"),
        (Self::Hfp, "hfp"),
        (Self::Vsync, "vsync"),
        (Self::Vbp, "vbp"),
        (Self::Vfp, "vfp"),
        (Self::FrameRate, "frame_rate"),
        (Self::PixelClock, "pixel_clock"),
        (Self::LaneRate, "lane_rate"),
        (Self::Lanes, "lanes"),
        (Self::Bpp, "bpp"),
    ];

    /// Its name in a spec.
    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }
}

/// A limit on a figure of the video mode, or on a sum of figures.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct VideoLimit {
    /// The figures that are added up.
    pub of: Vec<VideoFigure>,
    /// The least. On horizontal figures, a quantity in seconds limits their duration.
    pub min: Option<Quantity>,
    /// The most, likewise.
    pub max: Option<Quantity>,
    /// What it must be a multiple of.
    pub multiple_of: Option<u32>,
    /// The only values allowed, unless empty.
    pub one_of: Vec<u32>,
    /// The bus that it applies to; every one, if absent.
    pub bus: Option<Bus>,
    /// When it applies, over [`Variable::Video`](super::Variable::Video).
    pub when: Option<Expression>,
    /// How bad it is to break it.
    pub severity: Severity,
    /// Why; may be empty.
    pub doc: String,
    /// Where the datasheet says so.
    pub source: Option<String>,
}

/// Non-volatile memory, burnt by the commands with `burns_nvm`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Nvm {
    /// More about it; may be empty.
    pub doc: String,
    /// Where the datasheet describes it.
    pub source: Option<String>,
    /// The field that holds the cell's address.
    pub address: FieldRef,
    /// The field that holds what to burn.
    pub data: FieldRef,
    /// What must hold for the burn to happen.
    pub key: Option<Expression>,
    /// The field that is set during a burn.
    pub busy: Option<FieldRef>,
    /// The documented cells.
    pub cells: Vec<NvmCell>,
}

/// One cell of non-volatile memory, or a run of them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NvmCell {
    /// Their addresses.
    pub addresses: RangeInclusive<u32>,
    /// What they hold; may be empty.
    pub doc: String,
    /// How often each can be burnt.
    pub writes: Option<u32>,
    /// The field, and the bits of it, that a reset loads from the cell.
    pub loads: Option<(FieldRef, RangeInclusive<u32>)>,
    /// The field that gains a set bit with each burn.
    pub counter: Option<FieldRef>,
}
