//! Finding the cell of an element or a member, and reading and writing it.

use super::Machine;
use super::memory::{Block, Shape, UNSIZED};
use super::types::{Base, Kind};
use super::value::{Int, Place, Pointer, Trust, Value};
use crate::c::origin::{Cause, Origin};
use crate::c::syntax::Operator;
use crate::c::verb::Pin;

/// Where a union notes the member that was used last.
const ACTIVE: &str = " active";

impl<'a> Machine<'a> {
    /// Makes the cell of an array's element, and says whether the array has it.
    pub(super) fn reach(&mut self, place: Place) -> bool {
        let Some(block) = self.memory.block(place.block) else { return false };
        let is_array = matches!(block.shape, Shape::Array | Shape::Text | Shape::List);
        let made = block.cells.len() as u32;
        if !is_array || place.index >= block.len || place.index < made {
            return place.index < if is_array { block.len } else { made };
        }
        let (element, inner, fill) = (block.element, block.inner.clone(), block.fill);
        if !self.spend((place.index - made) as usize, self.span) {
            return false;
        }
        for _ in made..=place.index {
            self.add_cell(place.block, "", element, inner.as_deref().unwrap_or_default(), fill);
        }
        true
    }

    pub(super) fn load(&mut self, pointer: Pointer) -> Value {
        let value = if pointer.view > 0 { self.load_bytes(pointer).into() } else { self.load_cell(pointer.place) };
        self.reading.is_picked |= pointer.is_picked;
        if pointer.is_picked { value.doubted(Trust::Picked, Origin::NONE) } else { value }
    }

    pub(super) fn load_cell(&mut self, place: Place) -> Value {
        let is_there = self.reach(place);
        if self.memory.block(place.block).is_some_and(|block| block.row.is_some()) {
            self.note_read(place, is_there);
        }
        match self.memory.value(place) {
            _ if !is_there => Value::UNKNOWN,
            Value::Object(block) if matches!(self.memory.shape(block), Shape::Array | Shape::Text) => {
                Value::Pointer(Place { block, index: 0 }.into())
            }
            value => value,
        }
    }

    pub(super) fn store(&mut self, pointer: Pointer, value: Value) -> Value {
        let (place, frame) = (pointer.place, self.frame());
        let is_local = place.block >= frame.doubt_floor;
        let value = if frame.doubt.is_some() && !is_local { value.doubted(Trust::Assumed, frame.doubt) } else { value };
        if pointer.view > 0 {
            let int = value.int().converted(8 * pointer.view, false);
            (0..pointer.view.into()).for_each(|at| self.store_byte(place, pointer.offset + at, int.byte(at)));
            return int.into();
        }
        let Some(cell) = self.reach(place).then(|| self.memory.cell(place).copied()).flatten() else { return value };
        match (value, cell.kind) {
            (Value::Object(from), Kind { base: Base::Record(_) | Base::Opaque, pointers: 0 }) => {
                let copy = self.copy(from, place);
                self.memory.set(place, copy);
                copy
            }
            (Value::Int(int), _) if matches!(cell.value, Value::Object(_)) && cell.kind != Kind::default() => {
                self.forget(cell.value, int.trust.max(Trust::Unknown));
                value
            }
            _ => {
                let value = self.convert(value, cell.kind);
                self.memory.set(place, value);
                value
            }
        }
    }

    /// A struct with its own arrays and structs, to be kept at `home`.
    fn copy(&mut self, from: u32, home: Place) -> Value {
        let Some(block) = self.memory.block(from).cloned() else { return Value::UNKNOWN };
        if block.shape == Shape::List || !self.spend(block.cells.len(), self.span) || !self.descend(self.span) {
            return Value::Object(from);
        }
        let parts: Vec<Value> = block.cells.iter().map(|cell| cell.value).collect();
        let id = self.memory.add(Block { home: Some(home), is_table: false, ..block });
        for (part, index) in parts.into_iter().zip(0..) {
            if let Value::Object(part) = part {
                let copy = self.copy(part, Place { block: id, index });
                self.memory.settle(Place { block: id, index }, copy);
            }
        }
        self.depth -= 1;
        Value::Object(id)
    }

