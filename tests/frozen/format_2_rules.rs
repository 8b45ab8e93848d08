// The rules that `format_2.rs` was generated from. They use every part of `__private::v2` that
// stored code can hold.

use lexgen::{Context, Outcome, lexer};

lexer! {
    let digits = ('0'..='9')+;

    #[lexer(state = usize, error = std::num::ParseIntError, kind = Kind, line_ends = cr)]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Token<'s> {
        skip re(r"[ \r\n]+"),
        skip "/*" until("*/"),
        skip "//" (any - '\n')*,
        If = "if",
        Else = "else",
        Select = nocase("select"),
        Long = "a_keyword_of_many_letters",
        Call(&'s str) = re("[a-z]+") followed_by(' '* '('),
        Name(&'s str) = re(r"[a-zA-Zα-ω_]+"),
        Odd = re("[!#%&(*,.:<>@]{2,}"),
        Slash = '/',
        Open = '(',
        Arrow = "--->",
        Char(char) = '\'' <any> '\'',
        Flag { key: Box<str>, value: Option<u8> } = "--" <key: ('a'..='z')+> ('=' <value: digits>)?,
        Pair(&'s str, &'s str) = '[' <('a'..='z')+> <('a'..='z' | '0'..='9')+> ']',
        Pair = "[]" => |lex| Token::Pair(lex.slice(), ""),
        Suffix = preceded_by('0'..='9') '^',
        Float(f32) = digits '.' not_followed_by('.'),
        Int(u8) = digits,
        Int = '$' <re("[0-9a-f]+")> => |_, digits| u8::from_str_radix(digits, 16),
        Sum(u8) = digits '+' digits => |lex| lex.slice().split('+').map(str::parse::<u8>).sum(),
        #[lexer(match_only)]
        Counted(usize) = '?' => count,
        skip '~' => |lex| if *lex.state > 1 { Outcome::Token(Token::Else) } else { Outcome::Skip },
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

    #[lexer(bytes)]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Bytes<'s> {
        Text(&'s str) = (b' '..=b'~')+,
        Zero = b'\0' -> goto(Main) => |_| Ok::<_, &str>(()),
        Unknown(&'s [u8]) = _+,
    }

    #[lexer(long_errors)]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Plain<N: std::str::FromStr = u32> {
        skip ' ' | '\n',
        Word = re(r"[a-zé]+"),
        Str = '"' (any - '"' - '\n')* '"',
        Number(N) = digits,
        Comma = ',',
        Arrow = "--->",
    }

    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Mark {
        skip ' ',
        Dot = '.',
        Dots = "...",
        First = line_start ',',
        Other = _,
    }

    #[derive(Clone, Debug, PartialEq)]
    pub enum Owned<'s, S: From<&'s str>> {
        Word(&'s str) = re("[a-z]+"),
        Other(S) = _,
    }
}

fn count<'s>(lex: &mut Context<'_, 's, Token<'s>, usize>) -> usize {
    *lex.state += 1;
    *lex.state
}
