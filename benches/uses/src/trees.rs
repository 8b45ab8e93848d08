//! What the parsers read and build. Trees borrow their text, so that parsing is mostly lexing.

use std::ops::Range;

use crate::Outcome;

/// An error is the offset of the fault.
pub type Parsed<T> = Result<T, usize>;

/// A lexer, as a parser sees it.
pub trait Cursor<T> {
    /// The next token, unless an error or the end comes first.
    fn peek(&mut self) -> Option<T>;

    fn advance(&mut self) -> Parsed<(T, Range<usize>)>;

    /// Fails unless the input has ended.
    fn finish(&mut self) -> Parsed<()>;

    #[inline]
    fn expect(&mut self, wanted: impl Fn(T) -> bool) -> Parsed<Range<usize>> {
        let (token, span) = self.advance()?;
        if wanted(token) { Ok(span) } else { Err(span.start) }
    }

    /// Passes over the next token if it is wanted.
    #[inline]
    fn accept(&mut self, wanted: impl Fn(T) -> bool) -> bool {
        self.peek().is_some_and(wanted) && self.advance().is_ok()
    }
}

#[derive(PartialEq)]
pub enum Json<'s> {
    Null,
    Bool(bool),
    Number(&'s str),
    Str(&'s str),
    Array(Vec<Json<'s>>),
    Object(Vec<(&'s str, Json<'s>)>),
}

#[derive(PartialEq)]
pub enum Statement<'s> {
    Block(Vec<Statement<'s>>),
    Break,
    Read(&'s str),
    Write(Expression<'s>),
    WriteText(&'s str),
    /// With the operator of `+=` and its like.
    Assign(&'s str, Option<Operator>, Expression<'s>),
    If(Expression<'s>, Box<[Statement<'s>; 2]>),
    While(Expression<'s>, Box<Statement<'s>>),
    For(&'s str, Box<([Expression<'s>; 2], Statement<'s>)>),
}

#[derive(PartialEq)]
pub enum Expression<'s> {
    Bool(bool),
    Number(&'s str),
    Variable(&'s str),
    Binary(Operator, Box<[Expression<'s>; 2]>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    Greater,
    LessEqual,
    GreaterEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl From<Parsed<Json<'static>>> for Outcome {
    fn from(tree: Parsed<Json<'static>>) -> Outcome {
        tree.map_or_else(Outcome::Rejected, Outcome::Json)
    }
}

impl From<Parsed<Statement<'static>>> for Outcome {
    fn from(tree: Parsed<Statement<'static>>) -> Outcome {
        tree.map_or_else(Outcome::Rejected, Outcome::While)
    }
}
