//! The stages of `lexgen-core` that need no regexes. As a package of their own they build beside
//! `regex-syntax`, and not after it. Depend on `lexgen-core`: all here changes with any release.

#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "only `lexgen-core` uses it")]

pub mod diagnostic;
pub mod hash;
pub mod limits;
pub mod syntax;
pub mod tokens;
