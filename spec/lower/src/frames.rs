//! A chip's frames in the runtime's terms: by address, where the model has them by command.

use std::collections::BTreeMap;

use regloom_runtime::frame::{self, Access, MAX_COPIED_STREAM, Move};
use regloom_spec::model::{
    BitSource, Bus, Chip, Command, Covers, Crc, Direction, Frame, Frames, Header, StatusAt, Transfer, Until,
};

use crate::facts::{bus_kind, microseconds};

/// Every frame of one bus.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table {
    /// The bus.
    pub bus: Bus,
    /// Its usual frames, and its CRC.
    pub frames: Frames,
    /// The frame of the status word, if the chip has one.
    pub status: Option<Frame>,
    /// The dummy clocks of a command that gives no figure of its own.
    pub read_dummy: u8,
    /// For writes and then reads, the addresses that have frames of their own, in rising order.
    own: [Vec<Own>; 2],
}

/// Neighbouring addresses with one frame.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Own {
    /// The first.
    pub first: u16,
    /// The last.
    pub last: u16,
    /// The bytes of a write that come before the frame's `middle`; 0 if it has none.
    pub rows: usize,
    /// The frame.
    pub frame: Frame,
}

impl Table {
    /// Those of the buses on which the spec has frames.
    pub fn framed(chip: &Chip) -> Vec<Self> {
        let buses = chip.interfaces.iter().filter(|interface| interface.frames.is_some());
        buses.filter_map(|interface| Self::of(chip, interface.bus)).collect()
    }

    /// That of a bus that carries commands, whether by its frames or by its flags.
    pub fn of(chip: &Chip, bus: Bus) -> Option<Self> {
        let frames = chip.frames_or_plain(bus)?;
        let status = chip.commands.iter().find(|command| command.status);
        Some(Self {
            bus,
            status: status.and_then(|command| command.frame(bus, &frames, Direction::Read)),
            read_dummy: chip.interface(bus).map_or(0, |interface| interface.read_dummy),
            own: Direction::ALL.map(|direction| own_frames(chip, bus, direction)),
            frames,
        })
    }

    /// The addresses that have frames of their own.
    pub fn own(&self, direction: Direction) -> &[Own] {
        &self.own[direction as usize]
    }

    /// Whether the bytes depend on the chip's strap number or I2C address.
    pub fn carries_device(&self) -> bool {
        self.frames.crc.is_some_and(|crc| crc.i2c_address)
            || self.distinct().iter().any(|(_, frame)| frame.device_mask() != 0)
    }

    /// The I2C addresses that give right bytes. It is empty if any does, or the spec lists none.
    pub fn devices<'a>(&self, chip: &'a Chip) -> &'a [u8] {
        chip.interface(self.bus).filter(|_| self.carries_device()).map_or(&[], |interface| &interface.addresses)
    }

    /// Each different frame, with its direction: first the usual ones.
    pub fn distinct(&self) -> Vec<(Direction, &Frame)> {
        let usual = Direction::ALL.into_iter().filter_map(|it| Some((it, self.frames.usual(it)?)));
        let own = Direction::ALL.into_iter().flat_map(|it| self.own(it).iter().map(move |own| (it, &own.frame)));
        let all = usual.chain(own).chain(self.status.iter().map(|frame| (Direction::Read, frame)));
        let mut seen = std::collections::HashSet::new();
        all.filter(|frame| seen.insert(*frame)).collect()
    }

    /// The dummy clocks before a command's reply.
    pub fn dummy_clocks(&self, command: &Command) -> u8 {
        command.read_dummy.iter().find(|(bus, _)| *bus == self.bus).map_or(self.read_dummy, |(_, clocks)| *clocks)
    }

    /// The bytes of stack that its longest transfer needs.
    pub fn scratch_len(&self, chip: &Chip) -> usize {
        /// What a raw access, or one over adjacent registers, can rely on.
        const RUN_BYTES: usize = 64;
        let mut longest = BTreeMap::new();
        for (command, direction) in chip.commands.iter().flat_map(|it| Direction::ALL.map(|direction| (it, direction)))
        {
            let Some(frame) = command.frame(self.bus, &self.frames, direction) else { continue };
            let rows = if direction == Direction::Read {
                command.request_len()
            } else {
                command.byte_len() * usize::from(command.stream)
            };
            let rest = command.byte_len() * command.fifo.unwrap_or(1) as usize - rows;
            let rest = rest + if command.stream { MAX_COPIED_STREAM } else { 0 };
            let rest = rest.max(if chip.auto_increment {
                RUN_BYTES.next_multiple_of(chip.word_bytes())
            } else {
                chip.word_bytes()
            });
            let at = self.distinct().iter().position(|each| *each == (direction, &frame));
            let sizes: &mut [usize; 3] = longest.entry(at).or_default();
            let dummy = usize::from(self.dummy_clocks(command).max(self.read_dummy) / 8);
            *sizes = [sizes[0].max(rows), sizes[1].max(rest), sizes[2].max(dummy)];
        }
        let needs = self.distinct().into_iter().enumerate().flat_map(|(at, (direction, frame))| {
            let [rows, rest, dummy] = longest.get(&Some(at)).copied().unwrap_or([0, chip.word_bytes(), 0]);
            let zeros = vec![0; rows.max(rest)];
            let data = if direction == Direction::Write { &zeros[..rest] } else { &[] };
            let access =
                Access::new(0, chip.word_bytes()).with_rows(&zeros[..rows]).with_data(data).with_dummy(dummy as u8);
            let each = frame.transfers.iter().filter_map(|transfer| self.lay_out(transfer, &access, rest));
            Vec::from_iter(each.map(|(sent, laid)| sent.len() + laid.received.unwrap_or(0)))
        });
        needs.max().unwrap_or(0)
    }

    /// What the runtime puts in its buffer for one transfer, and where it finds the rest.
    pub fn lay_out<'a>(
        &self,
        transfer: &Transfer,
        access: &Access<'a>,
        reply_len: usize,
    ) -> Option<(Vec<u8>, frame::Laid<'a>)> {
        // A byte may have a whole header before it and a CRC after it.
        let mut scratch = vec![0; (access.rows.len() + access.data.len() + reply_len + 64) * (Header::MAX_BYTES + 5)];
        let frames = frame::Frames::new(bus_kind(self.bus));
        let frames = self.frames.crc.map_or(frames, |it| frames.with_crc(crc(it)));
        let moves = transfer.headers().map(moves);
        let laid = described(transfer, &moves).lay_out(&frames, access, reply_len, &mut scratch)?;
        scratch.truncate(laid.sent);
        Some((scratch, laid))
    }
}

