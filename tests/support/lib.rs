//! What the tests share: random grammars, the oracle, and one way to run any lexer.

pub mod grammar;
pub mod oracle;
pub mod strategies;
pub mod subject;

#[doc(hidden)]
pub use lexgen;

/// An item as a name and a span. Every error item is named `error`.
pub type Seen = (String, std::ops::Range<usize>);
