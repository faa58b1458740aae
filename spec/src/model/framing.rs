//! How a command travels on a bus: the transfers of a write or a read, and what each holds.

use std::time::Duration;

use super::{About, Bus, Chip, Command, Interface};

/// Which way a command's data goes in one access.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[expect(clippy::exhaustive_enums, reason = "there is no third way")]
pub enum Direction {
    /// To the chip.
    Write,
    /// From the chip.
    Read,
}

impl Direction {
    /// Both.
    pub const ALL: [Self; 2] = [Self::Write, Self::Read];

    /// Its name in a spec.
    pub fn name(self) -> &'static str {
        ["write", "read"][self as usize]
    }

    /// Whether a command goes this way.
    pub fn suits(self, command: &Command) -> bool {
        if self == Self::Read { command.access.readable() } else { command.access.writable() }
    }
}

/// The frames of one bus.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Frames {
    /// That of a write, for the commands that have none of their own.
    pub write: Option<Frame>,
    /// That of a read, likewise.
    pub read: Option<Frame>,
    /// The CRC that the frames carry.
    pub crc: Option<Crc>,
    /// Whether that of a read follows from the bus's flags, which also say how a status word is read.
    pub(crate) reads_by_flags: bool,
}

impl Frames {
    /// The frame of the commands that have none of their own.
    pub fn usual(&self, direction: Direction) -> Option<&Frame> {
        if direction == Direction::Write { self.write.as_ref() } else { self.read.as_ref() }
    }
}

/// One write or one read of a command.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Frame {
    /// At most [`Frame::MAX_TRANSFERS`], in order.
    pub transfers: Vec<Transfer>,
}

/// One chip select, or one I2C START to STOP, with the waits before it. Its parts are in the order of the wire.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Transfer {
    /// The time to leave first.
    pub wait: Duration,
    /// The pin to wait for after that.
    pub until: Option<Until>,
    /// On a bus with a data/command signal, whether it says data.
    pub is_data: bool,
    /// The first bytes.
    pub lead: Header,
    /// Whether it sends the command's rows, and a stream's data.
    pub sends: bool,
    /// The bytes between the rows and a stream's data.
    pub middle: Header,
    /// The bytes before each word that is sent. Its address is that word's own.
    pub before_each: Header,
    /// Whether a CRC of those bytes and the word follows each word that is sent.
    pub crc_after_each: bool,
    /// The bytes after the data.
    pub trail: Header,
    /// The CRC that ends what is sent.
    pub sent_crc: Option<Covers>,
    /// The bytes that the chip sends before its reply, besides a command's `read_dummy`.
    pub skip: u8,
    /// Whether the chip's reply comes in it.
    pub replies: bool,
    /// Whether a CRC follows each word of the reply.
    pub reply_crc_after_each: bool,
    /// The CRC that ends the reply.
    pub reply_crc: Option<Covers>,
    /// Where the chip sends its status byte.
    pub status: Option<StatusAt>,
}

/// What a CRC is worked out from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Covers {
    /// Every byte of the transfer before it.
    Transfer,
    /// Only the data that is sent, or only the reply.
    Data,
}

/// The place of a status byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StatusAt {
    /// It comes in while this byte of [`Transfer::lead`] goes out.
    Lead(u8),
    /// It is this one of the [`Transfer::skip`] bytes.
    Skipped(u8),
}

/// A wait for a pin that the chip drives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Until {
    /// An index into [`Chip::input_pins`].
    pub input: usize,
    /// The level to wait for.
    pub high: bool,
    /// When to give up.
    pub timeout: Duration,
    /// The time between two looks at the pin.
    pub every: Duration,
}

/// A pin that the chip drives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// Its name and doc.
    pub about: About,
}

/// Whole bytes that do not depend on a command's data: at most [`Header::MAX_BYTES`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Header {
    /// Its bits, most significant first.
    pub bits: Vec<Bits>,
}

/// Neighbouring bits of a [`Header`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Bits {
    /// Where they come from.
    pub source: BitSource,
    /// Their number.
    pub width: u32,
}

