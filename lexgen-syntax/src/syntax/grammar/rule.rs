//! Parses one rule for `definition.rs`: its head, what it matches, its change of mode and its action.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

use super::{fields, pattern};
use crate::diagnostic::{Diagnostics, Result, fail};
use crate::syntax::attributes::{RuleOptions, only_docs, passed_through};
use crate::syntax::tree::{Body, Cause, Head, Let, LookAround, Matching, Rule, Transition};
use crate::syntax::{action, foreign_syntax, values};
use crate::tokens::{Cursor, expression, flatten, is_punct, keep_grouping, open_invisible, unraw};

/// Parses a rule and its comma. A rule with a fault after its head is still returned, so that the enum keeps its
/// variant.
pub fn parse(
    cursor: &mut Cursor,
    mut attributes: Vec<(TokenTree, Group)>,
    mode: Option<usize>,
    max_nesting: usize,
    lets: &[Let],
    diagnostics: &mut Diagnostics,
) -> Option<Rule> {
    let options = RuleOptions::take(&mut attributes, diagnostics);
    let head = head(cursor, attributes, diagnostics);
    let mut rule = diagnostics.report(head).map(|head| Rule {
        mode,
        head,
        body: Body::Broken,
        transition: None,
        action: None,
        allowed: Default::default(),
    });
    let is_whole = rule
        .as_mut()
        .is_some_and(|rule| diagnostics.report(tail(cursor, rule, max_nesting, lets)).is_some());
    if let Some(rule) = &mut rule {
        diagnostics.report(options.apply(rule));
    }
    if !is_whole {
        while !cursor.is_empty() && !cursor.is_symbol(",") {
            if cursor.take_symbol("=>") {
                expression::skip(cursor);
            } else {
                cursor.at += 1;
            }
        }
    }
    if !cursor.take_symbol(",") && !cursor.is_empty() && !foreign_syntax::is_priority(cursor) {
        diagnostics.error(cursor.span(), "expected `,` before this rule");
    }
    rule
}

fn head(
    cursor: &mut Cursor,
    attributes: Vec<(TokenTree, Group)>,
    diagnostics: &mut Diagnostics,
) -> Result<Head> {
    let name = cursor.ident("a rule: `Variant = pattern`, `skip pattern` or `mode Name { … }`")?;
    if name == "skip" || name == "more" && !is_rest_of_variant(cursor) {
        only_docs(&attributes, &format!("a `{name}` rule"), diagnostics);
        return Ok(Head::Skip(name));
    }
    if name == "error" {
        only_docs(&attributes, "an `error` rule", diagnostics);
        let mut inside = cursor.parentheses("a message, as in `error(\"unclosed string\") eof`")?;
        let (cause, kind) = cause_and_kind(&mut inside)?;
        return Ok(Head::Error(name, cause, kind));
    }
    if ["_", "Self", "self", "super", "crate"].iter().any(|word| name == word) {
        return fail(name.span(), format!("`{name}` cannot name a variant; choose another name"));
    }
    let group = fields::BRACKETS.iter().find_map(|&brackets| cursor.take_group(brackets));
    let payload = group.map(|group| fields::parse(&group, diagnostics));
    Ok(Head::Variant {
        attributes: passed_through(attributes, diagnostics),
        name,
        payload: payload.transpose()?,
        shown_as: None,
        is_trivia: false,
    })
}

/// Parses the inside of `error(cause)` or `error(cause, Variant)`.
fn cause_and_kind(inside: &mut Cursor) -> Result<(Cause, Option<Ident>)> {
    let span = inside.span();
    inside.skip_to(",");
    let code = inside.since(0);
    let is_message = match &open_invisible(code.clone())[..] {
        [TokenTree::Literal(literal)] => literal.to_string().starts_with(['"', 'r']),
        tokens => tokens.is_empty(),
    };
    let cause = if is_message {
        let (_, text) = values::string(&mut Cursor::new(code, span), "the message as a string")?;
        Cause { text, value: None }
    } else {
        let text = code.to_string().replace(" :: ", "::");
        Cause { text, value: Some((keep_grouping(code), inside.place_since(0))) }
    };
    inside.take_symbol(",");
    if inside.is_empty() {
        return Ok((cause, None));
    } else if foreign_syntax::is_priority(inside) {
        return fail(inside.span(), foreign_syntax::PRIORITY);
    }
    let kind = inside.ident("the name of a variant, as in `error(\"unclosed string\", Str)`")?;
    inside.take_symbol(",");
    inside.finish("only the name of the variant, without a path or fields")?;
    Ok((cause, Some(kind)))
}

/// Whether `more` was the name of a variant, going by what comes after it.
fn is_rest_of_variant(cursor: &Cursor) -> bool {
    let fields = fields::BRACKETS.iter().find_map(|&brackets| cursor.group_at(0, brackets));
    let after = usize::from(fields.is_some());
    if cursor.symbol_at(after, "=") {
        return !cursor.symbol_at(after, "=>");
    }
    (cursor.peek(after).is_none() || cursor.symbol_at(after, ","))
        && !fields.is_some_and(|it| cannot_be_fields(&it))
}

