//! Writes `impl Logos` for `derive_logos`, over the same scanner as a `lexer!` has.

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::names::{at, located};
use super::{Emitter, number};
use crate::compile::{Compiled, Derived};
use crate::id::RuleId;
use crate::logos::{Callback, ImplHeader, Item};
use crate::plan::{Effort, Profile};
use crate::tokens::ticked;

struct Impl<'a> {
    emitter: Emitter<'a>,
    derived: &'a Derived,
    /// The path of `lexgen-logos`.
    library: &'a TokenStream,
    lexer: Ident,
}

pub fn logos(derived: &Derived, header: &ImplHeader) -> TokenStream {
    let Derived { item, compiled: Compiled { spec, automaton, plan }, .. } = derived;
    let library = &item.settings.library.clone().unwrap_or_else(|| quote!(::logos));
    let in_module = quote!(self);
    let mut emitter = Emitter::new(&in_module, spec, automaton, plan);
    emitter.own.avoid(users_code(item));
    let [lexer, rule, outcome, from] =
        ["lexgen_lexer", "lexgen_rule", "lexgen_outcome", "lexgen_from"]
            .map(|name| emitter.own.beside_actions(name));
    let module = emitter.scanner_module(&TokenStream::new(), &quote!(lexgen_import!();));
    let writer = Impl { emitter, derived, library, lexer };
    let by_table = writer.effort_of_units();
    let (units, arms, error) =
        (writer.units(&rule, by_table), writer.arms(by_table), writer.default_error());

    let ImplHeader { declarations, arguments, extras, error: error_type, .. } = header;
    let (name, source, lexer) = (&item.name, ticked(&header.source), &writer.lexer);
    let (rt, scanner) = (&writer.emitter.own.rt, &writer.emitter.own.scanner);
    let source_type = writer.emitter.source_type();
    let unit_rule = if units.is_some() { quote!(#rule) } else { quote!(_) };
    let (units_end, unit) =
        units.clone().unwrap_or((number(0), quote!(::core::option::Option::None)));
    let units = units.map(|(end, token)| quote!(if #rule.0 < #end { return #token; }));
    // No lint is allowed here: that is an error where it is forbidden, and lints pass over derives.
    quote! {
        const _: () = {
            use #library::{__private as #rt, __private::NoGuess as _, Logos};

            #[automatically_derived]
            impl<#declarations> #library::Logos<#source> for #name<#arguments> {
                type Extras = #extras;
                type Source = #source_type;
                type Error = #error_type;

                #[doc = " Callers get the commonest tokens inline, and share the rest."]
                #[inline(always)]
                fn lex(#lexer: &mut #library::Lexer<#source, Self>) -> #rt::Next<#source, Self> {
                    match #rt::single::<#scanner::Scanner, _>(#lexer, #units_end) {
                        ::core::result::Result::Ok(#unit_rule) => #unit,
                        ::core::result::Result::Err(#from) => <Self as #rt::Rest>::rest(#lexer, #from),
                    }
                }
            }

            #[automatically_derived]
            impl<#declarations> #rt::Rest<#source> for #name<#arguments> {
                #[inline(never)]
                fn rest(#lexer: &mut #library::Lexer<#source, Self>, mut #from: ::core::primitive::usize) -> #rt::Next<#source, Self> {
                    loop {
                        let #rule = #rt::advance::<#scanner::Scanner, _>(#lexer, #from);
                        #units
                        let #outcome = match #rule {
                            #(#arms,)*
                            #rt::RuleId::END => return ::core::option::Option::None,
                            _ => #rt::Outcome::<Self, _>::DefaultError,
                        };
                        return ::core::option::Option::Some(match #outcome {
                            #rt::Outcome::Token(#outcome) => ::core::result::Result::Ok(#outcome),
                            #rt::Outcome::Error(#outcome) => ::core::result::Result::Err(#outcome),
                            #rt::Outcome::DefaultError => ::core::result::Result::Err(#error),
                            #rt::Outcome::Skip => { #from = #library::Lexer::span(#lexer).end; continue }
                        });
                    }
                }
            }

            #rt::define_import!(lexgen_import);
            #module
        };
    }
}

impl Impl<'_> {
    /// The highest `Effort` of the rules whose tokens come from a table. After the lanes a jump on the rule is often
    /// mispredicted. So under `Profile::Code` the table also serves the variants that hold the lexeme, if all their
    /// payloads have one type.
    fn effort_of_units(&self) -> Effort {
        let numbering = &self.emitter.plan.numbering;
        let holders = numbering.rules.iter().filter(|rule| rule.0 == Effort::Cheap);
        let payload = |id| self.derived.item.variant_of(self.derived.written(id))?.payload.as_ref();
        let types: Vec<_> =
            holders.map(|rule| payload(rule.1).map(|it| it.ty.to_string())).collect();
        let is_code = matches!(self.emitter.plan.profile, Profile::Code);
        if is_code && types.iter().all(|it| *it == types[0]) { Effort::Cheap } else { Effort::Unit }
    }

    /// For the rules of at most the effort `most`, whose tokens come from a table: the first id after them, and an
    /// expression for the item of `rule`.
    fn units(&self, rule: &Ident, most: Effort) -> Option<(Literal, TokenStream)> {
        let (numbering, own) = (&self.emitter.plan.numbering, &self.emitter.own);
        let [token, text, lexeme] =
            ["lexgen_token", "lexgen_text", "lexgen_lexeme"].map(|name| own.beside_actions(name));
        let empty = if self.emitter.spec.options.bytes { quote!(&[]) } else { quote!("") };
        let end = numbering.end_of(most);
        let (mut units, mut holders) = (Vec::new(), Vec::new());
        for &(effort, id) in &numbering.rules[..end.into()] {
            let (name, holds) = (self.variant(id), effort == Effort::Cheap);
            units.push(if holds { quote!(Self::#name(#empty)) } else { quote!(Self::#name) });
            holders.extend(holds.then(|| quote!(Self::#name(#text))));
        }
        let (library, lexer, end) = (self.library, &self.lexer, number(end));
        let slice = quote!(#library::Lexer::slice(#lexer));
        let unit =
            self.emitter.token_by_table(units, &holders, [rule, &token, &text, &lexeme], &slice)?;
        Some((end, quote!(::core::option::Option::Some(::core::result::Result::Ok(#unit)))))
    }

    /// The match arms for the rules that take more effort than `units`.
    fn arms(&self, units: Effort) -> Vec<TokenStream> {
        let Emitter { spec, plan, names, own, .. } = &self.emitter;
        let arm = |id| {
            let (scanner, outcome) = (&own.scanner, self.outcome(id));
            let constants = spec.copies(id).map(|copy| names.constant(copy));
            quote!(#(#scanner::rule::#constants)|* => #outcome)
        };
        spec.originals().filter(|&id| plan.numbering.effort(id) > units).map(arm).collect()
    }

    /// An expression for the `Outcome` of a rule. A callback that only skips is never called, but is written so that
    /// its names count as used.
    fn outcome(&self, id: RuleId) -> TokenStream {
        let (rule, lexer) = (self.derived.written(id), &self.lexer);
        let variant = self.derived.item.variant_of(rule);
        let rt = &self.emitter.own.rt;
        let Some(callback) = &rule.callback else {
            let Some(name) = variant.map(|variant| &variant.name) else {
                return quote!(#rt::Outcome::Skip);
            };
            let library = self.library;
            let slice = quote_spanned!(at(name.span())=> #library::Lexer::slice(#lexer));
            return quote!(#rt::Outcome::Token(Self::#name(#slice)));
        };
        let (span, returned) = (at(callback.place.first), self.call(callback));
        let rt = located(&self.emitter.own.rt, span);
        match variant.map(|variant| (&variant.name, variant.payload.is_some())) {
            None => quote_spanned!(span=> #rt::of_skip::<Self, _>(#returned)),
            Some((name, true)) => quote_spanned!(span=> #rt::of_variant(Self::#name, #returned)),
            Some((name, false)) => quote_spanned! {span=>
                #rt::of_variant(
                    |()| Self::#name,
                    #rt::returned::<Self, _>(#returned).lexgen_guess_result().lexgen_guess_filter().0,
                )
            },
        }
    }

    fn default_error(&self) -> TokenStream {
        match &self.derived.item.settings.error_callback {
            Some(callback) => {
                let (span, returned) = (at(callback.place.first), self.call(callback));
                let rt = located(&self.emitter.own.rt, span);
                quote_spanned! {span=>
                    ::core::convert::Into::into(#rt::returned::<Self, _>(#returned).lexgen_guess_error().0)
                }
            }
            None => quote!(::core::default::Default::default()),
        }
    }

    /// The call of a callback. A closure is passed through `rt::call`, which gives its argument a type.
    fn call(&self, callback: &Callback) -> TokenStream {
        let (code, lexer, span) = (&callback.code, &self.lexer, at(callback.place.first));
        let rt = located(&self.emitter.own.rt, span);
        match callback.as_closure() {
            // logos pastes the body without its closure and brackets, so lints must see neither here.
            Some((argument, body)) => {
                let body = match body.as_slice() {
                    [TokenTree::Group(it)] if it.to_string() == "()" => quote!({}),
                    [TokenTree::Group(brackets)] => {
                        let mut brackets = brackets.clone();
                        brackets.set_span(at(brackets.span()));
                        quote_spanned!(span=> { #brackets })
                    }
                    // In a block, a block at the start would be a statement.
                    _ => quote_spanned!(span=> { (#(#body)*) }),
                };
                quote_spanned!(span=> #rt::call(#lexer, |#argument| #body))
            }
            None if callback.is_closure() => quote_spanned!(span=> #rt::call(#lexer, #code)),
            None => quote_spanned!(span=> #code(&mut *#lexer)),
        }
    }

    fn variant(&self, id: RuleId) -> Option<&Ident> {
        Some(&self.derived.item.variant_of(self.derived.written(id))?.name)
    }
}

/// All of the user's code that stands in the generated impl, so that generated names can avoid its words.
fn users_code(item: &Item) -> TokenStream {
    let (settings, name) = (&item.settings, &item.name);
    let (library, extras, error) = (&settings.library, &settings.extras, &settings.error);
    let callbacks =
        item.rules.iter().flat_map(|rule| &rule.callback).chain(&settings.error_callback);
    let (callbacks, types) = (callbacks.map(|it| &it.code), settings.types.iter().map(|it| &it.1));
    quote!(#name #library #extras #error #(#callbacks)* #(#types)*)
}
