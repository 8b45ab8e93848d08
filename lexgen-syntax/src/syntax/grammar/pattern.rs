//! Parses the patterns of rules and `let`s by recursive descent, for `rule.rs` and `definition.rs`. The depth of the
//! tree is limited here, so later passes may recurse on it.

use proc_macro2::{Delimiter, Group, Ident, TokenTree};

use super::fields;
use crate::diagnostic::{FaultKind, Problem, Result, fail};
use crate::syntax::foreign_syntax;
use crate::syntax::tree::{Pattern, PatternKind, Text};
use crate::syntax::values::{literal, number, string};
use crate::tokens::{Cursor, Value};

const RESERVED: [&str; 11] = [
    "any",
    "eof",
    "re",
    "nocase",
    "until",
    "line_start",
    "followed_by",
    "not_followed_by",
    "skip",
    "error",
    "_",
];

pub fn is_reserved(name: &Ident) -> bool {
    RESERVED.iter().any(|word| name == word)
}

/// Parses a pattern, and stops at the first token that cannot continue it. `owner` names its rule or `let` in errors.
pub fn parse(cursor: &mut Cursor, owner: &str, max_nesting: usize) -> Result<Pattern> {
    Parser { owner, max_nesting }.either(cursor, 0)
}

/// Parses tokens that are one pattern and nothing else.
pub fn parse_alone(
    tokens: proc_macro2::TokenStream,
    owner: &str,
    max_nesting: usize,
) -> Result<Pattern> {
    let end = tokens
        .clone()
        .into_iter()
        .last()
        .map_or_else(proc_macro2::Span::call_site, |token| token.span());
    let mut cursor = Cursor::new(tokens, end);
    let pattern = parse(&mut cursor, owner, max_nesting)?;
    finish(&cursor).map(|()| pattern)
}

/// Checks that nothing follows a pattern that stands by itself.
pub fn finish(cursor: &Cursor) -> Result<()> {
    match cursor.ident_at(0) {
        Some(word) if is_look_ahead(&word) => misplaced_look_ahead(&word),
        _ => cursor.finish("a pattern or an operator"),
    }
}

pub fn misplaced_look_ahead<T>(word: &Ident) -> Result<T> {
    fail(
        word.span(),
        format!(
            "`{word}` comes once, after the whole pattern of a rule; give each case a rule of its \
             own"
        ),
    )
}

pub fn is_look_ahead(word: &Ident) -> bool {
    word == "followed_by" || word == "not_followed_by"
}

struct Parser<'a> {
    owner: &'a str,
    max_nesting: usize,
}

