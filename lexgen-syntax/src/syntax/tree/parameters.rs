//! The enum's generic parameters and its `where` clause. `grammar/definition.rs` parses them into the `Header`, and
//! `emit` repeats them on the generated items.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;

use crate::diagnostic::{Result, fail};
use crate::tokens::{Cursor, flatten, is_punct, keep_grouping};

#[derive(Default)]
pub struct Parameters {
    /// All that stands between the angle brackets.
    pub written: TokenStream,
    /// The lifetimes after the first, which is the input's.
    pub lifetimes: Vec<Parameter>,
    /// The type and const parameters.
    pub others: Vec<Parameter>,
    /// The first lifetime with its bounds and a comma, for the `where` clause. Empty if it has no bounds.
    input_bounds: TokenStream,
    /// What follows `where`.
    predicates: TokenStream,
}

pub struct Parameter {
    /// The parameter as an argument: `'p` or `N`.
    pub name: TokenStream,
    /// The parameter as an impl declares it: with its bounds, and without its default.
    pub declaration: TokenStream,
}

impl Parameters {
    /// Parses the parameters and the `where` clause, up to the enum's body. Also returns the first lifetime, without
    /// its tick.
    pub fn parse(cursor: &mut Cursor) -> Result<(Option<Ident>, Parameters)> {
        let written = keep_grouping(cursor.take_angle_brackets().unwrap_or_default());
        let mut list = Cursor::new(written.clone(), cursor.span());
        let (mut input, mut parameters) = (None, Parameters { written, ..Parameters::default() });
        while !list.is_empty() {
            let from = list.at;
            list.skip_types_to(",");
            parameters.add(Cursor::new(list.since(from), list.span()), &mut input)?;
            list.take_symbol(",");
        }
        if cursor.take_word("where").is_some() {
            let from = cursor.at;
            while !cursor.is_empty() && cursor.group_at(0, Delimiter::Brace).is_none() {
                cursor.at += usize::from(cursor.take_angle_brackets().is_none());
            }
            parameters.predicates = keep_grouping(cursor.since(from));
        }
        Ok((input, parameters))
    }

    fn add(&mut self, mut parameter: Cursor, input: &mut Option<Ident>) -> Result<()> {
        if parameter.is_symbol("#") {
            return fail(parameter.span(), "a parameter takes no attributes; put it on the enum");
        }
        parameter.take_word("const");
        let from = parameter.at;
        let is_lifetime = parameter.take_symbol("'");
        let ident = parameter.ident("a parameter, such as `'s` or `N: Bound`")?;
        let (name, has_bounds) = (parameter.since(from), parameter.is_symbol(":"));
        parameter.skip_types_to("=");
        let declaration = parameter.since(0);
        if !is_lifetime {
            self.others.push(Parameter { name, declaration });
        } else if !self.others.is_empty() {
            return fail(ident.span(), "lifetimes come first; move this one before the others");
        } else if input.is_some() {
            self.lifetimes.push(Parameter { name, declaration });
        } else {
            *input = Some(ident);
            self.input_bounds.extend(has_bounds.then(|| quote!(#declaration,)));
        }
        Ok(())
    }

    /// The `where` clause for the enum and its impls alike, including the bounds of the input's lifetime.
    pub fn where_clause(&self) -> Option<TokenStream> {
        let Parameters { input_bounds, predicates, .. } = self;
        (!input_bounds.is_empty() || !predicates.is_empty())
            .then(|| quote!(where #input_bounds #predicates))
    }

    /// Whether a bound mentions the lifetime `input`, so that no other can take its place.
    pub fn bounds_mention(&self, input: &Ident) -> bool {
        let declarations = self.lifetimes.iter().chain(&self.others).map(|one| &one.declaration);
        let where_clause = self.where_clause();
        flatten(quote!(#(#declarations)* #where_clause), |_| true).windows(2).any(|pair| {
            is_punct(pair.first(), '\'')
                && matches!(&pair[1], TokenTree::Ident(name) if name == input)
        })
    }
}
