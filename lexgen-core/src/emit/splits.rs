//! Writes the functions that split a lexeme among its captures, as `plan::splits` decided, and those that hand the
//! captures to an action. The code from `payloads` and `items` calls them.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::names::ident;
use super::{Emitter, bytes, doc, number};
use crate::hash::{FastMap, FastSet};
use crate::id::RuleId;
use crate::plan::scanner::ByteSet;
use crate::plan::splits::{Cut, PartId, Step, Test};
use crate::spec::Captures;

/// One function for each distinct `Cut::Run`, which the splits share when tokens are made out of line.
#[derive(Default)]
struct SharedCuts {
    names: FastMap<ByteSet, Ident>,
    count: usize,
    functions: TokenStream,
}

impl SharedCuts {
    fn function(&mut self, run: &ByteSet) -> Ident {
        if let Some(name) = self.names.get(run) {
            return name.clone();
        }
        self.count += 1;
        let (name, body) = (ident(&format!("cut_after_run_{}", self.count)), cut_after(run));
        self.functions.extend(quote! {
            #[inline(never)]
            fn #name(lexeme: &[u8], start: usize, end: usize) -> usize { #body }
        });
        self.names.insert(run.clone(), name.clone());
        name
    }
}

fn cut_after(run: &ByteSet) -> TokenStream {
    let pattern = bytes::pattern(run);
    quote!(rt::cut_after_run(lexeme, start, end, |byte| ::core::matches!(byte, #pattern)))
}

impl Emitter<'_> {
    pub(super) fn split_name(&self, rule: RuleId) -> Ident {
        ident(&format!("split_{}", self.names.of(self.plan.splitters[rule.index()])))
    }

    pub(super) fn splits(&self) -> TokenStream {
        let mut runs = SharedCuts::default();
        let splitters = self.spec.rule_ids().filter(|&id| self.plan.splitters[id.index()] == id);
        let functions: TokenStream =
            splitters.filter_map(|id| self.split_function(id, &mut runs)).collect();
        let runs = runs.functions;
        let mut counts = FastSet::default();
        for rule in self.spec.rules.iter().filter(|rule| rule.action.is_some()) {
            counts.extend(rule.captures.as_ref().map(|captures| captures.list.len()));
        }
        let callers = counts.iter().copied().map(caller);
        let parts = self.plan.split_dfa.iter().map(|parts| {
            let is_text = !self.spec.options.bytes;
            let [classes, rows, edges, accepts] =
                [&parts.classes[..], &parts.rows, &parts.edges, &parts.accepts]
                    .map(Literal::byte_string);
            quote! {
                #[doc = " The DFA of the patterns that are matched again to split a lexeme."]
                static SPLIT_DFA: rt::SplitDfa = rt::SplitDfa::new(#is_text, #classes, #rows, #edges, #accepts);
            }
        });
        quote!(#functions #runs #(#callers)* #(#parts)*)
    }

    fn split_function(&self, id: RuleId, runs: &mut SharedCuts) -> Option<TokenStream> {
        let (rule, step) = (self.spec.rule(id), &self.plan.splits.steps[id.index()]);
        let count = number(match rule.fence() {
            Some(fence) => Captures::listed(&fence.opening).len(),
            None => rule.captures.as_ref()?.list.len(),
        });
        let statements = self.split_step(step, runs);
        let body = quote! {
            let (mut captures, start, end) = ([None; #count], 0_usize, lexeme.len());
            #statements
            captures
        };
        if let Some(fence) = rule.fence() {
            return Some(self.fence(id, fence, &body));
        }
        let about = doc(&format!("Where the captures of {} lie in `lexeme`.", self.rule_text(id)));
        let name = self.split_name(id);
        let inline = match (is_fixed(step), self.plan.numbering.makes_out_of_line) {
            (true, _) => quote!(#[inline(always)]),
            (false, false) => quote!(#[inline]),
            (false, true) => quote!(#[inline(never)]),
        };
        Some(quote! {
            #about
            #inline
            pub fn #name(lexeme: &[u8]) -> [rt::Captured; #count] { #body }
        })
    }

    /// The statements that carry out `step` on the stretch `start..end` of the lexeme.
    fn split_step(&self, step: &Step, runs: &mut SharedCuts) -> TokenStream {
        match step {
            Step::Nothing => TokenStream::new(),
            Step::Capture(index, inner) => {
                let (index, inner) = (number(*index), self.split_step(inner, runs));
                quote!(captures[#index] = Some((start, end)); #inner)
            }
            Step::Sequence(parts) => {
                let part = |(index, (cut, step)): (usize, &(Cut, Step))| {
                    let (cut, inner) = (self.cut(cut, runs), self.split_step(step, runs));
                    match step {
                        Step::Nothing => quote!(let start = #cut;),
                        _ if index + 1 == parts.len() => quote!(let end = #cut; #inner),
                        _ => quote!(let start = { let end = #cut; { #inner } end };),
                    }
                };
                parts.iter().enumerate().map(part).collect()
            }
            Step::Choice(arms) => {
                let arms = arms.iter().map(|(test, step)| {
                    let inner = self.split_step(step, runs);
                    match *test {
                        Test::Always => quote!({ #inner }),
                        Test::NotEmpty => quote!(if start < end { #inner }),
                        Test::Matches(part) => {
                            let part = self.part(part).0;
                            quote!(if SPLIT_DFA.matches(#part, lexeme, start, end) { #inner })
                        }
                    }
                });
                quote!(#(#arms)else*)
            }
        }
    }

    fn cut(&self, cut: &Cut, runs: &mut SharedCuts) -> TokenStream {
        match cut {
            Cut::Before(0) => quote!(end),
            Cut::Run(run) if run.is_empty() => quote!(start),
            &Cut::Before(len) | &Cut::After(len) => {
                let len = number(len);
                if let Cut::After(_) = cut { quote!(start + #len) } else { quote!(end - #len) }
            }
            Cut::Run(run) if self.plan.numbering.makes_out_of_line => {
                let function = runs.function(run);
                quote!(#function(lexeme, start, end))
            }
            Cut::Run(run) => cut_after(run),
            &Cut::Search { part, rest } => {
                let ((part, _), (rest, states)) = (self.part(part), self.part(rest));
                quote!(SPLIT_DFA.cut::<#states>(#part, #rest, lexeme, start, end))
            }
        }
    }

    /// The start state of a part in `SPLIT_DFA`, and how many states the part has.
    pub(super) fn part(&self, id: PartId) -> (TokenStream, Literal) {
        let starts = self.plan.split_dfa.as_ref().map_or(&[][..], |parts| &parts.starts);
        let start = number(starts[id.0].0.index());
        (quote!(rt::StateId(#start)), number(starts[id.0].1))
    }
}

fn is_fixed(step: &Step) -> bool {
    match step {
        Step::Nothing => true,
        Step::Capture(_, inner) => is_fixed(inner),
        Step::Sequence(parts) => parts
            .iter()
            .all(|(cut, step)| matches!(cut, Cut::After(_) | Cut::Before(_)) && is_fixed(step)),
        Step::Choice(_) => false,
    }
}

pub fn caller_name(captures: usize) -> Ident {
    ident(&format!("call_with_{captures}"))
}

fn caller(captures: usize) -> TokenStream {
    let numbered = |stem: &str| (0..captures).map(|n| ident(&format!("{stem}{n}"))).collect();
    let (types, values): (Vec<Ident>, Vec<Ident>) = (numbered("C"), numbered("capture_"));
    let name = caller_name(captures);
    quote! {
        #[doc = " SharedCuts an action. Being an argument here gives a closure the types of its parameters."]
        #[inline(always)]
        pub fn #name<L, #(#types,)* R>(
            lex: &mut L,
            #(#values: #types,)*
            action: impl ::core::ops::FnOnce(&mut L, #(#types),*) -> R,
        ) -> R {
            action(lex, #(#values),*)
        }
    }
}
