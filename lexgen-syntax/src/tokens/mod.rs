//! Tools for reading Rust tokens, shared by `syntax`, the `logos` front end and later stages. They know Rust, and
//! nothing of lexers.

mod cursor;
pub mod expression;
mod grouping;
mod literal;

pub use cursor::{Cursor, flatten, is_punct, open_invisible, ticked, unraw};
pub use grouping::keep_grouping;
pub use literal::{Value, read as read_literal};
