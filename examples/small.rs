//! A lexer small enough to read whole: `cargo expand --example small`.

lexgen::lexer! {
    #[derive(Debug, PartialEq)]
    enum Token<'s> {
        skip ' '+,
        skip "/*" until("*/"),
        If = "if",
        Name(&'s str) = re("[a-z]+"),
        Slash = '/',
        Semicolon = ';',
    }
}

fn main() {
    println!("{:?}", Token::tokenize("if a / b; /* done */"));
}
