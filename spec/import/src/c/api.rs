//! What the platforms' headers and libraries define, from `api.txt`.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::token;
use crate::Dialect;

/// One way of calling one function.
#[derive(Clone)]
pub(super) struct Api {
    pub name: String,
    /// The object that it must be called on, or "" for any.
    receiver: Option<&'static str>,
    pub dialect: Option<Dialect>,
    pub roles: Vec<Role>,
    pub action: Action,
    /// The bytes that come before the arguments', or a pin's level.
    pub prefix: Vec<u8>,
    /// Whether the name is so plain that a file's own function of that name comes first.
    pub is_weak: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Any,
    Device,
    Rest,
    Value,
    Values,
    Command,
    Registers,
    Word,
    WordLowFirst,
    Buffer,
    Words,
    Len,
    Type,
    Bits,
    /// In units of this many nanoseconds.
    Time(i64),
    Ticks,
    Pin,
    Level,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Write,
    Generic,
    Command,
    Commands,
    Data,
    Bus,
    I2c,
    Delay,
    Pin,
    LogicalPin,
    Reset,
    Handle,
    OptionalHandle,
    Named,
    Read,
    Input,
    Other,
    Stray,
    Ok,
    Ignore,
    Log,
    Error,
}

const ROLES: [(&str, Role); 21] = [
    ("_", Role::Any),
    ("device", Role::Device),
    ("...", Role::Rest),
    ("value", Role::Value),
    ("values", Role::Values),
    ("command", Role::Command),
    ("registers", Role::Registers),
    ("word", Role::Word),
    ("word-low-first", Role::WordLowFirst),
    ("buffer", Role::Buffer),
    ("words", Role::Words),
    ("len", Role::Len),
    ("type", Role::Type),
    ("bits", Role::Bits),
    ("s", Role::Time(1_000_000_000)),
    ("ms", Role::Time(1_000_000)),
    ("us", Role::Time(1_000)),
    ("ns", Role::Time(1)),
    ("ticks", Role::Ticks),
    ("pin", Role::Pin),
    ("level", Role::Level),
];

const ACTIONS: [(&str, Action); 22] = [
    ("write", Action::Write),
    ("generic", Action::Generic),
    ("command", Action::Command),
    ("commands", Action::Commands),
    ("data", Action::Data),
    ("bus", Action::Bus),
    ("i2c", Action::I2c),
    ("delay", Action::Delay),
    ("pin", Action::Pin),
    ("logical-pin", Action::LogicalPin),
    ("reset", Action::Reset),
    ("handle", Action::Handle),
    ("optional-handle", Action::OptionalHandle),
    ("named", Action::Named),
    ("read", Action::Read),
    ("input", Action::Input),
    ("other", Action::Other),
    ("stray", Action::Stray),
    ("ok", Action::Ok),
    ("ignore", Action::Ignore),
    ("log", Action::Log),
    ("error", Action::Error),
];

impl Action {
    fn sends(self) -> bool {
        use Action::*;
        !matches!(self, Handle | OptionalHandle | Read | Input | Ok | Ignore | Log | Error)
    }
}

impl Api {
    pub fn takes(&self, receiver: Option<&str>, arguments: usize) -> bool {
        let is_open = matches!(self.roles.last(), Some(Role::Rest | Role::Values | Role::Registers));
        let is_on_it =
            self.receiver.is_none_or(|wanted| receiver.is_some_and(|own| wanted.is_empty() || own == wanted));
        is_on_it && if is_open { arguments + 1 >= self.roles.len() } else { arguments == self.roles.len() }
    }
}

