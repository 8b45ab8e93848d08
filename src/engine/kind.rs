//! The link from a token enum to its enum of kinds.

use core::fmt::{Debug, Display};
use core::hash::Hash;

use super::Lexicon;

/// A token enum with `#[lexer(kind = Kind)]`. Only generated code implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no kinds; put `#[lexer(kind = Kind)]` on the enum"
)]
pub trait HasKind<'s>: Lexicon<'s> {
    /// The twin of the enum, without fields.
    type Kind: Copy + Debug + Display + Ord + Hash + 'static;

    /// By id, the kind that a rule gives without an action.
    #[doc(hidden)]
    const KINDS_BY_RULE: &'static [Option<Self::Kind>];
    #[doc(hidden)]
    const CATCH_ALL_KIND: Option<Self::Kind>;

    /// Which variant this is.
    fn kind(&self) -> Self::Kind;
}
