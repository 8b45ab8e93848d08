use lexgen::lexer;

lexer! {
    let digit = '0'..='9';
    let digit = '0'..='7';
    let list = item (',' list)?;
    let item = '(' list ')';
    let any = 'a';

    enum Token {
        Number = digits+,
        Word = hello,
        List = list,
    }
}

fn main() {}
