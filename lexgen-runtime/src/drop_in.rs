//! Finds bare matches, without modes, actions or items, for the `Lexer` of `lexgen-logos`.
//!
//! The type of that lexer says nothing of the scanner, and it can be morphed into any other. So
//! it keeps the doomed paths of all scanners in one [`Memory`], and lends each its own for one
//! match at a time. That multiplies the bound in `table/walk.rs` by a constant.

use crate::engine::{Engine, ParkedPath, scan_once};
use crate::lexicon::Scanner;
use crate::path_list::PathList;
use crate::scan::byte_at;
use crate::table::{Ending, Input, Match, ModeId, RuleId, Walk};

/// The first match from `start` on that is not a plain skip, found by the generated scanner. If it is undecided,
/// [`Memory::find`] has to go on from its start. The scanner is inlined into the caller.
#[inline(always)]
pub fn scan<C: Scanner>(input: &[u8], mut start: usize) -> Match {
    loop {
        let Match { rule, end, .. } = C::scan(input, start, ModeId::MAIN);
        if rule.0.wrapping_sub(C::ITEMS_END) >= const { C::SKIPS_END - C::ITEMS_END } {
            return Match { start, rule, end };
        }
        let (next, rule) = first_byte::<C>(input, end);
        if rule.0 != RuleId::UNDECIDED.0 {
            return Match { start: next, rule, end: next + 1 };
        }
        start = next;
    }
}

/// Passes over one space at `from`, if spaces are skipped. Returns the offset reached, and the rule if the byte
/// there is a whole match, or else `UNDECIDED`.
#[inline(always)]
pub fn first_byte<C: Scanner>(input: &[u8], from: usize) -> (usize, RuleId) {
    let shortcut = const { &C::SHORTCUTS[0] };
    // With one read for both cases, the next match would wait for the test of the space.
    match byte_at(input, from) {
        Some(b' ') if shortcut.skips_space => match byte_at(input, from + 1) {
            Some(byte) => (from + 1, shortcut.singles[byte as usize]),
            None => (from, RuleId::UNDECIDED),
        },
        Some(byte) => (from, shortcut.singles[byte as usize]),
        None => (from, RuleId::UNDECIDED),
    }
}

#[cfg(feature = "alloc")]
type Paths = alloc::boxed::Box<alloc::vec::Vec<ParkedPath>>;
/// Without a heap the room is fixed. Dropping a path that does not fit costs only the time to find it again.
#[cfg(not(feature = "alloc"))]
type Paths = crate::inline_list::InlineList<ParkedPath, 8>;

/// The failed attempts that lie ahead. While there are any, [`scan`] may take more than linear time.
#[derive(Clone, Default)]
pub struct Memory(Option<Paths>);

impl Memory {
    /// Whether [`scan`] may be used.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// The match at `start`, whose rule is `END` if the input runs out first. `is_partial` says that
    /// more input may follow.
    #[inline(never)]
    pub fn find<C: Scanner>(&mut self, bytes: &[u8], start: usize, is_partial: bool) -> Match {
        let none = Match::empty(RuleId::END, start);
        if start >= bytes.len() {
            return none;
        }
        let mut engine = Engine::<C, (), ()>::new(());
        let parked = self.0.iter().flat_map(|paths| paths.as_slice());
        parked.filter(|it| it.path.end() > start).for_each(|&it| _ = engine.unpark(it));

        let ending = if is_partial { Ending::Unknown } else { Ending::EndOfInput };
        let input = Input { bytes, base: 0, ending };
        let (rule, end) = if engine.doomed.is_empty() {
            scan_once::<C>(bytes, start, ModeId::MAIN)
        } else {
            (RuleId::UNDECIDED, start)
        };
        let is_certain = !is_partial || bytes.len().saturating_sub(end) >= C::TABLES.margin;
        let found = if Match::new(rule, start, end).is_decided() && is_certain {
            Ok((rule, end))
        } else {
            engine.walk(&mut Walk::new(C::TABLES, ModeId::MAIN, input, start), input)
        };
        if !self.is_empty() || engine.paths().next().is_some() {
            self.keep(&engine, start);
        }
        found.map_or(none, |(rule, end)| Match { start, rule, end })
    }

    /// Replaces the paths of the scanner `C` with those in `engine`, and forgets other scanners' paths that end by
    /// `offset`.
    fn keep<C: Scanner>(&mut self, engine: &Engine<C, (), ()>, offset: usize) {
        let paths = self.0.get_or_insert_default();
        let is_kept = |it: &ParkedPath| !it.is_of(C::TABLES) && it.path.end() > offset;
        let own = engine.paths();
        #[cfg(feature = "alloc")]
        {
            paths.retain(is_kept);
            paths.extend(own);
        }
        #[cfg(not(feature = "alloc"))]
        {
            paths.keep(|_, parked| is_kept(&parked));
            own.for_each(|parked| _ = paths.push(parked));
        }
        if paths.is_empty() {
            self.0 = None;
        }
    }
}
