//! A seeded search for work that grows faster than the input: random lexers, pumped inputs and
//! random calls. It counts steps, never time.

use fastrand::Rng;
use lexgen_tests::calls::{Call, Run, random_script};
use lexgen_tests::compiled::{Compiled, CompiledProgram, PROGRAMS, Reference};
use lexgen_tests::cursor_calls::{random_cursor_script, random_steering_script};
use lexgen_tests::program::{Program, TANGLED};
use lexgen_tests::steps::take_steps;
use lexgen_tests::strategies::Pump;
use lexgen_tests::ways::{Way, take_actions};

const SMALL: usize = 1000;
/// Long enough for the fast kernel.
const SMALL_FOR_KERNEL: usize = 4000;
/// How much more each unit of work may cost on a longer input. Square time would make it as many
/// times more as the input is longer.
const SLACK: f64 = 1.5;

include!(concat!(env!("OUT_DIR"), "/program_tests.rs"));

fn check(CompiledProgram { seed, lexer, .. }: &CompiledProgram) {
    let (reference, random) = (Reference::new(*seed), &mut Rng::with_seed(*seed));
    let (grammar, subject) = (&reference.program.grammar, lexer.subject);
    subject.warm_up();
    // With many lexers, one input for each finds as much.
    let mut pumps = hostile_pumps(lexer, crate::sized(2, 1), || Pump::random(grammar, random));
    // Both kinds of comment are left open, over and over.
    pumps.extend((*seed >= TANGLED).then(|| Pump(vec![(String::new(), "{- [ ".to_owned())])));
    for pump in pumps {
        let short = pump.input(300).into_bytes();
        subject.check_whole(&short, &reference.expected(&short));
        let check_growth = |what: &str, small: usize, cost: &dyn Fn(&[u8]) -> f64| {
            if let Some(costs) = growing_costs(small, |len| cost(pump.input(len).as_bytes())) {
                let rules = subject.definition;
                panic!(
                    "{what} takes ever more steps for each unit of work, {costs:.1?}, on {pump:?} with\n{rules}"
                );
            }
        };
        check_growth("a stream of bytes", SMALL, &|input| {
            cost_of_way(lexer, Way::Stream(&[1]), input)
        });
        for way in [Way::Tokenize, Way::Cursor(0), Way::Stream(&[4096])] {
            check_growth(&format!("{way:?}"), SMALL_FOR_KERNEL, &|input| {
                cost_of_way(lexer, way, input)
            });
        }
        let mut scripts =
            Vec::from_iter((0..4).map(|_| random_cursor_script(random, grammar.modes)));
        if *seed >= TANGLED {
            scripts.extend(
                (0..crate::sized(3, 8)).map(|_| random_steering_script(random, grammar.modes)),
            );
        }
        for script in scripts {
            reference.check_cursor(lexer, &script, &short, short.len());
            check_growth(&format!("a cursor under {script:?}"), SMALL, &|input| {
                let (steps, run) = counted(|| lexer.run_cursor(&script, input, input.len()));
                steps as f64 / (input.len() + run.work) as f64
            });
        }
        let scripts = (0..4).map(|_| random_script(random, grammar.modes));
        for script in scripts.chain([vec![Call::Next]]) {
            let what = format!("{script:?}");
            let expected = Run::of(&script, &mut reference.model(&short), short.len());
            let found = Run::of(&script, &mut *(lexer.driven)(&short), short.len());
            subject
                .compare(&what, &short, &found.answers, &expected.answers, |answer| answer.1.start);
            check_growth(&what, SMALL, &|input| cost_of_script(lexer, &script, input));
        }
    }
}

