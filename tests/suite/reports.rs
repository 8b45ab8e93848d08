//! `Error::report`.

use lexgen_tests::strategies::seeded;
use proptest::prelude::*;

lexgen::lexer! {
    #[lexer(line_ends = cr)]
    #[derive(Debug)]
    #[allow(dead_code)]
    enum Token {
        skip re(r"\s"),
        skip "/*" until("*/"),
        Name = re(r"\p{L}+"),
        Byte(u8) = ('0'..='9')+,
        Unequal = "!=",
        Tag = "<?" followed_by("php"),
        Str = '"' (re(r#"[^"\\\r\n]"#) | r"\n")* '"',
        Open = '{' -> push(Block),
        mode Block { skip any, error("unclosed block") eof },
    }
}

fn first(source: &str) -> String {
    Token::lexer(source).find_map(Result::err).unwrap().report(source).to_string()
}

#[test]
fn a_report_names_the_cause_and_shows_the_line() {
    for (source, lines) in [
        ("a\r\n\t中 $ b\r\nc", ["2:4: unexpected `$`", "2 | \t中 $ b", "  | \t   ^"]),
        ("a\rb \"cd\re", ["2:3: unterminated Str", "2 | b \"cd", "  |   ^^^"]),
        ("\"", ["1:1: unterminated Str", "1 | \"", "  | ^"]),
        (r#""a\q""#, ["1:1: unexpected `q` in Str", r#"1 | "a\q""#, "  | ^^^^"]),
        ("<?ph", ["1:1: unexpected input after Tag", "1 | <?ph", "  | ^^"]),
        ("a !", ["1:3: unexpected `!`", "1 | a !", "  |   ^"]),
        ("/* a\nb", ["1:1: unterminated `/* a`", "1 | /* a", "  | ^^^^"]),
        ("a {b\nc", ["1:3: unclosed block", "1 | a {b", "  |   ^^"]),
        ("\x1B[0m", ["1:1: unexpected `\\u{1b}`", "1 | �[0m", "  | ^"]),
        (
            "\n\n\n\n\n\n\n\n\n256",
            ["10:1: invalid Byte: number too large to fit in target type", "10 | 256", "   | ^^^"],
        ),
    ] {
        assert_eq!(first(source), lines.join("\n"));
    }
}

#[test]
fn a_culprit_far_into_its_token_is_shown_and_located() {
    lexgen::lexer! {
        #[derive(Debug)]
        enum Text { Str = '"' re(r#"([^"\\]|\\[n"\\])*"#) '"', Close = '}' -> pop }
    }
    let (long, shown) =
        (format!("\"{}\\q\"", "x".repeat(100)), format!("1 | …{}\\q\"", "x".repeat(79)));
    for (source, lines) in [
        (
            "\"one\ntwo\nthree \\q\"",
            ["3:8: unexpected `q` in Str, which starts at 1:1", "3 | three \\q\"", "  |        ^"],
        ),
        (
            &long,
            [
                "1:103: unexpected `q` in Str, which starts at 1:1",
                &shown,
                &format!("  | {:81}^", ""),
            ],
        ),
        ("\"one\\\ntwo\"", ["1:1: unexpected `\\n` in Str", "1 | \"one\\", "  | ^^^^^"]),
        ("\"one\ntwo", ["1:1: unterminated Str", "1 | \"one", "  | ^^^^"]),
        ("}", ["1:1: stray `}`: nothing is open for it to close", "1 | }", "  | ^"]),
    ] {
        let error = Text::lexer(source).find_map(Result::err).unwrap();
        assert_eq!(error.report(source).to_string(), lines.join("\n"));
    }
    assert!(first("\"one\\\ntwo\"").starts_with("1:1: unexpected `\\n` in Str"));
}

#[test]
fn a_caret_stands_under_its_character() {
    // The caret stands under its character. The widths are those of the crate unicode-width.
    lexgen::lexer! { #[derive(Debug)] enum T { skip re("[^@]+"), Never = "@@" } }

    let mut wrong = Vec::new();
    for (text, cells) in [
        ("你好", 4),
        ("✅❌", 4),
        ("👩\u{200D}💻❤\u{FE0F}", 4),
        ("ครับ", 3),
        ("مُحَمَّد", 4),
        ("שָׁלוֹם", 4),
        ("か\u{3099}", 2),
        ("\u{1112}\u{1161}\u{11ab}", 2),
    ] {
        let source = format!("{text}@ ");
        let report = T::lexer(&source).find_map(Result::err).unwrap().report(&source).to_string();
        let at = report.lines().last().unwrap().find('^').unwrap() - "1 | ".len();
        if at != cells {
            wrong.push((text, cells, at));
        }
    }
    assert!(wrong.is_empty(), "(text, right, got): {wrong:?}");
}

#[test]
fn a_long_line_is_cut_around_the_error() {
    let (long, shown) = ("é".repeat(5000), "é".repeat(39));
    let expected = format!("1:5001: unexpected `$`\n1 | …é{shown}${shown}…\n  | {:41}^", "");
    assert_eq!(first(&format!("{long}${long}")), expected);
}

#[test]
fn bytes_that_are_no_text_are_escaped() {
    lexgen::lexer! { #[lexer(bytes)] #[derive(Debug)] enum Token { A = 'a' } }
    let source = &b"a\xFFa"[..];
    let error = Token::lexer(source).find_map(Result::err).unwrap();
    assert_eq!(error.report(source).to_string(), "1:2: unexpected `\\xff`\n1 | a�a\n  |  ^");
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_report_has_three_lines_whatever_the_source(source in "[a1!\"\\\\/*{$é🦀\r\n]{0,12}", other in "[a\"é🦀\r\n]{0,12}") {
        for error in Token::lexer(&source).filter_map(Result::err) {
            for shown in [&source, &other] {
                let report = error.report(shown).to_string();
                prop_assert!(report.lines().count() == 3 && report.ends_with('^'), "{}", report);
            }
        }
    }
}

#[test]
fn what_is_missing_at_the_end_is_shown_after_the_last_item() {
    lexgen::lexer! {
        #[lexer(kind = Kind)]
        enum Token {
            skip re(r"\s+"), Name = re("[a-z]+"), Equals = '=', Semicolon = ';',
            skip '`' -> push(Template),
            mode Template { skip re("[^`]+"), skip '`' -> pop, error("unclosed template") eof }
        }
    }
    let source = "a = b\n\n";
    let expected = "1:6: expected `;`, found the end of the input\n1 | a = b\n  |      ^";
    let mut cursor = Token::lexer(source).cursor();
    let failed = cursor.attempt(|cursor| {
        cursor.nth(2);
        cursor.expect(Kind::Semicolon)
    });
    for error in [failed.unwrap_err(), cursor.unexpected()] {
        assert_eq!(error.report(source).to_string(), expected);
        assert_eq!((error.span(), error.underline()), (7..7, 5..5));
    }
    assert_eq!(cursor.take_unexpected().span(), 7..7);
    assert_eq!(cursor.unexpected().underline(), 0..1);

    // The item of an `eof` rule is empty, but its error reaches back.
    let mut cursor = Token::lexer("x`abc").cursor();
    cursor.bump();
    let error = cursor.expect(Kind::Equals).unwrap_err();
    assert_eq!((error.span(), error.underline()), (5..5, 1..5));
}

#[test]
fn a_locator_reports_with_its_line_ends_and_takes_what_holds_a_source() {
    let source = String::from("a\rb c");
    let mut locator = lexgen::Locator::new(&source).with_line_ends(lexgen::LineEnds::Cr);
    let reports = [locator.report(4..5, "odd"), locator.report(0..1, "even")];
    assert_eq!(
        reports.map(|it| it.to_string()),
        ["2:3: odd\n2 | b c\n  |   ^", "1:1: even\n1 | a\n  | ^"]
    );
    let mut coerced: lexgen::Locator<'_> = lexgen::Locator::new(&source);
    assert_eq!((coerced.locate(4).line, lexgen::Locator::new(b"\n").locate(1).line), (1, 2));
}

#[test]
fn a_closer_and_a_backtick_are_shown_alike_in_every_message() {
    lexgen::lexer! {
        #[lexer(kind = Kind)]
        enum Token {
            Tick = '`', Open = '{' -> push(Main), Close = '}' -> pop, Close = "end" => |lex| lex.pop(),
            Either = (')' | ']') -> pop,
        }
    }
    for (source, shown) in [("}", "`}`"), ("end", "`end`"), (")", "Either")] {
        let error = Token::lexer(source).find_map(Result::err).unwrap();
        assert!(error.to_string().starts_with(&format!("stray {shown}: ")), "{error}");
        assert!(error.message(source).to_string().starts_with(&format!("stray `{source}`: ")));
    }
    let mut cursor = Token::lexer("`").cursor();
    assert!(!cursor.at_text("a``"));
    assert_eq!(cursor.unexpected().to_string(), "expected ``` a`` ```, found `` ` ``");

    lexgen::lexer! { enum Other { A = 'a' } }
    let error = Other::lexer("`").find_map(Result::err).unwrap();
    assert_eq!(error.message("`").to_string(), "unexpected `` ` ``");
}
