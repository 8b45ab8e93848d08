//! Parses tokens into a syntax tree, which `spec` in `lexgen-core` then checks. It knows the grammar of `lexer!` and
//! nothing of what patterns mean.
//!
//! Types, attributes and actions stay tokens: the compiler checks them where they are emitted.
//!
//! Each of `tree`, `foreign_syntax`, `values`, `action`, `attributes` and `grammar` uses only those
//! before it.

mod action;
mod attributes;
mod foreign_syntax;
mod grammar;
mod tree;
mod values;

pub use action::{emitted_borrows, parameters as action_parameters};
pub use attributes::{
    Conditions, Predicate, Setting, arguments, attributes_for_kind, gives, type_value,
};
pub use foreign_syntax::fix_for_unknown;
pub use grammar::{parse, parse_pattern, too_deep};
pub use tree::*;
