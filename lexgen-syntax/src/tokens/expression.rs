//! Finds where a Rust expression, such as an action or a logos callback, ends. `syntax/action.rs` and the `logos` front
//! end use it. It does not parse the expression: `syn` would double the build time of the macro.
//!
//! An expression ends at a comma. Any other comma outside a group lies between a closure's bars or between angle
//! brackets, and `|` and `<` open those only where an operand or a type's arguments may start. So that is all there is
//! to keep track of.

use proc_macro2::{Delimiter, TokenTree};

use super::cursor::Cursor;

/// The keywords that an operand may follow.
const PREFIXES: [&str; 15] = [
    "async", "break", "const", "else", "for", "if", "in", "let", "match", "move", "mut", "return",
    "static", "while", "yield",
];

/// How far to look for the `>` of generic arguments, in tokens outside groups. Without a bound, many `<` that never
/// close would take quadratic time.
const MAX_ARGUMENTS_LEN: usize = 1024;

/// What was found before the comma that cannot be part of an expression.
#[derive(Clone, Copy)]
pub enum Excess {
    ChangeOfMode,
    NextRule,
}

/// Passes over an expression, up to the comma that ends it or to the end. Returns the first excess on the way.
pub fn skip(cursor: &mut Cursor) -> Option<Excess> {
    let (mut expects_operand, mut follows_block, mut excess) = (true, false, None);
    while !cursor.is_empty() && !cursor.is_symbol(",") {
        excess = excess.or_else(|| excess_here(cursor, expects_operand, follows_block));
        follows_block = cursor.group_at(0, Delimiter::Brace).is_some();
        expects_operand = if expects_operand { operand(cursor) } else { operator(cursor) };
    }
    excess
}

fn excess_here(cursor: &Cursor, expects_operand: bool, follows_block: bool) -> Option<Excess> {
    let is_one_of = |ahead: usize, words: [&str; 3]| {
        cursor.ident_at(ahead).map(|word| words.iter().any(|known| word == known))
    };
    if cursor.is_symbol("->") && is_one_of(2, ["push", "pop", "goto"]) == Some(true) {
        return Some(Excess::ChangeOfMode);
    }
    let is_next_rule = cursor.is_symbol("=>")
        || cursor.is_symbol("#") && !expects_operand
        || follows_block && is_one_of(0, ["else", "as", "in"]) == Some(false);
    is_next_rule.then_some(Excess::NextRule)
}

/// Takes one step where an operand may start. Returns whether one still may.
fn operand(cursor: &mut Cursor) -> bool {
    // After `..`, `break` or `return` the operand may be left out.
    if ["<=", "<<=", "|="].iter().any(|symbol| cursor.take_symbol(symbol)) {
        true
    } else if cursor.is_word("as") {
        false
    } else if cursor.take_symbol("|") {
        cursor.skip_to("|");
        cursor.take_symbol("|");
        if cursor.take_symbol("->") {
            skip_return_type(cursor);
        }
        true
    } else if !cursor.attributes().is_empty() || take_lifetime(cursor) {
        true
    } else if cursor.take_angle_brackets().is_some() {
        false
    } else {
        token(cursor)
    }
}

/// Takes one step after an operand. Returns whether another may start.
fn operator(cursor: &mut Cursor) -> bool {
    if cursor.take_word("as").is_some() {
        skip_type(cursor);
        false
    } else {
        cursor.take_symbol("||") || cursor.take_symbol("<<") || token(cursor)
    }
}

fn token(cursor: &mut Cursor) -> bool {
    let token = cursor.peek(0);
    cursor.at += 1;
    match token {
        Some(TokenTree::Punct(punct)) => punct.as_char() != '?',
        Some(TokenTree::Ident(word)) => {
            if word == "let" || word == "for" && !take_binder(cursor) {
                skip_pattern(cursor);
            }
            PREFIXES.iter().any(|keyword| word == keyword)
        }
        _ => false,
    }
}

