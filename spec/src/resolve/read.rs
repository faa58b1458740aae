//! Reads one value, and reports it if it is misspelt or out of range.

use std::ops::RangeInclusive;
use std::time::Duration;

use super::Resolver;
use crate::diagnostic::MOST_CANDIDATES;
use crate::limits::{MAX_DIAGNOSTICS, MAX_NAME};
use crate::model::{About, Code, Erratum, Quantity};
use crate::scalar::parse_range;
use crate::yaml::Node;
use crate::{Diagnostic, Severity, Span, did_you_mean, parse_number, parse_quantity};

pub(super) fn flag(node: &Node, key: &str) -> bool {
    node.get(key).and_then(Node::text) == Some("true")
}

pub(super) fn doc(node: &Node) -> String {
    node.string("doc").unwrap_or_default()
}

/// A key as a name. One that is too long is an error, and is cut, since every later message would copy it.
pub(super) fn name_of(key: &Node) -> &str {
    &key.name()[..key.name().floor_char_boundary(2 * MAX_NAME)]
}

impl Resolver<'_> {
    /// The error for a name that refers to nothing.
    pub(super) fn unknown<'n>(
        &self,
        span: Span,
        noun: &str,
        name: &str,
        known: impl Iterator<Item = &'n str>,
    ) -> Diagnostic {
        const LISTED: usize = 12;
        // Looking for a near name is slow, and of no use this far down a list of errors.
        const MOST_SUGGESTIONS: usize = 50;
        let known: Vec<&str> =
            known.take(if self.faults.borrow().len() < MOST_SUGGESTIONS { MOST_CANDIDATES } else { 0 }).collect();
        let help = match did_you_mean(name, known.iter().copied()) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None if (1..=LISTED).contains(&known.len()) => {
                format!("there is {}", crate::grammar::quoted(known.into_iter()))
            }
            None => "check the spelling, or declare it".into(),
        };
        Diagnostic::error(span, format!("there is no {noun} named `{name}`")).with_help(help)
    }

    /// Reports [`Resolver::unknown`], and gives `None` for the caller to return.
    pub(super) fn missing<'n, T>(
        &self,
        span: Span,
        noun: &str,
        name: &str,
        known: impl Iterator<Item = &'n str>,
    ) -> Option<T> {
        if !self.gave_up() {
            self.report(self.unknown(span, noun, name, known));
        }
        None
    }

    pub(super) fn report(&self, fault: Diagnostic) {
        // Warnings have their own count, so that no number of them hides an error.
        let is_error = fault.severity == Severity::Error;
        if self.gave_up() || !is_error && self.faults.borrow().len() > MAX_DIAGNOSTICS {
            return;
        }
        self.faults.borrow_mut().push(fault);
        self.error_count.set(self.error_count.get() + usize::from(is_error));
    }

    /// Whether the run is over, after too much work or too many errors.
    pub(super) fn is_spent(&self) -> bool {
        self.budget.is_spent() || self.gave_up()
    }

    pub(super) fn spend(&mut self, cost: usize, span: Span) -> Option<()> {
        (!self.gave_up()).then(|| self.budget.spend(cost, span))?.map_err(|fault| self.report(*fault)).ok()
    }

    /// Whether so much is wrong that working out another message is a waste of time.
    pub(super) fn gave_up(&self) -> bool {
        self.error_count.get() > MAX_DIAGNOSTICS
    }

    /// Reports an error, and gives `None` for the caller to return.
    pub(super) fn error<T>(&self, span: Span, message: impl Into<String>, help: impl Into<String>) -> Option<T> {
        self.report(Diagnostic::error(span, message).with_help(help));
        None
    }

    /// [`Resolver::error`], where the caller goes on.
    pub(super) fn fault(&self, span: Span, message: impl Into<String>, help: impl Into<String>) {
        self.error::<()>(span, message, help);
    }

    /// Ends the run after a limit is passed.
    pub(super) fn refuse<T>(&mut self, span: Span, message: String, help: &str) -> Option<T> {
        if !self.is_spent() {
            self.fault(span, message, help);
        }
        self.budget.exhaust();
        None
    }

    pub(super) fn about(&self, key: &Node, body: &Node) -> About {
        self.about_with(key, body, "_-.+/ ")
    }

    /// A name that may hold `punctuation` besides letters and digits, and the doc and source under it.
    pub(super) fn about_with(&self, key: &Node, body: &Node, punctuation: &str) -> About {
        self.check_name(key.name(), key.span, punctuation);
        About { name: name_of(key).to_owned(), span: key.span, doc: doc(body), source: body.string("source") }
    }

    pub(super) fn check_name(&self, name: &str, span: Span, punctuation: &str) {
        let allowed = |c: char| c.is_ascii_alphanumeric() || punctuation.contains(c);
        if name.len() > MAX_NAME {
            self.fault(span, format!("this name passes the limit of {MAX_NAME} characters"), "shorten it");
        } else if let Some(bad) = name.chars().find(|c| !allowed(*c)) {
            let mended = name.replace(|c| !allowed(c), "_");
            let example = if name.is_ascii() { format!(", as in `{mended}`") } else { String::new() };
            let help = format!("use ASCII letters, digits and `_`{example}; the doc can hold any text");
            self.fault(span, format!("the name `{name}` holds `{}`", bad.escape_debug()), help);
        } else if !name.contains(|c: char| c.is_ascii_alphanumeric()) {
            self.fault(span, format!("`{name}` is not a name"), "a name needs a letter or a digit");
        }
    }

    pub(super) fn code(&self, node: &Node) -> Option<Code> {
        let text = node.text()?;
        parse_number(text).or_else(|| {
            let help = match parse_number(&format!("{text}h")) {
                Some(_) => format!("for hexadecimal, write `{text}h`"),
                None => "write it as `17`, `11h`, `0x11` or `0b10001`, in at most 64 bits".into(),
            };
            self.error(node.span, format!("`{text}` is not a number"), help)
        })
    }

    pub(super) fn number<'n, T>(&self, node: impl Into<Option<&'n Node>>, range: RangeInclusive<T>) -> Option<T>
    where
        T: Copy + Into<Code> + TryFrom<Code>,
    {
        let node = node.into()?;
        let (least, most): (Code, Code) = ((*range.start()).into(), (*range.end()).into());
        match self.code(node)? {
            code if (least..=most).contains(&code) => T::try_from(code).ok(),
            _ => {
                let hex = if most > 9 && most.count_zeros() == most.leading_zeros() {
                    format!(" ({most:X}h)")
                } else {
                    String::new()
                };
                self.error(
                    node.span,
                    format!("`{}` does not fit here", node.name()),
                    format!("give {least} to {most}{hex}"),
                )
            }
        }
    }

    pub(super) fn numbers<T>(&self, node: &Node, key: &str, range: RangeInclusive<T>) -> Vec<T>
    where
        T: Copy + Into<Code> + TryFrom<Code>,
    {
        node.items_of(key).iter().filter_map(|item| self.number(item, range.clone())).collect()
    }

    pub(super) fn one_of(&self, node: Option<&Node>, allowed: &[u32]) -> Option<u32> {
        let (node, code) = (node?, self.code(node?)?);
        allowed.iter().copied().find(|each| Code::from(*each) == code).or_else(|| {
            let allowed: Vec<String> = allowed.iter().map(u32::to_string).collect();
            self.error(
                node.span,
                format!("`{code}` is not allowed here"),
                format!("write one of {}", allowed.join(", ")),
            )
        })
    }

    pub(super) fn range(&self, node: &Node) -> Option<RangeInclusive<Code>> {
        let text = node.text()?;
        let help = "write one code, or the lower and the higher as in `2..14`";
        parse_range(text).or_else(|| self.error(node.span, format!("`{text}` is not a range of codes"), help))
    }

    pub(super) fn quantity(&self, text: &str, span: Span) -> Option<Quantity> {
        let help = "write a decimal and a unit, as in `12.5 mV` or `10 MHz`; letter case matters";
        parse_quantity(text).or_else(|| self.error(span, format!("`{}` is not a quantity", text.trim()), help))
    }

    /// A quantity in one of the given units, which is never negative.
    pub(super) fn measure(&self, node: Option<&Node>, symbols: &[&str], example: &str) -> Option<Quantity> {
        let (text, span) = (node?.text()?, node?.span);
        let quantity = parse_quantity(text).filter(|found| symbols.contains(&found.symbol()) && found.digits >= 0);
        quantity.or_else(|| {
            self.error(span, format!("`{text}` has no unit that fits here"), format!("write it as in `{example}`"))
        })
    }

    pub(super) fn duration(&self, node: Option<&Node>) -> Option<Duration> {
        const LONGEST: Duration = Duration::from_micros(u32::MAX as u64);
        let nanoseconds = self.measure(node, &["s"], "120 ms")?.in_steps_of(-9);
        let time = nanoseconds.and_then(|count| u64::try_from(count).ok()).map(Duration::from_nanos);
        time.filter(|time| *time <= LONGEST)
            .or_else(|| self.error(node?.span, "this time is out of range", "give whole nanoseconds, up to 4294 s"))
    }

    pub(super) fn errata(&self, node: &Node) -> Vec<Erratum> {
        let mut errata = Vec::new();
        for item in node.items_of("errata") {
            let readings = item.items_of("readings");
            if let [only] = readings
                && !only.is_invalid()
            {
                self.fault(only.span, "an erratum needs both readings", "list each thing that the datasheet says");
            }
            errata.push(Erratum {
                readings: readings.iter().map(|reading| reading.name().trim().to_owned()).collect(),
                choice: item.string("choice").unwrap_or_default(),
                reason: item.string("reason").unwrap_or_default(),
            });
        }
        errata
    }
}
