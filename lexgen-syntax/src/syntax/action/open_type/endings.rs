//! Finds the values that an action may end in: through branches, `return`, variables and `dbg!`.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use crate::gather::Gather;
use crate::hash::FastSet;
use crate::tokens::{Cursor, expression, is_punct, open_invisible};

/// Macros that ask no more of a value than `Built` has.
const SHOWING: [&str; 17] = [
    "assert",
    "assert_eq",
    "assert_ne",
    "debug",
    "debug_assert",
    "eprint",
    "eprintln",
    "error",
    "format",
    "info",
    "panic",
    "print",
    "println",
    "trace",
    "warn",
    "write",
    "writeln",
];
const DIVERGING: [&str; 4] = ["panic", "todo", "unimplemented", "unreachable"];
/// Each is looked for in the whole action.
const MAX_VARIABLES: usize = 16;

/// How one of the values is made.
#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    /// By `collect` or its kin, at the end or just in the variable that stands there.
    Gathering,
    /// The same, further away.
    GatheringBefore,
    /// `.into()`.
    Into,
    /// `From::from(…)` or `Into::into(…)`.
    From,
    /// It may hide any of the others.
    Macro,
    Other,
}

/// An action's statements at any depth, without the closures and functions inside it.
pub struct Statements<'a> {
    code: &'a TokenStream,
    statements: Vec<Vec<TokenTree>>,
}