impl Parser<'_> {
    fn either(&self, cursor: &mut Cursor, depth: usize) -> Result<Pattern> {
        let mut choices = vec![self.both(cursor, depth)?];
        while cursor.take_symbol("|") {
            choices.push(self.both(cursor, depth)?);
        }
        Ok(joined(choices, PatternKind::Either))
    }

    fn both(&self, cursor: &mut Cursor, depth: usize) -> Result<Pattern> {
        let first = self.sequence(cursor, depth)?;
        let mut others = Vec::new();
        while cursor.is_symbol("&") || cursor.is_symbol("-") && !cursor.is_symbol("->") {
            let is_wanted = cursor.is_symbol("&");
            cursor.at += 1;
            others.push((is_wanted, self.sequence(cursor, depth)?));
        }
        Ok(match others.last() {
            Some((_, last)) => Pattern {
                place: first.place.to(last.place),
                kind: PatternKind::Both(first.into(), others),
            },
            None => first,
        })
    }

    fn sequence(&self, cursor: &mut Cursor, depth: usize) -> Result<Pattern> {
        let mut parts = vec![self.complement(cursor, depth)?];
        while continues_sequence(cursor) {
            parts.push(self.complement(cursor, depth)?);
        }
        Ok(joined(parts, PatternKind::Sequence))
    }

    fn complement(&self, cursor: &mut Cursor, depth: usize) -> Result<Pattern> {
        let from = cursor.at;
        self.check_depth(cursor, depth)?;
        if cursor.take_symbol("~") {
            let kind = PatternKind::Not(self.complement(cursor, depth + 1)?.into());
            return Ok(Pattern { kind, place: cursor.place_since(from) });
        }
        let kind = self.atom(cursor, depth)?;
        repeated(Pattern { kind, place: cursor.place_since(from) }, cursor)
    }

    fn check_depth(&self, cursor: &Cursor, depth: usize) -> Result<()> {
        if depth > self.max_nesting {
            fail(cursor.span(), too_deep(self.owner, self.max_nesting))
        } else {
            Ok(())
        }
    }

    fn atom(&self, cursor: &mut Cursor, depth: usize) -> Result<PatternKind> {
        match cursor.peek(0) {
            Some(TokenTree::Literal(_)) => literal_or_range(cursor),
            Some(TokenTree::Group(group))
                if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None) =>
            {
                cursor.at += 1;
                Ok(self.enclosed(Cursor::inside(&group), depth)?.kind)
            }
            Some(TokenTree::Ident(word))
                if word == "nocase" || word == "until" || is_capture_until(cursor) =>
            {
                cursor.at += 1;
                let inner =
                    self.enclosed(cursor.parentheses("a pattern in parentheses")?, depth)?.into();
                Ok(if word == "nocase" {
                    PatternKind::NoCase(inner)
                } else {
                    PatternKind::Until { end: inner, captures: word != "until" }
                })
            }
            _ if cursor.take_symbol("<") => self.capture(cursor, depth),
            _ => word(cursor),
        }
    }

    /// Parses a capture whose `<` has been taken.
    fn capture(&self, cursor: &mut Cursor, depth: usize) -> Result<PatternKind> {
        let name = cursor.ident_at(0).filter(|_| cursor.symbol_at(1, ":")).map(Box::new);
        cursor.at += if name.is_some() { 2 } else { 0 };
        let inner = self.either(cursor, depth + 1)?;
        cursor.symbol(">", "`>`, to close the capture")?;
        Ok(PatternKind::Capture(name, inner.into()))
    }

    fn enclosed(&self, mut inside: Cursor, depth: usize) -> Result<Pattern> {
        let pattern = self.either(&mut inside, depth + 1)?;
        finish(&inside).map(|()| pattern)
    }
}

/// Whether `capture_until(…)` comes next. The word is not reserved, so without parentheses it may name a `let`.
fn is_capture_until(cursor: &Cursor) -> bool {
    cursor.is_word("capture_until") && cursor.group_at(1, Delimiter::Parenthesis).is_some()
}

fn joined(mut parts: Vec<Pattern>, join: fn(Vec<Pattern>) -> PatternKind) -> Pattern {
    match parts.as_slice() {
        [first, .., last] => Pattern { place: first.place.to(last.place), kind: join(parts) },
        _ => parts.remove(0),
    }
}

fn continues_sequence(cursor: &Cursor) -> bool {
    match cursor.peek(0) {
        Some(TokenTree::Ident(word)) => {
            !is_look_ahead(&word)
                && !starts_rule(cursor)
                && !["let", "pub", "enum"].iter().any(|keyword| word == keyword)
        }
        Some(TokenTree::Punct(punct)) => matches!(punct.as_char(), '~' | '<'),
        token => token.is_some(),
    }
}

/// `body` with the repeat that follows it, if one does.
fn repeated(body: Pattern, cursor: &mut Cursor) -> Result<Pattern> {
    let last = cursor.span();
    let Some((min, max)) = counts(cursor)? else { return Ok(body) };
    let second = cursor.span();
    if cursor.is_symbol("?") {
        return fail(
            second,
            "lazy repeats do not exist, because the longest match wins; use `until(p)` to stop at \
             the first `p`, or parentheses to make a repeat optional",
        );
    }
    if counts(cursor)?.is_some() {
        return fail(second, "to repeat a repeat, put the inner one in parentheses");
    }
    Ok(Pattern {
        place: body.place.to(last),
        kind: PatternKind::Repeat { body: body.into(), min, max },
    })
}

fn counts(cursor: &mut Cursor) -> Result<Option<(u64, Option<u64>)>> {
    for (symbol, min, max) in [("*", 0, None), ("+", 1, None), ("?", 0, Some(1))] {
        if cursor.take_symbol(symbol) {
            return Ok(Some((min, max)));
        }
    }
    cursor.take_group(Delimiter::Brace).map(|braces| counts_in(&braces)).transpose()
}

