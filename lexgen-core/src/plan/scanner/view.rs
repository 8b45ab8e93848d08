//! A DFA as the generated scanner sees it: *narrow* characters, which are one byte long, one by one, and all *wide*
//! characters at once. `keywords` and `unfold` read the DFA through it.

use crate::automaton::Automaton;
use crate::dfa::{self, Dfa};
use crate::hash::FastMap;
use crate::id::{ClassId, RuleId, StateId};
use crate::regex::Encoding;

pub struct View<'a> {
    pub automaton: &'a Automaton,
    pub dfa: &'a Dfa,
    /// The characters of one byte, in runs of one class.
    pub narrow_runs: Vec<(u8, u8, ClassId)>,
    /// How many classes have a narrow character. These classes come first.
    pub narrow_classes: usize,
    /// The classes with characters of several bytes, and how many of those each has.
    wide_classes: Vec<(ClassId, u32)>,
    wide: Vec<Wide>,
    topics: Vec<Option<RuleId>>,
}

/// Where a state goes on characters of several bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wide {
    Nowhere,
    AllTo(StateId),
    /// The target depends on the character. This is the live state that the most characters lead to.
    MostlyTo(StateId),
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
        let mut sizes = vec![0; dfa.alphabet.len()];
        runs.filter(|run| run.1 > last_narrow).for_each(|&(low, high, class)| {
            sizes[class.index()] += high - low.max(last_narrow + 1) + 1
        });
        let wide_classes: Vec<(ClassId, u32)> =
            (0..).map(ClassId).zip(sizes).filter(|&(_, size)| size > 0).collect();
        let wide = dfa.states().map(|state| wide_edge(dfa, state, &wide_classes)).collect();
        let narrow_classes =
            dfa.alphabet.first_members().partition_point(|&char| char <= last_narrow);
        View {
            automaton,
            dfa,
            narrow_runs,
            narrow_classes,
            wide_classes,
            wide,
            topics: topics(automaton),
        }
    }

    pub fn wide(&self, state: StateId) -> Wide {
        self.wide[state.index()]
    }

    /// The lead bytes of the characters on which any of `others` differs from `state`.
    pub fn leads_that_differ(
        &self,
        state: StateId,
        others: impl Iterator<Item = StateId> + Clone,
    ) -> Vec<u8> {
        let differs = |class: &ClassId| {
            others
                .clone()
                .any(|other| self.dfa.target(other, *class) != self.dfa.target(state, *class))
        };
        let classes: Vec<ClassId> =
            self.wide_classes.iter().map(|&(class, _)| class).filter(differs).collect();
        let lead = |code: u32| Encoding::Text.encode(&[code.max(0x80)])[0];
        let runs = self
            .dfa
            .alphabet
            .runs
            .iter()
            .filter(|run| run.1 >= 0x80 && classes.binary_search(&run.2).is_ok());
        runs.flat_map(|&(low, high, _)| lead(low)..=lead(high)).collect()
    }

    pub fn narrow_row(&self, state: StateId) -> &[StateId] {
        &self.dfa.row(state)[..self.narrow_classes]
    }

    /// A rule whose match is as near to `state` as any.
    pub fn topic(&self, state: StateId) -> Option<RuleId> {
        self.topics[state.index()]
    }

    /// The rule that a space starts, if its match is one run of characters and any rest of the run
    /// would match it again. If the rule skips, a space can then be passed over by itself.
    pub fn blanks(&self, start: StateId) -> Option<RuleId> {
        let run = self.dfa.step(start, b' '.into());
        let restarts = |(&next, &first): (&StateId, &StateId)| {
            next == StateId::DEAD || next == run && first == run
        };
        self.sure_rule(run)
            .filter(|_| self.dfa.row(run).iter().zip(self.dfa.row(start)).all(restarts))
    }

    /// The rule that `state` accepts, if no look-ahead has a say and the match ends there.
    pub fn sure_rule(&self, state: StateId) -> Option<RuleId> {
        let is_sure =
            self.dfa.accepts(state).len() == 1 && self.automaton.opened_fence(state).is_none();
        self.automaton.final_rule(state).filter(|_| is_sure)
    }
}

fn wide_edge(dfa: &Dfa, state: StateId, classes: &[(ClassId, u32)]) -> Wide {
    let mut chars: FastMap<StateId, u32> = FastMap::default();
    classes.iter().for_each(|&(class, size)| {
        *chars.get_or_insert_with(dfa.target(state, class), Default::default) += size
    });
    match chars
        .iter()
        .filter(|(target, _)| *target != StateId::DEAD)
        .max_by_key(|&&(target, size)| (size, target))
    {
        None => Wide::Nowhere,
        Some(&(target, _)) if chars.len() == 1 => Wide::AllTo(target),
        Some(&(target, _)) => Wide::MostlyTo(target),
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
