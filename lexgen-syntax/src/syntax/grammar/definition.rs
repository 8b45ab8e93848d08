//! Parses the top level of a `lexer!` call: the `let`s, the enums and their modes. `compile` in `lexgen-core` calls
//! [`parse`].

use std::rc::Rc;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use super::{pattern, rule};
use crate::diagnostic::{Diagnostics, Result, fail};
use crate::syntax::attributes::{Conditions, RuleOptions, is_named, only_docs, passed_through};
use crate::syntax::foreign_syntax;
use crate::syntax::tree::{Allowed, Definition, Header, Let, ModeBlock, Options, Parameters};
use crate::tokens::Cursor;

/// Parses a whole call into one definition for each enum that `#[cfg]` leaves on. Reports every fault it can get past.
pub fn parse(
    tokens: TokenStream,
    call: Span,
    conditions: &mut Conditions<'_>,
    diagnostics: &mut Diagnostics,
) -> Vec<Definition> {
    let mut cursor = Cursor::new(tokens, call);
    // The patterns of `let`s are parsed after the enums' headers, whose options limit their nesting.
    let (mut lets, mut enums) = (Vec::new(), Vec::new());
    while !cursor.is_empty() {
        let (is_on, mut attributes) = conditions.apply(true, cursor.attributes(), diagnostics);
        if cursor.take_word("let").is_some() {
            let allowed = RuleOptions::take(&mut attributes, diagnostics).of_let();
            let allowed = diagnostics.report(allowed).unwrap_or_default();
            only_docs(&attributes, "a `let`", diagnostics);
            lets.extend(
                diagnostics
                    .report(let_name(&mut cursor))
                    .map(|name| (is_on, name, allowed, cursor.at)),
            );
            skip_let(&mut cursor);
        } else {
            let header = enum_header(&mut cursor, attributes, diagnostics);
            let Some(found) = diagnostics.report(header) else { break };
            enums.push((is_on, found));
        }
    }
    let Some(max_nesting) = enums.iter().map(|(_, (_, options, _))| options.limits.nesting()).max()
    else {
        if diagnostics.is_empty() {
            diagnostics
                .error(call, "expected an enum with the rules, as in `enum Token { Plus = '+' }`");
        }
        return Vec::new();
    };
    let parse_let = |(is_on, name, allowed, at): (bool, Ident, Allowed, usize)| {
        cursor.at = at;
        let pattern = pattern::parse(&mut cursor, &name.to_string(), max_nesting)
            .and_then(|pattern| end_let(&mut cursor).map(|()| pattern));
        let pattern = diagnostics.report(pattern);
        is_on.then_some(Let { name, pattern, allowed })
    };
    let lets: Rc<[Let]> = lets.into_iter().filter_map(parse_let).collect();
    let parse_enum = |(is_on, (header, options, body))| {
        let mut definition = Definition {
            lets: lets.clone(),
            header,
            options,
            modes: Vec::new(),
            rules: Vec::new(),
        };
        rules(&body, None, is_on, &mut definition, conditions, diagnostics);
        is_on.then_some(definition)
    };
    enums.into_iter().filter_map(parse_enum).collect()
}

fn let_name(cursor: &mut Cursor) -> Result<Ident> {
    let name = cursor.ident("a name after `let`")?;
    if pattern::is_reserved(&name) {
        return fail(
            name.span(),
            format!("`{name}` is part of the pattern language; choose another name"),
        );
    }
    cursor.symbol("=", "`=` and a pattern")?;
    Ok(name)
}

fn end_let(cursor: &mut Cursor) -> Result<()> {
    match cursor.ident_at(0).filter(pattern::is_look_ahead) {
        Some(word) => fail(
            word.span(),
            format!(
                "a `let` holds no look-around; put `{word}(…)` at the end of each rule that uses it"
            ),
        ),
        None => cursor.symbol(";", "`;` after the pattern"),
    }
}

/// Passes over the rest of a `let`. Stops after the `;`, or at the next item if the `;` is missing.
fn skip_let(cursor: &mut Cursor) {
    while !(cursor.is_empty()
        || cursor.take_symbol(";")
        || cursor.is_symbol("#")
        || ["let", "pub", "enum"].iter().any(|word| cursor.is_word(word)))
    {
        cursor.at += 1;
    }
}

