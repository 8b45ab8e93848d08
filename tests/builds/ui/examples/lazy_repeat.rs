use lexgen::lexer;

lexer! {
    enum Token {
        Comment = re(r"/\*.*?\*/"),
        Flagged = re(r"(?U)<.*>"),
        Quoted = '"' any*? '"',
        Twice = 'a'+{2},
        Possessive = re("[0-9]{1,3}+"),
        Also = re("x(a++)"),
    }
}

fn main() {}
