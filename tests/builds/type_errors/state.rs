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

/// No error: this bound is as good as `Rules`.
fn first<'s, T: lexgen::Lexicon<'s>>(mut lexer: Lexer<'s, T>)
where
    Lexer<'s, T>: Iterator,
{
    lexer.next();
}
