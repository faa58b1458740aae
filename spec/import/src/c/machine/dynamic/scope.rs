//! Variables, attributes and modules.

use regloom_spec::Span;

use super::heap::handle;
use super::invoke::{Arguments, Binding};
use super::{NONE, Sort};
use crate::c::machine::Machine;
use crate::c::machine::memory::Block;
use crate::c::machine::value::{Int, Place, Trust, Value};
use crate::c::origin::Origin;
use crate::script::Operation;

/// What a cell holds before it is assigned to, or once the branch that did so is taken back.
pub(super) const UNSET: Value = Value::Int(Int { bits: 2, ..Int::with(Trust::Undefined, Origin::NONE) });
/// Up to this many cells, a search is quicker than a hash table.
const FEW: usize = 12;
/// The member of a class that holds its bases.
pub(super) const BASES: &str = " bases";
const MOST_CLASSES: usize = 32;

impl<'a> Machine<'a> {
    pub(super) fn new_scope(&mut self, sort: Sort, outer: Value) -> u32 {
        let block = self.memory.add(Block { sort, ..Block::default() });
        self.memory.push(block, "", Default::default(), outer);
        block
    }

    pub(super) fn scope(&self) -> u32 {
        self.frame().this.unwrap_or(self.dynamic.module)
    }

