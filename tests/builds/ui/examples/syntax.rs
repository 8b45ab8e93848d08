use lexgen::lexer;

lexer! {
    let letter = 'a'..='z'

    enum Token {
        A = 'a'
        B = 'b',
        Class = [a-z],
        Open = 'a'..'z',
        Backwards = 'z'..='a',
        Count = 'c'{3,2},
        Number = 'n' 1,
        Suffix = "d"letter,
        Pair(u8, u8) = 'e',
        Static(&'static str) = 'f',
        Twice(u8) = 'g',
        Twice(u16) = 'h',
        NoEquals 'i',
        Action = 'j' => |_| {}
        Next = 'k',
        Late = 'm' => |_| () -> push(Main),
        #[token("n")]
        Logos,
        let late = 'l';
    }
}

lexer! {
    enum Generic<T, 's> { A = 'a' }
}

lexer! {}

fn main() {}
