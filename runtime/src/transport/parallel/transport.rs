//! Commands, parameters and pixels as cycles of a parallel port.

use core::mem;

use super::pin_map::{self, Dealer};
use super::{ParallelPortType, Phase};
use crate::ErrorKind;
use crate::transport::limited::parts;
use crate::transport::platform::MAX_WRITE;
use crate::transport::traits::batches;
use crate::transport::{Address, Exchange, PixelLayout, ReadRequest, TransportError, TransportType};
use crate::twins::twins;

/// Four index cycles of 0 put the two halves of a word back in step. The 1 keeps an earlier 0 out of the count.
const SYNC: [u8; 5] = [1, 0, 0, 0, 0];

/// A fill repeats a short pattern through this much stack, to give the port slices.
const FILL_BYTES: usize = 384;

/// An 8080 or 6800 parallel bus of any width, over a [`ParallelPort`](super::ParallelPort).
///
/// Where chips differ in which pins carry the data, the transport does not guess: the transfer fails with
/// [`TransportError::PinMap`] until you, or the spec's `register_pins`, say. These are the masks that it knows:
///
/// | Data | 8 pins | 9 | 16 | 18 | 24 |
/// |---|---|---|---|---|---|
/// | 8-bit parameters | `FF` | `FF` | `FF` | `FF` | `FF` |
/// | 16-bit parameters | `FF` | | `FFFF` | | |
/// | RGB565 | `FF` | | `FFFF` | | |
/// | RGB666 | `FC`\* | `1FF` | `FCFC`\* | `3FFFF` | |
/// | RGB888 | `FF` | | `FFFF`\* | | `FFFFFF` |
///
/// \* Only on chips with 8-bit parameters.
///
/// Where a word takes several cycles, a transfer that is cut short can leave the chip waiting for the rest. The next
/// transfer then starts with index cycles of 1, 0, 0, 0 and 0, whose zeros reset such a chip's count.
#[derive(Debug)]
pub struct Parallel<P> {
    port: P,
    register_pins: Option<u32>,
    pixel_pins: [&'static [u32]; 3],
    layout: Option<PixelLayout>,
    stream: Dealer,
    /// Set from the start of a transfer until it ends well.
    unfinished: bool,
}

type Error<P> = TransportError<<P as ParallelPortType>::Error>;

impl<P> Parallel<P> {
    /// Takes a blocking or async port.
    pub const fn new(port: P) -> Self {
        Self { port, register_pins: None, pixel_pins: [&[]; 3], layout: None, stream: Dealer::new(), unfinished: false }
    }

    /// Says which 8, 16, 24 or 32 pins carry addresses and parameters, whatever the spec says.
    ///
    /// A 9-bit bus that leaves its lowest pin out has `0x1FE`. An 18-bit bus that uses pins 17 to 10 and 8 to 1 has
    /// `0x3FDFE`.
    #[must_use]
    pub const fn with_register_pins(mut self, mask: u32) -> Self {
        self.register_pins = Some(mask);
        self
    }

    /// Says which pins carry pixels of `layout`, with a mask for each cycle until the pattern repeats.
    ///
    /// A pixel's 16, 18 or 24 bits are dealt out to those pins in order, highest first. So RGB666 as 2 bits and then 16
    /// is `&[0x0003, 0xFFFF]`, and RGB565 with a cycle for each colour is `&[0xF8, 0xFC, 0xF8]`.
    #[must_use]
    pub const fn with_pixel_pins(mut self, layout: PixelLayout, masks: &'static [u32]) -> Self {
        self.pixel_pins[layout as usize] = masks;
        self
    }

    /// The port, for traffic of your own between commands.
    pub const fn bus_mut(&mut self) -> &mut P {
        &mut self.port
    }

    /// Hands the port back.
    pub fn release(self) -> P {
        self.port
    }
}

impl<P: ParallelPortType> Parallel<P> {
    fn register_mask(&self, address: Address) -> Result<u32, Error<P>> {
        let framing = address.framing();
        if !framing.widths.is_empty() && !framing.widths.contains(&P::WIDTH) {
            return Err(TransportError::Width);
        }
        let holds_bytes = |mask: u32| mask.count_ones().is_multiple_of(8);
        let divides_word = |mask: u32| u32::from(framing.word).is_multiple_of(mask.count_ones());
        self.register_pins
            .or(framing.register_pins.iter().find_map(|&(width, mask)| (width == P::WIDTH).then_some(mask)))
            .or(pin_map::for_registers(P::WIDTH, framing.word))
            .filter(|&mask| pin_map::fits(mask, P::WIDTH) && holds_bytes(mask) && divides_word(mask))
            .ok_or(TransportError::PinMap)
    }

