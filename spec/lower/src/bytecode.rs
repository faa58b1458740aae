//! Assembles the model's sequences, with the runtime's own assembler.

use std::collections::BTreeMap;

use regloom_runtime::bytecode::{self, Decoder, Op, Origin, Patch, Pattern, SequenceError, Step};
use regloom_runtime::info::ChipInfo;
use regloom_spec::model::{self, Action, Chip, Event, Sequence};
use regloom_spec::{Diagnostic, Report};

use crate::Info;
use crate::facts::{Waits, microseconds};

/// A sequence as the Rust and C executors run it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bytecode {
    /// The bytes, which `regloom_runtime::bytecode::Decoder` reads.
    pub bytes: Vec<u8>,
    /// Whether it drives a pin, the reset pin too.
    pub drives_pins: bool,
    /// Whether it polls or checks.
    pub reads: bool,
    /// Whether it burns non-volatile memory.
    pub burns_nvm: bool,
    origins: Vec<Origin>,
}

impl Bytecode {
    /// Its ops, each with where it comes from unless it only keeps a device's books.
    pub fn ops(&self) -> impl Iterator<Item = (Op<'_>, Option<Origin>)> {
        let mut origins = self.origins.iter().copied();
        let has_origin = |op: &Op<'_>| op.is_traffic() || matches!(op, Op::Wait { .. });
        let ops = Decoder::new(&self.bytes).into_iter().flatten().flatten();
        ops.map(move |op| (op, if has_origin(&op) { origins.next() } else { None }))
    }
}

/// Assembles a sequence of a chip or of its panel, with the page switches, unlocks and waits put in.
pub fn assemble(chip: &Chip, sequence: &Sequence) -> Result<Bytecode, Report> {
    Info::with(chip, &Waits::of(chip), |info| assemble_with(&info, sequence))
}

/// Pairs each sequence with its bytecode. Unlike a call of [`assemble`] for each, it reads the chip's commands once.
pub fn assemble_each<'a>(chip: &Chip, sequences: &'a [Sequence]) -> Result<Vec<(&'a Sequence, Bytecode)>, Report> {
    if sequences.is_empty() {
        return Ok(Vec::new());
    }
    Info::with(chip, &Waits::of(chip), |info| sequences.iter().map(|it| Ok((it, assemble_with(&info, it)?))).collect())
}

fn assemble_with(info: &Info<'_>, sequence: &Sequence) -> Result<Bytecode, Report> {
    let assemble = |chip: &ChipInfo<'_>, steps: &[Step<'_>]| {
        let len = bytecode::measure(chip, steps)?.len;
        let (mut bytes, mut origins) = (vec![0; len], vec![Origin::default(); len]);
        let made = bytecode::Assembler::new(chip, Some(&mut bytes)).with_origins(&mut origins).finish_with(steps)?;
        Ok(Bytecode { bytes, origins, drives_pins: made.drives_pins, reads: made.reads, burns_nvm: made.burns_nvm })
    };
    run(info, sequence, assemble).map_err(|error| Report::new(vec![*error], info.model.sources.clone()))
}

/// An error for each sequence that cannot be assembled, or one for a chip whose waits need too many timers.
pub fn check<'a>(chip: &Chip, sequences: impl Iterator<Item = &'a Sequence>) -> Vec<Diagnostic> {
    const MAX_TIMERS: usize = u8::MAX as usize;
    let mut waits = Waits::of(chip);
    if let Some(event) = waits.timers.keys().nth(MAX_TIMERS) {
        let span = if let Event::Command(id) = event { chip[*id].about.span } else { chip.about.span };
        let message = format!("`waits` passes the limit of {MAX_TIMERS} different events to count from");
        return vec![Diagnostic::error(span, message).with_help("a command's own `wait` does not count; use that")];
    }
    let mut sequences = sequences.peekable();
    if sequences.peek().is_none() {
        return Vec::new();
    }
    // No wait can be at fault now, so no step need be compared with them.
    waits.timers.values_mut().for_each(BTreeMap::clear);
    Info::with(chip, &waits, |info| {
        sequences.filter_map(|it| Some(*run(&info, it, bytecode::measure).err()?)).collect()
    })
}

/// Hands a sequence's steps to the runtime, and blames its error on the step in the spec.
fn run<R>(
    info: &Info<'_>,
    sequence: &Sequence,
    work: impl FnOnce(&ChipInfo<'_>, &[Step<'_>]) -> Result<R, SequenceError>,
) -> Result<R, Box<Diagnostic>> {
    if let Some(param) = sequence.params.get(usize::from(u8::MAX)) {
        let error = Diagnostic::error(param.about.span, format!("a sequence has at most {} parameters", u8::MAX));
        return Err(error.with_help("split the sequence").into());
    }
    let patches: Vec<_> = sequence.steps.iter().map(|step| patches(&step.action)).collect();
    let steps = sequence.steps.iter().zip(&patches);
    let steps: Vec<_> = steps.map(|(each, patches)| step(info, &each.action, patches)).collect();
    let blame = |error: SequenceError| {
        let step = error.step.checked_sub(1).and_then(|index| sequence.steps.get(index));
        let message = format!("`{}` cannot be assembled: {}", sequence.about.name, error.message());
        Box::new(Diagnostic::error(step.map_or(sequence.about.span, |step| step.span), message))
    };
    work(&info.chip, &steps).map_err(blame)
}

fn step<'a>(info: &Info<'a>, action: &'a Action, patches: &'a [Patch]) -> Step<'a> {
    let pattern = |bits: &'a model::Pattern| Pattern::new(info.element(&bits.element), &bits.mask, &bits.value);
    match action {
        Action::Write { element, data, .. } => Step::Write { command: info.element(element), data, patches },
        Action::Raw { address, data } => Step::Raw { address: *address, data },
        Action::SelectPage(page) => Step::Page((*page).into()),
        Action::Wait(time) => Step::Wait(microseconds(*time)),
        Action::Reset => Step::Reset,
        Action::Pin { pin, high } => Step::Pin { pin: narrow(pin.0), high: *high },
        Action::Poll { until, timeout, every } => {
            Step::Poll { until: pattern(until), timeout_us: microseconds(*timeout), every_us: microseconds(*every) }
        }
        Action::Check { pattern: bits, reject } => Step::Check { pattern: pattern(bits), reject: *reject },
    }
}

fn patches(action: &Action) -> Vec<Patch> {
    let Action::Write { patches, .. } = action else { return Vec::new() };
    let patch = |model::Patch { param, slice, .. }: &model::Patch| {
        Patch::new(narrow(*param), slice.lowest_bit as u8, narrow(slice.byte), slice.shift as u8, slice.width as u8)
    };
    patches.iter().map(patch).collect()
}

/// What does not fit becomes a number that the assembler refuses.
fn narrow(number: usize) -> u8 {
    u8::try_from(number).unwrap_or(u8::MAX)
}
