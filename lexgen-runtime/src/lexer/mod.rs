//! `Lexer`, the iterator that lexes a slice one item at a time.
//!
//! Users get one from `Token::lexer`. A `Cursor` is made from one, and `tokens` drives one for `tokenize`. This
//! file has the type and most of its API, and `step.rs` finds the items.

mod peeked;
mod spanned;
mod steering;
mod step;

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

pub(crate) use peeked::Peeked;
pub use spanned::Spanned;

use crate::action::Rules;
use crate::engine::{EngineOf, ModeState};
use crate::error::{Error, ErrorKind};
use crate::feed_reader::FeedReader;
use crate::lexicon::{Lexicon, Scanner};
use crate::modes::{Frame, Modes};
use crate::position::{Position, Tracker};
use crate::source::Sealed;
use crate::table::Transition;

/// An iterator over the tokens and errors of one input, made by `Token::lexer(source)`.
///
/// ```
/// lexgen::lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token { skip ' ', Name = re("[a-z]+") }
/// }
/// let mut lexer = Token::lexer("one ?");
/// assert_eq!(lexer.next(), Some(Ok(Token::Name)));
/// assert_eq!((lexer.span(), lexer.slice()), (0..3, "one"));
/// assert!(lexer.next().unwrap().is_err() && lexer.next().is_none());
/// ```
///
/// Its methods are about the *last* item, which `next` has returned. Those of a [`Cursor`](crate::Cursor) are about
/// the *current* one, which `next` will return.
///
/// `S` is the type in `#[lexer(state = S)]`. A lexer can be sent to another thread, but not shared.
///
/// # Clones
///
/// A clone is an exact place to come back to. It needs `Clone` on the token, error and state types.
/// It knows the failed attempts that its original knew, and keeps to itself those that it finds.
///
/// # Memory
///
/// Most lexers take under 1 KB. None takes more than 8 KB, besides its state, one token and the
/// room for its modes.
///
/// With `std`, a lexer of a programming language finds matches in batches once it has read 512 bytes of a
/// longer input. That takes one small allocation, a block of about 60 KB that the thread keeps for the next
/// lexer, and a table of 576 bytes for each state, which the program keeps.
///
/// Otherwise it uses the heap only in three rare cases:
///
/// - Modes nest more than 32 deep.
/// - Too many failed attempts overlap: more than 256, or 64 of look-aheads, or 64 of other enums
///   across `morph`. Without `alloc` it forgets the rest. It is then still right, but may not be linear.
/// - It is asked for a position further back, over a line end and more than 1 KB into a line. It then
///   remembers that place. Without `alloc` it has room for that inside it.
pub struct Lexer<'s, T: Lexicon<'s>, S = ()> {
    source: &'s T::Source,
    /// What the generated scanner sees: all of `source`, or nothing while an emitted token, a hold or a doomed
    /// path needs attention. The scanner's test for the end of the input then covers those cases too, and they
    /// cost the usual path nothing.
    pub(crate) scanned: &'s [u8],
    span: Range<usize>,
    pub(crate) engine: EngineOf<'s, T, S>,
    pub(crate) peeked: Peeked<'s, T>,
    pub(crate) positions: Tracker,
    pub(crate) reader: FeedReader,
}

