//! Finds `(~'"')*` where `(any - '"')*` is meant. `~` also matches every longer string, so the repeat takes anything.
//! `warnings::find` runs this for `Lint::NegatedCharacter`.

use super::Checker;
use crate::regex::{Regex, RegexKind};
use crate::syntax::Lint;

pub fn report(checker: &mut Checker<'_>) {
    for (place, body) in &checker.spec.suspects.repeated {
        if arms(body).iter().any(is_negated_class) {
            let message = "`~` matches every other string, and not just every other character, so this repeat \
                           runs over what it should stop at; write `any - c` for `~c`";
            checker.warn(Lint::NegatedCharacter, *place, message.to_owned());
        }
    }
}

fn is_negated_class(regex: &Regex) -> bool {
    let RegexKind::Not(class) = regex.kind() else { return false };
    arms(class).iter().all(|arm| matches!(arm.kind(), RegexKind::Set(_)))
}

fn arms(regex: &Regex) -> &[Regex] {
    if let RegexKind::Either(arms) = regex.kind() { arms } else { std::slice::from_ref(regex) }
}
