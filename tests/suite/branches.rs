//! Marks on several branches of a cursor. `searches` looks for more such cases.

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
fn giving_back_what_more_holds_ends_on_every_branch() {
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
    let [small, large] = [500, 4000].map(|repeats| {
        let source = piece.repeat(repeats);
        take_steps();
        read(Open::lexer(&source).cursor());
        take_steps()
    });
    assert!(small > 500 && large < 10 * small, "{small} steps, then {large}");
}

#[test]
#[cfg_attr(not(feature = "count-steps"), ignore = "counts steps")]
fn two_branches_that_are_read_by_turns_take_linear_time() {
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
