//! What logos 0.14 and 0.15 accept or mean, and 0.16 does not.

use logos::{FilterResult, Logos};

#[test]
fn under_ascii_case_the_priority_counts_bytes() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = str)]
    enum Token {
        #[token("né", ignore(ascii_case))]
        Word,
        #[regex("sé+", ignore(ascii_case))]
        Regex,
        #[token("té", ignore(case))]
        Folded,
        #[regex(r"\p{L}+", priority = 5)]
        Name,
    }
    let tokens = ["Né", "Sé", "Té"].map(|source| Token::lexer(source).next().unwrap());
    assert_eq!(tokens, [Token::Word, Token::Regex, Token::Name].map(Ok));
}

#[test]
fn error_types_that_a_callback_leaves_open_are_the_lexers() {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Fault(String);

    impl From<&str> for Fault {
        fn from(text: &str) -> Fault {
            Fault(text.into())
        }
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(Fault, |lex| lex.slice().into()))]
    enum Token {
        #[regex("[a-z]+", |lex| if lex.slice().len() < 3 { Ok(Token::Short) } else { Err("long".into()) })]
        #[regex("[0-9]+", |lex| { lex.slice().parse::<u8>().or(Err("large"))?; Ok(Token::Short) })]
        #[token("+", |_| FilterResult::Emit(Token::Short))]
        #[token("-", |_| Ok(Token::Short))]
        #[token("*", |_| Err::<Token, _>("converted"))]
        #[token("/", generic)]
        Word,
        Short,
    }
    fn generic<E: From<&'static str>>(_: &mut logos::Lexer<'_, Token>) -> Result<Token, E> {
        Err("generic".into())
    }
    assert_eq!(Token::lexer("/").next(), Some(Err("generic".into())));
    let items: Vec<_> = Token::lexer("ab?abc999+-*").map(|it| it.map_err(|it| it.0)).collect();
    let (short, fault) = (|| Ok(Token::Short), |text: &str| Err(text.to_owned()));
    let expected =
        [short(), fault("?"), fault("long"), fault("large"), short(), short(), fault("converted")];
    assert_eq!(items, expected);
}

#[test]
fn a_byte_regex_in_text_takes_whole_characters() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = str)]
    enum Token<'s> {
        #[regex(br#""([^"\\]|\\.)*""#)]
        Str(&'s str),
    }
    assert!(Token::lexer(r#""é\🦀""""#).eq([r#""é\🦀""#, r#""""#].map(Token::Str).map(Ok)));
}
