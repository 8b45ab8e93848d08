// A recursive-descent parser for Lua 5.3, with all nodes in one vector. Each side includes this file
// once for each of its lexers.

use std::marker::PhantomData;

use uses::habits::Habit;
use uses::reading::{Parsed, Reader};
use uses::trees::{Node, Nodes};

pub fn parse<'s, H: Habit<R>, R: Reader<Kind = Kind<'s>, Token = Full<'s>>>(
    _source: &str,
    tokens: R,
) -> Parsed<Nodes> {
    let mut parser = Parser { tokens, nodes: Nodes::default(), habit: PhantomData::<H> };
    parser.block()?;
    parser.tokens.finish().map(|()| parser.nodes)
}

struct Parser<H, R> {
    tokens: R,
    nodes: Nodes,
    habit: PhantomData<H>,
}

#[derive(Clone, Copy)]
enum Shape {
    Leaf,
    Block,
    Assignment,
    Local,
    Jump,
    Loop,
    Branch,
    Return,
    Function,
    Table,
    Unary,
    Index,
    Call,
    /// Plus the operator's strength.
    Binary,
}

const UNARY_STRENGTH: u32 = 11;

impl<'s, H: Habit<R>, R: Reader<Kind = Kind<'s>, Token = Full<'s>>> Parser<H, R> {
    fn block(&mut self) -> Parsed<()> {
        let first = self.first();
        while !self.is_at_block_end() {
            self.statement()?;
        }
        self.node(Shape::Block, first)
    }

    #[inline]
    fn is_at_block_end(&mut self) -> bool {
        matches!(
            self.tokens.kind(),
            None | Some(Kind::End | Kind::Else | Kind::Elseif | Kind::Until)
        )
    }

    fn statement(&mut self) -> Parsed<()> {
        let (first, Some(kind)) = (self.first(), self.tokens.kind()) else {
            return self.tokens.fail();
        };
        if matches!(kind, Kind::Name { .. } | Kind::OpenParen) {
            // It tries a call first, and comes back if that turns out to be assigned to.
            if let Some(mark) = H::mark(&mut self.tokens) {
                self.prefixed()?;
                if !matches!(self.tokens.kind(), Some(Kind::Assign | Kind::Comma)) {
                    return self.node(Shape::Call, first);
                }
                H::reset(&mut self.tokens, mark);
                self.nodes.0.truncate(first as usize);
            }
            self.separated(Self::prefixed)?;
            if self.tokens.eat(Kind::Assign) {
                self.values()?;
            }
            return self.node(Shape::Assignment, first);
        }
        let start = self.tokens.span().start;
        self.tokens.bump();
        let shape = match kind {
            Kind::Semicolon => return Ok(()),
            Kind::Local => self.local().map(|()| Shape::Local)?,
            Kind::If => self.branches().map(|()| Shape::Branch)?,
            Kind::Return => {
                if !self.is_at_block_end() && !self.tokens.eat(Kind::Semicolon) {
                    self.values()?;
                }
                Shape::Return
            }
            Kind::Function => {
                self.name()?;
                while self.tokens.eat(Kind::Dot) || self.tokens.eat(Kind::Colon) {
                    self.name()?;
                }
                return self.function(first);
            }
            Kind::For => {
                self.separated(Self::name)?;
                if !self.tokens.eat(Kind::In) {
                    self.tokens.expect(Kind::Assign)?;
                }
                self.values()?;
                self.loop_body()?
            }
            Kind::While => self.value(0).and_then(|()| self.loop_body())?,
            Kind::Repeat => {
                self.block()?;
                self.tokens.expect(Kind::Until)?;
                self.value(0).map(|()| Shape::Loop)?
            }
            Kind::Do => return self.block().and_then(|()| self.tokens.expect(Kind::End)),
            Kind::Break => Shape::Jump,
            Kind::Goto => self.name().map(|()| Shape::Jump)?,
            Kind::Label => return self.name().and_then(|()| self.tokens.expect(Kind::Label)),
            _ => return Err(start),
        };
        self.node(shape, first)
    }

    fn local(&mut self) -> Parsed<()> {
        if self.tokens.eat(Kind::Function) {
            let first = self.first();
            return self.name().and_then(|()| self.function(first));
        }
        self.separated(Self::name)?;
        if self.tokens.eat(Kind::Assign) { self.values() } else { Ok(()) }
    }

    fn branches(&mut self) -> Parsed<()> {
        let mut has_test = true;
        while has_test {
            self.value(0)?;
            self.tokens.expect(Kind::Then)?;
            self.block()?;
            has_test = self.tokens.eat(Kind::Elseif);
        }
        if self.tokens.eat(Kind::Else) {
            self.block()?;
        }
        self.tokens.expect(Kind::End)
    }

    fn loop_body(&mut self) -> Parsed<Shape> {
        self.tokens.expect(Kind::Do)?;
        self.block()?;
        self.tokens.expect(Kind::End).map(|()| Shape::Loop)
    }

    /// From the parameters on.
    fn function(&mut self, first: u32) -> Parsed<()> {
        self.tokens.expect(Kind::OpenParen)?;
        if !self.tokens.eat(Kind::CloseParen) {
            self.separated(
                |parser| if parser.tokens.eat(Kind::Dots) { Ok(()) } else { parser.name() },
            )?;
            self.tokens.expect(Kind::CloseParen)?;
        }
        self.block()?;
        self.tokens.expect(Kind::End)?;
        self.node(Shape::Function, first)
    }

    fn values(&mut self) -> Parsed<()> {
        self.separated(|parser| parser.value(0))
    }

    /// Takes only the operators that are stronger than `weakest`.
    fn value(&mut self, weakest: u32) -> Parsed<()> {
        let first = self.first();
        H::before_operand(&mut self.tokens);
        if matches!(self.tokens.kind(), Some(Kind::Name { .. }))
            && H::kind_at(&mut self.tokens, 1) == Some(Kind::Dot)
            && H::kind_at(&mut self.tokens, 3) == Some(Kind::Dots)
        {
            return self.tokens.fail();
        }
        match self.tokens.kind() {
            Some(
                Kind::Str { .. }
                | Kind::Number { .. }
                | Kind::Nil
                | Kind::True
                | Kind::False
                | Kind::Dots,
            ) => self.leaf()?,
            Some(Kind::OpenBrace) => self.table()?,
            Some(Kind::Function) => {
                self.tokens.bump();
                self.function(first)?;
            }
            Some(Kind::Not | Kind::Minus | Kind::Length | Kind::Tilde) => {
                self.leaf()?;
                self.value(UNARY_STRENGTH)?;
                self.node(Shape::Unary, first)?;
            }
            _ => self.prefixed()?,
        }
        while let Some((left, right)) =
            self.tokens.kind().and_then(strengths).filter(|it| it.0 > weakest)
        {
            self.tokens.bump();
            self.value(right)?;
            self.nodes.0.push(Node(Shape::Binary as u32 + left, first, 0));
        }
        Ok(())
    }

    /// A name or a value in parentheses, and the indexes and calls after it.
    fn prefixed(&mut self) -> Parsed<()> {
        let first = self.first();
        if self.tokens.eat(Kind::OpenParen) {
            self.value(0)?;
            self.tokens.expect(Kind::CloseParen)?;
        } else {
            self.name()?;
        }
        loop {
            let shape = match self.tokens.kind() {
                Some(Kind::Dot | Kind::Colon) => {
                    self.tokens.bump();
                    self.name().map(|()| Shape::Index)?
                }
                Some(Kind::OpenBracket) => self.bracketed().map(|()| Shape::Index)?,
                Some(Kind::OpenParen) => {
                    self.tokens.bump();
                    if !self.tokens.eat(Kind::CloseParen) {
                        self.values()?;
                        self.tokens.expect(Kind::CloseParen)?;
                    }
                    Shape::Call
                }
                Some(Kind::OpenBrace) => self.table().map(|()| Shape::Call)?,
                Some(Kind::Str { .. }) => self.leaf().map(|()| Shape::Call)?,
                _ => return Ok(()),
            };
            self.node(shape, first)?;
        }
    }

    fn table(&mut self) -> Parsed<()> {
        let (first, mut has_more) = (self.first(), true);
        self.tokens.bump();
        while has_more && self.tokens.kind() != Some(Kind::CloseBrace) {
            if self.tokens.kind() == Some(Kind::OpenBracket) {
                self.bracketed()?
            } else {
                self.value(0)?
            }
            if self.tokens.eat(Kind::Assign) {
                self.value(0)?;
            }
            has_more = self.tokens.eat(Kind::Comma) || self.tokens.eat(Kind::Semicolon);
        }
        self.tokens.expect(Kind::CloseBrace)?;
        self.node(Shape::Table, first)
    }

    fn bracketed(&mut self) -> Parsed<()> {
        self.tokens.bump();
        self.value(0)?;
        self.tokens.expect(Kind::CloseBracket)
    }

    #[inline]
    fn separated(&mut self, item: impl Fn(&mut Self) -> Parsed<()>) -> Parsed<()> {
        loop {
            item(self)?;
            if !self.tokens.eat(Kind::Comma) {
                return Ok(());
            }
        }
    }

    #[inline]
    fn name(&mut self) -> Parsed<()> {
        if matches!(self.tokens.kind(), Some(Kind::Name { .. })) {
            self.leaf()
        } else {
            self.tokens.fail()
        }
    }

    #[inline]
    fn leaf(&mut self) -> Parsed<()> {
        let (start, about) = if HAS_PAYLOADS {
            self.tokens.take().map(|(token, span)| (span.start, super::kind(&token)))?
        } else {
            let span = self.tokens.span();
            self.tokens.bump();
            (span.start, span.end)
        };
        self.nodes.0.push(Node(Shape::Leaf as u32, start as u32, about as u32));
        Ok(())
    }

    #[inline]
    fn first(&self) -> u32 {
        self.nodes.0.len() as u32
    }

    #[inline]
    fn node(&mut self, shape: Shape, first: u32) -> Parsed<()> {
        self.nodes.0.push(Node(shape as u32, first, 0));
        Ok(())
    }
}

/// How strongly a binary operator holds its left side and its right.
#[inline]
fn strengths(kind: Kind<'_>) -> Option<(u32, u32)> {
    let left = match kind {
        Kind::Or => 1,
        Kind::And => 2,
        Kind::Less
        | Kind::Greater
        | Kind::LessEqual
        | Kind::GreaterEqual
        | Kind::Equal
        | Kind::NotEqual => 3,
        Kind::Bar => 4,
        Kind::Tilde => 5,
        Kind::Ampersand => 6,
        Kind::ShiftLeft | Kind::ShiftRight => 7,
        Kind::Concat => return Some((8, 7)),
        Kind::Plus | Kind::Minus => 9,
        Kind::Times | Kind::Divide | Kind::FloorDivide | Kind::Remainder => 10,
        Kind::Power => return Some((12, 11)),
        _ => return None,
    };
    Some((left, left))
}
