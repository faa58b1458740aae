//! Sequences and dictionaries in the machine's memory.

use regloom_spec::Span;

use super::{NONE, boolean, is_none, number};
use crate::c::event::Happening;
use crate::c::machine::Machine;
use crate::c::machine::memory::{Block, Shape};
use crate::c::machine::value::{Int, Place, Pointer, Trust, Value};
use crate::c::origin::Cause;
use crate::c::syntax::{Expression, Form};
use crate::limits::MAX_CELLS;
use crate::rule;
use crate::script::Operation;

/// What a block is to a script, and what its cells hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::c::machine) enum Sort {
    #[default]
    Other,
    List,
    Tuple,
    Bytes,
    ByteArray,
    /// A string, as its UTF-8.
    Text,
    /// A `memoryview`: a sequence, a start and a length.
    View,
    /// A start, a step and a length.
    Range,
    /// Keys and values in turn.
    Dict,
    /// A sequence, and the index of its current item.
    Iterator,
    /// The scope around it or, for an object, its class; then named cells.
    Scope,
    Class,
    Object,
    /// Its index, its scope, how it binds, and a default for each parameter.
    Function,
    /// A function and its object.
    Bound,
    /// An object, and the class after which its members are looked for.
    Super,
}

impl Sort {
    pub(super) fn is_bytes(self) -> bool {
        matches!(self, Self::Bytes | Self::ByteArray | Self::View)
    }

    pub(super) fn is_list(self) -> bool {
        matches!(self, Self::List | Self::Tuple)
    }

    pub(super) fn is_sequence(self) -> bool {
        self.is_bytes() || self.is_list() || matches!(self, Self::Text | Self::Range)
    }
}

pub(super) fn handle(block: u32) -> Value {
    Value::Pointer(Place { block, index: 0 }.into())
}

impl<'a> Machine<'a> {
    pub(super) fn sort(&self, value: Value) -> Sort {
        value.block().and_then(|block| self.memory.block(block)).map_or(Sort::Other, |block| block.sort)
    }

    pub(super) fn make(&mut self, sort: Sort, items: &[Value]) -> Value {
        if !self.has_room(items.len() as i64 + self.memory.size as i64) || !self.spend(items.len(), self.span) {
            return Value::UNKNOWN;
        }
        let (shape, len, cells) = (Shape::List, items.len() as u32, Vec::with_capacity(items.len()));
        let block = self.memory.add(Block { shape, sort, len, cells, ..Block::default() });
        items.iter().for_each(|item| _ = self.memory.push(block, "", Default::default(), *item));
        handle(block)
    }

    /// Zeros cost nothing until they are read, so a frame buffer is free.
    pub(super) fn zeros(&mut self, sort: Sort, len: Int) -> Value {
        if !len.is_usable() || len.value < 0 || !self.has_room(len.value) {
            return Value::UNKNOWN;
        }
        let block = Block { shape: Shape::List, sort, len: len.value as u32, ..Block::default() };
        handle(self.memory.add(block)).doubted(len.trust, len.origin)
    }

    /// Refuses the file unless this many values fit.
    pub(super) fn has_room(&mut self, values: i64) -> bool {
        if values > MAX_CELLS as i64 {
            self.refuse(self.blamed(), format!("the code's variables pass the limit of {MAX_CELLS} values"));
        }
        self.refusal.is_none()
    }

    /// A cell of a block, as it is.
    pub(super) fn slot(&self, whole: Value, index: u32) -> Value {
        whole.block().map_or(Value::UNKNOWN, |block| self.memory.value(Place { block, index }))
    }

    /// How far a value can be trusted: a sequence may be one of several, or have grown on one side of a branch.
    pub(super) fn trust(&self, value: Value) -> Trust {
        match value {
            Value::Int(int) => int.trust,
            Value::Pointer(Pointer { is_picked, place, .. }) => {
                let fill = self.memory.block(place.block).map_or(Trust::Unknown, |block| block.fill);
                fill.max(if is_picked { Trust::Assumed } else { Trust::Known })
            }
            _ => Trust::Known,
        }
    }

