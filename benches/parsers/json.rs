// A recursive-descent parser for JSON, with a vector for each array and object. Each side includes it.

use uses::reading::{Parsed, Reader};
use uses::trees::Json;

pub fn parse(source: &str, tokens: impl Reader<Kind = Kind<'static>>) -> Parsed<Json<'_>> {
    let mut parser = Parser { source, tokens };
    let value = parser.value()?;
    parser.tokens.finish().map(|()| value)
}

struct Parser<'s, R> {
    source: &'s str,
    tokens: R,
}

impl<'s, R: Reader<Kind = Kind<'static>>> Parser<'s, R> {
    fn value(&mut self) -> Parsed<Json<'s>> {
        let (kind, span) = (self.tokens.kind(), self.tokens.span());
        self.tokens.bump();
        Ok(match kind {
            Some(Kind::Null) => Json::Null,
            Some(Kind::True) => Json::Bool(true),
            Some(Kind::False) => Json::Bool(false),
            Some(Kind::Number) => Json::Number(&self.source[span]),
            Some(Kind::Str) => Json::Str(&self.source[span]),
            Some(Kind::OpenBracket) => Json::Array(self.list(Kind::CloseBracket, Self::value)?),
            Some(Kind::OpenBrace) => Json::Object(self.list(Kind::CloseBrace, Self::member)?),
            _ => return Err(span.start),
        })
    }

    fn member(&mut self) -> Parsed<(&'s str, Json<'s>)> {
        let key = self.tokens.span();
        self.tokens.expect(Kind::Str)?;
        self.tokens.expect(Kind::Colon)?;
        Ok((&self.source[key], self.value()?))
    }

    fn list<T>(&mut self, close: Kind, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        if self.tokens.kind() != Some(close) {
            items.push(item(self)?);
            while self.tokens.eat(Kind::Comma) {
                items.push(item(self)?);
            }
        }
        self.tokens.expect(close)?;
        Ok(items)
    }
}
