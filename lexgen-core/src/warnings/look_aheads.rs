//! Finds a `not_followed_by` that only makes its rule match less: digits that no letter may follow take `64` of
//! `640px`. `warnings::find` runs it for `Lint::CutShort`.
//!
//! The search tries a match of the rule, one more character that the rule takes too, and then what must not follow. The
//! whole lexer runs on that, so there is no warning if another rule takes it.

use super::Checker;
use crate::id::{RuleId, StateId};
use crate::limits::LimitPassed;
use crate::syntax::Lint;

pub fn report(checker: &mut Checker<'_>) -> Result<(), LimitPassed> {
    let (spec, automaton) = (checker.spec, checker.automaton);
    let dfa = &automaton.dfa;
    for id in spec.written_rules() {
        let rule = spec.rule(id);
        let is_checked = rule.look_ahead().is_some_and(|look| look.negated && !look.is_boundary);
        let Some(look) =
            automaton.look_start(id).filter(|_| is_checked && !rule.allowed.has(Lint::CutShort))
        else {
            continue;
        };
        checker.budget.spend(dfa.targets.len())?;
        let start = automaton.start(rule.mode, spec.contexts.at_start);
        let (paths, forbidden) =
            (dfa.shortest_paths(&[start]), dfa.shortest_match(look).unwrap_or_default());
        let (chars, accepts) =
            (dfa.alphabet.examples(), |state: StateId| dfa.accepts(state).contains(&id));
        for &state in paths.nearest_first.iter().filter(|&&state| accepts(state)) {
            let goes_on = |class| {
                accepts(dfa.target(state, class)) && dfa.accepts(dfa.target(look, class)).is_empty()
            };
            let Some(&(_, char)) = chars.iter().find(|example| goes_on(example.0)) else {
                continue;
            };
            let cut = paths.to(state).0;
            let input = [&cut[..], &[char], &forbidden].concat();
            checker.budget.spend(input.len() * input.len())?;
            if first_match(checker, start, &input) == Some((id, cut.len())) {
                let (name, input, cut) = (&rule.name, checker.quoted(&input), checker.quoted(&cut));
                let message = format!(
                    "where its look-ahead fails, `{name}` falls back into its own match, so it takes {cut} of {input}; \
                     add what it can go on with to `not_followed_by`, or give such text an `error` rule"
                );
                checker.warn(Lint::CutShort, rule.place, message);
                break;
            }
        }
    }
    Ok(())
}

/// The rule that wins on `input` from `state`, and its length in characters.
fn first_match(
    checker: &Checker<'_>,
    mut state: StateId,
    input: &[u32],
) -> Option<(RuleId, usize)> {
    let (dfa, mut best) = (&checker.automaton.dfa, None);
    for len in 1..=input.len() {
        state = dfa.step(state, input[len - 1]);
        let holds = |rule: &&RuleId| {
            let (Some(look), Some(mut state)) =
                (checker.spec.rule(**rule).look_ahead(), checker.automaton.look_start(**rule))
            else {
                return true;
            };
            let mut follows = look.eof && len == input.len();
            for &char in &input[len..] {
                state = dfa.step(state, char);
                follows |= !dfa.accepts(state).is_empty();
            }
            look.is_boundary || follows != look.negated
        };
        best = dfa.accepts(state).iter().find(holds).map(|&rule| (rule, len)).or(best);
    }
    best
}
