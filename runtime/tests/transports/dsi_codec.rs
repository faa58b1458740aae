//! DSI packets against the worked examples in section 4.6 of the ILI9806H's datasheet.

use regloom_runtime::dsi::{Channel, DataType, ErrorReport, Packet, PacketError, Reply, checksum, ecc};

const FIVE_BYTES: [u8; 5] = [0x89, 0x23, 0x12, 0xA2, 0xE2];
const LONG_REPLY: [u8; 11] = [0x1C, 0x05, 0x00, 0x29, 0x89, 0x23, 0x12, 0xA2, 0xE2, 0x59, 0x29];
const CORRECTED_REPORT: [u8; 4] = [0x02, 0x00, 0x01, 0x3A];

#[track_caller]
fn check(packet: Result<Packet<'_>, PacketError>, wire: &[u8]) {
    let packet = packet.unwrap();
    assert_eq!(packet.bytes().collect::<Vec<_>>(), wire);
    let decoded = Packet::decode(wire).unwrap();
    assert_eq!((decoded.packet, decoded.corrected, decoded.rest), (packet, false, &[][..]));
}

#[test]
fn short_packets_match_the_datasheet() {
    check(Packet::dcs_write(0x11, &[]), &[0x05, 0x11, 0x00, 0x36]);
    check(Packet::dcs_write(0x29, &[]), &[0x05, 0x29, 0x00, 0x1C]);
    check(Packet::dcs_write(0x10, &[]), &[0x05, 0x10, 0x00, 0x2C]);
    check(Packet::dcs_write(0x3A, &[0x07]), &[0x15, 0x3A, 0x07, 0x18]);
    check(Packet::dcs_write(0x35, &[0x01]), &[0x15, 0x35, 0x01, 0x1E]);
    check(Ok(Packet::max_return_size(1)), &[0x37, 0x01, 0x00, 0x1D]);
    check(Ok(Packet::dcs_read(0xDA)), &[0x06, 0xDA, 0x00, 0x1F]);
    check(Packet::new(DataType::END_OF_TRANSMISSION, &[0x0F, 0x0F]), &[0x08, 0x0F, 0x0F, 0x01]);
}

#[test]
fn long_packets_match_the_datasheet() {
    let long = |payload| Packet::new(DataType::DCS_LONG_WRITE, payload);
    check(long(&[0x01]), &[0x39, 0x01, 0x00, 0x15, 0x01, 0x0E, 0x1E]);
    check(long(&[0x10]), &[0x39, 0x01, 0x00, 0x15, 0x10, 0x06, 0x1F]);
    check(long(&[0x35, 0x01]), &[0x39, 0x02, 0x00, 0x13, 0x35, 0x01, 0x2B, 0x29]);
    let columns = [0x39, 0x05, 0x00, 0x36, 0x2A, 0x00, 0x12, 0x01, 0xEF, 0xBD, 0x2A];
    check(Packet::dcs_write(0x2A, &[0x00, 0x12, 0x01, 0xEF]), &columns);
    let null = [0x09, 0x05, 0x00, 0x30, 0x89, 0x23, 0x12, 0xA2, 0xE2, 0x59, 0x29];
    check(Packet::new(DataType::NULL, &FIVE_BYTES), &null);
    let generic = Packet::new(DataType::GENERIC_LONG_WRITE, &[0x01]);
    check(generic, &[0x29, 0x01, 0x00, 0x06, 0x01, 0x0E, 0x1E]);
}

#[test]
fn the_checksum_matches_the_crc_catalogue() {
    assert_eq!(checksum(*b"123456789"), 0x6F91, "CRC-16/MCRF4XX");
    assert_eq!(checksum([]), 0xFFFF);
}

#[test]
fn each_header_bit_has_the_syndrome_of_table_16() {
    let table = [
        0x07, 0x0B, 0x0D, 0x0E, 0x13, 0x15, 0x16, 0x19, 0x1A, 0x1C, 0x23, 0x25, 0x26, 0x29, 0x2A, 0x2C, 0x31, 0x32,
        0x34, 0x38, 0x1F, 0x2F, 0x37, 0x3B,
    ];
    for (bit, syndrome) in table.into_iter().enumerate() {
        let [id, low, high, _] = (1_u32 << bit).to_le_bytes();
        assert_eq!(ecc([id, low, high]), syndrome, "bit {bit}");
    }
}

/// Table 7.1 of the JD9365D's datasheet.
#[test]
fn generic_packets_are_the_smallest_that_fit() {
    let start = |packet: Result<Packet<'_>, _>| packet.unwrap().header()[..3].to_vec();
    assert_eq!(start(Packet::generic_write(&[], &[])), [0x03, 0, 0]);
    assert_eq!(start(Packet::generic_write(&[0xE0], &[])), [0x13, 0xE0, 0]);
    assert_eq!(start(Packet::generic_write(&[0xE0], &[0x01])), [0x23, 0xE0, 0x01]);
    assert_eq!(start(Packet::generic_write(&[0x12, 0x34], &[0x56])), [0x29, 3, 0]);
    assert_eq!(start(Packet::generic_read(&[])), [0x04, 0, 0]);
    assert_eq!(start(Packet::generic_read(&[0x0A])), [0x14, 0x0A, 0]);
    assert_eq!(start(Packet::generic_read(&[0x12, 0x34])), [0x24, 0x12, 0x34]);
    assert_eq!(start(Ok(Packet::dcs_read(0x0A).with_channel(Channel::Two))), [0x86, 0x0A, 0]);
    for code in [0x09, 0x19, 0x29, 0x39, 0x0E, 0x1E, 0x2E, 0x3E, 0x1C] {
        assert!(DataType::new(code).unwrap().is_long(), "{code:02X}");
    }
    for code in [0x01, 0x11, 0x21, 0x31, 0x08, 0x02, 0x12, 0x22, 0x32, 0x37] {
        assert!(!DataType::new(code).unwrap().is_long(), "{code:02X}");
    }
    assert_eq!([0x00, 0x30, 0x0F, 0x3F, 0x45].map(DataType::new), [None; 5]);
}