    /// Trusts what a pointer or an object leads to no more than `trust`, as after a call that may have written it.
    pub(super) fn forget(&mut self, value: Value, trust: Trust) {
        let (block, first) = match value {
            Value::Pointer(pointer) => (pointer.place.block, pointer.place.index),
            Value::Object(block) => (block, 0),
            _ => return,
        };
        let Some(whole) = self.memory.block_mut(block) else { return };
        let is_one_cell = matches!((value, whole.shape), (Value::Pointer(_), Shape::Frame | Shape::Record(_)));
        let end = if is_one_cell { first + 1 } else { whole.cells.len() as u32 };
        whole.fill = if is_one_cell { whole.fill } else { whole.fill.max(trust) };
        if !self.spend(end.saturating_sub(first) as usize, self.span) || !self.descend(self.span) {
            return;
        }
        for place in (first..end).map(|index| Place { block, index }) {
            match self.memory.cell(place).map(|cell| (cell.value, cell.name)) {
                Some((part @ Value::Object(_), _)) => self.forget(part, trust),
                Some((int @ Value::Int(_), name)) => {
                    let origin = self.origins.named(Cause::Variable, name);
                    self.memory.set(place, int.doubted(trust, origin));
                }
                _ => {}
            }
        }
        self.depth -= 1;
    }

    /// The struct in a cell. One whose type is not known becomes a struct when the code first uses it as one.
    pub(super) fn record_at(&mut self, place: Place) -> Option<u32> {
        match self.reach(place).then(|| self.memory.value(place))? {
            Value::Object(block) if self.memory.shape(block) == Shape::Array => {
                self.record_at(Place { block, index: 0 })
            }
            Value::Object(block) => Some(block),
            // It was not known whether this is a struct or a pointer to one.
            Value::Pointer(to) if self.memory.block(to.place.block)?.is_implied && self.reach(to.place) => self
                .memory
                .value(to.place)
                .block()
                .filter(|inner| matches!(self.memory.shape(*inner), Shape::Record(_))),
            Value::Int(int) if self.memory.cell(place)?.kind.width().is_none() => {
                // The platform may fill in a struct of its own, wherever it is kept.
                let fill = if int.trust == Trust::Known { Trust::Assumed } else { int.trust.min(Trust::Unknown) };
                let fill = if fill > Trust::Assumed { Trust::Unknown } else { fill };
                Some(self.add_part(place, Block { shape: Shape::Record(None), fill, ..Block::default() }))
            }
            _ => None,
        }
    }

    /// Memory for a pointer that is not known to point to. All such pointers to a struct of the file share theirs.
    pub(super) fn implied(&mut self, element: Kind) -> Pointer {
        let known = element.record().and_then(|record| self.instances.get(&record).copied());
        let block = known.unwrap_or_else(|| {
            let (shape, len, fill) = (Shape::Array, UNSIZED, Trust::Unknown);
            self.memory.add_lasting(Block { shape, len, element, fill, is_implied: true, ..Block::default() })
        });
        self.instances.extend(element.record().map(|record| (record, block)));
        Place { block, index: 0 }.into()
    }

    /// The cell of a member, if the struct has it already or its definition does.
    pub(super) fn declared_member(&mut self, block: u32, name: &'a str) -> Option<Place> {
        let whole = self.memory.block(block)?;
        let found = whole.cells.iter().position(|cell| cell.name == name);
        self.work += whole.cells.len() / 16;
        let found = found.map(|index| Place { block, index: index as u32 });
        let Shape::Record(Some(record)) = whole.shape else { return found };
        if found.is_some() && !self.library.definition(record).is_union {
            return found;
        }
        let layout = self.layout(record);
        if let Some(index) = layout.fields.iter().position(|field| field.declaration.name == name) {
            return Some(self.field(block, record, index));
        }
        let nameless = layout.fields.iter().enumerate().filter(|(_, field)| field.declaration.name.is_empty());
        for (index, field) in nameless {
            if field.kind.record().is_some_and(|inner| self.has_field(inner, name, 0)) {
                let place = self.field(block, record, index);
                return self.record_at(place).and_then(|inner| self.declared_member(inner, name));
            }
        }
        found
    }

    fn has_field(&mut self, record: u16, name: &str, depth: usize) -> bool {
        self.layout(record).fields.iter().any(|field| match field.declaration.name {
            "" => depth < 8 && field.kind.record().is_some_and(|inner| self.has_field(inner, name, depth + 1)),
            own => own == name,
        })
    }

