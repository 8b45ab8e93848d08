//! Random enums, compiled, against the toolkit's plain run of their DFA, and for linear time.

#![allow(dead_code, reason = "only `Debug` reads the payloads")]

use std::ops::Range;

use fastrand::Rng;
use lexgen_core::toolkit::{ItemKind, Lexer};
use lexgen_tests::logos_enums::{self, Callbacks};
use lexgen_tests::steps::take_steps;
use lexgen_tests::subject::FromBytes;
use logos::Logos;

/// Names and spans, and how far the lexer got. It is cloned and morphed before each `every`th item.
type Run = fn(input: &[u8], is_partial: bool, every: usize) -> (Vec<(String, Range<usize>)>, usize);

fn run<'s, T>(
    input: &'s [u8],
    is_partial: bool,
    every: usize,
) -> (Vec<(String, Range<usize>)>, usize)
where
    T: Logos<'s, Extras = usize> + std::fmt::Debug,
    &'s T::Source: FromBytes<'s>,
{
    let source = FromBytes::from_bytes(input);
    let mut lexer = if is_partial { logos::Lexer::new_partial(source) } else { T::lexer(source) };
    let mut items = Vec::new();
    while let Some(item) = lexer.next() {
        items.push((item.map_or("error".to_owned(), |token| format!("{token:?}")), lexer.span()));
        if items.len() % every == 0 {
            lexer = lexer.clone().morph();
        }
    }
    (items, lexer.span().end)
}

include!(concat!(env!("OUT_DIR"), "/derived.rs"));

fn reference(definition: &str) -> Lexer {
    Lexer::read_derived(&format!("#[derive(Logos)] {definition}"), &Default::default())
        .unwrap()
        .remove(0)
}

#[test]
fn items_are_those_of_the_dfa_and_a_part_gives_a_prefix_of_them() {
    for &(seed, run) in DERIVED {
        let (drawn, rng) = (logos_enums::lexer(seed, Callbacks::None), &mut Rng::with_seed(seed));
        let reference = reference(&drawn.definition);
        for round in 0..158 {
            // A copy starts on the scanner, so on the long inputs there are few.
            let (input, every) = match round {
                ..150 => (drawn.damaged_input(rng), rng.usize(1..5)),
                _ => (drawn.long_input(rng), rng.usize(2000..9000)),
            };
            let items = reference.items(&input).filter(|item| item.kind != ItemKind::Skip);
            let expected: Vec<_> = items.map(|item| (item.name.to_owned(), item.span)).collect();
            let context = format!("{} on {:?}", drawn.definition, String::from_utf8_lossy(&input));
            assert_eq!(run(&input, false, every), (expected.clone(), input.len()), "{context}");

            let cut = (0..=rng.usize(..=input.len()))
                .rfind(|&cut| input.get(cut).is_none_or(|it| it & 0xC0 != 0x80));
            let (begun, rest) = run(&input[..cut.unwrap_or(0)], true, every + 1);
            assert!(expected.starts_with(&begun), "{context}");
            assert!(expected[begun.len()..].iter().all(|item| item.1.start >= rest), "{context}");
        }
    }
}

#[test]
#[cfg_attr(not(feature = "count-steps"), ignore = "counts steps")]
fn time_is_linear() {
    let mut fallbacks = 0;
    for &(seed, run) in DERIVED {
        let (drawn, rng) = (logos_enums::lexer(seed, Callbacks::None), &mut Rng::with_seed(seed));
        fallbacks += reference(&drawn.definition)
            .long_fallbacks()
            .iter()
            .flat_map(|it| it.falls_back_to)
            .count();
        let cost = |piece: &str, len: usize, is_partial: bool| {
            let input = piece.repeat(len / piece.len());
            take_steps();
            run(input.as_bytes(), is_partial, 2);
            take_steps() as f64 / input.len() as f64
        };
        let piece = |_| {
            let sample: Vec<char> =
                rng.choice(&drawn.samples).map_or("a", |it| it).chars().collect();
            sample[..rng.usize(1..=sample.len().min(4))].iter().collect::<String>()
        };
        let mut pieces: Vec<String> = (0..30).map(piece).collect();
        pieces.sort_by_cached_key(|piece| cost(piece, 400, false) as usize);
        for (piece, is_partial) in pieces.iter().rev().take(4).zip([false, true, false, true]) {
            let [short, long] = [2_000, 20_000].map(|len| cost(piece, len, is_partial));
            assert!(
                long <= short * 1.5,
                "{short} and {long} on {piece:?} with {}",
                drawn.definition
            );
        }
    }
    assert!(fallbacks >= 3, "only {fallbacks} rules can fall back far");
}
