//! ESPHome's `init_sequence`: `- [0x53, 0x6B]` and `- delay 130ms`, alone or inside a whole configuration.

use regloom_spec::Report;

use super::{Definition, Dialect};
use crate::export::{Capacity, Item, Output};
use crate::limits::MAX_STEPS;
use crate::lines::{self, Statement};
use crate::source::Source;
use crate::{Table, rule};

pub(super) const DEFINITION: Definition = Definition {
    name: "esphome",
    summary: "ESPHome's init_sequence: - [0x53, 0x6B]",
    suits: |source| source.uncommented().lines().any(|line| is_key(line) || line.trim_start().starts_with("- [")),
    read,
    write: Some(write),
    ..Definition::IN_C
};

fn is_key(line: &str) -> bool {
    line.trim_start_matches([' ', '\t', '-'])
        .split_once(':')
        .is_some_and(|(key, _)| key.trim().eq_ignore_ascii_case("init_sequence"))
}

fn read(source: &Source) -> Result<Vec<Table>, Report> {
    let text = source.uncommented();
    let is_fragment = !text.lines().any(is_key);
    let mut tables: Vec<Table> = is_fragment.then(|| source.table(Dialect::ESPHOME)).into_iter().collect();
    // The indent of the key whose list is being read.
    let mut key_indent = is_fragment.then_some(0);
    let mut lines = text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty()).take(MAX_STEPS + 2);
    while let Some((index, line)) = lines.next() {
        let (indent, content) = (line.len() - line.trim_start().len(), line.trim());
        let span = source.span(index + 1, indent + 1, content.chars().count());
        if is_key(line) {
            tables.push(Table::new("init_sequence", span, Dialect::ESPHOME));
            key_indent = Some(indent);
            if let (Some(table), false) = (tables.last_mut(), content.ends_with(':')) {
                table.error(rule::NOT_UNDERSTOOD, span, "write the sequence as a list with one `- [...]` a line");
            }
        } else if let (Some(key), Some(table)) = (key_indent, tables.last_mut()) {
            let Some(item) = content.strip_prefix('-').filter(|_| indent >= key) else {
                key_indent = key_indent.filter(|_| is_fragment || indent > key);
                if key_indent.is_some() && !(is_fragment && table.steps.is_empty()) {
                    table.error(rule::NOT_UNDERSTOOD, span, "expected `- [...]` or `- delay 120ms`");
                }
                continue;
            };
            let mut item = item.to_owned();
            let mut is_open = item.contains('[') && !item.contains(']');
            while let Some((_, more)) = is_open.then(|| lines.next()).flatten() {
                item += more;
                is_open = !more.contains(']');
            }
            let words =
                item.split(|c: char| c.is_whitespace() || ",[]:\"'".contains(c)).filter(|word| !word.is_empty());
            let statement = Statement { words: words.collect(), span };
            match lines::numbers(&statement.words, lines::integer).filter(|numbers| !numbers.is_empty()) {
                Some(numbers) => table.push_write(source.chip, &numbers, false, span),
                None if lines::typed_wait(&item.replace('\'', " "), span, table) => {}
                None => table.error(rule::NOT_UNDERSTOOD, span, "expected numbers in brackets, or `delay 120ms`"),
            }
        }
    }
    Ok(tables)
}

/// Its displays keep the count in seven bits.
fn write(out: &mut Output) {
    out.line(format!("# {}\n\ninit_sequence:", out.title()));
    for item in out.items(Capacity::bytes(127)) {
        match item {
            Item::Write(write) => {
                out.line(format!("  - [{}]{}", crate::export::c_bytes(&write.payload()), write.comment(" #", "")))
            }
            Item::Delay(0, _) | Item::ResetPin(_) => {}
            Item::Delay(us, span) => {
                out.milliseconds(us, 255, span).into_iter().for_each(|ms| out.line(format!("  - delay {ms}ms")))
            }
        }
    }
}
