lexgen::lexer! {
    #[lexer(kind = Kind, trivia)]
    enum Token {
        #[lexer(trivia)]
        skip ' ',
        #[lexer(trivia)]
        error("tab") '\t',
        #[lexer(trivial)]
        Comment = '#',
        String = "''",
        error("unclosed", Strng) '\'',
        error("odd", Char) '?',
        error("odd", Token::String) '!',
        error("odd", "String") '$',
    }

    enum Plain { Str = "''", error("unclosed", Str) '\'' }
}

fn main() {}
