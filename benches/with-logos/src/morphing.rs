//! The Lua parser that takes each operand by a second enum, through `morph`.

use std::ops::Range;

use logos::{Lexer, Logos};
use uses::habits::{Relexing, Steered};
use uses::reading::{Parsed, Reader};
use uses::trees::Nodes;

include!(concat!(env!("OUT_DIR"), "/lua_steered.rs"));
const HAS_PAYLOADS: bool = false;
uses::parser!(parser, "lua", Token, Token);

/// Each token is lexed at once, and an operand a second time.
#[inline(never)]
pub fn again(source: &'static str) -> Parsed<Nodes> {
    parser::parse::<Relexing, _>(source, Morphing::<false>::new(source))
}

/// A token is lexed when the parser first asks about it, so most operands are lexed only once.
#[inline(never)]
pub fn when_asked(source: &'static str) -> Parsed<Nodes> {
    parser::parse::<Relexing, _>(source, Morphing::<true>::new(source))
}

struct Morphing<const IS_LAZY: bool> {
    before: Lexer<'static, Token>,
    after: Lexer<'static, Token>,
    token: Option<Token>,
    is_lexed: bool,
}

impl<const IS_LAZY: bool> Morphing<IS_LAZY> {
    #[inline(always)]
    fn new(source: &'static str) -> Self {
        let (before, after) = (Token::lexer(source), Token::lexer(source));
        let mut reader = Morphing { before, after, token: None, is_lexed: true };
        reader.bump();
        reader
    }

    #[inline(always)]
    fn lex(&mut self) {
        (self.token, self.is_lexed) = (self.after.next().and_then(Result::ok), true);
    }

    #[inline(always)]
    fn catch_up(&mut self) {
        if IS_LAZY && !self.is_lexed {
            self.lex();
        }
    }
}

impl<const IS_LAZY: bool> Reader for Morphing<IS_LAZY> {
    type Kind = Token;
    type Token = Token;

    #[inline]
    fn kind(&mut self) -> Option<Token> {
        self.catch_up();
        self.token
    }

    #[inline]
    fn span(&mut self) -> Range<usize> {
        self.catch_up();
        self.after.span()
    }

    /// The parser has asked about each token that it passes.
    #[inline]
    fn bump(&mut self) {
        self.before = self.after.clone();
        if IS_LAZY { self.is_lexed = false } else { self.lex() }
    }

    #[inline]
    fn take(&mut self) -> Parsed<(Token, Range<usize>)> {
        let (Some(token), span) = (self.kind(), self.span()) else { return self.fail() };
        self.bump();
        Ok((token, span))
    }

    fn is_at_end(&mut self) -> bool {
        self.kind().is_none() && self.span().is_empty()
    }
}

impl<const IS_LAZY: bool> Steered for Morphing<IS_LAZY> {
    #[inline]
    fn relex_operand(&mut self) {
        let mut operands = self.before.clone().morph::<Operand>();
        self.token = operands.next().and_then(Result::ok).map(Token::from);
        (self.after, self.is_lexed) = (operands.morph(), true);
    }
}
