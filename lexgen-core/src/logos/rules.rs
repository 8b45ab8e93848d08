//! Makes a [`Spec`] of an [`Item`], for `compile::Derived`. The rules are sorted by priority, since in the later stages
//! the first rule wins a tie.

use std::cmp::Reverse;

use proc_macro2::{Ident, TokenStream};
use regex_syntax::hir::Hir;

use super::patterns::Subpatterns;
use super::{Case, Item, Rule, old};
use crate::diagnostic::{Diagnostics, FaultKind, Problem};
use crate::id::{ModeId, RuleId};
use crate::limits::Budget;
use crate::regex::{self, Encoding, Regex, anywhere};
use crate::spec::{self, Filling, LookAhead, MAX_RULES, Output, Spec, Trigger};
use crate::syntax::{Action, Header, Options, Parameters};

struct RankedRule {
    /// An index into [`Item::rules`].
    index: usize,
    hir: Hir,
    priority: u64,
}

/// Checks the rules of `item`. Returns the lexer, and for each of its rules the index into [`Item::rules`] of the
/// attribute that it comes from. `trusts_names` says that the bare names `skip` and `Skip` are those of logos.
pub fn check(item: &Item, trusts_names: bool, diagnostics: &mut Diagnostics) -> (Spec, Vec<usize>) {
    let mut budget = Budget::new(item.settings.limits);
    let subpatterns = Subpatterns::new(item, &mut budget, diagnostics);
    let (is_text, is_old) = (item.settings.utf8.unwrap_or(true), item.settings.is_old);
    let mut read = |index: usize, rule: &Rule| -> Result<Option<RankedRule>, Problem> {
        let Some(hir) = subpatterns.meaning(rule, &mut budget)? else { return Ok(None) };
        let priority = rule.priority_with(&hir, is_old);
        let hir = match (is_old, is_text) {
            (true, false) => old::in_bytes(&hir, &mut budget)?,
            (true, true) => old::in_text(&hir),
            (false, _) => hir,
        };
        Ok(Some(RankedRule { index, priority, hir }))
    };
    let mut ranked = Vec::new();
    for (index, rule) in item.rules.iter().enumerate() {
        match read(index, rule) {
            Ok(read) => ranked.extend(read),
            Err(problem) => diagnostics.error(rule.text.token.span(), problem),
        }
    }
    ranked.sort_by_key(|read| Reverse(read.priority));

    let mut spec = without_rules(item, is_text);
    let (mut origins, mut priorities) = (Vec::new(), Vec::new());
    for RankedRule { index, hir, priority } in ranked {
        let rule = &item.rules[index];
        let room = MAX_RULES - spec.rules.len();
        match rule.triggers(&hir, spec.encoding(), is_old, room, &mut budget) {
            Ok(triggers) => {
                let model = rule.checked(item, RuleId::new(spec.rules.len()), trusts_names);
                let copy = |trigger| spec::Rule { trigger, ..model.clone() };
                spec.rules.extend(triggers.into_iter().map(copy));
            }
            Err(problem) => diagnostics.error(rule.text.token.span(), problem),
        }
        origins.resize(spec.rules.len(), index);
        priorities.resize(spec.rules.len(), priority);
    }
    spec.priorities = Some(priorities);
    (spec, origins)
}

fn without_rules(item: &Item, is_text: bool) -> Spec {
    let header = Header {
        attributes: TokenStream::new(),
        visibility: item.visibility.clone(),
        name: item.name.clone(),
        lifetime: None,
        parameters: Parameters::default(),
    };
    let (bytes, limits) = (!is_text, item.settings.limits);
    let options =
        Options { bytes, limits, long_errors: true, allow_dead_rules: true, ..Options::default() };
    let variant = |variant: &super::Variant| spec::Variant {
        attributes: TokenStream::new(),
        name: variant.name.clone(),
        shown_as: None,
        is_trivia: false,
        payload: None,
        discriminant: None,
    };
    let variants = item.variants.iter().map(variant).collect();
    Spec::new(header, options, variants)
}

impl Rule {
    fn priority_with(&self, hir: &Hir, is_old: bool) -> u64 {
        self.priority.unwrap_or_else(|| {
            if self.is_regex || is_old && self.case != Case::Matters {
                // For `ignore(ascii_case)` logos split text into bytes, and its priority counts those.
                regex::logos::priority(
                    hir,
                    self.case == Case::IgnoredInAscii && !self.text.is_bytes,
                )
            } else {
                2 * self.text.bytes.len() as u64
            }
        })
    }

