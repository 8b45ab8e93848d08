//! The *expected set*: the kinds, texts and labels that a parser has tried since the cursor last moved. `at`,
//! `eat`, `expect` and their kin add to it, and `errors/expecting.rs` lists it in an `Unexpected`.
//!
//! A move clears two words of bits, and nothing else. An expectation with no bit of its own is in a list. The
//! list counts only while the bit `LISTED` is set, and its memory is used again.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Write;

use crate::error::in_backticks;
use crate::lexicon::HasKind;

/// The kinds with an index below this have a bit each. The three other bits follow.
pub(in crate::cursor) const KIND_BITS: usize = 125;
/// The bit that says that the token's payload was wanted too, as by `expect_token`.
pub(in crate::cursor) const PAYLOAD: usize = 125;
/// The bit that says that the end of the input was expected.
pub(in crate::cursor) const END: usize = 126;
/// The bit that says that the list has current entries.
const LISTED: usize = 127;

pub(in crate::cursor) const THE_END: &str = "the end of the input";

/// What the bytes of an entry in the list are.
#[derive(Clone, Copy)]
pub(in crate::cursor) enum Expectation {
    /// The index of a kind that has no bit.
    Kind,
    Text,
    Label,
}

const WORD: usize = size_of::<usize>();

pub(in crate::cursor) struct ExpectedSet {
    bits: [u64; 2],
    list: Option<Box<List>>,
}

#[derive(Default)]
struct List {
    /// Each entry is an [`Expectation`] in one byte, a length in one word, and that many bytes.
    entries: Vec<u8>,
    /// Where the current entries start.
    start: usize,
    /// The entries before this index must stay, since a `Cursor::attempt` that is under way may come back to
    /// them.
    floor: usize,
}

/// The state of an [`ExpectedSet`] at the start of a `Cursor::attempt`, which a failure comes back to.
#[derive(Clone, Copy)]
pub(in crate::cursor) struct Checkpoint {
    bits: [u64; 2],
    /// The start, the end and the floor of the list.
    bounds: [usize; 3],
}

/// A copy of the expected set at some place, to be kept while the cursor is elsewhere.
#[derive(Clone, Default)]
pub(in crate::cursor) struct Expectations {
    bits: [u64; 2],
    entries: Vec<u8>,
}

impl ExpectedSet {
    #[inline(always)]
    pub fn new() -> ExpectedSet {
        ExpectedSet { bits: [0, 0], list: None }
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.bits = [0, 0];
    }

    #[inline(always)]
    pub fn set(&mut self, bit: usize) {
        self.bits[bit / 64] |= 1 << (bit % 64);
    }

    #[inline(always)]
    pub fn set_all(&mut self, bits: u128) {
        self.bits[0] |= bits as u64;
        self.bits[1] |= (bits >> 64) as u64;
    }

    #[inline(always)]
    pub fn add<'s, T: HasKind<'s>>(&mut self, kind: T::Kind) {
        match T::index_of(kind) {
            index @ ..KIND_BITS => self.set(index),
            index => self.add_late_kind(index),
        }
    }

    #[cold]
    #[inline]
    fn add_late_kind(&mut self, index: usize) {
        self.add_entry(Expectation::Kind, &index.to_ne_bytes());
    }

    #[inline]
    pub fn add_entry(&mut self, expectation: Expectation, bytes: &[u8]) {
        let is_current = has(self.bits, LISTED);
        self.set(LISTED);
        let List { entries, start, floor } = &mut **self.list.get_or_insert_default();
        if !is_current {
            entries.truncate(*floor);
            *start = *floor;
        }
        add_once(entries, *start, expectation as u8, bytes);
    }

    #[inline]
    pub fn begin_attempt(&mut self) -> Checkpoint {
        let mut bounds = [0; 3];
        if let Some(list) = self.list.as_mut().filter(|_| has(self.bits, LISTED)) {
            bounds = [list.start, list.entries.len(), list.floor];
            list.floor = list.entries.len();
        }
        Checkpoint { bits: self.bits, bounds }
    }

