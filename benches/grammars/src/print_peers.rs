//! A grammar for the generators that are only timed in one loop.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::print::numbered;
use crate::{Gives, Grammar, Pattern, Rule};

/// A module body for the `lexgen` crate of crates.io, whose lexer yields the kind itself.
pub fn other_lexgen(grammar: &Grammar) -> String {
    let rule = |(rule, number): (&Rule, Option<usize>)| {
        let pattern = match &rule.pattern {
            // It has these classes built in, and takes minutes to compile them as ranges.
            Pattern::Regex(regex) if regex.contains("XID") => {
                "($$XID_Start | '_') $$XID_Continue*".to_owned()
            }
            _ => regex_text(&hir(rule), &|ranges| {
                format!(
                    "[{}]",
                    ranges
                        .iter()
                        .map(|(low, high)| format!("{low:?}-{high:?} "))
                        .collect::<String>()
                )
            }),
        };
        match number {
            Some(number) => format!("{pattern} = ({number}, {}),\n", rule.gives == Gives::Lexeme),
            None => format!("{pattern},\n"),
        }
    };
    format!(
        "other_lexgen::lexer! {{ Lexer -> (u16, bool);\n{} _ = (0xFFFF, false), }}
        pub fn iterate(source: &str) -> uses::Digest {{
            let mut digest = uses::Digest::default();
            for (start, (kind, has_lexeme), end) in Lexer::new(source).flatten() {{
                let span = start.byte_idx..end.byte_idx;
                digest.add(usize::from(kind) + if has_lexeme {{ span.len() }} else {{ 0 }}, span);
            }}
            digest
        }}\n",
        numbered(grammar).map(rule).collect::<String>()
    )
}

/// A module body for `re2rust --utf8`. The end is found by a sentinel with a bounds check.
pub fn re2c(grammar: &Grammar) -> String {
    let class = |ranges: &[(char, char)]| {
        format!(
            "[{}]",
            ranges
                .iter()
                .map(|&(low, high)| format!("\\U{:08X}-\\U{:08X}", low as u32, high as u32))
                .collect::<String>()
        )
    };
    let rule = |(rule, number): (&Rule, Option<usize>)| {
        let length = if rule.gives == Gives::Lexeme { " + cursor - start" } else { "" };
        let add = number.map(|number| format!("digest.add({number}{length}, start..cursor);"));
        format!(
            "{} {{ {} continue 'tokens; }}\n",
            regex_text(&hir(rule), &class),
            add.unwrap_or_default()
        )
    };
    format!(
        "pub fn iterate(source: &str) -> uses::Digest {{
            let (input, mut digest) = (source.as_bytes(), uses::Digest::default());
            let (mut cursor, mut marker) = (0, 0);
            'tokens: loop {{
                let start = cursor;
                /*!re2c
                re2c:define:YYCTYPE = u8;
                re2c:define:YYPEEK = \"input.get(cursor).copied().unwrap_or(0)\";
                re2c:define:YYSKIP = \"cursor += 1;\";
                re2c:define:YYBACKUP = \"marker = cursor;\";
                re2c:define:YYRESTORE = \"cursor = marker;\";
                re2c:define:YYLESSTHAN = \"cursor >= input.len()\";
                re2c:yyfill:enable = 0;
                re2c:eof = 0;
                {}
                [^] {{ digest.add(uses::Digest::ERROR, start..cursor); continue 'tokens; }}
                * {{ unreachable!(); }}
                $ {{ return digest; }}
                */
            }}
        }}\n",
        numbered(grammar).map(rule).collect::<String>()
    )
}

pub(crate) fn hir(rule: &Rule) -> Hir {
    let regex = match &rule.pattern {
        Pattern::Literal(text) => regex_syntax::escape(text),
        Pattern::NoCase(text) => format!("(?i){text}"),
        Pattern::Regex(regex) | Pattern::Own { regex, .. } => (*regex).to_owned(),
    };
    regex_syntax::parse(&regex).expect("the benchmark's regexes are valid")
}

type ClassText<'a> = &'a dyn Fn(&[(char, char)]) -> String;

/// The operators that all the peers share, around classes printed by `class`.
pub(crate) fn regex_text(hir: &Hir, class: ClassText<'_>) -> String {
    let joined = |parts: &[Hir], separator| {
        format!(
            "({})",
            parts.iter().map(|part| regex_text(part, class)).collect::<Vec<_>>().join(separator)
        )
    };
    match hir.kind() {
        HirKind::Literal(text) => format!(
            "({})",
            String::from_utf8_lossy(&text.0)
                .chars()
                .map(|char| class(&[(char, char)]) + " ")
                .collect::<String>()
        ),
        HirKind::Class(Class::Unicode(set)) => {
            class(&set.iter().map(|range| (range.start(), range.end())).collect::<Vec<_>>())
        }
        HirKind::Capture(group) => regex_text(&group.sub, class),
        HirKind::Concat(parts) => joined(parts, " "),
        HirKind::Alternation(parts) => joined(parts, " | "),
        HirKind::Repetition(repeat) => {
            let body = regex_text(&repeat.sub, class);
            match (repeat.min, repeat.max) {
                (0, None) => format!("({body}*)"),
                (1, None) => format!("({body}+)"),
                (0, Some(1)) => format!("({body}?)"),
                (min, Some(max)) if min == max => {
                    format!("({})", (body + " ").repeat(min as usize))
                }
                counts => unimplemented!("no benchmark grammar repeats {counts:?} times"),
            }
        }
        other => unimplemented!("no benchmark grammar has {other:?}"),
    }
}
