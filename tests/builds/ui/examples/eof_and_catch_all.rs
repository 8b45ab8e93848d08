use lexgen::lexer;

lexer! {
    enum Token<'s> {
        Open = '(' -> push(Inner),
        End(u8) = eof,
        Again = eof,
        Number(u8) = _,
        more _,
        Unknown(&'s str) = _,
        Second = _,
        error("no") 'x' => |_| (),
        mode Inner {
            Close = ')' -> pop,
            skip eof,
        }
    }
}

fn main() {}

lexer! {
    enum Hidden {
        error("no tabs") '\t',
        Unknown = _,
    }
}
