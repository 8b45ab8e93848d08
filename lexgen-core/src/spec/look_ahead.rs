//! What a rule asks of the input after its match. It is part of a rule's `Trigger`, and `automaton` gives it a start
//! state of its own.

use crate::diagnostic::Place;
use crate::regex::Regex;

#[derive(Clone)]
pub struct LookAhead {
    pub negated: bool,
    pub eof: bool,
    /// Whether this is a `\b` or `\B` at the end of the rule. The verdict is then inverted if the match ends in a
    /// character of `regex`.
    pub is_boundary: bool,
    pub regex: Regex,
    pub place: Place,
}
