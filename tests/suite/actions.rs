//! Actions and user state.

use std::collections::HashMap;
use std::num::ParseIntError;

use lexgen::{Context, ErrorKind, Outcome, lexer};
use lexgen_tests::steps::{COUNTS_STEPS, take_steps};
use lexgen_tests::subject;

#[test]
fn an_action_gives_a_payload_another_token_or_nothing() {
    lexer! {
        #[derive(Clone, Debug, PartialEq)]
        enum Token<'s> {
            skip ' ',
            Int(u64) = "0x" re("[0-9a-f]+") => |lex| u64::from_str_radix(&lex.slice()[2..], 16),
            Int = '#' re("[0-9]+") => |lex| lex.slice()[1..].parse(),
            Int = "one" => |_| 1,
            Text(&'s str) = '"' until('"') => inside,
            Pair((u8, u8)) = '@' => |_| -> Result<(u8, u8), &'static str> { Err("no pairs today") },
            Map(Vec<u8>) = '%' => |_| HashMap::<u8, u8>::new().into_values().collect::<Vec<u8>>(),
            Word = re("[A-Z]+") => |lex| if lex.slice().len() < 2 || lex.slice() == "XX" { Token::Letter } else { Token::Word },
            skip '-'+ => |lex| if lex.slice().len() > 2 { Outcome::Token(Token::Rule) } else { Outcome::Skip },
            Letter, Rule,
        }
    }
    fn inside<'s>(lex: &mut Context<'_, 's, Token<'s>>) -> &'s str {
        lex.slice().trim_matches('"')
    }
    let source = "0xff #12 one \"é\" % A AB -- --- @";
    let items: Vec<_> = Token::lexer(source).spanned().collect();
    let expected = [
        Token::Int(255),
        Token::Int(12),
        Token::Int(1),
        Token::Text("é"),
        Token::Map(Vec::new()),
        Token::Letter,
        Token::Word,
        Token::Rule,
    ];
    assert!(items[..8].iter().map(|item| item.0.clone().unwrap()).eq(expected));
    assert_eq!(
        items[8].0.clone().unwrap_err().to_string(),
        "invalid Pair: no pairs today at bytes 32..33"
    );
    assert!(Token::tokenize(source).iter().eq(items));
}

#[test]
fn the_users_error_type_keeps_the_cause_and_gets_the_span() {
    #[derive(Debug, PartialEq)]
    enum Fault<'s> {
        Int(ParseIntError),
        Reserved(&'s str),
    }
    impl From<ParseIntError> for Fault<'_> {
        fn from(cause: ParseIntError) -> Self {
            Fault::Int(cause)
        }
    }
    lexer! {
        #[lexer(error = Fault<'s>)]
        #[derive(Debug, PartialEq)]
        enum Token<'s> { Byte(u8) = re("[0-9]+"), #[lexer(allow(unparsable_payload))] Flag(bool) = "maybe", Name(&'s str) = "goto" => |lex| Err(Fault::Reserved(lex.slice())) }
    }
    let errors: Vec<_> = Token::lexer("goto999maybe")
        .map(|item| item.map(|token| format!("{token:?}")).unwrap_err())
        .collect();
    assert_eq!(
        (errors[0].span(), errors[0].kind()),
        (0..4, &ErrorKind::Custom(Fault::Reserved("goto")))
    );
    assert_eq!(
        (errors[1].span(), errors[1].kind()),
        (4..7, &ErrorKind::Custom(Fault::Int("999".parse::<u8>().unwrap_err())))
    );
    assert!(matches!(errors[2].kind(), ErrorKind::Invalid(_)));
}

