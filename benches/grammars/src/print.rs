//! A grammar in the syntax of each generator. The enum is `Token`, with variants `T0`, `T1`, ….

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::{Gives, Grammar, Pattern, Rule};

/// Each rule with the number of its variant, if it has one.
fn numbered(grammar: &Grammar) -> impl Iterator<Item = (&Rule, Option<usize>)> {
    let mut numbers = 0..;
    grammar
        .rules
        .iter()
        .map(move |rule| (rule, (rule.gives != Gives::Nothing).then(|| numbers.next()).flatten()))
}

pub fn token_type(grammar: &Grammar) -> &'static str {
    if grammar.rules.iter().any(|rule| rule.gives == Gives::Lexeme) { "Token<'s>" } else { "Token" }
}

fn payload(rule: &Rule) -> &'static str {
    if rule.gives == Gives::Lexeme { "(&'s str)" } else { "" }
}

pub fn lexgen(grammar: &Grammar) -> String {
    let rule = |(rule, number): (&Rule, Option<usize>)| {
        let head =
            number.map_or("skip".to_owned(), |number| format!("T{number}{} =", payload(rule)));
        match &rule.pattern {
            Pattern::Literal(text) => format!("{head} {text:?},\n"),
            Pattern::NoCase(text) => format!("{head} nocase({text:?}),\n"),
            Pattern::Regex(regex) => format!("{head} re({regex:?}),\n"),
        }
    };
    format!(
        "lexgen::lexer! {{ pub enum {} {{\n{}}} }}\n",
        token_type(grammar),
        numbered(grammar).map(rule).collect::<String>()
    )
}

/// The enum, without its `#[derive(Logos)]`.
pub fn logos(grammar: &Grammar) -> String {
    let (mut skips, mut variants) = (String::new(), String::new());
    for (index, (rule, number)) in numbered(grammar).enumerate() {
        let priority = grammar.rules.len() - index;
        let (attribute, arguments) = match &rule.pattern {
            Pattern::Literal(text) => ("token", format!("{text:?}, priority = {priority}")),
            Pattern::NoCase(text) => {
                ("token", format!("{text:?}, priority = {priority}, ignore(case)"))
            }
            Pattern::Regex(regex) => {
                ("regex", format!("{regex:?}, priority = {priority}, allow_greedy = true"))
            }
        };
        match number {
            Some(number) => {
                variants += &format!("#[{attribute}({arguments})] T{number}{},\n", payload(rule))
            }
            None => skips += &format!("#[logos(skip({arguments}))]\n"),
        }
    }
    format!("{skips}pub enum {} {{\n{variants}}}\n", token_type(grammar))
}

/// `kind(&token)` and `iterate(source)`, for an enum whose lexer has logos' interface.
pub fn iterate(grammar: &Grammar) -> String {
    let arm = |(rule, number): (&Rule, Option<usize>)| {
        Some(format!(
            "Token::T{0}{1} => {0},",
            number?,
            if rule.gives == Gives::Lexeme { "(_)" } else { "" }
        ))
    };
    let with_lexeme = numbered(grammar)
        .filter(|(rule, _)| rule.gives == Gives::Lexeme)
        .filter_map(|(_, number)| Some(format!("Token::T{}(text) => text.len(),", number?)));
    let (arms, lengths): (String, String) =
        (numbered(grammar).filter_map(arm).collect(), with_lexeme.collect());
    format!(
        "#[inline(always)]
        pub fn kind(token: &Token) -> usize {{ (match token {{ {arms} }}) + match token {{ {lengths} _ => 0 }} }}
        pub fn iterate(source: &str) -> grammars::Digest {{
            let (mut lexer, mut digest) = (Token::lexer(source), grammars::Digest::default());
            while let Some(item) = lexer.next() {{
                digest.add(item.map_or(grammars::Digest::ERROR, |token| kind(&token)), lexer.span());
            }}
            digest
        }}\n"
    )
}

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
        pub fn iterate(source: &str) -> grammars::Digest {{
            let mut digest = grammars::Digest::default();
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
        "pub fn iterate(source: &str) -> grammars::Digest {{
            let (input, mut digest) = (source.as_bytes(), grammars::Digest::default());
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
                [^] {{ digest.add(grammars::Digest::ERROR, start..cursor); continue 'tokens; }}
                * {{ unreachable!(); }}
                $ {{ return digest; }}
                */
            }}
        }}\n",
        numbered(grammar).map(rule).collect::<String>()
    )
}

fn hir(rule: &Rule) -> Hir {
    let regex = match &rule.pattern {
        Pattern::Literal(text) => regex_syntax::escape(text),
        Pattern::NoCase(text) => format!("(?i){text}"),
        Pattern::Regex(regex) => (*regex).to_owned(),
    };
    regex_syntax::parse(&regex).expect("the benchmark's regexes are valid")
}

type ClassText<'a> = &'a dyn Fn(&[(char, char)]) -> String;

/// The operators that re2c and the other `lexgen` share, around classes printed by `class`.
fn regex_text(hir: &Hir, class: ClassText<'_>) -> String {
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
