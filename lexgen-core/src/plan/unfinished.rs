//! Finds the rules whose errors can mean that the input ended too soon. `emit::tables` marks them for the run-time
//! library.
//!
//! They are the `eof` rules, the unclosed fences, and the `error` rules for something left open, whose match can still
//! grow into that of a token. A reserved word can grow into a name too, so growing alone is not enough: `Unfinished`
//! has the further conditions.

use crate::automaton::Automaton;
use crate::dfa::{reachable, reversed};
use crate::id::{RuleId, StateId};
use crate::spec::{Output, Spec, Trigger};

/// When an error of a rule says that more input should have come.
#[derive(Clone, Copy, Debug)]
pub enum Unfinished {
    Never,
    /// When the match reaches the end of the input. An `error` rule is of this kind if its match could go on over
    /// spaces.
    AtEnd,
    /// Always, because the rule wins only where a longer attempt has run into the end of the input, as `"/*"` does
    /// beside a rule for a whole comment.
    Always,
}

/// For each rule, when its error means that more input should have come.
pub fn rules(spec: &Spec, automaton: &Automaton) -> Vec<Unfinished> {
    let of_trigger = |is_eof| if is_eof { Unfinished::AtEnd } else { Unfinished::Never };
    let mut found: Vec<Unfinished> = spec
        .rules
        .iter()
        .map(|rule| of_trigger(matches!(rule.trigger, Trigger::Eof | Trigger::UnclosedFence)))
        .collect();
    let is_error = |rule: &RuleId| matches!(spec.rule(*rule).output, Output::Error(..));
    if !spec.rule_ids().any(|rule| is_error(&rule)) {
        return found;
    }
    let (dfa, predecessors) = (&automaton.dfa, reversed(&automaton.successors));
    let endings = dfa.states().filter(|&state| !dfa.accepts(state).iter().all(is_error));
    let mut may_stop = vec![false; found.len()];
    for state in stopping_early(spec, automaton, predecessors.clone()) {
        dfa.accepts(state).iter().for_each(|rule| may_stop[rule.index()] = true);
    }
    for state in reachable(&predecessors, endings) {
        for rule in dfa.accepts(state).iter().filter(|rule| is_error(rule)) {
            if !may_stop[rule.index()] {
                found[rule.index()] = Unfinished::Always;
            } else if dfa.step(state, u32::from(b' ')) == state {
                found[rule.index()] = Unfinished::AtEnd;
            }
        }
    }
    found
}

/// The states from which an attempt can stop inside the input, with no longer match on the way.
fn stopping_early(
    spec: &Spec,
    Automaton { dfa, .. }: &Automaton,
    mut predecessors: Vec<Vec<StateId>>,
) -> Vec<StateId> {
    let is_sure = |&rule: &RuleId| spec.rule(rule).look_ahead().is_none();
    for state in dfa.states().filter(|&state| dfa.accepts(state).iter().any(is_sure)) {
        predecessors[state.index()].clear();
    }
    let dying = dfa.states().filter(|&state| dfa.row(state).contains(&StateId::DEAD));
    reachable(&predecessors, dying)
}