#[test]
fn what_does_not_fit_is_refused() {
    let bytes = vec![0; 0xFFFF];
    assert_eq!(Packet::dcs_write(0x2C, &bytes[1..]).unwrap().payload_len(), 0xFFFF);
    assert_eq!(Packet::dcs_write(0x2C, &bytes), Err(PacketError::TooLong));
    assert_eq!(Packet::new(DataType::DCS_READ, &[1, 2, 3]), Err(PacketError::TooLong));
    assert_eq!(Packet::generic_read(&[1, 2, 3]), Err(PacketError::TooLong));
    assert_eq!(Packet::generic_write(&[1, 2, 3], &[4]), Err(PacketError::TooLong));
}

#[test]
fn one_wrong_header_bit_is_mended_and_two_are_found() {
    let sent = Packet::decode(&LONG_REPLY).unwrap().packet;
    for first in 0..32 {
        let mut wire = LONG_REPLY;
        wire[first / 8] ^= 1 << (first % 8);
        let decoded = Packet::decode(&wire).unwrap();
        assert!(decoded.corrected && decoded.packet == sent, "bit {first}");
        for second in 0..first {
            let mut wire = wire;
            wire[second / 8] ^= 1 << (second % 8);
            assert_eq!(Packet::decode(&wire), Err(PacketError::Ecc), "bits {first} and {second}");
        }
    }
}

#[test]
fn a_damaged_or_cut_payload_is_an_error() {
    for bit in 32..LONG_REPLY.len() * 8 {
        let mut wire = LONG_REPLY;
        wire[bit / 8] ^= 1 << (bit % 8);
        assert_eq!(Packet::decode(&wire), Err(PacketError::Checksum));
        assert_eq!(Reply::decode(&wire, &mut []), Err(PacketError::Checksum));
    }
    for len in 0..LONG_REPLY.len() {
        assert_eq!(Packet::decode(&LONG_REPLY[..len]), Err(PacketError::Truncated));
    }
}

#[test]
fn replies_give_their_data_and_errors() {
    let decode = |wire: &[u8]| {
        let mut buffer = [0; 5];
        let reply = Reply::decode(wire, &mut buffer).unwrap();
        (buffer[..reply.len].to_vec(), reply.errors)
    };
    assert_eq!(decode(&[0x21, 0x45, 0x00, 0x01]), (vec![0x45], ErrorReport::NONE));
    assert_eq!(decode(&[0x22, 0x45, 0x32, 0x0F]), (vec![0x45, 0x32], ErrorReport::NONE));
    assert_eq!(decode(&CORRECTED_REPORT), (vec![], ErrorReport::ECC_CORRECTED));
    let all = [&LONG_REPLY[..], &CORRECTED_REPORT, &[0x08, 0x0F, 0x0F, 0x01]].concat();
    assert_eq!(decode(&all), (FIVE_BYTES.to_vec(), ErrorReport::ECC_CORRECTED));

    let without_checksum = [&LONG_REPLY[..9], &[0, 0]].concat();
    assert_eq!(decode(&without_checksum).0, FIVE_BYTES);
    assert_eq!(Packet::decode(&without_checksum), Err(PacketError::Checksum), "a host must compute one");

    assert_eq!(Reply::decode(&LONG_REPLY, &mut [0; 2]).unwrap().len, 5);
    assert_eq!(Reply::decode(&[0x05, 0x11, 0x00, 0x36], &mut []), Err(PacketError::DataType(0x05)));
}

/// Table 7.3 of the JD9365D's datasheet.
#[test]
fn an_error_report_names_its_bits() {
    let report = ErrorReport::from_bits(0x8480);
    assert_eq!(report, ErrorReport::CONTENTION | ErrorReport::CHECKSUM | ErrorReport::PROTOCOL);
    assert_eq!(report.to_string(), "contention, wrong checksum, protocol violation");
    assert_eq!(ErrorReport::NONE.to_string(), "no errors");
    for bit in 0..16 {
        let report = ErrorReport::from_bits(1 << bit);
        assert_eq!(report.is_fatal(), bit != 8);
        assert_ne!(report.to_string(), "no errors");
    }
}

#[test]
fn any_bytes_decode_to_an_error_or_to_a_packet_of_that_length() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..20_000 {
        let mut wire: Vec<u8> = (0..random.usize(..12)).map(|_| random.u8(..) & random.u8(..)).collect();
        if let [id, low, high, code, ..] = &mut wire[..] {
            *code = ecc([*id, *low, *high]);
        }
        let _ = Reply::decode(&wire, &mut [0; 3]);
        if let Ok(decoded) = Packet::decode(&wire) {
            assert!(decoded.packet.bytes().chain(decoded.rest.iter().copied()).eq(wire.iter().copied()));
        }
    }
}
