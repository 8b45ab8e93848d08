//! Finds the number and `bool` payloads whose patterns match text that `parse` refuses. A number that is too large or
//! has the wrong sign is a fault of the input, and gets no warning. `warnings::find` runs this for
//! `Lint::UnparsablePayload`.

use super::Checker;
use crate::limits::{Budget, LimitPassed};
use crate::regex::{self, Regex};
use crate::spec::{Filling, INTEGERS, Rule, Trigger};
use crate::syntax::Lint;

/// Two regexes, as for `FLOAT` and `BOOL`: what `parse` reads, and what is tolerated without a warning because it has
/// only the characters of the type.
const INTEGER: [&str; 2] = ["[-+]?[0-9]+", "[-+0-9]*"];
const FLOAT: [&str; 2] =
    [r"[-+]?(([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?|(?i-u:inf|infinity|nan))", "[-+0-9.eE]*"];
const BOOL: [&str; 2] = ["true|false"; 2];

pub fn report(checker: &mut Checker<'_>) -> Result<(), LimitPassed> {
    let spec = checker.spec;
    let read = |source: &str| {
        regex::parse(source, spec.encoding(), false, &mut Budget::new(Default::default())).ok()
    };
    for rule in spec.written_rules().map(|id| spec.rule(id)) {
        for filling in rule.fillings.iter().filter(|_| !rule.allowed.has(Lint::UnparsablePayload)) {
            let ty = filling.field.spelling.last().map(ToString::to_string).unwrap_or_default();
            let syntax = match ty.as_str() {
                "f32" | "f64" => FLOAT,
                "bool" => BOOL,
                ty if INTEGERS.contains(&ty) => INTEGER,
                _ => continue,
            };
            let (Some(pattern), Some(valid), Some(tolerated)) =
                (source(rule, filling), read(syntax[0]), read(syntax[1]))
            else {
                continue;
            };
            let (cause, parts, fix) = if ty == "bool" {
                let fix = "add an action, such as `|lex| lex.slice() == \"yes\"`";
                (
                    "which reads only `true` and `false`, but the pattern matches text",
                    vec![pattern, valid.not()],
                    fix,
                )
            } else if checker.example(vec![pattern.clone(), valid.clone()])?.is_none() {
                let fix = "capture just the digits with `<…>`, or add an action, such as `|lex| lex.slice()[0]` for a byte";
                (
                    "in decimal, but the pattern matches no number at all, only text",
                    vec![pattern],
                    fix,
                )
            } else {
                let fix = "narrow the pattern, or add an action that reads such text, by dropping separators or in another radix";
                let cause = "in decimal, but the pattern also matches text that it refuses,";
                (cause, vec![pattern, valid.not(), tolerated.not()], fix)
            };
            let Some(example) = checker.example(parts)? else { continue };
            let message = format!(
                "the `{ty}` of `{}` is made by `parse`, {cause} such as {example}; {fix}",
                rule.name
            );
            checker.warn(Lint::UnparsablePayload, rule.place, message);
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
