use lexgen::lexer;

lexer! {
    #[lexer(reads_on)]
    enum Token {
        #[lexer(reads_on)]
        Plus = '+',
        #[lexer(reads_on, bytes)]
        Open = '(' -> push(Inner) => |_| (),
        #[lexer(reads_on)]
        mode Inner {
            #[lexer(reads_on)]
            skip ' ' => note,
        }
    }
}

fn main() {}
