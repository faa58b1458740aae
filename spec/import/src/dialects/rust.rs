//! A `sequence!` of raw steps for the chip's generated crate. Other Rust is run by [`crate::rust`].

use regloom_lower::names::rust::{chip_type, crate_name};
use regloom_spec::{Diagnostic, Report};

use super::{Definition, Dialect};
use crate::build::Number;
use crate::c::token::{Kind, Lexer, Token};
use crate::export::{Capacity, Item, Output, c_bytes};
use crate::limits::MAX_TOKENS;
use crate::source::{Source, join};
use crate::{Op, Table, lines, rule};

pub(super) const DEFINITION: Definition = Definition {
    name: "rust",
    aliases: "rs",
    summary: "a sequence! for the chip's generated crate; reads mipidsi's models too",
    suits: |source| has_sequence(source) || is_rust(source),
    read: |source| if has_sequence(source) { read(source) } else { crate::rust::read(source) },
    write: Some(write),
    ..Definition::IN_C
};

/// Whether a file can only be Rust.
fn is_rust(source: &Source) -> bool {
    let is_function = |line: &str| {
        let mut words = line.split_whitespace().skip_while(|word| word.starts_with("pub") || *word == "async");
        words.next() == Some("fn") && line.contains(['(', '<'])
    };
    source.name.ends_with(".rs") || source.text.contains(")?;") || source.text.lines().any(is_function)
}

fn has_sequence(source: &Source) -> bool {
    source.text.contains("sequence!")
}

fn read(source: &Source) -> Result<Vec<Table>, Report> {
    let tokens: Vec<Token> = Lexer::new(&source.text).take(MAX_TOKENS + 1).collect();
    if tokens.len() > MAX_TOKENS {
        return Err(source.refuse(Diagnostic::error(None, format!("the file passes the limit of {MAX_TOKENS} tokens"))));
    }
    let (mut tables, mut name, mut rest) = (Vec::new(), None, tokens.as_slice());
    while let [first, second, after @ ..] = rest {
        rest = &rest[1..];
        if matches!(first.text, "const" | "static" | "let") {
            name = Some(second);
        } else if (first.text, second.text) == ("sequence", "!") {
            let name = name.take().unwrap_or(first);
            let mut table = Table::new(name.text, name.span(source.file), Dialect::RUST);
            let (mut depth, mut start) = (0, 1);
            let end = after.iter().enumerate().position(|(at, token)| {
                depth +=
                    i32::from(matches!(token.text, "(" | "[" | "{")) - i32::from(matches!(token.text, ")" | "]" | "}"));
                if depth <= 0 || (depth == 1 && matches!(token.text, "," | ";")) {
                    push(after.get(start..at).unwrap_or_default(), source, &mut table);
                    start = at + 1;
                }
                depth <= 0
            });
            if end.is_none() {
                table.error(rule::NOT_UNDERSTOOD, table.span, "the file ends inside this sequence");
            }
            rest = &after[end.unwrap_or(after.len())..];
            tables.push(table);
        }
    }
    Ok(tables)
}

fn push(step: &[Token], source: &Source, table: &mut Table) {
    let (Some(first), Some(last)) = (step.first(), step.last()) else { return };
    let span = join(first.span(source.file), last.span(source.file));
    let values = step[1..].iter().filter(|token| token.kind != Kind::Punctuation || !"()[],&".contains(token.text));
    let numbers: Option<Vec<Number>> = values.map(|token| lines::integer(token.text)).collect();
    let page = |number: &Number| source.chip.page_select_write(number.value.try_into().ok()?);
    match (first.text, numbers.as_deref()) {
        ("for", _) => {}
        ("raw", Some(numbers)) => table.push_write(source.chip, numbers, false, span),
        ("page", Some([number])) if let Some((address, data)) = page(number) => {
            table.push(Op::Write { address, data }, span)
        }
        ("wait_ms", Some([ms])) => table.push_delay(ms.value.saturating_mul(1000), span),
        ("wait_us", Some([us])) => table.push_delay(us.value, span),
        ("pin_high" | "pin_low", _) if step.iter().any(|token| token.text == "RESET") => {
            table.push(Op::ResetPin { high: first.text == "pin_high" }, span)
        }
        _ => {
            table.error(rule::NOT_UNDERSTOOD, span, "only `raw`, `page`, waits and the reset pin can be read from Rust")
        }
    }
}

fn write(out: &mut Output) {
    let (library, chip, items) = (crate_name(out.chip.name()), chip_type(out.chip), out.items(Capacity::ANYTHING));
    let needs = if items.iter().any(|item| matches!(item, Item::ResetPin(_))) { ", runtime::needs::Pins" } else { "" };
    out.line(format!("// {}\n\nuse {library}::{{{chip}, runtime}};\n", out.title()));
    out.line("/// For `Device::run`. Where the datasheet asks for a longer wait than is here, the macro adds it.");
    out.line(format!(
        "pub const INIT: runtime::Sequence<'static, {chip}{needs}> = runtime::sequence![\n    for {chip};"
    ));
    for item in items {
        match item {
            Item::Write(write) if let Some(page) = write.page => out.line(format!("    page({page}),")),
            Item::Write(write) => out.line(format!(
                "    raw(0x{:02X}, &[{}]),{}",
                write.address,
                c_bytes(write.data),
                write.comment("//", "")
            )),
            Item::Delay(us, _) if us.is_multiple_of(1000) => out.line(format!("    wait_ms({}),", us / 1000)),
            Item::Delay(us, _) => out.line(format!("    wait_us({us}),")),
            Item::ResetPin(high) => {
                out.line(format!("    pin_{}(runtime::Pin::RESET),", if high { "high" } else { "low" }))
            }
        }
    }
    out.line("];");
}
