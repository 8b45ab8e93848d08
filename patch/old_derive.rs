//! This is not logos-derive. It gives that name to `lexgen-logos-derive`, for `[patch.crates-io]`.

#![no_std]

pub use lexgen_logos_derive::OldLogos as Logos;
