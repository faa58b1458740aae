//! A display controller's frame memory, as its spec's `frame_memory` describes it.

mod cursor;
#[cfg(feature = "mipidsi")]
mod mipidsi;
mod mono;
mod picture;
mod pixel;
mod read;
mod scan;
mod tearing;

use std::any::Any;

use regloom_spec::model::{self, Chip, Code, Element, Expression, FieldBits, Glass, Panel, ResetKind, Screen};

use self::cursor::Window;
#[cfg(feature = "mipidsi")]
pub use self::mipidsi::SimInterface;
use self::mono::MonoFrame;
pub use self::picture::Picture;
use self::pixel::Decoder;
pub use self::tearing::SimTearingPin;
use crate::machine::Machine;
use crate::{ChipState, Error, Memory, Simulator};

impl Simulator {
    /// What the panel shows now. Pixels that were never written, or that a reset lost, are a grey chequerboard.
    ///
    /// A simulator that was made from a panel shows what that glass would, and any other the whole memory.
    ///
    /// Fails if the spec has no `frame_memory`, if another memory was attached, or if pixels were sent in a way that
    /// the spec does not describe.
    pub fn picture(&self) -> Result<Picture, Error> {
        self.with(|machine| Snapshot::of(machine)).picture()
    }
}

/// The part of the chip's outputs that a panel's glass is on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct View {
    size: (usize, usize),
    glass: Glass,
    is_described: bool,
}

impl View {
    pub(crate) fn of(panel: &Panel) -> Option<Self> {
        let size = panel.drawing.as_ref().map(|drawing| (drawing.width.into(), drawing.height.into()))?;
        Some(Self { size, glass: panel.glass.unwrap_or_default(), is_described: panel.glass.is_some() })
    }
}

/// All that a picture is made from.
#[derive(Clone, Debug)]
pub(crate) struct Snapshot {
    frame: Option<Frame>,
    mono: Option<MonoFrame>,
    state: ChipState,
    view: Option<View>,
}

impl Snapshot {
    pub(crate) fn of(machine: &Machine) -> Self {
        let memory = machine.memory.as_deref().map(|memory| memory as &dyn Any);
        let frame = memory.and_then(|memory| memory.downcast_ref().cloned());
        let mono = memory.and_then(|memory| memory.downcast_ref().cloned());
        Self { frame, mono, state: machine.state.clone(), view: machine.view }
    }

    pub(crate) fn picture(&self) -> Result<Picture, Error> {
        let (chip, registers, view) = (self.state.chip(), &Registers(&self.state), self.view.as_ref());
        Err(Error::NotInSpec(match (chip.screen(), &self.frame, &self.mono) {
            (None, ..) => format!("{} has no `frame_memory` in its spec, so there is no picture", chip.name()),
            (_, None, None) => "another memory was attached, so there is no picture".into(),
            (_, Some(Frame { fault: Some(fault), .. }), _) | (_, _, Some(MonoFrame { fault: Some(fault), .. })) => {
                format!("the picture is unknown: {fault}")
            }
            (Some(screen), Some(frame), _) => {
                let format = chip.frame_memory.as_ref().map_or(model::ColorFormat::Rgb888, |it| it.stored_format());
                let stored = |index| frame.stored(index).map(|pixel| pixel::to_rgb888(pixel, format));
                return Ok(scan::picture(stored, screen, registers, view));
            }
            (Some(screen), _, Some(mono)) => {
                return Ok(scan::picture(|index| mono.stored(index, screen.width.into()), screen, registers, view));
            }
        }))
    }
}

/// A column and a row.
type Position = [usize; 2];

/// The pixels that a chip holds.
#[derive(Clone, Debug, Default)]
pub(crate) struct Frame {
    /// Row by row, with red in the high bits; `None` where unknown. Empty until something is drawn.
    pixels: Vec<Option<u32>>,
    /// The data pins of the parallel bus that the chip is on, if it is on one.
    pub(crate) bus_width: Option<u8>,
    /// The address of the next pixel, or `None` once the window is full and takes no more.
    cursor: Option<Position>,
    /// The first bytes of a pixel.
    partial: Vec<u8>,
    /// The bytes of a pixel that are still to be read, last first.
    unread: Vec<u8>,
    /// Pixels that wait for the rest of their group of lines, with their indexes.
    held: Vec<(usize, u32)>,
    held_lines: u16,
    /// Why the pixels cannot be known.
    fault: Option<&'static str>,
}

impl Frame {
    /// The memory that a chip starts with.
    pub(crate) fn of(chip: &Chip) -> Option<Box<dyn Memory>> {
        let mono = || chip.mono_memory.is_some().then(|| Box::new(MonoFrame::default()) as _);
        chip.frame_memory.is_some().then(|| Box::new(Self::default()) as _).or_else(mono)
    }

