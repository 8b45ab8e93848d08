//! `Cursor`: a place among the items of a slice, for users' parsers. `Lexer::cursor` makes one.
//!
//! A parser asks about each token several times and needs the payload of few. So the cursor holds only a rule
//! and two offsets, and makes an item when it is taken. The items that follow are on its *tape*.
//!
//! `tape` defines the tape and its terms, and `advance` moves along it. `asking` has the questions about kinds
//! and trivia, `errors` the parser's errors, and `steering` the marks and the changes of mode.

mod advance;
mod asking;
mod errors;
mod steering;
mod tape;

use alloc::boxed::Box;
use core::cell::Cell;
use core::fmt;
use core::iter::FusedIterator;
use core::mem::ManuallyDrop;
use core::ops::Range;

use asking::expected_set::ExpectedSet;
use errors::passed_errors::PassedError;
pub use errors::unexpected::Unexpected;
use steering::cuts::Marks;
pub use steering::marks::Mark;
use tape::{Tape, TapeEntry};

use crate::action::Rules;
use crate::engine::{EngineOf, RawItem, Window, next_past_trivia};
use crate::error::Error;
use crate::feed::{Feed, suits_lanes};
use crate::lexer::{Lexer, Peeked};
use crate::lexicon::{Lexicon, Scanner};
use crate::position::{Position, Tracker};
use crate::source::Sealed;
use crate::table::{Match, RuleId, Trail};

/// What a parser reads tokens from, made by [`Lexer::cursor`]. It stands on one item.
///
/// Its methods are about that *current* item, which `next` will return. Those of a [`Lexer`] are about
/// the last one that it has returned.
///
/// The methods about kinds need `#[lexer(kind = Kind)]`. `S` is the type in `#[lexer(state = S)]`.
///
/// ```
/// lexgen::lexer! {
///     #[lexer(kind = Kind)]
///     enum Token { skip ' ', Name = re("[a-z]+"), Equals = '=', Semicolon = ';' }
/// }
/// let mut cursor = Token::lexer("x y").cursor();
/// assert_eq!(cursor.expect(Kind::Name)?, 0..1);
/// assert!(!cursor.eat(Kind::Semicolon));
/// let error = cursor.expect(Kind::Equals).unwrap_err();
/// assert_eq!(error.to_string(), "expected `=` or `;`, found Name");
/// # Ok::<(), lexgen::Unexpected<Kind>>(())
/// ```
pub struct Cursor<'s, T: Lexicon<'s>, S = ()> {
    source: &'s T::Source,
    current: TapeEntry,
    previous_end: usize,
    expected_set: ExpectedSet,
    tape: Tape<'s, T>,
    /// The source of guesses from the lanes. It is allocated at its first use, so a short input never has one.
    guesser: Option<Box<advance::refill::Guesser>>,
    /// The feed leaves the matches before this offset to the scanner. The offset is never past the input's end.
    turn_ends: usize,
    /// What the scanner may lex without further checks: the input up to `turn_ends`. It is empty if the tape
    /// has entries after the current item, or if the scanner may not be asked.
    shown: &'s [u8],
    /// The engine stands after the last settled item, which may be ahead of the current one.
    engine: EngineOf<'s, T, S>,
    trail: Trail,
    /// Allocated at the first mark.
    marks: Option<Box<Marks<'s, T>>>,
    passed_error: Option<Box<PassedError<T::Error>>>,
    /// The current item is an error, and the parser has been shown it.
    is_error_shown: Cell<bool>,
    steps_until_sweep: usize,
    positions: Tracker,
}

