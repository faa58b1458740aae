//! Declarations, and the values in braces that fill them.

use std::iter::Peekable;
use std::slice::Iter;

use super::Machine;
use super::memory::{Block, Shape, UNSIZED};
use super::types::Kind;
use super::value::{Int, Place, Pointer, Trust, Value};
use crate::c::origin::{Cause, Origin};
use crate::c::syntax::{Declaration, Expression, Form};

type Items<'a> = Peekable<Iter<'a, Expression<'a>>>;

impl<'a> Machine<'a> {
    pub(super) fn declare(&mut self, declaration: &'a Declaration<'a>) {
        let (name, written, key) = (declaration.name, declaration.kind, std::ptr::from_ref(declaration).addr());
        if let Some(place) = self.statics.get(&key).copied() {
            return self.bind(name, place);
        }
        if let Some(value) = declaration.value.as_ref().filter(|_| written.is_reference) {
            let place = self.referent(value);
            return self.bind(name, place);
        }
        let (array, is_global) = (self.array_of(declaration), self.frames.len() == 1);
        // A table that no code names needs no memory.
        if is_global
            && array.is_some()
            && !self.library.program.mentioned.contains(name)
            && !self.has_runner(declaration)
        {
            return;
        }
        let (kind, dimensions) = self.type_of(declaration);
        let is_lasting = written.is_static && !is_global && !written.is_const;
        let fill = match declaration.value {
            Some(_) => Trust::Known,
            None if written.is_static && !is_global => Trust::Known,
            None if is_global => Trust::Assumed,
            None => Trust::Unknown,
        };
        let block = if is_lasting { Self::LASTING } else { self.frame().block };
        let place = self.add_cell(block, name, kind, &dimensions, fill);
        let hides_a_parameter =
            matches!(&declaration.value, Some(Expression { form: Form::Name(own), .. }) if *own == name);
        if !hides_a_parameter {
            self.bind(name, place);
        }
        if let Some(value) = &declaration.value {
            let first_row = array.map_or(Origin::NONE, |array| self.arrays[array].first_row);
            if is_lasting {
                self.fill_for_good(place, value, first_row, false)
            } else {
                self.fill(place, value, first_row)
            }
        }
        if hides_a_parameter {
            self.bind(name, place);
        }
        self.statics.extend(is_lasting.then_some((key, place)));
        if is_global {
            self.globals.push((declaration, place));
        }
    }

    /// The cell that a reference to this expression names.
    pub(super) fn referent(&mut self, expression: &'a Expression<'a>) -> Place {
        match self.locate_expression(expression) {
            Ok(pointer) if pointer.view == 0 && self.reach(pointer.place) => pointer.place,
            target => {
                let value = self.value_of(target);
                self.memory.push(self.frame().block, "", Kind::default(), value)
            }
        }
    }

    /// A compound literal, or a cast.
    pub(super) fn cast(&mut self, cast: &'a Declaration<'a>) -> Result<Pointer, Value> {
        let (kind, dimensions) = self.type_of(cast);
        match &cast.value {
            Some(value @ Expression { form: Form::List(_), .. }) => {
                let holder =
                    self.memory.add(Block { row: self.filling_row, cells: Vec::with_capacity(1), ..Block::default() });
                let place = self.add_cell(holder, "", kind, &dimensions, Trust::Known);
                self.fill(place, value, Origin::NONE);
                Ok(place.into())
            }
            Some(value) => {
                let value = self.evaluate(value);
                Err(self.convert(value, kind))
            }
            None => Err(Value::UNKNOWN),
        }
    }

    /// A string, which is made once however often it is used.
    pub(super) fn string(&mut self, bytes: &'a [u8]) -> Value {
        let block = self.strings.get(bytes).copied().unwrap_or_else(|| {
            let (shape, len) = (Shape::Text, bytes.len() as u32 + 1);
            let block = self.memory.add_lasting(Block { shape, len, element: Kind::BYTE, ..Block::default() });
            for byte in bytes.iter().take_while(|_| self.spend(1, self.span)).collect::<Vec<_>>() {
                self.memory.push(block, "", Kind::BYTE, Int::from(i64::from(*byte)).converted(8, false).into());
            }
            block
        });
        self.strings.insert(bytes, block);
        Value::Pointer(Place { block, index: 0 }.into())
    }

