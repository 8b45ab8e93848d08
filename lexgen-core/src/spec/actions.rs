//! Finds the faults of actions for which the compiler's message would name lexgen's types and no fix. `Spec::check`
//! runs it on each action.

use super::{Captures, PayloadKind, Spec};
use crate::diagnostic::{Result, fail};
use crate::syntax::{Action, action_parameters, emitted_borrows};
use crate::tokens::unraw;

pub fn check(spec: &Spec, action: &Action, captures: Option<&Captures>) -> Result<()> {
    let wanted = captures.map_or(0, |captures| captures.list.len());
    if let Some(given) = action_parameters(&action.code).filter(|given| given.len() != 1 + wanted) {
        let example: String = (1..=wanted.min(3)).map(|number| format!(", c{number}")).collect();
        let (given, rest) = (given.len(), if wanted > 3 { ", …" } else { "" });
        return fail(
            action.place,
            format!(
                "an action takes the context and then one argument for each capture `<…>`, so this one needs {} and has {given}; write `|lex{example}{rest}|`",
                1 + wanted
            ),
        );
    }
    for (name, index) in if action.may_emit { emitted_borrows(&action.code) } else { Vec::new() } {
        let field = spec
            .variants
            .iter()
            .find(|it| unraw(&it.name) == unraw(&name))
            .and_then(|it| it.fields().get(index));
        if field
            .is_some_and(|it| matches!(PayloadKind::of(it), PayloadKind::Text | PayloadKind::Bytes))
        {
            return fail(
                name.span(),
                "an emitted token cannot borrow the input, which a stream may have dropped by then; give it an owned payload, or `give_back` that text for a rule of its own",
            );
        }
    }
    Ok(())
}
