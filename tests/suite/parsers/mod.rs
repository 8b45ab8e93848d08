//! What a parser needs of the cursor, case by case. `searches` holds it against a model.

mod asking;
mod attempts;
mod steering;
mod trivia;
