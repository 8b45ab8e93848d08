//! The part of `Resolver` for the leaves of a pattern: literals, ranges, `re("…")` and `any`.

use super::{Resolver, Scope, owned_by};
use crate::diagnostic::Problem;
use crate::regex::{self, CharSet, Encoding, Regex, RegexKind};
use crate::spec::Captures;
use crate::syntax::{Lint, PatternKind, Text};

impl Resolver<'_> {
    pub(super) fn leaf(&mut self, leaf: &PatternKind, scope: Scope<'_>) -> Result<Regex, Problem> {
        match leaf {
            PatternKind::Literal(text) => {
                if !self.allowed.has(Lint::RegexInString) {
                    self.suspects.literals.push(Text::clone(text));
                }
                let chars = text.units.iter().map(|&unit| self.set(text, unit, unit, scope.nocase));
                Ok(Regex::new(RegexKind::Sequence(chars.collect::<Result<_, _>>()?)))
            }
            PatternKind::Range(low, high) => {
                self.set(low, low.units[0], high.units[0], scope.nocase)
            }
            PatternKind::Regex(_, source) => {
                let key = (source.clone(), scope.nocase);
                if !self.regexes.contains_key(&key) {
                    let parsed =
                        regex::parse(source, self.encoding, scope.nocase, &mut self.budget);
                    self.regexes.insert(
                        key.clone(),
                        parsed.map_err(|problem| owned_by(scope.owner, problem))?,
                    );
                }
                let regex = self.regexes[&key].clone();
                self.captured.extend(Captures::listed(&regex).into_iter().filter_map(|it| it.name));
                Ok(regex)
            }
            _ => Ok(Regex::set(self.encoding.all())),
        }
    }

    /// A regex for one unit from `low` to `high`. A unit is a byte if `literal` is made of bytes, and otherwise a
    /// character.
    fn set(&mut self, literal: &Text, low: u32, high: u32, nocase: bool) -> Result<Regex, Problem> {
        let encoding = self.encoding;
        match (literal.is_bytes, char::from_u32(low), char::from_u32(high)) {
            (false, Some(first), Some(last)) => {
                let key = (low, high, nocase);
                if !self.sets.contains_key(&key) {
                    let set = regex::text_set(first, last, nocase, encoding, &mut self.budget)?;
                    self.sets.insert(key, set);
                }
                Ok(self.sets[&key].clone())
            }
            _ if encoding == Encoding::Text && high > 0x7F => {
                Err("a byte above 0x7F is not a character; write the character, or add \
                     `#[lexer(bytes)]`"
                    .into())
            }
            _ => {
                let other_case = (low..=high)
                    .filter(|&byte| nocase && (byte as u8).is_ascii_alphabetic())
                    .map(|byte| (byte ^ 0x20, byte ^ 0x20));
                Ok(Regex::set(CharSet::new(other_case.chain([(low, high)]))))
            }
        }
    }
}
