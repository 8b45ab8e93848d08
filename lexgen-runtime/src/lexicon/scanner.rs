//! The half of generated code that finds matches.

use crate::lanes::LaneCache;
use crate::modes::Depth;
use crate::path_list::Room;
use crate::profile::Profile;
use crate::table::{Match, ModeId, Shortcut, Tables};

/// The part of a lexer that knows bytes and rule ids, and none of the user's types.
///
/// Rules are numbered by what they need: first those that only give an item, then those that
/// only skip, then those with effects (an action, a change of mode, or `eof`). Generated code leaves out
/// the constants that have their default.
pub trait Scanner: 'static {
    /// How many modes `push` can remember.
    type ModeDepth: Depth;
    /// How many failed attempts may have to be remembered at once.
    type DoomedPaths: Room;
    /// The same for the look-aheads with one verdict.
    type LookPaths: Room;
    /// How many paths of the other enums in its `lexer!` it keeps for them across `morph`.
    type ParkedPaths: Room;

    /// The DFA and the rules.
    const TABLES: &'static Tables;
    /// By mode.
    const SHORTCUTS: &'static [Shortcut];
    /// The first id after the rules whose items cannot fail and take no more than a slice.
    const CHEAP_END: u16;
    /// The first id after the rules that only give an item.
    const ITEMS_END: u16;
    /// The first id after the rules that only skip.
    const SKIPS_END: u16;
    /// Who finds most of its matches.
    const PROFILE: Profile;
    /// Some rule has effects.
    const HAS_EFFECTS: bool = false;
    /// Some mode has an `eof` rule, or there is `more`.
    const HAS_EOF_RULES: bool = false;
    /// Some action may call `emit`.
    const MAY_EMIT: bool = false;
    /// There are several modes, or a rule changes the mode.
    const HAS_MODES: bool = false;
    /// The lexer is declared with `state`.
    const HAS_STATE: bool = false;
    /// By rule, and then for the catch-all: the index of its variant, if that is trivia. It is empty if
    /// no variant is.
    const TRIVIA: &'static [Option<u32>] = &[];

    /// The match at `start`. If it is undecided, its end means nothing.
    fn scan(input: &[u8], start: usize, mode: ModeId) -> Match;

    /// Where this lexer's lane table is kept.
    fn lane_cache() -> &'static LaneCache;
}
