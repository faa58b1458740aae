//! The methods of numbers, sequences and dictionaries, in Python's and in Rust's spelling.

use super::invoke::Arguments;
use super::{NONE, Sort, boolean, is_none, number};
use crate::c::machine::Machine;
use crate::c::machine::value::{Trust, Value};
use crate::script::Arithmetic;

impl<'a> Machine<'a> {
    /// `None` for an object that has methods of its own, or is from outside.
    pub(super) fn method(&mut self, object: Value, name: &'a str, arguments: &Arguments<'a>) -> Option<Value> {
        let (sort, values) = (self.sort(object), &arguments.values[..]);
        if matches!(name, "is_some" | "is_none") && self.is_rust() {
            let is_none = self.arithmetic(object, Arithmetic::Is, NONE);
            return Some(if name == "is_none" { is_none } else { super::operators::inverted(is_none) });
        }
        if let ("to_bytes", Value::Int(_)) = (name, object) {
            let width = arguments.get(0, "length").map_or(Some(1), Value::integer).filter(|it| (1..=8).contains(it))?;
            let order = arguments.get(1, "byteorder").map_or(Some("big".to_owned()), |order| self.string_of(order))?;
            let bytes = self.split(object, width as u32, order == "big");
            let bytes = self.make(Sort::Bytes, &bytes);
            return Some(self.derived(bytes, values));
        }
        if let ("to_be_bytes" | "to_le_bytes", Value::Int(int)) = (name, object) {
            // The number's type is not followed. Nearly all that a display is sent have 16 bits.
            let origin = self.origins.named(crate::c::origin::Cause::Call, name);
            let bytes = self.split(Value::from(int).doubted(Trust::Assumed, origin), 2, name == "to_be_bytes");
            return Some(self.make(Sort::List, &bytes));
        }
        if !sort.is_sequence() && sort != Sort::Dict {
            return None;
        }
        let result = match (sort, name, values) {
            (Sort::List | Sort::ByteArray, "append" | "push", [item]) => Some(self.extend(object, Some(vec![*item]))),
            (Sort::List | Sort::ByteArray, "extend" | "extend_from_slice", [more]) => {
                let items = self.all_items(*more);
                Some(self.extend(object, items))
            }
            (Sort::List | Sort::ByteArray, "insert", [at, item]) => {
                let item = self.make(Sort::List, &[*item]);
                self.splice(object, [*at, *at, NONE], item);
                Some(NONE)
            }
            (_, "copy_from_slice" | "clone_from_slice", [source]) => {
                self.splice(object, [NONE; 3], *source);
                Some(NONE)
            }
            (Sort::Dict, ..) => self.dictionary_method(object, name, values),
            (_, "iter" | "into_iter" | "copied" | "cloned" | "as_slice" | "as_ref" | "into" | "unwrap", []) => {
                Some(object)
            }
            (_, "copy" | "clone" | "to_vec", []) => {
                Some(self.collect(if sort.is_list() || sort == Sort::ByteArray { sort } else { Sort::List }, &[object]))
            }
            (_, "len", []) => self.length(object).map(number),
            (_, "is_empty", []) => self.length(object).map(|len| boolean(len == 0)),
            (_, "enumerate" | "rev", []) => {
                let function =
                    self.in_library(if name == "rev" { "builtins.reversed" } else { "builtins.enumerate" })?;
                Some(self.invoke(function, Arguments::of(&[object]), self.span))
            }
            (_, "chunks" | "chunks_exact", [size]) => self.chunks(object, *size, name == "chunks_exact"),
            (Sort::Bytes | Sort::Text, "join", [parts]) => self.join(object, *parts),
            (Sort::Text, "encode", _) => Some(self.collect(Sort::Bytes, &[object])),
            (Sort::Text, "upper", []) => self.string_of(object).map(|text| self.new_string(&text.to_uppercase())),
            (Sort::Text, "lower", []) => self.string_of(object).map(|text| self.new_string(&text.to_lowercase())),
            // A string cannot change, so only the result is lost.
            (Sort::Text | Sort::Bytes, ..) => Some(Value::UNKNOWN),
            _ => None,
        };
        let Some(result) = result else {
            object.block().into_iter().for_each(|block| self.forget(Value::Object(block), Trust::Unknown));
            self.warn(self.span, format!("what `{name}` does here is not known, so it is left out"));
            return Some(Value::UNKNOWN);
        };
        Some(self.derived(result, &[object]))
    }

    fn dictionary_method(&mut self, dictionary: Value, name: &str, values: &[Value]) -> Option<Value> {
        let count = self.length(dictionary)? as u32;
        let items: Vec<Value> = match (name, values) {
            ("get" | "pop", [key, default @ ..]) => {
                let Some(found) = self.entry(dictionary, *key) else { return Some(Value::UNKNOWN) };
                let value = found.map_or(default.first().copied().unwrap_or(NONE), |cell| self.slot(dictionary, cell));
                if let Some((cell, block)) = found.filter(|_| name == "pop").zip(dictionary.block()) {
                    let later: Vec<Value> = (cell + 1..2 * count).map(|at| self.slot(dictionary, at)).collect();
                    self.memory.set_len(block, cell - 1);
                    self.append(block, later);
                }
                return Some(self.derived(value, &[*key]));
            }
            ("update", [more]) if self.sort(*more) == Sort::Dict => {
                for key in self.all_items(*more)? {
                    let value = self.item(*more, key);
                    self.set_item(dictionary, key, value);
                }
                return Some(NONE);
            }
            ("keys", []) => self.bare_items(dictionary)?,
            ("values", []) => (0..count).map(|at| self.slot(dictionary, 2 * at + 1)).collect(),
            ("copy", []) => (0..2 * count).map(|at| self.slot(dictionary, at)).collect(),
            ("items", []) => (0..count)
                .map(|at| self.make(Sort::Tuple, &[self.slot(dictionary, 2 * at), self.slot(dictionary, 2 * at + 1)]))
                .collect(),
            _ => return None,
        };
        Some(self.make(if name == "copy" { Sort::Dict } else { Sort::List }, &items))
    }

    fn chunks(&mut self, whole: Value, size: Value, is_exact: bool) -> Option<Value> {
        let (items, len) = (self.bare_items(whole)?, size.integer().filter(|len| *len > 0 && !is_none(size))? as usize);
        let chunks = items.chunks(len).filter(|chunk| !is_exact || chunk.len() == len);
        let chunks: Vec<Value> = chunks.map(|chunk| self.make(Sort::List, chunk)).collect();
        let chunks = self.make(Sort::List, &chunks);
        Some(self.derived(chunks, &[size]))
    }

    fn join(&mut self, glue: Value, parts: Value) -> Option<Value> {
        let Some(parts) = self.all_items(parts) else { return Some(Value::UNKNOWN) };
        let mut all: Vec<Value> = parts.into_iter().flat_map(|part| [glue, part]).collect();
        *all.first_mut()? = self.make(self.sort(glue), &[]);
        Some(self.fold(Arithmetic::Plain(crate::c::syntax::Operator::Add), &all))
    }
}
