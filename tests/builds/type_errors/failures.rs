use lexgen::{Context, lexer};

struct Fault;

lexer! {
    enum Token {
        Payload(u8) = 'a' => |_| Err::<u8, _>(Fault),
        Whole(u8) = 'b' => |_| Err::<Token, _>(Fault),
        Question(u8) = 'c' => |lex| Ok(lex.slice().parse::<u8>().map_err(|_| Fault)? + 1),
        Function(u8) = 'd' => fail,
    }
}

fn fail(_: &mut Context<'_, '_, Token>) -> Result<u8, Fault> {
    Err(Fault)
}

fn main() {}
