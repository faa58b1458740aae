//! Bit diagrams: a row for each parameter, most significant bit first, as a datasheet draws them.

use std::fmt::Write;

use regloom_spec::model::{Cell, CellContent, Chip, Command, Field, ResetKind, ResetValue, Row, Value};

use super::svg::{FONT, Style, Svg, Tint, text_width};
use super::{outline, prose, resets};

const HEADER: u32 = 20;
const ROW: u32 = 32;
const GAP: u32 = 26;
const SMALL_FONT: u32 = 11;
/// The space between a label and the edge of its cell, on both sides together.
const PADDING: u32 = 6;

/// A line of a diagram.
enum Line<'a> {
    Row {
        label: String,
        command: &'a Command,
        row: &'a Row,
    },
    /// Stands for rows that repeat those above.
    Gap(String),
}

pub(super) fn command(chip: &Chip, command: &Command) -> String {
    let command = &*command.as_drawn();
    let label = |index: usize| if command.rows.len() > 1 { format!("P{}", index + 1) } else { String::new() };
    let repeats = repeats(command);
    let mut lines = Vec::new();
    let mut first = 0;
    for run in repeats.chunk_by(PartialEq::eq) {
        let rows = first..first + run.len();
        first = rows.end;
        if run[0] && run.len() > 1 {
            lines.push(Line::Gap(format!("and so on, from {} to {}", label(rows.start), label(rows.end - 1))));
        } else {
            lines.extend(rows.map(|index| Line::Row { label: label(index), command, row: &command.rows[index] }));
        }
    }
    draw(chip, &lines, |_, index| Tint::COLOURS[index % Tint::COLOURS.len()])
}

/// The rows that hold a value, with their other fields left pale.
pub(super) fn value(chip: &Chip, value: &Value) -> String {
    let mut lines = Vec::new();
    let commands = Vec::from_iter(value.parts.iter().map(|part| chip[part.command].as_drawn()));
    for (part, command) in value.parts.iter().zip(&commands) {
        let is_own = |cell: &Cell| matches!(cell.content, CellContent::Field { field, .. } if field == part.field);
        let rows = (0..command.rows.len()).filter(|index| command.rows[*index].cells.iter().any(is_own));
        lines.extend(rows.map(|index| {
            let parameter = if command.rows.len() > 1 { format!(" P{}", index + 1) } else { String::new() };
            Line::Row {
                label: outline::address(chip, command.address) + &parameter,
                command,
                row: &command.rows[index],
            }
        }));
    }
    let is_own = |field: &Field| field.part_of.is_some_and(|id| std::ptr::eq(&chip[id], value));
    draw(chip, &lines, |field, _| if is_own(field) { Tint::Blue } else { Tint::Blank })
}

/// Whether each row only repeats an earlier one: as a later element of an array, or as more of the same filler.
fn repeats(command: &Command) -> Vec<bool> {
    let element = |row: &Row| {
        row.cells.iter().find_map(|cell| match cell.content {
            CellContent::Field { element, .. } => Some(element),
            _ => None,
        })
    };
    let mut repeats: Vec<bool> =
        command.rows.iter().map(|row| element(row).is_some_and(|element| element > 0)).collect();
    let mut first = 0;
    for run in command.rows.chunk_by(|row, next| element(row).is_none() && element(next).is_none()) {
        let rows = first..first + run.len();
        first = rows.end;
        if element(&run[0]).is_some() {
            continue;
        }
        let is_inside_array = rows.start > 0 && repeats[rows.start - 1] && repeats.get(rows.end) == Some(&true);
        for index in rows.clone() {
            let is_filler = index >= rows.start + 2 && command.rows[index].cells == command.rows[index - 1].cells;
            repeats[index] = is_inside_array || is_filler;
        }
    }
    repeats
}

