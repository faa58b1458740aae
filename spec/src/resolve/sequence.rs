//! Sequences and their steps, with the pins and locks that they use.

use std::time::Duration;

use super::Resolver;
use super::payload::History;
use super::read::doc;
use crate::limits::{MAX_DEPTH, MAX_LOCKS, MAX_STEPS};
use crate::model::{About, Action, Lock, Param, Pin, PinId, Sequence, Step};
use crate::yaml::Node;

/// Each kind of step, with the other keys that it takes.
const STEPS: [(&str, &[&str]); 9] = [
    ("write", &["with", "data", "index"]),
    ("raw", &[]),
    ("page", &[]),
    ("wait", &[]),
    ("reset", &[]),
    ("pin", &["level"]),
    ("poll", &["until", "timeout", "every", "index"]),
    ("check", &["expect", "reject", "index"]),
    ("run", &[]),
];

/// A sequence being put together.
#[derive(Default)]
struct Progress {
    steps: Vec<Step>,
    page: Option<u8>,
    history: History,
    /// The sequences being run, outermost first.
    running: Vec<String>,
    /// The number of the outermost step.
    number: usize,
}

impl Resolver<'_> {
    pub(super) fn resolve_pins(&mut self, holder: &Node, of_panel: bool) {
        if self.chip.pins.is_empty() {
            let about =
                About { name: "reset".into(), doc: "The reset pin, active low.".into(), ..self.chip.about.clone() };
            self.chip.pins.push(Pin { about, of_panel: false });
        }
        for (key, doc) in holder.entries_of("pins") {
            if self.chip.pins.len() > usize::from(u8::MAX) {
                return self.fault(key.span, "this passes the limit of 256 pins", "remove some");
            }
            if self.chip.pins.iter().any(|pin| pin.about.name == key.name()) {
                self.fault(key.span, format!("the chip already has a pin named `{}`", key.name()), "remove this one");
            }
            let about = About { doc: doc.name().trim().to_owned(), ..self.about(key, doc) };
            self.chip.pins.push(Pin { about, of_panel });
        }
    }

    pub(super) fn resolve_locks(&mut self) {
        for (key, body) in self.tree.root.entries_of("locks") {
            if self.chip.locks.len() == MAX_LOCKS {
                return self.fault(key.span, format!("this passes the limit of {MAX_LOCKS} locks"), "merge some");
            }
            let (about, steps) = (self.about(key, body), body.items_of("unlock"));
            if steps.is_empty() || steps.iter().any(|step| step.is_map() && step.get("write").is_none()) {
                self.fault(
                    key.span,
                    "a lock is opened by `write` steps alone",
                    "declare the key as a command, and write that",
                );
            }
            let mut unlock = Vec::new();
            for step in steps.iter().filter(|step| step.get("write").is_some()) {
                for action in
                    self.kind_of(step).and_then(|_| self.writes(step, &[], &History::new())).unwrap_or_default()
                {
                    if let Action::Write { element, data, .. } = action {
                        unlock.push((element, data));
                    }
                }
            }
            self.chip.locks.push(Lock { about, unlock, consecutive: super::read::flag(body, "consecutive") });
        }
    }

    pub(super) fn resolve_sequences(&mut self) {
        for (key, body) in self.tree.root.entries_of("sequences") {
            let about = self.about(key, body);
            let param = |(key, body): &(Node, Node)| {
                let about = self.about_with(key, body, "_");
                let bits = self.number(body.get("bits"), 1..=32).unwrap_or(1);
                Param { about, bits, legal: vec![0..=(1 << bits) - 1] }
            };
            let params = body.entries_of("params").iter().map(param).collect();
            let sequence = self.sequence(about, params, body.items_of("steps"));
            self.chip.sequences.push(sequence);
        }
    }

    pub(super) fn sequence(&mut self, about: About, mut params: Vec<Param>, steps: &[Node]) -> Sequence {
        let mut progress = Progress { page: self.page_after_reset(), ..Progress::default() };
        self.steps(steps, &params, &mut progress);
        for (index, field) in std::mem::take(&mut self.filled_fields) {
            params[index].restrict_to(self.chip.meaning(field));
        }
        for param in params.iter().filter(|param| param.legal.is_empty()) {
            let message = format!("no value of `{}` is legal in every field that it fills", param.about.name);
            self.fault(param.about.span, message, "give it more `bits`, or use a parameter for each field");
        }
        let sequence = Sequence { about, params, steps: progress.steps };
        self.check_framed_steps(&sequence);
        sequence
    }

    fn page_after_reset(&self) -> Option<u8> {
        self.chip.page_select.as_ref()?.after_reset
    }

    fn steps(&mut self, steps: &[Node], params: &[Param], progress: &mut Progress) {
        for step in steps {
            if self.is_spent() {
                return;
            }
            progress.number += usize::from(progress.running.is_empty());
            let Some((kind, main)) = self.kind_of(step) else { continue };
            self.step_count += 1 + step.cost() / 16;
            if kind == "run" {
                self.run_sequence(main, progress);
            }
            for action in self.actions(kind, main, step, params, &progress.history).unwrap_or_default() {
                self.remember(&action, progress);
                progress.steps.push(Step { action, span: main.span, doc: doc(step), number: progress.number });
            }
            if self.step_count > MAX_STEPS {
                self.refuse::<()>(
                    main.span,
                    format!("the sequences pass the limit of {MAX_STEPS} steps"),
                    "use `run` less",
                );
            }
        }
    }

    fn run_sequence(&mut self, name: &Node, progress: &mut Progress) -> Option<()> {
        let text = name.text()?;
        let Some(&other) = self.runnable.get(text) else {
            return self.missing(name.span, "sequence", text, self.runnable.keys().copied());
        };
        if !other.entries_of("params").is_empty() {
            return self.error(
                name.span,
                format!("`{text}` has parameters, which `run` cannot give"),
                "write its steps here",
            );
        }
        if progress.running.iter().any(|outer| outer == name.name()) || progress.running.len() >= MAX_DEPTH {
            let message = format!("`run` goes round in a circle, or passes the limit of {MAX_DEPTH} levels");
            return self.error(name.span, message, "remove this step");
        }
        progress.running.push(name.name().to_owned());
        self.steps(other.items_of("steps"), &[], progress);
        progress.running.pop().map(drop)
    }

    /// The key that says what a step does, and its value.
    fn kind_of<'n>(&mut self, step: &'n Node) -> Option<(&'static str, &'n Node)> {
        let (kind, extras) =
            step.entries().iter().find_map(|(key, _)| STEPS.into_iter().find(|kind| kind.0 == key.name()))?;
        let is_step_key = |name: &str| STEPS.iter().any(|(kind, extras)| *kind == name || extras.contains(&name));
        let mut keys = step.entries().iter().map(|(key, _)| key);
        match keys.find(|key| key.name() != kind && !extras.contains(&key.name()) && is_step_key(key.name())) {
            Some(stray) => self.error(
                stray.span,
                format!("`{}` does not belong in a `{kind}` step", stray.name()),
                "start a new step with `- `",
            ),
            None => Some((kind, step.get(kind)?)),
        }
    }

    fn required<'n>(&mut self, step: &'n Node, main: &Node, key: &str, example: &str) -> Option<&'n Node> {
        step.get(key)
            .or_else(|| self.error(main.span, format!("this step lacks `{key}`"), format!("add `{key}: {example}`")))
    }

    fn actions(
        &mut self,
        kind: &str,
        main: &Node,
        step: &Node,
        params: &[Param],
        history: &History,
    ) -> Option<Vec<Action>> {
        let action = match kind {
            "write" => return self.writes(step, params, history),
            "check" => return self.checks(main, step),
            "raw" => {
                let Some((address, rows)) = main.items().split_first() else {
                    return self.error(main.span, "`raw` needs an address", "write it as in `[53h, 7Bh]`");
                };
                let (address, data) =
                    (self.number(address, 0..=u16::MAX >> (16 - self.chip.address_bits)), self.words(rows));
                Action::Raw { address: address?, data: data? }
            }
            "page" => {
                if self.tree.root.get("page_select").is_none() {
                    return self.error(
                        main.span,
                        "the chip has no `page_select`",
                        "add one to its spec, or switch with `raw`",
                    );
                }
                let field = self.chip.page_field()?;
                Action::SelectPage(self.number(main, 0..=*field.meaning.capacity().end() as u8)?)
            }
            "wait" => Action::Wait(self.duration(Some(main))?),
            "reset" if self.chip.reset.is_none() => {
                return self.error(
                    main.span,
                    "the chip has no reset timing",
                    "add `reset: {pulse: 10 us, wait: 5 ms}` to its spec",
                );
            }
            "reset" => Action::Reset,
            "pin" => {
                let high = self.required(step, main, "level", "high")?.name() == "high";
                let names = || self.chip.pins.iter().map(|pin| pin.about.name.as_str());
                let pin = names().position(|name| name == main.name());
                Action::Pin { pin: PinId(pin.or_else(|| self.missing(main.span, "pin", main.text()?, names()))?), high }
            }
            "poll" => self.poll(main, step)?,
            _ => return None,
        };
        Some(vec![action])
    }

    fn poll(&mut self, main: &Node, step: &Node) -> Option<Action> {
        let (until, timeout) =
            (self.required(step, main, "until", "{BUSY: 0}"), self.required(step, main, "timeout", "50 ms"));
        let (timeout, every) =
            (self.duration(timeout), self.duration(step.get("every")).unwrap_or(Duration::from_millis(1)));
        if every.is_zero() {
            return self.error(step.get("every")?.span, "`every` cannot be 0", "the timeout is counted in these waits");
        }
        let Ok([until]) = <[_; 1]>::try_from(self.patterns(step, main, until?)?) else {
            return self.error(main.span, "a poll reads one command", "name one of the value's commands");
        };
        Some(Action::Poll { until, timeout: timeout?, every })
    }

    fn checks(&mut self, main: &Node, step: &Node) -> Option<Vec<Action>> {
        let (fields, reject) = match (step.get("expect"), step.get("reject")) {
            (Some(fields), None) => (fields, false),
            (None, Some(fields)) => (fields, true),
            _ => {
                return self.error(
                    main.span,
                    "a check has either `expect` or `reject`",
                    "write it as in `expect: {ID: 98h}`",
                );
            }
        };
        let patterns = self.patterns(step, main, fields)?;
        if reject && patterns.len() > 1 {
            return self.error(main.span, "`reject` reads one command", "name one of the value's commands");
        }
        Some(patterns.into_iter().map(|pattern| Action::Check { pattern, reject }).collect())
    }

    /// Follows the page and the written bytes, so that a later write of a value keeps its neighbours' bits.
    fn remember(&mut self, action: &Action, progress: &mut Progress) {
        let (page, address, data) = match action {
            Action::Write { element, data, .. } => (element.page.or(progress.page), element.address, data),
            Action::Raw { address, data } => (progress.page, *address, data),
            Action::SelectPage(page) => return progress.page = Some(*page),
            Action::Poll { until: pattern, .. } | Action::Check { pattern, .. } => {
                self.step_count += pattern.mask.len() / 16;
                return progress.page = pattern.element.page.or(progress.page);
            }
            Action::Reset | Action::Pin { pin: PinId::RESET, .. } => {
                progress.history.clear();
                return progress.page = self.page_after_reset();
            }
            Action::Wait(_) | Action::Pin { .. } => return,
        };
        self.step_count += data.len() / 16;
        progress.page = page;
        for element in self.chip.elements_at(page, address) {
            let command = &self.chip[element.command];
            progress.history.insert((element.page, address), data.clone());
            if command.resets.is_some() && command.resets_when.is_none() {
                progress.history.clear();
                progress.page = self.page_after_reset();
            } else if self.chip.page_select.as_ref().is_some_and(|select| select.command == command.id) {
                progress.page = self.chip.page_field().and_then(|field| field.get(data, 0)).map(|page| page as u8);
            }
        }
    }
}
