use lexgen::lexer;

const ARROW: &str = "->";
const NAME: &str = "[a-z]+";
const WIDTH: usize = 4;

lexer! {
    let digit = '0'..='9';

    enum FromLogos {
        If = "if", priority = 3,
        Else = "else" priority = 3,
        Name = re("[a-z]+", priority = 1),
        #[lexer(priority = 2)]
        While = "while",
        Int = re("-?(?&digit)+"),
        Float = '.' (?&digit)+,
    }
}

lexer! {
    enum FromRust {
        Arrow = ARROW,
        Name = re(NAME),
        Path = self::ARROW,
        Joined = concat!("a", "b"),
        Indent = ' '{WIDTH},
        Wide = 'a'..=char::MAX,
    }
}

fn main() {}
