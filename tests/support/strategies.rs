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

/// Stretches of whole matches with blanks between, which the fast kernel can take, each followed by
/// some noise. A stretch keeps to a few rules, so that some have no actions or changes of mode.
pub fn long_input_for(grammar: &Grammar, random: &mut Rng, bytes: usize) -> String {
    let mut input = String::new();
    while input.len() < bytes {
        let patterns: Vec<&Pattern> =
            (0..random.usize(2..8)).map(|_| any_pattern(grammar, random)).collect();
        let end = input.len() + random.usize(2000..9000);
        while input.len() < end {
            input += &patterns[random.usize(..patterns.len())].sample(random);
            input += [" ", " ", " ", "\n"][random.usize(..4)];
        }
        input += &input_for(grammar, random, 100);
    }
    input
}

fn any_pattern<'a>(grammar: &'a Grammar, random: &mut Rng) -> &'a Pattern {
    let patterns: Vec<&Pattern> = grammar.rules.iter().flat_map(|rule| &rule.pattern).collect();
    patterns[random.usize(..patterns.len())]
}

/// An input of any length: each first text stands once, and each second is repeated.
#[derive(Clone, Debug)]
pub struct Pump(pub Vec<(String, String)>);

impl Pump {
    /// Made of the starts of matches, so that attempts begin and do not end.
    pub fn random(grammar: &Grammar, random: &mut Rng) -> Pump {
        let start_of_match = |random: &mut Rng| -> String {
            let most = [1, 2, 3, 50][random.usize(..4)];
            any_pattern(grammar, random)
                .sample(random)
                .chars()
                .take(random.usize(1..=most))
                .collect()
        };
        let part = |random: &mut Rng| {
            let once = (0..random.usize(..3)).map(|_| start_of_match(random)).collect();
            let repeated: String =
                (0..random.usize(1..3)).map(|_| start_of_match(random)).collect();
            (once, if repeated.is_empty() { " ".to_owned() } else { repeated })
        };
        Pump((0..random.usize(1..3)).map(|_| part(random)).collect())
    }

    /// With `filler` after each repeat.
    pub fn diluted(self, filler: &str) -> Pump {
        Pump(self.0.into_iter().map(|(once, repeated)| (once, repeated + filler)).collect())
    }

    /// Of about this many bytes.
    pub fn input(&self, bytes: usize) -> String {
        let part = |(once, repeated): &(String, String)| {
            once.clone() + &repeated.repeat((bytes / self.0.len()).div_ceil(repeated.len()))
        };
        self.0.iter().map(part).collect()
    }
}
