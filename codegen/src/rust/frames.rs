//! A chip's frames and input pins, as the runtime's constants.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use regloom_lower::frames::{self, Table};
use regloom_spec::model::{BitSource, Chip, Crc, Direction, Frame, Header, StatusAt, Transfer};

use super::doc::{Doc, escape};
use super::source::Source;
use super::tokens::{hex, ident, number};
use crate::facts::microseconds;
use crate::names::rust as names;

/// The type of the chip's state, given its number of words.
pub(super) fn state(chip: &Chip, words: &TokenStream) -> TokenStream {
    match Table::framed(chip).iter().map(|table| table.scratch_len(chip)).max().map(number) {
        Some(scratch) => quote!(runtime::frame::Framed<{ #words }, #scratch>),
        None => quote!([u32; #words]),
    }
}

/// The calls that add them to the chip's `INFO`.
pub(super) fn info(chip: &Chip) -> TokenStream {
    let wide = chip.wide_addresses.iter().map(|wide| {
        let (shift, segments) = (number(wide.shift), wide.segments.iter().copied().map(hex));
        quote!(.with_wide_addresses(#shift, &[#(#segments),*]))
    });
    let all = chip.framed_bus().map(|_| quote!(.with_frames(frames::ALL)));
    quote!(#(#wide)* #all)
}

/// The private module of the frames, and the public one of the inputs.
pub(super) fn modules(source: &mut Source, chip: &Chip, name: &Ident) {
    let tables = Table::framed(chip);
    if !tables.is_empty() {
        source.block(&Doc::new("How commands travel on each bus."), quote!(mod frames), |source| {
            source.item(
                Doc::NONE,
                quote!(
                    use super::runtime::{bus::BusKind, frame::*};
                ),
            );
            let each: Vec<_> = tables.iter().map(|table| of_bus(source, chip, table)).collect();
            source.item(Doc::NONE, quote!(pub const ALL: &[Frames<'static>] = &[#(#each),*];));
        });
    }
    if !chip.input_pins.is_empty() {
        let doc = Doc::new("The pins that the chip drives. Give each to [`WithInput`](runtime::transport::WithInput).");
        source.block(&doc, quote!(pub mod inputs), |source| {
            source.item(
                Doc::NONE,
                quote!(
                    use super::runtime::transport::Input;
                ),
            );
            for (index, input) in chip.input_pins.iter().enumerate() {
                let doc = Doc::labelled(&format!("`{}`", input.about.name), &input.about.doc);
                let (constant, index) = (ident(&names::constant(&input.about.name)), number(index));
                source.item(&doc, quote!(pub const #constant: Input<super::#name> = Input::new(#index);));
            }
        });
    }
}

/// Writes a constant for each frame of a bus, and returns the expression that puts them together.
fn of_bus(source: &mut Source, chip: &Chip, table: &Table) -> TokenStream {
    let distinct = table.distinct();
    let name_of = |direction: Direction, frame: &Frame| {
        let mut alike = distinct.iter().filter(|each| each.0 == direction);
        let suffix = alike.position(|each| each.1 == frame).filter(|at| *at > 0).map(|at| format!("_{at}"));
        ident(&(format!("{}_{}", table.bus.name(), direction.name()).to_uppercase() + &suffix.unwrap_or_default()))
    };
    for (direction, frame) in &distinct {
        let (name, transfers) = (name_of(*direction, frame), frame.transfers.iter().map(transfer));
        let doc = Doc::new(&escape(&frames::text(chip, frame, *direction)));
        source.item(&doc, quote!(const #name: Frame<'static> = &[#(#transfers),*];));
    }
    let [write, read] = Direction::ALL.map(|direction| {
        let usual = table.frames.usual(direction).map(|frame| name_of(direction, frame));
        let usual = usual.map_or(quote!(&[]), |name| quote!(#name));
        let left_out = Some(chip.left_out_address_bits(table.bus, direction)).filter(|(mask, _)| *mask != 0);
        let left_out = left_out
            .map(|(mask, value)| (hex(mask), hex(value)))
            .map(|(mask, value)| quote!(.with_left_out((#mask, #value))));
        let own = table.own(direction).iter().map(|own| {
            let (first, last, rows, frame) =
                (hex(own.first), hex(own.last), number(own.rows), name_of(direction, &own.frame));
            quote!(Own::new(#first, #last, #rows, #frame))
        });
        let own = (own.len() > 0).then(|| quote!(.with_own(&[#(#own),*])));
        quote!(Choice::new(#usual) #left_out #own)
    });
    let bus = ident(&names::bus(table.bus));
    let status = table.status.iter().map(|frame| name_of(Direction::Read, frame));
    let dummy = (table.read_dummy > 0).then(|| number(table.read_dummy)).into_iter();
    let crc = table.frames.crc.map(crc).into_iter();
    let write_only = chip.interface(table.bus).filter(|it| it.write_only).map(|_| quote!(.with_write_only(true)));
    quote!(Frames::new(BusKind::#bus).with_write(#write).with_read(#read) #(.with_status(#status))* #(.with_read_dummy(#dummy))* #(.with_crc(#crc))* #write_only)
}

/// A call of each builder that has an argument.
fn calls<const N: usize>(builders: [(&str, Option<TokenStream>); N]) -> TokenStream {
    let given = builders.into_iter().filter_map(|(builder, argument)| Some((ident(builder), argument?)));
    given.map(|(builder, argument)| quote!(.#builder(#argument))).collect()
}

fn crc(crc: Crc) -> TokenStream {
    let (bits, polynomial, initial, final_xor) =
        (number(crc.bits), hex(crc.polynomial), hex(crc.initial), hex(crc.final_xor));
    let calls = calls([
        ("with_reflected", crc.reflected.then(|| quote!(true))),
        ("with_final_xor", (crc.final_xor != 0).then(|| quote!(#final_xor))),
        ("with_low_byte_first", crc.low_byte_first.then(|| quote!(true))),
        ("with_i2c_address", crc.i2c_address.then(|| quote!(true))),
    ]);
    quote!(Crc::new(#bits, #polynomial, #initial) #calls)
}

fn transfer(transfer: &Transfer) -> TokenStream {
    let flag = |is_set: bool| is_set.then(TokenStream::new);
    let covers = |covers: Option<_>| covers.map(|it| ident(&format!("{it:?}"))).map(|name| quote!(Some(Covers::#name)));
    let until = transfer.until.map(|until| {
        let (input, high) = (number(until.input), until.high);
        let [timeout, every] = [until.timeout, until.every].map(|time| number(microseconds(time)));
        quote!(Some(Until::new(#input, #high, #timeout, #every)))
    });
    let status = transfer.status.and_then(|status| match status {
        StatusAt::Lead(byte) => Some((ident("Lead"), number(byte))),
        StatusAt::Skipped(byte) => Some((ident("Skipped"), number(byte))),
        _ => None,
    });
    let calls = calls([
        ("with_wait_us", (!transfer.wait.is_zero()).then(|| number(microseconds(transfer.wait)))),
        ("with_until", until),
        ("as_data", flag(transfer.is_data)),
        ("with_lead", header(&transfer.lead)),
        ("sends", flag(transfer.sends)),
        ("with_middle", header(&transfer.middle)),
        ("with_before_each", header(&transfer.before_each)),
        ("with_crc_after_each", flag(transfer.crc_after_each)),
        ("with_trail", header(&transfer.trail)),
        ("with_sent_crc", covers(transfer.sent_crc)),
        ("with_skip", (transfer.skip > 0).then(|| number(transfer.skip))),
        ("replies", flag(transfer.replies)),
        ("with_reply_crc_after_each", flag(transfer.reply_crc_after_each)),
        ("with_reply_crc", covers(transfer.reply_crc)),
        ("with_status", status.map(|(place, byte)| quote!(Some(StatusAt::#place(#byte))))),
    ]);
    quote!(Transfer::new() #calls)
}

fn header(header: &Header) -> Option<TokenStream> {
    let moves = header.placed().filter_map(|(bits, to)| {
        let (width, to) = (number(bits.width), number(to));
        let (source, from) = match bits.source {
            BitSource::Address(from) => (ident("address"), number(from)),
            BitSource::Device(from) => (ident("device"), number(from)),
            BitSource::Burst => return Some(quote!(Move::burst(#to))),
            _ => return None,
        };
        Some(quote!(Move::#source(#from, #width, #to)))
    });
    let (moves, len, fixed) = (Vec::from_iter(moves), number(header.len()), hex(header.fixed()));
    let moves = (!moves.is_empty()).then(|| quote!(.with_moves(&[#(#moves),*])));
    (!header.is_empty()).then(|| quote!(Header::new(#len, #fixed) #moves))
}
