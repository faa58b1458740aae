//! Memory: blocks of typed cells, and a journal that can take back what a branch or a loop stored.
//!
//! A variable, an element and a member are each one cell. A cell that holds a struct or an array names another
//! block. Cells are made when they are first used, so implicit zeros cost nothing and a struct whose type is in a
//! missing header gains members as the code names them.

use std::rc::Rc;

use super::types::Kind;
use super::value::{Place, Trust, Value};
use crate::c::origin::Origin;

/// The length of an array whose end is not known.
pub(super) const UNSIZED: u32 = 1 << 20;
/// A block costs as much memory as this many cells.
const BLOCK_COST: usize = 3;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Shape {
    /// The variables of one call.
    #[default]
    Frame,
    Array,
    /// An array that is a string.
    Text,
    /// An array that grows, and is passed by reference.
    List,
    /// A struct, with its definition if that is known.
    Record(Option<u16>),
}

#[derive(Clone, Copy)]
pub(super) struct Cell<'a> {
    pub name: &'a str,
    pub value: Value,
    pub kind: Kind,
    /// The mark for which it was last journalled.
    stamp: u32,
}

#[derive(Clone, Default)]
pub(super) struct Block<'a> {
    pub shape: Shape,
    pub sort: super::dynamic::Sort,
    pub cells: Vec<Cell<'a>>,
    /// An array's elements: their number, their type and their own dimensions.
    pub len: u32,
    pub element: Kind,
    pub inner: Option<Rc<[u32]>>,
    /// How far the zero in a cell that was never stored to can be trusted.
    pub fill: Trust,
    /// The cell that holds it.
    pub home: Option<Place>,
    /// The row of a table that it is, or is a part of. For the table itself, its first row.
    pub row: Origin,
    pub is_table: bool,
    /// Whether it stands for memory that the file does not show.
    pub is_implied: bool,
    /// The mark under which it was made. Stores to it are journalled only under later ones.
    pub born: u32,
}

/// A point to which stores can be taken back.
pub(super) struct Mark {
    journal: usize,
    outer: u32,
}

#[derive(Default)]
pub(super) struct Memory<'a> {
    blocks: Vec<Block<'a>>,
    /// Each changed cell with its old value. A list's length is the cell `LENGTH`.
    journal: Vec<(Place, Value)>,
    epoch: u32,
    epochs: u32,
    /// The first block of the running call.
    base: u32,
    /// The blocks below this may be pointed to from older ones, and are never freed.
    kept: usize,
    /// The cells in use.
    pub size: usize,
}

const LENGTH: u32 = u32::MAX;

impl<'a> Memory<'a> {
    pub fn add(&mut self, block: Block<'a>) -> u32 {
        self.size += BLOCK_COST + block.cells.len();
        // A part is as old as its whole, whenever it is first used.
        let born = block.home.and_then(|home| self.block(home.block)).map_or(self.epoch, |whole| whole.born);
        let is_held_by_older = block.home.is_some_and(|home| self.outlives_call(home));
        self.blocks.push(Block { born, ..block });
        if is_held_by_older {
            self.keep();
        }
        self.blocks.len() as u32 - 1
    }

    /// Adds a block that outlives every call and every mark.
    pub fn add_lasting(&mut self, block: Block<'a>) -> u32 {
        let id = self.add(block);
        self.blocks[id as usize].born = 0;
        self.keep();
        id
    }

    fn outlives_call(&self, place: Place) -> bool {
        place.block < self.base || (place.block as usize) < self.kept
    }

    pub fn keep(&mut self) {
        self.kept = self.blocks.len();
    }

