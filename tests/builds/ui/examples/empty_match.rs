use lexgen::lexer;

lexer! {
    enum Token<'s> {
        Digits(&'s str) = re("[0-9]*"),
        skip ' '?,
        Other = ~"a",
    }
}

fn main() {
    // The enum and its methods are still there, so these raise no errors of their own.
    let _ = matches!(Token::lexer("1").next(), Some(Ok(Token::Digits(_))));
    let _ = Token::tokenize("1").len();
}
