//! The `Checker` that every search in `warnings` works with: the lexer, one budget, and the warnings so far. `lib.rs`
//! and the toolkit make one for each lexer.

use crate::automaton::{Automaton, dead_rules};
use crate::diagnostic::Place;
use crate::id::RuleId;
use crate::limits::{Budget, LimitPassed, Limits};
use crate::regex::{Regex, RegexKind};
use crate::spec::Spec;
use crate::syntax::Lint;
use crate::term::Terms;

pub struct Warning {
    pub lint: Lint,
    pub place: Place,
    /// The cause and the fix.
    pub message: String,
}

pub struct Checker<'a> {
    pub(super) spec: &'a Spec,
    pub(super) automaton: &'a Automaton,
    pub(super) budget: Budget,
    pub warnings: Vec<Warning>,
}

impl<'a> Checker<'a> {
    pub fn new(spec: &'a Spec, automaton: &'a Automaton, limits: Limits) -> Checker<'a> {
        Checker { spec, automaton, budget: Budget::new(limits), warnings: Vec::new() }
    }

    pub(super) fn warn(&mut self, lint: Lint, place: Place, mut message: String) {
        if !self.spec.is_derived() {
            message +=
                &format!("; if it is meant, write `#[lexer(allow({}))]` above it", lint.name());
        }
        self.warnings.push(Warning { lint, place, message });
    }

    /// A shortest string that all of `parts` match, in quotes.
    pub(super) fn example(&mut self, parts: Vec<Regex>) -> Result<Option<String>, LimitPassed> {
        let encoding = self.spec.encoding();
        let mut terms = Terms::new(encoding, self.budget.limits());
        std::mem::swap(&mut terms.budget, &mut self.budget);
        let all = Regex::new(RegexKind::Both(parts));
        let chars = dead_rules::shortest_string(&all, RuleId(0), encoding, &mut terms);
        self.budget = terms.budget;
        Ok(chars.map_err(|blowup| blowup.limit)?.map(|chars| self.quoted(&chars)))
    }

    pub(super) fn quoted(&self, chars: &[u32]) -> String {
        self.spec.encoding().quote(&self.spec.encoding().encode(chars))
    }
}
