//! How much a lexer has to remember of its modes, as a type, so that it has room for no more.

use core::marker::PhantomData;

use super::Holder;
use crate::inline_list::{Capacity, Element, InlineList};
use crate::path_list::Room;

/// What [`ModeRoom`] says, for code that takes any.
pub trait Depth: Capacity {
    type Holder: Holder;
    type ClosingModes: Room;

    /// Whether an `eof` rule may enter a mode that has one too.
    const ENTERS_AT_END: bool;
}

/// Room for the `DEPTH` modes that `push` can remember.
///
/// `H` is [`Held`](super::Held) in a lexer with `more`. `C` is room for the modes with an `eof` rule, if
/// one of those rules may enter a mode.
pub struct ModeRoom<const DEPTH: usize, H = (), C = ()>(PhantomData<(H, C)>);

impl<const DEPTH: usize, H: Holder, C: Room> Capacity for ModeRoom<DEPTH, H, C> {
    type List<T: Element> = InlineList<T, DEPTH>;
}

impl<const DEPTH: usize, H: Holder, C: Room> Depth for ModeRoom<DEPTH, H, C> {
    type Holder = H;
    type ClosingModes = C;

    const ENTERS_AT_END: bool = C::EXISTS;
}
