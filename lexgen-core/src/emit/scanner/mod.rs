//! Writes the hot part of the DFA as code: a jump on the first byte, then nested matches and loops.
//! `Emitter::scanner_module` puts it in the generated module, with the impl of the library's `Scanner`.

mod first_byte;
mod function;
mod search;

use proc_macro2::TokenStream;
use quote::quote;

use super::names::{Namer, ident, snake_case};
use super::runs::Runs;
use super::{Emitter, doc, number};
use crate::plan::{Effort, ModeGraphs, Room};
use crate::spec::{Rule, Transition};
use function::Function;
pub use function::MAX_LITERAL;

impl Emitter<'_> {
    /// The `Scanner` impl and a function for each start state.
    pub(super) fn scanner(&self) -> TokenStream {
        let (mut runs, mut namer, mut functions) =
            (Runs::default(), Namer::default(), TokenStream::new());
        let (mut calls, mut shortcuts) = (Vec::new(), Vec::new());
        for (id, scanners) in self.spec.mode_ids().zip(&self.plan.mode_graphs) {
            let mode = &self.spec.modes[id.index()];
            let mut mode_calls = Vec::new();
            for (index, graph) in scanners.graphs.iter().enumerate() {
                let (suffix, about) = match index {
                    0 => ("", ""),
                    _ if self.spec.contexts.are_of_lines => {
                        ("_at_line_start", ", at the start of a line")
                    }
                    _ => ("_in_context", ", after some characters"),
                };
                let name = namer.fresh(&(snake_case(&mode.name) + suffix));
                let about = doc(&format!(
                    "The longest match at `start` in the mode `{}`{about}.",
                    mode.name
                ));
                let function = Function::new(self, graph, &name, id, &mut runs);
                if index == 0 {
                    // With rules that look behind, the first byte alone settles nothing.
                    let has_one_start = scanners.graphs.len() == 1;
                    shortcuts.push(if has_one_start {
                        function.shortcut()
                    } else {
                        quote!(rt::Shortcut::NONE)
                    });
                }
                functions.extend(function.write(&about));
                let function = ident(&format!("scan_{name}"));
                mode_calls.push(quote!(#function(input, start)));
            }
            functions.extend(self.next_candidate(id));
            calls.push(self.call_by_context(scanners, &mode_calls));
        }
        let main = calls.remove(0);
        let ids = (1..=calls.len()).map(number);
        let mut scan = if calls.is_empty() {
            main
        } else {
            quote!(match mode.0 { #(#ids => #calls,)* _ => #main })
        };
        if self.spec.searches() {
            scan =
                quote!(TABLES.scan_or_search(input, start, mode, #[inline(always)] |start| #scan));
        }

        let numbering = &self.plan.numbering;
        let [cheap_end, items_end, skips_end] = [Effort::Cheap, Effort::Item, Effort::Skip]
            .map(|effort| number(numbering.end_of(effort)));
        let has_effects = numbering.end_of(Effort::Skip) < numbering.end_of(Effort::Effects);
        let may_emit =
            self.spec.rules.iter().flat_map(|rule| &rule.action).any(|action| action.may_emit);
        let has_eof_rules =
            self.has_more || self.spec.mode_ids().any(|mode| self.spec.eof_rule(mode).is_some());
        let has_state = self.spec.options.state.is_some();
        let has_modes = self.spec.modes.len() > 1
            || self.spec.rules.iter().any(|rule| rule.transition.is_some());
        let depth = self.mode_depth(has_modes);
        let [paths, look_paths, parked_paths] = self.plan.rooms().map(|Room { inside, most }| {
            let (is_spilling, is_needed) = (inside < most, most > 0);
            let (inside, most) = (number(inside), number(most));
            match (is_spilling, is_needed) {
                (true, _) => quote!(rt::Spilling<#inside, #most>),
                (_, true) => quote!([(); #most]),
                _ => quote!(()),
            }
        });
        let (runs, trivia) = (runs.functions, self.trivia_by_rule());
        let flags = [
            ("HAS_EFFECTS", has_effects),
            ("HAS_EOF_RULES", has_eof_rules),
            ("MAY_EMIT", may_emit),
            ("HAS_MODES", has_modes),
            ("HAS_STATE", has_state),
        ];
        let profile = ident(&format!("{:?}", self.plan.profile));
        let flags = flags.iter().filter(|flag| flag.1).map(|flag| ident(flag.0));
        quote! {
            #functions
            #runs

            #[doc = " What the run-time library calls."]
            pub struct Scanner;

            impl rt::Scanner for Scanner {
                type ModeDepth = #depth;
                type DoomedPaths = #paths;
                type LookPaths = #look_paths;
                type ParkedPaths = #parked_paths;
                const TABLES: &'static rt::Tables = &TABLES;
                const SHORTCUTS: &'static [rt::Shortcut] = &[#(#shortcuts),*];
                const CHEAP_END: u16 = #cheap_end;
                const ITEMS_END: u16 = #items_end;
                const SKIPS_END: u16 = #skips_end;
                const PROFILE: rt::Profile = rt::Profile::#profile;
                #(const #flags: bool = true;)*
                #trivia

                #[inline(always)]
                fn scan(input: &[u8], start: usize, mode: rt::ModeId) -> Match { #scan }

                #[inline]
                fn lane_cache() -> &'static rt::LaneCache {
                    static CACHE: rt::LaneCache = rt::LaneCache::new();
                    &CACHE
                }
            }
        }
    }

    fn mode_depth(&self, has_modes: bool) -> TokenStream {
        let depths = [self.spec.options.modes_inside, self.spec.options.max_mode_depth];
        let [inside, most] = depths.map(number);
        let holder = if self.has_more { quote!(rt::Held) } else { quote!(()) };
        let at_end = || self.spec.mode_ids().filter_map(|mode| self.spec.eof_rule(mode));
        let enters = |rule| {
            let Rule { transition, action, .. } = self.spec.rule(rule);
            matches!(transition, Some(Transition::Push(_) | Transition::Goto(_)))
                || action.as_ref().is_some_and(|action| action.may_enter_modes)
        };
        match at_end().count() {
            _ if !has_modes => quote!(rt::NoModes<#holder>),
            rules @ 2.. if at_end().any(enters) => {
                let rules = number(rules);
                quote!(rt::ModeRoom<#inside, #most, #holder, [(); #rules]>)
            }
            _ => quote!(rt::ModeRoom<#inside, #most, #holder>),
        }
    }

    /// An expression that picks among `calls`, one for each graph of a mode, by the character before the match.
    fn call_by_context(&self, scanners: &ModeGraphs, calls: &[TokenStream]) -> TokenStream {
        let skips_bom = self.spec.options.skip_bom;
        let at = if skips_bom { quote!(rt::behind_bom(input, start)) } else { quote!(start) };
        match calls {
            [only] => only.clone(),
            [within, at_start] if self.spec.contexts.are_of_lines => {
                quote!(if rt::at_line_start(input, #at) { #at_start } else { #within })
            }
            _ => {
                let arms = calls.iter().enumerate().map(|(index, call)| {
                    let contexts = scanners.by_context.iter().enumerate();
                    let served = contexts.filter(|(_, graph)| **graph == index);
                    let served = served.map(|(context, _)| number(context));
                    quote!(#(#served)|* => #call,)
                });
                quote!(match CONTEXTS.at(input, #at) { #(#arms)* _ => Match::undecided(start) })
            }
        }
    }
}
