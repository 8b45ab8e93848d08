//! The toolkit's [`Lexer`]: a whole lexer, read from Rust source. `lexgen check`, `tokens` and `graph` work on it.

mod derived;
mod fences;
mod findings;
mod run;
mod warnings;

use std::iter::repeat;
use std::rc::Rc;

pub use derived::{debug_logos, debug_old_logos};
pub use findings::{LongFallback, Overlap, Sizes};
pub use run::{Item, ItemKind, Items};
pub use warnings::Warning;

use super::{Dfa, Encoding, Graph, Nfa, Options, Pattern, Result, RuleId};
use crate::automaton;
use crate::compile::Compiled;
use crate::file::{Cfg, Error, Source};
use crate::limits::Budget;
use crate::spec::Trigger;
use crate::syntax::LineEnds;

/// A lexer that the macro would accept. Its actions and payload types are not looked at.
///
/// ```
/// use lexgen_core::toolkit::Lexer;
///
/// let lexers = Lexer::read_all(r#"lexer! { enum Token { If = "if", Name = re("[a-z]+") } }"#)?;
/// let names: Vec<_> = lexers[0].items(b"iffy").map(|item| item.name).collect();
/// assert_eq!(names, ["Name"]);
/// # Ok::<(), lexgen_core::Error>(())
/// ```
pub struct Lexer {
    compiled: Compiled,
    /// The name of each rule, indexed by `RuleId`.
    names: Vec<String>,
    /// The name of each mode, indexed by `ModeId`.
    modes: Vec<String>,
    catch_all: Option<String>,
    is_nested: bool,
    /// The text of the file that the lexer was read from.
    source: Rc<str>,
}

/// One rule of a [`Lexer`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rule<'a> {
    /// The variant, `skip`, `more` or `error`.
    pub name: &'a str,
    /// The rule as written, without its action, and cut if long.
    pub text: &'a str,
    /// The mode it belongs to.
    pub mode: &'a str,
    /// The id of this rule's first copy. A written rule has a copy for each of its modes, and two if it ends in
    /// `(p | eof)` or is a fence that has to close.
    pub original: RuleId,
    /// The line it is on, from 1.
    pub line: usize,
    /// What the rule matches, without what has to come before or after. For a fence, this is the opening. `eof` rules,
    /// `skip _` and the error for an unclosed fence have none.
    pub pattern: Option<Pattern>,
    /// Whether it has an action.
    pub has_action: bool,
}

impl Lexer {
    /// Reads every enum of every `lexer!` in the Rust file `source`, in order. No `cfg`
    /// setting holds.
    ///
    /// # Errors
    ///
    /// Every fault that the macro would report, or that the file has no `lexer!`.
    pub fn read_all(source: &str) -> std::result::Result<Vec<Lexer>, Error> {
        Lexer::read_all_with(source, &Cfg::default())
    }

    /// [`read_all`](Self::read_all) under `cfg`. The settings that it leaves open do not hold.
    ///
    /// # Errors
    ///
    /// As `read_all`.
    pub fn read_all_with(source: &str, cfg: &Cfg) -> std::result::Result<Vec<Lexer>, Error> {
        let cfg = cfg.clone().with_features([""; 0]).with_options([""; 0]);
        let (text, source) = (Rc::from(source), Source::of_file(source));
        let calls = source.find(Default::default())?.calls;
        let lexer = |(compiled, is_nested)| Lexer::new(compiled, is_nested, Rc::clone(&text));
        let of_calls = source.compile_all(&calls, &cfg)?.into_iter().zip(&calls);
        let enums = of_calls.flat_map(|(configurations, call)| {
            configurations.into_iter().flat_map(|only| only.enums).zip(repeat(call.is_nested))
        });
        Ok(enums.map(lexer).collect())
    }

    fn new(compiled: Compiled, is_nested: bool, source: Rc<str>) -> Lexer {
        let spec = &compiled.spec;
        Lexer {
            names: spec.rules.iter().map(|rule| rule.name.to_string()).collect(),
            modes: spec.modes.iter().map(|mode| mode.name.to_string()).collect(),
            catch_all: spec.catch_all.map(|variant| spec.variant(variant).name.to_string()),
            compiled,
            is_nested,
            source,
        }
    }

