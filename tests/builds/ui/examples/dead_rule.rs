use lexgen::lexer;

lexer! {
    enum Token {
        skip re(r"\s+"),
        Word = re("[a-z]+"),
        Loop = "loop",
        Newline = '\n',
        Nothing = "a" & "b",
        Range = "..",
        Dot = '.' followed_by('.'),
        Bang = '!' followed_by('=' | '!'),
        Not = '!' followed_by('='),
    }
}

fn main() {}
