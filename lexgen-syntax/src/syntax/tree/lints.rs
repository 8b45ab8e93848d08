//! The kinds of warning, by the names that `#[lexer(allow(…))]` takes. `rule_options.rs` reads the names, and `spec`
//! and `warnings` in `lexgen-core` raise the warnings.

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
    /// The name of each lint, in the order of the variants.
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
    /// This set with the lint `name` added, or `None` if no lint has that name.
    pub fn with(self, name: &str) -> Option<Allowed> {
        Some(Allowed(self.0 | 1 << Lint::NAMES.iter().position(|known| *known == name)?))
    }

    pub fn has(self, lint: Lint) -> bool {
        self.0 >> lint as u8 & 1 == 1
    }
}
