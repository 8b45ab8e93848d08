//! What a parser asks a cursor about the items around it: their kinds, their text and their trivia.

pub(super) mod expected_set;
pub(super) mod kinds;
mod trivia;
