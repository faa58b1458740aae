//! Checks that span several writes. Between those writes the chip holds a mix of old and new, which is no fault,
//! so each check waits until its parts are complete, or until the settings are used, reset or final.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::ops::Range;
use std::sync::Arc;

use regloom_spec::model::{
    Chip, Code, CommandId, Element, FieldRef, ResetKind, StateId, StateKind, Target, ValueId, Variable,
};

use super::rule_set::RuleSet;
use super::{Machine, codes};
use crate::Finding;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Check {
    /// A value's code is legal.
    Value(ValueId),
    /// A [`Group`] of the chip's top-level rules holds.
    Rules(usize),
    /// The fields and rules of a command that auto-increment lets be written row by row.
    Command(Element),
}

struct Waiting {
    /// The last write that took part.
    step: usize,
    element: Element,
    /// The commands that have been written since the check was last complete.
    written: BTreeSet<CommandId>,
}

/// The top-level rules that name the same variables. They fall due together, so a write keeps one account of them all.
struct Group {
    rules: RuleSet,
    /// The commands that hold their fields.
    holders: BTreeSet<CommandId>,
    /// Whether they also depend on a stored state.
    has_state: bool,
}

#[derive(Default)]
pub(super) struct Deferred {
    groups: Vec<Group>,
    /// Per command, the groups that writing it can break.
    groups_of: Vec<Vec<usize>>,
    /// The own rules of each command that has any.
    pub(super) own_rules: HashMap<CommandId, Vec<RuleSet>>,
    waiting: BTreeMap<Check, Waiting>,
    /// Per group, the last write to one of its fields. That is what to mend, even if a later state makes it apply.
    culprits: BTreeMap<usize, (usize, Element)>,
    /// Values whose parts all came, though not in the spec's order, so that the last may also be the first of more.
    complete_values: Vec<ValueId>,
    /// Groups whose commands have all been written.
    complete_rules: BTreeSet<usize>,
}

impl Deferred {
    pub(super) fn new(chip: &Chip) -> Self {
        // A derived state depends only on those before it, so one pass finds what each one rests on.
        let mut state_inputs: Vec<HashSet<Target>> = Vec::new();
        let inputs_of = |variables: Vec<Variable>, state_inputs: &[HashSet<Target>]| -> HashSet<Target> {
            HashSet::from_iter(variables.into_iter().flat_map(|variable| match variable {
                Variable::Code(field) | Variable::Physical(field) => HashSet::from([Target::Field(field)]),
                Variable::State(state) => state_inputs.get(state.0).cloned().unwrap_or_default(),
                Variable::Input(_) | Variable::Video(_) => HashSet::new(),
            }))
        };
        for (index, state) in chip.states.iter().enumerate() {
            state_inputs.push(match &state.kind {
                StateKind::Stored(_) => HashSet::from([Target::State(StateId(index))]),
                StateKind::Derived(expression) => inputs_of(expression.variables(), &state_inputs),
            });
        }
        let mut setters: HashMap<Target, Vec<CommandId>> = HashMap::new();
        for command in &chip.commands {
            command.targets().for_each(|target| setters.entry(target).or_default().push(command.id));
        }
        let mut groups_of = vec![Vec::new(); chip.commands.len()];
        let mut groups = Vec::new();
        for (index, rules) in RuleSet::by_variables(&chip.rules).into_iter().enumerate() {
            let targets = inputs_of(rules.variables.clone(), &state_inputs);
            let mut holders = BTreeSet::new();
            for target in &targets {
                if let Target::Field(field) = target {
                    holders.extend(chip.parts(*field).iter().map(|part| part.command));
                }
            }
            let changers = targets.iter().filter_map(|target| setters.get(target)).flatten();
            let changers: BTreeSet<_> = changers.chain(&holders).collect();
            changers.iter().for_each(|command| groups_of[command.0].push(index));
            let has_state = targets.iter().any(|target| matches!(target, Target::State(_)));
            groups.push(Group { rules, holders, has_state });
        }
        let ruled = chip.commands.iter().filter(|command| !command.rules.is_empty());
        let own_rules = ruled.map(|command| (command.id, RuleSet::by_variables(&command.rules))).collect();
        Self { groups, groups_of, own_rules, ..Self::default() }
    }

    pub(super) fn forget_culprits(&mut self) {
        self.culprits.clear();
    }

    /// Notes a write that takes part in a check, and returns the commands written so far.
    fn take_part(&mut self, check: Check, step: usize, element: Element) -> &mut BTreeSet<CommandId> {
        let waiting = self.waiting.entry(check).or_insert(Waiting { step, element, written: BTreeSet::new() });
        (waiting.step, waiting.element) = (step, element);
        waiting.written.insert(element.command);
        &mut waiting.written
    }
}

