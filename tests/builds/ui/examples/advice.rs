use lexgen::lexer;

lexer! {
    let call = 'f' followed_by('(');
    let late = preceded_by('x') 'y';

    enum Patterns<'s> {
        Behind = re("(?<=a)b"),
        Quoted { text: &'s str } = '"' <text: 'a'> '"' | '\'' <text: 'a'> '\'',
        Group(&'s str) = re("(?<x>a)|(?<x>b)"),
        Octal = re(r"[\200-\377]"),
        Named = re("{D}+"),
        Later = re("a{D}"),
        Choice = 'c' | eof,
        Looking = 'l' ('m' | eof) followed_by('n'),
        more eof,
        mode * { skip ' ' }
    }
}

lexer! {
    enum Rules<'s> {
        #[lexer(colour = "red")]
        A = 'a',
        #[lexer(name = "blank")]
        skip ' ',
        #[lexer(name = "one")]
        B = 'b',
        #[lexer(name = "two")]
        B = 'B',
        Few(usize) = <'c'> <'d'> => |lex| 1,
        Many(usize) = 'e' => |lex, text| 1,
        Name(&'s str) = 'n' => |lex| { lex.emit(Rules::Name(lex.slice())); "" },
    }
}

lexer! {
    enum Leaving { A = 'a' -> push(Inner), mode Inner { skip "" -> pop } }
}

fn main() {}
