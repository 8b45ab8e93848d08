//! The generator's guess at who finds a lexer's matches faster.

/// What a lexer's input is likely to be.
#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    /// Tokens of many kinds, where a processor cannot foresee the scanner's branches. The lanes are faster.
    Code,
    /// The same in the drop-in, with callbacks. Those cost a jump anyway, so the lanes are faster only if the tokens are short.
    CodeWithCallbacks,
    /// Few kinds, in a pattern. The lanes are faster only for `tokenize`, and if the tokens are short.
    Data,
    /// Actions would put the lanes out of step too often.
    Steered,
}
