//! The lanes, which find matches ahead without a branch for each. `feed` drives them.
//!
//! A block of input is cut into lanes that one loop walks side by side, in a table where a missing
//! edge starts the next match. That gives a [`Batch`] of matches. They are a guess wherever a match
//! needs fallback or look-ahead, or an action moves its end or changes the mode. `feed` knows when
//! to trust them.

mod batch;
mod cache;
mod kernel;
mod rows;
mod state;
mod table;

pub(crate) use batch::{Batch, Chunk};
pub use cache::LaneCache;
pub(crate) use cache::TableRef;

use crate::profile::Profile;
use crate::table::Tables;

/// What the lanes need to know of a lexer, taken from its `Scanner` so that their code is not generic.
#[derive(Clone, Copy)]
pub(crate) struct Grammar {
    pub tables: &'static Tables,
    pub items_end: u16,
    pub skips_end: u16,
    pub trivia: &'static [Option<u32>],
    pub profile: Profile,
    #[cfg_attr(not(feature = "std"), expect(dead_code, reason = "no table is kept"))]
    pub cache: &'static LaneCache,
}
