//! The text of an imported `lexer!`: first the variants in their order, then the rules in theirs.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};

use crate::compile::Derived;
use crate::diagnostic::Place;
use crate::file::derives_logos;
use crate::id::RuleId;
use crate::limits::Limits;
use crate::logos::{Callback, Rule, SourceLifetime, Variant, squeezed};
use crate::spec::Output;
use crate::syntax::{arguments, flatten};

pub struct Layout<'a> {
    derived: &'a Derived,
    /// The file that the enum is in.
    text: &'a str,
    /// The inside of the call.
    pub definition: String,
    pub marks: usize,
}

impl<'a> Layout<'a> {
    /// `rules` are patterns, each with the rule that it comes from.
    pub fn new(
        derived: &'a Derived,
        text: &'a str,
        lets: &[String],
        rules: &[(RuleId, String)],
        allows_dead_rules: bool,
    ) -> Layout<'a> {
        let mut layout = Layout { derived, text, definition: String::new(), marks: 0 };
        lets.iter().for_each(|binding| layout.line(1, binding));
        layout.definition += if lets.is_empty() { "" } else { "\n" };
        layout.header(allows_dead_rules);
        derived.item.variants.iter().for_each(|variant| layout.variant(variant));
        for &place in &derived.item.conditional {
            layout.mark(
                2,
                "this depends on `cfg` settings; add what others give",
                layout.at(place),
            );
        }
        layout.definition += "\n";
        rules.iter().for_each(|(id, pattern)| layout.rule(*id, pattern));
        layout.line(1, "}");
        layout
    }

    fn header(&mut self, allows_dead_rules: bool) {
        let (item, spec) = (&self.derived.item, &self.derived.compiled.spec);
        let settings = &item.settings;
        if let Some(callback) = &settings.error_callback {
            let task = "errors have a span and a kind here; call this where they are handled";
            self.mark(1, task, self.at(callback.place));
        }
        for (name, ty) in &settings.types {
            self.mark(1, &format!("put this type in place of `{name}`"), self.spanning(ty));
        }
        let first_lifetime = item.parameters.clone().into_iter().nth(1).map(|it| it.to_string());
        let first_lifetime =
            first_lifetime.filter(|_| item.parameters.to_string().starts_with('\''));
        if settings.lifetime.as_ref().is_some_and(|chosen| match chosen {
            SourceLifetime::Named(name) => Some(name.to_string()) != first_lifetime,
            SourceLifetime::Fresh => first_lifetime.is_some(),
        }) {
            self.mark(1, "the first lifetime is the input's here; put one for that first", "");
        }
        item.attributes.iter().for_each(|brackets| self.attribute(1, brackets));

        let own = first_lifetime.filter(|_| settings.lifetime.is_none());
        let typed = |(option, ty): (&str, &Option<TokenStream>)| {
            let ty = self.spanning(ty.as_ref()?);
            Some(format!(
                "{option} = {}",
                own.as_ref().map_or(ty.to_owned(), |own| with_lifetime(ty, own))
            ))
        };
        let flags = [
            ("long_errors", true),
            ("bytes", spec.options.bytes),
            ("allow_dead_rules", allows_dead_rules),
        ];
        let mut options: Vec<String> =
            flags.iter().filter(|it| it.1).map(|it| it.0.to_owned()).collect();
        options.extend(
            [("state", &settings.extras), ("error", &settings.error)].into_iter().filter_map(typed),
        );
        options.extend(raised(settings.limits));
        self.line(1, &format!("#[lexer({})]", options.join(", ")));

        let parameters = Some(self.spanning(&item.parameters)).filter(|it| !it.is_empty());
        let parameters = parameters.map(|it| format!("<{it}>")).unwrap_or_default();
        let parts = [
            self.spanning(&item.visibility),
            "enum",
            &format!("{}{parameters}", item.name),
            self.spanning(&item.where_clause),
            "{",
        ];
        self.line(1, &parts.into_iter().filter(|it| !it.is_empty()).collect::<Vec<_>>().join(" "));
    }

    fn variant(&mut self, variant: &Variant) {
        variant.attributes.iter().for_each(|brackets| self.attribute(2, brackets));
        let fields = variant.fields.as_ref().filter(|fields| !fields.stream().is_empty());
        let fields = fields.map_or("", |fields| self.at(fields.span().into()));
        let discriminant = match variant.discriminant.map(|place| self.at(place)) {
            Some(number) if number.bytes().all(|byte| byte.is_ascii_digit()) => {
                format!(" = {number}")
            }
            Some(expression) => format!(" = const {{ {expression} }}"),
            None => String::new(),
        };
        let space = if fields.starts_with('{') { " " } else { "" };
        self.line(2, &format!("{}{space}{fields}{discriminant},", escaped(&variant.name)));
    }

    fn rule(&mut self, id: RuleId, pattern: &str) {
        let (rule, checked) = (self.derived.written(id), self.derived.compiled.spec.rule(id));
        let variant = self.derived.item.variant_of(rule);
        let action = match (&rule.callback, &checked.action) {
            (Some(callback), Some(_)) => self.action(rule, callback),
            _ => String::new(),
        };
        let attributes = variant.iter().flat_map(|variant| &variant.attributes);
        let cfgs = attributes.filter(|brackets| arguments(brackets.stream(), "cfg").is_some());
        cfgs.for_each(|brackets| self.attribute(2, brackets));
        let head = if checked.output == Output::Skip {
            "skip".to_owned()
        } else {
            format!("{} =", escaped(&checked.name))
        };
        self.line(2, &format!("{head} {pattern}{action},"));
    }

    /// Nothing, if the payload is what `lexer!` makes by itself.
    fn action(&mut self, rule: &Rule, callback: &Callback) -> String {
        let variant = self.derived.item.variant_of(rule);
        let payload = variant.and_then(|variant| variant.payload.as_ref());
        if let Some(((argument, body), payload)) = callback.as_closure().zip(payload) {
            let (ty, text) =
                (squeezed(payload.ty.clone()), squeezed(body.iter().cloned().collect()));
            let text = text.replace(&format!("::<{ty}>"), "");
            let conversions = [
                "",
                ".to_owned()",
                ".to_string()",
                ".parse()",
                ".parse().ok()",
                ".parse().unwrap()",
            ];
            let conversion = text.strip_prefix(&format!("{argument}.slice()"));
            if conversion.is_some_and(|it| conversions.contains(&it)) && !ty.contains("Option<") {
                return String::new();
            } else if matches!(body[..], [TokenTree::Literal(_)])
                || text == "true"
                || text == "false"
            {
                return format!(" => |_| {}", body[0]);
            }
        }
        self.mark(2, "port this callback", self.at(callback.place));
        " => |_| todo!()".to_owned()
    }

    fn attribute(&mut self, depth: usize, brackets: &Group) {
        let span = brackets.span().byte_range();
        let mut text = self.text[span.clone()].to_owned();
        if text.starts_with('/') {
            return self.line(depth, &text);
        } else if text.starts_with("[cfg_attr")
            && arguments(brackets.stream(), "cfg_attr").is_none()
        {
            // It was given beside an attribute of logos.
            text = format!("[{}]", brackets.stream());
        }
        if derives_logos(brackets) {
            text = without_logos(&text);
        }
        if text != "[derive()]" {
            self.line(depth, &format!("#{text}"));
        }
    }

    /// Says what needs a hand, and quotes the `code` that it is about.
    fn mark(&mut self, depth: usize, task: &str, code: &str) {
        self.marks += 1;
        self.line(depth, &format!("// TODO: {task}{}", if code.is_empty() { "." } else { ":" }));
        let later = code.lines().skip(1).filter(|line| !line.trim().is_empty());
        let indent =
            later.map(|line| line.len() - line.trim_start_matches([' ', '\t']).len()).min();
        for (index, line) in code.lines().enumerate() {
            let line = line.get(indent.filter(|_| index > 0).unwrap_or(0)..).unwrap_or_default();
            self.line(depth, format!("// {line}").trim_end());
        }
    }

    fn line(&mut self, depth: usize, line: &str) {
        self.definition += &format!("{}{line}\n", "    ".repeat(depth));
    }

    fn at(&self, place: Place) -> &'a str {
        &self.text[place.first.byte_range().start..place.last.byte_range().end]
    }

    /// The text that `tokens` were read from.
    fn spanning(&self, tokens: &TokenStream) -> &'a str {
        let tokens = flatten(tokens.clone(), |_| false);
        let ends = tokens.first().zip(tokens.last());
        ends.map_or("", |(first, last)| self.at(Place { first: first.span(), last: last.span() }))
    }
}

