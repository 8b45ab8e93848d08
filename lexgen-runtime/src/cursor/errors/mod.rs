//! A parser's errors: the calls that fail, the error type, and what the cursor remembers to make one.

pub(super) mod attempts;
mod expecting;
pub(super) mod passed_errors;
pub(super) mod unexpected;
