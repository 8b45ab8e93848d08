//! The entry points of `Resolver` for `spec::trigger`: a rule's pattern, its look-ahead and its look-behind. Each
//! allows things that the others do not.

use proc_macro2::Ident;

use super::{Meaning, Resolver, Scope, all, followable, forbid_captures, owned_by};
use crate::diagnostic::Diagnostics;
use crate::regex::{self, Anchored, Regex, RegexKind};
use crate::spec::look_behind::LookBehind;
use crate::spec::{Fence, LookAhead, class};
use crate::syntax::{LookAround, Pattern, PatternKind};

/// What the pattern of a rule means.
pub struct WholeRule {
    /// The pattern and the anchors at its ends. For a fence, this is only the opening.
    pub anchored: Anchored,
    /// Whether the pattern ends in `until(… | eof)`.
    pub takes_rest: bool,
    /// The choices that end in `eof`.
    pub at_eof: Option<Regex>,
    pub fence: Option<Fence>,
}

impl WholeRule {
    fn of(Meaning { regex, takes_rest, at_eof, .. }: Meaning) -> WholeRule {
        let anchored = Anchored { before: Vec::new(), regex, after: Vec::new() };
        WholeRule { anchored, takes_rest, at_eof, fence: None }
    }
}

impl Resolver<'_> {
    pub fn whole_rule(
        &mut self,
        pattern: &Pattern,
        owner: &Ident,
        diagnostics: &mut Diagnostics,
    ) -> Option<WholeRule> {
        let (mut inner, mut scope) = (pattern, Scope { owner, nocase: false, depth: 0 });
        while let PatternKind::NoCase(next) = &inner.kind {
            (inner, scope) = (next, Scope { nocase: true, depth: scope.depth + 1, ..scope });
        }
        self.captured.clear();
        let meaning = match &inner.kind {
            PatternKind::Regex(_, source) if may_have_anchors(source) => {
                let anchored =
                    regex::parse_anchored(source, self.encoding, scope.nocase, &mut self.budget);
                let reported = |problem| diagnostics.error(inner.place, owned_by(owner, problem));
                let anchored = anchored.map_err(reported).ok()?;
                return Some(WholeRule { anchored, takes_rest: false, at_eof: None, fence: None });
            }
            PatternKind::Sequence(parts) => {
                let ((last, others), scope) =
                    (parts.split_last()?, Scope { depth: scope.depth + 1, ..scope });
                let parts = all(others.iter().map(|part| self.regex(part, scope, diagnostics)));
                match &last.kind {
                    PatternKind::Until { end, captures } if self.repeats_capture(end) => {
                        let opening = Regex::new(RegexKind::Sequence(parts?));
                        let fence =
                            self.fence(opening.clone(), end, *captures, scope, diagnostics)?;
                        return Some(WholeRule {
                            fence: Some(fence),
                            ..WholeRule::of(Meaning::plain(opening))
                        });
                    }
                    _ => self.sequence(parts, last, scope, diagnostics)?,
                }
            }
            _ => self.meaning(inner, scope, diagnostics)?,
        };
        self.check_depth(meaning.regex.depth(), pattern.place, scope, diagnostics)?;
        if meaning.or_eof {
            let fault = "a match is never empty, so `eof` cannot be a whole choice of a rule; give it a rule of its own";
            diagnostics.error(pattern.place, fault);
            return None;
        }
        Some(WholeRule::of(meaning))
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
    ) -> Option<LookBehind> {
        let scope = Scope { owner, nocase: false, depth: 0 };
        let regex = self.uncaptured(&look.pattern, "a look-behind", scope, diagnostics)?;
        let class = class::of(&regex, self.encoding, self.budget.limits());
        let class = class.map_err(|problem| diagnostics.error(look.pattern.place, problem)).ok()?;
        Some(if look.negated {
            LookBehind::none_of(&class, self.encoding)
        } else {
            LookBehind::one_of(class, false, self.encoding)
        })
    }
}

/// Whether the text of a regex may hold an anchor. A regex that cannot is resolved as a leaf, through the cache.
fn may_have_anchors(source: &str) -> bool {
    let marks = ["^", "$", r"\b", r"\B", r"\A", r"\z", r"\<", r"\>"];
    source.split("[^").any(|part| marks.iter().any(|mark| part.contains(mark)))
        || source.contains(r"\[^")
}
