/// Tokens.
#[derive(Clone, logos::Logos, Debug)]
#[logos(extras = usize, skip " +", skip r"//[^\n]*(\n|$)")]
#[logos(subpattern digit = "[0-9]", subpattern unused = "x")]
#[repr(u8)]
pub enum Token<'a> {
    /// A name.
    #[regex("[a-z]+", |lex| lex.slice())]
    Name(&'a str) = 4,
    #[regex("(?&digit)+(e-?(?&digit)+)?", |lex| lex.slice().parse().ok())]
    Int(u8) = 2 * 4,
    #[regex(r"if(?-u:\b)")]
    If,
    #[token("select", ignore(case))]
    Select,
    #[token("true", |_| true)]
    Truth(bool),
    #[regex(r#""(?<inside>[^"\\]|\\.)*?""#, |lex| lex.slice().to_owned())]
    Text(String),
    #[token("...")]
    #[token("\t", logos::skip)]
    Dots,
    #[token("@", |lex| {
        lex.extras += 1;
        lex.extras
    })]
    Counted(usize),
    #[token("#", |lex| lex.bump(1))]
    Quoted,
    #[cfg(any())]
    #[token("off")]
    Off,
    End,
}