    /// Gives a cell a first value that no branch takes back. With `may_change`, other code may have set another.
    pub(super) fn fill_for_good(
        &mut self,
        place: Place,
        value: &'a Expression<'a>,
        first_row: Origin,
        may_change: bool,
    ) {
        let mark = self.memory.mark();
        self.fill(place, value, first_row);
        let changes = self.memory.changes(&mark);
        self.memory.take_back(mark);
        let name = self.memory.cell(place).map_or("", |cell| cell.name);
        let (trust, origin) =
            (if may_change { Trust::Assumed } else { Trust::Known }, self.origins.named(Cause::Name, name));
        changes.into_iter().for_each(|(place, value)| self.memory.settle(place, value.doubted(trust, origin)));
    }

    /// Gives a new cell its first value. With `first_row`, it is a table, and its values remember their rows.
    fn fill(&mut self, place: Place, value: &'a Expression<'a>, first_row: Origin) {
        if !self.descend(value.span) {
            return;
        }
        let cell = self.memory.cell(place).map_or((Value::UNKNOWN, Kind::default()), |cell| (cell.value, cell.kind));
        match (&value.form, cell) {
            (Form::List(items), (Value::Object(block), _)) => self.fill_block(block, items, first_row),
            (Form::List(items), (_, kind)) if kind.pointers > 0 || kind.width().is_some() => {
                items.first().into_iter().for_each(|only| self.fill(place, only, Origin::NONE))
            }
            (Form::List(items), (_, kind)) => {
                let is_list = kind == Kind::default() && !items.iter().any(|item| matches!(item.form, Form::Named(..)));
                let (shape, len) = if is_list { (Shape::List, UNSIZED) } else { (Shape::Record(None), 0) };
                let block = self.add_part(place, Block { shape, len, ..Block::default() });
                // `{0}` is no value in first place, but all zeros.
                let is_blank =
                    !is_list && matches!(items[..], [Expression { form: Form::Number(n, ..), .. }] if n.value == 0);
                self.fill_block(block, if is_blank { &[] } else { items }, first_row);
            }
            (Form::Text(bytes), (Value::Object(block), _)) if self.memory.shape(block) == Shape::Array => {
                self.set_length(block, bytes.len() as u32 + 1);
                for (byte, index) in bytes.iter().zip(0..) {
                    self.store_first(Place { block, index }, i64::from(*byte).into());
                }
            }
            _ => {
                let value = self.evaluate(value);
                self.store_first(place, value);
            }
        }
        self.depth -= 1;
    }

    fn store_first(&mut self, place: Place, value: Value) {
        let value = match value {
            Value::Int(int) if int.trust == Trust::Known && self.filling_row.is_some() && !int.origin.is_row() => {
                Int { origin: self.filling_row, ..int }.into()
            }
            value => value,
        };
        self.store(place.into(), value);
    }

    fn set_length(&mut self, block: u32, len: u32) {
        if let Some(block) = self.memory.block_mut(block).filter(|block| block.len == UNSIZED) {
            block.len = len;
        }
    }

