//! Asks Linux to back large arrays with huge pages. With small ones, page faults take as long as
//! the lexing, and threads queue up for them.

#![allow(unsafe_code)]

use alloc::vec::Vec;
use core::ffi::{c_int, c_void};

/// Below this, the last huge page would be too much of the memory.
const MIN_BYTES: usize = 8 << 20;
/// On a system with larger pages the call may fail, which does no harm.
const PAGE: usize = 4096;
const MADV_HUGEPAGE: c_int = 14;

unsafe extern "C" {
    fn madvise(address: *mut c_void, len: usize, advice: c_int) -> c_int;
}

pub(super) fn advise<T>(array: &mut Vec<T>) {
    let (start, bytes) = (array.as_mut_ptr().cast::<c_void>(), array.capacity() * size_of::<T>());
    if bytes >= MIN_BYTES {
        crate::steps::count(bytes / PAGE);
        // Whole pages, so that the allocator's mapping stays in one piece and can still be resized.
        let before = start.addr() % PAGE;
        // SAFETY: this advice changes neither the contents nor the validity of any memory.
        unsafe { madvise(start.wrapping_byte_sub(before), before + bytes, MADV_HUGEPAGE) };
    }
}
