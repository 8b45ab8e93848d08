//! Compiled random lexers with payloads, Unicode classes, long fallbacks and actions, against their
//! model: in every way of lexing, and under random calls.

use std::collections::BTreeSet;

use fastrand::Rng;
use lexgen_tests::calls::{Run, random_script};
use lexgen_tests::compiled::{CompiledProgram, PROGRAMS, Reference};
use lexgen_tests::cursor_calls::random_cursor_script;
use lexgen_tests::oracle;
use lexgen_tests::program::Program;
use lexgen_tests::strategies::{input_for, long_input_for};
use lexgen_tests::subject::{Expected, interpret, read};
use lexgen_tests::ways::{Way, take_actions};

include!(concat!(env!("OUT_DIR"), "/program_tests.rs"));

fn check(CompiledProgram { seed, lexer, .. }: &CompiledProgram) {
    let (reference, random) = (Reference::new(*seed), &mut Rng::with_seed(*seed));
    let (grammar, subject) = (&reference.program.grammar, lexer.subject);
    let check_ways = |input: String| {
        subject.check_whole(input.as_bytes(), &reference.expected(input.as_bytes()));
    };
    for chars in (0..12).chain([20, 40, 80, 200, 900]) {
        check_ways(input_for(grammar, random, chars));
    }
    subject.warm_up();
    check_ways(long_input_for(grammar, random, 25_000));

    for chars in [3, 10, 30, 150, 150, 900, 900, 4000].repeat(5) {
        let input = input_for(grammar, random, chars);
        let script = random_cursor_script(random, grammar.modes);
        reference.check_cursor(lexer, &script, input.as_bytes(), 100 + chars);
    }
    // On these the lanes find most matches.
    for _ in 0..4 {
        let (input, script) =
            (long_input_for(grammar, random, 3000), random_cursor_script(random, grammar.modes));
        reference.check_cursor(lexer, &script, input.as_bytes(), 1500);
    }
    for _ in 0..3 {
        (lexer.steer_at_random)(long_input_for(grammar, random, 20_000).as_bytes(), random);
    }
    for round in 0..33 {
        let input = match round {
            ..30 => input_for(grammar, random, 150),
            _ => long_input_for(grammar, random, 1).chars().take(3000).collect(),
        };
        let script = random_script(random, grammar.modes);
        let input = input.as_bytes();
        take_actions();
        let expected = (Run::of(&script, &mut reference.model(input), input.len()), take_actions());
        let found = (Run::of(&script, &mut *(lexer.driven)(input), input.len()), take_actions());
        let what = format!("{script:?} on {:?}", String::from_utf8_lossy(input));
        subject
            .compare(&what, input, &found.0.answers, &expected.0.answers, |answer| answer.1.start);
        subject.compare(&what, input, &found.1, &expected.1, |acted| acted.1.start);
    }
}

#[test]
#[cfg_attr(not(feature = "long"), ignore = "needs the many lexers of the feature `long`")]
fn threads_give_the_same_whole_items() {
    let mut checked = 0;
    for CompiledProgram { seed, lexer, .. } in PROGRAMS {
        let program = Program::random(*seed);
        // The others stay on one thread, which one of them is enough to show.
        if !program.is_without_effects() && *seed != PROGRAMS[5].seed {
            continue;
        }
        let random = &mut Rng::with_seed(*seed);
        let input = long_input_for(&program.grammar, random, 100_000).repeat(8);
        take_actions();
        let items = (lexer.subject.whole)(input.as_bytes(), Way::Next).unwrap();
        let expected = Expected { items, actions: take_actions(), ..Default::default() };
        lexer.subject.check_way(Way::Threads(random.usize(2..5)), input.as_bytes(), &expected);
        checked += usize::from(program.is_without_effects());
    }
    assert!(checked >= 3, "only {checked} lexers can use threads");
}

/// The model takes its matches from the DFA.
#[test]
fn their_dfas_agree_with_the_oracle() {
    for CompiledProgram { seed, .. } in PROGRAMS {
        let grammar = Program::random(*seed).grammar;
        let (twin, random) = (read(&grammar.to_string()), &mut Rng::with_seed(*seed));
        for chars in 0..12 {
            let input = input_for(&grammar, random, chars);
            assert_eq!(
                interpret(&twin, &input),
                oracle::lex(&grammar, &input),
                "{input:?} with {grammar}"
            );
        }
    }
}

/// Guards the generator of programs: the comparisons above are worth only what they reach.
#[test]
#[cfg_attr(not(feature = "long"), ignore = "needs the many lexers of the feature `long`")]
fn they_give_every_kind_of_item_and_can_be_cloned() {
    let mut items = BTreeSet::new();
    for CompiledProgram { seed, lexer, .. } in PROGRAMS {
        let (grammar, random) = (Program::random(*seed).grammar, &mut Rng::with_seed(*seed));
        // Some errors come only at the end, so there are many ends.
        for chars in [3000].into_iter().chain(0..12) {
            let input = input_for(&grammar, random, chars);
            let found = (lexer.subject.whole)(input.as_bytes(), Way::Clones);
            items.extend(found.expect("it is `Clone`").into_iter().map(|item| item.0));
        }
    }
    let has_effects = |it: &&CompiledProgram| {
        let program = Program::random(it.seed);
        program.grammar.modes > 1 && program.actions().next().is_some()
    };
    let on_lanes =
        PROGRAMS.iter().filter(has_effects).filter(|it| it.lexer.loops_take_lanes).count();
    assert!(
        on_lanes >= 6,
        "only {on_lanes} lexers with modes and actions meet the lanes in `next()`"
    );
    let errors = "NoMatch, Rejected, Custom, Invalid(refused, Invalid(number too large, \
                  Invalid(too many, BadOffset, ModeOverflow, ModeUnderflow, Unterminated, NoProgress, Unclosed";
    for kind in errors.split(", ").chain(["Emitted(", "Other(", "(\"", "(["]) {
        assert!(items.iter().any(|item| item.contains(kind)), "no item has {kind}");
    }
}
