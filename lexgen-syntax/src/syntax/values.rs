//! Parses literals where `grammar` and `attributes` expect one, and reports the mistakes that users make there.

use proc_macro2::{Literal, TokenTree};

use super::foreign_syntax;
use crate::diagnostic::{Result, fail};
use crate::tokens::{Cursor, Value, read_literal};

/// What follows the `u` or `i` in the name of an integer type.
const WIDTHS: [&str; 6] = ["8", "16", "32", "64", "128", "size"];

/// Parses a string literal that is all that is left in `cursor`, but for a comma. `what` describes it in errors.
pub fn string(cursor: &mut Cursor, what: &str) -> Result<(Literal, String)> {
    let span = cursor.span();
    let Some((token, Value::Str(text))) = literal(cursor)? else {
        return fail(span, format!("expected {what}"));
    };
    cursor.take_symbol(",");
    if foreign_syntax::is_priority(cursor) {
        return fail(cursor.span(), foreign_syntax::PRIORITY);
    }
    cursor.finish(&format!("only {what}"))?;
    Ok((token, text))
}

/// Parses a whole number, or returns `None` if no literal comes next. A number that is too large becomes `u64::MAX`.
pub fn number(cursor: &mut Cursor) -> Result<Option<u64>> {
    match literal(cursor)? {
        Some((_, Value::Int(int))) => Ok(Some(int)),
        Some((token, _)) => fail(token.span(), "expected a whole number"),
        None => Ok(None),
    }
}

pub fn literal(cursor: &mut Cursor) -> Result<Option<(Literal, Value)>> {
    let Some(TokenTree::Literal(token)) = cursor.peek(0) else {
        return foreign_syntax::check_literal(cursor).map(|()| None);
    };
    cursor.at += 1;
    let written = token.to_string();
    let (value, suffix) = read_literal(&written);
    let is_integer_type = matches!(value, Value::Int(_))
        && suffix.strip_prefix(['u', 'i']).is_some_and(|width| WIDTHS.contains(&width));
    if !suffix.is_empty() && !is_integer_type {
        return fail(
            token.span(),
            format!("Rust reads `{suffix}` as a suffix of this literal; put a space before it"),
        );
    }
    Ok(Some((token, value)))
}
