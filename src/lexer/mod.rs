//! Lexing a slice, one item at a time.

mod spanned;
mod step;

use core::cell::Cell;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

pub use spanned::Spanned;

use crate::engine::{Engine, Frame, Item, Lexicon, Modes, Rules, Scanner, Step};
use crate::error::{Error, ErrorKind};
use crate::position::{Locator, Position};
use crate::source::Sealed;
use crate::table::{RuleId, Transition};

const MAX_LOCATOR_LAG: usize = 512;

type ModeStack<'s, T> = Modes<<<T as Lexicon<'s>>::Scanner as Scanner>::ModeDepth>;

/// An iterator over the tokens and errors of one input, made by `Token::lexer(source)`.
///
/// `S` is the type in `#[lexer(state = S)]`. A lexer can be sent to another thread, but not shared.
pub struct Lexer<'s, T: Lexicon<'s>, S = ()> {
    source: &'s T::Source,
    /// What the generated scanner sees: all of `source`, or nothing while a peeked item, an
    /// emitted token or a doomed state needs attention. Its test for the end of the input then
    /// covers those too, and they cost the usual path nothing.
    scanned: &'s [u8],
    span: Range<usize>,
    engine: Engine<T::Scanner, T::Owned, S>,
    peeked: Option<Peeked<'s, T>>,
    locator: Cell<Locator<'s, T::Source>>,
}

struct Peeked<'s, T: Lexicon<'s>> {
    item: Option<Item<'s, T>>,
    /// The rule, if the item can be made again from it.
    rule: Option<RuleId>,
    span: Range<usize>,
    modes_before: ModeStack<'s, T>,
}

impl<'s, T: Rules<'s, S>, S> Lexer<'s, T, S> {
    /// A lexer at the start of `source`, in the mode `Main`. It allocates nothing.
    #[inline]
    pub fn new(source: &'s T::Source, state: S) -> Self {
        Lexer {
            source,
            scanned: source.as_ref(),
            span: 0..0,
            engine: Engine::new(state),
            peeked: None,
            locator: Cell::new(Locator::new(source)),
        }
    }

    /// The bytes of the last item.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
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

    /// The line and column where the last item starts. Asking for every item takes linear time.
    pub fn line_column(&self) -> Position {
        self.locate(self.span.start)
    }

    /// The line and column of any offset, as [`Locator::locate`] finds them.
    pub fn locate(&self, offset: usize) -> Position {
        let mut locator = self.locator.get();
        let position = locator.locate(offset);
        self.locator.set(locator);
        position
    }

    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> Spanned<'s, T, S> {
        Spanned(self)
    }

    /// The item that `next` will return. The span, the slice and the modes stay as they are, but
    /// the item's action runs now, and only now.
    pub fn peek(&mut self) -> Option<&Result<T, Error<T::Error>>> {
        if self.peeked.is_none() {
            let (span_before, modes_before) = (self.span(), self.engine.modes.clone());
            let mut rule = None;
            let item = self.step(|window, step, span| {
                rule = if let Step::Plain(rule) = step { Some(rule) } else { None };
                window.item(step, span)
            });
            let span = core::mem::replace(&mut self.span, span_before);
            self.peeked = Some(Peeked { item, rule, span, modes_before });
            self.scanned = &[];
        }
        self.peeked.as_ref()?.item.as_ref()
    }

    /// The span of the item that [`peek`](Self::peek) shows.
    pub fn peek_span(&mut self) -> Option<Range<usize>> {
        self.peek()?;
        self.peeked.as_ref().map(|peeked| peeked.span.clone())
    }

    /// Extends the last item by `bytes`, which are then not lexed.
    ///
    /// # Errors
    ///
    /// Changes nothing if that is past the end or inside a character, or after [`peek`](Self::peek).
    pub fn bump(&mut self, bytes: usize) -> Result<(), Error<T::Error>> {
        let end = self.span.end.saturating_add(bytes);
        if self.peeked.is_some() {
            return Err(misuse::<T>(ErrorKind::AlreadyPeeked, end));
        }
        self.check_boundary(end)?;
        self.span.end = end;
        Ok(())
    }

    /// Goes on from `offset` with `modes` open, outermost first; none means `Main`. A peeked item
    /// and emitted tokens are dropped, the modes count as entered by no match, and the user's
    /// state stays. To come back to a place exactly, keep a clone instead.
    ///
    /// An editor saves [`modes`](Self::modes) with the end of a token and re-lexes from there.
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
                .apply(transition, Frame::MAIN.opened_at)
                .map_err(|kind| misuse::<T>(kind, offset))?;
        }
        self.engine.restart(stack);
        self.peeked = None;
        self.span = offset..offset;
        Ok(())
    }

    /// The mode after the last item.
    pub fn mode(&self) -> T::Mode {
        T::mode(self.mode_stack().current.mode)
    }

    /// The modes open after the last item, from the outermost to the current one.
    pub fn modes(&self) -> impl Iterator<Item = T::Mode> {
        self.mode_stack().frames().map(|frame| T::mode(frame.mode))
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

    fn mode_stack(&self) -> &ModeStack<'s, T> {
        self.peeked.as_ref().map_or(&self.engine.modes, |peeked| &peeked.modes_before)
    }

    fn check_boundary(&self, offset: usize) -> Result<(), Error<T::Error>> {
        if self.source.is_boundary(offset) {
            Ok(())
        } else {
            Err(misuse::<T>(ErrorKind::BadOffset, offset))
        }
    }
}

fn misuse<'s, T: Lexicon<'s>>(kind: ErrorKind<T::Error>, offset: usize) -> Error<T::Error> {
    Error::new(kind, offset..offset, T::Scanner::TABLES, RuleId::UNDECIDED)
}

impl<'s, T: Rules<'s, S>, S> Iterator for Lexer<'s, T, S> {
    type Item = Result<T, Error<T::Error>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.step(
            #[inline(always)]
            |window, step, span| window.item(step, span),
        )
    }
}

impl<'s, T: Rules<'s, S>, S> FusedIterator for Lexer<'s, T, S> {}

impl<'s, T, S: Clone> Clone for Lexer<'s, T, S>
where
    T: Lexicon<'s, Owned: Clone, Error: Clone> + Clone,
{
    fn clone(&self) -> Self {
        // A clone that is asked for positions and then dropped would otherwise count from afar
        // each time.
        if self.locator.get().offset().abs_diff(self.span.start) > MAX_LOCATOR_LAG {
            let mut locator = self.locator.get();
            locator.locate(self.span.start);
            self.locator.set(locator);
        }
        let peeked = self.peeked.as_ref().map(|peeked| Peeked {
            item: peeked.item.clone(),
            rule: peeked.rule,
            span: peeked.span.clone(),
            modes_before: peeked.modes_before.clone(),
        });
        Lexer {
            span: self.span.clone(),
            engine: self.engine.clone(),
            peeked,
            locator: self.locator.clone(),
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