/// Where bits of a [`Header`] come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BitSource {
    /// This value.
    Fixed(u64),
    /// A byte of zeros that the chip ignores.
    Dummy,
    /// The datasheet's address, from this bit up.
    Address(u32),
    /// The number that the chip's pins are strapped to, or its I2C address, from this bit up.
    Device(u32),
    /// One bit, which is set when more than one row is carried.
    Burst,
}

/// A cyclic redundancy check, in the terms of the usual catalogues.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Crc {
    /// Its width: 8, 16 or 32.
    pub bits: u32,
    /// The polynomial, without its top bit.
    pub polynomial: u32,
    /// What the register starts from.
    pub initial: u32,
    /// Whether bytes, and the result, are taken lowest bit first.
    pub reflected: bool,
    /// What the result is XORed with.
    pub final_xor: u32,
    /// Whether it is sent low byte first.
    pub low_byte_first: bool,
    /// Whether a CRC of a whole transfer takes in the I2C address bytes too, as SMBus's does.
    pub i2c_address: bool,
}

/// A frame that one command has on one bus, in place of the usual one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OwnFrame {
    /// The bus.
    pub bus: Bus,
    /// Whether it is that of a write or of a read.
    pub direction: Direction,
    /// The frame.
    pub frame: Frame,
}

impl Header {
    /// The most bytes in one.
    pub const MAX_BYTES: usize = 8;

    /// Its number of bytes.
    pub fn len(&self) -> usize {
        self.bits.iter().map(|bits| bits.width as usize).sum::<usize>() / 8
    }

    /// Whether it has no bytes.
    pub fn is_empty(&self) -> bool {
        self.bits.is_empty()
    }

    /// Each run of bits, with the position of its lowest when the header is read as one number.
    pub fn placed(&self) -> impl Iterator<Item = (Bits, u32)> {
        self.bits.iter().scan(self.len() as u32 * 8, |shift, bits| {
            *shift -= bits.width;
            Some((*bits, *shift))
        })
    }

    /// That number, with 0 for each bit that is not fixed.
    pub fn fixed(&self) -> u64 {
        let fixed =
            |(bits, shift): (Bits, u32)| if let BitSource::Fixed(value) = bits.source { value << shift } else { 0 };
        self.placed().map(fixed).sum()
    }

    /// The same with the bits of an address.
    pub(crate) fn at(&self, address: u32) -> u64 {
        let of_address = |(bits, shift): (Bits, u32)| match bits.source {
            BitSource::Address(lowest) => (u64::from(address >> lowest) & !(u64::MAX << bits.width)) << shift,
            _ => 0,
        };
        self.fixed() | self.placed().map(of_address).sum::<u64>()
    }

    /// The bits that `lowest` finds in it, as a mask of their source.
    fn carried(&self, lowest: impl Fn(BitSource) -> Option<u32>) -> u32 {
        let mask = |bits: &Bits| Some((u32::MAX >> (32 - bits.width.min(32))) << lowest(bits.source)?);
        self.bits.iter().filter_map(mask).fold(0, |all, mask| all | mask)
    }

    /// The chip's code, its ID pin, and the two `low` bits that say data and read.
    fn start_byte(code: u8, low: u8) -> Self {
        let bits =
            [(BitSource::Fixed((code >> 3).into()), 5), (BitSource::Device(0), 1), (BitSource::Fixed(low.into()), 2)];
        Self { bits: bits.map(|(source, width)| Bits { source, width }).into() }
    }

