//! The example Python lexer as a user of logos would write it: an enum for each mode, and an
//! iterator around them that keeps the layout.

use std::ops::Range;

use logos::Logos;

use crate::python_margin::Token as Margin;
use crate::python_statement::Token as Statement;

uses::several_callers!();

/// In the order of the example's variants.
#[derive(Clone, Copy)]
enum Token {
    Comment,
    Nl,
    Newline,
    Name,
    Number,
    String,
    Op,
    Indent,
    Dedent,
    EndMarker,
}

#[inline(always)]
fn kind(token: &Token) -> usize {
    *token as usize
}

enum Place {
    InStatement,
    BeforeStatement,
    AfterLastComment,
    /// Blocks are closing, until one has this column.
    Dedenting(usize),
    AtEnd,
    Finished,
}

struct Lexer<'s> {
    inner: logos::Lexer<'s, Statement>,
    span: Range<usize>,
    place: Place,
    /// The columns of the open blocks.
    blocks: Vec<usize>,
    brackets: usize,
}

impl Token {
    fn lexer(source: &str) -> Lexer<'_> {
        let (inner, place) = (Statement::lexer(source), Place::BeforeStatement);
        Lexer { inner, span: 0..0, place, blocks: Vec::new(), brackets: 0 }
    }
}

impl Iterator for Lexer<'_> {
    type Item = Result<Token, ()>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self.place {
            Place::InStatement => Some(self.in_statement()),
            _ => self.between_statements(),
        }
    }
}

impl Lexer<'_> {
    fn spanned(mut self) -> impl Iterator<Item = (Result<Token, ()>, Range<usize>)> {
        std::iter::from_fn(move || Some((self.next()?, self.span.clone())))
    }

    #[inline]
    fn in_statement(&mut self) -> Result<Token, ()> {
        let item = self.inner.next();
        self.span = self.inner.span();
        Ok(match item.transpose()? {
            Some(Statement::Comment) => Token::Comment,
            Some(Statement::Name) => Token::Name,
            Some(Statement::Number) => Token::Number,
            Some(Statement::String) => Token::String,
            Some(Statement::Op) => Token::Op,
            Some(Statement::Open) => {
                self.brackets += 1;
                Token::Op
            }
            Some(Statement::Close) => {
                self.brackets = self.brackets.saturating_sub(1);
                Token::Op
            }
            Some(Statement::Newline) if self.brackets > 0 => Token::Nl,
            Some(Statement::Newline) => self.go_to(Place::BeforeStatement, Token::Newline),
            None => self.go_to(Place::AtEnd, Token::Newline),
        })
    }

    fn between_statements(&mut self) -> Option<Result<Token, ()>> {
        self.span.start = self.span.end;
        Some(Ok(match self.place {
            Place::BeforeStatement => return self.before_statement(),
            Place::AfterLastComment => self.go_to(Place::AtEnd, Token::Nl),
            Place::Dedenting(column) if column < self.indentation() => {
                self.blocks.pop();
                Token::Dedent
            }
            Place::Dedenting(column) if column > self.indentation() => {
                return Some(self.go_to(Place::InStatement, Err(())));
            }
            Place::Dedenting(_) | Place::InStatement => {
                self.place = Place::InStatement;
                return Some(self.in_statement());
            }
            Place::AtEnd => match self.blocks.pop() {
                Some(_) => Token::Dedent,
                None => self.go_to(Place::Finished, Token::EndMarker),
            },
            Place::Finished => return None,
        }))
    }

    fn before_statement(&mut self) -> Option<Result<Token, ()>> {
        let (start, rest) = (self.span.end, self.inner.remainder());
        let mut margin = Margin::lexer(rest);
        let mut item = margin.next();
        if item == Some(Ok(Margin::Blanks)) {
            item = margin.next();
        }
        let Range { start: blanks, end } = margin.span();
        if let Some(Ok(token)) = item {
            self.inner.bump(end);
            self.span = start + blanks..start + end;
            return Some(Ok(match token {
                Margin::Comment if end == rest.len() => {
                    self.go_to(Place::AfterLastComment, Token::Comment)
                }
                Margin::Comment => Token::Comment,
                _ => Token::Nl,
            }));
        }
        self.inner.bump(blanks);
        self.span = start..start + blanks;
        let column = rest[..blanks].bytes().fold(0, |column, byte| match byte {
            b' ' => column + 1,
            b'\t' => (column + 1_usize).next_multiple_of(8),
            _ => 0,
        });
        if item.is_some() && column > self.indentation() {
            self.blocks.push(column);
            return Some(Ok(self.go_to(Place::InStatement, Token::Indent)));
        }
        self.place = if item.is_some() { Place::Dedenting(column) } else { Place::AtEnd };
        self.between_statements()
    }

    fn indentation(&self) -> usize {
        self.blocks.last().copied().unwrap_or(0)
    }

    fn go_to<T>(&mut self, place: Place, item: T) -> T {
        self.place = place;
        item
    }
}
