//! A syntax tree to a checked lexer: names resolved, variants gathered, modes numbered.
//!
//! A faulty rule is reported and left out, so that the others can still be checked.

mod actions;
mod behind;
mod captures;
mod class;
mod lets;
mod literals;
mod modes;
mod resolve;
mod trigger;
mod variants;

use proc_macro2::{Ident, Span, TokenStream};

pub use behind::Contexts;
pub use captures::{Captures, Filling};
pub use lets::LetCheck;
#[cfg(feature = "toolkit")]
pub use resolve::Narrowing;
use resolve::Resolver;
#[cfg(feature = "toolkit")]
pub use resolve::alone as resolve_alone;
pub use trigger::{LookAhead, Trigger};
pub use variants::{PayloadKind, Variant};

use crate::diagnostic::{Diagnostics, FaultKind, Place, Problem};
use crate::gather::Gather;
use crate::id::{ModeId, RuleId, VariantId};
use crate::limits::Limits;
use crate::regex::Encoding;
use crate::syntax::{self, Action, Body, Definition, Head, Header, Options, Outline};

/// Rule ids share sixteen bits with look-ahead conditions and the run-time library's own codes.
pub const MAX_RULES: usize = 30_000;

pub struct Spec {
    pub header: Header,
    pub options: Options,
    pub variants: Vec<Variant>,
    pub modes: Vec<Mode>,
    pub rules: Vec<Rule>,
    pub catch_all: Option<VariantId>,
    pub outline: Outline,
    /// The sound rules of a lexer with faults.
    pub forgotten_rules: Vec<Rule>,
    pub unmatched: Unmatched,
    pub contexts: Contexts,
    #[cfg(feature = "toolkit")]
    pub narrowings: Vec<Narrowing>,
    /// By rule, under `#[derive(Logos)]`. They never rise.
    #[cfg(feature = "logos")]
    pub priorities: Option<Vec<u64>>,
}

/// How much input that no rule matches goes into one item.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unmatched {
    Char,
    /// Under `_+`.
    Run,
    /// Under `long_errors`.
    Attempt,
}

pub struct Mode {
    pub attributes: TokenStream,
    pub name: Ident,
    /// The parser may enter it.
    is_public: bool,
    eof_rule: Option<RuleId>,
}

/// A rule in one mode. One that is written for several has a copy for each, one after the other.
#[derive(Clone)]
pub struct Rule {
    /// The variant, `skip`, `more` or `error`.
    pub name: Ident,
    /// The rule as written, without its action, shortened if long.
    pub text: String,
    /// The pattern.
    pub place: Place,
    pub mode: ModeId,
    /// The first of its copies, which may be itself.
    pub original: RuleId,
    pub output: Output,
    /// It is a skip whose match is held for the next.
    pub is_more: bool,
    /// It is the case of a `(p | eof)` in which the input ends. The rule before it is the other.
    pub is_at_eof: bool,
    pub trigger: Trigger,
    pub captures: Option<Captures>,
    /// By field of the variant, unless there is an action.
    pub fillings: Vec<Filling>,
    pub transition: Option<Transition>,
    pub action: Option<Action>,
}

#[derive(Clone, PartialEq)]
pub enum Output {
    Variant(VariantId),
    Skip,
    Error(String),
}

#[derive(Clone, Copy)]
pub enum Transition {
    Push(ModeId),
    Pop,
    Goto(ModeId),
}

impl Spec {
    /// A lexer with one mode and no rules.
    pub fn new(header: Header, options: Options, variants: Vec<Variant>) -> Spec {
        Spec {
            unmatched: if options.long_errors { Unmatched::Attempt } else { Unmatched::Char },
            header,
            options,
            variants,
            modes: vec![Mode::new(Ident::new("Main", Span::call_site()))],
            rules: Vec::new(),
            catch_all: None,
            outline: Outline::default(),
            forgotten_rules: Vec::new(),
            contexts: Contexts::of_lines(),
            #[cfg(feature = "toolkit")]
            narrowings: Vec::new(),
            #[cfg(feature = "logos")]
            priorities: None,
        }
    }

