//! logos' side of the benchmark: each lexer in a module with its callers.

#![allow(clippy::duplicated_attributes, reason = "each skip rule has the same options")]

mod capturing;
mod formatting;
mod javascript;
mod morphing;
mod python;

use std::ops::Range;

use capturing::{dated, quoted};
use formatting as lua_formatting;
use json::{json_nodes, json_tree};
use logos::Logos;
use lua::lua_nodes as lua_ignoring;
use lua::{lua_looking, lua_marking, lua_nodes};
use lua_interning::lua_payloads;
use morphing as lua_relexing;
use uses::reading::{Kinded, Pulled};
use while_language::while_tree;

pub fn ways() -> Vec<uses::Way> {
    uses::ways! { "logos",
        c: [next, next_escaped, collected],
        rust: [next, next_escaped, collected],
        json: [next, next_escaped, collected],
        while_language: [next, next_escaped, collected],
        sql: [next, next_escaped, collected],
        python: [next, next_escaped, collected],
        plain: [next, next_escaped, collected, peek, clone_to_peek, on_remainders],
        lua: [next, next_escaped, collected],
        javascript: [next],
        counting: [next, next_escaped, collected, positions],
        acting: [next, next_escaped, collected],
        escapes: [next, next_escaped, collected],
        one_caller: [next],
        lua_nodes: [in_field, peekable, vector],
        lua_looking: [in_field, peekable, vector],
        lua_marking: [in_field, peekable, vector],
        lua_relexing: [again, when_asked],
        lua_ignoring: [in_field, peekable, vector],
        lua_formatting: [in_field, peekable, vector],
        lua_payloads: [in_field, peekable, vector],
        while_tree: [in_field, peekable, vector],
        json_nodes: [in_field, peekable, vector],
        json_tree: [in_field, peekable, vector],
        quoted: [next, next_escaped, collected],
        dated: [next, next_escaped, collected],
    }
}

struct OnLexer<'s, T: Logos<'s>>(logos::Lexer<'s, T>);

impl<'s, T: Logos<'s, Extras: Clone> + Clone> Clone for OnLexer<'s, T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        OnLexer(self.0.clone())
    }
}

impl<'s, T: Logos<'s> + Kinded> Pulled for OnLexer<'s, T> {
    type Token = T;

    #[inline(always)]
    fn pull(&mut self) -> Option<Result<T, ()>> {
        Some(self.0.next()?.map_err(drop))
    }

    #[inline(always)]
    fn last_span(&self) -> Range<usize> {
        self.0.span()
    }
}

/// Implements `Kinded`.
macro_rules! kinded {
    ($token:ty) => {
        #[allow(clippy::extra_unused_lifetimes, clippy::needless_lifetimes)]
        impl<'s> uses::reading::Kinded for $token {
            type Kind = Self;

            #[inline(always)]
            fn kind_of(self) -> Self {
                self
            }
        }
    };
}

/// A module with the three usual ways to run `$parse`, which builds a `$tree`.
macro_rules! parsers {
    ($name:ident: $parse:path => $tree:ty, $token:ty) => {
        pub mod $name {
            use std::cell::RefCell;

            use uses::reading::{InField, Parsed, Ready};

            use super::*;

            #[inline(never)]
            pub fn in_field(source: &'static str) -> Parsed<$tree> {
                $parse(source, InField::new(crate::OnLexer(Token::lexer(source))))
            }

            #[inline(never)]
            pub fn peekable(source: &'static str) -> Parsed<$tree> {
                $parse(source, Token::lexer(source).spanned().peekable())
            }

            /// The vector is used again for each text.
            #[inline(never)]
            pub fn vector(source: &'static str) -> Parsed<$tree> {
                thread_local!(static ALL: RefCell<Vec<(Option<$token>, u32, u32)>> = RefCell::default());
                ALL.with_borrow_mut(|all| {
                    let items = Token::lexer(source).spanned();
                    all.clear();
                    all.extend(items.map(|(item, span)| (item.ok(), span.start as u32, span.end as u32)));
                    all.push((None, 0, 0));
                    $parse(source, Ready::new(all))
                })
            }
        }
    };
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
    printed!("json");
    uses::several_callers!();
    kinded!(Token);
    uses::parser!(tree, "json", Token, Token);
    uses::parser!(flat, "flat_json", Token, Token);
    parsers!(json_tree: tree::parse => uses::trees::Json<'static>, Token);
    parsers!(json_nodes: flat::parse => uses::trees::Nodes, Token);
}

mod while_language {
    printed!("while_language");
    uses::several_callers!();
    kinded!(Token<'s>);
    uses::parser!(parser, "while_language", Token<'s>, Token<'s>);
    parsers!(while_tree: parser::parse => uses::trees::Statement<'static>, Token<'static>);
}

mod lua {
    printed!("lua");
    uses::several_callers!();
    kinded!(Token);
    const HAS_PAYLOADS: bool = false;
    uses::parser!(parser, "lua", Token, Token);
    parsers!(lua_nodes: parser::parse<uses::habits::Plain, _> => uses::trees::Nodes, Token);
    parsers!(lua_looking: parser::parse<uses::habits::Looking, _> => uses::trees::Nodes, Token);
    parsers!(lua_marking: parser::parse<uses::habits::Marking, _> => uses::trees::Nodes, Token);
}

mod lua_lossless {
    printed!("lua_lossless");
    kinded!(Token);
    const HAS_PAYLOADS: bool = false;
    uses::parser!(parser, "lua", Token, Token);
}

mod lua_interning {
    printed!("lua_interning");
    kinded!(Token<'s>);
    const HAS_PAYLOADS: bool = true;
    uses::parser!(parser, "lua", Token<'s>, Token<'s>);
    parsers!(lua_payloads: parser::parse<uses::habits::Plain, _> => uses::trees::Nodes, Token<'static>);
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
    uses::remainder_caller!();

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
