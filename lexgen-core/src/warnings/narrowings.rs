//! Finds the `-` and `&` that change nothing or leave nothing. Both bind less tightly than a sequence, which is easy to
//! forget. `warnings::find` runs this for `Lint::IdleOperator`.

use super::Checker;
use crate::hash::FastSet;
use crate::limits::LimitPassed;
use crate::regex::{Regex, RegexKind};
use crate::spec::shortened;
use crate::syntax::Lint;

pub fn report(checker: &mut Checker<'_>) -> Result<(), LimitPassed> {
    // A `let` is read again under `nocase`. An operator that matters in either reading gets no warning.
    let (mut idle, mut of_use) = (Vec::new(), FastSet::default());
    for narrowing in &checker.spec.suspects.narrowings {
        let mut left = vec![narrowing.first.clone()];
        for step in &narrowing.steps {
            let with = |regex: Regex| vec![Regex::new(RegexKind::Both(left.clone())), regex];
            let kept = checker.example(with(step.regex.clone()))?;
            match (kept, checker.example(with(step.regex.clone().not()))?) {
                (Some(kept), None) => {
                    idle.push((step, format!("changes nothing: all that stands before it, such as {kept}, still matches")));
                }
                (None, Some(removed)) => {
                    idle.push((
                        step,
                        format!("leaves nothing of what stands before it, such as {removed}"),
                    ));
                }
                _ => _ = of_use.insert(step.place.key()),
            }
            left.push(step.regex.clone());
        }
    }
    for (step, fault) in idle {
        let fix = match &step.regrouped {
            Some(pattern) => format!(
                "it applies to the whole sequence on each side, so add parentheses, as in `{}`",
                shortened(pattern)
            ),
            None => "correct its operands, or remove it".to_owned(),
        };
        if of_use.insert(step.place.key()) {
            checker.warn(
                Lint::IdleOperator,
                step.place,
                format!("this `{}` {fault}; {fix}", step.operator),
            );
        }
    }
    Ok(())
}
