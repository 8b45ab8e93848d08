//! The kinds of warning, by the names that `#[lexer(allow(…))]` takes.

/// A kind of likely mistake.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lint {
    Shadowed,
    RegexInString,
    IdleOperator,
    UnparsablePayload,
    CutShort,
    NegatedCharacter,
}

impl Lint {
    /// In the order of the variants.
    pub const NAMES: [&str; 6] = [
        "shadowed",
        "regex_in_string",
        "idle_operator",
        "unparsable_payload",
        "cut_short",
        "negated_character",
    ];

    pub fn name(self) -> &'static str {
        Lint::NAMES[self as usize]
    }
}

/// The lints that a rule or a `let` allows, with a bit for each.
#[derive(Clone, Copy, Default)]
pub struct Allowed(u8);

impl Allowed {
    /// With the lint of this name too, if there is one.
    pub fn with(self, name: &str) -> Option<Allowed> {
        Some(Allowed(self.0 | 1 << Lint::NAMES.iter().position(|known| *known == name)?))
    }

    pub fn has(self, lint: Lint) -> bool {
        self.0 >> lint as u8 & 1 == 1
    }
}
