// The rules that `format_1.rs` was generated from. They use every item of `__private::v1`.

use lexgen::lexer;

lexer! {
    #[lexer(state = usize, error = std::num::ParseIntError)]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Token<'s> {
        skip re(r"[ \n]+"),
        skip "/*" until("*/"),
        If = "if",
        Select = nocase("select"),
        Long = "a_keyword_of_many_letters",
        Name(&'s str) = re(r"[a-zA-Zα-ω_]+"),
        Odd = re("[!#%&(*,.:<>@]{2,}"),
        Slash = '/',
        Arrow = "--->",
        Char = '\'' any '\'',
        Float(f32) = re(r"[0-9]+\.") not_followed_by('.'),
        Int(u8) = re("[0-9]+"),
        Int = '$' re("[0-9a-f]+") => |lex| u8::from_str_radix(&lex.slice()[1..], 16),
        Heading = line_start '=' => |lex| {
            *lex.state += 1;
            lex.bump(lex.remainder().find('\n').unwrap_or(0));
            lex.emit(Token::If);
        },
        Quote = '"' -> push(Text),
        mode Text {
            Chars(&'s [u8]) = re(r#"[^"]+"#),
            Quote = '"' -> pop,
            error("unclosed string") eof,
        }
    }
}

lexer! {
    #[lexer(bytes)]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Bytes<'s> {
        Text(&'s str) = (b' '..=b'~')+,
        Zero = b'\0' -> goto(Main) => |_| Ok::<_, &str>(()),
        Unknown(&'s [u8]) = _,
    }
}
