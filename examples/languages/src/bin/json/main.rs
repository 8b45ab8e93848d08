//! Compares our JSON parser with `serde_json`, on files and folders.

mod parser;

use std::process::ExitCode;

use lexgen_languages::{arguments, compare_files};

fn main() -> ExitCode {
    compare_files(&arguments(), "json", compare)
}

/// They agree if they give the same value or both refuse.
fn compare(source: &str) -> Result<(), String> {
    match (parser::parse(source), serde_json::from_str::<serde_json::Value>(source)) {
        (Ok(ours), Ok(theirs)) if ours != theirs => Err("the values differ".to_owned()),
        (Ok(_), Err(cause)) => Err(format!("only serde_json refuses it: {cause}")),
        (Err(cause), Ok(_)) => Err(format!("only we refuse it: {cause}")),
        _ => Ok(()),
    }
}

#[test]
fn a_document_and_its_mutations() {
    let document = r#"{"a": [1, -0, -12, 2.5e-3, 1E40, 18446744073709551616], "é\n\u00e9\ud83e\udd80\/": {"": null}, "b": [true, false, []]}"#;
    assert!(parser::parse(document).is_ok());
    let (chars, mut random) = (document.chars().collect::<Vec<_>>(), fastrand::Rng::with_seed(1));
    let mut accepted = 0;
    for _ in 0..5000 {
        let (mut mutant, at) = (chars.clone(), random.usize(..chars.len()));
        mutant.splice(
            at..at + random.usize(..2),
            random.choice(&chars).copied().filter(|_| random.bool()),
        );
        let mutant = String::from_iter(mutant);
        assert_eq!(compare(&mutant), Ok(()), "{mutant}");
        accepted += usize::from(parser::parse(&mutant).is_ok());
    }
    assert!((1000..4000).contains(&accepted), "{accepted}");
    for depth in [127, 128, 100_000] {
        assert_eq!(compare(&("[".repeat(depth) + &"]".repeat(depth))), Ok(()));
    }
}
