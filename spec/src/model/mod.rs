//! A chip as its spec describes it: resolved, checked, and in no output language's terms.
//!
//! A command's parameters are bytes in the order of the wire, whatever their [`ByteOrder`]. Every id in a
//! [`Chip`] indexes that chip: `chip[command_id]`.

mod bus_timing;
mod command;
mod expression;
mod field;
mod formula;
pub(crate) mod fraction;
mod frame_memory;
mod framing;
mod glass;
mod hardware;
mod mono_memory;
mod number;
mod opcodes;
mod order;
mod panel;
mod sequence;
mod trigger;
mod unit;
mod wide;

use std::collections::{BTreeSet, HashMap};
use std::ops::Index;

pub use bus_timing::*;
pub use command::*;
pub use expression::*;
pub use field::*;
pub use formula::*;
pub use frame_memory::*;
pub use framing::*;
pub use glass::*;
pub use hardware::*;
pub use mono_memory::*;
pub use number::Number;
pub use opcodes::ControlByte;
pub use order::ByteOrder;
pub use panel::*;
pub use sequence::*;
pub use unit::*;
pub use wide::WideAddresses;

use crate::{Diagnostic, Sources, Span};

/// One chip.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Chip {
    /// Its name and doc.
    pub about: About,
    /// Other names that it goes by, as the spec writes them.
    pub aliases: Vec<String>,
    /// Who makes it.
    pub vendor: Option<String>,
    /// The document that sources point into.
    pub datasheet: Option<String>,
    /// Bits in one row: 8, 16, 24 or 32.
    pub word: u32,
    /// The order of the bytes of a raw word, and of any command that does not give its own.
    pub byte_order: ByteOrder,
    /// Bits in an address: 8 or 16.
    pub address_bits: u32,
    /// Set when the datasheet's addresses are wider than that.
    pub wide_addresses: Option<WideAddresses>,
    /// Whether a command's rows sit at consecutive addresses.
    pub auto_increment: bool,
    /// Its pages, by number; empty on a chip without.
    pub pages: Vec<Page>,
    /// How a page is selected.
    pub page_select: Option<PageSelect>,
    /// Its commands: those on every page, then page by page, each in the spec's order.
    pub commands: Vec<Command>,
    /// Values that span commands.
    pub values: Vec<Value>,
    /// Every enum that is used or declared, shared or not.
    pub enums: Vec<Enum>,
    /// Keys that guard commands.
    pub locks: Vec<Lock>,
    /// What it remembers outside its registers.
    pub states: Vec<State>,
    /// Rules between commands.
    pub rules: Vec<Rule>,
    /// The timing of its reset pin.
    pub reset: Option<ResetTiming>,
    /// Every wait, those given on a command or on the reset too.
    pub waits: Vec<Wait>,
    /// Its buses; empty when the spec does not say, and any may be used.
    pub interfaces: Vec<Interface>,
    /// Limits on video timing.
    pub video: Vec<VideoLimit>,
    /// Quantities that follow from several fields.
    pub formulas: Vec<Formula>,
    /// The inputs of those formulas, with their typical values. A name is here once for each such value.
    pub inputs: Vec<(String, Quantity)>,
    /// What keeps the screen dark, besides sleep and a display that is off.
    pub dark: Vec<DarkCause>,
    /// Its non-volatile memory.
    pub nvm: Option<Nvm>,
    /// Its frame memory, if it is a display controller with one.
    pub frame_memory: Option<FrameMemory>,
    /// Its frame memory instead, if that holds one-bit pixels.
    pub mono_memory: Option<MonoMemory>,
    /// The pins that sequences drive. The first is always `reset`.
    pub pins: Vec<Pin>,
    /// The pins that it drives, which frames wait for.
    pub input_pins: Vec<Input>,
    /// Its named flows.
    pub sequences: Vec<Sequence>,
    /// Contradictions that belong to no single command.
    pub errata: Vec<Erratum>,
    /// What the datasheet leaves out.
    pub unknowns: Vec<String>,
    /// The files that it was read from.
    pub sources: Sources,
    /// What is doubtful in those files, without being wrong.
    pub warnings: Vec<Diagnostic>,
    pub(crate) addresses: HashMap<(Option<u8>, u16), Vec<Element>>,
}

/// What every named item has.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct About {
    /// The name, as the spec writes it.
    pub name: String,
    /// Where the spec names it.
    pub span: Span,
    /// Plain text; empty if the spec gives none.
    pub doc: String,
    /// Where the datasheet describes it.
    pub source: Option<String>,
}

/// A page, or an array of pages with the same commands.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Page {
    /// Its name and doc.
    pub about: About,
    /// Its first number.
    pub number: u8,
    /// How many consecutive pages it stands for.
    pub count: u16,
    /// The most rows that a register takes here, even one that the spec lacks.
    pub register_rows: Option<usize>,
}

impl Page {
    /// Each number that it stands for.
    pub fn numbers(&self) -> std::ops::RangeInclusive<u8> {
        self.number..=self.number + (self.count - 1) as u8
    }
}

