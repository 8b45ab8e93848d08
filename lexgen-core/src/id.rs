//! Typed indexes, so that an index into one list cannot be used for another. The stages from `term` on share them.

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            #[inline(always)]
            pub(crate) const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The position in the list that this id points into.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A variant of the token enum.
    VariantId,
    /// A mode; `Main` is 0.
    ModeId,
    /// A class of the characters before a match that no rule tells apart; see `spec::Contexts`.
    ContextId,
    /// A rule, in the order written.
    RuleId,
    /// An interned term.
    TermId,
    /// A set of characters that no pattern tells apart.
    ClassId,
    /// A state of a DFA.
    StateId,
    /// A node of a `CodeGraph`, which becomes a piece of the generated scanner.
    NodeId,
}

impl ModeId {
    pub(crate) const MAIN: ModeId = ModeId(0);
}

impl StateId {
    /// The state from which nothing matches. Every DFA has it, reachable or not.
    pub const DEAD: StateId = StateId(0);
}

/// The indexes below `len` in the order of their keys, and else in their own. Each kind of sort is compiled in every
/// user's first build, so those that can share this one.
pub fn order_by(len: usize, key: &dyn Fn(usize) -> u32) -> Vec<u32> {
    let mut keyed: Vec<(u32, u32)> = (0..len).map(|index| (key(index), index as u32)).collect();
    keyed.sort_unstable();
    keyed.iter().map(|pair| pair.1).collect()
}
