//! Random lexers with captures and context, in every way of lexing: against the oracle on short
//! inputs, against the plain DFA on long ones, and for their steps on hostile ones.

use fastrand::Rng;
use lexgen_core::toolkit::{ItemKind, Lexer};
use lexgen_tests::contextual::{Contextual, Part, Unmatched};
use lexgen_tests::contextual_oracle::{Found, lex};
use lexgen_tests::random::CONTEXTUAL;
use lexgen_tests::steps::{COUNTS_STEPS, take_steps};
use lexgen_tests::strategies::{Pump, input_for, seeded};
use lexgen_tests::subject::{Expected, Subject, read};
use lexgen_tests::ways::{Way, Whole, error_text};
use proptest::prelude::*;

include!(concat!(env!("OUT_DIR"), "/contextual_tests.rs"));

fn check((seed, subject): (u64, &Subject)) {
    let (lexer, twin) = (Contextual::random(seed), subject.twin());
    let (grammar, random) = (lexer.for_inputs(), &mut Rng::with_seed(seed));
    let expect_as_it_is = |input: &str, found: Vec<Found>| {
        let items = found.into_iter().map(|found| whole(&lexer, input, found)).collect();
        subject.check_whole(input.as_bytes(), &Expected { items, ..Default::default() });
    };
    let expect = |input: &str, found: Vec<Found>| {
        if lexer.skip_bom {
            let (marked, found) = with_bom(input, &found);
            assert_eq!(by_plain_dfa(&twin, &marked), found, "{marked:?} with {lexer}");
            expect_as_it_is(&marked, found);
        }
        expect_as_it_is(input, found);
    };
    for chars in (0..40).map(|round| round % 11) {
        let input = input_for(&grammar, random, chars);
        expect(&input, by_oracle(&lexer, &twin, &input));
    }
    subject.warm_up();
    for chars in [40, 100, 900, 5000] {
        let input = input_for(&grammar, random, chars);
        expect(&input, by_plain_dfa(&twin, &input));
    }

    if !COUNTS_STEPS {
        return;
    }
    let cost = |way: Way<'_>, input: &str| {
        take_steps();
        (subject.whole)(input.as_bytes(), way);
        take_steps() as f64 / input.len() as f64
    };
    let pumps = (0..24).map(|_| Pump::random(&grammar, random));
    let mut pumps: Vec<_> = pumps.collect();
    pumps.sort_by_cached_key(|pump| cost(Way::Stream(&[1]), &pump.input(300)) as usize);
    for pump in pumps.iter().rev().take(3) {
        expect(&pump.input(200), by_plain_dfa(&twin, &pump.input(200)));
        for way in [Way::Next, Way::Clones, Way::Stream(&[1])] {
            let [small, large] = [500, 4000].map(|len| cost(way, &pump.input(len)));
            let definition = subject.definition;
            assert!(
                large < 2.0 * small,
                "{way:?}: {small} then {large} on {pump:?} with\n{definition}"
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn the_dfa_of_any_lexer_agrees_with_the_oracle_and_the_second_road(seed: u64) {
        let lexer = Contextual::random(seed);
        let twin = read(&lexer.to_string());
        prop_assert_ne!(twin.verify(), Ok(false));
        for chars in 0..10 {
            let input = input_for(&lexer.for_inputs(), &mut Rng::with_seed(seed ^ chars as u64), chars);
            prop_assert_eq!(by_plain_dfa(&twin, &input), by_oracle(&lexer, &twin, &input), "{:?} with {}", input, lexer);
        }
    }
}

/// The input after a byte order mark, and its items there.
fn with_bom(input: &str, found: &[Found]) -> (String, Vec<Found>) {
    let mut found = found.to_vec();
    for (rule, span) in &mut found {
        let captures = rule.iter_mut().flat_map(|rule| &mut rule.1).flatten();
        captures.chain([span]).for_each(|span| *span = span.start + 3..span.end + 3);
    }
    (format!("\u{feff}{input}"), found)
}

fn by_oracle(lexer: &Contextual, twin: &Lexer, input: &str) -> Vec<Found> {
    let attempt_end = |start: usize| {
        let item = twin.items(input.as_bytes()).find(|item| item.span.start == start);
        item.map_or(start, |item| item.span.end)
    };
    lex(lexer, input, attempt_end)
}

fn by_plain_dfa(twin: &Lexer, input: &str) -> Vec<Found> {
    let rules = twin.rules();
    let mut written: Vec<_> = rules.iter().map(|rule| rule.original).collect();
    written.dedup();
    let items =
        twin.items(input.as_bytes()).filter(|item| item.kind != ItemKind::Skip).map(|item| {
            let index =
                item.rule.and_then(|id| written.binary_search(&rules[id.index()].original).ok());
            let captures = item.captures.into_iter().map(|capture| capture.span).collect();
            (index.map(|index| (index, captures)), item.span)
        });
    items.collect()
}

fn whole(lexer: &Contextual, input: &str, (rule, span): Found) -> Whole {
    let slice = |span: std::ops::Range<usize>| match lexer.bytes {
        true => format!("{:?}", &input.as_bytes()[span]),
        false => format!("{:?}", &input[span]),
    };
    let is_unclosed = rule.as_ref().is_some_and(|(index, captures)| {
        matches!(lexer.rules[*index].part, Part::Fence(_)) && captures.is_empty()
    });
    let text = match rule.filter(|_| !is_unclosed) {
        None if lexer.unmatched == Unmatched::Run => format!("Rest({})", slice(span.clone())),
        None if is_unclosed => error_text("Unterminated", span.clone()),
        None => error_text("NoMatch", span.clone()),
        Some((index, captures)) if captures.is_empty() => format!("R{index}"),
        Some((index, captures)) => {
            let field = |(capture, is_optional)| match (capture, is_optional) {
                (Some(span), true) => format!("Some({})", slice(span)),
                (Some(span), false) => slice(span),
                (None, _) => "None".to_owned(),
            };
            let fields = captures.into_iter().zip(lexer.rules[index].part.captures()).map(field);
            format!("R{index}({})", fields.collect::<Vec<_>>().join(", "))
        }
    };
    (text, span)
}
