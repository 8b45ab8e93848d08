// A recursive-descent parser for JSON, with all nodes in one vector. Each side includes it.

use uses::reading::{Parsed, Reader};
use uses::trees::{Node, Nodes};

pub fn parse(_source: &str, tokens: impl Reader<Kind = Kind<'static>>) -> Parsed<Nodes> {
    let mut parser = Parser { tokens, nodes: Nodes::default() };
    parser.value()?;
    parser.tokens.finish().map(|()| parser.nodes)
}

struct Parser<R> {
    tokens: R,
    nodes: Nodes,
}

impl<R: Reader<Kind = Kind<'static>>> Parser<R> {
    fn value(&mut self) -> Parsed<()> {
        match self.tokens.kind() {
            Some(kind @ (Kind::Null | Kind::True | Kind::False | Kind::Number | Kind::Str)) => {
                self.leaf(kind);
                Ok(())
            }
            Some(Kind::OpenBracket) => self.list(Kind::CloseBracket, Self::value),
            Some(Kind::OpenBrace) => self.list(Kind::CloseBrace, Self::member),
            _ => self.tokens.fail(),
        }
    }

    #[inline]
    fn member(&mut self) -> Parsed<()> {
        if self.tokens.kind() != Some(Kind::Str) {
            return self.tokens.fail();
        }
        self.leaf(Kind::Str);
        self.tokens.expect(Kind::Colon)?;
        self.value()
    }

    #[inline]
    fn list(&mut self, close: Kind, item: impl Fn(&mut Self) -> Parsed<()>) -> Parsed<()> {
        let first = self.nodes.0.len() as u32;
        self.tokens.bump();
        let mut has_more = self.tokens.kind() != Some(close);
        while has_more {
            item(self)?;
            has_more = self.tokens.eat(Kind::Comma);
        }
        self.nodes.0.push(Node(close as u32, first, 0));
        self.tokens.expect(close)
    }

    #[inline]
    fn leaf(&mut self, kind: Kind) {
        let span = self.tokens.span();
        self.nodes.0.push(Node(kind as u32, span.start as u32, span.end as u32));
        self.tokens.bump();
    }
}
