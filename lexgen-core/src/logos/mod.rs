//! The second front end: turns an enum with `#[derive(Logos)]` into the same checked rules that `syntax` and `spec`
//! make of a `lexer!`. `compile::Derived` runs it, for the drop-in's derive and for the toolkit.
//!
//! It reads what logos 0.16 reads, and also those spellings of 0.14 and 0.15 that have no other meaning in 0.16.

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
    callback::without_spaces,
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
    /// The enum's `#[cfg]`s and the attributes that logos does not read, each as its brackets.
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
    /// The places of the variants that `#[cfg]` has switched off, and of each `cfg_attr` that can give a `cfg` or an
    /// attribute of logos.
    pub conditional: Vec<Place>,
}

impl Item {
    /// The variant that `rule` gives, or `None` for a `skip`.
    pub fn variant_of(&self, rule: &Rule) -> Option<&Variant> {
        rule.variant.map(|id| &self.variants[id.index()])
    }
}

/// What `#[logos(…)]` says, apart from skips.
#[derive(Clone)]
pub struct Settings {
    /// The path in `crate = …`.
    pub library: Option<TokenStream>,
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub error_callback: Option<Callback>,
    pub utf8: Option<bool>,
    /// The enum is known to be written for logos 0.14 or 0.15.
    pub is_old: bool,
    pub lifetime: Option<SourceLifetime>,
    /// The parameter and the type of each `type T = …`.
    pub types: Vec<(Ident, TokenStream)>,
    pub subpatterns: Vec<(Ident, Text)>,
    pub export_dir: Option<Text>,
    pub limits: Limits,
}

#[derive(Clone)]
pub enum SourceLifetime {
    /// `lifetime = none`: the input's lifetime is none of the enum's.
    Fresh,
    /// `lifetime = 'a`, without the tick.
    Named(Ident),
}

#[cfg_attr(not(feature = "toolkit"), allow(dead_code, reason = "only `import` needs it all"))]
#[derive(Clone)]
pub struct Variant {
    /// The variant's `#[cfg]`s and the attributes that logos does not read, each as its brackets.
    pub attributes: Vec<Group>,
    pub name: Ident,
    pub fields: Option<Group>,
    /// The variant's field, if it has just one and that has no name.
    pub payload: Option<Field>,
    pub discriminant: Option<Place>,
}

/// A `token`, a `regex` or a `skip`.
#[derive(Clone)]
pub struct Rule {
    /// The variant that the rule gives, or `None` for a `skip`.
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
