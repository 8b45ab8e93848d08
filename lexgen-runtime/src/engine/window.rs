//! `Window`: the input at hand, and the making of items from its matches. `Lexer`, `Cursor`, `Tokens` and
//! `Stream` make their items through it.

use core::ops::Range;

use super::{Item, RawItem};
use crate::error::{Error, ErrorKind};
use crate::lexicon::{Lexicon, Scanner};
use crate::payload::Lexeme;
use crate::table::{Match, RuleId};

/// The whole input of a lexer on a slice, or the buffered part of a stream. Spans count in the whole input.
pub(crate) struct Window<'s, T: Lexicon<'s>> {
    pub source: &'s T::Source,
    /// The offset of `source` in the whole input.
    pub base: usize,
}

/// In place of an error, these methods give the catch-all variant if the lexer has one.
impl<'s, T: Lexicon<'s>> Window<'s, T> {
    #[inline(always)]
    pub fn item(&self, step: RawItem<'s, T>, span: Range<usize>) -> Item<'s, T> {
        match step {
            RawItem::Plain(rule) => self.plain(rule, span),
            RawItem::Token(token) => Ok(token),
            RawItem::Failed(error) => T::catch_all(self.lexeme(&span)).ok_or(error),
        }
    }

    /// The token, if the rule is one of those whose tokens are worth making inline.
    #[inline(always)]
    pub fn cheap(&self, Match { rule, start, end }: Match) -> Option<T> {
        if rule.0 < T::Scanner::CHEAP_END {
            T::cheap(rule, self.lexeme(&(start..end)))
        } else {
            None
        }
    }

    /// The item of a rule without an action, or of input that no rule matches.
    #[inline(always)]
    pub fn plain(&self, rule: RuleId, span: Range<usize>) -> Item<'s, T> {
        match T::build(rule, self.lexeme(&span)) {
            Ok(token) => Ok(token),
            Err(kind) => self.failure(kind, rule, span),
        }
    }

    #[inline(always)]
    pub fn unmatched(&self, Match { rule, start, end }: Match) -> Item<'s, T> {
        self.failure(ErrorKind::NoMatch, rule, start..end)
    }

    #[inline(always)]
    fn failure(&self, kind: ErrorKind<T::Error>, rule: RuleId, span: Range<usize>) -> Item<'s, T> {
        match T::catch_all(self.lexeme(&span)) {
            Some(token) => Ok(token),
            None => Err(Error::new(kind, span, T::Scanner::TABLES, rule)),
        }
    }

    #[inline(always)]
    pub fn lexeme(&self, span: &Range<usize>) -> Lexeme<'s, T::Source> {
        Lexeme::new(self.source, span.start - self.base..span.end - self.base)
    }
}
