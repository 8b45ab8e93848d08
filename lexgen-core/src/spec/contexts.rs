//! Sorts the characters that can come before a match into kinds. `Spec::check` finds them, and `automaton` makes start
//! states for them.
//!
//! The characters that no rule's condition tells apart form a *context*, and each mode has a start
//! state for each context. So looking behind costs nothing once a match is under way.

use super::look_behind::LookBehind;
use super::{Rule, Trigger};
use crate::dfa::Alphabet;
use crate::diagnostic::{FaultKind, Problem, Result, fail};
use crate::format::NO_CHAR;
use crate::id::ContextId;
use crate::limits::{Budget, LimitPassed, Limits};
use crate::regex::Encoding;
use crate::syntax::LineEnds;

/// Contexts are one byte at run time.
const MAX_CONTEXTS: usize = 255;

pub struct Contexts {
    /// For each context, one of its characters, or `None` for the start of the input.
    pub examples: Vec<Option<u32>>,
    /// Sorted runs, each as its first character and its context. They cover every character, and in text [`NO_CHAR`].
    pub runs: Vec<(u32, ContextId)>,
    pub at_start: ContextId,
    /// Whether these are the contexts of [`Contexts::of_lines`], which the run-time library knows without a table.
    pub are_of_lines: bool,
}

impl Contexts {
    /// The two default contexts: within a line, and at the start of one.
    pub fn of_lines() -> Contexts {
        let (within, at_start) = (ContextId(0), ContextId(1));
        Contexts {
            examples: vec![Some(0), None],
            runs: vec![(0, within), (0x0A, at_start), (0x0B, within)],
            at_start,
            are_of_lines: true,
        }
    }

    pub fn new(rules: &[Rule], encoding: Encoding, limits: Limits) -> Result<Contexts> {
        let line_start = LookBehind::line_start(LineEnds::Lf, encoding);
        let is_special = |rule: &&Rule| rule.behind().iter().any(|behind| *behind != line_start);
        let Some(last) = rules.iter().rfind(is_special) else { return Ok(Contexts::of_lines()) };
        let conditions: Vec<&LookBehind> = rules.iter().flat_map(Rule::behind).collect();
        let problem = match Contexts::told_apart(&conditions, encoding, &mut Budget::new(limits)) {
            Ok(contexts) if contexts.examples.len() <= MAX_CONTEXTS => return Ok(contexts),
            Ok(_) => Problem::new(
                FaultKind::Ceiling,
                format!(
                    "the rules tell more than {MAX_CONTEXTS} kinds of character before a match \
                     apart; let some share a class"
                ),
            ),
            Err(limit) => Problem::new(
                limit,
                format!("looking behind {limit}; simplify it or raise `{}`", limit.option()),
            ),
        };
        fail(last.place, problem)
    }

    fn told_apart(
        conditions: &[&LookBehind],
        encoding: Encoding,
        budget: &mut Budget,
    ) -> std::result::Result<Contexts, LimitPassed> {
        let mut distinct: Vec<&LookBehind> = Vec::new();
        for condition in conditions {
            budget.spend(distinct.len())?;
            distinct.extend((!distinct.contains(condition)).then_some(condition));
        }
        let sets = distinct.iter().flat_map(|behind| &behind.cases).map(|case| &case.0);
        let alphabet = Alphabet::new(encoding, sets, budget)?;
        let mut examples: Vec<_> = alphabet.first_members().iter().copied().map(Some).collect();
        budget.spend(examples.len() * distinct.len())?;
        let mut context_like = |wanted: Option<u32>, most: usize| {
            let is_like = |&before: &Option<u32>| {
                distinct.iter().all(|it| it.first_after(before) == it.first_after(wanted))
            };
            let index = examples.iter().position(is_like).or_else(|| {
                (examples.len() < most).then(|| examples.push(wanted))?;
                Some(examples.len() - 1)
            });
            index.map(ContextId::new)
        };
        let at_start = context_like(None, usize::MAX).unwrap_or(ContextId(0));
        let mut runs: Vec<_> =
            alphabet.runs.iter().map(|run| (run.0, ContextId::new(run.2.index()))).collect();
        if encoding == Encoding::Text {
            runs.push((NO_CHAR, context_like(Some(NO_CHAR), MAX_CONTEXTS).unwrap_or(at_start)));
        }
        Ok(Contexts { examples, runs, at_start, are_of_lines: false })
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = ContextId> + use<> {
        (0..self.examples.len()).map(ContextId::new)
    }

    /// The context after the character `before`, or at the start of the input.
    pub fn after(&self, before: Option<u32>) -> ContextId {
        before.map_or(self.at_start, |char| {
            self.runs[self.runs.partition_point(|run| run.0 <= char) - 1].1
        })
    }
}

impl Rule {
    pub fn behind(&self) -> &[LookBehind] {
        match &self.trigger {
            Trigger::Pattern { behind, .. } => behind,
            _ => &[],
        }
    }
}
