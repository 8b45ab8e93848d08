//! Our side of the benchmark: each lexer in a module with its callers.

#[macro_use]
mod callers;
#[macro_use]
mod parsing;
mod capturing;
mod derived;
mod javascript;
#[path = "../../../examples/languages/src/bin/python/token.rs"]
mod python_example;
mod searching;

use std::ops::Range;

use capturing::{dated, quoted};
use derived::{c_derived, lua_derived, rust_derived};
use json::{json_nodes, json_tree};
use lua::{lua_looking, lua_marking, lua_nodes};
use lua_interning::lua_payloads;
use lua_lossless::{lua_formatting, lua_ignoring};
use lua_steered::lua_relexing;
use searching::{alarms, fields};
use while_language::while_tree;

pub fn ways() -> Vec<uses::Way> {
    uses::ways! { "lexgen",
        c: [next, next_escaped, collected, tokenize, on_cursor, reader, stream],
        c: [fill_on_one, fill_on_two, read_on_one, read_on_two],
        rust: [next, next_escaped, collected, tokenize, on_cursor, reader, stream],
        rust: [fill_on_one, fill_on_two, read_on_one, read_on_two],
        json: [next, next_escaped, collected, tokenize, on_cursor, reader, stream],
        json: [fill_on_one, fill_on_two, read_on_one, read_on_two],
        while_language: [next, next_escaped, collected, tokenize, on_cursor],
        sql: [next, next_escaped, collected, tokenize, on_cursor],
        python: [next, next_escaped, collected, tokenize, on_cursor],
        plain: [next, next_escaped, collected, tokenize, reader, stream],
        plain: [peek, clone_to_peek, positions, on_remainders],
        modal: [next, next_escaped, collected, tokenize, peek],
        acting: [next, next_escaped, collected, tokenize],
        escapes: [next, next_escaped, collected],
        one_caller: [next],
        fields: [covering, skipping],
        alarms: [covering, skipping],
        toml: [next, next_escaped, collected, tokenize, on_cursor],
        lua: [next, next_escaped, collected, tokenize, on_cursor],
        javascript: [next, on_cursor],
        c_derived: [next, next_escaped, collected],
        rust_derived: [next, next_escaped, collected],
        lua_derived: [next, next_escaped, collected],
        lua_nodes: [cursor, lexer, tokens, ready],
        lua_looking: [cursor, ready],
        lua_marking: [cursor, ready],
        lua_relexing: [cursor],
        lua_ignoring: [cursor],
        lua_formatting: [cursor],
        lua_payloads: [cursor, lexer, tokens, ready],
        while_tree: [cursor, lexer, tokens, ready],
        json_nodes: [cursor, lexer, tokens, ready],
        json_tree: [cursor, lexer, tokens, ready],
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

/// For making inputs: whether the Lua parser takes the text.
pub fn is_lua(source: &'static str) -> bool {
    lua_nodes::lexer(source).is_ok()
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
    cursor_caller!();
    tokenizing_caller!();
    streaming_callers!();
    threaded_callers!();
}

mod rust {
    printed!("rust");
    uses::several_callers!();
    cursor_caller!();
    tokenizing_caller!();
    streaming_callers!();
    threaded_callers!();
}

mod json {
    printed!("json");
    uses::several_callers!();
    cursor_caller!();
    tokenizing_caller!();
    streaming_callers!();
    threaded_callers!();
    kinded!(Token);
    uses::parser!(tree, "json", TokenKind, Token);
    uses::parser!(flat, "flat_json", TokenKind, Token);
    parsers!(json_tree: tree::parse => uses::trees::Json<'static>, Token);
    parsers!(json_nodes: flat::parse => uses::trees::Nodes, Token);
}

mod while_language {
    printed!("while_language");
    uses::several_callers!();
    cursor_caller!();
    tokenizing_caller!();
    kinded!(Token<'s>);
    uses::parser!(parser, "while_language", TokenKind, Token<'s>);
    parsers!(while_tree: parser::parse => uses::trees::Statement<'static>, Token<'static>);
}

mod lua {
    use crate::parsing::OnCursor;

    printed!("lua");
    uses::several_callers!();
    cursor_caller!();
    tokenizing_caller!();
    kinded!(Token);
    const HAS_PAYLOADS: bool = false;
    uses::parser!(parser, "lua", TokenKind, Token);
    parsers!(lua_nodes: parser::parse<uses::habits::Plain, _> => uses::trees::Nodes, Token);
    with_habit!(lua_looking: Looking, limit);
    with_habit!(lua_marking: Marking, limit);

    impl uses::habits::Returning for OnCursor<'_, Token, ()> {
        type Mark = lexgen::Mark;

        #[inline]
        fn mark(&mut self) -> lexgen::Mark {
            self.0.mark()
        }

        #[inline]
        fn reset(&mut self, mark: lexgen::Mark) {
            self.0.reset(&mark);
        }

        #[inline]
        fn kind_at(&mut self, n: usize) -> Option<TokenKind> {
            self.0.kind_at(n)
        }
    }
}

mod lua_steered {
    use crate::parsing::OnCursor;

    printed!("lua_steered");
    const HAS_PAYLOADS: bool = false;
    uses::parser!(parser, "lua", TokenKind, Token);
    with_habit!(lua_relexing: Relexing);

    impl uses::habits::Steered for OnCursor<'_, Token, ()> {
        #[inline]
        fn relex_operand(&mut self) {
            self.0.relex(TokenMode::Operand).expect("no rule has effects");
        }
    }
}

mod lua_lossless {
    use crate::parsing::OnCursor;

    printed!("lua_lossless");
    const HAS_PAYLOADS: bool = false;
    uses::parser!(parser, "lua", TokenKind, Token);
    with_habit!(lua_ignoring: Plain);

    pub mod lua_formatting {
        use uses::habits::Plain;
        use uses::reading::Parsed;
        use uses::trees::Nodes;

        use super::*;
        use crate::parsing::WithTrivia;

        #[inline(never)]
        pub fn cursor(source: &'static str) -> Parsed<Nodes> {
            let mut trivia = uses::Digest::default();
            let reader = WithTrivia::new(OnCursor(Token::lexer(source).cursor()), &mut trivia);
            parser::parse::<Plain, _>(source, reader).map(|nodes| nodes.with(trivia))
        }
    }
}

mod lua_interning {
    printed!("lua_interning");
    kinded!(Token<'s>);
    const HAS_PAYLOADS: bool = true;
    uses::parser!(parser, "lua", TokenKind, Token<'s>);
    parsers!(lua_payloads: parser::parse<uses::habits::Plain, _> => uses::trees::Nodes, Token<'static>, uses::Interner::default());
}

mod sql {
    printed!("sql");
    uses::several_callers!();
    cursor_caller!();
    tokenizing_caller!();
}

mod toml {
    printed!("toml");
    uses::several_callers!();
    cursor_caller!();
    tokenizing_caller!();
}

mod python {
    use crate::python_example::{Layout, Token};

    uses::several_callers!(Layout::default());
    tokenizing_caller!(Layout::default());
    cursor_caller!(Layout::default());

    #[inline(always)]
    fn kind(token: &Token) -> usize {
        *token as usize
    }
}

mod plain {
    printed!("plain");
    uses::several_callers!();
    uses::cloning_caller!();
    uses::remainder_caller!();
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
