//! A JSON parser: the lexer makes the strings and numbers, and two functions do the rest.

use lexgen::{Lexer, lexer};
use serde_json::{Map, Number, Value};

lexer! {
    let escape = re(r#"\\["\\/bfnrt]|\\u[0-9a-fA-F]{4}"#);

    #[lexer(error = &'static str)]
    #[derive(Debug, PartialEq)]
    enum Token {
        skip re(r"[ \t\r\n]+"),
        OpenBrace = '{', CloseBrace = '}', OpenBracket = '[', CloseBracket = ']',
        Colon = ':', Comma = ',',
        Scalar(Value) = "null" => |_| Value::Null,
        Scalar = "true" | "false" => |lex| Value::Bool(lex.slice() == "true"),
        Scalar = re(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")
            => |lex| number(lex.slice()).map(Value::Number),
        Text(String) = '"' <(re(r#"[^"\\\x00-\x1F]"#) | escape)*> '"' => |_, inside| unescape(inside),
    }
}

/// The limit of `serde_json`.
const MAX_DEPTH: usize = 127;

pub fn parse(source: &str) -> Result<Value, String> {
    let mut lexer = Token::lexer(source);
    let value = value(&mut lexer, 0)?;
    lexer.next().map_or(Ok(value), |_| Err(expected(&mut lexer, "the end")))
}

fn value(lexer: &mut Lexer<Token>, depth: usize) -> Result<Value, String> {
    match next(lexer)? {
        Token::Scalar(value) => Ok(value),
        Token::Text(text) => Ok(Value::String(text)),
        Token::OpenBracket | Token::OpenBrace if depth == MAX_DEPTH => {
            Err(expected(lexer, "less nesting"))
        }
        Token::OpenBracket => {
            list(lexer, &Token::CloseBracket, |lexer| value(lexer, depth + 1)).map(Value::Array)
        }
        Token::OpenBrace => {
            let member = |lexer: &mut Lexer<Token>| {
                let Token::Text(key) = next(lexer)? else { return Err(expected(lexer, "a key")) };
                let Token::Colon = next(lexer)? else { return Err(expected(lexer, "`:`")) };
                Ok((key, value(lexer, depth + 1)?))
            };
            list(lexer, &Token::CloseBrace, member)
                .map(|members| Value::Object(Map::from_iter(members)))
        }
        _ => Err(expected(lexer, "a value")),
    }
}

fn list<T>(
    lexer: &mut Lexer<Token>,
    close: &Token,
    item: impl Fn(&mut Lexer<Token>) -> Result<T, String>,
) -> Result<Vec<T>, String> {
    let mut items = Vec::new();
    while !matches!(lexer.peek(), Some(Ok(token)) if token == close) {
        if !items.is_empty() && next(lexer)? != Token::Comma {
            return Err(expected(lexer, "`,` or a closing bracket"));
        }
        items.push(item(lexer)?);
    }
    next(lexer).map(|_| items)
}

fn next(lexer: &mut Lexer<Token>) -> Result<Token, String> {
    lexer
        .next()
        .ok_or_else(|| expected(lexer, "more input"))?
        .map_err(|error| format!("{}: {}", lexer.line_column(), error.kind()))
}

fn expected(lexer: &mut Lexer<Token>, what: &str) -> String {
    format!("{}: expected {what}", lexer.line_column())
}

fn number(text: &str) -> Result<Number, &'static str> {
    let integer =
        text.parse::<u64>().map(Number::from).or_else(|_| text.parse::<i64>().map(Number::from));
    integer
        .ok()
        .filter(|_| text != "-0")
        .or_else(|| Number::from_f64(text.parse().ok()?))
        .ok_or("number out of range")
}

/// The pattern has checked the form of the escapes.
fn unescape(text: &str) -> Result<String, &'static str> {
    let (mut units, mut chars) = (Vec::new(), text.chars());
    while let Some(char) = chars.next() {
        match (char == '\\').then(|| chars.next()).flatten() {
            Some('u') => {
                units.extend(u16::from_str_radix(&String::from_iter(chars.by_ref().take(4)), 16))
            }
            Some(letter) => units.push(
                "bfnrt"
                    .find(letter)
                    .map_or(letter as u16, |index| [0x08, 0x0C, 0x0A, 0x0D, 0x09][index]),
            ),
            None => units.extend_from_slice(char.encode_utf16(&mut [0; 2])),
        }
    }
    String::from_utf16(&units).map_err(|_| "half of a surrogate pair")
}