#[test]
fn a_large_rule_that_takes_no_part_costs_nothing() {
    let pairs =
        PROGRAMS.iter().filter_map(|it| Some((it.seed, &it.lexer, it.with_idle_rule.as_ref()?)));
    assert!(pairs.clone().count() > 0);
    for (seed, lexer, larger) in pairs {
        let (grammar, random) = (Program::random(seed).grammar, &mut Rng::with_seed(seed));
        for pump in hostile_pumps(lexer, 2, || Pump::random(&grammar, random)) {
            let input = pump.input(2 * SMALL).into_bytes();
            let compare = |what: &str, cost: &dyn Fn(&Compiled) -> f64| {
                let (without, with) = (cost(lexer), cost(larger));
                assert!(
                    with <= without * 1.25 + 1.0,
                    "{what} takes {without:.1} steps for each unit of work, but {with:.1} beside \
                     the last rule, on {pump:?} with\n{}",
                    larger.subject.definition
                );
            };
            compare("a stream of bytes", &|lexer| cost_of_way(lexer, Way::Stream(&[1]), &input));
            let scripts = (0..4).map(|_| random_script(random, grammar.modes));
            for script in scripts.chain([vec![Call::Next]]) {
                compare(&format!("{script:?}"), &|lexer| cost_of_script(lexer, &script, &input));
            }
        }
    }
}

#[test]
#[cfg_attr(not(feature = "long"), ignore = "needs the many lexers of the feature `long`")]
fn threads_take_a_small_multiple_of_the_steps_of_one() {
    let mut checked = 0;
    for CompiledProgram { seed, lexer, .. } in PROGRAMS {
        let (program, random) = (Program::random(*seed), &mut Rng::with_seed(*seed));
        if !program.is_without_effects() {
            continue;
        }
        // Plain words between the hostile parts keep megabytes affordable.
        let diluted = || Pump::random(&program.grammar, random).diluted(&"abcabcabc\n".repeat(15));
        let pump = hostile_pumps(lexer, 1, diluted).remove(0);
        let input = pump.input(2100 << 10).into_bytes();
        let threads = [64, 0, 5, usize::MAX][checked % 4];
        let [alone, shared] =
            [1, threads].map(|threads| counted(|| (lexer.subject.count)(&input, threads)));
        assert_eq!(shared.1, alone.1, "items on {threads} threads, on {pump:?} with\n{program}");
        assert!(
            (alone.0 / 4..=alone.0 * 4).contains(&shared.0),
            "one thread takes {} steps and {threads} take {}, on {pump:?} with\n{program}",
            alone.0,
            shared.0
        );
        checked += 1;
    }
    assert!(checked >= 3, "only {checked} lexers can use threads");
}

/// The costs at 1, 6, 24, 96 and 384 times `len`, if they rise each time. Fewer rises are no fault: it
/// takes some input for the lanes to take over, and for all the states to be doomed that ever will be.
pub fn growing_costs(len: usize, cost: impl Fn(usize) -> f64) -> Option<Vec<f64>> {
    let mut costs = vec![cost(len)];
    assert!(costs[0] > 0.0, "no steps were counted");
    for times in [6, 24, 96, 384] {
        let least = costs[costs.len() - 1] * SLACK;
        costs.push(Some(cost(times * len)).filter(|&cost| cost > least)?);
    }
    Some(costs)
}

/// Each is the costliest of a dozen, which mostly means that attempts fail far from their start.
fn hostile_pumps(lexer: &Compiled, count: usize, mut draw: impl FnMut() -> Pump) -> Vec<Pump> {
    let cost = |pump: &Pump| {
        let input = pump.input(SMALL / 2).into_bytes();
        // A stream of bytes gains nothing from vector scans, which count their whole width.
        counted(|| (lexer.subject.whole)(&input, Way::Stream(&[1]))).0 * 100 / input.len()
    };
    let costliest = |_| (0..12).map(|_| draw()).max_by_key(cost).unwrap();
    (0..count).map(costliest).collect()
}

/// The steps for each byte.
fn cost_of_way(lexer: &Compiled, way: Way<'_>, input: &[u8]) -> f64 {
    counted(|| (lexer.subject.whole)(input, way)).0 as f64 / input.len() as f64
}

/// The steps for each byte, byte gone back over, and call. Actions give back no more than they
/// keep, so that needs no counting.
fn cost_of_script(lexer: &Compiled, script: &[Call], input: &[u8]) -> f64 {
    let (steps, run) = counted(|| Run::of(script, &mut *(lexer.driven)(input), input.len()));
    steps as f64 / (input.len() + run.bytes_gone_back + run.calls) as f64
}

pub fn counted<T>(lex: impl FnOnce() -> T) -> (usize, T) {
    take_steps();
    let result = lex();
    take_actions();
    (take_steps(), result)
}
