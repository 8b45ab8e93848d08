//! Recognises syntax that people bring from Rust or from logos and that `lexer!` lacks, and says what to write instead.
//! `grammar`, `attributes` and `values` use it for their errors, and so does `spec` for an unknown name.

use proc_macro2::{Delimiter, Group, TokenTree};

use crate::diagnostic::{Diagnostics, Result, fail};
use crate::tokens::{Cursor, flatten, is_punct};

pub const PRIORITY: &str = "there are no priorities: the longest match wins, and then the first \
                            rule; remove this, and put the rule above those it should beat";

/// Whether `priority = 3` comes next.
pub fn is_priority(cursor: &Cursor) -> bool {
    let is_number = |token: TokenTree| matches!(token, TokenTree::Literal(number) if number.to_string().parse::<u64>().is_ok());
    cursor.is_word("priority") && cursor.symbol_at(1, "=") && cursor.peek(2).is_some_and(is_number)
}

/// Reports and passes over a `priority = 3` that stands in place of a rule.
pub fn skip_priority(cursor: &mut Cursor, diagnostics: &mut Diagnostics) {
    let from = cursor.at;
    cursor.at += 3;
    diagnostics.error(cursor.place_since(from), PRIORITY);
    cursor.skip_to(",");
    cursor.take_symbol(",");
}

pub fn sets_priority(attribute: &Group) -> bool {
    flatten(attribute.stream(), |_| true).windows(2).any(|pair| {
        matches!(&pair[0], TokenTree::Ident(word) if word == "priority")
            && is_punct(pair.last(), '=')
    })
}

/// Fails if logos' `?&name`, a path or a macro call comes next. Call it where a pattern is expected.
pub fn check_pattern(cursor: &Cursor) -> Result<()> {
    let is_subpattern = cursor.is_symbol("?") && cursor.symbol_at(1, "&");
    match cursor.ident_at(2).filter(|_| is_subpattern) {
        Some(name) => fail(cursor.span(), format!("a `let` is used by its name; write `{name}`")),
        None if is_path_or_macro(cursor) => {
            fail(cursor.span(), unreadable("write the text itself"))
        }
        None => Ok(()),
    }
}

/// Fails if the name of a `const`, a path or a macro call comes next. Call it where a literal is expected.
pub fn check_literal(cursor: &Cursor) -> Result<()> {
    let is_const = cursor.ident_at(0).is_some_and(|name| is_named_like_a_const(&name.to_string()));
    if is_const || is_path_or_macro(cursor) {
        return fail(cursor.span(), unreadable("write the literal itself"));
    }
    Ok(())
}

/// The fix for a pattern `name` that no `let` defines.
pub fn fix_for_unknown(name: &str) -> String {
    if is_named_like_a_const(name) {
        unreadable(&format!(
            "write `let {name} = \"…\";` inside `lexer!`, or put it in quotes to match it as text"
        ))
    } else {
        format!("define it with `let {name} = …;`, or put it in quotes to match it as text")
    }
}

fn unreadable(fix: &str) -> String {
    format!("a macro cannot read a `const`, or what another macro makes; {fix}")
}

fn is_named_like_a_const(name: &str) -> bool {
    name.chars().any(char::is_uppercase) && !name.chars().any(char::is_lowercase)
}

fn is_path_or_macro(cursor: &Cursor) -> bool {
    let is_call = cursor.symbol_at(1, "!") && cursor.group_at(2, Delimiter::Parenthesis).is_some();
    cursor.ident_at(0).is_some() && (cursor.symbol_at(1, "::") || is_call)
}
