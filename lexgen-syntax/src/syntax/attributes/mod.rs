//! Handles attributes for `grammar`: the `#[lexer(…)]` options, `cfg`, and those that are passed on to generated code.

mod cfg;
mod kinds;
mod names;
mod options;
mod predicate;
mod rule_options;

use proc_macro2::{Group, TokenStream, TokenTree};

pub use cfg::{Conditions, arguments, gives};
pub use kinds::attributes_for_kind;
pub use options::type_value;
pub use predicate::{Predicate, Setting};
pub use rule_options::RuleOptions;

use super::foreign_syntax;
use crate::diagnostic::Diagnostics;
use crate::tokens::{flatten, open_invisible};

/// The attributes to emit as they are. Misplaced ones, such as `#[lexer(…)]` or logos' `#[token]`, are reported.
pub fn passed_through(
    attributes: Vec<(TokenTree, Group)>,
    diagnostics: &mut Diagnostics,
) -> TokenStream {
    let mut tokens = TokenStream::new();
    for (pound, brackets) in attributes {
        if cfg::gives(brackets.stream(), &["cfg"]) {
            diagnostics.error(
                brackets.span(),
                "`#[cfg]` cannot switch off a field; put it on the rule, and write the rule again \
                 for the other case",
            );
        } else if is_named(&brackets, "token") || is_named(&brackets, "regex") {
            diagnostics.error(
                brackets.span(),
                "a pattern follows its variant; write `If = \"if\"` or `Name = re(\"[a-z]+\")`",
            );
        } else if is_named(&brackets, "lexer") && foreign_syntax::sets_priority(&brackets) {
            diagnostics.error(brackets.span(), foreign_syntax::PRIORITY);
        } else if let Some(option) = rule_option_in(&brackets) {
            diagnostics.error(brackets.span(), names::misplaced(option));
        } else if is_named(&brackets, "lexer") {
            diagnostics.error(brackets.span(), "`#[lexer(…)]` goes on the enum; move it there");
        } else {
            tokens.extend([pound, brackets.into()]);
        }
    }
    tokens
}

/// Reports each attribute other than a doc comment, for an item that is not emitted. `what` names the item.
pub fn only_docs(attributes: &[(TokenTree, Group)], what: &str, diagnostics: &mut Diagnostics) {
    for attribute in attributes.iter().filter(|(_, brackets)| !is_named(brackets, "doc")) {
        if !passed_through(vec![attribute.clone()], diagnostics).is_empty() {
            diagnostics.error(
                attribute.1.span(),
                format!("{what} is not emitted, so this attribute would do nothing; remove it"),
            );
        }
    }
}

pub fn is_named(brackets: &Group, name: &str) -> bool {
    matches!(open_invisible(brackets.stream()).first(), Some(TokenTree::Ident(ident)) if ident == name)
}

fn rule_option_in(brackets: &Group) -> Option<&'static str> {
    let tokens =
        if is_named(brackets, "lexer") { flatten(brackets.stream(), |_| true) } else { Vec::new() };
    let is_there = |option: &&str| {
        tokens.iter().any(|token| matches!(token, TokenTree::Ident(name) if name == option))
    };
    names::OF_RULE.into_iter().find(is_there)
}
