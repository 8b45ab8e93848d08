//! The tokens that `Context::emit` has added and the lexer has yet to yield. The engine's `ModeState` owns the
//! queue.

/// A queue that takes one word until something is emitted. Without `alloc` it is always empty.
pub(crate) struct Queue<T> {
    #[cfg(feature = "alloc")]
    #[expect(
        clippy::box_collection,
        reason = "most lexers never emit, and clones should be cheap"
    )]
    tokens: Option<alloc::boxed::Box<alloc::collections::VecDeque<T>>>,
    #[cfg(not(feature = "alloc"))]
    tokens: core::marker::PhantomData<T>,
}

impl<T> Queue<T> {
    #[inline(always)]
    pub fn new() -> Self {
        Queue { tokens: Default::default() }
    }
}

impl<T: Clone> Clone for Queue<T> {
    #[inline]
    fn clone(&self) -> Self {
        #[cfg(feature = "alloc")]
        if !self.is_empty() {
            return Queue { tokens: self.tokens.clone() };
        }
        Queue::new()
    }
}

#[cfg(feature = "alloc")]
impl<T> Queue<T> {
    pub fn push(&mut self, token: T) {
        self.tokens.get_or_insert_default().push_back(token);
    }

    pub fn len(&self) -> usize {
        self.tokens.as_ref().map_or(0, |tokens| tokens.len())
    }

    pub fn truncate(&mut self, len: usize) {
        self.tokens.iter_mut().for_each(|tokens| tokens.truncate(len));
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.tokens.iter().flat_map(|tokens| tokens.iter())
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.tokens.as_mut()?.pop_front()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.tokens.as_ref().is_none_or(|tokens| tokens.is_empty())
    }
}

#[cfg(not(feature = "alloc"))]
impl<T> Queue<T> {
    pub fn pop(&mut self) -> Option<T> {
        None
    }

    pub fn is_empty(&self) -> bool {
        true
    }
}
