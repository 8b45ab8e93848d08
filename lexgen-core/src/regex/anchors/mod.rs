//! Anchors and word boundaries, which no [`Regex`](super::Regex) has.
//!
//! The two front ends promise different things. In `lexer!` they stand at the ends of a rule, know
//! Unicode and may look behind the match, so they become the rule's context. In logos they stand
//! anywhere, know only ASCII and never look behind the match, so they are multiplied out. That takes
//! far more code, and stays out of the builds of `lexer!`'s users.

#[cfg(feature = "logos")]
pub mod anywhere;
pub mod at_ends;