    /// Until it has a pixel layout, a stream is more parameters.
    fn stream_map(&self, address: Address) -> Result<StreamMap, Error<P>> {
        let Some(layout) = self.layout else { return self.register_mask(address).map(StreamMap::Parameters) };
        let masks = match self.pixel_pins[layout as usize] {
            [] => pin_map::for_pixels(P::WIDTH, address.framing().word, layout),
            chosen => chosen,
        };
        if masks.is_empty() || !masks.iter().all(|&mask| pin_map::fits(mask, P::WIDTH)) {
            return Err(TransportError::PinMap);
        }
        Ok(StreamMap::Pixels(layout, masks))
    }

    fn select(&mut self) -> Result<Selected<'_, P>, Error<P>> {
        let was_cut_short = mem::replace(&mut self.unfinished, true);
        let selected = Selected { bus: self, was_cut_short, is_released: false };
        selected.bus.port.select().map_err(TransportError::Bus)?;
        Ok(selected)
    }
}

impl<P: ParallelPortType> TransportType for Parallel<P> {
    type Bus = P::Bus;
    type Error = Error<P>;

    fn data_width(&self) -> u8 {
        P::WIDTH
    }

    fn set_pixel_layout(&mut self, layout: PixelLayout) {
        if self.layout.replace(layout) != Some(layout) {
            self.stream = Dealer::new();
        }
    }
}

enum StreamMap {
    Parameters(u32),
    Pixels(PixelLayout, &'static [u32]),
}

impl StreamMap {
    fn masks(&self) -> &[u32] {
        match self {
            Self::Parameters(mask) => core::slice::from_ref(mask),
            Self::Pixels(_, masks) => masks,
        }
    }

    fn bits_per_byte(&self) -> u32 {
        if matches!(self, Self::Pixels(PixelLayout::Rgb666, _)) { 6 } else { 8 }
    }

    /// Whether each byte is a cycle as it stands.
    fn is_bytes(&self) -> bool {
        matches!((self.bits_per_byte(), self.masks()), (8, [0xFF]) | (6, [0xFC]))
    }

    /// Whether each two bytes are.
    fn is_pairs(&self) -> bool {
        matches!((self.bits_per_byte(), self.masks()), (8, [0xFFFF]) | (6, [0xFCFC]))
    }
}

/// Deselects the chip when dropped, unless that has been done.
struct Selected<'a, P: ParallelPortType> {
    bus: &'a mut Parallel<P>,
    /// Whether the transfer before this one failed or was dropped.
    was_cut_short: bool,
    is_released: bool,
}

impl<P: ParallelPortType> Selected<'_, P> {
    fn finish(mut self) -> Result<(), Error<P>> {
        self.bus.port.deselect().map_err(TransportError::Bus)?;
        self.is_released = true;
        self.bus.unfinished = self.was_cut_short;
        Ok(())
    }
}

impl<P: ParallelPortType> Drop for Selected<'_, P> {
    fn drop(&mut self) {
        if !self.is_released {
            // An earlier error is on its way to the caller, or the caller is gone.
            let _ = self.bus.port.deselect();
        }
    }
}

/// The cycles of whole words, or of an address, which may be narrower than a cycle.
fn cycles(bytes: &[u8], mask: u32) -> impl Iterator<Item = u32> {
    let join = |bytes: &[u8]| bytes.iter().fold(0, |bits, &byte| (bits << 8) | u32::from(byte));
    parts(bytes, bytes_per_cycle(mask)).map(move |bytes| pin_map::scatter(join(bytes), mask))
}

fn bytes_per_cycle(mask: u32) -> usize {
    mask.count_ones() as usize / 8
}

fn cycles_per_word(address: Address, mask: u32) -> usize {
    usize::from(address.framing().word / 8).checked_div(bytes_per_cycle(mask)).unwrap_or(1)
}