    /// A value that is trusted no more than those that it comes from.
    pub(super) fn derived(&mut self, mut value: Value, sources: &[Value]) -> Value {
        for source in sources {
            value = match (self.trust(*source), source) {
                (Trust::Known, _) => value,
                (trust, Value::Int(int)) => value.doubted(trust, int.origin),
                (trust, _) => value.doubted(trust, self.origins.named(Cause::Choice, "")),
            };
        }
        value
    }

    /// The block, first cell and length of a sequence that has cells.
    fn window(&self, whole: Value) -> Option<(u32, u32, u32)> {
        let part = |index| self.slot(whole, index).int().value as u32;
        let block = whole.block()?;
        match self.sort(whole) {
            Sort::View => Some((self.slot(whole, 0).block()?, part(1), part(2))),
            Sort::Range => None,
            sort if sort.is_sequence() || sort == Sort::Dict => Some((block, 0, self.memory.block(block)?.len)),
            _ => None,
        }
    }

    pub(super) fn length(&self, whole: Value) -> Option<i64> {
        let len = match self.sort(whole) {
            Sort::Range => self.slot(whole, 2).int().value,
            Sort::Dict => i64::from(self.window(whole)?.2) / 2,
            _ => self.window(whole)?.2.into(),
        };
        (self.trust(whole) <= Trust::Assumed).then_some(len)
    }

    /// An item, or a dictionary's key, without the doubt that is on the whole.
    pub(super) fn nth(&mut self, whole: Value, index: i64) -> Value {
        let index = if self.sort(whole) == Sort::Dict { 2 * index } else { index };
        let Some((block, first, _)) = self.window(whole) else {
            let (start, step) = (self.slot(whole, 0).int().value, self.slot(whole, 1).int().value);
            return number(start.wrapping_add(step.wrapping_mul(index)));
        };
        let item = self.load_cell(Place { block, index: first + index as u32 });
        if self.sort(whole) == Sort::Text { self.make(Sort::Text, &[item]) } else { item }
    }

    /// All items, without the doubt that is on the whole. A string gives its bytes.
    pub(super) fn bare_items(&mut self, whole: Value) -> Option<Vec<Value>> {
        let len = self.length(whole).filter(|len| self.has_room(*len) && self.spend(*len as usize, self.span))?;
        if self.sort(whole) == Sort::Text {
            return Some((0..len as u32).map(|index| self.slot(whole, index)).collect());
        }
        Some((0..len).map(|index| self.nth(whole, index)).collect())
    }

    pub(super) fn all_items(&mut self, whole: Value) -> Option<Vec<Value>> {
        let mut items = self.bare_items(whole)?;
        for item in &mut items {
            let own = if self.sort(whole) == Sort::Text { self.make(Sort::Text, &[*item]) } else { *item };
            *item = self.derived(own, &[whole]);
        }
        Some(items)
    }

    pub(super) fn string_of(&mut self, text: Value) -> Option<String> {
        let bytes = self.bare_items(text).filter(|_| self.sort(text) == Sort::Text)?;
        String::from_utf8(bytes.iter().map(|byte| byte.int().value as u8).collect()).ok()
    }

    pub(super) fn new_string(&mut self, text: &str) -> Value {
        self.make(Sort::Text, &text.bytes().map(|byte| number(byte.into())).collect::<Vec<_>>())
    }

    /// Where a number, or the first one in a sequence, is written.
    pub(super) fn place_of(&self, mut value: Value) -> Option<Span> {
        for _ in 0..3 {
            value = if self.sort(value).is_sequence() { self.slot(value, 0) } else { value };
        }
        self.origins.reason(value.int().origin).span.filter(|_| value.int().trust == Trust::Known)
    }

