//! `#[lexer(match_only)]`, the one option of a rule.

use proc_macro2::{Delimiter, Group, Span, TokenTree};

use super::cursor::{Cursor, open_invisible};
use super::{Body, Rule, action};
use crate::diagnostic::{Result, fail};

pub const NAME: &str = "match_only";

pub const MISPLACED: &str =
    "`#[lexer(match_only)]` goes by itself on a rule with an action; move it there";

/// Takes the option out of a rule's attributes, and returns where it stood.
pub fn take(attributes: &mut Vec<(TokenTree, Group)>) -> Option<Span> {
    let span = attributes.iter().find(|(_, brackets)| is_option(brackets))?.1.span();
    attributes.retain(|(_, brackets)| !is_option(brackets));
    Some(span)
}

fn is_option(brackets: &Group) -> bool {
    let opened = |group: &Group| {
        Cursor::new(open_invisible(group.stream()).into_iter().collect(), group.span())
    };
    let mut attribute = opened(brackets);
    let list = attribute.take_word("lexer").and(attribute.take_group(Delimiter::Parenthesis));
    list.is_some_and(|list| {
        let mut list = opened(&list);
        let is_named = list.take_word(NAME).is_some();
        list.take_symbol(",");
        is_named && list.is_empty() && attribute.is_empty()
    })
}

pub fn apply(rule: &mut Rule, option: Span) -> Result<()> {
    let Some(action) = &mut rule.action else {
        return match rule.body {
            Body::Broken => Ok(()),
            _ => fail(option, "`match_only` is about an action, and this rule has none; remove it"),
        };
    };
    if let Some(member) = action::call_that_reads_on(&action.code) {
        return fail(
            member.span(),
            format!("`{member}` reads past the match; remove it, or the rule's `match_only`"),
        );
    }
    action.may_read_on = false;
    Ok(())
}
