//! Assembles the model's sequences, with the runtime's own assembler.

use std::collections::BTreeMap;

use regloom_runtime::bytecode::{self, Patch, Pattern, Step};
use regloom_runtime::info::{self, ChipInfo, CommandInfo, Key, Notable, PageSelect, Timer};
use regloom_spec::model::{self, Action, Chip, Command, Element, Event, Sequence};
use regloom_spec::{Diagnostic, Report};

use crate::facts::{self, Waits, microseconds};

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
}

/// Assembles a sequence of a chip or of its panel, with the page switches, unlocks and waits put in.
pub fn assemble(chip: &Chip, sequence: &Sequence) -> Result<Bytecode, Report> {
    with_assembler(chip, &Waits::of(chip), |assembler| assembler.assemble(sequence))
        .map_err(|error| spec_error(chip, *error))
}

/// Pairs each sequence with its bytecode. Unlike a call of [`assemble`] for each, it reads the chip's commands once.
pub fn assemble_each<'a>(chip: &Chip, sequences: &'a [Sequence]) -> Result<Vec<(&'a Sequence, Bytecode)>, Report> {
    if sequences.is_empty() {
        return Ok(Vec::new());
    }
    with_assembler(chip, &Waits::of(chip), |assembler| {
        let pair = |sequence| Ok((sequence, assembler.assemble(sequence).map_err(|error| spec_error(chip, *error))?));
        sequences.iter().map(pair).collect()
    })
}

fn spec_error(chip: &Chip, error: Diagnostic) -> Report {
    Report::new(vec![error], chip.sources.clone())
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
    with_assembler(chip, &waits, |assembler| {
        sequences.filter_map(|each| Some(*assembler.run(each, bytecode::measure).err()?)).collect()
    })
}

/// The runtime's description of a chip borrows its lists, so it lives only as long as a call.
fn with_assembler<R>(chip: &Chip, waits: &Waits, work: impl FnOnce(&Assembler<'_>) -> R) -> R {
    let bus_kind = |(bus, cycles): &(model::Bus, u8)| (facts::bus_kind(*bus), *cycles);
    let dummies: Vec<Vec<_>> =
        chip.commands.iter().map(|each| each.read_dummy.iter().map(bus_kind).collect()).collect();
    let patterns: Vec<_> = chip.commands.iter().map(Command::reset_patterns).collect();
    let patterns: Vec<Vec<_>> =
        patterns.iter().map(|each| each.iter().map(|(mask, value)| (&mask[..], &value[..])).collect()).collect();
    let commands = chip.commands.iter().zip(&dummies).zip(&patterns).map(|((command, dummy), patterns)| {
        command_info(command, waits).with_read_dummy(dummy).with_resets_when(patterns)
    });
    let commands: Vec<_> = commands.collect();

    let mut info = ChipInfo::new(chip.address_bits as u8, chip.word as u8);
    if chip.auto_increment {
        info = info.auto_increment();
    }
    let positions = facts::page_positions(chip);
    if !chip.pages.is_empty() || chip.page_select.is_some() {
        let select = chip.page_select.as_ref().map(|select| select.command);
        info = info.with_pages(select.map(|id| PageSelect::new(commands[id.0], &chip[id].fixed_value, &positions)));
    }
    if let Some((pulse, wait)) = waits.reset {
        info = info.with_reset_us(pulse, wait);
    }

    let keys = chip.locks.iter().map(|lock| lock.unlock.iter().map(|(key, data)| Key::new(at(&commands, key), data)));
    let keys: Vec<Vec<_>> = keys.map(Iterator::collect).collect();
    let locks: Vec<_> = keys.iter().map(Vec::as_slice).collect();
    let event = |event: &Event| match event {
        Event::Reset => info::Event::RESET,
        Event::Any => info::Event::ANY,
        Event::Command(id) => info::Event::command(commands[id.0]),
    };
    let waiting = waits.timers.values().map(|waits| waits.iter().map(|(before, us)| (event(before), *us)).collect());
    let waiting: Vec<Vec<_>> = waiting.collect();
    let timers: Vec<_> =
        waits.timers.keys().zip(&waiting).map(|(after, waits)| Timer::new(event(after), waits)).collect();
    let notable: Vec<_> = waits.notable(chip).map(|command| Notable::new(commands[command.id.0])).collect();
    work(&Assembler { chip: info.with_locks(&locks).with_timers(&timers).with_notable(&notable), commands: &commands })
}

/// What the assembler needs of a command. The generated `INFO` has these and more.
fn command_info<'a>(command: &Command, waits: &Waits) -> CommandInfo<'a> {
    let mut info = CommandInfo::new(command.address, command.byte_len());
    info = info.with_min_rows(command.min_rows).with_wait_us(waits.after(command).unwrap_or(0));
    if let Some(page) = command.page {
        info = info.with_page(page.into());
    }
    if let Some(array) = command.array {
        info = info.with_page_count(array.pages).with_count(array.per_page as u16, array.stride);
    }
    if let Some(lock) = command.lock {
        info = info.with_lock(lock.0 as u8);
    }
    let flags = [command.resets.is_some(), command.burns_nvm, command.stream, command.status];
    let setters = [CommandInfo::resets, CommandInfo::burns_nvm, CommandInfo::stream, CommandInfo::status];
    flags.into_iter().zip(setters).fold(info, |info, (applies, set)| if applies { set(info) } else { info })
}

fn at<'a>(commands: &[CommandInfo<'a>], element: &Element) -> CommandInfo<'a> {
    let command = commands[element.command.0];
    command.at(element.index as usize).unwrap_or(command)
}

