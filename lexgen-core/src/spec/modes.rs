//! Numbers the modes for `Spec::check`, and checks that each is declared, is reachable and has rules.

use proc_macro2::Ident;

use super::{Mode, Spec, Transition};
use crate::diagnostic::{Diagnostics, FaultKind, Problem, Result, fail, suggestion};
use crate::id::ModeId;
use crate::syntax;
use crate::tokens::unraw;

/// A mode id is one byte at run time.
const MAX_MODES: usize = 256;

/// Adds the modes of `blocks` to `modes` in order of first mention, and returns the ids that each block names.
pub fn number(
    blocks: Vec<syntax::ModeBlock>,
    modes: &mut Vec<Mode>,
    diagnostics: &mut Diagnostics,
) -> Vec<Vec<ModeId>> {
    let number_block = |syntax::ModeBlock { attributes, is_public, names }| {
        let mut ids = Vec::new();
        for name in names {
            let id = match find(modes, &name) {
                Some(id) if ids.contains(&id) => {
                    diagnostics.error(name.span(), format!("`{name}` is named twice; remove one"));
                    continue;
                }
                Some(id) => id,
                None if modes.len() == MAX_MODES => {
                    let message = format!(
                        "a lexer has at most {MAX_MODES} modes; keep the rest in its state"
                    );
                    diagnostics.error(name.span(), Problem::new(FaultKind::Ceiling, message));
                    continue;
                }
                None => {
                    modes.push(Mode::new(name));
                    ModeId::new(modes.len() - 1)
                }
            };
            modes[id.index()].attributes.extend(attributes.clone());
            modes[id.index()].is_public |= is_public;
            ids.push(id);
        }
        ids
    };
    blocks.into_iter().map(number_block).collect()
}

fn find(modes: &[Mode], name: &Ident) -> Option<ModeId> {
    modes.iter().position(|mode| unraw(&mode.name) == unraw(name)).map(ModeId::new)
}

pub fn transition(modes: &[Mode], transition: &syntax::Transition) -> Result<Transition> {
    let id = |name: &Ident| {
        find(modes, name).map(Ok).unwrap_or_else(|| {
            let known: Vec<String> = modes.iter().map(|mode| mode.name.to_string()).collect();
            let fix = suggestion(
                &name.to_string(),
                known.iter().map(String::as_str),
                &format!("declare it with `mode {name} {{ … }}`"),
            );
            fail(name.span(), format!("unknown mode `{name}`; {fix}"))
        })
    };
    Ok(match transition {
        syntax::Transition::Push(name) => Transition::Push(id(name)?),
        syntax::Transition::Goto(name) => Transition::Goto(id(name)?),
        syntax::Transition::Pop => Transition::Pop,
    })
}

pub fn check_use(spec: &Spec, diagnostics: &mut Diagnostics) {
    let reached = reached(spec);
    for id in spec.mode_ids() {
        let name = &spec.modes[id.index()].name;
        if !spec.rules.iter().any(|rule| rule.mode == id) {
            match id {
                ModeId::MAIN => diagnostics.error(
                    spec.header.name.span(),
                    "lexing starts with the rules outside any `mode`, and there are none; add \
                     one, such as `Plus = '+'`",
                ),
                _ => diagnostics.error(
                    name.span(),
                    format!("mode `{name}` has no rules; add some or remove it"),
                ),
            }
        } else if !reached[id.index()] && !spec.options.allow_dead_rules {
            let fix = format!(
                "add `-> push({name})` or `-> goto({name})` to a rule, or write `pub mode {name}` \
                 if the parser enters it"
            );
            diagnostics.error(name.span(), format!("mode `{name}` is unreachable; {fix}"));
        }
    }
}

fn reached(spec: &Spec) -> Vec<bool> {
    let mut reached = vec![false; spec.modes.len()];
    let is_entry = |&id: &ModeId| id == ModeId::MAIN || spec.modes[id.index()].is_public;
    let mut pending: Vec<ModeId> = spec.mode_ids().filter(is_entry).collect();
    while let Some(mode) = pending.pop() {
        if std::mem::replace(&mut reached[mode.index()], true) {
            continue;
        }
        for rule in spec.rules.iter().filter(|rule| rule.mode == mode) {
            if rule.action.as_ref().is_some_and(|action| action.may_enter_modes) {
                return vec![true; spec.modes.len()];
            }
            if let Some(Transition::Push(next) | Transition::Goto(next)) = rule.transition {
                pending.push(next);
            }
        }
    }
    reached
}
