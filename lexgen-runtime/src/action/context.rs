//! [`Context`], the argument of a user's action. `engine/effects.rs` makes one for each action that it runs.

use core::cell::Cell;
use core::ops::Range;

use crate::error::Fault;
use crate::lexicon::{Lexicon, Scanner};
use crate::modes::Modes;
use crate::position::{Locating, Position};
use crate::source::Sealed;
use crate::table::Transition;

/// The argument of an action: its match, the user's state, and the means to steer the lexer.
///
/// ```
/// lexgen::lexer! {
///     #[lexer(state = usize)]
///     enum Token { Word(usize) = re("[a-z]+") => |lex| { *lex.state += 1; lex.slice().len() } }
/// }
/// let mut lexer = Token::lexer("abc", 0);
/// assert!(matches!(lexer.next(), Some(Ok(Token::Word(3)))) && *lexer.state() == 1);
/// ```
///
/// No method panics. One that cannot do as asked changes nothing and turns the item into an error.
pub struct Context<'a, 's, T: Lexicon<'s>, S = ()> {
    /// The value given for `#[lexer(state = S)]`.
    pub state: &'a mut S,
    pub(crate) source: &'s T::Source,
    /// The offset of `source` in the whole input.
    pub(crate) base: usize,
    /// The end of what the action may read, within `source`.
    pub(crate) horizon: usize,
    /// The match, as offsets within `source`.
    pub(crate) span: Range<usize>,
    /// Where the rule's own match starts, after what `more` held. Within `source`.
    pub(crate) own_start: usize,
    /// The least end that the match can be given. Within `source`.
    pub(crate) floor: usize,
    pub(crate) locating: Locating<'a>,
    /// The start of the match that entered the rule's mode, or `usize::MAX` if no match did.
    pub(crate) opened_at: usize,
    pub(crate) modes: &'a mut Modes<<T::Scanner as Scanner>::ModeDepth>,
    pub(crate) queue: &'a mut super::Queue<T::Owned>,
    /// The first request of the action that could not be carried out. It turns the item into an error.
    pub(crate) fault: Option<Fault>,
    /// The span given to `blame`, as offsets in the whole input.
    pub(crate) blamed: Option<(usize, usize)>,
    pub(crate) reach: Cell<ReadPastMatch>,
}

/// How far past its match an action tried to read. A stream learns from this whether more input could change the
/// action's outcome.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct ReadPastMatch {
    /// The action called `remainder`.
    pub saw_remainder: bool,
    /// The offset that the action's first `bump` past the horizon aimed at, or 0.
    pub wanted_end: usize,
}

impl ReadPastMatch {
    pub const NONE: ReadPastMatch = ReadPastMatch { saw_remainder: false, wanted_end: 0 };
}

