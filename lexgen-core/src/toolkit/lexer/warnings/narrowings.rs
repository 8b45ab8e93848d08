//! Finds the `-` and `&` that change nothing or leave nothing. Both bind less tightly than a sequence,
//! which is easy to forget.

use std::collections::HashSet;

use super::Examples;
use crate::diagnostic::Diagnostics;
use crate::regex::{Regex, RegexKind};
use crate::spec::{Spec, shortened};
use crate::toolkit::Result;

pub fn report(spec: &Spec, examples: &mut Examples, warnings: &mut Diagnostics) -> Result<()> {
    // A `let` is read again under `nocase`, and may be of use in only one of the two.
    let (mut found, mut of_use) = (Diagnostics::default(), HashSet::new());
    for narrowing in &spec.narrowings {
        let mut left = vec![narrowing.first.clone()];
        for step in &narrowing.steps {
            let with = |regex: Regex| vec![Regex::new(RegexKind::Both(left.clone())), regex];
            let kept = examples.of(with(step.regex.clone()))?;
            let removed = examples.of(with(step.regex.clone().not()))?;
            let fault = match (&kept, removed) {
                (Some(kept), None) => format!(
                    "changes nothing: all that stands before it, such as {kept}, still matches"
                ),
                (None, Some(removed)) => {
                    format!("leaves nothing of what stands before it, such as {removed}")
                }
                _ => String::new(),
            };
            let fix = match &step.regrouped {
                Some(pattern) => format!(
                    "it applies to the whole sequence on each side, so add parentheses, as in `{}`",
                    shortened(pattern)
                ),
                None => "correct its operands, or remove it".to_owned(),
            };
            if fault.is_empty() {
                of_use.insert(step.place.key());
            } else {
                found.error(step.place, format!("this `{}` {fault}; {fix}", step.operator));
            }
            left.push(step.regex.clone());
        }
    }
    // A rule that has a warning already needs no second one at its end.
    let ends: Vec<_> = warnings.0.iter().map(|warning| warning.place.last.end()).collect();
    found.0.retain(|warning| !ends.contains(&warning.place.last.end()));
    warnings.0.extend(found.0.into_iter().filter(|warning| of_use.insert(warning.place.key())));
    Ok(())
}
