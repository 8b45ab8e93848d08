//! How the states of the lanes are numbered.

/// The entries in a row: one for each byte, and padding that spreads rows over the cache's sets.
pub const ROW: usize = 288;
/// Past this many states, the table misses the caches more than the ordinary lexer mispredicts.
pub const MAX_STATES: usize = 16_000;
/// What x86-64 can multiply an index by for free.
pub const FREE_SCALE: usize = 8;
/// With that scale, a shift by this still tells the states apart.
pub const SCALED_SHIFT: u32 = (ROW / FREE_SCALE).ilog2();

/// A state of the lanes, as the offset of its row divided by the table's scale.
pub type LaneState = u16;
