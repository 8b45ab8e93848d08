//! A fence: a rule that ends with a closer which repeats a part of its opening, as a raw string does.
//!
//! The rule's trigger is the opening alone. The run-time library searches for the closer. `Resolver::fence` makes a
//! `Fence`, and `emit::fences` writes it.

use super::Captures;
use super::captures::Capture;
use crate::regex::Regex;

#[derive(Clone)]
pub struct Fence {
    /// The pattern of the opening as written, with all its captures.
    pub opening: Regex,
    /// The text of the closer before, between and after its tags.
    pub literals: Vec<Vec<u8>>,
    /// The *tags*, which are the captures that the closer repeats, as indices into the captures of the opening.
    pub tags: Vec<usize>,
    /// Whether the rule ends in `capture_until`, which captures the text between opening and closer.
    pub captures_inside: bool,
    /// Whether the rule takes the rest of the input if there is no closer.
    pub or_eof: bool,
}

impl Fence {
    /// The captures of the opening that fill fields or become arguments, with their indices.
    pub fn passed_captures(&self) -> Vec<(usize, Capture)> {
        let all = Captures::listed(&self.opening).into_iter().enumerate();
        all.filter(|(index, _)| !self.tags.contains(index)).collect()
    }

    /// The captures of the rule: those passed from the opening, and then that of `capture_until`.
    pub fn captures(&self) -> Option<Captures> {
        let mut list: Vec<Capture> = self.passed_captures().into_iter().map(|it| it.1).collect();
        list.extend(self.captures_inside.then_some(Capture { name: None, is_optional: false }));
        (!list.is_empty()).then(|| Captures { regex: self.opening.clone(), list })
    }
}
