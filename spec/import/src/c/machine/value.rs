//! Values, how far each can be trusted, and C's arithmetic on them.

use crate::build::Number;
use crate::c::origin::Origin;
use crate::c::syntax::Operator;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value {
    /// Also whatever is not known, of any type.
    Int(Int),
    Float(f64),
    Pointer(Pointer),
    /// A struct or a list, by its block. An array is one only in its own cell; reading that gives a pointer.
    Object(u32),
    Function(u32),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Int {
    /// If it is not known, what it would be were every unknown input 0.
    pub value: i64,
    pub origin: Origin,
    /// 0 where no type is known, which computes like `int64_t`.
    pub bits: u8,
    pub is_signed: bool,
    pub notation: Notation,
    pub trust: Trust,
}

/// From best to worst. A result is as good as the worst of its operands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Trust {
    #[default]
    Known,
    /// Read from a table or descriptor that is one of several which the driver may pick.
    Picked,
    /// What it is by default, or on the side of an open branch that was taken. A step that uses it is a guess.
    Assumed,
    /// What a call to the platform returns, which is taken to succeed.
    Status,
    /// What a function returns that is not in the file.
    Result,
    Unknown,
    /// A name that nothing defines.
    Undefined,
    /// Text that is not C.
    Invalid,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Notation {
    #[default]
    Plain,
    /// Written with more than two hex digits.
    Wide,
    /// Ticks that were converted from this many milliseconds.
    Milliseconds,
}

/// A cell of memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Place {
    pub block: u32,
    pub index: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Pointer {
    pub place: Place,
    /// Where a cast sees memory as integers of another size: that size in bytes, or else 0.
    pub view: u8,
    /// With a `view`, the bytes past `place`.
    pub offset: u32,
    /// Whether the running driver may have another pointer here.
    pub is_picked: bool,
}

impl From<Place> for Pointer {
    fn from(place: Place) -> Self {
        Self { place, ..Self::default() }
    }
}

impl From<i64> for Int {
    fn from(value: i64) -> Self {
        Self { value, bits: 32, is_signed: true, ..Self::default() }
    }
}

impl<T: Into<Int>> From<T> for Value {
    fn from(int: T) -> Self {
        Self::Int(int.into())
    }
}

impl Value {
    pub const UNKNOWN: Self = Self::Int(Int::with(Trust::Unknown, Origin::NONE));
    pub const SUCCESS: Self = Self::Int(Int::with(Trust::Status, Origin::NONE));

    /// As an integer. Anything else is one that is not known.
    pub fn int(self) -> Int {
        match self {
            Self::Int(int) => int,
            Self::Float(float) => Int { value: float as i64, ..Int::default() },
            _ => Int::with(Trust::Unknown, Origin::NONE),
        }
    }

    /// The integer, if it is known or assumed.
    pub fn integer(self) -> Option<i64> {
        Some(self.int()).filter(|int| int.is_usable()).map(|int| int.value)
    }

    /// As a condition: 0 or 1.
    pub fn truth(self) -> Int {
        match self {
            Self::Int(int) => Int { value: (int.value != 0).into(), bits: 32, is_signed: true, ..int },
            Self::Float(float) => i64::from(float != 0.0).into(),
            Self::Pointer(Pointer { is_picked: true, .. }) => Int { trust: Trust::Picked, ..1.into() },
            _ => 1.into(),
        }
    }

    /// The block that it keeps alive.
    pub fn block(self) -> Option<u32> {
        match self {
            Self::Pointer(pointer) => Some(pointer.place.block),
            Self::Object(block) => Some(block),
            _ => None,
        }
    }

    /// The same, trusted no more than `trust`.
    pub fn doubted(self, trust: Trust, origin: Origin) -> Self {
        match self {
            _ if trust == Trust::Known => self,
            Self::Int(int) if int.trust >= trust => self,
            Self::Int(int) if trust == Trust::Picked => Int { trust, ..int }.into(),
            Self::Int(int) => Int { trust, origin, ..int }.into(),
            Self::Pointer(pointer) if trust <= Trust::Assumed => Self::Pointer(Pointer { is_picked: true, ..pointer }),
            Self::Pointer(_) | Self::Float(_) | Self::Function(_) => {
                Int::with(trust.max(Trust::Unknown), origin).into()
            }
            Self::Object(_) => self,
        }
    }

    /// Whether the two are equal, however they were written.
    pub fn is_same(self, other: Self) -> bool {
        match (self, other) {
            (Self::Int(a), Self::Int(b)) => (a.value, a.trust) == (b.value, b.trust),
            _ => self == other,
        }
    }
}

impl Int {
    /// A zero, or a value that is not known.
    pub const fn with(trust: Trust, origin: Origin) -> Self {
        Self { value: 0, origin, bits: 0, is_signed: true, notation: Notation::Plain, trust }
    }

    pub fn is_usable(self) -> bool {
        self.trust <= Trust::Assumed
    }

    pub fn number(self) -> Number {
        Number { value: self.value, wide: self.notation == Notation::Wide }
    }

    /// What it becomes in a type of this width.
    pub fn converted(self, bits: u8, is_signed: bool) -> Self {
        let spare = (64 - u32::from(bits)) % 64;
        let value =
            if is_signed { self.value << spare >> spare } else { ((self.value as u64) << spare >> spare) as i64 };
        let notation = if (1..=8).contains(&bits) { Notation::Plain } else { self.notation };
        Self { value, bits, is_signed, notation, ..self }
    }

    /// Its byte with this index, counted from the low end.
    pub fn byte(self, index: u32) -> Self {
        Self { value: self.value >> (8 * index.min(7)), ..self }.converted(8, false)
    }

    /// C computes in `int` at least.
    pub fn promoted(self) -> Self {
        if (1..32).contains(&self.bits) { Self { bits: 32, is_signed: true, ..self } } else { self }
    }

    pub fn binary(self, operator: Operator, right: Self) -> Self {
        use Operator::*;
        let (left, right) = (self.promoted(), right.promoted());
        let (bits, is_signed) = match operator {
            ShiftLeft | ShiftRight => (left.bits, left.is_signed || left.bits == 0),
            _ if left.bits == 0 || right.bits == 0 => (0, true),
            _ if left.bits == right.bits => (left.bits, left.is_signed && right.is_signed),
            _ => std::cmp::max_by_key((left.bits, left.is_signed), (right.bits, right.is_signed), |kind| kind.0),
        };
        let (a, b) = (left.converted(bits, is_signed).value, right.converted(bits, is_signed).value);
        let order = if is_signed { a.cmp(&b) } else { (a as u64).cmp(&(b as u64)) };
        let count = u32::try_from(right.value).ok().filter(|count| *count < 64);
        let value = match operator {
            Add => Some(a.wrapping_add(b)),
            Subtract => Some(a.wrapping_sub(b)),
            Multiply => Some(a.wrapping_mul(b)),
            Divide if is_signed => a.checked_div(b),
            Divide => (a as u64).checked_div(b as u64).map(|value| value as i64),
            Remainder if is_signed => a.checked_rem(b),
            Remainder => (a as u64).checked_rem(b as u64).map(|value| value as i64),
            ShiftLeft => count.map(|count| a << count),
            ShiftRight => count.map(|count| if is_signed { a >> count } else { (a as u64 >> count) as i64 }),
            BitAnd => Some(a & b),
            BitOr => Some(a | b),
            BitXor => Some(a ^ b),
            Equal => Some(order.is_eq().into()),
            NotEqual => Some(order.is_ne().into()),
            Less => Some(order.is_lt().into()),
            Greater => Some(order.is_gt().into()),
            AtMost => Some(order.is_le().into()),
            AtLeast => Some(order.is_ge().into()),
            And => Some((a != 0 && b != 0).into()),
            Or => Some((a != 0 || b != 0).into()),
            Comma => Some(b),
        };
        // The origin says why a value is doubted or, if it is not, which row of a table it is from.
        let is_zero = |int: &Self| int.trust == Trust::Known && int.value == 0 && matches!(operator, BitAnd | Multiply);
        let worse = std::cmp::max_by_key(right, left, |int| (int.trust, int.origin.is_row(), int.origin.is_some()));
        let worse = [left, right].into_iter().find(is_zero).filter(|_| !worse.is_usable()).unwrap_or(worse);
        let trust = if value.is_some() { worse.trust } else { worse.trust.max(Trust::Unknown) };
        let notation = match left.notation.max(right.notation) {
            Notation::Wide if operator != BitOr => Notation::Plain,
            notation => notation,
        };
        let result = Self { value: value.unwrap_or(0), notation, trust, ..worse };
        match operator {
            Equal | NotEqual | Less | Greater | AtMost | AtLeast | And | Or => result.converted(32, true),
            _ => result.converted(bits, is_signed),
        }
    }
}

/// Arithmetic of which one side at least is a float.
pub(super) fn floating(a: f64, operator: Operator, b: f64) -> Value {
    let truth = |holds: bool| i64::from(holds).into();
    match operator {
        Operator::Add => Value::Float(a + b),
        Operator::Subtract => Value::Float(a - b),
        Operator::Multiply => Value::Float(a * b),
        Operator::Divide => Value::Float(a / b),
        Operator::Equal => truth(a == b),
        Operator::NotEqual => truth(a != b),
        Operator::Less => truth(a < b),
        Operator::Greater => truth(a > b),
        Operator::AtMost => truth(a <= b),
        Operator::AtLeast => truth(a >= b),
        _ => Value::UNKNOWN,
    }
}
