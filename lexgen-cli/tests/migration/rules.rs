lexgen::lexer! {
    #[derive(Debug)]
    #[allow(dead_code)]
    pub enum Token {
        skip ' ',
        Int(u8) = re("[0-9]+"),
        Quote = '"' -> push(Text),
        mode Text { Chars(usize) = re("[a-z]+") => |lex| lex.slice().len(), Quote = '"' -> pop }
    }
}
