//! Takes the bytes of one transfer apart as a frame draws them, and puts a reply together.

use regloom_spec::model::{BitSource, Bus, Chip, Covers, Crc, Direction, Header, Transfer};

/// One chip select, or one I2C START to STOP.
#[derive(Clone, Copy)]
pub(crate) struct Seen<'a> {
    pub bus: Bus,
    /// The number that the chip is strapped to, or its I2C address.
    pub device: u8,
    pub sent: &'a [u8],
    /// How many bytes the host then reads. `None` on SPI, where it reads while it sends.
    pub read: Option<usize>,
    pub is_data: bool,
}

impl Seen<'_> {
    pub(super) fn up_to(&self, len: usize) -> Self {
        Self { sent: &self.sent[..len], ..*self }
    }

    /// What was sent, as a CRC of the whole transfer sees it.
    fn covered(&self, crc: Crc) -> Vec<u8> {
        let address = (crc.i2c_address && !self.sent.is_empty()).then_some(self.device << 1);
        address.into_iter().chain(self.sent.iter().copied()).collect()
    }
}

/// What the transfers of a frame have said so far.
#[derive(Clone, Default)]
pub(super) struct Heard {
    address: Bits,
    pub burst: Option<bool>,
    /// The rows and the data.
    pub sent: Vec<u8>,
    /// The address that came with each word of those, if any did.
    of_words: Vec<Bits>,
    pub has_bad_crc: bool,
    /// The bytes of the last transfer that came before its reply.
    pub sent_len: usize,
    /// Whether the frame has ended.
    pub is_whole: bool,
}

/// Some bits of an address.
#[derive(Clone, Copy, Default)]
struct Bits {
    known: u32,
    value: u32,
}

impl Heard {
    /// The address, once all the bits in `mask` have come.
    pub fn address(&self, mask: u32) -> Option<u32> {
        let bits = self.of_words.first().unwrap_or(&self.address);
        (bits.known & mask == mask).then_some(bits.value)
    }

    /// The data, in runs that go to neighbouring addresses. A run after the first comes with its address.
    pub fn runs<'a>(&'a self, chip: &'a Chip) -> impl Iterator<Item = (Option<u16>, &'a [u8])> {
        let step = u32::from(chip.auto_increment);
        let mut runs = self.of_words.chunk_by(move |one, next| next.value == one.value.wrapping_add(step));
        let (first, rest) =
            self.sent.split_at(runs.next().map_or(self.sent.len(), |run| run.len() * chip.word_bytes()));
        let left_out = u32::from(chip.common_address_bits());
        let later = runs.scan(rest, move |rest, run| {
            let data = rest.split_off(..run.len() * chip.word_bytes())?;
            Some((Some(chip.model_address(run[0].value | left_out & !run[0].known)?), data))
        });
        [(None, first)].into_iter().chain(later)
    }

    /// Takes a transfer, unless it is not this one. `rows` is the length of a request, or of a write's `parameters`.
    pub fn take(
        &mut self,
        chip: &Chip,
        crc: Option<Crc>,
        transfer: &Transfer,
        (direction, rows): (Direction, usize),
        seen: &Seen<'_>,
    ) -> Option<()> {
        if seen.is_data != transfer.is_data || seen.read.is_some_and(|len| (len > 0) != transfer.replies) {
            return None;
        }
        let (crc_len, word) = (crc.map_or(0, |crc| crc.bits as usize / 8), chip.word_bytes());
        let tail = transfer.trail.len() + if transfer.sent_crc.is_some() { crc_len } else { 0 };
        let (rest, mut address) = (&mut &*seen.sent, self.address);
        self.header(&transfer.lead, rest, &mut address, seen.device)?;
        let (data, mut sent) = (*rest, Vec::new());
        let wants_more =
            |rest: &[u8], sent: &[u8]| if direction == Direction::Read { sent.len() < rows } else { rest.len() > tail };
        if transfer.crc_after_each || !transfer.before_each.is_empty() {
            self.of_words.clear();
            while wants_more(rest, &sent) {
                let (group, mut own) = (*rest, if transfer.before_each.is_empty() { address } else { Bits::default() });
                self.header(&transfer.before_each, rest, &mut own, seen.device)?;
                sent.extend(rest.split_off(..word)?);
                if let Some(crc) = crc.filter(|_| transfer.crc_after_each) {
                    self.has_bad_crc |= check(crc, &group[..group.len() - rest.len()]) != rest.split_off(..crc_len)?;
                }
                let has_address = transfer.before_each.bits.iter().any(|it| matches!(it.source, BitSource::Address(_)));
                let joined = Bits { known: own.known | address.known, value: own.value | address.value & !own.known };
                self.of_words.extend(has_address.then_some(joined));
            }
        } else if transfer.sends {
            sent.extend(rest.split_off(..rows)?);
            self.header(&transfer.middle, rest, &mut address, seen.device)?;
            if direction == Direction::Write {
                sent.extend(rest.split_off(..rest.len().checked_sub(tail)?)?);
            }
        }
        let data = &data[..data.len() - rest.len()];
        self.header(&transfer.trail, rest, &mut address, seen.device)?;
        if let (Some(crc), Some(covers)) = (crc, transfer.sent_crc) {
            let covered = if covers == Covers::Data {
                data.to_vec()
            } else {
                seen.up_to(seen.sent.len() - rest.len()).covered(crc)
            };
            self.has_bad_crc |= check(crc, &covered) != rest.split_off(..crc_len)?;
        }
        if transfer.sends {
            self.sent = sent;
        }
        (self.address, self.sent_len) = (address, seen.sent.len() - rest.len());
        (rest.is_empty() || transfer.replies && seen.read.is_none()).then_some(())
    }

    fn header(&mut self, header: &Header, rest: &mut &[u8], address: &mut Bits, device: u8) -> Option<()> {
        let bytes = rest.split_off(..header.len())?;
        let mut wire = bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| u64::from(byte >> bit & 1)));
        for bits in &header.bits {
            let value = wire.by_ref().take(bits.width as usize).fold(0, |value, bit| value << 1 | bit);
            let mask = u64::MAX >> (64 - bits.width);
            match bits.source {
                BitSource::Fixed(fixed) if fixed != value => return None,
                BitSource::Device(lowest) if u64::from(device) >> lowest & mask != value => return None,
                BitSource::Address(lowest) => {
                    let (mask, value) = ((mask << lowest) as u32, (value << lowest) as u32);
                    if (address.value ^ value) & address.known & mask != 0 {
                        return None;
                    }
                    *address = Bits { known: address.known | mask, value: address.value | value };
                }
                BitSource::Burst => self.burst = Some(value == 1),
                _ => {}
            }
        }
        Some(())
    }
}

