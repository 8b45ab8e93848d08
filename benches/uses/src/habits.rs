//! What a parser asks of its tokens besides the current one.

use std::convert::Infallible;
use std::iter::Peekable;

use crate::reading::{InField, Pulled, Reader};

/// A reader that can look ahead and come back.
pub trait Returning: Reader {
    type Mark;

    fn mark(&mut self) -> Self::Mark;

    fn reset(&mut self, mark: Self::Mark);

    fn kind_at(&mut self, n: usize) -> Option<Self::Kind>;
}

/// A reader whose lexer has a second mode, in which a slash starts a regex as in JavaScript.
pub trait Steered: Reader {
    /// Takes the current token in that mode.
    fn relex_operand(&mut self);
}

/// A parser calls all of these, and a habit makes some of them do something.
pub trait Habit<R: Reader> {
    type Mark;

    #[inline(always)]
    fn kind_at(_: &mut R, _n: usize) -> Option<R::Kind> {
        None
    }

    #[inline(always)]
    fn mark(_: &mut R) -> Option<Self::Mark> {
        None
    }

    #[inline(always)]
    fn reset(_: &mut R, _: Self::Mark) {}

    #[inline(always)]
    fn before_operand(_: &mut R) {}
}

pub struct Plain;

impl<R: Reader> Habit<R> for Plain {
    type Mark = Infallible;
}

pub struct Looking;

impl<R: Returning> Habit<R> for Looking {
    type Mark = Infallible;

    #[inline(always)]
    fn kind_at(tokens: &mut R, n: usize) -> Option<R::Kind> {
        tokens.kind_at(n)
    }
}

pub struct Marking;

impl<R: Returning> Habit<R> for Marking {
    type Mark = R::Mark;

    #[inline(always)]
    fn mark(tokens: &mut R) -> Option<R::Mark> {
        Some(tokens.mark())
    }

    #[inline(always)]
    fn reset(tokens: &mut R, mark: R::Mark) {
        tokens.reset(mark);
    }
}

pub struct Relexing;

impl<R: Steered> Habit<R> for Relexing {
    type Mark = Infallible;

    #[inline(always)]
    fn before_operand(tokens: &mut R) {
        tokens.relex_operand();
    }
}

macro_rules! by_cloning {
    () => {
        type Mark = Self;

        #[inline]
        fn mark(&mut self) -> Self {
            self.clone()
        }

        #[inline]
        fn reset(&mut self, mark: Self) {
            *self = mark;
        }

        #[inline]
        fn kind_at(&mut self, n: usize) -> Option<Self::Kind> {
            let mut ahead = self.clone();
            (0..n).for_each(|_| ahead.bump());
            ahead.kind()
        }
    };
}

impl<L: Pulled + Clone> Returning for InField<L> {
    by_cloning!();
}

impl<I: Iterator> Returning for Peekable<I>
where
    Self: Reader + Clone,
{
    by_cloning!();
}
