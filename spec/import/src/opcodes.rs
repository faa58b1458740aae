//! Init code for a chip whose parameters travel as commands. However the code cuts them up, its commands are one run
//! of bytes, in which only the spec tells an opcode from a parameter.

use regloom_spec::model::{Bus, Chip, Command};
use regloom_spec::{Diagnostic, Severity, Span};

use crate::build::Number;
use crate::{Op, Step, Table, rule};

const DATA: u16 = Command::DATA_ADDRESS;
/// Holds the place of a command byte whose value is not known, until the bytes are regrouped.
const UNKNOWN: u16 = DATA + 1;

impl Table {
    /// Adds one byte that is sent as a command.
    pub(crate) fn push_command_byte(&mut self, chip: &Chip, byte: Option<Number>, span: Span) {
        match byte {
            Some(byte) => self.push_write(chip, &[byte], false, span),
            None => self.push(Op::Write { address: UNKNOWN, data: Vec::new() }, span),
        }
    }

    /// Adds bytes that are sent as data, to any that came just before.
    pub(crate) fn push_data(&mut self, bytes: &[Number], span: Span) {
        let bytes = bytes.iter().map(|byte| byte.value as u8);
        match self.steps.last_mut() {
            Some(Step { op: Op::Write { address: DATA, data }, .. }) => data.extend(bytes),
            _ => self.push(Op::Write { address: DATA, data: bytes.collect() }, span),
        }
    }
}

/// What a table's writes hold besides commands.
#[derive(Clone, Copy)]
enum Wrapping {
    None,
    /// Each is an I2C write, from its control byte on, after this many bytes that address the chip.
    I2c(usize),
    /// Each is a byte and then 1 if that is data, as vendors' helpers take them.
    Flagged,
}

/// Makes each write one command with its parameters, or data.
pub(crate) fn regroup(table: &mut Table, chip: &Chip) {
    let wrapping = wrapping(table, chip);
    let span = table.steps.first().map_or(table.span, |step| step.span);
    match wrapping {
        Wrapping::None => {}
        Wrapping::I2c(_) => {
            let note = "each write starts as one on I2C does, so its control bytes are taken off";
            table.report(Diagnostic::new(Severity::Note, span, note).with_code(rule::NOT_A_WRITE));
        }
        Wrapping::Flagged => {
            let message = "each write is taken as one byte, and then 0 for a command or 1 for data";
            table.report(rule::warning(rule::GUESSED, span, message).with_help("put the helper's body in the file"));
            table.steps.iter_mut().for_each(|step| step.guessed = true);
        }
    }
    table.before = commands(std::mem::take(&mut table.before), chip, Wrapping::None);
    table.steps = commands(std::mem::take(&mut table.steps), chip, wrapping);
    table.after = commands(std::mem::take(&mut table.after), chip, Wrapping::None);
}

fn bytes_of(address: u16, data: &[u8]) -> Option<Vec<u8>> {
    Some([&[u8::try_from(address).ok()?], data].concat())
}

fn wrapping(table: &Table, chip: &Chip) -> Wrapping {
    let writes = Vec::from_iter(table.writes().filter_map(|(address, data)| bytes_of(address, data)));
    if let Some((bus, control)) = chip.interface(Bus::I2c).and_then(|bus| Some((bus, bus.control_byte?))) {
        let is_chip = |byte: &u8| bus.addresses.iter().any(|address| [*address, address << 1].contains(byte));
        let fits = |skip: usize, write: &[u8]| {
            write.len() > skip + 1 && write[..skip].iter().all(is_chip) && control.split(&write[skip..]).is_ok()
        };
        if let Some(skip) = (0..2).find(|skip| !writes.is_empty() && writes.iter().all(|write| fits(*skip, write))) {
            return Wrapping::I2c(skip);
        }
    }
    let is_flagged = writes.len() > 1
        && writes.iter().all(|write| matches!(write[..], [_, 0 | 1]))
        && writes.iter().any(|write| chip.parameter_count(write[0]) != 1);
    if is_flagged { Wrapping::Flagged } else { Wrapping::None }
}

fn commands(steps: Vec<Step>, chip: &Chip, wrapping: Wrapping) -> Vec<Step> {
    let control = chip.interface(Bus::I2c).and_then(|bus| bus.control_byte);
    let mut run = Run { chip, steps: Vec::with_capacity(steps.len()), open: None };
    for step in steps {
        let Op::Write { address, data } = &step.op else {
            run.open.take_if(|_| matches!(step.op, Op::ResetPin { .. }));
            run.steps.push(Some(step));
            continue;
        };
        let bare = Step { op: Op::Delay { us: 0 }, ..step };
        let Some(bytes) = bytes_of(*address, data) else {
            if *address == UNKNOWN {
                run.command(None, &bare);
            } else {
                run.open = None;
                run.steps.push(Some(step));
            }
            continue;
        };
        let parts = match (wrapping, control) {
            (Wrapping::I2c(skip), Some(control)) => control.split(&bytes[skip..]).unwrap_or_default(),
            (Wrapping::Flagged, _) => vec![(bytes[1] == 1, &bytes[..1])],
            _ => vec![(false, &bytes[..])],
        };
        for (is_data, part) in parts {
            match is_data {
                true => run.data(part, &bare),
                false => part.iter().for_each(|byte| run.command(Some(*byte), &bare)),
            }
        }
    }
    run.steps.into_iter().flatten().collect()
}

struct Run<'a> {
    chip: &'a Chip,
    /// `None` is a command that is left out, since a parameter of it is not known. The reader has said so.
    steps: Vec<Option<Step>>,
    /// The step that lacks parameters, and how many.
    open: Option<(usize, usize)>,
}

impl Run<'_> {
    /// An opcode that is not known is taken to have no parameters, as those that hold a value have none.
    fn command(&mut self, byte: Option<u8>, from: &Step) {
        let (at, lacking) = match (self.open, byte) {
            (None, None) => return,
            (None, Some(opcode)) => {
                self.steps.push(Some(Step { op: Op::Write { address: opcode.into(), data: Vec::new() }, ..*from }));
                (self.steps.len() - 1, self.chip.parameter_count(opcode))
            }
            (Some((at, lacking)), _) => {
                match (&mut self.steps[at], byte) {
                    (Some(Step { op: Op::Write { data, .. }, guessed, .. }), Some(byte)) => {
                        data.push(byte);
                        *guessed |= from.guessed;
                    }
                    (step, _) => *step = None,
                }
                (at, lacking - 1)
            }
        };
        self.open = (lacking > 0).then_some((at, lacking));
    }

    fn data(&mut self, bytes: &[u8], from: &Step) {
        self.open = None;
        match self.steps.last_mut() {
            Some(Some(Step { op: Op::Write { address: DATA, data }, .. })) => data.extend(bytes),
            _ => self.steps.push(Some(Step { op: Op::Write { address: DATA, data: bytes.to_vec() }, ..*from })),
        }
    }
}
