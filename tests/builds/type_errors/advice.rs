lexgen::lexer! {
    enum Token { Pair(u8, u8) = 'a' => |_| (1, 2) }
    #[lexer(state = u8)]
    enum Counting { A = 'a' }
}

fn main() {
    Token::lexer("").morph::<Counting>();
}
