//! Tokens whose end repeats a part of their start, and `capture_until`.

use lexgen::{ErrorKind, Next, StreamError, lexer};
use lexgen_core::toolkit::Lexer;
use lexgen_tests::subject;
use lexgen_tests::subject::interpret;

subject! {
    #[derive(Clone, Debug, PartialEq)]
    enum Token<'s> {
        skip re("[ \n]+"),
        skip "--" re("[^\n]*"),
        skip "--[" <level: '='*> '[' until(']' level ']'),
        Raw(&'s str) = 'r' <hashes: '#'*> '"' capture_until('"' hashes),
        Whole(&'s str) = <tag: '$' re("[a-z]*") '$'> until(tag),
        Doc(&'s str) = "/**" capture_until("*/"),
        #[lexer(name = "code block")]
        Code(Option<&'s str>, &'s str) = re("(?<ticks>```+)") <re("[a-z]+")>? '\n' capture_until('\n' ticks | eof),
        Sized(usize) = '%' <open: re("[0-9]")> capture_until(open) => |_, text| text.len(),
        Name(&'s str) = re("[a-z]+"),
    }
}
use Token::*;

#[track_caller]
fn check(source: &str, expected: &[Token<'_>]) {
    assert_eq!(Token::lexer(source).collect::<Result<Vec<_>, _>>().unwrap(), expected);
    SUBJECT.warm_up();
    for source in [source.to_owned(), format!("{source}\n").repeat(100)] {
        SUBJECT.check(&source, &interpret(&SUBJECT.twin(), &source));
    }
}

#[test]
fn a_closer_repeats_the_opening() {
    check(r###"r r"" r##"é "# b"## x"###, &[Name("r"), Raw(""), Raw("é \"# b"), Name("x")]);
    check("$a$ x $b$ y $b$a$ /** note */", &[Whole("$a$ x $b$ y $b$a$"), Doc(" note ")]);
    check("%1ab21 %22", &[Sized(3), Sized(0)]);
}

#[test]
fn an_opening_wins_over_longer_and_shorter_matches() {
    check("--[[ a ]] b --[=[ c\n]] ]=] d --[ e\nf", &[Name("b"), Name("d"), Name("f")]);
}

#[test]
fn eof_may_stand_for_the_closer() {
    check("````rust\na\n```\n```` x", &[Code(Some("rust"), "a\n```"), Name("x")]);
    check("```\na\n``", &[Code(None, "a\n``")]);
    check("```\n", &[Code(None, "")]);
}

#[test]
fn an_unclosed_fence_is_one_error_up_to_the_end() {
    for (source, message) in [
        ("a r#\"not closed\" yet", "unterminated Raw"),
        ("a --[=[ b\n]]", "unterminated `--[=[ b`"),
    ] {
        SUBJECT.expect(source, &[("Name", "a"), ("error", &source[2..])]);
        let error = Token::lexer(source).find_map(Result::err).unwrap();
        assert_eq!((error.kind(), error.span()), (&ErrorKind::Unterminated, 2..source.len()));
        assert!(error.is_incomplete(source));
        assert_eq!(error.message(source).to_string(), message);
    }
    let error = Token::lexer("r\"").find_map(Result::err).unwrap();
    assert_eq!(error.to_string(), "unterminated Raw at bytes 0..2");
}

#[test]
fn a_stream_gives_the_token_at_its_last_byte() {
    let (mut stream, source) = (Token::stream(), r###"r##"a"#"##"###);
    for byte in source.as_bytes() {
        assert!(matches!(stream.next(), Next::NeedInput));
        stream.push([*byte]);
    }
    assert!(matches!(stream.next(), Next::Item(Ok(Raw("a\"#")), _)));
}

#[test]
fn a_stream_refuses_a_fence_past_its_limit() {
    let source = format!("r\"{}\"", "a".repeat(1000));
    let mut reader = Token::reader(source.as_bytes()).with_limit(100);
    let is_too_long = reader.next_with(|item, _| matches!(item, Err(StreamError::TooLong { .. })));
    assert_eq!(is_too_long, Some(true));
}

#[test]
fn bytes_that_are_not_utf8_end_a_fence_in_text_and_not_in_bytes() {
    lexer! {
        #[lexer(bytes)]
        #[derive(Debug, PartialEq)]
        enum Packet<'s> { Frame(&'s [u8]) = b'\x02' <mark: any> capture_until(b'\xFF' mark) }
    }
    assert!(Packet::lexer(b"\x02\xFEa\xFF\xFF\xFE").eq([Ok(Packet::Frame(b"a\xFF"))]));
    let input = b"r\"a\xFFb";
    let expected = [("error".into(), 0..3), ("error".into(), 3..4), ("Name".into(), 4..5)];
    assert_eq!(interpret(&SUBJECT.twin(), input), expected);
    let spans = (SUBJECT.stream)(&mut input.chunks(1)).into_iter().map(|item| item.1);
    assert!(spans.eq(expected.map(|item| item.1)));
}

#[test]
fn capture_until_stops_at_the_first_end() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Markup<'s> {
            Pair(&'s str, &'s str) = '(' capture_until("aa") <'a'*> ')',
            Script(&'s str) = nocase("<s>" capture_until("</s>" | eof)),
        }
    }
    let tokens = [Markup::Pair("b", "aa"), Markup::Script("<"), Markup::Script("a</")];
    assert!(Markup::lexer("(baaaa)<S><</S><s>a</").eq(tokens.map(Ok)));
}

#[test]
fn what_is_inside_fills_the_field_that_is_left() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Block<'s> {
            Code { text: &'s str, language: &'s str } = <ticks: '`'+> <language: re("[a-z]*")> ' ' capture_until(ticks),
        }
    }
    assert!(Block::lexer("``c a`b``").eq([Ok(Block::Code { text: "a`b", language: "c" })]));
}

