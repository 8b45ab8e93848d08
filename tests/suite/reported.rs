//! Faults that other lexer generators have had. Each line of `reported.jsonl` has the shape of a
//! public bug report; the cases are model-written, and a brute-force lexer checked their tokens.

use lexgen_core::toolkit::Lexer;
use lexgen_tests::subject::Subject;
use serde_json::{Value, from_str, from_value};

include!(concat!(env!("OUT_DIR"), "/reported.rs"));

fn check_tokens(case: &str, subject: &Subject) {
    let case: Value = from_str(case).unwrap();
    let input = case["input"].as_str().map_or_else(
        || from_value(case["input"].clone()).unwrap(),
        |text| text.as_bytes().to_vec(),
    );
    let tokens: Vec<(Option<String>, usize, usize)> = from_value(case["tokens"].clone()).unwrap();
    subject.check(
        input,
        &tokens
            .into_iter()
            .map(|(name, start, end)| (name.unwrap_or("error".to_owned()), start..end))
            .collect::<Vec<_>>(),
    );
}

fn check_error(case: &str, definition: &str) {
    let message = Lexer::read_all(&format!("lexer! {{ {definition} }}"))
        .unwrap_err()
        .to_string()
        .replace('`', "");
    assert!(
        message.contains(from_str::<Value>(case).unwrap()["compile_error"].as_str().unwrap()),
        "{message}"
    );
}
