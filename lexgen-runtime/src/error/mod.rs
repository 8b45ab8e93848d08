//! Error items: [`Error`], which every way of lexing yields in place of a token, its [`ErrorKind`], and its
//! messages.

mod attempt_summary;
mod diagnosis;
mod excerpt;
mod reason;
mod reporter;

use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

use crate::lines::Lines;
use crate::source::{AsSource, Source};
use crate::table::{Attempt, ModeId, Rule, RuleId, StateId, Tables};
use attempt_summary::AttemptSummary;
#[cfg(feature = "alloc")]
pub(crate) use excerpt::in_backticks;
pub use excerpt::report;
pub(crate) use excerpt::{Excerpt, display};
pub use reason::Reason;
pub use reporter::{Reportable, Reporter};

const NOTHING_OPEN: &str = "nothing is open for it to close";

/// Whether a rule's name is only its keyword, because the rule names no variant.
fn is_unnamed(name: &str) -> bool {
    ["skip", "more", "error"].contains(&name)
}

/// What a lexer yields in place of a token. `E` is the type in `#[lexer(error = E)]`.
///
/// ```
/// lexgen::lexer! { enum Token { Name = re("[a-z]+") } }
///
/// let error = Token::lexer("a?").find_map(Result::err).unwrap();
/// assert_eq!((error.span(), error.kind()), (1..2, &lexgen::ErrorKind::NoMatch));
/// assert_eq!(error.message("a?").to_string(), "unexpected `?`");
/// ```
///
/// It takes 48 bytes and borrows no input. So the methods that take the source read the failed stretch
/// again on each call, and `report` reads all before it too. To report many errors, use a [`Reporter`].
#[derive(Clone)]
pub struct Error<E = Infallible> {
    span: Range<usize>,
    origin: Origin<E>,
}

