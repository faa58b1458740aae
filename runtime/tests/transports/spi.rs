//! The SPI framings of display controllers.

use embedded_hal::digital::PinState;
use embedded_hal::spi::{Operation, SpiBus, SpiDevice};
use regloom_runtime::bus::{Framing, IndexedRead};
use regloom_runtime::transport::{
    Address, ExclusiveSpi, Limited, ReadRequest, Spi3, Spi3Packed, Spi4, SpiStartByte, StreamTransport, Transport,
    TransportError, TransportType,
};

use crate::board::{Board, Event, Fault, Line};
use crate::polled::{both_ways, poll_up_to, read};

/// The ILI9806H's FBh: the enable bit and index bits 6:0, then index bits 8:7.
pub const INDEXED: IndexedRead = IndexedRead::new(0xFB, &[0, 0], 7, &[0, 1, 2, 3, 4, 5, 6, 8, 9], 1);

fn at(value: u16) -> Address {
    Address::new(value, const { &Framing::new().with_indexed_read(Some(INDEXED)) })
}

fn index(value: u16) -> Address {
    let framing =
        const { &Framing::new().with_address_bits(16).with_word(16).with_start_byte(0x70).with_read_dummy(40) };
    Address::new(value, framing)
}

/// The words of each transaction.
fn frames(board: &Board) -> Vec<Vec<u32>> {
    let word = |event: &Event| if let Event::Write { value, .. } = event { Some(*value) } else { None };
    let events = board.take_events();
    events
        .split_inclusive(|event| *event == Event::Deselect)
        .map(|frame| frame.iter().filter_map(word).collect())
        .collect()
}

/// Bytes as a 9-bit chip takes them: it drops the bits left over when chip select rises.
pub fn nine_bit_words(bytes: &[u32]) -> Vec<u32> {
    let bits: String = bytes.iter().map(|byte| format!("{byte:08b}")).collect();
    (0..bits.len() / 9).map(|word| u32::from_str_radix(&bits[9 * word..][..9], 2).unwrap()).collect()
}

#[test]
fn four_wire_holds_the_pin_low_for_the_command_only() {
    both_ways!(|board| Spi4::new(board.spi(), board.pin(Line::DataCommand)), |bus| {
        bus.write(at(0x2A), &[0x00, 0x12, 0x01, 0xEF]).unwrap();
        bus.write(at(0x2C), &[]).unwrap();
        bus.write_more(at(0x2C), &[0xF8, 0x00]).unwrap();
        bus.write(at(0x2C), &[]).unwrap();
        bus.fill(at(0x2C), &[0x07, 0xE0], 2).unwrap();
        assert_eq!(board.trace(), "[c:2A] [00 12 01 EF] [c:2C] [F8 00] [c:2C] [07 E0 07 E0]");
    });
}

#[test]
fn four_wire_reads_in_one_transaction_after_any_number_of_dummy_clocks() {
    both_ways!(|board| Spi4::new(board.spi(), board.pin(Line::DataCommand)), |bus| {
        for dummy in 0..=255_u8 {
            let padding = "z".repeat(usize::from(dummy.wrapping_neg() % 8));
            board.reply_bits(&format!("zzzzzzzz {} 10011000 00100110 {padding}", "z".repeat(dummy.into())));
            assert_eq!(read(&mut bus, ReadRequest::new(at(0x04)).with_dummy(dummy)), Ok([0x98, 0x26]), "{dummy}");
            assert_eq!(board.trace(), format!("[c:04{}]", " c:r".repeat(2 + usize::from(dummy).div_ceil(8))));
        }
    });
}

/// Figure 11 of the ILI9806H's datasheet: the D/C bit, low for a command, and then the byte.
#[test]
fn three_wire_puts_the_dc_bit_first() {
    both_ways!(|board| Spi3::new(board.spi()), |bus| {
        bus.write(at(0xFF), &[0xFF, 0x98, 0x26]).unwrap();
        bus.write(at(0x2C), &[]).unwrap();
        bus.fill(at(0x2C), &[0xF8, 0x00], 2).unwrap();
        assert_eq!(board.trace(), "[FF 1FF 198 126] [2C] [1F8 100 1F8 100]");
    });
    both_ways!(|board| Spi3Packed::new(board.spi()), |bus| {
        bus.write(at(0xFF), &[0xFF, 0x98, 0x26]).unwrap();
        let bits: String = frames(board).concat().iter().map(|byte| format!("{byte:08b}")).collect();
        assert_eq!(bits, "0 11111111 1 11111111 1 10011000 1 00100110 0000".replace(' ', ""));
    });
}