    /// `None` for a block that a dangling pointer names.
    pub fn block(&self, id: u32) -> Option<&Block<'a>> {
        self.blocks.get(id as usize)
    }

    pub fn block_mut(&mut self, id: u32) -> Option<&mut Block<'a>> {
        self.blocks.get_mut(id as usize)
    }

    pub fn shape(&self, id: u32) -> Shape {
        self.block(id).map_or(Shape::Frame, |block| block.shape)
    }

    pub fn cell(&self, place: Place) -> Option<&Cell<'a>> {
        self.block(place.block)?.cells.get(place.index as usize)
    }

    pub fn value(&self, place: Place) -> Value {
        match self.block(place.block) {
            Some(list) if place.index == LENGTH => i64::from(list.len).into(),
            _ => self.cell(place).map_or(Value::UNKNOWN, |cell| cell.value),
        }
    }

    pub fn push(&mut self, block: u32, name: &'a str, kind: Kind, value: Value) -> Place {
        self.size += 1;
        let cells = &mut self.blocks[block as usize].cells;
        cells.push(Cell { name, value, kind, stamp: 0 });
        Place { block, index: cells.len() as u32 - 1 }
    }

    /// Ends the life of a frame's last variables.
    pub fn pop(&mut self, block: u32, len: usize) {
        let cells = &mut self.blocks[block as usize].cells;
        self.size -= cells.len().saturating_sub(len);
        cells.truncate(len);
    }

    /// Gives a cell the value that it is taken to have had all along.
    pub fn settle(&mut self, place: Place, value: Value) {
        if value.block().is_some_and(|block| block >= self.base) && self.outlives_call(place) {
            self.keep();
        }
        match self.block_mut(place.block) {
            Some(list) if place.index == LENGTH => list.len = value.int().value as u32,
            block => block.and_then(|block| block.cells.get_mut(place.index as usize)).into_iter().for_each(|cell| {
                cell.value = value;
            }),
        }
    }

    pub fn set(&mut self, place: Place, value: Value) {
        let (epoch, old) = (self.epoch, self.value(place));
        if let Some(block) = self.blocks.get_mut(place.block as usize).filter(|block| block.born < epoch) {
            let stamp = block.cells.get_mut(place.index as usize).map(|cell| std::mem::replace(&mut cell.stamp, epoch));
            self.journal.extend((stamp != Some(epoch)).then_some((place, old)));
        }
        self.settle(place, value);
    }

    pub fn set_len(&mut self, list: u32, len: u32) {
        self.set(Place { block: list, index: LENGTH }, i64::from(len).into());
    }

    /// Starts a call's blocks. What it returns goes to [`Self::leave`].
    pub fn enter(&mut self) -> u32 {
        std::mem::replace(&mut self.base, self.blocks.len() as u32)
    }

    /// Frees the call's blocks, unless something may still point to them.
    pub fn leave(&mut self, outer: u32, result: Value) {
        if result.block().is_none_or(|block| block < self.base) {
            let freed = self.blocks.drain(self.kept.max(self.base as usize).min(self.blocks.len())..);
            self.size -= freed.map(|block| BLOCK_COST + block.cells.len()).sum::<usize>();
        }
        self.base = outer;
    }

    pub fn mark(&mut self) -> Mark {
        self.epochs += 1;
        Mark { journal: self.journal.len(), outer: std::mem::replace(&mut self.epoch, self.epochs) }
    }

    /// The cells that were stored to since the mark, in order, each with what it holds now.
    pub fn changes(&self, mark: &Mark) -> Vec<(Place, Value)> {
        let mut changes: Vec<_> = self.journal[mark.journal..].iter().map(|(at, _)| (*at, self.value(*at))).collect();
        changes.sort_unstable_by_key(|(place, _)| *place);
        changes.dedup_by_key(|(place, _)| *place);
        changes
    }

    pub fn take_back(&mut self, mark: Mark) {
        while self.journal.len() > mark.journal {
            let Some((place, value)) = self.journal.pop() else { break };
            self.settle(place, value);
        }
        self.epoch = mark.outer;
    }

    /// Keeps what was stored. The mark around this one can still take it back.
    pub fn commit(&mut self, mark: Mark) {
        self.epoch = mark.outer;
        let mut kept = mark.journal;
        for at in mark.journal..self.journal.len() {
            if self.block(self.journal[at].0.block).is_some_and(|block| block.born < mark.outer) {
                self.journal.swap(kept, at);
                kept += 1;
            }
        }
        self.journal.truncate(kept);
    }

    pub fn is_list_length(place: Place) -> bool {
        place.index == LENGTH
    }
}
