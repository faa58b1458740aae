//! The addresses that a command takes up, for asking whether a transfer touches it.

use regloom_spec::model::{Chip, Command, Element};

use super::literal::hex;

/// Evenly spaced elements on one page.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub page: Option<u8>,
    /// The first and last address of the first element.
    pub first: u16,
    pub last: u16,
    pub count: u32,
    pub stride: u16,
}

impl Run {
    pub fn one(chip: &Chip, element: &Element, len: usize) -> Self {
        let further = if chip.auto_increment { len.saturating_sub(1) / chip.word_bytes() } else { 0 };
        let last = element.address.saturating_add(u16::try_from(further).unwrap_or(u16::MAX));
        Self { page: element.page, first: element.address, last, count: 1, stride: 0 }
    }

    pub fn all(chip: &Chip, command: &Command) -> Vec<Self> {
        let stride = command.array.map_or(0, |array| array.stride);
        let mut runs = Vec::<Self>::new();
        for element in command.elements() {
            match runs.last_mut() {
                Some(run) if stride > 0 && run.page == element.page => {
                    (run.count, run.stride) = (run.count + 1, stride)
                }
                _ => runs.push(Self::one(chip, &element, command.byte_len())),
            }
        }
        runs
    }

    /// The C condition that `target` touches it.
    pub fn touched(self) -> String {
        let (page, first, last) = (page(self.page), hex(self.first, 8), hex(self.last, 8));
        match self.count {
            1 => format!("regloom_priv_touches(target, {page}, {first}, {last})"),
            count => format!("regloom_priv_touches_any(target, {page}, {first}, {last}, {count}, {})", self.stride),
        }
    }

    pub fn overlaps(self, other: Self) -> bool {
        let may_share_page = self.page.zip(other.page).is_none_or(|(one, other)| one == other);
        may_share_page && self.spans().any(|one| other.spans().any(|other| one.0 <= other.1 && other.0 <= one.1))
    }

    fn spans(self) -> impl Iterator<Item = (u32, u32)> {
        let offsets = (0..self.count).map(move |index| index * u32::from(self.stride));
        offsets.map(move |offset| (u32::from(self.first) + offset, u32::from(self.last) + offset))
    }
}

/// The C condition that `target` touches any element of a command.
pub(super) fn touched(chip: &Chip, command: &Command) -> String {
    Vec::from_iter(Run::all(chip, command).into_iter().map(Run::touched)).join(" ||\n        ")
}

pub(super) fn page(page: Option<u8>) -> String {
    page.map_or("REGLOOM_NO_PAGE".into(), |page| page.to_string())
}

/// The commands that select a page or hold a key.
pub(super) fn steering(chip: &Chip) -> impl Iterator<Item = Run> {
    let select = chip.page_select.iter().flat_map(move |select| Run::all(chip, &chip[select.command]));
    let keys = chip.locks.iter().flat_map(|lock| &lock.unlock);
    select.chain(keys.map(move |(key, data)| Run::one(chip, key, data.len())))
}

/// Where a write is left out of the shadow.
pub(super) fn unshadowed(chip: &Chip) -> Vec<Run> {
    let left_out = chip.commands.iter().filter(|it| it.access.writable() && (it.stream || it.burns_nvm));
    steering(chip).chain(left_out.flat_map(|command| Run::all(chip, command))).collect()
}
