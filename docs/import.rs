#[derive(logos::Logos, Debug)]
#[logos(skip " +", subpattern digit = "[0-9]")]
enum Token {
    #[regex("(?&digit)+", |lex| lex.slice().parse().ok())]
    Int(u32),
    #[regex("@[a-z]+", |lex| lex.slice()[1..].to_owned())]
    Label(String),
    #[regex("[a-z]+", initial)]
    Name(char),
    #[token("if")]
    If,
}

fn initial(lex: &mut logos::Lexer<Token>) -> Option<char> {
    lex.slice().chars().next()
}
