//! Enums with further lifetimes, types and constants.

use std::fmt::Write;
use std::str::FromStr;

use lexgen::{Next, lexer};

#[test]
fn a_token_that_borrows_from_the_state_outlives_the_input() {
    struct Pool(Vec<String>);
    lexer! {
        #[lexer(state = &'p Pool)]
        #[derive(Debug, PartialEq)]
        enum Token<'s, 'p> {
            Known(&'p str) = re("[a-z]+") => |lex| {
                lex.state.0.iter().find(|word| *word == lex.slice()).map(String::as_str).ok_or("unknown")
            },
            Number(&'s str) = re("[0-9]+"),
        }
    }
    let pool = Pool(vec!["one".into()]);
    let known = {
        let source = String::from("one1");
        let Some(Ok(Token::Known(known))) = Token::lexer(&source, &pool).next() else { panic!() };
        known
    };
    let streamed = {
        let mut stream = Token::stream(&pool);
        stream.push("one1");
        let Next::Item(Ok(Token::Known(known)), _) = stream.next() else { panic!() };
        known
    };
    assert_eq!([known, streamed], ["one"; 2]);
}

#[test]
fn types_and_constants_work_in_every_way_of_lexing() {
    lexer! {
        #[lexer(bytes, state<W: Write> = &mut W)]
        #[derive(Clone, Debug, PartialEq)]
        enum Token<N = u8, const WIDTH: usize = { 1 + 1 },>
        where
            N: FromStr + Default,
        {
            Plus = '+',
            Number(N) = re("[0-9]+"),
            Pad([u8; WIDTH]) = '_' => |lex| {
                lex.state.write_char('_').unwrap();
                lex.emit(Self::Number(N::default()));
                [0; WIDTH]
            },
        }
    }
    let (source, log) = (b"300+_", &mut String::new());
    let expected = [Token::Number(300_u16), Token::Plus, Token::Pad([0; 3]), Token::Number(0)];
    assert!(Token::lexer(source, log).map(Result::unwrap).eq(expected.clone()));
    assert!(Token::tokenize(source, log).iter().map(|item| item.0.unwrap()).eq(expected.clone()));
    let on_threads = Token::tokenize_parallel(source, 2, log);
    assert!(on_threads.iter().map(|item| item.0.unwrap()).eq(expected.clone()));
    assert!(Token::<u16, 3>::reader(&source[..], log).map(|item| item.0.unwrap()).eq(expected));
    assert_eq!(log, "____");
    assert!(<Token>::lexer(source, log).next().unwrap().is_err());
}

#[test]
fn bounds_may_mention_the_input() {
    lexer! {
        #[derive(Clone, Debug, PartialEq)]
        enum Token<'s: 'p, 'p, S: From<&'s str>> {
            Name(S) = re("[a-z]+") => |lex| { lex.emit(Token::End(&"")); S::from(lex.slice()) },
            End(&'p &'s str),
        }
    }
    let source = String::from("ab");
    assert!(Token::lexer(&source).eq([Token::Name("ab"), Token::End(&"")].map(Ok)));
    assert_eq!(Token::tokenize(&source).get(0), Some((Ok(Token::Name(source.clone())), 0..2)));
}

#[test]
fn a_bound_for_every_lifetime_keeps_streams() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token<S> where S: for<'a> From<&'a str> { Name(S) = re("[a-z]+") }
    }
    let (item, _) = Token::<Box<str>>::reader(&b"ab"[..]).next().unwrap();
    assert_eq!(item.unwrap(), Token::Name("ab".into()));
}

#[test]
fn parameters_may_have_the_names_that_generated_code_would_use() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token<'input, 'other, LexgenInput: FromStr> {
            Word(&'input str) = 'a',
            Other(&'other str),
            Number(LexgenInput) = '1',
        }
    }
    assert!(Token::lexer("1a").eq([Token::Number(1), Token::Word("a")].map(Ok)));
}

#[test]
fn generated_files_keep_the_parameters() {
    let source = "lexer! { enum T<'s, N: Copy = u8> where N: Eq { A(&'s str) = 'a', B(N) } }";
    let rust = lexgen_core::generate(source).unwrap();
    assert!(rust.contains("enum T<'s, N: Copy = u8>\nwhere\n    N: Eq,\n{"), "{rust}");
    assert!(rust.contains("impl<'s, N: Copy> T<'s, N>"), "{rust}");
}
