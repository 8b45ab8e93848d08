//! The run-time library of lexgen. Depend on `lexgen-dfa`, which re-exports all of it.

#![no_std]
#![cfg_attr(feature = "forbid-unsafe", forbid(unsafe_code))]
#![cfg_attr(not(feature = "forbid-unsafe"), deny(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod action;
#[cfg(feature = "alloc")]
mod cursor;
#[cfg(feature = "__matches")]
mod drop_in;
mod engine;
mod error;
#[cfg(feature = "alloc")]
mod feed;
#[cfg_attr(not(feature = "std"), path = "feed_reader/absent.rs")]
mod feed_reader;
mod format;
mod inline_list;
mod keywords;
#[cfg_attr(not(feature = "alloc"), path = "lanes/absent.rs")]
mod lanes;
mod lexer;
mod lexicon;
mod lines;
mod modes;
mod path_list;
mod payload;
mod position;
mod profile;
mod scan;
mod source;
mod steps;
#[cfg(feature = "alloc")]
mod stream;
mod table;
#[cfg(feature = "alloc")]
mod tokens;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use action::{Context, Morphs, Outcome, Rules};
#[cfg(feature = "alloc")]
pub use cursor::{Cursor, Mark, Unexpected};
#[cfg(feature = "alloc")]
pub use engine::Replay;
pub use error::{Error, ErrorKind, Reason, Reportable, Reporter, report};
pub use lexer::{Lexer, Spanned};
pub use lexicon::{HasKind, Lexicon};
pub use lines::LineEnds;
pub use position::{Locator, Position};
pub use source::{AsSource, Source};
#[cfg(feature = "std")]
pub use stream::Reader;
#[cfg(feature = "alloc")]
pub use stream::{Next, Stream, StreamError};
pub use table::Attempt;
#[cfg(feature = "alloc")]
pub use tokens::{IntoTokens, Storage, Tokens, TokensIter};
