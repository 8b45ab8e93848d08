//! Finds the next match: by the generated scanner, or by the table where the scanner cannot decide.
//!
//! The free functions ask only the scanner, for the hot loops of `lexer`, `cursor`, `tokens` and `stream`. The
//! methods of `Engine` also use the table and the doomed paths, for the careful step.

use super::{Engine, Found};
use crate::lexicon::Scanner;
use crate::path_list::PathList;
#[cfg(feature = "alloc")]
use crate::profile::Profile;
use crate::steps;
#[cfg(feature = "alloc")]
use crate::table::{Doomed, Trail};
use crate::table::{Input, Match, ModeId, NeedInput, Paths, RuleId, Walk};

/// The longest match that the scanner can decide while there are doomed paths. Each of its attempts may read
/// this many bytes in vain.
const GLIMPSE: usize = 16;
/// The most bytes of margin that the scanner is shown while there are doomed paths. Long look-aheads can give a
/// lexer a longer margin, and such a lexer then uses only the table.
const MAX_SHOWN_MARGIN: usize = 96;

/// The first match from `from` on that is not a plain skip. At the end of `input` the answer is `UNDECIDED`,
/// since `input` may be only a part of the whole. All callers share one copy of the scanner.
#[inline(always)]
pub fn next_match<C: Scanner>(input: &[u8], from: usize, mode: ModeId) -> Match {
    next_match_within::<C>(input, from, mode, 0)
}

/// Like [`next_match`], but the scanner's answer counts only if `margin` more bytes follow it. A match that its
/// first byte decides needs no margin.
#[inline(always)]
pub fn next_match_within<C: Scanner>(
    input: &[u8],
    from: usize,
    mode: ModeId,
    margin: usize,
) -> Match {
    next_match_by::<C>(
        input,
        from,
        mode,
        #[inline(always)]
        |start| {
            let (rule, end) = scan_once::<C>(input, start, mode);
            let is_certain = margin == 0 || end + margin <= input.len();
            if is_certain { Match { rule, start, end } } else { Match::undecided(start) }
        },
    )
}

/// [`next_match`] for a cursor, which passes over plain trivia too.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn next_past_trivia<C: Scanner>(input: &[u8], mut from: usize, mode: ModeId) -> Match {
    loop {
        let found = next_match::<C>(input, from, mode);
        if !is_plain_trivia::<C>(found.rule) {
            return found;
        }
        from = found.end;
    }
}

/// Whether the rule only gives an item, and that item is trivia.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn is_plain_trivia<C: Scanner>(rule: RuleId) -> bool {
    (const { !C::TRIVIA.is_empty() })
        && rule.0 < C::ITEMS_END
        && matches!(C::TRIVIA.get(rule.0 as usize), Some(Some(_)))
}

/// Calls the scanner out of line, for the rule and the end of the match at `start`. Two values come back in
/// registers, and a third would take them all through memory.
#[inline(never)]
pub fn scan_once<C: Scanner>(input: &[u8], start: usize, mode: ModeId) -> (RuleId, usize) {
    let found = C::scan(input, start, mode);
    (found.rule, found.end)
}

/// The scanner's match at `start`, for a hot loop. The loop gets its own copy of the scanner, except in a lexer
/// of code, where the lanes take most of the input.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn scan_in_loop<C: Scanner>(input: &[u8], start: usize, mode: ModeId) -> Match {
    if const { matches!(C::PROFILE, Profile::Code) } {
        let (rule, end) = scan_once::<C>(input, start, mode);
        Match { rule, start, end }
    } else {
        C::scan(input, start, mode)
    }
}

/// Like [`next_match`], but calls the scanner through [`scan_in_loop`].
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn next_match_inline<C: Scanner>(input: &[u8], from: usize, mode: ModeId) -> Match {
    next_match_by::<C>(
        input,
        from,
        mode,
        #[inline(always)]
        |start| scan_in_loop::<C>(input, start, mode),
    )
}

/// The next match from `start`, if a single byte decides it. Otherwise an `UNDECIDED` match at the offset where
/// the scanner has to start. `start` must be inside `input`.
#[inline(always)]
pub fn first_byte<C: Scanner>(input: &[u8], mut start: usize, mode: ModeId) -> Match {
    let (shortcut, mut byte) = (&C::SHORTCUTS[mode.0 as usize], input[start]);
    steps::count(1);
    // A lone space is the commonest skip by far, and a branch passes it sooner than a scan.
    if shortcut.skips_space && byte == b' ' {
        start += 1;
        if start == input.len() {
            return Match::empty(RuleId::UNDECIDED, start);
        }
        byte = input[start];
    }
    // One test for all matches of one byte leaves the processor far fewer jump targets to guess among.
    let rule = shortcut.singles[byte as usize];
    if rule.0 != RuleId::UNDECIDED.0 {
        return Match { rule, start, end: start + 1 };
    }
    Match::empty(RuleId::UNDECIDED, start)
}