struct Assembler<'a> {
    chip: ChipInfo<'a>,
    commands: &'a [CommandInfo<'a>],
}

impl<'a> Assembler<'a> {
    fn assemble(&self, sequence: &Sequence) -> Result<Bytecode, Box<Diagnostic>> {
        self.run(sequence, |chip, steps| {
            let mut bytes = vec![0; bytecode::measure(chip, steps)?.len];
            let made = bytecode::assemble(chip, steps, &mut bytes)?;
            Ok(Bytecode { bytes, drives_pins: made.drives_pins, reads: made.reads, burns_nvm: made.burns_nvm })
        })
    }

    /// Hands a sequence's steps to the runtime, and blames its error on the step in the spec.
    fn run<R>(
        &self,
        sequence: &Sequence,
        work: impl FnOnce(&ChipInfo<'_>, &[Step<'_>]) -> Result<R, bytecode::SequenceError>,
    ) -> Result<R, Box<Diagnostic>> {
        if let Some(param) = sequence.params.get(usize::from(u8::MAX)) {
            let error = Diagnostic::error(param.about.span, format!("a sequence has at most {} parameters", u8::MAX));
            return Err(error.with_help("split the sequence").into());
        }
        let patches: Vec<_> = sequence.steps.iter().map(|step| patches(&step.action)).collect();
        let steps = sequence.steps.iter().zip(&patches);
        let steps: Vec<_> = steps.map(|(step, patches)| self.step(&step.action, patches)).collect();
        let blame = |error: bytecode::SequenceError| {
            let step = error.step.checked_sub(1).and_then(|index| sequence.steps.get(index));
            let message = format!("`{}` cannot be assembled: {}", sequence.about.name, error.message());
            Box::new(Diagnostic::error(step.map_or(sequence.about.span, |step| step.span), message))
        };
        work(&self.chip, &steps).map_err(blame)
    }

    fn step<'s>(&'s self, action: &'s Action, patches: &'s [Patch]) -> Step<'s> {
        let pattern =
            |bits: &'s model::Pattern| Pattern::new(at(self.commands, &bits.element), &bits.mask, &bits.value);
        match action {
            Action::Write { element, data, .. } => Step::Write { command: at(self.commands, element), data, patches },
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
