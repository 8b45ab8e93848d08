//! What a parser asks about kinds.

use core::ops::Range;

use super::unexpected::Seen;
use super::{Cursor, Tape, Unexpected};
use crate::action::Rules;
use crate::lexicon::{HasKind, Lexicon, Scanner, only_rule_of, plain_kind};
use crate::table::RuleId;

// The bounds are on single methods, so that a lexer without kinds is told the fix.
impl<'s, T: Lexicon<'s>, S> Cursor<'s, T, S> {
    /// The kind of the current token; nothing for an error item, and at the end.
    ///
    /// No payload is made, so one that would fail to parse goes unnoticed until `next` takes it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn kind(&self) -> Option<T::Kind>
    where
        T: HasKind<'s>,
    {
        kind_of::<T>(self.current.rule, &self.tape, self.tape.place)
    }

    /// The [`kind`](Self::kind) of the item `n` further on. The actions up to there run now.
    #[inline]
    pub fn kind_at(&mut self, n: usize) -> Option<T::Kind>
    where
        T: HasKind<'s> + Rules<'s, S>,
    {
        if n == 0 {
            return self.kind();
        } else if let Some(spot) = self.tape.plain_ahead(n) {
            return plain_kind::<T>(spot.rule);
        }
        kind_of::<T>(self.look_ahead(n)?.0.into(), &self.tape, self.tape.place + n)
    }

    /// Whether the current token is of this kind.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(&mut self, kind: T::Kind) -> bool
    where
        T: HasKind<'s>,
    {
        let fits = self.is(kind);
        self.asked.add::<T>(kind);
        fits
    }

    /// Moves on if the current token is of this kind, and returns whether it was.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn eat(&mut self, kind: T::Kind) -> bool
    where
        T: HasKind<'s> + Rules<'s, S>,
    {
        let fits = self.is(kind);
        if fits {
            self.bump();
        } else {
            self.asked.add::<T>(kind);
        }
        fits
    }

    /// Moves on if the current token is of this kind, and returns its span.
    ///
    /// # Errors
    ///
    /// If it is not, the cursor stays, and the error is [`unexpected`](Self::unexpected).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect(&mut self, kind: T::Kind) -> Result<Range<usize>, Unexpected<T::Kind, T::Error>>
    where
        T: HasKind<'s> + Rules<'s, S>,
        T::Error: Clone,
    {
        let (start, end) = (self.current.start, self.current.end);
        if self.eat(kind) { Ok(start..end) } else { Err(self.unexpected()) }
    }

    /// An error for the current item. It names the kinds that [`at`](Self::at), [`eat`](Self::eat)
    /// and [`expect`](Self::expect) have asked for since the cursor last moved.
    #[cold]
    #[inline(never)]
    pub fn unexpected(&self) -> Unexpected<T::Kind, T::Error>
    where
        T: HasKind<'s>,
        T::Error: Clone,
    {
        let seen = match (self.kind(), self.current.rule(), self.made()) {
            (Some(kind), ..) => Seen::Token(kind),
            (_, RuleId::END, _) => Seen::End,
            (_, RuleId::STORED, Some(Err(error))) => Seen::Error((**error).clone()),
            (_, rule, _) => match self.window().plain(rule, self.span()) {
                Ok(token) => Seen::Token(token.kind()),
                Err(error) => Seen::Error(error),
            },
        };
        Unexpected::new(self.span(), self.asked.kinds::<T>(), seen, T::Scanner::TABLES.line_ends)
    }

    #[inline(always)]
    fn is(&self, kind: T::Kind) -> bool
    where
        T: HasKind<'s>,
    {
        match only_rule_of::<T>(kind) {
            Some(rule) => self.current.rule == rule,
            None => matches!(self.kind(), Some(own) if own == kind),
        }
    }
}

#[inline(always)]
fn kind_of<'s, T: HasKind<'s>>(rule: usize, tape: &Tape<'s, T>, place: usize) -> Option<T::Kind> {
    if rule < T::Scanner::ITEMS_END as usize {
        return plain_kind::<T>(rule);
    } else if T::Scanner::HAS_EFFECTS {
        if rule == RuleId::STORED.0 as usize {
            if let Some(Ok(token)) = tape.made(place) {
                return Some(token.kind());
            }
        } else if let Some(&kind) = T::KINDS_BY_RULE.get(rule) {
            return kind;
        }
    }
    if rule == RuleId::END.0 as usize { None } else { T::CATCH_ALL_KIND }
}
