//! Really compiled random lexers, in every way of lexing: against the oracle on short inputs, and
//! against the plain DFA on inputs long enough for vector scans, doomed states and lanes.
//!
//! `LEXGEN_FIRST_SEED=1000 cargo test` compiles other lexers.

use fastrand::Rng;
use lexgen_tests::grammar::Grammar;
use lexgen_tests::oracle;
use lexgen_tests::random::SUBJECTS;
use lexgen_tests::strategies::{input_for, seeded};
use lexgen_tests::subject::{Subject, interpret, read};
use proptest::prelude::*;

include!(concat!(env!("OUT_DIR"), "/random_tests.rs"));

fn check((seed, subject): (u64, &Subject)) {
    let (grammar, twin) = (Grammar::random(seed), subject.twin());
    proptest!(seeded(30), |(input_seed: u64, chars in 0..11_usize)| {
        let input = input_for(&grammar, &mut Rng::with_seed(input_seed), chars);
        subject.check(&input, &oracle::lex(&grammar, &input));
    });
    subject.warm_up();
    let random = &mut Rng::with_seed(seed);
    for chars in [40, 60, 80, 100, 200, 900, 1500, 3500] {
        let input = input_for(&grammar, random, chars);
        subject.check(&input, &interpret(&twin, &input));
    }
    let input = input_for(&grammar, random, 20_000);
    assert!(
        (subject.tokenize)(input.as_bytes(), 1) == (subject.iterate)(input.as_bytes()),
        "{grammar}"
    );
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_dfa_of_any_lexer_agrees_with_the_oracle_and_the_second_road(seed: u64) {
        let grammar = Grammar::random(seed);
        let lexer = read(&grammar.to_string());
        prop_assert_eq!(lexer.verify(), Ok(true));
        for chars in 0..9 {
            let input = input_for(&grammar, &mut Rng::with_seed(seed ^ chars as u64), chars);
            prop_assert_eq!(interpret(&lexer, &input), oracle::lex(&grammar, &input), "{:?} with {}", input, grammar);
        }
    }
}
