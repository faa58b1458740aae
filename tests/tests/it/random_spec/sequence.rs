//! Random sequences over a draft's commands.

use regloom_spec::yaml_scalar;

use super::words::{Names, text};
use super::{Draft, entry};

/// The entries of a sequence's `params`, which its steps add to.
#[derive(Default)]
pub struct Params {
    names: Names,
    entries: Vec<String>,
}

impl Draft {
    pub(super) fn sequence(&mut self) -> String {
        let mut params = Some(Params::default());
        let steps = self.steps(&mut params);
        let params = params.unwrap().entries.join(", ");
        let doc = text(&mut self.rng);
        entry(&self.names.any(&mut self.rng), &format!("{{doc: {doc}, params: {{{params}}}, steps: {steps}}}"))
    }

    /// A panel's steps have no `params`.
    pub(super) fn steps(&mut self, params: &mut Option<Params>) -> String {
        let count = self.rng.usize(1..12);
        let steps: Vec<_> = (0..100).filter_map(|_| self.step(params)).take(count).collect();
        format!("[{}]", steps.join(", "))
    }

    /// `None` when the step that was drawn does not suit the chip.
    fn step(&mut self, params: &mut Option<Params>) -> Option<String> {
        let rng = &mut self.rng;
        // Where pages cannot be selected, a sequence can use the commands of only one.
        let is_manual = !self.pages.is_empty() && !self.has_page_select;
        let command =
            rng.choice(&self.commands).filter(|command| !is_manual || command.page.is_none_or(|page| page == 0))?;
        let index = command.count.map(|count| format!(", index: {}", rng.u32(..count))).unwrap_or_default();
        let target = format!("{}{index}", yaml_scalar(&command.name));
        let fields = &command.layout.fields;
        let is_simple = !command.has_rules && fields.iter().all(|field| field.is_plain && !field.is_array);
        match rng.u8(..12) {
            0 => Some(format!("{{wait: {} us}}", rng.u32(1..100_000))),
            1 => self.has_reset.then(|| "{reset: hardware}".into()),
            2 => Some(format!(
                "{{pin: {}, level: {}}}",
                yaml_scalar(rng.choice(&self.pins)?),
                rng.choice(["high", "low"])?
            )),
            3 => rng
                .choice(&self.pages)
                .filter(|_| self.has_page_select)
                .map(|page| format!("{{page: {}}}", page.number)),
            4 => {
                // Neighbouring addresses make a run, and many rows a long write.
                let (rows, first) = (rng.choice([0, 1, 1, 1, 3, 140])?, rng.u32(0xE0..0xF0));
                let raw = |address| {
                    format!(
                        "{{raw: {:?}}}",
                        [address].into_iter().chain((0..rows).map(|row| row ^ address)).collect::<Vec<u32>>()
                    )
                };
                Some((first..first + if rows == 1 { 3 } else { 1 }).map(raw).collect::<Vec<_>>().join(", "))
            }
            5..8 if command.access != "w" && command.layout.rows * self.word <= 8 * 64 => {
                let field = rng.choice(fields).filter(|field| field.is_plain && !field.is_array)?;
                let bits = format!("{{{}: {}}}", yaml_scalar(&field.name), rng.u8(..2));
                Some(match rng.choice(["until", "expect", "reject"])? {
                    "until" => format!("{{poll: {target}, until: {bits}, timeout: 5 ms, every: 2 ms}}"),
                    key => format!("{{check: {target}, {key}: {bits}}}"),
                })
            }
            _ if command.access == "r"
                || !is_simple
                || command.layout.items.iter().any(|row| row.contains("PART[") || row.contains("KEY[")) =>
            {
                None
            }
            _ => {
                let mut given = Vec::new();
                for field in fields {
                    let mut code = (rng.u64(..) >> (64 - field.width)).to_string();
                    if let Some(params) = params.as_mut().filter(|_| field.width <= 32 && rng.bool()) {
                        let name = params.names.plain(rng);
                        params.entries.push(entry(&name, &format!("{{bits: {}, doc: {}}}", field.width, text(rng))));
                        code = format!("${name}");
                    }
                    given.push(entry(&field.name, &code));
                }
                Some(format!("{{write: {target}, with: {{{}}}}}", given.join(", ")))
            }
        }
    }
}