impl<'s, T: Rules<'s, S>, S> Lexer<'s, T, S> {
    /// A cursor on the next item, whose action runs now.
    ///
    /// ```
    /// lexgen::lexer! { enum Token { skip ' ', Name = re("[a-z]+") } }
    ///
    /// assert_eq!(Token::lexer(" one two").cursor().slice(), "one");
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn cursor(self) -> Cursor<'s, T, S> {
        // With `ManuallyDrop` no call gets the lexer, not even one to drop it in a panic. So a new lexer is never
        // written to memory.
        let lexer = ManuallyDrop::new(self);
        let (from, mode) = (lexer.span().end, lexer.engine.mode());
        let shown = if lexer.peeked.is_peeked { &[] } else { lexer.scanned };
        let mut found = next_past_trivia::<T::Scanner>(shown, from, mode);
        let mut lexer = ManuallyDrop::into_inner(lexer);
        if !lexer.peeked.is_peeked && lexer.ends_at(found.start) {
            found = Match::empty(RuleId::END, found.start);
        }
        // With its first item at hand, the cursor is made in its place and never copied.
        if found.rule.0 < T::Scanner::ITEMS_END || found.rule == RuleId::END {
            return lexer.cursor_at(TapeEntry::of(found));
        }
        let peeked = core::mem::replace(&mut lexer.peeked, Peeked::new());
        lexer
            .cursor_at(TapeEntry::of(Match::empty(RuleId::UNDECIDED, from)))
            .started(peeked, found.start)
    }

    #[inline(always)]
    fn cursor_at(self, current: TapeEntry) -> Cursor<'s, T, S> {
        let (source, previous_end) = (self.source(), self.span().end);
        let Lexer { engine, positions, .. } = self;
        let is_short = source.as_ref().len() - current.end < Feed::MIN_BYTES;
        let shown = if is_short || !suits_lanes::<T::Scanner>() { source.as_ref() } else { &[] };
        Cursor {
            source,
            current,
            previous_end,
            expected_set: ExpectedSet::new(),
            tape: Tape::new(),
            guesser: None,
            turn_ends: shown.len(),
            shown,
            engine,
            trail: Trail::default(),
            marks: None,
            passed_error: None,
            is_error_shown: Cell::new(false),
            steps_until_sweep: steering::cuts::MIN_STEPS,
            positions,
        }
    }
}

