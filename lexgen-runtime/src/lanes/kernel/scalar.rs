//! The portable kernel, which `kernel::extract` falls back on. It takes one number at a time, without branches.

use super::{Arrays, Outcomes, Vectors, extract_with};

#[derive(Clone, Copy)]
pub struct Scalar;

impl Vectors for Scalar {
    type Words = u16;
    const WIDTH: usize = 1;

    fn extract(self, outcomes: &Outcomes, arrays: &mut Arrays, bytes: usize) -> usize {
        extract_with(self, outcomes, arrays, bytes)
    }

    #[inline(always)]
    fn load(self, from: &[u16]) -> u16 {
        from[0]
    }

    #[inline(always)]
    fn splat(self, word: u16) -> u16 {
        word
    }

    #[inline(always)]
    fn add(self, a: u16, b: u16) -> u16 {
        a.wrapping_add(b)
    }

    #[inline(always)]
    fn below(self, word: u16, bound: u16) -> u32 {
        u32::from(word < bound)
    }

    #[inline(always)]
    fn compress(self, word: u16, _: u32, to: &mut [u16]) {
        to[0] = word;
    }
}
