//! Rewrites code that uses a `logos::Lexer` into code that uses a `lexgen::Context`. The `CallbackPorter` of `callbacks.rs`
//! runs a [`Port`] on each callback, and on the functions that it calls.

use std::collections::HashSet;
use std::ops::Range;

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

use super::items::{FileIndex, Function, as_block};
use super::text::{Edits, begins, ends, list, range_of, stream, with_lifetime};
use crate::file::{is, token_lists};
use crate::logos::{Item, Variant, without_spaces};
use crate::tokens::Cursor;

const OUTCOME: &str = "lexgen::Outcome";
/// The methods that mean the same on a `logos::Lexer` and on a `Context`.
const SHARED: [&str; 4] = ["bump", "remainder", "slice", "span"];
/// Methods that a reference has too. `lex.state` is a reference, so it has to be dereferenced before these.
const OF_REFERENCES: [&str; 8] = ["clamp", "cmp", "eq", "into", "max", "min", "ne", "try_into"];

/// Why code has to be ported by hand. The text completes the sentence "port this callback, which …".
pub type Obstacle = String;

/// A function to port, and the index of the parameter that is the lexer.
pub type Call<'a> = (&'a Function, Option<usize>);

pub struct Port<'a> {
    file: &'a str,
    items: &'a FileIndex,
    item: &'a Item,
    pub edits: Edits,
    /// The functions that the code so far calls, and that have to be ported too.
    pub calls: Vec<Call<'a>>,
    /// The variant that a `Filter` is to hold, in place of its payload.
    pub emits: Option<&'a Variant>,
}

