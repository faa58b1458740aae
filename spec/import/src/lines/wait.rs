//! Waits as people type them.

use regloom_spec::Span;

use super::{Statement, integer, words};
use crate::{Dialect, Op, Table, rule};

/// Reads a text such as `delay 0,5s` into the table, and says whether it was a wait or a change of the reset pin.
pub(crate) fn typed_wait(text: &str, span: Span, table: &mut Table) -> bool {
    delay_or_reset(&Statement { words: words(text), span }, table)
}

/// For a text that starts as a wait does, its microseconds, if there is no doubt of them.
pub(crate) fn plain_wait(text: &str) -> Option<Option<i64>> {
    unit_of(words(text).first()?)?;
    let mut table = Table::new("", Span::default(), Dialect::HEX);
    typed_wait(text, Span::default(), &mut table);
    Some(match table.steps.first().map(|step| &step.op) {
        Some(Op::Delay { us }) if table.findings.is_empty() => (*us).try_into().ok(),
        _ => None,
    })
}

/// Reads `delay 120`, `Delay_ms(120)`, `wait 1,5 ms`, `udelay 10` and the like, and `reset low`.
pub(crate) fn delay_or_reset(statement: &Statement, table: &mut Table) -> bool {
    let (keyword, time, span) = match statement.words[..] {
        [keyword, time] => (keyword, time.to_ascii_lowercase(), statement.span),
        [keyword, amount, unit] if unit.starts_with(char::is_alphabetic) => {
            (keyword, format!("{amount}{unit}").to_ascii_lowercase(), statement.span)
        }
        _ => return false,
    };
    if keyword.eq_ignore_ascii_case("reset") && matches!(time.as_str(), "low" | "high") {
        table.push(Op::ResetPin { high: time == "high" }, span);
        return true;
    }
    let Some((amount, unit)) = unit_of(keyword).map(|bare| without_unit(&time, bare)) else { return false };
    let Some(us) = microseconds(amount, unit) else { return false };
    // Nobody waits for thousands of seconds, but `1,000 ms` is one second here and one millisecond there.
    let is_grouped = amount.split_once([',', '.']).is_some_and(|(whole, part)| {
        unit < 1_000_000 && part.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0')
    });
    let help = "write thousands without a mark, and a fraction with more or fewer than three digits";
    if is_grouped && amount.contains(',') {
        let message = format!("the comma of `{amount}` may mark thousands or a fraction");
        table.report(rule::error(rule::NOT_UNDERSTOOD, span, message).with_help(help));
        return true;
    }
    if is_grouped {
        super::guessed(table, span, &format!("the point of `{amount}` is read as a decimal point"), help);
    }
    table.push_delay(us, span);
    true
}

/// For a word that starts a wait, the microseconds in a bare 1.
pub(super) fn unit_of(keyword: &str) -> Option<i64> {
    // Most lines start with a short number.
    if keyword.len() < 4 {
        return None;
    }
    match keyword.to_ascii_lowercase().replace('_', "").as_str() {
        "delay" | "delayms" | "mdelay" | "sleep" | "msleep" | "sleepms" | "wait" | "waitms" => Some(1000),
        "delayus" | "udelay" | "usleep" | "sleepus" | "waitus" => Some(1),
        _ => None,
    }
}

/// The number of a time such as `120ms` or `2 seconds`, and the microseconds in its unit.
fn without_unit(time: &str, bare: i64) -> (&str, i64) {
    let units = [
        ("ms msec msecs millis millisecond milliseconds", 1000),
        ("us usec usecs micros microsecond microseconds", 1),
        ("s sec secs second seconds", 1_000_000),
    ];
    let named = units.into_iter().find_map(|(names, unit)| {
        let amount = names.rsplit(' ').find_map(|name| time.strip_suffix(name))?;
        Some((amount.trim_end_matches(','), unit))
    });
    named.unwrap_or((time, bare))
}

/// Rounded up.
fn microseconds(amount: &str, unit: i64) -> Option<i64> {
    if let Some(whole) = integer(amount) {
        return Some(whole.value.saturating_mul(unit));
    }
    let amount = amount.replace(',', ".").parse::<f64>().ok().filter(|amount| amount.is_finite())?;
    // Rounding to nanoseconds first keeps 0.12 s from becoming 120001 us.
    Some(((amount * unit as f64 * 1e3).round() / 1e3).ceil() as i64)
}
