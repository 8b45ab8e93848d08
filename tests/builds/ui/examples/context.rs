lexgen::lexer! {
    enum Token {
        Long = preceded_by("ab") 'a',
        Late = 'b' preceded_by('b'),
        Inside = re(r"c\b|d"),
        Part = 'e' re("e$"),
        Twice = re(r"f\b") followed_by('!'),
        Half = re(r"\b{start}g"),
        Followed = 'h' until('h' | eof) 'h',
        Looking = 'i' until('i' | eof) followed_by('i'),
    }
}

lexgen::lexer! {
    #[lexer(bytes, line_ends = unicode, long_errors)]
    enum Bytes {
        Word = re(r"(?u)a\b"),
        Rest = _+,
    }
}

fn main() {}