fn draw(chip: &Chip, lines: &[Line<'_>], tint: impl Fn(&Field, usize) -> Tint) -> String {
    let rows = || {
        lines.iter().filter_map(|line| match line {
            Line::Row { label, row, .. } => Some((label, *row)),
            Line::Gap(_) => None,
        })
    };
    let margin = |characters: Option<usize>| {
        characters.filter(|count| *count > 0).map_or(0, |count| text_width(count, FONT) + 8)
    };
    let left = margin(rows().map(|(label, _)| label.len()).max());
    let has_resets = rows().any(|(_, row)| row.reset(ResetKind::Hardware) != ResetValue::Unknown);
    let reset = |row: &Row| resets::word(row.width(), row.reset(ResetKind::Hardware));
    let right = margin(rows().filter(|_| has_resets).map(|(_, row)| reset(row).len().max(5)).max());
    let word = rows().map(|(_, row)| row.width()).max().unwrap_or(chip.word);
    let grid = Grid { left, word, bit: [62, 42, 29, 22][word as usize / 8 - 1] };
    let end = grid.edge(0);

    let mut svg = Svg::default();
    for bit in 0..word {
        svg.text((grid.edge(bit) - grid.bit / 2, HEADER / 2), &bit.to_string(), Style::MUTED);
    }
    if has_resets {
        svg.text((end + 8, HEADER / 2), "reset", Style::MUTED_START);
    }
    let mut top = HEADER;
    for line in lines {
        top += match line {
            Line::Gap(text) => {
                svg.text(((left + end) / 2, top + GAP / 2), text, Style::MUTED);
                GAP
            }
            Line::Row { label, command, row } => {
                let height = grid.row(&mut svg, top, command, row, &tint);
                if !label.is_empty() {
                    svg.text((left - 8, top + height / 2), label, Style::MUTED_END);
                }
                if has_resets {
                    svg.text((end + 8, top + height / 2), &reset(row), Style::MUTED_START);
                }
                height
            }
        };
    }
    svg.finish(end + right + 1, top + 1)
}

/// The columns of a diagram, in pixels.
struct Grid {
    left: u32,
    bit: u32,
    word: u32,
}

impl Grid {
    /// The right edge of a bit.
    fn edge(&self, bit: u32) -> u32 {
        self.left + (self.word - bit) * self.bit
    }

    /// Draws a row, and returns its height.
    fn row(&self, svg: &mut Svg, top: u32, command: &Command, row: &Row, tint: impl Fn(&Field, usize) -> Tint) -> u32 {
        let labels: Vec<_> = row.cells.iter().map(|cell| Label::of(command, cell, cell.width * self.bit)).collect();
        let height = labels.iter().flatten().map(Label::height).fold(ROW, u32::max);
        let mut ticks = String::new();
        for (cell, label) in row.cells.iter().zip(labels) {
            let (left, width) = (self.edge(cell.shift + cell.width), cell.width * self.bit);
            let tint = match cell.content {
                CellContent::Field { field, .. } => tint(&command.fields[field], field),
                CellContent::Fixed(_) => Tint::Grey,
                CellContent::DontCare => Tint::Blank,
            };
            svg.rect((left, top), (width, height), tint);
            for bit in 0..cell.width {
                let (edge, middle) = (self.edge(cell.shift + bit), top + height / 2);
                match cell.content {
                    CellContent::Fixed(value) => {
                        svg.text((edge - self.bit / 2, middle), &(value >> bit & 1).to_string(), Style::INK)
                    }
                    CellContent::DontCare => svg.text((edge - self.bit / 2, middle), "x", Style::MUTED),
                    CellContent::Field { .. } => {}
                }
                if bit > 0 {
                    let _ = write!(ticks, "M{edge} {}v4", top + height - 4);
                }
            }
            if let Some(label) = label {
                label.draw(svg, (left + width / 2, top + height / 2));
            }
        }
        svg.lines(&ticks);
        height
    }
}

/// A field's name, fitted to its cell: whole, smaller, on several lines, or turned upright.
struct Label {
    lines: Vec<String>,
    style: Style,
}

impl Label {
    fn of(command: &Command, cell: &Cell, width: u32) -> Option<Self> {
        let CellContent::Field { field, element, lowest_bit } = cell.content else { return None };
        let field = &command.fields[field];
        let (mut text, lowest_bit) = field.bit_name(element, lowest_bit);
        if field.meaning.width > 1 || field.part_of.is_some() {
            let _ = write!(text, "[{}]", prose::bits(lowest_bit, cell.width));
        }
        let fits = |text: &str, font| text_width(text.len(), font) + PADDING <= width;
        if fits(&text, FONT) {
            return Some(Self { lines: vec![text], style: Style::INK });
        }
        let style = Style { font: SMALL_FONT, ..Style::INK };
        let mut lines = vec![String::new()];
        for word in text.replace('[', " [").replace('_', "_ ").split_whitespace() {
            match lines.last_mut() {
                Some(line) if line.is_empty() || fits(&format!("{line}{word}"), SMALL_FONT) => line.push_str(word),
                _ => lines.push(word.into()),
            }
        }
        Some(if lines.iter().all(|line| fits(line, SMALL_FONT)) {
            Self { lines, style }
        } else if width >= 2 * ROW - PADDING {
            let columns = (1..).take_while(|count| text_width(*count, SMALL_FONT) + PADDING <= width).count();
            let pieces =
                lines.iter().flat_map(|line| line.as_bytes().chunks(line.len().div_ceil(line.len().div_ceil(columns))));
            Self { lines: pieces.map(|piece| String::from_utf8_lossy(piece).into()).collect(), style }
        } else {
            Self { lines: vec![text], style: Style { upright: true, ..style } }
        })
    }

    fn height(&self) -> u32 {
        let length = text_width(self.lines[0].len(), self.style.font);
        PADDING + if self.style.upright { length + PADDING } else { self.lines.len() as u32 * FONT }
    }

    fn draw(&self, svg: &mut Svg, (x, y): (u32, u32)) {
        let top = y - (self.lines.len() as u32 - 1) * FONT / 2;
        for (index, line) in (0..).zip(&self.lines) {
            svg.text((x, top + index * FONT), line, self.style);
        }
    }
}
