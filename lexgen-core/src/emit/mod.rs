//! Writes a `Plan` as Rust, for the macros in `lib.rs` and for `file`. The output has no `unsafe`, is valid in every
//! edition from 2018 on, and depends on nothing but the definition.
//!
//! The output has two halves. The module `lexgen_scanner` comes first, since readers look for it. It holds none
//! of the user's code, so it uses short names freely. The impls after it hold the user's types and
//! actions, so they use absolute paths and bring in only names from `own_names`.

mod api;
mod bytes;
mod editor;
mod fences;
mod generics;
mod items;
mod kinds;
#[cfg(feature = "logos")]
mod logos;
mod names;
mod out_of_line;
mod own_names;
mod payloads;
mod runs;
mod scanner;
mod splits;
mod tables;
mod trivia;
mod warnings;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::automaton::Automaton;
use crate::plan::Plan;
use crate::spec::Spec;
pub use editor::for_editor;
use generics::Generics;
#[cfg(feature = "logos")]
pub use logos::logos;
use names::RuleNames;
use own_names::OwnNames;
pub use warnings::warnings;

/// What every part of the emitter reads.
struct Emitter<'a> {
    /// The path of the run-time library.
    library: &'a TokenStream,
    spec: &'a Spec,
    automaton: &'a Automaton,
    plan: &'a Plan,
    names: RuleNames,
    own: OwnNames,
    generics: Generics,
    destination: Destination,
    has_more: bool,
}

/// Where the code goes, which decides what lints see of it.
#[derive(Clone, Copy, PartialEq)]
pub enum Destination {
    /// A macro expansion. The compiler's lints pass over what a macro writes, and allowing a lint is an error where it
    /// is forbidden, so hardly any are allowed.
    Compiler,
    /// An expansion for rust-analyzer. It is like `Compiler`, but keeps the spans that renaming needs.
    Editor,
    /// A generated file, all of which the lints see.
    File,
}

pub fn lexer(
    library: &TokenStream,
    spec: &Spec,
    automaton: &Automaton,
    plan: &Plan,
    destination: Destination,
) -> TokenStream {
    let emitter = Emitter { destination, ..Emitter::new(library, spec, automaton, plan) };
    let (enums, constructors) = (emitter.enums(), emitter.constructors());
    let (lexicon, rules) = (emitter.lexicon_impl(), emitter.rules_impl());
    let allowed = emitter.allow(&[
        "unused",
        "unreachable_pub",
        "missing_copy_implementations",
        "missing_debug_implementations",
    ]);
    let lints = quote! {
        #allowed
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
    };
    let (rt, scanner_module) =
        (&emitter.own.rt, emitter.scanner_module(&lints, &TokenStream::new()));
    let variables = [
        "id", "input", "lexeme", "mode", "rule", "source", "state", "threads", "token", "failure",
        "captures", "makers", "values",
    ];
    let reserved = emitter.reserve(&variables.map(|name| emitter.own.beside_types(name)));
    let kind = spec.options.kind.as_ref();
    let (kind_enum, kind_impls) =
        kind.map(|kind| (emitter.kind_enum(kind), emitter.kind_impls(kind))).unzip();
    quote! {
        #enums
        #kind_enum

        const _: () = {
            use #library::__private as #rt;

            #scanner_module

            const _: () = {
                #reserved
                #constructors
                #lexicon
                #kind_impls
            };

            #rules
        };
    }
}

impl<'a> Emitter<'a> {
    fn new(
        library: &'a TokenStream,
        spec: &'a Spec,
        automaton: &'a Automaton,
        plan: &'a Plan,
    ) -> Emitter<'a> {
        let own = OwnNames::new(spec);
        Emitter {
            library,
            spec,
            automaton,
            plan,
            names: RuleNames::new(spec),
            generics: Generics::new(spec, &own),
            own,
            destination: Destination::Compiler,
            has_more: spec.has_more(),
        }
    }

    /// An `#[allow(…)]` for those of `lints` that can fire at this destination, if any can.
    fn allow(&self, lints: &[&str]) -> Option<TokenStream> {
        // `deprecated` looks into macros, and cannot be kept quiet in any other way.
        let is_seen = |lint: &&&str| {
            self.destination == Destination::File
                || **lint == "deprecated" && self.own.sees_deprecation
        };
        let seen: Vec<_> = lints.iter().filter(is_seen).map(|lint| names::ident(lint)).collect();
        (!seen.is_empty()).then(|| quote!(#[allow(#(#seen),*)]))
    }

    /// Declares a function under the name of each variable. That hides any outer `const` of the name, which would turn
    /// the variable into a pattern.
    fn reserve(&self, variables: &[Ident]) -> TokenStream {
        let allowed = self.allow(&["unused_imports"]);
        quote!(#allowed use ::core::mem::{#(drop as #variables),*};)
    }

    /// The module `lexgen_scanner`. `imports` go at its top, and may be needed to reach the library.
    fn scanner_module(&self, attributes: &TokenStream, imports: &TokenStream) -> TokenStream {
        let (library, name) = (self.library, &self.own.scanner);
        let (scanner, tables) = (self.scanner(), self.tables());
        let (rule_ids, splits) = (self.rule_ids(), self.splits());
        quote! {
            /// Finds the longest match. It knows bytes and rule ids, and none of the user's types.
            #attributes
            mod #name {
                #imports
                use ::core::option::Option::{None, Some};
                use #library::__private::{self as rt, Match, byte_at};

                #scanner
                #rule_ids
                #tables
                #splits
            }
        }
    }
}

/// A doc attribute of one line. Comments do not survive expansion; these do.
fn doc(text: &str) -> TokenStream {
    let text = format!(" {text}");
    quote!(#[doc = #text])
}

/// `text` as a Markdown code span, whatever backticks it holds.
fn code(text: &str) -> String {
    let longest_run = text.split(|char| char != '`').map(str::len).max().unwrap_or(0);
    let (fence, space) = ("`".repeat(longest_run + 1), if longest_run > 0 { " " } else { "" });
    format!("{fence}{space}{text}{space}{fence}")
}

fn number(value: impl TryInto<u64>) -> proc_macro2::Literal {
    proc_macro2::Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}