fn counts_in(braces: &Group) -> Result<(u64, Option<u64>)> {
    let mut inside = Cursor::inside(braces);
    let min = number(&mut inside)?;
    let max = if inside.take_symbol(",") { number(&mut inside)? } else { min };
    match (min, max) {
        _ if !inside.is_empty() || min.or(max).is_none() => {
            fail(braces.span(), "expected a count: `{n}`, `{n,}`, `{,m}` or `{n,m}`")
        }
        (Some(min), Some(max)) if min > max => {
            fail(braces.span(), format!("this repeat is backwards; write `{{{max},{min}}}`"))
        }
        _ => Ok((min.unwrap_or(0), max)),
    }
}

/// Parses an atom that starts with a word and holds no pattern: `any`, `eof`, `re(…)` or a name.
fn word(cursor: &mut Cursor) -> Result<PatternKind> {
    if cursor.group_at(0, Delimiter::Bracket).is_some() {
        return fail(
            cursor.span(),
            "a character class goes in a regex, as in `re(\"[a-z]\")`, or is written `'a'..='z'`",
        );
    }
    foreign_syntax::check_pattern(cursor)?;
    let word = cursor.ident("a pattern")?;
    match word.to_string().as_str() {
        "any" => Ok(PatternKind::Any),
        "eof" => Ok(PatternKind::Eof),
        "re" => {
            let (token, source) = string(
                &mut cursor.parentheses("a regex in parentheses, as in `re(\"[a-z]+\")`")?,
                "the regex as a string",
            )?;
            Ok(PatternKind::Regex(token.into(), source))
        }
        "line_start" => fail(
            word.span(),
            "`line_start` comes first in a rule, before the whole pattern; give each case a rule \
             of its own",
        ),
        "_" => {
            fail(word.span(), "`_` is a whole rule, the catch-all; for one character write `any`")
        }
        _ if is_look_ahead(&word) => {
            fail(word.span(), format!("`{word}` needs a pattern before it, for the rule to match"))
        }
        _ => Ok(PatternKind::Name(word)),
    }
}

fn literal_or_range(cursor: &mut Cursor) -> Result<PatternKind> {
    let from = cursor.at;
    let low = text(cursor)?;
    if !cursor.take_symbol("..=") {
        return if cursor.is_symbol("..") {
            fail(cursor.span(), "a range includes its end; write `..=`")
        } else {
            Ok(PatternKind::Literal(low))
        };
    }
    let high = text(cursor)?;
    match (low.units.as_slice(), high.units.as_slice()) {
        ([first], [last]) if low.is_bytes == high.is_bytes && first > last => {
            fail(cursor.place_since(from), "this range is backwards; swap its ends")
        }
        ([_], [_]) if low.is_bytes == high.is_bytes => Ok(PatternKind::Range(low, high)),
        _ => fail(
            cursor.place_since(from),
            "a range joins two characters, as in `'a'..='z'`, or two bytes",
        ),
    }
}

fn text(cursor: &mut Cursor) -> Result<Box<Text>> {
    let span = cursor.span();
    let (token, units, is_bytes) = match literal(cursor)? {
        Some((token, Value::Str(text))) => (token, text.chars().map(u32::from).collect(), false),
        Some((token, Value::Char(char))) => (token, vec![char.into()], false),
        Some((token, Value::Bytes(bytes))) => (token, bytes, true),
        _ => {
            return fail(span, "expected a string or a character; put the text to match in quotes");
        }
    };
    Ok(Text { token, units, is_bytes }.into())
}

/// Whether a rule, rather than more of a pattern, starts here.
pub fn starts_rule(cursor: &Cursor) -> bool {
    let has_fields =
        fields::BRACKETS.iter().any(|&brackets| cursor.group_at(1, brackets).is_some());
    let after_head = 1 + usize::from(has_fields);
    let is_variant = cursor.ident_at(0).is_some()
        && cursor.symbol_at(after_head, "=")
        && !cursor.symbol_at(after_head, "=>");
    let is_mode = cursor.is_word("mode")
        && cursor.ident_at(1).is_some()
        && cursor.group_at(2, Delimiter::Brace).is_some();
    is_variant || is_mode || cursor.is_word("skip") || cursor.is_symbol("#")
}

pub fn too_deep(owner: &str, limit: usize) -> Problem {
    Problem::new(
        FaultKind::MaxNesting,
        format!("`{owner}` nests more than {limit} deep; flatten it or raise `max_nesting`"),
    )
}