    fn stored(&self, index: usize) -> Option<u32> {
        self.pixels.get(index).copied().flatten()
    }

    fn take_pixel(&mut self, spec: &model::FrameMemory, window: &Window, decoder: &Decoder, bytes: &[u8]) {
        let Some(cursor) = self.cursor else { return };
        self.held.extend(window.index_of(cursor).map(|index| (index, decoder.decode(bytes))));
        let (next, ends_line) = window.after(cursor);
        self.cursor = next;
        self.held_lines += u16::from(ends_line);
        if spec.align == 1 || self.held_lines == spec.align {
            self.held_lines = 0;
            for (index, new) in self.held.drain(..) {
                self.pixels[index] = decoder.combine(self.pixels[index], new);
            }
        }
    }
}

impl Memory for Frame {
    fn command(&mut self, state: &ChipState, element: Element) {
        let (Some(spec), registers) = (&state.chip().frame_memory, Registers(state)) else { return };
        // A bus such as DSI cuts a stream into packets wherever it likes.
        if [spec.write_continue, spec.read.as_ref().and_then(|read| read.continues)].contains(&Some(element.command)) {
            return;
        }
        self.partial.clear();
        self.unread.clear();
        if spec.write == element.command {
            self.held.clear();
            self.held_lines = 0;
        }
        match spec.cursor {
            Some(cursor) => {
                for (axis, bits) in cursor.into_iter().enumerate().filter(|(_, bits)| bits.command == element.command) {
                    self.cursor.get_or_insert_default()[axis] = registers.bits(bits).unwrap_or(0) as usize;
                }
            }
            None if spec.write == element.command
                || spec.read.as_ref().is_some_and(|it| it.command == element.command) =>
            {
                self.cursor = Some(Window::new(spec, &registers).start())
            }
            None => {}
        }
    }

    fn write(&mut self, state: &ChipState, element: Element, data: &[u8]) {
        let (Some(spec), registers) = (&state.chip().frame_memory, Registers(state)) else { return };
        let takes_pixels = [Some(spec.write), spec.write_continue].contains(&Some(element.command));
        let is_barred = spec.only_when.as_ref().is_some_and(|condition| state.holds(condition) == Some(false));
        if !takes_pixels || data.is_empty() || is_barred {
            return;
        }
        let decoder = match Decoder::new(spec, &registers, self.bus_width.unwrap_or(8)) {
            Ok(decoder) => decoder,
            Err(fault) => return self.fault = Some(fault),
        };
        if self.cursor.is_none() && spec.cursor.is_some() && self.pixels.is_empty() {
            return self.fault = Some("pixels were sent before their address was set");
        }
        let window = Window::new(spec, &registers);
        self.pixels.resize(usize::from(spec.width) * usize::from(spec.height), None);
        let mut bytes = std::mem::take(&mut self.partial);
        decoder.unpack(data, &mut bytes);
        let mut pixels = bytes.chunks_exact(decoder.pixel_bytes());
        pixels.by_ref().for_each(|pixel| self.take_pixel(spec, &window, &decoder, pixel));
        self.partial = pixels.remainder().to_vec();
    }

    fn read(&mut self, state: &ChipState, element: Element, buffer: &mut [u8]) -> bool {
        self.read_pixels(state, element, buffer).is_some()
    }

    fn reset(&mut self, state: &ChipState, kind: ResetKind) {
        let old = std::mem::take(self);
        self.bus_width = old.bus_width;
        if kind != ResetKind::PowerOn && state.chip().frame_memory.as_ref().is_some_and(|spec| spec.kept_on_reset) {
            (self.pixels, self.fault) = (old.pixels, old.fault);
        }
    }
}

/// The chip's settings, as the spec's roles ask for them.
struct Registers<'a>(&'a ChipState);

impl Registers<'_> {
    fn bits(&self, bits: FieldBits) -> Option<Code> {
        self.0.code(bits.field_ref()).map(|code| bits.of(code))
    }

    /// Whether a condition is there, and known to be true.
    fn holds(&self, condition: &Option<Expression>) -> bool {
        condition.as_ref().and_then(|condition| self.0.holds(condition)) == Some(true)
    }

    /// The value of an expression, if it is known, kept within 0 and `u32::MAX`.
    fn number(&self, expression: &Expression) -> Option<u32> {
        self.0.evaluate(expression).map(|value| value as u32)
    }

    /// The rows that have addresses.
    fn rows(&self, screen: Screen<'_>) -> usize {
        let in_use = screen.rows_in_use.and_then(|rows| self.number(rows));
        in_use.unwrap_or(u32::MAX).clamp(1, screen.height.into()) as usize
    }
}
