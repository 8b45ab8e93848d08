//! The two ways for a parser to read our tokens.

use std::ops::Range;

use lexgen::{Lexer, Lexicon, Rules};
use uses::trees::{Cursor, Parsed};

pub struct Pulled<'s, T: Lexicon<'s>>(pub Lexer<'s, T>);

impl<'s, T: Rules<'s> + Copy> Cursor<T> for Pulled<'s, T> {
    #[inline]
    fn peek(&mut self) -> Option<T> {
        self.0.peek()?.as_ref().ok().copied()
    }

    #[inline]
    fn advance(&mut self) -> Parsed<(T, Range<usize>)> {
        match self.0.next() {
            Some(Ok(token)) => Ok((token, self.0.span())),
            _ => Err(self.0.span().start),
        }
    }

    fn finish(&mut self) -> Parsed<()> {
        self.0.next().map_or(Ok(()), |_| Err(self.0.span().start))
    }
}

/// Defines `Stored`, over the `Tokens` of one enum: the bound that reading them needs is hidden.
macro_rules! stored_cursor {
    ($token:ty) => {
        struct Stored<'a, 's>(lexgen::TokensIter<'a, 's, $token>);

        impl<'s> uses::trees::Cursor<$token> for Stored<'_, 's> {
            #[inline]
            fn peek(&mut self) -> Option<$token> {
                self.0.peek()?.0.ok()
            }

            #[inline]
            fn advance(&mut self) -> uses::trees::Parsed<($token, std::ops::Range<usize>)> {
                match self.0.next() {
                    Some((Ok(token), span)) => Ok((token, span)),
                    Some((Err(_), span)) => Err(span.start),
                    None => Err(usize::MAX),
                }
            }

            fn finish(&mut self) -> uses::trees::Parsed<()> {
                self.0.next().map_or(Ok(()), |(_, span)| Err(span.start))
            }
        }
    };
}