impl Machine {
    /// A write to anything but its own parts shows that a complete value stands.
    pub(super) fn before_store(&mut self, element: Element) {
        if self.selects_page(element) {
            return;
        }
        for value in std::mem::take(&mut self.deferred.complete_values) {
            if !self.chip[value].parts.iter().any(|part| part.command == element.command) {
                self.judge(Check::Value(value));
            }
        }
    }

    /// Judges what a write completes, and sets aside what it only begins.
    pub(super) fn after_store(&mut self, element: Element, written: Range<usize>) {
        if self.astray {
            return;
        }
        let (chip, step) = (Arc::clone(&self.chip), self.step());
        let command = &chip[element.command];
        if chip.auto_increment && written.len() < command.byte_len() {
            self.deferred.take_part(Check::Command(element), step, element);
        } else {
            self.deferred.waiting.remove(&Check::Command(element));
            for finding in self.judge_command(element, written) {
                self.report(finding);
            }
        }
        for value in command.fields.iter().filter_map(|field| field.part_of) {
            let parts = &chip[value].parts;
            let written = self.deferred.take_part(Check::Value(value), step, element);
            if parts.iter().all(|part| written.contains(&part.command)) {
                written.clear();
                match parts.last() {
                    Some(last) if last.command == command.id => self.judge(Check::Value(value)),
                    _ => self.deferred.complete_values.push(value),
                }
            }
        }
        for position in 0..self.deferred.groups_of[command.id.0].len() {
            let group = self.deferred.groups_of[command.id.0][position];
            if self.deferred.groups[group].holders.contains(&command.id) {
                self.deferred.culprits.insert(group, (step, element));
            }
            let (step, culprit) = self.deferred.culprits.get(&group).copied().unwrap_or((step, element));
            let written = self.deferred.take_part(Check::Rules(group), step, culprit).clone();
            let Group { holders, has_state, .. } = &self.deferred.groups[group];
            if holders.len() == 1 && holders.contains(&command.id) && !has_state && !chip.auto_increment {
                self.judge(Check::Rules(group));
            } else if holders.is_subset(&written) {
                self.deferred.complete_rules.insert(group);
            }
        }
    }

    /// Changes a state from outside, and looks again at the rules whose fields have been written.
    pub(crate) fn assume(&mut self, state: StateId, value: Option<Code>) {
        self.state.store_state(state, value);
        self.state.derive_states();
        for (group, (step, element)) in self.deferred.culprits.clone() {
            self.deferred.take_part(Check::Rules(group), step, element);
        }
    }

    /// Time is about to pass, so the chip will run with these settings.
    pub(super) fn judge_complete_rules(&mut self) {
        for group in std::mem::take(&mut self.deferred.complete_rules) {
            self.judge(Check::Rules(group));
        }
    }

    pub(super) fn judge_everything(&mut self) {
        self.found.extend(self.unjudged_findings());
        self.deferred.waiting.clear();
        self.deferred.complete_values.clear();
        self.deferred.complete_rules.clear();
    }

    /// What the waiting checks would find if nothing more were written.
    pub(super) fn unjudged_findings(&self) -> Vec<Finding> {
        self.deferred.waiting.iter().flat_map(|(check, waiting)| self.verdict(*check, waiting)).collect()
    }

    fn judge(&mut self, check: Check) {
        if let Some(waiting) = self.deferred.waiting.remove(&check) {
            self.found.extend(self.verdict(check, &waiting));
        }
    }

    fn verdict(&self, check: Check, waiting: &Waiting) -> Vec<Finding> {
        let chip = &*self.chip;
        let findings = match check {
            Check::Command(element) => self.judge_command(element, 0..chip[element.command].byte_len()),
            Check::Rules(group) => {
                self.deferred.groups[group].rules.findings(&chip.rules, &self.state, waiting.element)
            }
            Check::Value(id) => {
                let value = &chip[id];
                let code = self.state.code(FieldRef::Value(id));
                let code = code.filter(|code| !value.meaning.allows(*code) && Some(*code) != reset_code(chip, id));
                let finding = code.map(|code| codes::illegal_code(chip, &value.about.name, &value.meaning, code));
                Vec::from_iter(finding.map(|it| self.citing(waiting.element, it.with_source(&value.about.source))))
            }
        };
        findings.into_iter().map(|finding| self.blame(waiting.step, finding)).collect()
    }
}

fn reset_code(chip: &Chip, value: ValueId) -> Option<Code> {
    chip[value].join(|part| {
        let command = &chip[part.command];
        command.fields[part.field].get(&command.reset_bytes(ResetKind::Hardware)?, 0)
    })
}
