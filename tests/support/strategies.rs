//! Inputs for seeded property tests.

use fastrand::Rng;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::grammar::{CHARS, Grammar, Pattern, random_char};

/// The same cases on every run, unless `PROPTEST_RNG_SEED` asks for others.
pub fn seeded(cases: u32) -> ProptestConfig {
    let default = ProptestConfig::default();
    let rng_seed = if let RngSeed::Random = default.rng_seed {
        RngSeed::Fixed(1964)
    } else {
        default.rng_seed
    };
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..default }
}

fn char() -> impl Strategy<Value = char> {
    prop_oneof![3 => prop::sample::select(&CHARS[..2]), 1 => prop::sample::select(&CHARS[..])]
}

pub fn text(max_chars: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(char(), 0..=max_chars).prop_map(String::from_iter)
}

/// Every operator, at any depth.
pub fn pattern() -> impl Strategy<Value = Pattern> {
    let leaf = prop_oneof![
        6 => text(2).prop_map(Pattern::Text),
        1 => text(1).prop_map(Pattern::NoCase),
        1 => (char(), char()).prop_map(|(a, b)| Pattern::Range(a.min(b), a.max(b))),
        1 => char().prop_map(|char| Pattern::Except(vec![char])),
        1 => Just(Pattern::Any),
    ];
    leaf.prop_recursive(4, 12, 2, |inner| {
        let part = || inner.clone().prop_map(Box::new);
        prop_oneof![
            4 => (part(), part()).prop_map(|(a, b)| Pattern::Then(a, b)),
            3 => (part(), part()).prop_map(|(a, b)| Pattern::Either(a, b)),
            1 => (part(), part()).prop_map(|(a, b)| Pattern::Both(a, b)),
            1 => (part(), part()).prop_map(|(a, b)| Pattern::Minus(a, b)),
            4 => (part(), 0..3_usize, prop::option::of(0..3_usize)).prop_map(|(body, min, more)| Pattern::Repeat(body, min, more.map(|more| min + more))),
            2 => part().prop_map(Pattern::Not),
            1 => part().prop_map(Pattern::Until),
        ]
    })
}

/// Mostly whole matches of the rules, some cut short, with stray characters between.
pub fn input_for(grammar: &Grammar, random: &mut Rng, chars: usize) -> String {
    let noise = [2, 4, 30][random.usize(..3)];
    let mut input = Vec::new();
    while input.len() < chars {
        let sample: Vec<char> = grammar.rules[random.usize(..grammar.rules.len())]
            .pattern
            .iter()
            .flat_map(|pattern| pattern.sample(random).chars().collect::<Vec<_>>())
            .collect();
        match random.u8(..noise * 2) {
            0 => input.push(random_char(random)),
            1 => input.extend(&sample[..random.usize(..=sample.len())]),
            choice => input.extend(sample.into_iter().chain((choice % 2 == 0).then_some(' '))),
        }
    }
    input[..chars].iter().collect()
}
