//! The link from a token enum to its enum of kinds. Generated code implements [`HasKind`], and `Cursor` and
//! `Tokens` use it to tell an item's kind without making its payload.

#![cfg_attr(not(feature = "forbid-unsafe"), allow(unsafe_code))]

use core::fmt::{Debug, Display};
use core::hash::Hash;

use super::Lexicon;
#[cfg(feature = "alloc")]
use super::Scanner;
#[cfg(feature = "alloc")]
use crate::error::Error;

/// A token enum with `#[lexer(kind = Kind)]`. Only generated code implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no kinds; put `#[lexer(kind = Kind)]` on the enum"
)]
pub trait HasKind<'s>: Lexicon<'s> {
    /// The twin of the enum, without fields.
    type Kind: Copy + Debug + Display + Ord + Hash + Send + Sync + 'static;

    /// For each rule id, the kind that the rule gives without an action.
    #[doc(hidden)]
    const KINDS_BY_RULE: &'static [Option<Self::Kind>];
    /// The kind of the catch-all variant, if there is one.
    #[doc(hidden)]
    const CATCH_ALL_KIND: Option<Self::Kind>;
    /// Every kind, in the order of the variants.
    #[doc(hidden)]
    const KINDS: &'static [Self::Kind];

    /// The place of `kind` among the variants.
    #[doc(hidden)]
    fn index_of(kind: Self::Kind) -> usize;

    /// Which variant this is.
    fn kind(&self) -> Self::Kind;
}

/// The kind of a rule that only gives an item.
///
/// A parser's next branch waits for this answer. So the table is skipped where the rules are numbered like their
/// kinds, as when each variant has one rule and those with payloads come last.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn plain_kind<'s, T: HasKind<'s>>(rule: usize) -> Option<T::Kind> {
    #[cfg(not(any(feature = "forbid-unsafe", lexgen_unoptimised)))]
    if const { is_numbered_alike::<T>() } && rule < T::Scanner::ITEMS_END as usize {
        // SAFETY: a kind is one byte, and the table has one that is this byte.
        return Some(unsafe { core::mem::transmute_copy(&(rule as u8)) });
    }
    T::KINDS_BY_RULE[rule]
}

/// The kind of an error item that was stored.
#[cfg(feature = "alloc")]
#[inline]
pub fn kind_of_error<'s, T: HasKind<'s>>(error: &Error<T::Error>) -> Option<T::Kind> {
    let rule = error.rule_with_kind(T::Scanner::TABLES);
    rule.and_then(|rule| *T::KINDS_BY_RULE.get(rule)?).or(T::CATCH_ALL_KIND)
}

/// The only rule that gives this kind, if that is quick to tell.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn only_rule_of<'s, T: HasKind<'s>>(kind: T::Kind) -> Option<usize> {
    if const { T::Scanner::HAS_EFFECTS || T::CATCH_ALL_KIND.is_some() || !is_numbered_alike::<T>() }
    {
        return None;
    }
    let (plain, index) = (&T::KINDS_BY_RULE[..T::Scanner::ITEMS_END as usize], T::index_of(kind));
    (*plain.get(index)? == Some(kind)).then_some(index)
}

/// Whether a kind is one byte, and each rule that only gives an item has the kind whose byte is the rule's id.
#[cfg(feature = "alloc")]
const fn is_numbered_alike<'s, T: HasKind<'s>>() -> bool {
    let mut _index = 0;
    #[cfg(not(any(feature = "forbid-unsafe", lexgen_unoptimised)))]
    while size_of::<T::Kind>() == 1 && _index < T::KINDS_BY_RULE.len() {
        let Some(kind) = &T::KINDS_BY_RULE[_index] else { break };
        // SAFETY: a kind has one byte. This runs only in the compiler, which refuses an unset one.
        if unsafe { core::mem::transmute_copy::<_, u8>(kind) } as usize != _index {
            break;
        }
        _index += 1;
    }
    _index >= T::Scanner::ITEMS_END as usize
}
