//! Captures, and the variants that they fill.

use std::borrow::Cow;
use std::rc::Rc;

use lexgen::{ErrorKind, Outcome};
use lexgen_tests::subject;
use lexgen_tests::ways::Way;

#[test]
fn captures_fill_fields_and_arguments() {
    subject! {
        let digits = ('0'..='9')+;
        let name = re("[a-z]+");
        #[derive(Clone, Debug, PartialEq)]
        enum Token<'s> {
            skip ' ',
            Str(&'s str) = '"' <re(r#"[^"]*"#)> '"',
            Version(u32, u32) = 'v' <digits> '.' <digits>,
            Flag { key: &'s str, value: Option<i64> } = "--" <key: name> ('=' <value: digits>)?,
            Day { year: u16, day: u16 } = re("(?<year>[0-9]{4})-(?<day>[0-9]{3})"),
            Radix(u64) = <digits> '#' <re("[0-9a-z]+")> => |_, base, text| u64::from_str_radix(text, base.parse().unwrap()),
            Split(&'s str, &'s str) = '@' <name> <name>,
        }
    }
    use Token::*;
    let source = r#""a b" v1.20 --all --depth=3 2024-366 16#ff @abc"#;
    let expected = [
        Str("a b"),
        Version(1, 20),
        Flag { key: "all", value: None },
        Flag { key: "depth", value: Some(3) },
        Day { year: 2024, day: 366 },
        Radix(255),
        Split("ab", "c"),
    ];
    assert!(Token::lexer(source).eq(expected.map(Ok)));
    SUBJECT.check(source, &(SUBJECT.iterate)(source.as_bytes()));

    let error = Token::lexer(" v1.99999999999").next().unwrap().unwrap_err();
    assert_eq!(
        error.to_string(),
        "invalid Version: number too large to fit in target type at bytes 1..15"
    );
}

#[test]
fn names_pair_captures_with_fields_in_any_order() {
    lexgen::lexer! {
        #[derive(Debug, PartialEq)]
        enum Token<'s> {
            Pair { r#type: char, all: &'s str, count: std::option::Option<u8> } =
                <all: <count: '0'..='9'> <type: 'a'..='z'>>,
            InOrder { left: char, right: char } = '(' <any> <any> ')',
            Whole { text: String } = '!'+,
        }
    }
    let expected = [
        Token::Pair { r#type: 'x', all: "7x", count: Some(7) },
        Token::InOrder { left: 'é', right: '中' },
        Token::Whole { text: "!!".to_owned() },
    ];
    assert!(Token::lexer("7x(é中)!!").eq(expected.map(Ok)));
}

#[test]
fn a_regex_splits_as_it_is_written() {
    lexgen::lexer! {
        #[derive(Debug, PartialEq)]
        enum Token<'s> {
            Arms(Option<&'s str>, Option<&'s str>) = re("1(?:x*(?<a>xy)|x*(?<b>y))"),
            Grouped(&'s str) = re("2(?:a?(?:ab)?)(?<rest>b?)"),
            Flat(&'s str) = re("3a?(?:ab)?(?<rest>b?)"),
        }
    }
    let expected = [Token::Arms(Some("xy"), None), Token::Grouped(""), Token::Flat("b")];
    assert!(Token::lexer("1xxy2ab3ab").eq(expected.map(Ok)));
}

#[test]
fn an_action_makes_a_variant_with_several_fields() {
    fn swapped<'s>(_: &mut lexgen::Context<'_, 's, Token>, a: &str, b: Option<&str>) -> Token {
        Token::Two(b.map_or(0, str::len), a.len())
    }
    lexgen::lexer! {
        #[derive(Debug, PartialEq)]
        enum Token {
            Two(usize, usize) = <'a'+> <'b'+>? => swapped,
            Named { value: u8 } = ('0'..='9')+ => |lex| lex.slice().parse().map(|value| Token::Named { value }),
            Named = '-' => |_| Outcome::Skip,
            Named = '+' => |lex| Ok(Token::Named { value: lex.slice().len().try_into()? }),
            skip '[' <'x'*> ']' => |lex, inside| lex.emit(Token::Two(inside.len(), 0)),
        }
    }
    let items: Vec<_> = Token::lexer("aab-7+[xxx]a300").map(Result::ok).collect();
    let named = |value| Token::Named { value };
    let tokens = [Token::Two(1, 2), named(7), named(1), Token::Two(3, 0), Token::Two(0, 1)];
    assert!(items.into_iter().eq(tokens.map(Some).into_iter().chain([None])));
}

#[test]
fn payloads_without_from_str_are_made_by_from() {
    type Text<'s> = &'s str;
    lexgen::lexer! {
        #[derive(Debug, PartialEq)]
        enum Strings<'s> {
            A(Cow<'s, str>) = 'a', B(Box<str>) = 'b', C(Rc<str>) = 'c', D(Text<'s>) = 'd',
            E(Box<[u8]>, Option<Cow<'s, str>>) = <'e'> <'f'>?,
            Other(Cow<'s, str>) = _,
        }
    }
    use Strings::*;
    let expected = [
        A("a".into()),
        B("b".into()),
        C("c".into()),
        D("d"),
        E([b'e'].into(), None),
        Other("?".into()),
    ];
    assert!(Strings::lexer("abcde?").eq(expected.map(Ok)));

    lexgen::lexer! {
        #[lexer(bytes)]
        #[derive(Debug, PartialEq)]
        enum Bytes<'s> { Raw(Vec<u8>) = 'r' <any>, Boxed(Box<str>) = 't' <any>, Lent(Cow<'s, [u8]>) = 'l' }
    }
    let mut lexer = Bytes::lexer(b"r\xFFtxlt\xFF");
    let expected = [Bytes::Raw(vec![0xFF]), Bytes::Boxed("x".into()), Bytes::Lent(b"l".into())];
    assert!(lexer.by_ref().take(3).eq(expected.map(Ok)));
    let error = lexer.next().unwrap().unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::Invalid(_)) && error.span() == (5..7));
}

