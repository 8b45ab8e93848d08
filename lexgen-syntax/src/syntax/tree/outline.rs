//! What an editor needs of a definition as it was written, since checking resolves or drops it.

use proc_macro2::Ident;

use super::{Body, Definition, Head, Pattern, PatternKind, Transition};

/// It covers the rules with faults too.
#[derive(Default)]
pub struct Outline {
    pub lets: Vec<Ident>,
    /// Every enum of a call has the same.
    pub in_lets: Leaves,
    /// One for each rule that has a pattern.
    pub in_rules: Vec<Leaves>,
    /// At the head of each rule.
    pub variants: Vec<Ident>,
    /// In each `mode`, `push` and `goto`.
    pub modes: Vec<Ident>,
}

/// The names in some patterns.
#[derive(Default)]
pub struct Leaves {
    pub names: Vec<Ident>,
    pub captures: Vec<Ident>,
}

impl Outline {
    pub fn of(definition: &Definition) -> Outline {
        let mut outline = Outline::default();
        for binding in definition.lets.iter() {
            outline.lets.push(binding.name.clone());
            binding.pattern.iter().for_each(|pattern| outline.in_lets.add(pattern));
        }
        outline.modes.extend(definition.modes.iter().flat_map(|block| block.names.clone()));
        for rule in &definition.rules {
            if let Head::Variant { name, .. } | Head::Error(_, _, Some(name)) = &rule.head {
                outline.variants.push(name.clone());
            }
            if let Body::Pattern(matching) = &rule.body {
                let mut leaves = Leaves::default();
                leaves.add(&matching.pattern);
                let looks = matching.look_behind.iter().chain(&matching.look_ahead);
                looks.for_each(|look| leaves.add(&look.pattern));
                outline.in_rules.push(leaves);
            }
            if let Some(Transition::Push(mode) | Transition::Goto(mode)) = &rule.transition {
                outline.modes.push(mode.clone());
            }
        }
        outline
    }
}

impl Leaves {
    fn add(&mut self, pattern: &Pattern) {
        match &pattern.kind {
            PatternKind::Name(name) => self.names.push(name.clone()),
            PatternKind::Capture(name, inner) => {
                self.captures.extend(name.as_deref().cloned());
                self.add(inner);
            }
            PatternKind::NoCase(inner)
            | PatternKind::Until { end: inner, .. }
            | PatternKind::Not(inner)
            | PatternKind::Repeat { body: inner, .. } => self.add(inner),
            PatternKind::Sequence(parts) | PatternKind::Either(parts) => {
                parts.iter().for_each(|part| self.add(part));
            }
            PatternKind::Both(first, others) => {
                self.add(first);
                others.iter().for_each(|(_, other)| self.add(other));
            }
            _ => {}
        }
    }
}
