//! Writes what the run-time library needs to close a fence (see `spec::Fence`), and the functions that find a fence's
//! captures. `splits` calls it for each fence.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::names::{ident, upper_ident};
use super::{Emitter, doc, number};
use crate::format::MAX_TAGS;
use crate::id::RuleId;
use crate::spec::{Captures, Fence};

impl Emitter<'_> {
    /// The name of the static that holds a rule's `rt::Fence`. No other constant's name starts like it.
    pub(super) fn fence_name(&self, id: RuleId) -> Ident {
        upper_ident(&format!("fence_of_{}_rule", self.names.of(self.spec.rule(id).original)))
    }

    /// The static and the functions for one fence. `split_opening` is the body of a function that sets `captures` for
    /// the opening in `lexeme`.
    pub(super) fn fence(
        &self,
        id: RuleId,
        fence: &Fence,
        split_opening: &TokenStream,
    ) -> TokenStream {
        let (name, split) =
            (self.fence_name(id), ident(&format!("opening_of_{}", self.names.of(id))));
        let literals = fence.literals.iter().map(|bytes| Literal::byte_string(bytes));
        let tags = (0..MAX_TAGS).map(|index| match fence.tags.get(index).copied().map(number) {
            Some(capture) => quote!(captures[#capture]),
            None => quote!(None),
        });
        let unclosed = if fence.or_eof {
            quote!(None)
        } else {
            let rule = self.rule_path(self.spec.unclosed_rule(id));
            quote!(Some(#rule))
        };
        let (count, rule) = (number(Captures::listed(&fence.opening).len()), self.rule_text(id));
        let [about_fence, about_opening] =
            ["The closer of", "Where the captures lie in the opening of"]
                .map(|it| doc(&format!("{it} {rule}.")));
        let split_lexeme = self.split_of_fence(id, fence, &split);
        quote! {
            #about_fence
            static #name: rt::Fence = rt::Fence::new(
                &[#(#literals),*],
                |opening| { let captures = #split(opening); [#(#tags),*] },
                #unclosed,
            );
            #about_opening
            #[inline]
            fn #split(lexeme: &[u8]) -> [rt::Captured; #count] { #split_opening }
            #split_lexeme
        }
    }

    /// The function that finds, in a fence's whole lexeme, the captures that fill fields or become arguments. `None` if
    /// there are none.
    fn split_of_fence(
        &self,
        id: RuleId,
        fence: &Fence,
        split_opening: &Ident,
    ) -> Option<TokenStream> {
        let count = number(self.spec.rule(id).captures.as_ref()?.list.len());
        let (name, opening) =
            (self.split_name(id), self.part(self.plan.splits.openings[id.index()]?).0);
        let passed = fence.passed_captures().into_iter().map(|(index, _)| number(index));
        let inside = fence.captures_inside.then(|| self.fence_name(id)).into_iter();
        let about = doc(&format!("Where the captures of {} lie in `lexeme`.", self.rule_text(id)));
        Some(quote! {
            #about
            pub fn #name(lexeme: &[u8]) -> [rt::Captured; #count] {
                let opening_len = SPLIT_DFA.longest(#opening, lexeme);
                let captures = #split_opening(&lexeme[..opening_len]);
                [#(captures[#passed],)* #(#inside.inside(lexeme, opening_len))*]
            }
        })
    }
}