#[test]
fn discriminants_stand_on_a_line_of_their_own() {
    impl Syntax {
        const BASE: i16 = 100;
    }
    lexgen::lexer! {
        #[lexer(kind = Kind)]
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[repr(i16)]
        enum Syntax {
            Plus = 7,
            Plus = '+',
            #[cfg(any())] Off = "off",
            #[cfg(all())] On = "on",
            Word = re("[a-z]+"),
            Minus = '-',
            Minus = -0x10,
            Root = const { Self::BASE + 1 },
        }
    }
    assert!(Syntax::lexer("on+off-").map(|item| item.unwrap() as i16).eq([8, 7, 9, -16]));
    assert_eq!([Syntax::Root as i16, Kind::Root as i16], [101, 101]);

    lexgen::lexer! {
        let const = 'c';
        #[derive(Debug, PartialEq)]
        enum Older { Three = const { 3 } }
    }
    assert!(Older::lexer("ccc").eq([Ok(Older::Three)]));
}

#[test]
#[cfg_attr(not(feature = "count-steps"), ignore = "counts steps")]
fn a_split_takes_steps_in_proportion_to_the_lexeme() {
    subject! {
        #[derive(Clone, Debug)]
        #[allow(dead_code)]
        enum Token<'s> { Parts(&'s str, &'s str, &'s str) = <any*> <("ab" | 'a')*> <'a' any* "ab"> }
    }
    let steps = |repeats: usize| {
        let input = "ab".repeat(repeats);
        lexgen_tests::steps::take_steps();
        assert_eq!((SUBJECT.whole)(input.as_bytes(), Way::Next).unwrap().len(), 1);
        lexgen_tests::steps::take_steps()
    };
    assert!(steps(10_000) < 11 * steps(1000));
}

/// So many captures are made in functions of their own, which rules of one shape share.
#[test]
fn a_lexer_with_many_captures() {
    macro_rules! with_pairs {
        ($($variant:ident $word:literal)*) => {
            lexgen_tests::subject! {
                #[derive(Clone, Debug, PartialEq)]
                enum Token<'s> {
                    skip ' ',
                    $($variant(&'s str, u8) = $word <re("[a-z]+")> '=' <re("[0-9]+")>,)*
                    Slices(&'s str, &'s str) = '<' <re("[a-z]*")> ',' <re("[a-z]*")> '>',
                    Named { name: String, count: Option<u8> } = '#' <name: re("[a-z]+")> <count: re("[0-9]+")>?,
                    Sum(usize) = "+" <re("[a-z]+")> '=' <re("[0-9]+")> => |_, a, b| a.len() + b.len(),
                    Whole(&'s str) = re("[a-z]+"),
                    Open = '(' -> push(Main),
                    error("no") '!',
                }
            }
        };
    }
    with_pairs! {
        A "A" B "B" C "C" D "D" E "E" F "F" G "G" H "H" I "I" J "J" K "K" L "L" M "M" N "N"
        O "O:" P "P:" Q "Q:" R "R:" S "S:" T "T:" U "U:" V "V:" W "W:" X "X:" Y "Y:" Z "Z::"
    }
    let source = "Aab=1 Nc=2 O:d=3 Z::e=4 <f,> #g #h5 +i=67 jk ( Y:l=256 !";
    let items: Vec<_> = Token::lexer(source).map(|it| it.map_err(|it| it.to_string())).collect();
    let named = |name: &str, count| Token::Named { name: name.to_owned(), count };
    let tokens = [
        Token::A("ab", 1),
        Token::N("c", 2),
        Token::O("d", 3),
        Token::Z("e", 4),
        Token::Slices("f", ""),
        named("g", None),
        named("h", Some(5)),
        Token::Sum(3),
        Token::Whole("jk"),
        Token::Open,
    ];
    let errors = [
        "invalid Y: number too large to fit in target type at bytes 47..54",
        "no at bytes 55..56",
        "unclosed: the input ends before the closer at bytes 45..56",
    ];
    assert_eq!(items[..10], tokens.map(Ok));
    assert_eq!(items[10..], errors.map(|message| Err(message.to_owned())));
    let items = (SUBJECT.whole)(source.as_bytes(), lexgen_tests::ways::Way::Next).unwrap();
    SUBJECT.check_whole(
        source.as_bytes(),
        &lexgen_tests::subject::Expected { items, ..Default::default() },
    );
}
