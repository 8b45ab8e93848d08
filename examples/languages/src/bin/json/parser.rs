//! A JSON parser: the lexer makes the strings and numbers, and a cursor does the rest.

use lexgen::{Cursor, lexer};
use serde_json::{Map, Number, Value};

lexer! {
    let escape = re(r#"\\["\\/bfnrt]|\\u[0-9a-fA-F]{4}"#);

    #[lexer(kind = Kind, error = &'static str)]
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
    let mut cursor = Token::lexer(source).cursor();
    let value = value(&mut cursor, 0)?;
    if cursor.is_at_end() { Ok(value) } else { Err(unexpected(&cursor)) }
}

fn value(cursor: &mut Cursor<Token>, depth: usize) -> Result<Value, String> {
    if depth == MAX_DEPTH && matches!(cursor.kind(), Some(Kind::OpenBracket | Kind::OpenBrace)) {
        Err(format!("{}: this is nested too deeply", cursor.line_column()))
    } else if cursor.eat(Kind::OpenBracket) {
        list(cursor, Kind::CloseBracket, |cursor| value(cursor, depth + 1)).map(Value::Array)
    } else if cursor.eat(Kind::OpenBrace) {
        let members = list(cursor, Kind::CloseBrace, |cursor| {
            let key = text(cursor)?;
            cursor.expect(Kind::Colon).map_err(|_| unexpected(cursor))?;
            Ok((key, value(cursor, depth + 1)?))
        });
        members.map(|members| Value::Object(Map::from_iter(members)))
    } else if let Some(Token::Scalar(value)) = take(cursor, Kind::Scalar) {
        Ok(value)
    } else {
        text(cursor).map(Value::String)
    }
}

fn list<T>(
    cursor: &mut Cursor<Token>,
    close: Kind,
    item: impl Fn(&mut Cursor<Token>) -> Result<T, String>,
) -> Result<Vec<T>, String> {
    let mut items = Vec::new();
    while !cursor.eat(close) {
        if !items.is_empty() && !cursor.eat(Kind::Comma) {
            return Err(unexpected(cursor));
        }
        items.push(item(cursor)?);
    }
    Ok(items)
}

fn text(cursor: &mut Cursor<Token>) -> Result<String, String> {
    match take(cursor, Kind::Text) {
        Some(Token::Text(text)) => Ok(text),
        _ => Err(unexpected(cursor)),
    }
}

/// The current token with its payload, if it is of this kind.
fn take(cursor: &mut Cursor<Token>, kind: Kind) -> Option<Token> {
    if cursor.at(kind) { cursor.next()?.0.ok() } else { None }
}

fn unexpected(cursor: &Cursor<Token>) -> String {
    cursor.unexpected().report(cursor.source()).to_string()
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

#[test]
fn an_error_names_what_could_have_stood_there() {
    assert_eq!(
        parse("[1 2]").unwrap_err(),
        "1:4: expected `]` or `,`, found Scalar\n1 | [1 2]\n  |    ^"
    );
}
