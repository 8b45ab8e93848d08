use logos::Logos;

#[derive(Logos)]
#[logos(subpattern digit = "[0-9]", subpattern digit = "x", subpattern broken = "(")]
enum Patterns {
    #[regex("(?&digits)")]
    #[regex("(?&digit)[z-a]")]
    #[regex("(?&broken)")]
    #[regex("a*")]
    #[token("")]
    #[regex(r"(?-u)\xFF")]
    #[regex("^b")]
    #[regex(r"c\b")]
    #[regex("d(?=e)")]
    Faulty,
}

#[derive(Logos)]
enum Ties {
    #[regex("[a-z]+")]
    Name,
    #[token("x")]
    Times,
    #[regex(r"-(?-u:\b)")]
    Sign,
    #[regex("-$")]
    NoTie,
}

#[derive(Logos)]
#[logos(max_states = 100)]
enum Large {
    #[regex("[ab]*a[ab]{9}")]
    Tenth,
}

fn main() {}