    /// Whether it is an enum with `#[derive(Logos)]`.
    pub fn is_derived(&self) -> bool {
        self.compiled.spec.is_derived()
    }

    /// The name of the token enum.
    pub fn name(&self) -> String {
        self.compiled.spec.header.name.to_string()
    }

    /// Whether it is defined inside an action of another lexer.
    pub fn is_nested(&self) -> bool {
        self.is_nested
    }

    /// Text, or bytes under `#[lexer(bytes)]`.
    pub fn encoding(&self) -> Encoding {
        self.compiled.spec.encoding()
    }

    /// What ends a line, for `line_start` and for positions.
    pub fn line_ends(&self) -> LineEnds {
        self.compiled.spec.options.line_ends
    }

    /// Whether the input starts after a byte order mark, as under `#[lexer(skip_bom)]`.
    pub fn skips_bom(&self) -> bool {
        self.compiled.spec.options.skip_bom
    }

    /// The rules in the order written. A [`RuleId`] is an index into them.
    pub fn rules(&self) -> Vec<Rule<'_>> {
        let rules = self.compiled.spec.rules.iter().zip(&self.names);
        let described = rules.map(|(rule, name)| Rule {
            name,
            text: &rule.text,
            original: self.as_written(rule.original),
            mode: &self.modes[rule.mode.index()],
            line: rule.name.span().start().line,
            pattern: match &rule.trigger {
                Trigger::Pattern { regex, .. } => {
                    Some(Pattern { regex: regex.clone(), options: self.options() })
                }
                _ => None,
            },
            has_action: rule.action.is_some(),
        });
        described.collect()
    }

    fn as_written(&self, id: RuleId) -> RuleId {
        let spec = &self.compiled.spec;
        let rule = spec.rule(id);
        if rule.is_at_eof {
            spec.rule(RuleId::new(rule.original.index() - 1)).original
        } else {
            rule.original
        }
    }

    /// Builds the DFA again, through Thompson's NFA and the subset construction, and returns
    /// whether that gives the same minimal DFA as derivatives did.
    ///
    /// # Errors
    ///
    /// If the NFA or the subset construction passes one of the lexer's limits.
    pub fn verify(&self) -> Result<bool> {
        let (spec, options) = (&self.compiled.spec, self.options());
        let nfa = Nfa::thompson(&automaton::starts(spec), options)?;
        let by_subsets = nfa.determinize(
            &|rule| spec.rule(rule).look_ahead().is_none(),
            &mut Budget::new(options.limits),
        )?;
        let by_derivatives = Dfa { table: self.compiled.automaton.dfa.clone(), options };
        Ok(by_subsets.minimize() == *by_derivatives.allow_edges()?)
    }

    /// A picture of the minimal DFA of all modes. A rule with look-ahead has a `?` after its name.
    pub fn graph(&self) -> Graph {
        let Compiled { spec, automaton, .. } = &self.compiled;
        let mut starts = Vec::new();
        for (mode, name) in spec.mode_ids().zip(&self.modes) {
            let first = starts.len();
            for context in spec.contexts.ids() {
                let label = match spec.contexts.examples[context.index()] {
                    _ if starts.len() == first => name.clone(),
                    None if spec.contexts.are_of_lines => format!("{name}, line start"),
                    None => format!("{name}, input start"),
                    Some(crate::format::NO_CHAR) => format!("{name}, after invalid UTF-8"),
                    Some(char) => {
                        let example = self.encoding().encode(&[char]);
                        format!("{name}, as after {}", self.encoding().quote(&example))
                    }
                };
                let start = automaton.start(mode, context);
                if starts[first..].iter().all(|&(other, _)| other != start) {
                    starts.push((start, label));
                }
            }
        }
        let name = |rule: RuleId| {
            Some(
                self.names[rule.index()].clone()
                    + if spec.rule(rule).look_ahead().is_some() { "?" } else { "" },
            )
        };
        Graph::of_dfa(&automaton.dfa, starts, name)
    }

    fn options(&self) -> Options {
        Options { encoding: self.encoding(), limits: self.compiled.spec.options.limits }
    }
}

impl std::fmt::Debug for Lexer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Lexer").field("name", &self.name()).finish_non_exhaustive()
    }
}
