//! What a platform's usual driver sends around a table that comes without it, from `drivers.txt`.

use crate::{Op, Table, rule};

fn lines() -> impl Iterator<Item = [&'static str; 3]> {
    include_str!("drivers.txt").lines().filter(|line| !line.starts_with('#')).filter_map(|line| {
        let mut words = line.splitn(3, ' ');
        Some([words.next()?, words.next()?, words.next()?])
    })
}

/// Whether a member of some struct is one of a driver's settings.
pub(super) fn is_setting(member: &str) -> bool {
    lines().any(|[_, setting, values]| setting == member && values.contains('='))
}

/// The line for a table that has one of these keys.
pub(super) fn find<'k>(mut keys: impl Iterator<Item = &'k str>) -> Option<[&'static str; 3]> {
    keys.find_map(|key| lines().find(|[own, _, steps]| *own == key && !steps.contains('=')))
}

/// Gives the table its driver's steps. A write whose setting the file lacks is reported and left out.
pub(super) fn surround(table: &mut Table, [_, when, steps]: [&str; 3], setting: impl Fn(&str) -> Option<i64>) {
    let byte = |word: &str| {
        let Some([_, member, values]) = lines().find(|[name, ..]| word.trim_matches(['{', '}']) == *name) else {
            return u8::from_str_radix(word, 16).map_err(|_| "");
        };
        let given = setting(member).ok_or(member)?;
        let mut bytes = values.split(' ').filter_map(|pair| pair.strip_prefix(&format!("{given}=")));
        bytes.find_map(|byte| u8::from_str_radix(byte, 16).ok()).ok_or(member)
    };
    let mut ops = Vec::new();
    table.driver_findings.clear();
    for step in steps.split(", ") {
        let ms = step.strip_suffix("ms").and_then(|ms| ms.parse::<u64>().ok());
        match (ms, step.split(' ').map(byte).collect::<Result<Vec<u8>, &str>>()) {
            (Some(ms), _) => ops.push(Op::Delay { us: ms * 1000 }),
            (_, Ok(bytes)) => ops.push(Op::Write { address: bytes[0].into(), data: bytes[1..].to_vec() }),
            (_, Err(member)) => {
                let message = format!(
                    "the driver also writes {}h, which is left out: its value comes from `{member}`",
                    &step[..2]
                );
                let help = format!(
                    "add the configuration that sets `{member}` to the file, or write the register in the table"
                );
                table.driver_findings.push(rule::warning(rule::NOT_UNDERSTOOD, table.span, message).with_help(help));
            }
        }
    }
    let steps = table.unseen(ops);
    (table.before, table.after) = if when == "before" { (steps, Vec::new()) } else { (Vec::new(), steps) };
}
