#[derive(logos::Logos, Debug)]
#[logos(skip " +", subpattern digit = "[0-9]")]
enum Token {
    #[regex("(?&digit)+", |lex| lex.slice().parse().ok())]
    Int(u32),
    #[regex("[a-z]+", |lex| lex.slice().len())]
    Name(usize),
    #[token("if")]
    If,
}
