//! Parses an enum with `#[derive(Logos)]` and its variants into an [`Item`], for the derive's entry point in `lib.rs`
//! and for the toolkit.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

use super::{Item, Rule, Settings, Variant};
use crate::diagnostic::{Diagnostics, Place, Result, fail};
use crate::id::VariantId;
use crate::syntax::{Conditions, Field, Setting, arguments, gives};
use crate::tokens::{Cursor, expression, open_invisible};

type Known<'a> = &'a dyn Fn(&Setting) -> Option<bool>;

impl Item {
    /// Parses the enum. Returns `None` if `tokens` are no enum, or if `#[cfg]` switches it off. Pass no `cfg` if the
    /// compiler has already applied the `#[cfg]`s.
    pub fn parse(
        tokens: TokenStream,
        cfg: Option<Known<'_>>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Item> {
        let mut cursor = Cursor::new(tokens, Span::call_site());
        let written = cursor.attributes();
        let (mut item, body) = diagnostics.report(Item::header(&mut cursor))?;
        let mut given = Vec::new();
        for brackets in item.apply(cfg, written, diagnostics)? {
            if name_of(&brackets) == "logos" {
                item.read_settings(&brackets, &mut given, diagnostics);
            } else {
                item.attributes.push(brackets);
            }
        }
        let mut body = Cursor::inside(&body);
        while !body.is_empty() {
            let read = item.read_variant(&mut body, cfg, diagnostics);
            diagnostics.report(read);
            body.skip_to(",");
            body.take_symbol(",");
        }
        Some(item)
    }

    fn header(cursor: &mut Cursor) -> Result<(Item, Group)> {
        let (from, span) = (cursor.at, cursor.span());
        while !cursor.is_empty() && !cursor.is_word("enum") {
            cursor.at += 1;
        }
        let visibility = cursor.since(from);
        if cursor.take_word("enum").is_none() {
            return fail(span, "`Logos` is derived for an enum, with a variant for each token");
        }
        let mut item = Item {
            attributes: Vec::new(),
            visibility,
            name: cursor.ident("the name of the enum")?,
            parameters: cursor.take_angle_brackets().unwrap_or_default(),
            where_clause: TokenStream::new(),
            settings: Settings::default(),
            variants: Vec::new(),
            rules: Vec::new(),
            conditional: Vec::new(),
        };
        let from = cursor.at;
        while !cursor.is_empty() && cursor.group_at(0, Delimiter::Brace).is_none() {
            cursor.at += usize::from(cursor.take_angle_brackets().is_none());
        }
        item.where_clause = cursor.since(from);
        let body = cursor.take_group(Delimiter::Brace);
        body.map_or_else(|| cursor.expected("the variants, in braces"), |body| Ok((item, body)))
    }

    fn read_variant(
        &mut self,
        body: &mut Cursor,
        cfg: Option<Known<'_>>,
        diagnostics: &mut Diagnostics,
    ) -> Result<()> {
        let (from, written) = (body.at, body.attributes());
        let name = body.ident("a variant")?;
        let unnamed = body.take_group(Delimiter::Parenthesis);
        let payload = unnamed.as_ref().and_then(only_field);
        let fields = unnamed.or_else(|| body.take_group(Delimiter::Brace));
        let discriminant = body.take_symbol("=").then(|| {
            let from = body.at;
            expression::skip(body);
            body.place_since(from)
        });
        let Some(attributes) = self.apply(cfg, written, diagnostics) else {
            self.conditional.push(body.place_since(from));
            return Ok(());
        };
        let mut variant = Variant { attributes: Vec::new(), name, fields, payload, discriminant };
        for brackets in attributes {
            let rule = variant.read_attribute(brackets, VariantId::new(self.variants.len()));
            self.rules.extend(diagnostics.report(rule).flatten());
        }
        self.variants.push(variant);
        if body.is_symbol(",") { Ok(()) } else { body.finish("`,` between variants") }
    }

    /// Applies `cfg` and `cfg_attr` to the attributes `written`. Returns the brackets of the resulting attributes, or
    /// `None` if they switch their item off.
    fn apply(
        &mut self,
        cfg: Option<Known<'_>>,
        written: Vec<(TokenTree, Group)>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Vec<Group>> {
        let brackets = |(_, brackets): (TokenTree, Group)| brackets;
        let Some(known) = cfg else { return Some(written.into_iter().map(brackets).collect()) };
        let mut conditions = Conditions::new(known);
        conditions.wanted = &["cfg", "logos", "regex", "token"];
        let (is_on, others) = conditions.apply(true, written.clone(), diagnostics);
        let mut kept = Vec::new();
        for (pound, brackets) in written.into_iter().filter(|_| is_on) {
            match name_of(&brackets).as_str() {
                "cfg" => kept.push(brackets),
                "cfg_attr" if gives(brackets.stream(), conditions.wanted) => {
                    self.conditional.push(Place::from(pound.span()).to(brackets.span()));
                }
                _ => {}
            }
        }
        kept.extend(others.into_iter().map(brackets));
        is_on.then_some(kept)
    }
}

impl Variant {
    fn read_attribute(&mut self, brackets: Group, id: VariantId) -> Result<Option<Rule>> {
        let name = name_of(&brackets);
        let is_bare = open_invisible(brackets.stream()).len() == 1;
        match (name.as_str(), &self.fields) {
            ("token" | "regex", Some(fields)) if self.payload.is_none() => fail(
                fields.span(),
                format!(
                    "a variant with `#[{name}]` has one field without a name, or none; put its \
                     fields in a tuple or a struct"
                ),
            ),
            ("token" | "regex", _) => match arguments(brackets.stream(), &name) {
                Some(list) => Rule::parse(&list, Some(id), name == "regex").map(Some),
                None => fail(brackets.span(), format!("expected `#[{name}(\"…\")]`")),
            },
            ("error", _) if is_bare => fail(
                brackets.span(),
                "since logos 0.13 an error is an `Err` item and no variant; remove `#[error]`",
            ),
            _ => {
                self.attributes.push(brackets);
                Ok(None)
            }
        }
    }
}

/// The name of an attribute. Empty if it is a path of several segments.
fn name_of(brackets: &Group) -> String {
    match open_invisible(brackets.stream()).as_slice() {
        [_, TokenTree::Punct(colon), ..] if colon.as_char() == ':' => String::new(),
        [TokenTree::Ident(name), ..] => name.to_string(),
        _ => String::new(),
    }
}

fn only_field(fields: &Group) -> Option<Field> {
    let mut list = Cursor::inside(fields);
    list.attributes();
    let from = list.at;
    list.skip_types_to(",");
    let (ty, place) = (list.since(from), list.place_since(from));
    list.take_symbol(",");
    let spelling = open_invisible(ty.clone());
    (list.is_empty() && !ty.is_empty()).then(|| Field {
        attributes: TokenStream::new(),
        name: None,
        ty,
        spelling,
        place,
    })
}
