//! How a table's writes travel on DSI.

use regloom_import::Table;
use regloom_spec::model::{Bus, Chip};

use crate::{Finding, Rule, text};

/// One finding for all the generic packets that go to a chip which takes none.
pub(super) fn ignored(chip: &Chip, table: &Table) -> Option<Finding> {
    let dsi = chip.interface(Bus::Dsi).filter(|dsi| !dsi.generic)?;
    let mut generic = table.steps.iter().filter(|step| step.generic);
    let span = generic.next()?.span;
    let (name, writes) = (chip.name().to_uppercase(), text::plural(generic.count() + 1, "write"));
    let message = format!("the {name} ignores generic packets, which carry {writes} from here on");
    let finding = Finding::error(Rule::PacketType, message)
        .with_source(&dsi.source)
        .with_help("send them as DCS packets, whose types are 05h, 15h and 39h");
    Some(Finding { span: Some(span), ..finding })
}
