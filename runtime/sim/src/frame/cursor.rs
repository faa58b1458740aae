//! Where each pixel of a stream goes.

use regloom_spec::model::{FieldBits, FrameMemory, Switch};

use super::{Position, Registers};

/// The window, and the way that the address counters run through it. Arrays hold the column's part, then the row's.
pub(super) struct Window {
    first: Position,
    last: Position,
    /// The counter that steps with every pixel.
    fast_axis: usize,
    counts_down: [bool; 2],
    wraps: bool,
    /// How addresses become places in the memory.
    exchanged: bool,
    mirrored: [bool; 2],
    size: Position,
}

impl Window {
    /// A direction that is unknown is the plain one, and a side of the window that is unknown is the memory's.
    pub(super) fn new(spec: &FrameMemory, registers: &Registers<'_>) -> Self {
        let is_on = |switch: Switch| registers.bits(switch.bit).is_some_and(|bit| (bit == 1) != switch.negated);
        let (swapped, reversed) = (is_on(spec.swap_axes), [spec.reverse_columns, spec.reverse_rows].map(is_on));
        let size = [spec.width.into(), registers.0.chip().screen().map_or(1, |screen| registers.rows(screen))];
        // A fixed window changes how its counters count. Any other changes what their counts mean.
        let (fast_axis, counts_down, exchanged, mirrored) = match spec.fixed_window {
            true => (usize::from(swapped), reversed, false, [false; 2]),
            false => (0, [false; 2], swapped, reversed),
        };
        let side = |bits: FieldBits, default: usize| registers.bits(bits).map_or(default, |code| code as usize);
        let [columns, rows] = if exchanged { [size[1], size[0]] } else { size };
        Self {
            first: [side(spec.columns[0], 0), side(spec.rows[0], 0)],
            last: [side(spec.columns[1], columns - 1), side(spec.rows[1], rows - 1)],
            fast_axis,
            counts_down,
            wraps: !registers.holds(&spec.drops_surplus),
            exchanged,
            mirrored,
            size,
        }
    }

    /// The address of its first pixel.
    pub(super) fn start(&self) -> Position {
        [0, 1].map(|axis| if self.counts_down[axis] { self.last[axis] } else { self.first[axis] })
    }

    /// The next address, and whether a line ends before it.
    pub(super) fn after(&self, mut address: Position) -> (Option<Position>, bool) {
        for axis in [self.fast_axis, 1 - self.fast_axis] {
            let count = address[axis];
            let next = match self.counts_down[axis] {
                true => (count > self.first[axis]).then(|| count - 1),
                false => (count < self.last[axis]).then(|| count + 1),
            };
            address[axis] = next.unwrap_or(self.start()[axis]);
            if next.is_some() {
                return (Some(address), axis != self.fast_axis);
            }
        }
        (self.wraps.then_some(address), true)
    }

    /// Where an address is in the memory, unless it lies outside.
    pub(super) fn index_of(&self, [column, row]: Position) -> Option<usize> {
        let place = if self.exchanged { [row, column] } else { [column, row] };
        let [x, y] = [0, 1].map(|axis| {
            let from_end = (self.size[axis] - 1).checked_sub(place[axis])?;
            Some(if self.mirrored[axis] { from_end } else { place[axis] })
        });
        Some(y? * self.size[0] + x?)
    }
}
