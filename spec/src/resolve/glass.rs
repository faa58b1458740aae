//! A panel's glass: the writes that give it true colours, and where a driver draws for it.

use super::Resolver;
use super::read::flag;
use super::settled::Settled;
use crate::model::{Action, Chip, CommandId, Drawing, Expression, Glass, MonoMemory, Screen, Sequence, Step, Switch};
use crate::yaml::Node;
use crate::{Diagnostic, Span};

/// More than any real chip has ways to change one setting.
const MOST_LEVERS: usize = 16;

/// The conditions that each turn over one aspect of the picture: colour order, inversion, columns and rows.
fn aspects<'a>(chip: &'a Chip, screen: Screen<'a>) -> [[Option<&'a Expression>; 2]; 4] {
    let stored_swapped = chip.frame_memory.as_ref().and_then(|memory| memory.swap_red_blue.as_ref());
    let stored_reversed = chip.mono_memory.as_ref().and_then(|memory| memory.reverse_columns.as_ref());
    [
        [screen.shows.swap_red_blue.as_ref(), stored_swapped],
        [screen.shows.inverted.as_ref(), None],
        [screen.shows.mirror_columns.as_ref(), stored_reversed],
        [screen.shows.mirror_rows.as_ref(), None],
    ]
}

fn setting_commands(chip: &Chip) -> Vec<CommandId> {
    let color = chip.frame_memory.iter().flat_map(|memory| memory.setting_commands());
    color.chain(chip.mono_memory.iter().flat_map(MonoMemory::setting_commands)).collect()
}

impl Resolver<'_> {
    pub(super) fn glass(&self, node: &Node) -> Glass {
        let offset = |key| self.number(node.get("offset").and_then(|it| it.get(key)), 0..=u16::MAX).unwrap_or(0);
        let (stated, memory) = (node.get("memory"), self.chip.frame_memory.as_ref());
        let memory = memory.filter(|memory| memory.rows_in_use.is_none());
        if let Some(stated) = stated.filter(|_| memory.is_none()) {
            self.fault(stated.span, "`memory` needs a chip with a colour memory of a fixed size", "remove it");
        }
        let unused = |key, all: u16| all - self.number(stated.and_then(|it| it.get(key)), 1..=all).unwrap_or(all);
        Glass {
            unused: memory.map_or((0, 0), |it| (unused("columns", it.width), unused("rows", it.height))),
            column: offset("columns"),
            row: offset("rows"),
            bgr: node.get("order").is_some_and(|order| order.name() == "bgr"),
            inverted: flag(node, "inverted"),
            mirrored: flag(node, "mirrored"),
            flipped: flag(node, "flipped"),
        }
    }

    /// Ends `init` with any writes that a stated glass still needs, and works out where to draw. Without a `glass`, the
    /// init is taken to be right, and the panel to start at the memory's first column and row.
    pub(super) fn drawing(
        &self,
        stated: Option<(Glass, Span)>,
        size: Option<(u32, u32)>,
        init: &mut Sequence,
    ) -> Option<Drawing> {
        let (chip, mut screen) = (&self.chip, self.chip.screen()?);
        let unused = stated.map_or((0, 0), |(glass, _)| glass.unused);
        (screen.width, screen.height) = (screen.width - unused.0, screen.height - unused.1);
        let mut settled = Settled::after(chip, &init.steps);
        if let Some((glass, span)) = stated {
            for (aspect, wanted, noun) in [(0, glass.bgr, "colour order"), (1, glass.inverted, "inversion")] {
                init.steps.extend(self.mend(&mut settled, screen, aspect, wanted, noun, span));
            }
        }

        let rows = screen.rows_in_use.and_then(|rows| settled.value(rows));
        let rows = rows.map_or(screen.height, |rows| rows.to_code().clamp(1, screen.height.into()) as u16);
        let (width, height) = size.unwrap_or((screen.width.into(), rows.into()));
        let glass = stated.map_or_else(Glass::default, |(glass, _)| glass);
        let refuse =
            |message: String| self.error(stated?.1, message, "check `size` and `offset`, without any rotation");
        if u32::from(glass.column).saturating_add(width) > screen.width.into()
            || u32::from(glass.row).saturating_add(height) > rows.into()
            || width.min(height) == 0
        {
            let Glass { column, row, .. } = glass;
            let memory = format!("the {}x{rows} of the chip's memory", screen.width);
            return refuse(format!("{width}x{height} from column {column} and row {row} does not fit {memory}"));
        }
        let (width, height) = (width as u16, height as u16);

        let [_, _, chip_mirrors, chip_flips] =
            aspects(chip, screen).map(|conditions| stated.is_some() && settled.parity(&conditions) == Some(true));
        let column = if chip_mirrors { screen.width - glass.column - width } else { glass.column };
        let row = if chip_flips { rows - glass.row - height } else { glass.row };
        let align = chip.frame_memory.as_ref().map_or(1, |memory| memory.align);
        if [column, row, width, height].iter().any(|it| it % align != 0) {
            return refuse(format!("the chip needs the glass's offset and size to be multiples of {align}"));
        }
        let [reverse_columns, reverse_rows] = match (stated, &chip.frame_memory) {
            (None, Some(memory)) => {
                let is_on = |switch: Switch| {
                    settled
                        .code(switch.bit.field_ref())
                        .is_some_and(|code| (switch.bit.of(code) == 1) != switch.negated)
                };
                [memory.reverse_columns, memory.reverse_rows].map(|switch| is_on(switch) && !is_on(memory.swap_axes))
            }
            _ => [chip_mirrors != glass.mirrored, chip_flips != glass.flipped],
        };
        let settings = setting_commands(chip).into_iter().filter_map(|id| Some((id, settled.bytes(id)?))).collect();
        Some(Drawing { column, row, width, height, reverse_columns, reverse_rows, settings })
    }

    /// The write that gives one aspect the value that the glass needs, if the init has not.
    fn mend(
        &self,
        settled: &mut Settled<'_>,
        screen: Screen<'_>,
        aspect: usize,
        wanted: bool,
        noun: &str,
        span: Span,
    ) -> Option<Step> {
        let (chip, aspects) = (&self.chip, aspects(&self.chip, screen));
        let look = |settled: &Settled<'_>| aspects.map(|conditions| settled.parity(&conditions));
        let mut goal = look(settled);
        match goal[aspect].replace(wanted) {
            Some(found) if found == wanted => return None,
            Some(_) => {}
            None => {
                let doubt = Diagnostic::warning(span, format!("the {noun} that `init` leaves is not known"));
                self.report(doubt.with_help("write the commands that set it, since they have no reset value"));
                return None;
            }
        }
        let (mut levers, settings) = (settled.levers(&aspects[aspect]), setting_commands(chip));
        levers.retain(|(id, _)| self.is_plain_write(*id) && !chip[*id].stream);
        // The usual way comes before a vendor's register that overrides it.
        levers.sort_by_key(|(id, data)| !data.is_empty() && !settings.contains(id));
        for (id, data) in levers.into_iter().take(MOST_LEVERS) {
            let mut tried = settled.clone();
            tried.write(id, &data);
            if look(&tried) == goal {
                *settled = tried;
                let action = Action::Write { element: chip[id].element(0)?, data, patches: Vec::new() };
                return Some(Step { action, span, doc: format!("The {noun} that the glass needs."), number: 0 });
            }
        }
        let help = "set it in `init`, or say under `shows` in the chip's spec what does";
        self.error(span, format!("no single write gives the glass its {noun}"), help)
    }
}
