//! Regexes, automata and whole lexers as values to inspect, compare and run. The `lexgen` command is built on them.
//!
//! A [`Pattern`] reaches a [`Dfa`] by two roads that share no code but the parser: by derivatives,
//! as the macro does, or through Thompson's [`Nfa`] and the subset construction. The minimal DFA
//! is unique, so each checks the other.
//!
//! ```
//! use lexgen_core::toolkit::{Options, Pattern};
//!
//! let options = Options::default();
//! let pattern = Pattern::from_regex("c(a|b)", options)?;
//! assert!(pattern.matches("cb")?);
//! assert_eq!(pattern.to_dfa()?.minimize(), pattern.to_nfa()?.to_dfa()?.minimize());
//!
//! let other = Pattern::from_syntax("'c' any - \"cb\"", options)?;
//! let difference = pattern.to_dfa()?.distinguish(&other.to_dfa()?)?;
//! assert_eq!(difference.as_deref(), Some(&b"cb"[..]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Input is given as bytes. Under [`Encoding::Text`], input that is not UTF-8 matches nothing.

mod dfa;
mod graph;
mod import;
mod lexer;
mod nfa;
mod pattern;
mod print;
mod split;

pub use dfa::Dfa;
pub use graph::Graph;
pub use import::{Import, import, import_each, logos_crates};
pub use lexer::{Item, ItemKind, Items, Lexer, LongFallback, Overlap, Rule, Sizes, Warning};
#[doc(hidden)]
pub use lexer::{debug_logos, debug_old_logos};
pub use nfa::Nfa;
pub use pattern::{Derivatives, Pattern};
pub use split::Capture;

pub use crate::id::{RuleId, StateId};
pub use crate::limits::{LimitPassed, Limits};
pub use crate::regex::{CharSet, Encoding, Regex, RegexKind};
pub use crate::syntax::LineEnds;

/// How patterns are read, and how much work they may cause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Text by default.
    pub encoding: Encoding,
    /// The macro's limits by default.
    pub limits: Limits,
}

impl Default for Options {
    fn default() -> Options {
        Options { encoding: Encoding::Text, limits: Limits::default() }
    }
}

type Result<T> = std::result::Result<T, LimitPassed>;

/// The rule of an automaton that stands for one pattern.
const ONLY_RULE: RuleId = RuleId(0);

/// The characters of `input`, each with its length in bytes. `None` if it should be text and is not UTF-8.
fn decode(encoding: Encoding, input: &[u8]) -> Option<impl Iterator<Item = (u32, usize)>> {
    let (text, bytes) = match encoding {
        Encoding::Text => (std::str::from_utf8(input).ok()?, &[][..]),
        Encoding::Bytes => ("", input),
    };
    Some(
        text.chars()
            .map(|char| (char.into(), char.len_utf8()))
            .chain(bytes.iter().map(|&byte| (byte.into(), 1))),
    )
}
