//! When the lanes' table is made, and where it is kept.

use alloc::borrow::Cow;
#[cfg(feature = "std")]
use core::sync::atomic::{AtomicUsize, Ordering};

use super::Grammar;
use super::table::{LaneTable, MAX_STATES, ROW};

/// Keeps one lexer's table for the life of the program. Without `std` it is made for each input.
#[derive(Default)]
pub struct LaneCache {
    #[cfg(feature = "std")]
    table: std::sync::OnceLock<LaneTable>,
    /// The input lexed without the table so far, so that many small inputs earn it too.
    #[cfg(feature = "std")]
    bytes_seen: AtomicUsize,
    /// How many more bytes the lanes sit out.
    #[cfg(feature = "std")]
    debt: AtomicUsize,
}

impl LaneCache {
    /// A cache with no table yet.
    pub const fn new() -> LaneCache {
        LaneCache {
            #[cfg(feature = "std")]
            table: std::sync::OnceLock::new(),
            #[cfg(feature = "std")]
            bytes_seen: AtomicUsize::new(0),
            #[cfg(feature = "std")]
            debt: AtomicUsize::new(0),
        }
    }

    pub(super) fn debt(&self) -> usize {
        // In the project's tests, what one input does must not depend on those before.
        #[cfg(all(feature = "std", not(feature = "__count-steps")))]
        return self.debt.load(Ordering::Relaxed);
        #[cfg(not(all(feature = "std", not(feature = "__count-steps"))))]
        0
    }

    pub(super) fn set_debt(&self, _bytes: usize) {
        // Writing only changes leaves the line shared among threads.
        #[cfg(feature = "std")]
        if self.debt.load(Ordering::Relaxed) != _bytes {
            self.debt.store(_bytes, Ordering::Relaxed);
        }
    }
}

impl Grammar {
    /// The table, if it is worth having for this many more bytes.
    #[cfg(feature = "std")]
    pub fn lane_table(self, bytes: usize) -> Option<Cow<'static, LaneTable>> {
        let LaneCache { table, bytes_seen, .. } = self.cache;
        let bytes_so_far = || bytes.saturating_add(bytes_seen.fetch_add(bytes, Ordering::Relaxed));
        (table.get().is_some() || self.pays(bytes_so_far()))
            .then(|| Cow::Borrowed(table.get_or_init(|| LaneTable::new(self))))
    }

    /// The table, if it is worth having for this many more bytes.
    #[cfg(not(feature = "std"))]
    pub fn lane_table(self, bytes: usize) -> Option<Cow<'static, LaneTable>> {
        let LaneCache {} = self.cache;
        self.pays(bytes).then(|| Cow::Owned(LaneTable::new(self)))
    }

    /// Making an entry takes about as long as the lanes save on a byte.
    fn pays(self, bytes: usize) -> bool {
        let states = self.tables.state_count();
        states <= MAX_STATES && states * ROW <= bytes
    }
}
