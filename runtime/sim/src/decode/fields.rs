//! The fields of a decoded step. They are worked out when shown, since keeping them takes far more than the bytes.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use regloom_spec::model::{Chip, Code, Element, Field};

use serde::Serialize;

use super::DecodedStep;
use crate::Op;
use crate::setting::Setting;

/// The bytes of a transfer that go to one command.
#[derive(Clone, Debug)]
pub(super) struct Reach {
    pub(super) element: Element,
    /// The first of the command's bytes that they reach.
    pub(super) offset: usize,
    /// Their place in the transfer.
    pub(super) bytes: Range<usize>,
}

/// One element of a field, with the code that a step gives it.
pub(super) struct DecodedField<'a> {
    chip: &'a Chip,
    reach: &'a Reach,
    field: &'a Field,
    index: u32,
    code: Code,
    /// All of a long field, in hexadecimal.
    long: Option<String>,
}

/// A field's code in JSON, whose readers have no numbers as wide as a long field.
#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum JsonCode {
    Number(Code),
    Text(String),
}

impl DecodedStep {
    pub(super) fn command_name(&self, chip: &Chip) -> Option<String> {
        self.first.as_ref().map(|reach| chip[reach.element.command].element_name(reach.element.index))
    }

    pub(super) fn reaches(&self) -> impl Iterator<Item = &Reach> {
        self.first.iter().chain(&self.later)
    }

    /// The fields that lie wholly in its data.
    pub(super) fn fields<'a>(&'a self, chip: &'a Chip) -> Vec<DecodedField<'a>> {
        let mut fields = Vec::new();
        let (Op::Write { data, .. } | Op::Read { data, .. }) = &self.step.op else { return fields };
        for reach in self.reaches() {
            let (command, data) = (&chip[reach.element.command], &data[reach.bytes.clone()]);
            let bytes = match reach.offset {
                0 => Cow::Borrowed(data),
                offset => Cow::Owned([&vec![0; offset], &data[..data.len().min(command.byte_len())]].concat()),
            };
            for field in &command.fields {
                if let Some(long) = field.long_text(&bytes).filter(|_| field.slices[0].byte >= reach.offset) {
                    fields.push(DecodedField { chip, reach, field, index: 0, code: 0, long: Some(long) });
                    continue;
                }
                for index in 0..field.element_count() {
                    let Some(code) = field.get(&bytes, index) else { break };
                    if field.element_slices(index).all(|slice| slice.byte >= reach.offset) {
                        fields.push(DecodedField { chip, reach, field, index, code, long: None });
                    }
                }
            }
        }
        fields
    }
}

impl DecodedField<'_> {
    /// It has its command's name in front, unless that is the step's own command.
    pub(super) fn name(&self) -> String {
        let name =
            if self.long.is_some() { self.field.about.name.clone() } else { self.field.element_name(self.index) };
        let element = self.reach.element;
        match self.reach.bytes.start {
            0 => name,
            _ => format!("{}.{name}", self.chip[element.command].element_name(element.index)),
        }
    }

    pub(super) fn json_code(&self) -> JsonCode {
        self.long.clone().map_or(JsonCode::Number(self.code), JsonCode::Text)
    }

    pub(super) fn setting(&self) -> Setting {
        Setting::new(self.chip, &self.field.meaning, self.code)
    }
}

/// `BGR=1 (Bgr)`. A part of a value has its place there: `VCOM[7:0]=7Bh`.
impl fmt::Display for DecodedField<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name())?;
        if let Some(long) = &self.long {
            return write!(f, "={long}");
        }
        let mut parts = self.field.part_of.iter().flat_map(|value| &self.chip[*value].parts);
        if let Some(part) = parts.find(|part| part.command == self.reach.element.command) {
            match self.field.meaning.width {
                1 => write!(f, "[{}]", part.lowest_bit)?,
                width => write!(f, "[{}:{}]", part.lowest_bit + width - 1, part.lowest_bit)?,
            }
        }
        write!(f, "={}", Setting::text(self.chip, &self.field.meaning, self.code))
    }
}