/// A name, and the dialect in whose section it stands.
type Listed = (Option<Dialect>, &'static str);

#[derive(Default)]
struct Facts {
    calls: FxHashMap<String, Vec<Api>>,
    /// The rows whose names end in `*`.
    families: Vec<Api>,
    /// Each constant's value, and the name that a file must also have for it to be meant.
    constants: FxHashMap<String, (i64, Option<&'static str>)>,
    mnemonics: FxHashMap<&'static str, i64>,
    /// The other lines, by their first word and their key, if they have one.
    lists: FxHashMap<(&'static str, &'static str), Vec<Listed>>,
}

static FACTS: LazyLock<Facts> = LazyLock::new(|| {
    let (mut facts, mut dialect) = (Facts::default(), None);
    for line in lines() {
        match line.strip_prefix('[') {
            Some(section) => dialect = section.trim_end_matches(']').parse().ok(),
            None => _ = facts.add(line, dialect),
        }
    }
    facts
});

fn lines() -> impl Iterator<Item = &'static str> {
    include_str!("api.txt").lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// Every name that `a{b,c}` stands for.
pub(super) fn expand(pattern: &str) -> Vec<String> {
    let Some((head, (choices, tail))) =
        pattern.split_once('{').and_then(|(head, rest)| Some((head, rest.split_once('}')?)))
    else {
        return vec![pattern.to_owned()];
    };
    let tails = expand(tail);
    choices.split(',').flat_map(|choice| tails.iter().map(move |tail| [head, choice, tail].concat())).collect()
}

impl Facts {
    /// `None` for a line that is not well formed.
    fn add(&mut self, line: &'static str, dialect: Option<Dialect>) -> Option<()> {
        if let Some((names, rest)) = line.split_once('(') {
            return self.add_calls(names, rest, dialect);
        }
        let words: Vec<&str> = line.split_whitespace().collect();
        let number = |text: &str| {
            Some(token::integer(text.trim_start_matches('-'))?.value * if text.starts_with('-') { -1 } else { 1 })
        };
        match words[..] {
            ["const", ref pairs @ ..] => {
                for (names, value) in pairs.iter().map(|pair| pair.split_once('=')).collect::<Option<Vec<_>>>()? {
                    let value = number(value)?;
                    self.constants.extend(expand(names).into_iter().map(|name| (name, (value, None))));
                }
            }
            ["enum", ref names @ ..] => {
                let with_key = |(name, value): (&&str, i64)| ((*name).to_owned(), (value, Some(names[0])));
                self.constants.extend(names.iter().zip(0..).map(with_key));
            }
            ["dcs", value, name, ref mnemonics @ ..] => {
                let value = number(value)?;
                let named = |kind, name: &str| {
                    self.list(kind, "").map(|(_, prefix)| [prefix, name].concat()).collect::<Vec<_>>()
                };
                let names =
                    [named("long-prefix", name), mnemonics.iter().flat_map(|it| named("short-prefix", it)).collect()];
                self.constants.extend(names.concat().into_iter().map(|name| (name, (value, None))));
                self.mnemonics.extend(mnemonics.iter().chain([&name]).map(|mnemonic| (*mnemonic, value)));
            }
            [
                kind @ ("long-prefix" | "short-prefix" | "mark" | "include" | "namespace" | "type" | "tick"),
                ref names @ ..,
            ] => self.lists.entry((kind, "")).or_default().extend(names.iter().map(|name| (dialect, *name))),
            [kind @ ("driver" | "runner" | "callback" | "component"), function, ref keys @ ..] => {
                keys.iter().for_each(|key| self.lists.entry((kind, key)).or_default().push((dialect, function)))
            }
            _ => return None,
        }
        Some(())
    }

    fn add_calls(&mut self, names: &'static str, rest: &str, dialect: Option<Dialect>) -> Option<()> {
        let (roles, rest) = rest.split_once(')')?;
        let role = |name: &str| ROLES.iter().find(|role| role.0 == name.trim()).map(|role| role.1);
        let roles: Vec<Role> = roles.split_terminator(',').map(role).collect::<Option<_>>()?;
        let mut words = rest.split_whitespace();
        let action = words.next().and_then(|name| ACTIONS.iter().find(|action| action.0 == name))?.1;
        let prefix: Vec<u8> = words.map(|byte| u8::from_str_radix(byte, 16).ok()).collect::<Option<_>>()?;
        for pattern in names.split_whitespace() {
            let (is_weak, pattern) = (pattern.starts_with('?'), pattern.trim_start_matches('?'));
            let (receiver, pattern) = pattern.split_once('.').map_or((None, pattern), |(on, name)| (Some(on), name));
            for name in expand(pattern) {
                let is_weak = is_weak || receiver.is_some() || !action.sends();
                let api =
                    Api { name, receiver, dialect, roles: roles.clone(), action, prefix: prefix.clone(), is_weak };
                match api.name.strip_suffix('*') {
                    Some(start) => self.families.push(Api { name: start.to_owned(), ..api }),
                    None => self.calls.entry(api.name.clone()).or_default().push(api),
                }
            }
        }
        Some(())
    }

    fn list<'f>(&'f self, kind: &'f str, key: &'f str) -> impl Iterator<Item = Listed> + 'f {
        let lists: &FxHashMap<(&str, &str), _> = &self.lists;
        lists.get(&(kind, key)).into_iter().flatten().copied()
    }
}

