//! This is not logos. It gives that name to `lexgen-logos`, for `[patch.crates-io]`.

#![no_std]

pub use lexgen_logos::*;
// This hides the derive of 0.16, which another package's features may have put in the line above.
#[cfg(feature = "export_derive")]
pub use logos_derive::Logos;
