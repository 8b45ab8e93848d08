//! Uses the lexer that `build.rs` generated.

include!(concat!(env!("OUT_DIR"), "/token.rs"));

fn main() {
    println!("{:?}", Token::tokenize("width = 80"));
}

#[test]
fn it_lexes() {
    assert!(
        Token::lexer("width = 80")
            .eq([Token::Key("width"), Token::Equals, Token::Value(80)].map(Ok))
    );
}
