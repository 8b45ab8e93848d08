//! Finds the plain strings that were meant as regexes. `warnings::find` runs this for `Lint::RegexInString`.
//!
//! Languages have tokens such as `++`, `[]`, `.*`, `\d` and `(?:`, so a special character proves
//! nothing. Each sign here is a shape that only a regex has.

use super::Checker;
use crate::syntax::Lint;

pub fn report(checker: &mut Checker<'_>) {
    for literal in &checker.spec.suspects.literals {
        let text: String = literal.units.iter().copied().filter_map(char::from_u32).collect();
        if looks_like_a_regex(&text) {
            let written = literal.token.to_string();
            let message = format!(
                "this string looks like a regex, but matches only itself; write `re({})`",
                written.trim_start_matches('b')
            );
            checker.warn(Lint::RegexInString, literal.token.span().into(), message);
        }
    }
}

fn looks_like_a_regex(text: &str) -> bool {
    let signs = [has_class, has_escaped_class, has_wildcard, is_choice_of_words, has_idiom];
    let is_valid = || regex_syntax::ast::parse::Parser::new().parse(text).is_ok();
    signs.iter().any(|sign| sign(text)) && is_valid()
}

/// Whether `text` has a class such as `[a-z]`, `[^"]` or `[ \t]+`. `[]`, `[*]` and `[read-only]` do not count.
fn has_class(text: &str) -> bool {
    text.split('[').skip(1).filter_map(|rest| rest.split_once(']')).any(|(members, after)| {
        let is_negated = members.len() > 1 && members.starts_with('^');
        is_negated || !members.is_empty() && starts_with_repeat(after) || is_made_of_ranges(members)
    })
}

/// Whether `members` has a range, and each letter or digit in it is the end of a range or is escaped.
fn is_made_of_ranges(members: &str) -> bool {
    let (mut rest, mut has_range) = (members.as_bytes(), false);
    loop {
        rest = match rest {
            [] => return has_range,
            [low, b'-', high, rest @ ..]
                if low.is_ascii_alphanumeric() && high.is_ascii_alphanumeric() =>
            {
                has_range = true;
                rest
            }
            [b'\\', _, rest @ ..] => rest,
            [member, ..] if member.is_ascii_alphanumeric() => return false,
            [_, rest @ ..] => rest,
        }
    }
}

/// Whether `text` has an escape such as `\d+` or `\p{L}`. `\d` and `\section*` do not count.
fn has_escaped_class(text: &str) -> bool {
    text.split('\\').skip(1).any(|escape| {
        let repeated = escape.strip_prefix(['d', 'D', 's', 'S', 'w', 'W', 'n', 't']);
        let property = escape.strip_prefix(['p', 'P']).and_then(|rest| rest.strip_prefix('{'));
        repeated.is_some_and(starts_with_repeat) || property.is_some_and(|name| name.contains('}'))
    })
}

/// Whether `text` has a wildcard as in `//.*` or `".*"`. `.*`, `*.*`, `0..*` and `<.*>` do not count.
fn has_wildcard(text: &str) -> bool {
    [".*", ".+"].iter().filter_map(|wildcard| text.split_once(wildcard)).any(|(before, after)| {
        before.ends_with(['/', '#', ';', '-', '%', '"', '\''])
            || before == r"/\*" && !after.is_empty()
    })
}

/// Whether `text` is a choice such as `true|false`. `||` and `|>` do not count.
fn is_choice_of_words(text: &str) -> bool {
    let is_word = |word: &str| !word.is_empty() && word.chars().all(char::is_alphanumeric);
    let choices = text.trim_start_matches('(').trim_end_matches(')');
    choices.contains('|') && choices.split('|').all(is_word)
}

fn has_idiom(text: &str) -> bool {
    let ignores_case = text.strip_prefix("(?i)").is_some_and(|rest| !rest.is_empty());
    ignores_case || text.contains("\r?\n") || text.contains(r"\r?\n")
}

fn starts_with_repeat(text: &str) -> bool {
    matches!(text.as_bytes(), [b'+' | b'*' | b'?', ..] | [b'{', b'0'..=b'9', ..])
}