impl<'a> Port<'a> {
    pub fn new(file: &'a str, items: &'a FileIndex, item: &'a Item) -> Port<'a> {
        Port { file, items, item, edits: Edits::default(), calls: Vec::new(), emits: None }
    }

    /// The text of the type `ty`, with the names from logos replaced.
    pub fn of_type(mut self, ty: TokenStream) -> String {
        // A name that cannot be ported stays, for the compiler to point at.
        _ = self.types(ty.clone(), "");
        self.edits.applied(self.file, &list(ty), 2)
    }

    /// The ported text of `function`, and the functions that have to be ported with it.
    pub fn of_function(
        mut self,
        (function, lexer): Call<'a>,
    ) -> Result<(String, Vec<Call<'a>>), Obstacle> {
        let parameter = lexer.and_then(|index| function.parameters.get(index));
        let (mut name, mut lifetime) = (None, "static".to_owned());
        if let Some(parameter) = parameter {
            let colon = parameter.iter().position(|token| is(token, ":")).unwrap_or(0);
            let (Some(TokenTree::Ident(own)), true) =
                (parameter[..colon].last(), begins(&parameter[colon..], &[":", "&"]))
            else {
                return Err(format!("calls `{}`, which takes no plain reference", function.name));
            };
            (name, lifetime) = (Some(own), self.context(function, &parameter[colon + 2..])?);
        }
        let others = function
            .parameters
            .iter()
            .filter(|other| Some(range_of(other)) != parameter.map(|it| range_of(it)));
        let returned = range_of(&function.returned);
        let outside = function.tokens.iter().filter(|token| {
            !matches!(token, TokenTree::Group(_))
                || returned.contains(&token.span().byte_range().start)
        });
        self.types(outside.chain(others.flatten()).cloned().collect(), &lifetime)?;
        self.code(function.body.stream(), name)?;

        let depth = usize::from(function.owner.is_some());
        let text = self.edits.applied(self.file, &function.tokens, depth);
        Ok((
            match &function.owner {
                Some(header) => format!("{} {{\n    {text}\n}}", &self.file[range_of(header)]),
                None => text,
            },
            self.calls,
        ))
    }

    /// Replaces `ty`, the type after the `&` of the lexer parameter, with a `Context`. Returns the input's lifetime.
    fn context(&mut self, function: &Function, ty: &[TokenTree]) -> Result<String, Obstacle> {
        let ty = if begins(ty, &["'"]) { &ty[2..] } else { ty };
        let ty = if begins(ty, &["mut"]) { &ty[1..] } else { ty };
        let named = ty.windows(2).find(|pair| is(&pair[0], "'") && !is(&pair[1], "_"));
        if let (Some([_, lifetime]), [.., token, _]) = (named, ty) {
            if function.is_generic_over(token) {
                let context = format!("lexgen::Context<'_, '{lifetime}, {token}, impl Sized>");
                self.edits.replace(range_of(ty), context);
                return Ok(lifetime.to_string());
            }
        }
        let parameters = list(self.item.parameters.clone());
        if !parameters.is_empty() && (!begins(&parameters, &["'"]) || parameters.len() > 2) {
            return Err("is a function, and the enum has parameters beyond one lifetime".into());
        }
        let own = parameters.get(1).map(TokenTree::to_string).unwrap_or_default();
        let state = self.item.settings.extras.clone();
        let state = state.map(|ty| Port::new(self.file, self.items, self.item).of_type(ty));
        let lifetime = match named {
            Some(pair) => pair[1].to_string(),
            None if own.is_empty() && !state.iter().any(|it| it.contains("'s")) => "_".to_owned(),
            None => {
                let (at, has_others) = function.generics;
                self.edits.insert(at, if has_others { "'input, " } else { "<'input>" });
                "input".to_owned()
            }
        };
        let state = state.map(|it| format!(", {}", with_lifetime(&it, &["s", &own], &lifetime)));
        let (token, state) = (self.token_type(&lifetime), state.unwrap_or_default());
        self.edits
            .replace(range_of(ty), format!("lexgen::Context<'_, '{lifetime}, {token}{state}>"));
        Ok(lifetime)
    }

    fn token_type(&self, lifetime: &str) -> String {
        let name = &self.item.name;
        if self.item.parameters.is_empty() {
            name.to_string()
        } else {
            format!("{name}<'{lifetime}>")
        }
    }

    /// Ports the names from logos in `types`. `lifetime` is the input's lifetime, or empty outside a function.
    fn types(&mut self, types: TokenStream, lifetime: &str) -> Result<(), Obstacle> {
        for tokens in token_lists(types) {
            for at in 0..tokens.len() {
                match self.items.in_logos(&tokens, at) {
                    Some((name, end)) if name == "Skip" && !lifetime.is_empty() => {
                        let ty = format!("{OUTCOME}<{}>", self.token_type(lifetime));
                        self.edits.replace(path_range(&tokens, at, end), ty);
                    }
                    // Of the associated types of `Logos`, `Lexicon` has only `Source`.
                    Some((name, end))
                        if name == "Logos"
                            && !tokens.iter().any(|it| is(it, "Extras") || is(it, "Error")) =>
                    {
                        self.edits.replace(path_range(&tokens, at, end), "lexgen::Lexicon");
                    }
                    Some((name, end)) => self.name(&name, &tokens, at, end)?,
                    None => {}
                }
            }
        }
        Ok(())
    }

    /// Ports statements, in which `lexer` names the lexer.
    pub fn code(&mut self, code: TokenStream, lexer: Option<&Ident>) -> Result<(), Obstacle> {
        let is_lexer =
            |token: &TokenTree| lexer.is_some_and(|it| it != "_" && is(token, &it.to_string()));
        // Outer lists come first, so a call is seen before its arguments.
        let mut passed = HashSet::new();
        for tokens in token_lists(code) {
            for (at, token) in tokens.iter().enumerate() {
                let (before, after) = (&tokens[..at], &tokens[at + 1..]);
                let is_field =
                    ends(before, &["."]) && !ends(before, &[".", "."]) || ends(before, &[":", ":"]);
                match token {
                    TokenTree::Group(arguments)
                        if arguments.delimiter() == Delimiter::Parenthesis =>
                    {
                        passed.extend(self.call(before, arguments, &is_lexer));
                    }
                    _ if is_lexer(token) && !is_field => {
                        if !passed.contains(&token.span().byte_range().start) {
                            self.member(token, after)?;
                        }
                    }
                    _ if is(token, "macro_rules") => return Err("defines a macro".into()),
                    _ if ends(before, &[":", ":"])
                        && (is(token, "lexer") || is(token, "lexer_with_extras"))
                        && !begins(after, &[":"]) =>
                    {
                        return Err("starts another lexer".into());
                    }
                    _ => {
                        if let Some((name, end)) = self.items.in_logos(&tokens, at) {
                            self.name(&name, &tokens, at, end)?;
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// Records a call of one of the file's own functions, if that has to be ported. Returns the offset of the argument
    /// that passes it the lexer, if one does.
    fn call(
        &mut self,
        callee: &[TokenTree],
        arguments: &Group,
        is_lexer: &dyn Fn(&TokenTree) -> bool,
    ) -> Option<usize> {
        let functions = self.items.functions(callee, &self.item.name);
        let arguments = list(arguments.stream());
        let is_borrow = |token: &TokenTree| ["&", "mut", "*"].iter().any(|it| is(token, it));
        let passed = arguments.split(|token| is(token, ",")).enumerate().find_map(|(index, it)| {
            let (last, before) = it.split_last()?;
            (is_lexer(last) && before.iter().all(is_borrow)).then_some((index, last))
        });
        for &function in &functions {
            let returned = &function.returned;
            let needs_logos =
                (0..returned.len()).any(|at| self.items.in_logos(returned, at).is_some());
            if passed.is_some() || needs_logos {
                self.calls.push((function, passed.map(|(index, _)| index)));
            }
        }
        passed.filter(|_| !functions.is_empty()).map(|(_, lexer)| lexer.span().byte_range().start)
    }

    /// Ports one use of the variable `lexer`, which the tokens `after` follow.
    fn member(&mut self, lexer: &TokenTree, after: &[TokenTree]) -> Result<(), Obstacle> {
        let (member, rest) = match after {
            [dot, member, rest @ ..] if is(dot, ".") => (member, rest),
            _ => return Err(
                "uses the lexer's name other than for a method, or for a function of this module"
                    .into(),
            ),
        };
        if is(member, "extras") {
            let reaches_in = begins(rest, &["."]) && !begins(rest, &[".", "."]);
            let state = match rest {
                [_, method, ..] if reaches_in && OF_REFERENCES.iter().any(|it| is(method, it)) => {
                    format!("(*{lexer}.state)")
                }
                [TokenTree::Group(it), ..] if it.delimiter() == Delimiter::Bracket => {
                    format!("{lexer}.state")
                }
                _ if reaches_in => format!("{lexer}.state"),
                _ if begins(rest, &["?"]) => format!("(*{lexer}.state)"),
                _ => format!("*{lexer}.state"),
            };
            self.edits.replace(range_of(&[lexer.clone(), member.clone()]), state);
        } else if !SHARED.iter().any(|it| is(member, it)) {
            return Err(format!("uses `{member}`, which a `Context` does not have"));
        }
        Ok(())
    }

    /// Ports the item `name` of logos, whose path is `tokens[at..end]`.
    fn name(
        &mut self,
        name: &str,
        tokens: &[TokenTree],
        at: usize,
        end: usize,
    ) -> Result<(), Obstacle> {
        let (path, after) = (path_range(tokens, at, end), &tokens[end..]);
        match name {
            "Span" if begins(after, &[":", ":"]) || after.first().and_then(as_block).is_some() => {
                self.edits.replace(path, "core::ops::Range::<usize>");
            }
            "Span" => self.edits.replace(path, "core::ops::Range<usize>"),
            "Skip" => self.edits.replace(path, format!("{OUTCOME}::Skip")),
            "Filter" if begins(after, &["<"]) => self.edits.replace(path, OUTCOME),
            "FilterResult" if begins(after, &["<"]) => {
                let mut arguments = Cursor::new(stream(&after[1..]), tokens[at].span());
                arguments.skip_types_to(",");
                let is_shadowed = self.items.aliases.contains_key("Result");
                let module = if is_shadowed { "core::result::" } else { "" };
                self.edits.replace(path, format!("{module}Result<{OUTCOME}"));
                self.edits.insert(range_of(&after[..=arguments.at]).end, ">");
            }
            "Filter" | "FilterResult" if begins(after, &[":", ":"]) && after.len() > 2 => {
                let whole = path.start..range_of(&after[..3]).end;
                return self.filter(whole, &after[2..], name == "FilterResult");
            }
            _ => return Err(format!("uses `{name}` of logos")),
        }
        Ok(())
    }

    /// Ports the variant of `Filter` or `FilterResult` that `tokens` begin with.
    fn filter(
        &mut self,
        path: Range<usize>,
        tokens: &[TokenTree],
        fails: bool,
    ) -> Result<(), Obstacle> {
        let (open, close) = if fails { ("Ok(", ")") } else { ("", "") };
        match tokens {
            [name, ..] if is(name, "Skip") => {
                self.edits.replace(path, format!("{open}{OUTCOME}::Skip{close}"));
            }
            [name, ..] if is(name, "Error") => self.edits.replace(path, "Err"),
            [name, TokenTree::Group(value), ..] if is(name, "Emit") => {
                let (head, end) =
                    (format!("{open}{OUTCOME}::Token"), value.span().byte_range().end);
                let variant = self.emits.map(|it| (format!("{}::{}", self.item.name, it.name), it));
                match variant {
                    Some((token, variant)) if variant.payload.is_some() => {
                        self.edits.replace(path, format!("{head}({token}"));
                        self.edits.insert(end, format!("){close}"));
                    }
                    Some((token, _)) if without_spaces(value.stream()) == "()" => {
                        self.edits.replace(path.start..end, format!("{head}({token}){close}"));
                    }
                    _ => {
                        self.edits.replace(path, head);
                        self.edits.insert(end, close);
                    }
                }
            }
            [name, ..] if is(name, "Emit") && !fails && self.emits.is_none() => {
                self.edits.replace(path, format!("{OUTCOME}::Token"));
            }
            _ => return Err("uses a `Filter` in a way that `Outcome` has no twin for".into()),
        }
        Ok(())
    }
}

/// The byte range of the path `tokens[at..end]`, with any `::` before it.
fn path_range(tokens: &[TokenTree], at: usize, end: usize) -> Range<usize> {
    range_of(&tokens[if ends(&tokens[..at], &[":", ":"]) { at - 2 } else { at }..end])
}
