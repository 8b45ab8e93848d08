//! Actions that leave their type open. Each compiled in an earlier release, and has to go on.

#![allow(clippy::let_and_return, clippy::needless_return, clippy::needless_late_init)]
#![allow(
    clippy::if_same_then_else,
    clippy::dbg_macro,
    unused_braces,
    unused_parens,
    unused_variables
)]

use std::num::ParseIntError;

use rayon::prelude::*;

type Parsed = Result<Vec<u8>, ParseIntError>;

fn numbers(text: &str) -> impl Iterator<Item = Result<u8, ParseIntError>> {
    text.split(',').map(str::parse)
}

fn good(text: &str) -> impl Iterator<Item = u8> {
    numbers(text).flatten()
}

struct Checked<'a>(&'a str);
struct Owned(String);

impl From<Checked<'_>> for Parsed {
    fn from(text: Checked<'_>) -> Parsed {
        numbers(text.0).collect()
    }
}

impl From<Owned> for Parsed {
    fn from(text: Owned) -> Parsed {
        numbers(&text.0).collect()
    }
}

/// Only the payload itself has it.
trait Own {
    fn of(text: &str) -> Self;
}

impl Own for Vec<u8> {
    fn of(text: &str) -> Self {
        good(text).collect()
    }
}

fn own_generic<P: Own>(text: &str) -> P {
    P::of(text)
}

fn lend(_: &impl Own) {}

macro_rules! hidden_generic {
    ($text:expr) => {
        own_generic($text)
    };
}

/// `items` gives what a lexer with each action makes of a text.
macro_rules! corpus {
    ($lex:ident $text:ident; $({ $($body:tt)* })*) => {
        pub fn items(source: &str) -> Vec<(Option<Vec<u8>>, &'static str)> {
            vec![$({
                lexgen::lexer! {
                    enum Token { List(Vec<u8>) = any+ => |$lex| { let $text = $lex.slice(); $($body)* } }
                }
                impl From<Checked<'_>> for Token {
                    fn from(text: Checked<'_>) -> Token {
                        Token::List(Own::of(text.0))
                    }
                }
                impl From<Owned> for Token {
                    fn from(text: Owned) -> Token {
                        Token::List(Own::of(&text.0))
                    }
                }
                (Token::lexer(source).next().unwrap().ok().map(|Token::List(list)| list), stringify!($($body)*))
            }),*]
        }
    };
}

/// These compiled in the first release.
#[rustfmt::skip]
mod results {
    use super::*;

    corpus! { lex t;
        { let all = if t.contains(',') { t.split(',').map(str::parse::<u8>).collect() } else { t.split(';').map(str::parse::<u8>).collect() }; all }
        { let all = match t.len() { 0 => unreachable!(), 1 => numbers(t).take(1).collect(), _ => { numbers(t).collect() } }; all }
        { let all = numbers(t).collect(); let moved = all; moved }
        { let all = numbers(t).collect(); let moved = all; let again = { moved }; (again) }
        { let all = { let inner = numbers(t).collect(); inner }; lex.give_back(0); all }
        { let all; if t.is_empty() { all = numbers("1").collect(); } else { all = numbers(t).collect(); } all }
        { let all = numbers(t).collect(); if t.is_empty() { return all; } all }
        { let all = loop { if !t.is_empty() { break numbers(t).collect(); } }; all }
        { let all = 'found: { if !t.is_empty() { break 'found numbers(t).collect(); } numbers("1").collect() }; all }
        { dbg!(numbers(t).collect()) }
        { let all = dbg!(numbers(t).collect()); all }
        { let all = numbers(t).collect(); dbg!(all) }
        { let all = numbers(t).collect(); let moved = all; assert!(!format!("{:?}", moved).is_empty()); moved }
        { let all = numbers(t).collect(); assert!(!format!("{all:?}").is_empty()); all }
        { if t.len() > 3 { Checked(t).into() } else { Checked(t).into() } }
        { if t.len() > 3 { Checked(t).into() } else { Owned(t.to_owned()).into() } }
        { match t.len() { 0 => unreachable!(), 1 => Checked(t).into(), 3 => Owned(t.into()).into(), _ => Checked(t).into() } }
        { if t.len() > 3 { return Checked(t).into(); } Owned(t.to_owned()).into() }
        { if t.len() > 3 { Checked(t).into() } else { numbers(t).collect() } }
        { let all = Checked(t).into(); all }
        { let all = if t.len() > 3 { Checked(t).into() } else { Owned(t.to_owned()).into() }; all }
        { From::from(Checked(t)) }
        { let own = |s: &str| -> String { if s.is_empty() { return s.into(); } s.to_owned() }; numbers(&own(t)).collect() }
        { t.split(',').map(|s| -> String { return s.into(); }).map(|s| s.parse::<u8>()).collect() }
        { fn own(s: &str) -> String { return s.into(); } numbers(&own(t)).collect() }
        { let empty = |s: &str| { return s.is_empty(); }; assert!(!empty(t)); Checked(t).into() }
        { t.par_split(',').map(str::parse::<u8>).collect() }
        { let parts = t.par_split(','); parts.map(str::parse::<u8>).collect() }
        { let all = t.par_split(',').map(str::parse::<u8>).collect(); let moved = all; moved }
        { t.split(',').collect::<Vec<_>>().into_par_iter().map(str::parse::<u8>).collect() }
        { let parts: Vec<&str> = t.par_split(',').collect(); parts.into_iter().map(str::parse::<u8>).collect() }
        { numbers(t).collect() }
        { numbers(t).collect::<Result<_, _>>() }
        { let all: Result<_, _> = numbers(t).collect(); all }
    }
}

