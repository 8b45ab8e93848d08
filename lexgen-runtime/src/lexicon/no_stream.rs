//! [`NoStream`], the stand-in that generated code names for tokens that cannot borrow from a stream.

use core::convert::Infallible;
use core::marker::PhantomData;

use super::{Lexicon, NoActions, Scanner};
use crate::source::Source;
use crate::table::ModeId;

/// [`Lexicon::Borrowing`] for an enum `T` whose bounds mention the lifetime of the input, so that
/// it does not exist for other lifetimes. It lacks `Rules`, so nothing can lex it.
pub struct NoStream<T, I: ?Sized, C>(PhantomData<(T, *const I, C)>);

impl<'s, T, I: Source + ?Sized, C: Scanner> Lexicon<'s> for NoStream<T, I, C> {
    type Source = I;
    type Mode = ();
    type Error = Infallible;
    type Owned = T;
    type Borrowing<'b> = Self;
    type Scanner = C;
    type Actions = NoActions;

    fn mode(_: ModeId) {}

    fn mode_id((): ()) -> ModeId {
        ModeId::MAIN
    }
}
