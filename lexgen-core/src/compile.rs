//! Runs the stages from `syntax` to `plan`.

use proc_macro2::{Span, TokenStream};

use crate::automaton::Automaton;
use crate::diagnostic::Diagnostics;
use crate::plan::Plan;
use crate::spec::Spec;
use crate::syntax;

/// A definition after every stage but the last.
pub struct Compiled {
    pub spec: Spec,
    pub automaton: Automaton,
    pub plan: Plan,
}

/// Returns nothing if there is no enum, and a lexer without rules after any other fault.
pub fn compile(
    definition: TokenStream,
    call: Span,
    diagnostics: &mut Diagnostics,
) -> Option<Compiled> {
    let mut spec = Spec::check(syntax::parse(definition, call, diagnostics)?, diagnostics);
    let automaton = Automaton::build(&spec, diagnostics).filter(|_| diagnostics.is_empty());
    let plan = automaton.as_ref().and_then(|automaton| Plan::new(&spec, automaton, diagnostics));
    if let (Some(automaton), Some(plan)) = (automaton, plan) {
        return Some(Compiled { spec, automaton, plan });
    }
    spec.forget_rules();
    let automaton = Automaton::build(&spec, diagnostics)?;
    let plan = Plan::new(&spec, &automaton, diagnostics)?;
    Some(Compiled { spec, automaton, plan })
}
