//! Reads the values of Rust literals, for `syntax/values.rs` and the `logos` front end. `syn` could read them, but
//! every user would wait for it to build.

use std::str::Chars;

#[derive(Debug, PartialEq)]
pub enum Value {
    Str(String),
    Char(char),
    Bytes(Vec<u32>),
    /// An integer. One that is too large becomes `u64::MAX`.
    Int(u64),
    /// A kind that no pattern takes, or a literal that the compiler has already refused.
    Other,
}

/// The value of a literal as it is written, and its suffix.
pub fn read(literal: &str) -> (Value, &str) {
    let is_number = literal.starts_with(|char: char| char.is_ascii_digit());
    if is_number { integer(literal) } else { quoted(literal) }.unwrap_or((Value::Other, ""))
}

fn integer(literal: &str) -> Option<(Value, &str)> {
    let (radix, rest) = match literal.split_at_checked(2) {
        Some(("0x", rest)) => (16, rest),
        Some(("0o", rest)) => (8, rest),
        Some(("0b", rest)) => (2, rest),
        _ => (10, literal),
    };
    let suffix = rest.trim_start_matches(|char: char| char == '_' || char.is_digit(radix));
    let digits = rest[..rest.len() - suffix.len()].replace('_', "");
    let value = Value::Int(u64::from_str_radix(&digits, radix).unwrap_or(u64::MAX));
    (!suffix.starts_with(['.', 'e', 'E'])).then_some((value, suffix))
}

fn quoted(literal: &str) -> Option<(Value, &str)> {
    let (prefix, rest) = literal.split_at(literal.find(['"', '\''])?);
    let (quote, rest) = rest.split_at(1);
    let (body, after) = rest.rsplit_once(quote)?;
    let form = prefix.trim_end_matches('#');
    let text = if form.ends_with('r') { body.to_owned() } else { unescaped(body)? };
    let value = match (form, quote) {
        ("" | "r", "\"") => Value::Str(text),
        ("", _) => Value::Char(text.chars().next()?),
        ("b" | "br", _) => Value::Bytes(text.chars().map(u32::from).collect()),
        _ => return None,
    };
    Some((value, after.trim_start_matches('#')))
}

/// `body` with its escapes resolved. A byte escape such as `\xFF` becomes the character with that number.
fn unescaped(body: &str) -> Option<String> {
    let (mut chars, mut text) = (body.chars(), String::new());
    while let Some(char) = chars.next() {
        match char {
            '\\' if chars.as_str().starts_with(['\n', '\r']) => {
                chars = chars.as_str().trim_start_matches([' ', '\t', '\n', '\r']).chars();
            }
            '\\' => text.push(escape(&mut chars)?),
            _ => text.push(char),
        }
    }
    Some(text)
}

/// Reads the escape after a backslash, and returns the character that it stands for.
fn escape(chars: &mut Chars<'_>) -> Option<char> {
    let (digits, rest) = match chars.next()? {
        'x' => chars.as_str().split_at_checked(2)?,
        'u' => chars.as_str().strip_prefix('{')?.split_once('}')?,
        'n' => return Some('\n'),
        'r' => return Some('\r'),
        't' => return Some('\t'),
        '0' => return Some('\0'),
        other => return matches!(other, '\\' | '\'' | '"').then_some(other),
    };
    *chars = rest.chars();
    char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Checks that `read` gives each literal the value that the compiler gives it.
    macro_rules! check {
        ($make:expr; $($literal:literal)*) => {
            $(assert_eq!(read(stringify!($literal)), ($make($literal), ""));)*
        };
    }

    #[test]
    fn values_are_the_compilers() {
        check!(|text: &str| Value::Str(text.into()); "" "é'#" "\"\\\n\r\t\0\'\x41\u{1_F600}" r"\n" r##"a"#"## "a\
            b");
        check!(Value::Char; 'a' '"' '\'' '\\' '\u{D7FF}');
        check!(|bytes: &[u8]| Value::Bytes(bytes.iter().map(|&byte| byte.into()).collect()); b"a\xFF" br#"\x""#);
        check!(|byte: u8| Value::Bytes(vec![byte.into()]); b'\x80' b'\'');
        check!(Value::Int; 0 1_000 0xE_F 0o17 0b101);
    }

    #[test]
    fn suffixes_and_other_kinds() {
        assert_eq!(read("r#\"a\"#b"), (Value::Str("a".into()), "b"));
        assert_eq!(read("'a'any"), (Value::Char('a'), "any"));
        assert_eq!(read("99999999999999999999u8"), (Value::Int(u64::MAX), "u8"));
        for other in ["1.5", "1e3", "-1", "c\"a\"", "cr\"a\"", r#""\q""#, r"'\u{D800}'", "''", "\""]
        {
            assert_eq!(read(other), (Value::Other, ""));
        }
    }
}
