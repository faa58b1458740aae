//! Fields that share bits, and registers that share an address. Both become views where they can.

use std::cmp::Reverse;
use std::collections::HashMap;

use crate::log::{Log, Result};
use crate::map::{Access, Map, Register, joined};

const MOST_LAYOUTS: usize = 16;

pub fn separate(map: &mut Map, log: &mut Log) -> Result<()> {
    for register in std::mem::take(&mut map.registers) {
        split_layouts(register, map, log)?;
    }
    split_arrays(map, log)?;
    share_addresses(map, log);
    Ok(())
}

/// Each field goes to the first layout that has its bits free.
fn split_layouts(mut register: Register, map: &mut Map, log: &mut Log) -> Result<()> {
    let fields = std::mem::take(&mut register.fields);
    let free = || vec![false; register.bits as usize];
    let mut layouts = vec![(free(), Vec::new())];
    for field in fields {
        let has_room = |taken: &[bool]| field.positions.iter().all(|bit| !taken[*bit as usize]);
        let index = layouts.iter().position(|(taken, _)| has_room(taken)).unwrap_or(layouts.len());
        if index == MOST_LAYOUTS {
            log.left_out(field.place, format!("`{}`, which shares its bits with too many others,", field.name));
            continue;
        }
        if index == layouts.len() {
            layouts.push((free(), Vec::new()));
        }
        field.positions.iter().for_each(|bit| layouts[index].0[*bit as usize] = true);
        layouts[index].1.push(field);
    }
    let mut layouts = layouts.into_iter().map(|(_, fields)| fields);
    let own = layouts.next().unwrap_or_default();
    let mut views = Vec::new();
    for fields in layouts {
        let name = joined(&register.name, &fields[0].name);
        for field in &fields {
            log.note(field.place, format!("`{}` shares bits with another field, so it goes in `{name}`", field.name));
        }
        views.push(Register { name, place: fields[0].place, fields, ..register.clone() });
    }
    map.registers.push(Register { fields: own, ..register });
    views.into_iter().try_for_each(|view| map.add(view, log))
}

/// A view has as many elements as what it shows, so an array that meets something unlike it is taken apart.
fn split_arrays(map: &mut Map, log: &mut Log) -> Result<()> {
    let (mut first_at, mut splits) = (HashMap::new(), vec![false; map.registers.len()]);
    for (index, register) in map.registers.iter().enumerate() {
        let mut compared = None;
        for address in &register.addresses {
            let other: usize = *first_at.entry(*address).or_insert(index);
            if other != index
                && compared.replace(other) != Some(other)
                && map.registers[other].addresses != register.addresses
            {
                (splits[index], splits[other]) = (true, true);
            }
        }
    }
    for (mut register, splits) in std::mem::take(&mut map.registers).into_iter().zip(splits) {
        if !splits || register.addresses.len() == 1 {
            map.registers.push(register);
            continue;
        }
        log.note(
            register.place,
            format!("the array `{}` meets another register, so each element stands alone", register.name),
        );
        let size: usize = register.fields.iter().map(|it| 1 + (it.doc.len() + it.positions.len()) / 32).sum();
        for (index, address) in std::mem::take(&mut register.addresses).into_iter().enumerate() {
            log.spend(register.place, size)?;
            let name = joined(&register.name, &index.to_string());
            map.add(Register { name, addresses: vec![address], ..register.clone() }, log)?;
        }
    }
    Ok(())
}

fn share_addresses(map: &mut Map, log: &mut Log) {
    let registers = &mut map.registers;
    let mut order = Vec::from_iter(0..registers.len());
    order.sort_by_key(|index| {
        let register = &registers[*index];
        (register.space, register.access != Access::ReadWrite, Reverse(register.bits))
    });
    let (mut owners, mut stays) = (HashMap::<i128, Vec<usize>>::new(), vec![true; registers.len()]);
    for index in order {
        let register = &registers[index];
        let clashes = |other: &usize| {
            let pair = (register.access, registers[*other].access);
            !matches!(pair, (Access::Read, Access::Write) | (Access::Write, Access::Read))
        };
        let others = register.addresses.iter().filter_map(|address| owners.get(address)).flatten();
        let Some(other) = others.copied().find(clashes) else {
            register.addresses.iter().for_each(|address| owners.entry(*address).or_default().push(index));
            continue;
        };
        let (whole, name) = (&registers[other], &register.name);
        let is_alike = whole.space == register.space && whole.addresses == register.addresses;
        let is_within =
            register.bits <= whole.bits && Access::of_all([whole.access, register.access]) == Some(whole.access);
        if is_alike && is_within && register.request_bytes + whole.request_bytes == 0 {
            log.note(register.place, format!("`{name}` has the address of `{}`, and becomes a view of it", whole.name));
            registers[index].view_of = Some(other);
        } else {
            log.left_out(
                register.place,
                format!("`{name}`, which has the address of `{}` and is no view of it,", whole.name),
            );
            stays[index] = false;
        }
    }
    let places =
        Vec::from_iter(stays.iter().scan(0, |kept, stays| Some(std::mem::replace(kept, *kept + usize::from(*stays)))));
    let mut stays = stays.into_iter();
    registers.retain_mut(|register| {
        register.view_of = register.view_of.map(|index| places[index]);
        stays.next() == Some(true)
    });
}
