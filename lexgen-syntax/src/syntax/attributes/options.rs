//! Parses `#[lexer(…)]` on the enum into [`Options`], for `grammar/definition.rs`. The `logos` front end shares the
//! reading of limits and types.

use proc_macro2::{Group, TokenStream};

use super::names;
use crate::diagnostic::{Diagnostics, FaultKind, Problem, Result, fail, suggestion};
use crate::limits::Limits;
use crate::syntax::tree::{LineEnds, Options, State};
use crate::syntax::{foreign_syntax, values};
use crate::tokens::{Cursor, keep_grouping, open_invisible};

/// The highest `max_mode_depth`. The run-time library counts modes in sixteen bits.
const MODE_DEPTH_CEILING: u64 = 60_000;
/// The most modes that a lexer holds without a heap. It is limited because a lexer is often on a thread's stack.
const MAX_MODES_INSIDE: usize = 1024;

impl Default for Options {
    fn default() -> Options {
        Options {
            bytes: false,
            line_ends: LineEnds::Lf,
            skip_bom: false,
            long_errors: false,
            allow_dead_rules: false,
            state: None,
            error: None,
            kind: None,
            max_mode_depth: 10_000,
            modes_inside: 64,
            limits: Limits::default(),
        }
    }
}

impl Options {
    pub fn parse<'a>(
        attributes: impl Iterator<Item = &'a Group>,
        diagnostics: &mut Diagnostics,
    ) -> Options {
        let mut options = Options::default();
        let mut seen = Vec::new();
        for brackets in attributes {
            let mut attribute = Cursor::new(
                open_invisible(brackets.stream()).into_iter().skip(1).collect(),
                brackets.span_close(),
            );
            let Some(mut list) = diagnostics
                .report(attribute.parentheses("options in parentheses, as in `#[lexer(bytes)]`"))
            else {
                continue;
            };
            while !list.is_empty() {
                if diagnostics.report(options.option(&mut list, &mut seen)).is_none() {
                    list.skip_types_to(",");
                }
                list.take_symbol(",");
            }
            if options.bytes && options.line_ends == LineEnds::Unicode {
                let fault = "a byte lexer looks at one byte, and the line ends of `unicode` have \
                             several; write `line_ends = cr`";
                diagnostics.error(brackets.span(), fault);
                options.line_ends = LineEnds::Cr;
            }
        }
        options
    }

    fn option(&mut self, list: &mut Cursor, seen: &mut Vec<String>) -> Result<()> {
        let ident = list.ident("an option")?;
        let name = ident.to_string();
        if seen.contains(&name) {
            return fail(ident.span(), format!("`{name}` is given twice; remove one"));
        }
        match name.as_str() {
            "bytes" => self.bytes = true,
            "allow_dead_rules" => self.allow_dead_rules = true,
            "line_ends" => self.line_ends = line_ends_value(list)?,
            "skip_bom" => self.skip_bom = true,
            "long_errors" => self.long_errors = true,
            "state" => {
                self.state = Some(State {
                    parameters: keep_grouping(list.take_angle_brackets().unwrap_or_default()),
                    ty: type_value(list)?,
                })
            }
            "error" => self.error = Some(type_value(list)?),
            "kind" => {
                list.symbol("=", "`=` and a name for the enum of kinds")?;
                self.kind = Some(list.ident("a name for the enum of kinds, as in `kind = Kind`")?);
            }
            "max_mode_depth" => {
                self.max_mode_depth = number_value(list, MODE_DEPTH_CEILING)? as usize;
                self.modes_inside = self.max_mode_depth.min(MAX_MODES_INSIDE);
            }
            _ if self.limits.read_option(&name, list)? => {}
            "priority" => return fail(ident.span(), foreign_syntax::PRIORITY),
            _ if names::OF_RULE.contains(&name.as_str()) => {
                return fail(ident.span(), names::misplaced(&name));
            }
            _ => {
                let fix = suggestion(
                    &name,
                    names::OF_ENUM.into_iter(),
                    &format!("the options are {}", names::OF_ENUM.join(", ")),
                );
                return fail(ident.span(), format!("unknown option `{name}`; {fix}"));
            }
        }
        seen.push(name);
        if list.is_symbol(",") { Ok(()) } else { list.finish("`,` between options") }
    }
}

impl Limits {
    /// If `name` is the option of a limit, reads its value and returns true.
    #[doc(hidden)]
    pub fn read_option(&mut self, name: &str, list: &mut Cursor) -> Result<bool> {
        match name {
            "max_states" => self.max_states = number_value(list, u32::MAX.into())? as usize,
            "max_work" => self.max_work = number_value(list, u32::MAX.into())? as usize,
            "max_repeat" => self.max_repeat = number_value(list, u32::MAX.into())? as u32,
            "max_nesting" => {
                self.max_nesting = number_value(list, Limits::NESTING_CEILING as u64)? as usize
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}

pub fn type_value(list: &mut Cursor) -> Result<TokenStream> {
    list.symbol("=", "`=` and a type")?;
    let from = list.at;
    list.skip_types_to(",");
    if list.at == from { list.expected("a type") } else { Ok(keep_grouping(list.since(from))) }
}

fn line_ends_value(list: &mut Cursor) -> Result<LineEnds> {
    list.symbol("=", "`=` and `lf`, `cr` or `unicode`")?;
    [("lf", LineEnds::Lf), ("cr", LineEnds::Cr), ("unicode", LineEnds::Unicode)]
        .into_iter()
        .find_map(|(word, line_ends)| list.take_word(word).map(|_| Ok(line_ends)))
        .unwrap_or_else(|| list.expected("`lf`, `cr` or `unicode`"))
}

fn number_value(list: &mut Cursor, ceiling: u64) -> Result<u64> {
    list.symbol("=", "`=` and a number")?;
    let span = list.span();
    let kind = match values::number(list)? {
        Some(value) if value > ceiling => FaultKind::Ceiling,
        Some(value @ 1..) => return Ok(value),
        _ => FaultKind::Invalid,
    };
    fail(span, Problem::new(kind, format!("expected a number from 1 to {ceiling}")))
}
