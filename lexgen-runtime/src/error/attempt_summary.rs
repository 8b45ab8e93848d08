//! What an [`Error`](super::Error) for unmatched input keeps of its failed attempt, in one word. A stream drops its
//! input, so its errors need this to display a useful message.

use core::fmt;

use super::diagnosis::Finding;
use super::{ErrorKind, Excerpt, display};
use crate::table::{Attempt, ModeId, StateId, Tables};

/// Eight bytes, of which the first is the mode. Only a stream fills in the others: 1 more than the index of the
/// [`Finding`], the attempt's last state in two bytes, and the character at fault in four, padded with [`PAD`].
#[derive(Clone, Copy)]
pub(super) struct AttemptSummary(u64);

/// Pads the character at fault. UTF-8 never has this byte. A byte lexer's character may be it, but is one byte
/// long, and the first byte is never taken for padding.
const PAD: u8 = 0xFF;
const FINDINGS: [Finding; 4] =
    [Finding::Unexpected, Finding::UnexpectedAfter, Finding::UnexpectedIn, Finding::Unterminated];

impl AttemptSummary {
    #[inline(always)]
    pub fn of_mode(mode: ModeId) -> AttemptSummary {
        AttemptSummary(mode.0.into())
    }

    pub fn mode(self) -> ModeId {
        ModeId(self.0 as u8)
    }

    /// Adds what `attempt` shows to the summary. `source` begins at the offset `base`.
    #[cfg(feature = "alloc")]
    pub fn with<I: crate::source::Source + ?Sized>(
        self,
        attempt: &Attempt,
        source: &I,
        base: usize,
        line_ends: crate::lines::LineEnds,
    ) -> AttemptSummary {
        let finding = Finding::of(attempt, source, base, line_ends);
        let at = if finding == Finding::UnexpectedIn {
            attempt.span().end
        } else {
            attempt.span().start
        } - base;
        let rest = source.as_ref().get(at..).unwrap_or_default();
        let len = crate::lines::after_bom(rest).max(super::diagnosis::after_char(source, at) - at);
        let culprit = rest.get(..len).unwrap_or_default();
        let mut bytes = [self.mode().0, finding as u8 + 1, 0, 0, PAD, PAD, PAD, PAD];
        bytes[2..4].copy_from_slice(&attempt.state().0.to_le_bytes());
        bytes[4..4 + culprit.len()].copy_from_slice(culprit);
        AttemptSummary(u64::from_le_bytes(bytes))
    }

    /// Writes the error's message, which is the general one if the summary has only the mode.
    #[inline]
    pub fn write(self, tables: &'static Tables, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [_, finding, low, high, culprit @ ..] = self.0.to_le_bytes();
        let Some(finding) = FINDINGS.get(usize::from(finding).wrapping_sub(1)) else {
            return write!(f, "{}", <ErrorKind>::NoMatch);
        };
        let len = 1 + culprit[1..].iter().take_while(|&&byte| byte != PAD).count();
        let quoted = display(|f| Excerpt::new(&culprit[..], tables.lines).blame(0..len, f));
        let opening = display(|f| match finding {
            Finding::Unterminated => write!(f, "input from {quoted} on"),
            _ => f.write_str("skipped input"),
        });
        let attempt = Attempt::in_state(tables, StateId(u16::from_le_bytes([low, high])));
        finding.write(&attempt, Some(&quoted), &opening, f)
    }
}
