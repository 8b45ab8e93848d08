//! The methods of `Cursor` by which a parser tests the kind or the text of an item: `kind`, `at`, `eat` and
//! their kin. They need `#[lexer(kind = Kind)]`.

use core::ops::Range;

use super::expected_set::{Expectation, KIND_BITS};
use crate::action::Rules;
use crate::cursor::{Cursor, TapeEntry};
use crate::error::Error;
use crate::lexicon::{HasKind, Lexicon, Scanner, kind_of_error, only_rule_of, plain_kind};
use crate::table::RuleId;

// The bounds are on single methods, so that a lexer without kinds is told the fix.
impl<'s, T: Lexicon<'s>, S> Cursor<'s, T, S> {
    /// The kind of the current token; nothing at the end, and for an error item whose rule names no
    /// variant.
    ///
    /// No payload is made, so one that would fail to parse goes unnoticed until `next` takes it.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[lexer(kind = Kind)]
    ///     enum Token { Name = re("[a-z]+"), Comma = ',', Dot = '.' }
    /// }
    /// assert_eq!(Token::lexer("a,").cursor().kind(), Some(Kind::Name));
    /// assert_eq!(Token::lexer("?").cursor().kind(), None);
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn kind(&self) -> Option<T::Kind>
    where
        T: HasKind<'s>,
    {
        kind_of::<T>(
            self.current.rule,
            #[inline(always)]
            || self.stored(),
        )
    }

    /// The [`kind`](Self::kind) of the item `n` further on. The actions up to there run now.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[lexer(kind = Kind)]
    ///     enum Token { Name = re("[a-z]+"), Comma = ',', Dot = '.' }
    /// }
    /// let mut cursor = Token::lexer("a,").cursor();
    /// assert_eq!([1, 2].map(|n| cursor.kind_at(n)), [Some(Kind::Comma), None]);
    /// ```
    #[inline]
    pub fn kind_at(&mut self, n: usize) -> Option<T::Kind>
    where
        T: HasKind<'s> + Rules<'s, S>,
    {
        if n == 0 {
            return self.kind();
        } else if let Some(entry) = self.tape.plain_ahead(n) {
            return plain_kind::<T>(entry.rule);
        }
        let TapeEntry { rule, .. } = self.look_ahead(n)?;
        kind_of::<T>(rule, || self.tape.made(self.tape.place + n))
    }

    /// Whether the current token is of this kind. An error at this item then lists the kind as expected.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[lexer(kind = Kind)]
    ///     enum Token { Name = re("[a-z]+"), Comma = ',', Dot = '.' }
    /// }
    /// let mut cursor = Token::lexer("a").cursor();
    /// assert!(!cursor.at(Kind::Comma));
    /// assert_eq!(cursor.unexpected().to_string(), "expected `,`, found Name");
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(&mut self, kind: T::Kind) -> bool
    where
        T: HasKind<'s>,
    {
        let fits = self.is(kind);
        self.expected_set.add::<T>(kind);
        fits
    }

    /// Moves on if the current token is of this kind, and returns whether it was.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[lexer(kind = Kind)]
    ///     enum Token { Name = re("[a-z]+"), Comma = ',', Dot = '.' }
    /// }
    /// let mut cursor = Token::lexer("a.").cursor();
    /// assert!(cursor.eat(Kind::Name) && !cursor.eat(Kind::Comma) && cursor.eat(Kind::Dot));
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn eat(&mut self, kind: T::Kind) -> bool
    where
        T: HasKind<'s> + Rules<'s, S>,
    {
        let fits = self.is(kind);
        if fits {
            self.bump();
        } else {
            self.expected_set.add::<T>(kind);
        }
        fits
    }

    /// Whether the current token is of one of these kinds. A constant list costs a test of one bit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at_any(&mut self, kinds: &[T::Kind]) -> bool
    where
        T: HasKind<'s>,
    {
        match bits_of::<T>(kinds) {
            Some(bits) => self.expected_set.set_all(bits),
            None => kinds.iter().for_each(|&kind| self.expected_set.add::<T>(kind)),
        }
        self.is_any(kinds)
    }

    /// Whether the current token has this text, which is a string or bytes: a soft keyword. Its kind
    /// does not matter.
    #[inline]
    pub fn at_text(&mut self, text: impl AsRef<[u8]>) -> bool
    where
        T: HasKind<'s>,
    {
        self.expected_set.add_entry(Expectation::Text, text.as_ref());
        self.has_text(text.as_ref())
    }

    /// Moves on if the current token has this text, and returns whether it had.
    #[inline]
    pub fn eat_text(&mut self, text: impl AsRef<[u8]>) -> bool
    where
        T: HasKind<'s> + Rules<'s, S>,
    {
        let fits = self.has_text(text.as_ref());
        if fits {
            self.bump();
        } else {
            self.expected_set.add_entry(Expectation::Text, text.as_ref());
        }
        fits
    }

    /// Moves on to a token of one of these kinds, or to the end, over error items too. It returns
    /// the span from the first item passed to the last, or an empty one where the cursor stands.
    /// Errors do not list these kinds as expected.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[lexer(kind = Kind)]
    ///     enum Token { Name = re("[a-z]+"), Comma = ',', Dot = '.' }
    /// }
    /// let mut cursor = Token::lexer("a?b.c").cursor();
    /// assert_eq!(cursor.skip_until(&[Kind::Dot]), 0..3);
    /// ```
    #[inline]
    pub fn skip_until(&mut self, kinds: &[T::Kind]) -> Range<usize>
    where
        T: HasKind<'s> + Rules<'s, S>,
    {
        let mut passed = self.current.start..self.current.start;
        while !self.is_any(kinds) && !self.is_at_end() {
            passed.end = self.current.end;
            self.bump();
        }
        passed
    }

    #[inline(always)]
    fn has_text(&self, text: &[u8]) -> bool
    where
        T: HasKind<'s>,
    {
        self.source.as_ref().get(self.span()) == Some(text) && self.kind().is_some()
    }

    #[inline(always)]
    fn is_any(&self, kinds: &[T::Kind]) -> bool
    where
        T: HasKind<'s>,
    {
        let Some(own) = self.kind() else { return false };
        match (bits_of::<T>(kinds), T::index_of(own)) {
            (Some(bits), index) => index < KIND_BITS && (bits >> index) & 1 != 0,
            (None, _) => kinds.contains(&own),
        }
    }

    #[inline(always)]
    pub(in crate::cursor) fn is(&self, kind: T::Kind) -> bool
    where
        T: HasKind<'s>,
    {
        match only_rule_of::<T>(kind) {
            Some(rule) => self.current.rule == rule,
            None => matches!(self.kind(), Some(own) if own == kind),
        }
    }
}

