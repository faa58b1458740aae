//! Choosing one of a file's tables.

use regloom_lower::Follower;
use regloom_spec::model::Chip;
use regloom_spec::{Diagnostic, Report, Severity, did_you_mean};

use crate::build::{DISPLAY_OFF, DISPLAY_ON, SLEEP_IN, SLEEP_OUT, wakes_as_dcs};
use crate::c::verb::Words;
use crate::source::plural;
use crate::{Init, InitFile, Op, Step, Table, rule};

/// The most tables that a message lists.
const LISTED: usize = 60;

impl InitFile {
    /// Takes the table with this name or, without one, the table that is plainly the init for `chip`.
    ///
    /// The error lists the tables when there is no such name, or no plain choice.
    pub fn choose(mut self, name: Option<&str>, chip: &Chip) -> Result<Init, Report> {
        let named = match name {
            Some(name) => self.named(name).ok_or_else(|| self.no_such_table(name))?,
            None => (0..self.tables.len()).collect(),
        };
        let mut candidates = self.likely_inits(named, chip);
        self.settle_rotation(&mut candidates, chip);
        let [index] = candidates[..] else {
            let names: Vec<&str> = candidates.iter().take(4).map(|index| self.tables[*index].name.as_str()).collect();
            let message = format!("the file has {} that could be the init", plural(candidates.len(), "table"));
            return Err(
                self.listing(message, format!("pick one, as in `--name {}`", names.first().unwrap_or(&"TABLE")))
            );
        };
        let mut notes = Vec::new();
        if name.is_none() && self.tables.len() > 1 {
            let others = self.tables.iter().enumerate().filter(|(other, _)| *other != index).take(LISTED);
            let others: Vec<String> = others.map(|(_, table)| format!("`{}`", table.name)).collect();
            let message =
                format!("reading `{}`, one of {}", self.tables[index].name, plural(self.tables.len(), "table"));
            notes.push(
                Diagnostic::new(Severity::Note, None, message)
                    .with_help(format!("`--name` picks another: {}", others.join(", "))),
            );
        }
        notes.extend(self.note_of_driver(&self.tables[index]).filter(|_| name.is_none()));
        Ok(Init { table: self.tables.swap_remove(index), sources: self.sources, notes })
    }

    /// Of panels that differ only in rotation and colour order, takes the first, as a guess.
    fn settle_rotation(&mut self, candidates: &mut Vec<usize>, chip: &Chip) {
        let [first, ref others @ ..] = candidates[..] else { return };
        let Some(setting) = chip.command_named("MADCTL").map(|command| command.address) else { return };
        let is_setting = |step: &Step| matches!(step.op, Op::Write { address, .. } if address == setting);
        let steps = &self.tables[first].steps;
        // The same line sends it for each, so they are one init with a parameter.
        let is_same = |(a, b): (&Step, &Step)| a.span == b.span && (a.op == b.op || is_setting(a) && is_setting(b));
        let is_alike = |other: &Table| other.steps.len() == steps.len() && steps.iter().zip(&other.steps).all(is_same);
        if others.is_empty() || !others.iter().all(|other| is_alike(&self.tables[*other])) {
            return;
        }
        let table = &mut self.tables[first];
        let message = format!("this write depends on the panel, and is read for `{}`", table.name);
        let mut spans = Vec::new();
        for step in table.steps.iter_mut().filter(|step| is_setting(step)) {
            step.guessed = true;
            spans.push(step.span);
        }
        for span in spans {
            table.report(rule::warning(rule::GUESSED, span, &message).with_help("`--name` takes a panel's name"));
        }
        candidates.truncate(1);
    }

    /// Says that a table is only a part of what is sent, and how to get the whole.
    fn note_of_driver(&self, table: &Table) -> Option<Diagnostic> {
        let around = table.before.iter().chain(&table.after).filter(|step| step.span != table.span);
        let count = around.filter(|step| matches!(step.op, Op::Write { .. })).count();
        let whole = self.tables.iter().find(|other| Some(&other.name) == table.whole.as_ref());
        let has_unread = whole.is_some() && table.driver_findings.iter().any(is_unread);
        let sends = format!("the driver sends {} more around `{}`", plural(count, "write"), table.name);
        let message = match (count, has_unread) {
            (0, false) => return self.note_of_sender(table),
            (0, true) => format!("the driver has code around `{}` that cannot be read", table.name),
            (_, false) => sends,
            (_, true) => sends + ", and has code there that cannot be read",
        };
        let by_name = whole.map_or(String::new(), |whole| format!("`--name {}` reads the whole; ", whole.name));
        let help = by_name + "`--with-driver` adds the driver's steps to an import, export or diff";
        Some(Diagnostic::new(Severity::Note, None, message).with_help(help))
    }

