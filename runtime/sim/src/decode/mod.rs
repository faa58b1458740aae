//! Explains each step of init code: its page, command, fields and their meanings.

mod fields;
mod json;
mod render;

use std::collections::{BTreeMap, BTreeSet};
use std::iter::successors;
use std::sync::Arc;
use std::time::Duration;

use regloom_import::{self as import, Table};
use regloom_spec::FileId;
use regloom_spec::model::{Chip, Code, Element, FieldRef, PinId, ValueId};

use self::fields::Reach;
use crate::figures::Figures;
use crate::machine::{Direction, Machine};
use crate::{Analyzer, Op, Step};

/// Steps with their meanings. It serializes as the JSON of `regloom decode`.
#[derive(Clone, Debug)]
pub struct Decoded {
    chip: Arc<Chip>,
    steps: Vec<DecodedStep>,
    /// Whether this is a run's timeline, which shows times, and in JSON reads and pins too.
    is_timeline: bool,
    /// Set when the steps are a spec's or a panel's, which may come from several files: the one that was asked for.
    main_file: Option<FileId>,
    /// The formulas that a table's writes have a part in, as it leaves them.
    figures: Figures,
}

#[derive(Clone, Debug)]
struct DecodedStep {
    step: Step,
    /// Whether a driver adds it to the table.
    is_added: bool,
    /// Whether the reader of its file guessed it.
    is_guessed: bool,
    /// The command at its address.
    first: Option<Reach>,
    /// The commands that auto-increment takes it on to.
    later: Box<[Reach]>,
    /// The values that it holds a part of, once their other parts have come too.
    values: Vec<(ValueId, Code)>,
}

/// Explains a table.
pub fn decode(chip: &Chip, table: &Table) -> Decoded {
    Analyzer::new(chip.clone()).decode(table)
}

impl Decoded {
    pub(crate) fn of_table(chip: &Arc<Chip>, table: &Table) -> Self {
        let mut decoder = Decoder::new(chip, table.before.len() + table.steps.len() + table.after.len());
        for (steps, is_added) in [(&table.before, true), (&table.steps, false), (&table.after, true)] {
            for step in steps {
                let op = match &step.op {
                    import::Op::Write { address, data } => {
                        Op::Write { address: *address, element: None, data: data.clone(), streamed: 0 }
                    }
                    import::Op::Delay { us } => Op::Wait(Duration::from_micros(*us)),
                    import::Op::ResetPin { high } => Op::Pin { pin: PinId::RESET, high: *high },
                };
                decoder.take(Step { time: Duration::ZERO, page: None, op, span: Some(step.span) }, is_added);
            }
        }
        let read = table.before.iter().chain(&table.steps).chain(&table.after);
        decoder.steps.iter_mut().zip(read).for_each(|(decoded, step)| decoded.is_guessed = step.guessed);
        decoder.machine.state.supplies = table.supplies.clone();
        let mut is_written = vec![false; chip.commands.len()];
        decoder.steps.iter().flat_map(DecodedStep::reaches).for_each(|it| is_written[it.element.command.0] = true);
        Decoded { figures: Figures::of(&decoder.machine.state, |command| is_written[command.0]), ..decoder.finish() }
    }

    /// Marks the steps of a timeline that come from the table's guesses.
    pub(crate) fn mark_guesses(&mut self, table: &Table) {
        let read = table.before.iter().chain(&table.steps).chain(&table.after);
        let guessed = BTreeSet::from_iter(read.filter(|step| step.guessed).map(|step| Some(step.span)));
        self.steps.iter_mut().for_each(|decoded| decoded.is_guessed = guessed.contains(&decoded.step.span));
    }

    pub(crate) fn of_timeline(machine: &Machine, main_file: Option<FileId>) -> Self {
        let mut decoder = Decoder::new(&machine.chip, machine.timeline.len());
        machine.timeline.iter().for_each(|step| decoder.take(step.clone(), false));
        Self { is_timeline: true, main_file, ..decoder.finish() }
    }

    /// The file that a step is written in, if it is not the one that was asked for.
    fn other_file(&self, step: &Step) -> Option<&str> {
        let (main, file) = (self.main_file?, step.span?.file);
        Some(self.chip.sources.get(file).filter(|_| file != main)?.name())
    }
}

