//! `#[lexer(…)]` on a rule.

use proc_macro2::{Group, Span, TokenTree};

use super::names;
use crate::diagnostic::{Diagnostics, Result, fail, suggestion};
use crate::syntax::tree::{Body, Head, Rule};
use crate::syntax::{action, habits, values};
use crate::tokens::{Cursor, open_invisible};

/// Each with where it stood.
#[derive(Default)]
pub struct RuleOptions {
    match_only: Option<Span>,
    name: Option<(String, Span)>,
    trivia: Option<Span>,
}

impl RuleOptions {
    /// Takes them out of a rule's attributes.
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
                "match_only" => self.match_only = Some(brackets.span()),
                "trivia" => self.trivia = Some(option.span()),
                "name" if self.name.is_some() => {
                    return fail(option.span(), "`name` is given twice; remove one");
                }
                "name" => self.name = Some((name_value(&mut list)?, option.span())),
                "priority" => return fail(brackets.span(), habits::PRIORITY),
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
                        "those of a rule are `name`, `trivia` and `match_only`",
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

    pub fn apply(self, rule: &mut Rule) -> Result<()> {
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
        self.match_only.map_or(Ok(()), |option| match_only(rule, option))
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

fn match_only(rule: &mut Rule, option: Span) -> Result<()> {
    let Some(action) = &mut rule.action else {
        return match rule.body {
            Body::Broken => Ok(()),
            _ => fail(option, "`match_only` is about an action, and this rule has none; remove it"),
        };
    };
    if let Some(member) = action::call_that_reads_on(&action.code) {
        return fail(
            member.span(),
            format!("`{member}` reads past the match; remove it, or the rule's `match_only`"),
        );
    }
    action.may_read_on = false;
    Ok(())
}
