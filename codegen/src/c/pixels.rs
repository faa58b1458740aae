//! Windows, directions and pixel formats of a frame memory in colour.

use std::collections::BTreeMap;

use minijinja::{Value, context};
use regloom_spec::model::{Chip, ColorFormat, CommandId, FieldBits, FormatSetting, FrameMemory, Panel, ResetKind};

use super::check::free;
use super::functions::continues;
use super::literal::{bytes, hex, stores};
use crate::facts;
use crate::names::c::Path;
use crate::names::snake;

const FUNCTIONS: [&str; 4] = ["start_display", "set_window", "write_pixels", "fill"];

/// The chip's frame memory, if the header draws on it.
fn memory(chip: &Chip) -> Option<&FrameMemory> {
    chip.frame_memory.as_ref().filter(|memory| continues(chip, &chip[memory.write]) && formats(memory).next().is_some())
}

fn formats(memory: &FrameMemory) -> impl Iterator<Item = &FormatSetting> {
    memory.formats.iter().filter(|setting| ColorFormat::ALL.contains(&setting.format))
}

/// The type of a panel, and the macro of one that is the whole memory.
fn panel_names(chip: &Chip) -> [String; 2] {
    let root = Path::of(chip.name());
    [root.function("panel_t"), root.constant("WHOLE_PANEL")].map(|name| free(chip, name))
}

pub(super) fn names(chip: &Chip) -> Vec<String> {
    let functions = FUNCTIONS.map(|name| Path::of(chip.name()).function(name));
    memory(chip).map_or(Vec::new(), |_| functions.into_iter().chain(panel_names(chip)).collect())
}

/// `None` for a chip that does not draw.
pub(super) fn view(chip: &Chip) -> Option<Value> {
    let (memory, root) = (memory(chip)?, Path::of(chip.name()));
    let ([panel_type, whole_panel], write) = (panel_names(chip), root.join(&chip[memory.write].about.name));
    let commands = |ids: Vec<CommandId>| {
        Vec::from_iter(ids.into_iter().map(|id| {
            let path = root.join(&chip[id].about.name);
            let initial = format!("{{{{{}}}}}", bytes(&initial_bytes(chip, id)));
            context! { type_name => path.type_name(), write => path.function("write"), variable => variable(chip, id), initial }
        }))
    };
    let switches = [
        ("swap_axes", memory.swap_axes),
        ("reverse_columns", memory.reverse_columns),
        ("reverse_rows", memory.reverse_rows),
    ];
    let direction = switches.into_iter().flat_map(|(member, switch)| {
        let (on, off) = if switch.negated { (0, 1) } else { (1, 0) };
        set(chip, switch.bit, &format!("(display->{member} ? {on}u : {off}u)"))
    });
    let sides = ["columns.first", "columns.last", "rows.first", "rows.last", "columns.cursor", "rows.cursor"];
    let whole = [0, 0, memory.width, memory.height, memory.width, memory.height];
    Some(context! {
        names => BTreeMap::from_iter(FUNCTIONS.map(|name| (name, root.function(name)))),
        whole_value => panel_value(chip, memory, whole, [false; 2], &[]),
        settings => commands(memory.setting_commands()),
        window => commands(memory.window_commands()),
        window_stores => Vec::from_iter(memory.window_bits().zip(sides).flat_map(|(bits, side)| set(chip, bits, side))),
        direction => Vec::from_iter(direction),
        formats => Vec::from_iter(formats(memory).map(|setting| format_view(chip, setting))),
        columns => memory.width,
        rows => memory.height,
        align => memory.align.max(1),
        is_fixed => memory.fixed_window.to_string(),
        rows_in_use => memory.rows_in_use.is_some(),
        write => write.function("write"),
        more => write.function("priv_more"),
        panel_type, whole_panel,
    })
}

fn format_view(chip: &Chip, setting: &FormatSetting) -> Value {
    let widths = Vec::from_iter(setting.widths.iter().map(|width| format!("bus_width == {width}"))).join(" || ");
    let widths = if widths.is_empty() { widths } else { format!(" && ({widths})") };
    context! {
        when => format!("drawing->format == REGLOOM_{}{widths}", setting.format.name().to_uppercase()),
        stores => Vec::from_iter(setting.with.iter().flat_map(|(bits, code)| set(chip, *bits, &hex(*code as u64, 32)))),
    }
}

/// The initializer of a panel: its place, and the settings that its init leaves.
pub(super) fn of_panel(panel: &Panel) -> Option<String> {
    let (memory, drawing) = (memory(&panel.chip)?, panel.drawing.as_ref()?);
    let unused = panel.glass.map_or((0, 0), |glass| glass.unused);
    let glass =
        [drawing.column, drawing.row, drawing.width, drawing.height, memory.width - unused.0, memory.height - unused.1];
    Some(panel_value(&panel.chip, memory, glass, [drawing.reverse_columns, drawing.reverse_rows], &drawing.settings))
}

fn panel_value(
    chip: &Chip,
    memory: &FrameMemory,
    glass: [u16; 6],
    [columns, rows]: [bool; 2],
    left: &[(CommandId, Vec<u8>)],
) -> String {
    let settings = memory.setting_commands().into_iter().map(|id| {
        let data = left.iter().find(|it| it.0 == id).map_or_else(|| initial_bytes(chip, id), |it| it.1.clone());
        format!(", {{{{{}}}}}", bytes(&data))
    });
    let glass = glass.map(|number| number.to_string()).join(", ");
    format!("{{{{{glass}, {columns}, {rows}}}{}}}", String::from_iter(settings))
}

fn initial_bytes(chip: &Chip, command: CommandId) -> Vec<u8> {
    chip[command].reset_bytes(ResetKind::Hardware).unwrap_or_else(|| facts::zeroed(&chip[command]))
}

fn variable(chip: &Chip, command: CommandId) -> String {
    format!("reg_{}", snake(&chip[command].about.name))
}

fn set(chip: &Chip, bits: FieldBits, code: &str) -> Vec<String> {
    stores(&format!("{}.bytes", variable(chip, bits.command)), &bits.slices(chip), code)
}
