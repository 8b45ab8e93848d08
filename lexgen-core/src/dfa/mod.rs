//! Deterministic automata over classes of characters, with a list of rules on each state. `automaton` builds the
//! lexer's `Dfa`, and `plan`, `warnings` and the toolkit walk it.

mod alphabet;
mod derivatives;
mod minimize;
mod search;

use std::sync::Arc;

pub use alphabet::Alphabet;
pub use derivatives::Blowup;
pub use search::{
    after_cycles, cost_of_search, longest_path, reachable, reversed, topological_order,
};

use crate::id::{ClassId, RuleId, StateId};

/// A complete DFA. State 0 is [`StateId::DEAD`].
#[derive(Clone, Debug)]
pub struct Dfa {
    pub alphabet: Arc<Alphabet>,
    pub starts: Vec<StateId>,
    /// The transitions: one row for each state, one column for each class.
    pub targets: Vec<StateId>,
    /// For each state, the rules that match there, best first.
    pub accepts: Vec<Vec<RuleId>>,
}

impl Dfa {
    /// A DFA that has only the dead state.
    pub fn new(alphabet: Arc<Alphabet>) -> Dfa {
        Dfa {
            targets: vec![StateId::DEAD; alphabet.len()],
            alphabet,
            starts: Vec::new(),
            accepts: vec![Vec::new()],
        }
    }

    pub fn len(&self) -> usize {
        self.accepts.len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + use<> {
        (0..self.len()).map(StateId::new)
    }

    #[inline(always)]
    pub fn row(&self, state: StateId) -> &[StateId] {
        let width = self.alphabet.len();
        &self.targets[state.index() * width..][..width]
    }

    #[inline(always)]
    pub fn target(&self, state: StateId, class: ClassId) -> StateId {
        self.targets[state.index() * self.alphabet.len() + class.index()]
    }

    #[inline(always)]
    pub fn accepts(&self, state: StateId) -> &[RuleId] {
        &self.accepts[state.index()]
    }

    pub fn step(&self, state: StateId, char: u32) -> StateId {
        self.target(state, self.alphabet.class_of(char))
    }

    /// Cuts each state's list of rules after the first that `is_final`, since no later one can win.
    pub fn drop_losers(&mut self, is_final: impl Fn(RuleId) -> bool) {
        for rules in &mut self.accepts {
            let last = rules.iter().position(|&rule| is_final(rule));
            rules.truncate(last.map_or(usize::MAX, |last| last + 1));
        }
    }

    /// For each state, the live states it leads to, each once.
    pub fn successors(&self) -> Vec<Vec<StateId>> {
        let mut last_source = vec![usize::MAX; self.len()];
        let last_source: &mut [usize] = &mut last_source;
        let mut of = |state: StateId| {
            let (row, mut targets, mut class) = (self.row(state), Vec::new(), 0);
            while class < row.len() {
                let target = row[class];
                if target.0 != 0 && last_source[target.index()] != state.index() {
                    last_source[target.index()] = state.index();
                    targets.push(target);
                }
                class += 1;
            }
            targets
        };
        self.states().map(&mut of).collect()
    }
}
