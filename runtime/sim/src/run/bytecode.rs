//! Plays a sequence's bytecode into the chip.

use std::time::Duration;

use regloom_runtime::bytecode::{self, Op, Origin};
use regloom_spec::Diagnostic;
use regloom_spec::model::{PinId, Sequence};

use crate::machine::Machine;
use crate::{Finding, Rule, text};

pub(super) fn run<'a>(
    machine: &mut Machine,
    sequence: &Sequence,
    ops: impl Iterator<Item = (Op<'a>, Option<Origin>)>,
    arguments: &[u32],
) -> Result<(), Box<Diagnostic>> {
    let malformed = || Box::new(malformed(sequence));
    let micros = |us: u32| Duration::from_micros(us.into());
    for (op, origin) in ops {
        let step = origin.and_then(|origin| sequence.steps.get(origin.step));
        machine.span = Some(step.map_or(sequence.about.span, |step| step.span));
        match op {
            Op::Write { address, data, patches } => {
                let mut patched = vec![0; data.len()];
                machine.write(address, patches.apply(data, arguments, &mut patched).ok_or_else(malformed)?);
            }
            Op::Wait { us, since: None } => machine.wait(micros(us)),
            Op::Reset { pulse_us } => {
                machine.set_pin(PinId::RESET, false);
                machine.wait(micros(pulse_us));
                machine.set_pin(PinId::RESET, true);
            }
            Op::Pin { pin, high } if usize::from(pin) < machine.chip.pins.len() => {
                machine.set_pin(PinId(pin.into()), high)
            }
            Op::Pin { .. } => return Err(malformed()),
            Op::RequirePage(page) | Op::AssumePage(Some(page)) => machine.state.page = u8::try_from(page).ok(),
            Op::AssumePage(None) => machine.state.page = None,
            Op::SelectPage(page) => {
                let (address, mut data) = machine.chip.page_select_write(page as u8).ok_or_else(malformed)?;
                let mut old = vec![0; data.len()];
                machine.read(address, &mut old);
                let kept = regloom_lower::facts::kept_by_page_switch(&machine.chip).unwrap_or_default();
                data.iter_mut().zip(old).zip(kept).for_each(|((byte, old), kept)| *byte |= old & kept);
                machine.write(address, &data);
            }
            Op::Read(read) => poll(machine, &read),
            // The rest keeps a device's books, on waits that began before the sequence or outlast it.
            _ => {}
        }
    }
    Ok(())
}

pub(super) fn malformed(sequence: &Sequence) -> Diagnostic {
    Diagnostic::error(sequence.about.span, "this sequence's bytecode is malformed")
}

/// A real chip may answer otherwise, from its NVM or its own activity. So a mismatch is a warning, and the run goes on.
fn poll(machine: &mut Machine, read: &bytecode::Read) {
    const MOST_READS: u32 = 20;
    let every_us = read.every_us.max(read.timeout_us.div_ceil(MOST_READS));
    let (mut data, mut left_us) = (vec![0; read.mask.len()], read.timeout_us);
    loop {
        let found = machine.found.len();
        if read.status {
            machine.read_status(&mut data)
        } else {
            machine.read(read.address, &mut data)
        }
        if read.accepts(&data) || machine.found[found..].iter().any(|finding| finding.rule == Rule::UnknownValue) {
            return;
        }
        if read.every_us == 0 || left_us == 0 {
            break;
        }
        machine.wait(Duration::from_micros(every_us.into()));
        left_us = left_us.saturating_sub(every_us);
    }
    let [data, mask, value] = [&data[..], read.mask, read.value].map(|bytes| text::data(&machine.chip, bytes));
    let outcome = if read.every_us == 0 { "the check fails" } else { "the poll times out" };
    let message = format!("{outcome}: {} reads {data}", text::address(&machine.chip, read.address));
    let finding = Finding::warning(Rule::CheckFailed, message)
        .with_note(format!("the bits {mask} must{} be {value}", if read.reject { " not" } else { "" }))
        .with_help("check the expected value; the simulator is a blank part, and changes only as its spec says");
    machine.report(finding);
}
