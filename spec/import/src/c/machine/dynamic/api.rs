//! What the libraries of Python and Rust do, from `api.txt`.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Action {
    /// In units of this many nanoseconds.
    Wait(i64),
    Write,
    Command,
    Data,
    Bus,
    I2c,
    Pin,
    Level(Option<bool>),
    /// displayio's records, with or without a wait after each.
    Records(bool),
    Object,
    Same,
    Itself,
    Ignore,
    Default(bool),
    Library(&'static str),
}

fn action(word: &'static str) -> Option<Action> {
    Some(match word {
        "s" => Action::Wait(1_000_000_000),
        "ms" => Action::Wait(1_000_000),
        "us" => Action::Wait(1_000),
        "ns" => Action::Wait(1),
        "write" => Action::Write,
        "command" => Action::Command,
        "data" => Action::Data,
        "bus" => Action::Bus,
        "i2c" => Action::I2c,
        "pin" => Action::Pin,
        "level" => Action::Level(None),
        "low" | "high" => Action::Level(Some(word == "high")),
        "bus-display" | "dsi-display" => Action::Records(word == "bus-display"),
        "object" => Action::Object,
        "same" => Action::Same,
        "itself" => Action::Itself,
        "ignore" => Action::Ignore,
        "false" | "true" => Action::Default(word == "true"),
        _ => Action::Library(word.strip_prefix('=')?),
    })
}

fn lines() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("api.txt").lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(' '))
}

static ACTIONS: LazyLock<FxHashMap<String, Action>> = LazyLock::new(|| {
    let rows = lines().filter_map(|(word, names)| Some((action(word)?, names)));
    rows.flat_map(|(action, names)| names.split(' ').flat_map(crate::c::api::expand).map(move |name| (name, action)))
        .collect()
});

/// What the thing with this path does, when it is given this many arguments.
pub(super) fn find(path: &str, arguments: usize) -> Option<Action> {
    let method = path.rfind('.').map(|dot| &path[dot..]);
    let by_count = || ACTIONS.get(&format!("{}/{arguments}", method?));
    let by_module = || ACTIONS.get(&format!("{}.*", path.split_once('.').filter(|_| !path.contains('('))?.0));
    ACTIONS.get(path).or_else(|| ACTIONS.get(method?)).or_else(by_count).or_else(by_module).copied()
}

#[test]
fn every_line_has_an_action() {
    lines().for_each(|(word, _)| assert!(action(word).is_some(), "{word}"));
}