    /// Notes where a number is written, unless it comes from somewhere already.
    pub(super) fn placed(&mut self, value: Value, span: Span) -> Value {
        match value {
            Value::Int(int) if int.trust == Trust::Known && !int.origin.is_some() && self.frame().site.is_none() => {
                Int { origin: self.origins.at(Cause::Name, "", span), ..int }.into()
            }
            _ => value,
        }
    }

    pub(super) fn listed(&mut self, sort: Sort, written: &'a [Expression<'a>]) -> Value {
        let (mut items, mut spread, mut row) = (Vec::with_capacity(written.len()), Vec::new(), Span::default());
        for item in written {
            if let Form::Dynamic(star) = &item.form
                && star.operation == Operation::Spread
            {
                spread.push(self.evaluate(&star.operands[0]));
                let Some(more) = self.bare_items(spread[spread.len() - 1]) else { return Value::UNKNOWN };
                items.extend(more);
                self.has_room(items.len() as i64);
                continue;
            }
            // The items of one line share a place.
            row = if row.line == item.span.line { row } else { item.span };
            let value = self.evaluate(item);
            items.push(self.placed(value, row));
        }
        let list = self.make(sort, &items);
        self.derived(list, &spread)
    }

    pub(super) fn literal_text(&mut self, sort: Sort, pieces: &'a [Expression<'a>]) -> Value {
        let mut items = Vec::new();
        for piece in pieces {
            let Form::Text(bytes) = &piece.form else { continue };
            let first = self.placed(number(0), piece.span).int();
            if self.has_room((items.len() + bytes.len()) as i64) {
                items.extend(bytes.iter().map(|byte| Value::from(Int { value: (*byte).into(), ..first })));
            }
        }
        self.make(sort, &items)
    }

    /// A value as a byte string holds it.
    pub(super) fn as_byte(&mut self, value: Value) -> Value {
        let int = value.int();
        if !matches!(value, Value::Int(_)) || is_none(value) {
            return self.fault("this is not a number, so it cannot be a byte");
        }
        if int.is_usable() && !(0..=0xFF).contains(&int.value) {
            let message = format!("{} does not fit a byte, and becomes {}", int.value, int.value & 0xFF);
            self.report(rule::warning(rule::TRUNCATED, self.span, message));
        }
        if int.is_usable() { Int { bits: 64, is_signed: true, ..int.byte(0) }.into() } else { value }
    }

    pub(super) fn dictionary(&mut self, pairs: &[Value]) -> Value {
        let dictionary = self.make(Sort::Dict, &[]);
        pairs.chunks_exact(2).for_each(|pair| self.set_item(dictionary, pair[0], pair[1]));
        dictionary
    }

    /// The cell of a key's value. The outer `None` is for a key that cannot be compared.
    pub(super) fn entry(&mut self, dictionary: Value, key: Value) -> Option<Option<u32>> {
        for index in 0..self.length(dictionary)? as u32 {
            if self.equal(self.slot(dictionary, 2 * index), key).integer()? == 1 {
                return Some(Some(2 * index + 1));
            }
        }
        (self.trust(key) <= Trust::Assumed).then_some(None)
    }

    /// An index counted from the front, if it is known and in range.
    fn index_in(&mut self, whole: Value, index: Value) -> Option<i64> {
        let (len, index) = (self.length(whole)?, index.integer()?);
        let position = if index < 0 { index + len } else { index };
        if !(0..len).contains(&position) {
            self.fault(format!("the index is {index}, but the length is {len}"));
            return None;
        }
        Some(position)
    }

    pub(super) fn item(&mut self, whole: Value, index: Value) -> Value {
        let item = match self.sort(whole) {
            Sort::Dict => self.entry(whole, index).flatten().map(|cell| self.slot(whole, cell)),
            _ => self.index_in(whole, index).map(|position| self.nth(whole, position)),
        };
        // One of the named arguments that an unseen caller passes.
        if item.is_none()
            && self.sort(whole) == Sort::Dict
            && self.trust(whole) == Trust::Assumed
            && let Some(name) = self.string_of(index)
        {
            let name = self.intern(name);
            return self.outer(name, Trust::Unknown);
        }
        self.derived(item.unwrap_or(Value::UNKNOWN), &[whole, index])
    }

    /// Reports a change to one of several sequences or objects, since the others are not followed.
    pub(super) fn note_change(&mut self, whole: Value) {
        if matches!(whole, Value::Pointer(Pointer { is_picked: true, .. })) && self.sort(whole) != Sort::Dict {
            let (start, origin) = (self.events.len(), self.origins.named(Cause::Branch, ""));
            self.emit(Happening::Doubt, self.span);
            self.assume_since(start, origin);
        }
    }

    pub(super) fn set_item(&mut self, whole: Value, index: Value, value: Value) {
        self.note_change(whole);
        let Some((block, first, _)) = self.window(whole) else { return self.opaque += 1 };
        let sort = self.sort(whole);
        let value = if sort.is_bytes() { self.as_byte(value) } else { value };
        let value = self.derived(value, &[index]);
        let cell = match sort {
            Sort::Dict => match self.entry(whole, index) {
                Some(None) => return self.append(block, [index, value]),
                found => found.flatten(),
            },
            _ => self.index_in(whole, index).map(|position| first + position as u32),
        };
        match cell {
            Some(index) => _ = self.store(Place { block, index }.into(), value),
            None => self.forget(Value::Object(block), Trust::Unknown),
        }
    }

    /// The start, step and length of a slice.
    fn bounds(&self, whole: Value, [from, to, step]: [Value; 3]) -> Option<(i64, i64, i64)> {
        let (len, step) = (self.length(whole)?, if is_none(step) { 1 } else { step.integer().filter(|it| *it != 0)? });
        let (low, high) = if step > 0 { (0, len) } else { (-1, len - 1) };
        let bound = |index: Value, default| match index.integer()? {
            _ if is_none(index) => Some(default),
            index => Some(if index < 0 { index + len } else { index }.clamp(low, high)),
        };
        let (from, to) =
            if step > 0 { (bound(from, low)?, bound(to, high)?) } else { (bound(from, high)?, bound(to, low)?) };
        Some((from, step, steps_between(from, to, step)))
    }

    pub(super) fn cut(&mut self, whole: Value, parts: [Value; 3]) -> Value {
        let Some((from, step, len)) = self.bounds(whole, parts).filter(|bounds| self.has_room(bounds.2)) else {
            return Value::UNKNOWN;
        };
        let sort = self.sort(whole);
        let part = match self.window(whole) {
            // Rust's slices are views too.
            Some((block, first, _)) if step == 1 && (sort == Sort::View || self.is_rust()) => {
                self.make(Sort::View, &[handle(block), number(i64::from(first) + from), number(len)])
            }
            _ => {
                let own = |machine: &mut Self, at| match sort {
                    Sort::Text => machine.slot(whole, at as u32),
                    _ => machine.nth(whole, at),
                };
                let items: Vec<Value> = (0..len).map(|at| own(self, from + at * step)).collect();
                self.make(if matches!(sort, Sort::View | Sort::Range) { Sort::List } else { sort }, &items)
            }
        };
        self.derived(part, &[whole, parts[0], parts[1], parts[2]])
    }

    /// Assigns to a slice. One of another length moves what follows it.
    pub(super) fn splice(&mut self, whole: Value, parts: [Value; 3], value: Value) {
        self.note_change(whole);
        let Some((block, first, total)) = self.window(whole) else { return self.opaque += 1 };
        let value = self.derived(value, &parts);
        let Some(((from, step, len), mut items)) = self.bounds(whole, parts).zip(self.all_items(value)) else {
            return self.forget(Value::Object(block), Trust::Unknown);
        };
        if self.sort(whole).is_bytes() && !self.is_rust() {
            items = items.into_iter().map(|item| self.as_byte(item)).collect();
        }
        if items.len() as i64 != len {
            if step != 1 || self.sort(whole) == Sort::View {
                self.fault("the two sides of this assignment differ in length");
                return self.forget(Value::Object(block), Trust::Unknown);
            }
            items.extend((from + len..total.into()).map(|at| self.nth(whole, at)).collect::<Vec<_>>());
            self.memory.set_len(block, from as u32 + items.len() as u32);
        }
        self.spend(items.len(), self.span);
        for (item, at) in items.into_iter().zip(0..) {
            self.store(Place { block, index: first + (from + at * step) as u32 }.into(), item);
        }
    }

    pub(super) fn unpack(&mut self, whole: Value, count: Value) -> Value {
        let Some(items) = self.all_items(whole) else { return Value::UNKNOWN };
        if !is_none(count) && items.len() as i64 != count.int().value {
            return self.fault(format!("{} values are wanted here, but there are {}", count.int().value, items.len()));
        }
        self.make(Sort::List, &items)
    }

    pub(super) fn iterate(&mut self, items: Value) -> Value {
        let len = self.length(items).filter(|_| self.sort(items) != Sort::Range).unwrap_or(0);
        self.make(Sort::Iterator, &[items, number(-1), number(len)])
    }

    pub(super) fn advance(&mut self, iterator: Value, span: Span) -> Value {
        let (items, index) = (self.slot(iterator, 0), self.slot(iterator, 1).int().value + 1);
        let Some((block, len)) = iterator.block().zip(self.length(items)) else { return Value::UNKNOWN };
        self.memory.settle(Place { block, index: 1 }, number(index));
        // A new row of a table gives the loop that walks it a new budget.
        if let (true, Some(budget)) = (index < self.slot(iterator, 2).int().value, &mut self.budget)
            && budget.span == span
        {
            (budget.turns, budget.work) = (0, self.work);
        }
        self.derived(boolean(index < len), &[items])
    }

    pub(super) fn current(&mut self, iterator: Value) -> Value {
        let items = self.slot(iterator, 0);
        if self.length(items).is_none() { Value::UNKNOWN } else { self.item_or_key(items, self.slot(iterator, 1)) }
    }

    fn item_or_key(&mut self, items: Value, index: Value) -> Value {
        let item = self.nth(items, index.int().value.max(0));
        self.derived(item, &[items])
    }

    /// What a function from outside may have filled is no longer known.
    pub(super) fn spoil(&mut self, buffer: Value) {
        const SMALL: u32 = 4096;
        let is_mutable = matches!(self.sort(buffer), Sort::ByteArray | Sort::View);
        match self.window(buffer).filter(|_| is_mutable) {
            Some((block, first, len @ ..SMALL)) if self.spend(len as usize, self.span) => {
                (first..first + len).for_each(|index| _ = self.store(Place { block, index }.into(), Value::UNKNOWN))
            }
            Some((block, ..)) => self.forget(Value::Object(block), Trust::Unknown),
            None => {}
        }
    }

    /// Adds to the end of a list or a `bytearray`.
    pub(super) fn extend(&mut self, whole: Value, items: Option<Vec<Value>>) -> Value {
        self.note_change(whole);
        match (whole.block(), items) {
            (Some(block), Some(mut items)) => {
                if self.sort(whole).is_bytes() {
                    items = items.into_iter().map(|item| self.as_byte(item)).collect();
                }
                if self.has_room((self.memory.size + items.len()) as i64) {
                    self.append(block, items);
                }
            }
            (Some(block), None) => self.forget(Value::Object(block), Trust::Unknown),
            _ => {}
        }
        NONE
    }
}

/// The length of `range(from, to, step)`.
pub(super) fn steps_between(from: i64, to: i64, step: i64) -> i64 {
    let (distance, step) = ((i128::from(to) - i128::from(from)) * i128::from(step.signum()), i128::from(step).abs());
    ((distance.max(0) + step - 1) / step).try_into().unwrap_or(i64::MAX)
}
