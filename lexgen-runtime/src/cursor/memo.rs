//! What actions did, so that none runs again where two branches of the history have the same match.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::Range;

use crate::action::Rules;
use crate::engine::{Copier, Engine, Stalls, Step, Window};
use crate::error::Error;
use crate::lexicon::{Lexicon, Scanner};
use crate::modes::{Frame, Held, Holder};
use crate::position::Locating;
use crate::table::{Kind, RuleId, Transition};

pub(super) struct Memo<'s, T: Lexicon<'s>> {
    done: BTreeMap<Key, Done<'s, T>>,
    /// The offset from which another branch may lex. Without one, nothing new is kept.
    pub needed_from: Option<usize>,
    copier: Copier<'s, T>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    start: usize,
    end: usize,
    /// The same for the copies of a rule that modes share.
    rule: u16,
    /// An action that gives all back may run again at once, and do something else.
    stalls: usize,
    /// `start`, or that of what `more` held.
    joined_start: usize,
}

struct Done<'s, T: Lexicon<'s>> {
    item: Option<Result<T, Error<T::Error>>>,
    end: usize,
    emitted: Vec<T::Owned>,
    /// Each with the offset that it enters its mode at.
    transitions: Vec<(Transition, usize)>,
    stalls: Stalls,
    held: Held,
}

type EngineOf<'s, T, S> = Engine<<T as Lexicon<'s>>::Scanner, <T as Lexicon<'s>>::Owned, S>;

/// [`Engine::apply`], unless the memo knows what comes of it. A memo that is used up is dropped.
pub(super) fn apply<'s, T: Rules<'s, S>, S>(
    slot: &mut Option<Box<Memo<'s, T>>>,
    engine: &mut EngineOf<'s, T, S>,
    id: RuleId,
    window: &Window<'s, T>,
    span: &mut Range<usize>,
    closing: Option<Frame>,
    locating: Locating<'_>,
) -> Option<Step<'s, T>> {
    if const { T::Scanner::HAS_MODES && T::Scanner::HAS_EFFECTS } {
        let rule = T::Scanner::TABLES.rule(id).filter(|_| id.0 >= T::Scanner::SKIPS_END);
        // No change of mode goes back over a match with effects.
        slot.take_if(|memo| rule.is_some() && !memo.forget_before(span.start));
        let rule = rule.filter(|rule| matches!(rule.kind, Kind::Action | Kind::ReadingAction));
        if let (Some(memo), Some(rule)) = (slot, rule) {
            // A shared `eof` rule runs once for each of its modes.
            let rule = if closing.is_some() { id } else { rule.original.unwrap_or(id) }.0;
            let stalls = engine.stalls.count_at(span.start);
            let key = Key {
                start: span.start,
                end: span.end,
                rule,
                stalls,
                joined_start: engine.held().start_for(span.start),
            };
            return memo.apply(key, engine, id, window, span, closing, locating);
        }
    }
    engine.apply(id, window, span, closing, locating)
}

impl<'s, T: Lexicon<'s>> Memo<'s, T> {
    pub fn new(copier: Copier<'s, T>) -> Self {
        Memo { done: BTreeMap::new(), needed_from: None, copier }
    }

    pub fn record_from(&mut self, offset: usize) {
        self.needed_from = Some(self.needed_from.map_or(offset, |from| from.min(offset)));
    }

    /// Returns whether the memo is still of use.
    fn forget_before(&mut self, offset: usize) -> bool {
        let offset = self.needed_from.map_or(offset, |from| from.min(offset));
        while let Some(oldest) = self.done.first_entry().filter(|it| it.key().start < offset) {
            oldest.remove();
        }
        self.needed_from.is_some() || !self.done.is_empty()
    }

    #[cold]
    #[expect(clippy::too_many_arguments, reason = "they are those of `Engine::apply`")]
    fn apply<S>(
        &mut self,
        key: Key,
        engine: &mut EngineOf<'s, T, S>,
        id: RuleId,
        window: &Window<'s, T>,
        span: &mut Range<usize>,
        closing: Option<Frame>,
        locating: Locating<'_>,
    ) -> Option<Step<'s, T>>
    where
        T: Rules<'s, S>,
    {
        let (copier, mut modes) = (self.copier, engine.modes.clone());
        // The rule's own change of mode comes first, and the action does not run if that fails.
        let own = T::Scanner::TABLES.rule(id).map_or(Transition::Stay, |rule| rule.transition);
        if modes.apply(own, key.joined_start).is_err() {
            return engine.apply(id, window, span, closing, locating);
        } else if let Some(done) = self.done.get(&key) {
            engine.modes = modes;
            engine.modes.holder.set(done.held);
            span.start = key.joined_start;
            (span.end, engine.stalls, engine.has_had_effects) = (done.end, done.stalls, true);
            done.emitted
                .iter()
                .filter_map(copier.emitted)
                .for_each(|token| engine.queue.push(token));
            for &(transition, opened_at) in &done.transitions {
                if let Err(fault) = engine.modes.apply(transition, opened_at) {
                    let error = Error::new(fault.kind(), span.clone(), T::Scanner::TABLES, id);
                    return Some(Step::Failed(error));
                }
            }
            return copier.item(done.item.as_ref()?.as_ref(), window, span.clone());
        }
        let waiting = engine.queue.len();
        let step = engine.apply(id, window, span, closing, locating);
        if self.needed_from.is_none() {
            return step;
        }
        let done = Done {
            item: match step {
                Some(Step::Token(token)) => Some(Ok(token)),
                Some(Step::Failed(error)) => Some(Err(error)),
                Some(Step::Plain(_)) | None => None,
            },
            end: span.end,
            emitted: engine.queue.iter().skip(waiting).filter_map(copier.emitted).collect(),
            transitions: transitions(
                &Vec::from_iter(modes.frames()),
                &Vec::from_iter(engine.modes.frames()),
            ),
            stalls: engine.stalls,
            held: engine.held(),
        };
        let done = self.done.entry(key).or_insert(done);
        copier.item(done.item.as_ref()?.as_ref(), window, span.clone())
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
