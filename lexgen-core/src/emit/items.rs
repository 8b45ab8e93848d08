//! Writes the code that turns a matched rule into an item: the impl of `Lexicon`, which makes tokens and payloads, and
//! the impl of `Rules`, which runs actions. `emit::lexer` puts both in its output.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::names::{at, ident};
use super::own_names::OwnNames;
use super::payloads::filled;
use super::splits::caller_name;
use super::{Emitter, Generics, number};
use crate::id::RuleId;
use crate::plan::{Effort, Profile};
use crate::spec::{Output, PayloadKind, Rule, Trigger, Variant};
use crate::syntax::{Action, Cause, Field};
use crate::tokens::{flatten, is_punct, ticked};

/// The variables in scope around an action. They have a prefix, because a macro in an action may use names that cannot
/// be seen from here.
const ACTION_VARIABLES: [&str; 3] = ["lexgen_rule", "lexgen_context", "lexgen_payload"];

impl Emitter<'_> {
    pub(super) fn lexicon_impl(&self) -> TokenStream {
        let (library, input) = (self.library, &self.generics.input);
        let OwnNames { rt, scanner, .. } = &self.own;
        let [other, rule, lexeme, emitted] =
            ["other", "rule", "lexeme", "token"].map(|name| self.own.beside_types(name));
        let other = ticked(&other);
        let Generics { lifetimes, others, where_clause, .. } = &self.generics;
        let (token, source, error) =
            (self.token_type(input), self.source_type(), self.error_type());
        let (owned, borrowing) = if self.generics.is_tied_to_input {
            (token.clone(), quote!(#rt::NoStream<Self, #source, #scanner::Scanner>))
        } else {
            (self.token_type(&quote!('static)), self.token_type(&other))
        };
        let mode = self.mode_enum().map_or(quote!(()), |name| quote!(#name));
        let ((cheap, build), mode_conversions) = (self.builders(), self.mode_conversions(&mode));
        let cheap = cheap.map(|body| {
            quote! {
                #[doc = " Makes the token of a rule that only has to pick a variant, or lend the lexeme."]
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn cheap(
                    #rule: #rt::RuleId,
                    #lexeme: #rt::Lexeme<#input, #source>,
                ) -> ::core::option::Option<Self> {
                    #body
                }
            }
        });
        let catch_all = self.spec.catch_all.iter().map(|&variant| {
            let token = self.catch_all_token(self.spec.variant(variant));
            quote! {
                #[inline]
                fn catch_all(
                    #lexeme: #rt::Lexeme<#input, #source>,
                ) -> ::core::option::Option<Self> {
                    ::core::option::Option::Some(#token)
                }
            }
        });
        // Items are stored if they cannot be made again from rule and span. Besides those of actions, these are a token
        // with captures after `more`, and an error value at the end of the input.
        let is_stored = |rule: &Rule| {
            rule.action.is_some()
                || self.has_more && rule.captures.is_some()
                || rule.error_value().is_some() && matches!(rule.trigger, Trigger::Eof)
        };
        let actions =
            ident(if self.spec.rules.iter().any(is_stored) { "WithActions" } else { "NoActions" });
        // `borrowed` needs the enum to be covariant, so it is written only if an action may emit.
        let borrowed = self.actions().any(|(_, action)| action.may_emit).then(|| {
            quote! {
                fn borrowed(#emitted: #owned) -> ::core::option::Option<Self> {
                    ::core::option::Option::Some(#emitted)
                }
            }
        });
        let inline = match self.plan.numbering.makes_out_of_line {
            true => quote!(#[inline(never)]),
            false => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
        };
        let build = build.map(|body| {
            quote! {
                #[doc = " Makes the token of a rule that has no action."]
                #inline
                fn build(
                    #rule: #rt::RuleId,
                    #lexeme: #rt::Lexeme<#input, #source>,
                ) -> ::core::result::Result<Self, #library::ErrorKind<#error>> {
                    #body
                }
            }
        });
        let (trivia, passed_errors) = (self.trivia_by_token(), self.passed_errors());
        let allowed =
            self.allow(&["unused", "deprecated", "single_use_lifetimes", "unused_qualifications"]);
        quote! {
            #[automatically_derived]
            #allowed
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            impl<#input, #lifetimes #others> #library::Lexicon<#input> for #token #where_clause {
                type Source = #source;
                type Mode = #mode;
                type Error = #error;
                type Owned = #owned;
                type Borrowing<#other> = #borrowing;
                type Scanner = #scanner::Scanner;
                type Actions = #rt::#actions;

                #cheap

                #build
                #(#catch_all)*
                #borrowed
                #trivia
                #passed_errors
                #mode_conversions
            }
        }
    }

    /// The bodies of `Lexicon::cheap` and `Lexicon::build`. Each is `None` if no rule needs it.
    fn builders(&self) -> (Option<TokenStream>, Option<TokenStream>) {
        let [rule, lexeme, token] =
            ["rule", "lexeme", "token"].map(|name| self.own.beside_types(name));
        let (library, OwnNames { rt, scanner, .. }) = (self.library, &self.own);
        let arms = |efforts: &[Effort]| {
            let rules = self.plan.numbering.rules.iter().filter(|rule| efforts.contains(&rule.0));
            rules
                .filter_map(|&(_, id)| Some((self.names.constant(id), self.plain_item(id)?)))
                .unzip()
        };
        let (_, mut units): (Vec<_>, Vec<_>) = arms(&[Effort::Unit]);
        let (slice_rules, slices) = arms(&[Effort::Cheap]);
        let cheap = self.cheap_without_jump().or_else(|| {
            (units.len() + slices.len() > 0).then(|| {
                let end = number(units.len());
                let units = units.pop().map(|last| {
                let numbers = (0..units.len()).map(number);
                quote!(_ if #rule.0 < #end => #rt::units!(#rule.0; #(#numbers => #units),*; #last),)
            });
                quote! {
                    ::core::option::Option::Some(match #rule {
                        #units
                        #(#scanner::rule::#slice_rules => #slices,)*
                        _ => return ::core::option::Option::None,
                    })
                }
            })
        });
        let try_cheap = cheap.as_ref().map(|_| {
            quote! {
                if let ::core::option::Option::Some(#token) = <Self as #library::Lexicon>::cheap(#rule, #lexeme) {
                    return ::core::result::Result::Ok(#token);
                }
            }
        });
        let build = self.costly_items().map(|result| {
            quote! {
                use #rt::conversions::*;
                #try_cheap
                #result
            }
        });
        (cheap, build)
    }

    /// A body for `Lexicon::cheap` that does not jump on the rule, since after the lanes that jump is often
    /// mispredicted. Every token comes from a table, and the lexeme is put in afterwards.
    ///
    /// `None` unless the profile is `Code`, some cheap variant holds the whole lexeme, and none holds a capture.
    fn cheap_without_jump(&self) -> Option<TokenStream> {
        let [rule, lexeme, token, text] =
            ["rule", "lexeme", "token", "text"].map(|name| self.own.beside_types(name));
        let (numbering, is_bytes) = (&self.plan.numbering, self.spec.options.bytes);
        let end = numbering.end_of(Effort::Cheap);
        let (mut tokens, mut holders) = (Vec::new(), Vec::new());
        for &(_, id) in &numbering.rules[..end.into()] {
            let Rule { output: Output::Variant(variant), captures: None, .. } = self.spec.rule(id)
            else {
                return None;
            };
            let variant = self.spec.variant(*variant);
            if variant
                .fields()
                .iter()
                .any(|it| (PayloadKind::of(it) == PayloadKind::Bytes) != is_bytes)
            {
                return None;
            }
            let empty = if is_bytes { quote!(&[]) } else { quote!("") };
            tokens.push(filled(variant, std::iter::once(empty)));
            holders.extend(
                variant.fields().first().map(|_| filled(variant, std::iter::once(quote!(#text)))),
            );
        }
        if !matches!(self.plan.profile, Profile::Code) || holders.is_empty() {
            return None;
        }
        let variables = [&rule, &token, &text, &lexeme];
        let (end, token) = (
            number(end),
            self.token_by_table(tokens, &holders, variables, &quote!(#lexeme.slice()))?,
        );
        Some(
            quote!(if #rule.0 < #end { ::core::option::Option::Some(#token) } else { ::core::option::Option::None }),
        )
    }

    /// An expression that takes the token of `rule` from a table of `tokens`, or `None` if there are no tokens.
    /// `holders` are patterns that bind a payload to `text`; if the token matches one, `slice` becomes its payload.
    pub(super) fn token_by_table(
        &self,
        mut tokens: Vec<TokenStream>,
        holders: &[TokenStream],
        [rule, token, text, lexeme]: [&Ident; 4],
        slice: &TokenStream,
    ) -> Option<TokenStream> {
        let (rt, last, numbers) = (&self.own.rt, tokens.pop()?, (0..tokens.len()).map(number));
        let looked_up = quote!(#rt::units!(#rule.0; #(#numbers => #tokens),*; #last));
        if holders.is_empty() {
            return Some(looked_up);
        }
        Some(quote!({
            let mut #token = #looked_up;
            // Unoptimised, slicing costs more than the jump.
            if !::core::cfg!(debug_assertions) {
                let #lexeme = #slice;
                if let #(#holders)|* = &mut #token {
                    *#text = #lexeme;
                }
            } else if let #(#holders)|* = &mut #token {
                *#text = #slice;
            }
            #token
        }))
    }

    /// An expression for the `Result` of the rules that have no action and are not cheap, if there are any.
    fn costly_items(&self) -> Option<TokenStream> {
        let (library, scanner, numbering) = (self.library, &self.own.scanner, &self.plan.numbering);
        let (mut arms, mut tokens) = (TokenStream::new(), Vec::<(RuleId, &Variant)>::new());
        for &(_, id) in numbering.rules.iter().filter(|rule| rule.0 > Effort::Cheap) {
            let rule = self.spec.rule(id);
            if let (Output::Variant(variant), None) = (&rule.output, &rule.action) {
                tokens.push((id, self.spec.variant(*variant)));
                if numbering.makes_out_of_line {
                    continue;
                }
            }
            let constant = self.names.constant(id);
            arms.extend(self.plain_item(id).map(|it| quote!(#scanner::rule::#constant => #it,)));
        }
        if arms.is_empty() && tokens.is_empty() {
            return None;
        }
        let (makers, out_of_line) =
            numbering.makes_out_of_line.then(|| self.out_of_line_arms(&tokens)).unzip();
        let rule = self.own.beside_types("rule");
        let choice = quote! {
            match #rule {
                #arms #out_of_line
                _ => return ::core::result::Result::Err(#library::ErrorKind::NoMatch),
            }
        };
        // The lint `unreachable_code` looks into macros, so no `Ok` goes around a `match` whose arms all return.
        Some(if numbering.makes_out_of_line || tokens.is_empty() {
            quote!(#makers #choice)
        } else {
            quote!(::core::result::Result::Ok(#choice))
        })
    }

    /// An expression for the token of a rule without an action, which may return an error.
    fn plain_item(&self, id: RuleId) -> Option<TokenStream> {
        let (rule, library) = (self.spec.rule(id), self.library);
        match &rule.output {
            _ if rule.action.is_some() => None,
            Output::Skip => None,
            Output::Error(Cause { text, value }, _) => {
                let kind = match (value, &rule.trigger) {
                    (Some((value, _)), _) => quote!(Custom(#value)),
                    (_, Trigger::UnclosedFence) => quote!(Unterminated),
                    _ => quote!(Rejected(#text)),
                };
                Some(quote!(return ::core::result::Result::Err(#library::ErrorKind::#kind)))
            }
            Output::Variant(variant) => Some(self.plain_token(id, self.spec.variant(*variant))),
        }
    }

    fn mode_conversions(&self, mode: &TokenStream) -> TokenStream {
        let [id, value] = ["id", "mode"].map(|name| self.own.beside_types(name));
        let rt = &self.own.rt;
        let (to_mode, to_id) = if self.spec.modes.len() > 1 {
            let (numbers, names): (Vec<_>, Vec<_>) = self
                .spec
                .modes
                .iter()
                .enumerate()
                .skip(1)
                .map(|(index, mode)| (number(index), &mode.name))
                .unzip();
            (
                quote!(match #id.0 { #(#numbers => #mode::#names,)* _ => #mode::Main }),
                quote!(#value as ::core::primitive::u8),
            )
        } else {
            (quote!(), quote!(0))
        };
        quote! {
            #[inline]
            fn mode(#id: #rt::ModeId) -> #mode { #to_mode }
            #[inline]
            fn mode_id(#value: #mode) -> #rt::ModeId { #rt::ModeId(#to_id) }
        }
    }

    pub(super) fn rules_impl(&self) -> TokenStream {
        let (library, input, state) = (self.library, &self.generics.input, &self.generics.state);
        let (token, parameters, error) =
            (self.token_type(input), &self.generics.state_parameters, self.error_type());
        let Generics { lifetimes, others, where_clause, .. } = &self.generics;
        let arms: Vec<TokenStream> =
            self.actions().map(|(id, action)| self.action_arm(id, action)).collect();
        let rt = &self.own.rt;
        let variables = ACTION_VARIABLES.map(|name| self.own.beside_actions(name));
        let [rule, context, _] = &variables;
        let reserved = (!arms.is_empty()).then(|| self.reserve(&variables));
        let unused_imports = self.allow(&["unused_imports"]);
        let allowed = self.allow(&["deprecated", "single_use_lifetimes", "unused_qualifications"]);
        let act = (!arms.is_empty()).then(|| {
            quote! {
                #[doc = " Runs the action of a rule."]
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn act(
                    #rule: #rt::RuleId,
                    #context: &mut #library::Context<'_, #input, Self, #state>,
                ) -> ::core::result::Result<#library::Outcome<Self>, #library::ErrorKind<#error>> {
                    #unused_imports
                    use #rt::{ActionResult as _, NoGuess as _, WholeResult as _};
                    match #rule {
                        #(#arms,)*
                        _ => ::core::result::Result::Ok(#library::Outcome::Skip),
                    }
                }
            }
        });
        quote! {
            #reserved
            #[automatically_derived]
            #allowed
            #[allow(clippy::elidable_lifetime_names, clippy::needless_lifetimes)]
            impl<#input, #lifetimes #parameters #others> #library::Rules<#input, #state> for #token
            #where_clause { #act }
        }
    }

    fn action_arm(&self, id: RuleId, action: &Action) -> TokenStream {
        let library = self.library;
        let constants = self.spec.copies(id).map(|copy| self.names.constant(copy));
        let code = self.with_captures(id, action);
        let OwnNames { rt, scanner, .. } = &self.own;
        let [_, context, value] = ACTION_VARIABLES.map(|name| self.own.beside_actions(name));
        let (ty, wrap) = match self.spec.rule(id).output {
            Output::Variant(variant) => {
                let variant = self.spec.variant(variant);
                let name = &variant.name;
                match variant.fields() {
                    [] => (quote!(()), Some(quote!(|()| #library::Outcome::Token(Self::#name)))),
                    [Field { name: None, ty, .. }] => (
                        ty.clone(),
                        Some(quote!(|#value| #library::Outcome::Token(Self::#name(#value)))),
                    ),
                    _ => (quote!(#rt::WholeToken), None),
                }
            }
            _ => (quote!(()), Some(quote!(|()| #library::Outcome::Skip))),
        };
        let is_users = wrap.is_some() && ty.to_string() != "()";
        let span = at(action.place.first);
        let rt = super::names::located(rt, span);
        let (guess_failure, failure) = match &self.spec.options.error {
            Some(error) => (
                quote_spanned!(span=> lexgen_guess_error),
                quote_spanned!(span=> #rt::AsCustom::<#error>(::core::marker::PhantomData)),
            ),
            None => {
                (quote_spanned!(span=> lexgen_guess_reason), quote_spanned!(span=> #rt::AsReason))
            }
        };
        let into_outcome = match wrap {
            Some(wrap) => quote_spanned!(span=> lexgen_into_outcome(#wrap, #failure)),
            None => quote_spanned!(span=> lexgen_whole_into_outcome(#failure)),
        };
        // Only a type that the user wrote can be a `Result`.
        let guess_nested = is_users.then(|| quote_spanned!(span=> .lexgen_guess_nested()));
        quote_spanned! {span=>
            #(#scanner::rule::#constants)|* =>
                #rt::Returned::<_, #ty, Self>::by(#context, #code)
                    #guess_nested
                    .lexgen_guess_payload()
                    .lexgen_guess_ok()
                    .#guess_failure()
                    .#into_outcome
        }
    }

    /// The action as a function of the context alone. If the rule has captures, it is wrapped in a closure that splits
    /// the lexeme and passes them.
    fn with_captures(&self, id: RuleId, action: &Action) -> TokenStream {
        let Some(captures) = &self.spec.rule(id).captures else { return inlined(&action.code) };
        let OwnNames { rt, scanner, .. } = &self.own;
        let [_, context, split_lexeme] = ACTION_VARIABLES.map(|name| self.own.beside_actions(name));
        let arguments = captures.list.iter().enumerate().map(|(index, capture)| {
            let method = ident(if capture.is_optional { "optional" } else { "required" });
            let index = number(index);
            quote!(#split_lexeme.#method(#index))
        });
        let (split, caller) = (self.split_name(id), caller_name(captures.list.len()));
        let (code, slice) =
            (&action.code, ident(if self.has_more { "lexgen_own_slice" } else { "slice" }));
        quote! {
            |#context| {
                let #split_lexeme = #rt::Split::new(#context.#slice(), #scanner::#split);
                #scanner::#caller(#context, #(#arguments,)* #code)
            }
        }
    }

    fn actions(&self) -> impl Iterator<Item = (RuleId, &Action)> {
        self.spec.originals().filter_map(|id| Some((id, self.spec.rule(id).action.as_ref()?)))
    }

    pub(super) fn error_type(&self) -> TokenStream {
        self.spec.options.error.clone().unwrap_or_else(|| quote!(::core::convert::Infallible))
    }
}

/// A closure with more tokens than this is not copied into each way of lexing.
const MAX_INLINED_TOKENS: usize = 40;

/// An action's code, with `#[inline(always)]` if it is a short closure. Once inlined, it needs only those parts of its
/// context that it uses.
fn inlined(code: &TokenStream) -> TokenStream {
    let tokens = flatten(code.clone(), |_| true);
    let is_closure = is_punct(code.clone().into_iter().next().as_ref(), '|');
    let inline =
        (is_closure && tokens.len() <= MAX_INLINED_TOKENS).then(|| quote!(#[inline(always)]));
    quote!(#inline #code)
}
