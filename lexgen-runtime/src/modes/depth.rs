//! How much a lexer has to remember of its modes, as a type, so that it has room for no more.

use core::marker::PhantomData;

use super::Holder;
use crate::inline_list::{Capacity, Element, InlineList};
use crate::path_list::Room;

/// What [`ModeRoom`] says, for code that takes any.
pub trait Depth: Capacity {
    type Holder: Holder;
    type ClosingModes: Room;

    /// How many modes `push` remembers, if there is a heap.
    const MAX_DEPTH: usize;
    /// Whether an `eof` rule may enter a mode that has one too.
    const ENTERS_AT_END: bool;
}

/// Room for the modes that `push` remembers: `INSIDE` the lexer, and `MOST` with a heap.
///
/// `H` is [`Held`](super::Held) in a lexer with `more`. `C` is room for the modes with an `eof` rule, if
/// one of those rules may enter a mode.
pub struct ModeRoom<const INSIDE: usize, const MOST: usize, H = (), C = ()>(PhantomData<(H, C)>);

impl<const INSIDE: usize, const MOST: usize, H: Holder, C: Room> Capacity
    for ModeRoom<INSIDE, MOST, H, C>
{
    type List<T: Element> = InlineList<T, INSIDE>;
}

impl<const INSIDE: usize, const MOST: usize, H: Holder, C: Room> Depth
    for ModeRoom<INSIDE, MOST, H, C>
{
    type Holder = H;
    type ClosingModes = C;

    const MAX_DEPTH: usize = MOST;
    const ENTERS_AT_END: bool = C::EXISTS;
}
