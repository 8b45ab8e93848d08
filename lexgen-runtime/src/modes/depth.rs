//! How much a lexer has to remember of its modes, as a type, so that it has room for no more.

use core::marker::PhantomData;

use super::{Held, Holder};
use crate::inline_list::{Capacity, Element, InlineList};
use crate::path_list::Room;

/// How many modes `push` can remember, and what goes with them. Generated code names `[(); N]` or
/// [`WithMore`], and may put that into [`EnteringAtEnd`].
pub trait Depth: Capacity {
    type Holder: Holder;
    /// Room for the modes with an `eof` rule, if one of those may enter a mode.
    type ClosingModes: Room;

    const ENTERS_AT_END: bool = false;
}

impl<X: 'static, const N: usize> Depth for [X; N] {
    type Holder = ();
    type ClosingModes = ();
}

/// The depth `N`, in a lexer with `more` rules.
pub struct WithMore<const N: usize>;

impl<const N: usize> Capacity for WithMore<N> {
    type List<T: Element> = InlineList<T, N>;
}

impl<const N: usize> Depth for WithMore<N> {
    type Holder = Held;
    type ClosingModes = ();
}

/// The depth `D`, in a lexer with `RULES` rules for `eof` of which one may enter a mode.
pub struct EnteringAtEnd<D, const RULES: usize>(PhantomData<D>);

impl<D: Depth, const RULES: usize> Capacity for EnteringAtEnd<D, RULES> {
    type List<T: Element> = D::List<T>;
}

impl<D: Depth, const RULES: usize> Depth for EnteringAtEnd<D, RULES> {
    type Holder = D::Holder;
    type ClosingModes = [(); RULES];

    const ENTERS_AT_END: bool = true;
}
