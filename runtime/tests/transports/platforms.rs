//! The defaults, on buses that are as strict as real platforms.

use embedded_hal::digital::PinState;
use embedded_hal::{i2c, spi};
use regloom_runtime::bus::Framing;
use regloom_runtime::transport::{
    Address, I2cRegisters, Limited, Parallel, ParallelPort, ParallelPortType, Phase, PixelLayout, ReadRequest,
    ReadTransport, Spi3Packed, Spi4, SpiRegisters, SpiStartByte, StreamTransport, Transport, TransportType,
};

use crate::board::{Board, Fault, Line};
use crate::polled::{Polled, read};

const AT: Address = Address::new(0x22, &Framing::new());

/// A Raspberry Pi's I2C. Each operation has a start of its own, a read must come last, and i2c-dev takes 8,192 bytes.
#[derive(Default)]
struct PiI2c(Vec<Vec<u8>>);

impl i2c::ErrorType for PiI2c {
    type Error = Fault;
}

impl i2c::I2c for PiI2c {
    fn transaction(&mut self, _: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), Fault> {
        let last = operations.len() - 1;
        let is_valid = |(index, operation): (usize, &i2c::Operation)| match operation {
            i2c::Operation::Write(bytes) => bytes.len() <= 8192,
            i2c::Operation::Read(bytes) => bytes.len() <= 8192 && index == last,
        };
        if !operations.iter().enumerate().all(is_valid) {
            return Err(Fault);
        }
        for operation in operations {
            match operation {
                i2c::Operation::Write(bytes) => self.0.push(bytes.to_vec()),
                i2c::Operation::Read(bytes) => bytes.iter_mut().zip(1..=255).for_each(|(slot, byte)| *slot = byte),
            }
        }
        Ok(())
    }
}

impl embedded_hal_async::i2c::I2c for PiI2c {
    async fn transaction(&mut self, device: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), Fault> {
        i2c::I2c::transaction(self, device, operations)
    }
}

/// spidev on a 64-bit Pi: 4,096 bytes a transaction, with each operation rounded up to 128.
#[derive(Default)]
struct Spidev(Vec<Vec<u8>>);

impl spi::ErrorType for Spidev {
    type Error = Fault;
}

impl spi::SpiDevice for Spidev {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Fault> {
        let writes = Vec::from_iter(operations.iter().map(|operation| match operation {
            spi::Operation::Write(bytes) => *bytes,
            _ => panic!("only writes are expected"),
        }));
        if writes.iter().map(|bytes| bytes.len().next_multiple_of(128)).sum::<usize>() > 4096 {
            return Err(Fault);
        }
        self.0.push(writes.concat());
        Ok(())
    }
}

fn bytes(len: usize) -> Vec<u8> {
    (0..len).map(|index| (index % 251) as u8).collect()
}

#[test]
fn an_i2c_write_is_one_operation_or_an_error() {
    fn check(mut bus: impl ReadTransport<Error = Fault>) {
        for len in [0, 1, 300, 8191] {
            bus.write(AT, &bytes(len)).unwrap();
        }
        for len in [8192, 8193, 8194, 20_000] {
            assert_eq!(bus.write(AT, &bytes(len)), Err(Fault));
        }
        assert_eq!(read(&mut bus, ReadRequest::new(AT).with_dummy(16)), Ok([3, 4]));
        assert_eq!(read(&mut bus, ReadRequest::new(AT).with_dummy(8).with_status(true)), Ok([2]));
    }
    let expected = [0, 1, 300, 8191, 0].map(|len| [vec![0x22], bytes(len)].concat());
    let (mut blocking, mut asynchronous) = (PiI2c::default(), PiI2c::default());
    check(I2cRegisters::new(&mut blocking, 0x19));
    check(Polled(I2cRegisters::new(&mut asynchronous, 0x19)));
    assert!(blocking.0 == expected && asynchronous.0 == expected);
}

#[test]
fn an_i2c_stream_is_split_to_fit_the_buffer() {
    let mut bus = I2cRegisters::new(PiI2c::default(), 0x19);
    bus.write_more(AT, &bytes(20_000)).unwrap();
    let sent = bus.release().0;
    assert!(sent.iter().all(|write| write[0] == 0x22));
    assert_eq!(Vec::from_iter(sent.iter().flat_map(|write| &write[1..]).copied()), bytes(20_000));

    let board = Board::new();
    let mut bus = I2cRegisters::new(board.i2c(), 0x19).with_buffer::<4>();
    bus.write_more(AT, &[1, 2, 3, 4, 5]).unwrap();
    bus.write(AT, &[1, 2, 3, 4]).unwrap();
    assert_eq!(board.trace(), "[32 22 01 02] [32 22 03 04] [32 22 05] [32 22 01 02 03 04]");
}

