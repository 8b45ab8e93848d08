//! Our side of the benchmark: each lexer in a module with its callers.

#[macro_use]
mod callers;
#[macro_use]
mod cursors;
mod capturing;
#[path = "../../parsers/json.rs"]
mod json_parser;
#[path = "../../../examples/languages/src/bin/python/token.rs"]
mod python_example;
#[path = "../../parsers/while_language.rs"]
mod while_parser;

use std::ops::Range;

use capturing::{dated, quoted};

pub fn ways() -> Vec<uses::Way> {
    uses::ways! { "lexgen",
        c: [next, next_escaped, collected, tokenize, reader, stream],
        c: [fill_on_one, fill_on_two, read_on_one, read_on_two],
        rust: [next, next_escaped, collected, tokenize, reader, stream],
        rust: [fill_on_one, fill_on_two, read_on_one, read_on_two],
        json: [next, next_escaped, collected, tokenize, reader, stream, parse, parse_tokens],
        json: [fill_on_one, fill_on_two, read_on_one, read_on_two],
        while_language: [next, next_escaped, collected, tokenize, parse, parse_tokens],
        sql: [next, next_escaped, collected, tokenize],
        python: [next, next_escaped, collected, tokenize],
        plain: [next, next_escaped, collected, tokenize, reader, stream],
        plain: [peek, clone_to_peek, positions],
        modal: [next, next_escaped, collected, tokenize, peek],
        acting: [next, next_escaped, collected, tokenize],
        escapes: [next, next_escaped, collected],
        one_caller: [next],
        quoted: [next, next_escaped, collected, tokenize],
        dated: [next, next_escaped, collected, tokenize],
    }
}

/// For making inputs: where the tokens of a C text are.
pub fn c_spans(source: &str) -> Vec<Range<usize>> {
    c::Token::tokenize(source).iter().map(|(_, span)| span).collect()
}

/// For making inputs: where the tokens of a JSON text are.
pub fn json_spans(source: &str) -> Vec<Range<usize>> {
    json::Token::tokenize(source).iter().map(|(_, span)| span).collect()
}

/// For making inputs: whether the small Rust grammar finds no error.
pub fn is_plain_rust(source: &str) -> bool {
    plain::Token::lexer(source).all(|item| item.is_ok())
}

macro_rules! printed {
    ($grammar:literal) => {
        include!(concat!(env!("OUT_DIR"), "/", $grammar, ".rs"));
    };
}

mod c {
    printed!("c");
    uses::several_callers!();
    tokenizing_caller!();
    streaming_callers!();
    threaded_callers!();
}

mod rust {
    printed!("rust");
    uses::several_callers!();
    tokenizing_caller!();
    streaming_callers!();
    threaded_callers!();
}

mod json {
    use uses::trees::{Json, Parsed};

    printed!("json");
    uses::several_callers!();
    tokenizing_caller!();
    streaming_callers!();
    threaded_callers!();
    stored_cursor!(Token);

    pub fn parse(source: &str) -> Parsed<Json<'_>> {
        crate::json_parser::parse(source, crate::cursors::Pulled(Token::lexer(source)))
    }

    pub fn parse_tokens(source: &str) -> Parsed<Json<'_>> {
        crate::json_parser::parse(source, Stored(Token::tokenize(source).iter()))
    }
}

mod while_language {
    use uses::trees::{Parsed, Statement};

    printed!("while_language");
    uses::several_callers!();
    tokenizing_caller!();
    stored_cursor!(Token<'s>);

    pub fn parse(source: &str) -> Parsed<Statement<'_>> {
        crate::while_parser::parse(crate::cursors::Pulled(Token::lexer(source)))
    }

    pub fn parse_tokens(source: &str) -> Parsed<Statement<'_>> {
        crate::while_parser::parse(Stored(Token::tokenize(source).iter()))
    }
}

mod sql {
    printed!("sql");
    uses::several_callers!();
    tokenizing_caller!();
}

mod python {
    use crate::python_example::{Layout, Token};

    uses::several_callers!(Layout::default());
    tokenizing_caller!(Layout::default());

    #[inline(always)]
    fn kind(token: &Token) -> usize {
        *token as usize
    }
}

mod plain {
    printed!("plain");
    uses::several_callers!();
    uses::cloning_caller!();
    peeking_caller!();
    tokenizing_caller!();
    streaming_callers!();

    #[inline(never)]
    pub fn positions(source: &str) -> uses::Digest {
        let (mut lexer, mut digest) = (Token::lexer(source), uses::Digest::default());
        while let Some(item) = lexer.next() {
            let position = std::hint::black_box(lexer.line_column());
            uses::consume!(digest, item, position.line..position.column);
        }
        digest
    }
}

mod modal {
    printed!("modal");
    uses::several_callers!();
    peeking_caller!();
    tokenizing_caller!();
}

mod acting {
    printed!("acting");
    uses::several_callers!(uses::Symbols::default());
    tokenizing_caller!(uses::Symbols::default());
}

mod escapes {
    printed!("escapes");
    uses::several_callers!();
}

mod one_caller {
    printed!("one_caller");
    uses::one_caller!();
}
