//! A sequence: a function that holds its bytecode, so that one that is not called costs no flash.

use minijinja::{Value, context};
use regloom_runtime::bytecode::Op;
use regloom_spec::model::{Chip, Command, Param, Patch, Sequence};

use super::comment::Comment;
use super::literal::{Integer, bytes, hex, outside};
use super::typed;
use crate::bytecode::assemble_each;
use crate::names::c::{self as names, Path};
use crate::{Bytecode, Error, facts};

/// `owner` is the path of the chip or of the panel.
pub(super) fn views(chip: &Chip, owner: &Path, sequences: &[Sequence]) -> Result<Vec<Value>, Error> {
    Ok(assemble_each(chip, sequences)?
        .iter()
        .map(|(sequence, bytecode)| view(chip, owner, sequence, bytecode))
        .collect())
}

fn view(chip: &Chip, owner: &Path, sequence: &Sequence, bytecode: &Bytecode) -> Value {
    let ops: Vec<Op<'_>> = bytecode.ops().map(|(op, _)| op).collect();

    let mut comment = Comment::labelled(&sequence.about.name, &sequence.about);
    for param in &sequence.params {
        comment.bullet(&format!(
            "{}, of {} bits. {}",
            names::parameter(&param.about.name),
            param.bits,
            param.about.doc
        ));
    }
    comment.source(&sequence.about.source);
    let mut traffic = ops.iter().filter(|op| op.is_traffic()).zip(1..).peekable();
    if traffic.peek().is_some() {
        comment.text("Its steps, numbered as a device's `step` numbers them:");
    }
    traffic.for_each(|(op, step)| comment.text(&format!("{step}: {op}")));

    // C has no empty arrays.
    let scratch = ops.iter().map(scratch_bytes).fold(1, usize::max);
    context! {
        comment => comment.finish(),
        run => owner.join(&sequence.about.name).function("run"),
        id => typed::id_name(chip),
        yaml_step => owner.join(&sequence.about.name).function("yaml_step"),
        yaml_steps => yaml_steps(sequence, bytecode),
        params => sequence.params.iter().map(parameter).collect::<Vec<_>>(),
        ruled_writes => facts::ruled_writes(chip, sequence).map(|write| ruled_write(chip, write)).collect::<Vec<_>>(),
        burns_nvm => bytecode.burns_nvm,
        lines => bytecode.bytes.chunks(16).map(|line| bytes(line) + ",").collect::<Vec<_>>(),
        scratch,
    }
}

/// Conditions on a device's `step`, each with the number in the YAML where it holds.
fn yaml_steps(sequence: &Sequence, bytecode: &Bytecode) -> Vec<Vec<String>> {
    struct Span {
        first: usize,
        last: usize,
        number: usize,
        counts_up: bool,
    }
    let traffic = bytecode.ops().filter(|(op, _)| op.is_traffic());
    let numbers =
        traffic.map(|(_, origin)| origin.and_then(|it| sequence.steps.get(it.step)).map_or(0, |it| it.number));
    let mut spans = Vec::<Span>::new();
    for (step, number) in (1..).zip(numbers).filter(|(_, number)| *number > 0) {
        match spans.last_mut().filter(|span| span.last + 1 == step) {
            Some(span) if !span.counts_up && span.number == number => span.last = step,
            Some(span) if (span.counts_up || span.first == span.last) && span.number + step - span.first == number => {
                (span.last, span.counts_up) = (step, true);
            }
            _ => spans.push(Span { first: step, last: step, number, counts_up: false }),
        }
    }
    let view = |Span { first, last, number, counts_up }: Span| {
        let condition =
            if first == last { format!("step == {first}") } else { format!("step >= {first} && step <= {last}") };
        vec![condition, if counts_up { format!("step - {first} + {number}") } else { number.to_string() }]
    };
    spans.into_iter().map(view).collect()
}

/// The RAM that the executor needs for a step. Every write is copied, since some DMA engines cannot read flash.
fn scratch_bytes(op: &Op<'_>) -> usize {
    match op {
        Op::Write { data, .. } => data.len(),
        Op::Read(read) => read.mask.len(),
        _ => 0,
    }
}

/// A command with the arguments put in, for its rules to be checked.
fn ruled_write(chip: &Chip, (command, data): (&Command, Vec<(u8, Vec<Patch>)>)) -> Value {
    let path = Path::of(chip.name()).join(&command.about.name);
    let data = data.iter().map(|(fixed, patches)| {
        let patches = patches.iter().map(|Patch { param, slice, .. }| {
            let mask = hex(slice.mask() >> slice.shift, 8);
            format!(" | (arguments[{param}] >> {} & {mask}) << {}", slice.lowest_bit, slice.shift)
        });
        format!("(uint8_t)({}{})", hex(*fixed, 8), patches.collect::<String>())
    });
    context! { type_name => path.type_name(), check => path.function("check"), bytes => data.collect::<Vec<_>>() }
}

fn parameter(param: &Param) -> Value {
    let (name, wide) = (names::parameter(&param.about.name), Integer::wide(false, param.bits));
    context! { illegal => outside(&name, &param.legal, wide), wide_type => wide.to_string(), name }
}
