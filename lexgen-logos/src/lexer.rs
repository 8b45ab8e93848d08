//! The drop-in's [`Lexer`], and [`single`] and [`advance`], by which the derived `Logos::lex` moves it to the next
//! match.

use core::fmt;
use core::ops::Range;

use lexgen_runtime::__private::{FeedReader, Memory, first_byte, scan};
use lexgen_runtime::__private::{ModeId, RuleId, Scanner};

use crate::source::Chunk;
use crate::{Logos, Source, SpannedIter};

/// The offsets of some bytes of the input.
pub type Span = Range<usize>;

/// An iterator over the tokens and errors of one input. Callbacks get it too.
pub struct Lexer<'source, Token: Logos<'source>> {
    source: &'source Token::Source,
    start: usize,
    /// More input may follow `source`.
    is_partial: bool,
    /// The lexer is not partial and `memory` is empty. One flag lets the usual path test both at once.
    trusts_scanner: bool,
    end: usize,
    /// The failed attempts ahead, which are remembered to keep the time linear.
    memory: Memory,
    /// Gives the matches that the lanes have found ahead.
    reader: FeedReader,
    /// State for callbacks and for the caller.
    pub extras: Token::Extras,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Lexer::with_extras(source, Token::Extras::default())
    }

    /// A lexer at the start of `source`, with these `extras`.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let (memory, reader) = (Memory::default(), FeedReader::NEW);
        Lexer {
            source,
            start: 0,
            end: 0,
            is_partial: false,
            trusts_scanner: true,
            memory,
            reader,
            extras,
        }
    }

    /// A lexer for the beginning of some input. Where the next item depends on what follows
    /// `source`, `next` returns nothing, and the span is empty at the place to go on from.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Lexer::partial_with_extras(source, Token::Extras::default())
    }

    /// [`new_partial`](Self::new_partial), with these `extras`.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Lexer {
            is_partial: true,
            trusts_scanner: false,
            reader: FeedReader::OFF,
            ..Lexer::with_extras(source, extras)
        }
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// The bytes of the last item.
    #[inline]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    #[doc(hidden)]
    #[deprecated(note = "this is now called `span`")]
    #[inline]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The input of the last item.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.part(self.span())
    }

    /// The input after the last item.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.part(self.end..self.source.len())
    }

    #[inline]
    fn part(&self, span: Span) -> <Token::Source as Source>::Slice<'source> {
        self.source.slice(span).expect("a lexer's offsets are boundaries of its input")
    }

    /// Extends the last item by `n` bytes, which are then not lexed.
    ///
    /// # Panics
    ///
    /// If that is past the end of the input, or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        self.end(self.end.saturating_add(n));
    }

    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    /// A lexer for other tokens, with the same span. The extras are converted.
    #[inline]
    pub fn morph<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`morph`](Self::morph), with new `extras`.
    #[inline]
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Other::Extras: Default,
    {
        self.morph_map_extras(|_| Other::Extras::default())
    }

    /// [`morph`](Self::morph), with the extras that `convert` makes of the present ones.
    #[inline]
    pub fn morph_map_extras<Other, F>(self, convert: F) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        let Lexer { source, start, is_partial, trusts_scanner, end, memory, extras, .. } = self;
        let reader = FeedReader::of_copy(end);
        Lexer {
            source,
            start,
            is_partial,
            trusts_scanner,
            end,
            memory,
            reader,
            extras: convert(extras),
        }
    }
}

/// Reads and moves a [`Lexer`] by offsets from the start of the input.
pub trait LexerInternal<'source> {
    /// The enum of tokens.
    type Token: Logos<'source>;

    /// Where the last item starts.
    fn offset(&self) -> usize;

    /// [`Source::read`] on the whole input.
    fn read<C: Chunk<'source>>(&self, offset: usize) -> Option<C>;

    /// Makes the span empty, at its end.
    fn trivia(&mut self);

    /// Ends the last item at `offset`, which may be further back. Panics as `bump` does.
    fn end(&mut self, offset: usize);

    /// [`end`](Self::end), after the character that `offset` may be inside.
    fn end_to_boundary(&mut self, offset: usize);

    /// Whether more input may follow.
    fn is_prefix(&self) -> bool;
}

impl<'source, Token: Logos<'source>> LexerInternal<'source> for Lexer<'source, Token> {
    type Token = Token;

    fn offset(&self) -> usize {
        self.start
    }

