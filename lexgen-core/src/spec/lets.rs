//! Checks the `let`s that the enums of one `lexer!` share. `compile` does so once, before it checks each enum.

use super::resolve::Resolver;
use crate::diagnostic::Diagnostics;
use crate::hash::FastSet;
use crate::regex::Encoding;
use crate::syntax::Definition;

/// Which `let`s `Spec::check` checks for each enum.
#[derive(Clone, Copy, PartialEq)]
pub enum LetCheck {
    All,
    /// Only those that the enum uses. The enums differ in their options, and a `let` for bytes need not make sense as
    /// text.
    Used,
}

impl LetCheck {
    /// Decides which `let`s each enum checks. If the answer is [`LetCheck::Used`], it reports here the faults that a
    /// `let` has under the options of every enum, whether it is used or not.
    pub fn of(definitions: &[Definition], diagnostics: &mut Diagnostics) -> LetCheck {
        let mut readings = Vec::new();
        for Definition { options, .. } in definitions {
            let encoding = if options.bytes { Encoding::Bytes } else { Encoding::Text };
            if !readings.contains(&(encoding, options.limits)) {
                readings.push((encoding, options.limits));
            }
        }
        let [first, others @ ..] = readings.as_slice() else { return LetCheck::All };
        if others.is_empty() {
            return LetCheck::All;
        }
        let faults_under = |&(encoding, limits)| {
            let (lets, mut faults) = (&definitions[0].lets, Diagnostics::default());
            Resolver::new(lets, encoding, limits, &mut faults).check(lets, &mut faults);
            faults.0
        };
        let mut common = faults_under(first);
        for reading in others {
            if !common.is_empty() {
                let places: FastSet<_> =
                    faults_under(reading).iter().map(|fault| fault.place.key()).collect();
                common.retain(|fault| places.contains(&fault.place.key()));
            }
        }
        diagnostics.0.append(&mut common);
        LetCheck::Used
    }
}