/// These compiled in the second.
#[rustfmt::skip]
mod payloads {
    use super::*;

    corpus! { lex t;
        { let all = if t.contains(',') { good(t).collect() } else { good(t).take(1).collect() }; all }
        { let all = good(t).collect(); let moved = all; moved }
        { let all = good(t).collect(); let moved = all; assert_eq!(moved, [1, 2]); moved }
        { let all = good(t).collect(); let moved = all; lend(&moved); moved }
        { let all = if t.is_empty() { good(t).collect() } else { own_generic(t) }; all }
        { let all = if t.is_empty() { Default::default() } else { good(t).collect() }; all }
        { let all = hidden_generic!(t); all }
        { let all = [1, 2].into(); all }
        { if t.len() > 3 { [1, 2].into() } else { (&[1, 2][..]).into() } }
        { if t.len() > 3 { From::from([1, 2]) } else { From::from(&[1, 2][..]) } }
        { if t.len() > 3 { [1, 2].into() } else { good(t).collect() } }
        { if t.len() > 3 { [1, 2].into() } else { own_generic(t) } }
        { let token: Token = if t.len() > 3 { Checked(t).into() } else { Owned(t.to_owned()).into() }; token }
        { let token = if t.len() > 3 { Checked(t).into() } else { Owned(t.to_owned()).into() }; let _: &Token = &token; token }
        { let all = t.par_split(',').map(|s| s.parse::<u8>().unwrap_or(0)).collect(); let moved = all; moved }
        { own_generic(t) }
        { let all = own_generic(t); all }
        { good(t).collect() }
        { let own = |s: &str| -> String { return s.into(); }; own_generic(&own(t)) }
    }
}

#[test]
fn each_gives_its_payload() {
    for (item, action) in [results::items("1,2"), payloads::items("1,2")].concat() {
        assert_eq!(item, Some(vec![1, 2]), "{action}");
    }
}

#[test]
fn a_result_gives_its_failure() {
    for (item, action) in results::items("1,300") {
        assert_eq!(item, None, "{action}");
    }
}

#[test]
fn results_from_branches() {
    // All of these compiled in the first release.
    struct Checked(u8);
    impl From<Checked> for Result<u8, &'static str> {
        fn from(it: Checked) -> Self {
            Ok(it.0)
        }
    }
    lexgen::lexer! {
        #[derive(Debug, PartialEq)]
        enum Token {
            skip ' ',
            List(Vec<u8>) = re("[0-9,;]+") => |lex| {
                let text = lex.slice();
                let all = if text.contains(',') { text.split(',').map(str::parse::<u8>).collect() } else { text.split(';').map(str::parse::<u8>).collect() };
                all
            },
            Bit(u8) = re("[tf]") => |lex| if lex.slice() == "t" { Checked(1).into() } else { Checked(0).into() },
        }
    }

    assert!(
        Token::lexer("1,2 3;4 t").eq([
            Token::List(vec![1, 2]),
            Token::List(vec![3, 4]),
            Token::Bit(1)
        ]
        .map(Ok))
    );
}
