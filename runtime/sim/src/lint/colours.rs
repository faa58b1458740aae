//! A rotation that forgets the panel's colour order, since one register holds both.

use regloom_spec::Severity;
use regloom_spec::model::{Expression, FieldRef, Variable};

use crate::replay::Replay;
use crate::{Finding, Op, Rule, text};

/// The first write that changes the colour order of an earlier one, along with other fields.
pub(super) fn order_lost(replay: &Replay) -> Option<Finding> {
    let (machine, chip) = (&replay.machine, &*replay.machine.chip);
    let command = chip.command_named("MADCTL")?;
    // Without a frame memory, only its name tells the field.
    let swaps = chip.frame_memory.iter().flat_map(|it| it.shows.swap_red_blue.iter().chain(&it.swap_red_blue));
    let named = Vec::from_iter(swaps.flat_map(Expression::variables).filter_map(|variable| match variable {
        Variable::Code(field @ FieldRef::Field { command: id, .. }) if id == command.id => {
            Some(chip.about_field(field).name.as_str())
        }
        _ => None,
    }));
    let name = named.first().copied().unwrap_or("BGR");
    let order = command.fields.iter().find(|field| field.about.name == name)?;
    let writes = Vec::from_iter(replay.own.clone().filter_map(|step| match &machine.timeline[step].op {
        Op::Write { element: Some(element), data, .. } if element.command == command.id => {
            Some((step, data, order.get(data, 0)?))
        }
        _ => None,
    }));
    writes.windows(2).find_map(|pair| {
        let [(earlier, _, was), (step, data, is)] = *pair else { return None };
        let mut kept = data.clone();
        order.set(&mut kept, 0, was);
        (was != is && kept != *pair[0].1).then(|| {
            let message =
                format!("this changes the rotation, and also {name} from {was} to {is}, which swaps red and blue");
            let finding = Finding::new(Rule::ColourOrder, Severity::Note, message)
                .with_related(machine.timeline[earlier].span, "the colour order was set here")
                .with_source(&command.about.source)
                .with_help(format!("to keep the colours, write `{}`", text::write(chip, command.address, &kept)));
            machine.blame(step, finding)
        })
    })
}