    pub fn check(
        definition: Definition,
        let_check: LetCheck,
        diagnostics: &mut Diagnostics,
    ) -> Spec {
        let outline = Outline::of(&definition);
        let Definition { lets, header, options, modes, rules } = definition;
        let (variants, outputs) = variants::gather(&rules, diagnostics);
        let mut spec = Spec { outline, ..Spec::new(header, options, variants) };
        let mode_ids = modes::number(modes, &mut spec.modes, diagnostics);
        let mut resolver = Resolver::new(&lets, spec.encoding(), spec.options.limits, diagnostics);
        if let_check == LetCheck::All {
            resolver.check(&lets, diagnostics);
        }
        for (rule, output) in rules.into_iter().zip(outputs) {
            let modes = rule.mode.map_or(&[ModeId::MAIN][..], |index| &mode_ids[index]);
            if spec.rules.len() + modes.len() > MAX_RULES {
                diagnostics.error(
                    rule.head.name().span(),
                    Problem::new(
                        FaultKind::Ceiling,
                        format!("a lexer has at most {MAX_RULES} rules; join some with `|`"),
                    ),
                );
                break;
            }
            for rule in spec
                .check_rule(rule, output, modes, &mut resolver, diagnostics)
                .into_iter()
                .flatten()
            {
                spec.add_copies(&rule, modes);
            }
        }
        #[cfg(feature = "toolkit")]
        spec.narrowings.append(&mut resolver.narrowings);
        let contexts = Contexts::new(&spec.rules, spec.encoding(), spec.options.limits);
        spec.contexts = diagnostics.report(contexts).unwrap_or_else(|| {
            spec.forget_rules();
            Contexts::of_lines()
        });
        let rejects = spec.rules.iter().filter(|rule| matches!(rule.output, Output::Error(_)));
        for rule in rejects.filter(|_| spec.catch_all.is_some()) {
            diagnostics.error(
                rule.name.span(),
                "the catch-all replaces every error item, so this message would never be seen; \
                 make it a variant, or remove the catch-all",
            );
        }
        // A rule that was left out may have been the way into a mode.
        if diagnostics.is_empty() {
            modes::check_use(&spec, diagnostics);
        }
        spec
    }

    fn add_copies(&mut self, rule: &Rule, modes: &[ModeId]) {
        let original = RuleId::new(self.rules.len());
        for &mode in modes {
            if let Trigger::Eof = rule.trigger {
                self.modes[mode.index()].eof_rule.get_or_insert(RuleId::new(self.rules.len()));
            }
            self.rules.push(Rule { mode, original, ..rule.clone() });
        }
    }

