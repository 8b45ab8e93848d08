use logos::{Filter, FilterResult, Lexer, Logos, Skip, Span};

#[derive(Logos, Debug)]
#[logos(extras = Seen<'s>, skip " +", subpattern name = "[a-zA-Z_][a-zA-Z0-9_]*")]
pub enum Code<'a> {
    #[regex("(?&name)", word)]
    Word(&'a str),
    #[regex("'(?&name)", |lex| &lex.slice()[1..])]
    Lifetime(&'a str),
    #[regex(r#""([^"\\]|\\.)*""#, quoted)]
    Text(String),
    #[regex("'[^']'", |lex| lex.slice()[1..].chars().next())]
    Char(char),
    #[regex("0x[0-9A-F]+", |lex| u8::from_str_radix(&lex.slice()[2..], 16).map_err(|_| ()))]
    #[regex("[0-9]+", |lex| number(lex, 10))]
    Byte(u8),
    #[regex("//[^\n]*", comment)]
    Doc(Span),
    #[token("\n", |lex| { lex.extras.lines += 1; Skip })]
    Newline,
    #[token("(", |lex| lex.extras.depth += 1)]
    Open,
    #[token("?", |lex| lex.extras.next())]
    Question(usize),
    #[token(")", Code::close)]
    Close,
    #[token("-", |lex| !lex.remainder().starts_with('>'))]
    Minus,
    #[token(",", |lex| if lex.extras.depth > 0 { Filter::Emit(lex.extras.depth) } else { Filter::Skip })]
    #[regex("=+", len)]
    Comma(usize),
    #[token("#", attribute)]
    Attribute,
    #[token("|", |lex| {
        let len = lex.remainder().find('|')?;
        if len > 12 {
            return None;
        }
        lex.bump(len + 1);
        Some(len)
    })]
    Bars(usize),
}

/// Counts it too.
fn word<'s>(lex: &mut Lexer<'s, Code<'s>>) -> &'s str {
    lex.extras.words.push(lex.slice());
    lex.slice()
}

fn quoted<'s>(lexer: &mut Lexer<'s, Code<'s>>) -> String {
    let slice = lexer.slice();
    slice[1..slice.len() - 1].to_string()
}

fn number<'s>(lex: &logos::Lexer<'s, Code<'s>>, radix: u32) -> Option<u8> {
    u8::from_str_radix(lex.slice(), radix).ok()
}

fn comment<'s>(lex: &mut Lexer<'s, Code<'s>>) -> Filter<Span> {
    if lex.slice().starts_with("///") { Filter::Emit(lex.span()) } else { Filter::Skip }
}

fn attribute<'s>(lex: &mut Lexer<'s, Code<'s>>) -> FilterResult<(), ()> {
    match lex.remainder().as_bytes() {
        [b'[', ..] => FilterResult::Emit(()),
        [b'!', ..] => FilterResult::Skip,
        _ => FilterResult::Error(()),
    }
}

impl<'a> Code<'a> {
    fn close(lex: &mut Lexer<'a, Code<'a>>) -> bool {
        let was_open = lex.extras.depth > 0;
        lex.extras.depth = lex.extras.depth.saturating_sub(1);
        was_open
    }
}

impl Seen<'_> {
    pub fn next(&self) -> usize {
        self.depth + 1
    }
}

type ProseLexer<'s> = Lexer<'s, Prose>;

#[derive(Debug, logos :: Logos)]
#[logos(extras = usize, error = Option<logos::Span>, skip(r"\n", line))]
pub enum Prose {
    #[regex("`[^`\n]+`", |lex| lex.slice()[1..lex.slice().len() - 1].to_uppercase())]
    Quote(String),
    #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().map_err(|_| Some(lex.span())))]
    Number(u8),
    #[regex(r"\p{L}+", |lex| lex.slice().chars().nth(3))]
    Fourth(char),
    #[regex("-+", len)]
    #[regex("_[a-z]{2,}", |lex| str::len(&lex.slice()[1..][1..]))]
    #[regex("=+", |lex| { let text = lex.slice(); text[1..].len() + format!("{text}").len() })]
    Dashes(usize),
    #[regex("[(][0-9]+", |lex| lex.slice()[1..].parse().ok())]
    #[regex("[)][a-z]*", |lex| { let most = lex.slice().bytes().skip(1).max(); most })]
    Small(u8),
    #[regex("#+", |lex| lex.extras.max(3))]
    Heading(usize),
    #[token(".", |lex| lex.slice().chars().nth(lex.extras % 2))]
    Stop(Option<char>),
}

fn line(lex: &mut ProseLexer) -> Skip {
    lex.extras += 1;
    Skip
}

fn len<'s, T: Logos<'s, Source = str>>(lex: &mut Lexer<'s, T>) -> usize {
    lex.slice().len()
}
