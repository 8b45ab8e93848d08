//! Linear time, shown by counting the bytes looked at.

use lexgen_tests::steps::take_steps;
use lexgen_tests::subject;
use lexgen_tests::subject::{Subject, interpret};

use crate::sized;

subject! {
    #[derive(Debug)]
    enum Token {
        skip ' ',
        skip "/*" until("*/"),
        skip "//\n",
        Slash = '/', Star = '*', Letter = 'a'..='z',
        Str = re(r#""([^"\\]|\\.)*""#),
        Twos = "aa"+ '!', Threes = "aaa"+ '?', Fives = "aaaaa"+ '.',
        #[lexer(allow(shadowed))]
        Far = 'b'+ followed_by(';'),
        Chain = 'c'+ 'd'{40} 'e'+ '!',
    }
}

/// Ten times the input may take ten times the steps, and a little for rounding.
#[track_caller]
fn check_linear(subject: &Subject, input: impl Fn(usize) -> String) {
    subject.warm_up();
    let small = input(sized(100, 300));
    subject.check(&small, &interpret(&subject.twin(), &small));
    type Way<'a> = &'a dyn Fn(&[u8]) -> usize;
    let ways: [(&str, Way); 4] = [
        ("next", &|input| (subject.iterate)(input).len()),
        ("tokenize", &|input| (subject.tokenize)(input, 1).len()),
        ("stream of bytes", &|input| (subject.stream)(&mut input.chunks(1)).len()),
        ("stream of chunks", &|input| (subject.stream)(&mut input.chunks(500)).len()),
    ];
    for (name, lex) in ways {
        let least = sized(300, 2000);
        let [small, large] = [least, 10 * least].map(|count| {
            take_steps();
            lex(input(count).as_bytes());
            take_steps()
        });
        assert!(small >= least && large <= 12 * small, "{name}: {small} steps, then {large}");
    }
}

#[test]
fn attempts_that_end_in_a_fallback() {
    check_linear(&SUBJECT, |count| "/* ".repeat(count));
}

#[test]
fn attempts_that_end_in_an_error() {
    check_linear(&SUBJECT, |count| "\\\"".repeat(count));
}

#[test]
fn several_cycles_at_once() {
    check_linear(&SUBJECT, |count| "a".repeat(count));
    check_linear(&SUBJECT, |count| "/* \\\" aaaaaaa".repeat(count));
}

#[test]
fn one_cycle_after_another() {
    check_linear(&SUBJECT, |count| "c".repeat(count) + &"d".repeat(40) + &"e".repeat(count));
}

#[test]
fn attempts_whose_look_ahead_fails() {
    check_linear(&SUBJECT, |count| "b".repeat(count));
}

#[test]
fn one_long_token_and_many_skips() {
    check_linear(&SUBJECT, |count| format!("\"{}\"", "é".repeat(count)));
    check_linear(&SUBJECT, |count| "//\n".repeat(count));
}

#[test]
fn attempts_across_modes_and_actions_that_give_back() {
    subject! {
        #[derive(Clone, Debug)]
        enum Token {
            Tag = '<' until('>'), Less = "<<" -> goto(Other) => |lex| lex.give_back(1),
            mode Other { Note = '<' until('!'), Less = '<' -> goto(Main) }
        }
    }
    let [small, large] = [2000, 20_000].map(|count| {
        take_steps();
        assert_eq!((SUBJECT.iterate)("<".repeat(count).as_bytes()).len(), count);
        take_steps()
    });
    assert!(large <= 12 * small, "{small} steps, then {large}");
}

#[test]
fn ordinary_input_is_read_about_once() {
    let input = "a / \"some text\" /* and a comment */ * z".repeat(1000);
    take_steps();
    let items = Token::lexer(&input).count();
    // A vector scan counts its whole width.
    assert!(items == 5000 && take_steps() < 2 * input.len());
}

#[test]
fn a_position_for_every_token_of_one_long_line() {
    let input = "z ".repeat(20_000);
    let mut lexer = Token::lexer(&input);
    take_steps();
    assert_eq!(
        std::iter::from_fn(|| lexer.next().map(|_| lexer.line_column().column)).last(),
        Some(39_999)
    );
    assert!(take_steps() < 4 * input.len());
}

#[test]
fn a_long_way_to_a_cycle_costs_its_length_and_not_the_square() {
    lexgen::lexer! { enum Token { One = 'a', Many = 'a'{100,} 'b' } }
    take_steps();
    assert_eq!(Token::lexer(&"a".repeat(3000)).count(), 3000);
    assert!(take_steps() < 3000 * 100 * 5);
}

#[test]
fn fences_whatever_their_tags() {
    subject! {
        #[derive(Clone, Debug, PartialEq)]
        enum Token<'s> { Fence(&'s str) = <tag: re("[ab]+")> ':' capture_until(tag), Letter = any }
    }
    for [before, unit, after, text] in [
        ["", "a", "b", "a"],
        ["b", "a", "", "a"],
        ["", "ab", "b", "ab"],
        ["b", "a", "b", "ba"],
        ["", "aab", "aa", "aab:"],
    ] {
        let tag = |count: usize| [before, &unit.repeat(count), after].concat();
        check_linear(&SUBJECT, |count| format!("{}:{}", tag(count), text.repeat(4 * count)));
        check_linear(&SUBJECT, |count| {
            format!("{0}:{1}{0}", tag(count), format!("{}:", &tag(count)[1..]).repeat(3))
        });
    }
    check_linear(&SUBJECT, |count| "ab".repeat(count));
    check_linear(&SUBJECT, |count| "a:ba".repeat(count));
}