    /// An address with a bus's flags in it. `cleared` bits are 0 unless they are `set`.
    fn flagged(address_bits: u32, set: u32, cleared: u32, burst: u32) -> Self {
        let mut bits: Vec<Bits> = Vec::new();
        for bit in (0..address_bits).rev() {
            let source = match [set, burst, cleared].map(|mask| mask >> bit & 1 == 1) {
                [true, ..] => BitSource::Fixed(1),
                [_, true, _] => BitSource::Burst,
                [.., true] => BitSource::Fixed(0),
                _ => BitSource::Address(bit),
            };
            match (bits.last_mut(), source) {
                (Some(last @ Bits { source: BitSource::Address(_), .. }), BitSource::Address(_)) => {
                    *last = Bits { source, width: last.width + 1 };
                }
                _ => bits.push(Bits { source, width: 1 }),
            }
        }
        Self { bits }
    }
}

impl Transfer {
    /// Its headers, in the order of the wire.
    pub fn headers(&self) -> [&Header; 4] {
        [&self.lead, &self.middle, &self.before_each, &self.trail]
    }

    /// Whether it is only the waits that end a frame.
    pub fn is_empty(&self) -> bool {
        !self.sends && !self.replies && self.headers().iter().all(|header| header.is_empty())
    }

    /// Whether it carries a CRC.
    pub fn has_crc(&self) -> bool {
        self.crc_after_each || self.reply_crc_after_each || self.sent_crc.or(self.reply_crc).is_some()
    }
}

impl Frame {
    /// The most transfers in one.
    pub const MAX_TRANSFERS: usize = 4;

    /// The bits of an address that it carries.
    pub fn address_mask(&self) -> u32 {
        self.carried(|source| if let BitSource::Address(lowest) = source { Some(lowest) } else { None })
    }

    /// The bits of the device's number that it carries.
    pub fn device_mask(&self) -> u32 {
        self.carried(|source| if let BitSource::Device(lowest) = source { Some(lowest) } else { None })
    }

    fn carried(&self, lowest: impl Fn(BitSource) -> Option<u32>) -> u32 {
        self.transfers.iter().flat_map(Transfer::headers).fold(0, |all, header| all | header.carried(&lowest))
    }

    /// What a bus's flags are short for. Where a ninth bit, a strobe or a packet sets the address apart, that is not shown.
    fn plain(address_bits: u32, interface: &Interface, direction: Direction) -> Self {
        let [read, write, burst] = [interface.read_flag, interface.write_flag, interface.increment_flag].map(u32::from);
        let replies = direction == Direction::Read;
        let (set, cleared) = if replies { (read, 0) } else { (write, read) };
        let mut address = Transfer { lead: Header::flagged(address_bits, set, cleared, burst), ..Transfer::default() };
        let mut data = Transfer { sends: true, replies, ..Transfer::default() };
        let transfers = match interface.bus {
            Bus::Spi4 if !replies => vec![address, Transfer { is_data: true, ..data }],
            Bus::SpiStartByte => {
                let start = |low: u8| Header::start_byte(interface.start_byte, low);
                address.lead.bits.splice(..0, start(0).bits);
                data.lead = start(0b10 | u8::from(replies));
                vec![address, data]
            }
            _ => vec![Transfer { lead: address.lead, ..data }],
        };
        Self { transfers }
    }

    /// The same with no address, as a status word is read.
    fn without_address(&self, bus: Bus) -> Self {
        let mut transfers = self.transfers.clone();
        if let (Bus::SpiStartByte, Some(mut read)) = (bus, transfers.last().cloned()) {
            read.lead.bits.last_mut().into_iter().for_each(|low| low.source = BitSource::Fixed(0b01));
            return Self { transfers: vec![read] };
        }
        transfers.iter_mut().for_each(|transfer| transfer.lead = Header::default());
        Self { transfers }
    }
}

impl Bus {
    /// Whether a signal, or a ninth bit, tells commands from data.
    pub fn has_data_signal(self) -> bool {
        matches!(self, Self::Spi4 | Self::Spi3 | Self::I8080 | Self::M6800)
    }

    /// Whether it is I2C or SPI with nothing but bytes on it.
    pub fn is_plain(self) -> bool {
        matches!(self, Self::I2c | Self::Spi)
    }
}

