//! The AVX-512 kernel, which is the first choice of `kernel::extract`. It takes 32 numbers at a time, and has
//! instructions that compress them directly.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::{Arrays, Outcomes, Vectors, extract_with, look_up_one_by_one};
use crate::format::code;

/// How many outcomes one permute chooses among.
const OUTCOME_GROUP: usize = 64;
/// With more groups of outcomes, looking them up one by one is faster.
const MAX_GROUPS: usize = 12;

#[derive(Clone, Copy)]
pub struct Avx512(());

impl Avx512 {
    pub fn detect() -> Option<Avx512> {
        use std::is_x86_feature_detected as has;
        (has!("avx512vbmi2")
            && has!("avx512bw")
            && has!("avx512f")
            && has!("bmi2")
            && has!("popcnt"))
        .then_some(Avx512(()))
    }

    #[inline(always)]
    fn store(self, words: __m512i, to: &mut [u16]) {
        // SAFETY: `self` proves the feature, and the unaligned write is of the checked slice.
        unsafe { _mm512_storeu_si512(to[..Self::WIDTH].as_mut_ptr().cast(), words) }
    }
}

impl Vectors for Avx512 {
    type Words = __m512i;
    const WIDTH: usize = 32;

    fn extract(self, outcomes: &Outcomes, arrays: &mut Arrays, bytes: usize) -> usize {
        #[target_feature(enable = "avx512f,avx512bw,avx512vbmi2,bmi2,popcnt")]
        fn compiled(v: Avx512, outcomes: &Outcomes, arrays: &mut Arrays, bytes: usize) -> usize {
            extract_with(v, outcomes, arrays, bytes)
        }
        // SAFETY: `self` exists only if the features were detected.
        unsafe { compiled(self, outcomes, arrays, bytes) }
    }

    #[inline(always)]
    fn load(self, from: &[u16]) -> __m512i {
        // SAFETY: `self` proves the feature, and the unaligned read is of the checked slice.
        unsafe { _mm512_loadu_si512(from[..Self::WIDTH].as_ptr().cast()) }
    }

    #[inline(always)]
    fn splat(self, word: u16) -> __m512i {
        // SAFETY: `self` proves the feature.
        unsafe { _mm512_set1_epi16(word as i16) }
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the feature.
        unsafe { _mm512_add_epi16(a, b) }
    }

    #[inline(always)]
    fn below(self, words: __m512i, bounds: __m512i) -> u32 {
        // SAFETY: `self` proves the feature.
        unsafe { _mm512_cmplt_epu16_mask(words, bounds) }
    }

    #[inline(always)]
    fn compress(self, words: __m512i, mask: u32, to: &mut [u16]) {
        // Compressing straight to memory is very slow on Zen 4, and a zeroing compress waits there
        // for its destination register.
        // SAFETY: `self` proves the feature.
        self.store(unsafe { _mm512_mask_compress_epi16(words, mask, words) }, to);
    }

    /// Looks the codes up by permutes, one group of outcomes at a time. A gather takes twice as long.
    #[inline(always)]
    fn look_up(self, outcomes: &Outcomes, states: &mut [u16]) {
        let groups = outcomes
            .codes
            .chunks_exact(OUTCOME_GROUP)
            .take(outcomes.decided_end.div_ceil(OUTCOME_GROUP));
        if groups.len() > MAX_GROUPS {
            return look_up_one_by_one(outcomes, states);
        }
        let (shift, group_len) =
            (self.splat(outcomes.shift as u16), self.splat(OUTCOME_GROUP as u16));
        for states in states.chunks_exact_mut(Self::WIDTH) {
            let mut codes = self.splat(code::UNDECIDED);
            // SAFETY: `self` proves the feature.
            unsafe {
                let mut indexes = _mm512_srlv_epi16(self.load(states), shift);
                for group in groups.clone() {
                    let (low, high) = (self.load(group), self.load(&group[Self::WIDTH..]));
                    let found = _mm512_permutex2var_epi16(low, indexes, high);
                    codes = _mm512_mask_mov_epi16(codes, self.below(indexes, group_len), found);
                    indexes = _mm512_sub_epi16(indexes, group_len);
                }
            }
            self.store(codes, states);
        }
    }
}
