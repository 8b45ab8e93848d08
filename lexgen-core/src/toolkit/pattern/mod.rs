//! The toolkit's [`Pattern`], and matching by [`Derivatives`] with no DFA. The subcommands of `lexgen` that take a
//! pattern start here.

mod arden;
mod raise;

use std::fmt;

use proc_macro2::{Ident, Span};
pub(super) use raise::raise;

use super::split::Splitter;
use super::{
    Capture, Dfa, Encoding, Nfa, ONLY_RULE, Options, Regex, RegexKind, Result, decode, print,
};
use crate::diagnostic::Diagnostics;
use crate::file::{Error, Source};
use crate::hash::FastMap;
use crate::id::TermId;
use crate::limits::Budget;
use crate::plan::splits::Splits;
use crate::term::{Terms, ZERO};
use crate::{dfa, regex, spec, syntax};

/// What each byte of the input adds to `max_work`, so that long inputs are not refused.
const WORK_PER_BYTE: usize = 200;
/// Room for new terms before unused ones are freed: enough to remember the derivatives of a large DFA, and few enough
/// to stay in the cache.
const SPARE_TERMS: usize = 8192;

/// A regex with the options it was read with.
///
/// It displays in the `regex` crate's syntax, or in that of `lexer!` if it has `~` or `&`.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub(super) regex: Regex,
    pub(super) options: Options,
}

impl Pattern {
    /// Reads the `regex` crate's syntax, as `re("…")` does.
    ///
    /// # Errors
    ///
    /// If that would be a compile error.
    pub fn from_regex(source: &str, options: Options) -> std::result::Result<Pattern, Error> {
        let regex = regex::parse(source, options.encoding, false, &mut Budget::new(options.limits))
            .map_err(Error::plain)?;
        Ok(Pattern { regex, options })
    }

    /// Reads the pattern language of `lexer!`, without names.
    ///
    /// # Errors
    ///
    /// If that would be a compile error.
    pub fn from_syntax(source: &str, options: Options) -> std::result::Result<Pattern, Error> {
        let (source, mut diagnostics) = (Source::new(source), Diagnostics::default());
        let owner = Ident::new("pattern", Span::call_site());
        let tree = diagnostics.report(syntax::parse_pattern(
            source.tokens()?,
            "pattern",
            options.limits.nesting(),
        ));
        let regex = tree.and_then(|tree| {
            spec::resolve_alone(&tree, &owner, options.encoding, options.limits, &mut diagnostics)
        });
        regex.map(|regex| Pattern { regex, options }).ok_or_else(|| source.error(diagnostics))
    }

    /// The tree of operators.
    pub fn regex(&self) -> &Regex {
        &self.regex
    }

    /// The pattern in the language of `lexer!`.
    pub fn to_syntax(&self) -> String {
        print::as_syntax(&self.regex, self.options.encoding)
    }

    /// Whether the pattern matches all of `input`: `nullable(ders(input, pattern))`.
    ///
    /// # Errors
    ///
    /// If the derivatives take more than `max_work` and 200 steps for each byte.
    pub fn matches(&self, input: impl AsRef<[u8]>) -> Result<bool> {
        let Some(chars) = decode(self.options.encoding, input.as_ref()) else { return Ok(false) };
        let mut options = self.options;
        options.limits.max_work = options
            .limits
            .max_work
            .saturating_add(WORK_PER_BYTE.saturating_mul(input.as_ref().len()));
        let mut derivatives = Pattern { options, ..self.clone() }.derivatives()?;
        for (char, _) in chars {
            derivatives.advance(char)?;
            if derivatives.matches_nothing() {
                break;
            }
        }
        Ok(derivatives.is_nullable())
    }

    /// How `input` splits among the pattern's captures, or nothing if it does not match.
    ///
    /// ```
    /// use lexgen_core::toolkit::{Options, Pattern};
    ///
    /// let pattern = Pattern::from_regex("(?<first>a+)(?<second>a+)", Options::default())?;
    /// let captures = pattern.captures("aaa").unwrap().unwrap();
    /// assert_eq!([&captures[0].span, &captures[1].span], [&Some(0..2), &Some(2..3)]);
    /// # Ok::<(), lexgen_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a limit is passed.
    pub fn captures(&self, input: impl AsRef<[u8]>) -> Result<Option<Vec<Capture>>> {
        let (input, Options { encoding, limits }) = (input.as_ref(), self.options);
        if !self.matches(input)? {
            return Ok(None);
        }
        let splits = Splits::new([Some((&self.regex, false))].into_iter(), encoding, limits);
        let Splits { steps, parts, .. } = splits.map_err(|blowup| blowup.limit)?;
        let splitter = Splitter { input, encoding, parts: parts.as_ref().map(|parts| &parts.0) };
        Ok(Some(splitter.captures(&self.regex, &steps[0], 0..input.len())))
    }