#[test]
fn the_catch_all_takes_an_unclosed_fence_and_may_be_trivia() {
    lexer! {
        #[lexer(kind = Kind)]
        #[derive(Debug, PartialEq)]
        enum Lossless { Raw = <mark: '#'+> '"' until(mark), Name = 'a', #[lexer(trivia)] Junk = _ }
    }
    assert!(Lossless::lexer("a#\"a").eq([Lossless::Name, Lossless::Junk].map(Ok)));
    let mut cursor = Lossless::lexer("a#\"a").cursor();
    assert!(cursor.eat(Kind::Name) && cursor.is_at_end());
    assert!(cursor.trivia().eq([(Kind::Junk, 1..4)]));
    lexer! { #[lexer(kind = Sort)] enum Plain { Raw = <mark: '#'+> '"' until(mark), Junk = _ } }
    assert_eq!(
        [Plain::lexer("#\"").cursor().kind(), Plain::tokenize("#\"").kind(0)],
        [Some(Sort::Junk); 2]
    );
}

#[test]
fn misuse_names_the_fix() {
    for (rules, fix) in [
        ("A = <t: 'a'+> 'b' until(t) 'c'", "only an `until` that ends the whole rule"),
        ("A = <t: 'a'+> 'b' t", "only an `until` that ends the whole rule"),
        ("A = 'c' | <t: 'a'+> 'b' until(t)", "write each case out as a rule"),
        ("A = <t: 'a'+> 'b' until(t+)", "only an `until` that ends the whole rule"),
        ("A = <t: 'a'+> 'b' until(t 'c'+)", "a row of literals and captures"),
        ("A = <t: 'a'+> 'b' until(t | 'c')", "a row of literals and captures"),
        ("A = nocase(<t: 'a'+> 'b' until(t 'c'))", "in one case"),
        ("A = <t: 'a'+> 'b' until(t t t t t)", "at most 4 captures"),
        ("A = <t: 'a'+> 'b' until(t) followed_by('c')", "takes no look-ahead"),
        ("A = <t: 'a'*> until(t)", "matches the empty string"),
        ("A = <named: 'a'+> 'b' until(named)", "both a `let` and a capture"),
        ("A = <t: 'a'+> 'b' until(t), B = \"abc\"", "opens the fence"),
        ("A = <t: 'a'+> 'b' capture_until(t)", "that the closer repeats fills no field"),
        ("A(String) = 'a' capture_until('b' | \"cd\")", "write `<until(…)>`"),
        ("A = <t: 'a'+> 'b', B = 'c' until(t)", "unknown name `t`"),
    ] {
        let source = format!("lexer! {{ let named = 'n'+; enum T {{ {rules} }} }}");
        let error = Lexer::read_all(&source).unwrap_err();
        assert!(error.faults().iter().any(|it| it.message.contains(fix)), "{rules}: {error}");
    }
}