#[test]
fn three_wire_carries_any_length_in_whole_words() {
    let data: Vec<u8> = (0..=255).collect();
    for len in 0..200 {
        let expected: Vec<u32> = [0xE3].into_iter().chain((0..len as u32).map(|byte| 0x100 + byte)).collect();
        let board = Board::new();
        Spi3::new(board.spi()).write(at(0xE3), &data[..len]).unwrap();
        assert_eq!(frames(&board).concat(), expected);
        Spi3Packed::new(board.spi()).write(at(0xE3), &data[..len]).unwrap();
        assert_eq!(frames(&board).iter().flat_map(|bytes| nine_bit_words(bytes)).collect::<Vec<_>>(), expected);
    }
}

/// Figure 13 of the ILI9806H's datasheet: no dummy clock before 8 bits, and one before 24.
#[test]
fn three_wire_replies_are_plain_bytes() {
    both_ways!(|board| Spi3::new(board.spi()), |bus| {
        board.reply_bits("zzzzzzzzz 10011100 z");
        assert_eq!(read(&mut bus, ReadRequest::new(at(0x0A))), Ok([0x9C]));
        board.reply_bits("zzzzzzzzz z 00000000 10000000 00000001 zz");
        assert_eq!(read(&mut bus, ReadRequest::new(at(0x04)).with_dummy(1)), Ok([0x00, 0x80, 0x01]));
        assert_eq!(board.trace(), "[0A r] [04 r r r]");
        assert_eq!(read(&mut bus, ReadRequest::new(at(0x2E))), Ok([0; 72]));
        assert_eq!(read::<73, _>(&mut bus, ReadRequest::new(at(0x2E))), Err(TransportError::TooLong));
    });
    both_ways!(|board| Spi3Packed::new(board.spi()), |bus| {
        board.reply_bits("zzzzzzzzz 10011100 zzzzzzz");
        assert_eq!(read(&mut bus, ReadRequest::new(at(0x0A))), Ok([0x9C]));
        board.reply_bits("zzzzzzzzz z 00000000 10000000 00000001 zzzzzz");
        assert_eq!(read(&mut bus, ReadRequest::new(at(0x04)).with_dummy(1)), Ok([0x00, 0x80, 0x01]));
        assert_eq!(board.trace(), "[05 00 r] [02 00 r r r]");
        let widest = Address::new(0, const { &Framing::new().with_address_bits(16) });
        assert_eq!(read(&mut bus, ReadRequest::new(widest).with_dummy(255)), Ok([0]));
    });
}

/// The flow under FBh in section 5.3 of the ILI9806H's datasheet, reading D3h.
#[test]
fn an_indexed_read_selects_each_parameter_and_ends() {
    let request = ReadRequest::new(at(0xD3)).with_indexed(Some(&INDEXED));
    both_ways!(|board| Spi3::new(board.spi()), |bus| {
        for byte in ["00000000", "10011000", "00100110"] {
            board.reply_bits(&format!("{} {byte} z", "z".repeat(4 * 9)));
        }
        assert_eq!(read(&mut bus, request), Ok([0x00, 0x98, 0x26]));
        assert_eq!(board.trace(), "[FB 181 100] [D3 r] [FB 182 100] [D3 r] [FB 183 100] [D3 r] [FB 100 100]");
        read::<128, _>(&mut bus, request).unwrap();
        assert!(board.trace().ends_with("[FB 1FF 100] [D3 r] [FB 180 101] [D3 r] [FB 100 100]"));
        assert_eq!(read::<512, _>(&mut bus, request), Err(TransportError::TooLong));
        assert!(board.trace().ends_with("[FB 1FF 103] [D3 r] [FB 100 100]"));
    });
    both_ways!(|board| Spi4::new(board.spi(), board.pin(Line::DataCommand)), |bus| {
        read::<1, _>(&mut bus, request).unwrap();
        assert_eq!(board.trace(), "[c:FB] [81 00] [c:D3 c:r] [c:FB] [00 00]");
    });
}

/// Section 7.3 of the ILI9221's datasheet.
#[test]
fn the_start_byte_holds_id_rs_and_rw() {
    both_ways!(|board| SpiStartByte::new(board.spi(), PinState::Low), |bus| {
        board.reply_bits(&format!("{} 10010010 00100001", "z".repeat(8 * (3 + 1 + 5))));
        assert_eq!(read(&mut bus, ReadRequest::new(index(0x00))), Ok([0x92, 0x21]));
        assert_eq!(board.trace(), "[70 00 00] [73 r r r r r r r]");
        bus.write(index(0x10), &[0x17, 0xB0]).unwrap();
        bus.write(index(0x22), &[]).unwrap();
        bus.write_more(index(0x22), &[0xF8, 0x00]).unwrap();
        bus.fill(index(0x22), &[0x07, 0xE0], 2).unwrap();
        assert_eq!(board.trace(), "[70 00 10] [72 17 B0] [70 00 22] [72 F8 00] [72 07 E0 07 E0]");
    });
    both_ways!(|board| SpiStartByte::new(board.spi(), PinState::High).with_read_dummy(8), |bus| {
        board.reply_bits("zzzzzzzz zzzzzzzz 00101010 00000000");
        assert_eq!(read(&mut bus, ReadRequest::new(index(0)).with_status(true)), Ok([0x2A, 0x00]));
        bus.write(index(0x07), &[0x00, 0x37]).unwrap();
        assert_eq!(board.trace(), "[75 r r r] [74 00 07] [76 00 37]");
    });
}