    /// One rule, or two if it ends in `(p | eof)`.
    fn check_rule(
        &mut self,
        rule: syntax::Rule,
        output: Output,
        modes: &[ModeId],
        resolver: &mut Resolver<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Vec<Rule>> {
        let name = rule.head.name().clone();
        let transition =
            rule.transition.as_ref().map(|transition| modes::transition(&self.modes, transition));
        let transition = diagnostics.report(transition.transpose());
        let mut at_eof = None;
        let (trigger, captures, place) = match &rule.body {
            Body::Absent | Body::Broken | Body::Discriminant(..) => return None,
            &Body::CatchAll { place, takes_run } => {
                self.set_catch_all(&rule, &output, place, diagnostics);
                self.set_unmatched(takes_run, place, diagnostics);
                return None;
            }
            Body::Pattern(body) if body.is_eof() => {
                self.check_eof(&rule, &output, modes, body.pattern.place, diagnostics);
                (Trigger::Eof, None, body.pattern.place)
            }
            Body::Pattern(body) => {
                let (trigger, written);
                ((trigger, written), at_eof) =
                    trigger::of_pattern(body, &name, &self.options, resolver, diagnostics)?;
                let place = body.pattern.place;
                (trigger, diagnostics.report(Captures::of(&written, place))?, place)
            }
        };
        let mut fillings = Vec::new();
        match (&output, &rule.action) {
            (Output::Error(_), Some(action)) => diagnostics.error(
                action.place,
                "an `error` rule takes no action; write `skip` and let the action return an `Err`",
            ),
            (Output::Variant(variant), None) if !matches!(trigger, Trigger::Eof) => {
                let filled = captures::fillings(self.variant(*variant), captures.as_ref(), place);
                fillings = diagnostics.report(filled).unwrap_or_default();
            }
            (_, None) if captures.is_some() => diagnostics.error(
                place,
                format!("a `{name}` rule has no fields for captures to fill; remove them"),
            ),
            (_, Some(action)) => {
                _ = diagnostics.report(actions::check(self, action, captures.as_ref()))
            }
            _ => {}
        }
        let first = Rule {
            is_more: output == Output::Skip && name == "more",
            is_at_eof: false,
            name,
            text: shortened(&rule.to_string()),
            place,
            mode: *modes.first()?,
            original: RuleId::new(self.rules.len()),
            output,
            trigger,
            captures,
            fillings,
            transition: transition?,
            action: rule.action,
        };
        let second = at_eof.map(|(trigger, regex)| {
            let captures = first.captures.clone().map(|captures| Captures { regex, ..captures });
            Rule { is_at_eof: true, trigger, captures, ..first.clone() }
        });
        Some([first].into_iter().chain(second).gather())
    }

    fn set_catch_all(
        &mut self,
        rule: &syntax::Rule,
        output: &Output,
        place: Place,
        diagnostics: &mut Diagnostics,
    ) {
        let fault = match *output {
            Output::Skip | Output::Error(_) => {
                "`_` names the variant that replaces error items, as in `Unknown = _`; to match \
                 any character, write `any`"
            }
            _ if self.catch_all.is_some() => "a lexer has one catch-all; remove this one",
            _ if rule.mode.is_some() => {
                "the catch-all serves every mode; move it out of this one, or write `any`"
            }
            _ if rule.transition.is_some() || rule.action.is_some() => {
                "the catch-all takes no change of mode and no action; write `any` as the last rule \
                 for that"
            }
            Output::Variant(variant)
                if !self.variant(variant).holds_any_lexeme(self.encoding()) =>
            {
                "the catch-all cannot fail, so its payload is the lexeme or nothing; change the \
                 payload"
            }
            Output::Variant(variant) => return self.catch_all = Some(variant),
        };
        diagnostics.error(place, fault);
    }

    fn set_unmatched(&mut self, takes_run: bool, place: Place, diagnostics: &mut Diagnostics) {
        if takes_run && self.options.long_errors {
            let fault = "`_+` and `long_errors` each say how far unmatched input goes; keep one";
            diagnostics.error(place, fault);
        } else if takes_run {
            self.unmatched = Unmatched::Run;
        }
    }

    fn check_eof(
        &self,
        rule: &syntax::Rule,
        output: &Output,
        modes: &[ModeId],
        place: Place,
        diagnostics: &mut Diagnostics,
    ) {
        let has_payload =
            matches!(*output, Output::Variant(variant) if self.variant(variant).payload.is_some());
        let fault = if modes.iter().any(|&mode| self.eof_rule(mode).is_some()) {
            "this mode already has an `eof` rule; remove one, or `emit` more tokens from its action"
        } else if matches!(&rule.head, Head::Skip(word) if word == "more") {
            "nothing follows `eof`, so there is no match for `more` to join; write `skip`, a variant or `error`"
        } else if rule.transition.is_some() {
            "nothing follows `eof`, and every open mode's `eof` rule runs anyway; remove the \
             change of mode"
        } else if rule.action.is_none() && has_payload {
            "`eof` has no text to make a payload of; add an action"
        } else if rule.action.is_none() && matches!(rule.head, Head::Skip(_)) {
            "`skip eof` does nothing without an action; add one or remove the rule"
        } else {
            return;
        };
        diagnostics.error(place, fault);
    }

    /// Leaves only the types, to stand in for a lexer with faults.
    pub fn forget_rules(&mut self) {
        self.forgotten_rules = std::mem::take(&mut self.rules);
        self.modes.iter_mut().for_each(|mode| mode.eof_rule = None);
        self.catch_all = None;
        self.contexts = Contexts::of_lines();
        self.options.limits = Limits::default();
    }

    pub fn has_more(&self) -> bool {
        self.rules.iter().any(|rule| rule.is_more)
    }

    /// What messages call the rule.
    pub fn shown_name(&self, rule: &Rule) -> String {
        let given = if let Output::Variant(id) = rule.output {
            self.variant(id).shown_as.clone()
        } else {
            None
        };
        given.unwrap_or_else(|| rule.name.to_string().trim_start_matches("r#").to_owned())
    }

    pub fn is_derived(&self) -> bool {
        #[cfg(feature = "logos")]
        return self.priorities.is_some();
        #[cfg(not(feature = "logos"))]
        false
    }

    /// The attribute that sets its options.
    pub fn attribute(&self) -> &'static str {
        if self.is_derived() { "logos" } else { "lexer" }
    }

