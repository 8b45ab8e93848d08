//! Sixteen numbers at a time, which are compressed as two halves.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::shuffles::SHUFFLES;
use super::{Arrays, Outcomes, Vectors, extract_with};

#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    pub fn detect() -> Option<Avx2> {
        #[cfg(feature = "std")]
        let is_there = std::is_x86_feature_detected!("avx2")
            && std::is_x86_feature_detected!("bmi2")
            && std::is_x86_feature_detected!("popcnt");
        #[cfg(not(feature = "std"))]
        let is_there =
            cfg!(all(target_feature = "avx2", target_feature = "bmi2", target_feature = "popcnt"));
        is_there.then_some(Avx2(()))
    }
}

impl Vectors for Avx2 {
    type Words = __m256i;
    const WIDTH: usize = 16;

    fn extract(self, outcomes: &Outcomes, arrays: &mut Arrays, bytes: usize) -> usize {
        #[target_feature(enable = "avx2,bmi2,popcnt")]
        unsafe fn compiled(
            v: Avx2,
            outcomes: &Outcomes,
            arrays: &mut Arrays,
            bytes: usize,
        ) -> usize {
            extract_with(v, outcomes, arrays, bytes)
        }
        // SAFETY: `self` exists only if the features were detected.
        unsafe { compiled(self, outcomes, arrays, bytes) }
    }

    #[inline(always)]
    fn load(self, from: &[u16]) -> __m256i {
        // SAFETY: `self` proves the feature, and the unaligned read is of the checked slice.
        unsafe { _mm256_loadu_si256(from[..Self::WIDTH].as_ptr().cast()) }
    }

    #[inline(always)]
    fn splat(self, word: u16) -> __m256i {
        // SAFETY: `self` proves the feature.
        unsafe { _mm256_set1_epi16(word as i16) }
    }

    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the feature.
        unsafe { _mm256_add_epi16(a, b) }
    }

    #[inline(always)]
    fn below(self, words: __m256i, bounds: __m256i) -> u32 {
        // SAFETY: `self` proves the feature.
        unsafe {
            // The compare is signed, so both sides are moved by half the range.
            let sign = self.splat(0x8000);
            let is_below =
                _mm256_cmpgt_epi16(_mm256_xor_si256(bounds, sign), _mm256_xor_si256(words, sign));
            let high = _mm256_extracti128_si256::<1>(is_below);
            _mm_movemask_epi8(_mm_packs_epi16(_mm256_castsi256_si128(is_below), high)) as u32
        }
    }

    #[inline(always)]
    fn compress(self, words: __m256i, mask: u32, to: &mut [u16]) {
        let [low, high, ..] = mask.to_le_bytes();
        let shuffle = |half: u8| SHUFFLES[usize::from(half)].0.as_ptr().cast();
        let to = to[..Self::WIDTH].as_mut_ptr();
        // SAFETY: `self` proves the feature. Each shuffle has 16 bytes. `low` has at most eight
        // bits, so both unaligned writes of eight words are within the checked slice.
        unsafe {
            let halves =
                _mm256_shuffle_epi8(words, _mm256_loadu2_m128i(shuffle(high), shuffle(low)));
            _mm_storeu_si128(to.cast(), _mm256_castsi256_si128(halves));
            let after_low = to.add(low.count_ones() as usize);
            _mm_storeu_si128(after_low.cast(), _mm256_extracti128_si256::<1>(halves));
        }
    }
}
