//! Faults that other lexer generators have had. Each line of `reported.jsonl` has the shape of a
//! public bug report; the cases are model-written, and a brute-force lexer checked their tokens.

use lexgen_core::toolkit::Lexer;
use lexgen_tests::Seen;
use serde_json::{Value, from_str, from_value};

/// Defines `Token`, and `check` for it. The other ways of lexing take long to compile.
#[cfg(not(feature = "long"))]
macro_rules! reported {
    ($($definition:tt)*) => {
        lexgen::lexer! { $($definition)* }

        fn check(input: &[u8], expected: &[Seen]) {
            use lexgen_tests::subject::{FromBytes, seen};
            let items = Token::lexer(FromBytes::from_bytes(input)).spanned();
            assert_eq!(items.map(|(item, span)| seen(item.ok(), span)).collect::<Vec<_>>(), expected);
        }
    };
}

#[cfg(feature = "long")]
macro_rules! reported {
    ($($definition:tt)*) => {
        lexgen_tests::subject! { $($definition)* }

        fn check(input: &[u8], expected: &[Seen]) {
            SUBJECT.check(input, expected);
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/reported.rs"));

fn check_tokens(case: &str, check: fn(&[u8], &[Seen])) {
    let case: Value = from_str(case).unwrap();
    let input = case["input"].as_str().map_or_else(
        || from_value(case["input"].clone()).unwrap(),
        |text| text.as_bytes().to_vec(),
    );
    let tokens: Vec<(Option<String>, usize, usize)> = from_value(case["tokens"].clone()).unwrap();
    check(
        &input,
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