impl<'s, T: Lexicon<'s>, S> Cursor<'s, T, S> {
    /// The byte range of the current item. When the items have run out, it is empty and lies at the end of the
    /// input. [`Lexer::span`] is that of the last item instead.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.current.start..self.current.end
    }

    /// The input of the current item.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source.part(self.span())
    }

    /// The [`span`](Self::span) of the item `n` further on. The actions up to there run now. Past
    /// the last item, the span is empty and lies at the end of the input.
    #[inline]
    pub fn span_at(&mut self, n: usize) -> Range<usize>
    where
        T: Rules<'s, S>,
    {
        let len = self.source.as_ref().len();
        let near = if n == 0 { Some(&self.current) } else { self.tape.plain_ahead(n) };
        near.copied()
            .or_else(|| self.look_ahead(n))
            .map_or(len..len, |entry| entry.start..entry.end)
    }

    /// The input at [`span_at`](Self::span_at).
    #[inline]
    pub fn slice_at(&mut self, n: usize) -> &'s T::Source
    where
        T: Rules<'s, S>,
    {
        self.source.part(self.span_at(n))
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// Whether the items have run out.
    #[inline(always)]
    pub fn is_at_end(&self) -> bool {
        self.current.rule().0 == RuleId::END.0
    }

    /// Where the previous item ended. At the first item this is 0, or the end of a byte order mark that is
    /// skipped.
    #[inline(always)]
    pub fn previous_end(&self) -> usize {
        self.previous_end
    }

    /// Whether a line ends between the item before and this one. It reads the bytes between them.
    #[inline]
    pub fn follows_line_end(&self) -> bool {
        let (bytes, line_ends) = (self.source.as_ref(), T::Scanner::TABLES.lines.ends);
        (self.previous_end..self.current.start).any(|index| line_ends.len_at(bytes, index) > 0)
    }

    /// The line and column where the current item starts.
    #[inline]
    pub fn line_column(&self) -> Position {
        self.positions.locate(self.source, self.current.start, T::Scanner::TABLES.lines)
    }

    /// The mode that the current item was lexed in, which [`push`](Self::push) and its kin act on. The
    /// item's own `->` shows only at the next item, while [`Lexer::mode`] is the mode after its last item.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     enum Token { Quote = '"' -> push(Text), mode Text { Char = any } }
    /// }
    /// let mut cursor = Token::lexer("\"a").cursor();
    /// assert_eq!(cursor.mode(), TokenMode::Main);
    /// cursor.bump();
    /// assert_eq!(cursor.mode(), TokenMode::Text);
    /// ```
    ///
    /// [`relex`](Self::relex) and looking ahead do not change it. For an emitted token, and for an item
    /// that the lexer had peeked at before there was a cursor, it is the mode after the match.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::mode(self.mode_before_item())
    }

    /// The user's state.
    #[inline]
    pub fn state(&self) -> &S {
        &self.engine.state
    }

    /// The user's state, to change. The action of the current item has already run.
    #[inline]
    pub fn state_mut(&mut self) -> &mut S {
        &mut self.engine.state
    }

    /// The user's state, by value.
    pub fn into_state(self) -> S {
        self.engine.state
    }

    /// The `MadeItem` of the current item. The answer means something only if `self.current.is_stored()`.
    #[inline(always)]
    fn stored(&self) -> Option<Result<&T, &Error<T::Error>>> {
        self.tape.made(self.tape.place)
    }

    #[inline(always)]
    fn window(&self) -> Window<'s, T> {
        Window { source: self.source, base: 0 }
    }

    /// Makes or takes the current token, when it is not a cheap one. An error is put in `failure`: if a call
    /// could write a whole item, the usual path could not keep its own item in registers.
    #[inline(never)]
    fn take_token(&mut self, failure: &mut Option<Error<T::Error>>) -> Option<T> {
        let step = match self.current.rule() {
            RuleId::END => return None,
            RuleId::KEPT_ITEM | RuleId::EMITTED if self.is_marked() => self.copy_made(0)?,
            RuleId::KEPT_ITEM | RuleId::EMITTED => {
                self.tape.take_made()?.map_or_else(|error| RawItem::Failed(*error), RawItem::Token)
            }
            rule => RawItem::Plain(rule),
        };
        self.window().item(step, self.span()).map_err(|error| *failure = Some(error)).ok()
    }

    /// A copy of the item `n` after the current one, if that item is stored. It needs the `Copier`, so it gives
    /// `None` until there has been a mark.
    fn copy_made(&self, n: usize) -> Option<RawItem<'s, T>> {
        let place = self.tape.place + n;
        let entry = if n == 0 { &self.current } else { self.tape.entries.get(place - 1)? };
        let item = self.tape.made(place).filter(|_| entry.is_stored())?;
        self.marks.as_ref()?.copier.item(item, &self.window(), entry.start..entry.end)
    }

    /// Moves the current token out of the tape, if it is stored there and nothing can come back to it.
    #[inline(always)]
    fn take_newest(&mut self) -> Option<T> {
        let is_stored = T::Scanner::HAS_EFFECTS && self.current.is_stored();
        if is_stored && !self.tape.keeps_items && matches!(self.tape.newest, Some(Ok(_))) {
            return self.tape.newest.take()?.ok();
        }
        None
    }
}

impl<'s, T: Rules<'s, S>, S> Iterator for Cursor<'s, T, S> {
    type Item = (Result<T, Error<T::Error>>, Range<usize>);

    /// The current item, with its payload. The cursor then moves on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let (rule, start, end) = (self.current.rule(), self.current.start, self.current.end);
        let token = if let Some(token) = self.window().cheap(Match { rule, start, end }) {
            token
        } else if let Some(token) = self.take_newest() {
            token
        } else {
            let mut failure = None;
            let Some(token) = self.take_token(&mut failure) else {
                let error = failure?;
                self.move_over_error();
                return Some((Err(error), start..end));
            };
            token
        };
        self.move_on();
        Some((Ok(token), start..end))
    }
}

impl<'s, T: Rules<'s, S>, S> FusedIterator for Cursor<'s, T, S> {}

impl<'s, T: Lexicon<'s>, S: fmt::Debug> fmt::Debug for Cursor<'s, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor")
            .field("span", &self.span())
            .field("state", self.state())
            .finish_non_exhaustive()
    }
}
