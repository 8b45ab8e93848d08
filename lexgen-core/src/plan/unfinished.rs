//! Finds the rules whose errors can mean that the input ended too soon.
//!
//! Those are the `eof` rules, and the `error` rules for something left open: their match can go on
//! over spaces, and can still become that of a token. A reserved word can do only the second.

use crate::automaton::Automaton;
use crate::dfa::{reachable, reversed};
use crate::gather::Gather;
use crate::id::{RuleId, StateId};
use crate::spec::{Output, Spec, Trigger};

/// By rule.
pub fn rules(spec: &Spec, automaton: &Automaton) -> Vec<bool> {
    let mut found: Vec<bool> =
        spec.rules.iter().map(|rule| matches!(rule.trigger, Trigger::Eof)).gather();
    let is_error = |rule: RuleId| matches!(spec.rule(rule).output, Output::Error(..));
    if !spec.rule_ids().any(is_error) {
        return found;
    }
    let dfa = &automaton.dfa;
    let gives_no_error = |&state: &StateId| dfa.accepts(state).iter().any(|&rule| !is_error(rule));
    let endings: Vec<StateId> = dfa.states().filter(gives_no_error).gather();
    for state in reachable(&reversed(&automaton.successors), endings.iter().copied()) {
        if dfa.step(state, u32::from(b' ')) == state {
            dfa.accepts(state).iter().for_each(|&rule| found[rule.index()] |= is_error(rule));
        }
    }
    found
}
