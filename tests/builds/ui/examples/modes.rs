use lexgen::lexer;

lexer! {
    enum Unknown {
        Quote = '"' -> push(Txt),
        Hash = '#' -> goto(Comment),
        Bad = '!' -> jump(Text),
        mode Text {
            Quote = '"' -> pop,
            mode Inner { A = 'a' }
        }
        mode Text, Text { B = 'b' }
        mode Main Text { C = 'c' }
    }
}

lexer! {
    enum Unreachable {
        A = 'a' -> push(Empty),
        mode Island { B = 'b' -> goto(Island) }
        mode Empty {}
    }
}

lexer! {
    enum NoRules {}
}

fn main() {}
