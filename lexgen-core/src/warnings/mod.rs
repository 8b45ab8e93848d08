//! Finds the likely mistakes in a lexer that has no faults. The macro and `lexgen check` show them.

mod checker;
mod look_aheads;
mod narrowings;
mod negations;
mod payloads;
mod shadows;
mod strings;

pub use checker::{Checker, Warning};

use crate::limits::LimitPassed;

/// Adds the warnings to `checker`, until its budget runs out.
pub fn find(checker: &mut Checker<'_>) -> Result<(), LimitPassed> {
    strings::report(checker);
    negations::report(checker);
    shadows::report(checker)?;
    look_aheads::report(checker)?;
    narrowings::report(checker)?;
    payloads::report(checker)
}
