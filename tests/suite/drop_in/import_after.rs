lexgen::lexer! {
    let digit = re("[0-9]");

    /// Tokens.
    #[derive(Clone, Debug)]
    #[repr(u8)]
    #[lexer(long_errors, state = usize)]
    pub enum Token<'a> {
        /// A name.
        Name(&'a str) = 4,
        Int(u8) = const { 2 * 4 },
        If,
        Select,
        Truth(bool),
        Text(String),
        Dots,
        Counted(usize),
        Quoted,
        End,
        // TODO: this depends on `cfg` settings; add what others give:
        // #[cfg(any())]
        // #[token("off")]
        // Off

        Select = re("(?i)select"),
        Truth = "true" => |_| true,
        Dots = "...",
        skip "//" re("[^\\n]")* "\n",
        skip "//" re("[^\\n]")* followed_by(eof),
        If = re(r"if(?-u:\b)"),
        Text = re(r#""([^"\\]|\\[^\n])*""#),
        skip re(" +"),
        Name = re("[a-z]+"),
        Int = digit+ (re("e-?") digit+)?,
        skip "\t",
        // TODO: port this callback:
        // |lex| {
        //     lex.extras += 1;
        //     lex.extras
        // }
        Counted = "@" => |_| todo!(),
        // TODO: port this callback:
        // |lex| lex.bump(1)
        Quoted = "#" => |_| todo!(),
    }
}
