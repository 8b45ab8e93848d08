//! Holds `lexgen-logos` against logos itself, on random rules and damaged inputs.

#![cfg(test)]

#[path = "../../support/logos_enums.rs"]
mod logos_enums;

#[path = "../../support/draw.rs"]
mod draw;

mod old;
mod old_enums;

use std::ops::Range;

use fastrand::Rng;

/// One enum, derived by both.
pub struct Pair {
    seed: u64,
    theirs: Run,
    ours: Run,
}

/// What each call of `next` gave, with the span and the extras after it. There is nothing if the
/// lexer reads text and the input is none.
type Run = fn(input: &[u8], is_partial: bool) -> Vec<(String, Range<usize>, usize)>;

/// Defines the [`Run`] of the `Token` beside it.
#[macro_export]
macro_rules! runner {
    () => {
        use self::skip as logos_skip;

        pub fn run(input: &[u8], is_partial: bool) -> Vec<(String, Span, usize)> {
            let Some(source) = $crate::FromBytes::from_bytes(input) else { return Vec::new() };
            let mut lexer =
                if is_partial { Lexer::new_partial(source) } else { Token::lexer(source) };
            let mut calls = Vec::new();
            // A copy starts on the scanner, so on the long inputs there are few.
            let (mut ends, every) = (0, if input.len() < 10_000 { 3 } else { 4000 });
            while ends < 2 {
                // Clones and morphs have to carry on in the same way.
                if calls.len() % every == every - 1 {
                    lexer = lexer.clone().morph::<Token>();
                }
                if calls.len() % 50 == 49 {
                    calls.push((format!("{:?}", lexer.clone().next()), lexer.span(), lexer.extras));
                }
                let item = lexer.next();
                ends += usize::from(item.is_none());
                calls.push((format!("{item:?}"), lexer.span(), lexer.extras));
            }
            calls
        }
    };
}

pub trait FromBytes {
    fn from_bytes(bytes: &[u8]) -> Option<&Self>;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> Option<&str> {
        std::str::from_utf8(bytes).ok()
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> Option<&[u8]> {
        Some(bytes)
    }
}

#[allow(unused, clippy::all)]
mod drawn {
    use super::Pair;
    include!(concat!(env!("OUT_DIR"), "/logos.rs"));
}

/// Unoptimised, logos recurses for each byte of a token and for each skip.
fn on_large_stack<R: Send>(run: impl FnOnce() -> R + Send) -> R {
    let thread = std::thread::Builder::new().stack_size(256 << 20);
    std::thread::scope(|scope| thread.spawn_scoped(scope, run).unwrap().join().unwrap())
}

fn compare(is_partial: bool, includes: impl Fn(&str) -> bool) {
    let (mut tokens, mut errors) = (0, 0);
    for pair in drawn::PAIRS {
        let lexer = logos_enums::lexer(pair.seed, logos_enums::Callbacks::Some);
        if !includes(&lexer.definition) {
            continue;
        }
        let mut rng = Rng::with_seed(pair.seed);
        for round in 0..406 {
            let input = if round < 400 {
                lexer.damaged_input(&mut rng)
            } else {
                lexer.long_input(&mut rng)
            };
            let theirs = || (pair.theirs)(&input, is_partial);
            let theirs = if round < 400 { theirs() } else { on_large_stack(theirs) };
            let ours = (pair.ours)(&input, is_partial);
            let first_difference = theirs.iter().zip(&ours).find(|(theirs, ours)| theirs != ours);
            assert!(
                theirs == ours,
                "seed {}: {}\non {:?}\nlogos, and we: {first_difference:?}",
                pair.seed,
                lexer.definition,
                String::from_utf8_lossy(&input)
            );
            tokens += ours.iter().filter(|call| call.0.starts_with("Some(Ok")).count();
            errors += ours.iter().filter(|call| call.0.starts_with("Some(Err")).count();
        }
    }
    println!("{} lexers, {tokens} tokens, {errors} errors", drawn::PAIRS.len());
    assert!(tokens > 100 * drawn::PAIRS.len() && errors > 100 * drawn::PAIRS.len());
}

#[test]
fn items_and_spans_are_the_same() {
    compare(false, |_| true);
}

/// With an anchor or a boundary, logos may take the end of the part for the end of the input, or
/// wait where the item is certain.
#[test]
fn partial_input_gives_the_same() {
    compare(true, |definition| {
        !["$", "^)", r"\\b", r"\\B"].iter().any(|it| definition.contains(it))
    });
}

#[test]
fn the_same_enums_are_refused() {
    for (definition, theirs, ours) in drawn::VERDICTS {
        assert_eq!(theirs, ours, "whether logos, and we, accept {definition}");
    }
    let accepted = drawn::PAIRS.len();
    assert!(accepted > drawn::VERDICTS.len() / 2 && accepted < drawn::VERDICTS.len());
}
