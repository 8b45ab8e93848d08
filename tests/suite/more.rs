//! `more`. The random programs hold it against their model.

use lexgen::{ErrorKind, StreamError, lexer};

#[test]
fn a_nested_comment_is_one_token() {
    lexgen::lexer! {
        #[derive(Clone, Debug, PartialEq)]
        enum Token<'s> {
            Word = re("[a-z]+"),
            more "/*" -> push(Outer),
            mode Outer { Comment(&'s str) = "*/" -> pop }
            mode Inner { more "*/" -> pop }
            mode Outer, Inner { more "/*" -> push(Inner), more any }
        }
    }

    let source = "a/* b /* c */ é */d";
    let expected = [
        (Ok(Token::Word), 0..1),
        (Ok(Token::Comment("/* b /* c */ é */")), 1..19),
        (Ok(Token::Word), 19..20),
    ];
    assert!(Token::lexer(source).spanned().eq(expected.clone()));
    assert!(Token::tokenize(source).iter().eq(expected));

    // Nothing is lost at the end of the input.
    let (item, span) = Token::lexer("a/* b").spanned().last().unwrap();
    assert!(item.is_err() && span == (1..5));
}

lexer! {
    #[derive(Clone, Debug, PartialEq)]
    enum Joined<'s> {
        skip ' ',
        more '@',
        more ('#' | '$'),
        Word(&'s str) = re("[a-z]+"),
        Int(u8) = '(' <re("[0-9]+")> ')',
        Pair(&'s str, &'s str) = '[' <any> ']' => |lex, inside| Joined::Pair(lex.slice(), inside),
        more '"' -> push(Text),
        mode Text { Word = '"' -> pop, more re("[a-z ]"), error("unclosed") eof }
    }
}

#[test]
fn captures_see_only_their_own_match() {
    use Joined::*;
    let source = "@#ab @ c $(7)@[é]";
    let expected =
        [(Word("@#ab"), 0..4), (Word("c"), 7..8), (Int(7), 9..13), (Pair("@[é]", "é"), 13..18)];
    let expected = expected.map(|(token, span)| (Ok(token), span));
    assert!(Joined::lexer(source).spanned().eq(expected.clone()));
    assert!(Joined::tokenize(source).iter().eq(expected.clone()));
    assert!(Joined::lexer(source).cursor().eq(expected));

    lexer! { #[derive(Clone, Debug, PartialEq)] enum Bare { more '@', #[lexer(allow(unparsable_payload))] Int(u8) = '(' <any> ')' } }
    assert!(Bare::tokenize("@(7)").iter().eq([(Ok(Bare::Int(7)), 0..4)]));
}

#[test]
fn an_error_covers_all_that_was_held() {
    for (source, span, report) in [
        ("\"a?", 0..3, "1:3: unexpected `?`"),
        ("@@(300)", 0..7, "1:1: invalid Int"),
        ("@\"a", 0..3, "1:1: unclosed"),
        ("a @#", 2..4, "1:3: unterminated `@#`"),
    ] {
        let error = Joined::lexer(source).find_map(Result::err).unwrap();
        assert_eq!(error.span(), span);
        assert!(error.report(source).to_string().starts_with(report), "{}", error.report(source));
    }
    assert_eq!(Joined::lexer("@").next().unwrap().unwrap_err().kind(), &ErrorKind::Unterminated);
}

#[test]
fn a_stream_counts_what_is_held_against_its_limit() {
    let mut reader = Joined::reader(std::io::repeat(b'@')).with_limit(100);
    let is_too_long =
        reader.next_with(|item, _| matches!(item, Err(StreamError::TooLong { offset: 0, .. })));
    assert_eq!((is_too_long, reader.next_with(|_, _| ())), (Some(true), None));

    let mut reader = Joined::reader(&b"@@\xFFa"[..]);
    let spans = std::iter::from_fn(|| reader.next_with(|item, span| (item.is_ok(), span)));
    assert!(spans.eq([(false, 0..3), (true, 3..4)]));
}

#[test]
fn the_command_joins_them_too() {
    let lexer = lexgen_tests::subject::read("enum T { skip ' ', more '@', Word = 'a' }");
    let items: Vec<_> = lexer.items(b"@a@ @").map(|item| (item.name, item.span)).collect();
    let expected = [
        ("more", 0..1),
        ("Word", 0..2),
        ("more", 2..3),
        ("skip", 2..4),
        ("more", 4..5),
        ("error", 4..5),
    ];
    assert_eq!(items, expected);
}

#[test]
#[allow(non_camel_case_types, dead_code)]
fn more_is_still_a_name() {
    lexer! {
        let more = 'm';
        #[derive(Debug, PartialEq)] enum Unit { more = 'a' more }
        enum Bare { more, A = 'a' }
        enum Tuple { more([u8; 2], fn(u8)), A = 'a' }
        #[derive(Debug, PartialEq)] enum Parsed { more(u8) = '1' }
    }
    assert!(Unit::lexer("am").eq([Ok(Unit::more)]) && Parsed::lexer("1").eq([Ok(Parsed::more(1))]));
    let _ = (Bare::more, Tuple::more([0; 2], drop));
}