/// Whether `parentheses` cannot hold the types of fields. Outside square and angle brackets, no type has a `|`, a `~`,
/// or a literal other than an ABI.
fn cannot_be_fields(parentheses: &Group) -> bool {
    let is_opened =
        |group: &Group| matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None);
    let tokens = flatten(parentheses.stream(), is_opened);
    let mut outside = tokens.iter().take_while(|token| {
        !is_punct(Some(token), '<') && !matches!(token, TokenTree::Ident(word) if word == "extern")
    });
    outside.any(|token| {
        matches!(token, TokenTree::Literal(_))
            || is_punct(Some(token), '|')
            || is_punct(Some(token), '~')
    })
}

fn tail(cursor: &mut Cursor, rule: &mut Rule, max_nesting: usize, lets: &[Let]) -> Result<()> {
    if let Head::Variant { .. } = rule.head {
        if cursor.is_empty() || cursor.is_symbol(",") {
            rule.body = Body::Absent;
            return Ok(());
        }
        if cursor.is_symbol("=>") || !cursor.take_symbol("=") {
            return cursor.expected("`=` and a pattern");
        }
        let from = cursor.at;
        if let Some(value) = discriminant(cursor, lets)? {
            rule.body = Body::Discriminant(value, cursor.place_since(from));
            return Ok(());
        }
    }
    let body = body(cursor, &rule.head.name().to_string(), max_nesting, lets)?;
    if cursor.take_symbol("->") {
        rule.transition = Some(transition(cursor)?);
    }
    if cursor.take_symbol("=>") {
        rule.action = Some(action::parse(cursor)?);
    }
    if !cursor.is_symbol(",") && !pattern::starts_rule(cursor) {
        cursor.finish("`,`, or `->` and a change of mode, or `=>` and an action")?;
    }
    rule.body = body;
    Ok(())
}

/// Parses a discriminant, `7`, `-7` or `const { … }`, if one comes next. It has to be all of the rule.
fn discriminant(cursor: &mut Cursor, lets: &[Let]) -> Result<Option<TokenStream>> {
    let (from, sign) = (cursor.at, usize::from(cursor.is_symbol("-")));
    let block = cursor.group_at(1, Delimiter::Brace).filter(|_| is_keyword(cursor, "const", lets));
    let len = match cursor.peek(sign) {
        Some(TokenTree::Literal(number)) if number.to_string().starts_with(is_numeric) => sign + 1,
        _ if block.is_some() => 2,
        _ => return Ok(None),
    };
    if cursor.peek(len).is_some() && !cursor.symbol_at(len, ",") {
        return fail(
            cursor.span(),
            "a discriminant is one number or `const { … }`, followed by `,`; to match text, put it \
             in quotes",
        );
    }
    cursor.at += len;
    Ok(Some(cursor.since(from)))
}

/// Whether a literal that starts with `first` is a number. One that another macro made may include its sign.
fn is_numeric(first: char) -> bool {
    first.is_ascii_digit() || first == '-'
}

/// Whether `word` comes next as a keyword, which it is only if no `let` has that name.
fn is_keyword(cursor: &Cursor, word: &str, lets: &[Let]) -> bool {
    cursor.is_word(word) && lets.iter().all(|binding| unraw(&binding.name) != word)
}

fn body(cursor: &mut Cursor, owner: &str, max_nesting: usize, lets: &[Let]) -> Result<Body> {
    let from = cursor.at;
    if cursor.take_word("_").is_some() {
        let takes_run = cursor.take_symbol("+");
        return Ok(Body::CatchAll { place: cursor.place_since(from), takes_run });
    }
    let look_around = |cursor: &mut Cursor, [plain, negated]: [&str; 2]| {
        let is_next = |word: &&str| is_keyword(cursor, word, lets);
        let Some(word) = [plain, negated].into_iter().find(is_next) else { return Ok(None) };
        cursor.at += 1;
        let mut inside = cursor.parentheses("a pattern in parentheses")?;
        let pattern = pattern::parse(&mut inside, owner, max_nesting)?;
        pattern::finish(&inside).map(|()| Some(LookAround { negated: word == negated, pattern }))
    };
    let line_start = cursor.take_word("line_start").is_some();
    let look_behind = look_around(cursor, ["preceded_by", "not_preceded_by"])?;
    let pattern = pattern::parse(cursor, owner, max_nesting)?;
    let word = cursor.ident_at(0);
    let look_ahead = look_around(cursor, ["followed_by", "not_followed_by"])?;
    let ends_here = cursor.is_empty()
        || [",", "->", "=>"].iter().any(|symbol| cursor.is_symbol(symbol))
        || pattern::starts_rule(cursor);
    match word {
        Some(word) if look_ahead.is_some() && !ends_here => pattern::misplaced_look_ahead(&word),
        _ => Ok(Body::Pattern(Matching { line_start, look_behind, pattern, look_ahead }.into())),
    }
}

fn transition(cursor: &mut Cursor) -> Result<Transition> {
    if cursor.take_word("pop").is_some() {
        return Ok(Transition::Pop);
    }
    let make = match cursor.take_word("push").or_else(|| cursor.take_word("goto")) {
        Some(word) if word == "push" => Transition::Push,
        Some(_) => Transition::Goto,
        None => return cursor.expected("`push(Mode)`, `pop` or `goto(Mode)`"),
    };
    let mut inside = cursor.parentheses("a mode in parentheses")?;
    let mode = inside.ident("the name of a mode")?;
    inside.finish("only the name of a mode")?;
    Ok(make(mode))
}
