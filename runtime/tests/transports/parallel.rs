//! The parallel buses, over a port and over pins.

use embedded_hal::digital::OutputPin;
use regloom_runtime::bus::Framing;
use regloom_runtime::transport::PixelLayout::{self, Rgb565, Rgb666, Rgb888};
use regloom_runtime::transport::{
    Address, NoPin, Parallel, ParallelPins, ReadRequest, StreamTransport, Transport, TransportError, TransportType,
};

use crate::board::{Board, Line};
use crate::polled::{both_ways, read};

/// An address on the ILI9806H.
fn command(value: u16) -> Address {
    Address::new(value, const { &Framing::new().with_widths(&[8, 9, 16, 18, 24]).with_read_dummy(1) })
}

/// An address on the ILI9221.
fn index(value: u16) -> Address {
    Address::new(value, const { &Framing::new().with_widths(&[8, 9, 16, 18]).with_address_bits(16).with_word(16) })
}

/// Runs a test over a port, 8080 pins and 6800 pins of this width, blocking and async.
macro_rules! every_port {
    ($width:literal $(.$option:ident $arguments:tt)*, |$board:ident, $bus:ident| $test:block) => {
        both_ways!(|$board| Parallel::new($board.port::<$width>())$(.$option $arguments)*, |$bus| $test);
        both_ways!(|$board| Parallel::new($board.i8080_pins::<$width>())$(.$option $arguments)*, |$bus| $test);
        both_ways!(|$board| Parallel::new($board.m6800_pins::<$width>())$(.$option $arguments)*, |$bus| $test);
    };
}

/// Figures 3 and 5 to 10 of the ILI9806H's datasheet.
#[test]
fn bytes_use_the_lowest_pins_of_every_width() {
    macro_rules! check {
        ($($width:literal)*) => {$(
            every_port!($width, |board, bus| {
                let unused_pins = (1 << $width) - 0x100;
                board.reply([0xFF, 0x00, unused_pins | 0x98, 0x26]);
                assert_eq!(read(&mut bus, ReadRequest::new(command(0xD3))), Ok([0x00, 0x98, 0x26]));
                bus.write(command(0x2A), &[0x00, 0x12, 0x01, 0xEF]).unwrap();
                assert_eq!(board.trace(), "[c:D3 r r r r] [c:2A 00 12 01 EF]");
            });
        )*};
    }
    check!(8 9 16 18 24);
}

/// Sections 7.2.2 to 7.2.4 of the ILI9221's datasheet.
#[test]
fn words_go_high_half_first() {
    every_port!(8, |board, bus| {
        bus.write(index(0x10), &[0x17, 0xB0]).unwrap();
        board.reply([0x2A, 0x00, 0xFF, 0xFF, 0xF8, 0x01]);
        assert_eq!(read(&mut bus, ReadRequest::new(index(0)).with_status(true)), Ok([0x2A, 0x00]));
        assert_eq!(read(&mut bus, ReadRequest::new(index(0x22)).with_dummy(1)), Ok([0xF8, 0x01]));
        assert_eq!(board.trace(), "[c:00 c:10 17 B0] [c:r c:r] [c:00 c:22 r r r r]");
    });
    every_port!(16, |board, bus| {
        bus.write(index(0x10), &[0x17, 0xB0]).unwrap();
        board.reply([0x9221]);
        assert_eq!(read(&mut bus, ReadRequest::new(index(0))), Ok([0x92, 0x21]));
        assert_eq!(board.trace(), "[c:10 17B0] [c:00 r]");
    });
    // The lowest pin is not used.
    every_port!(9.with_register_pins(0x1FE), |board, bus| {
        bus.write(index(0x10), &[0x17, 0xB0]).unwrap();
        board.reply([0x125, 0x043]);
        assert_eq!(read(&mut bus, ReadRequest::new(index(0))), Ok([0x92, 0x21]));
        assert_eq!(board.trace(), "[c:00 c:20 2E 160] [c:00 c:00 r r]");
    });
}

#[test]
fn the_caller_places_words_on_18_pins() {
    let board = Board::new();
    let mut bus = Parallel::new(board.port::<18>()).with_register_pins(0x3_FDFE);
    bus.write(index(0x10), &[0xFF, 0x81]).unwrap();
    board.reply([0x2_4A43]);
    assert_eq!(read(&mut bus, ReadRequest::new(index(0))), Ok([0x92, 0x21]));
    assert_eq!(board.trace(), "[c:20 3FD02] [c:00 r]");
}

#[test]
fn what_is_not_known_is_refused_unsent() {
    let board = Board::new();
    assert_eq!(Parallel::new(board.port::<24>()).write(index(0), &[]), Err(TransportError::Width));
    assert_eq!(Parallel::new(board.port::<9>()).write(index(0), &[]), Err(TransportError::PinMap));
    assert_eq!(Parallel::new(board.port::<18>()).write(index(0), &[]), Err(TransportError::PinMap));
    assert_eq!(Parallel::new(board.port::<8>()).write(index(0), &[1]), Err(TransportError::Unsupported));
    for mask in [0, 0x1FF, 0x7_F800, 0xFFFF] {
        let mut bus = Parallel::new(board.port::<18>()).with_register_pins(mask);
        assert_eq!(bus.write(command(0x11), &[]), Err(TransportError::PinMap), "{mask:X}");
    }
    for masks in [&[][..], &[0], &[0xFF, 0x200]] {
        let mut bus = Parallel::new(board.port::<9>()).with_pixel_pins(Rgb565, masks);
        bus.set_pixel_layout(Rgb565);
        assert_eq!(bus.write_more(command(0x2C), &[0, 0]), Err(TransportError::PinMap));
    }
    assert_eq!(board.trace(), "");
}

