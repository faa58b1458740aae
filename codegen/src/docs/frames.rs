//! A picture of each frame: a line for each transfer, and for each wait between them.

use regloom_lower::frames::{self, Piece, PieceKind, Table};
use regloom_spec::model::{Chip, Crc, Direction, Frame, StatusAt, Transfer};

use super::buses;
use super::markdown::{Markdown, markdown};
use super::prose;
use super::svg::{FONT, Style, Svg, Tint, text_width};

const BOX_HEIGHT: u32 = 26;
const LINE_HEIGHT: u32 = 18;

/// One frame of one bus.
pub(super) struct Picture {
    /// A name for its file.
    pub stem: String,
    pub title: Markdown,
    /// The frame as text, for those who cannot see the picture.
    pub text: String,
    pub svg: String,
}

/// Those of the buses that have frames, or flags that stand for them.
pub(super) fn pictures(chip: &Chip) -> Vec<Picture> {
    let buses = chip.interfaces.iter().filter(|it| it.frames.is_some() || it.bus.is_plain());
    let mut pictures = Vec::new();
    for table in buses.filter_map(|it| Table::of(chip, it.bus)) {
        for (at, (direction, frame)) in table.distinct().into_iter().enumerate() {
            let is_own = |it: &&regloom_spec::model::Command| {
                it.frame(table.bus, &table.frames, direction).as_ref() == Some(frame)
            };
            let users = chip.commands.iter().filter(is_own).map(|command| command.about.name.clone());
            let of = (table.frames.usual(direction) != Some(frame))
                .then(|| markdown!(" of {}", regloom_lower::words::list(users, "and")));
            pictures.push(Picture {
                stem: format!("frames/{}-{at}", table.bus.name()),
                title: markdown!("A {}{} on {}", direction.name(), of, buses::title(table.bus)),
                text: frames::text(chip, frame, direction),
                svg: draw(chip, &table, frame, direction),
            });
        }
    }
    pictures
}

/// A CRC's parameters.
pub(super) fn crc(crc: Crc) -> Markdown {
    let hex = |number: u32| prose::code(number.into(), crc.bits);
    let rest = [
        crc.reflected.then(|| markdown!("reflected")),
        (crc.final_xor != 0).then(|| markdown!("XORed with {}", hex(crc.final_xor))),
        crc.low_byte_first.then(|| markdown!("low byte first")),
        crc.i2c_address.then(|| markdown!("over the I2C address too")),
    ];
    let first = markdown!("CRC-{}: polynomial {}, from {}", crc.bits, hex(crc.polynomial), hex(crc.initial));
    Markdown::join([Some(first)].into_iter().chain(rest), ", ")
}

fn draw(chip: &Chip, table: &Table, frame: &Frame, direction: Direction) -> String {
    let (mut svg, mut width, mut y) = (Svg::default(), 0, 0);
    for transfer in &frame.transfers {
        let pieces = frames::pieces(transfer, direction, table.frames.crc);
        let above =
            frames::pauses(chip, transfer).into_iter().chain((!pieces.is_empty()).then(|| caption(table, transfer)));
        for line in above {
            svg.text((0, y + LINE_HEIGHT / 2), &line, Style::MUTED_START);
            (width, y) = (width.max(text_width(line.len(), FONT)), y + LINE_HEIGHT);
        }
        let mut x = 0;
        for piece in &pieces {
            let below = remark(piece);
            let span = text_width(piece.text.len().max(below.len()), FONT) + 14;
            svg.rect((x, y), (span, BOX_HEIGHT), tint(piece));
            svg.text((x + span / 2, y + BOX_HEIGHT / 2), &piece.text, Style::INK);
            svg.text((x + span / 2, y + BOX_HEIGHT + LINE_HEIGHT / 2), &below, Style::MUTED);
            x += span;
        }
        (width, y) = (width.max(x), y + if x > 0 { BOX_HEIGHT + LINE_HEIGHT + 8 } else { 0 });
    }
    svg.finish(width + 2, y)
}

fn caption(table: &Table, transfer: &Transfer) -> String {
    let bounds = match table.bus {
        regloom_spec::model::Bus::I2c => "START to STOP",
        bus if bus.has_data_signal() && transfer.is_data => "as data",
        bus if bus.has_data_signal() => "as a command",
        _ => "one chip select",
    };
    match transfer.status {
        Some(StatusAt::Lead(byte)) => format!("{bounds}; the chip sends its status during byte {}", byte + 1),
        _ => bounds.into(),
    }
}

fn remark(piece: &Piece) -> String {
    let size = piece.bits.map(|bits| regloom_spec::text::plural(bits as usize, "bit"));
    let words = [size, piece.is_read.then(|| "read".into()), piece.repeats.then(|| "per word".into())];
    Vec::from_iter(words.into_iter().flatten()).join(", ")
}

fn tint(piece: &Piece) -> Tint {
    match piece.kind {
        PieceKind::Address => Tint::Blue,
        PieceKind::Data if piece.is_read => Tint::Amber,
        PieceKind::Data => Tint::Green,
        PieceKind::Crc => Tint::Violet,
        PieceKind::Fixed => Tint::Grey,
        _ => Tint::Blank,
    }
}
