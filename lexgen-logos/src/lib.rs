//! A drop-in for [logos](https://docs.rs/logos/0.16) 0.16, built on lexgen. It is not part of the
//! logos project.
//!
//! Depend on it under the name `logos`, and change no source:
//!
//! ```toml
//! logos = { package = "lexgen-logos", path = "CHECKOUT/lexgen-logos" }
//! ```
//!
//! ```
//! # extern crate lexgen_logos as logos;
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Int(u32),
//! }
//!
//! let tokens: Vec<_> = Token::lexer("let x 42 ?").collect();
//! assert_eq!(tokens, [Ok(Token::Let), Ok(Token::Name("x")), Ok(Token::Int(42)), Err(())]);
//! ```
//!
//! `docs/logos.md` in lexgen's manual has the features, and the way to swap it into dependencies.
//!
#![doc = include_str!("reference.md")]
#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]
#![cfg_attr(not(feature = "forbid_unsafe"), deny(unsafe_code))]

mod callback;
mod inference;
mod lexer;
pub mod source;
mod spanned;

use core::fmt::Debug;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use lexer::{Lexer, Span};
#[cfg(feature = "export_derive")]
pub use logos_derive::Logos;
pub use source::Source;
pub use spanned::SpannedIter;

/// Items that logos also hides from its docs, but that some callbacks use.
#[doc(hidden)]
pub mod internal {
    pub use crate::lexer::LexerInternal;
}

/// Defines the macro `$name`, which imports [`__private`]. No path leads from a module to a name in
/// the function around it, such as an alias of this crate, but a macro is in scope there.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_define_import {
    ($name:ident) => {
        macro_rules! $name {
            () => {
                use $crate::__private;
            };
        }
    };
}

/// What only the code of `#[derive(Logos)]` uses. It changes with any release.
#[doc(hidden)]
pub mod __private {
    pub use lexgen_runtime::__private::*;

    pub use crate::__lexgen_define_import as define_import;
    pub use crate::callback::{Outcome, call, of_skip, of_variant};
    pub use crate::inference::{NoGuess, returned};
    pub use crate::lexer::{advance, single};

    /// What `Logos::lex` returns.
    pub type Next<'s, T> = Option<Result<T, <T as crate::Logos<'s>>::Error>>;

    /// The part of `Logos::lex` that is not inlined.
    pub trait Rest<'s>: crate::Logos<'s> {
        /// The next item, which starts at `from` or later.
        fn rest(lexer: &mut crate::Lexer<'s, Self>, from: usize) -> Next<'s, Self>;
    }
}

/// An enum of tokens that are lexed from input which lives for `'source`. Derive it.
pub trait Logos<'source>: Sized {
    /// The type of [`Lexer::extras`], from `#[logos(extras = …)]`, or `()`.
    type Extras;

    /// `str`, or `[u8]` under `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// The type of error items, from `#[logos(error = …)]`, or `()`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// Lexes the item at the start of the span. [`Lexer`] calls this from `next`, after making the span empty.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, with these `extras`.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}
