//! A parser that never gives up. An error ends its statement, and the next one is parsed as ever.

use std::ops::Range;

use lexgen::Cursor;
use rowan::{GreenNodeBuilder, SyntaxNode};

use crate::syntax::Kind::{self, *};
use crate::syntax::{self, Syntax};

/// The parser recurses, and so does rowan when it drops a tree.
const MAX_DEPTH: usize = 200;

/// From the weakest to the strongest.
const OPERATORS: [&[Kind]; 5] = [
    &[Or],
    &[And],
    &[Equal, NotEqual, Less, Greater, LessEqual, GreaterEqual],
    &[Plus, Minus],
    &[Times, Divide, Remainder],
];

pub struct Parse {
    pub tree: SyntaxNode<syntax::While>,
    /// In the order of the input.
    pub errors: Vec<(Range<usize>, String)>,
}

pub fn parse(source: &str) -> Parse {
    let (cursor, tree) = (Syntax::lexer(source).cursor(), GreenNodeBuilder::new());
    let mut parser = Parser { cursor, tree, fed: 0, depth: 0, errors: Vec::new() };
    parser.tree.start_node(Program.into());
    // A byte order mark is no token, but the tree spells it too.
    if let mark @ 1.. = parser.cursor.previous_end() {
        parser.tree.token(Space.into(), &source[..mark]);
        parser.fed = mark;
    }
    parser.statements(false);
    parser.feed_trivia();
    parser.tree.finish_node();
    Parse { tree: SyntaxNode::new_root(parser.tree.finish()), errors: parser.errors }
}

struct Parser<'s> {
    cursor: Cursor<'s, Syntax>,
    tree: GreenNodeBuilder<'static>,
    /// The tree has the input up to here.
    fed: usize,
    depth: usize,
    errors: Vec<(Range<usize>, String)>,
}

/// The error has been reported, and the statement is given up.
struct Reported;

type Parsed = Result<(), Reported>;

/// The grammar.
impl Parser<'_> {
    fn statements(&mut self, is_in_block: bool) {
        while !self.ends_statements(is_in_block) {
            if self.statement().and_then(|()| self.separator(is_in_block)).is_err() {
                self.recover(is_in_block);
            }
        }
    }

    fn ends_statements(&mut self, is_in_block: bool) -> bool {
        self.cursor.is_at_end() || is_in_block && self.cursor.at(CloseBrace)
    }

    fn separator(&mut self, is_in_block: bool) -> Parsed {
        if self.eat(&[Semicolon]) || self.ends_statements(is_in_block) {
            return Ok(());
        }
        // At the end of a line, the `;` was most likely forgotten, or an unclosed string has taken it.
        let is_forgotten = self.cursor.follows_line_end();
        let was_taken = self.errors.last().is_some_and(|(span, _)| span.end == self.fed);
        let failed = if is_forgotten && was_taken { Ok(()) } else { self.fail() };
        if is_forgotten && self.starts_statement() { Ok(()) } else { failed }
    }

    fn starts_statement(&self) -> bool {
        matches!(
            self.cursor.kind(),
            Some(Skip | Break | Read | Write | Name | If | While | For | OpenBrace)
        )
    }

    fn statement(&mut self) -> Parsed {
        match self.cursor.kind() {
            Some(OpenBrace) => self.block(),
            Some(kind) if self.starts_statement() => self.node(Statement, |it| it.rest_of(kind)),
            _ => self.fail_for("a statement"),
        }
    }

    fn rest_of(&mut self, first: Kind) -> Parsed {
        self.feed();
        match first {
            Read => self.expect(&[Name]),
            Write if self.eat(&[Str]) => Ok(()),
            Write => self.expression(0),
            Name => {
                self.expect(&[Assign, PlusAssign, MinusAssign, TimesAssign])?;
                self.expression(0)
            }
            If => {
                self.guarded(Then)?;
                self.expect(&[Else])?;
                self.statement()
            }
            While => self.guarded(Do),
            For => {
                self.expect(&[Name])?;
                self.expect(&[Assign])?;
                self.expression(0)?;
                self.expect(&[To, Upto])?;
                self.guarded(Do)
            }
            _ => Ok(()),
        }
    }

    /// An expression, `keyword` and a statement.
    fn guarded(&mut self, keyword: Kind) -> Parsed {
        self.expression(0)?;
        self.expect(&[keyword])?;
        self.statement()
    }

    fn block(&mut self) -> Parsed {
        self.node(Block, |it| {
            it.feed();
            it.statements(true);
            it.expect(&[CloseBrace])
        })
    }

    /// The operands of a row of equally strong operators share one node.
    fn expression(&mut self, strength: usize) -> Parsed {
        let Some(operators) = OPERATORS.get(strength) else { return self.operand() };
        self.feed_trivia();
        let start = self.tree.checkpoint();
        self.expression(strength + 1)?;
        let follows = |it: &Self| it.cursor.kind().is_some_and(|kind| operators.contains(&kind));
        if !follows(self) {
            return Ok(());
        }
        self.tree.start_node_at(start, Operation.into());
        let mut parsed = Ok(());
        while parsed.is_ok() && follows(self) {
            self.feed();
            parsed = self.expression(strength + 1);
        }
        self.tree.finish_node();
        parsed
    }

    fn operand(&mut self) -> Parsed {
        match self.cursor.kind() {
            Some(Number | Name | True | False) => self.feed(),
            Some(OpenParen) => self.node(Parentheses, |it| {
                it.feed();
                it.expression(0)?;
                it.expect(&[CloseParen])
            })?,
            _ => self.fail_for("an expression")?,
        }
        Ok(())
    }
}

