//! `suite/builds.rs` builds this with every lint of the compiler forbidden.

#[cfg(feature = "planted")]
pub struct Undocumented;

use lexgen::{Context, lexer};
use logos as _;

/// A failure.
#[derive(Clone, Copy, Debug)]
pub struct Failure;

fn count<'s>(lex: &mut Context<'_, 's, Full<'s>, usize>) -> usize {
    *lex.state
}

lexer! {
    /// With a little of everything.
    #[lexer(kind = Kind, state = usize, error = Failure, line_ends = cr)]
    #[derive(Clone, Copy, Debug)]
    pub enum Full<'s> {
        skip ' '+,
        skip "/*" until("*/"),
        error("no") '!',
        /// A keyword.
        If = "if" | nocase("else"),
        /// A name.
        Name(&'s str) = re(r"\p{L}+"),
        /// A number.
        Number(usize) = re("[0-9]+") followed_by(' '* ';'),
        Number = '#' => count,
        Number = '$' => |lex| lex.slice().bytes().map(usize::from).sum(),
        Number = '%' => |lex| { lex.emit(Full::If); Err(Failure) },
        /// With captures.
        Pair(&'s str, Option<&'s str>) = '<' <re("[a-z]+")> <re("[0-9]+")>? '>',
        Number = '[' <re("[a-z]+")> re("[0-9]+") ']' => |_, name| name.len(),
        /// Looks behind.
        Open = preceded_by(' ') '{' -> push(Inner),
        /// A mode.
        mode Inner { If = line_start '}' -> pop, error("open") eof },
    }

    /// Only units.
    #[lexer(bytes)]
    #[derive(Clone, Copy, Debug)]
    pub enum Units {
        /// One.
        A = b'a',
        /// All else.
        Other = _,
    }

    /// Generic.
    #[lexer(state<W: Copy> = (&'w W, &mut W))]
    #[derive(Clone, Copy, Debug)]
    pub enum Generic<'a, 'b, N: core::str::FromStr> {
        /// Borrowed.
        Pair(&'a str, &'b str) = '2' => |lex| Generic::Pair(lex.slice(), ""),
        /// One.
        Number(N) = '1',
    }

    /// No variant at all.
    #[lexer(kind = NoKind)]
    #[derive(Clone, Copy, Debug)]
    pub enum Empty { skip ' ', error("no") '!' }
}

/// A private lexer, of which little is used.
pub fn private(text: &str) -> usize {
    lexer! {
        #[lexer(kind = LocalKind)]
        enum Local { A = 'a' -> goto(Other), mode Other { B = 'b' => |_| () } }
    }
    Local::lexer(text).count()
}
