//! Finds the rules that lose their shortest matches to an earlier, broader rule.
//!
//! One rule is broader than another if it matches more strings of the length in question. So a
//! keyword is not broader than names, nor are integers broader than numbers with an optional
//! fraction.

use std::collections::BTreeMap;

use crate::dfa::Dfa;
use crate::diagnostic::Diagnostics;
use crate::limits::Budget;
use crate::spec::{Rule, Spec};
use crate::toolkit::{Lexer, Result, RuleId, StateId};

/// By rule, how many strings of one length it matches. The numbers outgrow any integer.
type Counts = BTreeMap<RuleId, f64>;

/// Where the shortest matches of a rule end.
struct Shortest {
    len: usize,
    states: Vec<StateId>,
}

struct Shadow {
    winner: RuleId,
    example: Vec<u32>,
}

pub fn report(lexer: &Lexer, warnings: &mut Diagnostics) -> Result<()> {
    let spec = &lexer.compiled.spec;
    let (dfa, mut budget) = lexer.dfa_of_all_matches()?;
    let mut starts = dfa.starts.clone();
    starts.sort();
    starts.dedup();
    // A rule that loses only in some places, such as at the start of a line, is meant to.
    let mut shadows: BTreeMap<RuleId, Option<Shadow>> = BTreeMap::new();
    for start in starts {
        for (rule, shadow) in shadows_from(start, spec, &dfa, &mut budget)? {
            if shadow.is_none() || !shadows.contains_key(&rule) {
                shadows.insert(rule, shadow);
            }
        }
    }
    for (loser, shadow) in shadows {
        let Some(Shadow { winner, example }) = shadow.filter(|_| !spec.rule(loser).is_at_eof)
        else {
            continue;
        };
        let (winner, loser) = (spec.rule(winner), spec.rule(loser));
        let example = spec.encoding().quote(&spec.encoding().encode(&example));
        let message = format!(
            "`{}` loses its shortest matches, such as {example}, to the broader `{}` (line {}); \
             {} that rule, or take them out of its pattern",
            loser.name,
            winner.name,
            winner.name.span().start().line,
            spec.way_to_win()
        );
        warnings.error(loser.place, message);
    }
    Ok(())
}

/// Each rule that matches from `start`, with its shadow if it has one.
fn shadows_from(
    start: StateId,
    spec: &Spec,
    dfa: &Dfa,
    budget: &mut Budget,
) -> Result<Vec<(RuleId, Option<Shadow>)>> {
    let paths = dfa.shortest_paths(&[start]);
    budget.spend(dfa.len() / 32 + paths.nearest_first.len() * dfa.alphabet.len())?;
    let shortest = shortest_matches(start, &paths.nearest_first, dfa);
    let winner = |state: StateId, loser: RuleId| {
        let mut earlier = dfa.accepts(state).iter().copied().take_while(|&rule| rule != loser);
        let winner = earlier.find(|&rule| spec.rule(rule).look_ahead().is_none());
        winner.filter(|&winner| !do_the_same(spec.rule(winner), spec.rule(loser)))
    };
    let contested = shortest.iter().filter(|&(&rule, shortest)| {
        shortest.states.iter().any(|&state| winner(state, rule).is_some())
    });
    let max_len = contested.map(|(_, shortest)| shortest.len).max().unwrap_or(0);
    let counts = count_matches(start, max_len, dfa, budget)?;

    let shadow = |loser: RuleId, Shortest { len, states }: &Shortest| {
        let is_broader = |winner: &RuleId| counts[*len][winner] > counts[*len][&loser];
        let losses: Vec<(StateId, RuleId)> = states
            .iter()
            .filter_map(|&state| Some((state, winner(state, loser).filter(is_broader)?)))
            .collect();
        // Classes often share a character by design, as names and punctuation share `_`.
        let is_mistake = *len > 1 || losses.len() == states.len();
        let &(state, winner) = losses.first().filter(|_| is_mistake)?;
        Some(Shadow { winner, example: paths.to(state).0 })
    };
    Ok(shortest.iter().map(|(&rule, shortest)| (rule, shadow(rule, shortest))).collect())
}

/// Then it does not matter which of them wins.
fn do_the_same(one: &Rule, other: &Rule) -> bool {
    let is_plain = |rule: &Rule| !rule.has_effects() && rule.captures.is_none();
    one.output == other.output && is_plain(one) && is_plain(other)
}

fn shortest_matches(
    start: StateId,
    nearest_first: &[StateId],
    dfa: &Dfa,
) -> BTreeMap<RuleId, Shortest> {
    let (mut depths, mut shortest) = (BTreeMap::from([(start, 0)]), BTreeMap::new());
    for &state in nearest_first {
        let len = depths[&state];
        for &target in dfa.row(state) {
            depths.entry(target).or_insert(len + 1);
        }
        for &rule in dfa.accepts(state) {
            let known = shortest.entry(rule).or_insert(Shortest { len, states: Vec::new() });
            if known.len == len {
                known.states.push(state);
            }
        }
    }
    shortest
}

/// The counts for each length up to `max_len`.
fn count_matches(
    start: StateId,
    max_len: usize,
    dfa: &Dfa,
    budget: &mut Budget,
) -> Result<Vec<Counts>> {
    let mut class_sizes = vec![0.0; dfa.alphabet.len()];
    for &(low, high, class) in &dfa.alphabet.runs {
        class_sizes[class.index()] += f64::from(high - low + 1);
    }
    let mut strings_to = BTreeMap::from([(start, 1.0)]);
    let mut by_len = vec![Counts::new()];
    for _ in 0..max_len {
        let mut next = BTreeMap::new();
        for (state, strings) in strings_to {
            budget.spend(class_sizes.len() + dfa.accepts(state).len())?;
            for (&target, size) in dfa.row(state).iter().zip(&class_sizes) {
                if target != StateId::DEAD {
                    *next.entry(target).or_insert(0.0) += strings * size;
                }
            }
        }
        let mut counts = Counts::new();
        for (&state, strings) in &next {
            for &rule in dfa.accepts(state) {
                *counts.entry(rule).or_insert(0.0) += strings;
            }
        }
        by_len.push(counts);
        strings_to = next;
    }
    Ok(by_len)
}
