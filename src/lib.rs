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
#![doc(test(attr(deny(deprecated))))]
#![forbid(unsafe_code)]

// The library is a package of its own, so that it builds beside the macro and not after it.
#[doc(inline)]
pub use lexgen_runtime::*;

/// What only generated code calls.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "macro")]
    pub use lexgen_macro::expand;
    pub use lexgen_runtime::__private::*;
}

/// Defines a token enum and its lexer.
///
// The two pages link to files. The first definition of a link counts, so here they lead to this reference.
/// [fine points]: #fine-points
/// [language]: #the-language-of-lexer
/// [cursor]: Cursor
/// [recovery]: Cursor::error
/// [trivia]: Cursor::trivia
/// [streams]: Stream
/// [morph]: Lexer::morph
///
#[doc = include_str!("../docs/language.md")]
///
#[doc = include_str!("fine_points.md")]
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
