//! Classes in `re("…")`, against the pattern language's own operators.

use lexgen::lexer;
use lexgen_core::toolkit::{Dfa, Encoding, Options, Pattern};
use lexgen_tests::strategies::seeded;
use proptest::prelude::*;

/// The ends of Unicode, of the surrogates and of UTF-8's lengths, and letters with odd cases.
const ENDS: [char; 16] = [
    '\0',
    'K',
    'a',
    'k',
    's',
    '\x7F',
    '\u{80}',
    'ſ',
    '\u{212A}',
    '\u{D7FE}',
    '\u{D7FF}',
    '\u{E000}',
    '\u{E001}',
    '\u{FFFF}',
    '\u{10000}',
    char::MAX,
];

/// One class in both notations. Only the leaves of `syntax` use `re`, and none is negated.
#[derive(Clone, Debug)]
struct Class {
    regex: String,
    syntax: String,
}

fn leaf() -> impl Strategy<Value = Class> {
    let end = || prop::sample::select(&ENDS[..]);
    let range =
        (end(), end()).prop_map(|(a, b)| (a.min(b), a.max(b))).prop_map(|(low, high)| Class {
            regex: format!(r"\x{{{:X}}}-\x{{{:X}}}", u32::from(low), u32::from(high)),
            syntax: format!("{low:?}..={high:?}"),
        });
    let tables = [
        (r"\p{Co}", r"\P{Co}"),
        (r"\p{Any}", r"\P{Any}"),
        (r"\p{gc=Lt}", r"\p{gc!=Lt}"),
        (r"\s", r"\S"),
        ("[:upper:]", "[:^upper:]"),
    ];
    let table = (prop::sample::select(tables.to_vec()), any::<bool>()).prop_map(
        |((table, negation), is_negated)| {
            let syntax = format!("re(r\"(?u)[{table}]\")");
            match is_negated {
                true => Class { regex: negation.into(), syntax: format!("(ANY - {syntax})") },
                false => Class { regex: table.into(), syntax },
            }
        },
    );
    let neighbours = Just(Class {
        regex: r"\x{D7FF}\x{E000}".into(),
        syntax: r"('\u{D7FF}' | '\u{E000}')".into(),
    });
    prop_oneof![3 => range, 1 => table, 1 => neighbours]
}

fn class() -> impl Strategy<Value = Class> {
    leaf().prop_recursive(3, 8, 2, |inner| {
        (inner.clone(), inner, 0..6).prop_map(|(left, right, operator)| {
            let (a, b, p, q) = (left.regex, right.regex, left.syntax, right.syntax);
            let (regex, syntax) = match operator {
                0 => (format!("[{a}{b}]"), format!("({p} | {q})")),
                1 => (format!("[{a}&&{b}]"), format!("({p} & {q})")),
                2 => (format!("[{a}--{b}]"), format!("({p} - {q})")),
                3 => (format!("[{a}~~{b}]"), format!("({p} - {q} | {q} - {p})")),
                _ => (format!("[^{a}{b}]"), format!("(ANY - ({p} | {q}))")),
            };
            Class { regex, syntax }
        })
    })
}

fn minimal(syntax: &str, encoding: Encoding) -> Dfa {
    let mut options = Options::default();
    options.encoding = encoding;
    let any = if encoding == Encoding::Text { "any" } else { r"'\0'..='\u{10FFFF}'" };
    Pattern::from_syntax(&syntax.replace("ANY", any), options).unwrap().to_dfa().unwrap().minimize()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_negated_class_is_any_minus_the_class(class in class(), folds: bool, bytes: bool) {
        let encoding = if bytes { Encoding::Bytes } else { Encoding::Text };
        let call = if folds { "nocase" } else { "" };
        let regex = minimal(&format!("{call}(re(r\"(?u)[^{}]\"))", class.regex), encoding);
        let syntax = minimal(&format!("{call}(ANY - {})", class.syntax), encoding);
        prop_assert_eq!(regex.distinguish(&syntax), Ok(None));
    }
}

#[test]
fn the_characters_that_xml_forbids() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token {
            Illegal = re(r"[^\t\n\r\x20-\x{D7FF}\x{E000}-\x{FFFD}\x{10000}-\x{10FFFF}]"),
            Char = any,
        }
    }
    let expected = [Token::Char, Token::Char, Token::Illegal, Token::Illegal];
    assert!(Token::lexer("\u{D7FF}\u{E000}\u{FFFE}\x01").eq(expected.map(Ok)));
}

#[test]
fn flags_reach_a_class_as_far_as_their_group_does() {
    let matches = |regex: &str, text: &str| {
        Pattern::from_regex(regex, Options::default()).unwrap().matches(text).unwrap()
    };
    assert!(matches("(?i)[k]", "\u{212A}") && !matches("(?i-u)[k]", "\u{212A}"));
    assert!(matches("((?i)[a])[b]", "Ab") && !matches("((?i)[a])[b]", "AB"));
    assert!(matches("a(?i)|[b]", "B") && !matches("(?i)a(?-i:[b])", "aB"));
    assert!(matches(r"(?i)\p{Lu}", "a") && !matches(r"(?i)\P{Lu}", "a"));
    assert!(matches(r"\p{Zl}|[a&&b]", "\u{2028}") && !matches(r"[^\p{Zl}]", "\u{2028}"));
}
