//! Recognises a callback that only cuts a fixed number of bytes off the ends of its slice, such as the quotes of a
//! string. `CallbackPorter::trimmed` turns the cut into a capture.

use std::ops::Range;

use proc_macro2::{Delimiter, Ident, TokenTree};

use super::items::as_block;
use super::text::{begins, ends, list, mentions, range_of, stream};
use crate::file::{is, token_lists};
use crate::logos::without_spaces;

/// How many bytes are cut off at the start, and how many at the end.
pub type Cut = (usize, usize);

pub struct Trim {
    pub cut: Cut,
    /// The callback's body, without a `let` that names the slice.
    pub body: Vec<TokenTree>,
    /// The bytes of the slicing expression in the file, which a capture can replace.
    pub place: Range<usize>,
}

impl Trim {
    /// Finds the cut in `body`. `None` if there is none, or if `body` uses `lexer` for anything else.
    pub fn of(lexer: &Ident, body: &[TokenTree]) -> Option<Trim> {
        let (lexer, slice) = (lexer.to_string(), format!("{lexer}.slice()"));
        let inside = match body {
            [only] => as_block(only).map_or(body.to_vec(), |block| list(block.stream())),
            _ => body.to_vec(),
        };
        let statements: Vec<&[TokenTree]> = inside.split(|token| is(token, ";")).collect();
        let (name, subject, body) = match statements[..] {
            [[keyword, name, equals, value @ ..], last]
                if is(keyword, "let")
                    && is(equals, "=")
                    && without_spaces(stream(value)) == slice =>
            {
                (name.to_string(), name.to_string(), last)
            }
            [only] => (lexer.clone(), slice, only),
            _ => (lexer.clone(), slice, body),
        };
        let uses = |tokens: &[TokenTree]| mentions(tokens, &name) + mentions(tokens, &lexer);
        let subject_len = if name == subject { 1 } else { 4 };
        let find = |tokens: &[TokenTree], at: usize| {
            let (before, rest) = tokens.split_at(at);
            let TokenTree::Group(range) = rest.get(subject_len)? else { return None };
            let (whole, after) = rest.split_at(subject_len + 1);
            if !is(&rest[0], &name)
                || range.delimiter() != Delimiter::Bracket
                || without_spaces(stream(&whole[..subject_len])) != subject
            {
                return None;
            }
            let start = match begins(after, &["."])
                || matches!(after, [TokenTree::Group(it), ..] if it.delimiter() == Delimiter::Bracket)
            {
                true => at,
                false => ends(before, &["&"]).then(|| at - 1)?,
            };
            let cut = cut(&without_spaces(range.stream()), &subject)?;
            Some((cut, range_of(&tokens[start..at + whole.len()]), uses(whole)))
        };
        let lists = token_lists(stream(body));
        let (cut, place, own_uses) =
            lists.iter().find_map(|tokens| (0..tokens.len()).find_map(|at| find(tokens, at)))?;
        (own_uses == uses(body) && cut != (0, 0)).then(|| Trim { cut, body: body.to_vec(), place })
    }
}

/// What `subject[range]` cuts off, where `range` is text without spaces, such as `1..s.len()-1`.
fn cut(range: &str, subject: &str) -> Option<Cut> {
    let (start, end) = range.split_once("..")?;
    let start = if start.is_empty() { 0 } else { start.parse().ok()? };
    let (is_inclusive, end) = end.strip_prefix('=').map_or((false, end), |end| (true, end));
    if end.is_empty() {
        return Some((start, 0));
    }
    let end = end.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(end);
    let back: usize = end.strip_prefix(subject)?.strip_prefix(".len()-")?.parse().ok()?;
    Some((start, back.checked_sub(is_inclusive.into())?))
}
