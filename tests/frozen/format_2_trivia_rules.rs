// The rules that `format_2_trivia.rs` was generated from: what format 2 gained for parsers.

lexgen::lexer! {
    #[lexer(kind = Kind)]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Token {
        #[lexer(trivia)] Space = re("[ \n]+"),
        #[lexer(trivia)] Comment,
        Name = re("[a-z]+") => |lex| if lex.slice() == "rem" { Token::Comment } else { Token::Name },
        Str = '"' re("[a-z ]*") '"',
        error("unclosed string", Str) '"' re("[a-z ]*"),
        more '(' -> push(Inside),
        mode Inside { Comment = ')' -> pop, more any, error("unclosed comment", Comment) eof }
    }
}
