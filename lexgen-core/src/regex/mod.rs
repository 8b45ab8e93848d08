//! What a pattern means, with names, case folding and `re("…")` resolved. `spec` and `logos` make a `Regex` of each
//! pattern, and `term` lowers it.
//!
//! A regex is over characters: code points in a text lexer, bytes in a byte lexer. UTF-8 comes in
//! only when the tables are laid out, so `~` ranges over whole characters by construction.

mod anchors;
mod char_set;
mod class;
mod groups;
mod hir;
#[cfg(feature = "logos")]
pub mod logos;
mod prepare;
mod problems;
mod spelling;

use std::sync::Arc;

#[cfg(feature = "logos")]
pub use anchors::anywhere;
pub use anchors::at_ends::{Anchor, Anchored, parse as parse_anchored};
pub use char_set::{CharSet, Encoding};
#[cfg(feature = "logos")]
pub use hir::lower;
pub use hir::{parse, text_set};
pub use problems::REPEATED_CAPTURE;
pub use spelling::{row_of_sets, spelled};

/// A regular expression with complement and intersection, as written: nothing is simplified.
/// Clones share their parts.
#[derive(Clone, Debug)]
pub struct Regex(Arc<Node>);

#[derive(Debug)]
struct Node {
    kind: RegexKind,
    depth: usize,
    /// `Some` if this node is a capture, with its name if it has one. A capture is a sequence of one part.
    capture: Option<Option<String>>,
    has_captures: bool,
}

/// The outermost operator of a [`Regex`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum RegexKind {
    /// One character of the set. The empty set gives 0, which matches nothing.
    Set(CharSet),
    /// One after another. No parts give 1, which matches the empty string.
    Sequence(Vec<Regex>),
    /// What any of the parts matches.
    Either(Vec<Regex>),
    /// What all of the parts match.
    Both(Vec<Regex>),
    /// Every string that this does not match.
    Not(Regex),
    /// From `min` to `max` times, or more if there is no `max`.
    Repeat {
        /// What is repeated.
        body: Regex,
        /// The least count.
        min: u32,
        /// The greatest count.
        max: Option<u32>,
    },
}

impl Regex {
    pub(crate) fn new(kind: RegexKind) -> Regex {
        match kind {
            RegexKind::Sequence(mut parts)
            | RegexKind::Either(mut parts)
            | RegexKind::Both(mut parts)
                if parts.len() == 1 =>
            {
                parts.remove(0)
            }
            kind => {
                let depth = kind.parts().iter().map(|part| part.depth() + 1).max().unwrap_or(0);
                let has_captures = kind.parts().iter().any(Regex::has_captures);
                Regex(Arc::new(Node { kind, depth, capture: None, has_captures }))
            }
        }
    }

    /// Wraps the regex in a capture: `<self>` or `<name: self>`.
    pub(crate) fn captured(self, name: Option<String>) -> Regex {
        let (depth, kind) = (self.depth() + 1, RegexKind::Sequence(vec![self]));
        Regex(Arc::new(Node { kind, depth, capture: Some(name), has_captures: true }))
    }

    /// `Some` if this is a capture, with its name if it has one.
    pub(crate) fn capture(&self) -> Option<Option<&str>> {
        self.0.capture.as_ref().map(Option::as_deref)
    }

    pub(crate) fn has_captures(&self) -> bool {
        self.0.has_captures
    }

    /// The outermost operator.
    pub fn kind(&self) -> &RegexKind {
        &self.0.kind
    }

    pub(crate) fn depth(&self) -> usize {
        self.0.depth
    }

    /// A key that is equal for clones. The uses of a `let` share one tree, so a pass that does not remember what it has
    /// seen can take exponential time.
    pub(crate) fn identity(&self) -> usize {
        Arc::as_ptr(&self.0) as usize
    }

    pub(crate) fn set(set: CharSet) -> Regex {
        Regex::new(RegexKind::Set(set))
    }

    pub(crate) fn repeat(self, min: u32, max: Option<u32>) -> Regex {
        Regex::new(RegexKind::Repeat { body: self, min, max })
    }

    pub(crate) fn not(self) -> Regex {
        Regex::new(RegexKind::Not(self))
    }

    pub(crate) fn and(self, other: Regex) -> Regex {
        Regex::new(RegexKind::Both(vec![self, other]))
    }

    pub(crate) fn not_empty(self) -> Regex {
        self.and(Regex::new(RegexKind::Sequence(Vec::new())).not())
    }

    /// Every string.
    pub(crate) fn all() -> Regex {
        Regex::set(CharSet::default()).not()
    }

    /// `until(p) | ~(any* p any*)`. At the end of a rule that is `until(p | eof)`: a match without
    /// a `p` can be made longer unless the input ends there.
    pub(crate) fn until_or_rest(self, encoding: Encoding) -> Regex {
        let holds = Regex::new(RegexKind::Sequence(vec![Regex::all(), self.clone(), Regex::all()]));
        Regex::new(RegexKind::Either(vec![self.until(encoding), holds.not()]))
    }

    /// `until(p)`, which matches up to the end of the first `p`: `(any* p) - (any* p any+)`.
    pub(crate) fn until(self, encoding: Encoding) -> Regex {
        let any = Regex::set(encoding.all());
        let ends_with = Regex::new(RegexKind::Sequence(vec![any.clone().repeat(0, None), self]));
        let overruns =
            Regex::new(RegexKind::Sequence(vec![ends_with.clone(), any.repeat(1, None)]));
        Regex::new(RegexKind::Both(vec![ends_with, overruns.not()]))
    }
}

impl RegexKind {
    pub(crate) fn parts(&self) -> &[Regex] {
        match self {
            RegexKind::Set(_) => &[],
            RegexKind::Sequence(parts) | RegexKind::Either(parts) | RegexKind::Both(parts) => parts,
            RegexKind::Not(body) | RegexKind::Repeat { body, .. } => std::slice::from_ref(body),
        }
    }
}
