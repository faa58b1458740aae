//! The library functions and macros that only compute, and that `platform.c` cannot say.

use regloom_spec::Span;

use super::Machine;
use super::call::Call;
use super::memory::{Block, Shape, UNSIZED};
use super::types::Kind;
use super::value::{Int, Notation, Place, Trust, Value};
use crate::c::origin::Origin;
use crate::c::syntax::{Expression, Form, Type};

impl<'a> Machine<'a> {
    /// The macros that take a type or a variable, and not its value.
    pub(super) fn special_form(&mut self, name: &'a str, written: &'a [Expression<'a>], span: Span) -> Option<Value> {
        Some(match (name, written) {
            ("container_of" | "__containerof" | "CONTAINER_OF", [member, whole, _]) => {
                let (member, whole) = (self.evaluate(member), self.named_type(whole));
                self.container(member, whole)
            }
            ("devm_drm_dev_alloc", [_, _, whole, _]) => {
                let whole = self.named_type(whole);
                self.allocate(whole, UNSIZED, Trust::Known)
            }
            ("devm_drm_panel_alloc", [device, whole, member, functions, _]) => {
                let whole = self.named_type(whole);
                let Value::Pointer(fresh) = self.allocate(whole, UNSIZED, Trust::Known) else { return None };
                let panel =
                    self.record_at(fresh.place).map(|record| self.member(record, member.name().unwrap_or("")))?;
                let arguments = [Value::Pointer(panel), self.evaluate(device), self.evaluate(functions)];
                self.resolve_call(
                    &Call { name: "drm_panel_init", arguments: &arguments, span, ..Call::default() },
                    None,
                );
                Value::Pointer(fresh)
            }
            ("ARRAY_SIZE" | "ARRAY_LEN" | "ARRAYSIZE" | "_countof", [array])
                if self.library.function(name).is_none() =>
            {
                let target = self.locate_expression(array);
                let held = target.map_or_else(|value| value, |pointer| self.memory.value(pointer.place));
                let is_pointer =
                    target.ok().and_then(|at| self.memory.cell(at.place)).is_some_and(|it| it.kind.pointers > 0);
                match held {
                    Value::Object(block) => self.memory.block(block).filter(|it| it.len != UNSIZED).map(|it| it.len),
                    _ if is_pointer => return Some(self.size(Kind { pointers: 1, ..Kind::BYTE }, &[], span)),
                    _ => None,
                }
                .map_or(Int::with(held.int().trust.max(Trust::Unknown), held.int().origin), |len| i64::from(len).into())
                .into()
            }
            ("va_start", [list, ..]) => {
                let (list, rest) = (self.locate_expression(list).ok()?, self.peek("...")?);
                let first = self.start_of(rest)?;
                self.store(list, Value::Pointer(first))
            }
            ("va_arg", [list, _]) => {
                let list = self.locate_expression(list).ok()?;
                let Value::Pointer(next) = self.load(list) else { return Some(Value::UNKNOWN) };
                self.store(list, self.moved(next, 1.into()).map_or(Value::UNKNOWN, Value::Pointer));
                self.load(next)
            }
            _ => return None,
        })
    }

    fn named_type(&mut self, name: &Expression<'a>) -> Kind {
        self.resolve(&Type { name: name.name().unwrap_or(""), ..Type::default() }).0
    }

    /// The struct of this type that a member is in.
    fn container(&mut self, member: Value, whole: Kind) -> Value {
        let mut place = if let Value::Pointer(pointer) = member { Some(pointer.place) } else { None };
        while let Some(block) = place.and_then(|place| self.memory.block(place.block)) {
            place = block.home;
            if let (Shape::Record(record), Some(home)) = (block.shape, place)
                && (record == whole.record() || whole.record().is_none())
            {
                return Value::Pointer(home.into());
            }
        }
        Value::Pointer(self.implied(whole))
    }

    /// Memory from the heap. Without a type, `len` is in bytes until a pointer gives it one.
    fn allocate(&mut self, element: Kind, len: u32, fill: Trust) -> Value {
        let block = self.memory.add(Block { shape: Shape::Array, len, element, fill, ..Block::default() });
        Value::Pointer(Place { block, index: 0 }.into())
    }

    pub(super) fn built_in(&mut self, call: &Call<'a, '_>) -> Option<Value> {
        let size = |size: &Value| {
            size.integer().and_then(|size| u32::try_from(size).ok()).map_or(UNSIZED, |size| size.min(UNSIZED))
        };
        let list = call.this.filter(|this| call.receiver.is_some() && self.memory.shape(*this) == Shape::List);
        Some(match (call.name, call.arguments, list) {
            ("__allocate", [bytes], _) => self.allocate(Kind::default(), size(bytes), Trust::Known),
            ("malloc" | "kmalloc" | "heap_caps_malloc" | "pvPortMalloc", [bytes, ..], _) => {
                self.allocate(Kind::default(), size(bytes), Trust::Unknown)
            }
            ("IS_ERR" | "PTR_ERR_OR_ZERO", [pointer], _) => {
                if pointer.int().is_usable() || pointer.block().is_some() {
                    0.into()
                } else {
                    Value::SUCCESS
                }
            }
            ("pdMS_TO_TICKS" | "msecs_to_jiffies", [ms], _) => {
                Int { notation: Notation::Milliseconds, ..ms.int() }.into()
            }
            ("memcpy" | "memmove" | "memcpy_P" | "memset", [target, source, len], _) => {
                self.fill_bytes(*target, *source, len.int(), call.name == "memset");
                *target
            }
            ("strlen", [text], _) => {
                self.text(*text).map_or(Value::UNKNOWN, |text| (text.chars().count() as i64).into())
            }
            ("strcmp", [a, b], _) => {
                self.text(*a).zip(self.text(*b)).map_or(Value::UNKNOWN, |(a, b)| (a.cmp(&b) as i64).into())
            }
            ("len", [items], _) => self.count(*items),
            ("size", [], Some(list)) => self.count(Value::Object(list)),
            ("append" | "push_back" | "push", [item], Some(list)) => {
                self.append(list, [*item]);
                Value::SUCCESS
            }
            ("extend", [more], Some(list)) => {
                let more = self.items(*more).unwrap_or_else(|| vec![Value::UNKNOWN]);
                self.append(list, more);
                Value::SUCCESS
            }
            ("__slice", [items, from, to], _) => self.slice(*items, *from, *to).unwrap_or(Value::UNKNOWN),
            ("__match_name", [Value::Object(entry)], _) => self.first_member(*entry, ["compatible", "name"]),
            ("__match_data", [Value::Object(entry)], _) => self.first_member(*entry, ["data", "driver_data"]),
            ("__assumed", [value], _) => value.doubted(Trust::Assumed, Origin::NONE),
            ("__unseen", [is_on], _) => {
                self.is_unseen = is_on.integer() == Some(1);
                Value::SUCCESS
            }
            _ => return None,
        })
    }

    fn first_member(&mut self, record: u32, names: [&'a str; 2]) -> Value {
        let place = names.into_iter().find_map(|name| self.declared_member(record, name));
        place.map_or(0.into(), |place| self.load_cell(place))
    }

    fn count(&mut self, items: Value) -> Value {
        self.start_of(items)
            .and_then(|first| self.items_left(first))
            .map_or(Value::UNKNOWN, |len| i64::from(len).into())
    }

    /// A new list of the items from one index up to another. A negative index counts from the end.
    fn slice(&mut self, items: Value, from: Value, to: Value) -> Option<Value> {
        let first = self.start_of(items)?;
        let len = i64::from(self.items_left(first)?);
        let bound =
            |index: Value| index.integer().map(|index| if index < 0 { index + len } else { index }.clamp(0, len));
        let range = bound(from)?..bound(to)?;
        self.spend(range.clone().count(), self.span).then_some(())?;
        let items: Option<Vec<Value>> = range.map(|index| Some(self.load(self.moved(first, index.into())?))).collect();
        Some(self.new_list(items?))
    }

    /// `memcpy`, or with `is_byte` `memset`.
    fn fill_bytes(&mut self, target: Value, source: Value, len: Int, is_byte: bool) {
        let Value::Pointer(to) = target else { return };
        let from = if let Value::Pointer(from) = source { Some(from) } else { None };
        let cell = self.reach(to.place).then(|| self.memory.cell(to.place).copied()).flatten();
        let is_record =
            |value: Value| value.block().is_some_and(|it| matches!(self.memory.shape(it), Shape::Record(_)));
        let record =
            cell.filter(|cell| is_record(cell.value) || (cell.kind.width().is_none() && cell.value.block().is_none()));
        let whole = from.map(|from| self.memory.value(from.place)).filter(|whole| is_record(*whole));
        let is_whole = record.is_some() && to.view == 0 && len.value == i64::from(self.stride(to.place));
        match whole {
            Some(whole) if is_whole => _ = self.store(to, whole),
            None if is_whole && source.integer() == Some(0) => {
                let shape = Shape::Record(record.and_then(|cell| cell.kind.record()));
                let blank = self.memory.add(Block { shape, home: Some(to.place), ..Block::default() });
                self.memory.set(to.place, Value::Object(blank));
            }
            _ if len.trust > Trust::Picked || !(0..UNSIZED.into()).contains(&len.value) => {
                self.forget(target, Trust::Unknown)
            }
            _ if self.spend(len.value as usize, self.span) => {
                let bytes = if is_byte {
                    vec![source.int().byte(0); len.value as usize]
                } else {
                    self.bytes(source, len, self.span)
                };
                for at in 0..len.value as u32 {
                    let byte = bytes.get(at as usize).copied().unwrap_or(Value::UNKNOWN.int());
                    self.store_byte(to.place, to.offset + at, byte);
                }
            }
            _ => {}
        }
    }

    /// Whether an argument is written as a string.
    pub(super) fn is_text(&self, value: Value) -> bool {
        value.block().is_some_and(|block| self.memory.shape(block) == Shape::Text)
    }

    /// Whether a value can only be the device, bus or screen that a call acts on.
    pub(super) fn is_handle(&self, value: Value) -> bool {
        match value {
            Value::Int(int) if int.trust == Trust::Undefined => {
                crate::c::verb::is_handle_name(self.origins.reason(int.origin).name)
            }
            Value::Int(int) => int.bits == 0 && int.trust >= Trust::Assumed && int.trust < Trust::Invalid,
            Value::Float(_) => false,
            Value::Function(_) => true,
            Value::Object(block) => self.memory.shape(block) != Shape::List,
            Value::Pointer(pointer) => {
                let Some(block) = self.memory.block(pointer.place.block).filter(|_| pointer.view == 0) else {
                    return false;
                };
                let held = self.memory.cell(pointer.place);
                let is_array =
                    held.and_then(|cell| cell.value.block()).is_some_and(|it| self.memory.shape(it) == Shape::Array);
                let is_number =
                    held.is_some_and(|cell| cell.value.int().trust == Trust::Known && cell.value.int().bits > 0);
                let kind = held.map_or(block.element, |cell| cell.kind);
                kind.width().is_none() && !is_array && !is_number && !block.row.is_some()
            }
        }
    }

    /// Whether a call's argument is the address of a variable, which the function may then fill.
    pub(super) fn is_address(written: &Expression) -> bool {
        match &written.form {
            Form::Cast(cast) => cast.value.as_ref().is_some_and(Self::is_address),
            form => matches!(form, Form::Unary(crate::c::syntax::Unary::Address, _)),
        }
    }
}
