//! Parses the action after `=>` for `grammar/rule.rs`, and sees from its tokens which members of `Context` it may use.
//! `spec/actions.rs` in `lexgen-core` checks an action with [`parameters`] and [`emitted_borrows`].

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

use crate::diagnostic::{Result, fail};
use crate::syntax::tree::Action;
use crate::tokens::expression::{self, Excess};
use crate::tokens::{Cursor, flatten, is_punct, keep_grouping, open_invisible, unraw};

pub fn parse(cursor: &mut Cursor) -> Result<Action> {
    let from = cursor.at;
    let excess = expression::skip(cursor);
    if cursor.at == from {
        return cursor.expected(
            "an action: a closure such as `|lex| lex.slice().len()`, or a function's path",
        );
    }
    let (code, place) = (cursor.since(from), cursor.place_since(from));
    if let Some(excess) = excess {
        let message = match excess {
            Excess::ChangeOfMode => {
                "the change of mode goes before the action: `pattern -> push(Mode) => action`"
            }
            Excess::NextRule => "this action runs into the next rule; add a `,` after it",
        };
        return fail(place, message);
    }
    if is_constant(&code) {
        return fail(
            place,
            format!("an action is a function, even if its value is constant; write `|_| {code}`"),
        );
    }
    let members = members_used(&code);
    let may_use = |names: &[&str]| {
        members
            .as_ref()
            .is_none_or(|members| members.iter().any(|member| names.contains(&member.as_str())))
    };
    Ok(Action {
        reads_on: plainly_reads_on(&code),
        code: keep_grouping(code),
        place,
        may_read_on: may_use(&READING_ON),
        only_bumps: !may_use(&["state", "remainder"]),
        may_enter_modes: may_use(&["push", "goto"]),
        may_pop: may_use(&["pop"]),
        may_emit: may_use(&["emit"]),
    })
}

/// Whether `code` is a literal, with or without a sign.
fn is_constant(code: &TokenStream) -> bool {
    match &open_invisible(code.clone())[..] {
        [TokenTree::Literal(_)] => true,
        [sign, TokenTree::Literal(_)] => is_punct(Some(sign), '-'),
        [TokenTree::Ident(word)] => word == "true" || word == "false",
        _ => false,
    }
}

/// Whether `code` is a closure that writes `lex.remainder` or `lex.bump`.
fn plainly_reads_on(code: &TokenStream) -> bool {
    let mut members = uses_of_context(code).into_iter().flatten().flatten();
    members.any(|member| READING_ON.contains(&&*unraw(&member)))
}

/// The first token of each parameter, if `code` is a closure.
pub fn parameters(code: &TokenStream) -> Option<Vec<TokenTree>> {
    let mut cursor =
        Cursor::new(open_invisible(code.clone()).into_iter().collect(), Span::call_site());
    cursor.take_word("move");
    cursor.symbol("|", "").ok()?;
    let from = cursor.at;
    cursor.skip_to("|");
    let (mut list, mut firsts) = (Cursor::new(cursor.since(from), Span::call_site()), Vec::new());
    while let Some(first) = list.peek(0) {
        firsts.push(first);
        list.skip_types_to(",");
        list.take_symbol(",");
    }
    Some(firsts)
}

/// Finds each `lex.emit(Variant(…))` with a field that borrows the input: it is given just `lex.slice()`, a capture, or
/// a variable that can only be one of those. Returns the variant and the index of that field.
pub fn emitted_borrows(code: &TokenStream) -> Vec<(Ident, usize)> {
    let names: Vec<String> =
        parameters(code).unwrap_or_default().iter().map(TokenTree::to_string).collect();
    let Some((context, captures)) = names.split_first() else { return Vec::new() };
    let spelled =
        |tokens: &[TokenTree]| tokens.iter().map(TokenTree::to_string).collect::<String>();
    let (slice, emit) = (format!("{context}.slice()"), format!("{context}.emit"));
    let tokens = flatten(code.clone(), |group| group.delimiter() != Delimiter::Parenthesis);
    let words: Vec<String> =
        flatten(code.clone(), |_| true).iter().map(TokenTree::to_string).collect();
    let borrows = |value: &str| {
        let binding = format!("let{value}={slice};");
        let is_bound = || {
            captures.iter().any(|it| it == value)
                || tokens.windows(8).any(|it| spelled(it) == binding)
        };
        // A name that occurs only twice, where it is bound and in this field, cannot have been shadowed.
        value == slice || words.iter().filter(|word| *word == value).count() == 2 && is_bound()
    };
    let of_call = |call: &[TokenTree]| {
        let [callee @ .., TokenTree::Group(argument)] = call else { return None };
        let token = (spelled(callee) == emit).then(|| open_invisible(argument.stream()))?;
        let [.., TokenTree::Ident(variant), TokenTree::Group(fields)] = &token[..] else {
            return None;
        };
        let fields = open_invisible(fields.stream());
        let index = fields
            .split(|token| is_punct(Some(token), ','))
            .position(|field| borrows(&spelled(field)))?;
        Some((variant.clone(), index))
    };
    tokens
        .windows(4)
        .filter(|call| matches!(&call[2], TokenTree::Ident(word) if word == "emit"))
        .filter_map(of_call)
        .collect()
}

/// The members of `Context` that `code` uses, if it is a closure that only ever writes `lex.member`. `None` if the
/// context may reach code that cannot be seen from here.
fn members_used(code: &TokenStream) -> Option<Vec<String>> {
    uses_of_context(code)?.into_iter().map(|member| Some(unraw(&member?))).collect()
}

/// For each use of the closure's first parameter, the member of `Context` that follows it, if one does. `None` unless
/// `code` is a closure whose first parameter is a plain name.
fn uses_of_context(code: &TokenStream) -> Option<Vec<Option<Ident>>> {
    let mut cursor =
        Cursor::new(open_invisible(code.clone()).into_iter().collect(), Span::call_site());
    cursor.take_word("move");
    cursor.symbol("|", "").ok()?;
    cursor.take_word("mut");
    let parameter = cursor
        .ident("")
        .ok()
        .filter(|_| ["|", ":", ","].iter().any(|end| cursor.is_symbol(end)))?;
    if parameter == "_" {
        return Some(Vec::new());
    }
    let parameter = unraw(&parameter);
    let tokens =
        flatten(open_invisible(code.clone()).into_iter().skip(cursor.at).collect(), |_| true);
    let is_dot = |token: &TokenTree| matches!(token, TokenTree::Punct(dot) if dot.as_char() == '.');
    let is_field =
        |at: usize| matches!(&tokens[..at], [.., before, dot] if is_dot(dot) && !is_dot(before));
    let uses = (0..tokens.len())
        .filter(|&at| matches!(&tokens[at], TokenTree::Ident(ident) if unraw(ident) == parameter));
    let member = |at: usize| match &tokens[at + 1..] {
        [dot, TokenTree::Ident(member), ..]
            if is_dot(dot) && !is_field(at) && MEMBERS.contains(&&*unraw(member)) =>
        {
            Some(member.clone())
        }
        _ => None,
    };
    Some(uses.map(member).collect())
}

const READING_ON: [&str; 2] = ["remainder", "bump"];

/// The members of `Context`. Any other name belongs to an extension trait, and may do anything.
const MEMBERS: [&str; 15] = [
    "state",
    "span",
    "slice",
    "line_column",
    "remainder",
    "bump",
    "give_back",
    "emit",
    "blame",
    "mode",
    "depth",
    "opened_at",
    "push",
    "pop",
    "goto",
];