    /// The same for an array that stands alone because its loop hides where each write comes from.
    fn note_of_sender(&self, table: &Table) -> Option<Diagnostic> {
        let (first, count) = (table.writes().next()?, table.writes().count());
        let has_it = |other: &&Table| {
            let has_more = other.writes().count() > count || other.findings.iter().any(is_unread);
            let from_first = other.writes().skip_while(|write| *write != first).take(count);
            let is_rival = other.is_secondary || other.is_variant || std::ptr::eq(*other, table);
            !is_rival && has_more && from_first.eq(table.writes())
        };
        let sender = &self.tables.iter().find(has_it)?.name;
        let message = format!("`{}` is only a part of what `{sender}` sends", table.name);
        Some(Diagnostic::new(Severity::Note, None, message).with_help(format!("`--name {sender}` reads the whole")))
    }

    fn named(&self, name: &str) -> Option<Vec<usize>> {
        let tests: [&dyn Fn(&Table) -> bool; 3] =
            [&|table| table.name == name, &|table| table.name.eq_ignore_ascii_case(name), &|table| {
                table.aliases.iter().any(|alias| alias.eq_ignore_ascii_case(name))
            }];
        let matching =
            |test: &dyn Fn(&Table) -> bool| (0..self.tables.len()).filter(|index| test(&self.tables[*index])).collect();
        tests.into_iter().map(matching).find(|found: &Vec<usize>| !found.is_empty())
    }

    /// Narrows the tables down by one sign after another, skipping any sign that none of them shows.
    fn likely_inits(&self, mut left: Vec<usize>, chip: &Chip) -> Vec<usize> {
        let mut keep = |test: &dyn Fn(&Table, &[&Table]) -> bool| {
            if left.len() == 1 {
                return;
            }
            let longest = left.iter().map(|index| &self.tables[*index]).max_by_key(|table| table.writes().count());
            let passing: Vec<usize> =
                left.iter().copied().filter(|index| test(&self.tables[*index], longest.as_slice())).collect();
            left = if passing.is_empty() { std::mem::take(&mut left) } else { passing };
        };
        keep(&|table, _| table.writes().next().is_some());
        keep(&|table, _| !table.is_secondary);
        keep(&|table, _| !is_exit(table, chip));
        keep(&|table, _| has_key(table, chip));
        // Where commands are one run of bytes, drivers cut that into short arrays, each named for the init.
        keep(&|table, longest| {
            chip.data_command().is_none() || table.writes().count() * 2 > longest[0].writes().count()
        });
        // A much shorter table is a backlight's or a wake-up's, unless its name says otherwise.
        keep(&|table, longest| {
            let wanted = table.writes().count() * 3;
            longest[0].writes().nth(wanted).is_none() || (Words::of(&table.name).spells("init") && wanted > 3)
        });
        keep(&|table, _| Words::of(&table.name).is_init() || table.writes().nth(20).is_some());
        keep(&|table, _| table.writes().nth(1).is_some());
        let first = left.first().map(|first| &self.tables[*first]);
        if first.is_some_and(|first| left.iter().all(|other| self.tables[*other].has_same_steps(first))) {
            left.truncate(1);
        }
        left
    }

    fn no_such_table(&self, name: &str) -> Report {
        let nearest = did_you_mean(name, self.tables.iter().map(|table| table.name.as_str()));
        let help = nearest.map_or("pick one of these".into(), |nearest| format!("did you mean `{nearest}`?"));
        self.listing(format!("the file has no table `{name}`"), help)
    }

    fn listing(&self, message: String, help: String) -> Report {
        let mut tables: Vec<&Table> = self.tables.iter().collect();
        tables.sort_by_key(|table| table.is_secondary);
        let describe = |table: &&Table| {
            format!(
                "{} (line {}, {}, {})",
                table.name,
                table.span.line,
                plural(table.writes().count(), "write"),
                table.dialect
            )
        };
        let mut lines: Vec<String> = tables.iter().take(LISTED).map(describe).collect();
        lines.extend((tables.len() > LISTED).then(|| format!("and {} more", tables.len() - LISTED)));
        let error = Diagnostic::error(None, message).with_note(format!("its tables are:\n{}", lines.join("\n")));
        Report::new(vec![error.with_help(help)], self.sources.clone())
    }
}

fn is_unread(finding: &Diagnostic) -> bool {
    finding.code.as_deref() == Some(rule::NOT_UNDERSTOOD)
}

fn is_exit(table: &Table, chip: &Chip) -> bool {
    let sends = |commands: [u16; 2]| wakes_as_dcs(chip) && commands.iter().any(|command| table.sends(chip, *command));
    let name = Words::of(&table.name);
    !sends([SLEEP_OUT, DISPLAY_ON]) && (name.is_exit() || (sends([SLEEP_IN, DISPLAY_OFF]) && !name.spells("init")))
}

/// Whether it, or its driver, selects one of the chip's pages or opens one of its locks.
fn has_key(table: &Table, chip: &Chip) -> bool {
    let keys = || chip.locks.iter().flat_map(|lock| &lock.unlock);
    let before = table.before.iter().filter(|step| step.span != table.span);
    Follower::run(chip, |mut follower| {
        before.chain(&table.steps).any(|step| {
            let Op::Write { address, data } = &step.op else { return false };
            follower.write(*address, data).selects.is_some_and(|page| chip.page(page).is_some())
                || keys().any(|(key, bytes)| key.address == *address && bytes == data)
        })
    })
}
