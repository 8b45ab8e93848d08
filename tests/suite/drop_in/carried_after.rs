lexgen::lexer! {
    let name = re("[a-zA-Z_][a-zA-Z0-9_]*");

    #[derive(Debug)]
    #[lexer(long_errors, state = Seen<'a>)]
    pub enum Code<'a> {
        Word(&'a str),
        Lifetime(&'a str),
        Text(String),
        Char(char),
        Byte(u8),
        Doc(core::ops::Range<usize>),
        Newline,
        Open,
        Question(usize),
        Close,
        Minus,
        Comma(usize),
        Attribute,
        Bars(usize),

        Char = "'" <re("[^']'")> => |_, text| text.chars().next().ok_or("invalid Char"),
        Byte = "0x" <re("[0-9A-F]+")> => |_, text| u8::from_str_radix(text, 16).map_err(|_| ()).map_err(|_| "invalid Byte"),
        Lifetime = "'" <name>,
        Text = "\"" <re(r#"([^"\\]|\\[^\n])*"#)> "\"",
        Doc = re("//[^\n]*") => |lex| match comment(lex) {
            lexgen::Outcome::Token(payload) => lexgen::Outcome::Token(Code::Doc(payload)),
            _ => lexgen::Outcome::Skip,
        },
        skip re(" +"),
        Word = name => word,
        Byte = re("[0-9]+") => |lex| number(lex, 10).ok_or("invalid Byte"),
        Newline = "\n" => |lex| { lex.state.lines += 1; lexgen::Outcome::Skip },
        Open = "(" => |lex| lex.state.depth += 1,
        Question = "?" => |lex| lex.state.next(),
        Close = ")" => |lex| Code::close(lex).then_some(()).ok_or("invalid Close"),
        Minus = "-" => |lex| (!lex.remainder().starts_with('>')).then_some(()).ok_or("invalid Minus"),
        Comma = "," => |lex| if lex.state.depth > 0 { lexgen::Outcome::Token(Code::Comma(lex.state.depth)) } else { lexgen::Outcome::Skip },
        Comma = re("=+") => len,
        Attribute = "#" => |lex| attribute(lex).map_err(|_| "invalid Attribute").map(|outcome| match outcome {
            lexgen::Outcome::Token(()) => lexgen::Outcome::Token(Code::Attribute),
            _ => lexgen::Outcome::Skip,
        }),
        Bars = "|" => |lex| (|| {
            let len = lex.remainder().find('|')?;
            if len > 12 {
                return None;
            }
            lex.bump(len + 1);
            Some(len)
        })().ok_or("invalid Bars"),
    }
}

/// Counts it too.
fn word<'s>(lex: &mut lexgen::Context<'_, 's, Code<'s>, Seen<'s>>) -> &'s str {
    lex.state.words.push(lex.slice());
    lex.slice()
}

fn number<'s>(lex: &lexgen::Context<'_, 's, Code<'s>, Seen<'s>>, radix: u32) -> Option<u8> {
    u8::from_str_radix(lex.slice(), radix).ok()
}

fn comment<'s>(lex: &mut lexgen::Context<'_, 's, Code<'s>, Seen<'s>>) -> lexgen::Outcome<core::ops::Range<usize>> {
    if lex.slice().starts_with("///") { lexgen::Outcome::Token(lex.span()) } else { lexgen::Outcome::Skip }
}

fn attribute<'s>(lex: &mut lexgen::Context<'_, 's, Code<'s>, Seen<'s>>) -> Result<lexgen::Outcome<()>, ()> {
    match lex.remainder().as_bytes() {
        [b'[', ..] => Ok(lexgen::Outcome::Token(())),
        [b'!', ..] => Ok(lexgen::Outcome::Skip),
        _ => Err(()),
    }
}

impl<'a> Code<'a> {
    fn close(lex: &mut lexgen::Context<'_, 'a, Code<'a>, Seen<'a>>) -> bool {
        let was_open = lex.state.depth > 0;
        lex.state.depth = lex.state.depth.saturating_sub(1);
        was_open
    }
}

fn len<'s, T: lexgen::Lexicon<'s, Source = str>>(lex: &mut lexgen::Context<'_, 's, T, impl Sized>) -> usize {
    lex.slice().len()
}

lexgen::lexer! {
    #[derive(Debug)]
    #[lexer(long_errors, state = usize, error = Option<core::ops::Range<usize>>)]
    pub enum Prose {
        Quote(String),
        Number(u8),
        Fourth(char),
        Dashes(usize),
        Small(u8),
        Heading(usize),
        Stop(Option<char>),

        Quote = "`" <re("[^`\n]+")> "`" => |_, text| text.to_uppercase(),
        Dashes = "_" <re("[a-z]{2,}")> => |_, text| str::len(&text[1..]),
        Small = "(" <re("[0-9]+")> => |_, text| text.parse().ok().ok_or_else(<Option<core::ops::Range<usize>>>::default),
        skip re(r"\n") => line,
        Number = re("[0-9]+") => |lex| lex.slice().parse::<u8>().map_err(|_| Some(lex.span())),
        Fourth = re(r"\p{L}+") => |lex| lex.slice().chars().nth(3).ok_or_else(<Option<core::ops::Range<usize>>>::default),
        Dashes = re("-+") => len,
        Dashes = re("=+") => |lex| { let text = lex.slice(); text[1..].len() + format!("{text}").len() },
        Small = re("[)][a-z]*") => |lex| { let most = lex.slice().bytes().skip(1).max(); most }.ok_or_else(<Option<core::ops::Range<usize>>>::default),
        Heading = re("#+") => |lex| (*lex.state).max(3),
        Stop = "." => |lex| lex.slice().chars().nth(*lex.state % 2),
    }
}

fn line(lex: &mut lexgen::Context<'_, '_, Prose, usize>) -> lexgen::Outcome<Prose> {
    *lex.state += 1;
    lexgen::Outcome::Skip
}