#[inline(always)]
fn next_match_by<C: Scanner>(
    input: &[u8],
    mut start: usize,
    mode: ModeId,
    scan: impl Fn(usize) -> Match,
) -> Match {
    while start < input.len() {
        let first = first_byte::<C>(input, start, mode);
        if first.is_decided() || first.start == input.len() {
            return first;
        }
        start = first.start;
        let found = scan(start);
        if found.rule.0.wrapping_sub(C::ITEMS_END) >= const { C::SKIPS_END - C::ITEMS_END } {
            return found;
        }
        start = found.end;
    }
    Match::empty(RuleId::UNDECIDED, start)
}

impl<C: Scanner, Owned, S> Engine<C, Owned, S> {
    /// What the generated scanner can say for certain at `start` if more input may follow: a match, perhaps
    /// after some skips, or else an undecided one where the table has to go on. `None` if it came too near the
    /// end of what it was shown.
    ///
    /// The scanner takes that end for the end of the whole input, which can only change a match that ends near
    /// there.
    pub fn scan_part(&mut self, input: Input<'_>, start: usize) -> Option<Match> {
        let (from, margin) = (start - input.base, C::TABLES.margin);
        Paths::forget_before(&mut self.doomed, start);
        let shown = if self.doomed.is_empty() {
            input.bytes
        } else {
            &input.bytes[..input.bytes.len().min(from + GLIMPSE + margin.min(MAX_SHOWN_MARGIN))]
        };
        let found = next_match::<C>(shown, from, self.mode());
        let is_certain = |offset: usize| shown.len().saturating_sub(offset) >= margin;
        if found.is_decided() && is_certain(found.end) {
            Some(Match::new(found.rule, input.base + found.start, input.base + found.end))
        } else {
            is_certain(found.start).then(|| Match::undecided(input.base + found.start))
        }
    }

    /// Finds the next match from `start`, where the scanner has not decided, or has not been asked because of
    /// doomed paths or a hold. `input` must have at least one more character.
    pub fn find(&mut self, input: Input<'_>, start: usize) -> Found {
        let glimpsed = if self.doomed.is_empty() && !self.held().is_open() {
            None
        } else {
            self.scan_part(input, start)
        };
        let start = match glimpsed {
            Some(found) if found.is_decided() => return Ok(found),
            Some(found) => found.start,
            None => start,
        };
        let mut walk = Walk::new(C::TABLES, self.mode(), input, start);
        let (rule, end) = self.walk(&mut walk, input)?;
        Ok(Match::new(rule, start, end))
    }

    /// Runs `walk` on the table, with the engine's remembered paths.
    #[inline]
    pub fn walk(
        &mut self,
        walk: &mut Walk,
        input: Input<'_>,
    ) -> Result<(RuleId, usize), NeedInput> {
        let [mut doomed, mut failed, mut passed] = self.lists();
        walk.run(C::TABLES, &mut doomed, [&mut failed, &mut passed], input)
    }

    /// The remembered paths: the doomed ones, those of failed look-aheads, and those of passed look-aheads.
    #[inline]
    fn lists(&mut self) -> [&mut Paths; 3] {
        let [failed, passed] = &mut self.look_ahead_paths;
        [&mut self.doomed, failed, passed]
    }
}

#[cfg(feature = "alloc")]
impl<C: Scanner, Owned, S> Engine<C, Owned, S> {
    /// Moves all remembered paths up to `offset`, so that a stream can drop the input before it.
    pub fn advance_paths(&mut self, input: Input<'_>, offset: usize) {
        self.lists().iter_mut().for_each(|paths| paths.advance(C::TABLES, input, offset));
    }

    /// Like [`find`](Self::find), for a cursor, which goes back and forth. An attempt that starts before the
    /// frontier of `trail` uses the trail as well as the engine's paths.
    pub fn find_on(&mut self, trail: &mut Trail, input: Input<'_>, start: usize) -> Found {
        let frontier = trail.frontier;
        let knows_more = |engine: &mut Self| {
            engine.lists().iter().any(|paths| paths.as_slice().iter().any(|it| it.end() > frontier))
        };
        let knew_more = knows_more(self);
        let found = if start >= frontier {
            self.find(input, start)?
        } else {
            let mut walk = Walk::new(C::TABLES, self.mode(), input, start);
            let [mut doomed, mut failed, mut passed] = trail.paired_with(self.lists());
            let (rule, end) =
                walk.run(C::TABLES, &mut doomed, [&mut failed, &mut passed], input)?;
            Match::new(rule, start, end)
        };
        if knew_more || knows_more(self) {
            trail.frontier = frontier.max(found.end);
        }
        Ok(found)
    }
}
