//! The vector step of `scan` on AArch64: tests sixteen bytes at a time with NEON.

#![allow(unsafe_code)]

use core::arch::aarch64::{
    vcleq_u8, vdupq_n_u8, vget_lane_u64, vld1q_u8, vorrq_u8, vreinterpret_u64_u8,
    vreinterpretq_u16_u8, vshrn_n_u16, vsubq_u8,
};

use super::ByteRange;

pub const WIDTH: usize = 16;

/// How many bits [`Stops`] has for each byte.
pub const BITS: usize = 4;

pub type Stops = u64;

/// Four bits for each byte that is inside `ranges` (outside, unless `STOP_INSIDE`).
#[inline(always)]
pub fn stops<const N: usize, const STOP_INSIDE: bool>(
    chunk: &[u8; WIDTH],
    ranges: &[ByteRange; N],
) -> Stops {
    // SAFETY: this file is compiled only where NEON is enabled, and the load reads exactly the
    // 16 bytes of `chunk`.
    let inside = unsafe {
        let bytes = vld1q_u8(chunk.as_ptr());
        let mut inside = vdupq_n_u8(0);
        for &(low, high) in ranges {
            let distance = vsubq_u8(bytes, vdupq_n_u8(low));
            inside = vorrq_u8(inside, vcleq_u8(distance, vdupq_n_u8(high.wrapping_sub(low))));
        }
        // NEON has no bit mask of a vector; a narrowing shift leaves four bits for each byte.
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(inside))))
    };
    if STOP_INSIDE { inside } else { !inside }
}