/// The command that selects a page. It is on every page.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PageSelect {
    /// The command.
    pub command: CommandId,
    /// The page that is current after any reset, if the spec says.
    pub after_reset: Option<u8>,
    /// The index of the field that holds the page's number.
    pub field: usize,
    /// Whether other things share the command, so that a switch must read it first.
    pub is_shared: bool,
}

/// A place where the datasheet contradicts itself.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Erratum {
    /// What it says, two ways or more.
    pub readings: Vec<String>,
    /// What the spec takes.
    pub choice: String,
    /// Why.
    pub reason: String,
}

macro_rules! ids {
    ($($id:ident: $list:ident of $item:ident;)*) => {$(
        #[doc = concat!("An index into [`Chip::", stringify!($list), "`].")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $id(pub usize);

        impl Index<$id> for Chip {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$list[id.0]
            }
        }
    )*};
}

ids! {
    CommandId: commands of Command;
    ValueId: values of Value;
    EnumId: enums of Enum;
    LockId: locks of Lock;
    StateId: states of State;
    PinId: pins of Pin;
}

impl Chip {
    /// The bits that are set in every address. A bus's read flag may take their place on the wire.
    pub fn common_address_bits(&self) -> u16 {
        let elements = self.commands.iter().filter(|command| !command.status).flat_map(Command::elements);
        elements.map(|element| element.address).reduce(|common, address| common & address).unwrap_or(0)
    }

    /// Its name, as the spec writes it.
    pub fn name(&self) -> &str {
        &self.about.name
    }

    /// Bytes in one row.
    pub fn word_bytes(&self) -> usize {
        self.word as usize / 8
    }

    /// The command with this name.
    pub fn command_named(&self, name: &str) -> Option<&Command> {
        self.commands.iter().find(|command| command.about.name == name)
    }

    /// The state with this name.
    pub fn state_named(&self, name: &str) -> Option<StateId> {
        self.states.iter().position(|state| state.about.name == name).map(StateId)
    }

    /// The page that stands for this number.
    pub fn page(&self, number: u8) -> Option<&Page> {
        self.pages.iter().find(|page| page.numbers().contains(&number))
    }

    /// What starts at an address while `page` is current: nothing, one command, or a read and a write command.
    pub fn elements_at(&self, page: Option<u8>, address: u16) -> &[Element] {
        let on_page = self.addresses.get(&(page, address));
        on_page.or_else(|| self.addresses.get(&(None, address))).map_or(&[], Vec::as_slice)
    }

    /// The details of a bus, if the spec lists it.
    pub fn interface(&self, bus: Bus) -> Option<&Interface> {
        self.interfaces.iter().find(|interface| interface.bus == bus)
    }

    /// The waits that name each command, at either end.
    pub fn waits_by_command(&self) -> HashMap<CommandId, Vec<&Wait>> {
        let mut waits: HashMap<_, Vec<_>> = HashMap::new();
        for wait in &self.waits {
            for event in BTreeSet::from([wait.after, wait.before]) {
                if let Event::Command(command) = event {
                    waits.entry(command).or_default().push(wait);
                }
            }
        }
        waits
    }

    /// The field that holds the page's number.
    pub fn page_field(&self) -> Option<&Field> {
        let select = self.page_select.as_ref()?;
        self[select.command].fields.get(select.field)
    }

    /// The address and data of the write that selects a page. Whatever shares the command is 0.
    pub fn page_select_write(&self, page: u8) -> Option<(u16, Vec<u8>)> {
        let command = &self[self.page_select.as_ref()?.command];
        let mut data = command.fixed_value.clone();
        self.page_field()?.set(&mut data, 0, page.into());
        Some((command.address, data))
    }

    /// The name and doc of a field or a value.
    pub fn about_field(&self, field: FieldRef) -> &About {
        match field {
            FieldRef::Field { command, field } => &self[command].fields[field].about,
            FieldRef::Value(value) => &self[value].about,
        }
    }

    /// How a spec refers to a field or a value: `MADCTL.BGR`, `VCOM1`.
    pub fn field_path(&self, field: FieldRef) -> String {
        let name = &self.about_field(field).name;
        match field {
            FieldRef::Field { command, .. } => format!("{}.{name}", self[command].about.name),
            FieldRef::Value(_) => name.clone(),
        }
    }

    /// What the codes of a field or a value mean.
    pub fn meaning(&self, field: FieldRef) -> &Meaning {
        match field {
            FieldRef::Field { command, field } => &self[command].fields[field].meaning,
            FieldRef::Value(value) => &self[value].meaning,
        }
    }

    /// Where the bits of a field or a value are: one part for a field, one per command for a value.
    pub fn parts(&self, field: FieldRef) -> Vec<Part> {
        match field {
            FieldRef::Field { command, field } => vec![Part { command, field, lowest_bit: 0 }],
            FieldRef::Value(value) => self[value].parts.clone(),
        }
    }
}
