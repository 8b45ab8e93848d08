//! Guesses what kind of input a lexer reads. `emit` passes the `Profile` to the run-time library, which chooses by it
//! between the lanes and the scanner.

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
    /// The fewest successors of a start state that mark a lexer of code. A programming language has this many however
    /// its rules are grouped: 24 in Python and over 40 in C, Lua and JavaScript. JSON and TOML have 14.
    const MIN_OF_CODE: usize = 20;
    /// The higher threshold for a lexer whose actions may change the mode, where the lanes also pay for wrong guesses.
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
