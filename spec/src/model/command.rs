//! Commands: their addresses, rows, resets and side effects.

use super::{
    About, Bus, ByteOrder, CommandId, Erratum, Expression, Field, FieldRef, LockId, Number, Operator, OwnFrame, Rule,
    StateId, Term, Variable,
};
use crate::Severity;

/// A command or register.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Command {
    /// Its index in the chip.
    pub id: CommandId,
    /// Its name and doc.
    pub about: About,
    /// A short heading.
    pub title: Option<String>,
    /// Its first page; `None` on a chip without pages, and for a command that is on every page.
    pub page: Option<u8>,
    /// Its first address.
    pub address: u16,
    /// Set when it stands for several commands.
    pub array: Option<CommandArray>,
    /// For an array whose addresses are not evenly spaced, each one on a page. Otherwise it is empty.
    pub addresses: Vec<u16>,
    /// Set when it is another way to reach the rows of a command.
    pub view: Option<View>,
    /// Whether it is read, written or both.
    pub access: Access,
    /// One per word, in the order of the wire, with arrays of rows expanded.
    pub rows: Vec<Row>,
    /// The order of each row's bytes.
    pub byte_order: ByteOrder,
    /// How many words each drawn row has; empty where all have one.
    pub(crate) row_words: Vec<usize>,
    /// Its fields, in the order of the layout.
    pub fields: Vec<Field>,
    /// Per byte, the bits that are fixed.
    pub fixed_mask: Vec<u8>,
    /// Per byte, the fixed bits that are 1.
    pub fixed_value: Vec<u8>,
    /// How many rows a write needs; the rest are optional.
    pub min_rows: usize,
    /// How many more words a write may have. They have no fields, and generated code does not send them.
    pub spare_rows: usize,
    /// Whether any amount of data follows the rows.
    pub stream: bool,
    /// How many of its first rows a read sends. The rest are the reply.
    pub request_rows: usize,
    /// How many times one read can go through its rows, each time with the next entry of a FIFO.
    pub fifo: Option<u32>,
    /// The frames that it has in place of a bus's usual ones.
    pub frames: Vec<OwnFrame>,
    /// Dummy cycles that differ from the interface's.
    pub read_dummy: Vec<(Bus, u8)>,
    /// Whether it is a status word, which is read with no address.
    pub status: bool,
    /// Whether it is the stream that takes all that is sent as data. Its address is then [`Self::DATA_ADDRESS`].
    pub as_data: bool,
    /// The lock that guards it.
    pub lock: Option<LockId>,
    /// Rules over its own fields' codes, in whole numbers: no states, quantities, division or arrays.
    pub rules: Vec<Rule>,
    /// What must hold for the chip to accept it.
    pub only_when: Option<Expression>,
    /// The command that it reads back. Each field's own `reports` has the detail.
    pub reports: Option<CommandId>,
    /// What a write changes besides the command's own rows.
    pub sets: Vec<Assignment>,
    /// The state that takes the index of the element that is written.
    pub index_sets: Option<StateId>,
    /// What a read changes.
    pub read_sets: Vec<Assignment>,
    /// The reset that a write starts.
    pub resets: Option<ResetKind>,
    /// What must hold, once written, for that reset to start.
    pub resets_when: Option<Expression>,
    /// Whether a write burns non-volatile memory.
    pub burns_nvm: bool,
    /// `false` when it is known only from working drivers.
    pub in_datasheet: bool,
    /// Where the datasheet contradicts itself about it.
    pub errata: Vec<Erratum>,
}

/// Where a view's bytes lie. The chip, and so [`Chip::elements_at`](super::Chip::elements_at), knows only the command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct View {
    /// The command that holds them.
    pub of: CommandId,
    /// The first of that command's bytes that the view has.
    pub offset: usize,
}

/// The shape of an array of commands. The index counts along one page, then goes on to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CommandArray {
    /// Elements on one page.
    pub per_page: u32,
    /// The distance between their addresses; 0 where [`Command::addresses`] lists them.
    pub stride: u16,
    /// Consecutive pages that hold them.
    pub pages: u16,
}

impl CommandArray {
    pub(crate) fn len(self) -> u32 {
        self.per_page * u32::from(self.pages)
    }

