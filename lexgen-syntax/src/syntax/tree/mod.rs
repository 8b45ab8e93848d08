//! The syntax tree of a `lexer!` call, which `grammar` builds and `spec` in `lexgen-core` checks.

mod lints;
mod outline;
mod parameters;
mod print;

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};

pub use lints::{Allowed, Lint};
pub use outline::Outline;
pub use parameters::Parameters;
pub use print::write_counts;

use crate::diagnostic::Place;
use crate::limits::Limits;

/// One enum of a `lexer!` call, with its modes and rules.
pub struct Definition {
    /// The `let`s of the whole call, which its enums share.
    pub lets: std::rc::Rc<[Let]>,
    pub header: Header,
    pub options: Options,
    pub modes: Vec<ModeBlock>,
    pub rules: Vec<Rule>,
}

pub struct Let {
    pub name: Ident,
    /// `None` after a syntax error.
    pub pattern: Option<Pattern>,
    pub allowed: Allowed,
}

/// The enum, without its body.
pub struct Header {
    pub attributes: TokenStream,
    pub visibility: TokenStream,
    pub name: Ident,
    /// The first lifetime, without its tick.
    pub lifetime: Option<Ident>,
    pub parameters: Parameters,
}

pub struct Options {
    pub bytes: bool,
    pub line_ends: LineEnds,
    pub skip_bom: bool,
    pub long_errors: bool,
    pub allow_dead_rules: bool,
    pub state: Option<State>,
    pub error: Option<TokenStream>,
    /// The name of the enum of kinds.
    pub kind: Option<Ident>,
    pub max_mode_depth: usize,
    /// How many levels of the mode stack the lexer has room for without a heap.
    pub modes_inside: usize,
    pub limits: Limits,
}

/// What ends a line, as `#[lexer(line_ends = …)]` says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LineEnds {
    /// LF and CRLF.
    Lf,
    /// LF, CRLF and a lone CR.
    Cr,
    /// LF, CRLF, a lone CR, U+0085, U+2028 and U+2029.
    Unicode,
}

/// The option `state<parameters> = ty`.
pub struct State {
    pub parameters: TokenStream,
    pub ty: TokenStream,
}

/// `pub mode A, B`, without its rules.
pub struct ModeBlock {
    pub attributes: TokenStream,
    pub is_public: bool,
    /// The modes that the block's rules belong to. There is at least one.
    pub names: Vec<Ident>,
}

pub struct Rule {
    /// An index into [`Definition::modes`], or `None` for a rule outside any `mode`.
    pub mode: Option<usize>,
    pub head: Head,
    pub body: Body,
    pub transition: Option<Transition>,
    pub action: Option<Action>,
    pub allowed: Allowed,
}

/// The first argument of `error(…)`: a message, or a value of the lexer's error type.
#[derive(Clone)]
pub struct Cause {
    /// The message, or the value as it is written.
    pub text: String,
    /// The expression of the lexer's error type, or `None` for a message.
    pub value: Option<(TokenStream, Place)>,
}

impl PartialEq for Cause {
    fn eq(&self, other: &Cause) -> bool {
        (&self.text, self.value.is_some()) == (&other.text, other.value.is_some())
    }
}

pub enum Head {
    Variant {
        attributes: TokenStream,
        name: Ident,
        payload: Option<Payload>,
        shown_as: Option<(String, Span)>,
        is_trivia: bool,
    },
    /// `skip` or `more`.
    Skip(Ident),
    /// The word `error`, the cause, and the variant in `error(cause, Variant)`, whose kind the error has.
    Error(Ident, Cause, Option<Ident>),
}

#[derive(Clone)]
pub struct Payload {
    /// There is at least one field. Either all have names, or none has.
    pub fields: Vec<Field>,
    pub place: Place,
}

#[derive(Clone)]
pub struct Field {
    pub attributes: TokenStream,
    pub name: Option<Ident>,
    pub ty: TokenStream,
    /// The type with its invisible groups opened, for inspection. `ty` is the form to emit.
    pub spelling: Vec<TokenTree>,
    pub place: Place,
}

pub enum Body {
    /// A variant that only actions, or the user's own code, make.
    Absent,
    /// The rule has a syntax error, which has been reported.
    Broken,
    /// `7` or `const { … }`, as the expression to emit.
    Discriminant(TokenStream, Place),
    /// `_`, or `_+` if it takes a whole run.
    CatchAll {
        place: Place,
        takes_run: bool,
    },
    Pattern(Box<Matching>),
}

/// A rule's pattern, with what has to come before and after it.
pub struct Matching {
    pub line_start: bool,
    pub look_behind: Option<LookAround>,
    pub pattern: Pattern,
    pub look_ahead: Option<LookAround>,
}

pub struct LookAround {
    pub negated: bool,
    pub pattern: Pattern,
}

pub enum Transition {
    Push(Ident),
    Pop,
    Goto(Ident),
}

#[derive(Clone)]
pub struct Action {
    pub code: TokenStream,
    pub place: Place,
    /// The action may call `remainder` or `bump`: its tokens do not rule that out.
    pub may_read_on: bool,
    /// The action visibly calls `remainder` or `bump`, or its rule has `#[lexer(reads_on)]`.
    pub reads_on: bool,
    /// The action is a closure that visibly uses neither `state` nor `remainder`.
    pub only_bumps: bool,
    /// The action may call `push` or `goto`.
    pub may_enter_modes: bool,
    pub may_pop: bool,
    pub may_emit: bool,
}

pub struct Pattern {
    pub kind: PatternKind,
    pub place: Place,
}

/// The operator or leaf of a [`Pattern`]. Large parts are boxed, since the recursive parser's frames hold many of
/// these.
pub enum PatternKind {
    Literal(Box<Text>),
    Range(Box<Text>, Box<Text>),
    Regex(Box<Literal>, String),
    Any,
    Eof,
    Name(Ident),
    NoCase(Box<Pattern>),
    /// `until(end)`, or `capture_until(end)`.
    Until {
        end: Box<Pattern>,
        captures: bool,
    },
    Capture(Option<Box<Ident>>, Box<Pattern>),
    Repeat {
        body: Box<Pattern>,
        min: u64,
        max: Option<u64>,
    },
    Not(Box<Pattern>),
    Sequence(Vec<Pattern>),
    /// The first pattern, then those joined by `&` (`true`) or `-` (`false`).
    Both(Box<Pattern>, Vec<(bool, Pattern)>),
    Either(Vec<Pattern>),
}

/// A string, character, byte string or byte literal.
#[derive(Clone)]
pub struct Text {
    pub token: Literal,
    /// Code points, or bytes for the `b` forms.
    pub units: Vec<u32>,
    pub is_bytes: bool,
}

impl Matching {
    /// Whether the rule matches `eof` and nothing else, with no context.
    pub fn is_eof(&self) -> bool {
        let has_context =
            self.line_start || self.look_behind.is_some() || self.look_ahead.is_some();
        matches!(self.pattern.kind, PatternKind::Eof) && !has_context
    }
}

impl Head {
    /// The variant's name, `skip`, `more` or `error`.
    pub fn name(&self) -> &Ident {
        match self {
            Head::Variant { name, .. } | Head::Skip(name) | Head::Error(name, ..) => name,
        }
    }
}
