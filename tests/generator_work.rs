//! A seeded search for work that `max_work` does not bound. Every stage of the generator allocates
//! as it goes, so the bytes that it asks for measure its work, apart from what it charges.

use fastrand::Rng;

use super::usage_of;

const MAX_WORK: usize = 200_000;
/// Bytes for each step that may be charged, and for each byte of the definition.
const PER_STEP: usize = 400;
const PER_BYTE: usize = 6000;

/// A definition with some parts written `count` times.
fn pumped(seed: u64, count: usize) -> String {
    let random = &mut Rng::with_seed(seed);
    let mut factor = || {
        let atom = ["a", "a", "b", "[ab]", "(a|bb)", "(a?b)", "[a-z]", "[aé]"]
            [usize::from(random.u8(..8))];
        atom.to_owned() + ["?", "?", "*", "+", "{0,2}", "{1,3}", ""][usize::from(random.u8(..7))]
    };
    let (one, two) = (factor(), factor());
    let each = |part: &dyn Fn(usize) -> String| (0..count).map(part).collect::<String>();
    let word = |index: usize| format!("{:o}", index * 2_654_435_761 % 1_000_003);
    let rules = match seed % 7 {
        0 => format!(r#"A = re("{}c")"#, one.repeat(count)),
        1 | 2 => format!(r#"A = re("{}c")"#, (one + &two).repeat(count)),
        3 => format!(r#"A = re("({}x)+{two}c")"#, each(&|index| format!("{one}{}|", word(index)))),
        4 => {
            each(&|index| format!(r#"K = re("{one}{}"),"#, word(index))) + r#"N = re("[0-9a-z]+")"#
        }
        5 => format!(r#"A = re("(?:{one}{two}x){{0,{count}}}c")"#),
        _ => (0..count.min(250))
            .map(|mode| {
                format!(
                    r#"pub mode M{mode} {{ K = re("[0-7]{{2}}{one}x{{9}}"), N = re("[ -~]+") }}"#
                )
            })
            .chain(["A = 'a'".to_owned()])
            .collect(),
    };
    format!("#[lexer(max_work = {MAX_WORK}, allow_dead_rules)] enum T {{ {rules} }}")
}

/// Whether it was accepted, and the bytes allocated.
fn expand(definition: &str) -> (bool, usize) {
    let tokens = definition.parse().unwrap();
    let (code, usage) = usage_of(|| lexgen_core::expand("lexgen".parse().unwrap(), tokens));
    (!code.to_string().contains("compile_error"), usage.bytes)
}

#[test]
fn work_done_keeps_within_work_charged() {
    let (mut accepted, seeds) = (0, if cfg!(feature = "long") { 56 } else { 14 });
    for (seed, count) in (0..seeds).flat_map(|seed| [20, 120, 720].map(|count| (seed, count))) {
        let definition = pumped(seed, count);
        let (is_accepted, bytes) = expand(&definition);
        let bound = PER_STEP * MAX_WORK + PER_BYTE * definition.len();
        assert!(bytes <= bound, "{bytes} bytes for {count} in place of 2:\n{}", pumped(seed, 2));
        accepted += usize::from(is_accepted);
    }
    assert!((40..150).contains(&(accepted * 56 / seeds as usize)), "{accepted} were accepted");
}

#[test]
fn long_runs_of_optional_factors_are_cheap() {
    for (run, max_work) in [("a?".repeat(1000), 200_000), ("a?b?".repeat(250), 3_000_000)] {
        let definition =
            format!(r#"#[lexer(max_work = {max_work})] enum T {{ A = re("{run}c") }}"#);
        assert!(expand(&definition).0, "{definition}");
    }
}
