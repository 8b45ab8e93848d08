//! The generator behind `lexgen::lexer!`, as an ordinary library.
//!
//! | Feature | Adds |
//! |---|---|
//! | none | [`expand`], which is all that the macro needs |
//! | `generate` | `generate`: formatted Rust from a file with `lexer!`, for build scripts |
//! | `toolkit` | `toolkit`: regexes, NFAs, DFAs and lexers to look into |

#![forbid(unsafe_code)]

mod automaton;
mod dfa;
mod diagnostic;
mod emit;
#[cfg(feature = "generate")]
mod file;
mod format;
mod hash;
mod id;
mod limits;
mod plan;
mod regex;
mod spec;
mod syntax;
mod term;
#[cfg(feature = "toolkit")]
pub mod toolkit;

use proc_macro2::{Span, TokenStream};

use automaton::Automaton;
use diagnostic::Diagnostics;
#[cfg(feature = "generate")]
pub use file::{Error, Fault, generate, generate_file};
use plan::Plan;
use spec::Spec;

/// Expands the inside of a `lexer! { … }`. `library` is the path of the run-time library, such
/// as `::lexgen`.
///
/// Faults in the definition come back as `compile_error!` calls, beside an enum with no rules so
/// that the code which uses it raises no further errors.
pub fn expand(library: TokenStream, definition: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let compiled = compile(definition, Span::call_site(), &mut diagnostics);
    let mut output = diagnostics.into_compile_errors();
    output.extend(compiled.map(|compiled| {
        emit::lexer(&library, &compiled.spec, &compiled.automaton, &compiled.plan)
    }));
    output
}

/// A definition after every stage but the last.
struct Compiled {
    spec: Spec,
    automaton: Automaton,
    plan: Plan,
}

/// Returns nothing if there is no enum, and a lexer without rules after any other fault.
fn compile(definition: TokenStream, call: Span, diagnostics: &mut Diagnostics) -> Option<Compiled> {
    let mut spec = Spec::check(syntax::parse(definition, call, diagnostics)?, diagnostics);
    if let Some(automaton) = Automaton::build(&spec, diagnostics)
        && diagnostics.is_empty()
        && let Some(plan) = Plan::new(&spec, &automaton, diagnostics)
    {
        return Some(Compiled { spec, automaton, plan });
    }
    spec.forget_rules();
    let automaton = Automaton::build(&spec, diagnostics)?;
    let plan = Plan::new(&spec, &automaton, diagnostics)?;
    Some(Compiled { spec, automaton, plan })
}
