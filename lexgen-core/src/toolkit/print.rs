//! Prints regexes as text that reads back as the same language, for `Pattern`, the labels of a `Graph`, and `import`.

use std::sync::LazyLock;

use super::{CharSet, Encoding, Limits, Regex, RegexKind};
use crate::limits::Budget;
use crate::regex;
use crate::syntax::write_counts;

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Either,
    Both,
    Sequence,
    Not,
    Repeat,
    Atom,
}

/// `regex` in the `regex` crate's syntax, or `None` if it has `~` or `&`, which that syntax lacks.
pub fn as_regex(regex: &Regex, encoding: Encoding) -> Option<String> {
    regex_at(regex, Level::Either, encoding)
}

fn regex_at(regex: &Regex, least: Level, encoding: Encoding) -> Option<String> {
    let joined = |parts: &[Regex], level, separator| {
        Some(
            parts
                .iter()
                .map(|part| regex_at(part, level, encoding))
                .collect::<Option<Vec<_>>>()?
                .join(separator),
        )
    };
    let (level, text) = match regex.kind() {
        RegexKind::Set(set) => (Level::Atom, class(set, encoding)),
        RegexKind::Sequence(parts) if parts.is_empty() => (Level::Atom, "()".to_owned()),
        RegexKind::Sequence(parts) => (Level::Sequence, joined(parts, Level::Sequence, "")?),
        RegexKind::Either(parts) => (Level::Either, joined(parts, Level::Either, "|")?),
        RegexKind::Repeat { body, min, max } => {
            (Level::Repeat, regex_at(body, Level::Atom, encoding)? + &counts(*min, *max))
        }
        RegexKind::Both(_) | RegexKind::Not(_) => return None,
    };
    Some(enclosed(text, level < least))
}

/// `regex` in the pattern language of `lexer!`.
pub fn as_syntax(regex: &Regex, encoding: Encoding) -> String {
    syntax_at(regex, Level::Either, encoding)
}

fn syntax_at(regex: &Regex, least: Level, encoding: Encoding) -> String {
    let joined = |parts: &[Regex], level, separator| {
        parts
            .iter()
            .map(|part| syntax_at(part, level, encoding))
            .collect::<Vec<_>>()
            .join(separator)
    };
    let literal = |parts: &[Regex]| {
        Some(
            encoding
                .quote(&encoding.encode(&parts.iter().map(only_char).collect::<Option<Vec<_>>>()?)),
        )
    };
    let (level, text) = match regex.kind() {
        RegexKind::Set(set) if *set == encoding.all() => (Level::Atom, "any".to_owned()),
        RegexKind::Set(set) => (
            Level::Atom,
            literal(std::slice::from_ref(regex))
                .unwrap_or_else(|| format!("re({:?})", class(set, encoding))),
        ),
        RegexKind::Sequence(parts) => {
            let runs = parts.chunk_by(|a, b| only_char(a).and(only_char(b)).is_some());
            let runs: Vec<String> = runs
                .map(|run| literal(run).unwrap_or_else(|| joined(run, Level::Sequence, " ")))
                .collect();
            literal(parts).map_or((Level::Sequence, runs.join(" ")), |text| (Level::Atom, text))
        }
        RegexKind::Either(parts) => (Level::Either, joined(parts, Level::Either, " | ")),
        RegexKind::Both(parts) => (Level::Both, joined(parts, Level::Both, " & ")),
        RegexKind::Not(body) => (Level::Not, format!("~{}", syntax_at(body, Level::Not, encoding))),
        RegexKind::Repeat { body, min, max } => {
            (Level::Repeat, syntax_at(body, Level::Atom, encoding) + &counts(*min, *max))
        }
    };
    enclosed(text, level < least)
}

fn enclosed(text: String, needs_parentheses: bool) -> String {
    if needs_parentheses { format!("({text})") } else { text }
}

fn counts(min: u32, max: Option<u32>) -> String {
    let mut text = String::new();
    _ = write_counts(&mut text, min.into(), max.map(u64::from));
    text
}

pub fn only_char(regex: &Regex) -> Option<u32> {
    match regex.kind() {
        RegexKind::Set(set) => set
            .ranges()
            .first()
            .filter(|&&(low, high)| set.ranges().len() == 1 && low == high)
            .map(|range| range.0),
        _ => None,
    }
}

/// The classes that are printed by name, since as ranges they would fill pages.
static NAMED: LazyLock<Vec<(&str, CharSet)>> = LazyLock::new(|| {
    let names = [
        r"\d",
        r"\D",
        r"\s",
        r"\S",
        r"\w",
        r"\W",
        r"\p{L}",
        r"\p{Lu}",
        r"\p{Ll}",
        r"\p{N}",
        r"\p{Alphabetic}",
        r"\p{XID_Start}",
        r"\p{XID_Continue}",
        r"[\p{XID_Start}_]",
    ];
    let set =
        |name| match regex::parse(name, Encoding::Text, false, &mut Budget::new(Limits::default()))
            .ok()?
            .kind()
        {
            RegexKind::Set(set) => Some((name, set.clone())),
            _ => None,
        };
    names.into_iter().filter_map(set).collect()
});

/// A set in the `regex` crate's syntax.
pub fn class(set: &CharSet, encoding: Encoding) -> String {
    let outside = complement(set, encoding);
    match (set.ranges(), outside.ranges()) {
        ([], _) => r"[^\s\S]".to_owned(),
        (_, []) => "(?s:.)".to_owned(),
        (_, [(0x0A, 0x0A)]) if encoding == Encoding::Bytes => ".".to_owned(),
        (_, [(0x0A, 0x0A), (0x0D, 0x0D)]) if encoding == Encoding::Text => ".".to_owned(),
        (&[(low, high)], _) if low == high => escaped(low, encoding, r"\.+*?()|[]{}^$"),
        (inside, outside) => match NAMED.iter().find(|(_, named)| named == set) {
            Some((name, _)) => (*name).to_owned(),
            None if outside.len() < inside.len() => format!("[^{}]", ranges(outside, encoding)),
            None => format!("[{}]", ranges(inside, encoding)),
        },
    }
}

fn complement(set: &CharSet, encoding: Encoding) -> CharSet {
    let end = encoding.all().ranges().last().map_or(0, |last| last.1 + 1);
    let gap_starts = [0].into_iter().chain(set.ranges().iter().map(|range| range.1 + 1));
    let gap_ends = set.ranges().iter().map(|range| range.0).chain([end]);
    CharSet::new(
        gap_starts
            .zip(gap_ends)
            .filter(|(start, end)| start < end)
            .map(|(start, end)| (start, end - 1)),
    )
}

fn ranges(ranges: &[(u32, u32)], encoding: Encoding) -> String {
    let member = |char| escaped(char, encoding, r"\[]^-&~");
    let range = |&(low, high): &(u32, u32)| match high - low {
        0 => member(low),
        1 => member(low) + &member(high),
        _ => format!("{}-{}", member(low), member(high)),
    };
    ranges.iter().map(range).collect()
}

fn escaped(code: u32, encoding: Encoding, special: &str) -> String {
    match char::from_u32(code) {
        Some(char @ ('\t' | '\n' | '\r')) => char.escape_default().to_string(),
        Some(char) if special.contains(char) => format!("\\{char}"),
        Some(char @ ' '..='~') => char.to_string(),
        Some(char)
            if encoding == Encoding::Text && code > 0xA0 && char.escape_debug().len() == 1 =>
        {
            char.to_string()
        }
        _ if code <= 0xFF => format!("\\x{code:02X}"),
        _ => format!("\\x{{{code:X}}}"),
    }
}
