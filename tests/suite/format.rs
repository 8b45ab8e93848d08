//! The format of generated code.

use std::collections::BTreeSet;
use std::path::Path;

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::{ImplItem, Item};

#[test]
fn the_generator_and_the_library_have_the_same_definition() {
    assert!(
        include_str!("../../lexgen-runtime/src/format.rs")
            == include_str!("../../lexgen-core/src/format.rs"),
        "the two `format.rs` differ"
    );
}

/// The number of the format, and the [`fingerprint`] of its interface.
const RECORDED: (&str, u64) = ("3", 8904946503371516473);

#[test]
fn the_interface_changes_only_with_the_number_of_the_format() {
    let format = include_str!("../../lexgen-runtime/src/format.rs");
    let number = format.split("NUMBER: u32 = ").nth(1).and_then(|rest| rest.split(';').next());
    assert_eq!(
        (number.unwrap(), fingerprint()),
        RECORDED,
        "files that users have generated may no longer fit; raise the number in both `format.rs` and in \
         `check_format`, and record the new pair"
    );
}

/// A hash of `format.rs`, `private.rs`, and the declarations of all that generated code can name.
fn fingerprint() -> u64 {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../lexgen-runtime/src");
    let whole = ["format.rs", "private.rs"].map(|name| words(parse(&root.join(name)))).concat();
    let is_named = |name: &syn::Ident| {
        whole.contains(&name.to_string())
            || ["Lexicon", "Rules", "HasKind"].iter().any(|it| name == it)
    };
    let is_public = |visibility: &syn::Visibility| matches!(visibility, syn::Visibility::Public(_));
    let mut declarations = BTreeSet::from([whole.clone()]);
    for item in items_below(&root) {
        match item {
            Item::Struct(mut it) if is_named(&it.ident) => {
                let fields = std::mem::replace(&mut it.fields, syn::Fields::Unit);
                let public = fields.iter().filter(|field| is_public(&field.vis));
                declarations.insert([words(it), public.flat_map(words).collect()].concat());
            }
            Item::Impl(it) => {
                let syn::Type::Path(ty) = &*it.self_ty else { continue };
                let name = &ty.path.segments[0].ident;
                declarations.extend(it.items.iter().filter_map(|member| match member {
                    _ if !is_named(name) => None,
                    ImplItem::Fn(it) if is_public(&it.vis) => {
                        Some([words(name), words(&it.sig)].concat())
                    }
                    ImplItem::Const(it) if is_public(&it.vis) => {
                        Some([words(name), words(it)].concat())
                    }
                    _ => None,
                }));
            }
            Item::Fn(it) if is_public(&it.vis) && is_named(&it.sig.ident) => {
                declarations.insert(words(it.sig));
            }
            Item::Enum(syn::ItemEnum { ref ident, .. })
            | Item::Trait(syn::ItemTrait { ref ident, .. })
            | Item::Type(syn::ItemType { ref ident, .. })
            | Item::Macro(syn::ItemMacro { ident: Some(ref ident), .. })
                if is_named(ident) =>
            {
                declarations.insert(words(&item));
            }
            _ => {}
        }
    }
    assert!(declarations.len() > 50, "only {} declarations were found", declarations.len());
    let bytes = declarations.iter().flatten().flat_map(|word| word.bytes());
    bytes.fold(0, |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3))
}

fn parse(file: &Path) -> syn::File {
    syn::parse_file(&std::fs::read_to_string(file).unwrap()).unwrap()
}

fn items_below(path: &Path) -> Vec<Item> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| items_below(&entry.unwrap().path())).collect(),
        Err(_) => parse(path).items,
    }
}

/// The tokens, without attributes and commas. Docs and formatting are no part of the interface.
fn words(code: impl ToTokens) -> Vec<String> {
    let (mut all, mut tokens) = (Vec::new(), code.to_token_stream().into_iter());
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Group(group) => all.extend(words(group.stream())),
            TokenTree::Punct(it) if it.as_char() == ',' => {}
            TokenTree::Punct(it) if it.as_char() == '#' => {
                tokens.find(|token| matches!(token, TokenTree::Group(_)));
            }
            other => all.push(other.to_string()),
        }
    }
    all
}
