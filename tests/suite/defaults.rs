//! What a lexer and a parser get right without an option.

use std::ops::Range;
use std::str::FromStr;

use lexgen::{Cursor, Reporter, lexer};

lexer! {
    #[derive(Debug, PartialEq)]
    enum Value<'s> {
        skip re(r"[\r\n]"),
        Skip = nocase("skip"),
        Kiss = nocase(re("ki[r-s]s")),
        Desk = re("(?i)desk"),
        Summer = nocase("été"),
        Heading = line_start '=',
        Comment(&'s str) = re("#.*"),
        Double(f64) = re("-?[0-9]+(e-?[0-9]+)?") | "inf",
        Single(f32) = <re("[0-9]+(e[0-9]+)?")> 'f',
    }

    #[lexer(kind = Kind)]
    #[derive(Clone, Debug, PartialEq)]
    enum Token {
        skip ' ',
        Semicolon = ';',
        Int(u8) = re("[0-9]+"),
        Str = '"' re("[a-z]*") '"',
        error("unclosed string", Str) '"' re("[a-z]*"),
        Dedent,
        Newline = '\n' => |lex| lex.emit(Token::Dedent),
        Odd = '%' => |_| Err::<(), _>("odd"),
    }
}

fn first(source: &str) -> Option<Value<'_>> {
    Value::lexer(source).next().unwrap().ok()
}

#[test]
fn a_byte_order_mark_that_could_only_be_an_error_is_skipped() {
    lexer! {
        enum Text { All = any+ }
        enum Lossless { A = 'a', Other = _ }
        enum Picky { A = 'a', error("unknown") any }
        enum Strict { A = 'a', error("no mark, please") '\u{feff}' }
        #[lexer(bytes)]
        enum Bytes { A = 'a' }
    }
    let source = "\u{feff}a";
    assert!(Value::lexer("\u{feff}=").spanned().eq([(Ok(Value::Heading), 3..4)]));
    assert!(Picky::lexer(source).spanned().map(|it| it.1).eq(std::iter::once(3..4)));
    assert_eq!(Text::lexer(source).spanned().next().unwrap().1, 0..4);
    assert_eq!([Lossless::lexer(source).count(), Strict::lexer(source).count()], [2, 2]);
    assert_eq!(Bytes::lexer(source.as_bytes()).count(), 4);
    assert_eq!(lexgen::report(source, 3..4, "here").to_string(), "1:1: here\n1 | a\n  | ^");
}

#[test]
fn a_dot_stops_at_a_carriage_return_in_text() {
    lexer! { #[lexer(bytes)] enum Bytes { Line = re(".+") } enum All { Text = re("(?s).+") } }
    assert!(Value::lexer("# a\r\n# b\n").eq(["# a", "# b"].map(Value::Comment).map(Ok)));
    assert_eq!([Bytes::lexer(b"a\rb").count(), All::lexer("a\r\nb").count()], [1, 1]);
}

#[test]
fn a_letter_of_ascii_in_any_case_is_one_of_ascii() {
    let words = ["SkIp", "KISS", "ÉTÉ", "de\u{17F}\u{212A}"];
    assert_eq!(words.map(first), [Value::Skip, Value::Kiss, Value::Summer, Value::Desk].map(Some));
    for word in ["s\u{212A}ip", "\u{17F}kip", "\u{212A}iss", "ki\u{17F}s"] {
        assert_eq!(first(word), None);
    }
}

#[test]
fn a_float_that_overflows_is_an_error() {
    let numbers = ["45e2", "inf", "1e-999", "1e300"];
    assert_eq!(
        numbers.map(first),
        [4500.0, f64::INFINITY, 0.0, 1e300].map(Value::Double).map(Some)
    );
    for number in ["75e412", "-2e308", &"9".repeat(309), "1e39f", &("9".repeat(39) + "f")] {
        let error = Value::lexer(number).next().unwrap().unwrap_err();
        assert!(error.to_string().contains("number too large"), "{error}");
    }
    lexer! { enum Generic<N: FromStr> { Number(N) = any+ } }
    assert!(Generic::<f64>::lexer("1e999").all(|item| item.is_err()));
}

fn fault(source: &str, parse: impl FnOnce(&mut Cursor<Token>)) -> Option<Range<usize>> {
    let mut cursor = Token::lexer(source).cursor();
    parse(&mut cursor);
    cursor.expect_end().err().map(|unexpected| unexpected.lexer_error().unwrap().span())
}

#[test]
fn a_parse_that_has_moved_over_an_error_does_not_end_well() {
    assert_eq!(fault("\"ab\"", |c| assert!(c.eat(Kind::Str))), None);
    assert_eq!(fault("\"ab", |c| assert!(c.expect(Kind::Str).is_ok())), Some(0..3));
    assert_eq!(fault("7 999", |c| assert!(c.eat(Kind::Int) && c.eat(Kind::Int))), Some(2..5));
    assert_eq!(fault("1 ? ! ;", |c| _ = (c.skip_until(&[Kind::Semicolon]), c.next())), Some(2..3));
    assert_eq!(fault("%", |c| c.bump()), Some(0..1));
    let after_attempt = |c: &mut Cursor<Token>| {
        assert!(c.attempt(|c| c.expect(Kind::Int)).is_err() && c.eat(Kind::Str));
    };
    assert_eq!(fault("\"ab", after_attempt), Some(0..3));
}

#[test]
fn an_error_that_was_shown_or_come_back_over_is_not_kept() {
    assert_eq!(fault("\"ab", |c| assert!(c.error().is_some() && c.eat(Kind::Str))), None);
    assert_eq!(fault("?", |c| assert!(c.next().unwrap().0.is_err())), None);
    assert_eq!(fault("?;", |c| _ = (c.take_unexpected(), c.skip_until(&[]))), None);
    assert_eq!(fault("??", |c| c.restart_at(2).unwrap()), None);
    let comes_back = |c: &mut Cursor<Token>| {
        assert!(c.attempt(|c| Err::<(), _>(c.skip_until(&[]))).is_err() && c.count() == 2);
    };
    assert_eq!(fault("1 ?", comes_back), None);
}

#[test]
fn moving_over_a_payload_that_cannot_fail_does_not_make_it() {
    struct Costly;
    impl From<&str> for Costly {
        fn from(_: &str) -> Costly {
            panic!("nobody has asked for it");
        }
    }
    lexer! { #[lexer(kind = Kind)] enum Lazy { Name(Costly) = 'a' } }
    let mut cursor = Lazy::lexer("a").cursor();
    assert!(cursor.eat(Kind::Name) && cursor.expect_end().is_ok());
}

#[test]
fn going_on_after_an_item_keeps_what_it_has_emitted() {
    for (offset, looks) in [(1, 0), (1, 2), (2, 0), (2, 1)] {
        let mut cursor = Token::lexer("\n ;").cursor();
        cursor.kind_at(looks);
        cursor.restart_at(offset).unwrap();
        assert!(cursor.eq([(Ok(Token::Dedent), offset..offset), (Ok(Token::Semicolon), 2..3)]));
    }
}

#[test]
fn a_reporter_says_what_each_error_does() {
    let source = "\u{feff}1 ?\n999 é \"a\n;";
    let (mut reporter, mut cursor) = (Reporter::new(source), Token::lexer(source).cursor());
    while !cursor.is_at_end() {
        let unexpected = cursor.unexpected();
        assert_eq!(reporter.report(&unexpected).to_string(), unexpected.report(source).to_string());
        if let Some((Err(error), _)) = cursor.next() {
            assert_eq!(reporter.report(&error).to_string(), error.report(source).to_string());
        }
    }
}