    fn fill_block(&mut self, block: u32, items: &'a [Expression<'a>], first_row: Origin) {
        if let Some(whole) = self.memory.block_mut(block) {
            whole.cells.reserve_exact(items.len());
            (whole.row, whole.is_table) = (first_row.or(whole.row), first_row.is_some());
        }
        let (outer_row, was_filling) = (self.filling_row, self.is_filling_table);
        self.is_filling_table |= first_row.is_some() || self.frames.len() == 1;
        let (mut rest, mut next, mut end) = (items.iter().peekable(), 0, 0);
        while rest.peek().is_some() && self.spend(1, self.span) {
            if first_row.is_some() {
                self.filling_row = first_row.plus(items.len() - rest.len());
            }
            next = self.fill_next(block, next, &mut rest);
            end = end.max(next);
        }
        self.set_length(block, end);
        (self.filling_row, self.is_filling_table) = (outer_row, was_filling);
    }

    /// Fills the position `next`, or the one that the item names, and returns the position after that.
    fn fill_next(&mut self, block: u32, next: u32, rest: &mut Items<'a>) -> u32 {
        let Some(item) = rest.peek().copied() else { return next };
        if matches!(item.form, Form::Named(..) | Form::At(..)) {
            rest.next();
            return self.fill_designated(block, item).unwrap_or(next);
        }
        let Some(place) = self.position(block, next) else {
            rest.next();
            return next;
        };
        // C lets the braces around an inner array or struct be left out.
        let is_scalar = matches!(item.form, Form::Number(..) | Form::Labelled(..) | Form::Binary(..) | Form::Unary(..))
            || matches!(item.form, Form::Name(name) if !matches!(self.peek(name), Some(Value::Object(_))));
        match self.memory.value(place) {
            Value::Object(inner) if is_scalar && self.position(inner, 0).is_some() && self.descend(item.span) => {
                let mut at = 0;
                let is_plain = |item: &&Expression| !matches!(item.form, Form::Named(..) | Form::At(..));
                while rest.peek().is_some_and(is_plain) && self.position(inner, at).is_some() && self.refusal.is_none()
                {
                    at = self.fill_next(inner, at, rest);
                }
                self.depth -= 1;
            }
            _ => {
                rest.next();
                self.fill(place, item, Origin::NONE);
            }
        }
        self.mark_row(place);
        next + 1
    }

    fn mark_row(&mut self, place: Place) {
        let (row, is_table) = (self.filling_row, self.memory.block(place.block).is_some_and(|b| b.is_table));
        let mut parts = vec![self.memory.value(place)];
        while let Some(part) = parts.pop().filter(|_| is_table) {
            let Value::Object(part) = part else { continue };
            if let Some(part) = self.memory.block_mut(part).filter(|part| part.row != row) {
                part.row = row;
                parts.extend(part.cells.iter().map(|cell| cell.value).filter(|cell| matches!(cell, Value::Object(_))));
            }
        }
    }

    fn fill_designated(&mut self, block: u32, item: &'a Expression<'a>) -> Option<u32> {
        let (places, value, next) = match &item.form {
            Form::Named(name, value) => {
                let index = match self.memory.shape(block) {
                    Shape::Record(Some(record)) => {
                        self.layout(record).fields.iter().position(|field| field.declaration.name == *name)
                    }
                    _ => None,
                };
                let place = self.declared_member(block, name);
                let place = place.unwrap_or_else(|| self.add_cell(block, name, Kind::default(), &[], Trust::Known));
                (vec![place], value, index.map(|index| index as u32 + 1))
            }
            Form::At(first, last, value) => {
                let mut index = |at: &'a Expression<'a>| u32::try_from(self.evaluate(at).integer()?).ok();
                let (first, last) = (index(first)?, index(last.as_ref().unwrap_or(first))?.min(UNSIZED));
                ((first..=last).filter_map(|index| self.position(block, index)).collect(), value, Some(last + 1))
            }
            _ => return None,
        };
        for place in places {
            match (&value.form, self.memory.value(place)) {
                (Form::At(..), Value::Object(inner)) => _ = self.fill_designated(inner, value),
                (Form::Named(..), held) => {
                    let inner = self.record_at(place)?;
                    if let Some(fresh) = self.memory.block_mut(inner).filter(|_| matches!(held, Value::Int(_))) {
                        fresh.fill = Trust::Known;
                    }
                    self.fill_designated(inner, value);
                }
                _ => self.fill(place, value, Origin::NONE),
            }
            self.mark_row(place);
        }
        next
    }

    /// The cell that a value in this position fills; `None` past the end.
    fn position(&mut self, block: u32, index: u32) -> Option<Place> {
        match self.memory.shape(block) {
            Shape::Record(Some(record)) => {
                let layout = self.layout(record);
                let count = if layout.is_union { layout.fields.len().min(1) } else { layout.fields.len() };
                ((index as usize) < count).then(|| self.field(block, record, index as usize))
            }
            Shape::Record(None)
                if self.memory.cell(Place { block, index }).is_none_or(|cell| !cell.name.is_empty()) =>
            {
                Some(self.add_cell(block, "", Kind::default(), &[], Trust::Known))
            }
            _ => Some(Place { block, index }).filter(|place| self.reach(*place)),
        }
    }
}
