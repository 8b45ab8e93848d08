//! Likely mistakes in a lexer that has no faults.

mod narrowings;
mod numbers;
mod shadows;
mod strings;

use std::ops::Range;

use super::Lexer;
use crate::automaton::dead_rules;
use crate::compile::Compiled;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::file::{Fault, Source};
use crate::id::RuleId;
use crate::limits::{Budget, LimitPassed};
use crate::regex::{Encoding, Regex, RegexKind};
use crate::term::Terms;

/// Something that compiles, and probably gives other tokens than were meant.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Warning {
    /// The cause and the fix.
    pub message: String,
    /// The bytes that it is about, in the text that the lexer was read from.
    pub span: Range<usize>,
}

/// Finds the strings that show a mistake, all within one budget.
struct Examples {
    encoding: Encoding,
    budget: Budget,
}

impl Examples {
    /// A shortest string that all of `parts` match, in quotes.
    fn of(&mut self, parts: Vec<Regex>) -> Result<Option<String>, LimitPassed> {
        let mut terms = Terms::new(self.encoding, self.budget.limits());
        std::mem::swap(&mut terms.budget, &mut self.budget);
        let all = Regex::new(RegexKind::Both(parts));
        let chars = dead_rules::shortest_string(&all, RuleId(0), self.encoding, &mut terms);
        self.budget = terms.budget;
        let chars = chars.map_err(|blowup| blowup.limit)?;
        Ok(chars.map(|chars| self.encoding.quote(&self.encoding.encode(&chars))))
    }
}

impl Lexer {
    /// The likely mistakes, in the order of the text. If a limit ends the search for them, that is
    /// a warning too.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut found = Diagnostics::default();
        if let Err(limit) =
            self.report_losers(&mut found).and_then(|()| self.report_patterns(&mut found))
        {
            found.0.push(self.unfinished(limit));
        }
        strings::report(&self.compiled.spec.outline, &mut found);
        let warning = |fault: &Fault| Warning {
            message: fault.message.clone(),
            span: fault.span.clone().unwrap_or_default(),
        };
        Source::of_file(&self.source).error(found).faults().iter().map(warning).collect()
    }

    fn report_patterns(&self, found: &mut Diagnostics) -> Result<(), LimitPassed> {
        let spec = &self.compiled.spec;
        let mut examples =
            Examples { encoding: spec.encoding(), budget: Budget::new(spec.options.limits) };
        narrowings::report(spec, &mut examples, found)?;
        numbers::report(spec, &mut examples, found)
    }

    fn report_losers(&self, found: &mut Diagnostics) -> Result<(), LimitPassed> {
        let Compiled { spec, automaton, .. } = &self.compiled;
        if spec.options.allow_dead_rules {
            let mut terms = Terms::new(spec.encoding(), spec.options.limits);
            dead_rules::report(spec, automaton, &mut terms, "leave it if that is meant", found)
                .map_err(|blowup| blowup.limit)?;
        }
        // That a dead rule loses its shortest matches goes without saying.
        let dead: Vec<_> = found.0.iter().map(|warning| warning.place.key()).collect();
        let mut shadowed = Diagnostics::default();
        shadows::report(self, &mut shadowed)?;
        shadowed.drop_repeats();
        found
            .0
            .extend(shadowed.0.into_iter().filter(|warning| !dead.contains(&warning.place.key())));
        Ok(())
    }

    fn unfinished(&self, limit: LimitPassed) -> Diagnostic {
        let name = &self.compiled.spec.header.name;
        let message = format!(
            "looking for mistakes in `{name}` {limit}, so some may be missed; raise \
             `#[{}({} = …)]`",
            self.compiled.spec.attribute(),
            limit.option()
        );
        Diagnostic { place: name.span().into(), problem: message.into() }
    }
}
