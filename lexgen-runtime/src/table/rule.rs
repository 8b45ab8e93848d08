//! [`Rule`], what `engine`, streams and error messages need to know of a rule. Generated code builds each with the
//! `const` methods here, for `Tables::rules`.

use super::{Fence, ModeId};
use crate::lines::{LineEnds, Lines};

/// A rule's name, what its match gives, and what that does to the mode.
#[derive(Clone, Copy)]
pub struct Rule {
    /// What messages call the variant, or `skip`, `more` or `error`.
    pub(crate) name: &'static str,
    /// The text that the rule matches, if it matches only one and may pop. The message for a stray closer quotes
    /// it.
    pub(crate) popping_text: Option<&'static str>,
    /// How the match ends, if the rule is a fence. The DFA finds only the opening.
    pub(crate) fence: Option<&'static Fence>,
    pub(crate) kind: RuleKind,
    pub(crate) transition: Transition,
    /// The rule ends in `\b`.
    pub(crate) ends_at_boundary: bool,
    /// The rule is a `more` rule.
    pub(crate) is_more: bool,
    /// The payload is made from the rule's own match, without what `more` held for it.
    pub(crate) has_captures: bool,
    /// An error of this rule means that the input is incomplete, if the error reaches the end of the input.
    pub(crate) is_unfinished: bool,
    /// Any error of this rule means that the input is incomplete.
    pub(crate) is_cut_off: bool,
    /// The rule is an `error` rule that names a variant.
    #[cfg_attr(not(feature = "alloc"), expect(dead_code, reason = "only kinds need it"))]
    pub(crate) has_kind: bool,
    /// The rule is an `eof` rule that gives a variant.
    pub(crate) is_last_token: bool,
    /// This is the placeholder from [`Rule::none`], for an error that comes from no rule.
    pub(crate) is_placeholder: bool,
    /// The lexer's options for lines. They are repeated here because an error has room to point at its rule, but
    /// not at the tables too.
    pub(crate) lines: Lines,
}

/// What a rule's match gives and, for an action, when a stream may run it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RuleKind {
    Item,
    Skip,
    /// An action that a stream runs at once.
    Action,
    /// An action that may read past its match, and has no state to change. A stream runs it, and if need be runs it
    /// again with more input.
    TriedAction,
    /// An action that reads past its match, and can run only once. A stream waits for all the input that it may
    /// see.
    WaitingAction,
}

#[derive(Clone, Copy)]
pub(crate) enum Transition {
    Stay,
    Push(ModeId),
    Pop,
    Goto(ModeId),
}

impl Rule {
    /// A rule whose item can be made from the lexeme alone, at any time.
    pub const fn item(name: &'static str) -> Rule {
        Rule {
            name,
            popping_text: None,
            fence: None,
            kind: RuleKind::Item,
            transition: Transition::Stay,
            ends_at_boundary: false,
            is_more: false,
            has_captures: false,
            is_unfinished: false,
            is_cut_off: false,
            has_kind: false,
            is_last_token: false,
            is_placeholder: false,
            lines: Lines::DEFAULT,
        }
    }

    /// A rule that gives nothing.
    pub const fn skip(name: &'static str) -> Rule {
        Rule { kind: RuleKind::Skip, ..Rule::item(name) }
    }

    /// A rule whose action a stream runs at once.
    pub const fn action(name: &'static str) -> Rule {
        Rule { kind: RuleKind::Action, ..Rule::item(name) }
    }

    /// A rule whose action may read on, and can be run again.
    pub const fn tried_action(name: &'static str) -> Rule {
        Rule { kind: RuleKind::TriedAction, ..Rule::item(name) }
    }

    /// A rule whose action reads on, and may change the state.
    pub const fn waiting_action(name: &'static str) -> Rule {
        Rule { kind: RuleKind::WaitingAction, ..Rule::item(name) }
    }

    /// Adds `-> push(mode)`.
    pub const fn push(self, mode: ModeId) -> Rule {
        Rule { transition: Transition::Push(mode), ..self }
    }

    /// Marks a `more` rule, whose match is held for the next one unless it gives an item.
    pub const fn more(self) -> Rule {
        Rule { is_more: true, ..self }
    }

    /// Marks a rule with captures and no action, in a lexer with `more`.
    pub const fn with_captures(self) -> Rule {
        Rule { has_captures: true, ..self }
    }

    /// Marks a rule that ends in `\b`. Its look-ahead is a class, which the match's last character is tested
    /// against too.
    pub const fn at_boundary(self) -> Rule {
        Rule { ends_at_boundary: true, ..self }
    }

    /// Marks an `eof` rule, or an `error` rule for a string or the like that was left open.
    pub const fn unfinished(self) -> Rule {
        Rule { is_unfinished: true, ..self }
    }

    /// Marks an `error` rule that wins only where a longer attempt has run into the end of the input.
    pub const fn cut_off(self) -> Rule {
        Rule { is_cut_off: true, ..self }
    }

    /// Marks an `eof` rule that gives a variant.
    pub const fn last_token(self) -> Rule {
        Rule { is_last_token: true, ..self }
    }

    /// Marks an `error` rule that names a variant.
    pub const fn with_kind(self) -> Rule {
        Rule { has_kind: true, ..self }
    }

    /// Gives each of `rules` the lexer's options for lines.
    pub const fn all<const N: usize>(lines: Lines, mut rules: [Rule; N]) -> [Rule; N] {
        let mut index = 0;
        while index < N {
            rules[index].lines = lines;
            index += 1;
        }
        rules
    }

    /// A placeholder for an error that comes from no rule. `IS_UNFINISHED` says that the end of the input caused
    /// it.
    #[inline]
    pub(crate) fn none<const IS_UNFINISHED: bool>(lines: Lines) -> &'static Rule {
        const fn both(is_unfinished: bool, ends: LineEnds) -> [Rule; 2] {
            let none = Rule { is_placeholder: true, is_unfinished, ..Rule::skip("skip") };
            let [plain, after_bom] =
                [Lines { ends, skips_bom: false }, Lines { ends, skips_bom: true }];
            [Rule { lines: plain, ..none }, Rule { lines: after_bom, ..none }]
        }
        let both = match lines.ends {
            LineEnds::Lf => const { &both(IS_UNFINISHED, LineEnds::Lf) },
            LineEnds::Cr => const { &both(IS_UNFINISHED, LineEnds::Cr) },
            LineEnds::Unicode => const { &both(IS_UNFINISHED, LineEnds::Unicode) },
        };
        &both[usize::from(lines.skips_bom)]
    }

    /// Adds `-> pop`.
    pub const fn pop(self) -> Rule {
        Rule { transition: Transition::Pop, ..self }
    }

    /// Marks a rule that may pop, and matches only `text`.
    pub const fn popping_text(self, text: &'static str) -> Rule {
        Rule { popping_text: Some(text), ..self }
    }

    /// Makes the rule a fence that ends as `fence` says.
    pub const fn fence(self, fence: &'static Fence) -> Rule {
        Rule { fence: Some(fence), ..self }
    }

    /// Adds `-> goto(mode)`.
    pub const fn goto(self, mode: ModeId) -> Rule {
        Rule { transition: Transition::Goto(mode), ..self }
    }
}
