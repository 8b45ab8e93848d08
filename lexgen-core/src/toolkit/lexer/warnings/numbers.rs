//! Finds the number payloads whose patterns match what `parse` does not read. A number that is too
//! large or has the wrong sign is a fault of the input, and no cause.

use super::Examples;
use crate::diagnostic::Diagnostics;
use crate::limits::Budget;
use crate::regex::{self, Regex};
use crate::spec::{Filling, INTEGERS, Rule, Spec, Trigger};
use crate::toolkit::Result;

/// What `parse` reads, and the strings that have only its characters.
const INTEGER: [&str; 2] = ["[-+]?[0-9]+", "[-+0-9]*"];
const FLOAT: [&str; 2] =
    [r"[-+]?(([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?|(?i-u:inf|infinity|nan))", "[-+0-9.eE]*"];

pub fn report(spec: &Spec, examples: &mut Examples, warnings: &mut Diagnostics) -> Result<()> {
    let read = |source: &str| {
        regex::parse(source, spec.encoding(), false, &mut Budget::new(Default::default())).ok()
    };
    for rule in spec.written_rules().map(|id| spec.rule(id)) {
        for filling in &rule.fillings {
            let ty = filling.field.spelling.last().map(ToString::to_string).unwrap_or_default();
            let syntax = match ty.as_str() {
                "f32" | "f64" => FLOAT,
                ty if INTEGERS.contains(&ty) => INTEGER,
                _ => continue,
            };
            let (Some(pattern), [Some(number), Some(alphabet)]) =
                (source(rule, filling), syntax.map(read))
            else {
                continue;
            };
            let (cause, example, fix) = if examples
                .of(vec![pattern.clone(), number.clone()])?
                .is_none()
            {
                let fix = "capture just the digits with `<…>`, or add an action, such as `|lex| lex.slice()[0]` for a byte";
                ("matches no number at all, only text", examples.of(vec![pattern])?, fix)
            } else {
                let fix = "narrow the pattern, or add an action that drops separators and calls `from_str_radix`";
                (
                    "has digits that it refuses, in text",
                    examples.of(vec![pattern, number.not(), alphabet.not()])?,
                    fix,
                )
            };
            let Some(example) = example else { continue };
            let name = &rule.name;
            warnings.error(rule.place, format!("the `{ty}` of `{name}` is made by `parse`, in decimal, but the pattern {cause} such as {example}; {fix}"));
        }
    }
    Ok(())
}

/// The pattern of the text that the field is made of.
fn source(rule: &Rule, filling: &Filling) -> Option<Regex> {
    let (Some(index), Some(captures)) = (filling.capture, &rule.captures) else {
        let Trigger::Pattern { regex, fence: None, .. } = &rule.trigger else { return None };
        return Some(regex.clone());
    };
    let index = match rule.fence() {
        Some(fence) => fence.passed_captures().get(index)?.0,
        None => index,
    };
    let mut pending = vec![&captures.regex];
    let in_order = std::iter::from_fn(|| {
        let regex = pending.pop()?;
        pending.extend(regex.kind().parts().iter().rev().filter(|part| part.has_captures()));
        Some(regex)
    });
    in_order.filter(|regex| regex.capture().is_some()).nth(index).cloned()
}
