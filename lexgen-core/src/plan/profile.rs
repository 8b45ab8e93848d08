//! Chooses between the lanes and the scanner, once for each lexer.

use crate::automaton::Automaton;
use crate::spec::Spec;

/// What a lexer's input is likely to be, which says whether the lanes or the scanner is the faster.
/// The library's variants have the same names.
#[derive(Clone, Copy, Debug)]
pub enum Profile {
    Code,
    CodeWithCallbacks,
    Data,
    Steered,
}

impl Profile {
    /// The first jump of a programming language has this many targets or more, however its rules are
    /// grouped: 24 in Python and over 40 in C, Lua and JavaScript. JSON and TOML have 14.
    const MIN_OF_CODE: usize = 20;
    /// Where actions may change the mode, the lanes also have to pay for wrong guesses.
    const MIN_IF_STEERED: usize = 30;

    pub(super) fn of(spec: &Spec, automaton: &Automaton) -> Profile {
        let starts = automaton.token_starts().iter();
        let targets =
            starts.map(|start| automaton.successors[start.index()].len()).max().unwrap_or(0);
        let mut actions = spec.rules.iter().flat_map(|rule| &rule.action);
        let may_steer = spec.modes.len() > 1 && actions.any(|action| action.may_enter_modes);
        match targets {
            ..Self::MIN_IF_STEERED if may_steer => Profile::Steered,
            ..Self::MIN_OF_CODE => Profile::Data,
            _ if spec.is_derived() && spec.rules.iter().any(|rule| rule.action.is_some()) => {
                Profile::CodeWithCallbacks
            }
            _ => Profile::Code,
        }
    }
}
