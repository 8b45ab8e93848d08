//! What an action returns if it leaves its type open, as `|lex| lex.slice().into()` does.
//!
//! # The rule
//!
//! An open type is the payload, or a `Result` of it, whichever makes the action compile.
//!
//! # Why it takes two halves
//!
//! Generated code can settle an open type, but cannot try one and then another. So the run-time
//! library's `inference.rs` has a stand-in, `Built`, that implements `FromIterator`, `Sum`,
//! `Product` and `From` once for each of the two. Their bounds then pick the right one. But `Built`
//! has only the traits that it was given, and would fail where `as _` or `Deserialize` needs the
//! payload itself. Only the tokens can say which case this is, and that is done here:
//!
//! | The action | Its open type is |
//! |---|---|
//! | Has a `?` | A `Result` |
//! | Ends in `collect`, `sum`, `product`, `into` or a macro, and in nothing else | `Built` |
//! | Ends in one of the first three itself, in no `into`, and also in something else | `Built` |
//! | Any other | The payload |
//!
//! `endings.rs` finds the values that an action may end in. `rewrite.rs` fits the two kinds of call
//! to `Built` that it cannot serve as they are.
//!
//! # The limits
//!
//! A type that is not open is never touched, so a wrong row is a compile error and no wrong token,
//! and naming the type always ends it. That is needed for a `Result` that comes from a generic
//! function or through a combinator, or that is lent to other code on its way. The error is then
//! about the user's own bound, and no code of ours can add to it.

mod endings;
mod rewrite;

use proc_macro2::TokenStream;

use endings::Ending;

use crate::syntax::tree::OpenType;
pub use endings::Statements;

/// The type of the action `code`, and the code to emit for it.
pub fn settle(code: TokenStream) -> (OpenType, TokenStream) {
    let body = Statements::of(&code);
    if body.has_question_mark() {
        return (OpenType::Result, code);
    }
    let endings = body.endings();
    let count = |wanted: &[Ending]| endings.iter().filter(|it| wanted.contains(it)).count();
    let conversions = count(&[Ending::Into, Ending::From]);
    let is_built = match count(&[Ending::Other]) {
        // `Built` knows one type to convert from, but for the calls that are rewritten.
        0 => {
            !endings.is_empty()
                && (count(&[Ending::From]) == 0 || endings.len() == 1 + count(&[Ending::Macro]))
        }
        _ => count(&[Ending::Gathering]) > 0 && conversions == 0,
    };
    if is_built {
        (
            OpenType::Either,
            rewrite::for_built(code, count(&[Ending::Into]) > 0 && endings.len() > 1),
        )
    } else {
        (OpenType::Payload, code)
    }
}
