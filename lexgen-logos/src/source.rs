//! The types of input. A [`Lexer`](crate::Lexer) reads a [`Source`], which is `str` or `[u8]`.

// Three functions are `unsafe` in logos, and programs call them as such.
#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// `str`, `[u8]`, or something that derefs to one of them.
#[allow(clippy::len_without_is_empty, reason = "a further method could clash with the user's")]
pub trait Source {
    /// A part of the input: `&str` or `&[u8]`.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The length of the input in bytes.
    fn len(&self) -> usize;

    /// The byte or the array of bytes at `offset`, if the input is that long.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The byte at `offset`, as in logos 0.14 and 0.15.
    #[doc(hidden)]
    #[cfg(feature = "forbid_unsafe")]
    fn read_byte(&self, offset: usize) -> u8 {
        self.read(offset).expect("the offset is less than the length")
    }

    /// The byte at `offset`, as in logos 0.14 and 0.15.
    ///
    /// # Safety
    ///
    /// `offset` is less than the length.
    #[doc(hidden)]
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn read_byte_unchecked(&self, offset: usize) -> u8 {
        self.read(offset).expect("the offset is less than the length")
    }

    /// The part between two boundaries.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// [`slice`](Self::slice) for a range that is known to be right.
    ///
    /// # Safety
    ///
    /// The ends of `range` are boundaries, in order.
    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range).expect("the ends of the range are boundaries")
    }

    /// The first offset from `index` on that is not inside a character.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        (index..=self.len()).find(|&at| self.is_boundary(at)).unwrap_or(index)
    }

    /// Whether `index` is neither past the end nor inside a character.
    fn is_boundary(&self, index: usize) -> bool;
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn len(&self) -> usize {
        <[u8]>::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.get(offset..)?)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.get(..index).is_some()
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn len(&self) -> usize {
        str::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        <[u8]>::read(self.as_bytes(), offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl<P: Deref<Target: Source>> Source for P {
    type Slice<'a>
        = <P::Target as Source>::Slice<'a>
    where
        P: 'a;

    fn len(&self) -> usize {
        P::Target::len(self)
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        P::Target::read(self, offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        P::Target::slice(self, range)
    }

    fn is_boundary(&self, index: usize) -> bool {
        P::Target::is_boundary(self, index)
    }
}

/// What [`Source::read`] can read: `u8`, or `&[u8; N]`.
///
/// As in logos, an implementation gives `from_ptr`, or `from_slice` under the feature `forbid_unsafe`.
///
/// ```compile_fail,E0046
/// #[derive(Clone, Copy, PartialEq, Eq)]
/// struct Neither;
///
/// impl lexgen_logos::source::Chunk<'_> for Neither {
///     const SIZE: usize = 1;
/// }
/// ```
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// The length of the chunk in bytes.
    const SIZE: usize;

    /// The chunk that `bytes` begin with, if there are enough.
    #[cfg(feature = "forbid_unsafe")]
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;

    /// The chunk that `bytes` begin with, if there are enough.
    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        // SAFETY: there are `SIZE` bytes, and they are borrowed for `'source`.
        (bytes.len() >= Self::SIZE).then(|| unsafe { Self::from_ptr(bytes.as_ptr()) })
    }

    /// The chunk at `ptr`.
    ///
    /// # Safety
    ///
    /// `ptr` points at [`SIZE`](Self::SIZE) bytes that stay as they are for `'source`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(ptr: *const u8) -> Self;
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &[u8]) -> Option<u8> {
        bytes.first().copied()
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(ptr: *const u8) -> u8 {
        // SAFETY: the caller promises one readable byte.
        unsafe { *ptr }
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller promises `N` bytes that stay as they are for `'source`, and bytes need no alignment.
        unsafe { &*ptr.cast() }
    }
}
