//! Shares a large chip out among crates.
//!
//! The compiler checks a crate on one core, and checks all of it again after any change. So the commands that nothing
//! else names go into parts, which cargo can take side by side. Each part depends only on a base with all the rest.

use std::collections::{HashMap, HashSet};

use regloom_spec::model::{Chip, Command, CommandId, Enum, EnumId, Event, Value};

use super::Context;
use crate::facts;

/// The most commands in one part. Checking them takes several times as long as starting the compiler.
const PART: usize = 250;

/// A crate inside a chip's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Inner {
    Base,
    /// They count from 1.
    Part(usize),
}

impl Inner {
    /// The name of its folder, by which the other crates know it too.
    pub fn name(self) -> String {
        match self {
            Self::Base => "base".into(),
            Self::Part(number) => format!("part{number}"),
        }
    }
}

/// The items of one crate.
#[derive(Default)]
pub(super) struct Share<'a> {
    pub commands: Vec<&'a Command>,
    pub values: Vec<&'a Value>,
    pub enums: Vec<&'a Enum>,
}

impl<'a> Share<'a> {
    pub fn whole(chip: &'a Chip) -> Self {
        let (commands, values) = (chip.commands.iter().collect(), chip.values.iter().collect());
        Self { commands, values, enums: chip.enums.iter().collect() }
    }

    fn enums_in_use(&self) -> impl Iterator<Item = EnumId> {
        let fields = self.commands.iter().flat_map(|command| &command.fields).map(|field| &field.meaning);
        fields.chain(self.values.iter().map(|value| &value.meaning)).filter_map(|meaning| meaning.enumeration)
    }
}

pub(super) struct Split<'a> {
    pub base: Share<'a>,
    pub parts: Vec<Share<'a>>,
}

impl<'a> Split<'a> {
    /// `None` for a chip that two parts would hold.
    pub fn of(context: &Context<'a>) -> Option<Self> {
        Some(Self::with_parts_of(PART, context)).filter(|split| split.parts.len() > 2)
    }

    pub fn with_parts_of(most: usize, context: &Context<'a>) -> Self {
        let (chip, named) = (context.chip, named_elsewhere(context));
        let (commands, loose): (Vec<_>, Vec<_>) = chip.commands.iter().partition(|command| named.contains(&command.id));
        let count = loose.len().div_ceil(most).max(1);
        let even = loose.len().div_ceil(count).max(1);
        let parts = loose.chunks(even).map(|commands| Share { commands: commands.into(), ..Share::default() });
        let base = Share { commands, values: chip.values.iter().collect(), enums: Vec::new() };
        let mut split = Self { base, parts: parts.collect() };
        split.place_enums(chip);
        split
    }

    /// An enum goes into a part if nothing outside that part uses it.
    fn place_enums(&mut self, chip: &'a Chip) {
        let mut only_user: HashMap<EnumId, Option<usize>> = self.base.enums_in_use().map(|id| (id, None)).collect();
        for (index, part) in self.parts.iter().enumerate() {
            for id in part.enums_in_use() {
                only_user.entry(id).or_insert(Some(index)).take_if(|first| *first != index);
            }
        }
        for (index, enumeration) in chip.enums.iter().enumerate() {
            match only_user.get(&EnumId(index)) {
                Some(Some(part)) => self.parts[*part].enums.push(enumeration),
                _ => self.base.enums.push(enumeration),
            }
        }
    }
}

/// The commands that the code or the docs of another item name.
fn named_elsewhere(context: &Context<'_>) -> HashSet<CommandId> {
    let chip = context.chip;
    let mut named: HashSet<_> = context.waits.notable(chip).map(|command| command.id).collect();
    named.extend(chip.page_select.iter().map(|select| select.command));
    named.extend(chip.locks.iter().flat_map(|lock| &lock.unlock).map(|(element, _)| element.command));
    named.extend(chip.waits.iter().flat_map(|wait| [wait.after, wait.before]).filter_map(|event| match event {
        Event::Command(command) => Some(command),
        Event::Reset | Event::Any => None,
    }));
    named.extend(chip.commands.iter().filter_map(|command| command.reports));
    named.extend(chip.values.iter().flat_map(|value| &value.parts).map(|part| part.command));
    let ruled_writes = chip.sequences.iter().flat_map(|sequence| facts::ruled_writes(chip, sequence));
    named.extend(ruled_writes.map(|(command, _)| command.id));
    if let Some(memory) = &chip.frame_memory {
        named.extend([memory.write].into_iter().chain(memory.window_commands()).chain(memory.setting_commands()));
    }
    named
}