/// Where an error comes from. Only one for unmatched input needs the tables, and it needs no `ErrorKind`, so the
/// two share their bytes.
#[derive(Clone)]
enum Origin<E> {
    /// No rule matched. The number is the length of the input that `more` held before the attempt.
    Unmatched(&'static Tables, AttemptSummary, usize),
    Other(ErrorKind<E>, &'static Rule),
}

/// The cause of an [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind<E = Infallible> {
    /// No rule matches here. [`Error::attempt`] tells which came closest.
    NoMatch,
    /// An `error("…")` rule matched; this is its message.
    Rejected(&'static str),
    /// A payload or an action failed with something other than `E`.
    Invalid(Reason),
    /// A payload or an action failed with the lexer's own error type.
    Custom(E),
    /// A `pop` found no mode to go back to.
    ModeUnderflow,
    /// A `push` passed `max_mode_depth`.
    ModeOverflow,
    /// `bump`, `give_back` or `restart_at` aimed outside the input or inside a character.
    BadOffset,
    /// [`Lexer::bump`](crate::Lexer::bump) was called after the next token had been peeked, or
    /// [`Lexer::push`](crate::Lexer::push) or its kin after a peek that had effects.
    AlreadyPeeked,
    /// Actions kept giving their whole match back.
    NoProgress,
    /// The input of `tokenize` has 4 GiB or more.
    InputTooLarge,
    /// [`Lexer::relex`](crate::Lexer::relex), [`Cursor::relex`](crate::Cursor::relex) or its kin would drop an item
    /// whose action has run, in a lexer with `state`.
    HadEffects,
    /// The input ended inside a fence, or in a match that `more` had begun and no `eof` rule took.
    Unterminated,
    /// The input ended in a mode that a match had pushed, and that mode has no `eof` rule.
    #[non_exhaustive]
    Unclosed {
        /// How many bytes at the start of the span a message quotes.
        #[doc(hidden)]
        opener_len: usize,
    },
    /// In a stream, an action read past its match, and its rule lacks `#[lexer(reads_on)]`.
    ReadsOn,
}

/// The causes of errors that come from steering a lexer wrongly. Unlike an [`ErrorKind`], a fault needs no
/// dropping.
#[derive(Clone, Copy)]
pub(crate) enum Fault {
    ModeUnderflow,
    ModeOverflow,
    BadOffset,
}

impl Fault {
    /// Out of line, or the compiler would merge this `match` with the test for a fault, into a jump that every
    /// action takes.
    #[cold]
    #[inline(never)]
    pub fn kind<E>(self) -> ErrorKind<E> {
        match self {
            Fault::ModeUnderflow => ErrorKind::ModeUnderflow,
            Fault::ModeOverflow => ErrorKind::ModeOverflow,
            Fault::BadOffset => ErrorKind::BadOffset,
        }
    }
}

impl<E> Error<E> {
    #[inline(always)]
    pub(crate) fn new(
        kind: ErrorKind<E>,
        span: Range<usize>,
        tables: &'static Tables,
        rule: RuleId,
    ) -> Self {
        let origin = match rule.unmatched_mode() {
            Some(mode) => Origin::Unmatched(tables, AttemptSummary::of_mode(mode), 0),
            None => {
                Origin::Other(kind, tables.rule(rule).unwrap_or(Rule::none::<false>(tables.lines)))
            }
        };
        Error { span, origin }
    }

    /// An error that comes from a call of a method, not from a rule.
    pub(crate) fn of_call(kind: ErrorKind<E>, span: Range<usize>, tables: &Tables) -> Self {
        Error { span, origin: Origin::Other(kind, Rule::none::<false>(tables.lines)) }
    }

    /// An error at the end of the input, from its `eof` rule if there is one.
    pub(crate) fn at_end(
        kind: ErrorKind<E>,
        span: Range<usize>,
        tables: &'static Tables,
        rule: RuleId,
    ) -> Self {
        let rule = tables.rule(rule).unwrap_or(Rule::none::<true>(tables.lines));
        Error { span, origin: Origin::Other(kind, rule) }
    }

    fn lines(&self) -> Lines {
        match self.origin {
            Origin::Unmatched(tables, ..) => tables.lines,
            Origin::Other(_, rule) => rule.lines,
        }
    }

    /// Records that the failed attempt began at `offset`, after the input that `more` held.
    pub(crate) fn attempted_from(mut self, offset: usize) -> Self {
        if let Origin::Unmatched(_, _, held) = &mut self.origin {
            *held = offset - self.span.start;
        }
        self
    }

    pub(crate) fn attempt_start(&self) -> usize {
        self.span.start + if let Origin::Unmatched(.., held) = self.origin { held } else { 0 }
    }

    /// Stores a summary of `attempt` in the error, so that its message outlives a stream's input. `source` begins
    /// at the offset `base`.
    #[cfg(feature = "alloc")]
    pub(crate) fn summarized<I: Source + ?Sized>(
        mut self,
        attempt: &Attempt,
        source: &I,
        base: usize,
    ) -> Self {
        if let Origin::Unmatched(tables, summary, _) = &mut self.origin {
            *summary = summary.with(attempt, source, base, tables.lines.ends);
        }
        self
    }

    /// The bytes at fault.
    ///
    /// This is the span of the item, except that an error at the end of the input reaches back to
    /// where its mode was entered, and that an action can [`blame`](crate::Context::blame) other bytes.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// What [`report`](Self::report) underlines. That is [`span`](Self::span), but where no rule
    /// matches it is as much of the failed attempt as the message speaks of.
    ///
    /// ```
    /// lexgen::lexer! { enum Token { Str = '"' until('"') } }
    ///
    /// let error = Token::lexer("\"abc").find_map(Result::err).unwrap();
    /// assert_eq!((error.span(), error.underline("\"abc")), (0..1, 0..4));
    /// ```
    pub fn underline<I: AsSource + ?Sized>(&self, source: &I) -> Range<usize> {
        Reporter::new(source).diagnose(self).span
    }

    /// The cause.
    pub fn kind(&self) -> &ErrorKind<E> {
        match &self.origin {
            Origin::Unmatched(..) => &ErrorKind::NoMatch,
            Origin::Other(kind, _) => kind,
        }
    }

    /// The cause, by value.
    pub fn into_kind(self) -> ErrorKind<E> {
        match self.origin {
            Origin::Unmatched(..) => ErrorKind::NoMatch,
            Origin::Other(kind, _) => kind,
        }
    }

    /// For [`ErrorKind::NoMatch`], how far the lexer got in `source` and which rules were under
    /// way. Each call reads that stretch again.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[derive(Debug)]
    ///     enum Token { Str = '"' until('"') }
    /// }
    /// let source = "\"abc";
    /// let error = Token::lexer(source).next().unwrap().unwrap_err();
    /// let attempt = error.attempt(source).unwrap();
    /// assert_eq!(attempt.span(), 0..4);
    /// assert!(attempt.reached_end_of_input() && attempt.rules().eq(["Str"]));
    /// ```
    pub fn attempt<I: Source + ?Sized>(&self, source: &I) -> Option<Attempt> {
        self.attempt_in(source.as_ref(), 0, |_| None)
    }

    /// Whether `source` ended inside a token, so that a prompt should ask for another line.
    ///
    /// This is true for an attempt that matched nothing and ran into the end, an unclosed mode or fence, and an `eof`
    /// rule's error. It also holds for an `error` rule whose match could still become a token, in two cases. Either it
    /// reaches the end and could go on over spaces, as an unclosed string does. Or it can win only
    /// because the input ends, as `"/*"` beside a rule for whole comments. An action that fails in any
    /// other rule does not count, since the lexer cannot tell why it did.
    ///
    /// ```
    /// lexgen::lexer! { enum Token { Str = '"' until('"') } }
    ///
    /// let is_incomplete = |source| Token::lexer(source).find_map(Result::err).unwrap().is_incomplete(source);
    /// assert!(is_incomplete("\"one\n") && !is_incomplete("?"));
    /// ```
    pub fn is_incomplete<I: AsSource + ?Sized>(&self, source: &I) -> bool {
        let source = source.lexgen_source();
        match self.origin {
            Origin::Other(_, rule) => {
                rule.is_cut_off || rule.is_unfinished && self.span.end >= source.as_ref().len()
            }
            Origin::Unmatched(..) => {
                self.attempt(source).is_some_and(|it| it.reached_end_of_input())
            }
        }
    }

    /// [`attempt`](Self::attempt) for an `input` that begins at the offset `base`. If `known_start` gives a start
    /// state, that is used in place of the one that `input` suggests.
    pub(crate) fn attempt_in(
        &self,
        input: &[u8],
        base: usize,
        known_start: impl Fn(ModeId) -> Option<StateId>,
    ) -> Option<Attempt> {
        let start = self.attempt_start().checked_sub(base)?;
        let Origin::Unmatched(tables, summary, _) = self.origin else { return None };
        let mode = summary.mode();
        let state = known_start(mode).unwrap_or_else(|| tables.start(mode, input, start));
        Some(Attempt::new(tables, state, input.get(start..)?, self.attempt_start()))
    }

    /// The index of the error's rule, if that is an `error` rule which names a variant.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn rule_with_kind(&self, tables: &Tables) -> Option<usize> {
        let Origin::Other(ErrorKind::Rejected(_) | ErrorKind::Custom(_), rule) = self.origin else {
            return None;
        };
        let offset = core::ptr::from_ref(rule).addr().wrapping_sub(tables.rules.as_ptr().addr());
        rule.has_kind.then(|| offset / size_of::<Rule>())
    }

    /// Whether the error comes from a rule that gives a variant.
    fn names_variant(&self) -> bool {
        matches!(self.origin, Origin::Other(_, rule) if !is_unnamed(rule.name))
    }

    /// Whether the error is for a stray closer: a match, not a call, that popped with no mode to go back to.
    fn is_stray(&self) -> bool {
        matches!(self.origin, Origin::Other(ErrorKind::ModeUnderflow, rule) if !rule.is_placeholder)
            && !self.span.is_empty()
    }

    /// A copy, unless that would take cloning an `E`.
    #[cfg(feature = "alloc")]
    pub(crate) fn clone_builtin(&self) -> Option<Self> {
        let (kind, rule) = match &self.origin {
            &Origin::Unmatched(tables, summary, held) => {
                return Some(Error {
                    span: self.span(),
                    origin: Origin::Unmatched(tables, summary, held),
                });
            }
            Origin::Other(kind, rule) => (kind, *rule),
        };
        let kind = match kind {
            ErrorKind::Custom(_) => return None,
            ErrorKind::NoMatch => ErrorKind::NoMatch,
            ErrorKind::Rejected(message) => ErrorKind::Rejected(message),
            ErrorKind::Invalid(reason) => ErrorKind::Invalid(reason.clone()),
            ErrorKind::ModeUnderflow => ErrorKind::ModeUnderflow,
            ErrorKind::ModeOverflow => ErrorKind::ModeOverflow,
            ErrorKind::BadOffset => ErrorKind::BadOffset,
            ErrorKind::AlreadyPeeked => ErrorKind::AlreadyPeeked,
            ErrorKind::NoProgress => ErrorKind::NoProgress,
            ErrorKind::InputTooLarge => ErrorKind::InputTooLarge,
            ErrorKind::HadEffects => ErrorKind::HadEffects,
            ErrorKind::Unterminated => ErrorKind::Unterminated,
            &ErrorKind::Unclosed { opener_len } => ErrorKind::Unclosed { opener_len },
            ErrorKind::ReadsOn => ErrorKind::ReadsOn,
        };
        Some(Error { span: self.span(), origin: Origin::Other(kind, rule) })
    }
}

impl<E: PartialEq> PartialEq for Error<E> {
    fn eq(&self, other: &Self) -> bool {
        self.span == other.span && self.kind() == other.kind()
    }
}

impl<E: Eq> Eq for Error<E> {}

impl<E: fmt::Debug> fmt::Debug for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error").field("span", &self.span).field("kind", self.kind()).finish()
    }
}