fn enum_header(
    cursor: &mut Cursor,
    attributes: Vec<(TokenTree, Group)>,
    diagnostics: &mut Diagnostics,
) -> Result<(Header, Options, Group)> {
    let (ours, theirs): (Vec<_>, Vec<_>) =
        attributes.into_iter().partition(|(_, brackets)| is_named(brackets, "lexer"));
    let options = Options::parse(ours.iter().map(|(_, brackets)| brackets), diagnostics);
    let attributes = passed_through(theirs, diagnostics);

    let from = cursor.at;
    if cursor.take_word("pub").is_some() {
        cursor.take_group(Delimiter::Parenthesis);
    } else {
        cursor.take_group(Delimiter::None);
    }
    let visibility = cursor.since(from);
    if cursor.take_word("enum").is_none() {
        return cursor.expected("`let` or `enum`; other items go outside the `lexer!`");
    }
    let name = cursor.ident("the enum's name")?;
    let (lifetime, parameters) = Parameters::parse(cursor)?;
    let Some(body) = cursor.take_group(Delimiter::Brace) else {
        return cursor.expected("`{` and the rules");
    };
    Ok((Header { attributes, visibility, name, lifetime, parameters }, options, body))
}

fn rules(
    body: &Group,
    mode: Option<usize>,
    is_on: bool,
    definition: &mut Definition,
    conditions: &mut Conditions<'_>,
    diagnostics: &mut Diagnostics,
) {
    let mut cursor = Cursor::inside(body);
    while !cursor.is_empty() {
        let (is_on, attributes) = conditions.apply(is_on, cursor.attributes(), diagnostics);
        if cursor.is_word("let") {
            diagnostics.error(cursor.span(), "a `let` goes outside the enum; move it above");
            cursor.skip_to(";");
            cursor.take_symbol(";");
        } else if foreign_syntax::is_priority(&cursor) {
            foreign_syntax::skip_priority(&mut cursor, diagnostics);
        } else if starts_mode(&cursor) {
            let head = mode_head(&mut cursor, passed_through(attributes, diagnostics));
            let Some((block, inner)) = diagnostics.report(head) else {
                while !cursor.is_empty() && cursor.take_group(Delimiter::Brace).is_none() {
                    cursor.at += 1;
                }
                cursor.take_symbol(",");
                continue;
            };
            cursor.take_symbol(",");
            if mode.is_some() {
                let name = &block.names[0];
                diagnostics.error(
                    name.span(),
                    format!(
                        "modes do not nest; move `{name}` out, and enter it with `-> push({name})`"
                    ),
                );
                continue;
            }
            let index = definition.modes.len();
            definition.modes.extend(is_on.then_some(block));
            rules(&inner, Some(index), is_on, definition, conditions, diagnostics);
        } else {
            let max_nesting = definition.options.limits.nesting();
            let lets = &definition.lets;
            let rule = rule::parse(&mut cursor, attributes, mode, max_nesting, lets, diagnostics);
            definition.rules.extend(rule.filter(|_| is_on));
        }
    }
}

/// Whether a `mode` block starts here. The word `mode` alone may be the name of a variant.
fn starts_mode(cursor: &Cursor) -> bool {
    cursor.is_word("mode") && (cursor.ident_at(1).is_some() || cursor.symbol_at(1, "*"))
        || cursor.is_word("pub") && cursor.ident_at(1).is_some_and(|word| word == "mode")
}

/// Parses `pub mode A, B`, and returns it with the braces after it.
fn mode_head(cursor: &mut Cursor, attributes: TokenStream) -> Result<(ModeBlock, Group)> {
    let is_public = cursor.take_word("pub").is_some();
    cursor.take_word("mode");
    let mut names = Vec::new();
    loop {
        if cursor.is_symbol("*") {
            return fail(
                cursor.span(),
                "there is no `*` for every mode; list them, as in `mode Main, Text { … }`",
            );
        }
        names.push(cursor.ident("the name of a mode")?);
        let has_comma = cursor.take_symbol(",");
        if let Some(body) = cursor.take_group(Delimiter::Brace) {
            return Ok((ModeBlock { attributes, is_public, names }, body));
        }
        if !has_comma {
            return cursor.expected("`{` and the rules, or `,` and another mode");
        }
    }
}
