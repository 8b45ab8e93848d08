//! Finds the rules of a `#[derive(Logos)]` that match the same input with the same priority. `Automaton::build` runs
//! the check before it drops the losing rules.

use std::collections::BTreeMap;

use crate::dfa::Dfa;
use crate::diagnostic::Diagnostics;
use crate::id::RuleId;
use crate::regex::RegexKind;
use crate::regex::anywhere::SIDES;
use crate::spec::Spec;

/// The most ties that are reported. One rule of a low priority can tie with hundreds.
const MAX_REPORTS: usize = 20;

/// Reports each tie with a shortest example. The states of `dfa` must still accept the losing rules.
pub fn check(spec: &Spec, dfa: &Dfa, diagnostics: &mut Diagnostics) {
    let Some(priorities) = &spec.priorities else { return };
    let ties_in = |state| {
        SIDES.into_iter().filter_map(move |next| {
            let holding = dfa.accepts(state).iter().filter(|&&rule| holds(spec, rule, next));
            let mut written = holding.map(|&rule| spec.rule(rule).original);
            let best = written.next()?;
            let rival = written.find(|&rule| rule != best)?;
            (priorities[best.index()] == priorities[rival.index()]).then_some((best, rival))
        })
    };
    if dfa.states().all(|state| dfa.accepts(state).len() < 2 || ties_in(state).next().is_none()) {
        return;
    }
    let paths = dfa.shortest_paths(&dfa.starts);
    let mut ties = BTreeMap::new();
    for &state in &paths.nearest_first {
        ties_in(state).for_each(|pair| _ = ties.entry(pair).or_insert(state));
    }
    for ((first, second), state) in ties.into_iter().take(MAX_REPORTS) {
        let example = spec.encoding().quote(&spec.encoding().encode(&paths.to(state).0));
        let priority = priorities[first.index()];
        let message = format!(
            "`{}` and `{}` both match {example}, with the same priority of {priority}; add \
             `priority = {}` to the one that should win",
            spec.rule(first).text,
            spec.rule(second).text,
            priority.saturating_add(1)
        );
        diagnostics.error(spec.rule(second).place, message);
    }
}

/// Whether the rule's look-ahead, if it has one, holds before the character `next`. `None` is the end of the input.
fn holds(spec: &Spec, rule: RuleId, next: Option<u8>) -> bool {
    spec.rule(rule).look_ahead().is_none_or(|look| match (next, look.regex.kind()) {
        (Some(next), RegexKind::Set(set)) => set.contains(next.into()),
        _ => look.eof,
    })
}
