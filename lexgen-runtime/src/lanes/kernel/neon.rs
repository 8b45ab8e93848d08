//! The NEON kernel, which `kernel::extract` picks on AArch64. It takes eight numbers at a time.

#![allow(unsafe_code)]

use core::arch::aarch64::*;

use super::shuffles::SHUFFLES;
use super::{Arrays, Outcomes, Vectors, extract_with};

/// Needs no detection, since this file is compiled only where NEON is enabled.
#[derive(Clone, Copy)]
pub struct Neon;

impl Neon {
    pub fn detect() -> Option<Neon> {
        Some(Neon)
    }
}

impl Vectors for Neon {
    type Words = uint16x8_t;
    const WIDTH: usize = 8;

    fn extract(self, outcomes: &Outcomes, arrays: &mut Arrays, bytes: usize) -> usize {
        extract_with(self, outcomes, arrays, bytes)
    }

    #[inline(always)]
    fn load(self, from: &[u16]) -> uint16x8_t {
        // SAFETY: NEON is enabled, and the read is of the checked slice.
        unsafe { vld1q_u16(from[..Self::WIDTH].as_ptr()) }
    }

    #[inline(always)]
    fn splat(self, word: u16) -> uint16x8_t {
        // SAFETY: NEON is enabled.
        unsafe { vdupq_n_u16(word) }
    }

    #[inline(always)]
    fn add(self, a: uint16x8_t, b: uint16x8_t) -> uint16x8_t {
        // SAFETY: NEON is enabled.
        unsafe { vaddq_u16(a, b) }
    }

    #[inline(always)]
    fn below(self, words: uint16x8_t, bounds: uint16x8_t) -> u32 {
        let bits = self.load(&[1, 2, 4, 8, 16, 32, 64, 128]);
        // SAFETY: NEON is enabled.
        u32::from(unsafe { vaddvq_u16(vandq_u16(vcltq_u16(words, bounds), bits)) } as u8)
    }

    #[inline(always)]
    fn compress(self, words: uint16x8_t, mask: u32, to: &mut [u16]) {
        let shuffle = SHUFFLES[usize::from(mask as u8)].0.as_ptr();
        // SAFETY: NEON is enabled, a shuffle has 16 bytes, and the write is of the checked slice.
        unsafe {
            let kept = vqtbl1q_u8(vreinterpretq_u8_u16(words), vld1q_u8(shuffle));
            vst1q_u16(to[..Self::WIDTH].as_mut_ptr(), vreinterpretq_u16_u8(kept));
        }
    }
}