fn own_frames(chip: &Chip, bus: Bus, direction: Direction) -> Vec<Own> {
    let mut all = Vec::new();
    for command in chip.commands.iter().filter(|command| !command.status) {
        let Some(frame) = command.own_frame(bus, direction) else { continue };
        let has_middle = direction == Direction::Write && frame.transfers.iter().any(|it| !it.middle.is_empty());
        let further =
            if chip.auto_increment && !command.stream { command.rows.len().saturating_sub(1) as u16 } else { 0 };
        let rows = if has_middle { command.byte_len() } else { 0 };
        all.extend(command.elements().map(|it| Own {
            first: it.address,
            last: it.address + further,
            rows,
            frame: frame.clone(),
        }));
    }
    all.sort_by_key(|own| own.first);
    all.dedup_by(|next, last| {
        let joins = next.first <= last.last.saturating_add(1) && (next.rows, &next.frame) == (last.rows, &last.frame);
        last.last = if joins { last.last.max(next.last) } else { last.last };
        joins
    });
    all
}

fn crc(crc: Crc) -> frame::Crc {
    let described = frame::Crc::new(crc.bits as u8, crc.polynomial, crc.initial).with_reflected(crc.reflected);
    described.with_final_xor(crc.final_xor).with_low_byte_first(crc.low_byte_first).with_i2c_address(crc.i2c_address)
}

fn moves(header: &Header) -> Vec<Move> {
    let moves = header.placed().filter_map(|(bits, to)| match bits.source {
        BitSource::Address(from) => Some(Move::address(from as u8, bits.width as u8, to as u8)),
        BitSource::Device(from) => Some(Move::device(from as u8, bits.width as u8, to as u8)),
        BitSource::Burst => Some(Move::burst(to as u8)),
        _ => None,
    });
    moves.collect()
}

/// Generated Rust spells the same out as constants.
fn described<'a>(transfer: &Transfer, moves: &'a [Vec<Move>; 4]) -> frame::Transfer<'a> {
    let covers = |covers: Covers| if covers == Covers::Data { frame::Covers::Data } else { frame::Covers::Transfer };
    let header = |at: usize| {
        frame::Header::new(transfer.headers()[at].len() as u8, transfer.headers()[at].fixed()).with_moves(&moves[at])
    };
    let mut described = frame::Transfer::new().with_wait_us(microseconds(transfer.wait)).with_skip(transfer.skip);
    [described.lead, described.middle, described.before_each, described.trail] = [0, 1, 2, 3].map(header);
    (described.is_data, described.sends, described.replies) = (transfer.is_data, transfer.sends, transfer.replies);
    (described.crc_after_each, described.reply_crc_after_each) =
        (transfer.crc_after_each, transfer.reply_crc_after_each);
    (described.sent_crc, described.reply_crc) = (transfer.sent_crc.map(covers), transfer.reply_crc.map(covers));
    described.with_status(transfer.status.and_then(|status| match status {
        StatusAt::Lead(byte) => Some(frame::StatusAt::Lead(byte)),
        StatusAt::Skipped(byte) => Some(frame::StatusAt::Skipped(byte)),
        _ => None,
    }))
}

