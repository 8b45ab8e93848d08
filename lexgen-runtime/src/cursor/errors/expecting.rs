//! The methods of `Cursor` that give a parser an `Unexpected`: `expect`, `unexpected` and their kin.

use alloc::vec::Vec;
use core::ops::Range;

use super::unexpected::Seen;
use crate::action::Rules;
use crate::cursor::asking::expected_set::{END, Expectation, Expectations, PAYLOAD};
use crate::cursor::asking::kinds::kind_of;
use crate::cursor::{Cursor, TapeEntry, Unexpected};
use crate::engine::RawItem;
use crate::error::Error;
use crate::lexicon::{HasKind, Lexicon, Scanner};
use crate::table::RuleId;

type Parsed<'s, T, V> = Result<V, Unexpected<<T as HasKind<'s>>::Kind, <T as Lexicon<'s>>::Error>>;

/// A borrowed `MadeItem`, if the item has one.
type StoredItem<'a, 's, T> = Option<Result<&'a T, &'a Error<<T as Lexicon<'s>>::Error>>>;

// The bounds are on single methods, so that a lexer without kinds is told the fix.
impl<'s, T: Lexicon<'s>, S> Cursor<'s, T, S> {
    /// Moves on if the current token is of this kind, and returns its span.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[lexer(kind = Kind)]
    ///     enum Token { Name = re("[a-z]+"), Comma = ',', Dot = '.' }
    /// }
    /// let mut cursor = Token::lexer("ab.").cursor();
    /// assert_eq!(cursor.expect(Kind::Name), Ok(0..2));
    /// assert_eq!(cursor.expect(Kind::Comma).unwrap_err().to_string(), "expected `,`, found `.`");
    /// ```
    ///
    /// # Errors
    ///
    /// If the kind is another, the cursor stays, and the error is [`unexpected`](Self::unexpected).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect(&mut self, kind: T::Kind) -> Result<Range<usize>, Unexpected<T::Kind, T::Error>>
    where
        T: HasKind<'s> + Rules<'s, S>,
        T::Error: Clone,
    {
        let (start, end) = (self.current.start, self.current.end);
        if self.eat(kind) { Ok(start..end) } else { Err(self.unexpected()) }
    }

    /// Moves on if the current token is of this kind, and returns it with its span.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[lexer(kind = Kind)]
    ///     enum Token { skip ' ', Int(u8) = re("[0-9]+") }
    /// }
    /// let mut cursor = Token::lexer("7 999").cursor();
    /// assert!(matches!(cursor.expect_token(Kind::Int), Ok((Token::Int(7), _))));
    /// assert!(cursor.expect_token(Kind::Int).is_err() && cursor.slice() == "999");
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`expect`](Self::expect). If the payload cannot be made, the cursor stays too, and
    /// the error carries the lexer's.
    #[inline]
    #[allow(clippy::type_complexity, reason = "an alias would hide the types from users")]
    pub fn expect_token(
        &mut self,
        kind: T::Kind,
    ) -> Result<(T, Range<usize>), Unexpected<T::Kind, T::Error>>
    where
        T: HasKind<'s> + Rules<'s, S>,
        T::Error: Clone,
    {
        let (span, rule) = (self.span(), self.current.rule());
        let token = if !self.is(kind) {
            self.expected_set.add::<T>(kind);
            return Err(self.unexpected());
        } else if T::Scanner::TABLES.rule(rule).is_some() {
            // `next` would give the catch-all in place of a payload that fails.
            T::build(rule, self.window().lexeme(&span)).ok()
        } else if self.error().is_none() {
            self.take_newest().or_else(|| self.take_token(&mut None))
        } else {
            None
        };
        let Some(token) = token else { return self.refuse_payload(kind) };
        self.move_on();
        Ok((token, span))
    }

    /// The error for a token of the right kind whose payload cannot be made. The token is what the parser
    /// wanted, so no failed attempt has a better error.
    #[cold]
    #[inline(never)]
    fn refuse_payload<V>(&mut self, kind: T::Kind) -> Parsed<'s, T, V>
    where
        T: HasKind<'s>,
        T::Error: Clone,
    {
        self.expected_set.add::<T>(kind);
        self.expected_set.set(PAYLOAD);
        Err(self.unexpected_here())
    }

    /// Checks that the items have run out, and that no error among them has gone unseen.
    ///
    /// # Errors
    ///
    /// The first lexing error that the cursor has moved over without the parser being shown it, by `next`,
    /// [`error`](Self::error) or an [`Unexpected`] at that item. At the end, it is given only once. Else
    /// [`unexpected`](Self::unexpected), with "the end of the input" among what was expected.
    #[inline]
    pub fn expect_end(&mut self) -> Result<(), Unexpected<T::Kind, T::Error>>
    where
        T: HasKind<'s>,
        T::Error: Clone,
    {
        if self.passed_error.is_some() {
            return self.refuse_passed_error();
        } else if self.is_at_end() {
            return Ok(());
        }
        self.expected_set.set(END);
        Err(self.unexpected())
    }

    #[cold]
    #[inline(never)]
    fn refuse_passed_error(&mut self) -> Parsed<'s, T, ()>
    where
        T: HasKind<'s>,
        T::Error: Clone,
    {
        let Some(passed) = self.passed_error.take() else { return Ok(()) };
        let (entry, stored) = (passed.entry, passed.stored.as_ref().map(Err));
        let (kind, error) = (kind_of::<T>(entry.rule, || stored), self.fault_of(entry, stored));
        self.passed_error = Some(passed).filter(|_| !self.is_at_end());
        let seen = Seen { span: entry.start..entry.end, last_end: None, kind, error };
        Err(Unexpected::new(Vec::new(), core::iter::empty(), seen, T::Scanner::TABLES.lines))
    }

    /// [`unexpected`](Self::unexpected), with a label such as "an expression" among what was expected.
    #[cold]
    pub fn expected(&mut self, label: impl AsRef<str>) -> Unexpected<T::Kind, T::Error>
    where
        T: HasKind<'s>,
        T::Error: Clone,
    {
        self.expected_set.add_entry(Expectation::Label, label.as_ref().as_bytes());
        self.unexpected()
    }

    /// An error for the current item. It lists what was expected since the cursor last moved. If a
    /// failed [`attempt`](Self::attempt) got further, it is the error of that place instead.
    #[cold]
    #[inline(never)]
    pub fn unexpected(&self) -> Unexpected<T::Kind, T::Error>
    where
        T: HasKind<'s>,
        T::Error: Clone,
    {
        let Some(failure) = self.failure().filter(|it| it.progress > self.progress()) else {
            return self.unexpected_here();
        };
        let stored = match &failure.stored {
            Some(RawItem::Token(token)) => Some(Ok(token)),
            Some(RawItem::Failed(error)) => Some(Err(error)),
            Some(RawItem::Plain(_)) | None => None,
        };
        self.unexpected_at(failure.entry, failure.previous_end, stored, &failure.expectations)
    }

    /// Gives [`unexpected`](Self::unexpected), and forgets what was expected and where attempts have
    /// failed. So a parser that goes on after an error does not list the same things in the next.
    #[cold]
    pub fn take_unexpected(&mut self) -> Unexpected<T::Kind, T::Error>
    where
        T: HasKind<'s>,
        T::Error: Clone,
    {
        let unexpected = self.unexpected();
        self.expected_set.clear();
        self.forget_failure(false);
        unexpected
    }

    /// The error that `next` would give for the current item, if any. It makes the payload to find out.
    #[inline]
    pub fn error(&self) -> Option<Error<T::Error>>
    where
        T::Error: Clone,
    {
        let error = self.fault_of(self.current, self.stored())?;
        self.is_error_shown.set(T::KEEPS_PASSED_ERRORS);
        self.window().item(RawItem::Failed(error), self.span()).err()
    }

    fn unexpected_here(&self) -> Unexpected<T::Kind, T::Error>
    where
        T: HasKind<'s>,
        T::Error: Clone,
    {
        let failure = self.failure().filter(|it| it.progress == self.progress());
        let mut expectations = failure.map(|it| it.expectations.clone()).unwrap_or_default();
        self.expected_set.add_to(&mut expectations);
        self.note_shown();
        self.unexpected_at(self.current, self.previous_end, self.stored(), &expectations)
    }

    fn unexpected_at(
        &self,
        entry: TapeEntry,
        previous_end: usize,
        stored: StoredItem<'_, 's, T>,
        expectations: &Expectations,
    ) -> Unexpected<T::Kind, T::Error>
    where
        T: HasKind<'s>,
        T::Error: Clone,
    {
        let (kind, tables) = (kind_of::<T>(entry.rule, || stored), T::Scanner::TABLES);
        // Only a payload that was wanted is made, and no error is shown that a catch-all replaces.
        let is_faulty = match tables.rule(entry.rule()) {
            Some(rule) => kind.is_none() || rule.has_kind || expectations.has(PAYLOAD),
            None => T::CATCH_ALL_KIND.is_none(),
        };
        let error = if is_faulty { self.fault_of(entry, stored) } else { None };
        let kinds = expectations.kinds::<T>();
        // The item of an `eof` rule stands for the end too.
        let last_end = (entry.start >= self.source.as_ref().len()).then_some(previous_end);
        let seen = Seen { span: entry.start..entry.end, last_end, kind, error };
        Unexpected::new(kinds, expectations.labels(), seen, tables.lines)
    }

    /// What is wrong with an item, before a catch-all takes its place.
    #[inline]
    fn fault_of(&self, entry: TapeEntry, stored: StoredItem<'_, 's, T>) -> Option<Error<T::Error>>
    where
        T::Error: Clone,
    {
        let (rule, span) = (entry.rule(), entry.start..entry.end);
        if rule.0 < T::Scanner::CHEAP_END || rule == RuleId::END {
            None
        } else if entry.is_stored() {
            stored?.err().cloned()
        } else {
            let kind = T::build(rule, self.window().lexeme(&span)).err()?;
            Some(Error::new(kind, span, T::Scanner::TABLES, rule))
        }
    }
}