    /// How to let a rule win over another, whose name comes after this.
    pub fn way_to_win(&self) -> &'static str {
        if self.is_derived() { "give it a higher `priority` than" } else { "move it above" }
    }

    pub fn encoding(&self) -> Encoding {
        if self.options.bytes { Encoding::Bytes } else { Encoding::Text }
    }

    pub fn variant(&self, id: VariantId) -> &Variant {
        &self.variants[id.index()]
    }

    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    /// The rule `original` in each of its modes; nothing for a later copy.
    pub fn copies(&self, original: RuleId) -> impl Iterator<Item = RuleId> {
        let from_here = (original.index()..self.rules.len()).map(RuleId::new);
        from_here.take_while(move |&id| self.rule(id).original == original)
    }

    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }

    /// One id for each rule as it is written.
    pub fn originals(&self) -> impl Iterator<Item = RuleId> {
        self.rule_ids().filter(|&id| self.rule(id).original == id)
    }

    pub fn mode_ids(&self) -> impl Iterator<Item = ModeId> + use<> {
        (0..self.modes.len()).map(ModeId::new)
    }

    pub fn eof_rule(&self, mode: ModeId) -> Option<RuleId> {
        self.modes[mode.index()].eof_rule
    }
}

impl Mode {
    fn new(name: Ident) -> Mode {
        Mode { attributes: TokenStream::new(), name, is_public: false, eof_rule: None }
    }
}

impl Rule {
    pub fn look_ahead(&self) -> Option<&LookAhead> {
        match &self.trigger {
            Trigger::Pattern { look_ahead, .. } => look_ahead.as_ref(),
            Trigger::Eof => None,
        }
    }

    /// Whether a match does more than give an item or nothing.
    pub fn has_effects(&self) -> bool {
        self.is_more
            || self.action.is_some()
            || self.transition.is_some()
            || matches!(self.trigger, Trigger::Eof)
    }
}

/// One printable line of bounded length.
pub fn shortened(text: &str) -> String {
    const MAX_CHARS: usize = 90;
    let mut line = String::new();
    for char in text.chars().take(MAX_CHARS) {
        if matches!(char, ' '..='~') { line.push(char) } else { line.extend(char.escape_debug()) }
    }
    line + if text.chars().nth(MAX_CHARS).is_some() { "…" } else { "" }
}