pub(super) fn rows(name: &str) -> &'static [Api] {
    FACTS.calls.get(name).map_or(&[], Vec::as_slice)
}

/// The row of a whole library that sends nothing to a panel.
pub(super) fn family(name: &str, receiver: Option<&str>) -> Option<&'static Api> {
    FACTS.families.iter().find(|row| name.starts_with(&row.name) && row.takes(receiver, 0))
}

/// Whether a name means what the platform says even where the file defines it.
pub(super) fn overrules(name: &str) -> bool {
    rows(name).iter().any(|row| !row.is_weak)
}

/// Whether a function only prints its strings.
pub(super) fn is_log(name: &str) -> bool {
    rows(name).first().is_some_and(|row| matches!(row.action, Action::Log | Action::Error))
}

pub(super) fn constant(name: &str) -> Option<i64> {
    constant_with(name, |_| false)
}

/// Also a constant with a plain name, which is meant only if the file has the name that `is_meant` is asked for.
pub(super) fn constant_with(name: &str, is_meant: impl Fn(&'static str) -> bool) -> Option<i64> {
    FACTS.constants.get(name).filter(|(_, key)| key.is_none_or(is_meant)).map(|(value, _)| *value)
}

/// The standard command that a name ends like, as `GLASS_SLPOUT` does.
pub(super) fn mnemonic(name: &str) -> Option<i64> {
    let long = name.split_once("DCS_").map(|(_, long)| long);
    long.into_iter().chain(name.rsplit('_').next()).find_map(|name| FACTS.mnemonics.get(name).copied())
}

/// Whether a constant is the length of a tick, so that dividing by it converts milliseconds.
pub(super) fn is_tick_length(name: &str) -> bool {
    FACTS.list("tick", "").any(|(_, known)| known == name)
}

/// The names that only this dialect's tables use.
pub(super) fn marks(dialect: Dialect) -> impl Iterator<Item = &'static str> {
    FACTS.list("mark", "").filter(move |(own, _)| *own == Some(dialect)).map(|(_, mark)| mark)
}

/// Whether a file includes the headers that this dialect's families of names need, if they need any.
pub(super) fn is_included(dialect: Dialect, text: &str) -> bool {
    let mut headers = FACTS.list("include", "").filter(|(own, _)| *own == Some(dialect)).peekable();
    headers.peek().is_none() || headers.any(|(_, header)| text.contains(header))
}

pub(super) fn namespaces() -> impl Iterator<Item = &'static str> {
    FACTS.list("namespace", "").map(|(_, name)| name)
}

pub(crate) fn is_table_type(dialect: Dialect, name: &str) -> bool {
    let fits = |known: &str| known.strip_prefix('*').map_or(known == name, |end| name.ends_with(end));
    FACTS.list("type", "").any(|(own, known)| own == Some(dialect) && fits(known))
}

/// The name that a platform's component gives a chip, where that is not the chip's own.
pub(crate) fn component(chip: &str) -> Option<&'static str> {
    FACTS.list("component", chip).next().map(|(_, name)| name)
}

/// The function of `platform.c` that runs a driver of this type.
pub(super) fn driver(kind: &str) -> Option<&'static str> {
    FACTS.list("driver", kind).next().map(|(_, function)| function)
}

/// The one that sends an array of this type, or with this name in it.
pub(super) fn runner(name: &str) -> Option<&'static str> {
    FACTS.list("runner", name).next().map(|(_, function)| function)
}

/// The one that sends each list which a method of this name returns.
pub(super) fn callback(name: &str) -> Option<&'static str> {
    FACTS.list("callback", name).next().map(|(_, function)| function)
}

#[test]
fn every_line_is_well_formed() {
    let mut facts = Facts::default();
    for line in lines() {
        match line.strip_prefix('[') {
            Some(section) => {
                assert!(section == "any]" || section.trim_end_matches(']').parse::<Dialect>().is_ok(), "{line}")
            }
            None => assert!(facts.add(line, None).is_some(), "{line}"),
        }
    }
}
