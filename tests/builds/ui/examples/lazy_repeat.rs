use lexgen::lexer;

lexer! {
    enum Token {
        Comment = re(r"/\*.*?\*/"),
        Flagged = re(r"(?U)<.*>"),
        Quoted = '"' any*? '"',
        Twice = 'a'+{2},
    }
}

fn main() {}