/// Errors.
impl Parser<'_> {
    fn fail_for(&mut self, label: &str) -> Parsed {
        self.cursor.expected(label);
        self.fail()
    }

    fn fail(&mut self) -> Parsed {
        let error = self.cursor.take_unexpected();
        // An error item is reported when it goes into the tree, and the end only for the innermost block.
        let is_known = self.errors.last().is_some_and(|(span, _)| *span == error.underline());
        if error.lexer_error().is_none() && !is_known {
            self.errors.push((error.underline(), error.to_string()));
        }
        Err(Reported)
    }

    /// Passes over the rest of a statement. The blocks in it are parsed, so that no `;` in them ends it.
    fn recover(&mut self, is_in_block: bool) {
        self.feed_trivia();
        self.tree.start_node(Error.into());
        while !self.ends_statements(is_in_block) && !self.cursor.at(Semicolon) {
            if self.cursor.at(OpenBrace) && self.depth < MAX_DEPTH {
                _ = self.block();
            } else {
                self.feed();
            }
        }
        self.tree.finish_node();
        self.eat(&[Semicolon]);
    }
}

/// Feeding the tree.
impl Parser<'_> {
    fn node(&mut self, kind: Kind, parse: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.depth == MAX_DEPTH {
            self.errors.push((self.cursor.span(), "this is nested too deeply".to_owned()));
            return Err(Reported);
        }
        self.feed_trivia();
        self.tree.start_node(kind.into());
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        self.tree.finish_node();
        parsed
    }

    fn expect(&mut self, kinds: &[Kind]) -> Parsed {
        if self.eat(kinds) { Ok(()) } else { self.fail() }
    }

    fn eat(&mut self, kinds: &[Kind]) -> bool {
        self.cursor.at_any(kinds).then(|| self.feed()).is_some()
    }

    /// Moves the current item into the tree.
    fn feed(&mut self) {
        self.feed_trivia();
        if let Some(error) = self.cursor.error() {
            self.errors.push((error.span(), error.message(self.cursor.source()).to_string()));
        }
        self.tree.token(self.cursor.kind().unwrap_or(Error).into(), self.cursor.slice());
        self.fed = self.cursor.span().end;
        self.cursor.bump();
    }

    /// That before the current item, unless the tree has it.
    fn feed_trivia(&mut self) {
        if self.fed < self.cursor.span().start {
            for (kind, span) in self.cursor.trivia() {
                self.tree.token(kind.into(), &self.cursor.source()[span]);
            }
            self.fed = self.cursor.span().start;
        }
    }
}
