//! The resolved model as the JSON of `regloom dump`.

use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use crate::Document;
use crate::model::{Blanking, Cell, CellContent, Chip, Command, Element, Meaning, Panel, ResetKind, ResetValue, Row};

/// Serializes as the JSON of `regloom dump`, one command at a time so that a large chip needs little memory.
#[derive(Debug, Serialize)]
pub struct Dump<'a> {
    chip: &'a str,
    aliases: &'a [String],
    word: u32,
    pages: Vec<Value>,
    commands: Commands<'a>,
    values: Vec<Value>,
    status: Option<Value>,
    sequences: Vec<&'a str>,
    unknowns: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    panel: Option<Value>,
}

impl Document {
    /// The chip as `regloom dump` prints it. A panel adds its own keys, under `panel`.
    pub fn dump(&self) -> Dump<'_> {
        let panel = if let Self::Panel(panel) = self { Some(panel_keys(panel)) } else { None };
        Dump { panel, ..self.chip().dump() }
    }
}

fn panel_keys(panel: &Panel) -> Value {
    let blanking = |it: Blanking| json!({"sync": it.sync, "back_porch": it.back_porch, "front_porch": it.front_porch});
    json!({
        "name": panel.about.name,
        "width": panel.size.map(|(width, _)| width),
        "height": panel.size.map(|(_, height)| height),
        "bus": panel.bus.map(|bus| bus.name()),
        "supplies": panel.supplies.iter().map(|(name, value)| (name, value.to_f64())).collect::<Value>(),
        "lanes": panel.lanes,
        "bpp": panel.bpp,
        "video": panel.video.map(|video| {
            json!({"hz": video.hz, "horizontal": blanking(video.horizontal), "vertical": blanking(video.vertical)})
        }),
        "sequences": Vec::from_iter(panel.sequences.iter().map(|sequence| &sequence.about.name)),
    })
}

impl Chip {
    /// The chip as `regloom dump` prints it, with every array expanded.
    pub fn dump(&self) -> Dump<'_> {
        let pages = self.pages.iter().flat_map(|page| page.numbers().map(move |number| (page, number)));
        let value = |value: &crate::model::Value| {
            let commands: Vec<&str> = value.parts.iter().map(|part| self[part.command].about.name.as_str()).collect();
            let mut entry = meaning(self, &value.about.name, &value.meaning);
            entry["commands"] = commands.into();
            entry
        };
        let status = self.commands.iter().find(|command| command.status).and_then(|command| command.element(0));
        Dump {
            chip: self.name(),
            aliases: &self.aliases,
            word: self.word,
            pages: pages.map(|(page, number)| json!({"number": number, "name": page.about.name})).collect(),
            commands: Commands(self),
            values: self.values.iter().map(value).collect(),
            status: status.map(|element| command(self, element)),
            sequences: self.sequences.iter().map(|sequence| sequence.about.name.as_str()).collect(),
            unknowns: &self.unknowns,
            panel: None,
        }
    }
}

#[derive(Debug)]
struct Commands<'a>(&'a Chip);

impl Serialize for Commands<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let chip = self.0;
        let mut elements = Vec::new();
        for element in chip.commands.iter().filter(|command| !command.status).flat_map(Command::elements) {
            if element.page.is_some() || chip.pages.is_empty() {
                elements.push(element);
            } else {
                let numbers = chip.pages.iter().flat_map(|page| page.numbers());
                elements.extend(numbers.map(|number| Element { page: Some(number), ..element }));
            }
        }
        elements.sort_by_key(|element| element.page);
        serializer.collect_seq(elements.into_iter().map(|element| command(chip, element)))
    }
}

fn command(chip: &Chip, element: Element) -> Value {
    let command = &chip[element.command];
    let fields = command.fields.iter().map(|field| {
        let mut entry = meaning(chip, &field.about.name, &field.meaning);
        if field.long.is_some() {
            (entry["width"], entry["legal"]) = (field.width().into(), json!([]));
        }
        entry["access"] = match field {
            _ if field.self_clearing => "self_clearing",
            _ if field.keeps_writes => "write_and_keep",
            _ => field.access.name(),
        }
        .into();
        entry
    });
    json!({
        "page": element.page,
        "address": (!command.as_data).then(|| chip.datasheet_address(element.address)),
        "name": command.element_name(element.index),
        "access": command.access.name(),
        "rows": command.rows.iter().map(|each| row(command, element.index, each)).collect::<Value>(),
        "byte_order": command.byte_order.name(),
        "row_bits": command.drawn_rows().map(|row| row.len() as u32 * chip.word).collect::<Value>(),
        "min_rows": command.min_rows,
        "stream": command.stream,
        "fields": fields.collect::<Value>(),
        "in_datasheet": command.in_datasheet,
        "source": command.about.source,
    })
}

fn row(command: &Command, index: u32, row: &Row) -> Value {
    let reset = |kind: ResetKind| match row.reset(kind) {
        ResetValue::Known(value) => json!(value),
        ResetValue::Unknown => json!("unknown"),
        ResetValue::Kept => json!("kept"),
        ResetValue::Nvm(_) => json!("nvm"),
    };
    let bits = row.cells.iter().flat_map(|cell| (0..cell.width).rev().map(|bit| bit_label(command, index, cell, bit)));
    json!({
        "reset": row.reset(ResetKind::Hardware).on_blank_part(),
        "bits": bits.collect::<Value>(),
        "resets": ResetKind::ALL.into_iter().map(|kind| (kind.name(), reset(kind))).collect::<Value>(),
    })
}

/// In an array of commands, a field's name ends in the command's index, as datasheets print it.
fn bit_label(command: &Command, index: u32, cell: &Cell, bit: u32) -> String {
    match cell.content {
        CellContent::Fixed(value) => (value >> bit & 1).to_string(),
        CellContent::DontCare => "x".into(),
        CellContent::Field { field, element, lowest_bit } => {
            let index = command.array.map_or_else(String::new, |_| index.to_string());
            let (name, bit) = command.fields[field].bit_name(element, lowest_bit + bit);
            format!("{name}{index}[{bit}]")
        }
    }
}

fn meaning(chip: &Chip, name: &str, meaning: &Meaning) -> Value {
    let variants = meaning.enumeration.map(|id| &chip[id].variants);
    json!({
        "name": name,
        "width": meaning.width,
        "signed": meaning.signed,
        "legal": meaning.legal.iter().map(|range| json!([range.start(), range.end()])).collect::<Value>(),
        "enum": variants.map(|all| all.iter().map(|each| (&each.about.name, json!(each.code))).collect::<Value>()),
        "unit": meaning.unit.as_ref().map(|unit| unit.name()),
    })
}
