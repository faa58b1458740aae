//! Makes every name one that a spec allows, and keeps it apart from its neighbours.

use std::collections::HashMap;

use regloom_lower::names::pascal;
use regloom_spec::limits::MAX_NAME;

use crate::log::{Log, Place};
use crate::map::{Map, joined};

/// Leaves room for what is added to keep a name apart.
const LONGEST: usize = MAX_NAME - 16;

/// The names in use, as generated code spells them, each with the last number that was added to it.
#[derive(Default)]
struct Scope(HashMap<String, u32>);

impl Scope {
    fn claim(&mut self, name: &mut String, fallback: &str, place: Place, log: &mut Log) {
        let plain = legal(name, fallback);
        let (key, mut free) = (pascal(&plain), plain.clone());
        if let Some(mut number) = self.0.get(&key).copied() {
            while self.0.contains_key(&pascal(&free)) {
                number += 1;
                free = format!("{plain}_{number}");
            }
            self.0.insert(pascal(&free), 1);
            self.0.insert(key, number);
        } else {
            self.0.insert(key, 1);
        }
        if free != *name {
            log.note(place, format!("`{name}` is renamed `{free}`"));
            *name = free;
        }
    }
}

/// Letters, digits and `_`, with at least one letter.
fn legal(name: &str, fallback: &str) -> String {
    let spelled = name.replace(['µ', 'μ'], "u").replace('+', "_PLUS_");
    let spelled = spelled.strip_prefix('-').map_or(spelled.clone(), |rest| format!("MINUS_{rest}"));
    let is_kept = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let mut legal = if name.chars().all(is_kept) {
        spelled
    } else {
        Vec::from_iter(spelled.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty())).join("_")
    };
    legal.truncate(LONGEST);
    if legal.contains(|c: char| c.is_ascii_alphabetic()) { legal } else { format!("{fallback}{legal}") }
}

pub fn settle(map: &mut Map, log: &mut Log) {
    let chip = map.name.as_deref().unwrap_or("chip");
    map.name =
        Some(Vec::from_iter(chip.split('-').map(|part| legal(part, ""))).join("-").chars().take(LONGEST).collect());
    let (mut types, mut uses) = (Scope::default(), vec![0; map.enums.len()]);
    for register in &mut map.registers {
        types.claim(&mut register.name, "REG", register.place, log);
        let mut fields = Scope::default();
        for field in &mut register.fields {
            // In a layout, `x` is a bit that does not matter.
            if field.name.bytes().all(|letter| letter == b'x') {
                field.name.make_ascii_uppercase();
            }
            fields.claim(&mut field.name, "FIELD", field.place, log);
            let Some(index) = field.enumeration else { continue };
            uses[index] += 1;
            if uses[index] == 2 && map.enums[index].name.is_empty() {
                map.enums[index].name = joined(&register.name, &field.name);
            }
        }
    }
    for (enumeration, uses) in map.enums.iter_mut().zip(uses) {
        if uses == 0 {
            *enumeration = Default::default();
        } else if !enumeration.name.is_empty() {
            types.claim(&mut enumeration.name, "ENUM", enumeration.place, log);
        }
        let mut variants = Scope::default();
        enumeration.variants.iter_mut().for_each(|it| variants.claim(&mut it.name, "VALUE_", it.place, log));
    }
}
