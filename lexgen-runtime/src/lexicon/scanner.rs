//! [`Scanner`], the half of generated code that finds matches. `engine`, `feed` and `drop_in` run it.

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
    /// How many paths of look-aheads may have to be remembered at once, for each of the two verdicts.
    type LookPaths: Room;
    /// How many paths the lexer keeps across `morph` for the other enums of its `lexer!`.
    type ParkedPaths: Room;

    /// The DFA and the rules.
    const TABLES: &'static Tables;
    /// For each mode, what the first byte of a match decides.
    const SHORTCUTS: &'static [Shortcut];
    /// The first id after the rules whose items cannot fail and take no more than a slice.
    const CHEAP_END: u16;
    /// The first id after the rules that only give an item.
    const ITEMS_END: u16;
    /// The first id after the rules that only skip.
    const SKIPS_END: u16;
    /// The generator's guess at whether the scanner or the lanes are faster for this lexer.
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
    /// For each rule, and then for the catch-all: the index of its variant, if that is trivia. The list is empty if
    /// no variant is trivia.
    const TRIVIA: &'static [Option<u32>] = &[];

    /// The match at `start`. If it is undecided, its end means nothing.
    fn scan(input: &[u8], start: usize, mode: ModeId) -> Match;

    /// Where this lexer's lane table is kept.
    fn lane_cache() -> &'static LaneCache;
}
