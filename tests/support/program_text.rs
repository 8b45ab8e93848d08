//! A [`Program`] as the inside of `lexer!`, to be compiled in this crate.

use std::fmt::{Display, Formatter, Result};

use crate::grammar::{MAX_MODE_DEPTH, Transition};
use crate::grammar_text::mode_name;
use crate::program::{Action, Gives, Move, Program, Returns};

/// The message of `error` rules and of actions that fail.
pub const REFUSAL: &str = "refused";

impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let option = |is_on, text| if is_on { text } else { "" };
        let borrows = self.gives.iter().any(|gives| {
            matches!(gives, Gives::Lexeme | Gives::Action(Action { returns: Returns::Slice, .. }))
        });
        writeln!(
            f,
            "#[lexer(allow_dead_rules, kind = Kind, max_mode_depth = {MAX_MODE_DEPTH}{}{}{})]",
            option(self.grammar.bytes, ", bytes"),
            option(self.has_state, ", state = usize"),
            option(self.has_error_type, ", error = &'static str"),
        )?;
        writeln!(f, "#[derive(Clone, Debug)] #[allow(dead_code)]")?;
        writeln!(f, "enum Token{} {{", option(borrows, "<'s>"))?;
        let trivia =
            |name: &str| option(self.trivia.iter().any(|it| it == name), "#[lexer(trivia)]");
        if self.actions().next().is_some() {
            writeln!(f, "{} Emitted(usize), {} Other(usize),", trivia("Emitted"), trivia("Other"))?;
        }
        if self.is_wide {
            writeln!(f, "skip re({:?}),", crate::draw::wide_regex())?;
        }
        writeln!(f, "{}", option(self.skips_unmatched, "skip _,"))?;
        for mode in 0..self.grammar.modes {
            if mode > 0 {
                writeln!(f, "mode {} {{", mode_name(mode))?;
            }
            for (index, rule) in self.grammar.rules.iter().enumerate() {
                if rule.mode == mode && !self.shared.contains(&self.original(index)) {
                    let (head, action) = (self.head(index), self.action(index));
                    writeln!(f, "{} {head} {rule}{action},", trivia(&format!("R{index}")))?;
                }
            }
            writeln!(f, "{}", option(mode > 0, "}"))?;
        }
        let all = Vec::from_iter((0..self.grammar.modes).map(mode_name)).join(", ");
        for &index in &self.shared {
            let (head, rule) = (self.head(index), &self.grammar.rules[index]);
            writeln!(f, "mode {all} {{ {head} {rule}{} }}", self.action(index))?;
        }
        writeln!(f, "Faulty }}")
    }
}

impl Program {
    /// The values of the lexer's mode type, in the order of their numbers.
    pub fn mode_values(&self) -> String {
        match self.grammar.modes {
            1 => "()".to_owned(),
            modes => (0..modes).map(|mode| format!("TokenMode::{},", mode_name(mode))).collect(),
        }
    }

    fn head(&self, index: usize) -> String {
        let payload = match self.gives[index] {
            _ if self.more.contains(&index) => return "more".to_owned(),
            _ if self.grammar.rules[index].is_skip => return "skip".to_owned(),
            Gives::Rejection => {
                let value = if self.rejects_by_value(index) { ".trim()" } else { "" };
                let kind = if self.names_kind(index) { ", Faulty" } else { "" };
                return format!("error({REFUSAL:?}{value}{kind})");
            }
            Gives::Lexeme | Gives::Action(Action { returns: Returns::Slice, .. }) => {
                if self.grammar.bytes { "(&'s [u8])" } else { "(&'s str)" }
            }
            Gives::Action(Action { returns: Returns::Number | Returns::NumberOrError, .. }) => {
                "(usize)"
            }
            Gives::Byte => "(u8)",
            Gives::Char => "(char)",
            Gives::Plain | Gives::Action(_) => "",
        };
        format!("R{index}{payload} =")
    }

    /// The closure never passes `lex` on, so streams hold back only the actions that bump.
    fn action(&self, index: usize) -> String {
        let Gives::Action(action) = self.gives[index] else { return String::new() };
        let number = if self.has_state {
            "*lex.state += 1; let _number = lex.span().len() + *lex.state;"
        } else {
            "let _number = lex.span().len();"
        };
        let moves = match action.moves {
            None => "",
            Some(Move::BumpOne) => "lex.bump(1);",
            Some(Move::GiveBackOne) => "lex.give_back(usize::from(lex.span().len() > 1));",
            Some(Move::GiveBackHalf) => "lex.give_back(lex.span().len() / 2);",
            Some(Move::GiveBackShort) => {
                "if lex.span().len() <= 2 { lex.give_back(lex.span().len()) }\n"
            }
        };
        let emits = if action.emits {
            "if _number % 2 == 1 { lex.emit(Token::Emitted(_number)); lex.emit(Token::Emitted(0)); }\n"
        } else {
            ""
        };
        let transition = match action.transition {
            None => String::new(),
            Some(Transition::Push(mode)) => format!("lex.push(TokenMode::{});", mode_name(mode)),
            Some(Transition::Goto(mode)) => format!("lex.goto(TokenMode::{});", mode_name(mode)),
            Some(Transition::Pop) => "lex.pop();".to_owned(),
        };
        let (of_modes, transition) = if action.reads_mode {
            let of_modes = "let _number = _number + lex.mode() as usize + lex.depth() + lex.opened_at().map_or(0, |at| at + 1);";
            (of_modes, format!("if _number % 3 > 0 {{ {transition} }}\n"))
        } else {
            ("", transition)
        };
        let returns = match action.returns {
            Returns::Unit => "",
            Returns::Number => "_number",
            Returns::Slice => "lex.slice()",
            Returns::NumberOrError => &format!(
                "if _number % 10 == 4 {{ lex.blame(lex.span()); }} if _number % 5 == 4 {{ Err({REFUSAL:?}) }} else {{ Ok(_number) }}"
            ),
            Returns::OtherTokenOrSkip => {
                "if _number % 3 == 2 { lexgen::Outcome::Skip } \
                 else { lexgen::Outcome::Token(Token::Other(_number)) }"
            }
        };
        format!(
            " => |lex| {{ {number} {of_modes} crate::ways::note_action({index}, lex.span()); \
             {moves} {emits} {transition} {returns} }}"
        )
    }
}
