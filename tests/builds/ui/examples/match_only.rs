use lexgen::lexer;

lexer! {
    #[lexer(match_only)]
    enum Token {
        #[lexer(match_only)]
        Plus = '+',
        #[lexer(match_only)]
        Rest(usize) = '>' => |lex| lex.remainder().len(),
        #[lexer(match_only)]
        skip '\\' => |lex| { note(lex); lex.bump(1) },
        #[lexer(match_only, bytes)]
        Open = '(' -> push(Inner) => |_| (),
        #[lexer(match_only)]
        mode Inner {
            #[lexer(match_only)]
            skip ' ' => note,
        }
    }
}

fn main() {}
