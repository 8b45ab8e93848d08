//! Any closure is an action, and means what it does in Rust.

use std::num::ParseIntError;

use lexgen::{Context, ErrorKind, Lexicon, Outcome, lexer};

#[test]
fn an_action_ends_at_its_own_comma() {
    type Left<A, B> = <(A, B) as Pair>::Left;
    trait Pair {
        type Left;
        const SIZE: u8 = 2;
    }
    impl<A, B> Pair for (A, B) {
        type Left = A;
    }
    const SEVEN: u8 = 7;
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token {
            Flag(bool) = 'a' => |lex| lex.slice().len() as u32 <= 3,
            Flag = 'b' => |lex| (lex.slice().len() as u32) < 1,
            Flag = 'c' => |lex| lex.slice().len() as Left<u8, u16> < 2,
            Flag = 'd' => |lex| lex.slice().as_ptr() as *const Left<i8, u16> > std::ptr::null(),
            Flag = 'e' => |_| matches!(SEVEN, 7) && SEVEN < <(u8, u8) as Pair>::SIZE,
            Small(u8) = 'f' => |lex| lex.slice().len() as Left<u8, u16> << 2,
            Small = 'g' => |_| 'found: { break 'found <Left<(u8, u8), ()>>::SIZE },
            Small = 'h' => |_| -> Left<u8, ()> { 5 },
            Small = 'i' => #[inline] |_| 6,
            Size(usize) = 'j' => |_| u8::reverse_bits as fn(u8) -> Left<u8, ()> as usize & 0xF0 & size_of::<Left<u8, ()>>(),
        }
    }
    use Token::*;
    let flags = [true, false, true, true, false].map(Flag);
    let expected = flags.into_iter().chain([4, 2, 5, 6].map(Small)).chain([Size(0)]);
    assert!(Token::lexer("abcdefghij").eq(expected.map(Ok)));
}

