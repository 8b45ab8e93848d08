//! Takes anchors and word boundaries out of regexes, since a [`Regex`](super::Regex) has none. `spec` uses `at_ends`,
//! and `logos` uses `anywhere`.
//!
//! The two front ends promise different things. In `lexer!`, anchors stand at the ends of a rule, know Unicode and may
//! look behind the match, so they become conditions of the rule. In logos they stand anywhere, know only ASCII and
//! never look behind the match, so they are multiplied out. That takes far more code, which stays out of the builds of
//! `lexer!`'s users.

#[cfg(feature = "logos")]
pub mod anywhere;
pub mod at_ends;
