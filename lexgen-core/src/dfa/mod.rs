//! Deterministic automata over classes of characters, with a list of rules on each state.

mod alphabet;
mod derivatives;
mod minimize;

use std::collections::VecDeque;
use std::sync::Arc;

pub use alphabet::Alphabet;
pub use derivatives::Blowup;

use crate::id::{ClassId, RuleId, StateId};

/// A complete DFA. State 0 is [`StateId::DEAD`].
#[derive(Clone, Debug)]
pub struct Dfa {
    pub alphabet: Arc<Alphabet>,
    pub starts: Vec<StateId>,
    /// One row for each state, one column for each class.
    pub targets: Vec<StateId>,
    /// By state, the rules that match there, best first.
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

    /// A shortest string from `start` to a state that `is_goal`, of readable characters if there
    /// is a choice, and that state.
    pub fn shortest(
        &self,
        start: StateId,
        is_goal: impl Fn(StateId) -> bool,
    ) -> Option<(Vec<u32>, StateId)> {
        let examples = self.alphabet.examples();
        let mut came_from: Vec<Option<(StateId, u32)>> = vec![None; self.len()];
        let mut pending = VecDeque::from([start]);
        while let Some(state) = pending.pop_front() {
            if is_goal(state) {
                let steps = std::iter::successors(came_from[state.index()], |(source, _)| {
                    came_from[source.index()]
                });
                let mut chars: Vec<u32> = steps.map(|(_, char)| char).collect();
                chars.reverse();
                return Some((chars, state));
            }
            for &(class, char) in &examples {
                let target = self.target(state, class);
                if target != start && came_from[target.index()].is_none() {
                    came_from[target.index()] = Some((state, char));
                    pending.push_back(target);
                }
            }
        }
        None
    }
}

/// The same edges, turned round.
pub fn reversed(successors: &[Vec<StateId>]) -> Vec<Vec<StateId>> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (source, targets) in successors.iter().enumerate() {
        targets.iter().for_each(|target| predecessors[target.index()].push(StateId::new(source)));
    }
    predecessors
}

/// The states that `edges` lead to from `roots`, the roots included, nearest first.
pub fn reachable(edges: &[Vec<StateId>], roots: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
    let mut seen = vec![false; edges.len()];
    let mut found: Vec<StateId> = roots
        .into_iter()
        .filter(|root| !std::mem::replace(&mut seen[root.index()], true))
        .collect();
    let mut next = 0;
    while let Some(state) = found.get(next) {
        found.extend(
            edges[state.index()]
                .iter()
                .filter(|target| !std::mem::replace(&mut seen[target.index()], true)),
        );
        next += 1;
    }
    found
}

/// Those of `states` that no cycle among them leads to, each before its successors.
pub fn topological_order(successors: &[Vec<StateId>], states: &[StateId]) -> Vec<StateId> {
    // States outside the list never come down to 0.
    let mut edges_in = vec![usize::MAX / 2; successors.len()];
    states.iter().for_each(|state| edges_in[state.index()] = 0);
    states
        .iter()
        .flat_map(|state| &successors[state.index()])
        .for_each(|target| edges_in[target.index()] += 1);
    let mut order: Vec<StateId> =
        states.iter().copied().filter(|state| edges_in[state.index()] == 0).collect();
    let mut next = 0;
    while let Some(&state) = order.get(next) {
        for &target in &successors[state.index()] {
            edges_in[target.index()] -= 1;
            if edges_in[target.index()] == 0 {
                order.push(target);
            }
        }
        next += 1;
    }
    order
}

/// The number of edges on the longest path within `states`; nothing if they hold a cycle.
pub fn longest_path(successors: &[Vec<StateId>], states: &[StateId]) -> Option<usize> {
    let order = topological_order(successors, states);
    let mut depths = vec![0; successors.len()];
    for state in &order {
        successors[state.index()].iter().for_each(|target| {
            depths[target.index()] = depths[target.index()].max(depths[state.index()] + 1)
        });
    }
    (order.len() == states.len())
        .then(|| order.iter().map(|state| depths[state.index()]).max().unwrap_or(0))
}
