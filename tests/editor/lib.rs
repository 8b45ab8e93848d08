//! What `check.py` opens in rust-analyzer.

pub struct Counts {
    pub words: usize,
}

lexgen::lexer! {
    let digit = '0'..='9';
    let number = digit+;
    let type = re("[a-z]+");

    #[lexer(state = Counts, kind = Kind)]
    pub enum Token<'s> {
        #[lexer(trivia)]
        Space = ' ',
        error("odd one", Int) '²',
        Plus = '+',
        Raw = '%' <level: digit*> '[' until(']' level),
        Int(u64) = number not_followed_by('.' digit),
        Int = '#' => |_| 0,
        Word(&'s str) = type => |lex| {
            lex.state.words += 1;
            lex.slice()
        },
        Quote = '"' -> push(Text),

        mode Text {
            Int = '$' => |_| 1,
            Quote = '"' -> pop,
            skip '!' -> goto(Text),
        }

        mode Main, Text { Comma = ',' }
    }

    pub enum Version {
        Release(u8) = <digit> '.' <digit+> => |_, major, _minor| major.parse(),
        #[cfg(not(feature = "absent"))]
        Letter = 'v' digit,
    }
}

pub fn count_signs(text: &str) -> usize {
    lexgen::lexer! {
        enum Local { Sign = '<', Sign = '>' }
    }
    Local::lexer(text).count()
}

pub const QUOTE: Kind = Kind::Quote;

pub fn zero() -> Token<'static> {
    Token::Int(0)
}