#[test]
fn a_fill_sends_exactly_its_repeats() {
    let source: Vec<u8> = (0..500).map(|byte| (byte % 251) as u8).collect();
    for (len, counts) in [(0, [0, 1, 9]), (1, [0, 1, 385]), (2, [2, 192, 3073]), (3, [5, 2047, 2048]), (7, [1, 54, 55])]
        .into_iter()
        .chain([(200, [1, 16, 17]), (500, [0, 15, 33])])
    {
        for count in counts {
            let board = Board::new();
            SpiStartByte::new(board.spi(), PinState::Low).fill(index(0x22), &source[..len], count).unwrap();
            let frames = frames(&board);
            assert!(frames.iter().all(|frame| frame[0] == 0x72 && (frame.len() - 1) % len == 0));
            let sent = frames.iter().flat_map(|frame| &frame[1..]).map(|&byte| byte as u8);
            assert!(sent.eq(source[..len].repeat(count)), "{count} of {len} bytes");
            assert!(frames.len() <= (len * count).div_ceil(3000), "{count} of {len} bytes");
        }
    }
}

#[test]
fn a_limit_splits_streams_and_fills() {
    both_ways!(|board| Limited::new(Spi4::new(board.spi(), board.pin(Line::DataCommand)), 5), |bus| {
        assert_eq!(bus.max_transfer(), 5);
        bus.write_more(at(0x2C), &[1, 2, 3, 4, 5, 6]).unwrap();
        assert_eq!(board.trace(), "[01 02 03 04 05] [06]");
        bus.fill(at(0x2C), &[1, 2], 3).unwrap();
        assert_eq!(board.trace(), "[01 02 01 02] [01 02]");
        bus.fill(at(0x2C), &[1, 2, 3, 4, 5, 6], 2).unwrap();
        assert_eq!(board.trace(), "[01 02 03 04 05] [06] [01 02 03 04 05] [06]");
    });
}

#[test]
fn the_bus_comes_back_and_keeps_its_own_error() {
    let board = Board::new();
    let mut bus = Spi4::new(board.spi(), board.pin(Line::DataCommand));
    board.fail_after(0);
    assert_eq!(bus.write(at(0x11), &[]), Err(TransportError::Pin(Fault)));
    board.fail_after(5);
    assert_eq!(bus.write(at(0x11), &[]), Err(TransportError::Bus(TransportError::Bus(Fault))));
    board.take_events();

    let (mut spi, _dc) = bus.release();
    spi.write(&[0x29_u8]).unwrap();
    assert_eq!(board.trace(), "[c:29]");
}

#[test]
fn a_transaction_with_a_delay_is_refused_whole() {
    let board = Board::new();
    let operations = &mut [Operation::Write(&[1_u8]), Operation::DelayNs(1), Operation::Write(&[2])];
    assert_eq!(board.spi().transaction(operations), Err(TransportError::Unsupported));
    assert_eq!(board.trace(), "");
}

/// embedded-hal lets a bus return from a write before its words have left.
#[test]
fn words_that_others_left_in_the_fifo_do_not_reach_the_chip() {
    let board = Board::new();
    let mut bus = board.spi_bus();
    SpiBus::write(&mut bus, &[1_u8]).unwrap();
    let mut spi = ExclusiveSpi::new(bus, board.pin(Line::ChipSelect)).unwrap();
    spi.write(&[2_u8]).unwrap();
    SpiBus::write(spi.bus_mut(), &[3_u8]).unwrap();
    spi.write(&[4_u8]).unwrap();
    assert_eq!(board.trace(), "[02] [04]");
}

/// A device whose chip select pin is out of reach for a while, as one on an I2C expander can be.
#[test]
fn chip_select_that_could_not_be_raised_is_raised_before_the_next_write() {
    both_ways!(|board| SpiStartByte::new(board.spi(), PinState::Low), |bus| {
        bus.write(index(0x22), &[]).unwrap();
        board.take_events();
        board.break_chip_select_after(1);
        assert!(bus.write_more(index(0x22), &[1, 2]).is_err());
        assert!(board.is_selected());
        board.break_chip_select_after(usize::MAX);
        bus.write(index(0x07), &[]).unwrap();
        assert_eq!(board.trace(), "[72 01 02] [70 00 07]");
    });
}

#[test]
fn a_word_that_a_dropped_future_left_in_the_fifo_stays_out_of_the_next_transaction() {
    let board = Board::new();
    let mut spi = board.spi();
    assert_eq!(poll_up_to(4, embedded_hal_async::spi::SpiDevice::write(&mut spi, &[1_u8, 2, 3])), None);
    spi.write(&[4_u8]).unwrap();
    assert_eq!(board.trace(), "[01] [04]");
}
