//! Turns a syntax tree into a `Spec`, a checked lexer: names resolved, variants gathered, modes numbered. `compile`
//! calls `Spec::check`, and every later stage reads the result.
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

/// The most rules in a lexer. Rule ids share sixteen bits with look-ahead conditions and the run-time library's own
/// codes.
pub const MAX_RULES: usize = 30_000;

pub struct Spec {
    pub header: Header,
    pub options: Options,
    pub variants: Vec<Variant>,
    pub modes: Vec<Mode>,
    pub rules: Vec<Rule>,
    pub catch_all: Option<VariantId>,
    /// The names that `emit::for_editor` writes again. Empty unless an editor has asked for them.
    pub outline: Outline,
    /// The sound rules of a lexer with faults, which `forget_rules` keeps so that an editor can still see their
    /// actions.
    pub forgotten_rules: Vec<Rule>,
    pub unmatched: Unmatched,
    pub contexts: Contexts,
    pub suspects: Suspects,
    /// Under `#[derive(Logos)]`, the priority of each rule. No rule has a higher one than the rule before it.
    #[cfg(feature = "logos")]
    pub priorities: Option<Vec<u64>>,
}

/// How much input that no rule matches goes into one item.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unmatched {
    Char,
    /// A whole run of unmatched input, under `_+`.
    Run,
    /// A whole run, which is skipped, under `skip _`. The id is that rule's.
    Skip(RuleId),
    /// What the failed attempt has read, under `long_errors`.
    Attempt,
}

pub struct Mode {
    pub attributes: TokenStream,
    pub name: Ident,
    /// Whether it is a `pub mode`, which the parser may enter.
    is_public: bool,
    eof_rule: Option<RuleId>,
}

/// A rule in one mode. A rule that is written for several modes has a copy for each, one after the other.
#[derive(Clone)]
pub struct Rule {
    /// The name of the variant, or `skip`, `more` or `error`.
    pub name: Ident,
    /// The rule as written, without its action, shortened if long.
    pub text: String,
    /// Where the pattern is in the source.
    pub place: Place,
    pub mode: ModeId,
    /// The first copy of this rule, which may be the rule itself.
    pub original: RuleId,
    pub output: Output,
    /// Whether this is a `more` rule: a skip whose text is held, to become part of the next match.
    pub is_more: bool,
    /// Whether this is the second of the two rules made from a `(p | eof)` or a fence: the one for when the input ends.
    pub is_at_eof: bool,
    pub trigger: Trigger,
    pub captures: Option<Captures>,
    /// How each field of the variant is filled. Empty if the rule has an action.
    pub fillings: Vec<Filling>,
    pub transition: Option<Transition>,
    pub action: Option<Action>,
    pub allowed: Allowed,
}

#[derive(Clone, PartialEq)]
pub enum Output {
    Variant(VariantId),
    Skip,
    /// An error item, with the variant whose kind it has, if any.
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

    /// Drops the rules and keeps only the types, to stand in for a lexer with faults.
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

    /// The name of the attribute that sets this lexer's options, for messages.
    pub fn attribute(&self) -> &'static str {
        if self.is_derived() { "logos" } else { "lexer" }
    }

    /// The advice on how to let a rule win, for messages. The name of the other rule follows it.
    pub fn advice_to_win(&self) -> &'static str {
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

    /// The copies of the rule `original`, one for each of its modes. Empty if `original` is not the first copy.
    pub fn copies(&self, original: RuleId) -> impl Iterator<Item = RuleId> {
        let from_here = (original.index()..self.rules.len()).map(RuleId::new);
        from_here.take_while(move |&id| self.rule(id).original == original)
    }

    /// The rule that gives the error when `fence` has no closer. `fence` must be one that has to close.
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

    /// The first copy of each rule. A written rule that ends in `(p | eof)` gives two, and so does a fence that has to
    /// close.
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

/// `text` as one printable line of bounded length.
pub fn shortened(text: &str) -> String {
    const MAX_CHARS: usize = 90;
    let mut line = String::new();
    for char in text.chars().take(MAX_CHARS) {
        if matches!(char, ' '..='~') { line.push(char) } else { line.extend(char.escape_debug()) }
    }
    line + if text.chars().nth(MAX_CHARS).is_some() { "…" } else { "" }
}
