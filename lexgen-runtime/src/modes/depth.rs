//! Types that say how much a lexer has to remember of its modes, so that `Modes` has room for no more. Generated
//! code names [`ModeRoom`] or [`NoModes`] as its `Scanner::ModeDepth`.

use core::marker::PhantomData;

use super::{DeepFrames, Holder};
use crate::inline_list::{Capacity, Element, InlineList};
use crate::path_list::Room;

/// The parameters of a [`ModeRoom`] or [`NoModes`], for code that is generic over them.
pub trait Depth: Capacity {
    /// Where the input that `more` holds is noted.
    type Holder: Holder;
    /// Room for the modes with an `eof` rule, if one of those rules may enter a mode.
    type ClosingModes: Room;
    /// An array of one `DeepFrames`, or of none in a lexer without modes.
    type Deep: AsRef<[DeepFrames]> + AsMut<[DeepFrames]> + Default + Clone + Send + Sync;

    /// How many modes `push` remembers, if there is a heap.
    const MAX_DEPTH: usize;
    /// Whether an `eof` rule may enter a mode that has one too.
    const ENTERS_AT_END: bool;
}

/// Room for the modes that `push` remembers: `MOST` of them with a heap, and without one `INSIDE`, in the lexer
/// itself.
///
/// `H` is [`Held`](super::Held) in a lexer with `more`. `C` is room for the modes with an `eof` rule, if one of
/// those rules may enter a mode.
pub struct ModeRoom<const INSIDE: usize, const MOST: usize, H = (), C = ()>(PhantomData<(H, C)>);

impl<const INSIDE: usize, const MOST: usize, H: Holder, C: Room> Capacity
    for ModeRoom<INSIDE, MOST, H, C>
{
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
    type List<T: Element> = InlineList<T, { super::MAX_TOP }>;
    #[cfg(not(all(feature = "alloc", target_has_atomic = "ptr")))]
    type List<T: Element> = InlineList<T, INSIDE>;
}

impl<const INSIDE: usize, const MOST: usize, H: Holder, C: Room> Depth
    for ModeRoom<INSIDE, MOST, H, C>
{
    type Holder = H;
    type ClosingModes = C;
    type Deep = [DeepFrames; 1];

    const MAX_DEPTH: usize = MOST;
    const ENTERS_AT_END: bool = C::EXISTS;
}

/// No room, for a lexer that never changes its mode. `H` is as in [`ModeRoom`].
pub struct NoModes<H>(PhantomData<H>);

impl<H: Holder> Capacity for NoModes<H> {
    type List<T: Element> = InlineList<T, 0>;
}

impl<H: Holder> Depth for NoModes<H> {
    type Holder = H;
    type ClosingModes = ();
    type Deep = [DeepFrames; 0];

    const MAX_DEPTH: usize = 0;
    const ENTERS_AT_END: bool = false;
}
