//! The errors that a `Cursor` gives a parser: the calls that fail, the type `Unexpected`, and what the cursor
//! remembers to make one.

pub(super) mod attempts;
mod expecting;
pub(super) mod passed_errors;
pub(super) mod unexpected;
