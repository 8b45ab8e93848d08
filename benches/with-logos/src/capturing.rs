//! Lexers that take their payloads out of the lexeme in callbacks.

pub mod quoted {
    use logos::Logos;

    #[derive(Clone, Copy, Logos)]
    #[logos(skip r"[ \t\r\n]+")]
    pub enum Token<'s> {
        #[regex(r"[\[\]{}:,]")]
        Mark,
        #[regex("[-+.0-9a-zA-Z]+")]
        Word,
        #[regex(r#""([^"\\]|\\.)*""#, |lex| &lex.slice()[1..lex.slice().len() - 1])]
        Str(&'s str),
    }

    uses::quoted_kind!();
    uses::several_callers!();
}

pub mod dated {
    use logos::{Lexer, Logos};

    #[derive(Clone, Copy, Logos)]
    #[logos(skip r"[ \n]+")]
    pub enum Token {
        #[regex("[a-z_]+")]
        Word,
        #[regex("[0-9]+")]
        Number,
        #[regex("[0-9]{4}-[0-9]{2}-[0-9]{2}", date)]
        Date((u16, u8, u8)),
    }

    fn date(lex: &Lexer<'_, Token>) -> Option<(u16, u8, u8)> {
        let text = lex.slice();
        Some((text[..4].parse().ok()?, text[5..7].parse().ok()?, text[8..].parse().ok()?))
    }

    uses::dated_kind!(nested);
    uses::several_callers!();
}
