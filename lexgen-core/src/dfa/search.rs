//! Searches in the graph of a DFA: reachability, cycles and shortest strings. `automaton`, `plan` and `warnings` use
//! them for their analyses, and for the examples in messages.

use super::Dfa;
use crate::id::StateId;

/// A shortest string to each state that can be reached.
pub struct ShortestPaths {
    pub nearest_first: Vec<StateId>,
    came_from: Vec<Option<(StateId, u32)>>,
}

impl Dfa {
    /// Searches breadth first from `starts`. Where there is a choice, the strings are made of readable characters.
    pub fn shortest_paths(&self, starts: &[StateId]) -> ShortestPaths {
        let examples = self.alphabet.examples();
        let mut seen = vec![false; self.len()];
        let mut is_new = |state: StateId| !std::mem::replace(&mut seen[state.index()], true);
        let mut paths = ShortestPaths {
            nearest_first: starts.iter().copied().filter(|&start| is_new(start)).collect(),
            came_from: vec![None; self.len()],
        };
        let mut next = 0;
        while let Some(&state) = paths.nearest_first.get(next) {
            for &(class, char) in &examples {
                let target = self.target(state, class);
                if target != StateId::DEAD && is_new(target) {
                    paths.came_from[target.index()] = Some((state, char));
                    paths.nearest_first.push(target);
                }
            }
            next += 1;
        }
        paths
    }

    /// A shortest string that is accepted from `start`.
    pub fn shortest_match(&self, start: StateId) -> Option<Vec<u32>> {
        let paths = self.shortest_paths(&[start]);
        paths
            .nearest_first
            .iter()
            .find(|&&state| !self.accepts(state).is_empty())
            .map(|&state| paths.to(state).0)
    }
}

impl ShortestPaths {
    /// The characters on the way to `state`, and the state before each.
    pub fn to(&self, state: StateId) -> (Vec<u32>, Vec<StateId>) {
        let backwards = std::iter::successors(self.came_from[state.index()], |(source, _)| {
            self.came_from[source.index()]
        });
        backwards.collect::<Vec<_>>().into_iter().rev().map(|(source, char)| (char, source)).unzip()
    }
}

/// The predecessors of each state, given the successors of each.
pub fn reversed(successors: &[Vec<StateId>]) -> Vec<Vec<StateId>> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (source, targets) in successors.iter().enumerate() {
        targets.iter().for_each(|target| predecessors[target.index()].push(StateId::new(source)));
    }
    predecessors
}

/// The states that `edges` lead to from `roots`, the roots included, nearest first.
pub fn reachable(edges: &[Vec<StateId>], roots: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
    search_from(edges, &mut roots.into_iter())
}

fn search_from(edges: &[Vec<StateId>], roots: &mut dyn Iterator<Item = StateId>) -> Vec<StateId> {
    let (mut seen, mut found, mut next) = (vec![false; edges.len()], Vec::new(), 0);
    let mut is_new = |state: StateId| !std::mem::replace(&mut seen[state.index()], true);
    found.extend(roots.filter(|&root| is_new(root)));
    while let Some(state) = found.get(next) {
        for &target in &edges[state.index()] {
            if is_new(target) {
                found.push(target);
            }
        }
        next += 1;
    }
    found
}

/// The steps to charge for a search that found `states`: their edges, and clearing a mark for every state.
pub fn cost_of_search(edges: &[Vec<StateId>], states: &[StateId]) -> usize {
    edges.len() / 32 + states.iter().map(|state| 1 + edges[state.index()].len()).sum::<usize>()
}

/// Orders `states` so that each comes before its successors. States on or after a cycle among them are left out.
pub fn topological_order(successors: &[Vec<StateId>], states: &[StateId]) -> Vec<StateId> {
    // A state outside `states` starts with so many edges that its count never reaches 0.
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

/// The members of `states` that lie on or after a cycle among them, in the order given.
pub fn after_cycles(successors: &[Vec<StateId>], states: &[StateId]) -> Vec<StateId> {
    let mut is_before = vec![false; successors.len()];
    for state in topological_order(successors, states) {
        is_before[state.index()] = true;
    }
    states.iter().copied().filter(|state| !is_before[state.index()]).collect()
}

/// The number of edges on the longest path within `states`, or `None` if they hold a cycle.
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
