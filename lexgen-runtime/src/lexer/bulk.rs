//! What `tokenize` and the cursor need of a lexer, to find most matches in other ways.

use super::Lexer;
use crate::action::Rules;
use crate::engine::Step;
use crate::table::RuleId;

impl<'s, T: Rules<'s, S>, S> Lexer<'s, T, S> {
    #[inline(always)]
    pub(crate) fn has_peeked(&self) -> bool {
        self.ahead.is_peeked
    }

    /// Moves on to the peeked item, if there is one.
    #[inline(never)]
    pub(crate) fn take_peeked(&mut self) -> Option<Step<'s, T>> {
        if !self.ahead.is_peeked {
            return None;
        }
        let rule = self.ahead.found.rule;
        Some(match self.next_item()? {
            _ if rule != RuleId::STORED => Step::Plain(rule),
            Ok(token) => Step::Token(token),
            Err(error) => Step::Failed(error),
        })
    }

    /// Passes over plain items and skips that were found some other way.
    #[inline(always)]
    pub(crate) fn jump_to(&mut self, offset: usize) {
        self.span = offset..offset;
    }
}
