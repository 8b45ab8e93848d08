//! A recursive-descent parser for JSON. Each side compiles this file with its own `Token`.

use uses::trees::{Cursor, Json, Parsed};

use crate::json::Token;

pub fn parse(source: &str, tokens: impl Cursor<Token>) -> Parsed<Json<'_>> {
    let mut parser = Parser { source, tokens };
    let value = parser.value()?;
    parser.tokens.finish().map(|()| value)
}

struct Parser<'s, C> {
    source: &'s str,
    tokens: C,
}

impl<'s, C: Cursor<Token>> Parser<'s, C> {
    fn value(&mut self) -> Parsed<Json<'s>> {
        let (token, span) = self.tokens.advance()?;
        Ok(match token {
            Token::Null => Json::Null,
            Token::True => Json::Bool(true),
            Token::False => Json::Bool(false),
            Token::Number => Json::Number(&self.source[span]),
            Token::Str => Json::Str(&self.source[span]),
            Token::OpenBracket => Json::Array(self.list(Token::CloseBracket, Self::value)?),
            Token::OpenBrace => Json::Object(self.list(Token::CloseBrace, Self::member)?),
            _ => return Err(span.start),
        })
    }

    fn member(&mut self) -> Parsed<(&'s str, Json<'s>)> {
        let key = self.tokens.expect(|token| token == Token::Str)?;
        self.tokens.expect(|token| token == Token::Colon)?;
        Ok((&self.source[key], self.value()?))
    }

    fn list<T>(&mut self, close: Token, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        if self.tokens.peek() != Some(close) {
            items.push(item(self)?);
            while self.tokens.accept(|token| token == Token::Comma) {
                items.push(item(self)?);
            }
        }
        self.tokens.expect(|token| token == close)?;
        Ok(items)
    }
}
