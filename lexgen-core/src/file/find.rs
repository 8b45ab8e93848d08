//! Finds the calls and imports of `lexer!` among the tokens of a file, for `generate` and `toolkit::Lexer::read_all`.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::quote;

use super::imports::{Import, Use};
use super::spelling::{before_attributes, is};
use super::{Error, Source};
use crate::diagnostic::{FaultKind, Problem};

pub(crate) struct Found {
    /// The calls, in the order of the text.
    pub calls: Vec<Call>,
    /// The text to delete so that the macro is not imported.
    pub imports: Vec<Range<usize>>,
    /// The imported names. A later round needs them to read nested calls, since the imports are deleted by then.
    pub names: Names,
}

pub(crate) struct Call {
    pub definition: Group,
    /// The path of the run-time library.
    pub library: TokenStream,
    /// The attributes on the call, such as `#[cfg]`, each on a line.
    pub attributes: String,
    /// The call's bytes in [`Source::text`], from its attributes to any `;`.
    pub span: Range<usize>,
    /// Whether this call stands in an action of another call.
    pub is_nested: bool,
}

/// The names that the file's imports give to the macro and to crates. Scopes are ignored: each name is taken to hold in
/// the whole file.
#[derive(Default)]
pub(crate) struct Names {
    /// For each name of the macro, the crate it comes from.
    macros: HashMap<String, Ident>,
    crates: HashMap<String, Ident>,
}

impl Source<'_> {
    pub fn find(&self, mut names: Names) -> Result<Found, Error> {
        let lists = token_lists(self.tokens()?);
        let places =
            || lists.iter().flat_map(|tokens| (0..tokens.len()).map(move |at| (tokens, at)));
        let keywords = places().filter(|&(tokens, at)| is(&tokens[at], "use"));
        let uses: Vec<Use> = keywords.filter_map(|(tokens, at)| Use::at(tokens, at)).collect();
        uses.iter().flat_map(Use::imports).for_each(|import| names.add(import));

        let (mut calls, mut bare_names) = (Vec::new(), HashSet::new());
        for (tokens, at) in places() {
            let [.., TokenTree::Ident(name), bang, TokenTree::Group(group)] = &tokens[..=at] else {
                continue;
            };
            if is(bang, "!") && (name == "lexer" || names.macros.contains_key(&name.to_string())) {
                let path = &tokens[path_start(tokens, at - 2)..at - 2];
                bare_names.extend(path.is_empty().then(|| name.to_string()));
                let library = names.library(path, name);
                calls.push(self.call(tokens, at - 2 - path.len()..at, group, library));
            }
        }
        if calls.is_empty() {
            let message = "there is no `lexer! { … }` in this file, outside of `macro_rules!`";
            return Err(Error::plain(Problem::new(FaultKind::NoLexer, message)));
        }
        calls.sort_by_key(|call| call.span.start);
        let mut outer_end = 0;
        for call in &mut calls {
            call.is_nested = call.span.start < outer_end;
            outer_end = outer_end.max(call.span.end);
        }

        // Whether to delete an import. Another crate's `lexer` may be a module, so it stays unless a call uses it.
        let goes = |Import { library, is_macro, name }: &Import| {
            let (name, library) = (name.to_string(), names.of_crate(library));
            let is_called = bare_names.contains(&name)
                && names.macros.get(&name).is_some_and(|known| names.of_crate(known) == library);
            *is_macro && (library == "lexgen" || is_called)
        };
        let imports = uses.iter().flat_map(|item| item.deletions(&self.text, &goes)).collect();
        Ok(Found { calls, imports, names })
    }

    /// The call whose path and `!` are `tokens[head]`.
    fn call(
        &self,
        tokens: &[TokenTree],
        head: Range<usize>,
        definition: &Group,
        library: TokenStream,
    ) -> Call {
        let first = before_attributes(tokens, head.start);
        let attribute = |pair: &[TokenTree]| {
            self.text[pair[0].span().byte_range().start..pair[1].span().byte_range().end].to_owned()
                + "\n"
        };
        let last =
            tokens.get(head.end + 1).filter(|next| is(next, ";")).unwrap_or(&tokens[head.end]);
        Call {
            definition: definition.clone(),
            library,
            attributes: tokens[first..head.start].chunks(2).map(attribute).collect(),
            span: tokens[first].span().byte_range().start..last.span().byte_range().end,
            is_nested: false,
        }
    }
}

impl Names {
    fn add(&mut self, Import { library, is_macro, name }: &Import) {
        let names = if *is_macro { &mut self.macros } else { &mut self.crates };
        if library == "lexgen" || !names.contains_key(&name.to_string()) {
            names.insert(name.to_string(), library.clone());
        }
    }

    fn of_crate<'a>(&'a self, name: &'a Ident) -> &'a Ident {
        self.crates.get(&name.to_string()).unwrap_or(name)
    }

    /// The path of the run-time library for a call of the macro `name` with the prefix `path`. The result is absolute,
    /// since the scanner's module sees none of the file's imports.
    fn library(&self, path: &[TokenTree], name: &Ident) -> TokenStream {
        let library = match &path[..path.len().saturating_sub(2)] {
            [] => self.macros.get(&name.to_string()),
            [TokenTree::Ident(library)] if library != "crate" => Some(library),
            path if is(&path[0], ":") || is(&path[0], "crate") => return quote!(#(#path)*),
            path => return quote!(::#(#path)*),
        };
        library
            .map(|library| self.of_crate(library))
            .map_or(quote!(::lexgen), |name| quote!(::#name))
    }
}

/// The tokens of the file and of each group in it, outer ones first.
pub(crate) fn token_lists(file: TokenStream) -> Vec<Vec<TokenTree>> {
    let (mut lists, mut pending) = (Vec::new(), vec![file]);
    while let Some(stream) = pending.pop() {
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        for (at, token) in tokens.iter().enumerate() {
            match (&tokens[..at], token) {
                // A call inside `macro_rules!` is incomplete until the compiler expands it.
                ([.., keyword, _, _], _) if is(keyword, "macro_rules") => {}
                (_, TokenTree::Group(group)) => pending.push(group.stream()),
                _ => {}
            }
        }
        lists.push(tokens);
    }
    lists
}

/// Where the path that ends in `tokens[name]` begins.
fn path_start(tokens: &[TokenTree], mut name: usize) -> usize {
    loop {
        match &tokens[..name] {
            [before @ .., first, second] if is(first, ":") && is(second, ":") => {
                name -= 2 + usize::from(matches!(before.last(), Some(TokenTree::Ident(_))));
            }
            _ => return name,
        }
    }
}
