//! Decides when the lanes' table is worth making, and keeps it. Generated code has a static [`LaneCache`] for each
//! lexer, and `feed` asks for the table through [`Grammar::earn_table`].

#[cfg(feature = "std")]
use core::sync::atomic::{AtomicUsize, Ordering};

use super::Grammar;
use super::state::{MAX_STATES, ROW};
use super::table::LaneTable;

#[cfg(feature = "std")]
pub type TableRef = &'static LaneTable;
#[cfg(not(feature = "std"))]
pub type TableRef = alloc::boxed::Box<LaneTable>;

/// Keeps one lexer's table for the life of the program. Without `std` it keeps nothing, and the table is made for
/// each input.
#[derive(Default)]
pub struct LaneCache {
    #[cfg(feature = "std")]
    table: std::sync::OnceLock<LaneTable>,
    /// How many bytes have been lexed without the table so far, so that many small inputs earn it too.
    #[cfg(feature = "std")]
    bytes_seen: AtomicUsize,
}

impl LaneCache {
    /// A cache with no table yet.
    pub const fn new() -> LaneCache {
        LaneCache {
            #[cfg(feature = "std")]
            table: std::sync::OnceLock::new(),
            #[cfg(feature = "std")]
            bytes_seen: AtomicUsize::new(0),
        }
    }
}

impl Grammar {
    /// Whether there is any hope of a table for an input of this length.
    pub fn may_earn_table(self, bytes: usize) -> bool {
        self.pays(if cfg!(feature = "std") { usize::MAX } else { bytes })
    }

    /// The table, if it exists or is now worth making. It would have served `total` bytes of this input, of which
    /// `new` have not been counted by an earlier call.
    pub fn earn_table(self, total: usize, new: usize) -> Option<TableRef> {
        #[cfg(feature = "std")]
        {
            let LaneCache { table, bytes_seen } = self.cache;
            if let Some(table) = table.get() {
                return Some(table);
            }
            let seen = new.saturating_add(bytes_seen.fetch_add(new, Ordering::Relaxed));
            // The table is made only once, so its steps are not charged to this input.
            let make = || crate::steps::uncounted(|| LaneTable::new(self)).0;
            self.pays(seen.max(total)).then(|| table.get_or_init(make))
        }
        #[cfg(not(feature = "std"))]
        self.pays(total.max(new)).then(|| LaneTable::new(self).into())
    }

    /// Whether the table pays for itself on this much input. Making an entry takes about as long as the lanes save
    /// on a byte.
    fn pays(self, bytes: usize) -> bool {
        let states = self.tables.state_count();
        states <= MAX_STATES && states * ROW <= bytes
    }
}
