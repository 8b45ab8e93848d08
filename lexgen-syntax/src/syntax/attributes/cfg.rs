//! Applies `#[cfg]`, and each `#[cfg_attr]` that gives an attribute which the generator reads. `grammar/definition.rs`
//! and the `logos` front end pass attributes through [`Conditions`].
//!
//! As in Rust, what is switched off must still parse, and the predicates inside it do not count.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::predicate::{Predicate, Setting};
use crate::diagnostic::Diagnostics;
use crate::tokens::{is_punct, open_invisible};

/// How deep nested `cfg_attr`s are followed. There is a limit because each level searches all those below it.
pub const MAX_DEPTH: usize = 16;

pub struct Conditions<'a> {
    /// A `cfg_attr` is applied only if it can give an attribute with one of these names.
    pub wanted: &'static [&'static str],
    known: &'a dyn Fn(&Setting) -> Option<bool>,
    /// The settings that matter and are not known, with repeats. While there are any, the syntax
    /// tree means nothing.
    pub undecided: Vec<Setting>,
}

impl<'a> Conditions<'a> {
    pub fn new(known: &'a dyn Fn(&Setting) -> Option<bool>) -> Conditions<'a> {
        Conditions { wanted: &["cfg", "lexer"], known, undecided: Vec::new() }
    }

    /// Returns whether the item with these `attributes` is switched on, and its remaining attributes. `is_on` says
    /// whether the enclosing item is switched on.
    pub fn apply(
        &mut self,
        mut is_on: bool,
        mut attributes: Vec<(TokenTree, Group)>,
        diagnostics: &mut Diagnostics,
    ) -> (bool, Vec<(TokenTree, Group)>) {
        let mut others = Vec::new();
        attributes.reverse();
        while let Some((pound, brackets)) = attributes.pop() {
            if let Some(list) = arguments(brackets.stream(), "cfg") {
                is_on = is_on && self.holds(list.stream(), &list, diagnostics);
            } else if let Some(list) = arguments(brackets.stream(), "cfg_attr")
                .filter(|_| gives(brackets.stream(), self.wanted))
            {
                let (predicate, given) = split(&list);
                if is_on && self.holds(predicate, &list, diagnostics) {
                    attributes.extend(given.into_iter().rev().map(|attribute| {
                        let mut group = Group::new(Delimiter::Bracket, attribute);
                        group.set_span(brackets.span());
                        (pound.clone(), group)
                    }));
                }
            } else {
                others.push((pound, brackets));
            }
        }
        (is_on, others)
    }

    fn holds(&mut self, tokens: TokenStream, list: &Group, diagnostics: &mut Diagnostics) -> bool {
        // After a fault the item stays, so that its uses raise no further errors.
        let Some(predicate) = diagnostics.report(Predicate::one(tokens, list.span())) else {
            return true;
        };
        predicate.holds(self.known).unwrap_or_else(|settings| {
            self.undecided.extend(settings.into_iter().cloned());
            false
        })
    }
}

/// The parentheses of the attribute `name(…)`.
pub fn arguments(attribute: TokenStream, name: &str) -> Option<Group> {
    match open_invisible(attribute).as_slice() {
        [TokenTree::Ident(word), TokenTree::Group(list)]
            if word == name && list.delimiter() == Delimiter::Parenthesis =>
        {
            Some(list.clone())
        }
        _ => None,
    }
}

/// The predicate of a `cfg_attr`, and the attributes that it gives.
pub fn split(list: &Group) -> (TokenStream, Vec<TokenStream>) {
    let tokens: Vec<TokenTree> = list.stream().into_iter().collect();
    let mut parts = (tokens.split(|token| is_punct(Some(token), ',')))
        .map(|part| part.iter().cloned().collect::<TokenStream>());
    (parts.next().unwrap_or_default(), parts.filter(|part| !part.is_empty()).collect())
}

/// Whether `attribute` has one of the `names`, or is a `cfg_attr` that may give an attribute with one of them.
pub fn gives(attribute: TokenStream, names: &[&str]) -> bool {
    let mut pending = vec![(attribute, 0)];
    while let Some((attribute, depth)) = pending.pop() {
        if let Some(list) = arguments(attribute.clone(), "cfg_attr") {
            if depth == MAX_DEPTH {
                return true;
            }
            pending.extend(split(&list).1.into_iter().map(|given| (given, depth + 1)));
        } else if names.iter().any(|name| arguments(attribute.clone(), name).is_some()) {
            return true;
        }
    }
    false
}
