use lexgen::lexer;

struct Opaque;
struct Fault;

lexer! {
    #[lexer(error = Fault)]
    enum Token {
        Unparsed(Opaque) = 'a',
        Wrong(u8) = 'b' => |_| "text",
        Typo(usize) = 'c' => |lex| lex.slice().length(),
        Foreign(u8) = 'd' => |lex| lex.slice().parse::<u8>(),
    }
}

fn main() {}
