//! Finds the rules that win on no input, and reports each with an example that another rule takes. `Automaton::build`
//! makes errors of them, and the toolkit warnings.

use super::{Automaton, blame, in_context};
use crate::dfa::{Blowup, Dfa};
use crate::diagnostic::Diagnostics;
use crate::hash::FastSet;
use crate::id::{ClassId, ContextId, RuleId, StateId};
use crate::limits::{Budget, LimitPassed};
use crate::regex::{Encoding, Regex};
use crate::spec::{Spec, Trigger};
use crate::term::Terms;

/// The most dead rules that are reported. Each example takes a DFA of its own, and one misplaced rule can kill
/// hundreds.
const MAX_REPORTS: usize = 20;

pub fn check(spec: &Spec, automaton: &Automaton, terms: &mut Terms, diagnostics: &mut Diagnostics) {
    if !spec.options.allow_dead_rules {
        let otherwise = "permit it with `#[lexer(allow_dead_rules)]`";
        let reported = report(spec, automaton, terms, otherwise, diagnostics);
        diagnostics.report(reported.map_err(|blowup| blame(spec, blowup)));
    }
}

/// Reports the dead rules, whatever `allow_dead_rules` says. `otherwise` is the last fix that each message offers.
pub fn report(
    spec: &Spec,
    automaton: &Automaton,
    terms: &mut Terms,
    otherwise: &str,
    diagnostics: &mut Diagnostics,
) -> Result<(), Blowup> {
    let mut wins = vec![false; spec.rules.len()];
    for state in automaton.token_states() {
        for (rank, &rule) in automaton.dfa.accepts(state).iter().enumerate() {
            if !wins[rule.index()] {
                wins[rule.index()] = can_win(spec, automaton, state, rank, &mut terms.budget)
                    .map_err(|limit| Blowup { limit, rule })?;
            }
        }
    }
    let is_dead = |&id: &RuleId| spec.copies(id).all(|copy| !wins[copy.index()]);
    for id in spec.written_rules().filter(is_dead).take(MAX_REPORTS) {
        let rule = spec.rule(id);
        let Trigger::Pattern { regex, .. } = &rule.trigger else { continue };
        let term = terms.lower(regex).map_err(|limit| Blowup { limit, rule: id })?;
        if terms.nullable(term) {
            continue;
        }
        let cause = match shortest_match(spec, id, terms)? {
            Some((context, example)) => {
                who_takes(spec, automaton, id, automaton.start(rule.mode, context), &example)
            }
            None => "it matches nothing; correct its pattern".to_owned(),
        };
        diagnostics
            .error(rule.place, format!("`{}` can never win: {cause}, or {otherwise}", rule.name));
    }
    Ok(())
}

/// A shortest match of the rule in the first context where it has one.
fn shortest_match(
    spec: &Spec,
    id: RuleId,
    terms: &mut Terms,
) -> Result<Option<(ContextId, Vec<u32>)>, Blowup> {
    for context in spec.contexts.ids() {
        let Some(regex) = in_context(spec, spec.rule(id), context) else { continue };
        if let Some(example) = shortest_string(&regex, id, spec.encoding(), terms)? {
            return Ok(Some((context, example)));
        }
    }
    Ok(None)
}

/// A shortest string that `regex` matches. If a limit is passed, `rule` is blamed.
pub fn shortest_string(
    regex: &Regex,
    rule: RuleId,
    encoding: Encoding,
    terms: &mut Terms,
) -> Result<Option<Vec<u32>>, Blowup> {
    let term = terms.lower(regex).map_err(|limit| Blowup { limit, rule })?;
    let alone = Dfa::by_derivatives(terms, encoding, &[vec![(rule, term)]])?;
    Ok(alone.shortest_match(alone.starts[0]))
}

fn who_takes(
    spec: &Spec,
    automaton: &Automaton,
    loser: RuleId,
    start: StateId,
    example: &[u32],
) -> String {
    let (mut state, mut fence) = (start, None);
    for &char in example {
        state = automaton.dfa.step(state, char);
        fence = automaton.opened_fence(state).or(fence);
    }
    let example = spec.encoding().quote(&spec.encoding().encode(example));
    let fix = spec.advice_to_win();
    if let Some(fence) = fence.filter(|_| spec.rule(loser).fence().is_none()) {
        let fence = &spec.rule(fence).text;
        return format!(
            "{example} opens the fence `{fence}`, which wins over any other rule; remove it"
        );
    }
    match automaton
        .dfa
        .accepts(state)
        .iter()
        .rfind(|&&rule| rule < loser)
        .map(|&rule| spec.rule(rule))
    {
        Some(winner)
            if winner.name == "skip"
                || winner.name == "error"
                || winner.name == spec.rule(loser).name =>
        {
            format!("`{}` takes {example}; {fix} that rule, remove it", winner.text)
        }
        Some(winner) => {
            format!("`{0}` takes {example}; {fix} `{0}`, remove it", winner.name)
        }
        None => format!(
            "wherever its look-ahead holds after {example}, a longer match follows; change the \
             look-ahead"
        ),
    }
}

/// The progress of one rule's look-ahead over the input after a match.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Look {
    At(StateId),
    Matched,
}

/// Whether some input after `state` makes the accepted rule of this `rank` win: its look-ahead
/// holds, those of the better rules do not, and no longer match is certain.
fn can_win(
    spec: &Spec,
    automaton: &Automaton,
    state: StateId,
    rank: usize,
    budget: &mut Budget,
) -> Result<bool, LimitPassed> {
    let dfa = &automaton.dfa;
    let rules = &dfa.accepts(state)[..=rank];
    budget.spend(rank)?;
    let conditions: Vec<_> = rules
        .iter()
        .filter_map(|&rule| {
            // Whether a word boundary holds depends on the path to `state`, so it is given the benefit of the doubt.
            let look = spec.rule(rule).look_ahead().filter(|look| !look.is_boundary)?;
            Some((rule, look, automaton.look_start(rule)?))
        })
        .collect();
    let wins_if_input_ends = |looks: &[Look], is_at_once: bool| {
        conditions.iter().zip(looks).all(|(&(rule, condition, _), &look)| {
            let holds = (look == Look::Matched || is_at_once && condition.eof) != condition.negated;
            holds == (rule == rules[rank])
        })
    };
    let first: Vec<Look> = conditions.iter().map(|&(.., start)| Look::At(start)).collect();
    if wins_if_input_ends(&first, true) {
        return Ok(true);
    }
    let (mut pending, mut seen) = (vec![(state, first)], FastSet::default());
    while let Some((state, looks)) = pending.pop() {
        for class in (0..dfa.alphabet.len()).map(ClassId::new) {
            budget.spend(8 + looks.len())?;
            let step = |look: &Look| match *look {
                Look::At(state) if dfa.accepts(dfa.target(state, class)).is_empty() => {
                    Look::At(dfa.target(state, class))
                }
                _ => Look::Matched,
            };
            let next = (dfa.target(state, class), looks.iter().map(step).collect::<Vec<_>>());
            if automaton.final_rule(next.0).is_some() || !seen.insert(next.clone()) {
                continue;
            }
            if wins_if_input_ends(&next.1, false) {
                return Ok(true);
            }
            if next.1.iter().any(|&look| matches!(look, Look::At(state) if state != StateId::DEAD))
            {
                pending.push(next);
            }
        }
    }
    Ok(false)
}
