//! The tokens, as a parser sees them.

use std::iter::Peekable;
use std::ops::Range;

use crate::habits::Returning;

/// An error is the offset of the fault.
pub type Parsed<T> = Result<T, usize>;

/// Stands on one token. With logos, a kind is the token itself.
pub trait Reader {
    type Kind: Copy + PartialEq;
    type Token;

    /// Nothing at an error, and at the end.
    fn kind(&mut self) -> Option<Self::Kind>;

    fn span(&mut self) -> Range<usize>;

    fn bump(&mut self);

    /// The token with its payload. The reader moves on.
    fn take(&mut self) -> Parsed<(Self::Token, Range<usize>)>;

    fn is_at_end(&mut self) -> bool;

    #[inline]
    fn eat(&mut self, kind: Self::Kind) -> bool {
        let fits = self.kind() == Some(kind);
        if fits {
            self.bump();
        }
        fits
    }

    #[inline]
    fn expect(&mut self, kind: Self::Kind) -> Parsed<()> {
        if self.eat(kind) { Ok(()) } else { self.fail() }
    }

    #[inline]
    fn fail<T>(&mut self) -> Parsed<T> {
        Err(self.span().start)
    }

    fn finish(&mut self) -> Parsed<()> {
        if self.is_at_end() { Ok(()) } else { self.fail() }
    }
}

/// A token that knows its kind.
pub trait Kinded: Copy {
    type Kind: Copy + PartialEq;

    fn kind_of(self) -> Self::Kind;
}

/// A lexer that knows the span of its last item.
pub trait Pulled {
    type Token: Kinded;

    fn pull(&mut self) -> Option<Result<Self::Token, ()>>;

    fn last_span(&self) -> Range<usize>;
}

/// One usual way to read a lexer: the parser keeps the current token in a field.
#[derive(Clone)]
pub struct InField<L: Pulled> {
    lexer: L,
    token: Option<L::Token>,
}

impl<L: Pulled> InField<L> {
    #[inline(always)]
    pub fn new(lexer: L) -> Self {
        let mut reader = InField { lexer, token: None };
        reader.bump();
        reader
    }
}

impl<L: Pulled> Reader for InField<L> {
    type Kind = <L::Token as Kinded>::Kind;
    type Token = L::Token;

    #[inline]
    fn kind(&mut self) -> Option<Self::Kind> {
        self.token.map(Kinded::kind_of)
    }

    #[inline]
    fn span(&mut self) -> Range<usize> {
        self.lexer.last_span()
    }

    #[inline]
    fn bump(&mut self) {
        self.token = self.lexer.pull().and_then(Result::ok);
    }

    #[inline]
    fn take(&mut self) -> Parsed<(Self::Token, Range<usize>)> {
        let (Some(token), span) = (self.token, self.span()) else { return self.fail() };
        self.bump();
        Ok((token, span))
    }

    fn is_at_end(&mut self) -> bool {
        self.token.is_none() && self.span().is_empty()
    }
}

/// Another usual way: the standard library's `peek`.
impl<T: Kinded, E, I: Iterator<Item = (Result<T, E>, Range<usize>)>> Reader for Peekable<I> {
    type Kind = T::Kind;
    type Token = T;

    #[inline]
    fn kind(&mut self) -> Option<T::Kind> {
        Some(self.peek()?.0.as_ref().ok()?.kind_of())
    }

    #[inline]
    fn span(&mut self) -> Range<usize> {
        self.peek().map_or(usize::MAX..usize::MAX, |(_, span)| span.clone())
    }

    #[inline]
    fn bump(&mut self) {
        self.next();
    }

    #[inline]
    fn take(&mut self) -> Parsed<(T, Range<usize>)> {
        match self.next() {
            Some((Ok(token), span)) => Ok((token, span)),
            Some((Err(_), span)) => Err(span.start),
            None => Err(usize::MAX),
        }
    }

    fn is_at_end(&mut self) -> bool {
        self.peek().is_none()
    }
}

/// The third: all tokens are found beforehand.
#[derive(Clone, Copy)]
pub struct Ready<'a, T> {
    /// The last has no token.
    rest: &'a [(Option<T>, u32, u32)],
    token: Option<T>,
}

impl<'a, T: Kinded> Ready<'a, T> {
    pub fn new(tokens: &'a [(Option<T>, u32, u32)]) -> Self {
        Ready { rest: tokens, token: tokens[0].0 }
    }
}

impl<T: Kinded> Reader for Ready<'_, T> {
    type Kind = T::Kind;
    type Token = T;

    #[inline]
    fn kind(&mut self) -> Option<T::Kind> {
        self.token.map(Kinded::kind_of)
    }

    #[inline]
    fn span(&mut self) -> Range<usize> {
        self.rest[0].1 as usize..self.rest[0].2 as usize
    }

    #[inline]
    fn bump(&mut self) {
        if let [_, next, ..] = self.rest {
            (self.token, self.rest) = (next.0, &self.rest[1..]);
        }
    }

    #[inline]
    fn take(&mut self) -> Parsed<(T, Range<usize>)> {
        let (Some(token), span) = (self.token, self.span()) else { return self.fail() };
        self.bump();
        Ok((token, span))
    }

    fn is_at_end(&mut self) -> bool {
        self.rest.len() == 1
    }
}

impl<T: Kinded> Returning for Ready<'_, T> {
    type Mark = Self;

    #[inline]
    fn mark(&mut self) -> Self {
        *self
    }

    #[inline]
    fn reset(&mut self, mark: Self) {
        *self = mark;
    }

    #[inline]
    fn kind_at(&mut self, n: usize) -> Option<T::Kind> {
        self.rest.get(n)?.0.map(Kinded::kind_of)
    }
}
