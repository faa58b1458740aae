//! The functions that only compute, and that `library.py` cannot say.

use super::heap::{handle, steps_between};
use super::invoke::Arguments;
use super::{Sort, boolean, number};
use crate::c::machine::Machine;
use crate::c::machine::value::{Int, Trust, Value};

impl<'a> Machine<'a> {
    pub(super) fn compute_built_in(&mut self, path: &str, arguments: &Arguments<'a>) -> Option<Value> {
        let values = &arguments.values[..];
        let result = match (path.strip_prefix('u').filter(|rest| rest.contains('.')).unwrap_or(path), values) {
            ("bytes", _) => return Some(self.collect(Sort::Bytes, values)),
            ("bytearray", _) => return Some(self.collect(Sort::ByteArray, values)),
            ("array.array", [kind, rest @ ..]) if self.string_of(*kind).as_deref() == Some("B") => {
                return Some(self.collect(Sort::ByteArray, rest));
            }
            ("list", _) => return Some(self.collect(Sort::List, values)),
            ("tuple", _) => return Some(self.collect(Sort::Tuple, values)),
            ("struct.pack", [format, rest @ ..]) => return Some(self.pack(*format, rest).unwrap_or(Value::UNKNOWN)),
            ("struct.pack_into", [format, buffer, at, rest @ ..]) => {
                let packed = self.pack(*format, rest).unwrap_or(Value::UNKNOWN);
                let end = self.length(packed).map_or(Value::UNKNOWN, |len| number(at.int().value.saturating_add(len)));
                self.splice(*buffer, [*at, end, super::NONE], packed);
                return Some(super::NONE);
            }
            ("dict", []) => {
                let pairs: Vec<Value> = arguments.named.iter().flat_map(|it| [self.new_string(it.0), it.1]).collect();
                Some(self.make(Sort::Dict, &pairs))
            }
            ("memoryview", [whole]) if self.sort(*whole) == Sort::View => Some(*whole),
            ("memoryview", [whole]) => {
                self.length(*whole).map(|len| self.make(Sort::View, &[*whole, number(0), number(len)]))
            }
            ("bytes.fromhex" | "binascii.unhexlify" | "binascii.a2b_hex", [text]) => self.unhex(Sort::Bytes, *text),
            ("bytearray.fromhex", [text]) => self.unhex(Sort::ByteArray, *text),
            ("len", [whole]) => self.length(*whole).map(number),
            ("range", _) => self.range(values),
            ("bool", [value]) => return Some(self.condition(*value).into()),
            ("int", [Value::Int(int)]) => Some(Int { bits: 64, ..*int }.into()),
            ("int", [Value::Float(float)]) => Some(number(*float as i64)),
            ("round", [Value::Float(float)]) => Some(number(float.round_ties_even() as i64)),
            ("int", [text, base @ ..]) => self.parse_integer(*text, base.first().copied()),
            ("abs", [value @ Value::Int(_)]) => value.int().value.checked_abs().map(number),
            ("ord", [text]) => self.bare_items(*text).filter(|items| items.len() == 1).map(|items| items[0]),
            ("min" | "max", _) if arguments.named.is_empty() => self.extreme(path == "max", values),
            ("isinstance", [value, kinds]) => self.is_instance(*value, *kinds).map(boolean),
            ("hasattr", [object, name]) => return Some(self.has_attribute(*object, *name)),
            ("getattr", [object, name, default @ ..]) => {
                let is_missing = self.has_attribute(*object, *name).integer() != Some(1);
                let name = self.string_of(*name).map(|name| self.intern(name))?;
                return Some(match default {
                    [default] if is_missing => {
                        self.derived(*default, &[Int::with(Trust::Assumed, Default::default()).into()])
                    }
                    _ => self.attribute(*object, name, self.span),
                });
            }
            ("super", _) => return Some(self.parent(values).unwrap_or(Value::UNKNOWN)),
            _ => return None,
        };
        Some(self.derived(result.unwrap_or(Value::UNKNOWN), values))
    }

    pub(super) fn collect(&mut self, sort: Sort, values: &[Value]) -> Value {
        let items = match values {
            [] => Some(Vec::new()),
            [Value::Int(len)] if sort.is_bytes() => return self.zeros(sort, *len),
            [text] if self.sort(*text) == Sort::Text && !sort.is_bytes() => self.all_items(*text),
            [whole, ..] => self.bare_items(*whole),
        };
        let Some(mut items) = items else { return Value::UNKNOWN };
        if sort.is_bytes() {
            items = items.into_iter().map(|item| self.as_byte(item)).collect();
        }
        let whole = self.make(sort, &items);
        self.derived(whole, values)
    }

    fn unhex(&mut self, sort: Sort, text: Value) -> Option<Value> {
        let mut digits: Vec<Int> = self.bare_items(text)?.into_iter().map(Value::int).collect();
        digits.retain(|digit| !(digit.value as u8).is_ascii_whitespace());
        let digit = |int: &Int| char::from(int.value as u8).to_digit(16).filter(|_| int.is_usable());
        let byte =
            |pair: &[Int]| Some(Int { value: (digit(&pair[0])? << 4 | digit(pair.get(1)?)?).into(), ..pair[0] }.into());
        Some(match digits.chunks(2).map(byte).collect::<Option<Vec<Value>>>() {
            Some(bytes) => self.make(sort, &bytes),
            None => self.fault("this text is not pairs of hex digits"),
        })
    }

