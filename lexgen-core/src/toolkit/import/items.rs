//! An index of the functions, type aliases and imports in the file around an enum. `callbacks.rs`, `port.rs` and
//! `returns.rs` look up the names in callbacks here.

use std::collections::HashMap;
use std::ops::Range;

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

use super::text::{begins, ends, list, range_of, stream};
use crate::file::{before_attributes, is};
use crate::tokens::{Cursor, flatten};

const QUALIFIERS: [&str; 5] = ["const", "crate", "pub", "super", "unsafe"];
const OF_LOGOS: [&str; 9] =
    ["Filter", "FilterResult", "Lexer", "Logos", "Skip", "Source", "Span", "SpannedIter", "skip"];

#[derive(Default)]
pub struct FileIndex {
    functions: HashMap<String, Vec<Function>>,
    /// What each type alias stands for.
    pub aliases: HashMap<String, Vec<TokenTree>>,
    /// Whether the file defines or imports a `skip` or a `Skip` that does not come from logos.
    pub has_own_skip: bool,
    /// Maps the local name of each import from logos to its name in logos. A name of the crate itself maps to `logos`.
    from_logos: HashMap<String, String>,
}

pub struct Function {
    pub name: String,
    /// The whole function, from its attributes to its body.
    pub tokens: Vec<TokenTree>,
    /// The offset at which a generic parameter can be inserted, and whether the function has some already.
    pub generics: (usize, bool),
    pub parameters: Vec<Vec<TokenTree>>,
    pub returned: Vec<TokenTree>,
    pub body: Group,
    /// The header of the `impl` that the function is in, up to the braces.
    pub owner: Option<Vec<TokenTree>>,
    /// The bytes of the file in which the function's name, or that of its owner, is in scope.
    scope: Range<usize>,
}

/// A list of items, with the `owner` and the `scope` of the functions in it.
type Level = (TokenStream, Option<Vec<TokenTree>>, Range<usize>);

impl FileIndex {
    pub fn of(file: TokenStream) -> FileIndex {
        let mut items = FileIndex::default();
        items.from_logos.insert("logos".to_owned(), "logos".to_owned());
        let (mut has_glob, mut own_names) = (false, Vec::new());
        let mut pending: Vec<Level> = vec![(file, None, 0..usize::MAX)];
        while let Some((tokens, owner, scope)) = pending.pop() {
            let tokens = list(tokens);
            for item in split_items(&tokens) {
                let keyword = item.iter().position(|token| {
                    ["enum", "fn", "impl", "struct", "type", "use"].iter().any(|it| is(token, it))
                });
                let rest = &item[keyword.unwrap_or(item.len())..];
                let name = rest.get(1).map(TokenTree::to_string).unwrap_or_default();
                match rest.first().map(TokenTree::to_string).as_deref() {
                    Some("fn") => {
                        let function = Function::new(item, item.len() - rest.len(), &owner, &scope);
                        items.functions.entry(name).or_default().extend(function);
                    }
                    Some("type") if owner.is_none() => {
                        let ty = rest.rsplit(|token| is(token, "=")).next().unwrap_or_default();
                        items.aliases.insert(name.clone(), ty.to_vec());
                        own_names.push(name);
                    }
                    Some("use") => has_glob |= items.read_use(&rest[1..], &mut own_names),
                    Some("enum" | "struct") => own_names.push(name),
                    _ => {}
                }
                if let Some(block) = item.last().and_then(as_block) {
                    pending.push(if begins(rest, &["impl"]) {
                        (block.stream(), Some(rest[..rest.len() - 1].to_vec()), scope.clone())
                    } else {
                        (block.stream(), None, block.span().byte_range())
                    });
                }
            }
        }
        // The file's own functions hide the names of `use logos::*`, as its types and imports do.
        let is_loose = |all: &[Function]| all.iter().any(|function| function.owner.is_none());
        own_names.extend(items.functions.iter().filter(|it| is_loose(it.1)).map(|it| it.0.clone()));
        items.has_own_skip = own_names.iter().any(|name| name == "skip" || name == "Skip");
        let is_free = |name: &&&str| has_glob && !own_names.iter().any(|own| own == **name);
        let by_glob = OF_LOGOS.iter().filter(is_free).map(|it| (it.to_string(), it.to_string()));
        items.from_logos.extend(by_glob);
        items
    }

    /// Records the names that one `use` imports. Returns whether it has a glob of logos.
    fn read_use(&mut self, tree: &[TokenTree], own_names: &mut Vec<String>) -> bool {
        let words = flatten(stream(tree), |_| true);
        let is_of_logos = words.iter().find(|it| !is(it, ":")).is_some_and(|it| is(it, "logos"));
        for path in words.split(|token| is(token, ",") || is(token, ";")) {
            let (original, name) = match path {
                [.., original, keyword, name] if is(keyword, "as") => (original, name),
                [.., name] => (name, name),
                [] => continue,
            };
            let original = if is(original, "self") { "logos".into() } else { original.to_string() };
            if is_of_logos {
                self.from_logos.insert(name.to_string(), original);
            } else {
                own_names.push(name.to_string());
            }
        }
        is_of_logos && words.iter().any(|token| is(token, "*"))
    }

