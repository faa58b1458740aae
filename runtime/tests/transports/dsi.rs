//! The DSI transport. The packets are those of `dsi_codec`.

use regloom_runtime::bus::Framing;
use regloom_runtime::dsi::{Channel, ErrorReport, Packet, ecc};
use regloom_runtime::transport::{
    Address, Dsi, ReadRequest, StreamTransport, Transport, TransportError, TransportType,
};

use crate::board::{Board, Event};
use crate::polled::{both_ways, read};

fn dcs(value: u16) -> Address {
    Address::new(value, const { &Framing::new() })
}

/// The data identifier, then the short data or the payload, of each packet sent.
pub fn packets(events: &[Event]) -> Vec<Vec<u8>> {
    let byte = |event: &Event| if let Event::Write { value, .. } = event { Some(*value as u8) } else { None };
    let content = |frame: &[Event]| {
        let wire: Vec<u8> = frame.iter().filter_map(byte).collect();
        let packet = Packet::decode(&wire).ok()?.packet;
        let kept = if packet.data_type().is_long() { 1 } else { 3 };
        Some(wire[..kept].iter().copied().chain(packet.payload()).collect())
    };
    events.split(|event| *event == Event::Deselect).filter_map(content).collect()
}

#[test]
fn a_command_is_one_packet() {
    both_ways!(|board| Dsi::new(board.dsi_host(64)), |bus| {
        bus.write(dcs(0x11), &[]).unwrap();
        bus.write(dcs(0x35), &[0x01]).unwrap();
        bus.write(dcs(0x2A), &[0x00, 0x12, 0x01, 0xEF]).unwrap();
        assert_eq!(board.trace(), "[05 11 00 36] [15 35 01 1E] [39 05 00 36 2A 00 12 01 EF BD 2A]");
    });
}

/// Figures 62 and 63 of the ILI9881C's datasheet.
#[test]
fn every_read_sets_the_return_size() {
    both_ways!(|board| Dsi::new(board.dsi_host(64)), |bus| {
        for _ in 0..2 {
            board.reply([0x21, 0x45, 0x00, 0x01]);
            assert_eq!(read(&mut bus, ReadRequest::new(dcs(0xDA))), Ok([0x45]));
            assert_eq!(board.trace(), "[37 01 00 1D] [06 DA 00 1F]");
        }
    });
}

#[test]
fn a_reply_is_judged_by_its_errors_and_length() {
    both_ways!(|board| Dsi::new(board.dsi_host(64)), |bus| {
        let request = ReadRequest::new(dcs(0xDA));
        board.reply([0x21, 0x45, 0x00, 0x01, 0x02, 0x00, 0x01, 0x3A]);
        assert_eq!(read(&mut bus, request), Ok([0x45]), "a corrected header loses nothing");
        board.reply([0x02, 0x00, 0x04, ecc([0x02, 0x00, 0x04]).into()]);
        assert_eq!(read::<1, _>(&mut bus, request), Err(TransportError::Reported(ErrorReport::CHECKSUM)));
        board.reply([0x21, 0x45, 0x00, 0x01]);
        assert_eq!(read::<2, _>(&mut bus, request), Err(TransportError::ReplyLength(1)));
        board.reply([0x22, 0x45, 0x32, 0x0F]);
        assert_eq!(read::<1, _>(&mut bus, request), Err(TransportError::ReplyLength(2)));
    });
}

/// Section 4.6 of the ILI9806H's datasheet: only the first packet may be 2Ch.
#[test]
fn pixels_go_on_as_3c_within_the_fifo() {
    both_ways!(|board| Dsi::new(board.dsi_host(5)), |bus| {
        assert_eq!(bus.max_transfer(), 4);
        bus.write(dcs(0x2C), &[]).unwrap();
        bus.write_more(dcs(0x2C), &[1, 2, 3, 4, 5]).unwrap();
        bus.fill(dcs(0x2C), &[0xF8, 0x00], 3).unwrap();
        let expected: [&[u8]; 5] = [
            &[0x05, 0x2C, 0],
            &[0x39, 0x3C, 1, 2, 3, 4],
            &[0x15, 0x3C, 5],
            &[0x39, 0x3C, 0xF8, 0x00, 0xF8, 0x00],
            &[0x39, 0x3C, 0xF8, 0x00],
        ];
        assert_eq!(packets(&board.take_events()), expected);
    });
}

#[test]
fn generic_packets_carry_wide_addresses_on_any_channel() {
    let wide = Address::new(0x1234, const { &Framing::new().with_address_bits(16).with_generic(true) });
    both_ways!(|board| Dsi::new(board.dsi_host(64)).with_generic_packets().with_channel(Channel::One), |bus| {
        bus.write(wide, &[0x56]).unwrap();
        board.reply([0x51, 0x78, 0x00, ecc([0x51, 0x78, 0x00]).into()]);
        assert_eq!(read(&mut bus, ReadRequest::new(wide)), Ok([0x78]));
        let expected: [&[u8]; 3] = [&[0x69, 0x12, 0x34, 0x56], &[0x77, 1, 0], &[0x64, 0x12, 0x34]];
        assert_eq!(packets(&board.take_events()), expected);
    });
}

#[test]
fn what_dsi_cannot_carry_is_refused_unsent() {
    let board = Board::new();
    let mut bus = Dsi::new(board.dsi_host(4));
    let wide = Address::new(0x1234, const { &Framing::new().with_address_bits(16) });
    assert_eq!(bus.write(dcs(0x2A), &[0; 4]), Err(TransportError::TooLong));
    assert_eq!(read::<5, _>(&mut bus, ReadRequest::new(dcs(0xA1))), Err(TransportError::TooLong));
    assert_eq!(read::<1, _>(&mut bus, ReadRequest::new(dcs(0)).with_status(true)), Err(TransportError::Unsupported));
    assert_eq!(bus.write(wide, &[]), Err(TransportError::Unsupported));
    assert_eq!(bus.write_more(dcs(0xE2), &[0]), Err(TransportError::Unsupported));
    assert_eq!(bus.with_generic_packets().write(dcs(0x11), &[]), Err(TransportError::Unsupported));
    assert_eq!(board.trace(), "");
}
