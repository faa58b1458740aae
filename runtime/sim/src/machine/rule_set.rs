//! Judges rules once for each value of their variables, however often that value is written.

use std::cell::RefCell;
use std::collections::HashMap;

use regloom_spec::model::{Code, Element, Rule, Variable};

use super::codes::broken_rule;
use crate::{ChipState, Finding};

/// A number that can be hashed: its whole part, and its bits as a float.
type Exact = (Code, u64);

/// The rules of one list that name the same variables.
#[derive(Default)]
pub(super) struct RuleSet {
    pub variables: Vec<Variable>,
    /// Their places in the list.
    members: Vec<usize>,
    /// The members that are broken, by the variables' values.
    broken: RefCell<HashMap<Vec<Option<Exact>>, Vec<usize>>>,
}

impl RuleSet {
    /// The sets, in the order of their first rules.
    pub fn by_variables(rules: &[Rule]) -> Vec<Self> {
        let mut sets: HashMap<Vec<Variable>, Vec<usize>> = HashMap::new();
        for (index, rule) in rules.iter().enumerate() {
            let variables = [&rule.require].into_iter().chain(&rule.when).flat_map(|it| it.variables()).collect();
            sets.entry(variables).or_default().push(index);
        }
        let sets = sets.into_iter().map(|(variables, members)| Self { variables, members, ..Self::default() });
        let mut sets = Vec::from_iter(sets);
        sets.sort_by_key(|set| set.members[0]);
        sets
    }

    /// `rules` is the list, and `element` the command that was written last.
    pub fn findings(&self, rules: &[Rule], state: &ChipState, element: Element) -> Vec<Finding> {
        let values = Vec::from_iter(self.variables.iter().map(|variable| state.lookup_in(element, *variable)));
        let lookup = |variable| values[self.variables.iter().position(|each| *each == variable)?];
        let judge = || self.members.iter().copied().filter(|member| rules[*member].is_broken_by(&lookup)).collect();
        let mut known = self.broken.borrow_mut();
        let broken = known
            .entry(values.iter().map(|value| value.map(|it| (it.to_code(), it.to_f64().to_bits()))).collect())
            .or_insert_with(judge);
        broken.iter().filter_map(|member| broken_rule(state, element, &rules[*member])).collect()
    }
}
