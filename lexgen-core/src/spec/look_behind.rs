//! What a rule asks of the character before its match. It is part of a rule's `Trigger`, and `Contexts` groups
//! characters by it.

use crate::format::NO_CHAR;
use crate::regex::{CharSet, Encoding};
use crate::syntax::LineEnds;

/// One condition on the character before a match. It may also narrow the first character of the match, as `\b` does.
#[derive(Clone, PartialEq)]
pub struct LookBehind {
    /// Pairs of the characters that may come before the match, and those that may then start it. The first sets do not
    /// overlap.
    pub cases: Vec<(CharSet, CharSet)>,
    /// The characters that may start a match at the start of the input.
    pub at_start: CharSet,
    /// The characters that may start a match after [`NO_CHAR`], a byte that is not UTF-8.
    pub after_no_char: CharSet,
}

impl LookBehind {
    /// `preceded_by(class)`. With `or_start`, it also holds at the start of the input.
    pub fn one_of(class: CharSet, or_start: bool, encoding: Encoding) -> LookBehind {
        let at_start = if or_start { encoding.all() } else { CharSet::default() };
        LookBehind {
            cases: vec![(class, encoding.all())],
            at_start,
            after_no_char: CharSet::default(),
        }
    }

    /// `not_preceded_by(class)`.
    pub fn none_of(class: &CharSet, encoding: Encoding) -> LookBehind {
        let others = LookBehind::one_of(class.complement(encoding), true, encoding);
        LookBehind { after_no_char: encoding.all(), ..others }
    }

    pub fn line_start(line_ends: LineEnds, encoding: Encoding) -> LookBehind {
        let ends = if line_ends == LineEnds::Unicode { "\n\u{85}\u{2028}\u{2029}" } else { "\n" };
        let mut behind = LookBehind::one_of(CharSet::of(ends), true, encoding);
        if line_ends != LineEnds::Lf {
            // No line starts inside CRLF.
            behind.cases.push((CharSet::of("\r"), CharSet::of("\n").complement(encoding)));
        }
        behind
    }

    pub fn word_boundary(word: CharSet, negated: bool, encoding: Encoding) -> LookBehind {
        let other = word.complement(encoding);
        let [after_word, after_other] = if negated { [&word, &other] } else { [&other, &word] };
        LookBehind {
            cases: vec![(word.clone(), after_word.clone()), (other.clone(), after_other.clone())],
            at_start: after_other.clone(),
            after_no_char: after_other.clone(),
        }
    }

    /// The characters that may start a match after `before`, or `None` if there are none. A `before` of `None` is the
    /// start of the input.
    pub fn first_after(&self, before: Option<u32>) -> Option<&CharSet> {
        let first = match before {
            Some(NO_CHAR) => &self.after_no_char,
            Some(char) => &self.cases.iter().find(|case| case.0.contains(char))?.1,
            None => &self.at_start,
        };
        Some(first).filter(|first| !first.ranges().is_empty())
    }
}
