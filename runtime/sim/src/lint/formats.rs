//! The pixel format that init code selects, against what the panel's bus can carry.

use regloom_spec::model::{Bus, FormatSetting};

use crate::machine::Machine;
use crate::{Finding, Op, Rule, text};

/// `bus` carries the pixels.
pub(crate) fn check(machine: &Machine, bus: Bus) -> Option<Finding> {
    let (chip, state) = (&*machine.chip, &machine.state);
    let frame = chip.frame_memory.as_ref()?;
    let widths = match bus {
        Bus::I8080 | Bus::M6800 => chip.interface(bus).map(|it| it.widths.as_slice()).filter(|it| !it.is_empty())?,
        Bus::Rgb => return None,
        _ => &[8],
    };
    let fits = |it: &&FormatSetting| it.widths.is_empty() || it.widths.iter().any(|width| widths.contains(width));
    let is_selected = |it: &&FormatSetting| {
        it.with.iter().all(|(bits, code)| state.code(bits.field_ref()).is_some_and(|held| bits.of(held) == *code))
    };
    let selected = frame.formats.iter().find(is_selected)?;
    // Pixels may come as video instead, and the bus then carries only commands.
    let takes_pixels = frame.only_when.as_ref().is_none_or(|when| state.holds(when) != Some(false));
    if frame.formats.iter().filter(is_selected).any(|it| fits(&it)) || !takes_pixels {
        return None;
    }
    let (step, element) = machine.timeline.iter().enumerate().rev().find_map(|(index, step)| match step.op {
        Op::Write { element: Some(it), .. } if selected.with.iter().any(|(bits, _)| bits.command == it.command) => {
            Some((index, it))
        }
        _ => None,
    })?;
    let needed = text::list(selected.widths.iter().map(u8::to_string), "or");
    let (name, format) = (text::command(chip, element), selected.format.name());
    let message =
        format!("{name} selects {format}, which needs a bus of {needed} bits, but the panel is on {}", bus.name());
    let others = text::list(frame.formats.iter().filter(fits).map(|it| it.format.name().to_owned()), "or");
    let help =
        if others.is_empty() { "use another bus".into() } else { format!("select {others}, and send pixels in that") };
    Some(machine.blame(step, Finding::error(Rule::PixelFormat, message).with_source(&frame.source).with_help(help)))
}
