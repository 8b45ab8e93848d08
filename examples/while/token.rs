//! The tokens of While, the language of Christian Urban's course Compilers and Formal Languages
//! at King's College London.

use lexgen::lexer;

lexer! {
    let letter = 'a'..='z' | 'A'..='Z';
    let digit = '0'..='9';

    /// A token of While.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Token<'s> {
        skip re(r"[ \t\r\n]+"),
        skip "//" re(".*"),

        While = "while",
        If = "if",
        Then = "then",
        Else = "else",
        Do = "do",
        For = "for",
        To = "to",
        Upto = "upto",
        True = "true",
        False = "false",
        Read = "read",
        Write = "write",
        Skip = "skip",
        Break = "break",

        Plus = '+',
        Minus = '-',
        Times = '*',
        Divide = '/',
        Remainder = '%',
        Equal = "==",
        NotEqual = "!=",
        Less = '<',
        Greater = '>',
        LessEqual = "<=",
        GreaterEqual = ">=",
        Assign = ":=",
        And = "&&",
        Or = "||",
        PlusAssign = "+=",
        MinusAssign = "-=",
        TimesAssign = "*=",

        OpenParen = '(',
        CloseParen = ')',
        OpenBrace = '{',
        CloseBrace = '}',
        Semicolon = ';',

        Ident(&'s str) = letter (letter | digit | '_')*,
        /// The digits, since the language sets no greatest number.
        Number(&'s str) = '0' | '1'..='9' digit*,
        /// With its quotes.
        Str(&'s str) = '"' until('"'),
    }
}
