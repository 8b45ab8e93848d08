//! `Backlog`: the part of a stream's input that is still needed. `Stream` pushes chunks into it, and
//! `StreamProgress` lexes from it.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

use crate::lines::{BOM, Lines};
use crate::position::Position;
use crate::source::{Buffer, char_start};
use crate::table::Ending;

/// Stands in the buffer for each byte that is not UTF-8, so that offsets stay true.
const PLACEHOLDER: &[u8] = b"\x1A";

/// A stream's buffered input. All offsets count from the start of the stream.
pub(super) struct Backlog<B> {
    buffer: B,
    base: usize,
    /// The first bytes of a character whose rest has not come.
    partial: Vec<u8>,
    /// The spans of the bytes that were not UTF-8, in order.
    invalid: VecDeque<Range<usize>>,
    is_finished: bool,
    has_refused: bool,
    /// An offset inside the buffered input, and its line and column. `locate` counts on from here.
    located: (usize, Position),
    lines: Lines,
}

impl<B: Buffer> Backlog<B> {
    pub fn new(lines: Lines) -> Self {
        Backlog {
            buffer: B::default(),
            base: 0,
            partial: Vec::new(),
            invalid: VecDeque::new(),
            is_finished: false,
            has_refused: false,
            located: (0, Position::START),
            lines,
        }
    }

    pub fn source(&self) -> &B::Source {
        self.buffer.source()
    }

    pub fn bytes(&self) -> &[u8] {
        self.source().as_ref()
    }

    /// The offset of the buffer's first byte.
    pub fn base(&self) -> usize {
        self.base
    }

    fn end(&self) -> usize {
        self.base + self.bytes().len()
    }

    /// How many bytes have been pushed.
    pub fn received(&self) -> usize {
        self.end() + self.partial.len()
    }

    pub fn has_refused_input(&self) -> bool {
        self.has_refused
    }

    /// How far a match that starts at `offset` can go, and what stops it there.
    #[inline]
    pub fn end_after(&self, offset: usize) -> (usize, Ending) {
        match self.invalid_from(offset) {
            Some(invalid) => (invalid.start, Ending::Invalid),
            None => {
                (self.end(), if self.is_finished { Ending::EndOfInput } else { Ending::Unknown })
            }
        }
    }

    /// The first span of invalid bytes that starts at or after `offset`.
    #[inline]
    pub fn invalid_from(&self, offset: usize) -> Option<Range<usize>> {
        self.invalid.get(self.invalid.partition_point(|span| span.start < offset)).cloned()
    }

    /// The start of the character that holds `offset`.
    pub fn boundary_before(&self, offset: usize) -> usize {
        self.base + char_start(self.source(), offset.saturating_sub(self.base))
    }

    /// The offset where the first line starts, after a byte order mark that is skipped. `None` if input yet to
    /// come decides that. It may be called only before any input is dropped.
    pub fn first_line(&self) -> Option<usize> {
        let may_become_bom = self.bytes().len() < BOM.len() && BOM.starts_with(self.bytes());
        (self.is_finished || !may_become_bom).then(|| self.lines.first(self.bytes()))
    }

    /// The line and column of `offset`, which must not be less than in an earlier call.
    pub fn locate(&mut self, offset: usize) -> Position {
        let (mut from, position) = self.located;
        if from == 0 {
            from = self.lines.first(self.bytes());
        }
        let span = from - self.base..offset.max(from) - self.base;
        let position = position.after(self.source(), span.clone(), self.lines.ends);
        // Whether a CR at the end of the buffer ends a line depends on what comes next.
        if offset < self.end() || self.bytes().last() != Some(&b'\r') {
            self.located = (self.base + span.end, position);
        }
        position
    }

    pub fn push(&mut self, mut chunk: &[u8]) {
        if self.is_finished || self.received().checked_add(chunk.len() + 1).is_none() {
            self.has_refused |= !chunk.is_empty();
            return self.finish();
        }
        while let (false, Some((&byte, rest))) = (self.partial.is_empty(), chunk.split_first()) {
            let mut partial = core::mem::take(&mut self.partial);
            partial.push(byte);
            self.decode(&partial);
            chunk = rest;
        }
        self.decode(chunk);
    }

    pub fn finish(&mut self) {
        let cut_short = core::mem::take(&mut self.partial).len();
        if cut_short > 0 {
            self.add_invalid(cut_short);
        }
        self.is_finished = true;
    }

    /// Drops the input before `offset` once that is half the buffer, so each byte moves once on average. Four
    /// more bytes stay, for the rules that look behind, and so that no match seems to follow a byte order mark
    /// at the start.
    ///
    /// If any input is dropped, this returns an index into the buffer, not past `offset`, and its position.
    pub fn discard_before(&mut self, offset: usize) -> Option<(usize, Position)> {
        let keep = self.boundary_before(offset.saturating_sub(BOM.len() + 1));
        if keep > self.base && keep - self.base >= self.end() - keep {
            self.locate(keep);
            self.buffer.remove_first(keep - self.base);
            self.base = keep;
            self.invalid.drain(..self.invalid.partition_point(|span| span.start < keep));
            return Some((self.located.0 - keep, self.located.1));
        }
        None
    }

    fn decode(&mut self, mut bytes: &[u8]) {
        loop {
            let (valid, invalid) = self.buffer.append(bytes);
            let Some(invalid) = invalid else {
                return self.partial.extend_from_slice(&bytes[valid..]);
            };
            self.add_invalid(invalid);
            bytes = &bytes[valid + invalid..];
        }
    }

    fn add_invalid(&mut self, len: usize) {
        self.invalid.push_back(self.end()..self.end() + len);
        (0..len).for_each(|_| _ = self.buffer.append(PLACEHOLDER));
    }
}
