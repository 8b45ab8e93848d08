//! Works out the generic parameters and associated types of `impl Logos`. `compile::Derived` holds the [`ImplHeader`],
//! and `emit/logos.rs` writes it out.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use super::{Item, SourceLifetime};
use crate::diagnostic::{Result, fail};
use crate::tokens::{Cursor, is_punct, open_invisible, ticked};

/// How deep [`renamed`] goes into a type. No real type is this deep. What lies below stays as it is, for the compiler
/// to report.
const MAX_DEPTH: usize = 64;

pub struct ImplHeader {
    /// The lifetime of the input, without its tick.
    pub source: Ident,
    /// The generic parameters that the impl declares, each with a comma after it.
    pub declarations: TokenStream,
    /// The enum's arguments, each with a comma after it.
    pub arguments: TokenStream,
    pub extras: TokenStream,
    pub error: TokenStream,
}

enum Parameter {
    /// The name, and the whole declaration.
    Lifetime(Ident, TokenStream),
    Const(Ident, TokenStream),
    Type(Ident),
}

impl ImplHeader {
    pub fn new(item: &Item) -> Result<ImplHeader> {
        let (settings, parameters) = (&item.settings, parameters(item)?);
        let lifetimes: Vec<&Ident> = (parameters.iter())
            .filter_map(
                |one| if let Parameter::Lifetime(name, _) = one { Some(name) } else { None },
            )
            .collect();
        let source = source_lifetime(settings.lifetime.as_ref(), &lifetimes)?;
        // Without `#[logos(lifetime = …)]` the input's lifetime is `'s`, whatever the enum calls its own.
        let is_implicit = settings.lifetime.is_none();
        let is_declared = !is_implicit && lifetimes.contains(&&source);
        let tick = ticked(&source);
        let own = lifetimes.first().copied().filter(|_| is_implicit);
        let or_unit = |ty: &Option<TokenStream>| {
            ty.clone()
                .map_or(quote!(()), |ty| renamed(ty, &|name| name.is_some() && name == own, 0))
        };
        let mut header = ImplHeader {
            declarations: if is_declared { TokenStream::new() } else { quote!(#tick,) },
            arguments: TokenStream::new(),
            extras: or_unit(&settings.extras),
            error: or_unit(&settings.error),
            source,
        };
        for parameter in &parameters {
            let (declaration, argument) = match parameter {
                Parameter::Lifetime(..) if is_implicit => (None, tick.clone()),
                Parameter::Lifetime(name, declaration) => (Some(declaration), ticked(name)),
                Parameter::Const(name, declaration) => (Some(declaration), quote!(#name)),
                Parameter::Type(name) => (None, renamed(type_of(name, item)?, &|_| is_implicit, 0)),
            };
            header.declarations.extend(declaration.map(|declaration| quote!(#declaration,)));
            header.arguments.extend(quote!(#argument,));
        }
        let is_parameter = |name: &Ident| {
            parameters.iter().any(|one| matches!(one, Parameter::Type(known) if known == name))
        };
        match settings.types.iter().find(|(name, _)| !is_parameter(name)) {
            Some((name, _)) => fail(name.span(), format!("the enum has no parameter `{name}`")),
            None => Ok(header),
        }
    }
}

fn parameters(item: &Item) -> Result<Vec<Parameter>> {
    let mut list = Cursor::new(item.parameters.clone(), item.name.span());
    let mut parameters = Vec::new();
    while !list.is_empty() {
        list.attributes();
        let from = list.at;
        list.skip_types_to(",");
        let tokens = open_invisible(list.since(from));
        let mut one = Cursor::new(tokens.into_iter().collect(), list.span());
        let (is_lifetime, is_const) = (one.take_symbol("'"), one.take_word("const").is_some());
        let name = one.ident("a parameter")?;
        one.skip_types_to("=");
        parameters.push(match (is_lifetime, is_const) {
            (true, _) => Parameter::Lifetime(name, one.since(0)),
            (_, true) => Parameter::Const(name, one.since(0)),
            _ => Parameter::Type(name),
        });
        list.take_symbol(",");
    }
    Ok(parameters)
}

fn source_lifetime(chosen: Option<&SourceLifetime>, lifetimes: &[&Ident]) -> Result<Ident> {
    let mut name = "s".to_owned();
    match (chosen, lifetimes) {
        (Some(SourceLifetime::Named(named)), _) if lifetimes.contains(&named) => {
            return Ok(named.clone());
        }
        (Some(SourceLifetime::Named(named)), _) => {
            let fix = "name one that it has, or write `lifetime = none`";
            return fail(named.span(), format!("the enum has no lifetime `'{named}`; {fix}"));
        }
        (Some(SourceLifetime::Fresh), _) => {
            while lifetimes.iter().any(|taken| **taken == name) {
                name.push('_');
            }
        }
        (None, [first, second, ..]) => {
            let fix = format!("say which is the input's, as in `#[logos(lifetime = '{first})]`");
            return fail(second.span(), format!("the enum has several lifetimes; {fix}"));
        }
        (None, _) => {}
    }
    Ok(Ident::new(&name, Span::call_site()))
}

fn type_of(parameter: &Ident, item: &Item) -> Result<TokenStream> {
    let mut given = item.settings.types.iter().filter(|(name, _)| name == parameter);
    match (given.next(), given.next()) {
        (Some((_, ty)), None) => Ok(ty.clone()),
        (_, Some((again, _))) => fail(again.span(), format!("`{again}` has two types; remove one")),
        (None, _) => fail(
            parameter.span(),
            format!(
                "the lexer needs a type for `{parameter}`; add `#[logos(type {parameter} = …)]`"
            ),
        ),
    }
}

/// `ty` with `'s` in place of each lifetime that `is_renamed` picks. For a `&` without a lifetime, `is_renamed` is
/// given `None`. The bounds of trait objects stay.
fn renamed(
    ty: TokenStream,
    is_renamed: &dyn Fn(Option<&Ident>) -> bool,
    depth: usize,
) -> TokenStream {
    let tokens = open_invisible(ty);
    let follows = |at: usize, distance: usize, char: char| {
        is_punct(at.checked_sub(distance).map(|before| &tokens[before]), char)
    };
    let rename = |(at, token): (usize, &TokenTree)| match token {
        TokenTree::Ident(name)
            if follows(at, 1, '\'') && !follows(at, 2, '+') && is_renamed(Some(name)) =>
        {
            quote!(s)
        }
        _ if is_punct(Some(token), '&')
            && !is_punct(tokens.get(at + 1), '\'')
            && is_renamed(None) =>
        {
            quote!(&'s)
        }
        TokenTree::Group(group) if depth < MAX_DEPTH => {
            let inside = renamed(group.stream(), is_renamed, depth + 1);
            let mut copy = Group::new(group.delimiter(), inside);
            copy.set_span(group.span());
            quote!(#copy)
        }
        _ => quote!(#token),
    };
    tokens.iter().enumerate().map(rename).collect()
}
