//! Rewrites an enum with `#[derive(Logos)]` as a `lexer!` that is proved to give the same tokens. `lexgen import` calls
//! [`import_each`].
//!
//! `derives` finds the enums, `patterns` and `callbacks` translate each rule, and `layout` writes the text. That text
//! is then compiled, and `proof` compares it with the original.

mod callbacks;
mod derives;
mod items;
mod layout;
mod patterns;
mod port;
mod proof;
mod returns;
mod statements;
mod text;
mod trim;

use std::collections::HashSet;

use proc_macro2::Span;

use crate::compile::{Compiled, Derived, compile};
use crate::diagnostic::{Diagnostics, Problem};
use crate::file::{Cfg, Error, Source};
use crate::id::RuleId;
use callbacks::{Action, CallbackPorter};
use derives::each_derived;
pub use derives::logos_crates;
use items::FileIndex;
use layout::{ImportedRule, Layout};
use patterns::Patterns;

/// What [`import`] makes of one enum.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Import {
    /// The name of the enum.
    pub name: String,
    /// A call of `lexer!`, and the functions that its actions need. On every input, the same rules
    /// win on the same spans as in the enum.
    pub rust: String,
    /// How many places in `rust` are marked `TODO`, such as callbacks that have to be ported by hand.
    pub marks: usize,
    /// The names of the file's functions that `rust` replaces, along with the enum.
    pub replaced: Vec<String>,
    /// The enum was read as logos 0.14 and 0.15 read it, since the [`Cfg`] or its own spelling says so.
    pub is_for_old_logos: bool,
}

/// Writes each enum with `#[derive(Logos)]` in the Rust file `source` as a `lexer!`, or `only` those
/// of that name, and carries the callbacks over. The settings that `cfg` leaves open do not hold.
///
/// Each enum fails by itself, as [`import`] would. A function that several share comes with the
/// first.
///
/// # Errors
///
/// If `source` is not made of Rust tokens.
pub fn import_each(
    source: &str,
    cfg: &Cfg,
    only: Option<&str>,
) -> Result<Vec<Result<Import, Error>>, Error> {
    let source = Source::of_file(source);
    let file = source.tokens()?;
    let (items, mut written) = (FileIndex::of(file.clone()), HashSet::new());
    let one = |derived: Result<Derived, Diagnostics>| {
        let derived = derived.map_err(|faults| source.error(faults))?;
        let mut carrier = CallbackPorter::new(&source.text, &items, &derived.item);
        let mut import = import_one(&derived, &source, Some(&mut carrier), cfg)?;
        for (offset, (function, ported)) in carrier.functions {
            let ported = ported.filter(|_| written.insert(offset));
            import.rust.extend(ported.map(|text| format!("\n{text}\n")));
            import.replaced.push(function.name.clone());
        }
        import.replaced.dedup();
        Ok(import)
    };
    Ok(each_derived(file, cfg, only).into_iter().map(one).collect())
}

/// [`import_each`] for the rules alone: a callback that does more than give a constant, or slice,
/// copy or parse its match, becomes `todo!()`.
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
    source.derived(cfg)?.iter().map(|derived| import_one(derived, &source, None, cfg)).collect()
}

fn import_one(
    derived: &Derived,
    source: &Source<'_>,
    carrier: Option<&mut CallbackPorter<'_>>,
    cfg: &Cfg,
) -> Result<Import, Error> {
    proved(derived, &source.text, carrier, cfg).map_err(|Problem { kind, message }| {
        let (name, mut faults) = (&derived.item.name, Diagnostics::default());
        faults.error(name.span(), Problem::new(kind, format!("cannot import `{name}`: {message}")));
        source.error(faults)
    })
}

fn proved(
    derived: &Derived,
    text: &str,
    mut carrier: Option<&mut CallbackPorter<'_>>,
    cfg: &Cfg,
) -> Result<Import, Problem> {
    let original = &derived.compiled;
    if original.spec.rules.is_empty() {
        return Err("it has no rules, and a `lexer!` needs one".into());
    }
    let (mut patterns, mut lines) = (Patterns::new(derived), Vec::new());
    for id in original.spec.originals() {
        lines.extend(lines_of(derived, id, &mut patterns, carrier.as_deref_mut())?);
    }
    // logos accepts a rule that can never win, so a `lexer!` that fails is tried again with `allow_dead_rules`.
    let written = |allows_dead_rules: bool| {
        let lets = patterns.lets();
        let layout =
            Layout::new(derived, text, carrier.as_deref(), &lets, &lines, allows_dead_rules);
        Ok::<_, Problem>((compiled(&layout.definition, cfg)?, layout))
    };
    let (imported, layout) = written(false).or_else(|_| written(true))?;
    let is_same =
        |old: RuleId, new: RuleId| original.spec.rule(old).original == lines[new.index()].id;
    let [old, new] = [original, &imported].map(|lexer| (&lexer.spec, &lexer.automaton));
    if let Some(input) = proof::difference(old, new, &is_same)? {
        return Err(format!("the `lexer!` would give other tokens on {input}").into());
    }
    Ok(Import {
        name: derived.item.name.to_string(),
        rust: format!("lexgen::lexer! {{\n{}}}\n", layout.definition),
        marks: layout.marks,
        replaced: Vec::new(),
        is_for_old_logos: derived.item.settings.is_old,
    })
}

/// The rules of the `lexer!` that together stand for the logos rule `id`.
fn lines_of(
    derived: &Derived,
    id: RuleId,
    patterns: &mut Patterns<'_>,
    carrier: Option<&mut CallbackPorter<'_>>,
) -> Result<Vec<ImportedRule>, Problem> {
    let rule = derived.written(id);
    let callback =
        rule.callback.as_ref().filter(|_| derived.compiled.spec.rule(id).action.is_some());
    let plain = callback
        .and_then(|callback| callbacks::plain(&derived.item, rule, callback, carrier.is_some()));
    let action = match (callback, plain, carrier) {
        (None, ..) => Action::None,
        (_, Some(action), _) => action,
        (_, _, None) => Action::ByHand(None),
        (Some(callback), _, Some(carrier)) => {
            match carrier.trimmed(rule, callback, |cut| patterns.captured(id, cut)) {
                Some((pattern, action)) => return Ok(vec![ImportedRule { id, pattern, action }]),
                None => carrier.carried(rule, callback),
            }
        }
    };
    let line = |pattern| ImportedRule { id, pattern, action: action.clone() };
    Ok(patterns.of(id)?.into_iter().map(line).collect())
}

/// Compiles `definition`, the text inside a `lexer!`. Fails with its first fault.
fn compiled(definition: &str, cfg: &Cfg) -> Result<Compiled, Problem> {
    let tokens = definition.parse().map_err(|_| "it is not made of Rust tokens")?;
    let (known, mut faults) = (|it: &_| Some(cfg.get(it).unwrap_or(false)), Diagnostics::default());
    let lexer = compile(tokens, Span::call_site(), &known, false, &mut faults)
        .ok()
        .and_then(|mut all| all.pop());
    match faults.0.into_iter().next() {
        Some(fault) => Err(fault.problem),
        None => lexer.ok_or_else(|| "it has no enum".into()),
    }
}
