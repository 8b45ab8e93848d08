//! `collect` with less code behind it.
//!
//! For a `Vec`, std picks among several ways to collect, and each call gets its own copy of them.
//! That is a sixth more time to build the generator, which every user waits for. It gains nothing in
//! a macro, which runs unoptimised.

use std::rc::Rc;

use proc_macro2::TokenStream;

pub trait Gather: Iterator + Sized {
    fn gather<C: Gathered<Self::Item>>(self) -> C {
        C::of(self)
    }
}

impl<I: Iterator> Gather for I {}

pub trait Gathered<T> {
    fn of(items: impl Iterator<Item = T>) -> Self;
}

impl<T> Gathered<T> for Vec<T> {
    fn of(items: impl Iterator<Item = T>) -> Vec<T> {
        let mut all = Vec::new();
        for item in items {
            all.push(item);
        }
        all
    }
}

impl<T> Gathered<T> for Rc<[T]> {
    fn of(items: impl Iterator<Item = T>) -> Rc<[T]> {
        Vec::of(items).into()
    }
}

impl<T, E> Gathered<Result<T, E>> for Result<Vec<T>, E> {
    fn of(items: impl Iterator<Item = Result<T, E>>) -> Result<Vec<T>, E> {
        let mut all = Vec::new();
        for item in items {
            all.push(item?);
        }
        Ok(all)
    }
}

impl<T> Gathered<Option<T>> for Option<Vec<T>> {
    fn of(items: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
        let mut all = Vec::new();
        for item in items {
            all.push(item?);
        }
        Some(all)
    }
}

impl<T> Gathered<T> for String
where
    String: FromIterator<T>,
{
    fn of(items: impl Iterator<Item = T>) -> String {
        items.collect()
    }
}

impl<T> Gathered<T> for TokenStream
where
    TokenStream: FromIterator<T>,
{
    fn of(items: impl Iterator<Item = T>) -> TokenStream {
        items.collect()
    }
}