impl Chip {
    /// The frames of a bus on which the spec gives any, or needs them. On other buses, the transport does the framing.
    pub fn frames(&self, bus: Bus) -> Option<&Frames> {
        self.interface(bus)?.frames.as_ref()
    }

    /// The first bus that has [`frames`](Self::frames). A transport without wires stands for it.
    pub fn framed_bus(&self) -> Option<Bus> {
        self.interfaces.iter().find(|interface| interface.frames.is_some()).map(|interface| interface.bus)
    }

    /// The frames of a bus, or what its flags are short for. Video has none.
    pub fn frames_or_plain(&self, bus: Bus) -> Option<Frames> {
        let unlisted = Interface::bare(bus);
        let interface = self.interface(bus).or(self.interfaces.is_empty().then_some(&unlisted))?;
        let plain = (bus != Bus::Rgb).then(|| self.plain_frames(interface))?;
        Some(match interface.frames.clone() {
            Some(frames) if bus.is_plain() => frames,
            Some(frames) => Frames { write: frames.write, crc: frames.crc, ..plain },
            None => plain,
        })
    }

    /// The bits that a bus's usual frame leaves out of an address, and their value in the commands that use it.
    pub fn left_out_address_bits(&self, bus: Bus, direction: Direction) -> (u32, u32) {
        let Some(frame) = self.frames(bus).and_then(|frames| frames.usual(direction)) else { return (0, 0) };
        let mask = !frame.address_mask() & u32::MAX >> (32 - self.datasheet_address_bits());
        (mask, self.first_in_usual_frame(bus, direction).map_or(0, |it| self.datasheet_address(it.address) & mask))
    }

    /// The first command that has an address, and no frame of its own on a bus.
    pub(crate) fn first_in_usual_frame(&self, bus: Bus, direction: Direction) -> Option<&Command> {
        self.commands.iter().find(|it| direction.suits(it) && !it.status && it.own_frame(bus, direction).is_none())
    }

    /// The transfers of a bus's usual `frames`, and of those that its commands have in their place.
    pub(crate) fn transfers_on<'a>(&'a self, bus: Bus, frames: &'a Frames) -> impl Iterator<Item = &'a Transfer> {
        let own = self.commands.iter().flat_map(|it| &it.frames).filter(move |own| own.bus == bus);
        frames.write.iter().chain(&frames.read).chain(own.map(|own| &own.frame)).flat_map(|frame| &frame.transfers)
    }

    /// Whether the frames of a bus can say an address.
    pub(crate) fn carries(&self, bus: Bus, direction: Direction, address: u16) -> bool {
        let (mask, value) = self.left_out_address_bits(bus, direction);
        let mut own = self.commands.iter().filter(|command| command.own_frame(bus, direction).is_some());
        self.datasheet_address(address) & mask == value || own.any(|it| it.elements().any(|it| it.address == address))
    }

    pub(crate) fn plain_frames(&self, interface: &Interface) -> Frames {
        let [write, read] = Direction::ALL.map(|it| Some(Frame::plain(self.datasheet_address_bits(), interface, it)));
        Frames { write, read, crc: None, reads_by_flags: true }
    }
}

impl Command {
    /// The frame that it has on a bus, in place of the usual one.
    pub fn own_frame(&self, bus: Bus, direction: Direction) -> Option<&Frame> {
        self.frames.iter().find(|own| (own.bus, own.direction) == (bus, direction)).map(|own| &own.frame)
    }

    /// Its frame on a bus whose frames are `frames`.
    pub fn frame(&self, bus: Bus, frames: &Frames, direction: Direction) -> Option<Frame> {
        let usual = || match frames.usual(direction)? {
            usual if self.status => frames.reads_by_flags.then(|| usual.without_address(bus)),
            usual => Some(usual.clone()),
        };
        self.own_frame(bus, direction).cloned().or_else(usual).filter(|_| direction.suits(self))
    }

    /// The bytes that a read sends before its reply.
    pub fn request_len(&self) -> usize {
        self.byte_len().checked_div(self.rows.len()).unwrap_or(0) * self.request_rows
    }
}
