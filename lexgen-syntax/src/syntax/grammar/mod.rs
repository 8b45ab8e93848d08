//! The parser, from a whole call down to its patterns. `compile` in `lexgen-core` calls [`parse`], and the toolkit's
//! `Pattern::from_syntax` calls [`parse_pattern`].

mod definition;
mod fields;
mod pattern;
mod rule;

pub use definition::parse;
pub use pattern::{parse_alone as parse_pattern, too_deep};