#[test]
fn state_may_borrow_and_be_generic() {
    struct Sink<'a, 's, W> {
        words: &'a mut Vec<&'s str>,
        log: W,
    }
    lexer! {
        #[lexer(state<W: std::fmt::Write> = Sink<'_, 's, W>)]
        #[derive(Debug, PartialEq)]
        enum Token {
            skip ' ' => |lex| lex.state.log.write_char('_'),
            Word(usize) = re("[a-z]+") => |lex| { lex.state.words.push(lex.slice()); lex.state.words.len() },
        }
    }
    let mut words = Vec::new();
    let mut lexer = Token::lexer("ab  c", Sink { words: &mut words, log: String::new() });
    assert_eq!(
        lexer.by_ref().map(Result::unwrap).collect::<Vec<_>>(),
        [Token::Word(1), Token::Word(2)]
    );
    assert_eq!(lexer.into_state().log, "__");
    assert_eq!(words, ["ab", "c"]);

    lexer! { #[lexer(state = (&mut usize, &dyn Fn(&str) -> usize))] enum Counted { skip any => |lex| *lex.state.0 += lex.state.1(lex.slice()) } }
    let mut bytes = 0;
    assert_eq!(Counted::tokenize("aé", (&mut bytes, &str::len)).len(), 0);
    assert_eq!(bytes, 3);
}

#[test]
fn an_action_reads_on_or_gives_back() {
    subject! {
        #[derive(Clone, Debug)]
        enum Token {
            skip ' ',
            Counted = re("[0-9]:") => |lex| lex.bump(usize::from(lex.slice().as_bytes()[0] - b'0')),
            Fenced = '`'+ => |lex| lex.remainder().find(lex.slice()).map(|at| lex.bump(at + lex.slice().len())).ok_or("unclosed"),
            Label = re("[a-zé]+:") => |lex| lex.give_back(1),
            Split = "É" => |lex| lex.give_back(1),
            Colon = ':',
        }
    }
    SUBJECT.expect(
        "3:a b ``a`b`` é:",
        &[("Counted", "3:a b"), ("Fenced", "``a`b``"), ("Label", "é"), ("Colon", ":")],
    );
    SUBJECT.expect("É9:`", &[("error", "É"), ("error", "9:"), ("error", "`")]);
    assert!(Token::lexer("É9:").all(|item| item.unwrap_err().kind() == &ErrorKind::BadOffset));
}

#[test]
fn giving_everything_back_tries_another_mode_but_cannot_loop() {
    subject! {
        #[derive(Clone, Debug)]
        enum Token {
            skip any -> goto(Digits) => |lex| lex.give_back(lex.slice().len()),
            mode Digits { Digit = '0'..='9', skip any => |lex| { lex.give_back(lex.slice().len()); lex.goto(TokenMode::Main) } }
        }
    }
    SUBJECT.expect("1é2", &[("Digit", "1"), ("error", "é"), ("Digit", "2")]);
    assert_eq!(Token::lexer("é").next().unwrap().unwrap_err().kind(), &ErrorKind::NoProgress);
}

#[test]
fn emitted_tokens_follow_the_match_and_consume_nothing() {
    subject! {
        #[derive(Clone, Debug, PartialEq)]
        enum Token<'s> {
            Word(&'s str) = re("[a-z]+"),
            Close = ')'+ => |lex| (1..lex.slice().len()).for_each(|_| lex.emit(Token::Extra)),
            skip ';' => |lex| lex.emit(Token::Word("")),
            End = eof => |lex| lex.emit(Token::Extra),
            Extra,
        }
    }
    SUBJECT.expect(
        "a)));b",
        &[
            ("Word", "a"),
            ("Close", ")))"),
            ("Extra", ""),
            ("Extra", ""),
            ("Word", ""),
            ("Word", "b"),
            ("End", ""),
            ("Extra", ""),
        ],
    );
    SUBJECT.expect("", &[("End", ""), ("Extra", "")]);
    assert_eq!(Token::lexer("))a").spanned().nth(1).unwrap().1, 2..2);
}

#[test]
fn without_an_error_type_a_cause_keeps_its_message() {
    struct Mute;
    impl std::str::FromStr for Mute {
        type Err = ();
        fn from_str(_: &str) -> Result<Mute, ()> {
            Err(())
        }
    }
    lexer! {
        #[allow(dead_code)]
        enum Token { Made = 'a' => |lex| Err::<(), _>(format!("no {}", lex.slice())), Address(std::net::Ipv4Addr) = 'b', Mute(Mute) = 'c' }
    }
    let causes = Token::lexer("abc").filter_map(Result::err).map(|error| error.kind().to_string());
    assert_eq!(causes.collect::<Vec<_>>(), ["no a", "invalid IPv4 address syntax", "()"]);
}

#[test]
fn unusual_rust_in_actions_and_types() {
    use std::cell::Cell;
    type First<A, B> = <(A, B) as Pair>::First;
    trait Pair {
        type First;
    }
    impl<A, B> Pair for (A, B) {
        type First = A;
    }
    lexer! {
        #[lexer(state = Box<dyn FnMut(&str) -> u8 + '_>)]
        #[derive(Debug, PartialEq)]
        enum Token<'s> {
            Small(u8) = 'a' => |lex| lex.slice().len() as First<u8, u16>,
            Small = 'c' => |lex| { let text = lex.slice(); (lex.state)(text) },
            Invariant(Cell<&'s str>) = 'd' -> goto(After) => |lex| Cell::new(lex.slice()),
            mode After { First = 'e' followed_by(eof) }
        }
    }
    let expected = [Token::Small(1), Token::Small(3), Token::Invariant("d".into()), Token::First];
    assert!(Token::lexer("acde", Box::new(|_| 3)).eq(expected.map(Ok)));
}

#[test]
fn endings_and_positions() {
    lexgen::lexer! {
        #[derive(Debug, PartialEq)]
        enum Token<'s> {
            skip re(r"\s+"),
            Str(&'s str) = '"' <re(r#"[^"\n]*"#)> ('"' | eof),
            Word(usize, usize) = re("[a-zé]+") => |lex| { let at = lex.line_column(); Token::Word(at.line, at.column) },
        }
    }

    use Token::*;
    assert!(
        Token::lexer("é a\n\n \"b\" c \"open").eq([
            Word(1, 1),
            Word(1, 3),
            Str("b"),
            Word(3, 6),
            Str("open")
        ]
        .map(Ok))
    );
    assert!(Token::lexer("\"open\n").next().unwrap().is_err());
}

#[test]
fn an_action_knows_its_position_in_every_way_of_lexing() {
    lexgen::lexer! {
        #[lexer(line_ends = cr)]
        #[derive(Clone, Debug)]
        enum Placed {
            skip re("[ \r\n]"),
            more '@' '\n'?,
            At(lexgen::Position) = re("[aé🦀]+") => |lex| lex.line_column(),
            At = eof => |lex| lex.line_column(),
        }
    }
    let random = &mut fastrand::Rng::with_seed(1);
    for len in [0, 5, 50, 500, 5000, 20_000] {
        let source: String = (0..len)
            .map(|_| random.choice(["a", "é", "🦀", " ", " ", "\r", "\n", "@"]).unwrap())
            .collect();
        let mut locator =
            lexgen::Locator::new(source.as_str()).with_line_ends(lexgen::LineEnds::Cr);
        let mut check = |Placed::At(at): Placed, span: std::ops::Range<usize>| {
            assert_eq!(at, locator.locate(span.start))
        };
        Placed::tokenize(&source).iter().for_each(|(item, span)| check(item.unwrap(), span));
        Placed::lexer(&source).cursor().for_each(|(item, span)| check(item.unwrap(), span));
        let steps = || COUNTS_STEPS.then(take_steps);
        steps();
        Placed::lexer(&source).spanned().for_each(|(item, span)| check(item.unwrap(), span));
        assert!(steps().is_none_or(|steps| steps <= 100 + 40 * source.len()));
        for size in [1, 7, 3000] {
            let (mut stream, mut chunks) = (Placed::stream(), source.as_bytes().chunks(size));
            loop {
                match stream.next() {
                    lexgen::Next::Item(item, span) => check(item.unwrap(), span),
                    lexgen::Next::NeedInput => match chunks.next() {
                        Some(chunk) => stream.push(chunk),
                        None => stream.finish(),
                    },
                    lexgen::Next::Finished => break,
                }
                if size == 7 {
                    stream.line_column();
                }
            }
        }
    }
}
