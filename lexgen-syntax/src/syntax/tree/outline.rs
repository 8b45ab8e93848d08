//! The names in a definition as they were written, which checking resolves or drops. `compile` keeps them so that
//! `emit/editor.rs` can show them to rust-analyzer.

use proc_macro2::Ident;

use super::{Body, Definition, Head, Pattern, PatternKind, Transition};

/// The names that one enum defines and uses, including those in rules with faults.
#[derive(Default)]
pub struct Outline {
    pub lets: Vec<Ident>,
    /// The names in the patterns of the `let`s. Every enum of a call has the same ones.
    pub in_lets: PatternNames,
    /// The names in each rule that has a pattern.
    pub in_rules: Vec<PatternNames>,
    /// The variant that the head of each rule names, if it names one.
    pub variants: Vec<Ident>,
    /// The mode names in each `mode`, `push` and `goto`.
    pub modes: Vec<Ident>,
}

/// The names of `let`s and of captures in some patterns.
#[derive(Default)]
pub struct PatternNames {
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
                let mut leaves = PatternNames::default();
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

impl PatternNames {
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
