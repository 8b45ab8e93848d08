//! Writes the data of a lexer: rule ids, keyword tables and the DFA as the library's `Tables`. All of it goes in the
//! module that `Emitter::scanner_module` writes.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::scanner::MAX_LITERAL;
use super::{Emitter, code, doc, number};
use crate::format::MAX_FALLBACK;
use crate::id::{ContextId, RuleId, StateId};
use crate::plan::Unfinished;
use crate::plan::scanner::{Keyword, KeywordTable};
use crate::spec::{Output, Transition, Trigger, Unmatched};

const MAX_CHAR_LEN: usize = 4;

impl Emitter<'_> {
    pub(super) fn rule_ids(&self) -> TokenStream {
        let constants = self.plan.numbering.rules.iter().enumerate().map(|(index, &(_, id))| {
            let (about, name, index) =
                (doc(&self.rule_text(id)), self.names.constant(id), number(index));
            quote!(#about pub const #name: RuleId = RuleId(#index);)
        });
        quote! {
            #[doc = " The rules: first those that only give a token, then skips, then those with effects."]
            pub mod rule {
                use super::rt::RuleId;
                #(#constants)*
            }
        }
    }

    /// The rule as written, as a Markdown code span for generated docs.
    pub(super) fn rule_text(&self, rule: RuleId) -> String {
        code(&self.spec.rule(rule).text)
    }

    pub(super) fn rule_path(&self, rule: RuleId) -> TokenStream {
        let constant = self.names.constant(rule);
        quote!(rule::#constant)
    }

    pub(super) fn keyword_table(&self, name: &Ident, table: &KeywordTable) -> TokenStream {
        let entries = table.keywords.iter().map(|Keyword { rule, text, either_case }| {
            let (rule, text) = (
                rule.map_or(quote!(rt::RuleId::UNDECIDED), |rule| self.rule_path(rule)),
                Literal::byte_string(text),
            );
            match format!("0b{either_case:b}").parse::<Literal>() {
                Ok(letters) if *either_case != 0 => {
                    quote!(rt::Keyword::folded(#text, #letters, #rule))
                }
                _ => quote!(rt::Keyword::new(#text, #rule)),
            }
        });
        let about = doc(&format!(
            "The matches of {} that an earlier rule takes, in a perfect hash table.",
            self.rule_text(table.name_rule)
        ));
        let (slots, buckets, multiplier) = (
            number(table.hash.slots),
            number(table.hash.displacements.len()),
            number(table.hash.multiplier),
        );
        let displacements = table.hash.displacements.iter().copied().map(number);
        quote! {
            #about
            const #name: &rt::Keywords<#slots, #buckets> =
                &rt::Keywords::new(#multiplier, [#(#displacements),*], &[#(#entries),*]);
        }
    }

    /// The name of the constant for a rule's look-ahead. No other constant's name ends like it.
    pub(super) fn look_ahead_name(&self, rule: RuleId) -> Ident {
        super::names::upper_ident(&format!("after_{}_rule", self.names.of(rule)))
    }

    pub(super) fn tables(&self) -> TokenStream {
        let tables = &self.plan.tables;
        let is_text = !self.spec.options.bytes;
        let margin = number(
            MAX_FALLBACK + MAX_LITERAL + MAX_CHAR_LEN * (1 + self.automaton.look_aheads.max_len),
        );
        let looping_end = number(tables.looping_end);
        let look_aheads = self.spec.rule_ids().filter_map(|id| self.look_ahead(id));
        let rules = self.plan.numbering.rules.iter().map(|&(_, id)| self.rule_entry(id));
        let modes = self.spec.mode_ids().map(|mode| {
            let [start, line_start] = [ContextId(0), self.spec.contexts.at_start]
                .map(|context| self.state(self.automaton.start(mode, context)));
            let eof = self
                .spec
                .eof_rule(mode)
                .map(|rule| self.rule_path(rule))
                .map_or(quote!(None), |rule| quote!(Some(#rule)));
            let next_candidate = self.next_candidate_name(mode).map_or(quote!(None), |name| quote!(Some(#name)));
            quote!(rt::Mode { start: #start, line_start: #line_start, eof: #eof, next_candidate: #next_candidate })
        });
        let conditions = tables.conditions.iter().map(|&(id, otherwise)| {
            let (rule, look_ahead, otherwise) =
                (self.rule_path(id), self.look_ahead_name(id), number(otherwise));
            quote!(rt::Condition { rule: #rule, look_ahead: #look_ahead, otherwise: #otherwise })
        });
        // One byte string compiles far faster than thousands of numbers.
        let [classes, rows, edges, accepts, under_way] =
            [&tables.classes[..], &tables.rows, &tables.edges, &tables.accepts, &tables.under_way]
                .map(Literal::byte_string);
        let about = doc(&format!(
            "The whole DFA, {} states, for what the code above leaves undecided and for \
             `tokenize` and streams.",
            tables.accepts.len() / 2
        ));
        let (contexts, skips_bom) = (self.contexts(), self.spec.options.skip_bom);
        // The library's variants have the same names.
        let line_ends = super::names::ident(&format!("{:?}", self.spec.options.line_ends));
        let has_contexts = if contexts.is_some() { quote!(Some(&CONTEXTS)) } else { quote!(None) };
        let unmatched = match self.spec.unmatched {
            Unmatched::Char => quote!(Char),
            Unmatched::Run => quote!(Run),
            Unmatched::Skip(rule) => {
                let rule = self.rule_path(rule);
                quote!(Skip(#rule))
            }
            Unmatched::Attempt => quote!(Attempt),
        };
        quote! {
            #(#look_aheads)*
            #contexts
            const LINES: rt::Lines = rt::Lines { ends: rt::LineEnds::#line_ends, skips_bom: #skips_bom };

            #about
            static TABLES: rt::Tables = rt::Tables {
                is_text: #is_text,
                lines: LINES,
                unmatched: rt::Unmatched::#unmatched,
                contexts: #has_contexts,
                rules: &rt::Rule::all(LINES, [#(#rules),*]),
                modes: &[#(#modes),*],
                conditions: &[#(#conditions),*],
                margin: #margin,
                looping_end: #looping_end,
                classes: #classes,
                rows: #rows,
                edges: #edges,
                accepts: #accepts,
                under_way: #under_way,
            };
        }
    }

    fn contexts(&self) -> Option<TokenStream> {
        let contexts = Some(&self.spec.contexts).filter(|contexts| !contexts.are_of_lines)?;
        let narrow_end = if self.spec.options.bytes { 0x100 } else { 0x80 };
        let byte = |context: ContextId| context.index() as u8;
        let narrow: Vec<u8> =
            (0..narrow_end).map(|char| byte(contexts.after(Some(char)))).collect();
        let first_wide = contexts.runs.partition_point(|run| run.0 <= narrow_end) - 1;
        let wide = contexts.runs[first_wide..].iter().filter(|_| !self.spec.options.bytes);
        let wide = wide.flat_map(|&(first, id)| (first << 8 | u32::from(byte(id))).to_le_bytes());
        let starts = self.automaton.token_starts().iter();
        let starts = starts.flat_map(|&state| self.plan.tables.number(state).to_le_bytes());
        let [narrow, wide, starts] =
            [narrow, wide.collect(), starts.collect()].map(|bytes| Literal::byte_string(&bytes));
        let (count, at_start) =
            (number(contexts.examples.len()), number(contexts.at_start.index()));
        Some(quote! {
            #[doc = " The kinds of character before a match that the rules tell apart."]
            static CONTEXTS: rt::Contexts = rt::Contexts {
                count: #count,
                at_start: #at_start,
                narrow: #narrow,
                wide: #wide,
                starts: #starts,
            };
        })
    }

    fn look_ahead(&self, id: RuleId) -> Option<TokenStream> {
        let look = self.spec.rule(id).look_ahead()?;
        let (name, start, eof, negated) = (
            self.look_ahead_name(id),
            self.state(self.automaton.look_start(id)?),
            look.eof,
            look.negated,
        );
        let about = doc(&format!("The look-ahead of {}.", self.rule_text(id)));
        Some(quote! {
        #about
        const #name: rt::LookAhead =
            rt::LookAhead { start: #start, eof: #eof, negated: #negated };
        })
    }

    fn rule_entry(&self, id: RuleId) -> TokenStream {
        let rule = self.spec.rule(id);
        let name = self.spec.shown_name(rule);
        let has_state = self.spec.options.state.is_some();
        let kind = match &rule.action {
            Some(action) if action.may_read_on && (!has_state || action.only_bumps) => {
                quote!(tried_action)
            }
            Some(action) if action.reads_on => quote!(waiting_action),
            Some(_) => quote!(action),
            None if rule.output == Output::Skip => quote!(skip),
            None => quote!(item),
        };
        let transition = rule.transition.map(|transition| match transition {
            Transition::Pop => quote!(.pop()),
            Transition::Push(mode) | Transition::Goto(mode) => {
                let (method, mode) = (
                    if let Transition::Push(_) = transition { quote!(push) } else { quote!(goto) },
                    number(mode.0),
                );
                quote!(.#method(rt::ModeId(#mode)))
            }
        });
        let may_pop = matches!(rule.transition, Some(Transition::Pop))
            || rule.action.as_ref().is_some_and(|action| action.may_pop);
        let popping_text = may_pop.then(|| self.spec.literal(rule)).flatten().into_iter();
        let fence = rule.fence().map(|_| self.fence_name(id)).into_iter();
        let is_boundary = rule.look_ahead().is_some_and(|look| look.is_boundary);
        let boundary = is_boundary.then(|| quote!(.at_boundary()));
        let more = rule.is_more.then(|| quote!(.more()));
        let is_split = self.has_more && rule.captures.is_some() && rule.action.is_none();
        let captures = is_split.then(|| quote!(.with_captures()));
        let unfinished = match self.plan.unfinished[id.index()] {
            Unfinished::Never => None,
            Unfinished::AtEnd => Some(quote!(.unfinished())),
            Unfinished::Always => Some(quote!(.cut_off())),
        };
        let has_kind =
            matches!(rule.output, Output::Error(_, Some(_))).then(|| quote!(.with_kind()));
        let is_last = matches!((&rule.trigger, &rule.output), (Trigger::Eof, Output::Variant(_)));
        let last_token = is_last.then(|| quote!(.last_token()));
        quote! {
            rt::Rule::#kind(#name) #more #captures #transition #(.popping_text(#popping_text))* #(.fence(&#fence))* #boundary #unfinished #has_kind #last_token
        }
    }

    pub(super) fn state(&self, state: StateId) -> TokenStream {
        let state = number(self.plan.tables.number(state));
        quote!(rt::StateId(#state))
    }
}
