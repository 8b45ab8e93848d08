//! Derivatives and automata against the oracle, against each other, and against known values.

use lexgen_core::toolkit::{Dfa, Encoding, LimitPassed, Options, Pattern};
use lexgen_tests::oracle;
use lexgen_tests::strategies::{pattern, seeded, text};
use proptest::prelude::*;

fn syntax(source: impl ToString, bytes: bool) -> Pattern {
    let mut options = Options::default();
    options.encoding = if bytes { Encoding::Bytes } else { Encoding::Text };
    Pattern::from_syntax(&source.to_string(), options).unwrap()
}

fn regex(source: &str) -> Pattern {
    Pattern::from_regex(source, Options::default()).unwrap()
}

fn minimal(pattern: &Pattern) -> Dfa {
    pattern.to_dfa().unwrap().minimize()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_engine_agrees_with_the_oracle(tree in pattern(), inputs in prop::collection::vec(text(6), 12), bytes: bool) {
        let pattern = syntax(&tree, bytes);
        let (dfa, nfa) = (pattern.to_dfa().unwrap(), pattern.to_nfa().unwrap());
        let (minimal, complement) = (dfa.minimize(), dfa.complement());
        for input in inputs {
            let found = [pattern.matches(&input).unwrap(), dfa.matches(&input), minimal.matches(&input), nfa.matches(&input), !complement.matches(&input)];
            prop_assert_eq!(found, [oracle::matches(&tree, &input, bytes); 5], "{} on {:?}", tree, input);
        }
    }

    #[test]
    fn both_roads_and_all_minimisers_give_one_dfa(tree in pattern()) {
        let pattern = syntax(&tree, false);
        let (expected, by_subsets) = (minimal(&pattern), pattern.to_nfa().unwrap().to_dfa().unwrap());
        prop_assert_eq!(&by_subsets.minimize(), &expected);
        prop_assert_eq!(&by_subsets.minimize_by_marking().unwrap(), &expected);
        prop_assert_eq!(&by_subsets.minimize_by_reversal().unwrap(), &expected);
    }

    #[test]
    fn reversal_reverses(tree in pattern(), input in text(5)) {
        let pattern = syntax(&tree, false);
        let backwards = minimal(&pattern.reversed());
        prop_assert_eq!(&backwards, &minimal(&pattern).reversed().to_dfa().unwrap().minimize());
        prop_assert_eq!(backwards.matches(input.chars().rev().collect::<String>()), oracle::matches(&tree, &input, false));
    }

    #[test]
    fn printed_patterns_read_back(tree in pattern(), bytes: bool) {
        let pattern = syntax(&tree, bytes);
        let dfa = minimal(&pattern);
        prop_assert_eq!(&minimal(&syntax(pattern.to_syntax(), bytes)), &dfa);
        if dfa.state_count() < 12 {
            let as_regex = dfa.to_pattern().unwrap().to_string();
            prop_assert_eq!(&minimal(&syntax(format!("re({as_regex:?})"), bytes)), &dfa, "{}", as_regex);
        }
    }

    #[test]
    fn witnesses_are_real_and_shortest(a in pattern(), b in pattern(), input in text(4)) {
        let (first, second) = (minimal(&syntax(&a, false)), minimal(&syntax(&b, false)));
        let verdicts = |text: &str| (oracle::matches(&a, text, false), oracle::matches(&b, text, false));
        let as_text = |witness: Option<Vec<u8>>| witness.map(|bytes| String::from_utf8(bytes).unwrap());
        let (differing, outside) = (as_text(first.distinguish(&second).unwrap()), as_text(first.outside(&second).unwrap()));
        prop_assert_eq!(differing.is_none(), first == second);
        prop_assert!(differing.iter().all(|text| verdicts(text).0 != verdicts(text).1));
        prop_assert!(outside.iter().all(|text| verdicts(text) == (true, false)));
        let (in_first, in_second) = verdicts(&input);
        prop_assert!(in_first == in_second || differing.unwrap().chars().count() <= input.chars().count());
        prop_assert!(!in_first || in_second || outside.unwrap().chars().count() <= input.chars().count());
        prop_assert_eq!(first.intersection(&second).unwrap().matches(&input), in_first && in_second);
    }
}

#[test]
fn worked_example() {
    let derivative = |char: char| {
        let mut derivatives = regex("(ab|b)*").derivatives().unwrap();
        derivatives.advance(char).unwrap();
        (!derivatives.matches_nothing()).then(|| derivatives.pattern().unwrap().to_string())
    };
    assert_eq!(derivative('a').unwrap(), "b(ab|b)*");
    assert_eq!(derivative('b').unwrap(), "(ab|b)*");
    assert_eq!(derivative('c'), None);
}

#[test]
fn the_language_of_owens_reppy_and_turon() {
    let dfa = regex(r"[01#]*#(00#[01#]*\$00|01#[01#]*\$01|10#[01#]*\$10|11#[01#]*\$11)")
        .to_dfa()
        .unwrap();
    assert_eq!((dfa.state_count(), dfa.minimize().state_count()), (147, 106));
}

