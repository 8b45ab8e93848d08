//! When the lanes' table is made, and where it is kept.

use alloc::borrow::Cow;

use super::Grammar;
use super::block::MIN_LEN;
use super::table::{LaneTable, MAX_STATES, ROW};

/// Keeps one lexer's table for the life of the program. Without `std` it is made for each input.
#[derive(Default)]
pub struct LaneCache {
    #[cfg(feature = "std")]
    table: std::sync::OnceLock<LaneTable>,
    /// The input lexed without the table so far, so that many small inputs earn it too.
    #[cfg(feature = "std")]
    bytes_seen: core::sync::atomic::AtomicUsize,
}

impl LaneCache {
    /// A cache with no table yet.
    pub const fn new() -> LaneCache {
        LaneCache {
            #[cfg(feature = "std")]
            table: std::sync::OnceLock::new(),
            #[cfg(feature = "std")]
            bytes_seen: core::sync::atomic::AtomicUsize::new(0),
        }
    }

    /// The table, if it is of use for an input of this many bytes.
    #[cfg(feature = "std")]
    pub(super) fn get(&self, grammar: &Grammar, bytes: usize) -> Option<Cow<'_, LaneTable>> {
        let bytes_so_far = || {
            bytes.saturating_add(
                self.bytes_seen.fetch_add(bytes, core::sync::atomic::Ordering::Relaxed),
            )
        };
        let is_of_use =
            bytes >= MIN_LEN && (self.table.get().is_some() || pays(grammar, bytes_so_far()));
        is_of_use.then(|| Cow::Borrowed(self.table.get_or_init(|| LaneTable::new(grammar))))
    }

    /// The table, if it is of use for an input of this many bytes.
    #[cfg(not(feature = "std"))]
    pub(super) fn get(&self, grammar: &Grammar, bytes: usize) -> Option<Cow<'_, LaneTable>> {
        (bytes >= MIN_LEN && pays(grammar, bytes)).then(|| Cow::Owned(LaneTable::new(grammar)))
    }
}

/// Making an entry takes about as long as the lanes save on a byte.
fn pays(grammar: &Grammar, bytes: usize) -> bool {
    let states = grammar.tables.state_count();
    states <= MAX_STATES && states * ROW <= bytes
}
