//! `lexgen-logos`. The workspace `against-logos` holds it against logos itself.

#![allow(dead_code, reason = "only `Debug` reads the payloads")]

mod callbacks;
mod import;
mod lexer;
mod old;
mod patterns;
mod types;

use std::fmt::Debug;

use logos::{Lexer, Logos};

/// Each item with its text, as in `Name:ab Err(()):?`.
fn shown<'s, T: Logos<'s> + Debug>(mut lexer: Lexer<'s, T>) -> String {
    let mut items = Vec::new();
    while let Some(item) = lexer.next() {
        let item =
            item.map_or_else(|error| format!("Err({error:?})"), |token| format!("{token:?}"));
        let text = format!("{:?}", lexer.slice());
        items.push(format!(
            "{item}:{}",
            text.strip_prefix('"').map_or(&*text, |it| &it[..it.len() - 1])
        ));
    }
    items.join(" ")
}
