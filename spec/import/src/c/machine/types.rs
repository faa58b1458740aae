//! Types: what a name stands for, its size, and what a value becomes in it.

use std::rc::Rc;

use super::Machine;
use super::memory::{Block, Shape, UNSIZED};
use super::value::{Int, Place, Pointer, Trust, Value};
use crate::c::origin::{Cause, Origin};
use crate::c::syntax::{Declaration, Type};
use crate::limits::MAX_NESTING;

/// A type without its dimensions, which belong to an array's block.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Kind {
    pub base: Base,
    pub pointers: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Base {
    /// Holds any value as it is.
    #[default]
    Any,
    /// From a header that is not there: a struct or a number, as the code uses it.
    Opaque,
    Bool,
    Int {
        bits: u8,
        is_signed: bool,
    },
    Float,
    Record(u16),
}

impl Kind {
    pub const BYTE: Self = Self { base: Base::Int { bits: 8, is_signed: false }, pointers: 0 };

    pub fn pointee(self) -> Self {
        Self { pointers: self.pointers.saturating_sub(1), ..self }
    }

    /// The bytes of an integer.
    pub fn width(self) -> Option<u32> {
        match self.base {
            Base::Int { bits, .. } if self.pointers == 0 => Some(u32::from(bits).div_ceil(8).next_power_of_two()),
            Base::Bool if self.pointers == 0 => Some(1),
            _ => None,
        }
    }

    pub fn record(self) -> Option<u16> {
        if let (Base::Record(record), 0) = (self.base, self.pointers) { Some(record) } else { None }
    }
}

pub(super) struct Field<'a> {
    pub declaration: &'a Declaration<'a>,
    pub kind: Kind,
    pub dimensions: Vec<u32>,
    pub offset: u32,
    pub size: u32,
}

impl Field<'_> {
    pub(super) fn is_open(&self) -> bool {
        self.dimensions.first() == Some(&UNSIZED)
    }
}

/// A struct's fields, with those of its bases first.
#[derive(Default)]
pub(super) struct Layout<'a> {
    pub fields: Vec<Field<'a>>,
    pub size: u32,
    alignment: u32,
    pub is_union: bool,
}

/// What a pointer takes up in a struct. Only the ratio of two sizes can depend on it without a warning.
const POINTER_SIZE: u32 = 8;

impl<'a> Machine<'a> {
    /// A type, with the dimensions that its `typedef` has.
    pub(super) fn resolve(&mut self, written: &Type<'a>) -> (Kind, Vec<u32>) {
        let (mut written, mut pointers, mut dimensions) = (*written, 0u8, Vec::new());
        for _ in 0..MAX_NESTING {
            pointers = pointers.saturating_add(written.pointers);
            match self.library.alias(written.name).filter(|alias| written.bits == 0 && alias.kind.name != written.name)
            {
                Some(alias) => {
                    if pointers == 0 && !alias.dimensions.is_empty() {
                        dimensions.extend(self.dimensions(alias));
                    }
                    written = alias.kind;
                }
                None => break,
            }
        }
        let base = match (written.name, written.bits) {
            ("bool" | "boolean" | "BOOL", _) => Base::Bool,
            (_, bits @ 1..) => Base::Int { bits, is_signed: written.is_signed },
            ("" | "void" | "auto", _) => Base::Any,
            ("float" | "double", _) => Base::Float,
            (name, _) => self.library.record(name).map_or(Base::Opaque, Base::Record),
        };
        (Kind { base, pointers }, dimensions)
    }

