//! The tests that can be made as large as one likes. The feature `long` gives them their full size.

#[cfg(feature = "count-steps")]
mod bounds;
#[cfg(feature = "count-steps")]
mod linear_cases;
#[cfg(feature = "count-steps")]
mod linear_context;
#[cfg(feature = "count-steps")]
mod linear_positions;
#[cfg(feature = "count-steps")]
mod linear_search;
mod random_contextual;
mod random_derived;
mod random_imports;
mod random_lexers;
mod random_programs;
#[cfg(feature = "count-steps")]
mod recipes;
mod reported;
mod stack;

/// How large a test is, without the feature `long` and with it.
const fn sized(quick: usize, long: usize) -> usize {
    if cfg!(feature = "long") { long } else { quick }
}
