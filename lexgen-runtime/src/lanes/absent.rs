//! Without `alloc` there are no lanes, but generated code still names their cache.

/// It keeps nothing.
#[derive(Default)]
pub struct LaneCache;

impl LaneCache {
    /// The cache.
    pub const fn new() -> LaneCache {
        LaneCache
    }
}