    fn range(&mut self, values: &[Value]) -> Option<Value> {
        let (from, to, step) = match values.iter().map(|value| value.integer()).collect::<Option<Vec<i64>>>()?[..] {
            [to] => (0, to, 1),
            [from, to] => (from, to, 1),
            [from, to, step] if step != 0 => (from, to, step),
            _ => return None,
        };
        Some(self.make(Sort::Range, &[from, step, steps_between(from, to, step)].map(number)))
    }

    fn parse_integer(&mut self, text: Value, base: Option<Value>) -> Option<Value> {
        let text = self.string_of(text)?.trim().to_ascii_lowercase();
        let value = match base.map_or(Some(10), Value::integer)? {
            16 => i64::from_str_radix(text.trim_start_matches("0x"), 16),
            2 => i64::from_str_radix(text.trim_start_matches("0b"), 2),
            10 => text.parse(),
            _ => return None,
        };
        value.ok().map(number)
    }

    fn extreme(&mut self, is_max: bool, values: &[Value]) -> Option<Value> {
        let items = if let [whole] = values { self.bare_items(*whole)? } else { values.to_vec() };
        let numbers = items.iter().map(|item| item.integer().filter(|_| matches!(item, Value::Int(_))));
        let numbers = numbers.collect::<Option<Vec<i64>>>()?.into_iter();
        let best = if is_max { numbers.max() } else { numbers.min() }?;
        Some(self.derived(number(best), &items))
    }

    fn is_instance(&mut self, value: Value, kinds: Value) -> Option<bool> {
        let kinds = if self.sort(kinds) == Sort::Tuple { self.bare_items(kinds)? } else { vec![kinds] };
        let own = match (value, self.sort(value)) {
            (_, Sort::Object) => {
                let classes = self.lineage(self.slot(value, 0));
                return Some(kinds.iter().any(|kind| classes.contains(kind)));
            }
            _ if super::is_none(value) => "NoneType",
            (Value::Int(_), _) => "int",
            (Value::Float(_), _) => "float",
            (_, Sort::List) => "list",
            (_, Sort::Tuple) => "tuple",
            (_, Sort::Bytes) => "bytes",
            (_, Sort::ByteArray) => "bytearray",
            (_, Sort::View) => "memoryview",
            (_, Sort::Text) => "str",
            (_, Sort::Dict) => "dict",
            _ => return None,
        };
        let is_bool = value.int().bits == crate::script::BOOL_BITS;
        Some(kinds.iter().any(|kind| self.path(*kind) == own || (is_bool && self.path(*kind) == "bool")))
    }

    fn has_attribute(&mut self, object: Value, name: Value) -> Value {
        let name = self.string_of(name).map(|name| self.intern(name));
        let has = name.zip(object.block()).is_some_and(|(name, block)| {
            self.own_member(block, name).is_some() || self.inherited(object, name).is_some()
        });
        // The library asks only about the file's own objects.
        if has || self.frame().site.is_some() { boolean(has) } else { Value::UNKNOWN }
    }

    fn parent(&mut self, values: &[Value]) -> Option<Value> {
        let (class, object) = match *values {
            [class, object] => (class, object),
            _ => {
                let scopes: Vec<Value> = self.scopes().map(handle).collect();
                let method = scopes.windows(2).find(|pair| self.sort(pair[1]) == Sort::Class)?;
                (method[1], self.slot(method[0], 1))
            }
        };
        Some(self.make(Sort::Super, &[object, class]))
    }

    /// `struct.pack`, for integers.
    fn pack(&mut self, format: Value, mut values: &[Value]) -> Option<Value> {
        let (text, mut bytes, mut count) = (self.string_of(format)?, Vec::new(), None::<usize>);
        let (is_big, is_aligned) = (text.starts_with(['>', '!']), !text.starts_with(['>', '!', '<', '=']));
        for letter in text.trim_start_matches(['>', '!', '<', '=', '@']).chars().filter(|c| *c != ' ') {
            if let Some(digit) = letter.to_digit(10) {
                count = Some(count.unwrap_or(0).checked_mul(10)?.checked_add(digit as usize)?);
                continue;
            }
            let width = match letter {
                'b' | 'B' => 1,
                'h' | 'H' => 2,
                'i' | 'I' | 'l' | 'L' => 4,
                _ => return None,
            };
            (!is_aligned || bytes.len().is_multiple_of(width as usize)).then_some(())?;
            for value in values.split_off(..count.take().unwrap_or(1))? {
                bytes.extend(self.split(*value, width, is_big));
            }
        }
        let whole = values.is_empty().then(|| self.make(Sort::Bytes, &bytes))?;
        Some(self.derived(whole, &[format]))
    }

    /// The bytes of an integer.
    pub(super) fn split(&mut self, value: Value, width: u32, is_big: bool) -> Vec<Value> {
        let int = value.int();
        if int.is_usable() && width < 8 && !(-1..=0).contains(&(int.value >> (8 * width))) {
            let message = format!("{} does not fit {} bits", int.value, 8 * width);
            self.report(crate::rule::error(crate::rule::TRUNCATED, self.span, message));
        }
        let byte = |at| Int { bits: 64, is_signed: true, ..int.byte(if is_big { width - 1 - at } else { at }) }.into();
        (0..width).map(byte).collect()
    }
}