impl<E: fmt::Display> Error<E> {
    /// The error as people want to read it: the line and column, the cause, and the line of
    /// `source` with a caret under the place. It needs no heap, and reads `source` up to there, so
    /// give many errors to a [`Reporter`] instead.
    ///
    /// The character at fault may lie lines, or some 80 bytes, into a token. The report then points at
    /// that character, and names the start of the token.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[derive(Debug)]
    ///     enum Token { skip re(r"\s"), Name = re("[a-z]+"), Str = '"' until('"') }
    /// }
    /// let source = "a\nb $ \"c";
    /// let errors = Token::lexer(source).filter_map(Result::err);
    /// let reports: Vec<_> = errors.map(|error| error.report(source).to_string()).collect();
    /// assert_eq!(reports[0], "2:3: unexpected `$`\n2 | b $ \"c\n  |   ^");
    /// assert_eq!(reports[1], "2:5: unterminated Str\n2 | b $ \"c\n  |     ^^");
    /// ```
    pub fn report<'a, I: AsSource + ?Sized>(&'a self, source: &'a I) -> impl fmt::Display + 'a {
        Reporter::new(source).report(self)
    }

    /// What [`report`](Self::report) says after the position, for miette, ariadne or codespan to show
    /// at [`underline`](Self::underline).
    ///
    /// ```
    /// lexgen::lexer! { enum Token { #[lexer(name = "string")] Str = '"' until('"') } }
    ///
    /// let error = Token::lexer("\"a").find_map(Result::err).unwrap();
    /// assert_eq!(error.message("\"a").to_string(), "unterminated string");
    /// ```
    pub fn message<'a, I: AsSource + ?Sized>(&'a self, source: &'a I) -> impl fmt::Display + 'a {
        Reporter::new(source).diagnose(self)
    }

