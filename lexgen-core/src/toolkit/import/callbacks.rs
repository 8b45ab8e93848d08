//! Decides what becomes of each logos callback: nothing, a capture, an action, or a `TODO` for the user. `lines_of` in
//! `mod.rs` tries [`plain`] first, and then a [`CallbackPorter`].

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenTree};

use super::items::{FileIndex, Function, as_block};
use super::port::{Call, Obstacle, Port};
use super::returns::{Emits, ReturnGuesser, Returns};
use super::statements::Statements;
use super::text::{begins, is_in_name, list, mentions, range_of, stream};
use super::trim::{Cut, Trim};
use crate::file::is;
use crate::logos::{Callback, Item, Rule, Variant, without_spaces};
use crate::tokens::flatten;

/// What a callback may append to `lex.slice()` and still do only what `lexer!` does by itself to make a payload.
const CONVERSIONS: [&str; 6] =
    ["", ".to_owned()", ".to_string()", ".parse()", ".parse().ok()", ".parse().unwrap()"];

#[derive(Clone)]
pub enum Action {
    None,
    Code(String),
    /// The user has to port the callback. Holds the reason, if porting was tried.
    ByHand(Option<Obstacle>),
}

/// The action for a callback that needs no porting: it gives a constant, or the payload that `lexer!` makes by itself.
/// If callbacks can be ported (`can_carry`), one whose error would change is left to be ported instead.
pub fn plain(item: &Item, rule: &Rule, callback: &Callback, can_carry: bool) -> Option<Action> {
    let ((lexer, body), variant) = callback.as_closure().zip(item.variant_of(rule))?;
    variant.payload.as_ref()?;
    let text = without_spaces(stream(&body));
    if can_carry && fails_by_default(item, &text) {
        return None;
    } else if is_conversion(&text, &format!("{lexer}.slice()"), variant) {
        return Some(Action::None);
    }
    let is_constant =
        matches!(body[..], [TokenTree::Literal(_)]) || text == "true" || text == "false";
    is_constant.then(|| Action::Code(format!("|_| {}", body[0])))
}

/// Whether the callback `text` fails with the default value of the enum's error type. If `lexer!` made the payload by
/// itself, it would convert the parse error instead.
fn fails_by_default(item: &Item, text: &str) -> bool {
    item.settings.error.is_some() && text.ends_with(".ok()")
}

fn is_conversion(text: &str, of: &str, variant: &Variant) -> bool {
    variant.payload.as_ref().is_some_and(|payload| {
        let ty = without_spaces(payload.ty.clone());
        let text = text.replace(&format!("::<{ty}>"), "");
        text.strip_prefix(of).is_some_and(|it| CONVERSIONS.contains(&it)) && !ty.contains("Option<")
    })
}

pub struct CallbackPorter<'a> {
    file: &'a str,
    items: &'a FileIndex,
    item: &'a Item,
    /// The functions that the import replaces, by offset in the file. Each has its ported text, unless it is no longer
    /// needed at all.
    pub functions: BTreeMap<usize, (&'a Function, Option<String>)>,
}

impl<'a> CallbackPorter<'a> {
    pub fn new(file: &'a str, items: &'a FileIndex, item: &'a Item) -> CallbackPorter<'a> {
        CallbackPorter { file, items, item, functions: BTreeMap::new() }
    }

    pub fn port(&self) -> Port<'a> {
        Port::new(self.file, self.items, self.item)
    }

    /// The pattern and the action for `rule`, if its callback cuts fixed ends off the slice and `capture` can give a
    /// pattern that captures the rest.
    pub fn trimmed(
        &mut self,
        rule: &Rule,
        callback: &Callback,
        capture: impl FnOnce(Cut) -> Option<String>,
    ) -> Option<(String, Action)> {
        let functions = self.items.functions(&list(callback.code.clone()), &self.item.name);
        let (lexer, body) = match (callback.as_closure(), &functions[..]) {
            (Some(closure), _) => closure,
            (None, [function]) => match function.parameters.first()?.first()? {
                TokenTree::Ident(lexer) => (lexer.clone(), vec![function.body.clone().into()]),
                _ => return None,
            },
            _ => return None,
        };
        let Trim { cut, body, place } = Trim::of(&lexer, &body)?;
        let whole = range_of(&body);
        let after: String = self.file[place.end..whole.end].split_whitespace().collect();
        let variant = self.item.variant_of(rule)?;
        let is_payload = is_conversion(&after, "", variant) && !fails_by_default(self.item, &after);
        if place.start == whole.start && is_payload {
            let pattern = capture(cut)?;
            for function in functions {
                self.functions.entry(range_of(&function.tokens).start).or_insert((function, None));
            }
            return Some((pattern, Action::None));
        }
        // Only a closure is rewritten: a function's body may rely on its return type, and on names that only it sees.
        let is_taken = mentions(&body, "text") > 0;
        if !callback.is_closure() || is_taken {
            return None;
        }
        let mut port = self.port();
        port.edits.replace(place, "text");
        let action = self.closure(rule, port, "_, text", None, &body).ok()?;
        Some((capture(cut)?, Action::Code(action)))
    }

    pub fn carried(&mut self, rule: &Rule, callback: &Callback) -> Action {
        let code = match callback.as_closure() {
            Some((lexer, body)) => {
                self.closure(rule, self.port(), &lexer.to_string(), Some(&lexer), &body)
            }
            None if callback.is_closure() => Err("names types".to_owned()),
            None => self.function(rule, &list(callback.code.clone())),
        };
        code.map_or_else(|obstacle| Action::ByHand(Some(obstacle)), Action::Code)
    }

