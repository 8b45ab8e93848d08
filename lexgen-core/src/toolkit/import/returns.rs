//! Guesses from its tokens what a callback returns, so that `callbacks.rs` can convert the result for `lexer!`.
//!
//! logos tells an `Option` or a `bool` from a payload by its type, and there is no type checker here. A function
//! declares its return type. For a closure, each expression that it may end in is examined, and the first that shows a
//! type decides. If none does, the callback is assumed to need no conversion. If that is wrong, the compiler says so;
//! no token changes in silence.

use proc_macro2::{Delimiter, TokenTree};

use super::items::{FileIndex, Function, as_block, without_turbofish};
use super::statements::Statements;
use super::text::{begins, ends, list, stream};
use crate::file::{is, token_lists};
use crate::logos::{Item, without_spaces};
use crate::tokens::flatten;

const OPTIONAL: &str = "Some filter find find_map first from_digit from_u32 get last next next_back \
    nth ok pop position rsplit_once split_once strip_prefix strip_suffix then then_some to_digit";
const FALLIBLE: &str =
    "Err Ok from_str from_str_radix from_utf8 map_err ok_or ok_or_else parse try_from try_into";
const TRUTHFUL: &str =
    "all any contains contains_key ends_with eq eq_ignore_ascii_case starts_with";
/// Methods that return the same kind of value as they are called on: `Option` for `Option`, `Result` for `Result`.
const KEEPING: &str = "and_then cloned copied flatten inspect map or or_else";
/// How many type aliases are followed, since they may go round in a circle.
const MAX_ALIASES: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub enum Returns {
    Unconverted,
    Bool,
    Option,
    Result,
    /// A function's `Filter`, or its `FilterResult` if it `fails`.
    Filter {
        emits: Emits,
        fails: bool,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub enum Emits {
    Unit,
    Value,
}

pub struct ReturnGuesser<'a> {
    pub items: &'a FileIndex,
    pub item: &'a Item,
    pub payload: Option<Vec<TokenTree>>,
}

impl ReturnGuesser<'_> {
    pub fn of_type(&self, ty: &[TokenTree]) -> Returns {
        let ty = self.resolved(ty);
        let head = head_of(ty);
        let emits = ty.iter().skip_while(|token| !is(token, "<")).nth(1);
        let is_unit = emits.is_some_and(|it| without_spaces(it.clone().into()) == "()");
        let emits = if is_unit { Emits::Unit } else { Emits::Value };
        let count = |ty: &[TokenTree]| {
            flatten(stream(ty), |_| true).iter().filter(|token| is(token, &head)).count()
        };
        match head.as_str() {
            _ if self.payload.iter().any(|payload| {
                head_of(self.resolved(payload)) == head
                    && count(self.resolved(payload)) == count(ty)
            }) =>
            {
                Returns::Unconverted
            }
            "bool" if self.payload.is_none() => Returns::Bool,
            "Option" => Returns::Option,
            "Result" => Returns::Result,
            "Filter" => Returns::Filter { emits, fails: false },
            "FilterResult" => Returns::Filter { emits, fails: true },
            _ => Returns::Unconverted,
        }
    }

    pub fn of_body(&self, body: &[TokenTree]) -> Returns {
        let statements = token_lists(stream(body));
        let statements = || statements.iter().flat_map(|it| it.split(|token| is(token, ";")));
        let of_value = |expression: &Vec<TokenTree>| {
            // A variable stands for what the last `let` gives it.
            let bound = statements().rev().find_map(|statement| {
                let [TokenTree::Ident(name)] = &expression[..] else { return None };
                let at = statement.iter().position(|token| is(token, "="))?;
                let name = name.to_string();
                (ends(&statement[..at], &["let", &name])
                    || ends(&statement[..at], &["let", "mut", &name]))
                .then(|| &statement[at + 1..])
            });
            self.of_expression(bound.unwrap_or(expression))
        };
        let expressions = Statements::of(&stream(body)).last_expressions();
        let mut all = expressions.iter().map(of_value);
        all.find(|returns| *returns != Returns::Unconverted).unwrap_or(Returns::Unconverted)
    }

    /// The function that `callee` names, if the file defines it. It may be a method of the extras.
    fn own_function(&self, callee: &[TokenTree]) -> Option<&Function> {
        let extras = self.item.settings.extras.clone().map(|ty| head_of(&list(ty)));
        match (callee.split_last()?, extras) {
            ((name, before), Some(ty)) if ends(before, &["extras", "."]) => {
                self.items.method(&ty, name)
            }
            _ => self.items.functions(callee, &self.item.name).first().copied(),
        }
    }

    fn of_expression(&self, mut tokens: &[TokenTree]) -> Returns {
        if self.payload.is_none() && is_condition(tokens) {
            return Returns::Bool;
        }
        let is_in = |names: &str, name: &str| names.split(' ').any(|known| known == name);
        let guess = loop {
            let callee = match tokens {
                [callee @ .., TokenTree::Group(it)] if it.delimiter() == Delimiter::Parenthesis => {
                    without_turbofish(callee)
                }
                _ => without_turbofish(tokens),
            };
            let is_call = matches!(tokens.last(), Some(TokenTree::Group(_)));
            let Some((name, before)) = callee.split_last() else { return Returns::Unconverted };
            let name = name.to_string();
            if let Some(own) = self.own_function(callee).filter(|_| is_call) {
                return self.of_type(&own.returned);
            } else if ends(before, &["FilterResult", ":", ":"]) {
                // `port.rs` rewrites each variant of `FilterResult` into a `Result`.
                return Returns::Result;
            } else if name.starts_with(char::is_uppercase)
                && ends(before, &[":", ":"])
                && !["Option", "Result"].iter().any(|ty| ends(before, &[ty, ":", ":"]))
            {
                // A variant of one of the user's own enums.
                return Returns::Unconverted;
            } else if name == "None"
                || is_in("max min", &name)
                    && matches!(tokens.last(), Some(TokenTree::Group(it)) if it.stream().is_empty())
                || is_call && (is_in(OPTIONAL, &name) || name.starts_with("checked_"))
            {
                break "Option";
            } else if is_call && is_in(FALLIBLE, &name) {
                break "Result";
            } else if is_call && (is_in(TRUTHFUL, &name) || name.starts_with("is_")) {
                return if self.payload.is_none() { Returns::Bool } else { Returns::Unconverted };
            } else if is_call && is_in(KEEPING, &name) && ends(before, &["."]) {
                tokens = &before[..before.len() - 1];
            } else {
                return Returns::Unconverted;
            }
        };
        match guess {
            _ if self.payload.iter().any(|it| head_of(self.resolved(it)) == guess) => {
                Returns::Unconverted
            }
            "Option" => Returns::Option,
            _ => Returns::Result,
        }
    }

    fn resolved<'t>(&'t self, ty: &'t [TokenTree]) -> &'t [TokenTree] {
        let meaning = |ty: &&'t [TokenTree]| {
            let is_bare = !begins(ty.get(1..)?, &[":"]);
            self.items.aliases.get(&ty[0].to_string()).filter(|_| is_bare).map(Vec::as_slice)
        };
        std::iter::successors(Some(ty), meaning).take(MAX_ALIASES).last().unwrap_or(ty)
    }
}

