//! The places of a rule where a pattern can stand, each with what it alone allows.

use proc_macro2::Ident;

use super::{Meaning, Resolver, Scope, followable, forbid_captures, owned_by};
use crate::diagnostic::Diagnostics;
use crate::regex::{self, Anchored, Regex};
use crate::spec::behind::Behind;
use crate::spec::{LookAhead, class};
use crate::syntax::{LookAround, Pattern, PatternKind};

impl Resolver<'_> {
    /// The pattern of a rule, whether it ends in `until(… | eof)`, and its [`Meaning::at_eof`].
    pub fn whole_rule(
        &mut self,
        pattern: &Pattern,
        owner: &Ident,
        diagnostics: &mut Diagnostics,
    ) -> Option<(Anchored, bool, Option<Regex>)> {
        let (mut inner, mut nocase) = (pattern, false);
        while let PatternKind::NoCase(next) = &inner.kind {
            (inner, nocase) = (next, true);
        }
        match &inner.kind {
            PatternKind::Regex(_, source) if may_have_anchors(source) => {
                let anchored =
                    regex::parse_anchored(source, self.encoding, nocase, &mut self.budget);
                let reported = |problem| diagnostics.error(inner.place, owned_by(owner, problem));
                Some((anchored.map_err(reported).ok()?, false, None))
            }
            _ => {
                let scope = Scope { owner, nocase: false, depth: 0 };
                let Meaning { regex, takes_rest, at_eof, or_eof } =
                    self.meaning(pattern, scope, diagnostics)?;
                if or_eof {
                    let fault = "a match is never empty, so `eof` cannot be a whole choice of a rule; give it a rule of its own";
                    diagnostics.error(pattern.place, fault);
                    return None;
                }
                Some((
                    Anchored { before: Vec::new(), regex, after: Vec::new() },
                    takes_rest,
                    at_eof,
                ))
            }
        }
    }

    pub fn look_ahead(
        &mut self,
        look: &LookAround,
        owner: &Ident,
        diagnostics: &mut Diagnostics,
    ) -> Option<LookAhead> {
        let (scope, place) = (Scope { owner, nocase: false, depth: 0 }, look.pattern.place);
        let meaning = self.meaning(&look.pattern, scope, diagnostics)?;
        let eof = meaning.or_eof;
        let regex = followable(meaning.without_eof(), place, diagnostics)?;
        forbid_captures(&regex, "a look-ahead", place, diagnostics)?;
        Some(LookAhead { negated: look.negated, eof, is_boundary: false, regex, place })
    }

    pub fn look_behind(
        &mut self,
        look: &LookAround,
        owner: &Ident,
        diagnostics: &mut Diagnostics,
    ) -> Option<Behind> {
        let scope = Scope { owner, nocase: false, depth: 0 };
        let regex = self.uncaptured(&look.pattern, "a look-behind", scope, diagnostics)?;
        let class = class::of(&regex, self.encoding, self.budget.limits());
        let class = class.map_err(|problem| diagnostics.error(look.pattern.place, problem)).ok()?;
        Some(if look.negated {
            Behind::none_of(&class, self.encoding)
        } else {
            Behind::one_of(class, false, self.encoding)
        })
    }
}

/// Other regexes go through the cache.
fn may_have_anchors(source: &str) -> bool {
    let marks = ["^", "$", r"\b", r"\B", r"\A", r"\z", r"\<", r"\>"];
    source.split("[^").any(|part| marks.iter().any(|mark| part.contains(mark)))
        || source.contains(r"\[^")
}
