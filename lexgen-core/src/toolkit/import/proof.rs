//! Decides whether two lexers give the same tokens on every input. `patterns.rs` checks each spelling of a rule with
//! it, and `mod.rs` the whole import.
//!
//! Longest match asks two things of a lexer: for each string, whether an attempt can read all of
//! it, and which rule wins on it before each next character. If two lexers agree on those, they cut
//! every input alike. A search of the pairs of states that one string leads to covers all strings.
//! Both lexers have one mode, and look ahead by at most one character.

use std::collections::BTreeMap;

use crate::automaton::Automaton;
use crate::diagnostic::Problem;
use crate::hash::FastSet;
use crate::id::{RuleId, StateId};
use crate::limits::Budget;
use crate::spec::Spec;

pub type Side<'a> = (&'a Spec, &'a Automaton);

struct Visit {
    states: [StateId; 2],
    /// The index of the visit before this one, and the character that led from there to here.
    came_from: Option<(usize, u32)>,
}

/// A shortest input on which the lexers `a` and `b` differ, as a Rust literal. `is_same` says whether a rule of `a`
/// corresponds to a rule of `b`.
pub fn difference(
    a: Side<'_>,
    b: Side<'_>,
    is_same: &dyn Fn(RuleId, RuleId) -> bool,
) -> Result<Option<String>, Problem> {
    let (chars, mut budget) = (chars_told_apart(a.1, b.1), Budget::new(a.0.options.limits));
    let starts = b.1.token_starts().iter().map(|&start| [a.1.token_starts()[0], start]);
    let mut seen: FastSet<[StateId; 2]> = starts.collect();
    let mut visits: Vec<Visit> =
        seen.iter().map(|&states| Visit { states, came_from: None }).collect();
    let mut index = 0;
    while let Some(&Visit { states: [in_a, in_b], .. }) = visits.get(index) {
        for &char in &chars {
            let states = [a.1.dfa.step(in_a, char), b.1.dfa.step(in_b, char)];
            let looks = looks_ahead(a, states[0]) || looks_ahead(b, states[1]);
            let nexts = if looks { &chars[..] } else { &[] };
            budget.spend(1 + nexts.len()).map_err(|limit| {
                Problem::new(limit, format!("the proof {limit}; raise `#[logos(max_work = …)]`"))
            })?;
            let differs = |&next: &Option<u32>| match (
                winner(a, states[0], char, next),
                winner(b, states[1], char, next),
            ) {
                (Some(of_a), Some(of_b)) => !is_same(of_a, of_b),
                (None, None) => (states[0] == StateId::DEAD) != (states[1] == StateId::DEAD),
                _ => true,
            };
            if let Some(next) =
                [None].into_iter().chain(nexts.iter().copied().map(Some)).find(differs)
            {
                let back =
                    std::iter::successors(Some((index, char)), |&(at, _)| visits[at].came_from);
                let mut input: Vec<u32> = next.into_iter().chain(back.map(|step| step.1)).collect();
                input.reverse();
                return Ok(Some(a.0.encoding().quote(&a.0.encoding().encode(&input))));
            } else if seen.insert(states) {
                visits.push(Visit { states, came_from: Some((index, char)) });
            }
        }
        index += 1;
    }
    Ok(None)
}

/// One character for each pair of a class of `a` and a class of `b` that overlap. Together they stand for all.
fn chars_told_apart(a: &Automaton, b: &Automaton) -> Vec<u32> {
    let [a, b] = [&a.dfa.alphabet, &b.dfa.alphabet];
    let firsts = a.runs.iter().chain(&b.runs).map(|run| run.0);
    let by_classes: BTreeMap<_, _> =
        firsts.map(|char| ((a.class_of(char), b.class_of(char)), char)).collect();
    by_classes.into_values().collect()
}

fn looks_ahead((spec, automaton): Side<'_>, state: StateId) -> bool {
    automaton.dfa.accepts(state).iter().any(|&rule| spec.rule(rule).look_ahead().is_some())
}

/// The rule that wins in `state`, between the characters `last` and `next`.
fn winner(
    (spec, automaton): Side<'_>,
    state: StateId,
    last: u32,
    next: Option<u32>,
) -> Option<RuleId> {
    let dfa = &automaton.dfa;
    dfa.accepts(state).iter().copied().find(|&rule| {
        spec.rule(rule).look_ahead().zip(automaton.look_start(rule)).is_none_or(|(look, start)| {
            let is_member = |char: u32| !dfa.accepts(dfa.step(start, char)).is_empty();
            next.map_or(look.eof, is_member) ^ look.negated ^ (look.is_boundary && is_member(last))
        })
    })
}

#[cfg(test)]
mod tests {
    use super::super::compiled;
    use super::*;

    fn differ_on(a: &str, b: &str) -> Option<String> {
        let lexer =
            |rules| compiled(&format!("enum T {{ {rules} }}"), &Default::default()).unwrap();
        let (a, b) = (lexer(a), lexer(b));
        let is_same = |x, y| a.spec.rule(x).name == b.spec.rule(y).name;
        difference((&a.spec, &a.automaton), (&b.spec, &b.automaton), &is_same).unwrap()
    }

    #[test]
    fn only_lexers_that_agree_pass() {
        let boundary = r#"A = re(r"a+(?-u:\b)")"#;
        for (a, b, input) in [
            ("A = 'a'+", "A = 'a' 'a'*", None),
            ("A = 'a'+", "A = 'a'{1,3}", Some(r#""aaaa""#)),
            ("A = \"ab\", B = 'a' any", "B = 'a' (any - 'b'), A = \"ab\"", None),
            ("A = \"ab\", B = 'a' any", "A = 'a' ('b' | 'c'), B = 'a' any", Some(r#""ac""#)),
            ("A = 'a' followed_by('b')", "A = 'a' followed_by('b' | 'c')", Some(r#""ac""#)),
            ("A = 'a' followed_by('b')", "A = 'a' followed_by('b' | eof)", Some(r#""a""#)),
            (boundary, r#"A = 'a'+ not_followed_by(re("[0-9A-Z_a-z]"))"#, None),
            (boundary, r#"A = 'a'+ not_followed_by(re("[0-9A-Za-z]"))"#, Some(r#""a_""#)),
        ] {
            assert_eq!(differ_on(a, b).as_deref(), input, "{a} against {b}");
        }
    }
}