/// The last name of the path that `ty` starts with, such as `Option` in `std::option::Option<T>`.
fn head_of(ty: &[TokenTree]) -> String {
    let is_in_path = |token: &&TokenTree| matches!(token, TokenTree::Ident(_)) || is(token, ":");
    ty.iter().take_while(is_in_path).last().map(TokenTree::to_string).unwrap_or_default()
}

/// Whether the operators of `expression`, or its last words, make it a `bool`.
fn is_condition(expression: &[TokenTree]) -> bool {
    // Statements that end in braces need no `;`, so some may stand before the expression itself.
    let last = expression.rsplit(|token| as_block(token).is_some()).next();
    let tokens = last.unwrap_or_default();
    let has = |signs: &[&str]| (1..tokens.len()).any(|at| begins(&tokens[at..], signs));
    let compares = ["<", ">"].iter().any(|sign| has(&[sign])) && !has(&[":", ":", "<"]);
    let is_assignment = (1..tokens.len()).any(|at| {
        is(&tokens[at], "=")
            && !["=", "!", "<", ">"].iter().any(|sign| is(&tokens[at - 1], sign))
            && !begins(&tokens[at + 1..], &["="])
    });
    !is_assignment
        && (["!", "true", "false", "matches"].iter().any(|first| begins(tokens, &[first]))
            || compares && !begins(tokens, &["<"])
            || [["=", "="], ["!", "="], ["&", "&"], ["|", "|"]].iter().any(|signs| has(signs)))
}