    /// The pattern simplified, ready to be derived one character at a time.
    ///
    /// # Errors
    ///
    /// If a limit is passed.
    pub fn derivatives(&self) -> Result<Derivatives> {
        let mut terms = Terms::new(self.options.encoding, self.options.limits);
        Ok(Derivatives {
            term: terms.lower(&self.regex)?,
            terms,
            options: self.options,
            full_at: SPARE_TERMS,
        })
    }

    /// The DFA whose states are the pattern's derivatives.
    ///
    /// # Errors
    ///
    /// If a limit is passed.
    pub fn to_dfa(&self) -> Result<Dfa> {
        let Derivatives { mut terms, term, options, .. } = self.derivatives()?;
        let built =
            dfa::Dfa::by_derivatives(&mut terms, options.encoding, &[vec![(ONLY_RULE, term)]]);
        Ok(Dfa { table: built.map_err(|blowup| blowup.limit)?, options })
    }

    /// Thompson's NFA. Counted repeats are unrolled, and `~` and `&` go through DFAs.
    ///
    /// # Errors
    ///
    /// If a limit is passed.
    pub fn to_nfa(&self) -> Result<Nfa> {
        Nfa::thompson(&[vec![(ONLY_RULE, self.regex.clone())]], self.options)
    }

    /// The pattern that matches each of this one's strings backwards.
    #[must_use]
    pub fn reversed(&self) -> Pattern {
        Pattern { regex: reversed(&self.regex, &mut FastMap::default()), ..*self }
    }
}

fn reversed(regex: &Regex, known: &mut FastMap<usize, Regex>) -> Regex {
    if let Some(done) = known.get(&regex.identity()) {
        return done.clone();
    }
    let mut parts: Vec<Regex> =
        regex.kind().parts().iter().map(|part| reversed(part, known)).collect();
    let result = match *regex.kind() {
        RegexKind::Set(_) => regex.clone(),
        RegexKind::Sequence(_) => {
            Regex::new(RegexKind::Sequence(parts.into_iter().rev().collect()))
        }
        RegexKind::Either(_) => Regex::new(RegexKind::Either(parts)),
        RegexKind::Both(_) => Regex::new(RegexKind::Both(parts)),
        RegexKind::Not(_) => parts.remove(0).not(),
        RegexKind::Repeat { min, max, .. } => parts.remove(0).repeat(min, max),
    };
    known.insert(regex.identity(), result.clone());
    result
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            &print::as_regex(&self.regex, self.options.encoding)
                .unwrap_or_else(|| self.to_syntax()),
        )
    }
}

/// A pattern's derivative by the characters so far.
///
/// ```
/// use lexgen_core::toolkit::{Options, Pattern};
///
/// let mut derivatives = Pattern::from_regex("(ab|b)*", Options::default())?.derivatives()?;
/// derivatives.advance('a')?;
/// assert_eq!(derivatives.pattern()?.to_string(), "b(ab|b)*");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Derivatives {
    terms: Terms,
    term: TermId,
    options: Options,
    /// The number of terms at which those no longer in use are freed.
    full_at: usize,
}

impl Derivatives {
    /// Derives by a `char`, or by a byte under [`Encoding::Bytes`].
    ///
    /// # Errors
    ///
    /// If a limit is passed.
    pub fn advance(&mut self, char: impl Into<u32>) -> Result<()> {
        let char = char.into();
        let is_char = if self.options.encoding == Encoding::Text {
            char::from_u32(char).is_some()
        } else {
            char <= 0xFF
        };
        self.term = if is_char { self.terms.derive(self.term, char)? } else { ZERO };
        if self.terms.len() >= self.full_at {
            self.term = self.terms.keep_only(self.term);
            self.full_at = 4 * self.terms.len() + SPARE_TERMS;
        }
        Ok(())
    }

    /// Whether the characters so far are a match.
    pub fn is_nullable(&self) -> bool {
        self.terms.nullable(self.term)
    }

    /// Whether the derivative has simplified to 0.
    pub fn matches_nothing(&self) -> bool {
        self.term == ZERO
    }

    /// The derivative, simplified.
    ///
    /// # Errors
    ///
    /// If it is too large to write out.
    pub fn pattern(&self) -> Result<Pattern> {
        raise(&self.terms, self.term, self.options)
    }
}

impl fmt::Debug for Derivatives {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Derivatives")
            .field(&self.pattern().map(|pattern| pattern.to_string()))
            .finish()
    }
}
