//! How the states of the lanes are numbered. `LaneTable` and the kernels share these constants.

/// The number of entries in a row: one for each byte, and padding that spreads rows over the cache's sets.
pub const ROW: usize = 288;
/// Past this many states, the table misses the caches more than the ordinary lexer mispredicts.
pub const MAX_STATES: usize = 16_000;
/// The largest factor that an x86-64 address multiplies an index by for free.
pub const FREE_SCALE: usize = 8;
/// In a table with the scale [`FREE_SCALE`], states are still distinct after a right shift by this much.
pub const SCALED_SHIFT: u32 = (ROW / FREE_SCALE).ilog2();

/// A state of the lanes, as the offset of its row divided by the table's scale.
pub type LaneState = u16;
