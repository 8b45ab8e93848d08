//! Likely mistakes in a lexer that has no faults.

mod shadows;

use std::ops::Range;

use super::Lexer;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::file::{Fault, Source};
use crate::limits::LimitPassed;

/// Something that compiles, and probably gives other tokens than were meant.
#[derive(Clone, Debug)]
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
        let mut found = Diagnostics::default();
        if let Err(limit) = shadows::report(self, &mut found) {
            found.0.push(self.unfinished(limit));
        }
        let warning = |fault: &Fault| Warning {
            message: fault.message.clone(),
            span: fault.span.clone().unwrap_or_default(),
        };
        Source::of_file(&self.source).error(found).faults().iter().map(warning).collect()
    }

    fn unfinished(&self, limit: LimitPassed) -> Diagnostic {
        let name = &self.compiled.spec.header.name;
        let message = format!(
            "looking for mistakes in `{name}` {limit}, so some may be missed; raise \
             `#[lexer({} = …)]`",
            limit.option()
        );
        Diagnostic { place: name.span().into(), problem: message.into() }
    }
}
