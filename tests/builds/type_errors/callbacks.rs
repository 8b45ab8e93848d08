#[derive(logos::Logos)]
#[logos(skip(" ", |_| true))]
enum Token {
    #[token("a", |lex| lex.slice())]
    Number(u8),
}

fn main() {}
