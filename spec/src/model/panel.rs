//! Panels: a chip with the glass's size, video timing and init sequence.

use super::{About, Bus, Chip, Drawing, Glass, Sequence, Supplies, VideoFigure};
use crate::Span;

/// One panel.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Panel {
    /// Its name and doc.
    pub about: About,
    /// Its controller. Its `sources` hold the panel's file too.
    pub chip: Chip,
    /// Its width and height in pixels.
    pub size: Option<(u32, u32)>,
    /// Its glass, if the file describes that.
    pub glass: Option<Glass>,
    /// How to draw on it, if it fits in its chip's frame memory.
    pub drawing: Option<Drawing>,
    /// The bus that carries its commands.
    pub bus: Option<Bus>,
    /// Its supply voltages, and other inputs of its chip's formulas.
    pub supplies: Supplies,
    /// Its number of DSI lanes.
    pub lanes: Option<u8>,
    /// Bits per pixel on the video link.
    pub bpp: Option<u8>,
    /// Its video timing. A panel that has this has a size.
    pub video: Option<VideoTiming>,
    /// Where its video timing is written.
    pub video_span: Option<Span>,
    /// `init`, then `exit` if it has one.
    pub sequences: Vec<Sequence>,
}

impl Panel {
    /// Its video mode, if it has video timing.
    pub fn video_mode(&self) -> Option<VideoMode> {
        let ((width, height), timing) = self.size.zip(self.video)?;
        Some(VideoMode { lanes: self.lanes, bpp: self.bpp, ..VideoMode::new(width, height, timing) })
    }

    /// The pixel clock of its video mode.
    pub fn pixel_clock_hz(&self) -> Option<u64> {
        self.video_mode().map(|mode| mode.pixel_clock_hz())
    }
}

/// A picture's size and timing, and the link that carries it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct VideoMode {
    /// Visible pixels in a line.
    pub width: u32,
    /// Visible lines.
    pub height: u32,
    /// The frame rate and blanking.
    pub timing: VideoTiming,
    /// The number of DSI lanes; `None` on another bus.
    pub lanes: Option<u8>,
    /// Bits per pixel on the link.
    pub bpp: Option<u8>,
}

impl VideoMode {
    /// A mode that says nothing of its link.
    pub fn new(width: u32, height: u32, timing: VideoTiming) -> Self {
        Self { width, height, timing, lanes: None, bpp: None }
    }

    /// Pixels in a line and lines in a frame, with the blanking.
    pub fn totals(&self) -> (u64, u64) {
        let total = |visible: u32, blanking: Blanking| {
            [visible, blanking.sync, blanking.back_porch, blanking.front_porch].into_iter().map(u64::from).sum()
        };
        (total(self.width, self.timing.horizontal), total(self.height, self.timing.vertical))
    }

    /// Pixels per second with the blanking, to the nearest whole number.
    pub fn pixel_clock_hz(&self) -> u64 {
        let (line, frame) = self.totals();
        (line as f64 * frame as f64 * self.timing.hz).round() as u64
    }

    /// Bits per second on each DSI lane, rounded up.
    pub fn lane_bps(&self) -> Option<u64> {
        let lanes = self.lanes.filter(|lanes| *lanes > 0)?;
        Some(self.pixel_clock_hz().saturating_mul(self.bpp?.into()).div_ceil(lanes.into()))
    }

    /// One figure, in the units of [`VideoFigure`].
    pub fn figure(&self, figure: VideoFigure) -> Option<f64> {
        let VideoTiming { hz, horizontal, vertical } = self.timing;
        Some(match figure {
            VideoFigure::Width => self.width.into(),
            VideoFigure::Height => self.height.into(),
            VideoFigure::Hsync => horizontal.sync.into(),
            VideoFigure::Hbp => horizontal.back_porch.into(),
            VideoFigure::Hfp => horizontal.front_porch.into(),
            VideoFigure::Vsync => vertical.sync.into(),
            VideoFigure::Vbp => vertical.back_porch.into(),
            VideoFigure::Vfp => vertical.front_porch.into(),
            VideoFigure::FrameRate => hz,
            VideoFigure::PixelClock => self.pixel_clock_hz() as f64,
            VideoFigure::LaneRate => self.lane_bps()? as f64,
            VideoFigure::Lanes => self.lanes?.into(),
            VideoFigure::Bpp => self.bpp?.into(),
        })
    }
}

/// The frame rate and blanking of a video mode.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct VideoTiming {
    /// Frames per second.
    pub hz: f64,
    /// Blanking along a line, in pixels.
    pub horizontal: Blanking,
    /// Blanking down a frame, in lines.
    pub vertical: Blanking,
}

/// The blanking on one axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Blanking {
    /// The width of the sync pulse.
    pub sync: u32,
    /// The back porch, without the pulse.
    pub back_porch: u32,
    /// The front porch.
    pub front_porch: u32,
}
