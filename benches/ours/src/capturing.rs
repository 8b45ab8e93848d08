//! Lexers whose payloads are captures. logos' side has the callbacks that these replace.

pub mod quoted {
    lexgen::lexer! {
        #[derive(Clone, Copy)]
        pub enum Token<'s> {
            skip re(r"[ \t\r\n]+"),
            Mark = re(r"[\[\]{}:,]"),
            Word = re("[-+.0-9a-zA-Z]+"),
            Str(&'s str) = '"' <re(r#"([^"\\]|\\.)*"#)> '"',
        }
    }

    uses::quoted_kind!();
    uses::several_callers!();
    tokenizing_caller!();
}

pub mod dated {
    lexgen::lexer! {
        let digit = '0'..='9';

        #[derive(Clone, Copy)]
        pub enum Token {
            skip re(r"[ \n]+"),
            Word = re("[a-z_]+"),
            Number = digit+,
            Date(u16, u8, u8) = <digit{4}> '-' <digit{2}> '-' <digit{2}>,
        }
    }

    uses::dated_kind!();
    uses::several_callers!();
    tokenizing_caller!();
}
