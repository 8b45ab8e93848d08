//! The tokens and the nodes of While, in one enum as rowan wants them.

lexgen::lexer! {
    #[lexer(kind = Kind, skip_bom)]
    #[repr(u16)]
    #[expect(dead_code, reason = "the nodes are used only as kinds")]
    pub enum Syntax {
        #[lexer(trivia)] Space = re(r"[ \t\r\n]+"),
        #[lexer(trivia)] Comment = "//" re(r"[^\r\n]*"),

        While = "while", If = "if", Then = "then", Else = "else", Do = "do", For = "for",
        To = "to", Upto = "upto", True = "true", False = "false", Read = "read", Write = "write",
        Skip = "skip", Break = "break",

        Or = "||", And = "&&", Equal = "==", NotEqual = "!=", Less = '<', Greater = '>',
        LessEqual = "<=", GreaterEqual = ">=", Plus = '+', Minus = '-', Times = '*', Divide = '/',
        Remainder = '%', Assign = ":=", PlusAssign = "+=", MinusAssign = "-=", TimesAssign = "*=",
        OpenParen = '(', CloseParen = ')', OpenBrace = '{', CloseBrace = '}', Semicolon = ';',

        #[lexer(name = "a name")] Name = re("[a-zA-Z][a-zA-Z0-9_]*"),
        #[lexer(name = "number")] Number(i64) = re("0|[1-9][0-9]*"),
        #[lexer(name = "a string")] Str = '"' until('"'),
        error("unclosed string", Str) '"' re(r#"[^"\r\n]*"#),

        Program, Statement, Block, Operation, Parentheses,
        /// What the parser has passed over, and input that is no token.
        Error,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum While {}

impl rowan::Language for While {
    type Kind = Kind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> Kind {
        Kind::ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Kind) -> rowan::SyntaxKind {
        kind.into()
    }
}

impl From<Kind> for rowan::SyntaxKind {
    fn from(kind: Kind) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind as u16)
    }
}
