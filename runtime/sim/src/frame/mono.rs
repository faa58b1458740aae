//! A frame memory of one-bit pixels.

use regloom_spec::model::{
    CommandId, Element, Expression, FieldBits, MonoMemory, PageMode, ResetKind, Target, Variable,
};

use super::{Position, Registers};
use crate::{ChipState, Memory};

const PAGE_ROWS: usize = MonoMemory::PAGE_ROWS as usize;

/// The pixels that such a chip holds.
#[derive(Clone, Debug, Default)]
pub(super) struct MonoFrame {
    /// Page by page; `None` where unknown. Empty until something is drawn.
    bytes: Vec<Option<u8>>,
    /// The column and the page of the next byte.
    cursor: Position,
    /// Why the pixels cannot be known.
    pub(super) fault: Option<&'static str>,
}

impl MonoFrame {
    /// A lit pixel is white.
    pub(super) fn stored(&self, index: usize, width: usize) -> Option<[u8; 3]> {
        let (column, row) = (index % width, index / width);
        let byte = self.bytes.get(row / PAGE_ROWS * width + column).copied().flatten()?;
        Some([(byte >> (row % PAGE_ROWS) & 1) * 0xFF; 3])
    }

    /// Moves on by `count` bytes, and gives the index of each that is within the memory, unless the way is not known.
    fn advance(&mut self, spec: &MonoMemory, state: &ChipState, count: usize) -> Option<Vec<Option<usize>>> {
        let (registers, width, pages) =
            (Registers(state), usize::from(spec.width), usize::from(spec.height) / PAGE_ROWS);
        let side = |bits: FieldBits, default: usize| registers.bits(bits).map_or(default, |code| code as usize);
        let mut first = [side(spec.columns[0], 0), side(spec.pages[0], 0)];
        let mut last = [side(spec.columns[1], width - 1), side(spec.pages[1], pages - 1)];
        let is_swapped = registers.holds(&spec.swap_axes);
        if let Some(mode) = page_mode(spec, state) {
            let start = registers.number(&mode.column).unwrap_or(0) as usize;
            (first, last) = ([start, self.cursor[1]], [width - 1, self.cursor[1]]);
        } else if !is_swapped && spec.with.iter().any(|(bits, code)| registers.bits(*bits) != Some(*code)) {
            return None;
        }
        let is_reversed = registers.holds(&spec.reverse_columns);
        let step = |_| {
            let [column, page] = self.cursor;
            for axis in if is_swapped { [1, 0] } else { [0, 1] } {
                let has_room = self.cursor[axis] < last[axis];
                self.cursor[axis] = if has_room { self.cursor[axis] + 1 } else { first[axis] };
                if has_room {
                    break;
                }
            }
            (column < width && page < pages)
                .then(|| page * width + if is_reversed { width - 1 - column } else { column })
        };
        Some((0..count).map(step).collect())
    }
}

fn page_mode<'a>(spec: &'a MonoMemory, state: &ChipState) -> Option<&'a PageMode> {
    spec.page_mode.as_ref().filter(|mode| state.holds(&mode.when) == Some(true))
}

fn names(state: &ChipState, expression: &Expression, command: CommandId) -> bool {
    expression.variables().into_iter().any(|variable| match variable {
        Variable::Code(field) => state.chip().parts(field).iter().any(|it| it.command == command),
        Variable::State(id) => state.chip()[command].targets().any(|target| target == Target::State(id)),
        _ => false,
    })
}

impl Memory for MonoFrame {
    fn command(&mut self, state: &ChipState, element: Element) {
        let (Some(spec), registers) = (&state.chip().mono_memory, Registers(state)) else { return };
        let moved = match page_mode(spec, state) {
            Some(mode) => [&mode.column, &mode.page]
                .map(|it| registers.number(it).filter(|_| names(state, it, element.command)).map(|at| at as usize)),
            None => [spec.columns[0], spec.pages[0]]
                .map(|it| registers.bits(it).filter(|_| it.command == element.command).map(|at| at as usize)),
        };
        self.cursor = [0, 1].map(|axis| moved[axis].unwrap_or(self.cursor[axis]));
    }

    fn write(&mut self, state: &ChipState, element: Element, data: &[u8]) {
        let Some(spec) = &state.chip().mono_memory else { return };
        let is_barred = spec.only_when.as_ref().is_some_and(|condition| state.holds(condition) == Some(false));
        if element.command != spec.write || data.is_empty() || is_barred {
            return;
        }
        let Some(places) = self.advance(spec, state, data.len()) else {
            return self.fault = Some("pixels were sent in a way of addressing that the spec does not describe");
        };
        self.bytes.resize(usize::from(spec.width) * usize::from(spec.height) / PAGE_ROWS, None);
        for (place, byte) in places.into_iter().zip(data) {
            place.into_iter().for_each(|place| self.bytes[place] = Some(*byte));
        }
    }

    fn read(&mut self, state: &ChipState, element: Element, buffer: &mut [u8]) -> bool {
        let spec = state.chip().mono_memory.as_ref().filter(|spec| spec.read == Some(element.command));
        let Some(places) = spec.and_then(|spec| self.advance(spec, state, buffer.len())) else { return false };
        for (place, slot) in places.into_iter().zip(buffer) {
            *slot = place.and_then(|place| *self.bytes.get(place)?).unwrap_or(0);
        }
        true
    }

    fn reset(&mut self, state: &ChipState, kind: ResetKind) {
        let old = std::mem::take(self);
        if kind != ResetKind::PowerOn && state.chip().mono_memory.as_ref().is_some_and(|spec| spec.kept_on_reset) {
            (self.bytes, self.fault) = (old.bytes, old.fault);
        }
    }
}
