//! What both sides of the benchmark share: the callers of a lexer, and the results to compare.
//!
//! This crate depends on no lexer, so a change to one side does not rebuild the other.

mod callers;
pub mod habits;
mod javascript;
pub mod reading;
pub mod trees;

use std::cell::Cell;
use std::ops::Range;

use rustc_hash::FxHashMap;

/// The name of rustc's hand-written lexer. It has rules of its own, so its tokens differ.
pub const RUSTC: &str = "rustc";

/// One use of one lexer.
#[derive(Clone, Copy)]
pub struct Way {
    pub generator: &'static str,
    /// The module of the lexer.
    pub lexer: &'static str,
    /// The function in it.
    pub name: &'static str,
    pub run: fn(&'static str) -> Outcome,
}

/// A `Vec<Way>`, from a generator's name and a list of `module: [function, …]`.
#[macro_export]
macro_rules! ways {
    ($generator:expr, $($lexer:ident: [$($name:ident),*],)*) => {
        vec![$($($crate::Way {
            generator: $generator,
            lexer: stringify!($lexer),
            name: stringify!($name),
            run: |source| $lexer::$name(source).into(),
        },)*)*]
    };
}

#[derive(PartialEq)]
pub enum Outcome {
    Tokens(Digest),
    Json(trees::Json<'static>),
    While(trees::Statement<'static>),
    Nodes(trees::Nodes),
    /// A parser met the wrong thing at this offset.
    Rejected(usize),
}

/// What a lexer found, in a form that is cheap to add to and the same for every generator.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
pub struct Digest {
    pub items: usize,
    pub hash: u64,
}

impl Digest {
    /// The kind of an error item.
    pub const ERROR: usize = 0xFFFF;

    #[inline(always)]
    pub fn add(&mut self, kind: usize, span: Range<usize>) {
        self.items += 1;
        self.hash = self.hash.rotate_left(5)
            ^ (kind as u64 + ((span.start as u64) << 16) + ((span.end as u64) << 36));
    }
}

/// For a search, whose matches are all of one kind.
impl FromIterator<Range<usize>> for Digest {
    #[inline]
    fn from_iter<I: IntoIterator<Item = Range<usize>>>(spans: I) -> Digest {
        let mut digest = Digest::default();
        spans.into_iter().for_each(|span| digest.add(0, span));
        digest
    }
}

impl From<Digest> for Outcome {
    #[inline]
    fn from(digest: Digest) -> Outcome {
        Outcome::Tokens(digest)
    }
}

/// The state of the lexers with actions. They do little, so that the lexer's share of the time
/// shows, and each name's value depends on how many came before.
#[derive(Clone, Default)]
pub struct Symbols {
    names: u32,
}

impl Symbols {
    #[inline]
    pub fn name(&mut self, text: &str) -> u32 {
        self.names = self.names.wrapping_add(1);
        self.names.wrapping_add(text.len() as u32)
    }

    #[inline]
    pub fn number(&mut self, text: &str) -> u32 {
        text.parse().unwrap_or(u32::MAX)
    }

    #[inline]
    pub fn string(&mut self, text: &str) -> u32 {
        (text.len() - 2) as u32
    }
}

/// Numbers names. As in a compiler, one table serves all files.
pub struct Interner(FxHashMap<Box<str>, u32>);

thread_local!(static NAMES: Cell<FxHashMap<Box<str>, u32>> = Cell::default());

impl Interner {
    #[inline]
    pub fn intern(&mut self, name: &str) -> u32 {
        match self.0.get(name) {
            Some(&number) => number,
            None => self.add(name),
        }
    }

    #[cold]
    fn add(&mut self, name: &str) -> u32 {
        let number = self.0.len() as u32;
        self.0.insert(name.into(), number);
        number
    }
}

impl Default for Interner {
    fn default() -> Interner {
        Interner(NAMES.take())
    }
}

impl Drop for Interner {
    fn drop(&mut self) {
        NAMES.set(std::mem::take(&mut self.0));
    }
}

/// How a user of logos keeps positions.
#[derive(Clone, Default)]
pub struct Lines {
    pub ended: usize,
    pub start: usize,
}

impl Lines {
    #[inline]
    pub fn begin_at(&mut self, start: usize) {
        *self = Lines { ended: self.ended + 1, start };
    }
}

/// Calls a macro with the name and the regexes of each search through a log.
#[macro_export]
macro_rules! each_search {
    ($search:ident) => {
        $search!(
            fields: r"[0-9]{1,3}\.[0-9]{1,3}\.[0-9]{1,3}\.[0-9]{1,3}",
            "[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}",
            "[0-9]{2}:[0-9]{2}:[0-9]{2}"
        );
        $search!(alarms: "ERROR|FATAL|Exception");
    };
}
