//! What a parser asks a `Cursor` about the items around it: their kinds, their text and their trivia. The
//! expected set records the questions, for `errors`.

pub(super) mod expected_set;
pub(super) mod kinds;
mod trivia;
