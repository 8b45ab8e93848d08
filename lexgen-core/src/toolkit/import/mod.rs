//! From an enum with `#[derive(Logos)]` to a `lexer!` that is proved to give the same tokens.

mod layout;
mod patterns;
mod proof;

use proc_macro2::Span;

use crate::compile::{Compiled, Derived, compile};
use crate::diagnostic::{Diagnostics, Problem};
use crate::file::{Cfg, Error, Source};
use crate::id::RuleId;
use layout::Layout;
use patterns::Patterns;

/// What [`import`] makes of one enum.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Import {
    /// The name of the enum.
    pub name: String,
    /// A call of `lexer!`. On every input, the same rules win on the same spans as in the enum.
    pub rust: String,
    /// How many places in it are marked `TODO`, such as callbacks that have to be ported by hand.
    pub marks: usize,
}

/// Writes each enum with `#[derive(Logos)]` in the Rust file `source` as a `lexer!`. The settings
/// that `cfg` leaves open do not hold.
///
/// ```
/// let source = r#"#[derive(Logos)] enum Token { #[regex("[a-z]+")] Name, #[token("if")] If }"#;
/// let imports = lexgen_core::toolkit::import(source, &Default::default())?;
/// assert!(imports[0].rust.contains("If = \"if\",\n        Name = re(\"[a-z]+\"),"));
/// # Ok::<(), lexgen_core::Error>(())
/// ```
///
/// # Errors
///
/// Every fault that `lexgen-logos` would report, or that a limit ended the proof.
pub fn import(source: &str, cfg: &Cfg) -> Result<Vec<Import>, Error> {
    let source = Source::of_file(source);
    let one = |derived: Derived| {
        let (name, span) = (derived.item.name.to_string(), derived.item.name.span());
        import_one(&derived, &source.text, cfg).map_err(|Problem { kind, message }| {
            let mut faults = Diagnostics::default();
            faults.error(span, Problem::new(kind, format!("cannot import `{name}`: {message}")));
            source.error(faults)
        })
    };
    source.derived(cfg)?.into_iter().map(one).collect()
}

fn import_one(derived: &Derived, text: &str, cfg: &Cfg) -> Result<Import, Problem> {
    let original = &derived.compiled;
    if original.spec.rules.is_empty() {
        return Err("it has no rules, and a `lexer!` needs one".into());
    }
    let mut patterns = Patterns::new(derived);
    let mut rules: Vec<(RuleId, String)> = Vec::new();
    for id in original.spec.originals() {
        rules.extend(patterns.of(id)?.into_iter().map(|pattern| (id, pattern)));
    }
    // logos says nothing of a rule that can never win.
    let written = |allows_dead_rules: bool| {
        let layout = Layout::new(derived, text, &patterns.lets(), &rules, allows_dead_rules);
        Ok::<_, Problem>((compiled(&layout.definition, cfg)?, layout))
    };
    let (imported, layout) = written(false).or_else(|_| written(true))?;
    let is_same =
        |old: RuleId, new: RuleId| original.spec.rule(old).original == rules[new.index()].0;
    let [old, new] = [original, &imported].map(|lexer| (&lexer.spec, &lexer.automaton));
    if let Some(input) = proof::difference(old, new, &is_same)? {
        return Err(format!("the `lexer!` would give other tokens on {input}").into());
    }
    let rust = format!("lexgen::lexer! {{\n{}}}\n", layout.definition);
    Ok(Import { name: derived.item.name.to_string(), rust, marks: layout.marks })
}

/// The lexer of the inside of a `lexer!`, or its first fault.
fn compiled(definition: &str, cfg: &Cfg) -> Result<Compiled, Problem> {
    let tokens = definition.parse().map_err(|_| "it is not made of Rust tokens")?;
    let (known, mut faults) = (|it: &_| Some(cfg.get(it).unwrap_or(false)), Diagnostics::default());
    let lexer =
        compile(tokens, Span::call_site(), &known, &mut faults).ok().and_then(|mut all| all.pop());
    match faults.0.into_iter().next() {
        Some(fault) => Err(fault.problem),
        None => lexer.ok_or_else(|| "it has no enum".into()),
    }
}
