//! Writes the dispatch on the first byte of a match: a table of the tokens that end there, and a jump table.
//! `Function::write` starts each scanning function with it.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::function::Function;
use crate::emit::names::{Namer, camel_ident, upper_ident};
use crate::emit::{bytes, doc};
use crate::plan::Effort;
use crate::plan::scanner::{Accept, ByteSet, CodeGraph, Stride, Target};
use crate::spec::Unmatched;

impl Function<'_> {
    /// The library's `Shortcut`, which lets callers settle a lone space and the tokens of one byte inline.
    pub fn shortcut(&self) -> TokenStream {
        let is_skip = |rule| self.emitter.plan.numbering.effort(rule) == Effort::Skip;
        let edges = &self.scanner.node(CodeGraph::ENTRY).edges;
        let blanks = match self.emitter.spec.unmatched {
            Unmatched::Skip(rule) if !edges.iter().any(|edge| edge.bytes.contains(b' ')) => {
                Some(rule)
            }
            _ => self.scanner.blanks,
        };
        let (skips_space, singles) = (blanks.is_some_and(is_skip), self.singles());
        quote!(rt::Shortcut { skips_space: #skips_space, singles: #singles })
    }

    fn singles(&self) -> Ident {
        upper_ident(&format!("{}_singles", self.name))
    }

    /// Returns the `match` on the first byte, and the tables that it reads.
    pub fn first_byte(&mut self) -> (TokenStream, TokenStream) {
        let (kind, table, singles) = (
            camel_ident(&format!("{}_first", self.name)),
            upper_ident(&format!("{}_first", self.name)),
            self.singles(),
        );
        let mut namer = Namer::default();
        let other = camel_ident(&namer.fresh("other"));
        let [mut variants, mut classify, mut single_rules, mut arms] =
            [(); 4].map(|()| TokenStream::new());
        for edge in &self.scanner.node(CodeGraph::ENTRY).edges {
            let Target::Node(id) = edge.target else { continue };
            let (node, pattern) = (self.scanner.node(id), bytes::pattern(&edge.bytes));
            if let Some(Accept { rule, .. }) = node.as_leaf().filter(|leaf| {
                edge.stride == Stride::Byte
                    && self.emitter.spec.rule(leaf.rule).fence().is_none()
                    && self.emitter.plan.numbering.effort(leaf.rule) <= Effort::Cheap
            }) {
                let rule = self.emitter.rule_path(rule);
                single_rules.extend(quote!(#pattern => #rule,));
                continue;
            }
            let (topic, rule) = self.topic(id);
            let (variant, about) =
                (camel_ident(&namer.fresh(topic)), doc(&format!("May start {rule}.")));
            let rest_of_char =
                (edge.stride != Stride::Byte).then(|| self.advance(edge, &quote!(start)));
            let onward = self.go_to(CodeGraph::ENTRY, id);
            variants.extend(quote!(#about #variant,));
            classify.extend(quote!(#pattern => #kind::#variant,));
            arms.extend(quote!(#kind::#variant => { #rest_of_char #onward }));
        }
        // A search passes over the rest of a character by itself.
        let searches = self.emitter.spec.searches();
        let last_stray = if self.emitter.spec.options.bytes || searches { 0xFF } else { 0x7F };
        let edges = &self.scanner.node(CodeGraph::ENTRY).edges;
        let strays: ByteSet = (0..=last_stray)
            .filter(|&byte| !edges.iter().any(|edge| edge.bytes.contains(byte)))
            .collect();
        let (pattern, unmatched) = (bytes::pattern(&strays), self.unmatched());
        if !strays.is_empty() && searches {
            let variant = camel_ident(&namer.fresh("unmatched"));
            variants.extend(quote!(#[doc = " Starts no match."] #variant,));
            classify.extend(quote!(#pattern => #kind::#variant,));
            arms.extend(quote!(#kind::#variant => return Match::new(#unmatched, start, at),));
        } else if !strays.is_empty() {
            single_rules.extend(quote!(#pattern => #unmatched,));
        }
        let rules = bytes::table(&single_rules, &quote!(rt::RuleId::UNDECIDED));
        let classify = bytes::table(&classify, &quote!(#kind::#other));
        let tables = quote! {
            #[doc = " What the first byte of a match tells."]
            enum #kind {
                #variants
                #[doc = " Is a whole item, or starts one that only the table knows."]
                #other,
            }
            #[doc = " The jump table for the first byte."]
            const #table: &[#kind; 256] = &#classify;
            #[doc = " The rule of each byte that is a whole token, or an error."]
            const #singles: &[rt::RuleId; 256] = &#rules;
        };
        let jump = quote! {
            match #table[first as usize] { #arms #kind::#other => return Match::new(#singles[first as usize], start, at) }
        };
        (jump, tables)
    }
}