    fn write_cause(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.origin {
            Origin::Unmatched(tables, summary, _) => summary.write(tables, f),
            Origin::Other(_, Rule { popping_text: Some(text), lines, .. }) if self.is_stray() => {
                let text = display(|f| Excerpt::new(*text, *lines).quote(0..text.len(), f));
                write!(f, "stray {text}: {NOTHING_OPEN}")
            }
            Origin::Other(_, rule) if self.is_stray() => {
                let name = if is_unnamed(rule.name) { "closer" } else { rule.name };
                write!(f, "stray {name}: {NOTHING_OPEN}")
            }
            Origin::Other(ErrorKind::Invalid(reason), rule) if self.names_variant() => {
                write!(f, "invalid {}: {reason}", rule.name)
            }
            Origin::Other(ErrorKind::Unterminated, rule) if self.names_variant() => {
                write!(f, "unterminated {}", rule.name)
            }
            _ => write!(f, "{}", self.kind()),
        }
    }
}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_cause(f)?;
        write!(f, " at bytes {:?}", self.span)
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {}

impl<E: fmt::Display> fmt::Display for ErrorKind<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            ErrorKind::Invalid(reason) => return reason.fmt(f),
            ErrorKind::Custom(cause) => return cause.fmt(f),
            ErrorKind::Rejected(message) => message,
            ErrorKind::NoMatch => "no rule matches",
            ErrorKind::ModeUnderflow => "`pop` has no mode to go back to",
            ErrorKind::ModeOverflow => "modes nest deeper than `max_mode_depth`",
            ErrorKind::BadOffset => "the offset asked for is out of range or inside a character",
            ErrorKind::Unterminated => "the input ends inside a token",
            ErrorKind::Unclosed { .. } => "unclosed: the input ends before the closer",
            ErrorKind::ReadsOn => {
                "an action read past its match in a stream; put `#[lexer(reads_on)]` on its rule"
            }
            ErrorKind::AlreadyPeeked => {
                "`bump` came after `peek`, or a change of mode came after a `peek` that ran an \
                 action or changed the mode, which cannot be undone; call it before `peek`"
            }
            ErrorKind::NoProgress => "actions keep giving their whole match back",
            ErrorKind::InputTooLarge => "`tokenize` takes less than 4 GiB; use `lexer` or a stream",
            ErrorKind::HadEffects => {
                "cannot steer here: an item that would be dropped has run an action with \
                 the lexer's state, or was peeked before there was a cursor; steer before looking \
                 at that item"
            }
        })
    }
}