#[test]
fn known_equivalences() {
    let difference = |a, b| minimal(&regex(a)).distinguish(&minimal(&regex(b))).unwrap();
    assert_eq!(difference("c(a|b)", "ca|cb"), None);
    assert_eq!(difference("a|bc", "(a|b)(a|c)").unwrap(), b"a");
    assert_eq!(difference("[a&&b]*", ""), None);
    assert_ne!(minimal(&syntax("~re(\"[a-z]\")", false)), minimal(&regex("[^a-z]")));
}

#[test]
fn simplified_patterns_are_readable() {
    for (source, simple) in [
        ("ca|cb", "c[ab]"),
        ("(a*b*)*", "[ab]*"),
        ("(a|b)*abb", "[ab]*abb"),
        ("aa*", "a+"),
        (r"\d\d*", r"\d+"),
        ("null|true", "null|true"),
        ("a?a?a?", "a{0,3}"),
    ] {
        assert_eq!(regex(source).to_dfa().unwrap().to_pattern().unwrap().to_string(), simple);
    }
}

/// With `max_work` at 0, `matches` may take only a fixed number of steps for each byte.
#[test]
fn what_breaks_backtracking_is_linear() {
    let mut options = Options::default();
    options.limits.max_work = 0;
    for n in [1100, 11_000] {
        let matches = |source: String, input: String| {
            Pattern::from_regex(&source, options).unwrap().matches(input)
        };
        assert_eq!(matches(format!("(a?){{{n}}}a{{{n}}}"), "a".repeat(n)), Ok(true));
        assert_eq!(matches("(a*)*b".to_owned(), "a".repeat(n)), Ok(false));
        assert_eq!(matches(format!("(abcdef){{{n}}}"), "abcdef".repeat(n)), Ok(true));
    }
}

#[test]
fn blow_ups_end_in_errors() {
    let mut options = Options::default();
    options.limits.max_states = 500;
    let pattern = |source| Pattern::from_regex(source, options).unwrap();
    assert_eq!(pattern("[01]*1[01]{24}").to_dfa().unwrap_err(), LimitPassed::States(500));
    assert_eq!(
        pattern("[01]*1[01]{24}").to_nfa().unwrap().to_dfa().unwrap_err(),
        LimitPassed::States(500)
    );
    options.limits.max_work = 100_000;
    assert_eq!(
        Pattern::from_regex("((a{999}){999}){999}", options).unwrap().to_nfa().unwrap_err(),
        LimitPassed::Work(100_000)
    );
}

#[test]
fn labels_stay_text() {
    let graph = minimal(&regex(r#"["\\<&]"#)).graph();
    assert!(graph.to_dot().contains(r#"[label="[\"\\&amp;<\\\\]"]"#), "{}", graph.to_dot());
    assert!(
        graph.to_mermaid().contains(r##"-->|"#91;#34;#92;#38;#60;#92;#92;#93;"|"##),
        "{}",
        graph.to_mermaid()
    );
}

/// The counted repeat makes new terms at every step, so old ones are freed many times on the way.
#[test]
fn long_matches_survive_the_freeing_of_terms() {
    let pattern = syntax(r#"("ab" | "b" 'c'?){9000} & ~(any* "cc" any*) & any* "bc""#, false);
    let (parts, random) = (["ab", "b", "bc"], &mut fastrand::Rng::with_seed(1));
    let input: String = (0..8999).map(|_| parts[random.usize(..3)]).collect();
    for (end, expected) in [("bc", true), ("ab", false), ("bbc", false), ("", false)] {
        assert_eq!(pattern.matches(input.clone() + end), Ok(expected));
    }
}

#[test]
fn long_runs_of_repeats_keep_their_meaning() {
    lexgen::lexer! {
        enum Token {
            Joined = re("a?a{1,2}aa?a{2}b"),
            Open = re("c+c*c?c+d"),
            Mixed = re("x?y?x?y?x?y?x?y?x?y?x?y?x?y?x?y?x?y?x?y?x?y?x?y?z"),
        }
    }
    let matches = |text: String| {
        Token::lexer(&text).spanned().any(|(it, span)| it.is_ok() && span.len() == text.len())
    };
    for count in 0..16 {
        assert_eq!(matches("a".repeat(count) + "b"), (4..=7).contains(&count));
        assert_eq!(matches("c".repeat(count) + "d"), count >= 2);
        assert_eq!(matches("yx".repeat(count) + "z"), count <= 11);
        assert_eq!(matches("x".repeat(count) + "z"), count <= 12);
    }
}

#[test]
fn raw_names_typed_counts_and_swapped_greed_mean_what_they_do_in_rust() {
    macro_rules! define {
        ($count:expr) => {
            lexgen::lexer! {
                let r#d = '0'..='9';
                let l = 'x';
                #[derive(Debug, PartialEq)]
                enum Token {
                    Pair = d{$count} -> goto(r#Inner),
                    mode r#Main { As = re("(?U)a+?") }
                    mode Inner { r#Pair = r#l{1u8, 2} -> goto(r#Main) }
                }
            }
        };
    }
    define!(2usize);
    assert!(Token::lexer("12xxaaa").eq([Token::Pair, Token::Pair, Token::As].map(Ok)));
    let lazy = lexgen_core::generate(r#"lexer! { enum T { A = re("(?U:a{1}) (?U)b+?") } }"#);
    assert!(lazy.unwrap_err().to_string().contains("lazy repeats"));
}