    fn dimensions(&mut self, declaration: &'a Declaration<'a>) -> Vec<u32> {
        let len = |len: &'a Option<_>| {
            let len = len.as_ref().and_then(|len| self.evaluate(len).integer());
            len.and_then(|len| u32::try_from(len).ok()).map_or(UNSIZED, |len| len.min(UNSIZED))
        };
        declaration.dimensions.iter().take(MAX_NESTING).map(len).collect()
    }

    pub(super) fn type_of(&mut self, declaration: &'a Declaration<'a>) -> (Kind, Vec<u32>) {
        let (kind, of_alias) = self.resolve(&declaration.kind);
        let mut dimensions = self.dimensions(declaration);
        dimensions.extend(of_alias);
        (kind, dimensions)
    }

    pub(super) fn layout(&mut self, record: u16) -> Rc<Layout<'a>> {
        if let Some(layout) = self.layouts.get(&record) {
            return layout.clone();
        }
        // A struct that holds itself finds this.
        self.layouts.insert(record, Rc::default());
        let definition = self.library.definition(record);
        let mut layout = Layout { is_union: definition.is_union, alignment: 1, ..Layout::default() };
        if !self.descend(Default::default()) {
            return Rc::default();
        }
        let bases: Vec<u16> = definition.bases.iter().filter_map(|base| self.library.record(base)).collect();
        let inherited: Vec<_> = bases.into_iter().map(|base| self.layout(base)).collect();
        let inherited = inherited.iter().flat_map(|base| &base.fields).map(|field| field.declaration);
        for declaration in inherited.chain(&definition.fields).take(usize::from(u16::MAX)) {
            let (kind, mut dimensions) = self.type_of(declaration);
            // GNU C writes `data[]` as `data[0]`.
            dimensions.first_mut().filter(|len| **len == 0).into_iter().for_each(|len| *len = UNSIZED);
            let is_open = dimensions.first() == Some(&UNSIZED);
            let size = if is_open { 0 } else { self.size_of(kind, &dimensions) };
            let own_alignment = kind.record().map_or(self.size_of(kind, &[]), |inner| self.layout(inner).alignment);
            let alignment = if definition.is_packed { 1 } else { own_alignment.max(1) };
            let offset = if layout.is_union { 0 } else { layout.size.next_multiple_of(alignment) };
            layout.size = layout.size.max(offset + size).min(1 << 30);
            layout.alignment = layout.alignment.max(alignment);
            layout.fields.push(Field { declaration, kind, dimensions, offset, size });
            self.work += 1;
        }
        self.depth -= 1;
        layout.size = layout.size.next_multiple_of(layout.alignment);
        let layout = Rc::new(layout);
        self.layouts.insert(record, layout.clone());
        layout
    }

    pub(super) fn size_of(&mut self, kind: Kind, dimensions: &[u32]) -> u32 {
        let one = match kind.base {
            _ if kind.pointers > 0 => POINTER_SIZE,
            Base::Record(record) => self.layout(record).size.max(1),
            Base::Float => 4,
            _ => kind.width().unwrap_or(1),
        };
        dimensions.iter().fold(one, |size, len| size.saturating_mul(*len)).min(1 << 30)
    }

    /// Whether a cell holds a struct whose last array takes all the memory behind it.
    pub(super) fn ends_open(&mut self, place: Place) -> bool {
        let element = self.memory.block(place.block).filter(|block| block.shape == Shape::Array).map(|it| it.element);
        let record = element.or(self.memory.cell(place).map(|cell| cell.kind)).and_then(Kind::record);
        record.is_some_and(|record| self.layout(record).fields.last().is_some_and(Field::is_open))
    }

    /// The size of each element of an array, or of what one cell holds.
    pub(super) fn stride(&mut self, place: Place) -> u32 {
        let Some(block) = self.memory.block(place.block) else { return 1 };
        match (block.shape, self.memory.cell(place).copied()) {
            (Shape::Array | Shape::Text | Shape::List, _) => {
                let (element, inner) = (block.element, block.inner.clone());
                self.size_of(element, inner.as_deref().unwrap_or_default())
            }
            (_, Some(cell)) => match cell.value {
                Value::Object(inner) if !matches!(self.memory.shape(inner), Shape::Record(_)) => {
                    let len = self.memory.block(inner).map_or(0, |array| array.len);
                    len.saturating_mul(self.stride(Place { block: inner, index: 0 }))
                }
                _ => self.size_of(cell.kind, &[]),
            },
            _ => 1,
        }
    }

    /// Adds a cell that nothing has stored to.
    pub(super) fn add_cell(&mut self, block: u32, name: &'a str, kind: Kind, dimensions: &[u32], fill: Trust) -> Place {
        let is_variable = self.memory.shape(block) == Shape::Frame;
        let cause = if is_variable { Cause::Variable } else { Cause::Name };
        let origin =
            if fill == Trust::Known || name.is_empty() { Origin::NONE } else { self.origins.named(cause, name) };
        let blank = self.convert(Int::with(fill, origin).into(), kind);
        let place = self.memory.push(block, name, kind, blank);
        let (shape, len) = match (dimensions, kind.record()) {
            ([len, ..], _) => (Shape::Array, *len),
            (_, Some(record)) => (Shape::Record(Some(record)), 0),
            _ => return place,
        };
        let inner = (dimensions.len() > 1).then(|| dimensions[1..].into());
        self.add_part(place, Block { shape, len, element: kind, inner, fill, ..Block::default() });
        place
    }

    /// Puts a struct or an array in a cell.
    pub(super) fn add_part(&mut self, home: Place, part: Block<'a>) -> u32 {
        let (row, is_implied) = match self.memory.block(home.block) {
            Some(table) if table.is_table => (Origin::NONE, false),
            whole => whole.map_or((Origin::NONE, false), |whole| (whole.row, whole.is_implied)),
        };
        let id = self.memory.add(Block { home: Some(home), row, is_implied, ..part });
        self.memory.settle(home, Value::Object(id));
        id
    }

    pub(super) fn convert(&mut self, value: Value, kind: Kind) -> Value {
        match (value, kind.base) {
            (Value::Pointer(pointer), _) if kind.pointers > 0 => Value::Pointer(self.retype(pointer, kind.pointee())),
            (Value::Int(int), _) if kind.pointers > 0 => Int { bits: 0, ..int }.into(),
            _ if kind.pointers > 0 => value,
            (_, Base::Bool) => value.truth().converted(8, false).into(),
            (Value::Int(_) | Value::Float(_), Base::Int { bits, is_signed }) => {
                value.int().converted(bits, is_signed).into()
            }
            (Value::Int(int), Base::Float) if int.trust == Trust::Known => Value::Float(int.value as f64),
            _ => value,
        }
    }

    /// The same address, as a pointer to another type. Fresh memory takes the first type that points to it.
    fn retype(&mut self, pointer: Pointer, target: Kind) -> Pointer {
        let Some(block) = self.memory.block(pointer.place.block).filter(|_| target != Kind::default()) else {
            return pointer;
        };
        if block.shape == Shape::Array && block.element == Kind::default() && block.cells.is_empty() {
            let (bytes, size) = (block.len, self.size_of(target, &[]));
            if let Some(fresh) = self.memory.block_mut(pointer.place.block) {
                (fresh.element, fresh.len) = (target, if bytes == UNSIZED { bytes } else { bytes.div_ceil(size) });
            }
            return pointer;
        }
        let is_list = block.shape == Shape::List;
        let is_array = matches!(block.shape, Shape::Array | Shape::Text) && block.inner.is_none();
        let held = self.memory.cell(pointer.place).map(|cell| (cell.kind, matches!(cell.value, Value::Object(_))));
        let (kind, is_object) = held.or(is_array.then_some((block.element, false))).unwrap_or_default();
        let is_same_size = !is_object && kind.record().is_none() && kind.width().or(target.width()) == target.width();
        match target.width() {
            Some(_) if is_list || (is_same_size && pointer.offset == 0) => Pointer { view: 0, ..pointer },
            Some(width) => Pointer { view: width as u8, ..pointer },
            None if pointer.offset == 0 => Pointer { view: 0, ..pointer },
            None => pointer,
        }
    }
}
