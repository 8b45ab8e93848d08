//! A syntax tree to a checked lexer: names resolved, variants gathered, modes numbered.
//!
//! A faulty rule is reported and left out, so that the others can still be checked.

mod actions;
mod captures;
mod check;
mod class;
mod contexts;
mod fence;
mod lets;
mod literals;
mod look_ahead;
mod look_behind;
mod modes;
mod resolve;
mod trigger;
mod variants;

use proc_macro2::{Ident, Span, TokenStream};

pub use captures::{Captures, Filling};
pub use contexts::Contexts;
pub use fence::Fence;
pub use lets::LetCheck;
pub use look_ahead::LookAhead;
pub use resolve::Suspects;
#[cfg(feature = "toolkit")]
pub use resolve::alone as resolve_alone;
pub use trigger::Trigger;
pub use variants::{INTEGERS, PayloadKind, Variant};

use crate::diagnostic::Place;
use crate::id::{ModeId, RuleId, VariantId};
use crate::limits::Limits;
use crate::regex::Encoding;
use crate::syntax::{Action, Allowed, Cause, Header, Options, Outline};
use crate::tokens::unraw;

/// Rule ids share sixteen bits with look-ahead conditions and the run-time library's own codes.
pub const MAX_RULES: usize = 30_000;

pub struct Spec {
    pub header: Header,
    pub options: Options,
    pub variants: Vec<Variant>,
    pub modes: Vec<Mode>,
    pub rules: Vec<Rule>,
    pub catch_all: Option<VariantId>,
    /// Empty unless an editor has asked for it.
    pub outline: Outline,
    /// The sound rules of a lexer with faults.
    pub forgotten_rules: Vec<Rule>,
    pub unmatched: Unmatched,
    pub contexts: Contexts,
    pub suspects: Suspects,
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
    /// Under `skip _`, which is this rule.
    Skip(RuleId),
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
    /// It is the case of a `(p | eof)` or of a fence in which the input ends. The rule before it is the other.
    pub is_at_eof: bool,
    pub trigger: Trigger,
    pub captures: Option<Captures>,
    /// By field of the variant, unless there is an action.
    pub fillings: Vec<Filling>,
    pub transition: Option<Transition>,
    pub action: Option<Action>,
    pub allowed: Allowed,
}

#[derive(Clone, PartialEq)]
pub enum Output {
    Variant(VariantId),
    Skip,
    /// With the variant whose kind it has.
    Error(Cause, Option<VariantId>),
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
            suspects: Suspects::default(),
            #[cfg(feature = "logos")]
            priorities: None,
        }
    }

    /// Leaves only the types, to stand in for a lexer with faults.
    pub fn forget_rules(&mut self) {
        self.forgotten_rules = std::mem::take(&mut self.rules);
        self.modes.iter_mut().for_each(|mode| mode.eof_rule = None);
        (self.catch_all, self.unmatched) = (None, Unmatched::Char);
        self.contexts = Contexts::of_lines();
        self.options.limits = Limits::default();
    }

    /// Whether unmatched input is passed over in bulk, under `_+` or `skip _`.
    pub fn searches(&self) -> bool {
        matches!(self.unmatched, Unmatched::Run | Unmatched::Skip(_))
    }

    pub fn has_more(&self) -> bool {
        self.rules.iter().any(|rule| rule.is_more)
    }

    /// What messages call the rule.
    pub fn shown_name(&self, rule: &Rule) -> String {
        let given = match (&rule.output, &rule.trigger) {
            (Output::Variant(id), _) => self.variant(*id).shown_as.clone(),
            (_, Trigger::UnclosedFence) => {
                return self.shown_name(self.rule(RuleId::new(rule.original.index() - 1)));
            }
            _ => None,
        };
        given.unwrap_or_else(|| unraw(&rule.name))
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

    /// The error for a `fence` that has to close.
    pub fn unclosed_rule(&self, fence: RuleId) -> RuleId {
        let original = self.rule(fence).original;
        RuleId::new(fence.index() + self.copies(original).count())
    }

    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }

    /// One id for each rule as it is written.
    pub fn written_rules(&self) -> impl Iterator<Item = RuleId> {
        self.originals().filter(|&id| !self.rule(id).is_at_eof)
    }

    /// The first copy of each rule. One that ends in `(p | eof)` is two, and so is a fence that has to close.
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
    /// The expression in `error(value)`.
    pub fn error_value(&self) -> Option<&proc_macro2::TokenStream> {
        let Output::Error(cause, _) = &self.output else { return None };
        Some(&cause.value.as_ref()?.0)
    }

    pub fn look_ahead(&self) -> Option<&LookAhead> {
        match &self.trigger {
            Trigger::Pattern { look_ahead, .. } => look_ahead.as_ref(),
            _ => None,
        }
    }

    pub fn fence(&self) -> Option<&Fence> {
        match &self.trigger {
            Trigger::Pattern { fence, .. } => fence.as_ref(),
            _ => None,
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
