//! A fast lexer generator built on Brzozowski derivatives.
//!
//! Write token rules in [`lexer!`], then iterate with a [`Lexer`]:
//!
//! ```
//! use lexgen::lexer;
//!
//! lexer! {
//!     #[derive(Debug, PartialEq)]
//!     enum Token<'s> {
//!         skip re(r"\s+"),
//!         Let = "let",
//!         Name(&'s str) = re("[a-z]+"),
//!         Int(u64) = re("[0-9]+"),
//!     }
//! }
//!
//! let mut lexer = Token::lexer("let x 42");
//! assert_eq!(lexer.next(), Some(Ok(Token::Let)));
//! assert_eq!(lexer.next(), Some(Ok(Token::Name("x"))));
//! assert_eq!(lexer.span(), 4..5);
//! assert_eq!(lexer.next(), Some(Ok(Token::Int(42))));
//! ```
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `macro` | yes | `lexer!`; lexers generated ahead of time do without it |
//! | `alloc` | yes | the cursor, `tokenize`, streams, `Context::emit` |
//! | `std` | yes | readers, threads, processor detection |
//! | `unicode-width` | yes | carets that stand right after any script or emoji |
//! | `forbid-unsafe` | no | portable, safe code on every target |

#![no_std]
#![cfg_attr(feature = "forbid-unsafe", forbid(unsafe_code))]
#![cfg_attr(not(feature = "forbid-unsafe"), deny(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(feature = "alloc")]
mod cursor;
mod engine;
mod error;
#[cfg(feature = "alloc")]
mod feed;
mod format;
mod inline_list;
#[cfg(feature = "alloc")]
mod lanes;
mod lexer;
mod lines;
#[cfg(feature = "__matches")]
mod matches;
mod path_list;
mod position;
mod scan;
mod source;
mod steps;
#[cfg(feature = "alloc")]
mod stream;
mod table;
#[cfg(feature = "alloc")]
mod tokens;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;

#[cfg(feature = "alloc")]
pub use cursor::{Cursor, Mark, Unexpected};
pub use engine::{Context, HasKind, Lexicon, Outcome, Rules};
pub use error::{Error, ErrorKind, Reason, report};
pub use lexer::{Lexer, Spanned};
pub use lines::LineEnds;
pub use position::{Locator, Position};
pub use source::Source;
#[cfg(feature = "std")]
pub use stream::Reader;
#[cfg(feature = "alloc")]
pub use stream::{Next, Stream, StreamError};
pub use table::Attempt;
#[cfg(feature = "alloc")]
pub use tokens::{IntoTokens, Storage, Tokens, TokensIter};

/// Defines a token enum and its lexer.
///
#[doc = include_str!("../docs/language.md")]
#[cfg(feature = "macro")]
#[macro_export]
macro_rules! lexer {
    ($($definition:tt)*) => {
        $crate::__private::expand! { $crate $($definition)* }
    };
}

/// Makes tests of the examples in the manual. Those of `language.md` are in the docs of `lexer!`.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/lexing.md")]
#[doc = include_str!("../docs/parsing.md")]
#[doc = include_str!("../docs/migrating.md")]
mod manual {}
