use lexgen::lexer;

lexer! {
    enum Token {
        Start = re("a^a"),
        End = re("b$b"),
        Boundary = re(r"c\bc"),
        Ahead = re("d(?=e)"),
        Unclosed = re("é[a-z"),
        Unknown = re(r"\p{Klingon}"),
        Byte = re(r"(?-u)\xFF"),
        NotText = b"\xFF",
    }
}

lexer! {
    #[lexer(bytes)]
    enum Bytes {
        Letter = re(r"\p{L}"),
    }
}

fn main() {}
