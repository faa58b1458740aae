//! Arithmetic, comparisons and truth.

use super::{Sort, boolean, is_none, number};
use crate::c::machine::Machine;
use crate::c::machine::value::{Int, Notation, Trust, Value, floating};
use crate::c::origin::{Cause, Origin};
use crate::c::syntax::Operator;
use crate::script::{Arithmetic, BOOL_BITS};

/// A truth that is not known, with the side to prefer.
fn undecided(likely: bool) -> Value {
    Int { trust: Trust::Unknown, ..boolean(likely).int() }.into()
}

pub(super) fn inverted(value: Value) -> Value {
    match value.int() {
        int if int.bits == BOOL_BITS => Int { value: (int.value == 0).into(), ..int }.into(),
        int if int.is_usable() => Int { value: !int.value, notation: Notation::Plain, ..int }.into(),
        _ => Value::UNKNOWN,
    }
}

impl Machine<'_> {
    /// A value as a condition: 0 or 1.
    pub(super) fn condition(&mut self, value: Value) -> Int {
        let holds = match value {
            Value::Int(int) if int.trust == Trust::Result => return boolean(true).int(),
            Value::Int(int) if int.is_usable() => int.value != 0,
            Value::Int(int) => {
                // Rust's options are never guessed: with this trust, what the two sides store differently is not known.
                let trust = if self.is_rust() { Trust::Undefined } else { Trust::Unknown };
                let open = Int { trust, ..boolean(int.bits == BOOL_BITS && int.value != 0).int() };
                let is_asked = int.bits == BOOL_BITS && self.origins.reason(int.origin).cause == Cause::Branch;
                return if is_asked { Int { origin: int.origin, ..open } } else { self.ask(value, "", open) };
            }
            Value::Float(float) => float != 0.0,
            _ => self.length(value) != Some(0),
        };
        self.derived(boolean(holds), &[value]).int()
    }

    pub(super) fn fold(&mut self, operator: Arithmetic, values: &[Value]) -> Value {
        let [first, rest @ ..] = values else { return Value::UNKNOWN };
        if operator == Arithmetic::Plain(Operator::Add) && self.sort(*first).is_sequence() {
            return self.concatenate(values);
        }
        rest.iter().fold(*first, |left, right| self.arithmetic(left, operator, *right))
    }

    fn concatenate(&mut self, parts: &[Value]) -> Value {
        let (sort, mut items) = (self.sort(parts[0]), Vec::new());
        for part in parts {
            let Some(more) = self.bare_items(*part) else { return self.derived(Value::UNKNOWN, parts) };
            if self.sort(*part) != sort && !(sort.is_bytes() && self.sort(*part).is_bytes()) {
                return self.fault("these are of different kinds, and cannot be joined");
            }
            items.extend(more);
            self.has_room(items.len() as i64);
        }
        let whole = self.make(if sort == Sort::View { Sort::Bytes } else { sort }, &items);
        self.derived(whole, parts)
    }

    pub(super) fn update(&mut self, old: Value, operator: Arithmetic, value: Value) -> Value {
        if operator == Arithmetic::Plain(Operator::Add) && matches!(self.sort(old), Sort::List | Sort::ByteArray) {
            let items = self.all_items(value);
            self.extend(old, items);
            return old;
        }
        self.fold(operator, &[old, value])
    }

    pub(super) fn arithmetic(&mut self, left: Value, operator: Arithmetic, right: Value) -> Value {
        let float = |value| match value {
            Value::Float(float) => Some(float),
            Value::Int(int) if int.trust == Trust::Known => Some(int.value as f64),
            _ => None,
        };
        let result = match (operator, left, right) {
            (Arithmetic::Plain(Operator::Equal), ..) => return self.equal(left, right),
            (Arithmetic::Is, ..) if left.block().is_some() && right.block().is_some() => {
                boolean(left.block() == right.block())
            }
            (Arithmetic::Is, ..) => return self.equal(left, right),
            (Arithmetic::In, ..) => return self.contains(right, left),
            (Arithmetic::Plain(Operator::Multiply), Value::Pointer(_), Value::Int(count)) => self.repeated(left, count),
            (Arithmetic::Plain(Operator::Multiply), Value::Int(count), Value::Pointer(_)) => {
                self.repeated(right, count)
            }
            (Arithmetic::TrueDivide, ..) | (_, Value::Float(_), _) | (_, _, Value::Float(_)) => {
                float(left).zip(float(right)).map_or(Value::UNKNOWN, |(a, b)| fractional(a, operator, b))
            }
            (_, Value::Int(a), Value::Int(b)) if !is_none(left) && !is_none(right) => return whole(a, operator, b),
            _ => Value::UNKNOWN,
        };
        self.derived(result, &[left, right])
    }

    fn repeated(&mut self, items: Value, count: Int) -> Value {
        let (sort, times) = (self.sort(items), count.value.max(0));
        let Some(items) = self.bare_items(items).filter(|_| count.is_usable()) else { return Value::UNKNOWN };
        let len = times.saturating_mul(items.len() as i64);
        if sort != Sort::Text && items.iter().all(|item| item.is_same(number(0)) && !is_none(*item)) && len > 64 {
            return self.zeros(sort, number(len).int());
        }
        if !self.has_room(len.saturating_add(self.memory.size as i64)) {
            return Value::UNKNOWN;
        }
        self.make(sort, &items.repeat(if len == 0 { 0 } else { times as usize }))
    }

    pub(super) fn equal(&mut self, left: Value, right: Value) -> Value {
        let is_open = |value: Value| matches!(value, Value::Int(int) if !int.is_usable());
        let is_device = |value: Value| matches!(value, Value::Int(int) if int.trust == Trust::Result);
        if !self.spend(1, self.span) {
            return Value::UNKNOWN;
        }
        let is_equal = match (left, right) {
            _ if (is_device(left) && is_none(right)) || (is_none(left) && is_device(right)) => return boolean(false),
            // The same name from outside, such as a constant of a library.
            (Value::Int(int), _) if left == right && int.trust == Trust::Undefined && !self.path(left).is_empty() => {
                return boolean(true);
            }
            _ if is_open(left) || is_open(right) => {
                let (unknown, other) = if is_open(left) { (left, right) } else { (right, left) };
                return self.ask_if_equal(unknown, other, undecided(!is_none(other)).int()).into();
            }
            (Value::Int(a), Value::Int(b)) => a.value == b.value && is_none(left) == is_none(right),
            (Value::Float(a), Value::Float(b)) => a == b,
            (Value::Float(a), Value::Int(b)) | (Value::Int(b), Value::Float(a)) => a == b.value as f64,
            _ if self.sort(left).is_sequence() && self.sort(right).is_sequence() => {
                return self.equal_items(left, right);
            }
            _ => left.block().is_some() && left.block() == right.block(),
        };
        self.derived(boolean(is_equal), &[left, right])
    }

    fn equal_items(&mut self, left: Value, right: Value) -> Value {
        let (a, b) = (self.sort(left), self.sort(right));
        let is_alike = a == b || (a.is_bytes() && b.is_bytes()) || self.is_rust();
        let mut result = boolean(is_alike && self.length(left) == self.length(right));
        if result.int().value == 1 && self.descend(self.span) {
            let (a, b) = (self.bare_items(left).unwrap_or_default(), self.bare_items(right).unwrap_or_default());
            for (a, b) in a.into_iter().zip(b) {
                let is_equal = self.equal(a, b);
                result = self.derived(is_equal, &[result]);
                if is_equal.integer() != Some(1) {
                    break;
                }
            }
            self.depth -= 1;
        }
        self.derived(result, &[left, right])
    }

    fn contains(&mut self, whole: Value, wanted: Value) -> Value {
        if let Some((text, part)) = self.string_of(whole).zip(self.string_of(wanted)) {
            return self.derived(boolean(text.contains(&part)), &[whole, wanted]);
        }
        let is_run = self.sort(whole).is_bytes() && wanted.block().is_some();
        let Some(items) = self.bare_items(whole).filter(|_| !is_run) else { return undecided(true) };
        let mut result = boolean(false);
        for item in items {
            let is_it = self.equal(item, wanted);
            if is_it.integer() == Some(1) {
                return self.derived(is_it, &[whole]);
            }
            // The question about one item is not that about them all.
            result = if is_it.int().is_usable() { self.derived(result, &[is_it]) } else { undecided(false) };
        }
        self.derived(result, &[whole])
    }
}

