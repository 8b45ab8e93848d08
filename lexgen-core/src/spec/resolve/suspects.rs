//! The parts of patterns that may be mistakes. `Resolver` keeps them as they were written, for the stage `warnings`.

use crate::diagnostic::Place;
use crate::regex::Regex;
use crate::syntax::{Pattern, PatternKind, Text};

/// The parts that `warnings` looks at. A part is left out if its rule or `let` allows the warning.
#[derive(Default)]
pub struct Suspects {
    pub literals: Vec<Text>,
    pub narrowings: Vec<Narrowing>,
    /// The body of each repeat that has no greatest count.
    pub repeated: Vec<(Place, Regex)>,
}

/// A pattern, and those that are joined to it by `-` and `&`.
pub struct Narrowing {
    pub first: Regex,
    pub steps: Vec<Step>,
}

pub struct Step {
    pub place: Place,
    pub operator: char,
    /// The operand of `&`, or the complement of the operand of `-`.
    pub regex: Regex,
    /// The pattern with parentheses around the operator's nearest neighbours, if that groups it differently.
    pub regrouped: Option<String>,
}

impl Narrowing {
    /// Records a chain of `-` and `&`. `regexes` has the meaning of `first`, and then of each of `others`, complemented
    /// after `-`.
    pub fn new(first: &Pattern, others: &[(bool, Pattern)], regexes: &[Regex]) -> Narrowing {
        let lefts = [first].into_iter().chain(others.iter().map(|other| &other.1));
        let step = |((left, (is_wanted, right)), regex): ((&Pattern, &(bool, Pattern)), &Regex)| {
            let operator = if *is_wanted { '&' } else { '-' };
            Step {
                place: right.place,
                operator,
                regex: regex.clone(),
                regrouped: regrouped(left, operator, right),
            }
        };
        Narrowing {
            first: regexes[0].clone(),
            steps: lefts.zip(others).zip(&regexes[1..]).map(step).collect(),
        }
    }
}

fn regrouped(left: &Pattern, operator: char, right: &Pattern) -> Option<String> {
    let factors = |pattern: &Pattern| {
        let parts = if let PatternKind::Sequence(parts) = &pattern.kind {
            parts
        } else {
            std::slice::from_ref(pattern)
        };
        let written = |part: &Pattern| match part.kind {
            PatternKind::Either(_) | PatternKind::Both(..) => format!("({part})"),
            _ => part.to_string(),
        };
        parts.iter().map(written).collect::<Vec<_>>()
    };
    let (mut before, mut after) = (factors(left), factors(right));
    let group = format!("({} {operator} {})", before.pop()?, after.remove(0));
    (before.len() + after.len() > 0).then(|| [before, vec![group], after].concat().join(" "))
}
