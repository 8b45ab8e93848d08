//! A DFA as the scanner sees it: characters of one byte one by one, and all others at once.

use crate::automaton::Automaton;
use crate::dfa::{self, Dfa};
use crate::id::{ClassId, RuleId, StateId};
use crate::regex::Encoding;

pub struct View<'a> {
    pub automaton: &'a Automaton,
    pub dfa: &'a Dfa,
    /// The characters of one byte, in runs of one class.
    pub narrow_runs: Vec<(u8, u8, ClassId)>,
    /// Their classes are the first this many.
    pub narrow_classes: usize,
    wide: Vec<Wide>,
    topics: Vec<Option<RuleId>>,
}

/// Where a state goes on characters of several bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wide {
    Nowhere,
    AllTo(StateId),
    /// It depends on the character.
    Mixed,
}

impl<'a> View<'a> {
    pub fn new(automaton: &'a Automaton) -> View<'a> {
        let dfa = &automaton.dfa;
        let last_narrow = if dfa.alphabet.encoding == Encoding::Text { 0x7F } else { 0xFF };
        let runs = dfa.alphabet.runs.iter();
        let narrow_runs = runs
            .clone()
            .take_while(|run| run.0 <= last_narrow)
            .map(|&(low, high, class)| (low as u8, high.min(last_narrow) as u8, class))
            .collect();
        let mut wide_classes: Vec<ClassId> =
            runs.filter(|run| run.1 > last_narrow).map(|run| run.2).collect();
        wide_classes.sort_unstable();
        wide_classes.dedup();
        let wide_of = |state| match wide_classes.first().map(|&class| dfa.target(state, class)) {
            Some(target)
                if wide_classes.iter().any(|&class| dfa.target(state, class) != target) =>
            {
                Wide::Mixed
            }
            None | Some(StateId::DEAD) => Wide::Nowhere,
            Some(target) => Wide::AllTo(target),
        };
        let narrow_classes =
            dfa.alphabet.first_members().partition_point(|&char| char <= last_narrow);
        View {
            automaton,
            dfa,
            narrow_runs,
            narrow_classes,
            wide: dfa.states().map(wide_of).collect(),
            topics: topics(automaton),
        }
    }

    pub fn wide(&self, state: StateId) -> Wide {
        self.wide[state.index()]
    }

    pub fn narrow_row(&self, state: StateId) -> &[StateId] {
        &self.dfa.row(state)[..self.narrow_classes]
    }

    /// A rule whose match is as near to `state` as any.
    pub fn topic(&self, state: StateId) -> Option<RuleId> {
        self.topics[state.index()]
    }

    /// The rule that `state` accepts, if no look-ahead has a say.
    pub fn sure_rule(&self, state: StateId) -> Option<RuleId> {
        self.automaton.final_rule(state).filter(|_| self.dfa.accepts(state).len() == 1)
    }
}

fn topics(automaton: &Automaton) -> Vec<Option<RuleId>> {
    let dfa = &automaton.dfa;
    let mut topics: Vec<Option<RuleId>> =
        dfa.accepts.iter().map(|rules| rules.first().copied()).collect();
    let accepting = dfa.states().filter(|&state| !dfa.accepts(state).is_empty());
    for state in dfa::reachable(&dfa::reversed(&automaton.successors), accepting) {
        let nearest =
            || automaton.successors[state.index()].iter().find_map(|next| topics[next.index()]);
        topics[state.index()] = topics[state.index()].or_else(nearest);
    }
    topics
}