#[test]
fn no_spi_transaction_is_too_long_for_spidev() {
    /// A frame of ILI9221's, then fills from short and long patterns.
    fn send(mut bus: impl StreamTransport<Error: std::fmt::Debug>) -> Vec<u8> {
        let mut expected = bytes(77_440);
        bus.write_more(AT, &expected).unwrap();
        for (len, count) in [(2, 40_000), (3, 9_000), (200, 99), (512, 33), (3970, 3), (4096, 3), (32_768, 2)] {
            bus.fill(AT, &bytes(len), count).unwrap();
            expected.extend(bytes(len).repeat(count));
        }
        expected
    }
    let less_prefix = |spi: Spidev| Vec::from_iter(spi.0.iter().flat_map(|it| &it[1..]).copied());

    let mut spi = Spidev::default();
    assert!(send(Spi4::new(&mut spi, Board::new().pin(Line::DataCommand))) == spi.0.concat());
    let mut spi = Spidev::default();
    assert!(send(SpiRegisters::new(&mut spi)) == less_prefix(spi));
    let mut spi = Spidev::default();
    assert!(send(SpiStartByte::new(&mut spi, PinState::Low)) == less_prefix(spi));
    let mut spi = Spidev::default();
    assert!(send(Limited::new(SpiStartByte::new(&mut spi, PinState::Low), 4096)) == less_prefix(spi));
}

#[test]
fn a_long_command_is_split_only_where_the_chip_cannot_tell() {
    let mut bus = Spi4::new(Spidev::default(), Board::new().pin(Line::DataCommand));
    bus.write(AT, &bytes(5000)).unwrap();
    assert_eq!(bus.release().0.0.concat(), [vec![0x22], bytes(5000)].concat());
    assert_eq!(SpiRegisters::new(Spidev::default()).write(AT, &bytes(5000)), Err(Fault));
}

#[test]
fn packed_words_fill_a_transaction() {
    // 3,624 bytes are 4,077 once packed.
    let mut bus = Spi3Packed::new(Spidev::default());
    bus.write_more(AT, &bytes(4000)).unwrap();
    bus.fill(AT, &[1, 2], 2000).unwrap();
    let mut bus = bus.with_buffer::<900>();
    bus.write_more(AT, &bytes(1000)).unwrap();
    assert_eq!(Vec::from_iter(bus.release().0.iter().map(Vec::len)), [4077, 423, 4077, 423, 900, 225]);
}

/// A port whose DMA takes slices of up to 65,535 items. It counts the cycles that came any other way.
#[derive(Default)]
struct DmaPort<const WIDTH: u8> {
    cycles: Vec<u32>,
    by_hand: usize,
}

impl<const WIDTH: u8> ParallelPortType for DmaPort<WIDTH> {
    type Bus = regloom_runtime::bus::I8080;
    type Error = Fault;
    const WIDTH: u8 = WIDTH;
}

impl<const WIDTH: u8> ParallelPort for DmaPort<WIDTH> {
    fn write(&mut self, _: Phase, cycles: impl Iterator<Item = u32>) -> Result<(), Fault> {
        self.cycles.extend(cycles.inspect(|_| self.by_hand += 1));
        Ok(())
    }

    fn write_bytes(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        self.cycles.extend(bytes.iter().map(|&byte| u32::from(byte)));
        if bytes.len() > 65_535 { Err(Fault) } else { Ok(()) }
    }

    fn write_words(&mut self, words: &[u16]) -> Result<(), Fault> {
        self.cycles.extend(words.iter().map(|&word| u32::from(word)));
        Ok(())
    }
}

#[test]
fn ports_of_8_and_16_pins_get_pixels_in_slices() {
    fn check<const WIDTH: u8>(layout: PixelLayout, by_hand: usize) {
        let mut bus = Parallel::new(DmaPort::<WIDTH>::default());
        bus.set_pixel_layout(layout);
        bus.write_more(AT, &bytes(77_440)).unwrap();
        bus.fill(AT, &bytes(6), 1000).unwrap();
        bus.fill(AT, &bytes(513), 4).unwrap();
        let expected = [bytes(77_440), bytes(6).repeat(1000), bytes(513).repeat(4)].concat();
        let cycles = expected.chunks(usize::from(WIDTH / 8));
        let port = bus.release();
        assert!(cycles.map(|bytes| bytes.iter().fold(0, |cycle, &byte| cycle << 8 | u32::from(byte))).eq(port.cycles));
        assert_eq!(port.by_hand, by_hand);
    }
    check::<8>(PixelLayout::Rgb565, 0);
    // Two cycles straddle the repeats of the odd pattern.
    check::<16>(PixelLayout::Rgb888, 2);
    check::<16>(PixelLayout::Rgb565, 2);
}
