//! The tokens of Python, as its `tokenize` module gives them, with an f-string as one string.

use lexgen::{Context, Outcome, lexer};

lexer! {
    let blank = ' ' | '\t' | '\x0C';
    let newline = '\r'? '\n';
    let comment = '#' re(r"[^\r\n]*");

    let digits = re("[0-9](_?[0-9])*");
    let exponent = re("[eE][+-]?") digits;
    let float = (digits '.' digits? | '.' digits) exponent? | digits exponent;
    let integer = re("(?i)0x(_?[0-9a-f])+|0b(_?[01])+|0o(_?[0-7])+|0(_?0)*|[1-9](_?[0-9])*");

    let escape = '\\' (any | "\r\n");
    let prefix = nocase('r' | 'u' | 'b' | 'f' | "br" | "rb" | "fr" | "rf");
    let short = '\'' (re(r"[^'\\\r\n]") | escape)* '\'' | '"' (re(r#"[^"\\\r\n]"#) | escape)* '"';
    let long = "'''" (re(r"'{0,2}[^'\\]") | '\''{,2} escape)* "'''"
        | r#"""""# (re(r#""{0,2}[^"\\]"#) | '"'{,2} escape)* r#"""""#;

    #[lexer(state = Layout, error = &'static str)]
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Token {
        // Before a statement, where lines without code do not count.
        skip blank+,
        Comment = comment => |lex| if lex.remainder().is_empty() { lex.emit(Token::Nl) },
        Nl = newline,
        skip blank* re(r"[^ \t\x0C#\r\n]") -> goto(Statement) => indentation,
        skip eof => close_blocks,

        mode Statement {
            skip blank+ | '\\' newline,
            Comment = comment,
            Newline = newline => |lex| {
                if lex.state.brackets > 0 {
                    return Token::Nl;
                }
                lex.goto(TokenMode::Main);
                Token::Newline
            },
            Newline = eof => close_blocks,

            Name = re(r"[\p{XID_Start}_]\p{XID_Continue}*"),
            Number = integer | float | (float | digits) nocase('j'),
            String = prefix? (short | long),
            Op = '(' | '[' | '{' => |lex| lex.state.brackets += 1,
            Op = ')' | ']' | '}' => |lex| lex.state.brackets = lex.state.brackets.saturating_sub(1),
            Op = (re("[-+*/%&|^@<>=:]") | "**" | "//" | "<<" | ">>") '='? | "!=" | "->" | "..." | re("[~,;.]"),
        }

        Indent,
        Dedent,
        EndMarker,
    }
}

#[derive(Default)]
pub struct Layout {
    /// The columns of the open blocks.
    blocks: Vec<usize>,
    brackets: usize,
}

/// The match is the indentation and the statement's first character.
fn indentation(lex: &mut Context<Token, Layout>) -> Result<Outcome<Token>, &'static str> {
    lex.give_back(lex.slice().chars().next_back().map_or(0, char::len_utf8));
    let column = lex.slice().bytes().fold(0, |column, byte| match byte {
        b' ' => column + 1,
        b'\t' => column / 8 * 8 + 8,
        _ => 0,
    });
    let current = |layout: &Layout| layout.blocks.last().copied().unwrap_or(0);
    if column > current(lex.state) {
        lex.state.blocks.push(column);
        return Ok(Outcome::Token(Token::Indent));
    }
    while column < current(lex.state) {
        lex.state.blocks.pop();
        lex.emit(Token::Dedent);
    }
    if column == current(lex.state) {
        Ok(Outcome::Skip)
    } else {
        Err("this line is indented like none of the open blocks")
    }
}

fn close_blocks(lex: &mut Context<Token, Layout>) {
    while lex.state.blocks.pop().is_some() {
        lex.emit(Token::Dedent);
    }
    lex.emit(Token::EndMarker);
}
