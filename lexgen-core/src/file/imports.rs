//! Reads `use` declarations, so that `find.rs` knows the names of the macro and of renamed crates, and can delete the
//! imports of the macro.

use std::ops::Range;

use proc_macro2::{Delimiter, Ident, TokenTree};

use super::spelling::{before_attributes, is};

/// How deep the braces of a `use` are followed. No real one is deeper, and what lies below is left as it is.
const MAX_DEPTH: usize = 32;

/// A `use` declaration.
pub struct Use {
    tree: Tree,
    /// The declaration's bytes, from its attributes to the `;`.
    span: Range<usize>,
    /// Whether this is a re-export, which others may rely on and which is therefore never deleted.
    is_public: bool,
}

struct Tree {
    span: Range<usize>,
    /// The offset of the comma before this tree in its list.
    comma: Option<usize>,
    end: End,
}

enum End {
    Import(Import),
    List(Vec<Tree>),
    Other,
}

/// An import from another crate: `library::lexer` if `is_macro`, or else `library` itself.
pub struct Import {
    pub library: Ident,
    pub is_macro: bool,
    /// The name that the import has in this file.
    pub name: Ident,
}

impl Use {
    /// The declaration whose `use` is `tokens[keyword]`.
    pub fn at(tokens: &[TokenTree], keyword: usize) -> Option<Use> {
        let rest = &tokens[keyword + 1..];
        let len = rest.iter().position(|token| is(token, ";") || is(token, "use"))?;
        let first = &tokens[before_attributes(tokens, keyword)];
        Some(Use {
            tree: Tree::new(&rest[..len], &[], None, 0).filter(|_| is(&rest[len], ";"))?,
            span: range(first).start..range(&rest[len]).end,
            is_public: tokens[..keyword].iter().rev().take(2).any(|token| is(token, "pub")),
        })
    }

    pub fn imports(&self) -> Vec<&Import> {
        let (mut imports, mut pending) = (Vec::new(), vec![&self.tree]);
        while let Some(tree) = pending.pop() {
            match &tree.end {
                End::Import(import) => imports.push(import),
                End::List(trees) => pending.extend(trees.iter().rev()),
                End::Other => {}
            }
        }
        imports
    }

    /// What to delete from `text` so that the imports that `goes` picks are gone.
    pub fn deletions(&self, text: &str, goes: &dyn Fn(&Import) -> bool) -> Vec<Range<usize>> {
        let mut deletions = Vec::new();
        if !self.is_public && self.tree.prune(goes, &mut deletions) {
            let after = text[self.span.end..].trim_start_matches('\n');
            deletions.push(self.span.start..text.len() - after.len());
        }
        deletions
    }
}

impl Tree {
    fn new(
        tokens: &[TokenTree],
        above: &[Ident],
        comma: Option<usize>,
        depth: usize,
    ) -> Option<Tree> {
        let span = range(tokens.first()?).start..range(tokens.last()?).end;
        let (tokens, alias) = match tokens {
            [path @ .., keyword, TokenTree::Ident(alias)] if is(keyword, "as") => {
                (path, Some(alias))
            }
            _ => (tokens, None),
        };
        let segments = tokens.iter().filter_map(|token| match token {
            TokenTree::Ident(name) => Some(name),
            _ => None,
        });
        // No path of interest has more than two segments, so a third is enough to rule one out.
        let path: Vec<Ident> = above.iter().chain(segments).take(3).cloned().collect();
        let import = |library: &Ident, is_macro, name: &Ident| {
            let name = alias.unwrap_or(name).clone();
            End::Import(Import { library: library.clone(), is_macro, name })
        };
        let end = match (tokens.last()?, &path[..]) {
            (_, [first, ..]) if ["crate", "self", "super"].iter().any(|local| first == local) => {
                End::Other
            }
            (TokenTree::Group(list), _)
                if list.delimiter() == Delimiter::Brace && depth < MAX_DEPTH =>
            {
                End::List(Tree::list(&list.stream().into_iter().collect::<Vec<_>>(), &path, depth))
            }
            (TokenTree::Ident(_), [library, name]) if name == "lexer" => {
                import(library, true, name)
            }
            (TokenTree::Ident(_), [library, name]) if name == "self" => {
                import(library, false, library)
            }
            (TokenTree::Ident(_), [library]) => import(library, false, library),
            _ => End::Other,
        };
        Some(Tree { span, comma, end })
    }

    fn list(tokens: &[TokenTree], above: &[Ident], depth: usize) -> Vec<Tree> {
        let commas =
            tokens.iter().filter(|token| is(token, ",")).map(|comma| Some(range(comma).start));
        let items = tokens.split(|token| is(token, ",")).zip([None].into_iter().chain(commas));
        items.filter_map(|(item, comma)| Tree::new(item, above, comma, depth + 1)).collect()
    }

    /// Returns whether `goes` picks every import of this tree. If it picks only some, adds their text to `deletions`.
    fn prune(&self, goes: &dyn Fn(&Import) -> bool, deletions: &mut Vec<Range<usize>>) -> bool {
        let trees = match &self.end {
            End::Import(import) => return goes(import),
            End::List(trees) => trees,
            End::Other => return false,
        };
        let gone: Vec<bool> = trees.iter().map(|tree| tree.prune(goes, deletions)).collect();
        let Some(last_kept) = gone.iter().rposition(|is_gone| !is_gone) else {
            return !trees.is_empty();
        };
        for (at, tree) in trees.iter().enumerate().filter(|&(at, _)| gone[at]) {
            deletions.push(match tree.comma {
                Some(comma) if at > last_kept => comma..tree.span.end,
                _ => tree.span.start..trees[at + 1].span.start,
            });
        }
        false
    }
}

fn range(token: &TokenTree) -> Range<usize> {
    token.span().byte_range()
}