/// The `len` bytes that the chip sends, of which `bytes` are the first; `None` if they cannot be a whole reply.
pub(super) fn reply_bytes(
    chip: &Chip,
    crc: Option<Crc>,
    transfer: &Transfer,
    seen: &Seen<'_>,
    mut bytes: Vec<u8>,
    len: usize,
    read: impl FnOnce(usize) -> Vec<u8>,
) -> Option<Vec<u8>> {
    let (crc_len, word, skipped) = (crc.map_or(0, |crc| crc.bits as usize / 8), chip.word_bytes(), bytes.len());
    let room =
        len.checked_sub(skipped + if transfer.reply_crc.is_some() { crc_len } else { 0 }).filter(|room| *room > 0)?;
    match crc.filter(|_| transfer.reply_crc_after_each) {
        Some(crc) if room.is_multiple_of(word + crc_len) => {
            read(room / (word + crc_len) * word)
                .chunks(word)
                .for_each(|word| bytes.extend([word, &check(crc, word)].concat()));
        }
        Some(_) => return None,
        None => bytes.extend(read(room)),
    }
    if let (Some(crc), Some(covers)) = (crc, transfer.reply_crc) {
        let address = Vec::from_iter(crc.i2c_address.then_some(seen.device << 1 | 1));
        let covered = if covers == Covers::Data {
            bytes[skipped..].to_vec()
        } else {
            [seen.covered(crc), address, bytes.clone()].concat()
        };
        bytes.extend(check(crc, &covered));
    }
    Some(bytes)
}

/// A CRC as it is on the wire, worked out as a shift register does.
fn check(crc: Crc, bytes: &[u8]) -> Vec<u8> {
    let (top, mut register) = (1u64 << crc.bits, u64::from(crc.initial));
    for (byte, bit) in bytes.iter().flat_map(|byte| (0..8).map(move |bit| (byte, bit))) {
        let input = byte >> if crc.reflected { bit } else { 7 - bit } & 1 == 1;
        register <<= 1;
        register = (register ^ if (register & top != 0) != input { crc.polynomial.into() } else { 0 }) % top;
    }
    let result =
        if crc.reflected { register.reverse_bits() >> (64 - crc.bits) } else { register } ^ u64::from(crc.final_xor);
    let mut bytes = result.to_le_bytes()[..crc.bits as usize / 8].to_vec();
    if !crc.low_byte_first {
        bytes.reverse();
    }
    bytes
}
