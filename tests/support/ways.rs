//! Every way of lexing, each giving whole items: payloads, error kinds and error spans included.

use std::cell::RefCell;
use std::fmt::Debug;
use std::io::{self, Read};
use std::ops::Range;

use lexgen::{Cursor, Error, ErrorKind, Lexer, Mark, Rules, Storage, StreamError};

/// All that an item holds, as text, and its span.
pub type Whole = (String, Range<usize>);

/// The number of a rule whose action ran, and its match.
pub type Acted = (usize, Range<usize>);

#[derive(Clone, Copy, Debug)]
pub enum Way<'a> {
    Next,
    PeekThenNext,
    /// Goes on with a clone after each item, and sometimes after a peek.
    Clones,
    /// Made after some items were taken and one was peeked, or at once for 0.
    Cursor(usize),
    /// Takes each stretch of items twice.
    CursorGoingBack,
    Tokenize,
    /// In memory that held other items, after some were taken and one was peeked.
    TokenizeIn,
    Threads(usize),
    /// With chunks of these sizes, over and over.
    Stream(&'a [usize]),
    /// With reads of at most this size.
    Reader(usize),
}

thread_local! {
    static ACTED: RefCell<Vec<Acted>> = const { RefCell::new(Vec::new()) };
    static STORAGE: RefCell<Storage> = RefCell::default();
}

/// For actions to call, so that tests can tell how often they ran and in what order.
pub fn note_action(rule: usize, span: Range<usize>) {
    ACTED.with_borrow_mut(|acted| acted.push((rule, span)));
}

/// What was noted on this thread since the last call.
pub fn take_actions() -> Vec<Acted> {
    ACTED.take()
}

pub fn whole<T: Debug, E: Debug>(item: Result<&T, &Error<E>>, span: Range<usize>) -> Whole {
    let text = match item {
        Ok(token) => format!("{token:?}"),
        Err(error) => match error.kind() {
            // Only the message of a reason is public.
            ErrorKind::Invalid(reason) => error_text(&format!("Invalid({reason})"), error.span()),
            kind => error_text(&format!("{kind:?}"), error.span()),
        },
    };
    (text, span)
}

pub fn error_text(kind: &str, span: Range<usize>) -> String {
    format!("error({kind} at {span:?})")
}

pub fn streamed<T: Debug, E: Debug>(item: Result<T, StreamError<E>>, span: Range<usize>) -> Whole {
    match &item {
        Ok(token) => whole::<T, E>(Ok(token), span),
        Err(StreamError::Lex(error)) => whole::<T, E>(Err(error), span),
        Err(other) => (format!("{other:?}"), span),
    }
}

pub fn wholes<T: Debug, E: Debug>(
    items: impl Iterator<Item = (Result<T, Error<E>>, Range<usize>)>,
) -> Vec<Whole> {
    items.map(|(item, span)| whole(item.as_ref(), span)).collect()
}

pub fn next<'s, T: Rules<'s, S, Error: Debug> + Debug, S>(
    lexer: &mut Lexer<'s, T, S>,
) -> Option<Whole> {
    Some(whole(lexer.next()?.as_ref(), lexer.span()))
}

/// Also checks that peeking leaves the span alone.
pub fn peek<'s, T: Rules<'s, S, Error: Debug> + Debug, S>(
    lexer: &mut Lexer<'s, T, S>,
) -> Option<Whole> {
    let before = lexer.span();
    let span = lexer.peek_span();
    let peeked = lexer.peek().map(|item| whole(item.as_ref(), span.expect("the item has a span")));
    assert_eq!(lexer.span(), before, "peeking at {peeked:?} moved the span");
    peeked
}

pub fn peek_then_next<'s, T: Rules<'s, S, Error: Debug> + Debug, S>(
    mut lexer: Lexer<'s, T, S>,
) -> Vec<Whole> {
    let checked = || {
        let (peeked, item) = (peek(&mut lexer), next(&mut lexer));
        assert_eq!(peeked, item, "`peek` showed another item than `next` gave");
        item
    };
    std::iter::from_fn(checked).collect()
}

/// [`Way::CursorGoingBack`]. Generic code cannot name the bound of `mark`.
pub fn going_back<'s, T: Rules<'s, S, Error: Debug> + Debug, S>(
    mut cursor: Cursor<'s, T, S>,
    mark: fn(&mut Cursor<'s, T, S>) -> Mark,
) -> Vec<Whole> {
    let mut items = Vec::new();
    for len in [1, 3, 20].into_iter().cycle() {
        let start = mark(&mut cursor);
        let first = wholes(cursor.by_ref().take(len));
        cursor.reset(&start);
        drop(start);
        let second = wholes(cursor.by_ref().take(4 * len));
        assert!(second.starts_with(&first), "{first:?} came back as {second:?}");
        items.extend(second);
        if cursor.is_at_end() {
            break;
        }
    }
    items
}

/// Lends `fill` the memory that it gave back last time on this thread.
pub fn with_used_storage(fill: impl FnOnce(Storage) -> Storage) {
    STORAGE.set(fill(STORAGE.take()));
}

/// `(&Cloning(..)).items()` is [`Way::Clones`] if the lexer is `Clone`, and else nothing: method
/// lookup tries [`IsClone`] first.
pub struct Cloning<L>(pub L);

pub trait IsClone {
    fn items(&self) -> Option<Vec<Whole>>;
}

impl<'s, T: Rules<'s, S, Error: Debug> + Debug, S> IsClone for Cloning<Lexer<'s, T, S>>
where
    Lexer<'s, T, S>: Clone,
{
    fn items(&self) -> Option<Vec<Whole>> {
        let (mut lexer, mut items) = (self.0.clone(), Vec::new());
        while let Some(item) = next(&mut lexer) {
            items.push(item);
            if items.len() % 3 == 1 {
                lexer.peek();
            }
            lexer = lexer.clone();
        }
        Some(items)
    }
}

pub trait IsNotClone {
    fn items(&self) -> Option<Vec<Whole>> {
        None
    }
}

impl<L> IsNotClone for &Cloning<L> {}

pub fn chunks<'a>(mut input: &'a [u8], sizes: &[usize]) -> impl Iterator<Item = &'a [u8]> {
    sizes.iter().cycle().map_while(move |&size| {
        let chunk;
        (chunk, input) = input.split_at(size.min(input.len()));
        (!chunk.is_empty() || !input.is_empty()).then_some(chunk)
    })
}

/// The input, and the most that one read gives.
pub struct ShortReads<'a>(pub &'a [u8], pub usize);

impl Read for ShortReads<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(self.1);
        self.0.read(&mut buffer[..len])
    }
}
