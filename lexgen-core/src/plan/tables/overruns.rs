//! Finds the states whose paths the run-time library remembers to keep failing attempts linear, and how many paths it
//! needs room for. `PackedDfa::new` uses both.
//!
//! An attempt *overruns* while it is in states that may fail to accept. Only an overrun through a
//! cycle of them can be of any length, and only those are remembered, as doomed paths.

use crate::automaton::Automaton;
use crate::dfa::{self, Dfa};
use crate::hash::FastSet;
use crate::id::{ClassId, StateId};
use crate::spec::Spec;

/// Room for the newest paths, and for those left ahead when the lexer goes back.
pub const SPARE_PATHS: usize = 4;
/// Room for this many paths is not worth the work of proving that fewer will do.
const FEW: usize = 32;
/// The most steps that `most_at_once` spends on lowering its bound.
const MAX_WORK: usize = 1_000_000;

pub struct Overruns {
    /// The states that an overrun can be in on or after a cycle.
    pub looping: Vec<StateId>,
    /// How many doomed paths a lexer needs room for.
    pub max_paths: usize,
}

impl Overruns {
    pub fn new(spec: &Spec, automaton: &Automaton) -> Overruns {
        let may_fail =
            |state: &StateId| *state != StateId::DEAD && automaton.final_rule(*state).is_none();
        let unsure: Vec<StateId> = automaton.token_states().into_iter().filter(may_fail).collect();
        let looping = dfa::after_cycles(&automaton.successors, &unsure);
        if looping.is_empty() {
            return Overruns { looping, max_paths: 0 };
        }
        let mut predecessors = dfa::reversed(&automaton.successors);
        predecessors.iter_mut().for_each(|sources| sources.retain(may_fail));
        let on_paths = dfa::reachable(&predecessors, looping.iter().copied());
        let max_paths = most_at_once(&automaton.dfa, on_paths, spec.modes.len());
        Overruns { looping, max_paths: max_paths + SPARE_PATHS }
    }
}

/// A bound on how many of `states` different attempts can be in at one offset.
///
/// Attempts that began more than `t` characters ago are in the image of all `states` under those
/// characters, and at most `t` for each mode began since. In a DFA that is large because it
/// remembers the last few characters, the images shrink quickly.
fn most_at_once(dfa: &Dfa, states: Vec<StateId>, modes: usize) -> usize {
    let mut is_member = vec![false; dfa.len()];
    states.iter().for_each(|state| is_member[state.index()] = true);
    let (mut bound, mut younger, mut work) = (states.len(), 0, 0);
    let mut images: FastSet<Vec<StateId>> = [states].into_iter().collect();
    while FEW + younger < bound {
        work += images.iter().map(Vec::len).sum::<usize>() * dfa.alphabet.len();
        if work > MAX_WORK {
            break;
        }
        let image = |states: &[StateId], class: usize| {
            let targets = states.iter().map(|&state| dfa.target(state, ClassId::new(class)));
            let mut image: Vec<_> = targets.filter(|target| is_member[target.index()]).collect();
            image.sort_unstable();
            image.dedup();
            image
        };
        images = images
            .iter()
            .flat_map(|states| (0..dfa.alphabet.len()).map(|class| image(states, class)))
            .filter(|image| image.len() > FEW)
            .collect();
        younger += modes;
        bound = bound.min(images.iter().map(Vec::len).max().unwrap_or(FEW) + younger);
    }
    bound
}
