//! The AVX2 kernel, which `kernel::extract` picks if the processor has AVX2. It takes 32 numbers at a time in two
//! vectors, and compresses them as four quarters.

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
    type Words = [__m256i; 2];
    const WIDTH: usize = 32;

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
    fn load(self, from: &[u16]) -> Self::Words {
        // SAFETY: `self` proves the feature, and the unaligned read is of the checked slice.
        unsafe { from[..Self::WIDTH].as_ptr().cast::<Self::Words>().read_unaligned() }
    }

    #[inline(always)]
    fn splat(self, word: u16) -> Self::Words {
        // SAFETY: `self` proves the feature.
        [unsafe { _mm256_set1_epi16(word as i16) }; 2]
    }

    #[inline(always)]
    fn add(self, a: Self::Words, b: Self::Words) -> Self::Words {
        // SAFETY: `self` proves the feature.
        unsafe { [_mm256_add_epi16(a[0], b[0]), _mm256_add_epi16(a[1], b[1])] }
    }

    #[inline(always)]
    fn below(self, words: Self::Words, bounds: Self::Words) -> u32 {
        // The compare is signed, so both sides are moved by half the range.
        let [words, bounds] =
            [self.add(words, self.splat(0x8000)), self.add(bounds, self.splat(0x8000))];
        // SAFETY: `self` proves the feature.
        unsafe {
            let low = _mm256_cmpgt_epi16(bounds[0], words[0]);
            let packed = _mm256_packs_epi16(low, _mm256_cmpgt_epi16(bounds[1], words[1]));
            _mm256_movemask_epi8(_mm256_permute4x64_epi64::<0b11_01_10_00>(packed)) as u32
        }
    }

    #[inline(always)]
    fn compress(self, words: Self::Words, mask: u32, to: &mut [u16]) {
        let shuffle = |bits: u32| SHUFFLES[bits as usize & 0xFF].0.as_ptr().cast();
        let to = to[..Self::WIDTH].as_mut_ptr();
        let after =
            |bits: u32| to.wrapping_add((mask & ((1 << bits) - 1)).count_ones() as usize).cast();
        for (words, bit) in [(words[0], 0), (words[1], 16)] {
            // SAFETY: `self` proves the feature. Each shuffle has 16 bytes. At most 24 words come
            // before each unaligned write of eight, so it is within the checked slice.
            unsafe {
                let order = _mm256_loadu2_m128i(shuffle(mask >> (bit + 8)), shuffle(mask >> bit));
                let halves = _mm256_shuffle_epi8(words, order);
                _mm_storeu_si128(after(bit), _mm256_castsi256_si128(halves));
                _mm_storeu_si128(after(bit + 8), _mm256_extracti128_si256::<1>(halves));
            }
        }
    }
}
