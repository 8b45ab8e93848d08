//! `#[lexer(kind = Kind)]`.

use lexgen::{HasKind, Tokens, lexer};

#[test]
fn kinds_name_the_variants() {
    lexer! {
        #[lexer(kind = Kind)]
        #[derive(PartialEq)]
        enum Token<'s> { While = "while", Name(&'s str) = re("[a-z]+"), Semicolon = ';' }
    }
    assert!(Token::lexer("x;").map(|item| item.unwrap().kind()).eq([Kind::Name, Kind::Semicolon]));
    assert_eq!(Kind::ALL, [Kind::While, Kind::Name, Kind::Semicolon]);
    assert_eq!((Kind::While.literal(), Kind::Name.literal()), (Some("while"), None));
    assert_eq!(format!("expected {} or {}", Kind::Semicolon, Kind::Name), "expected `;` or Name");
}

#[test]
fn a_literal_is_the_one_string_of_all_the_rules() {
    lexer! {
        let dot = '.';
        #[lexer(bytes, kind = Kind)]
        #[allow(non_camel_case_types)]
        enum Token {
            Range = dot dot not_followed_by(dot),
            Quote = '"' -> push(Text),
            Line = '\n',
            Arrow = '→',
            High = b'\xFF',
            Not = '!',
            Not = "not",
            Select = nocase("select"),
            Unknown = '?',
            Unknown = _,
            r#type,
            mode Text { Quote = '"' -> pop, End = eof }
        }
    }
    let shown = Kind::ALL.map(|kind| kind.to_string()).join(" ");
    assert_eq!(shown, r#"`..` `"` `\n` `→` High Not Select Unknown type End"#);
    assert_eq!((Kind::Line.literal(), format!("{:>5}", Kind::Not)), (Some("\n"), "  Not".into()));
    assert_eq!(Token::r#type.kind(), Kind::r#type);
}

#[test]
fn kinds_have_the_discriminants() {
    lexer! {
        #[lexer(kind = Kind)]
        #[derive(PartialEq)]
        #[cfg_attr(test, repr(C, u16))]
        enum Token<N: std::str::FromStr> {
            Number(N) = 7,
            Number = '1',
            Pair { left: u8, right: u8 },
            Root = const { u16::MAX },
        }
    }
    assert_eq!((Kind::ALL.map(|kind| kind as u16), size_of::<Kind>()), ([7, 8, 65535], 2));
    let tokens = [Token::Number(1), Token::Pair { left: 1, right: 2 }, Token::Root];
    assert_eq!(tokens.map(|token| token.kind()), Kind::ALL);
}

#[track_caller]
fn agree<'s, T: HasKind<'s>, E>(
    tokens: Tokens<'s, T>,
    items: impl Iterator<Item = (Result<T, E>, std::ops::Range<usize>)>,
) {
    let expected: Vec<_> = items.map(|(item, span)| (item.ok().map(|t| t.kind()), span)).collect();
    assert!(tokens.kinds().eq(expected.clone()));
    assert!((0..).map_while(|at| Some((tokens.kind(at), tokens.span(at)?))).eq(expected));
    assert_eq!(tokens.kind(tokens.len()), None);
}

#[test]
fn tokens_give_the_kinds_of_their_items() {
    lexer! {
        #[lexer(kind = PlainKind)]
        enum Plain { skip ' ', Word = re("[a-z]+"), error("no") '!' }

        #[lexer(kind = ActingKind)]
        enum Acting {
            skip ' ',
            Word = re("[a-z]+") => |lex| lex.emit(Acting::Extra),
            Extra = '!' => |_| Err("no"),
            Close = ')' -> pop,
        }

        #[lexer(kind = CatchingKind)]
        enum Catching { Word = re("[a-z]+"), Bad = '!' => |_| Err("no"), Other = _ }
    }
    let source = "one ?two! )".repeat(100_000);
    agree(Plain::tokenize_parallel(&source, 3), Plain::lexer(&source).spanned());
    agree(Acting::tokenize(&source[..99]), Acting::lexer(&source[..99]).spanned());
    agree(Catching::tokenize(&source[..99]), Catching::lexer(&source[..99]).spanned());
}

#[test]
fn reading_kinds_makes_no_payload() {
    struct Untouched;
    impl std::str::FromStr for Untouched {
        type Err = String;
        fn from_str(_: &str) -> Result<Untouched, String> {
            panic!("the payload was made")
        }
    }
    lexer! { #[lexer(kind = Kind)] enum Token { A(Untouched) = 'a' } }
    assert!(Token::tokenize("a").kinds().eq([(Some(Kind::A), 0..1)]));
}
