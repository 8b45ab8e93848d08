//! `Cursor::trivia`, which gives a parser the tokens that the cursor passed over before its item. It scans the
//! gap again, and takes from the `TriviaLog` what cannot be found that way.
//!
//! The helpers by which `advance` and `steering` recognise and log trivia are here too.

use alloc::boxed::Box;
use core::ops::Range;

use crate::cursor::Cursor;
use crate::cursor::tape::mode_history::Moment;
use crate::cursor::tape::trivia_log::{LogEntry, LogReason};
use crate::engine::{Engine, RawItem, scan_once};
use crate::lexicon::{HasKind, Lexicon, Scanner};
use crate::table::{Ending, Input, ModeId, RuleId};

/// How far [`Cursor::trivia`] has got among the log entries of a gap.
struct Reading<C: Scanner> {
    /// How many of the gap's log entries are done.
    passed: usize,
    /// The engine that lexes a run again, while the next log entry is a run that has been begun.
    engine: Option<Box<Engine<C, (), ()>>>,
}

impl<'s, T: Lexicon<'s>, S> Cursor<'s, T, S> {
    pub(in crate::cursor) const HAS_TRIVIA: bool = !T::Scanner::TRIVIA.is_empty();

    /// The kind and the span of each token marked `#[lexer(trivia)]` between the item before and the
    /// current one, or the end. Each call reads those bytes again, and runs no action.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[lexer(kind = Kind)]
    ///     enum Token { #[lexer(trivia)] Space = ' '+, Name = re("[a-z]+") }
    /// }
    /// let cursor = Token::lexer("  a").cursor();
    /// assert_eq!(cursor.kind(), Some(Kind::Name));
    /// assert!(cursor.trivia().eq([(Kind::Space, 0..2)]));
    /// ```
    #[inline(always)]
    pub fn trivia(&self) -> impl Iterator<Item = (T::Kind, Range<usize>)>
    where
        T: HasKind<'s>,
    {
        let (mut at, mut reading) = (self.previous_end, Reading { passed: 0, engine: None });
        let is_plain = self.tape.trivia_log.ends_before(self.tape.number());
        core::iter::from_fn(
            #[inline(always)]
            move || {
                while Self::HAS_TRIVIA && (at < self.current.start || !is_plain) {
                    let (kind, start, end) = if is_plain {
                        let (kind, end) =
                            self.scan_again(at..self.current.start, self.mode_before_item());
                        (kind, at, end)
                    } else {
                        let (kind, span) = self.next_logged(at, &mut reading)?;
                        (kind, span.start, span.end)
                    };
                    at = end;
                    if let Some(kind) = kind {
                        return Some((kind, start..end));
                    }
                }
                None
            },
        )
    }

    /// The next match from `at` in a gap that has log entries: its kind unless it is a skip, and its span.
    #[cold]
    #[inline(never)]
    fn next_logged(
        &self,
        at: usize,
        reading: &mut Reading<T::Scanner>,
    ) -> Option<(Option<T::Kind>, Range<usize>)>
    where
        T: HasKind<'s>,
    {
        let next_entry = self.tape.trivia_log.before(self.tape.number()).get(reading.passed);
        let last = (self.current.start, self.mode_before_item());
        let (until, mode) = next_entry.map_or(last, |logged| (logged.start, logged.mode));
        if at < until {
            let (kind, end) = self.scan_again(at..until, mode);
            return Some((kind, at..end));
        }
        let logged = next_entry?;
        let mut span = logged.start..logged.end;
        if let LogReason::Run(paths) = &logged.reason {
            let engine = reading.engine.get_or_insert_with(|| {
                let mut engine = Box::new(Engine::<T::Scanner, _, _>::new(()));
                engine.mode_state.modes.current.mode = logged.mode;
                paths.iter().for_each(|&path| _ = engine.unpark(path));
                engine
            });
            let input = Input { bytes: self.source.as_ref(), base: 0, ending: Ending::EndOfInput };
            let found = (at < logged.end).then(|| engine.find(input, at).ok()).flatten();
            if let Some(found) = found.filter(|found| found.start < logged.end) {
                return Some((
                    kind_of::<T>(Self::trivia_variant_of_rule(found.rule)),
                    found.start..found.end,
                ));
            }
            (span.start, reading.engine) = (logged.end, None);
        }
        reading.passed += 1;
        Some((kind_of::<T>(logged.variant), span))
    }

    /// The first match in a stretch that the scanner or the lanes have decided: its kind unless it is
    /// a skip, and its end.
    #[inline(always)]
    fn scan_again(
        &self,
        Range { start, end }: Range<usize>,
        mode: ModeId,
    ) -> (Option<T::Kind>, usize)
    where
        T: HasKind<'s>,
    {
        let (input, tables) = (self.source.as_ref(), T::Scanner::TABLES);
        // Most gaps are one space, and mostly the compiler works out its kind.
        if start + 1 == end && input[start] == b' ' {
            let rule = tables.accept_code(tables.step(tables.start(mode, input, start), b' '));
            // A higher code stands for a look-ahead.
            if usize::from(rule) < tables.rules.len() {
                return (kind_of::<T>(Self::trivia_variant_of_rule(RuleId(rule))), end);
            }
        }
        let (rule, end) = match scan_once::<T::Scanner>(input, start, mode) {
            (RuleId::UNDECIDED, _) => tables.plain_match(mode, input, start),
            found => found,
        };
        (kind_of::<T>(Self::trivia_variant_of_rule(rule)), end)
    }

    /// The mode that the current item's own matches began in.
    #[inline(always)]
    pub(in crate::cursor) fn mode_before_item(&self) -> ModeId {
        let own = Moment::of(self.tape.number());
        let saved = if T::Scanner::HAS_MODES { self.tape.history.since(own) } else { None };
        saved.map_or(self.engine.mode(), |saved| saved.current.mode)
    }

    /// The index of the item's variant, if it is trivia.
    #[inline(always)]
    pub(in crate::cursor) fn trivia_variant_of(step: &RawItem<'s, T>) -> Option<u32> {
        match step {
            RawItem::Plain(rule) => Self::trivia_variant_of_rule(*rule),
            RawItem::Token(token) => token.lexgen_trivia(),
            RawItem::Failed(_) => Self::trivia_variant_of_error(),
        }
    }

    /// The index of the catch-all variant, if there is one and it is trivia.
    #[inline(always)]
    pub(in crate::cursor) fn trivia_variant_of_error() -> Option<u32> {
        *T::Scanner::TRIVIA.last()?
    }

    /// The index of the rule's variant, if it is trivia. The codes past the rules stand for the catch-all.
    #[inline(always)]
    pub(in crate::cursor) fn trivia_variant_of_rule(rule: RuleId) -> Option<u32> {
        T::Scanner::TRIVIA
            .get(usize::from(rule.0))
            .copied()
            .unwrap_or_else(Self::trivia_variant_of_error)
    }

    /// Logs a match in the gap before the next item. The unlogged matches before it were found in `mode`.
    #[inline(always)]
    pub(in crate::cursor) fn log_trivia(
        &mut self,
        mode: ModeId,
        Range { start, end }: Range<usize>,
        variant: Option<u32>,
        reason: LogReason,
    ) {
        if Self::HAS_TRIVIA {
            let logged =
                LogEntry { number: self.tape.next_number(), mode, start, end, variant, reason };
            self.tape.trivia_log.add(logged, self.tape.keeps_items);
        }
    }
}

#[inline(always)]
fn kind_of<'s, T: HasKind<'s>>(variant: Option<u32>) -> Option<T::Kind> {
    T::KINDS.get(variant? as usize).copied()
}