    pub(crate) fn element(self, first: Element, listed: &[u16], index: u32) -> Element {
        let (page, slot) = (first.page.map(|page| page + (index / self.per_page) as u8), index % self.per_page);
        let address = listed.get(slot as usize).copied().unwrap_or_else(|| first.address + slot as u16 * self.stride);
        Element { index, page, address, ..first }
    }
}

/// A command, or one element of an array of commands, at its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Element {
    /// The command.
    pub command: CommandId,
    /// Its index in the array; 0 without one.
    pub index: u32,
    /// Its page, as in [`Command::page`].
    pub page: Option<u8>,
    /// Its address.
    pub address: u16,
}

/// Which way a command's data goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// `r`
    Read,
    /// `w`
    Write,
    /// `rw`
    ReadWrite,
}

impl Access {
    /// Whether it can be read.
    pub fn readable(self) -> bool {
        self != Self::Write
    }

    /// Whether it can be written.
    pub fn writable(self) -> bool {
        self != Self::Read
    }

    /// Its name in a spec.
    pub fn name(self) -> &'static str {
        match self {
            Self::Read => "r",
            Self::Write => "w",
            Self::ReadWrite => "rw",
        }
    }
}

/// One parameter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// Its tokens, most significant first.
    pub cells: Vec<Cell>,
    pub(crate) resets: [ResetValue; 3],
}

impl Row {
    /// What it holds after a reset.
    pub fn reset(&self, kind: ResetKind) -> ResetValue {
        self.resets[kind as usize]
    }
}

/// Neighbouring bits of a row with one purpose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cell {
    /// The position of its lowest bit in the row.
    pub shift: u32,
    /// Its number of bits.
    pub width: u32,
    /// What it holds.
    pub content: CellContent,
}

/// What a [`Cell`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellContent {
    /// Bits that must have this value.
    Fixed(u32),
    /// Bits that do not matter.
    DontCare,
    /// Bits of a field.
    Field {
        /// An index into [`Command::fields`].
        field: usize,
        /// The element, for a field that is an array.
        element: u32,
        /// The number that the layout gives the cell's lowest bit.
        lowest_bit: u32,
    },
}

/// The ways in which a chip is reset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ResetKind {
    /// The supplies came up.
    PowerOn,
    /// The reset pin was pulsed.
    Hardware,
    /// A command asked for it.
    Software,
}

impl ResetKind {
    /// Every kind.
    pub const ALL: [Self; 3] = [Self::PowerOn, Self::Hardware, Self::Software];

    /// Its name in a spec.
    pub fn name(self) -> &'static str {
        ["power_on", "hardware", "software"][self as usize]
    }
}

/// What a row holds after a reset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ResetValue {
    /// The datasheet does not say.
    Unknown,
    /// This value.
    Known(u32),
    /// What it held before.
    Kept,
    /// What non-volatile memory holds, which on a blank part is this value.
    Nvm(Option<u32>),
}

impl ResetValue {
    /// The value on a part whose non-volatile memory is blank.
    pub fn on_blank_part(self) -> Option<u32> {
        match self {
            Self::Known(value) | Self::Nvm(Some(value)) => Some(value),
            Self::Unknown | Self::Kept | Self::Nvm(None) => None,
        }
    }
}

/// A side effect: `target` takes a new value.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Assignment {
    /// What changes.
    pub target: Target,
    /// Its new value.
    pub value: Expression,
}

/// What a side effect can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    /// A stored state.
    State(StateId),
    /// A field.
    Field(FieldRef),
}

impl Command {
    /// Stands for the address that an [`as_data`](Self::as_data) command lacks. No opcode has it, and it is never sent.
    pub const DATA_ADDRESS: u16 = 0x100;

    /// Everything that a write changes besides its own rows.
    pub fn targets(&self) -> impl Iterator<Item = Target> {
        self.sets.iter().map(|set| set.target).chain(self.index_sets.map(Target::State))
    }

    /// Bytes in all its rows.
    pub fn byte_len(&self) -> usize {
        self.fixed_mask.len()
    }

    /// How many commands it stands for.
    pub fn element_count(&self) -> u32 {
        self.array.map_or(1, CommandArray::len)
    }

    /// Where one element is.
    pub fn element(&self, index: u32) -> Option<Element> {
        let first = Element { command: self.id, index: 0, page: self.page, address: self.address };
        (index < self.element_count())
            .then(|| self.array.map_or(first, |array| array.element(first, &self.addresses, index)))
    }

