//! The second front end: an enum with `#[derive(Logos)]` to the same checked rules that `syntax`
//! and `spec` make of a `lexer!`.
//!
//! It reads what logos 0.16 does, and those spellings of 0.14 and 0.15 that mean nothing else there.

mod attributes;
mod callback;
mod generics;
mod item;
mod old;
mod patterns;
mod rules;

use proc_macro2::{Group, Ident, Literal, TokenStream};

pub use callback::Callback;
pub use generics::ImplHeader;
pub use rules::check;
#[cfg(feature = "toolkit")]
pub use {
    callback::squeezed,
    patterns::{Subpatterns, regex_source},
};

use crate::diagnostic::Place;
use crate::id::VariantId;
use crate::limits::Limits;
use crate::syntax::Field;

/// The enum as it is written.
#[derive(Clone)]
#[cfg_attr(not(feature = "toolkit"), allow(dead_code, reason = "only `import` needs it all"))]
pub struct Item {
    /// The brackets of those that logos does not read, and of its `#[cfg]`s.
    pub attributes: Vec<Group>,
    pub visibility: TokenStream,
    pub name: Ident,
    /// What stands between the angle brackets.
    pub parameters: TokenStream,
    pub where_clause: TokenStream,
    pub settings: Settings,
    pub variants: Vec<Variant>,
    /// The skips, and then the rules of each variant.
    pub rules: Vec<Rule>,
    /// The variants that `#[cfg]` has switched off, and each `cfg_attr` that logos has a stake in.
    pub conditional: Vec<Place>,
}

impl Item {
    /// Nothing for a `skip`.
    pub fn variant_of(&self, rule: &Rule) -> Option<&Variant> {
        rule.variant.map(|id| &self.variants[id.index()])
    }
}

/// What `#[logos(…)]` says, apart from skips.
#[derive(Clone)]
pub struct Settings {
    /// `crate = …`.
    pub library: Option<TokenStream>,
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub error_callback: Option<Callback>,
    pub utf8: Option<bool>,
    /// The enum is known to be written for logos 0.14 or 0.15.
    pub is_old: bool,
    pub lifetime: Option<SourceLifetime>,
    /// `type T = …`.
    pub types: Vec<(Ident, TokenStream)>,
    pub subpatterns: Vec<(Ident, Text)>,
    pub export_dir: Option<Text>,
    pub limits: Limits,
}

#[derive(Clone)]
pub enum SourceLifetime {
    /// `lifetime = none`.
    Fresh,
    /// Without its tick.
    Named(Ident),
}

#[cfg_attr(not(feature = "toolkit"), allow(dead_code, reason = "only `import` needs it all"))]
#[derive(Clone)]
pub struct Variant {
    /// The brackets of those that logos does not read, and of its `#[cfg]`s.
    pub attributes: Vec<Group>,
    pub name: Ident,
    pub fields: Option<Group>,
    /// Its field, if it has just one and that has no name.
    pub payload: Option<Field>,
    pub discriminant: Option<Place>,
}

/// A `token`, a `regex` or a `skip`.
#[derive(Clone)]
pub struct Rule {
    /// Nothing for a `skip`.
    pub variant: Option<VariantId>,
    pub is_regex: bool,
    pub text: Text,
    pub callback: Option<Callback>,
    pub priority: Option<u64>,
    pub case: Case,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    Matters,
    Ignored,
    IgnoredInAscii,
}

/// A string or a byte string.
#[derive(Clone)]
pub struct Text {
    pub token: Literal,
    pub bytes: Vec<u8>,
    pub is_bytes: bool,
}