// The bound `Rules` is on single methods. If it were on the whole block, a user with a wrong `S` would only
// be told that the method cannot be called, and not the fix.
impl<'s, T: Lexicon<'s>, S> Lexer<'s, T, S> {
    /// A lexer at the start of `source`, in the mode `Main`. It allocates nothing.
    #[inline(always)]
    pub fn new(source: &'s T::Source, state: S) -> Self
    where
        T: Rules<'s, S>,
    {
        let start = T::Scanner::TABLES.lines.first(source.as_ref());
        Lexer {
            source,
            scanned: source.as_ref(),
            span: start..start,
            engine: EngineOf::<T, S>::new(state),
            peeked: Peeked::new(),
            positions: Tracker::new(),
            reader: FeedReader::NEW,
        }
    }

    /// Calls `Iterator::next`. Method lookup finds this one first, so that the error for a wrong `S` names the
    /// fix. With the item's type written out, the compiler would pass it over, or refuse code that has only
    /// this bound.
    #[doc(hidden)]
    #[allow(clippy::should_implement_trait)]
    #[inline(always)]
    pub fn next<I>(&mut self) -> Option<I>
    where
        Self: Iterator<Item = I>,
    {
        Iterator::next(self)
    }

    /// The byte range of the last item. [`Cursor::span`](crate::Cursor::span) is that of the item to come.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.span.start..self.span.end
    }

    /// The input of the last item.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source.part(self.span())
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// The input after the last item.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.source.part(self.span.end..self.source.as_ref().len())
    }

    /// The line and column where the last item starts.
    ///
    /// ```
    /// lexgen::lexer! { enum Token { skip '\n', Name = re("[a-z]+") } }
    ///
    /// let mut lexer = Token::lexer("one\ntwo");
    /// lexer.nth(1);
    /// assert_eq!(lexer.line_column().to_string(), "2:1");
    /// ```
    ///
    /// A lexer counts nothing until it is asked, and then only from the last place that it was asked
    /// about, forwards or back. That place stays known to clones and across `morph`. So asking for
    /// every item takes linear time.
    #[inline]
    pub fn line_column(&self) -> Position {
        self.locate(self.span.start)
    }

    /// The line and column of any offset, as [`Locator::locate`](crate::Locator::locate) finds them.
    #[inline]
    pub fn locate(&self, offset: usize) -> Position {
        self.positions.locate(self.source, offset, T::Scanner::TABLES.lines)
    }

    /// Pairs each item with its span.
    ///
    /// ```
    /// lexgen::lexer! { enum Token { skip ' ', Name = re("[a-z]+") } }
    ///
    /// assert!(Token::lexer("a bc").spanned().map(|(_item, span)| span).eq([0..1, 2..4]));
    /// ```
    #[inline(always)]
    pub fn spanned(self) -> Spanned<'s, T, S> {
        Spanned(self)
    }

    /// The item that `next` will return. The span, the slice and the modes stay as they are, but
    /// the item's action runs now, and only now.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Token { Name = 'a'..='z' }
    /// }
    /// let mut lexer = Token::lexer("a");
    /// assert_eq!(lexer.peek(), Some(&Ok(Token::Name)));
    /// assert_eq!(lexer.count(), 1);
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&mut self) -> Option<&Result<T, Error<T::Error>>>
    where
        T: Rules<'s, S>,
    {
        if !self.peeked.is_peeked {
            self.fill_peeked();
        }
        self.peeked.item.as_ref()
    }

    /// The span of the item that [`peek`](Self::peek) shows.
    #[inline]
    pub fn peek_span(&mut self) -> Option<Range<usize>>
    where
        T: Rules<'s, S>,
    {
        self.peek()?;
        Some(self.peeked.span())
    }

    /// Extends the last item by `bytes`, which are then not lexed.
    ///
    /// [`Cursor::bump`](crate::Cursor::bump) is something else: it moves on by one item. A cursor passes over bytes with
    /// [`Cursor::restart_at`](crate::Cursor::restart_at).
    ///
    /// ```
    /// lexgen::lexer! { enum Token { Hash = '#' } }
    ///
    /// let mut lexer = Token::lexer("#raw#");
    /// lexer.next();
    /// lexer.bump(3)?;
    /// assert_eq!((lexer.slice(), lexer.remainder()), ("#raw", "#"));
    /// # Ok::<(), lexgen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Changes nothing if the new end is past the input or inside a character, or after [`peek`](Self::peek).
    pub fn bump(&mut self, bytes: usize) -> Result<(), Error<T::Error>> {
        let end = self.span.end.saturating_add(bytes);
        if self.peeked.is_peeked {
            return Err(misuse::<T>(ErrorKind::AlreadyPeeked, end));
        }
        self.check_boundary(end)?;
        self.span.end = end;
        self.reader.leave();
        Ok(())
    }

    /// Goes on from `offset` with `modes` open, outermost first; none means `Main`. A peeked item
    /// and emitted tokens are dropped, the modes count as entered by no match, and the user's
    /// state stays. To come back to a place exactly, keep a clone instead.
    ///
    /// An editor saves [`modes`](Self::modes) with the end of a token and re-lexes from there.
    /// [`Cursor::restart_at`](crate::Cursor::restart_at) differs: it only goes forwards, and keeps the modes.
    ///
    /// The bytes that it goes back over are lexed again. After going back to several places with failed
    /// attempts, the lexer may run out of room for those further on, and then makes the shortest again.
    ///
    /// # Errors
    ///
    /// Changes nothing if `offset` is past the end or inside a character, or if there are more
    /// modes than `max_mode_depth` allows.
    pub fn restart_at(
        &mut self,
        offset: usize,
        modes: impl IntoIterator<Item = T::Mode>,
    ) -> Result<(), Error<T::Error>> {
        self.check_boundary(offset)?;
        let mut stack = Modes::new();
        for (depth, mode) in modes.into_iter().map(T::mode_id).enumerate() {
            let transition =
                if depth == 0 { Transition::Goto(mode) } else { Transition::Push(mode) };
            stack
                .apply(transition, Frame::MAIN.opened_at, None)
                .map_err(|fault| misuse::<T>(fault.kind(), offset))?;
        }
        (self.engine.mode_state, self.engine.acted_until) = (ModeState::new(stack), 0);
        self.peeked = Peeked::new();
        self.reader.leave();
        let offset = offset.max(T::Scanner::TABLES.lines.first(self.source.as_ref()));
        self.span = offset..offset;
        Ok(())
    }

    /// The mode after the last item. [`Cursor::mode`](crate::Cursor::mode) is that of its current item.
    pub fn mode(&self) -> T::Mode {
        T::mode(self.peeked.mode_before().unwrap_or(self.engine.mode()))
    }

    /// The modes open after the last item, from the outermost to the current one.
    pub fn modes(&self) -> impl Iterator<Item = T::Mode> {
        let before = self.peeked.mode_before();
        let now =
            before.is_none().then(|| self.engine.mode_state.modes.frames().map(|frame| frame.mode));
        let before = before.map(|current| self.peeked.outer_before().chain([current]));
        now.into_iter().flatten().chain(before.into_iter().flatten()).map(T::mode)
    }

    /// The user's state.
    pub fn state(&self) -> &S {
        &self.engine.state
    }

    /// The user's state, to change.
    pub fn state_mut(&mut self) -> &mut S {
        &mut self.engine.state
    }

    /// The user's state, by value.
    pub fn into_state(self) -> S {
        self.engine.state
    }

    /// Moves to `offset`, over plain items and skips that `tokenize` has found some other way.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn jump_to(&mut self, offset: usize) {
        self.span = offset..offset;
    }

    fn check_boundary(&self, offset: usize) -> Result<(), Error<T::Error>> {
        if self.source.is_boundary(offset) {
            Ok(())
        } else {
            Err(misuse::<T>(ErrorKind::BadOffset, offset))
        }
    }
}