    /// If the path that starts at `tokens[at]` leads into logos, the name of the item there, and the
    /// index after that name.
    pub fn in_logos(&self, tokens: &[TokenTree], at: usize) -> Option<(String, usize)> {
        let before = &tokens[..at];
        let is_inside = ends(before, &[":", ":"]) && follows_name(&before[..at - 2]);
        if is_inside || ends(before, &["."]) && !ends(before, &[".", "."]) {
            return None;
        }
        let TokenTree::Ident(first) = &tokens[at] else { return None };
        match (self.from_logos.get(&first.to_string())?.as_str(), tokens.get(at + 3)) {
            ("logos", Some(name)) if begins(&tokens[at + 1..], &[":", ":"]) => {
                Some((name.to_string(), at + 4))
            }
            ("logos", _) => None,
            (name, _) => Some((name.to_owned(), at + 1)),
        }
    }

    pub fn method(&self, ty: &str, name: &TokenTree) -> Option<&Function> {
        let is_of_type = |it: &&Function| it.owner.iter().flatten().any(|word| is(word, ty));
        self.functions.get(&name.to_string())?.iter().find(is_of_type)
    }

    /// The definitions of the function that `path` names, as seen from the enum `of`. `#[cfg]` can give it several.
    pub fn functions(&self, path: &[TokenTree], of: &proc_macro2::Ident) -> Vec<&Function> {
        let path = without_turbofish(path);
        let (qualifier, name) = match path {
            [.., qualifier, _, _, name] if ends(&path[..path.len() - 1], &[":", ":"]) => {
                (Some(qualifier.to_string()).filter(|it| it != "self"), name)
            }
            [.., dot, _] if is(dot, ".") => return Vec::new(),
            [.., name] => (None, name),
            [] => return Vec::new(),
        };
        let fits = |function: &&Function| {
            function.scope.contains(&of.span().byte_range().start)
                && match (&function.owner, &qualifier) {
                    (Some(header), Some(ty)) => {
                        let is_named = ty == "Self" || header.iter().any(|it| is(it, ty));
                        is_named && !header.iter().any(|it| is(it, "for"))
                    }
                    (owner, qualifier) => owner.is_none() && qualifier.is_none(),
                }
        };
        let all = self.functions.get(&name.to_string()).into_iter().flatten().filter(fits);
        let innermost = all.clone().map(|function| function.scope.start).max();
        all.filter(|function| Some(function.scope.start) == innermost).collect()
    }
}

impl Function {
    /// Whether `name` is a generic parameter of this function, and has a bound.
    pub fn is_generic_over(&self, name: &TokenTree) -> bool {
        let name = name.to_string();
        let is_bound = |at| {
            begins(&self.tokens[at..], &[&name, ":"]) && !begins(&self.tokens[at + 2..], &[":"])
        };
        (0..self.tokens.len()).any(is_bound)
    }

    /// Reads the function `item`, whose `fn` is `item[keyword]`.
    fn new(
        item: &[TokenTree],
        keyword: usize,
        owner: &Option<Vec<TokenTree>>,
        scope: &Range<usize>,
    ) -> Option<Function> {
        let is_qualifier = |token: &&TokenTree| {
            let words = flatten(stream(&[(*token).clone()]), |_| true);
            words.first().is_some_and(|word| QUALIFIERS.iter().any(|it| is(word, it)))
        };
        let qualifiers = item[..keyword].iter().rev().take_while(is_qualifier).count();
        let (body, signature) = item[keyword + 1..].split_last()?;
        let mut cursor = Cursor::new(stream(signature), Span::call_site());
        let name = cursor.ident("").ok()?;
        let generics = match cursor.take_angle_brackets() {
            Some(_) => (range_of(&signature[..2]).end, true),
            None => (name.span().byte_range().end, false),
        };
        let (mut inside, mut parameters) = (cursor.parentheses("").ok()?, Vec::new());
        while !inside.is_empty() {
            let from = inside.at;
            inside.skip_types_to(",");
            parameters.push(list(inside.since(from)));
            inside.take_symbol(",");
        }
        cursor.take_symbol("->");
        Some(Function {
            name: name.to_string(),
            tokens: item[before_attributes(item, keyword - qualifiers)..].to_vec(),
            generics,
            parameters,
            returned: signature[cursor.at..].split(|token| is(token, "where")).next()?.to_vec(),
            body: as_block(body)?.clone(),
            owner: owner.clone(),
            scope: scope.clone(),
        })
    }
}

/// Splits `tokens` into items. An item ends at a `;` or at braces, except that braces do not end a `use`.
fn split_items(tokens: &[TokenTree]) -> impl Iterator<Item = &[TokenTree]> {
    let mut is_use = false;
    tokens.split_inclusive(move |token| {
        is_use = (is_use || is(token, "use")) && !is(token, ";");
        is(token, ";") || !is_use && as_block(token).is_some()
    })
}

pub fn as_block(token: &TokenTree) -> Option<&Group> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => Some(group),
        _ => None,
    }
}

/// `path` without a closing `::<…>`.
pub fn without_turbofish(path: &[TokenTree]) -> &[TokenTree] {
    let mut depth = 0;
    for at in (0..path.len()).rev().take_while(|_| ends(path, &[">"])) {
        depth += isize::from(is(&path[at], ">")) - isize::from(is(&path[at], "<"));
        if depth == 0 {
            return if ends(&path[..at], &[":", ":"]) { &path[..at - 2] } else { path };
        }
    }
    path
}

/// Whether a `::` after `tokens` would continue a path, and not start one.
fn follows_name(tokens: &[TokenTree]) -> bool {
    match tokens.last() {
        Some(TokenTree::Ident(word)) => !["mut", "return"].iter().any(|it| word == it),
        _ => ends(tokens, &[">"]) && !ends(tokens, &["-", ">"]) && !ends(tokens, &["=", ">"]),
    }
}
