//! The sizes, overlaps and long fallbacks of a [`Lexer`] that has no faults, which `lexgen check` prints.

use std::collections::BTreeMap;

use super::Lexer;
use crate::compile::Compiled;
use crate::dfa;
use crate::limits::Budget;
use crate::plan::scanner::View;
use crate::toolkit::{Result, RuleId, StateId};

/// How large a lexer is. Counts of states leave out the dead one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sizes {
    /// Rules as they are written, so that one for several modes counts once.
    pub rules: usize,
    /// Modes, `Main` included.
    pub modes: usize,
    /// Classes of characters that the rules tell apart.
    pub classes: usize,
    /// States of the minimal DFA over characters.
    pub states: usize,
    /// States of the table, which has more inside UTF-8 characters.
    pub table_states: usize,
    /// Bytes of the table.
    pub table_bytes: usize,
    /// States that are written out as code.
    pub code_states: usize,
    /// Keywords that are found by perfect hash.
    pub hashed_keywords: usize,
}

/// Two rules that match the same string.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Overlap {
    /// The earlier rule, which wins unless its look-ahead fails.
    pub winner: RuleId,
    /// The later rule.
    pub loser: RuleId,
    /// A shortest such string.
    pub example: Vec<u8>,
}

/// A rule whose attempt can run on for any distance and still fail.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LongFallback {
    /// The rule.
    pub rule: RuleId,
    /// A shortest input from which that can happen.
    pub example: Vec<u8>,
    /// The rule that then wins, or nothing if the item is an error.
    pub falls_back_to: Option<RuleId>,
}

impl Lexer {
    /// How large the lexer is.
    pub fn sizes(&self) -> Sizes {
        let Compiled { spec, automaton, plan } = &self.compiled;
        let scanners = || plan.mode_graphs.iter().flat_map(|mode| &mode.graphs);
        let tables = &plan.tables;
        Sizes {
            rules: spec.written_rules().count(),
            modes: spec.modes.len(),
            classes: automaton.dfa.alphabet.len(),
            states: automaton.dfa.len() - 1,
            table_states: tables.accepts.len() / 2 - 1,
            table_bytes: [
                &tables.classes[..],
                &tables.rows,
                &tables.edges,
                &tables.accepts,
                &tables.under_way,
            ]
            .iter()
            .map(|table| table.len())
            .sum(),
            code_states: scanners().map(|scanner| scanner.nodes.len()).sum(),
            hashed_keywords: scanners()
                .flat_map(|scanner| &scanner.keyword_tables)
                .map(|table| table.keywords.len())
                .sum(),
        }
    }

    /// Every pair of rules in one mode that match a string in common, in order. Rules that several
    /// modes share are paired once.
    ///
    /// # Errors
    ///
    /// If one of the lexer's limits is passed.
    pub fn overlaps(&self) -> Result<Vec<Overlap>> {
        let Compiled { spec, automaton, .. } = &self.compiled;
        let (dfa, mut budget) = (&automaton.all_matches, Budget::new(spec.options.limits));
        let paths = dfa.shortest_paths(&dfa.starts[..automaton.token_starts().len()]);
        let mut examples = BTreeMap::new();
        let written = |rule: RuleId| self.as_written(rule);
        for &state in &paths.nearest_first {
            let rules = dfa.accepts(state);
            budget.spend(rules.len() * rules.len())?;
            for (rank, &winner) in rules.iter().enumerate() {
                for &loser in rules[rank + 1..].iter().filter(|&&it| written(it) != written(winner))
                {
                    examples
                        .entry((written(winner), written(loser)))
                        .or_insert((winner, loser, state));
                }
            }
        }
        let overlap = |(winner, loser, state)| {
            let example = self.encoding().encode(&paths.to(state).0);
            budget.spend(example.len()).map(|()| Overlap { winner, loser, example })
        };
        examples.into_values().map(overlap).collect()
    }

    /// Where fallback can be long. Lexing stays linear there, but is slower after such a failure.
    pub fn long_fallbacks(&self) -> Vec<LongFallback> {
        let automaton = &self.compiled.automaton;
        let (dfa, view) = (&automaton.dfa, View::new(automaton));
        let paths = dfa.shortest_paths(automaton.token_starts());
        // Of the states from which an attempt may still fail, peel off those before and after all cycles.
        let mut cyclic: Vec<StateId> = paths
            .nearest_first
            .iter()
            .copied()
            .filter(|&state| automaton.final_rule(state).is_none())
            .collect();
        for edges in [&automaton.successors, &dfa::reversed(&automaton.successors)] {
            cyclic = dfa::after_cycles(edges, &cyclic);
        }
        let mut first_states = BTreeMap::new();
        cyclic.iter().filter_map(|&state| Some((view.topic(state)?, state))).for_each(
            |(rule, state)| _ = first_states.entry(self.as_written(rule)).or_insert((rule, state)),
        );
        let fallback = |(rule, state)| {
            let (chars, states) = paths.to(state);
            LongFallback {
                rule,
                example: self.encoding().encode(&chars),
                falls_back_to: states.iter().rev().find_map(|&state| automaton.final_rule(state)),
            }
        };
        first_states.into_values().map(fallback).collect()
    }
}
