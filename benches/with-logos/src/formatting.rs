//! The three ways to run the Lua parser, on a lexer whose spaces and comments are all read.

use std::cell::RefCell;
use std::ops::Range;

use logos::Logos;
use uses::Digest;
use uses::habits::Plain;
use uses::reading::{InField, Parsed, Pulled, Ready};
use uses::trees::Nodes;

use crate::lua_lossless::{Token, parser};

/// It gives the other tokens.
struct Sifting<'a>(logos::Lexer<'static, Token>, &'a mut Digest);

impl Pulled for Sifting<'_> {
    type Token = Token;

    #[inline(always)]
    fn pull(&mut self) -> Option<Result<Token, ()>> {
        loop {
            match self.0.next()? {
                Ok(token @ (Token::Space | Token::Comment | Token::Shebang)) => {
                    self.1.add(token as usize, self.0.span());
                }
                item => return Some(item),
            }
        }
    }

    #[inline(always)]
    fn last_span(&self) -> Range<usize> {
        self.0.span()
    }
}

impl Iterator for Sifting<'_> {
    type Item = (Result<Token, ()>, Range<usize>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.pull()?, self.last_span()))
    }
}

#[inline(always)]
fn sifted(source: &'static str, parse: impl FnOnce(Sifting<'_>) -> Parsed<Nodes>) -> Parsed<Nodes> {
    let mut trivia = Digest::default();
    parse(Sifting(Token::lexer(source), &mut trivia)).map(|nodes| nodes.with(trivia))
}

#[inline(never)]
pub fn in_field(source: &'static str) -> Parsed<Nodes> {
    sifted(source, |tokens| parser::parse::<Plain, _>(source, InField::new(tokens)))
}

#[inline(never)]
pub fn peekable(source: &'static str) -> Parsed<Nodes> {
    sifted(source, |tokens| parser::parse::<Plain, _>(source, tokens.peekable()))
}

#[inline(never)]
pub fn vector(source: &'static str) -> Parsed<Nodes> {
    thread_local!(static ALL: RefCell<Vec<(Option<Token>, u32, u32)>> = RefCell::default());
    sifted(source, |tokens| {
        ALL.with_borrow_mut(|all| {
            all.clear();
            all.extend(tokens.map(|(item, span)| (item.ok(), span.start as u32, span.end as u32)));
            all.push((None, 0, 0));
            parser::parse::<Plain, _>(source, Ready::new(all))
        })
    })
}
