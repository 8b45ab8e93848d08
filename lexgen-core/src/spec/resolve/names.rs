//! The part of `Resolver` that looks up the names of `let`s, and reports unknown names and cycles.

use proc_macro2::Ident;

use super::{Meaning, Resolver, Scope, forbid_captures};
use crate::diagnostic::{Diagnostics, suggestion};
use crate::syntax::{Let, fix_for_unknown};
use crate::tokens::unraw;

impl<'a> Resolver<'a> {
    pub(super) fn name(
        &mut self,
        ident: &Ident,
        scope: Scope<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Meaning> {
        let key = (unraw(ident), scope.nocase);
        if let Some(known) = self.resolved.get(&key) {
            return known.clone();
        }
        let binding = self.find(ident, diagnostics)?;
        self.open.push(key.0.clone());
        let outer = std::mem::replace(&mut self.allowed, binding.allowed);
        let meaning = binding.pattern.as_ref().and_then(|pattern| {
            let scope = Scope { owner: &binding.name, ..scope };
            let meaning = self.meaning(pattern, scope, diagnostics)?;
            forbid_captures(&meaning.regex, "a `let`", pattern.place, diagnostics).map(|()| meaning)
        });
        self.open.pop();
        self.allowed = outer;
        if meaning.is_none() {
            self.resolved.insert((key.0.clone(), !scope.nocase), None);
        }
        self.resolved.insert(key, meaning.clone());
        meaning
    }

    fn find(&mut self, ident: &Ident, diagnostics: &mut Diagnostics) -> Option<&'a Let> {
        let name = unraw(ident);
        if let Some(from) = self.open.iter().position(|open| *open == name) {
            let cycle = self.open[from..].join(" → ");
            diagnostics.error(
                ident.span(),
                format!(
                    "`{name}` is defined by itself ({cycle} → {name}); use a repeat, or a mode \
                     for things that nest"
                ),
            );
            return None;
        }
        if !self.lets.contains_key(&name) && name.trim_start_matches("not_") == "preceded_by" {
            let fix = if self.open.is_empty() {
                "give each case a rule of its own"
            } else {
                "move it from the `let` to each rule that uses it"
            };
            let fault = format!("`{name}` comes first in a rule, before the whole pattern; {fix}");
            diagnostics.error(ident.span(), fault);
        } else if !self.lets.contains_key(&name) && self.captured.contains(&name) {
            let fault = format!(
                "`{name}` is a capture, and only an `until` that ends the whole rule can repeat one, \
                 as in `until('\"' {name})`; write each case out as a rule, without a `let` or a capture around the `until`"
            );
            diagnostics.error(ident.span(), fault);
        } else if !self.lets.contains_key(&name) {
            let can_compare = self.suggestions.spend(name.len() * self.lets.len()).is_ok();
            let lets = self.lets.keys().take_while(|_| can_compare).map(String::as_str);
            let known = lets.chain(["any", "eof", "re", "nocase", "until", "capture_until"]);
            let fix = suggestion(&name, known, &fix_for_unknown(&name));
            diagnostics.error(ident.span(), format!("unknown name `{name}`; {fix}"));
        }
        self.lets.get(&name).copied()
    }
}
