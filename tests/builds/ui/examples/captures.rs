lexgen::lexer! {
    let held = <'a'>;
    enum Misplaced<'s> {
        Repeated(&'s str) = <'b'>+,
        InRegex(&'s str) = re("(?<c>c){2}"),
        Negated(&'s str) = 'd' ~<'d'>,
        Both(&'s str) = <'e'> & 'e',
        Until(&'s str) = 'f' until(<'f'>),
        Ahead = 'g' followed_by(<'g'>),
        Open(&'s str) = <'h',
    }
}

lexgen::lexer! {
    enum Mismatched<'s> {
        Unit = <'a'>,
        TooFew(u8, u8) = 'b' <'1'>,
        TooMany(u8) = 'c' <'1'> <'2'>,
        Without { a: u8, b: u8 } = 'd',
        Misspelt { value: u8 } = 'e' <valeu: '1'>,
        Twice(u8, u8) = 'f' <a: '1'> <a: '2'>,
        Required(&'s str) = 'g' <'1'>?,
        skip <'h'>,
    }

    enum Numbered {
        Twice = 1,
        Twice = 2,
    }
}

fn main() {}
