//! What comes before and after a match, how far unmatched input goes, and what ends a line.

use lexgen::{LineEnds, Locator, Next};
use lexgen_tests::strategies::seeded;
use lexgen_tests::subject;
use proptest::prelude::*;

#[test]
fn rules_look_behind_and_far_ahead() {
    subject! {
        #[derive(Clone, Debug)]
        enum Token {
            skip ' ',
            Call = re("[A-Z]+") followed_by(' '* '('),
            Unit = not_preceded_by(re("[a-z]")) "kg",
            Note = "(*" until("*)" | eof),
            Other = any,
        }
    }
    let others = |texts: &[&'static str]| texts.iter().map(|&text| ("Other", text)).collect();
    let expected: [Vec<_>; 6] = [
        vec![("Call", "F"), ("Other", "("), ("Unit", "kg")],
        others(&["p", "k", "g"]),
        vec![("Note", "(* a *)")],
        others(&["G", ","]),
        vec![("Call", "H")],
        vec![("Note", "(* b *")],
    ];
    SUBJECT.expect("F   (kg pkg(* a *)G,H(* b *", &expected.concat());
}

#[test]
fn a_let_of_the_same_name_wins_over_a_new_word() {
    subject! { let preceded_by = 'a'; #[derive(Clone, Debug)] enum Token { Pair = preceded_by('b') } }
    SUBJECT.expect("ab", &[("Pair", "ab")]);
}

#[test]
fn anchors_mean_what_they_do_in_a_regex() {
    subject! {
        #[derive(Clone, Debug)]
        enum Token {
            First = re("^#"),
            Last = re(r"#\z"),
            Word = nocase(re(r"\bif\b")),
            Inner = re(r"(\Bif)"),
            Ending = re("(?m)!$"),
            skip any,
        }
    }
    let expected =
        [("First", "#"), ("Word", "IF"), ("Inner", "if"), ("Ending", "!"), ("Last", "#")];
    SUBJECT.expect("## IF éif ifé!!\n#", &expected);
}

#[test]
fn a_catch_all_can_take_a_run() {
    subject! { #[derive(Clone, Debug)] enum Token { Open = "{{", Close = "}}", Text = _+ } }
    let expected =
        [("Text", "a {é"), ("Open", "{{"), ("Text", "{c"), ("Close", "}}"), ("Text", "}d")];
    SUBJECT.expect("a {é{{{c}}}d", &expected);
}

#[test]
fn a_long_error_covers_the_failed_attempt() {
    subject! {
        #[lexer(long_errors)]
        #[derive(Clone, Debug)]
        enum Token { Str = '"' re("[^\"\n]*") '"', Arrow = "-é>", Name = re("[a-z]+") }
    }
    let errors = ["\"a é", "\n", "-è", "-é", "中"].map(|text| ("error", text));
    let expected = [&errors[..], &[("Name", "x"), ("error", "\"end")]].concat();
    SUBJECT.expect("\"a é\n-è-é中x\"end", &expected);
}

#[test]
fn a_lone_cr_can_end_a_line() {
    subject! {
        #[lexer(line_ends = cr)]
        #[derive(Clone, Debug, PartialEq)]
        enum Token { skip re(r"[\r\n]"), Heading = line_start '#', Hash = '#', Word = re("[a-z]+") }
    }
    for end in ["\n", "\r\n", "\r"] {
        let source = ["x", "y#", "#"].join(end);
        let (mut lexer, mut seen) = (Token::lexer(&source), Vec::new());
        while let Some(item) = lexer.next() {
            seen.push(format!("{:?} {}", item.unwrap(), lexer.line_column()));
        }
        assert_eq!(seen, ["Word 1:1", "Word 2:1", "Hash 2:2", "Heading 3:1"], "after {end:?}");
        SUBJECT.expect(&source, &[("Word", "x"), ("Word", "y"), ("Hash", "#"), ("Heading", "#")]);
    }
}

lexgen::lexer! {
    #[lexer(line_ends = unicode)]
    #[derive(Debug, PartialEq)]
    enum Lines { First = line_start any, Later = any }
}

/// The line and the column of each character, from the definition.
fn positions(text: &str, ends: &str) -> Vec<(usize, usize)> {
    let mut next = (1, 1);
    let place = |(at, char): (usize, char)| {
        let ends_line = ends.contains(char) && !text[at..].starts_with("\r\n");
        let after = if ends_line { (next.0 + 1, 1) } else { (next.0, next.1 + 1) };
        std::mem::replace(&mut next, after)
    };
    text.char_indices().map(place).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn locators_lexers_and_streams_agree_on_lines(text in "[a\r\n\u{85}\u{2028}\u{2029}\u{2027}\x0B]{0,30}", asked: Vec<prop::sample::Index>) {
        let offsets: Vec<usize> = text.char_indices().map(|(at, _)| at).collect();
        let unicode = "\n\r\u{85}\u{2028}\u{2029}";
        for (line_ends, ends) in [(LineEnds::Lf, "\n"), (LineEnds::Cr, "\n\r"), (LineEnds::Unicode, unicode)] {
            let (mut locator, expected) = (Locator::new(&*text).with_line_ends(line_ends), positions(&text, ends));
            for index in asked.iter().filter(|_| !offsets.is_empty()).map(|it| it.index(offsets.len())) {
                let position = locator.locate(offsets[index]);
                prop_assert_eq!((position.line, position.column), expected[index]);
            }
        }
        let (mut lexer, mut stream, mut bytes) = (Lines::lexer(&text), Lines::stream(), text.bytes());
        for (line, column) in positions(&text, unicode) {
            prop_assert_eq!(lexer.next(), Some(Ok(if column == 1 { Lines::First } else { Lines::Later })));
            while let Next::NeedInput = stream.next() {
                stream.line_column();
                stream.push([bytes.next().unwrap()]);
            }
            for position in [lexer.line_column(), stream.line_column()] {
                prop_assert_eq!((position.line, position.column), (line, column));
            }
        }
    }
}
