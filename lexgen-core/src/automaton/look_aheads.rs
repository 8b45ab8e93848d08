//! Checks the look-aheads, and finds how far each can read. `Automaton::build` keeps the result, from which `plan` and
//! `emit` size the lexer's memory and a stream's margin.

use super::{Automaton, blame};
use crate::dfa::{self, Blowup};
use crate::diagnostic::Diagnostics;
use crate::hash::FastSet;
use crate::id::StateId;
use crate::limits::Budget;
use crate::spec::Spec;

/// How far the look-aheads of a lexer can read.
#[derive(Default)]
pub struct LookAheads {
    /// The most characters that a look-ahead of bounded length reads.
    pub max_len: usize,
    /// The start states of the look-aheads that can read any distance.
    pub unbounded: FastSet<StateId>,
    /// The states that an unbounded look-ahead can be in before it has matched or failed.
    pub undecided: FastSet<StateId>,
    /// The `undecided` states that lie on or after a cycle.
    pub looping: FastSet<StateId>,
}

pub fn measure(
    spec: &Spec,
    automaton: &Automaton,
    budget: &mut Budget,
    diagnostics: &mut Diagnostics,
) -> Option<LookAheads> {
    let (mut looks, mut is_sound) = (LookAheads::default(), true);
    let (mut seen, mut edges) = (FastSet::default(), None);
    for id in spec.rule_ids() {
        let (Some(look), Some(start)) = (spec.rule(id).look_ahead(), automaton.look_start(id))
        else {
            continue;
        };
        let fault = if !automaton.dfa.accepts(start).is_empty() {
            "matches the empty string, which follows everything; make it need a character"
        } else if start == StateId::DEAD && !look.eof {
            "matches nothing; correct it or remove it"
        } else {
            if seen.insert(start) {
                let edges = edges.get_or_insert_with(|| edges_before_verdicts(automaton));
                let states = dfa::reachable(edges, [start]);
                let spent = budget.spend(dfa::cost_of_search(edges, &states));
                diagnostics
                    .report(spent.map_err(|limit| blame(spec, Blowup { limit, rule: id })))?;
                looks.add(start, &states, edges);
            }
            continue;
        };
        diagnostics
            .error(look.place, format!("the look-ahead of `{}` {fault}", spec.rule(id).name));
        is_sound = false;
    }
    is_sound.then_some(looks)
}

/// The DFA's edges without those into accepting states, since a look-ahead stops at its first match.
fn edges_before_verdicts(automaton: &Automaton) -> Vec<Vec<StateId>> {
    let mut edges = automaton.successors.clone();
    let is_undecided = |state: &StateId| automaton.dfa.accepts(*state).is_empty();
    edges.iter_mut().for_each(|targets| targets.retain(is_undecided));
    edges
}

impl LookAheads {
    fn add(&mut self, start: StateId, states: &[StateId], edges: &[Vec<StateId>]) {
        if let Some(len) = dfa::longest_path(edges, states) {
            self.max_len = self.max_len.max(len + 1);
            return;
        }
        self.unbounded.insert(start);
        self.undecided.extend(states.iter().copied());
        self.looping.extend(dfa::after_cycles(edges, states));
    }
}
