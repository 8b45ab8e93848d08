//! The stages of `lexgen-core` that need no regexes. They are a package of their own so that they build in parallel
//! with `regex-syntax`. Depend on `lexgen-core` instead: anything here may change in any release.

#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "only `lexgen-core` uses it")]

pub mod diagnostic;
pub mod hash;
pub mod limits;
pub mod syntax;
pub mod tokens;