    /// The cell of a definition's field.
    pub(super) fn field(&mut self, block: u32, record: u16, index: usize) -> Place {
        let layout = self.layout(record);
        let field = &layout.fields[index];
        let name = if field.declaration.name.is_empty() { field.declaration.kind.name } else { field.declaration.name };
        let whole = self.memory.block(block);
        let found = whole.and_then(|whole| whole.cells.iter().position(|cell| cell.name == name));
        let (fill, is_implied) = whole.map_or((Trust::Unknown, false), |whole| (whole.fill, whole.is_implied));
        let place = found.map(|index| Place { block, index: index as u32 }).unwrap_or_else(|| {
            let place = self.add_cell(block, name, field.kind, &field.dimensions, fill);
            if is_implied
                && field.kind.pointers > 0
                && field.declaration.value.is_some()
                && self.pin_named(name) == Some(Pin::Reset)
            {
                // An optional reset pin is null until the board's settings give it, as most do.
                let origin = self.origins.named(Cause::Variable, name);
                self.memory.set(place, Int { value: 1, ..Int::with(Trust::Assumed, origin) }.into());
            } else if let Some(default) = &field.declaration.value {
                self.fill_for_good(place, default, Origin::NONE, is_implied && !field.declaration.kind.is_const);
            }
            place
        });
        if layout.is_union {
            self.switch_union(place, field.size);
        }
        place
    }

    /// Gives a union's member the bytes of the one that was used before it.
    fn switch_union(&mut self, member: Place, size: u32) {
        let found = self.memory.block(member.block).and_then(|all| all.cells.iter().position(|c| c.name == ACTIVE));
        let own = Value::from(i64::from(member.index));
        let Some(index) = found else {
            self.memory.push(member.block, ACTIVE, Kind::default(), own);
            return;
        };
        let note = Place { index: index as u32, ..member };
        let last = Place { index: self.memory.value(note).int().value as u32, ..member };
        if last == member {
            return;
        }
        self.memory.set(note, own);
        if let pointer @ (Value::Pointer(_) | Value::Function(_)) = self.memory.value(last) {
            self.store(member.into(), pointer);
            return;
        }
        let size = size.min(self.stride(last));
        for at in (0..size).take_while(|_| self.spend(1, self.span)).collect::<Vec<_>>() {
            let byte = self.load_byte(last, at);
            self.store_byte(member, at, byte);
        }
    }

    pub(super) fn member(&mut self, block: u32, name: &'a str) -> Pointer {
        if let Some(offered) = self.offered_member(block, name) {
            return offered;
        }
        if let Some(place) = self.declared_member(block, name) {
            return place.into();
        }
        let Some(whole) = self.memory.block(block) else { return Place { block, index: 0 }.into() };
        // Its values were given by position, and nothing says which is which.
        let is_nameless = whole.shape == Shape::List || whole.cells.first().is_some_and(|first| first.name.is_empty());
        let is_inherited = matches!(whole.shape, Shape::Record(Some(_)));
        let (fill, row) = (if is_nameless || is_inherited { Trust::Unknown } else { whole.fill }, whole.row);
        if is_nameless {
            self.note_unreadable(row);
            let apart = self.memory.add(Block::default());
            return self.add_cell(apart, name, Kind::default(), &[], fill).into();
        }
        self.add_cell(block, name, Kind::default(), &[], fill).into()
    }

    /// The integer's cell that holds a byte of what starts at `place`, and the byte's index in it.
    fn locate(&mut self, mut place: Place, mut offset: u32) -> Option<(Place, u32)> {
        for _ in 0..crate::limits::MAX_NESTING {
            let stride = if self.ends_open(place) { u32::MAX } else { self.stride(place).max(1) };
            if matches!(self.memory.shape(place.block), Shape::Array | Shape::Text | Shape::List) {
                (place.index, offset) = (place.index.checked_add(offset / stride)?, offset % stride);
            }
            if !self.reach(place) || offset >= stride {
                return None;
            }
            let Value::Object(block) = self.memory.value(place) else { return Some((place, offset)) };
            self.load_cell(place);
            place = match self.memory.shape(block) {
                Shape::Record(Some(record)) => {
                    let layout = self.layout(record);
                    let holds = |field: &super::types::Field| {
                        offset >= field.offset && (field.is_open() || offset < field.offset + field.size)
                    };
                    let index = layout.fields.iter().position(holds)?;
                    offset -= layout.fields[index].offset;
                    // Several bit-fields share a byte, which is not worked out.
                    let is_whole = !matches!(layout.fields[index].kind.base, Base::Int { bits, .. } if bits % 8 != 0);
                    is_whole.then(|| self.field(block, record, index))?
                }
                Shape::Record(None) => return None,
                _ => Place { block, index: 0 },
            };
        }
        None
    }

    /// Memory is little-endian, as on every target that these drivers run on.
    pub(super) fn load_byte(&mut self, place: Place, offset: u32) -> Int {
        self.locate(place, offset).map_or(Value::UNKNOWN.int(), |(place, at)| self.load_cell(place).int().byte(at))
    }

