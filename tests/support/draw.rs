//! Random numbers that are the same on every target. The build script draws a lexer on the host, and
//! the tests draw it again; but `Rng::usize` and `Rng::choice` depend on the width of a pointer.

use std::ops::RangeBounds;

pub trait Draw {
    fn index(&mut self, range: impl RangeBounds<usize>) -> usize;
}

impl Draw for fastrand::Rng {
    fn index(&mut self, range: impl RangeBounds<usize>) -> usize {
        let wide = |&bound: &usize| bound as u64;
        self.u64((range.start_bound().map(wide), range.end_bound().map(wide))) as usize
    }
}

/// A regex that starts in 29 ways, each with a control character that no input has.
pub fn wide_regex() -> String {
    let bytes = (0..32).chain([127]).filter(|byte| ![1, b'\t', b'\n', b'\r'].contains(byte));
    Vec::from_iter(bytes.map(|byte| format!(r"\x{byte:02x}{{2}}"))).join("|")
}
