use lexgen::lexer;

lexer! {
    #[lexer(max_states = 100)]
    enum States {
        Fine = 'x',
        Window = re("[01]*1[01]{24}"),
    }
}

lexer! {
    #[lexer(max_work = 1000)]
    enum Work {
        Fine = 'x',
        Long = 'a'{500},
    }
}

lexer! {
    #[lexer(max_nesting = 3)]
    enum Size {
        Count = "a"{4000000000},
        Deep = (((("b")))),
    }
}

fn main() {}
