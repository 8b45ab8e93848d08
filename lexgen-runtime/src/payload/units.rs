//! `units!`, by which generated code makes a variant without a payload from a table rather than by a jump.
//!
//! The compiler turns a `match` into a table only if nothing else has been merged with it by then,
//! and a jump on the rule is mispredicted for most tokens.

#![cfg_attr(not(feature = "forbid-unsafe"), allow(unsafe_code))]

/// Whether a table of `T` is small, and [`pick`] can do without copying it.
pub const fn suits_table<T>() -> bool {
    size_of::<T>() <= 64 && cfg!(not(any(feature = "forbid-unsafe", lexgen_unoptimised)))
}

/// The element of `table` at `index`, or the last if `index` is too large. The others may be forgotten, not
/// dropped. `N` must not be 0.
#[inline(always)]
pub fn pick<T, const N: usize>(table: [T; N], index: usize) -> T {
    #[cfg(feature = "forbid-unsafe")]
    return table.into_iter().nth(index.min(N - 1)).expect("the table is not empty");
    #[cfg(not(feature = "forbid-unsafe"))]
    {
        let table = core::mem::ManuallyDrop::new(table);
        // SAFETY: the table is owned here and never dropped or read again, so this is a move.
        unsafe { core::ptr::read(&table[index.min(N - 1)]) }
    }
}

/// The variant for `index`, in an `impl` of the enum: `units!(index; 0 => first, 1 => second; last)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __units {
    ($index:expr; $($number:literal => $unit:expr),*; $last:expr) => {
        if const { !::core::cfg!(debug_assertions) && $crate::__private::suits_table::<Self>() } {
            $crate::__private::pick(const { [$($unit,)* $last] }, $index as ::core::primitive::usize)
        } else {
            match $index { $($number => $unit,)* _ => $last }
        }
    };
}