struct Decoder {
    machine: Machine,
    steps: Vec<DecodedStep>,
    /// Per value, the steps that have written parts of it and wait for the rest.
    partial: BTreeMap<ValueId, Vec<(usize, Element)>>,
}

impl Decoder {
    fn new(chip: &Arc<Chip>, steps: usize) -> Self {
        let machine = Machine::registers_after_reset(Arc::clone(chip));
        Self { machine, steps: Vec::with_capacity(steps), partial: BTreeMap::new() }
    }

    fn take(&mut self, mut step: Step, is_added: bool) {
        if matches!(step.op, Op::Write { .. }) && self.machine.is_in_reset() {
            self.machine.release_reset_unseen();
        }
        step.page = self.machine.state.page();
        let (first, later) = match &step.op {
            Op::Write { address, data, .. } if { self.machine.vendor }.take(&self.machine.chip, *address, data) => {
                Default::default()
            }
            Op::Write { address, data, .. } => self.reaches(*address, data.len(), Direction::Write),
            Op::Read { element: Some(element), data, .. } if self.machine.chip[element.command].status => {
                (Some(Reach { element: *element, offset: 0, bytes: 0..data.len() }), Box::default())
            }
            Op::Read { address, data, .. } => self.reaches(*address, data.len(), Direction::Read),
            Op::Wait(_) | Op::Pin { .. } => Default::default(),
        };
        let decoded = DecodedStep { step, is_added, is_guessed: false, first, later, values: Vec::new() };
        let parts = self.play(&decoded);
        self.steps.push(decoded);
        for (value, element) in parts {
            let steps = self.partial.entry(value).or_default();
            steps.push((self.steps.len() - 1, element));
            if steps.len() == self.machine.chip[value].parts.len() {
                self.close(value);
            }
        }
    }

    /// Gives the chip a step, and returns the parts of values that it wrote.
    fn play(&mut self, decoded: &DecodedStep) -> Vec<(ValueId, Element)> {
        if let Op::Pin { pin: PinId::RESET, high } = decoded.step.op {
            self.close_all();
            self.machine.set_pin(PinId::RESET, high);
        }
        let Op::Write { address, data, .. } = &decoded.step.op else { return Vec::new() };
        let chip = Arc::clone(&self.machine.chip);
        let elements = || decoded.reaches().map(|reach| reach.element);
        if elements().any(|element| chip[element.command].resets.is_some()) {
            self.close_all();
        }
        let values_in =
            |element: Element| chip[element.command].fields.iter().filter_map(move |it| Some((it.part_of?, element)));
        let parts: Vec<_> = elements().flat_map(values_in).collect();
        for (value, element) in &parts {
            if self.partial.get(value).is_some_and(|steps| steps.iter().any(|(_, written)| written == element)) {
                self.close(*value);
            }
        }
        self.machine.write(*address, data);
        parts
    }

    /// Shows a value, as it now stands, on each step that wrote a part of it.
    fn close(&mut self, value: ValueId) {
        let code = self.machine.state.code(FieldRef::Value(value));
        for (step, _) in self.partial.remove(&value).unwrap_or_default() {
            let values = &mut self.steps[step].values;
            values.retain(|(shown, _)| *shown != value);
            // Most steps have one at most.
            values.reserve_exact(usize::from(values.is_empty()));
            values.extend(code.map(|code| (value, code)));
        }
    }

    fn close_all(&mut self) {
        while let Some((&value, _)) = self.partial.first_key_value() {
            self.close(value);
        }
    }

    /// The command at a transfer's address, and those that auto-increment takes it on to.
    fn reaches(&self, address: u16, len: usize, direction: Direction) -> (Option<Reach>, Box<[Reach]>) {
        let piece_at = |start| self.machine.piece(address, start, len, direction);
        let pieces = successors(Some(piece_at(0)), |last| (last.bytes.end < len).then(|| piece_at(last.bytes.end)));
        let mut reaches =
            pieces.map(|piece| Some(Reach { element: piece.element?, offset: piece.offset, bytes: piece.bytes }));
        (reaches.next().flatten(), reaches.flatten().collect())
    }

    fn finish(mut self) -> Decoded {
        self.close_all();
        Decoded {
            chip: self.machine.chip,
            steps: self.steps,
            is_timeline: false,
            main_file: None,
            figures: Figures::default(),
        }
    }
}
