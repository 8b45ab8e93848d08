use std::num::ParseIntError;

use logos::{Filter, FilterResult, Lexer, Logos, Skip};

use super::shown;

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Stray,
    Number,
    At(usize),
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Fault {
        Fault::Number
    }
}

/// The number after the first character.
fn number<'s, T: Logos<'s, Source = str>>(lex: &Lexer<'s, T>) -> Result<u8, ParseIntError> {
    lex.slice()[1..].parse()
}

fn three_ways<T>(number: Result<u8, ParseIntError>, value: T) -> FilterResult<T, ParseIntError> {
    match number {
        Ok(0) => FilterResult::Skip,
        Ok(_) => FilterResult::Emit(value),
        Err(error) => FilterResult::Error(error),
    }
}

#[test]
fn every_type_for_a_payload() {
    #[derive(Logos, Debug)]
    #[logos(skip " ", error = Fault)]
    enum Token {
        #[regex("p[0-9]+", |_| 7)]
        #[regex("o[0-9]+", |lex| lex.slice()[1..].parse().ok())]
        #[regex("r[0-9]+", number)]
        #[regex("f[0-9]+", |lex| number(lex).map_or(Filter::Skip, Filter::Emit))]
        #[regex("t[0-9]+", callback = |lex| three_ways(number(lex), 9))]
        N(u8),
    }
    assert_eq!(
        shown(Token::lexer("p1 o1 o300 r2 r300 f3 f300 t0 t1 t300")),
        "N(7):p1 N(1):o1 Err(Stray):o300 N(2):r2 Err(Number):r300 N(3):f3 N(9):t1 Err(Number):t300"
    );
}

#[test]
fn every_type_for_a_variant_without_payload() {
    #[derive(Logos, Debug)]
    #[logos(skip " ", error = Fault)]
    enum Token {
        #[regex("u[0-9]+", |_| ())]
        #[regex("b[0-9]+", |lex| number(lex).is_ok())]
        #[regex("o[0-9]+", |lex| number(lex).ok().map(drop))]
        #[regex("r[0-9]+", |lex| number(lex).map(drop))]
        #[regex("s[0-9]+", |_| Skip)]
        #[regex("S[0-9]+", |lex| number(lex).map(|_| Skip))]
        #[regex("T[0-9]+", |_| Token::Other)]
        #[regex("R[0-9]+", |lex| number(lex).map(|_| Token::Other))]
        #[regex("F[0-9]+", |lex| number(lex).map_or(Filter::Skip, |_| Filter::Emit(Token::Other)))]
        #[regex("W[0-9]+", |lex| three_ways(number(lex), Token::Other))]
        #[regex("k[0-9]+", logos::skip)]
        Own,
        Other,
    }
    assert_eq!(
        shown(Token::lexer("u1 b1 b300 o1 o300 r1 r300 s1 S1 S300 k1")),
        "Own:u1 Own:b1 Err(Stray):b300 Own:o1 Err(Stray):o300 Own:r1 Err(Number):r300 Err(Number):S300"
    );
    assert_eq!(
        shown(Token::lexer("T1 R1 R300 F1 F300 W0 W1 W300")),
        "Other:T1 Other:R1 Err(Number):R300 Other:F1 Other:W1 Err(Number):W300"
    );
}

#[test]
fn every_type_for_a_skip() {
    #[derive(Logos, Debug)]
    #[logos(error = Fault, extras = usize)]
    #[logos(skip("\n", |lex| lex.extras += 1), skip(" ", |_| Skip))]
    #[logos(skip("u[0-9]+", |lex| number(lex).map(drop)))]
    #[logos(skip("s[0-9]+", callback = |lex| number(lex).map(|_| Skip), priority = 9))]
    enum Token {
        #[token("?", |lex| lex.extras)]
        Line(usize),
    }
    assert_eq!(
        shown(Token::lexer("? \n\nu1 u300 s1 s300?")),
        "Line(0):? Err(Number):u300 Err(Number):s300 Line(2):?"
    );
}

#[test]
fn the_error_callback_stands_for_the_default() {
    #[derive(Logos, Debug)]
    #[logos(error(Fault, |lex| Fault::At(lex.span().end)))]
    enum Token {
        #[token("no", |_| false)]
        #[regex("r[0-9]+", |lex| number(lex).map(drop))]
        Never,
    }
    assert_eq!(shown(Token::lexer("?nor300")), "Err(At(1)):? Err(At(3)):no Err(Number):r300");
}

/// logos 0.15 made a function of a closure, and 0.16 a block.
#[test]
fn closures_may_return_early_and_name_their_types() {
    fn lex<const N: u8, T>(_: &mut Lexer<'_, Token>) -> u8 {
        N + u8::from(size_of::<T>() > 64)
    }
    #[derive(Logos, Debug)]
    enum Token {
        #[regex("q[0-9]+", |lex| Some(number(lex).ok()? + 1))]
        #[regex("e[0-9]+", |lex| { if lex.slice().len() > 2 { return 0 } 1 })]
        #[token("t", |it: &mut Lexer<'s, Token>| -> Result<u8, ()> { Ok(it.span().end as u8) })]
        #[token("g", lex::<4, ()>, priority = 3)]
        #[token("p", |_| (1 + 1) * 2)]
        N(u8),
    }
    assert_eq!(
        shown(Token::lexer("tq1q300e1e22gp")),
        "N(1):t N(2):q1 Err(()):q300 N(1):e1 N(0):e22 N(4):g N(4):p"
    );
}

#[test]
fn skipping_takes_no_stack() {
    #[derive(Logos, Debug)]
    #[logos(skip "a", skip("b", |_| ()))]
    enum Token {
        #[regex("c(de)*")]
        End,
    }
    let input = "ab".repeat(500_000) + "c" + &"de".repeat(500_000);
    let count = move || Token::lexer(&input).map(Result::unwrap).count();
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(count).unwrap();
    assert_eq!(thread.join().unwrap(), 1);
}

#[test]
fn callbacks_mean_what_they_do_in_rust() {
    fn count(rest: impl Iterator) -> usize {
        rest.count()
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("a", |lex| (lex.slice().len()) + 1)]
        #[token("b", |lex| { lex.slice().len() } + 2)]
        #[token("c", |lex| match lex.slice().len() { 1 => 1, _ => 0 } + 3)]
        #[token("d", count)]
        Number(usize),
    }
    assert!(Token::lexer("abcda").eq([2, 3, 4, 1].map(Token::Number).map(Ok)));
}