#[test]
fn fragments_keep_their_grouping() {
    #[derive(Debug, PartialEq)]
    struct Wide<T, const N: usize>(T);
    macro_rules! define {
        ($sum:expr, $minus:literal, $number:ty, $shown:ty, $make:path, $odd:pat, $body:block, $life:lifetime) => {
            define!(@with $sum, $minus, $number, $shown, $make, $odd, $body, $life, |_| $sum * 5);
        };
        (@with $sum:expr, $minus:literal, $number:ty, $shown:ty, $make:path, $odd:pat, $body:block, $life:lifetime, $action:expr) => {
            lexer! {
                #[lexer(state = (&$life $shown, [u8; $sum * 2]))]
                #[derive(Debug)]
                #[allow(dead_code)]
                enum Token {
                    N(usize) = 'a' => |_| $sum * 2,
                    N = 'b' => |_| { let product = [$sum * 3]; product[0] },
                    N = 'c' => $action,
                    N = 'd' => |_| $minus.unsigned_abs(),
                    N = 'e' => |lex| if lex.state.1.len() as $number < 5 { lex.state.1.len() } else { 0 },
                    N = 'f' => |_| if let Some(3) | Some($odd) = Some($sum + 7) { 1 } else { 0 },
                    N = 'g' => |_| -> usize $body,
                    Shown(&'static $shown) = 'h' => |_| &3 as &$shown,
                    Made(Wide<$number, $sum>) = 'i' => |_| $make(8),
                    Array([u8; $sum * 2]) = 'j' => |lex| lex.state.1,
                }
            }
        };
    }
    define!(1 + 1, -3_isize, u32, dyn std::fmt::Debug + Sync, Wide<u32, 2>, 7 | 9, { 11 }, 'kept);
    let tokens: Vec<_> = Token::lexer("abcdefghij", (&(), [1; 4])).map(Result::unwrap).collect();
    assert_eq!(
        format!("{tokens:?}"),
        "[N(4), N(6), N(10), N(3), N(4), N(1), N(11), Shown(3), Made(Wide(8)), Array([1, 1, 1, 1])]"
    );
}

/// The items as text, with the cause of each error.
fn shown<T: std::fmt::Debug, E: std::fmt::Display>(
    items: impl Iterator<Item = Result<T, lexgen::Error<E>>>,
) -> Vec<String> {
    items
        .map(|item| {
            item.map_or_else(|error| error.kind().to_string(), |token| format!("{token:?}"))
        })
        .collect()
}

#[test]
fn an_open_type_is_the_payload() {
    fn parsed<'s, T: Lexicon<'s, Source = str>, P: std::str::FromStr + Default>(
        lex: &mut Context<'_, 's, T>,
    ) -> P {
        lex.slice().parse().unwrap_or_default()
    }
    macro_rules! owned {
        ($text:expr) => {
            $text.into()
        };
    }
    lexer! {
        #[derive(Debug)]
        #[allow(dead_code)]
        enum Token {
            Word(Box<str>) = 'a' => |lex| lex.slice().into(),
            Word = 'b' => |lex| if lex.slice() == "b" { "str".into() } else { String::new().into() },
            Word = 'c' => |lex| { let text: String = lex.slice().chars().collect(); text.into() },
            Word = 'd' => |lex| owned!(lex.slice()),
            Word = 'e' => |lex| Ok(lex.slice().into()),
            N(u64) = '1' => |lex| lex.slice().parse().unwrap(),
            N = '2' => parsed,
            N = 'f' => |lex| lex.slice().len() as _,
            N = 'g' => |_| Default::default(),
            N = 'h' => |lex| match lex.slice() { "h" => lex.span().end.try_into().unwrap(), _ => unreachable!() },
            N = 'i' => |_| todo!(),
            skip 'j' => |_| Default::default(),
            skip 'k' => |_| Ok(Outcome::Skip),
        }
    }
    let expected =
        r#"Word("a") Word("str") Word("c") Word("d") Word("e") N(1) N(2) N(1) N(0) N(10)"#;
    assert_eq!(shown(Token::lexer("abcde12fghjk")).join(" "), expected);
}

#[test]
fn what_is_collected_is_the_payload_unless_its_type_is_named() {
    fn numbers(text: &str) -> impl Iterator<Item = Result<u8, ParseIntError>> {
        text[1..].split(',').map(str::parse)
    }
    lexer! {
        let list = re("[0-9,]+");
        #[derive(Debug)]
        #[allow(dead_code)]
        enum Token {
            List(Vec<u8>) = 'a' list => |lex| numbers(lex.slice()).collect::<Result<_, _>>(),
            List = 'b' list => |lex| -> Result<_, _> { numbers(lex.slice()).collect() },
            List = 'c' list => |lex| { lex.slice()[1..2].parse::<u8>()?; Ok(numbers(lex.slice()).collect::<Result<_, _>>()?) },
            List = 'm' list => |lex| lex.slice()[1..].split(',').filter_map(|part| part.get(1..)?.parse::<u8>().ok()).collect(),
            List = 'g' list => |lex| numbers(lex.slice()).flatten().collect(),
            List = 'h' list => |lex| lex.slice()[1..].split(',').map(|part| part.parse().unwrap_or(0)).collect(),
            N(u8) = 'i' list => |lex| numbers(lex.slice()).sum::<Result<_, _>>(),
            N = 'j' list => |lex| numbers(lex.slice()).flatten().product(),
            Text(String) = "xy" => |lex| if lex.span().start > 0 { lex.slice().chars().rev().collect() } else { Default::default() },
        }
    }
    for rule in 'a'..='c' {
        let items = shown(Token::lexer(&format!("{rule}1,2{rule}1,300")));
        assert_eq!(items, ["List([1, 2])", "number too large to fit in target type"]);
    }
    let expected = r#"List([1]) List([1, 0]) N(5) N(6) Text("yx") List([2])"#;
    assert_eq!(shown(Token::lexer("g1,300h1,300i2,3j2,3xym1,32")).join(" "), expected);
}

#[test]
fn an_open_error_type_is_the_lexers() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Plain {
            N(u8) = re("[0-9]+") => |lex| { let half: u8 = lex.slice().parse()?; Ok(half * 2) },
            Tried(Result<u8, &'static str>) = 'a' => |_| Err("a failure"),
            Tried = 'b' => |_| Ok(Err("a payload")),
        }
    }
    let expected = [
        "N(8)",
        "a failure",
        "number too large to fit in target type",
        "Tried(Err(\"a payload\"))",
    ];
    assert_eq!(shown(Plain::lexer("4a300b")), expected);

    lexer! {
        #[lexer(error = String)]
        #[derive(Debug, PartialEq)]
        enum Custom { N(u8) = any => |lex| Ok(lex.slice().parse().ok().ok_or("no digit")?) }
    }
    let mut lexer = Custom::lexer("4a");
    assert_eq!(lexer.next(), Some(Ok(Custom::N(4))));
    assert_eq!(
        lexer.next().unwrap().unwrap_err().kind(),
        &ErrorKind::Custom("no digit".to_owned())
    );
}

#[test]
fn an_action_means_what_it_does_in_a_function() {
    struct Level(u8);
    impl Level {
        fn into(self) -> u8 {
            self.0 + 100
        }
    }
    impl From<Level> for u8 {
        fn from(level: Level) -> u8 {
            level.0
        }
    }
    macro_rules! note {
        (?$value:ident) => {
            _ = format!("{:?}", $value)
        };
    }

    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token {
            Level(u8) = 'a'+ => |lex| if lex.slice().len() > 1 { Level(1).into() } else { Level(2).into() },
            Text(String) = 'b'+ => |lex| { let text = lex.slice(); note!(?text); text.into() },
        }
    }

    assert_eq!(
        Token::lexer("ab").collect::<Vec<_>>(),
        [Ok(Token::Level(102)), Ok(Token::Text("b".into()))]
    );
}

#[test]
#[allow(clippy::match_like_matches_macro)]
fn a_bar_in_a_pattern_opens_no_closure() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum T {
            Odd(bool) = re("[a-z]+") => |lex| if let 5.. | 1 = lex.slice().len() { true } else { false },
            Dot = '.',
            Bang = '!',
        }
    }
    assert_eq!(T::lexer("a.!").collect::<Vec<_>>(), [T::Odd(true), T::Dot, T::Bang].map(Ok));
}
