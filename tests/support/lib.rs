//! What the tests share: random grammars, what they mean, and one way to run any lexer.

#![doc(test(attr(deny(deprecated))))]

pub mod calls;
#[allow(deprecated, reason = "random rules have warnings")]
pub mod compiled;
pub mod contextual;
pub mod contextual_oracle;
pub mod cursor_calls;
pub mod cursor_model;
mod draw;
pub mod driven_cursor;
pub mod grammar;
mod grammar_text;
pub mod logos_enums;
mod matcher;
pub mod model;
pub mod oracle;
pub mod program;
mod program_text;
pub mod steps;
pub mod strategies;
pub mod subject;
pub mod ways;

/// Compiled random lexers, each with the seed of its grammar.
#[allow(deprecated, reason = "random rules have warnings")]
pub mod random {
    use crate::subject::Subject;

    include!(concat!(env!("OUT_DIR"), "/random.rs"));
    include!(concat!(env!("OUT_DIR"), "/contextual.rs"));
}

/// Makes tests of the examples in the manual that need the drop-in under the name `logos`.
#[cfg(doctest)]
#[doc = include_str!("../../docs/logos.md")]
#[doc = include_str!("../../docs/recipes.md")]
mod manual {}

#[doc(hidden)]
pub use lexgen;

/// An item as a name and a span. Every error item is named `error`.
pub type Seen = (String, std::ops::Range<usize>);
