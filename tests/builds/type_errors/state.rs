use lexgen::{Lexer, lexer};

lexer! {
    #[lexer(state = usize)]
    enum Token { A = 'a' }
}

fn parse(mut lexer: Lexer<'_, Token>) {
    lexer.next();
    lexer.peek();
    lexer.span();
    for _ in lexer {}
}

fn main() {
    parse(Lexer::new("a", ()));
}
