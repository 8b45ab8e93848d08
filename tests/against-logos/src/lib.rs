//! Holds `lexgen-logos` against logos itself, on random rules and damaged inputs.

#![cfg(test)]

use std::ops::Range;

use fastrand::Rng;

/// One enum, derived by both.
pub struct Pair {
    seed: u64,
    definition: &'static str,
    samples: &'static [&'static str],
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
            while calls.iter().filter(|(item, _, _)| item == "None").count() < 2 {
                // Clones and morphs have to carry on in the same way.
                if calls.len() % 3 == 2 {
                    lexer = lexer.clone().morph::<Token>();
                }
                calls.push((format!("{:?}", lexer.next()), lexer.span(), lexer.extras));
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
    include!(concat!(env!("OUT_DIR"), "/drawn.rs"));
}

/// Samples of the rules, some of them cut short or with a character changed, and stray text.
fn damaged(pair: &Pair, rng: &mut Rng) -> Vec<u8> {
    const STRAYS: [char; 16] =
        ['a', 'b', 'K', '0', ' ', ' ', '\n', '\r', '"', '?', 'é', 'ü', 'λ', '\u{2122}', '😀', '😁'];
    let mut text = String::new();
    for _ in 0..rng.usize(..14) {
        let mut chars: Vec<char> = rng.choice(pair.samples).unwrap_or(&"").chars().collect();
        let (at, stray) = (rng.usize(..=chars.len()), STRAYS[rng.usize(..STRAYS.len())]);
        match rng.u8(..8) {
            0 => chars.truncate(at),
            1 => chars.insert(at, stray),
            2 => _ = chars.splice(at.., [stray]),
            3 => chars = vec![stray; rng.usize(1..4)],
            4 => chars.push(stray),
            _ => {}
        }
        text.extend(chars);
    }
    let mut bytes = text.into_bytes();
    if pair.definition.contains("utf8 = false") && rng.bool() {
        bytes.insert(rng.usize(..=bytes.len()), [0xFF, 0xC3, 0x80][rng.usize(..3)]);
    }
    bytes
}

fn compare(is_partial: bool, includes: impl Fn(&Pair) -> bool) {
    let (mut tokens, mut errors) = (0, 0);
    for pair in drawn::PAIRS.iter().filter(|pair| includes(pair)) {
        let mut rng = Rng::with_seed(pair.seed);
        for _ in 0..400 {
            let input = damaged(pair, &mut rng);
            let (theirs, ours) =
                ((pair.theirs)(&input, is_partial), (pair.ours)(&input, is_partial));
            let first_difference = theirs.iter().zip(&ours).find(|(theirs, ours)| theirs != ours);
            assert!(
                theirs == ours,
                "seed {}: {}\non {:?}\nlogos, and we: {first_difference:?}",
                pair.seed,
                pair.definition,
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
    compare(true, |pair| {
        !["$", "^)", r"\\b", r"\\B"].iter().any(|it| pair.definition.contains(it))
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