    /// The running scope, and those around it.
    pub(super) fn scopes(&self) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(self.scope()), |scope| self.slot(handle(*scope), 0).block())
    }

    fn cell_of(&self, block: u32, name: &'a str) -> Option<Place> {
        let cells = &self.memory.block(block)?.cells;
        let listed = || self.dynamic.cells.get(&(block, name)).copied().filter(|_| cells.len() > FEW);
        let index = cells.iter().take(FEW).position(|cell| cell.name == name).map(|at| at as u32).or_else(listed)?;
        // The index may be left over from a block that was freed.
        (cells.get(index as usize)?.name == name).then_some(Place { block, index })
    }

    pub(super) fn own_member(&self, block: u32, name: &'a str) -> Option<Value> {
        self.cell_of(block, name).map(|place| self.memory.value(place)).filter(|value| *value != UNSET)
    }

    pub(super) fn members(&self, block: u32) -> Vec<(&'a str, Value)> {
        let cells = self.memory.block(block).map_or(&[][..], |block| &block.cells[1..]);
        let named = cells.iter().filter(|cell| cell.value != UNSET && !cell.name.contains(' '));
        named.map(|cell| (cell.name, cell.value)).collect()
    }

    pub(super) fn set_member(&mut self, block: u32, name: &'a str, value: Value) {
        let place = self.cell_of(block, name).unwrap_or_else(|| {
            let place = self.memory.push(block, name, Default::default(), UNSET);
            self.dynamic.cells.extend((place.index as usize >= FEW).then_some(((block, name), place.index)));
            place
        });
        let value = self.labelled(value, name);
        self.store(place.into(), value);
    }

    /// The scope that has a variable. A method does not see those of its class.
    fn holder(&self, name: &'a str) -> Option<u32> {
        let mut visible = self.scopes().filter(|it| *it == self.scope() || self.sort(handle(*it)) != Sort::Class);
        visible.find(|scope| self.own_member(*scope, name).is_some())
    }

    pub(super) fn read_variable(&mut self, name: &'a str) -> Value {
        self.holder(name).and_then(|scope| self.own_member(scope, name)).unwrap_or_else(|| self.undefined(name))
    }

    pub(super) fn write_variable(&mut self, how: Operation, name: &'a str, value: Value, span: Span) {
        let scope = match how {
            Operation::AssignOuter => self.holder(name),
            Operation::AssignGlobal => self.scopes().last(),
            _ => None,
        };
        let scope = scope.unwrap_or(self.scope());
        if scope == self.dynamic.module || self.sort(handle(scope)) == Sort::Class {
            self.dynamic.places.entry((scope, name)).or_insert(span);
        }
        self.set_member(scope, name, value);
    }

    /// A class, then its bases and theirs. One that is shared comes after all that derive from it.
    pub(super) fn lineage(&mut self, class: Value) -> Vec<Value> {
        let (mut found, mut due) = (Vec::new(), vec![class]);
        for _ in 0..MOST_CLASSES {
            let Some(next) = due.pop() else { break };
            found.retain(|earlier| *earlier != next);
            found.push(next);
            let bases = next.block().and_then(|block| self.own_member(block, BASES));
            due.extend(bases.and_then(|bases| self.bare_items(bases)).into_iter().flatten().rev());
        }
        found
    }

    /// The classes in which the members of an object, a class or `super()` are looked for.
    fn classes_of(&mut self, object: Value) -> Vec<Value> {
        match self.sort(object) {
            Sort::Object => self.lineage(self.slot(object, 0)),
            Sort::Class => self.lineage(object),
            Sort::Super => {
                let (all, own) = (self.classes_of(self.slot(object, 0)), self.slot(object, 1));
                let after = all.iter().position(|class| class.block() == own.block());
                after.map_or_else(|| self.lineage(own).split_off(1), |at| all[at + 1..].to_vec())
            }
            _ => Vec::new(),
        }
    }

    pub(super) fn inherited(&mut self, object: Value, name: &'a str) -> Option<Value> {
        self.classes_of(object).into_iter().find_map(|class| self.own_member(class.block()?, name))
    }

    pub(super) fn attribute(&mut self, object: Value, name: &'a str, span: Span) -> Value {
        let (sort, Some(block)) = (self.sort(object), object.block()) else {
            return self.outer_attribute(object, name);
        };
        if let Some(own) = self.own_member(block, name).filter(|_| matches!(sort, Sort::Object | Sort::Scope)) {
            return self.derived(own, &[object]);
        }
        if let Some(index) = name.parse::<i64>().ok().filter(|_| sort.is_list()) {
            return self.item(object, super::number(index));
        }
        let this = if sort == Sort::Super { self.slot(object, 0) } else { object };
        let class = if self.sort(this) == Sort::Object { self.slot(this, 0) } else { this };
        let Some(member) = self.inherited(object, name) else {
            if name == "__class__" {
                return class;
            }
            // It may be a member of a base from outside, or one that is set from outside.
            let base = self.classes_of(object).into_iter().find(|class| !self.path(*class).is_empty());
            let owner = self.outer(base.map_or("self", |base| self.path(base)), Trust::Unknown);
            return self.outer_attribute(owner, name);
        };
        let member = match self.binding(member) {
            Some(Binding::Class) => self.make(Sort::Bound, &[member, class]),
            Some(Binding::Object) if self.sort(this) == Sort::Object => self.make(Sort::Bound, &[member, this]),
            Some(Binding::Property) => self.invoke(member, Arguments::of(&[this]), span),
            _ => member,
        };
        self.derived(member, &[object])
    }

    pub(super) fn set_attribute(&mut self, object: Value, name: &'a str, value: Value, span: Span) {
        let Some(block) = object.block() else { return self.set_outer_attribute(object, name, value, span) };
        self.note_change(object);
        let is_property = self.inherited(object, name).is_some_and(|it| self.binding(it) == Some(Binding::Property));
        let setter = is_property.then(|| self.intern(format!("{name} setter")));
        match setter.and_then(|setter| self.inherited(object, setter)) {
            Some(setter) => _ = self.invoke(setter, Arguments::of(&[object, value]), span),
            None if matches!(self.sort(object), Sort::Object | Sort::Class | Sort::Scope) => {
                self.set_member(block, name, value)
            }
            None => match name.parse() {
                Ok(index) => self.set_item(object, super::number(index), value),
                Err(_) => _ = self.fault("this assignment is not understood, and is left out"),
            },
        }
    }

    pub(super) fn import(&mut self, path: &'a str, span: Span) -> Value {
        let (first, mut rest) = (path.split('.').next().unwrap_or(path), path.split('.').skip(1));
        self.dynamic.is_dsi |= first == "mipidsi";
        let beside = self.script().modules.iter().find(|(name, _)| *name == first);
        let Some((_, body)) = beside.filter(|_| self.own_member(self.dynamic.library, first).is_none()) else {
            return self.imported(path);
        };
        let module = self.dynamic.modules.get(first).copied().unwrap_or_else(|| {
            let scope = self.new_scope(Sort::Scope, NONE);
            // It stays as it is for every later run.
            self.memory.keep();
            self.dynamic.modules.insert(first, handle(scope));
            self.run_in(scope, *body, span);
            handle(scope)
        });
        rest.try_fold(module, |module, name| self.own_member(module.block()?, name))
            .unwrap_or_else(|| self.imported(path))
    }

    pub(super) fn import_all(&mut self, path: &'a str, span: Span) {
        match self.import(path, span).block() {
            Some(module) => {
                let members = self.members(module);
                self.spend(members.len(), span);
                members.into_iter().for_each(|(name, value)| self.set_member(self.scope(), name, value))
            }
            None if self.dynamic.starred.len() < MOST_CLASSES => self.dynamic.starred.push(path),
            None => {}
        }
    }
}