    /// Where each element is.
    pub fn elements(&self) -> impl Iterator<Item = Element> {
        (0..self.element_count()).filter_map(|index| self.element(index))
    }

    /// The name of one element: its own, or `NAME_3` in an array.
    pub fn element_name(&self, index: u32) -> String {
        let name = &self.about.name;
        if self.array.is_some() { format!("{name}_{index}") } else { name.clone() }
    }

    /// The one of its own fields whose code a variable is.
    pub fn field_of(&self, variable: Variable) -> Option<&Field> {
        let Variable::Code(FieldRef::Field { command, field }) = variable else { return None };
        self.fields.get(field).filter(|_| command == self.id)
    }

    /// That code in `data`.
    pub fn lookup(&self, data: &[u8], variable: Variable) -> Option<Number> {
        self.field_of(variable)?.get(data, 0).map(Number::Whole)
    }

    /// The first of its rules that is an error, and that `data` breaks.
    pub fn broken_rule(&self, data: &[u8]) -> Option<&Rule> {
        let mut errors = self.rules.iter().filter(|rule| rule.severity == Severity::Error);
        errors.find(|rule| rule.is_broken_by(&|variable| self.lookup(data, variable)))
    }

    /// No value met on the way to that of a term of its rules is further from 0 than this. The error says why
    /// generated code could not work the term out in integers.
    pub fn magnitude(&self, term: &Term) -> Result<f64, &'static str> {
        // Up to here the floats of the reference's calculator are exact too.
        const EXACT: f64 = (1u64 << 53) as f64;
        let bound = match term {
            Term::Number(number) if number.fract() == 0.0 => number.abs(),
            Term::Number(_) | Term::Variable(Variable::Physical(_)) => return Err("use fractions or physical values"),
            Term::Variable(variable) => {
                let field = self.field_of(*variable).ok_or("use states, values or another command's fields")?;
                2f64.powi(field.meaning.width as i32)
            }
            Term::Apply(Operator::Divide | Operator::Power | Operator::Floor, _) => {
                return Err("use `/`, `**` or `floor`");
            }
            Term::Apply(Operator::Remainder, operands) if !matches!(operands[1], Term::Number(1.0..)) => {
                return Err("use `%` except by a positive number");
            }
            Term::Apply(operator, operands) => {
                let each = operands.iter().map(|operand| self.magnitude(operand)).collect::<Result<Vec<_>, _>>()?;
                let whole = match operator {
                    Operator::Add | Operator::Subtract => each.iter().sum(),
                    Operator::Multiply => each.iter().product(),
                    _ => 1.0,
                };
                each.into_iter().fold(whole, f64::max)
            }
        };
        if bound <= EXACT { Ok(bound) } else { Err("work with numbers of more than 53 bits") }
    }

    /// Its bytes after a hardware reset of a blank part, with 0 for each bit that is neither known nor fixed.
    pub fn blank_bytes(&self) -> Vec<u8> {
        let words = self.rows.iter().map(|row| row.reset(ResetKind::Hardware).on_blank_part().unwrap_or(0));
        let bytes = words.flat_map(|word| self.byte_order.bytes_of(word, self.byte_len() / self.rows.len()));
        bytes.zip(&self.fixed_value).map(|(byte, fixed)| byte | fixed).collect()
    }

    /// The field with this name.
    pub fn field_named(&self, name: &str) -> Option<&Field> {
        self.fields.iter().find(|field| field.about.name == name)
    }

    /// Its bytes after a reset, where every row's value is known whatever NVM holds.
    pub fn reset_bytes(&self, kind: ResetKind) -> Option<Vec<u8>> {
        let mut bytes = Vec::with_capacity(self.byte_len());
        for row in &self.rows {
            let ResetValue::Known(value) = row.reset(kind) else { return None };
            bytes.extend(self.byte_order.bytes_of(value, self.byte_len() / self.rows.len()));
        }
        Some(bytes)
    }
}

/// A row's value in `word_bytes` bytes, the high one first.
pub fn word_to_bytes(word: u32, word_bytes: usize) -> impl Iterator<Item = u8> {
    word.to_be_bytes().into_iter().skip(4 - word_bytes)
}

/// A row's value from its bytes, the high one first.
pub fn word_from_bytes(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0, |word, byte| word << 8 | u32::from(*byte))
}
