//! [`Cursor`], a position in a list of tokens, with which `syntax` and the `logos` front end parse.
//!
//! `syn`'s buffer recurses into every group and gives up at the first error. A `Cursor` opens a group only when asked,
//! and lets the parser go on at the next rule.

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};

use crate::diagnostic::{Place, Result, fail};

pub struct Cursor {
    tokens: Vec<TokenTree>,
    pub at: usize,
    /// Where to point when the tokens run out.
    end: Span,
}

impl Cursor {
    pub fn new(tokens: TokenStream, end: Span) -> Cursor {
        Cursor { tokens: tokens.into_iter().collect(), at: 0, end }
    }

    pub fn inside(group: &Group) -> Cursor {
        Cursor::new(group.stream(), group.span_close())
    }

    pub fn is_empty(&self) -> bool {
        self.at >= self.tokens.len()
    }

    /// The token `ahead` of here. An invisible group, which `macro_rules!` puts around a
    /// fragment, counts as its content if that is one token.
    pub fn peek(&self, ahead: usize) -> Option<TokenTree> {
        let mut token = self.tokens.get(self.at + ahead)?.clone();
        while let Some(only) = only_content(&token) {
            token = only;
        }
        Some(token)
    }

    pub fn span(&self) -> Span {
        self.tokens.get(self.at).map_or(self.end, TokenTree::span)
    }

    /// The tokens passed since `at` was `from`.
    pub fn since(&self, from: usize) -> TokenStream {
        self.tokens[from..self.at].iter().cloned().collect()
    }

    pub fn place_since(&self, from: usize) -> Place {
        match &self.tokens[from..self.at] {
            [] => self.span().into(),
            [only] => only.span().into(),
            [first, .., last] => Place { first: first.span(), last: last.span() },
        }
    }

    pub fn ident_at(&self, ahead: usize) -> Option<Ident> {
        match self.peek(ahead)? {
            TokenTree::Ident(ident) => Some(ident),
            _ => None,
        }
    }

    pub fn group_at(&self, ahead: usize, delimiter: Delimiter) -> Option<Group> {
        match self.peek(ahead)? {
            TokenTree::Group(group) if group.delimiter() == delimiter => Some(group),
            _ => None,
        }
    }

    /// Whether a group comes next, an invisible one included.
    pub fn is_group(&self) -> bool {
        matches!(self.tokens.get(self.at), Some(TokenTree::Group(_)))
    }

    /// Whether the operator `symbol` stands `ahead` of here.
    pub fn symbol_at(&self, ahead: usize, symbol: &str) -> bool {
        symbol.chars().enumerate().all(|(index, expected)| {
            match self.tokens.get(self.at + ahead + index) {
                Some(TokenTree::Punct(punct)) => {
                    punct.as_char() == expected
                        && (index + 1 == symbol.len() || punct.spacing() == Spacing::Joint)
                }
                _ => false,
            }
        })
    }

    pub fn is_symbol(&self, symbol: &str) -> bool {
        self.symbol_at(0, symbol)
    }

    pub fn is_word(&self, word: &str) -> bool {
        self.ident_at(0).is_some_and(|ident| ident == word)
    }

    pub fn take_symbol(&mut self, symbol: &str) -> bool {
        let found = self.is_symbol(symbol);
        self.at += if found { symbol.len() } else { 0 };
        found
    }

    pub fn take_word(&mut self, word: &str) -> Option<Ident> {
        self.ident_at(0).filter(|ident| ident == word).inspect(|_| self.at += 1)
    }

    pub fn take_group(&mut self, delimiter: Delimiter) -> Option<Group> {
        self.group_at(0, delimiter).inspect(|_| self.at += 1)
    }

    pub fn ident(&mut self, what: &str) -> Result<Ident> {
        self.ident_at(0).inspect(|_| self.at += 1).map_or_else(|| self.expected(what), Ok)
    }

    pub fn symbol(&mut self, symbol: &str, what: &str) -> Result<()> {
        if self.take_symbol(symbol) { Ok(()) } else { self.expected(what) }
    }

    /// The inside of the parentheses that come next.
    pub fn parentheses(&mut self, what: &str) -> Result<Cursor> {
        self.take_group(Delimiter::Parenthesis)
            .map_or_else(|| self.expected(what), |group| Ok(Cursor::inside(&group)))
    }

    pub fn finish(&self, what: &str) -> Result<()> {
        if self.is_empty() { Ok(()) } else { self.expected(what) }
    }

    pub fn expected<T>(&self, what: &str) -> Result<T> {
        fail(self.span(), format!("expected {what}"))
    }

    /// Moves up to the next `symbol` without taking it, or else to the end.
    pub fn skip_to(&mut self, symbol: &str) {
        while !self.is_empty() && !self.is_symbol(symbol) {
            self.at += 1;
        }
    }

    /// Passes over types, up to the first `stop` that is outside angle brackets.
    pub fn skip_types_to(&mut self, stop: &str) {
        let mut depth = 0_usize;
        while !self.is_empty() && (depth > 0 || !self.is_symbol(stop)) {
            if !self.take_symbol("->") {
                depth = (depth + usize::from(self.is_symbol("<")))
                    .saturating_sub(usize::from(self.is_symbol(">")));
                self.at += 1;
            }
        }
    }

    /// The inside of the `<…>` that comes next, if one does.
    pub fn take_angle_brackets(&mut self) -> Option<TokenStream> {
        if !self.take_symbol("<") {
            return None;
        }
        let from = self.at;
        self.skip_types_to(">");
        let inside = self.since(from);
        self.take_symbol(">");
        Some(inside)
    }

    /// The outer attributes that come next, each as its `#` and its brackets.
    pub fn attributes(&mut self) -> Vec<(TokenTree, Group)> {
        let mut attributes = Vec::new();
        while let (true, Some(brackets)) =
            (self.is_symbol("#"), self.group_at(1, Delimiter::Bracket))
        {
            attributes.push((self.tokens[self.at].clone(), brackets));
            self.at += 2;
        }
        attributes
    }
}

/// The content of an invisible group, if that is one token.
fn only_content(token: &TokenTree) -> Option<TokenTree> {
    let mut content = match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            group.stream().into_iter()
        }
        _ => return None,
    };
    content.next().filter(|_| content.next().is_none())
}

/// The tokens in order, with the groups that `open` picks replaced by their content.
pub fn flatten(tokens: TokenStream, open: fn(&Group) -> bool) -> Vec<TokenTree> {
    let (mut flat, mut stack) = (Vec::new(), vec![tokens.into_iter()]);
    while let Some(top) = stack.last_mut() {
        match top.next() {
            Some(TokenTree::Group(group)) if open(&group) => stack.push(group.stream().into_iter()),
            Some(token) => flat.push(token),
            None => drop(stack.pop()),
        }
    }
    flat
}

pub fn open_invisible(tokens: TokenStream) -> Vec<TokenTree> {
    flatten(tokens, |group| group.delimiter() == Delimiter::None)
}

pub fn is_punct(token: Option<&TokenTree>, char: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == char)
}

/// `name` with a tick before it, as a lifetime or a label.
pub fn ticked(name: &Ident) -> TokenStream {
    let mut tick = Punct::new('\'', Spacing::Joint);
    tick.set_span(name.span());
    quote::quote!(#tick #name)
}

/// The name as Rust compares it: `r#d` is `d`.
pub fn unraw(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}
