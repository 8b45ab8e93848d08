//! Reads enums with `#[derive(Logos)]` as toolkit [`Lexer`]s, for the `lexgen` command, and writes the debug report
//! that `lexgen-logos-derive` asks for.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use proc_macro2::TokenStream;

use super::Lexer;
use crate::compile::Derived;
use crate::diagnostic::Diagnostics;
use crate::file::{Cfg, Error, Source};
use crate::logos::Item;

impl Lexer {
    /// Reads every enum with `#[derive(Logos)]` in the Rust file `source`, in order. There may be
    /// none. Their rules are in order of priority, and callbacks count as actions. The settings
    /// that `cfg` leaves open do not hold.
    ///
    /// # Errors
    ///
    /// Every fault that `lexgen-logos` would report.
    pub fn read_derived(source: &str, cfg: &Cfg) -> Result<Vec<Lexer>, Error> {
        let text = Rc::from(source);
        let lexer = |derived: Derived| Lexer::new(derived.compiled, false, Rc::clone(&text));
        Ok(Source::of_file(source).derived(cfg)?.into_iter().map(lexer).collect())
    }
}

/// The feature `debug` of `lexgen-logos`: writes the pictures that `export_dir` asks for, and
/// returns a report for the build's output. Faults are left to the derive.
pub fn debug_logos(item: TokenStream) -> String {
    debug(item, false)
}

/// [`debug_logos`] for an enum that is written for logos 0.14 or 0.15.
#[doc(hidden)]
pub fn debug_old_logos(item: TokenStream) -> String {
    debug(item, true)
}

fn debug(item: TokenStream, is_old: bool) -> String {
    let mut faults = Diagnostics::default();
    let mut item = Item::parse(item, None, &mut faults);
    item.iter_mut().for_each(|item| item.settings.is_old |= is_old);
    let Some(Derived { item, compiled, .. }) =
        item.and_then(|it| Derived::new(it, false, &mut faults))
    else {
        return String::new();
    };
    let spec = &compiled.spec;
    let mut report = format!("The rules of `{}`, each with its priority:\n", item.name);
    for id in spec.originals() {
        let priority = spec.priorities.as_ref().map_or(0, |all| all[id.index()]);
        report += &format!("{priority:6}  {}\n", spec.rule(id).text);
    }
    let Some(place) = item.settings.export_dir else { return report };
    let place = PathBuf::from(&*String::from_utf8_lossy(&place.bytes));
    let graph = Lexer::new(compiled, false, Rc::from("")).graph();
    let pictures = [("dot", graph.to_dot()), ("mmd", graph.to_mermaid())];
    let is_file = pictures.iter().any(|(kind, _)| place.extension().is_some_and(|it| it == *kind));
    for (kind, picture) in pictures {
        let name = format!("{}.{kind}", item.name.to_string().to_lowercase());
        let file = if is_file { place.clone() } else { place.join(name) };
        if file.extension().is_some_and(|it| it == kind) {
            report += &match write(&file, &picture) {
                Ok(()) => format!("Wrote {}.\n", file.display()),
                Err(cause) => format!("Cannot write {}: {cause}\n", file.display()),
            };
        }
    }
    report
}

fn write(file: &Path, text: &str) -> std::io::Result<()> {
    file.parent().map_or(Ok(()), std::fs::create_dir_all)?;
    std::fs::write(file, text)
}
