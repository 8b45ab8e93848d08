//! Users' actions: what one sees ([`Context`]), what it may return ([`Outcome`]), and the trait [`Rules`], which
//! generated code implements and through which `engine` runs them.

mod context;
mod inference;
mod queue;
mod returned;

pub use context::Context;
pub(crate) use context::ReadPastMatch;
pub use inference::NoGuess;
pub(crate) use queue::Queue;
pub use returned::{ActionResult, AsCustom, AsReason, Outcome, Returned, WholeResult, WholeToken};

use crate::error::ErrorKind;
use crate::lexicon::Lexicon;
use crate::table::RuleId;

/// A [`Lexicon`] whose actions run with the state `S`, as in `#[lexer(state = S)]`.
///
/// ```
/// use lexgen::{Lexer, Rules};
///
/// fn count_errors<'s, T: Rules<'s>>(lexer: Lexer<'s, T>) -> usize {
///     lexer.filter(Result::is_err).count()
/// }
///
/// lexgen::lexer! { enum Token { A = 'a' } }
/// assert_eq!(count_errors(Token::lexer("abab")), 2);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no lexer whose state is `{S}`",
    label = "name the type of the state last, as in `Lexer<'s, {Self}, State>`",
    note = "`State` is the type in `#[lexer(state = …)]` on the enum; left out, it is `()`"
)]
pub trait Rules<'s, S = ()>: Lexicon<'s> {
    /// Runs the action of a rule.
    #[doc(hidden)]
    #[inline(always)]
    fn act(
        _rule: RuleId,
        _context: &mut Context<'_, 's, Self, S>,
    ) -> Result<Outcome<Self>, ErrorKind<Self::Error>> {
        Ok(Outcome::Skip)
    }
}

/// The bound of [`morph`](crate::Lexer::morph). It holds wherever [`Rules`] does, and differs only in
/// the advice that the compiler gives.
#[diagnostic::on_unimplemented(
    message = "`morph` keeps the state, and `{Self}` has no lexer whose state is `{S}`",
    label = "give both enums the same `state`, or start a second lexer on `remainder()` and then `bump` over what it has read"
)]
pub trait Morphs<'s, S>: Rules<'s, S> {}

#[diagnostic::do_not_recommend]
impl<'s, T: Rules<'s, S>, S> Morphs<'s, S> for T {}