    #[inline]
    pub fn end_attempt(&mut self, before: Checkpoint, comes_back: bool) {
        if comes_back {
            self.bits = before.bits;
        }
        let Some(list) = self.list.as_mut().filter(|_| has(before.bits, LISTED)) else { return };
        let [start, end, floor] = before.bounds;
        list.floor = floor;
        if comes_back {
            list.start = start;
            list.entries.truncate(end);
        } else if list.start > floor {
            list.entries.drain(floor..list.start);
            list.start = floor;
        }
    }

    #[inline]
    pub fn add_to(&self, expectations: &mut Expectations) {
        expectations.bits =
            [expectations.bits[0] | self.bits[0], expectations.bits[1] | self.bits[1]];
        if let Some(list) = self.list.as_ref().filter(|_| has(self.bits, LISTED)) {
            each(&list.entries[list.start..]).for_each(|(expectation, bytes)| {
                add_once(&mut expectations.entries, 0, expectation, bytes)
            });
        }
    }
}

impl Expectations {
    #[inline]
    pub fn clear(&mut self) {
        self.bits = [0, 0];
        self.entries.clear();
    }

    #[inline]
    pub fn has(&self, bit: usize) -> bool {
        has(self.bits, bit)
    }

    /// The expected kinds, in the order of the enum.
    pub fn kinds<'s, T: HasKind<'s>>(&self) -> Vec<T::Kind> {
        let late = each(&self.entries).filter(|entry| entry.0 == Expectation::Kind as u8);
        let late = late.filter_map(|entry| Some(usize::from_ne_bytes(*entry.1.first_chunk()?)));
        let mut indexes: Vec<usize> = (0..KIND_BITS).filter(|&index| self.has(index)).collect();
        late.for_each(|index| indexes.insert(indexes.partition_point(|&it| it < index), index));
        indexes.into_iter().map(|index| T::KINDS[index]).collect()
    }

    /// All expectations but the kinds, as messages show them.
    #[inline]
    pub fn labels(&self) -> impl Iterator<Item = String> {
        let shown = |(expectation, bytes): (u8, &[u8])| match expectation {
            _ if expectation == Expectation::Text as u8 => Some(quoted(bytes)),
            _ if expectation == Expectation::Label as u8 => {
                Some(String::from_utf8_lossy(bytes).into())
            }
            _ => None,
        };
        each(&self.entries).filter_map(shown).chain(self.has(END).then(|| THE_END.into()))
    }
}

#[inline(always)]
fn has(bits: [u64; 2], bit: usize) -> bool {
    bits[bit / 64] & (1 << (bit % 64)) != 0
}

/// Decodes a list into the tag and the bytes of each entry.
#[inline]
fn each(mut entries: &[u8]) -> impl Iterator<Item = (u8, &[u8])> {
    core::iter::from_fn(move || {
        let (&expectation, rest) = entries.split_first()?;
        let (&len, rest) = rest.split_first_chunk::<WORD>()?;
        let bytes;
        (bytes, entries) = rest.split_at_checked(usize::from_ne_bytes(len))?;
        Some((expectation, bytes))
    })
}

/// Adds an entry, unless it is among those from `start` on.
#[inline]
fn add_once(entries: &mut Vec<u8>, start: usize, expectation: u8, bytes: &[u8]) {
    if !each(&entries[start..]).any(|entry| entry == (expectation, bytes)) {
        entries.push(expectation);
        entries.extend_from_slice(&bytes.len().to_ne_bytes());
        entries.extend_from_slice(bytes);
    }
}

/// Quotes an expected text in the way that a kind shows its literal.
#[inline]
fn quoted(text: &[u8]) -> String {
    let mut shown = String::new();
    for chunk in text.utf8_chunks() {
        for char in chunk.valid().chars() {
            if char.is_control() { shown.extend(char.escape_debug()) } else { shown.push(char) }
        }
        _ = write!(shown, "{}", chunk.invalid().escape_ascii());
    }
    in_backticks(text, shown).to_string()
}
