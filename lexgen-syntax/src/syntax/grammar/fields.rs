//! Parses the fields of a variant, `(A, B)` or `{ a: A }`, for `rule.rs`.

use proc_macro2::{Delimiter, Group, TokenStream};

use crate::diagnostic::{Diagnostics, Result, fail};
use crate::syntax::attributes::passed_through;
use crate::syntax::tree::{Field, Payload};
use crate::tokens::{Cursor, keep_grouping, open_invisible};

/// The brackets that can enclose the fields of a variant.
pub const BRACKETS: [Delimiter; 2] = [Delimiter::Parenthesis, Delimiter::Brace];

pub fn parse(group: &Group, diagnostics: &mut Diagnostics) -> Result<Payload> {
    let is_named = group.delimiter() == Delimiter::Brace;
    let (mut inside, mut fields) = (Cursor::inside(group), Vec::new());
    while !inside.is_empty() {
        fields.push(field(&mut inside, is_named, diagnostics)?);
    }
    match (fields.first(), fields.last()) {
        (Some(first), Some(last)) => Ok(Payload { place: first.place.to(last.place), fields }),
        _ => fail(group.span(), "a payload needs a field; add one, or remove the brackets"),
    }
}

fn field(cursor: &mut Cursor, is_named: bool, diagnostics: &mut Diagnostics) -> Result<Field> {
    let attributes = passed_through(cursor.attributes(), diagnostics);
    let name = is_named.then(|| cursor.ident("a field, as in `name: Type`")).transpose()?;
    if is_named {
        cursor.symbol(":", "`:` and the type of the field")?;
    }
    let from = cursor.at;
    cursor.skip_types_to(",");
    let (ty, place): (TokenStream, _) = (cursor.since(from), cursor.place_since(from));
    if ty.is_empty() {
        return cursor.expected("a type");
    }
    cursor.take_symbol(",");
    let spelling = open_invisible(ty.clone());
    Ok(Field { attributes, name, ty: keep_grouping(ty), spelling, place })
}
