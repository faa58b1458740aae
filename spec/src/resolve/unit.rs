//! Units: runs of codes with their physical values.

use std::ops::RangeInclusive;

use super::Resolver;
use crate::model::fraction::{Fraction, NUMERATOR_LIMIT};
use crate::model::{Code, Segment, Unit};
use crate::scalar::parse_decimal;
use crate::yaml::Node;
use crate::{Diagnostic, Span, parse_number};

const EXPONENTS: [i32; 5] = [0, -3, -6, -9, -12];

/// A quantity, or one that is multiplied and divided by plain numbers.
struct Amount {
    /// In the unit without a prefix.
    value: Fraction,
    symbol: String,
    is_divided: bool,
}

/// One entry of a unit, before all are brought to one prefix.
struct Run {
    codes: RangeInclusive<Code>,
    first: Option<Amount>,
    step: Option<Amount>,
    span: Span,
}

impl Run {
    fn quantities(&self) -> impl Iterator<Item = &Amount> {
        self.first.iter().chain(&self.step)
    }

    /// Its first value and its step, as multiples of `10^exponent`.
    fn line(&self, exponent: i32) -> Option<[Fraction; 2]> {
        let step = self.step.as_ref().map_or(Fraction::ZERO, |step| step.value);
        let first =
            self.first.as_ref().map_or(step.times(Fraction::whole(*self.codes.start())), |first| Some(first.value))?;
        Some([first.times_ten_to(-exponent)?, step.times_ten_to(-exponent)?])
    }

    /// Whether integers would show it well: each step is at least half of one, or a lone value has three digits.
    fn rounds_well(&self, exponent: i32) -> bool {
        let size = |it: Fraction| it.numerator.abs() as f64 / it.denominator as f64;
        self.line(exponent).is_some_and(|[first, step]| match step.numerator {
            0 => first.denominator == 1 || size(first) >= 100.0,
            _ => step.numerator.abs() > (step.denominator - 1) / 2,
        })
    }

    fn segment(&self, exponent: i32, denominator: i128) -> Option<Segment> {
        let [first, step] = self.line(exponent)?.map(|it| it.numerator.checked_mul(denominator / it.denominator));
        let (first, step, steps) = (first?, step?, self.codes.end() - self.codes.start());
        let last = first.checked_add(step.checked_mul(steps)?)?;
        // Half of an i64, so that the distance between two values fits one too. Rounded values may share a code.
        let limit = if denominator == 1 { 1 << 62 } else { 1 << 61 };
        let fits = |it: i128| it.unsigned_abs() < NUMERATOR_LIMIT as u128 && (it / denominator).abs() < limit;
        // Generated code multiplies by binary fractions, which are exact only while these products are small enough.
        let is_exact = |divisor: i128, count: i128| {
            denominator == 1 || divisor.checked_mul(count + 2).is_some_and(|it| it < NUMERATOR_LIMIT)
        };
        let is_sound = [first, step, last].into_iter().all(fits)
            && is_exact(denominator, steps)
            && is_exact(step.abs(), (last - first).abs() / denominator);
        is_sound.then(|| Segment::new(self.codes.clone(), first, step, denominator))
    }
}

/// The prefix and the segments. Decimals take the coarsest prefix in which they are whole. What is divided, or has no
/// such prefix, takes the coarsest that rounds well, unless it is whole in the next.
fn segments(runs: &[Run]) -> Option<(i32, Vec<Segment>)> {
    let denominator = |exponent: i32| {
        let common =
            |all, run: &Run| run.line(exponent)?.into_iter().try_fold(all, |all, it| it.common_denominator(all));
        runs.iter().try_fold(1, common)
    };
    let over = |exponent: i32, denominator: i128| {
        Some((exponent, runs.iter().map(|run| run.segment(exponent, denominator)).collect::<Option<_>>()?))
    };
    let rounding = || EXPONENTS.into_iter().find(|exponent| runs.iter().all(|run| run.rounds_well(*exponent)));
    let is_divided = runs.iter().flat_map(Run::quantities).any(|amount| amount.is_divided);
    let finest = if is_divided { rounding()? - 3 } else { i32::MIN };
    let whole = EXPONENTS.into_iter().find(|exponent| *exponent >= finest && denominator(*exponent) == Some(1));
    whole.and_then(|exponent| over(exponent, 1)).or_else(|| rounding().and_then(|it| over(it, denominator(it)?)))
}

