//! Without `alloc` there are no lanes, but generated code still names their cache.

/// An empty stand-in for the cache of the lanes' table.
#[derive(Default)]
pub struct LaneCache;

impl LaneCache {
    /// The stand-in, for a `static` of generated code.
    pub const fn new() -> LaneCache {
        LaneCache
    }
}