    fn read<C: Chunk<'source>>(&self, offset: usize) -> Option<C> {
        self.source.read(offset)
    }

    fn trivia(&mut self) {
        self.start = self.end;
    }

    // A doomed path is a fact about the input, so the memory stays true after a step back.
    #[inline]
    #[track_caller]
    fn end(&mut self, offset: usize) {
        if !self.source.is_boundary(offset) {
            bad_bump(offset, self.source.len());
        }
        self.end = offset;
        self.reader.leave();
    }

    fn end_to_boundary(&mut self, offset: usize) {
        self.end(self.source.find_boundary(offset));
    }

    fn is_prefix(&self) -> bool {
        self.is_partial
    }
}

#[cold]
#[track_caller]
fn bad_bump(end: usize, len: usize) -> ! {
    let place = if end > len { "past the end of the input" } else { "inside a character" };
    panic!("Invalid Lexer bump: the offset {end} is {place}")
}

/// The quick step, for a match that the feed already has or that is one byte long. If its rule's id is below `end`,
/// moves to it and returns the rule. Otherwise returns the offset to pass to [`advance`].
#[inline(always)]
pub fn single<'s, C: Scanner, T>(lexer: &mut Lexer<'s, T>, end: u16) -> Result<RuleId, usize>
where
    T: Logos<'s, Source: AsRef<[u8]>>,
{
    // `Logos::lex` goes on from the start of the span, which `next` has made empty.
    if lexer.end != lexer.start {
        lexer.end = lexer.start;
        lexer.reader.leave();
    }
    if lexer.reader.has_turn::<C>(lexer.end) {
        let found = lexer.reader.take_below(end).ok_or(lexer.end)?;
        (lexer.start, lexer.end) = (found.start, found.end);
        return Ok(found.rule);
    }
    // One byte decides these, whatever the memory holds and whatever input follows.
    let (start, rule) = first_byte::<C>(lexer.source.as_ref(), lexer.end);
    if rule.0 >= end {
        return Err(start);
    }
    lexer.start = start;
    lexer.end = start + 1;
    Ok(rule)
}

/// Moves to the next match and returns its rule, which may be a plain skip, or is `END` if there is none. `from` is
/// the end of the last match, or one past it if a skipped space lies there.
#[inline(always)]
pub fn advance<'s, C: Scanner, T>(lexer: &mut Lexer<'s, T>, from: usize) -> RuleId
where
    T: Logos<'s, Source: AsRef<[u8]>>,
{
    let input = lexer.source.as_ref();
    if lexer.reader.has_turn::<C>(lexer.end) && !lexer.is_partial {
        if let Some(found) = lexer.reader.find::<C>(input, from, ModeId(0)) {
            (lexer.start, lexer.end) = (found.start, found.end);
            return found.rule;
        }
    }
    if lexer.trusts_scanner {
        let found = scan::<C>(input, from);
        lexer.start = found.start;
        if found.rule.0 != RuleId::UNDECIDED.0 {
            lexer.end = found.end;
            return found.rule;
        }
        lexer.end = found.start;
        if found.start == input.len() {
            return RuleId::END;
        }
    }
    advance_with_care::<C, T>(lexer)
}

/// The slow path of [`advance`]: for a match that the scanner left undecided, or when `trusts_scanner` is false.
#[cold]
#[inline(never)]
fn advance_with_care<'s, C: Scanner, T>(lexer: &mut Lexer<'s, T>) -> RuleId
where
    T: Logos<'s, Source: AsRef<[u8]>>,
{
    let found = lexer.memory.find::<C>(lexer.source.as_ref(), lexer.end, lexer.is_partial);
    lexer.start = found.start;
    lexer.end = found.end;
    lexer.trusts_scanner = !lexer.is_partial && lexer.memory.is_empty();
    found.rule
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.start = self.end;
        Token::lex(self)
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        // In one function, the usual path would copy the memory's unused room too.
        #[cold]
        fn with_memory<'s, T: Logos<'s, Extras: Clone>>(lexer: &Lexer<'s, T>) -> Lexer<'s, T> {
            Lexer {
                memory: lexer.memory.clone(),
                reader: FeedReader::of_copy(lexer.end),
                extras: lexer.extras.clone(),
                ..*lexer
            }
        }
        if !self.memory.is_empty() {
            return with_memory(self);
        }
        Lexer {
            memory: Memory::default(),
            reader: self.reader.for_clone(self.end),
            extras: self.extras.clone(),
            ..*self
        }
    }
}

impl<'source, Token> fmt::Debug for Lexer<'source, Token>
where
    Token: Logos<'source, Source: fmt::Debug, Extras: fmt::Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lexer");
        fields.field("source", &self.source).field("extras", &self.extras).finish_non_exhaustive()
    }
}
