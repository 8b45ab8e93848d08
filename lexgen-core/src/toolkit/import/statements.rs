//! Splits a callback into statements. `returns.rs` asks which expressions it may end in, and `callbacks.rs` whether it
//! uses `?`.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use crate::file::is;
use crate::tokens::{Cursor, expression, is_punct, open_invisible};

const DIVERGING: [&str; 4] = ["panic", "todo", "unimplemented", "unreachable"];

/// A callback's statements at any depth, without the closures and functions inside it.
pub struct Statements<'a> {
    code: &'a TokenStream,
    statements: Vec<Vec<TokenTree>>,
}

impl<'a> Statements<'a> {
    pub fn of(code: &'a TokenStream) -> Statements<'a> {
        let (mut all, mut pending) = (Vec::new(), vec![(code.clone(), false)]);
        while let Some((list, is_arguments)) = pending.pop() {
            for statement in statements(&open_invisible(list)) {
                let own = without_inner_code(statement, is_arguments);
                pending.extend(own.iter().filter_map(|token| match token {
                    TokenTree::Group(it) => {
                        Some((it.stream(), it.delimiter() == Delimiter::Parenthesis))
                    }
                    _ => None,
                }));
                all.push(own);
            }
        }
        Statements { code, statements: all }
    }

    pub fn has_question_mark(&self) -> bool {
        self.statements.iter().flatten().any(|token| is_punct(Some(token), '?'))
    }

    /// The operand of each `return` and `break`, and the callback's whole body.
    fn values(&self) -> Vec<TokenStream> {
        let leaves =
            |it: &mut Cursor| it.take_word("return").or_else(|| it.take_word("break")).is_some();
        let early = self.statements.iter().flat_map(|it| values_after(it, leaves));
        early.chain([self.code.clone()]).collect()
    }

    /// The expressions whose value the callback may return.
    pub fn last_expressions(&self) -> Vec<Vec<TokenTree>> {
        let last = |block: &Vec<TokenTree>| statements(block).next_back().map(<[_]>::to_vec);
        last_blocks(self.values()).iter().filter_map(last).collect()
    }
}

fn without_inner_code(statement: &[TokenTree], is_arguments: bool) -> Vec<TokenTree> {
    let mut cursor = Cursor::new(statement.iter().cloned().collect(), Span::call_site());
    let mut own = Vec::new();
    while let Some(token) = statement.get(cursor.at) {
        let before = statement[..cursor.at].last();
        let starts_value =
            before.is_none() && is_arguments || is_punct(before, ',') || is_punct(before, '=');
        if starts_value && (cursor.is_symbol("|") || cursor.is_word("move")) {
            expression::skip(&mut cursor);
        } else if cursor.is_word("fn") && cursor.ident_at(1).is_some() {
            while !cursor.is_empty() && cursor.take_group(Delimiter::Brace).is_none() {
                cursor.at += 1;
            }
        } else {
            own.push(token.clone());
            cursor.at += 1;
        }
    }
    own
}

/// The innermost blocks that `values` come from. Each ends in an expression without branches.
fn last_blocks(mut values: Vec<TokenStream>) -> Vec<Vec<TokenTree>> {
    let mut blocks = Vec::new();
    while let Some(block) = values.pop() {
        let block = open_invisible(block);
        let tail = statements(&block).next_back().unwrap_or_default();
        let arms = values_after(&block, |cursor| cursor.take_symbol("=>"));
        match (tail, macro_call(tail)) {
            _ if !arms.is_empty() => values.extend(arms),
            ([], _) => {}
            (_, Some((name, inside))) if name == "dbg" => values.push(inside.stream()),
            (_, Some((name, _))) if DIVERGING.iter().any(|it| name == it) => {}
            (_, Some(_)) => blocks.push(block),
            ([.., TokenTree::Group(last)], _) if last.delimiter() == Delimiter::Brace => {
                values.push(last.stream());
                values.extend(tail.windows(2).filter_map(|pair| match pair {
                    [TokenTree::Group(branch), word] if is(word, "else") => Some(branch.stream()),
                    _ => None,
                }));
            }
            // `Statements::values` has already collected what `return` and `break` give.
            ([first, ..], _) if ["return", "break", "continue"].iter().any(|it| is(first, it)) => {}
            ([before @ .., TokenTree::Group(only)], _) if starts_value(before) => {
                values.push(only.stream())
            }
            _ => blocks.push(block),
        }
    }
    blocks
}

/// The name and the arguments of the macro that `expression` ends in.
fn macro_call(expression: &[TokenTree]) -> Option<(&Ident, &Group)> {
    match expression {
        [.., TokenTree::Ident(name), bang, TokenTree::Group(inside)]
            if is_punct(Some(bang), '!') =>
        {
            Some((name, inside))
        }
        _ => None,
    }
}

/// Whether a whole value follows these tokens of a statement.
fn starts_value(before: &[TokenTree]) -> bool {
    before.last().is_none_or(|last| is_block(last) || is_punct(Some(last), '|'))
}

fn statements(block: &[TokenTree]) -> impl DoubleEndedIterator<Item = &[TokenTree]> {
    block.split(|token| is_punct(Some(token), ';'))
}

/// The expression after each marker in `tokens`, such as `return` or `=>`. `take_mark` passes over one marker.
fn values_after(tokens: &[TokenTree], take_mark: impl Fn(&mut Cursor) -> bool) -> Vec<TokenStream> {
    let mut cursor = Cursor::new(tokens.iter().cloned().collect(), Span::call_site());
    let mut values = Vec::new();
    while !cursor.is_empty() {
        if !take_mark(&mut cursor) {
            cursor.at += 1;
            continue;
        }
        // Pass over the label of a `break`.
        cursor.at += if cursor.is_symbol("'") && !cursor.symbol_at(2, ":") { 2 } else { 0 };
        let from = cursor.at.min(tokens.len());
        // An arm that is a block needs no comma.
        if cursor.take_group(Delimiter::Brace).is_none() {
            expression::skip(&mut cursor);
        }
        values.push(tokens[from..cursor.at.min(tokens.len())].iter().cloned().collect());
    }
    values
}

fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}
