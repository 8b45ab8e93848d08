//! Finds and compiles the enums with `#[derive(Logos)]` among the tokens of a file, for `import`, `import_each` and
//! `Lexer::read_derived`.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::items::FileIndex;
use crate::compile::Derived;
use crate::diagnostic::Diagnostics;
use crate::file::{Cfg, Error, Source, before_attributes, is, token_lists};
use crate::logos::Item;
use crate::syntax::{Setting, arguments};
use crate::tokens::{Cursor, flatten, is_punct};

impl Source<'_> {
    /// The file's enums with `#[derive(Logos)]`, compiled, in the order of the text. The settings that `cfg` leaves
    /// open do not hold.
    pub(crate) fn derived(&self, cfg: &Cfg) -> Result<Vec<Derived>, Error> {
        let (mut found, mut all_faults) = (Vec::new(), Diagnostics::default());
        for derived in each_derived(self.tokens()?, cfg, None) {
            found.extend(derived.map_err(|mut faults| all_faults.0.append(&mut faults.0)));
        }
        if all_faults.is_empty() { Ok(found) } else { Err(self.error(all_faults)) }
    }
}

/// Each enum with `#[derive(Logos)]` in `file`, compiled or else with its own faults. If `only` is given, enums of
/// other names are left out.
pub fn each_derived(
    file: TokenStream,
    cfg: &Cfg,
    only: Option<&str>,
) -> Vec<Result<Derived, Diagnostics>> {
    let trusts_names = !FileIndex::of(file.clone()).has_own_skip;
    let lists = token_lists(file);
    let enums = lists.iter().flat_map(|list| (0..list.len()).filter_map(|at| enum_at(list, at)));
    let mut enums: Vec<&[TokenTree]> = enums.collect();
    enums.sort_by_key(|tokens| tokens[0].span().byte_range().start);
    let read = |tokens: &[TokenTree]| {
        let known = |setting: &Setting| Some(cfg.get(setting).unwrap_or(false));
        let mut faults = Diagnostics::default();
        let mut item = Item::parse(tokens.iter().cloned().collect(), Some(&known), &mut faults);
        item.iter_mut().for_each(|item| item.settings.is_old |= cfg.has_old_logos);
        if only.is_some_and(|name| item.as_ref().is_none_or(|item| item.name != name)) {
            return None;
        }
        let derived = item.filter(|item| !is_switched_off(item));
        let derived = derived.and_then(|item| Derived::new(item, trusts_names, &mut faults));
        Some(if faults.is_empty() { Ok(derived?) } else { Err(faults) })
    };
    enums.into_iter().filter_map(read).collect()
}

/// The names of the crates that the Rust file `source` may take `Logos` from, by a path or a `use`. `None` if no enum
/// in it derives `Logos`.
pub fn logos_crates(source: &str) -> Option<Vec<String>> {
    let lists = token_lists(Source::of_file(source).tokens().ok()?);
    lists.iter().find(|list| (0..list.len()).any(|at| enum_at(list, at).is_some()))?;
    let gives_logos = |token: &TokenTree| {
        let inside = flatten(token.clone().into(), |_| true);
        inside.iter().any(|it| is(it, "Logos") || is_punct(Some(it), '*'))
    };
    let root = |path: &[TokenTree]| match path {
        [TokenTree::Ident(root), colon, _, last]
            if is_punct(Some(colon), ':') && gives_logos(last) =>
        {
            Some(root.to_string())
        }
        _ => None,
    };
    Some(lists.iter().flat_map(|list| list.windows(4)).filter_map(root).collect())
}

/// The whole enum whose keyword is `tokens[keyword]`, if it may derive `Logos`.
fn enum_at(tokens: &[TokenTree], keyword: usize) -> Option<&[TokenTree]> {
    let visibility = match &tokens[..=keyword] {
        [.., last] if !is(last, "enum") => return None,
        [.., word, _] if is(word, "pub") => keyword - 1,
        [.., word, TokenTree::Group(_), _] if is(word, "pub") => keyword - 2,
        _ => keyword,
    };
    let first = before_attributes(tokens, visibility);
    let is_wanted = |token: &TokenTree| matches!(token, TokenTree::Group(it) if derives_logos(it));
    tokens[first..visibility].iter().find(|&token| is_wanted(token))?;
    let mut rest = Cursor::new(tokens[keyword..].iter().cloned().collect(), tokens[keyword].span());
    while !rest.is_empty() && rest.take_group(Delimiter::Brace).is_none() {
        rest.at += usize::from(rest.take_angle_brackets().is_none());
    }
    Some(&tokens[first..keyword + rest.at])
}

/// Whether these are the brackets of a `derive` with `Logos`, or of a `cfg_attr` that gives one.
pub fn derives_logos(brackets: &Group) -> bool {
    let words = flatten(brackets.stream(), |_| true);
    ["derive", "Logos"].iter().all(|word| words.iter().any(|token| is(token, word)))
}

/// Whether `item` has no rules and derives `Logos` only through a `cfg_attr`, which is then taken to be off.
fn is_switched_off(item: &Item) -> bool {
    let is_certain = |it: &Group| derives_logos(it) && arguments(it.stream(), "derive").is_some();
    item.rules.is_empty() && !item.attributes.iter().any(is_certain)
}
