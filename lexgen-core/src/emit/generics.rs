//! The lifetimes and parameters that the impls declare.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;

use super::names::{ident, ticked};
use super::own_names::OwnNames;
use crate::spec::Spec;
use crate::syntax::{is_punct, keep_grouping};

pub struct Generics {
    /// The lifetime of the input: the enum's own, or `'s`.
    pub input: TokenStream,
    /// The state's type, with every lifetime named.
    pub state: TokenStream,
    /// What that type needs declared, beside `input`.
    pub state_parameters: TokenStream,
}

impl Generics {
    pub fn new(spec: &Spec, own: &OwnNames) -> Generics {
        let input = spec.header.lifetime.clone().unwrap_or_else(|| own.input.clone());
        let Some(state) = &spec.options.state else {
            return Generics {
                input: ticked(&input),
                state: quote!(()),
                state_parameters: TokenStream::new(),
            };
        };
        let mut lifetimes = Lifetimes {
            declared: vec![input.clone(), ident("static")],
            undeclared: Vec::new(),
            own,
        };
        let parameters: Vec<TokenTree> = state.parameters.clone().into_iter().collect();
        lifetimes.declare(&parameters);
        lifetimes.name_all(state.parameters.clone(), false, 0);
        let ty = lifetimes.name_all(state.ty.clone(), true, 0);
        let undeclared = lifetimes.undeclared.iter().map(ticked);
        Generics {
            input: ticked(&input),
            state: ty,
            state_parameters: quote!(#(#undeclared,)* #(#parameters)*),
        }
    }
}

/// No real type is this deep, and the compiler reports what is left unnamed below.
const MAX_DEPTH: usize = 64;

struct Lifetimes<'a> {
    own: &'a OwnNames,
    declared: Vec<Ident>,
    undeclared: Vec<Ident>,
}

impl Lifetimes<'_> {
    /// Notes the lifetimes at the front of a list of parameters.
    fn declare(&mut self, parameters: &[TokenTree]) {
        for parameter in parameters.split(|token| is_punct(Some(token), ',')) {
            let [tick, TokenTree::Ident(name), rest @ ..] = parameter else { return };
            if !is_punct(Some(tick), '\'') {
                return;
            }
            self.declared.push(name.clone());
            if is_punct(rest.first(), '>') {
                return;
            }
        }
    }

    /// Collects the lifetimes in `ty`. If `fills_gaps`, gives one to each `'_` and bare `&`.
    fn name_all(&mut self, ty: TokenStream, fills_gaps: bool, depth: usize) -> TokenStream {
        let tokens: Vec<TokenTree> = keep_grouping(ty).into_iter().collect();
        let (mut named, mut in_return_type) = (TokenStream::new(), false);
        for (at, token) in tokens.iter().enumerate() {
            let previous = at.checked_sub(1).map(|before| &tokens[before]);
            in_return_type = is_punct(Some(token), '-')
                || in_return_type && !is_punct(Some(token), ',') && !is_punct(Some(token), '+');
            let fills_gaps = fills_gaps && !in_return_type;
            named.extend(match token {
                TokenTree::Ident(name) if is_punct(previous, '\'') => {
                    let name = self.named(name, fills_gaps);
                    quote!(#name)
                }
                TokenTree::Ident(word) if word == "for" => {
                    self.declare(tokens.get(at + 2..).unwrap_or_default());
                    quote!(#word)
                }
                TokenTree::Punct(_)
                    if fills_gaps
                        && is_punct(Some(token), '&')
                        && !is_punct(tokens.get(at + 1), '\'') =>
                {
                    let lifetime = ticked(&self.named(&ident("_"), true));
                    quote!(& #lifetime)
                }
                TokenTree::Group(group) if depth < MAX_DEPTH => {
                    // In `fn(&str)` and `Fn(&str)` a gap means "for any lifetime".
                    let is_arguments = group.delimiter() == Delimiter::Parenthesis
                        && previous.is_some_and(names_a_function_type);
                    let mut copy = Group::new(
                        group.delimiter(),
                        self.name_all(group.stream(), fills_gaps && !is_arguments, depth + 1),
                    );
                    copy.set_span(group.span());
                    quote!(#copy)
                }
                _ => quote!(#token),
            });
        }
        named
    }

    fn named(&mut self, name: &Ident, fills_gaps: bool) -> Ident {
        let name = if name == "_" && fills_gaps {
            self.own.beside_actions(&format!("state_{}", self.undeclared.len() + 1))
        } else {
            name.clone()
        };
        if name != "_" && !self.declared.contains(&name) && !self.undeclared.contains(&name) {
            self.undeclared.push(name.clone());
        }
        name
    }
}

fn names_a_function_type(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Ident(word) if word == "fn" || word.to_string().starts_with("Fn"))
}
