//! The ways for a parser to read our tokens.

use std::ops::Range;

use lexgen::{Cursor, HasKind, Lexer, Lexicon, Rules};
use uses::reading::{Kinded, Parsed, Pulled, Reader};

pub struct OnCursor<'s, T: Lexicon<'s>, S>(pub Cursor<'s, T, S>);

impl<'s, T: Rules<'s, S> + HasKind<'s>, S> Reader for OnCursor<'s, T, S> {
    type Kind = T::Kind;
    type Token = T;

    #[inline]
    fn kind(&mut self) -> Option<T::Kind> {
        self.0.kind()
    }

    #[inline]
    fn span(&mut self) -> Range<usize> {
        self.0.span()
    }

    #[inline]
    fn bump(&mut self) {
        self.0.bump();
    }

    #[inline]
    fn take(&mut self) -> Parsed<(T, Range<usize>)> {
        match self.0.next() {
            Some((Ok(token), span)) => Ok((token, span)),
            _ => Err(self.0.previous_end()),
        }
    }

    fn is_at_end(&mut self) -> bool {
        self.0.is_at_end()
    }

    /// It keeps the kinds that were asked for, as a parser with good errors needs.
    #[inline]
    fn eat(&mut self, kind: T::Kind) -> bool {
        self.0.eat(kind)
    }
}

/// It reads all trivia, as a formatter does.
pub struct WithTrivia<'a, 's, T: Lexicon<'s>>(OnCursor<'s, T, ()>, &'a mut uses::Digest);

impl<'a, 's, T: Rules<'s> + HasKind<'s>> WithTrivia<'a, 's, T> {
    #[inline]
    pub fn new(reader: OnCursor<'s, T, ()>, trivia: &'a mut uses::Digest) -> Self {
        let mut reader = WithTrivia(reader, trivia);
        reader.read_trivia();
        reader
    }

    #[inline]
    fn read_trivia(&mut self) {
        for (kind, span) in self.0.0.trivia() {
            self.1.add(T::index_of(kind), span);
        }
    }
}

impl<'s, T: Rules<'s> + HasKind<'s>> Reader for WithTrivia<'_, 's, T> {
    type Kind = T::Kind;
    type Token = T;

    #[inline]
    fn kind(&mut self) -> Option<T::Kind> {
        self.0.kind()
    }

    #[inline]
    fn span(&mut self) -> Range<usize> {
        self.0.span()
    }

    #[inline]
    fn bump(&mut self) {
        self.0.bump();
        self.read_trivia();
    }

    #[inline]
    fn take(&mut self) -> Parsed<(T, Range<usize>)> {
        self.0.take().inspect(|_| self.read_trivia())
    }

    fn is_at_end(&mut self) -> bool {
        self.0.is_at_end()
    }

    #[inline]
    fn eat(&mut self, kind: T::Kind) -> bool {
        let fits = self.0.eat(kind);
        if fits {
            self.read_trivia();
        }
        fits
    }
}

pub struct OnLexer<'s, T: Lexicon<'s>, S>(pub Lexer<'s, T, S>);

impl<'s, T: Rules<'s, S> + Kinded, S> Pulled for OnLexer<'s, T, S> {
    type Token = T;

    #[inline(always)]
    fn pull(&mut self) -> Option<Result<T, ()>> {
        Some(Iterator::next(&mut self.0)?.map_err(drop))
    }

    #[inline(always)]
    fn last_span(&self) -> Range<usize> {
        self.0.span()
    }
}

/// With the span of the last item.
pub struct OnTokens<I>(pub I, pub Range<usize>);

impl<T: Kinded, E, I: Iterator<Item = (Result<T, E>, Range<usize>)>> Pulled for OnTokens<I> {
    type Token = T;

    #[inline(always)]
    fn pull(&mut self) -> Option<Result<T, ()>> {
        self.1.start = self.1.end;
        let (item, span) = self.0.next()?;
        self.1 = span;
        Some(item.map_err(drop))
    }

    #[inline(always)]
    fn last_span(&self) -> Range<usize> {
        self.1.clone()
    }
}

/// Implements `Kinded`.
macro_rules! kinded {
    ($token:ty) => {
        #[allow(clippy::extra_unused_lifetimes, clippy::needless_lifetimes)]
        impl<'s> uses::reading::Kinded for $token {
            type Kind = TokenKind;

            #[inline(always)]
            fn kind_of(self) -> TokenKind {
                self.kind()
            }
        }
    };
}

/// A function `ready`, which runs `$parse` as a lexer that cost nothing would let it.
macro_rules! limit {
    ($parse:path => $tree:ty, $token:ty $(, $state:expr)?) => {
        /// The first call for each text finds its tokens, and is not timed.
        #[inline(never)]
        pub fn ready(source: &'static str) -> uses::reading::Parsed<$tree> {
            use std::cell::RefCell;
            use std::collections::HashMap;

            use uses::reading::Ready;

            type Found = HashMap<*const str, Vec<(Option<$token>, u32, u32)>>;
            thread_local!(static FOUND: RefCell<Found> = RefCell::default());
            let lex = || {
                let items = Token::lexer(source $(, $state)?).spanned();
                let items = items.map(|(item, span)| (item.ok(), span.start as u32, span.end as u32));
                items.chain([(None, 0, 0)]).collect()
            };
            FOUND.with_borrow_mut(|found| $parse(source, Ready::new(found.entry(source).or_insert_with(lex))))
        }
    };
}

/// A module that runs the Lua parser with a habit, on the cursor.
macro_rules! with_habit {
    ($name:ident: $habit:ident $(, $limit:ident)?) => {
        pub mod $name {
            use uses::habits::$habit;
            use uses::trees::Nodes;

            use super::*;

            #[inline(never)]
            pub fn cursor(source: &'static str) -> uses::reading::Parsed<Nodes> {
                parser::parse::<$habit, _>(source, OnCursor(Token::lexer(source).cursor()))
            }

            $($limit!(parser::parse<$habit, _> => Nodes, Token);)?
        }
    };
}

/// A module with a function for each way to run `$parse`, which builds a `$tree`.
macro_rules! parsers {
    ($name:ident: $parse:path => $tree:ty, $token:ty $(, $state:expr)?) => {
        pub mod $name {
            use uses::reading::{InField, Parsed};

            use super::*;
            use crate::parsing::{OnCursor, OnLexer, OnTokens};

            #[inline(never)]
            pub fn cursor(source: &'static str) -> Parsed<$tree> {
                $parse(source, OnCursor(Token::lexer(source $(, $state)?).cursor()))
            }

            #[inline(never)]
            pub fn lexer(source: &'static str) -> Parsed<$tree> {
                $parse(source, InField::new(OnLexer(Token::lexer(source $(, $state)?))))
            }

            #[inline(never)]
            pub fn tokens(source: &'static str) -> Parsed<$tree> {
                let tokens = Token::tokenize(source $(, $state)?);
                $parse(source, InField::new(OnTokens(tokens.iter(), 0..0)))
            }

            limit!($parse => $tree, $token $(, $state)?);
        }
    };
}
