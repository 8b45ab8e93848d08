//! Steering a cursor under marks. `searches` looks for more such cases.

use lexgen::{ErrorKind, lexer};
use lexgen_tests::steps::take_steps;

#[test]
fn a_token_that_more_has_emitted_outlasts_a_change_of_mode() {
    lexer! {
        #[derive(Clone, Debug, PartialEq)]
        enum T {
            more '%' => |lex| { lex.emit(T::Extra); lex.give_back(1); lex.goto(TMode::M) },
            Extra,
            pub mode M { Percent = '%', A = 'a' }
        }
    }
    let right = [(Ok(T::Percent), 0..1), (Ok(T::Extra), 1..1), (Ok(T::A), 1..2)];
    assert_eq!(T::lexer("%a").spanned().collect::<Vec<_>>(), right);
    let mut cursor = T::lexer("%a").cursor();
    let mark = cursor.mark();
    _ = cursor.push(TMode::M);
    cursor.reset(&mark);
    assert_eq!(cursor.collect::<Vec<_>>(), right);
}

#[test]
fn giving_back_what_more_holds_ends_before_and_after_a_cut() {
    lexer! {
        #[derive(Clone, Debug, PartialEq)]
        enum T {
            pub mode Main, Other {
                Start = 's',
                more '#',
                Again = 'a' => |lex| lex.give_back(lex.slice().len()),
            }
        }
    }
    let right: Vec<_> = T::lexer("s#a").spanned().take(10_000).collect();
    assert!(right.len() < 200);
    let mut cursor = T::lexer("s#a").cursor();
    let mark = cursor.mark();
    cursor.push(TMode::Other).unwrap();
    assert_eq!(cursor.by_ref().take(10_000).collect::<Vec<_>>(), right);
    cursor.reset(&mark);
    assert_eq!(cursor.take(10_000).collect::<Vec<_>>(), right);
}

#[test]
fn giving_back_by_turns_with_and_without_the_hold_ends() {
    lexer! {
        #[derive(Debug)]
        #[lexer(state = usize)]
        enum T {
            B = 'b',
            more '#',
            more 'a' => |lex| { lex.give_back(1); lex.goto(TMode::M) },
            mode M {
                skip 'a' => |lex| {
                    *lex.state += 1;
                    assert!(*lex.state < 10_000, "it goes round for ever");
                    lex.give_back(lex.slice().len());
                    lex.goto(TMode::Main)
                }
            }
        }
    }
    let error = T::lexer("#a", 0).next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (&ErrorKind::NoProgress, 0..1));
}

lexer! {
    enum Open {
        pub mode Main, Other { skip ' ', Slash = '/', Star = '*', Less = '<', Comment = "/*" until("*/") },
        pub mode Other { Tag = '<' until('>') }
    }
}

/// Eight times the input may take eight times the steps, and a little more.
#[track_caller]
fn check_growth(piece: &str, read: fn(lexgen::Cursor<Open>)) {
    let [small, large] = [2000, 16_000].map(|repeats| {
        let source = piece.repeat(repeats);
        take_steps();
        read(Open::lexer(&source).cursor());
        take_steps()
    });
    assert!(small > 500 && large < 10 * small, "{small} steps, then {large}");
}

#[test]
#[cfg_attr(not(feature = "count-steps"), ignore = "counts steps")]
fn two_modes_that_are_read_by_turns_take_linear_time() {
    check_growth("/* ", |mut cursor| {
        let mut slow = cursor.mark();
        cursor.goto(OpenMode::Other).unwrap();
        let mut fast = cursor.mark();
        while !cursor.is_at_end() {
            cursor.reset(&fast);
            cursor.nth(1);
            fast = cursor.mark();
            cursor.reset(&slow);
            cursor.bump();
            slow = cursor.mark();
        }
    });
}

#[test]
#[cfg_attr(not(feature = "count-steps"), ignore = "counts steps")]
fn lexing_again_from_the_last_mark_to_the_first_takes_linear_time() {
    check_growth("/* < ", |mut cursor| {
        let mut marks = Vec::new();
        while !cursor.is_at_end() {
            marks.push(cursor.mark());
            cursor.bump();
        }
        while let Some(mark) = marks.pop() {
            cursor.reset(&mark);
            cursor.relex(OpenMode::Other).unwrap();
        }
    });
}

#[test]
fn a_failed_attempt_changes_no_item() {
    lexer! {
        #[lexer(kind = Kind)]
        #[derive(Clone, Debug, PartialEq)]
        enum Token {
            pub mode Main, Type {
                Less = '<',
                Name = re("[a-z]+"),
                Greater = '>' => |lex| if lex.mode() == TokenMode::Type { lex.pop() },
            }
        }
    }

    let source = "<a>b";
    let mut cursor = Token::lexer(source).cursor();
    _ = cursor.attempt(|c| {
        c.push_after(TokenMode::Type).unwrap();
        c.nth(2);
        c.expect_end()
    });
    assert_eq!(cursor.collect::<Vec<_>>(), Token::lexer(source).spanned().collect::<Vec<_>>());
}

#[test]
fn a_failed_attempt_changes_no_payload() {
    lexer! {
        #[lexer(kind = Kind)]
        #[derive(Clone, Debug, PartialEq)]
        enum Token {
            pub mode Main, Type {
                Less = '<',
                Name(TokenMode) = re("[a-z]+") => |lex| lex.mode(),
            }
        }
    }

    let mut cursor = Token::lexer("<a").cursor();
    _ = cursor.attempt(|c| {
        c.push_after(TokenMode::Type).unwrap();
        c.bump();
        c.expect(Kind::Less)
    });
    cursor.bump();
    assert_eq!(cursor.mode(), TokenMode::Main);
    assert_eq!(cursor.next().unwrap().0, Ok(Token::Name(TokenMode::Main)));
}

#[test]
fn only_what_was_cut_is_lexed_again() {
    lexer! {
        #[lexer(state = String)]
        #[derive(Clone)]
        enum Token { pub mode Main, Other { Letter = any => |lex| lex.state.push_str(lex.slice()) } }
    }
    let mut cursor = Token::lexer("abcde", String::new()).cursor();
    let before = cursor.mark();
    cursor.bump();
    cursor.push_after(TokenMode::Other).unwrap();
    cursor.bump();
    let inside = cursor.mark();
    cursor.bump();
    cursor.reset(&before);
    cursor.nth(1);
    assert_eq!((cursor.mode(), &**cursor.state()), (TokenMode::Main, "abcdc"));
    for _ in 0..2 {
        cursor.reset(&inside);
        cursor.bump();
        assert_eq!((cursor.mode(), &**cursor.state()), (TokenMode::Other, "abcdcd"));
    }
    cursor.reset(&before);
    assert_eq!((cursor.by_ref().count(), &**cursor.state()), (5, "abcdcdde"));
}
