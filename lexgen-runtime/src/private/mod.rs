//! What only generated code calls.
//!
//! Users commit code that calls the items of a format, so their names, their signatures and what
//! `format.rs` defines never change. A new format gets a new module.

// Code of format 1 needs Rust 1.89 itself.
#[cfg(lexgen_rust_1_89)]
#[clippy::msrv = "1.89"]
pub mod v1;
pub mod v2;

#[cfg(feature = "__matches")]
pub use crate::matches::{Memory, first_byte, scan};

#[cfg(feature = "std")]
pub use crate::feed::make_lane_table;
#[cfg(feature = "__count-steps")]
pub use crate::steps::take as take_steps;

// Generated code cannot test this crate's features with `cfg`, so it asks through these macros.

#[doc(hidden)]
#[macro_export]
#[cfg(feature = "alloc")]
macro_rules! __if_alloc {
    ($($items:tt)*) => { $($items)* };
}

#[doc(hidden)]
#[macro_export]
#[cfg(not(feature = "alloc"))]
macro_rules! __if_alloc {
    ($($items:tt)*) => {};
}

#[doc(hidden)]
#[macro_export]
#[cfg(feature = "std")]
macro_rules! __if_std {
    ($($items:tt)*) => { $($items)* };
}

#[doc(hidden)]
#[macro_export]
#[cfg(not(feature = "std"))]
macro_rules! __if_std {
    ($($items:tt)*) => {};
}