twins!(
    impl<P: ParallelPort> Transport for Parallel<P> {
        async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Error<P>> {
            let mask = self.register_mask(address)?;
            // Half a word would put every later one out of step.
            if !data.len().is_multiple_of(usize::from(address.framing().word / 8)) {
                return Err(TransportError::Unsupported);
            }
            let selected = io!(begin(self, address, mask))?;
            let port = &mut selected.bus.port;
            io!(port.write(Phase::Command, cycles(&address.to_bytes(), mask))).map_err(TransportError::Bus)?;
            match (data, mask) {
                ([], _) => Ok(()),
                (_, 0xFF) if data.len() <= MAX_WRITE => io!(port.write_bytes(data)),
                _ => io!(port.write(Phase::Data, cycles(data, mask))),
            }
            .map_err(TransportError::Bus)?;
            selected.finish()
        }

        async fn exchange(&mut self, exchange: Exchange<'_>) -> Result<usize, ErrorKind<Self::Error>> {
            io!(exchanges::by_signal(self, exchange))
        }
    }

    impl<P: ReadParallelPort> ReadTransport for Parallel<P> {
        async fn read(&mut self, request: ReadRequest, mut buffer: &mut [u8]) -> Result<(), Error<P>> {
            let ReadRequest { address, dummy, status, .. } = request;
            let mask = self.register_mask(address)?;
            if !buffer.len().is_multiple_of(usize::from(address.framing().word / 8)) {
                return Err(TransportError::Unsupported);
            }
            let selected = io!(begin(self, address, mask))?;
            let port = &mut selected.bus.port;
            if !status {
                io!(port.write(Phase::Command, cycles(&address.to_bytes(), mask))).map_err(TransportError::Bus)?;
            }
            let phase = if status { Phase::Command } else { Phase::Data };
            // A dummy read is a whole word, however narrow the bus.
            for _ in 0..usize::from(dummy) * cycles_per_word(address, mask) {
                io!(port.read(phase)).map_err(TransportError::Bus)?;
            }
            while let Some(bytes @ [_, ..]) = buffer.split_off_mut(..bytes_per_cycle(mask)) {
                let bits = pin_map::gather(io!(port.read(phase)).map_err(TransportError::Bus)?, mask);
                bytes.iter_mut().rev().zip(bits.to_le_bytes()).for_each(|(slot, byte)| *slot = byte);
            }
            selected.finish()
        }
    }

    impl<P: ParallelPort> StreamTransport for Parallel<P> {
        async fn write_more(&mut self, address: Address, data: &[u8]) -> Result<(), Error<P>> {
            let map = self.stream_map(address)?;
            let selected = self.select()?;
            io!(send(selected.bus, &map, data)).map_err(TransportError::Bus)?;
            selected.finish()
        }

        async fn fill(&mut self, address: Address, pattern: &[u8], count: usize) -> Result<(), Error<P>> {
            let (map, mut buffer) = (self.stream_map(address)?, [0; FILL_BYTES]);
            let selected = self.select()?;
            for batch in batches(pattern, count, usize::MAX, &mut buffer) {
                io!(send(selected.bus, &map, batch)).map_err(TransportError::Bus)?;
            }
            selected.finish()
        }

        async fn end_stream(&mut self, address: Address) -> Result<(), Error<P>> {
            let stream = mem::replace(&mut self.stream, Dealer::new());
            if stream.is_empty() || self.unfinished {
                return Ok(());
            }
            let last = stream.finish(self.stream_map(address)?.masks());
            let selected = self.select()?;
            io!(selected.bus.port.write(Phase::Data, last.into_iter())).map_err(TransportError::Bus)?;
            selected.finish()
        }
    }

    /// Ends any stream, and selects the chip, ready for an address.
    async fn begin<P: ParallelPort>(
        bus: &mut Parallel<P>,
        address: Address,
        mask: u32,
    ) -> Result<Selected<'_, P>, Error<P>> {
        io!(bus.end_stream(address))?;
        if let Some(holds) = address.framing().holds {
            bus.port.set_holds(holds);
        }
        let mut selected = bus.select()?;
        if mem::take(&mut selected.was_cut_short) && cycles_per_word(address, mask) > 1 {
            let sync = SYNC.into_iter().map(|byte| pin_map::scatter(u32::from(byte), mask));
            io!(selected.bus.port.write(Phase::Command, sync)).map_err(TransportError::Bus)?;
        }
        Ok(selected)
    }

    /// Sends more of a stream to a chip that is selected, in slices wherever the bytes are cycles as they stand.
    async fn send<P: ParallelPort>(bus: &mut Parallel<P>, map: &StreamMap, data: &[u8]) -> Result<(), P::Error> {
        for mut part in parts(data, MAX_WRITE) {
            if map.is_bytes() {
                io!(bus.port.write_bytes(part))?;
                continue;
            }
            if map.is_pairs() {
                if !bus.stream.is_empty() {
                    io!(deal(bus, map, part.split_off(..1).unwrap_or_default()))?;
                }
                let pairs;
                (pairs, part) = part.as_chunks();
                if !pairs.is_empty() {
                    io!(bus.port.write_pairs(pairs))?;
                }
            }
            if !part.is_empty() {
                io!(deal(bus, map, part))?;
            }
        }
        Ok(())
    }

    async fn deal<P: ParallelPort>(bus: &mut Parallel<P>, map: &StreamMap, bytes: &[u8]) -> Result<(), P::Error> {
        io!(bus.port.write(Phase::Data, bus.stream.deal(bytes.iter().copied(), map.bits_per_byte(), map.masks())))
    }
);
