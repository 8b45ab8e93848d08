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