fn fractional(a: f64, operator: Arithmetic, b: f64) -> Value {
    let result = match operator {
        Arithmetic::Plain(operator) => floating(a, operator, b),
        Arithmetic::TrueDivide => Value::Float(a / b),
        Arithmetic::FloorDivide => Value::Float((a / b).floor()),
        Arithmetic::Power => Value::Float(a.powf(b)),
        _ => Value::UNKNOWN,
    };
    match result {
        Value::Float(float) if !float.is_finite() => Value::UNKNOWN,
        Value::Int(int) if int.is_usable() => boolean(int.value != 0),
        other => other,
    }
}

/// Integers have no limit, so a result that does not fit 64 bits is not known.
fn whole(left: Int, operator: Arithmetic, right: Int) -> Value {
    use Operator::*;
    let (a, b) = (left.value, right.value);
    let floor = || a.checked_div(b).map(|quotient| quotient - i64::from(a % b != 0 && (a < 0) != (b < 0)));
    let count = u32::try_from(b).ok();
    let value = match operator {
        Arithmetic::Plain(Add) => a.checked_add(b),
        Arithmetic::Plain(Subtract) => a.checked_sub(b),
        Arithmetic::Plain(Multiply) => a.checked_mul(b),
        Arithmetic::Plain(ShiftLeft) => count.and_then(|count| a.checked_mul(2i64.checked_pow(count)?)),
        Arithmetic::Plain(ShiftRight) => count.map(|count| a >> count.min(63)),
        Arithmetic::FloorDivide => floor(),
        Arithmetic::Modulo => floor().map(|quotient| a.wrapping_sub(quotient.wrapping_mul(b))),
        Arithmetic::Power => count.and_then(|count| a.checked_pow(count)),
        Arithmetic::Plain(operator) => {
            Some(number(a).int().binary(operator, number(b).int())).filter(|it| it.is_usable()).map(|it| it.value)
        }
        _ => None,
    };
    let is_truth = matches!(operator, Arithmetic::Plain(Less | Greater | AtMost | AtLeast))
        || (matches!(operator, Arithmetic::Plain(BitAnd | BitOr | BitXor))
            && left.bits == BOOL_BITS
            && right.bits == BOOL_BITS);
    let worse = std::cmp::max_by_key(right, left, |int| int.trust);
    match value.filter(|_| worse.is_usable()) {
        Some(value) => {
            let notation =
                if operator == Arithmetic::Plain(BitOr) { left.notation.max(right.notation) } else { Notation::Plain };
            Int { value, bits: if is_truth { BOOL_BITS } else { 64 }, is_signed: true, notation, ..worse }.into()
        }
        None if is_truth => undecided(false),
        // A name that is not defined is worth saying, but the result is not that name.
        None if worse.trust == Trust::Undefined => Int { bits: 64, ..Int::with(worse.trust, worse.origin) }.into(),
        None => Int::with(Trust::Unknown, Origin::NONE).into(),
    }
}