    /// Whether a pattern that matches the empty string is accepted, and loses only that match. Before 0.16, logos took
    /// `\s*` for `\s+`. In a skip this is allowed in any version, since it cannot be a mistake there.
    fn drops_empty_match(&self, hir: &Hir, is_old: bool) -> bool {
        let skips = self.variant.is_none() || self.callback.iter().any(|it| it.only_skips(true));
        let properties = hir.properties();
        (skips || is_old) && properties.maximum_len() != Some(0) && properties.look_set().is_empty()
    }

    /// The triggers for `hir`, one for each case of what may follow a match. Fails if there are more than `room`.
    fn triggers(
        &self,
        hir: &Hir,
        encoding: Encoding,
        is_old: bool,
        room: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Trigger>, Problem> {
        if encoding == Encoding::Text && !hir.properties().is_utf8() {
            return Err("this can match bytes that are not UTF-8; to lex bytes, add \
                        `#[logos(utf8 = false)]`"
                .into());
        }
        let may_be_empty = hir.properties().minimum_len() == Some(0);
        if may_be_empty && !self.drops_empty_match(hir, is_old) {
            return Err(
                "this matches the empty string, so the lexer would never move on; make it \
                        need a character, as with `+` for `*`"
                    .into(),
            );
        }
        let lower = |hir: &Hir, budget: &mut Budget| {
            let mut regex = regex::lower(hir, encoding, budget)?;
            if may_be_empty {
                regex = regex.and(Regex::set(encoding.all()).repeat(1, None));
            }
            let folds = self.case == Case::IgnoredInAscii;
            Ok(if folds { regex::logos::with_ascii_cases(&regex) } else { regex })
        };
        let cases = anywhere::cases(hir, encoding, &lower, budget)?;
        if cases.len() > room {
            let message = format!("a lexer has at most {MAX_RULES} rules; join some with `|`");
            return Err(Problem::new(FaultKind::Ceiling, message));
        }
        let look_ahead = |anywhere::Next { chars, or_end }| LookAhead {
            negated: false,
            eof: or_end,
            is_boundary: false,
            regex: Regex::set(chars),
            place: self.text.token.span().into(),
        };
        let trigger = |anywhere::Case { regex, next }| Trigger::Pattern {
            fence: None,
            behind: Vec::new(),
            regex,
            look_ahead: next.map(look_ahead),
        };
        Ok(cases.into_iter().map(trigger).collect())
    }

    /// This rule as a `spec::Rule`, with a placeholder for the trigger.
    fn checked(&self, item: &Item, original: RuleId, trusts_names: bool) -> spec::Rule {
        let (token, variant) = (&self.text.token, item.variant_of(self));
        let mut name = variant.map_or(Ident::new("skip", token.span()), |it| it.name.clone());
        name.set_span(token.span());
        let text = match variant {
            Some(_) if self.is_regex => format!("#[regex({token})] {name}"),
            Some(_) => format!("#[token({token})] {name}"),
            None => format!("skip {token}"),
        };
        let only_skips = self.callback.as_ref().is_some_and(|it| it.only_skips(trusts_names));
        let action = self.callback.as_ref().filter(|_| !only_skips).map(|callback| Action {
            code: callback.code.clone(),
            place: callback.place,
            may_read_on: true,
            reads_on: false,
            only_bumps: false,
            may_enter_modes: false,
            may_pop: false,
            may_emit: false,
        });
        let field = variant.and_then(|it| it.payload.clone()).filter(|_| self.callback.is_none());
        let filling = field.map(|field| Filling { capture: None, field, is_in_option: false });
        spec::Rule {
            name,
            text: spec::shortened(&text),
            place: token.span().into(),
            mode: ModeId::MAIN,
            original,
            output: self.variant.filter(|_| !only_skips).map_or(Output::Skip, Output::Variant),
            is_more: false,
            is_at_eof: false,
            trigger: Trigger::Eof,
            captures: None,
            fillings: filling.into_iter().collect(),
            transition: None,
            action,
            allowed: Default::default(),
        }
    }
}