impl<'a> Statements<'a> {
    pub fn of(code: &'a TokenStream) -> Statements<'a> {
        let (mut all, mut pending) = (Vec::new(), vec![(code.clone(), false)]);
        while let Some((list, is_arguments)) = pending.pop() {
            for statement in statements(&open_invisible(list)) {
                let own = without_inner_code(statement, is_arguments);
                pending.extend(own.iter().filter_map(|token| match token {
                    TokenTree::Group(it) => {
                        Some((it.stream(), it.delimiter() == Delimiter::Parenthesis))
                    }
                    _ => None,
                }));
                all.push(own);
            }
        }
        Statements { code, statements: all }
    }

    pub fn has_question_mark(&self) -> bool {
        self.statements.iter().flatten().any(|token| is_punct(Some(token), '?'))
    }

    /// What `return` and `break` give, and the action itself.
    fn values(&self) -> Vec<TokenStream> {
        let leaves =
            |it: &mut Cursor| it.take_word("return").or_else(|| it.take_word("break")).is_some();
        let early = self.statements.iter().flat_map(|it| values_after(it, leaves));
        early.chain([self.code.clone()]).gather()
    }

    /// The expressions that it may end in.
    pub fn last_expressions(&self) -> Vec<Vec<TokenTree>> {
        let last = |block: &Vec<TokenTree>| statements(block).next_back().map(<[_]>::to_vec);
        last_blocks(self.values()).iter().filter_map(last).gather()
    }

    pub fn endings(&self) -> Vec<Ending> {
        let (mut endings, mut variables) = (Vec::new(), Vec::new());
        follow(self.values(), &mut endings, &mut variables);

        let (direct, mut followed) = (endings.len(), FastSet::default());
        let mut mentions = Vec::new();
        while let Some(variable) = variables.pop() {
            mentions.push(variable.clone());
            if followed.len() == MAX_VARIABLES {
                endings.push(Ending::Other);
            } else if followed.insert(variable.to_string()) {
                let (values, bindings) = self.values_of(&variable);
                endings.extend(values.is_empty().then_some(Ending::Other));
                mentions.extend(std::iter::repeat_n(variable, bindings));
                follow(values, &mut endings, &mut variables);
            }
        }
        for ending in &mut endings[direct..] {
            match ending {
                Ending::Gathering => *ending = Ending::GatheringBefore,
                Ending::Macro => *ending = Ending::Other,
                _ => {}
            }
        }
        // Other code that is lent the value may need a trait that `Built` lacks.
        let is_lent =
            |name: &String| self.uses_of(name) > mentions.iter().filter(|it| *it == name).count();
        endings.extend(followed.iter().any(is_lent).then_some(Ending::Other));
        endings
    }

    /// What is given to `variable` without naming its type, and how many statements bind it.
    fn values_of(&self, variable: &Ident) -> (Vec<TokenStream>, usize) {
        let (mut values, mut bindings) = (Vec::new(), 0);
        for statement in &self.statements {
            bindings += usize::from(
                matches!(&statement[..], [first, .., last] if is_word(first, "let") && is_name(last, variable) && statement.len() <= 3),
            );
            let given = values_after(statement, |cursor| {
                let is_given = cursor.ident_at(0).as_ref() == Some(variable)
                    && cursor.symbol_at(1, "=")
                    && !["==", "=>"].iter().any(|symbol| cursor.symbol_at(1, symbol));
                cursor.at += if is_given { 2 } else { 0 };
                is_given
            });
            bindings += given.len();
            values.extend(given);
        }
        (values, bindings)
    }

    /// How often `name` stands by itself, outside the macros that only show it.
    fn uses_of(&self, name: &str) -> usize {
        let (mut uses, mut pending) = (0, vec![self.code.clone()]);
        while let Some(list) = pending.pop() {
            let tokens = open_invisible(list);
            for (at, token) in tokens.iter().enumerate() {
                match (token, &tokens[..at]) {
                    (TokenTree::Group(_), [.., called, bang])
                        if is_punct(Some(bang), '!')
                            && SHOWING.iter().any(|it| is_word(called, it)) => {}
                    (TokenTree::Group(group), _) => pending.push(group.stream()),
                    (_, before) => {
                        uses += usize::from(is_word(token, name) && !is_punct(before.last(), '.'))
                    }
                }
            }
        }
        uses
    }
}

fn without_inner_code(statement: &[TokenTree], is_arguments: bool) -> Vec<TokenTree> {
    let mut cursor = Cursor::new(statement.iter().cloned().gather(), Span::call_site());
    let mut own = Vec::new();
    while let Some(token) = statement.get(cursor.at) {
        let before = statement[..cursor.at].last();
        let starts_value =
            before.is_none() && is_arguments || is_punct(before, ',') || is_punct(before, '=');
        if starts_value && (cursor.is_symbol("|") || cursor.is_word("move")) {
            expression::skip(&mut cursor);
        } else if cursor.is_word("fn") && cursor.ident_at(1).is_some() {
            while !cursor.is_empty() && cursor.take_group(Delimiter::Brace).is_none() {
                cursor.at += 1;
            }
        } else {
            own.push(token.clone());
            cursor.at += 1;
        }
    }
    own
}

/// The innermost blocks that `values` come from. Each ends in an expression without branches.
fn last_blocks(mut values: Vec<TokenStream>) -> Vec<Vec<TokenTree>> {
    let mut blocks = Vec::new();
    while let Some(block) = values.pop() {
        let block = open_invisible(block);
        let tail = statements(&block).next_back().unwrap_or_default();
        let arms = values_after(&block, |cursor| cursor.take_symbol("=>"));
        match (tail, macro_call(tail)) {
            _ if !arms.is_empty() => values.extend(arms),
            ([], _) => {}
            (_, Some((name, inside))) if name == "dbg" => values.push(inside.stream()),
            (_, Some((name, _))) if DIVERGING.iter().any(|it| name == it) => {}
            (_, Some(_)) => blocks.push(block),
            ([.., TokenTree::Group(last)], _) if last.delimiter() == Delimiter::Brace => {
                values.push(last.stream());
                values.extend(tail.windows(2).filter_map(|pair| match pair {
                    [TokenTree::Group(branch), word] if is_word(word, "else") => {
                        Some(branch.stream())
                    }
                    _ => None,
                }));
            }
            // They were found from their keyword.
            ([first, ..], _)
                if ["return", "break", "continue"].iter().any(|it| is_word(first, it)) => {}
            ([before @ .., TokenTree::Group(only)], _) if starts_value(before) => {
                values.push(only.stream())
            }
            _ => blocks.push(block),
        }
    }
    blocks
}

/// The name and the arguments of the macro that `expression` ends in.
fn macro_call(expression: &[TokenTree]) -> Option<(&Ident, &Group)> {
    match expression {
        [.., TokenTree::Ident(name), bang, TokenTree::Group(inside)]
            if is_punct(Some(bang), '!') =>
        {
            Some((name, inside))
        }
        _ => None,
    }
}

/// Adds how each of `values` is made, or the variable that it comes from.
fn follow(values: Vec<TokenStream>, endings: &mut Vec<Ending>, variables: &mut Vec<Ident>) {
    for block in last_blocks(values) {
        let tail = statements(&block).next_back().unwrap_or_default();
        match tail {
            _ if macro_call(tail).is_some() => endings.push(Ending::Macro),
            [before @ .., TokenTree::Ident(variable)] => {
                let binds = |statement: &&[TokenTree]| {
                    statement
                        .windows(2)
                        .any(|pair| is_name(&pair[0], variable) && is_punct(pair.last(), '='))
                };
                match statements(&block).rfind(binds).map(call) {
                    Some(Ending::Gathering) => endings.push(Ending::Gathering),
                    _ if starts_value(before) => variables.push(variable.clone()),
                    _ => endings.push(Ending::Other),
                }
            }
            _ => endings.push(call(tail)),
        }
    }
}

/// Whether a whole value follows these tokens of a statement.
fn starts_value(before: &[TokenTree]) -> bool {
    before.last().is_none_or(|last| is_block(last) || is_punct(Some(last), '|'))
}

fn call(expression: &[TokenTree]) -> Ending {
    let (before, name) = match expression {
        [before @ .., TokenTree::Ident(name), TokenTree::Group(_)] => (before, name),
        // `name::<_>()`.
        [before @ .., TokenTree::Ident(name), _, _, open, gap, _, TokenTree::Group(_)]
            if is_punct(Some(open), '<') && is_word(gap, "_") =>
        {
            (before, name)
        }
        _ => return Ending::Other,
    };
    match name.to_string().as_str() {
        "collect" | "from_iter" | "product" | "sum" => Ending::Gathering,
        "into" if is_punct(before.last(), '.') => Ending::Into,
        "into" | "from" => Ending::From,
        _ => Ending::Other,
    }
}

fn statements(block: &[TokenTree]) -> impl DoubleEndedIterator<Item = &[TokenTree]> {
    block.split(|token| is_punct(Some(token), ';'))
}

/// The expression after each mark that `take_mark` takes.
fn values_after(tokens: &[TokenTree], take_mark: impl Fn(&mut Cursor) -> bool) -> Vec<TokenStream> {
    let mut cursor = Cursor::new(tokens.iter().cloned().gather(), Span::call_site());
    let mut values = Vec::new();
    while !cursor.is_empty() {
        if !take_mark(&mut cursor) {
            cursor.at += 1;
            continue;
        }
        // The label of a `break`.
        cursor.at += if cursor.is_symbol("'") && !cursor.symbol_at(2, ":") { 2 } else { 0 };
        let from = cursor.at.min(tokens.len());
        // An arm that is a block needs no comma.
        if cursor.take_group(Delimiter::Brace).is_none() {
            expression::skip(&mut cursor);
        }
        values.push(tokens[from..cursor.at.min(tokens.len())].iter().cloned().gather());
    }
    values
}

fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

fn is_name(token: &TokenTree, name: &Ident) -> bool {
    matches!(token, TokenTree::Ident(word) if word == name)
}

pub(super) fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(found) if found == word)
}