/// Passes over the `<'a>` after a closure's `for`. A loop's pattern may start with `<` too.
fn take_binder(cursor: &mut Cursor) -> bool {
    let from = cursor.at;
    let is_binder = take_arguments(cursor) && !cursor.is_symbol("::");
    if !is_binder {
        cursor.at = from;
    }
    is_binder
}

/// Passes over a Rust pattern, up to its `=` or `in`. No bar in a pattern opens a closure, and every `<` opens
/// brackets.
fn skip_pattern(cursor: &mut Cursor) {
    let is_end = |it: &Cursor| it.is_symbol("=") || it.is_symbol(",") || it.is_word("in");
    while !cursor.is_empty() && !is_end(cursor) {
        if !cursor.take_symbol("..=") && !take_arguments(cursor) {
            cursor.at += 1;
        }
    }
}

/// Passes over a closure's return type. It ends at braces, since such a closure has a block for its body.
fn skip_return_type(cursor: &mut Cursor) {
    while !(cursor.is_empty()
        || cursor.is_symbol(",")
        || cursor.group_at(0, Delimiter::Brace).is_some())
    {
        cursor.at += usize::from(cursor.take_angle_brackets().is_none());
    }
}

/// Passes over the type of a cast, which has no `+`.
fn skip_type(cursor: &mut Cursor) {
    loop {
        while take_type_prefix(cursor) {}
        if cursor.is_group() {
            cursor.at += 1;
            return;
        }
        if cursor.take_word("_").is_some() || cursor.take_symbol("!") {
            return;
        }
        take_path(cursor);
        // `fn(A) -> B` and `Fn(A) -> B` go on with another type.
        if cursor.take_group(Delimiter::Parenthesis).is_none() || !cursor.take_symbol("->") {
            return;
        }
    }
}

fn take_type_prefix(cursor: &mut Cursor) -> bool {
    if cursor.take_word("extern").is_some() {
        cursor.at += usize::from(matches!(cursor.peek(0), Some(TokenTree::Literal(_))));
        return true;
    }
    cursor.take_symbol("&")
        || cursor.take_symbol("*")
        || take_lifetime(cursor)
        || ["mut", "const", "dyn", "impl", "unsafe"]
            .iter()
            .any(|word| cursor.take_word(word).is_some())
        || cursor.take_word("for").is_some() && take_arguments(cursor)
}

/// Passes over a path as it is written in a type.
pub fn take_path(cursor: &mut Cursor) {
    loop {
        cursor.at += usize::from(cursor.ident_at(0).is_some());
        take_arguments(cursor);
        if !cursor.take_symbol("::") {
            return;
        }
    }
}

/// Passes over `<…>`, unless the `<` turns out to be a comparison or a shift.
fn take_arguments(cursor: &mut Cursor) -> bool {
    let (from, mut depth) = (cursor.at, 0);
    if !cursor.is_symbol("<") || cursor.is_symbol("<=") {
        return false;
    }
    while !cursor.is_empty() && !cursor.is_symbol("=>") && cursor.at - from < MAX_ARGUMENTS_LEN {
        if !cursor.take_symbol("->") {
            depth += isize::from(cursor.is_symbol("<")) - isize::from(cursor.is_symbol(">"));
            cursor.at += 1;
        }
        if depth == 0 {
            return true;
        }
    }
    cursor.at = from;
    false
}

fn take_lifetime(cursor: &mut Cursor) -> bool {
    let is_tick =
        |token: &TokenTree| matches!(token, TokenTree::Punct(tick) if tick.as_char() == '\'');
    let len = match cursor.peek(0) {
        Some(TokenTree::Group(fragment)) if fragment.delimiter() == Delimiter::None => {
            usize::from(fragment.stream().into_iter().next().is_some_and(|first| is_tick(&first)))
        }
        Some(tick) if is_tick(&tick) && cursor.ident_at(1).is_some() => 2,
        _ => 0,
    };
    cursor.at += len;
    len > 0
}
