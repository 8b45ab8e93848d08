//! Limits, and definitions that must not crash the generator. `compile_fail.rs` has the wording
//! and the place of each message.

use lexgen_core::FaultKind;
use lexgen_core::toolkit::{Lexer, LimitPassed};
use lexgen_tests::strategies::seeded;
use lexgen_tests::subject::read;
use proptest::prelude::*;

#[track_caller]
fn passes_limit(definition: &str, expected: &str) {
    let error = Lexer::read_all(&format!("lexer! {{ {definition} }}")).unwrap_err();
    assert!(error.faults()[0].is_limit && error.faults()[0].message.contains(expected), "{error}");
}

#[test]
fn blow_ups_name_their_rule() {
    passes_limit(
        r#"enum T { Fine = "x", Wide = re("[01]*1[01]{24}"), Last = re("[01]") }"#,
        "more than 30000 states, mostly for `Wide`",
    );
    passes_limit(r#"enum T { Long = "a"{4000000000} }"#, "`Long` has a count above 100000");
    passes_limit(r#"enum T { Long = "a"{99999999999999999999999} }"#, "`Long` has a count above");
    passes_limit(r#"enum T { Long = re("a{4000000000}") }"#, "in `Long`");
    passes_limit(
        r#"#[lexer(max_states = 5)] enum T { Word = "abcdef" }"#,
        "more than 5 states, mostly for `Word`",
    );
    let doubling: String =
        (0..60).map(|level| format!("let a{} = a{level} a{level};", level + 1)).collect();
    passes_limit(
        &format!(
            "let a0 = 'a'; {doubling} #[lexer(max_work = 500000)] enum T {{ Fine = 'x', Huge = a60 }}"
        ),
        "steps of work, mostly for `Huge`",
    );
}

#[test]
fn depth_is_limited_in_every_form() {
    let nested = format!("{}a{}", "(".repeat(5000), ")".repeat(5000));
    passes_limit(
        &format!("let a = 'a'; enum T {{ Deep = {nested} }}"),
        "`Deep` nests more than 128 deep",
    );
    passes_limit(&format!("enum T {{ Deep = re({nested:?}) }}"), "in `Deep`");
    passes_limit(&format!("enum T {{ Deep = {}'a' }}", "~".repeat(5000)), "`Deep` nests");
    let link = |index: usize| format!("let a{} = a{index}+ 'b';", index + 1);
    let (forwards, backwards): (String, String) =
        ((0..3000).map(link).collect(), (0..3000).rev().map(link).collect());
    passes_limit(&format!("let a0 = 'a'; {forwards} enum T {{ Deep = a3000 }}"), "nests more than");
    passes_limit(
        &format!("{backwards} let a0 = 'a'; enum T {{ Deep = a3000 }}"),
        "nests more than",
    );
}

/// A test thread has a stack of 2 MiB.
#[test]
fn the_deepest_patterns_allowed_fit_the_stack() {
    let lexer = |pattern: String| {
        read(&format!("#[lexer(max_nesting = 256)] enum T {{ Deep = {pattern} }}")).sizes().states
    };
    assert_eq!(lexer(format!("{}'a'{}", "(".repeat(254), ")".repeat(254))), 2);
    assert_eq!(lexer(format!("{}'a'{}", "('b' | 'c' ".repeat(126), ")".repeat(126))), 128);
    assert_eq!(lexer(format!("re(\"{}a{}\")", "(".repeat(254), ")".repeat(254))), 2);
    assert_eq!(lexer(format!("'a' {}'b'{}", "(".repeat(250), ")+".repeat(250))), 3);
}

#[test]
fn long_and_counted_patterns_are_within_the_limits() {
    let states = |pattern: &str| read(&format!("enum T {{ A = {pattern} }}")).sizes().states;
    assert_eq!(states(r#"re("(a?){1000}a{1000}")"#), 2001);
    assert_eq!(states(r#"re("[01]{0,16}1[01]{0,16}")"#), 170);
    assert_eq!(states(r#"re(r"\p{Lu}{2,12}")"#), 13);
    assert_eq!(states(&format!("{:?}", "ab".repeat(5000))), 10_001);
    assert_eq!(states(&("'a'? ".repeat(100) + "'b'")), 102);
}

#[test]
fn a_table_that_outgrows_its_state_ids_names_the_rule() {
    let error = Lexer::read_all(r#"lexer! { enum T { Fine = '1', Letters = re(r"\p{L}{300}") } }"#)
        .unwrap_err();
    assert!(error.to_string().contains("it ran out in `Letters`"), "{error}");
}

#[test]
fn each_fault_has_its_kind() {
    let check = |source: &str, kind: FaultKind, is_limit: bool| {
        let error = Lexer::read_all(source).unwrap_err();
        let fault = &error.faults()[0];
        assert_eq!((fault.kind, fault.is_limit), (kind, is_limit), "{error}");
    };
    let modes: String = (0..256).map(|mode| format!("mode M{mode} {{ A = 'a' }}")).collect();
    for (options, rules, kind) in [
        ("max_states = 2", "A = \"abc\"", FaultKind::MaxStates),
        ("max_work = 9", "A = \"abc\"", FaultKind::MaxWork),
        ("max_work = 9", r#"A = re(r"\w")"#, FaultKind::MaxWork),
        ("max_repeat = 2", "A = 'a'{3}", FaultKind::MaxRepeat),
        ("max_repeat = 2", r#"A = re("a{3}")"#, FaultKind::MaxRepeat),
        ("max_nesting = 1", "A = ((('a')))", FaultKind::MaxNesting),
        ("max_nesting = 1", r#"A = re("(((a)))")"#, FaultKind::MaxNesting),
        ("max_nesting = 257", "A = 'a'", FaultKind::Ceiling),
        ("", &modes, FaultKind::Ceiling),
        ("allow_dead_rules", &"A = any,".repeat(30_001), FaultKind::Ceiling),
        ("", r#"A = re(r"\p{L}{300}")"#, FaultKind::Ceiling),
    ] {
        let source = format!("lexer! {{ #[lexer({options})] enum T {{ {rules} }} }}");
        check(&source, kind, true);
    }
    let quotes_a_limit = r#"lexer! { enum T { A = any+, B = " raise `max_work`" } }"#;
    check(quotes_a_limit, FaultKind::Invalid, false);
    check("fn main() {}", FaultKind::NoLexer, false);
}

const PIECES: &[&str] = &[
    "A",
    "B(u8)",
    "=",
    "=",
    ",",
    ",",
    "skip",
    "error(\"e\")",
    "'a'",
    "\"b\"",
    "b'c'",
    "re(\"[a-z]+\")",
    "re(\"(\")",
    "any",
    "eof",
    "_",
    "name",
    "*",
    "+",
    "?",
    "{2}",
    "{,}",
    "~",
    "&",
    "-",
    "|",
    "..=",
    "->",
    "pop",
    "push(M)",
    "=>",
    "|x| x",
    "<",
    ">",
    "::",
    "mode M { C = 'c' }",
    "line_start",
    "followed_by('a')",
    "until(any)",
    "()",
    "#[a]",
    "#",
    "let",
    ";",
    "'s",
    "1.5",
];

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn any_tokens_give_a_lexer_or_faults_with_places(pieces in prop::collection::vec(prop::sample::select(PIECES), 0..12), place in 0..4_usize) {
        let tokens = pieces.join(" ");
        let source = [
            format!("lexer! {{ let name = 'n'; enum T {{ A = {tokens} }} }}"),
            format!("lexer! {{ enum T {{ {tokens} }} }}"),
            format!("lexer! {{ #[lexer(state {tokens})] enum T {{ A = 'a' }} }}"),
            format!("lexer! {{ {tokens} enum T {{ A = 'a' }} }}"),
        ][place].clone();
        match Lexer::read_all(&source) {
            Ok(lexers) => prop_assert_eq!(lexers[0].verify(), Ok(true)),
            Err(error) => prop_assert!(error.faults().iter().all(|fault| fault.span.clone().is_some_and(|span| source.get(span).is_some())), "{}", error),
        }
    }
}

#[test]
fn classes_count_as_work() {
    let lexer = |options: &str, regex: String| {
        format!(
            "#[lexer(max_work = 500000, {options})] enum T {{ Fine = 'x', Heavy = re({regex:?}) }}"
        )
    };
    passes_limit(
        &lexer("", ('一'..).take(2000).map(|char| format!("[^{char}]")).collect()),
        "mostly for `Heavy`",
    );
    passes_limit(&lexer("bytes", r"(?u)\w".repeat(4000)), "in `Heavy`: reading the classes");
    let private_use = || ('\u{F0000}'..).step_by(2);
    for regex in [
        r"(?i)\p{Any}".repeat(200),
        format!("(?i){}", "[[:^alpha:]0]".repeat(3000)),
        format!("[{}]", r"\p{Age=15.0}".repeat(100)),
        private_use().take(2000).map(|char| format!("[a{char}]|")).collect(),
    ] {
        passes_limit(&lexer("", regex), "in `Heavy`: reading the classes");
    }
}

#[test]
fn every_stage_counts_its_work() {
    let passes = |lets: &str, rules: &str| {
        let options = "max_work = 300000, allow_dead_rules";
        passes_limit(&format!("{lets} #[lexer({options})] enum T {{ {rules} }}"), "steps of work");
    };
    let numbered =
        |count: usize, text: &dyn Fn(usize) -> String| (0..count).map(text).collect::<String>();
    // Copies of a long list, which the last part then makes needless.
    let long =
        format!("let long = {} any;", numbered(1000, &|count| format!("'a'{{{count},}} & ")));
    passes(&long, &format!("A = 'a' | {} \"\" 'b' & \"\"", "long & ".repeat(1000)));
    // Many rules under way in many states.
    let endings = numbered(200, &|rule| format!("R{rule} = start \"{rule:03}\","));
    passes("let start = 'a'{2000};", &endings);
    // States inside characters: a set of them for each count.
    let halves: String = ('\u{10000}'..).step_by(67).take(1000).collect();
    passes("", &format!("A = (re(\"[{halves}]\") 'x' | re(\"[^{halves}]\")){{700}}"));
}

#[test]
fn the_toolkit_counts_its_work() {
    let word = "a".repeat(2000);
    let rules: String = (0..40).map(|rule| format!("R{rule} = word,")).collect();
    let options = "max_work = 1000000, allow_dead_rules";
    let lexer = read(&format!("let word = {word:?}; #[lexer({options})] enum T {{ {rules} }}"));
    assert_eq!(lexer.overlaps().unwrap_err(), LimitPassed::Work(1_000_000));
}
