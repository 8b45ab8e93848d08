//! Programs whose work once grew with the square of the input, or with the size of the DFA.

use lexgen::lexer;
use lexgen_tests::steps::take_steps;

use crate::sized;

lexer! {
    #[derive(Clone, Debug)]
    enum Token { skip ' ' | '\n', skip "/*" until("*/"), Slash = '/', Star = '*', Name = re("[a-z]+") }
}

/// `lex` has to give `items`.
#[track_caller]
fn steps(items: usize, lex: impl FnOnce() -> usize) -> usize {
    take_steps();
    assert_eq!(lex(), items);
    take_steps()
}

/// Four times the count may take four times the steps, and a little for rounding.
#[track_caller]
fn check_growth(count: usize, steps: impl Fn(usize) -> usize) {
    let (small, large) = (steps(count), steps(4 * count));
    assert!(small >= count && large <= 5 * small, "{small} steps, then {large}");
}

#[test]
fn one_doomed_state_beside_a_unicode_rule() {
    lexer! {
        enum Ascii { skip ' ', Name = re("[a-z]{1,64}"), Hash = '#', Quote = '"', Raw = '#'+ '"' until("\"#") }
    }
    lexer! {
        enum Unicode { skip ' ', Name = re(r"\w{1,64}"), Hash = '#', Quote = '"', Raw = '#'+ '"' until("\"#") }
    }
    check_growth(2000, |count| {
        let input = format!("#\" {}\" ", "#".repeat(count));
        let ascii = steps(count + 3, || Ascii::lexer(&input).count());
        let unicode = steps(count + 3, || Unicode::lexer(&input).count());
        assert!(unicode <= ascii + ascii / 4, "{ascii} steps with [a-z], and {unicode} with \\w");
        unicode
    });
}

#[test]
fn a_restart_after_every_item() {
    check_growth(1000, |count| {
        let input = "/* ".repeat(count);
        let mut lexer = Token::lexer(&input);
        let next_and_restart =
            || lexer.next().map(|_| lexer.restart_at(lexer.span().end, []).unwrap());
        steps(2 * count, || std::iter::from_fn(next_and_restart).count())
    });
}

#[test]
fn positions_asked_only_of_clones() {
    check_growth(1000, |count| {
        let input = "abcdefg\n".repeat(count);
        let mut lexer = Token::lexer(&input);
        let line_ahead = || {
            let mut ahead = lexer.clone();
            let line = ahead.next().map(|_| ahead.line_column().line);
            lexer.next().and(line)
        };
        steps(count, || std::iter::from_fn(line_ahead).last().unwrap())
    });
}

#[test]
fn an_open_comment_in_the_share_of_each_thread() {
    let part = "/* ".to_owned() + &"abcdefg\n".repeat(60);
    check_growth((1 << 20) / part.len(), |count| {
        let input = part.repeat(count);
        let alone = steps(62 * count, || Token::tokenize(&input).len());
        let shared = steps(62 * count, || Token::tokenize_parallel(&input, 64).len());
        assert!(
            (alone / 4..=alone * 4).contains(&shared),
            "{alone} steps alone, {shared} on threads"
        );
        shared
    });
}

#[test]
fn more_doomed_states_than_fit_inside_the_lexer() {
    lexer! { #[derive(Clone)] enum Cycle { A = 'a', Long = ('a'{300})+ 'b' } }
    assert!(size_of::<lexgen::Lexer<Cycle>>() <= 8 << 10);
    let per_byte = |count: usize| {
        let input = "a".repeat(count);
        steps(count, || Cycle::lexer(&input).count()) / count
    };
    let (small, large) = (per_byte(sized(1500, 3000)), per_byte(sized(4500, 12_000)));
    assert!(large <= small + small / 2, "{small} steps for each byte, then {large}");
}

#[test]
fn a_cursor_pays_nothing_for_the_modes_that_stay_open() {
    lexer! {
        enum Token { Open = '(' -> push(Main), Close = ')' -> pop, Acted = 'a' => |_| () }
    }
    check_growth(200, |count| {
        let input = "(".repeat(count) + &"a()".repeat(count);
        steps(4 * count + 1, || Token::lexer(&input).cursor().count())
    });
}

#[test]
fn reports_in_the_order_of_the_input() {
    for item in ["ab ", "ab\n"] {
        check_growth(4000, |count| {
            let input = item.repeat(count);
            let mut locator = lexgen::Locator::new(&input);
            let report = |index| locator.report(3 * index..3 * index + 2, "odd").to_string();
            steps(count, || (0..count).map(report).filter(|it| it.ends_with("^^")).count())
        });
    }
}
