//! What actions did, so that none runs again where two branches have the same match.
//!
//! It stands in for the action alone. All that the engine does around one happens each time.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use crate::action::{Acted, Context, Outcome, Rules};
use crate::engine::{Copier, Stalled};
use crate::error::{Error, ErrorKind, Fault};
use crate::lexicon::{Lexicon, Scanner};
use crate::modes::Frame;
use crate::table::{RuleId, Transition};

pub(super) struct Memo<'s, T: Lexicon<'s>> {
    done: BTreeMap<Key, Done<'s, T>>,
    /// There may be another branch. Otherwise nothing new is kept.
    pub is_recording: bool,
    copier: Copier<'s, T>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    /// With what `more` held.
    start: usize,
    own_start: usize,
    end: usize,
    /// The same for the copies of a rule that modes share.
    rule: u16,
    /// An action that gives all back may run again at once, and do something else.
    stalled: Stalled,
}

struct Done<'s, T: Lexicon<'s>> {
    outcome: Result<Outcome<T>, Error<T::Error>>,
    end: usize,
    fault: Option<Fault>,
    emitted: Vec<T::Owned>,
    /// Each with the offset that it enters its mode at.
    transitions: Vec<(Transition, usize)>,
}

impl<'s, T: Lexicon<'s>> Memo<'s, T> {
    pub fn new(copier: Copier<'s, T>) -> Self {
        Memo { done: BTreeMap::new(), is_recording: true, copier }
    }

    /// No match will start before `offset` again. Returns whether the memo is still of use.
    pub fn forget_before(&mut self, offset: usize, has_branches: bool) -> bool {
        while let Some(oldest) = self.done.first_entry().filter(|it| it.key().start < offset) {
            oldest.remove();
        }
        self.is_recording = has_branches;
        has_branches || !self.done.is_empty()
    }

    /// The actions of the matches that start in `starts` were taken back, and are to run again.
    pub fn forget(&mut self, starts: RangeInclusive<usize>) {
        let first = Key { start: *starts.start(), ..Key::default() };
        while let Some((&key, _)) = self.done.range(first..).next() {
            if !starts.contains(&key.start) {
                break;
            }
            self.done.remove(&key);
        }
    }

    /// Does to `context` what the action did before, or else runs it.
    #[cold]
    pub fn act<S>(
        &mut self,
        id: RuleId,
        context: &mut Context<'_, 's, T, S>,
        stalled: Stalled,
    ) -> Acted<'s, T>
    where
        T: Rules<'s, S>,
    {
        let (tables, copier) = (T::Scanner::TABLES, self.copier);
        let (start, own_start, end) = (context.span.start, context.own_start, context.span.end);
        // Only an `eof` rule matches nothing. A shared one runs once for each of its modes.
        let original = tables.rule(id).and_then(|rule| rule.original).filter(|_| own_start < end);
        let key = Key { start, own_start, end, rule: original.unwrap_or(id).0, stalled };
        let done = if let Some(done) = self.done.get(&key) {
            done.emitted.iter().filter_map(copier.emitted).for_each(|it| context.queue.push(it));
            let mut changes = done.transitions.iter();
            let changed = changes.try_for_each(|&(change, at)| context.modes.apply(change, at));
            (context.span.end, context.fault) = (done.end, changed.err().or(done.fault));
            done
        } else {
            let (before, waiting) = (Vec::from_iter(context.modes.frames()), context.queue.len());
            let outcome = T::act(id, context);
            if !self.is_recording {
                return outcome;
            }
            self.done.entry(key).or_insert(Done {
                outcome: outcome.map_err(|kind| Error::of_call(kind, start..end, tables)),
                end: context.span.end,
                fault: context.fault,
                emitted: context.queue.iter().skip(waiting).filter_map(copier.emitted).collect(),
                transitions: transitions(&before, &Vec::from_iter(context.modes.frames())),
            })
        };
        // A lexer with actions can copy both.
        match &done.outcome {
            Ok(Outcome::Token(token)) => {
                Ok((copier.token)(token).map_or(Outcome::Skip, Outcome::Token))
            }
            Ok(Outcome::Skip) => Ok(Outcome::Skip),
            Err(error) => Err((copier.error)(error).map_or(ErrorKind::NoMatch, Error::into_kind)),
        }
    }
}

/// The changes of mode that turn one stack into the other.
fn transitions(before: &[Frame], after: &[Frame]) -> Vec<(Transition, usize)> {
    let kept = before.iter().zip(after).take_while(|(old, new)| old == new).count();
    let is_replaced = kept < before.len() && kept < after.len();
    let pops = before.len() - kept - usize::from(is_replaced);
    let entered = after[kept..].iter().enumerate().map(|(index, &Frame { mode, opened_at })| {
        let is_goto = is_replaced && index == 0;
        (if is_goto { Transition::Goto(mode) } else { Transition::Push(mode) }, opened_at)
    });
    core::iter::repeat_n((Transition::Pop, 0), pops).chain(entered).collect()
}
