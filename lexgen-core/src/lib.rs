//! The generator behind `lexgen::lexer!`, as an ordinary library. `lexgen-macro`, `lexgen-logos-derive`, the command
//! and build scripts call it.
//!
//! | Feature | Adds |
//! |---|---|
//! | none | [`expand`], which is all that the macro needs |
//! | `logos` | what `lexgen-logos` needs |
//! | `generate` | `generate`: formatted Rust from a file with `lexer!`, for build scripts |
//! | `toolkit` | `toolkit`: regexes, NFAs, DFAs and lexers to look into |

#![forbid(unsafe_code)]

mod automaton;
mod cfg_probe;
mod compile;
mod dfa;
mod emit;
#[cfg(feature = "generate")]
mod file;
mod format;
mod id;
#[cfg(feature = "logos")]
mod logos;
mod plan;
mod regex;
mod spec;
mod term;
#[cfg(feature = "toolkit")]
pub mod toolkit;
mod warnings;

use lexgen_syntax::{diagnostic, hash, limits, syntax, tokens};
use proc_macro2::{Span, TokenStream};

use cfg_probe::CfgAnswers;
use compile::{Compiled, compile};
use diagnostic::Diagnostics;
#[cfg(feature = "generate")]
pub use diagnostic::FaultKind;
#[cfg(feature = "generate")]
pub use file::{Cfg, Error, Fault, generate, generate_file, generate_named, generate_with};

/// Expands the inside of a `lexer! { … }`. `library` is the path of the run-time library, such
/// as `::lexgen`.
///
/// Faults in the definition come back as `compile_error!` calls, beside an enum with no rules so that the code which
/// uses it raises no further errors. Likely mistakes come back as uses of deprecated constants. A definition with
/// `#[cfg]` comes back as further calls of the macro, of which the compiler expands one.
pub fn expand(library: TokenStream, definition: TokenStream) -> TokenStream {
    expand_with(library, definition, false)
}

/// [`expand`], and further code that lets rust-analyzer follow the names and actions inside.
#[doc(hidden)]
pub fn expand_for_editor(library: TokenStream, definition: TokenStream) -> TokenStream {
    expand_with(library, definition, true)
}

/// Expands `#[derive(Logos)]` on `item`, for `lexgen-logos`.
#[cfg(feature = "logos")]
#[doc(hidden)]
pub fn derive_logos(item: TokenStream) -> TokenStream {
    derive(item, false)
}

/// [`derive_logos`] for an enum that is written for logos 0.14 or 0.15.
#[cfg(feature = "logos")]
#[doc(hidden)]
pub fn derive_old_logos(item: TokenStream) -> TokenStream {
    derive(item, true)
}

#[cfg(feature = "logos")]
fn derive(item: TokenStream, is_old: bool) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let mut item = logos::Item::parse(item, None, &mut diagnostics);
    item.iter_mut().for_each(|item| item.settings.is_old |= is_old);
    let derived = item.and_then(|item| compile::Derived::new(item, false, &mut diagnostics));
    let mut output = diagnostics.into_compile_errors();
    output.extend(derived.and_then(|it| Some(emit::logos(&it, it.header.as_ref()?))));
    output
}

fn expand_with(library: TokenStream, definition: TokenStream, is_for_editor: bool) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let (answers, definition) = CfgAnswers::split_from(definition);
    let known = |setting: &_| answers.get(setting);
    let compiled = match compile(
        definition.clone(),
        Span::call_site(),
        &known,
        is_for_editor,
        &mut diagnostics,
    ) {
        Ok(compiled) => compiled,
        Err(undecided) => {
            return (answers.ask(&undecided, &library, &definition))
                .unwrap_or_else(|fault| Diagnostics(vec![fault]).into_compile_errors());
        }
    };
    // rust-analyzer shows the compiler's warnings. Its own would make a token lead to their constants too.
    let warnings = if diagnostics.is_empty() && !is_for_editor {
        likely_mistakes(&compiled)
    } else {
        Vec::new()
    };
    let mut output = diagnostics.into_compile_errors();
    output.extend(emit::warnings(&warnings));
    output.extend(compiled.iter().map(|compiled| {
        emit::lexer(
            &library,
            &compiled.spec,
            &compiled.automaton,
            &compiled.plan,
            if is_for_editor { emit::Destination::Editor } else { emit::Destination::Compiler },
        )
    }));
    if is_for_editor {
        output.extend(emit::for_editor(&library, &compiled));
    }
    output
}

/// The warnings for `enums`. The search gets a tenth of `max_work`, so that it adds little to a build; `lexgen check`
/// gives it all.
fn likely_mistakes(enums: &[Compiled]) -> Vec<warnings::Warning> {
    let mut found = Vec::new();
    for Compiled { spec, automaton, .. } in enums {
        let mut limits = spec.options.limits;
        limits.max_work /= 10;
        let mut checker = warnings::Checker::new(spec, automaton, limits);
        _ = warnings::find(&mut checker);
        found.append(&mut checker.warnings);
    }
    found
}
