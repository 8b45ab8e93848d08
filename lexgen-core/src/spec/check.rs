//! `Spec::check`, which checks a parsed definition rule by rule. `compile` calls it for each enum.

use super::resolve::Resolver;
use super::{
    Captures, Contexts, LetCheck, MAX_RULES, Output, Rule, Spec, Trigger, Unmatched, actions,
    captures, modes, shortened, trigger, variants,
};
use crate::diagnostic::{Diagnostics, FaultKind, Place, Problem};
use crate::id::{ModeId, RuleId};
use crate::syntax::{self, Body, Cause, Definition, Head};
use crate::tokens::unraw;

impl Spec {
    pub fn check(
        definition: Definition,
        let_check: LetCheck,
        diagnostics: &mut Diagnostics,
    ) -> Spec {
        let Definition { lets, header, options, modes, rules } = definition;
        let (variants, outputs) = variants::gather(&rules, options.kind.is_some(), diagnostics);
        let mut spec = Spec::new(header, options, variants);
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
        spec.suspects = resolver.suspects;
        let contexts = Contexts::new(&spec.rules, spec.encoding(), spec.options.limits);
        spec.contexts = diagnostics.report(contexts).unwrap_or_else(|| {
            spec.forget_rules();
            Contexts::of_lines()
        });
        let rejects = spec.rules.iter().filter(|rule| {
            matches!(rule.output, Output::Error(..))
                && !matches!(rule.trigger, Trigger::UnclosedFence)
        });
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

    /// Checks a written rule. It gives one `Rule`, or two if it ends in `(p | eof)` or is a fence that has to close.
    fn check_rule(
        &mut self,
        rule: syntax::Rule,
        output: Output,
        modes: &[ModeId],
        resolver: &mut Resolver<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Vec<Rule>> {
        let name = rule.head.name().clone();
        resolver.allowed = rule.allowed;
        let transition =
            rule.transition.as_ref().map(|transition| modes::transition(&self.modes, transition));
        let transition = diagnostics.report(transition.transpose());
        if let (Output::Error(Cause { value: Some((_, place)), .. }, _), None) =
            (&output, &self.options.error)
        {
            let fault = "expected the message as a string; for a value, put `#[lexer(error = Type)]` on the enum";
            diagnostics.error(*place, fault);
        }
        let mut at_eof = None;
        let (trigger, captures, place) = match &rule.body {
            Body::Absent | Body::Broken | Body::Discriminant(..) => return None,
            &Body::CatchAll { place, .. } if skips_unmatched(&rule) => {
                self.set_unmatched(
                    Unmatched::Skip(RuleId::new(self.rules.len())),
                    place,
                    diagnostics,
                )?;
                (Trigger::Unmatched, None, place)
            }
            &Body::CatchAll { place, takes_run } => {
                let unmatched = if takes_run { Unmatched::Run } else { Unmatched::Char };
                self.set_unmatched(unmatched, place, diagnostics)?;
                self.set_catch_all(&rule, &output, place, diagnostics);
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
                let mut captures = diagnostics.report(Captures::of(&written, place))?;
                if let Trigger::Pattern { fence: Some(fence), .. } = &trigger {
                    captures = fence.captures();
                }
                (trigger, captures, place)
            }
        };
        let mut fillings = Vec::new();
        match (&output, &rule.action) {
            (Output::Error(..), Some(action)) => diagnostics.error(
                action.place,
                "an `error` rule takes no action; write `skip` and let the action return an `Err`",
            ),
            (Output::Variant(variant), None) if !matches!(trigger, Trigger::Eof) => {
                let mut filled =
                    captures::fillings(self.variant(*variant), captures.as_ref(), place);
                if let (Err(fault), Trigger::Pattern { fence: Some(_), .. }) =
                    (&mut filled, &trigger)
                {
                    fault.problem.message += "; a capture that the closer repeats fills no field";
                }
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
            allowed: rule.allowed,
        };
        let second = at_eof.map(|(trigger, regex)| {
            let captures = first.captures.clone().map(|captures| Captures { regex, ..captures });
            Rule { is_at_eof: true, trigger, captures, ..first.clone() }
        });
        let second = second.or_else(|| unclosed_fence(&first));
        Some([first].into_iter().chain(second).collect())
    }

    fn set_catch_all(
        &mut self,
        rule: &syntax::Rule,
        output: &Output,
        place: Place,
        diagnostics: &mut Diagnostics,
    ) {
        let fault = match *output {
            Output::Skip | Output::Error(..) => {
                "`_` stands only in `Unknown = _`, `Unknown = _+` or `skip _`, outside any mode and with no change \
                 of mode or action; to match any character, write `any`"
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

    /// Sets how unmatched input is taken. Reports a fault and returns `None` if that conflicts with an earlier rule or
    /// an option.
    fn set_unmatched(
        &mut self,
        wanted: Unmatched,
        place: Place,
        diagnostics: &mut Diagnostics,
    ) -> Option<()> {
        let fault = match (self.unmatched, wanted) {
            (Unmatched::Char, Unmatched::Skip(_)) if self.catch_all.is_none() => None,
            (Unmatched::Skip(_), Unmatched::Skip(_)) => {
                Some("a lexer has one `skip _`; remove this one")
            }
            (Unmatched::Skip(_), _) | (_, Unmatched::Skip(_)) => Some(
                "`skip _` leaves no unmatched input for a catch-all or `long_errors`; keep one",
            ),
            (Unmatched::Attempt, Unmatched::Run) => {
                Some("`_+` and `long_errors` each say how far unmatched input goes; keep one")
            }
            _ => None,
        };
        if let Some(fault) = fault {
            diagnostics.error(place, fault);
            return None;
        } else if wanted != Unmatched::Char {
            self.unmatched = wanted;
        }
        Some(())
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
        } else if rule.action.is_none() && has_payload {
            "`eof` has no text to make a payload of; add an action"
        } else {
            return;
        };
        diagnostics.error(place, fault);
    }
}

/// The extra rule that gives the error when the fence `rule` has no closer. `None` if `rule` is no fence, or has
/// `| eof`.
fn unclosed_fence(rule: &Rule) -> Option<Rule> {
    rule.fence().filter(|fence| !fence.or_eof)?;
    let name =
        if let Output::Variant(_) = rule.output { unraw(&rule.name) } else { "fence".into() };
    let cause = Cause { text: format!("unterminated {name}"), value: None };
    Some(Rule {
        output: Output::Error(cause, None),
        trigger: Trigger::UnclosedFence,
        is_more: false,
        is_at_eof: true,
        captures: None,
        fillings: Vec::new(),
        transition: None,
        action: None,
        ..rule.clone()
    })
}

/// Whether `rule` is `skip _`.
fn skips_unmatched(rule: &syntax::Rule) -> bool {
    let is_bare = rule.mode.is_none() && rule.transition.is_none() && rule.action.is_none();
    is_bare
        && matches!((&rule.head, &rule.body), (Head::Skip(word), Body::CatchAll { .. }) if word == "skip")
}
