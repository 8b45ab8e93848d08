//! What a rule asks of the input after its match.

use crate::diagnostic::Place;
use crate::regex::Regex;

#[derive(Clone)]
pub struct LookAhead {
    pub negated: bool,
    pub eof: bool,
    /// A closing `\b`: the verdict is turned round if the match ends in a character of `regex`.
    pub is_boundary: bool,
    pub regex: Regex,
    pub place: Place,
}
