//! [`Profile`], the generator's guess at whether the scanner or the lanes find a lexer's matches faster. `feed`,
//! `feed_reader` and `engine` read it from `Scanner::PROFILE`.

/// What a lexer's input is likely to be.
#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    /// Tokens of many kinds, where a processor cannot foresee the scanner's branches. The lanes are faster.
    Code,
    /// Like `Code`, but in the drop-in and with callbacks. Callbacks cost a jump anyway, so the lanes are faster
    /// only if the tokens are short.
    CodeWithCallbacks,
    /// Few kinds of token, in a regular pattern. The lanes are faster only for `tokenize`, and only if the tokens
    /// are short.
    Data,
    /// Actions change the mode, which would put the lanes out of step too often. They are never used.
    Steered,
}
