//! Decoded steps as aligned text.

use std::fmt::Display;

use super::{Decoded, DecodedStep};
use crate::listing::{Column, FAINT, Listing, NAME, PLAIN, TIME};
use crate::setting::Setting;
use crate::{Op, text};

impl Decoded {
    /// One row for each step; `colour` adds ANSI styles.
    pub fn render(&self, colour: bool) -> String {
        self.listing(&Self::columns()).render(colour) + &self.figures.render(colour)
    }

    /// The same in less memory, since the steps are freed before the text is made.
    pub fn into_text(mut self, colour: bool) -> String {
        let columns = Self::columns();
        let listing = self.listing(&columns);
        self.steps = Vec::new();
        listing.render(colour) + &self.figures.render(colour)
    }

    fn columns() -> [Column; 7] {
        [
            Column::number("time"),
            Column::number("line"),
            Column::text("read", usize::MAX),
            Column::number("page"),
            Column::text("bytes", 17),
            Column::text("command", usize::MAX),
            Column::text("fields", 60),
        ]
    }

    fn listing<'a>(&self, columns: &'a [Column]) -> Listing<'a> {
        let mut listing = Listing::new(columns);
        self.steps.iter().for_each(|step| self.row(step, &mut listing));
        listing
    }

    fn row(&self, decoded: &DecodedStep, listing: &mut Listing) {
        let step = &decoded.step;
        listing.optional(self.is_timeline.then(|| text::time(step.time)), FAINT);
        let file = self.other_file(step).and_then(|path| path.rsplit(['/', '\\']).next());
        match (step.span.map(|span| span.line), file) {
            _ if decoded.is_added => listing.cell("driver", FAINT),
            (Some(line), Some(file)) => listing.cell(format_args!("{file}:{line}"), FAINT),
            (line, _) => listing.optional(line, FAINT),
        }
        listing.optional(decoded.is_guessed.then_some("guessed"), TIME);
        let event = match &step.op {
            Op::Write { address, data, streamed, .. } => {
                return self.transfer(decoded, "", (*address, data), *streamed, listing);
            }
            Op::Read { address, data, .. } => return self.transfer(decoded, "read", (*address, data), 0, listing),
            Op::Wait(time) => format!("wait {}", text::time(*time)),
            Op::Pin { pin, high } => format!("{} {}", self.chip[*pin].about.name, if *high { "high" } else { "low" }),
        };
        ["", &event, "", ""].into_iter().for_each(|cell| listing.cell(cell, TIME));
    }

    fn transfer(&self, decoded: &DecodedStep, verb: &str, sent: (u16, &[u8]), streamed: usize, listing: &mut Listing) {
        let chip = &*self.chip;
        listing.optional(decoded.step.page, PLAIN);
        let bytes = text::write(chip, sent.0, sent.1);
        let stream = (streamed > 0).then(|| format!("+ {}", text::plural(streamed, "byte")));
        listing.words([verb].into_iter().chain(bytes.split(' ')).chain(stream.as_deref()), " ", PLAIN);
        match decoded.command_name(chip) {
            Some(name) => listing.cell(name, NAME),
            None => listing.cell("(undocumented)", FAINT),
        }
        let fields = decoded.fields(chip);
        let values = Vec::from_iter(decoded.values.iter().map(|(id, code)| {
            format!("-> {}={}", chip[*id].about.name, Setting::text(chip, &chip[*id].meaning, *code))
        }));
        let fields = fields.iter().map(|field| field as &dyn Display);
        listing.words(fields.chain(values.iter().map(|value| value as &dyn Display)), "  ", PLAIN);
    }
}
