//! Writes the items that the user names: the token enum, the mode enum, and constructors such as `lexer` and
//! `tokenize`. `emit::lexer` puts them in its output.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Emitter, Generics, doc};
use crate::spec::{Mode, Variant};
use crate::syntax::{Field, Header};

impl Emitter<'_> {
    pub(super) fn enums(&self) -> TokenStream {
        let header = &self.spec.header;
        let (attributes, visibility, token) =
            (&header.attributes, &header.visibility, &header.name);
        let (parameters, where_clause) = (&header.parameters.written, &self.generics.where_clause);
        let variants = self.spec.variants.iter().map(declaration);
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
            #visibility enum #token<#parameters> #where_clause { #(#variants,)* }
            #(#mode_enum)*
        }
    }

    pub(super) fn constructors(&self) -> TokenStream {
        let (library, input, state) = (self.library, &self.generics.input, &self.generics.state);
        let (owned, source) = (self.token_type(&quote!('static)), self.source_type());
        let [text, reader, reader_type, threads, given_state] =
            ["source", "input", "LexgenInput", "threads", "state"]
                .map(|name| self.own.beside_types(name));
        let rt = &self.own.rt;
        let (parameters, inherent_impl) = (&self.generics.state_parameters, self.inherent_impl());
        let on_method = match self.spec.header.lifetime {
            Some(_) => parameters.clone(),
            None => quote!(#input, #parameters),
        };
        let (state_parameter, state_value) = if self.spec.options.state.is_some() {
            (quote!(#given_state: #state), quote!(#given_state))
        } else {
            (quote!(), quote!(()))
        };
        let can_stream = !self.generics.is_tied_to_input;
        let stream = can_stream.then(|| {
            quote! {
                #[doc = " A lexer that is given its input piece by piece."]
                #[inline]
                pub fn stream<#on_method>(#state_parameter) -> #library::Stream<#owned, #state> {
                    #library::Stream::new(#state_value)
                }
            }
        });
        let reader = can_stream.then(|| {
            quote! {
                #[doc = " A lexer that refills its buffer from `input`."]
                #[inline]
                pub fn reader<#on_method #reader_type: #rt::Read>(
                    #reader: #reader_type,
                    #state_parameter
                ) -> #library::Reader<#owned, #reader_type, #state> {
                    #library::Stream::new(#state_value).reading(#reader)
                }
            }
        });
        let allowed = self.allow(&[
            "dead_code",
            "deprecated",
            "private_interfaces",
            "single_use_lifetimes",
            "unreachable_pub",
            "unused_lifetimes",
            "unused_qualifications",
        ]);
        let lints = quote! {
            #allowed
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
        };
        quote! {
            #lints
            #inherent_impl {
                #[doc = " An iterator over the tokens and errors in `source`."]
                #[inline]
                pub fn lexer<#on_method>(
                    #text: &#input #source,
                    #state_parameter
                ) -> #library::Lexer<#input, Self, #state> {
                    #library::Lexer::new(#text, #state_value)
                }

                #rt::if_alloc! {
                    #[doc = " All the items of `source` at once, in compact arrays."]
                    #[inline]
                    pub fn tokenize<#on_method>(
                        #text: &#input #source,
                        #state_parameter
                    ) -> #library::Tokens<#input, Self> {
                        #library::Lexer::tokenize(&mut #library::Lexer::new(#text, #state_value))
                    }

                    #stream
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

                    #reader
                }
            }
        }
    }

    /// The head of `impl Token`, with its generics and `where` clause but no body.
    pub(super) fn inherent_impl(&self) -> TokenStream {
        let Generics { input, lifetimes, others, where_clause, .. } = &self.generics;
        let (token, input) =
            (self.token_type(input), self.spec.header.lifetime.as_ref().map(|_| quote!(#input,)));
        quote!(impl<#input #lifetimes #others> #token #where_clause)
    }

    /// The type of the token enum, with `lifetime` for the input's lifetime if the enum has one.
    pub(super) fn token_type(&self, lifetime: &TokenStream) -> TokenStream {
        let Header { name, lifetime: input, parameters, .. } = &self.spec.header;
        let further = parameters.lifetimes.iter().chain(&parameters.others).map(|one| &one.name);
        let arguments: Vec<_> = input.iter().map(|_| lifetime).chain(further).collect();
        if arguments.is_empty() { quote!(#name) } else { quote!(#name<#(#arguments),*>) }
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

fn declaration(variant: &Variant) -> TokenStream {
    let Variant { attributes, name, discriminant, .. } = variant;
    let fields = variant.fields().iter().map(|Field { attributes, name, ty, .. }| {
        let name = name.iter();
        quote!(#attributes #(#name:)* #ty)
    });
    let fields = match variant.fields().first() {
        None => TokenStream::new(),
        Some(Field { name: None, .. }) => quote!((#(#fields),*)),
        Some(_) => quote!({ #(#fields),* }),
    };
    let discriminant = discriminant.iter();
    quote!(#attributes #name #fields #(= #discriminant)*)
}
