//! `tokenize` on grammars like real ones, with inputs that make its guesses wrong.

use fastrand::Rng;
use lexgen::ErrorKind;
use lexgen_tests::subject;
use lexgen_tests::subject::Subject;

subject! {
    #[derive(Debug, PartialEq)]
    enum Token<'s> {
        skip re(r"[ \n]+"),
        skip "//" re(r"[^\n]*"),
        skip "/*" until("*/"),
        If = "if", Else = nocase("else"), Dot = '.', Ellipsis = "...", Slash = '/', Comma = ',',
        Name(&'s str) = re(r"\p{XID_Start}\p{XID_Continue}*"),
        Byte(u8) = re("[0-9]+"),
        Float = re(r"[0-9]+\.[0-9]+(e[0-9]+)?"),
        Str = re(r#""([^"\\]|\\.)*""#),
    }
}

const PLAIN: &[&str] = &[
    "if ",
    "ELSE",
    "name",
    " ",
    ",",
    "\n    ",
    "12",
    "1.5",
    "名前",
    "é",
    "\"a, b\"",
    "// it's \"\n",
    "/* x \" */",
    "...",
];
const AWKWARD: &[&str] =
    &["if", " ", "..", "1.", "1.5e", "999", "@", "🦀", "\"", "\\", "/*", "*/", "/", "é", "\n"];
const STRINGS: &[&str] = &["\"if a\"", ",", "\"1, 2\"", "\"\""];

fn input(pieces: &[&str], seed: u64, len: usize) -> String {
    let (mut random, mut input) = (Rng::with_seed(seed), String::new());
    while input.len() < len {
        input += pieces[random.usize(..pieces.len())];
    }
    input
}

#[track_caller]
fn check(subject: &Subject, input: &str, threads: &[usize]) {
    let expected = (subject.iterate)(input.as_bytes());
    for &threads in threads {
        assert!(
            (subject.tokenize)(input.as_bytes(), threads) == expected,
            "{threads} threads on {} bytes",
            input.len()
        );
    }
}

#[test]
fn every_length_around_the_block_sizes() {
    SUBJECT.warm_up();
    assert!(SUBJECT.twin().sizes().table_states > 256);
    for len in (940..980).chain(3320..3336).chain(16_632..16_648).chain([60_000]) {
        for pieces in [PLAIN, AWKWARD, STRINGS] {
            check(&SUBJECT, &input(pieces, len as u64, len), &[1]);
        }
    }
}

#[test]
fn dense_and_sparse_stretches_take_turns() {
    SUBJECT.warm_up();
    let long = format!("/* {} */ \"{}\"", "a, ".repeat(9000), "b, ".repeat(7000));
    check(
        &SUBJECT,
        &(0..4).map(|seed| input(PLAIN, seed, 30_000) + &long).collect::<String>(),
        &[1],
    );
}

#[test]
fn threads_give_the_same_items() {
    let spans_two_shares = format!("a /* {} */ b", input(STRINGS, 1, 600_000));
    let only_skips = " ".repeat(600_000) + "a" + &" ".repeat(300_000);
    for input in [
        input(PLAIN, 1, 800_000),
        input(AWKWARD, 2, 800_000),
        input(STRINGS, 3, 800_000),
        spans_two_shares,
        only_skips,
    ] {
        check(&SUBJECT, &input, &[2, 3, 0]);
    }
}

#[test]
fn thousands_of_states() {
    subject! { #[derive(Debug)] enum Token { skip ' ', Window = re("[01]*1[01]{10}"), Bit = '0' | '1' } }
    assert!(SUBJECT.twin().sizes().table_states > 2000);
    SUBJECT.warm_up();
    check(&SUBJECT, &input(&["0", "1", "0110", "11111111111 ", " "], 1, 40_000), &[1]);
}

#[test]
fn actions_run_once_and_in_order() {
    lexgen::lexer! {
        #[lexer(state = usize)]
        #[derive(Clone, Debug, PartialEq)]
        enum Token {
            skip ' ', Name = re("[a-z]+"), Comma = ',', Heading = line_start '#', Hash = '#', skip '\n', End = eof,
            Count(usize) = '!' => |lex| { *lex.state += 1; lex.emit(Token::Comma); *lex.state },
            Open = '<' -> push(Tag),
            mode Tag { Text = re("[^>]+"), Close = '>' -> pop }
        }
    }
    let pieces =
        [["name ", "a,", "b, c", "\n"].repeat(20), vec!["!", "<a, !>", "#", "\n#"]].concat();
    let input = input(&pieces, 1, 600_000);
    assert!(Token::tokenize_parallel(&input, 2, 0).iter().eq(Token::lexer(&input, 0).spanned()));
}

#[test]
fn tokens_of_a_lexer_without_actions_need_no_clone() {
    lexgen::lexer! { #[derive(Debug, PartialEq)] enum Token { Open = '(' -> push(Main), Close = ')' -> pop, error("cut short") eof } }
    assert!(Token::tokenize("())(").iter().eq(Token::lexer("())(").spanned()));
    for items_before in 0..7 {
        let mut lexer = Token::lexer("())(");
        lexer.by_ref().take(items_before).count();
        lexer.peek();
        assert!(lexer.tokenize().iter().eq(Token::lexer("())(").spanned().skip(items_before)));
    }
}

/// The zeros are never touched, so they take no memory.
#[cfg(target_pointer_width = "64")]
#[test]
fn an_input_too_large_for_the_offsets_is_an_error() {
    lexgen::lexer! { #[lexer(bytes)] #[derive(Debug)] enum Token { Zeros = b'\0'+ } }
    let input = vec![0; 1 << 32];
    let items: Vec<_> = Token::tokenize_parallel(&input, 2)
        .iter()
        .map(|(item, span)| (item.unwrap_err().into_kind(), span))
        .collect();
    assert_eq!(items, [(ErrorKind::InputTooLarge, 0..1 << 32)]);
}

/// No rule changes the mode here, so only `restart_at` can leave `Main`.
#[test]
fn a_mode_that_the_caller_chose_is_kept() {
    lexgen::lexer! {
        #[lexer(allow_dead_rules)]
        #[derive(Debug, PartialEq)]
        enum Token { skip ' ', Word = re("[a-z]+"), mode Letters { skip ' ', Letter = 'a'..='z' } }
    }
    let input = "ab cde ".repeat(80_000);
    for (mode, items) in [(TokenMode::Main, 160_000), (TokenMode::Letters, 400_000)] {
        let lexer = || {
            let mut lexer = Token::lexer(&input);
            lexer.restart_at(0, [mode]).unwrap();
            lexer
        };
        for threads in [1, 2] {
            let tokens = lexer().tokenize_parallel(threads);
            assert_eq!(tokens.len(), items);
            assert!(tokens.iter().eq(lexer().spanned()));
        }
    }
}

#[test]
fn a_parser_looks_ahead_and_comes_back() {
    let input = input(AWKWARD, 4, 600_000);
    let expected: Vec<_> = Token::lexer(&input).spanned().collect();
    for threads in [1, 2] {
        let (tokens, mut random) = (Token::tokenize_parallel(&input, threads), Rng::with_seed(5));
        let (mut iter, mut index) = (tokens.iter(), 0);
        for _ in 0..20_000 {
            let distance = [0, 3, expected.len(), usize::MAX][random.usize(..4)];
            let distance = random.usize(..=distance);
            let far = distance.saturating_add(index);
            match random.u8(..4) {
                0 => assert_eq!(iter.peek_nth(distance).as_ref(), expected.get(far)),
                1 => {
                    assert_eq!(iter.nth(distance).as_ref(), expected.get(far));
                    index = expected.len().min(far.saturating_add(1));
                }
                2 => {
                    index = index.saturating_sub(distance);
                    iter.reset(index);
                }
                _ => assert_eq!(iter.peek().as_ref(), expected.get(index)),
            }
            assert_eq!((iter.mark(), iter.len()), (index, expected.len() - index));
        }
    }
}

#[test]
#[cfg_attr(not(feature = "count-steps"), ignore = "counts steps")]
fn a_large_storage_costs_a_small_input_nothing() {
    lexgen::lexer! { enum Letter { A = 'a' } }
    let steps = |storage| {
        lexgen_tests::steps::take_steps();
        let storage = Letter::lexer("aaaa").tokenize_in(storage).into_storage();
        (lexgen_tests::steps::take_steps(), storage)
    };
    let large = Letter::tokenize(&"a".repeat(1 << 21)).into_storage();
    assert_eq!(steps(steps(large).1).0, steps(lexgen::Storage::default()).0);
}
