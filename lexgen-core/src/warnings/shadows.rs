//! Finds the rules that lose their shortest matches to an earlier, broader rule. `warnings::find` runs this for
//! `Lint::Shadowed`.
//!
//! One rule is broader than another if it matches more strings of the length in question. So a
//! keyword is not broader than names, nor are integers broader than numbers with an optional
//! fraction.

use super::Checker;
use crate::dfa::{self, Dfa};
use crate::id::{RuleId, StateId};
use crate::limits::LimitPassed;
use crate::spec::Rule;
use crate::syntax::Lint;

/// How a rule fares on its shortest matches.
#[derive(Clone, Copy)]
enum Verdict {
    Unseen,
    Fine,
    /// The start state, the state in which the rule loses, and the rule that wins there.
    Shadowed(StateId, StateId, RuleId),
}

pub fn report(checker: &mut Checker<'_>) -> Result<(), LimitPassed> {
    let (spec, automaton) = (checker.spec, checker.automaton);
    let dfa = &automaton.all_matches;
    let (successors, mut verdicts) = (dfa.successors(), vec![Verdict::Unseen; spec.rules.len()]);
    let mut starts = dfa.starts[..automaton.token_starts().len()].to_vec();
    starts.sort_unstable();
    starts.dedup();
    for start in starts {
        judge(checker, start, &successors, &mut verdicts)?;
    }
    for id in spec.rule_ids() {
        let (loser, Verdict::Shadowed(start, state, winner)) =
            (spec.rule(id), verdicts[id.index()])
        else {
            continue;
        };
        // That a dead rule loses its shortest matches goes without saying.
        let is_alive = automaton.dfa.accepts.iter().any(|rules| rules.contains(&id));
        if is_alive && !loser.is_at_eof && !loser.allowed.has(Lint::Shadowed) {
            checker.budget.spend(dfa.targets.len())?;
            let example = checker.quoted(&dfa.shortest_paths(&[start]).to(state).0);
            let message = format!(
                "`{}` loses its shortest matches, such as {example}, to the broader `{}`; {} that rule, or take \
                 them out of its pattern",
                loser.name,
                spec.rule(winner).text,
                spec.advice_to_win()
            );
            checker.warn(Lint::Shadowed, loser.place, message);
        }
    }
    Ok(())
}

/// Updates the verdict of each rule that matches from `start`. A rule that loses only from some starts, such as at the
/// start of a line, is taken to be meant that way.
fn judge(
    checker: &mut Checker<'_>,
    start: StateId,
    successors: &[Vec<StateId>],
    verdicts: &mut [Verdict],
) -> Result<(), LimitPassed> {
    let (spec, dfa) = (checker.spec, &checker.automaton.all_matches);
    let states = dfa::reachable(successors, [start]);
    checker.budget.spend(spec.rules.len() + dfa::cost_of_search(successors, &states))?;
    // The distance of each state from `start`, and for each rule the nearest states that accept it.
    let (mut depths, mut nearest) =
        (vec![usize::MAX; dfa.len()], vec![Vec::new(); spec.rules.len()]);
    depths[start.index()] = 0;
    for state in states {
        let depth = depths[state.index()];
        for target in &successors[state.index()] {
            depths[target.index()] = depths[target.index()].min(depth + 1);
        }
        for rule in dfa.accepts(state) {
            let known: &mut Vec<StateId> = &mut nearest[rule.index()];
            known.extend(
                known.first().is_none_or(|first| depths[first.index()] == depth).then_some(state),
            );
        }
    }
    for (loser, ends) in spec.rule_ids().zip(&nearest).filter(|it| !it.1.is_empty()) {
        let (len, mut counts) = (depths[ends[0].index()], Vec::new());
        let (mut first_loss, mut losses) = (None, 0);
        for &state in ends {
            let mut earlier = dfa.accepts(state).iter().take_while(|&&rule| rule != loser);
            let Some(&winner) = earlier.find(|&&rule| spec.rule(rule).look_ahead().is_none())
            else {
                continue;
            };
            if counts.is_empty() {
                counts = count_matches(checker, dfa, start, len)?;
            }
            if counts[winner.index()] > counts[loser.index()]
                && !do_the_same(spec.rule(winner), spec.rule(loser))
            {
                first_loss.get_or_insert(Verdict::Shadowed(start, state, winner));
                losses += 1;
            }
        }
        // Classes often share a character by design, as names and punctuation share `_`.
        let verdict =
            first_loss.filter(|_| len > 1 || losses == ends.len()).unwrap_or(Verdict::Fine);
        if let (Verdict::Unseen, _) | (_, Verdict::Fine) = (verdicts[loser.index()], verdict) {
            verdicts[loser.index()] = verdict;
        }
    }
    Ok(())
}

/// Whether two rules give the same item and have no effects, so that it does not matter which wins.
fn do_the_same(one: &Rule, other: &Rule) -> bool {
    let is_plain = |rule: &Rule| !rule.has_effects() && rule.captures.is_none();
    one.output == other.output && is_plain(one) && is_plain(other)
}

/// For each rule, how many strings of `len` characters it matches. The counts are floats, since they outgrow any
/// integer.
fn count_matches(
    checker: &mut Checker<'_>,
    dfa: &Dfa,
    start: StateId,
    len: usize,
) -> Result<Vec<f64>, LimitPassed> {
    let mut class_sizes = vec![0.0; dfa.alphabet.len()];
    for &(low, high, class) in &dfa.alphabet.runs {
        class_sizes[class.index()] += f64::from(high - low + 1);
    }
    let mut strings_to = vec![0.0; dfa.len()];
    strings_to[start.index()] = 1.0;
    for _ in 0..len {
        let before = std::mem::replace(&mut strings_to, vec![0.0; dfa.len()]);
        checker.budget.spend(dfa.len())?;
        for state in
            dfa.states().filter(|&state| state != StateId::DEAD && before[state.index()] > 0.0)
        {
            checker.budget.spend(class_sizes.len())?;
            for (class, target) in dfa.row(state).iter().enumerate() {
                strings_to[target.index()] += before[state.index()] * class_sizes[class];
            }
        }
    }
    let mut counts = vec![0.0; checker.spec.rules.len()];
    for state in dfa.states() {
        for rule in dfa.accepts(state) {
            counts[rule.index()] += strings_to[state.index()];
        }
    }
    Ok(counts)
}
