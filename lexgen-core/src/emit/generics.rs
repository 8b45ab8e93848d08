//! Works out the lifetimes and parameters that the generated impls declare. The `Emitter` holds one `Generics` for
//! `api`, `items`, `kinds` and `editor`.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;

use super::names::{at, ident};
use super::own_names::OwnNames;
use crate::spec::Spec;
use crate::syntax::{Header, State};
use crate::tokens::{is_punct, keep_grouping, ticked};

pub struct Generics {
    /// The lifetime of the input: the enum's own, or `'s`.
    pub input: TokenStream,
    /// The state's type, with every lifetime named.
    pub state: TokenStream,
    /// The parameters that the state's type needs beside the enum's own. Each has a comma after it.
    pub state_parameters: TokenStream,
    /// The enum's lifetimes other than the input's, and in `others` its type and const parameters, as impls declare
    /// them. Each has a comma after it.
    pub lifetimes: TokenStream,
    pub others: TokenStream,
    pub where_clause: Option<TokenStream>,
    /// Whether a bound mentions the input's lifetime. If so, no token can borrow from a stream's buffer.
    pub is_tied_to_input: bool,
}

impl Generics {
    pub fn new(spec: &Spec, own: &OwnNames) -> Generics {
        let Header { lifetime, parameters, .. } = &spec.header;
        let input = lifetime.clone().unwrap_or_else(|| own.input.clone());
        let [lifetimes, others] = [&parameters.lifetimes, &parameters.others].map(|list| {
            let declarations = list.iter().map(|parameter| &parameter.declaration);
            quote!(#(#declarations,)*)
        });
        let (state, state_parameters) = match &spec.options.state {
            Some(state) => {
                let declared = vec![input.clone(), ident("static")];
                let mut names = Lifetimes { declared, undeclared: Vec::new(), own };
                for parameter in &parameters.lifetimes {
                    names.declare(&parameter.name.clone().into_iter().collect::<Vec<_>>());
                }
                names.name_state(state)
            }
            None => (quote!(()), TokenStream::new()),
        };
        Generics {
            input: as_generated(ticked(&input)),
            state,
            state_parameters: as_generated(state_parameters),
            lifetimes: as_generated(lifetimes),
            others,
            where_clause: parameters.where_clause(),
            is_tied_to_input: lifetime.is_some() && parameters.bounds_mention(&input),
        }
    }
}

/// Respans the lifetimes in `parameters` as the macro's own, so that lints do not complain where an impl uses one only
/// once.
fn as_generated(parameters: TokenStream) -> TokenStream {
    let mut follows_tick = false;
    let respanned = |mut token: TokenTree| {
        let is_tick = is_punct(Some(&token), '\'');
        if std::mem::replace(&mut follows_tick, is_tick) || is_tick {
            token.set_span(at(token.span()));
        }
        token
    };
    parameters.into_iter().map(respanned).collect()
}

/// How deep in a type lifetimes are named. No real type is deeper, and the compiler reports what is left unnamed.
const MAX_DEPTH: usize = 64;

struct Lifetimes<'a> {
    own: &'a OwnNames,
    declared: Vec<Ident>,
    undeclared: Vec<Ident>,
}

impl Lifetimes<'_> {
    /// The state's type with every lifetime named, and the parameters that it needs.
    fn name_state(mut self, state: &State) -> (TokenStream, TokenStream) {
        let parameters: Vec<TokenTree> = state.parameters.clone().into_iter().collect();
        self.declare(&parameters);
        self.name_all(state.parameters.clone(), false, 0);
        let ty = self.name_all(state.ty.clone(), true, 0);
        let undeclared = self.undeclared.iter().map(ticked);
        let comma = parameters.last().filter(|&last| !is_punct(Some(last), ',')).map(|_| quote!(,));
        (ty, quote!(#(#undeclared,)* #(#parameters)* #comma))
    }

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

    /// Notes the undeclared lifetimes in `ty`, and returns it. If `fills_gaps`, each `'_` and bare `&` gets a fresh
    /// lifetime.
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
                    // In `fn(&str)` and `Fn(&str)` an elided lifetime means "for any lifetime", so it stays elided.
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
