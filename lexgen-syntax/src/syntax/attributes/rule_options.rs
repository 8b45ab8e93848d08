//! Parses `#[lexer(…)]` on a rule or a `let`, for `grammar/rule.rs` and `grammar/definition.rs`.

use proc_macro2::{Group, Span, TokenTree};

use super::names;
use crate::diagnostic::{Diagnostics, Result, fail, suggestion};
use crate::syntax::tree::{Allowed, Body, Head, Lint, Rule};
use crate::syntax::{foreign_syntax, values};
use crate::tokens::{Cursor, open_invisible};

/// The options of one rule or `let`. The spans are for reporting an option that does not fit it.
#[derive(Default)]
pub struct RuleOptions {
    reads_on: Option<Span>,
    name: Option<(String, Span)>,
    trivia: Option<Span>,
    allowed: Allowed,
}

impl RuleOptions {
    /// Removes each `#[lexer(…)]` from `attributes`, and reads its options.
    pub fn take(
        attributes: &mut Vec<(TokenTree, Group)>,
        diagnostics: &mut Diagnostics,
    ) -> RuleOptions {
        let mut options = RuleOptions::default();
        attributes.retain(|(_, brackets)| {
            let tokens = open_invisible(brackets.stream()).into_iter().collect();
            let mut attribute = Cursor::new(tokens, brackets.span_close());
            let is_ours = attribute.take_word("lexer").is_some();
            if is_ours {
                diagnostics.report(options.read(&mut attribute, brackets));
            }
            !is_ours
        });
        options
    }

    fn read(&mut self, attribute: &mut Cursor, brackets: &Group) -> Result<()> {
        let mut list =
            attribute.parentheses("options in parentheses, as in `#[lexer(name = \"string\")]`")?;
        while !list.is_empty() {
            let option = list.ident("an option")?;
            match option.to_string().as_str() {
                "reads_on" => self.reads_on = Some(brackets.span()),
                "allow" => self.allowed = allowed_lints(self.allowed, &mut list)?,
                "trivia" => self.trivia = Some(option.span()),
                "name" if self.name.is_some() => {
                    return fail(option.span(), "`name` is given twice; remove one");
                }
                "name" => self.name = Some((name_value(&mut list)?, option.span())),
                "priority" => return fail(brackets.span(), foreign_syntax::PRIORITY),
                name if names::OF_ENUM.contains(&name) => {
                    return fail(
                        option.span(),
                        format!("`{name}` is an option of the whole lexer; move it to the enum"),
                    );
                }
                name => {
                    let fix = suggestion(
                        name,
                        names::OF_RULE.into_iter(),
                        "those of a rule are `name`, `trivia`, `reads_on` and `allow`",
                    );
                    return fail(option.span(), format!("unknown option `{name}`; {fix}"));
                }
            }
            if !list.take_symbol(",") {
                list.finish("`,` between options")?;
            }
        }
        Ok(())
    }

    /// The lints that a `let` allows. Fails at any other option, since a `let` takes only `allow`.
    pub fn of_let(self) -> Result<Allowed> {
        match self.name.map(|name| name.1).or(self.trivia).or(self.reads_on) {
            Some(option) => fail(option, "a `let` takes only `allow`; move this option to a rule"),
            None => Ok(self.allowed),
        }
    }

    pub fn apply(self, rule: &mut Rule) -> Result<()> {
        rule.allowed = self.allowed;
        match (self.name, &mut rule.head) {
            (Some(name), Head::Variant { shown_as, .. }) => *shown_as = Some(name),
            (Some((_, option)), _) => {
                return fail(option, "`name` names a variant, and this rule has none; remove it");
            }
            (None, _) => {}
        }
        match (self.trivia, &mut rule.head) {
            (Some(_), Head::Variant { is_trivia, .. }) => *is_trivia = true,
            (Some(option), Head::Skip(word)) if word == "skip" => {
                let fault = "trivia is a token that the cursor passes over; write a variant in \
                             place of `skip`, as in `Space = ' '`";
                return fail(option, fault);
            }
            (Some(option), _) => {
                let fault = "`trivia` marks a variant, and this rule gives none; move it to a rule \
                             of the variant";
                return fail(option, fault);
            }
            (None, _) => {}
        }
        self.reads_on.map_or(Ok(()), |option| reads_on(rule, option))
    }
}

fn allowed_lints(mut allowed: Allowed, list: &mut Cursor) -> Result<Allowed> {
    let mut names = list.parentheses("names of warnings, as in `allow(shadowed)`")?;
    loop {
        let name = names.ident("the name of a warning")?;
        let Some(with_name) = allowed.with(&name.to_string()) else {
            let all = format!("there are `{}`", Lint::NAMES.join("`, `"));
            let fix = suggestion(&name.to_string(), Lint::NAMES.into_iter(), &all);
            return fail(name.span(), format!("unknown warning `{name}`; {fix}"));
        };
        allowed = with_name;
        if !names.take_symbol(",") || names.is_empty() {
            return names.finish("`,` between warnings").map(|()| allowed);
        }
    }
}

fn name_value(list: &mut Cursor) -> Result<String> {
    list.symbol("=", "`=` and the name as a string")?;
    let (from, span) = (list.at, list.span());
    list.skip_to(",");
    let (_, name) =
        values::string(&mut Cursor::new(list.since(from), span), "the name as a string")?;
    if name.is_empty() || name.contains(char::is_control) {
        return fail(span, "a name is some words on one line, as in `name = \"string\"`");
    }
    Ok(name)
}

fn reads_on(rule: &mut Rule, option: Span) -> Result<()> {
    let Some(action) = &mut rule.action else {
        return match rule.body {
            Body::Broken => Ok(()),
            _ => fail(option, "`reads_on` is about an action, and this rule has none; remove it"),
        };
    };
    (action.may_read_on, action.reads_on) = (true, true);
    Ok(())
}