    fn closure(
        &mut self,
        rule: &Rule,
        mut port: Port<'a>,
        parameters: &str,
        lexer: Option<&Ident>,
        body: &[TokenTree],
    ) -> Result<String, Obstacle> {
        let returns = self.reader(rule).of_body(body);
        port.emits =
            self.item.variant_of(rule).filter(|_| !matches!(returns, Returns::Filter { .. }));
        port.code(stream(body), lexer)?;
        self.port_all(port.calls)?;
        let mut text = port.edits.applied(self.file, body, 2);
        let has_question_mark = Statements::of(&stream(body)).has_question_mark();
        let returns = self.needed(returns);
        if returns != Returns::Unconverted {
            let leaves = flatten(stream(body), |_| true).iter().any(|word| is(word, "return"));
            if leaves || has_question_mark {
                text = format!("(|| {text})()");
            } else if !is_operand(body) {
                text = format!("({text})");
            }
        }
        Ok(format!("|{parameters}| {}", self.adapted(rule, &text, returns, has_question_mark)))
    }

    fn function(&mut self, rule: &Rule, path: &[TokenTree]) -> Result<String, Obstacle> {
        let functions = self.items.functions(path, &self.item.name);
        let first = functions.first().ok_or("is not in this module")?;
        self.port_all(functions.iter().map(|&function| (function, Some(0))).collect())?;
        let returns = self.needed(self.reader(rule).of_type(&first.returned));
        let path = &self.file[range_of(path)];
        let ty = first.parameters.iter().flatten().skip_while(|token| !is(token, "&"));
        Ok(if returns == Returns::Unconverted && ty.take(4).any(|token| is(token, "mut")) {
            path.to_owned()
        } else {
            format!("|lex| {}", self.adapted(rule, &format!("{path}(lex)"), returns, false))
        })
    }

    /// Ports the `pending` functions and all that they call. If one cannot be ported, none is.
    fn port_all(&mut self, mut pending: Vec<Call<'a>>) -> Result<(), Obstacle> {
        let mut ported = BTreeMap::new();
        while let Some(call @ (function, _)) = pending.pop() {
            let offset = range_of(&function.tokens).start;
            let is_done = matches!(self.functions.get(&offset), Some((_, Some(_))));
            if !is_done && !ported.contains_key(&offset) {
                let (text, calls) = self.port().of_function(call)?;
                ported.insert(offset, (function, Some(text)));
                pending.extend(calls);
            }
        }
        self.functions.append(&mut ported);
        Ok(())
    }

    fn reader(&self, rule: &Rule) -> ReturnGuesser<'a> {
        let payload = self.item.variant_of(rule).and_then(|variant| variant.payload.as_ref());
        let payload = payload.map(|field| list(field.ty.clone()));
        ReturnGuesser { items: self.items, item: self.item, payload }
    }

    /// The conversion that is still needed for `returns`. With an error type, `lexer!` takes a `Result` as logos does,
    /// so that needs none.
    fn needed(&self, returns: Returns) -> Returns {
        let is_same = returns == Returns::Result && self.item.settings.error.is_some();
        if is_same { Returns::Unconverted } else { returns }
    }

    /// Wraps the expression `value`, a callback's result of the kind `returns`, so that it means the same to `lexer!`.
    /// If the callback uses `?`, the wrapper names the error type, since nothing else says what `?` converts to.
    fn adapted(
        &self,
        rule: &Rule,
        value: &str,
        returns: Returns,
        has_question_mark: bool,
    ) -> String {
        let variant = self.item.variant_of(rule);
        let name = variant.map_or("input".to_owned(), |variant| variant.name.to_string());
        let message = format!("\"invalid {name}\"");
        let error = self.item.settings.error.clone().map(|ty| self.port().of_type(ty));
        let or_error = match &error {
            Some(ty) if ty.chars().all(|it| is_in_name(it) || it == ':') => {
                format!(".ok_or_else({ty}::default)")
            }
            Some(ty) => format!(".ok_or_else(<{ty}>::default)"),
            None => format!(".ok_or({message})"),
        };
        let cause = if has_question_mark { "()" } else { "_" };
        let with_message =
            error.map_or(format!(".map_err(|{cause}| {message})"), |_| String::new());
        let (emits, fails) = match returns {
            Returns::Unconverted => return value.to_owned(),
            Returns::Bool => return format!("{value}.then_some(()){or_error}"),
            Returns::Option => return format!("{value}{or_error}"),
            Returns::Result => return format!("{value}{with_message}"),
            Returns::Filter { emits, fails } => (emits, fails),
        };
        let token = format!("{}::{name}", self.item.name);
        let (pattern, token) = match variant {
            Some(variant) if variant.payload.is_some() => ("payload", format!("{token}(payload)")),
            Some(_) if emits == Emits::Unit => ("()", token),
            _ => return format!("{value}{}", if fails { &with_message } else { "" }),
        };
        let lifted = |outcome: &str| {
            format!(
                "match {outcome} {{\n            lexgen::Outcome::Token({pattern}) => \
                 lexgen::Outcome::Token({token}),\n            _ => lexgen::Outcome::Skip,\n        }}"
            )
        };
        if fails {
            format!("{value}{with_message}.map(|outcome| {})", lifted("outcome"))
        } else {
            lifted(value)
        }
    }
}

/// Whether a method can follow `expression` without parentheses around it.
fn is_operand(expression: &[TokenTree]) -> bool {
    let is_operator = |token: &TokenTree| {
        matches!(token, TokenTree::Punct(_)) && ![".", ":"].iter().any(|sign| is(token, sign))
    };
    let is_block = matches!(expression, [only] if as_block(only).is_some());
    let is_compound = ["if", "match", "loop", "unsafe"].iter().any(|it| begins(expression, &[it]));
    is_block
        || !is_compound && !expression.iter().any(|token| is_operator(token) || is(token, "as"))
}
