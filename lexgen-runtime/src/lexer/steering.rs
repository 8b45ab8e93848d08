//! The methods by which a parser steers a `Lexer`: to change its mode, to lex an item again, or to go on with
//! another enum of tokens.

use super::peeked::Peeked;
use super::{Lexer, misuse};
use crate::action::{Morphs, Rules};
use crate::engine::{ModeState, Stepped};
use crate::error::{Error, ErrorKind};
use crate::feed_reader::FeedReader;
use crate::lexicon::Scanner;
use crate::table::{Ending, RuleId, Transition};

impl<'s, T: Rules<'s, S>, S> Lexer<'s, T, S> {
    /// Enters `mode` after the last item, as `-> push(mode)` on its rule would have. A peeked item
    /// is lexed again in the new mode.
    ///
    /// On a cursor, [`Cursor::push_after`](crate::Cursor::push_after) does this.
    /// [`Cursor::push`](crate::Cursor::push) lexes its current item again.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Token { Shift = ">>", Less = '<', pub mode Type { Greater = '>' } }
    /// }
    /// let mut lexer = Token::lexer("<>>");
    /// lexer.next();
    /// assert_eq!(lexer.peek(), Some(&Ok(Token::Shift)));
    /// lexer.push(TokenMode::Type)?;
    /// assert_eq!(lexer.next(), Some(Ok(Token::Greater)));
    /// # Ok::<(), lexgen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Changes nothing if the push would exceed `max_mode_depth`, or if peeking has run an action or changed
    /// the mode, which cannot be taken back.
    pub fn push(&mut self, mode: T::Mode) -> Result<(), Error<T::Error>> {
        self.change_mode(Transition::Push(T::mode_id(mode)))
    }

    /// Goes back to the mode before the last `push`; see [`push`](Self::push).
    ///
    /// # Errors
    ///
    /// Changes nothing if there is no such mode, or if peeking has had effects.
    pub fn pop(&mut self) -> Result<(), Error<T::Error>> {
        self.change_mode(Transition::Pop)
    }

    /// Replaces the current mode; see [`push`](Self::push).
    ///
    /// # Errors
    ///
    /// Changes nothing if peeking has had effects.
    pub fn goto(&mut self, mode: T::Mode) -> Result<(), Error<T::Error>> {
        self.change_mode(Transition::Goto(T::mode_id(mode)))
    }

    /// Lexes the last item again from its start in `mode`, and gives the new item as `next` does. The
    /// modes are then as they were before this call. A peeked item and emitted tokens are dropped. If the last
    /// item has no text, as before the first or at the end, this is just `next`.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Token { Slash = '/', pub mode Operand { Regex = '/' until('/') } }
    /// }
    /// let mut lexer = Token::lexer("/a//");
    /// assert_eq!(lexer.next(), Some(Ok(Token::Slash)));
    /// assert_eq!((lexer.relex(TokenMode::Operand), lexer.span()), (Some(Ok(Token::Regex)), 0..3));
    /// assert_eq!(lexer.next(), Some(Ok(Token::Slash)));
    /// ```
    ///
    /// # Errors
    ///
    /// It gives an error and changes nothing if the lexer has `state` and the last item has run an action,
    /// or if peeking has had effects.
    pub fn relex(&mut self, mode: T::Mode) -> Option<Result<T, Error<T::Error>>> {
        let start = self.span.start;
        if self.span.is_empty() {
            return self.next_item();
        } else if self.peeked.is_peeked && self.peeked.effects.any {
            return Some(Err(misuse::<T>(ErrorKind::AlreadyPeeked, self.span.end)));
        } else if self.engine.acted_until > start {
            return Some(Err(misuse::<T>(ErrorKind::HadEffects, start)));
        }
        let before = self.engine.mode_state.modes.clone();
        self.engine.mode_state = ModeState::new(before.clone());
        _ = self.engine.mode_state.modes.apply(Transition::Goto(T::mode_id(mode)), start, None);
        (self.peeked, self.span) = (Peeked::new(), start..start);
        self.reader.leave();
        let mut item = None;
        while item.is_none() && self.span.end < self.source.as_ref().len() {
            self.span.start = self.span.end;
            if let Stepped::Item(step) = self.careful_step(Ending::EndOfInput) {
                item = Some(self.window().item(step, self.span()));
            }
        }
        // The `eof` rules are those of the modes as they were.
        self.engine.mode_state.modes.restore(before);
        item.or_else(|| self.next_item())
    }

    fn change_mode(&mut self, transition: Transition) -> Result<(), Error<T::Error>> {
        let failure = |kind: ErrorKind<T::Error>| misuse::<T>(kind, self.span.end);
        let is_peeked = self.peeked.is_peeked;
        if is_peeked && self.peeked.effects.any {
            return Err(failure(ErrorKind::AlreadyPeeked));
        }
        self.engine
            .mode_state
            .steer(transition, self.span.start)
            .map_err(|fault| failure(fault.kind()))?;
        self.reader.leave();
        if is_peeked && self.peeked.effects.unclosed {
            self.engine.mode_state.forget_unclosed();
            self.peeked = Peeked::new();
        } else if is_peeked && self.peeked.found.rule == RuleId::KEPT_ITEM {
            // An emitted token was not lexed, so it stays.
            self.peeked.forget_modes();
        } else {
            self.peeked = Peeked::new();
        }
        Ok(())
    }

    /// A lexer for the tokens `U` that goes on after the last item, with the same span and state.
    /// It starts in `Main`. A peeked item and emitted tokens are dropped.
    ///
    /// Enums of one `lexer!` keep each other's failed attempts, so time stays linear. Between two
    /// `lexer!`s those are forgotten.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Outer { Quote = '"' }
    ///     #[derive(Debug, PartialEq)]
    ///     enum Inner { Text = re("[^\"]+") }
    /// }
    /// let mut outer = Outer::lexer("\"ab\"");
    /// outer.next();
    /// let mut inner = outer.morph::<Inner>();
    /// assert_eq!((inner.span(), inner.next()), (0..1, Some(Ok(Inner::Text))));
    /// assert_eq!(inner.morph::<Outer>().next(), Some(Ok(Outer::Quote)));
    /// ```
    #[inline]
    pub fn morph<U: Morphs<'s, S, Source = T::Source>>(self) -> Lexer<'s, U, S> {
        let (own, new) = (T::Scanner::TABLES.lines.ends, U::Scanner::TABLES.lines.ends);
        if own != new {
            self.positions.morph(self.source, self.span.start, own, new);
        }
        let first = U::Scanner::TABLES.lines.first(self.source.as_ref());
        let engine = self.engine.morph::<U::Scanner, U::Owned>(self.span.end);
        Lexer {
            source: self.source,
            reader: FeedReader::of_copy(self.span.end),
            scanned: if engine.may_scan() { self.source.as_ref() } else { &[] },
            span: if self.span.end < first { first..first } else { self.span },
            engine,
            peeked: Peeked::new(),
            positions: self.positions,
        }
    }
}
