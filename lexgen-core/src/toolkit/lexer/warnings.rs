//! [`Lexer::warnings`]: the likely mistakes in a lexer that has no faults, which `lexgen check` prints. The generator's
//! `warnings` stage finds most of them.

use std::ops::Range;

use super::Lexer;
use crate::automaton::dead_rules;
use crate::compile::Compiled;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::file::{Fault, Source};
use crate::limits::LimitPassed;
use crate::term::Terms;
use crate::warnings::{self, Checker};

/// Something that compiles, and probably gives other tokens than were meant.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Warning {
    /// The cause and the fix.
    pub message: String,
    /// The bytes that it is about, in the text that the lexer was read from.
    pub span: Range<usize>,
}

impl Lexer {
    /// The likely mistakes, in the order of the text. If a limit ends the search for them, that is
    /// a warning too.
    pub fn warnings(&self) -> Vec<Warning> {
        let Compiled { spec, automaton, .. } = &self.compiled;
        let (mut found, mut checker) =
            (Diagnostics::default(), Checker::new(spec, automaton, spec.options.limits));
        let searched =
            self.report_dead_rules(&mut found).and_then(|()| warnings::find(&mut checker));
        // A rule that is reported as dead needs no second warning that ends at the same place.
        let dead: Vec<_> = found.0.iter().map(|warning| warning.place.last.end()).collect();
        for warning in
            checker.warnings.into_iter().filter(|it| !dead.contains(&it.place.last.end()))
        {
            found.error(warning.place, warning.message);
        }
        found.0.extend(searched.err().map(|limit| self.unfinished(limit)));
        found.drop_repeats();
        let warning = |fault: &Fault| Warning {
            message: fault.message.clone(),
            span: fault.span.clone().unwrap_or_default(),
        };
        Source::of_file(&self.source).error(found).faults().iter().map(warning).collect()
    }

    /// Warns of dead rules under `allow_dead_rules`, where the macro says nothing. Without the option they are faults.
    fn report_dead_rules(&self, found: &mut Diagnostics) -> Result<(), LimitPassed> {
        let Compiled { spec, automaton, .. } = &self.compiled;
        if !spec.options.allow_dead_rules {
            return Ok(());
        }
        let mut terms = Terms::new(spec.encoding(), spec.options.limits);
        dead_rules::report(spec, automaton, &mut terms, "leave it if that is meant", found)
            .map_err(|blowup| blowup.limit)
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
