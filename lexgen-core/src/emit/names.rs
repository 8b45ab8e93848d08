//! Makes the names of generated items from the rules they serve, and the spans that put errors at the user's tokens. It
//! is used all over `emit`.

use proc_macro2::{Ident, Span};

use crate::hash::{FastMap, FastSet};
use crate::id::RuleId;
use crate::spec::{Output, Rule, Spec};
use crate::tokens::unraw;

/// Hands out names in `snake_case`, numbering repeats. They stay distinct in any case style.
#[derive(Default)]
pub struct Namer {
    taken: FastSet<String>,
    last_numbers: FastMap<String, usize>,
}

impl Namer {
    pub fn fresh(&mut self, wish: &str) -> String {
        let mut name = wish.to_owned();
        while !self.taken.insert(name.replace('_', "")) {
            let number = self.last_numbers.get_or_insert_with(wish.to_owned(), || 1);
            *number += 1;
            name = format!("{wish}_{number}");
        }
        name
    }
}

/// A distinct name for each rule.
pub struct RuleNames(Vec<String>);

impl RuleNames {
    pub fn new(spec: &Spec) -> RuleNames {
        let mut namer = Namer::default();
        let wishes: Vec<String> = spec.rules.iter().map(|rule| snake_case(&rule.name)).collect();
        let has_several_skips = wishes.iter().filter(|wish| *wish == "skip").count() > 1;
        let mut skips = 1..;
        let mut name = |(rule, wish): (&Rule, &String)| match rule.output {
            Output::Skip if has_several_skips => {
                namer.fresh(&format!("skip_{}", skips.next().unwrap_or(0)))
            }
            _ => namer.fresh(wish),
        };
        RuleNames(spec.rules.iter().zip(&wishes).map(&mut name).collect())
    }

    pub fn of(&self, rule: RuleId) -> &str {
        &self.0[rule.index()]
    }

    /// The name of the rule's constant in the generated module `rule`.
    pub fn constant(&self, rule: RuleId) -> Ident {
        upper_ident(self.of(rule))
    }
}

/// `name` in `snake_case`. Only ASCII is kept, where changing case is safe.
pub fn snake_case(name: &Ident) -> String {
    let (mut snake, mut previous) = (String::new(), '_');
    for char in unraw(name).chars().filter(char::is_ascii) {
        if char.is_ascii_uppercase() && previous.is_ascii_lowercase() {
            snake.push('_');
        }
        snake.push(char.to_ascii_lowercase());
        previous = char;
    }
    let snake = snake.split('_').filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
    // `Self` is the one keyword that starts with a capital.
    if snake.starts_with(|char: char| char.is_ascii_alphabetic()) && snake != "self" {
        snake
    } else {
        format!("token{snake}")
    }
}

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

pub fn upper_ident(snake: &str) -> Ident {
    ident(&snake.to_ascii_uppercase())
}

pub fn camel_ident(snake: &str) -> Ident {
    ident(
        &snake
            .split('_')
            .map(|word| word[..1].to_ascii_uppercase() + &word[1..])
            .collect::<String>(),
    )
}

/// `name` with another span. An error about a call covers its whole path, so the names in the path have to lie at the
/// user's code too.
pub fn located(name: &Ident, span: Span) -> Ident {
    let mut name = name.clone();
    name.set_span(span);
    name
}

/// A span that resolves as generated code does, but shows its errors at the user's token.
pub fn at(user: Span) -> Span {
    Span::call_site().located_at(user)
}