/// The name of a variant, so that it is not read as the word that starts a rule.
fn escaped(name: &Ident) -> String {
    if name == "skip" || name == "error" { format!("r#{name}") } else { name.to_string() }
}

/// The options for the limits that the enum sets itself.
fn raised(limits: Limits) -> Vec<String> {
    let listed = |it: Limits| [it.max_states, it.max_work, it.max_repeat as usize, it.max_nesting];
    let defaults = listed(crate::logos::Settings::default().limits);
    let names = ["max_states", "max_work", "max_repeat", "max_nesting"].into_iter();
    let set =
        names.zip(listed(limits)).zip(defaults).filter(|((_, value), default)| value != default);
    set.map(|((name, value), _)| format!("{name} = {value}")).collect()
}

/// `ty` with the lifetime `own` in place of logos' `'s`.
fn with_lifetime(ty: &str, own: &str) -> String {
    let rename = |piece: &str| match piece.strip_prefix('s') {
        Some(rest) if !rest.starts_with(is_in_name) => format!("'{own}{rest}"),
        _ => format!("'{piece}"),
    };
    let mut pieces = ty.split('\'');
    pieces.next().unwrap_or_default().to_owned() + &pieces.map(rename).collect::<String>()
}

/// The text of a `derive` without the path of `Logos`.
fn without_logos(derive: &str) -> String {
    let is_whole = |&(at, name): &(usize, &str)| {
        !derive[..at].ends_with(is_in_name) && !derive[at + name.len()..].starts_with(is_in_name)
    };
    let Some((at, name)) = derive.match_indices("Logos").find(is_whole) else {
        return derive.to_owned();
    };
    let before = derive[..at].trim_end_matches(|char| is_in_name(char) || char == ':');
    match derive[at + name.len()..].trim_start() {
        after if after.starts_with(',') => before.to_owned() + after[1..].trim_start(),
        after => before.trim_end().trim_end_matches(',').to_owned() + after,
    }
}

fn is_in_name(char: char) -> bool {
    char.is_alphanumeric() || char == '_'
}