    fn load_bytes(&mut self, pointer: Pointer) -> Int {
        let mut whole = self.load_byte(pointer.place, pointer.offset).converted(64, false);
        for at in 1..u32::from(pointer.view) {
            let byte = self.load_byte(pointer.place, pointer.offset + at).converted(64, false);
            whole = whole.binary(Operator::BitOr, byte.binary(Operator::ShiftLeft, i64::from(8 * at).into()));
        }
        whole.converted(8 * pointer.view, false)
    }

    pub(super) fn store_byte(&mut self, place: Place, offset: u32, byte: Int) {
        let Some((place, at)) = self.locate(place, offset) else { return };
        let (old, shift) = (self.memory.value(place).int(), 8 * at.min(7));
        let value = old.value & !(0xFF << shift) | (byte.value & 0xFF) << shift;
        // Writing starts at the low byte, which therefore decides whether what was there still counts.
        let worse = if at == 0 || byte.trust > old.trust { byte } else { old };
        self.store(place.into(), Int { value, bits: 64, ..worse }.into());
    }

    /// The pointer this many elements further.
    pub(super) fn moved(&self, pointer: Pointer, by: Int) -> Option<Pointer> {
        let steps = by.is_usable().then_some(by.value)?;
        let mut moved = Pointer { is_picked: pointer.is_picked || by.trust > Trust::Known, ..pointer };
        if pointer.view > 0 {
            let offset = i64::from(pointer.offset).checked_add(steps.checked_mul(pointer.view.into())?)?;
            moved.offset = u32::try_from(offset).ok().filter(|offset| *offset < 1 << 30)?;
        } else if steps != 0 {
            matches!(self.memory.shape(pointer.place.block), Shape::Array | Shape::Text | Shape::List).then_some(())?;
            moved.place.index = i32::try_from(i64::from(pointer.place.index).checked_add(steps)?).ok()? as u32;
            (moved.place.index < 1 << 30).then_some(())?;
        }
        Some(moved)
    }

    /// A pointer to the first item of a list or an array.
    pub(super) fn start_of(&self, value: Value) -> Option<Pointer> {
        let first =
            |block| matches!(self.memory.shape(block), Shape::Array | Shape::Text | Shape::List).then_some(block);
        match value {
            Value::Object(block) => first(block).map(|block| Place { block, index: 0 }.into()),
            Value::Pointer(pointer) => match self.memory.value(pointer.place) {
                // `&array` is the array's first byte.
                Value::Object(block) if pointer.view == 0 && first(pointer.place.block).is_none() => {
                    Some(first(block).map_or(pointer, |block| Pointer { place: Place { block, index: 0 }, ..pointer }))
                }
                _ => Some(pointer),
            },
            _ => None,
        }
    }

    /// The number of items from a pointer to the end of its array. A string's closing zero does not count.
    pub(super) fn items_left(&self, pointer: Pointer) -> Option<u32> {
        let block = self.memory.block(pointer.place.block).filter(|block| block.len != UNSIZED && pointer.view == 0)?;
        match block.shape {
            Shape::Array | Shape::List => Some(block.len.saturating_sub(pointer.place.index)),
            Shape::Text => Some(block.len.saturating_sub(pointer.place.index + 1)),
            _ => Some(1),
        }
    }

    /// The items of a list or an array.
    pub(super) fn items(&mut self, value: Value) -> Option<Vec<Value>> {
        let start = self.start_of(value)?;
        let len = self.items_left(start).filter(|len| self.spend(*len as usize, self.span))?;
        let at = |index| Pointer { place: Place { index: start.place.index + index, ..start.place }, ..start };
        Some((0..len).map(|index| self.load(at(index))).collect())
    }

    pub(super) fn new_list(&mut self, items: impl IntoIterator<Item = Value>) -> Value {
        let list = self.memory.add(Block { shape: Shape::List, ..Block::default() });
        self.append(list, items);
        Value::Object(list)
    }

    pub(super) fn append(&mut self, list: u32, items: impl IntoIterator<Item = Value>) {
        for item in items {
            let index = self.memory.block(list).map_or(0, |list| list.len);
            self.memory.set_len(list, index + 1);
            self.store(Place { block: list, index }.into(), item);
        }
    }

    /// The characters of a string.
    pub(super) fn text(&mut self, value: Value) -> Option<String> {
        let items = self.items(value)?;
        let characters = items.iter().map(|item| item.integer()).take_while(|character| *character != Some(0));
        characters.map(|character| character.map(|character| char::from(character as u8))).collect()
    }
}
