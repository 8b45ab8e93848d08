//! What the user names: the token enum, the mode enum and the ways to start lexing.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Emitter, doc};
use crate::spec::{Mode, Variant};

impl Emitter<'_> {
    pub(super) fn enums(&self) -> TokenStream {
        let header = &self.spec.header;
        let (attributes, visibility, token) =
            (&header.attributes, &header.visibility, self.token_type(&self.generics.input));
        let variants = self.spec.variants.iter().map(|Variant { attributes, name, payload }| {
            let payload = payload.iter().map(|payload| {
                let (attributes, ty) = (&payload.attributes, &payload.ty);
                quote!((#attributes #ty))
            });
            quote!(#attributes #name #(#payload)*)
        });
        let mode_enum = self.mode_enum().into_iter().map(|name| {
            let about = doc(&format!("The modes of the lexer of `{}`.", header.name));
            let modes =
                self.spec.modes.iter().enumerate().map(|(index, Mode { attributes, name, .. })| {
                    let about = doc(&match index {
                        0 => "The rules outside any `mode`.".to_owned(),
                        _ => format!("The rules in `mode {name}`."),
                    });
                    quote!(#attributes #about #name)
                });
            quote! {
                #about
                #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
                #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
                #visibility enum #name { #(#modes,)* }
            }
        });
        quote! {
            #attributes
            #visibility enum #token { #(#variants,)* }
            #(#mode_enum)*
        }
    }

    pub(super) fn constructors(&self) -> TokenStream {
        let (library, input, state) = (self.library, &self.generics.input, &self.generics.state);
        let (token, owned, source) =
            (self.token_type(input), self.token_type(&quote!('static)), self.source_type());
        let [text, reader, reader_type, threads, given_state] =
            ["source", "input", "LexgenInput", "threads", "state"]
                .map(|name| self.own.beside_types(name));
        let rt = &self.own.rt;
        let parameters = &self.generics.state_parameters;
        let (on_impl, on_method) = if self.spec.header.lifetime.is_some() {
            (quote!(<#input>), parameters.clone())
        } else {
            (quote!(), quote!(#input, #parameters))
        };
        let (state_parameter, state_value) = if self.spec.options.state.is_some() {
            (quote!(#given_state: #state), quote!(#given_state))
        } else {
            (quote!(), quote!(()))
        };
        let reader_generics = if parameters.is_empty() || parameters.to_string().ends_with(',') {
            quote!(#on_method)
        } else {
            quote!(#on_method,)
        };
        let lints = quote! {
            #[allow(
                dead_code, deprecated, private_interfaces, single_use_lifetimes, unreachable_pub,
                unused_lifetimes, unused_qualifications
            )]
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
        };
        quote! {
            #lints
            impl #on_impl #token {
                #[doc = " An iterator over the tokens and errors in `source`."]
                #[inline]
                pub fn lexer<#on_method>(
                    #text: &#input #source,
                    #state_parameter
                ) -> #library::Lexer<#input, Self, #state> {
                    #library::Lexer::new(#text, #state_value)
                }

                #rt::if_alloc! {
                    #[doc = " All the items of `source` at once, in compact arrays: the fastest way."]
                    #[inline]
                    pub fn tokenize<#on_method>(
                        #text: &#input #source,
                        #state_parameter
                    ) -> #library::Tokens<#input, Self> {
                        #library::Lexer::tokenize(&mut #library::Lexer::new(#text, #state_value))
                    }

                    #[doc = " A lexer that is given its input piece by piece."]
                    #[inline]
                    pub fn stream<#on_method>(#state_parameter) -> #library::Stream<#owned, #state> {
                        #library::Stream::new(#state_value)
                    }
                }

                #rt::if_std! {
                    #[doc = " `tokenize` on up to `threads` threads; 0 means one for each processor."]
                    #[inline]
                    pub fn tokenize_parallel<#on_method>(
                        #text: &#input #source,
                        #threads: ::core::primitive::usize,
                        #state_parameter
                    ) -> #library::Tokens<#input, Self> {
                        #library::Lexer::tokenize_parallel(&mut #library::Lexer::new(#text, #state_value), #threads)
                    }

                    #[doc = " A lexer that refills its buffer from `input`."]
                    #[inline]
                    pub fn reader<#reader_generics #reader_type: #rt::Read>(
                        #reader: #reader_type,
                        #state_parameter
                    ) -> #library::Reader<#owned, #reader_type, #state> {
                        #library::Stream::new(#state_value).reading(#reader)
                    }
                }
            }
        }
    }

    /// The enum, borrowing for `lifetime` if it borrows.
    pub(super) fn token_type(&self, lifetime: &TokenStream) -> TokenStream {
        let name = &self.spec.header.name;
        if self.spec.header.lifetime.is_some() { quote!(#name<#lifetime>) } else { quote!(#name) }
    }

    pub(super) fn source_type(&self) -> TokenStream {
        if self.spec.options.bytes {
            quote!([::core::primitive::u8])
        } else {
            quote!(::core::primitive::str)
        }
    }

    /// The name of the mode enum, if the lexer declares modes.
    pub(super) fn mode_enum(&self) -> Option<Ident> {
        (self.spec.modes.len() > 1).then(|| format_ident!("{}Mode", self.spec.header.name))
    }
}