/// Reads `12.5 mV`, `175 degC / 65535` or `32 MHz / 2**25`. Operators apply from left to right.
fn parse_amount(text: &str) -> Option<Amount> {
    const MOST_DIGITS: usize = 36;
    let decimal = |text: &str| {
        let quantity = parse_decimal(text, MOST_DIGITS)?;
        Some((Fraction::whole(quantity.digits).times_ten_to(quantity.exponent)?, quantity.symbol))
    };
    let text = text.replace("**", "^");
    let mut terms = text.split(['*', '/']);
    let (mut value, symbol) = decimal(terms.next()?)?;
    for (operator, term) in text.matches(['*', '/']).zip(terms) {
        let number = match (term.split_once('^'), parse_number(term)) {
            (Some((base, power)), _) => {
                Fraction::whole(parse_number(base)?.checked_pow(parse_number(power)?.try_into().ok()?)?)
            }
            (None, Some(number)) => Fraction::whole(number),
            (None, None) => decimal(term).filter(|(_, symbol)| symbol.is_empty())?.0,
        };
        value = if operator == "/" { value.over(number) } else { value.times(number) }?;
    }
    Some(Amount { value, symbol, is_divided: text.contains('/') })
}

impl Resolver<'_> {
    pub(super) fn unit(&mut self, node: &Node) -> Option<Unit> {
        if node.is_map() && node.entries().is_empty() {
            return self.error(node.span, "this unit has no values", "write it as in `{0..255: 3 V step 12.5 mV}`");
        }
        let runs: Vec<Option<Run>> = node.entries().iter().map(|(codes, value)| self.run(codes, value)).collect();
        let mut runs: Vec<Run> = runs.into_iter().collect::<Option<_>>()?;
        let symbol = runs.first()?.quantities().next()?.symbol.clone();
        if let Some(run) =
            runs.iter().find(|run| run.quantities().any(|each| each.symbol != symbol || symbol.is_empty()))
        {
            return self.error(
                run.span,
                "every value of a unit needs the same symbol",
                "write each as in `3 V` or `12.5 mV`; a ratio is `2 x`",
            );
        }
        runs.sort_by_key(|run| *run.codes.start());
        if let Some(pair) = runs.windows(2).find(|pair| pair[1].codes.start() <= pair[0].codes.end()) {
            let fault = Diagnostic::error(pair[1].span, format!("the code {} has two values", pair[1].codes.start()));
            self.report(fault.with_related(pair[0].span, "the other one").with_help("make the ranges of codes apart"));
            return None;
        }
        let help = "conversions use 62-bit integers, down to the prefix pico: round the values";
        let (exponent, segments) =
            segments(&runs).or_else(|| self.error(runs[0].span, "these values are too fine or too large", help))?;
        Some(Unit { symbol, exponent, segments })
    }

    fn amount(&self, text: &str, span: Span) -> Option<Amount> {
        parse_amount(text).or_else(|| {
            let help = match text.contains(['/', '*', '^']) {
                true => "write a quantity, then `/` or `*` and a plain number other than 0, as in `32 MHz / 2**25`",
                false => "write a decimal and a unit, as in `12.5 mV` or `10 MHz`; letter case matters",
            };
            self.error(span, format!("`{}` is not a quantity", text.trim()), help)
        })
    }

    fn run(&mut self, codes: &Node, value: &Node) -> Option<Run> {
        let (codes, text) = (self.range(codes), value.text()?);
        let (first, step) = match text.strip_prefix("step ").map(|step| ("", step)).or(text.split_once(" step ")) {
            Some((first, step)) => (first, Some(self.amount(step, value.span)?)),
            None => (text, None),
        };
        let first = if first.is_empty() && step.is_some() { None } else { Some(self.amount(first, value.span)?) };
        Some(Run { codes: codes?, first, step, span: value.span })
    }
}
