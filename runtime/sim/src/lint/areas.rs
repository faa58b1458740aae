//! Windows and scrolling areas that do not fit the frame memory, whose size the spec's `frame_memory` gives.

use std::collections::HashSet;
use std::sync::Arc;

use regloom_spec::model::{Code, Command, Expression, FieldBits, FieldRef, FrameMemory, Term, Variable};

use crate::machine::Machine;
use crate::replay::Replay;
use crate::{ChipState, Finding, Op, Rule, Step, text};

/// Each area is judged when it is used, or else at the end, since the direction and the height may come after it.
pub(super) fn check(replay: &Replay, findings: &mut Vec<Finding>) {
    let chip = &replay.machine.chip;
    let Some(frame) = &chip.frame_memory else { return };
    let definition = scroll_definition(replay, frame);
    let holders = [Some(frame.columns[1].command), Some(frame.rows[1].command), definition.map(|it| it.id)];
    let sets_area =
        |step: &Step| matches!(step.op, Op::Write { element: Some(it), .. } if holders.contains(&Some(it.command)));
    if !replay.machine.timeline.iter().any(sets_area) {
        return;
    }
    let mut follower = Machine::registers_after_reset(Arc::clone(chip));
    // The writes that are not judged yet: of the last column, of the last row and of the scrolling areas.
    let (mut ends, mut areas, mut faults) = ([None; 2], None, Vec::new());
    for (index, step) in replay.machine.timeline.iter().enumerate() {
        let resets = follower.resets;
        match &step.op {
            Op::Write { address, element, data, streamed } => {
                if follower.is_in_reset() {
                    follower.release_reset_unseen();
                }
                follower.write(*address, data);
                let Some(command) = element.map(|element| element.command) else { continue };
                for (axis, [_, last]) in [frame.columns, frame.rows].into_iter().enumerate() {
                    ends[axis] = if last.command == command { Some(index) } else { ends[axis] };
                    if let Some(written) = ends[axis].take_if(|_| command == frame.write && *streamed > 0) {
                        faults.extend(window_end(&follower.state, frame, axis, true).map(|fault| (written, fault)));
                    }
                }
                areas = if definition.is_some_and(|it| it.id == command) { Some(index) } else { areas };
                let scrolls =
                    frame.shows.scroll.as_ref().and_then(|scroll| follower.state.holds(scroll.when.as_ref()?));
                if let Some((written, command)) = areas.take_if(|_| scrolls == Some(true)).zip(definition) {
                    faults.extend(scroll_sum(&follower.state, frame, command).map(|fault| (written, fault)));
                }
            }
            Op::Pin { pin, high } => follower.set_pin(*pin, *high),
            _ => {}
        }
        if follower.resets != resets {
            (ends, areas) = ([None; 2], None);
        }
    }
    let state = &follower.state;
    faults.extend((0..2).filter_map(|axis| ends[axis].zip(window_end(state, frame, axis, false))));
    faults.extend(areas.zip(definition.and_then(|command| scroll_sum(state, frame, command))));

    let mut seen = HashSet::new();
    for (step, (setting, finding)) in faults.into_iter().filter(|(_, (_, it))| seen.insert(it.message.clone())) {
        // The spec may have a rule or a range of its own for it.
        let is_told = |it: &Finding| match it.rule {
            Rule::Constraint => it.message.contains(&setting),
            Rule::OutOfRange => it.step == Some(step),
            _ => false,
        };
        if !findings.iter().any(is_told) {
            findings.push(replay.machine.blame(step, finding.with_source(&frame.source)));
        }
    }
}

/// The setting at fault as a broken rule would put it, and the finding.
type Fault = (String, Finding);

fn window_end(state: &ChipState, frame: &FrameMemory, axis: usize, is_used: bool) -> Option<Fault> {
    let read = |bits: FieldBits| state.code(bits.field_ref()).map(|code| bits.of(code));
    let bits = [frame.columns, frame.rows][axis][1];
    let is_turned = match frame.fixed_window {
        true => Some(false),
        false => read(frame.swap_axes.bit).map(|bit| (bit == 1) != frame.swap_axes.negated),
    };
    let (last, sides) = (read(bits)?, [frame.width, frame.height].map(Code::from));
    let (size, other) =
        if is_turned == Some(true) { (sides[1 - axis], sides[axis]) } else { (sides[axis], sides[1 - axis]) };
    // Until pixels come, a driver may yet turn the picture. One too many is a slip whichever way it ends up.
    let may_turn = !frame.fixed_window && (!is_used || is_turned.is_none());
    if last < size || may_turn && last != size && last < other {
        return None;
    }
    let (name, noun) = (&state.chip().about_field(bits.field_ref()).name, ["column", "row"][axis]);
    let message = format!("{name} is {last}, but the frame memory's last {noun} is {}", size - 1);
    let help = match last == size {
        true => format!("the end is included in the window, so write {}", size - 1),
        false => "check the window against the direction, which exchanges columns and rows".into(),
    };
    Some((format!("{name} is {last}"), Finding::warning(Rule::FrameArea, message).with_help(help)))
}

/// The command that holds the scrolling area's first line and its height, and one more count: the lines after it.
fn scroll_definition<'a>(replay: &'a Replay, frame: &FrameMemory) -> Option<&'a Command> {
    if let Some(([top, lines], bottom)) = frame.scrolling.and_then(|it| it.area.zip(it.bottom)) {
        let command = &replay.machine.chip[top.command];
        return Some(command).filter(|it| it.fields.len() == 3 && [lines.command, bottom.command] == [it.id; 2]);
    }
    let holder = |expression: &Expression| match expression.term {
        Term::Variable(Variable::Code(FieldRef::Field { command, .. })) => Some(command),
        _ => None,
    };
    let scroll = frame.shows.scroll.as_ref()?;
    let id =
        holder(&scroll.first).filter(|id| holder(&scroll.lines) == Some(*id) && holder(&scroll.start) != Some(*id))?;
    let command = &replay.machine.chip[id];
    matches!(&command.fields[..], [a, b, c] if a.meaning.width == b.meaning.width && b.meaning.width == c.meaning.width)
        .then_some(command)
}

fn scroll_sum(state: &ChipState, frame: &FrameMemory, command: &Command) -> Option<Fault> {
    let element = command.element(0)?;
    let counts = command.fields.iter().map(|field| state.stored_code(element, field, 0)).collect::<Option<Vec<_>>>()?;
    let (sum, height) = (counts.iter().sum::<Code>(), Code::from(frame.height));
    let in_use = frame.rows_in_use.as_ref().map_or(Some(height), |rows| state.evaluate(rows).map(|rows| rows as Code));
    if sum == height || in_use.map_or(sum < height, |rows| sum == rows) {
        return None;
    }
    let (name, rows) = (text::command(state.chip(), element), in_use.unwrap_or(height));
    let parts = Vec::from_iter(counts.iter().map(Code::to_string)).join(" + ");
    let message = format!("the areas of {name} add up to {sum} lines ({parts}), but the frame memory has {rows}");
    let finding = Finding::warning(Rule::FrameArea, message)
        .with_help(format!("make them add up to {rows}; the lines that the glass lacks belong to a fixed area"));
    Some((format!("{} is {}", command.fields[1].about.name, counts[1]), finding))
}
