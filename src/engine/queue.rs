//! Tokens that an action emitted and the lexer has yet to yield.

/// Without `alloc` nothing can be emitted, and the queue is always empty.
#[derive(Clone)]
pub(crate) struct Queue<T> {
    #[cfg(feature = "alloc")]
    tokens: alloc::collections::VecDeque<T>,
    #[cfg(not(feature = "alloc"))]
    tokens: core::marker::PhantomData<T>,
}

impl<T> Queue<T> {
    #[inline]
    pub fn new() -> Self {
        Queue { tokens: Default::default() }
    }
}

#[cfg(feature = "alloc")]
impl<T> Queue<T> {
    pub fn push(&mut self, token: T) {
        self.tokens.push_back(token);
    }

    pub fn pop(&mut self) -> Option<T> {
        self.tokens.pop_front()
    }

    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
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
