//! The stack stays constant, whatever the input.

use crate::sized;

lexgen::lexer! {
    enum Token { skip "/*" until("*/"), Letter = 'a'..='z', Str = re(r#""([^"\\]|\\.)*""#) }
}

fn on_a_small_stack(input: String, items: usize) {
    let lex = move || {
        let reader = Token::reader(input.as_bytes()).with_limit(usize::MAX);
        [Token::lexer(&input).count(), Token::tokenize(&input).len(), reader.count()]
    };
    assert_eq!(
        std::thread::Builder::new().stack_size(256 << 10).spawn(lex).unwrap().join().unwrap(),
        [items; 3]
    );
}

#[test]
fn a_token_of_megabytes() {
    on_a_small_stack(
        format!("\"{}\"", format!("{:98}\\n", "").repeat(sized(20_000, 1_000_000))),
        1,
    );
}

#[test]
fn very_many_comments_in_a_row() {
    on_a_small_stack("/**/".repeat(sized(50_000, 1_000_000)) + "z", 1);
}
