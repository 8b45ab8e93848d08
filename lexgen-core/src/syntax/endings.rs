//! Sees from how a closure ends what its type is, should it leave that to inference.
//!
//! As a rule that is the payload. But `?` needs a `Result`, and `collect` and its kin can build
//! either, and only the tokens can say that one of them is there.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use super::cursor::{Cursor, is_punct, open_invisible};
use super::{OpenType, expression};

/// How one of the values that a closure may return is made.
#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Gathering,
    Into,
    /// It may hide any of the others.
    Macro,
    Other,
}

pub fn open_type(code: &TokenStream) -> OpenType {
    if has_question_mark(code) {
        return OpenType::Result;
    }
    let mut pending = returned(code.clone());
    pending.push(code.clone());
    let mut endings = Vec::new();
    while let Some(block) = pending.pop() {
        endings.extend(ending(&open_invisible(block), &mut pending));
    }
    let count = |wanted: Ending| endings.iter().filter(|&&ending| ending == wanted).count();
    match (count(Ending::Gathering), count(Ending::Into), count(Ending::Other)) {
        (1.., 0, _) | (0, 1, 0) => OpenType::Either,
        (0, 0, 0) if count(Ending::Macro) > 0 => OpenType::Either,
        _ => OpenType::Payload,
    }
}

/// Whether there is a `?` outside the closures that are arguments or the values of variables.
fn has_question_mark(code: &TokenStream) -> bool {
    let mut pending = vec![(code.clone(), false)];
    while let Some((list, is_arguments)) = pending.pop() {
        for statement in statements(&open_invisible(list)) {
            let mut cursor = Cursor::new(statement.iter().cloned().collect(), Span::call_site());
            while let Some(token) = statement.get(cursor.at) {
                let before = statement[..cursor.at].last();
                let starts_value = before.is_none() && is_arguments
                    || is_punct(before, ',')
                    || is_punct(before, '=');
                match token {
                    _ if cursor.is_symbol("?") => return true,
                    _ if starts_value && (cursor.is_symbol("|") || cursor.is_word("move")) => {
                        expression::skip(&mut cursor);
                    }
                    TokenTree::Group(group) => {
                        pending.push((group.stream(), group.delimiter() == Delimiter::Parenthesis));
                    }
                    _ => {}
                }
                cursor.at += 1;
            }
        }
    }
    false
}

/// The values of each `return` and `break`.
fn returned(code: TokenStream) -> Vec<TokenStream> {
    let (mut values, mut pending) = (Vec::new(), vec![code]);
    while let Some(list) = pending.pop() {
        let tokens = open_invisible(list);
        for statement in statements(&tokens) {
            values.extend(values_after(statement, |cursor| {
                cursor.take_word("return").or_else(|| cursor.take_word("break")).is_some()
            }));
        }
        pending.extend(tokens.iter().filter_map(|token| match token {
            TokenTree::Group(group) => Some(group.stream()),
            _ => None,
        }));
    }
    values
}

/// How the value of `block` is made, unless that lies in inner blocks, which go to `pending`.
fn ending(block: &[TokenTree], pending: &mut Vec<TokenStream>) -> Option<Ending> {
    let tail = statements(block).next_back()?;
    let arms = values_after(block, |cursor| cursor.take_symbol("=>"));
    match tail {
        _ if !arms.is_empty() => pending.extend(arms),
        [] => {}
        [.., TokenTree::Ident(_), bang, TokenTree::Group(_)] if is_punct(Some(bang), '!') => {
            return Some(Ending::Macro);
        }
        [.., TokenTree::Group(last)] if last.delimiter() == Delimiter::Brace => {
            pending.push(last.stream());
            pending.extend(tail.windows(2).filter_map(|pair| match pair {
                [TokenTree::Group(branch), TokenTree::Ident(word)] if word == "else" => {
                    Some(branch.stream())
                }
                _ => None,
            }));
        }
        [before @ .., TokenTree::Group(only)]
            if before.is_empty() || is_punct(before.last(), '|') =>
        {
            pending.push(only.stream());
        }
        [.., TokenTree::Ident(variable)] => {
            let binds = |statement: &&[TokenTree]| {
                statement.windows(2).any(|pair| {
                    matches!(&pair[0], TokenTree::Ident(name) if name == variable)
                        && is_punct(pair.last(), '=')
                })
            };
            let value = statements(block).rfind(binds).map(call);
            return Some(value.filter(|&call| call == Ending::Gathering).unwrap_or(Ending::Other));
        }
        _ => return Some(call(tail)),
    }
    None
}

fn call(expression: &[TokenTree]) -> Ending {
    let name = match expression {
        [.., TokenTree::Ident(name), TokenTree::Group(_)] => name,
        // `name::<_>()`.
        [.., TokenTree::Ident(name), _, _, open, TokenTree::Ident(gap), _, TokenTree::Group(_)]
            if is_punct(Some(open), '<') && gap == "_" =>
        {
            name
        }
        _ => return Ending::Other,
    };
    match name.to_string().as_str() {
        "collect" | "from_iter" | "product" | "sum" => Ending::Gathering,
        "into" | "from" => Ending::Into,
        _ => Ending::Other,
    }
}

fn statements(block: &[TokenTree]) -> impl DoubleEndedIterator<Item = &[TokenTree]> {
    block.split(|token| is_punct(Some(token), ';'))
}

/// The expression after each mark that `take_mark` takes.
fn values_after(tokens: &[TokenTree], take_mark: impl Fn(&mut Cursor) -> bool) -> Vec<TokenStream> {
    let mut cursor = Cursor::new(tokens.iter().cloned().collect(), Span::call_site());
    let mut values = Vec::new();
    while !cursor.is_empty() {
        if !take_mark(&mut cursor) {
            cursor.at += 1;
            continue;
        }
        let from = cursor.at;
        // An arm that is a block needs no comma.
        if cursor.take_group(Delimiter::Brace).is_none() {
            expression::skip(&mut cursor);
        }
        values.push(cursor.since(from));
    }
    values
}
