//! Writes the text of an imported `lexer!`, for `proved` in `mod.rs`. The variants come first, in the enum's order, and
//! then the rules, in order of priority.

use proc_macro2::{Group, Ident, TokenStream};

use super::callbacks::{Action, CallbackPorter};
use super::derives::derives_logos;
use super::text::{is_in_name, with_lifetime};
use crate::compile::Derived;
use crate::diagnostic::Place;
use crate::id::RuleId;
use crate::limits::Limits;
use crate::logos::{SourceLifetime, Variant};
use crate::spec::Output;
use crate::syntax::arguments;
use crate::tokens::flatten;

/// One rule of the `lexer!`.
pub struct ImportedRule {
    /// The rule of the logos enum that this line comes from.
    pub id: RuleId,
    pub pattern: String,
    pub action: Action,
}

pub struct Layout<'a> {
    derived: &'a Derived,
    /// The text of the file that the enum is in.
    text: &'a str,
    carrier: Option<&'a CallbackPorter<'a>>,
    /// The text so far, which goes between the braces of `lexer!`.
    pub definition: String,
    pub marks: usize,
}

impl<'a> Layout<'a> {
    pub fn new(
        derived: &'a Derived,
        text: &'a str,
        carrier: Option<&'a CallbackPorter<'a>>,
        lets: &[String],
        rules: &[ImportedRule],
        allows_dead_rules: bool,
    ) -> Layout<'a> {
        let mut layout = Layout { derived, text, carrier, definition: String::new(), marks: 0 };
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
        rules.iter().for_each(|line| layout.rule(line));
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
            let ty = self.of_type(ty.as_ref()?);
            Some(format!(
                "{option} = {}",
                with_lifetime(&ty, &["s"], own.as_deref().unwrap_or("s"))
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
        let fields = fields.map(|fields| self.of_type(&quote::quote!(#fields))).unwrap_or_default();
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

    fn rule(&mut self, ImportedRule { id, pattern, action }: &ImportedRule) {
        let (rule, checked) = (self.derived.written(*id), self.derived.compiled.spec.rule(*id));
        let variant = self.derived.item.variant_of(rule);
        let action = match action {
            Action::None => String::new(),
            Action::Code(code) => format!(" => {code}"),
            Action::ByHand(obstacle) => {
                let reason =
                    obstacle.as_ref().map(|it| format!(", which {it}")).unwrap_or_default();
                let code = rule.callback.as_ref().map_or("", |callback| self.at(callback.place));
                self.mark(2, &format!("port this callback{reason}"), code);
                " => |_| todo!()".to_owned()
            }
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

    fn of_type(&self, ty: &TokenStream) -> String {
        self.carrier.map_or(self.spanning(ty).to_owned(), |it| it.port().of_type(ty.clone()))
    }

    fn attribute(&mut self, depth: usize, brackets: &Group) {
        let span = brackets.span().byte_range();
        let mut text = self.text[span.clone()].to_owned();
        if text.starts_with('/') {
            return self.line(depth, &text);
        } else if text.starts_with("[cfg_attr")
            && arguments(brackets.stream(), "cfg_attr").is_none()
        {
            // The span is that of a whole `cfg_attr`, which gave this attribute beside one of logos.
            text = format!("[{}]", brackets.stream());
        }
        if derives_logos(brackets) {
            text = without_logos(&text);
        }
        if text != "[derive()]" {
            self.line(depth, &format!("#{text}"));
        }
    }

    /// Writes a `TODO` comment that gives the `task`, and quotes the `code` that it is about.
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

/// The name of a variant, with `r#` if it would be read as the keyword of a `skip` or `error` rule.
fn escaped(name: &Ident) -> String {
    if name == "skip" || name == "error" { format!("r#{name}") } else { name.to_string() }
}

/// The `#[lexer(…)]` options for the limits that the enum sets to other values than the derive's defaults.
fn raised(limits: Limits) -> Vec<String> {
    let listed = |it: Limits| [it.max_states, it.max_work, it.max_repeat as usize, it.max_nesting];
    let defaults = listed(crate::logos::Settings::default().limits);
    let names = ["max_states", "max_work", "max_repeat", "max_nesting"].into_iter();
    let set =
        names.zip(listed(limits)).zip(defaults).filter(|((_, value), default)| value != default);
    set.map(|((name, value), _)| format!("{name} = {value}")).collect()
}

/// The text of a `derive` without the path of `Logos`.
fn without_logos(derive: &str) -> String {
    let is_whole = |&(at, name): &(usize, &str)| {
        !derive[..at].ends_with(is_in_name) && !derive[at + name.len()..].starts_with(is_in_name)
    };
    let Some((at, name)) = derive.match_indices("Logos").find(is_whole) else {
        return derive.to_owned();
    };
    let mut before = &derive[..at];
    while let Some(path) = before.trim_end().strip_suffix("::") {
        before = path.trim_end().trim_end_matches(is_in_name);
    }
    match derive[at + name.len()..].trim_start() {
        after if after.starts_with(',') => before.to_owned() + after[1..].trim_start(),
        after => before.trim_end().trim_end_matches(',').to_owned() + after,
    }
}