/// One piece of a transfer, as a person reads it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// As a spec writes it.
    pub text: String,
    /// Its number of bits, unless that depends on the command.
    pub bits: Option<u32>,
    /// What it is.
    pub kind: PieceKind,
    /// Whether the chip sends it.
    pub is_read: bool,
    /// Whether it comes again for each word.
    pub repeats: bool,
}

/// What a [`Piece`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum PieceKind {
    Fixed,
    Dummy,
    Address,
    Data,
    Crc,
}

/// The pieces of a transfer, in the order of the wire.
pub fn pieces(transfer: &Transfer, direction: Direction, crc: Option<Crc>) -> Vec<Piece> {
    let piece = |text: &str, bits, kind| Piece { text: text.into(), bits, kind, is_read: false, repeats: false };
    let header = |header: &Header| {
        let each = header.bits.iter().map(|bits| {
            let range = |name: &str, low: u32| match bits.width {
                1 => format!("{name}[{low}]"),
                width => format!("{name}[{}:{low}]", low + width - 1),
            };
            let (text, kind) = match (bits.source, bits.width as usize) {
                (BitSource::Fixed(value), width) if width % 8 == 0 => {
                    (format!("{value:00$X}h", width / 4), PieceKind::Fixed)
                }
                (BitSource::Fixed(value), width) => (format!("{value:0width$b}"), PieceKind::Fixed),
                (BitSource::Address(low), _) => (range("address", low), PieceKind::Address),
                (BitSource::Device(low), _) => (range("device", low), PieceKind::Address),
                (BitSource::Burst, _) => ("burst".into(), PieceKind::Address),
                _ => ("dummy".into(), PieceKind::Dummy),
            };
            piece(&text, Some(bits.width), kind)
        });
        Vec::from_iter(each)
    };
    let check = |covers: Option<Covers>| {
        covers
            .map(|it| piece(if it == Covers::Data { "data_crc" } else { "crc" }, crc.map(|it| it.bits), PieceKind::Crc))
    };
    let each_check = |applies: bool| check(applies.then_some(Covers::Transfer));
    let data = |applies: bool, name: &str| applies.then(|| piece(name, None, PieceKind::Data));

    let (is_read, is_split) = (direction == Direction::Read, !transfer.middle.is_empty());
    let mut all = header(&transfer.lead);
    all.extend(data(is_split, "parameters").into_iter().chain(header(&transfer.middle)));
    let sent = header(&transfer.before_each)
        .into_iter()
        .chain(data(transfer.sends, if is_read { "parameters" } else { "data" }));
    let repeats = transfer.crc_after_each || !transfer.before_each.is_empty();
    all.extend(sent.chain(each_check(transfer.crc_after_each)).map(|it| Piece { repeats, ..it }));
    all.extend(header(&transfer.trail).into_iter().chain(check(transfer.sent_crc)));

    let skipped = (0..transfer.skip).map(|at| {
        piece(
            if transfer.status == Some(StatusAt::Skipped(at)) { "status" } else { "dummy" },
            Some(8),
            PieceKind::Dummy,
        )
    });
    let reply = data(transfer.replies, "reply").into_iter().chain(each_check(transfer.reply_crc_after_each));
    let read = skipped
        .chain(reply.map(|it| Piece { repeats: transfer.reply_crc_after_each, ..it }))
        .chain(check(transfer.reply_crc));
    all.extend(read.map(|it| Piece { is_read: true, ..it }));
    all
}

/// What comes before a transfer, in words: `wait 1 ms`, `wait up to 100 ms for BUSY to be low`.
pub fn pauses(chip: &Chip, transfer: &Transfer) -> Vec<String> {
    let wait = (!transfer.wait.is_zero()).then(|| format!("wait {}", crate::words::time(transfer.wait)));
    wait.into_iter().chain(transfer.until.map(|until| until_text(chip, &until))).collect()
}

/// A wait for a pin, in words.
pub fn until_text(chip: &Chip, until: &Until) -> String {
    let (pin, level) = (&chip.input_pins[until.input].about.name, if until.high { "high" } else { "low" });
    format!("wait up to {} for {pin} to be {level}", crate::words::time(until.timeout))
}

/// A frame on one line: `[address[15:0]], wait 1 ms, [(reply crc)]`.
pub fn text(chip: &Chip, frame: &Frame, direction: Direction) -> String {
    let steps = frame.transfers.iter().flat_map(|transfer| {
        let pieces = pieces(transfer, direction, None);
        let groups =
            pieces.chunk_by(|one, next| (one.repeats, one.is_read) == (next.repeats, next.is_read)).map(|group| {
                let text = Vec::from_iter(group.iter().map(|piece| piece.text.as_str())).join(" ");
                if group[0].repeats { format!("({text})") } else { text }
            });
        let bytes = (!pieces.is_empty()).then(|| format!("[{}]", Vec::from_iter(groups).join(" ")));
        pauses(chip, transfer).into_iter().chain(bytes)
    });
    Vec::from_iter(steps).join(", ")
}