/// The expected set's bits for `kinds`, if they all have one. The compiler works this out for a constant list.
#[inline(always)]
fn bits_of<'s, T: HasKind<'s>>(kinds: &[T::Kind]) -> Option<u128> {
    let (mut bits, mut have_bits) = (0, true);
    for &kind in kinds {
        have_bits &= T::index_of(kind) < KIND_BITS;
        bits |= 1 << (T::index_of(kind) % 128);
    }
    have_bits.then_some(bits)
}

/// The kind of a tape entry with this `rule`. `made` gives the entry's `MadeItem`, and is called only if it has
/// one.
#[inline(always)]
pub(in crate::cursor) fn kind_of<'a, 's, T: HasKind<'s> + 'a>(
    rule: usize,
    made: impl FnOnce() -> Option<Result<&'a T, &'a Error<T::Error>>>,
) -> Option<T::Kind>
where
    T::Error: 'a,
{
    if rule < T::Scanner::ITEMS_END as usize {
        return plain_kind::<T>(rule);
    } else if T::Scanner::HAS_EFFECTS {
        if rule == RuleId::KEPT_ITEM.0 as usize
            || T::Scanner::MAY_EMIT && rule == RuleId::EMITTED.0 as usize
        {
            match made() {
                Some(Ok(token)) => return Some(token.kind()),
                Some(Err(error)) => return kind_of_error::<T>(error),
                None => {}
            }
        } else if let Some(&kind) = T::KINDS_BY_RULE.get(rule) {
            return kind;
        }
    }
    if rule == RuleId::END.0 as usize { None } else { T::CATCH_ALL_KIND }
}
