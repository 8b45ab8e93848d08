//! The end of the input: which `eof` rule runs next.
//!
//! The rule of each open mode runs, innermost first, and so does that of a mode which such a rule
//! enters. None runs twice, so they come to an end. The stack stays as the input left it, for editors.

use super::course::Closing;
use super::{Course, Driver, Step, Stepped, Way};
use crate::action::Rules;
use crate::error::{Error, ErrorKind};
use crate::lexicon::Scanner;
use crate::modes::{Depth, Frame, Held, Holder, Modes};
use crate::path_list::PathList;
use crate::table::{Match, RuleId, Tables, Transition};

impl<'s, T: Rules<'s, S>, S, W: Way<'s, T, S>> Driver<'_, 's, T, S, W> {
    /// The next step at the end of the input, which is at `offset`.
    pub(super) fn finish(&mut self, offset: usize) -> Stepped<'s, T> {
        if !T::Scanner::HAS_EOF_RULES {
            return Stepped::End;
        }
        let (tables, held) = (T::Scanner::TABLES, self.engine.held());
        let course = &mut self.engine.course;
        let left_open = course.modes.clone();
        let next = course.enter_due_mode(tables, offset).or_else(|| course.close_mode(tables));
        let Some((frame, rule)) = next else {
            self.span = held.start_for(offset)..offset;
            if held.is_open() {
                course.modes.holder.set(Held::new(&self.span, false));
            }
            if self.span.is_empty() {
                return Stepped::End;
            }
            let (kind, span) = (ErrorKind::Unterminated, self.span.clone());
            return Stepped::Item(Step::Failed(Error::at_end(kind, span, tables, RuleId::END)));
        };
        let stepped = self.apply(Match::empty(rule, offset), Some(frame));
        if <T::Scanner as Scanner>::ModeDepth::ENTERS_AT_END {
            self.engine.course.note_entered(&left_open, tables);
        }
        self.engine.course.modes.restore(left_open);
        self.span.end = offset;
        let kind = match stepped {
            Stepped::Item(Step::Failed(error)) => error.into_kind(),
            Stepped::Item(Step::Plain(rule)) => {
                match T::build(rule, self.window.lexeme(&(offset..offset))) {
                    Ok(_) => return stepped,
                    Err(kind) => kind,
                }
            }
            _ => return stepped,
        };
        let span = frame.opened_at.min(self.span.start)..offset;
        Stepped::Item(Step::Failed(Error::at_end(kind, span, tables, rule)))
    }
}

impl<D: Depth, Owned> Course<D, Owned> {
    /// Tells the open modes of the end of the input, up to the next whose `eof` rule has to run. A
    /// mode that is open several times counts where it first was.
    fn close_mode(&mut self, tables: &Tables) -> Option<(Frame, RuleId)> {
        loop {
            let mut open = self.modes.frames().rev().skip(self.notes.closed_modes.into());
            let frame = open.next()?;
            self.notes.closed_modes += 1;
            let rule = tables.mode(frame.mode).eof;
            if let Some(rule) = rule.filter(|_| open.all(|outer| outer.mode != frame.mode)) {
                self.notes.has_run_eof_rule = true;
                _ = self.closing.push(Closing { mode: frame.mode, due_at_depth: None });
                return Some((frame, rule));
            }
        }
    }

    /// Makes the last mode that is due the current one, at its depth, so that its `pop` and `push`
    /// fare as they would have there.
    fn enter_due_mode(&mut self, tables: &Tables, offset: usize) -> Option<(Frame, RuleId)> {
        let mut last_first = self.closing.as_mut_slice().iter_mut().rev();
        let (mode, depth) = last_first.find_map(|it| Some((it.mode, it.due_at_depth.take()?)))?;
        let (depth, now) = (usize::from(depth), self.modes.outer().len());
        let pops = (depth..now).map(|_| Transition::Pop);
        let pushes = (now..depth).map(|_| Transition::Push(mode));
        for transition in pops.chain(pushes).chain([Transition::Goto(mode)]) {
            _ = self.modes.apply(transition, offset);
        }
        Some((self.modes.current, tables.mode(mode).eof?))
    }

    /// Notes the modes that an `eof` rule has entered, but for those whose turn comes anyway.
    fn note_entered(&mut self, left_open: &Modes<D>, tables: &Tables) {
        let still_open = || left_open.frames().rev().skip(self.notes.closed_modes.into());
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