/// The error for a method call that the lexer refuses.
fn misuse<'s, T: Lexicon<'s>>(kind: ErrorKind<T::Error>, offset: usize) -> Error<T::Error> {
    Error::of_call(kind, offset..offset, T::Scanner::TABLES)
}

impl<'s, T: Rules<'s, S>, S> Iterator for Lexer<'s, T, S> {
    type Item = Result<T, Error<T::Error>>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_item()
    }
}

impl<'s, T: Rules<'s, S>, S> FusedIterator for Lexer<'s, T, S> {}

impl<'s, T, S: Clone> Clone for Lexer<'s, T, S>
where
    T: Lexicon<'s, Owned: Clone, Error: Clone> + Clone,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone(&self) -> Self {
        let is_simple = !self.peeked.is_peeked && self.engine.is_simple();
        if !is_simple || !self.positions.is_plain(self.span.start) {
            return self.clone_fully();
        }
        Lexer {
            span: self.span.clone(),
            engine: self.engine.clone_simple(),
            peeked: Peeked::new(),
            positions: self.positions.plain_copy(),
            reader: self.reader.for_clone(self.span.end),
            ..*self
        }
    }
}

impl<'s, T, S: Clone> Lexer<'s, T, S>
where
    T: Lexicon<'s, Owned: Clone, Error: Clone> + Clone,
{
    #[inline(never)]
    fn clone_fully(&self) -> Self {
        let line_ends = T::Scanner::TABLES.lines.ends;
        Lexer {
            span: self.span.clone(),
            engine: self.engine.clone(),
            peeked: self.peeked.clone(),
            positions: self.positions.copy(self.source, self.span.start, line_ends),
            reader: FeedReader::of_copy(self.span.end),
            ..*self
        }
    }
}

impl<'s, T: Rules<'s, S>, S: fmt::Debug> fmt::Debug for Lexer<'s, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("span", &self.span)
            .field("mode", &self.mode())
            .field("state", self.state())
            .finish_non_exhaustive()
    }
}
