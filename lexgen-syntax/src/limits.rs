//! The limits that stop the generator when a pattern blows up. Stages such as `regex`, `term` and `plan` charge their
//! work to a [`Budget`].

use std::fmt;

/// Bounds on the generator's effort. The options of the same names set them in a `lexer!`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// States of an automaton, before it is minimised.
    pub max_states: usize,
    /// Steps spent in each stage, on classes, terms, edges and tables, which also bounds memory.
    pub max_work: usize,
    /// The count in `p{n,m}`.
    pub max_repeat: u32,
    /// The depth of a pattern, names resolved. Values above 256 count as 256.
    pub max_nesting: usize,
}

impl Limits {
    /// The highest `max_nesting`. The passes over a pattern recurse, and this many levels fit a 2 MiB stack
    /// unoptimised.
    #[doc(hidden)]
    pub const NESTING_CEILING: usize = 256;

    #[doc(hidden)]
    pub fn nesting(&self) -> usize {
        self.max_nesting.min(Limits::NESTING_CEILING)
    }
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { max_states: 30_000, max_work: 20_000_000, max_repeat: 100_000, max_nesting: 128 }
    }
}

/// The one of the [`Limits`] that was passed, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LimitPassed {
    /// `max_states`.
    States(usize),
    /// `max_work`.
    Work(usize),
    /// `max_nesting`.
    Nesting(usize),
}

impl LimitPassed {
    /// The name of the limit.
    pub fn option(self) -> &'static str {
        match self {
            LimitPassed::States(_) => "max_states",
            LimitPassed::Work(_) => "max_work",
            LimitPassed::Nesting(_) => "max_nesting",
        }
    }
}

impl fmt::Display for LimitPassed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            LimitPassed::States(limit) => write!(f, "needs more than {limit} states"),
            LimitPassed::Work(limit) => write!(f, "needs more than {limit} steps of work"),
            LimitPassed::Nesting(limit) => write!(f, "nests more than {limit} deep"),
        }
    }
}

impl std::error::Error for LimitPassed {}

/// Work done so far, against the limits.
pub struct Budget {
    limits: Limits,
    spent: usize,
}

impl Budget {
    pub fn new(limits: Limits) -> Budget {
        Budget { limits, spent: 0 }
    }

    pub fn limits(&self) -> Limits {
        self.limits
    }

    #[inline(always)]
    pub fn spend(&mut self, steps: usize) -> Result<(), LimitPassed> {
        self.spent += steps;
        if self.spent > self.limits.max_work {
            Err(LimitPassed::Work(self.limits.max_work))
        } else {
            Ok(())
        }
    }

    /// Fails if spending `steps` would pass the limit, but spends nothing. Call it before taking memory for the work.
    pub fn allow_work(&self, steps: usize) -> Result<(), LimitPassed> {
        Budget { ..*self }.spend(steps)
    }

    pub fn allow_states(&self, states: usize) -> Result<(), LimitPassed> {
        if states > self.limits.max_states {
            Err(LimitPassed::States(self.limits.max_states))
        } else {
            Ok(())
        }
    }
}
