//! Cuts a map to what a spec can say, and reports each cut.

use std::collections::{HashMap, HashSet};

use regloom_spec::model::ByteOrder;

use crate::log::{Log, Place, Result, fault};
use crate::map::{Access, Enum, Field, Map, Register};
use crate::{Options, names, overlaps};

const MAX_ADDRESSES: usize = 65_536;

pub fn tidy(map: &mut Map, options: &Options, log: &mut Log) -> Result<()> {
    map.registers.retain(|register| {
        let fits = register.addresses.iter().all(|address| u32::try_from(*address).is_ok());
        if !fits {
            log.left_out(register.place, format!("`{}`, whose address is negative or over 32 bits,", register.name));
        }
        fits
    });
    let Some(first) = map.registers.first().map(|register| register.place) else {
        return fault(Place::File, "there are no registers to convert");
    };
    if map.registers.iter().map(|register| register.addresses.len()).sum::<usize>() > MAX_ADDRESSES {
        return fault(first, "the map passes the limit of 65,536 addresses");
    }
    let mut fitted = HashMap::new();
    for register in &mut map.registers {
        settle_order(register, options, log);
        report_partial_reset(register, log);
        register.fields.retain_mut(|field| is_expressible(field, log));
        for field in &mut register.fields {
            settle_access(field, register.access, log);
            let Some(index) = field.enumeration else { continue };
            let key = (index, field.positions.len(), field.signed);
            if let std::collections::hash_map::Entry::Vacant(free) = fitted.entry(key) {
                log.spend(field.place, map.enums[index].variants.len())?;
                free.insert(fit_enum(&mut map.enums, index, field, log));
            }
            (field.enumeration, field.signed) = fitted[&key];
        }
    }
    overlaps::separate(map, log)?;
    names::settle(map, log);
    settle_bus(map, log);
    Ok(())
}

fn settle_order(register: &mut Register, options: &Options, log: &mut Log) {
    register.order = register.order.or(options.byte_order).filter(|_| register.bits > 8);
    if register.bits > 8 && register.order.is_none() {
        let message =
            "the byte order is not given, so wide registers go high byte first; say which with `--byte-order`";
        log.assume("byte order", register.place, message);
        register.order = Some(ByteOrder::Big);
    }
}

fn report_partial_reset(register: &Register, log: &mut Log) {
    if register.reset.chunks(8).any(|byte| byte.contains(&None) && byte.iter().any(Option::is_some)) {
        let name = &register.name;
        log.warn(register.place, format!("a byte of `{name}` has a reset value for only some bits, so it is unknown"));
    }
}

/// A field of more than 64 bits is an array of bytes.
fn is_expressible(field: &mut Field, log: &mut Log) -> bool {
    let width = field.positions.len();
    if width <= 64 {
        return true;
    }
    if !width.is_multiple_of(8) || !field.positions[0].is_multiple_of(8) {
        log.left_out(field.place, format!("`{}`, which has over 64 bits and is not whole bytes,", field.name));
        return false;
    }
    if std::mem::take(&mut field.signed) | field.enumeration.take().is_some() {
        log.left_out(field.place, format!("the sign or enum of `{}`, which has over 64 bits,", field.name));
    }
    true
}

/// A field can do no more than its register.
fn settle_access(field: &mut Field, register: Access, log: &mut Log) {
    let Some(own) = field.access else { return };
    let is_allowed = match register {
        Access::Read => !own.writes(),
        Access::Write => matches!(own, Access::Write | Access::SelfClearing),
        _ => true,
    };
    if !is_allowed && own != Access::ReadWrite {
        let (name, own, register) = (&field.name, own.name(), register.name());
        log.warn(field.place, format!("`{name}` has the access `{own}`, but takes its register's, `{register}`"));
    }
    field.access = Some(own).filter(|own| is_allowed && *own != register);
}

/// The enum with the values that fit a field, and whether the field stays signed. A spec's enums have no negative codes.
fn fit_enum(enums: &mut Vec<Enum>, index: usize, field: &Field, log: &mut Log) -> (Option<usize>, bool) {
    let (whole, size) = (&enums[index], 1_i128 << field.positions.len());
    let codes = || whole.variants.iter().flat_map(|variant| &variant.codes);
    let signed = field.signed && codes().all(|code| (0..size / 2).contains(code));
    if field.signed && !signed {
        log.note(field.place, format!("`{}` becomes unsigned, with its enum's codes in two's complement", field.name));
    }
    let lowest = if field.signed { -size / 2 } else { 0 };
    let (mut taken, mut fitted) = (HashSet::new(), whole.clone());
    fitted.variants.retain_mut(|variant| {
        let fits = variant.codes.iter().all(|code| (lowest..size).contains(code));
        variant.codes =
            variant.codes.iter().map(|code| code & (size - 1)).filter(|it| fits && taken.insert(*it)).collect();
        if variant.codes.is_empty() {
            let why = if fits {
                "whose code has a name already".into()
            } else {
                format!("which does not fit `{}`", field.name)
            };
            log.left_out(variant.place, format!("the value `{}`, {why},", variant.name));
        }
        !variant.codes.is_empty()
    });
    if fitted.variants.is_empty() {
        return (None, field.signed);
    }
    if fitted.variants.iter().flat_map(|variant| &variant.codes).eq(codes()) {
        return (Some(index), signed);
    }
    enums.push(fitted);
    (Some(enums.len() - 1), signed)
}

/// None of the formats says how a register travels.
fn settle_bus(map: &mut Map, log: &mut Log) {
    let highest = map.registers.iter().flat_map(|register| &register.addresses).max().copied().unwrap_or(0);
    let needed = [8, 16].into_iter().find(|bits| highest >> bits == 0).unwrap_or(32);
    let bits = map.address_bits.unwrap_or(needed).max(needed);
    map.address_bits = Some(bits);
    let bus = if needs_bus(map) { "I2C stands in for it, with" } else { "a command is sent as" };
    let message = format!(
        "the bus and its framing are not given, so {bus} an address of {bits} bits and then the data; \
         describe them under `interfaces`"
    );
    log.assume("bus", Place::File, message);
}

/// Whether the spec has what works only on a plain bus, and so must name one.
pub fn needs_bus(map: &Map) -> bool {
    map.address_bits > Some(16) || map.registers.iter().any(|register| register.request_bytes > 0)
}
