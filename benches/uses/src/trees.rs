//! What the parsers build. Trees borrow their text, so that parsing is mostly lexing.

use std::cell::RefCell;

use crate::Outcome;
use crate::reading::Parsed;

/// A tree in one vector, with each node after its children. Its memory is used again.
#[derive(PartialEq)]
pub struct Nodes(pub Vec<Node>);

/// A leaf has two numbers about its token, and any other node the index of its first descendant.
#[derive(Clone, Copy, PartialEq)]
pub struct Node(pub u32, pub u32, pub u32);

thread_local!(static SPARE: RefCell<Vec<Vec<Node>>> = const { RefCell::new(Vec::new()) });

impl Nodes {
    /// With a last node for the trivia that was read, so that the sides have to agree on it.
    pub fn with(mut self, trivia: crate::Digest) -> Nodes {
        self.0.push(Node(trivia.items as u32, trivia.hash as u32, (trivia.hash >> 32) as u32));
        self
    }
}

impl Default for Nodes {
    #[inline]
    fn default() -> Nodes {
        Nodes(SPARE.with_borrow_mut(Vec::pop).unwrap_or_default())
    }
}

impl Drop for Nodes {
    #[inline]
    fn drop(&mut self) {
        self.0.clear();
        SPARE.with_borrow_mut(|spare| spare.push(std::mem::take(&mut self.0)));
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

impl From<Parsed<Nodes>> for Outcome {
    fn from(tree: Parsed<Nodes>) -> Outcome {
        tree.map_or_else(Outcome::Rejected, Outcome::Nodes)
    }
}
