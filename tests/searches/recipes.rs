//! The lexer of each recipe, on malformed input: every way of lexing gives the same items, in linear time.

use fastrand::Rng;
use lexgen::lexer;
use lexgen_tests::strategies::Pump;
use lexgen_tests::subject;
use lexgen_tests::subject::Subject;
use lexgen_tests::ways::Way;

use crate::linear_search::{counted, growing_costs};
use crate::sized;

include!(concat!(env!("OUT_DIR"), "/recipes.rs"));

/// Inputs are made of bits of the recipe's own `text`, which has its literals and its examples.
fn check(subject: &Subject, text: &str) {
    let (random, chars) =
        (&mut Rng::with_seed(1), Vec::from_iter(text.replace(r"\n", "\n").chars()));
    let is_quote = |&at: &usize| matches!(chars[at], '"' | '\'');
    let quotes = Vec::from_iter((0..chars.len()).filter(is_quote));
    let bit = |random: &mut Rng| -> String {
        let start = quotes[random.usize(..quotes.len())] + random.usize(..2);
        match random.usize(..12) {
            index @ ..3 => ["\r\n", "é", "  "][index].to_owned(),
            index => chars[start..].iter().take([1, 1, 2, 2, 2, 3, 4, 7, 14][index - 3]).collect(),
        }
    };
    subject.warm_up();
    for bits in (0..sized(60, 300)).map(|round| round % 12).chain([1000]) {
        let input: String = (0..bits).map(|_| bit(random)).collect();
        subject.check(&input, &(subject.iterate)(input.as_bytes()));
    }
    for _ in 0..sized(20, 100) {
        let pump = Pump(vec![(bit(random), (0..random.u8(1..3)).map(|_| bit(random)).collect())]);
        for way in [Way::Next, Way::Stream(&[1])] {
            let cost = |len: usize| {
                let input = pump.input(len);
                counted(|| (subject.whole)(input.as_bytes(), way)).0 as f64 / input.len() as f64
            };
            assert_eq!(growing_costs(200, cost), None, "{way:?} on {pump:?} with\n{text}");
        }
    }
}
