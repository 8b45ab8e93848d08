//! Finds the end of a fence for `run.rs`, with no generated code. A fence is a token whose closer repeats text that its
//! opening captured, as in a Rust raw string.

use std::ops::Range;

use crate::spec::Fence;
use crate::toolkit::Capture;

/// The result of searching for a fence's closer.
pub(super) struct Fenced {
    pub end: usize,
    pub is_closed: bool,
    /// The captures that fill fields or become arguments of the action.
    pub captures: Vec<Capture>,
}

/// Builds the closer of `fence` from `captures`, those of its opening, and searches for it. The opening ends at `from`,
/// and `rest` gives the offsets of the bytes after it, as far as a match can go.
pub(super) fn close(
    fence: &Fence,
    input: &[u8],
    captures: &[Capture],
    from: usize,
    rest: impl Iterator<Item = usize>,
) -> Fenced {
    let mut closer = fence.literals[0].clone();
    for (&tag, literal) in fence.tags.iter().zip(&fence.literals[1..]) {
        closer.extend([&input[captures[tag].span.clone().unwrap_or_default()], literal].concat());
    }
    let found = find(&closer, input, from, rest);
    let (Ok(span) | Err(span)) = found.clone();
    let passed = fence.passed_captures().into_iter().map(|(index, _)| captures[index].clone());
    let inside =
        fence.captures_inside.then_some(Capture { name: None, span: Some(from..span.start) });
    Fenced { end: span.end, is_closed: found.is_ok(), captures: passed.chain(inside).collect() }
}

/// The span of the first `closer`, or else `Err` with the empty span at the end. This is the search of Knuth, Morris
/// and Pratt.
fn find(
    closer: &[u8],
    input: &[u8],
    mut end: usize,
    mut offsets: impl Iterator<Item = usize>,
) -> Result<Range<usize>, Range<usize>> {
    // `borders[n]` is the length of the longest proper prefix of `closer[..n]` that is also its suffix.
    let mut borders = vec![0, 0];
    let extended = |borders: &[usize], mut len: usize, byte: u8| {
        while len > 0 && closer[len] != byte {
            len = borders[len];
        }
        len + usize::from(closer[len] == byte)
    };
    for (len, &byte) in closer.iter().enumerate().skip(1) {
        borders.push(extended(&borders, borders[len], byte));
    }
    let mut len = 0;
    while len < closer.len() {
        let at = offsets.next().ok_or(end..end)?;
        (len, end) = (extended(&borders, len, input[at]), at + 1);
    }
    Ok(end - len..end)
}
