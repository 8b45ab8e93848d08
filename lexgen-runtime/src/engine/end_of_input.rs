//! The end of the input: which `eof` rule runs next. `Driver::step` comes here when the input has run out.
//!
//! The rule of each open mode runs, innermost first, and so does that of a mode which such a rule
//! enters. None runs twice, so they come to an end. The stack stays as the input left it, for editors.
//!
//! A pushed mode without an `eof` rule is unclosed. Its error waits for the rules that might give a better
//! one, but comes before an outer rule's token, at which a parser may stop.

use super::mode_state::Closing;
use super::{Driver, ModeState, RawItem, Stepped, Way};
use crate::action::Rules;
use crate::error::{Error, ErrorKind};
use crate::lexicon::Scanner;
use crate::modes::{Depth, Frame, Held, Holder, Modes};
use crate::path_list::PathList;
use crate::table::{Match, RuleId, Tables, Transition};

/// An open mode whose `eof` rule has to run.
#[derive(Clone, Copy)]
struct ModeToClose {
    frame: Frame,
    rule: RuleId,
    /// How many modes are open inside this one.
    inner: usize,
}

impl<'s, T: Rules<'s, S>, S, W: Way<'s, T, S>> Driver<'_, 's, T, S, W> {
    /// The next step at the end of the input, which is at `offset`.
    pub(super) fn finish(&mut self, offset: usize) -> Stepped<'s, T> {
        if self.engine.ends_quietly() {
            return Stepped::End;
        }
        let (tables, held) = (T::Scanner::TABLES, self.engine.held());
        let mode_state = &mut self.engine.mode_state;
        let left_open = mode_state.modes.clone();
        self.span = held.start_for(offset)..offset;
        let entered = mode_state.enter_due_mode(tables, offset);
        let open = if entered.is_none() { mode_state.next_to_close(tables) } else { None };
        let may_be_unclosed = entered.is_none() && self.span.is_empty();
        let unclosed = may_be_unclosed.then(|| mode_state.unclosed_before(open, tables)).flatten();
        let next =
            if unclosed.is_some() { None } else { entered.or_else(|| mode_state.close(open)) };
        let Some((frame, rule)) = next else {
            if held.is_open() {
                mode_state.modes.holder.set(Held::new(&self.span, false));
            }
            let error = match unclosed {
                Some((start, opener_len)) => Error::at_end(
                    ErrorKind::Unclosed { opener_len },
                    start..offset,
                    tables,
                    RuleId::END,
                ),
                None if self.span.is_empty() => return Stepped::End,
                None => {
                    Error::at_end(ErrorKind::Unterminated, self.span.clone(), tables, RuleId::END)
                }
            };
            (mode_state.counters.has_failed_at_end, mode_state.effects.unclosed) =
                (true, unclosed.is_some());
            return Stepped::Item(RawItem::Failed(error));
        };
        let stepped = self.apply(Match::empty(rule, offset), Some(frame));
        if <T::Scanner as Scanner>::ModeDepth::ENTERS_AT_END {
            self.engine.mode_state.note_entered(&left_open, tables);
        }
        self.engine.mode_state.modes.restore(left_open);
        self.span.end = offset;
        let (span, kind) = match stepped {
            Stepped::Item(RawItem::Failed(error)) => (error.span(), error.into_kind()),
            Stepped::Item(RawItem::Plain(rule)) => {
                match T::build(rule, self.window.lexeme(&(offset..offset))) {
                    Ok(_) => return stepped,
                    Err(kind) => (frame.opened_at.min(self.span.start)..offset, kind),
                }
            }
            _ => return stepped,
        };
        self.engine.mode_state.counters.has_failed_at_end = true;
        Stepped::Item(RawItem::Failed(Error::at_end(kind, span, tables, rule)))
    }
}

impl<D: Depth, Owned> ModeState<D, Owned> {
    /// The innermost open mode that has an `eof` rule and has not been told of the end of the input. A mode
    /// that is open several times counts only at its outermost frame.
    fn next_to_close(&self, tables: &Tables) -> Option<ModeToClose> {
        let (mut is_seen, mut next) = ([false; 1 << u8::BITS], None);
        let insides = (usize::from(self.counters.closed_modes)..=self.modes.depth()).rev();
        for (frame, inner) in self.modes.frames().zip(insides) {
            if !core::mem::replace(&mut is_seen[usize::from(frame.mode.0)], true) {
                next = tables
                    .mode(frame.mode)
                    .eof
                    .map(|rule| ModeToClose { frame, rule, inner })
                    .or(next);
            }
        }
        next
    }

    /// Counts the modes as told of the end of the input, from the innermost up to `open`, or all if that is
    /// `None`. Returns the frame and the `eof` rule to run.
    fn close(&mut self, open: Option<ModeToClose>) -> Option<(Frame, RuleId)> {
        self.counters.closed_modes = open.map_or(self.modes.depth(), |open| open.inner) as u16 + 1;
        let ModeToClose { frame, rule, .. } = open?;
        self.counters.has_run_eof_rule = true;
        _ = self.closing.push(Closing { mode: frame.mode, due_at_depth: None });
        Some((frame, rule))
    }

    /// The start and the length of an unclosed mode's opener, if its error comes before `next`.
    fn unclosed_before(
        &self,
        next: Option<ModeToClose>,
        tables: &Tables,
    ) -> Option<(usize, usize)> {
        if self.counters.has_failed_at_end
            || next.is_some_and(|it| !tables.rules[usize::from(it.rule.0)].is_last_token)
        {
            return None;
        }
        let inner = self.modes.frames().rev().take(next.map_or(usize::MAX, |next| next.inner));
        let mut without_rule = inner.filter(|frame| tables.mode(frame.mode).eof.is_none());
        without_rule.find_map(|frame| Some((frame.opened_at, frame.opener_len()?)))
    }

    /// Makes the last mode that is due the current one, at its depth, so that its `pop` and `push`
    /// fare as they would have there.
    fn enter_due_mode(&mut self, tables: &Tables, offset: usize) -> Option<(Frame, RuleId)> {
        let mut last_first = self.closing.as_mut_slice().iter_mut().rev();
        let (mode, depth) = last_first.find_map(|it| Some((it.mode, it.due_at_depth.take()?)))?;
        let (depth, now) = (usize::from(depth), self.modes.depth());
        let pops = (depth..now).map(|_| Transition::Pop);
        let pushes = (now..depth).map(|_| Transition::Push(mode));
        for transition in pops.chain(pushes).chain([Transition::Goto(mode)]) {
            _ = self.modes.apply(transition, offset, None);
        }
        Some((self.modes.current, tables.mode(mode).eof?))
    }

    /// Makes due the modes that an `eof` rule has entered, except those whose turn has come or will come
    /// anyway. `left_open` is the stack as the input left it.
    fn note_entered(&mut self, left_open: &Modes<D>, tables: &Tables) {
        let still_open = || left_open.frames().rev().skip(self.counters.closed_modes.into());
        let before = left_open.frames().map(Some).chain(core::iter::repeat(None));
        for ((frame, before), depth) in self.modes.frames().zip(before).zip(0..=u16::MAX) {
            let mode = frame.mode;
            if Some(frame) != before
                && tables.mode(mode).eof.is_some()
                && self.closing.as_slice().iter().all(|known| known.mode != mode)
                && still_open().all(|open| open.mode != mode)
            {
                _ = self.closing.push(Closing { mode, due_at_depth: Some(depth) });
            }
        }
    }
}
