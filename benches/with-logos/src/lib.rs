//! logos' side of the benchmark: each lexer in a module with its callers.

#![allow(clippy::duplicated_attributes, reason = "each skip rule has the same options")]

mod capturing;
#[path = "../../parsers/json.rs"]
mod json_parser;
mod python;
#[path = "../../parsers/while_language.rs"]
mod while_parser;

use std::iter::Peekable;
use std::ops::Range;

use capturing::{dated, quoted};
use logos::{Logos, SpannedIter};
use uses::trees::{Cursor, Parsed};

pub fn ways() -> Vec<uses::Way> {
    uses::ways! { "logos",
        c: [next, next_escaped, collected],
        rust: [next, next_escaped, collected],
        json: [next, next_escaped, collected, parse],
        while_language: [next, next_escaped, collected, parse],
        sql: [next, next_escaped, collected],
        python: [next, next_escaped, collected],
        plain: [next, next_escaped, collected, peek, clone_to_peek],
        counting: [next, next_escaped, collected, positions],
        acting: [next, next_escaped, collected],
        escapes: [next, next_escaped, collected],
        one_caller: [next],
        quoted: [next, next_escaped, collected],
        dated: [next, next_escaped, collected],
    }
}

/// logos has no `peek` of its own, so parsers use the standard library's.
struct Pulled<'s, T: Logos<'s>>(Peekable<SpannedIter<'s, T>>);

impl<'s, T: Logos<'s> + Copy> Cursor<T> for Pulled<'s, T> {
    #[inline]
    fn peek(&mut self) -> Option<T> {
        self.0.peek()?.0.as_ref().ok().copied()
    }

    #[inline]
    fn advance(&mut self) -> Parsed<(T, Range<usize>)> {
        match self.0.next() {
            Some((Ok(token), span)) => Ok((token, span)),
            Some((Err(_), span)) => Err(span.start),
            None => Err(usize::MAX),
        }
    }

    fn finish(&mut self) -> Parsed<()> {
        self.0.next().map_or(Ok(()), |(_, span)| Err(span.start))
    }
}

macro_rules! printed {
    ($grammar:literal) => {
        use logos::Logos;
        include!(concat!(env!("OUT_DIR"), "/", $grammar, ".rs"));
    };
}

mod c {
    printed!("c");
    uses::several_callers!();
}

mod rust {
    printed!("rust");
    uses::several_callers!();
}

mod json {
    use uses::trees::{Json, Parsed};

    printed!("json");
    uses::several_callers!();

    pub fn parse(source: &str) -> Parsed<Json<'_>> {
        crate::json_parser::parse(source, crate::Pulled(Token::lexer(source).spanned().peekable()))
    }
}

mod while_language {
    use uses::trees::{Parsed, Statement};

    printed!("while_language");
    uses::several_callers!();

    pub fn parse(source: &str) -> Parsed<Statement<'_>> {
        crate::while_parser::parse(crate::Pulled(Token::lexer(source).spanned().peekable()))
    }
}

mod sql {
    printed!("sql");
    uses::several_callers!();
}

mod python_margin {
    printed!("python_margin");
}

mod python_statement {
    printed!("python_statement");
}

mod plain {
    printed!("plain");
    uses::several_callers!();
    uses::cloning_caller!();

    #[inline(never)]
    pub fn peek(source: &str) -> uses::Digest {
        let mut lexer = Token::lexer(source).spanned().peekable();
        let mut digest = uses::Digest::default();
        while std::hint::black_box(lexer.peek().is_some()) {
            let Some((item, span)) = lexer.next() else { break };
            uses::consume!(digest, item, span);
        }
        digest
    }
}

mod counting {
    printed!("counting");
    uses::several_callers!();

    /// Its columns count bytes, which is right only for ASCII.
    #[inline(never)]
    pub fn positions(source: &str) -> uses::Digest {
        let (mut lexer, mut digest) = (Token::lexer(source), uses::Digest::default());
        while let Some(item) = lexer.next() {
            let uses::Lines { ended, start } = lexer.extras;
            let (line, column) = std::hint::black_box((ended + 1, lexer.span().start - start + 1));
            uses::consume!(digest, item, line..column);
        }
        digest
    }
}

mod acting {
    printed!("acting");
    uses::several_callers!();
}

mod escapes {
    printed!("escapes");
    uses::several_callers!();
}

mod one_caller {
    printed!("one_caller");
    uses::one_caller!();
}
