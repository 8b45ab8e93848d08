//! The messages for what can be wrong with a regex, in words that name the fix. The other files of `regex` raise them.

use regex_syntax::{ast, hir};

use crate::diagnostic::{FaultKind, Problem};
use crate::limits::Budget;

pub const LAZY: &str = "lazy repeats do not exist, because the longest match wins; use `until(p)` \
                        to stop at the first `p`, as in `\"/*\" until(\"*/\")`";

pub const REPEATED_CAPTURE: &str = "a capture cannot stand under a repeat other than `?`; capture \
                                    the whole repeat, and take it apart in an action";

const COST_OF_PARSING: usize = 64;

pub fn unparsable(source: &str, error: &ast::Error) -> Problem {
    if let Some(name) = subpattern_at(source, error.span().start.offset) {
        return format!(
            "a regex cannot hold `(?&{name})`; a `let` is used outside the string, as in \
             `re(\"…\") {name}`"
        )
        .into();
    }
    let (before, rest) = source.split_at(error.span().start.offset);
    if let Some(fix) = habit_of_flex(before, rest, error.kind()) {
        return invalid(source, error.span(), &fix, "").into();
    }
    let (kind, fix) = match error.kind() {
        ast::ErrorKind::UnsupportedLookAround if rest.starts_with("(?<") => (
            FaultKind::Invalid,
            "; begin the rule with `preceded_by(…)` or `not_preceded_by(…)`, which see one character",
        ),
        ast::ErrorKind::GroupNameDuplicate { .. } => (
            FaultKind::Invalid,
            "; rename one, or to fill one field from either arm, give each arm a rule of its own",
        ),
        ast::ErrorKind::UnsupportedLookAround => {
            (FaultKind::Invalid, "; end the rule with `followed_by(…)` or `not_followed_by(…)`")
        }
        ast::ErrorKind::NestLimitExceeded(_) => {
            (FaultKind::MaxNesting, "; flatten it or raise `max_nesting`")
        }
        _ => (FaultKind::Invalid, ""),
    };
    Problem::new(kind, invalid(source, error.span(), error.kind(), fix))
}

/// The cause and the fix, if the fault at the start of `rest` is a habit from flex: an octal escape or a `{NAME}`.
fn habit_of_flex(before: &str, rest: &str, kind: &ast::ErrorKind) -> Option<String> {
    use ast::ErrorKind::{
        RepetitionCountDecimalEmpty, RepetitionMissing, UnsupportedBackreference,
    };
    match kind {
        UnsupportedBackreference => {
            let digits: String =
                rest.chars().skip(1).take(3).take_while(|char| char.is_digit(8)).collect();
            let byte = u8::from_str_radix(&digits, 8)
                .ok()
                .filter(|&byte| digits.len() > 1 || byte == 0)?;
            let option =
                if byte.is_ascii() { "" } else { ", which is a byte under `#[lexer(bytes)]`" };
            Some(format!(
                "there are no octal escapes; for `\\{digits}` write `\\x{byte:02X}`{option}"
            ))
        }
        RepetitionMissing | RepetitionCountDecimalEmpty => {
            let (name, _) = if before.ends_with('{') { rest } else { rest.strip_prefix('{')? }
                .split_once('}')?;
            let is_name = name.starts_with(|char: char| char.is_alphabetic() || char == '_')
                && name.chars().all(|char| char.is_alphanumeric() || "_-".contains(char));
            is_name.then(|| format!("a regex cannot hold `{{{name}}}`; a `let` is used outside the string, as in `re(\"…\") {name}`"))
        }
        _ => None,
    }
}

/// The name in a `(?&name)` of logos, if its `&` is at `offset`.
fn subpattern_at(source: &str, offset: usize) -> Option<&str> {
    let (name, _) = source.get(offset.checked_sub(2)?..)?.strip_prefix("(?&")?.split_once(')')?;
    name.chars().all(|char| char.is_alphanumeric() || char == '_').then_some(name)
}

pub fn untranslatable(source: &str, error: &hir::Error) -> Problem {
    let fix = match error.kind() {
        hir::ErrorKind::InvalidUtf8 => "; to lex bytes, add `#[lexer(bytes)]`",
        hir::ErrorKind::UnicodeNotAllowed => "; turn Unicode on with `(?u)`",
        _ => "",
    };
    invalid(source, error.span(), error.kind(), fix).into()
}

pub fn count_too_high(source: &str, count: &ast::Span, max_repeat: u32) -> Problem {
    let (cause, fix) =
        (format!("the count is above {max_repeat}"), "; lower it or raise `max_repeat`");
    Problem::new(FaultKind::MaxRepeat, invalid(source, count, &cause, fix))
}

pub fn possessive(source: &str, plus: &ast::Span) -> Problem {
    let cause = "possessive repeats do not exist, because the longest match wins";
    let fix = "; remove the `+`, or to repeat a repeat, put it in parentheses";
    invalid(source, plus, &cause, fix).into()
}

/// Charges the budget for work on classes. Fewer than `COST_OF_PARSING` steps take no longer than parsing their text
/// did, and are free.
pub fn charge(budget: &mut Budget, steps: usize) -> Result<(), Problem> {
    budget.spend(if steps < COST_OF_PARSING { 0 } else { steps }).map_err(|limit| {
        let fix = "name those that repeat with `let`, or raise `max_work`";
        Problem::new(limit, format!("reading the classes {limit}; {fix}"))
    })
}

pub fn no_anchor(look: hir::Look) -> &'static str {
    match look {
        hir::Look::Start | hir::Look::StartLF | hir::Look::StartCRLF => {
            "an anchor stands only at an end of a rule that is one `re`; for the start of a line, \
             any rule can begin with `line_start`"
        }
        hir::Look::End | hir::Look::EndLF | hir::Look::EndCRLF => {
            "an anchor stands only at an end of a rule that is one `re`; any rule can end with \
             `followed_by(eof)`, or with `followed_by('\\n' | eof)` for the end of a line"
        }
        _ => {
            "a word boundary stands only at an end of a rule that is one `re`, as in \
             `\\b(?:a|b)\\b`; any rule can end with `not_followed_by(re(r\"\\w\"))`"
        }
    }
}

pub fn invalid(source: &str, span: &ast::Span, cause: &dyn std::fmt::Display, fix: &str) -> String {
    // Stable Rust cannot point inside a literal, so the message says where.
    let column = source[..span.start.offset].chars().count() + 1;
    let part: String = source[span.start.offset..span.end.offset].chars().take(24).collect();
    let part = if part.is_empty() { part } else { format!(" (`{part}`)") };
    format!("invalid regex at character {column}{part}: {cause}{fix}")
}