/// The cycles of two pixels, which must not depend on where the stream is cut, or on whether it is a fill.
#[track_caller]
fn check_pixels<const WIDTH: u8>(layout: PixelLayout, masks: &'static [u32], expected: &str) {
    let bytes: &[u8] = match layout {
        Rgb565 => &[0xF8, 0x01, 0x12, 0x34],
        Rgb666 => &[0xFC, 0x00, 0x04, 0x80, 0xFC, 0x00],
        _ => &[0x11, 0x22, 0x33, 0x44, 0x55, 0xFF],
    };
    both_ways!(|board| Parallel::new(board.port::<WIDTH>()).with_pixel_pins(layout, masks), |bus| {
        let cycles = || board.trace().replace(['[', ']'], " ").split_whitespace().collect::<Vec<_>>().join(" ");
        bus.set_pixel_layout(layout);
        for cut in 0..bytes.len() {
            bus.write_more(command(0x2C), &bytes[..cut]).unwrap();
            bus.write_more(command(0x2C), &bytes[cut..]).unwrap();
            assert_eq!(cycles(), expected);
        }
        bus.fill(command(0x2C), bytes, 2).unwrap();
        assert_eq!(cycles(), format!("{expected} {expected}"));
    });
}

/// Figures 6 to 10 and the notes under figures 124 to 140 of the ILI9806H's datasheet.
#[test]
fn pixels_fill_the_pins_that_the_datasheet_shows() {
    check_pixels::<8>(Rgb565, &[], "F8 01 12 34");
    check_pixels::<8>(Rgb666, &[], "FC 00 04 80 FC 00");
    check_pixels::<8>(Rgb888, &[], "11 22 33 44 55 FF");
    check_pixels::<9>(Rgb666, &[], "1F8 01 107 1C0");
    check_pixels::<16>(Rgb565, &[], "F801 1234");
    check_pixels::<16>(Rgb666, &[], "FC00 480 FC00");
    check_pixels::<16>(Rgb888, &[], "1122 3344 55FF");
    check_pixels::<18>(Rgb666, &[], "3F001 20FC0");
    check_pixels::<24>(Rgb888, &[], "112233 4455FF");
}

#[test]
fn the_caller_places_pixels_on_the_other_widths() {
    check_pixels::<9>(Rgb565, &[0x1FE], "1F0 02 24 68");
    check_pixels::<9>(Rgb888, &[0xFF], "11 22 33 44 55 FF");
    check_pixels::<18>(Rgb565, &[0x3_EFFE], "3E002 4468");
    check_pixels::<18>(Rgb888, &[0x3_FCFF], "4422 CC44 154FF");
    check_pixels::<18>(Rgb888, &[0xFFFF, 0xFF], "1122 33 4455 FF");
    check_pixels::<24>(Rgb565, &[0xF8_FCF8], "F80008 1044A0");
    check_pixels::<24>(Rgb666, &[0xFC_FCFC], "FC0004 80FC00");
    check_pixels::<16>(Rgb666, &[0x0003, 0xFFFF], "03 F001 02 FC0");
}

#[test]
fn an_odd_pixel_is_padded_at_the_end_of_its_stream() {
    both_ways!(|board| Parallel::new(board.port::<16>()), |bus| {
        bus.set_pixel_layout(Rgb888);
        bus.write_more(command(0x2C), &[0x11, 0x22, 0x33]).unwrap();
        bus.end_stream(command(0x2C)).unwrap();
        bus.end_stream(command(0x2C)).unwrap();
        bus.fill(command(0x2C), &[0x11, 0x22, 0x33], 1).unwrap();
        bus.write(command(0x36), &[0x08]).unwrap();
        assert_eq!(board.trace(), "[1122] [3300] [1122] [3300] [c:36 08]");
    });
}

#[test]
fn a_stream_without_a_layout_is_parameters() {
    let board = Board::new();
    Parallel::new(board.port::<16>()).write_more(command(0xE2), &[1, 2]).unwrap();
    Parallel::new(board.port::<16>()).write_more(index(0x22), &[1, 2]).unwrap();
    assert_eq!(board.trace(), "[01 02] [102]");
}

/// Section 7.2.4 of the ILI9221's datasheet.
#[test]
fn four_zeros_follow_half_a_word() {
    let board = Board::new();
    let mut bus = Parallel::new(board.port::<8>());
    board.fail_after(3);
    bus.write(index(0x10), &[0x17, 0xB0]).unwrap_err();
    bus.write(index(0x07), &[0x00, 0x37]).unwrap();
    bus.write(index(0x07), &[0x00, 0x37]).unwrap();
    assert_eq!(board.trace(), "[c:00] [c:01 c:00 c:00 c:00 c:00 c:00 c:07 00 37] [c:00 c:07 00 37]");
}

#[test]
fn pins_may_be_tied_and_strobes_stretched() {
    let board = Board::new();
    board.pin(Line::ChipSelect).set_low().unwrap();
    let (dc, wr) = (board.pin(Line::DataCommand), board.pin(Line::Wr));
    let mut bus = Parallel::new(ParallelPins::i8080(NoPin, dc, wr, NoPin, board.data_pins::<8>()));
    bus.write(command(0x36), &[0x08]).unwrap();
    assert_eq!(board.trace(), "[c:36 08");

    let mut bus = Parallel::new(board.m6800_pins::<16>().with_timing(board.clone(), 50, 150));
    read::<2, _>(&mut bus, ReadRequest::new(index(0))).unwrap();
    assert_eq!(board.take_delays(), [(50, true), (50, false), (150, true), (150, false)]);
}
