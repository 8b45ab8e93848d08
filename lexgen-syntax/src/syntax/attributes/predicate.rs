//! Parses and evaluates the predicate inside `cfg(…)`, for `Conditions` and for `cfg_probe` in `lexgen-core`.

use proc_macro2::{Delimiter, Span, TokenStream};

use crate::diagnostic::{FaultKind, Problem, Result, fail};
use crate::syntax::values;
use crate::tokens::{Cursor, open_invisible};

/// How deep a predicate may nest, since reading one recurses. No real predicate is this deep.
const MAX_DEPTH: usize = 64;

pub enum Predicate {
    Setting(Setting),
    Not(Box<Predicate>),
    All(Vec<Predicate>),
    Any(Vec<Predicate>),
}

/// One `cfg` setting: `name` or `name = "value"`. Any other form is kept whole in `name`, for the compiler to judge.
#[derive(Clone)]
pub struct Setting {
    pub name: String,
    pub value: Option<String>,
    pub tokens: TokenStream,
    pub span: Span,
}

impl PartialEq for Setting {
    fn eq(&self, other: &Setting) -> bool {
        self.name == other.name && self.value == other.value
    }
}

impl Predicate {
    /// The predicates in `tokens`, with commas between them.
    pub fn list(tokens: TokenStream, end: Span) -> Result<Vec<Predicate>> {
        Predicate::list_at(tokens, end, 0)
    }

    /// The one predicate in `tokens`.
    pub fn one(tokens: TokenStream, span: Span) -> Result<Predicate> {
        only(Predicate::list(tokens, span)?, span)
    }

    fn list_at(tokens: TokenStream, end: Span, depth: usize) -> Result<Vec<Predicate>> {
        if depth > MAX_DEPTH {
            let message = format!("this predicate nests more than {MAX_DEPTH} deep; flatten it");
            return fail(end, Problem::new(FaultKind::Ceiling, message));
        }
        let mut cursor = Cursor::new(open_invisible(tokens).into_iter().collect(), end);
        let mut list = Vec::new();
        while !cursor.is_empty() {
            list.push(Predicate::parse(&mut cursor, depth)?);
            if !cursor.take_symbol(",") {
                cursor.finish("`,` between predicates")?;
            }
        }
        Ok(list)
    }

    fn parse(cursor: &mut Cursor, depth: usize) -> Result<Predicate> {
        let from = cursor.at;
        let word = cursor.ident("a predicate, such as `unix` or `feature = \"name\"`")?;
        let (mut name, mut value) = (word.to_string(), None);
        if let Some(group) = cursor.take_group(Delimiter::Parenthesis) {
            let inside = || Predicate::list_at(group.stream(), group.span(), depth + 1);
            match name.as_str() {
                "all" => return Ok(Predicate::All(inside()?)),
                "any" => return Ok(Predicate::Any(inside()?)),
                "not" => return Ok(Predicate::Not(Box::new(only(inside()?, group.span())?))),
                _ => name = cursor.since(from).to_string(),
            }
        } else if cursor.take_symbol("=") {
            let start = cursor.at;
            cursor.skip_to(",");
            let mut literal = Cursor::new(cursor.since(start), cursor.span());
            value = Some(values::string(&mut literal, "a string")?.1);
        } else if name == "true" {
            return Ok(Predicate::All(Vec::new()));
        } else if name == "false" {
            return Ok(Predicate::Any(Vec::new()));
        }
        let tokens = cursor.since(from);
        Ok(Predicate::Setting(Setting { name, value, tokens, span: word.span() }))
    }

    /// Whether the predicate holds. If `known` does not decide that, fails with the unknown settings that it depends
    /// on.
    pub fn holds(
        &self,
        known: &dyn Fn(&Setting) -> Option<bool>,
    ) -> std::result::Result<bool, Vec<&Setting>> {
        let (parts, decisive) = match self {
            Predicate::Setting(setting) => return known(setting).ok_or_else(|| vec![setting]),
            Predicate::Not(inner) => return inner.holds(known).map(|holds| !holds),
            Predicate::All(parts) => (parts, false),
            Predicate::Any(parts) => (parts, true),
        };
        let mut open = Vec::new();
        for part in parts {
            match part.holds(known) {
                Ok(holds) if holds == decisive => return Ok(decisive),
                Ok(_) => {}
                Err(settings) => open.extend(settings),
            }
        }
        if open.is_empty() { Ok(!decisive) } else { Err(open) }
    }
}

fn only(list: Vec<Predicate>, span: Span) -> Result<Predicate> {
    match <[Predicate; 1]>::try_from(list) {
        Ok([predicate]) => Ok(predicate),
        Err(_) => fail(span, "expected one predicate; join several with `all(…)` or `any(…)`"),
    }
}