impl<'a, 's, T: Lexicon<'s>, S> Context<'a, 's, T, S> {
    /// The match without the input that `more` held for it. Captures are cut out of this.
    #[doc(hidden)]
    #[inline]
    pub fn lexgen_own_slice(&self) -> &'s T::Source {
        self.source.part(self.own_start.min(self.span.end)..self.span.end)
    }

    /// Runs `action` on a copy of the context, and takes over its changes. An action that is not inlined needs its
    /// context in memory. With a copy for each, the lexer's other actions can still keep theirs in registers.
    #[inline(always)]
    pub(super) fn lend<'b, R>(
        &'b mut self,
        action: impl FnOnce(&mut Context<'b, 's, T, S>) -> R,
    ) -> R {
        let mut copy = Context {
            state: &mut *self.state,
            span: self.span.start..self.span.end,
            modes: &mut *self.modes,
            queue: &mut *self.queue,
            reach: Cell::new(ReadPastMatch::NONE),
            ..*self
        };
        let returned = action(&mut copy);
        (self.span.end, self.fault, self.reach) = (copy.span.end, copy.fault, copy.reach);
        self.blamed = copy.blamed;
        returned
    }

    /// The bytes of the match.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.base + self.span.start..self.base + self.span.end
    }

    /// The matched input.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source.part(self.span.clone())
    }

    /// The line and column where the match starts. Asking in every action takes linear time.
    #[inline]
    pub fn line_column(&self) -> Position {
        self.locating.locate(self.source, self.span.start, T::Scanner::TABLES.lines)
    }

    /// The input after the match. In a stream it ends at the stream's limit.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.reach.set(ReadPastMatch { saw_remainder: true, ..self.reach.get() });
        self.source.part(self.span.end..self.horizon)
    }

    /// Extends the match by `bytes`.
    #[inline]
    pub fn bump(&mut self, bytes: usize) {
        if bytes > self.horizon - self.span.end && self.reach.get().wanted_end == 0 {
            let wanted_end = self.span().end.saturating_add(bytes);
            self.reach.set(ReadPastMatch { wanted_end, ..self.reach.get() });
        }
        self.move_end(self.span.end.checked_add(bytes));
    }

    /// Takes `bytes` off the end of the match, to be lexed again.
    ///
    /// Giving everything back is for trying another mode. If that goes round in circles, the item
    /// is [`ErrorKind::NoProgress`](crate::ErrorKind::NoProgress) and covers one character.
    #[inline]
    pub fn give_back(&mut self, bytes: usize) {
        self.move_end(self.span.end.checked_sub(bytes));
    }

    /// If the action then fails, its error is about these bytes of the input, counted as
    /// [`span`](Self::span) counts. The item's span stays the match.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     enum Token {
    ///         Octal = re("[0-9]+") => |lex| match lex.slice().find(['8', '9']) {
    ///             Some(at) => { lex.blame(lex.span().start + at..lex.span().start + at + 1); Err("no octal digit") }
    ///             None => Ok(()),
    ///         },
    ///     }
    /// }
    /// let (item, span) = Token::lexer("0190").spanned().next().unwrap();
    /// assert_eq!((item.err().unwrap().underline("0190"), span), (2..3, 0..4));
    /// ```
    #[inline]
    pub fn blame(&mut self, span: Range<usize>) {
        self.blamed = Some((span.start, span.end.max(span.start)));
    }

    /// Adds a token after this match's own item, with an empty span at the end of the match. It
    /// cannot borrow the input, since a stream may have dropped that by the time it is yielded.
    #[cfg(feature = "alloc")]
    pub fn emit(&mut self, token: T::Owned) {
        self.queue.push(token);
    }

    /// The current mode. The rule's own `->` has already changed it.
    pub fn mode(&self) -> T::Mode {
        T::mode(self.modes.current.mode)
    }

    /// How many modes a `pop` could leave. The rule's own `->` has already changed it.
    pub fn depth(&self) -> usize {
        self.modes.depth()
    }

    /// The start of the match that entered the mode this rule belongs to, if a match did.
    pub fn opened_at(&self) -> Option<usize> {
        (self.opened_at != usize::MAX).then_some(self.opened_at)
    }

    /// Remembers the current mode and enters `mode`.
    pub fn push(&mut self, mode: T::Mode) {
        self.change_mode(Transition::Push(T::mode_id(mode)));
    }

    /// Returns to the last mode remembered.
    pub fn pop(&mut self) {
        self.change_mode(Transition::Pop);
    }

    /// Replaces the current mode.
    pub fn goto(&mut self, mode: T::Mode) {
        self.change_mode(Transition::Goto(T::mode_id(mode)));
    }

    #[inline]
    fn change_mode(&mut self, transition: Transition) {
        if let Err(fault) =
            self.modes.apply(transition, self.base + self.span.start, Some(self.span.len()))
        {
            self.fault.get_or_insert(fault);
        }
    }

    #[inline]
    fn move_end(&mut self, end: Option<usize>) {
        match end.filter(|&end| {
            (self.floor..=self.horizon).contains(&end) && self.source.is_boundary(end)
        }) {
            Some(end) => self.span.end = end,
            None => _ = self.fault.get_or_insert(Fault::BadOffset),
        }
    }
}
