// A recursive-descent parser for While, which boxes its nodes. Each side includes it.

use uses::reading::{Parsed, Reader};
use uses::trees::{Expression, Operator, Statement};

pub trait Tokens<'s>: Reader<Kind = Kind<'s>, Token = Full<'s>> {}

impl<'s, R: Reader<Kind = Kind<'s>, Token = Full<'s>>> Tokens<'s> for R {}

pub fn parse<'s>(_source: &str, mut tokens: impl Tokens<'s>) -> Parsed<Statement<'s>> {
    let program = block(&mut tokens)?;
    tokens.finish().map(|()| program)
}

fn block<'s>(tokens: &mut impl Tokens<'s>) -> Parsed<Statement<'s>> {
    let mut statements = Vec::new();
    while !matches!(tokens.kind(), None | Some(Kind::CloseBrace)) {
        statements.push(statement(tokens)?);
        if !tokens.eat(Kind::Semicolon) {
            break;
        }
    }
    Ok(Statement::Block(statements))
}

fn statement<'s>(tokens: &mut impl Tokens<'s>) -> Parsed<Statement<'s>> {
    let (token, span) = tokens.take()?;
    Ok(match token {
        Token::OpenBrace => {
            let block = block(tokens)?;
            tokens.expect(Kind::CloseBrace)?;
            block
        }
        Token::Skip => Statement::Block(Vec::new()),
        Token::Break => Statement::Break,
        Token::Read => Statement::Read(name(tokens)?),
        Token::Write => match tokens.kind() {
            Some(Kind::Str { .. }) => Statement::WriteText(text(tokens)?),
            _ => Statement::Write(expression(tokens, 0)?),
        },
        Token::Name(target) => {
            let operator = match tokens.take()? {
                (Token::Assign, _) => None,
                (Token::PlusAssign, _) => Some(Operator::Add),
                (Token::MinusAssign, _) => Some(Operator::Subtract),
                (Token::TimesAssign, _) => Some(Operator::Multiply),
                (_, span) => return Err(span.start),
            };
            Statement::Assign(target, operator, expression(tokens, 0)?)
        }
        Token::If => {
            let test = expression(tokens, 0)?;
            tokens.expect(Kind::Then)?;
            let yes = statement(tokens)?;
            tokens.expect(Kind::Else)?;
            Statement::If(test, Box::new([yes, statement(tokens)?]))
        }
        Token::While => Statement::While(expression(tokens, 0)?, Box::new(body(tokens)?)),
        Token::For => {
            let counter = name(tokens)?;
            tokens.expect(Kind::Assign)?;
            let first = expression(tokens, 0)?;
            if !tokens.eat(Kind::To) {
                tokens.expect(Kind::Upto)?;
            }
            Statement::For(counter, Box::new(([first, expression(tokens, 0)?], body(tokens)?)))
        }
        _ => return Err(span.start),
    })
}

fn body<'s>(tokens: &mut impl Tokens<'s>) -> Parsed<Statement<'s>> {
    tokens.expect(Kind::Do)?;
    statement(tokens)
}

fn name<'s>(tokens: &mut impl Tokens<'s>) -> Parsed<&'s str> {
    match tokens.take()? {
        (Token::Name(name), _) => Ok(name),
        (_, span) => Err(span.start),
    }
}

fn text<'s>(tokens: &mut impl Tokens<'s>) -> Parsed<&'s str> {
    match tokens.take()? {
        (Token::Str(text), _) => Ok(text),
        (_, span) => Err(span.start),
    }
}

/// Takes only the operators that bind more tightly than `loosest`.
fn expression<'s>(tokens: &mut impl Tokens<'s>, loosest: u8) -> Parsed<Expression<'s>> {
    let mut left = atom(tokens)?;
    while let Some((operator, tightness)) =
        tokens.kind().and_then(operator).filter(|&(_, tightness)| tightness > loosest)
    {
        tokens.bump();
        left = Expression::Binary(operator, Box::new([left, expression(tokens, tightness)?]));
    }
    Ok(left)
}

fn atom<'s>(tokens: &mut impl Tokens<'s>) -> Parsed<Expression<'s>> {
    match tokens.take()? {
        (Token::True, _) => Ok(Expression::Bool(true)),
        (Token::False, _) => Ok(Expression::Bool(false)),
        (Token::Number(digits), _) => Ok(Expression::Number(digits)),
        (Token::Name(name), _) => Ok(Expression::Variable(name)),
        (Token::OpenParen, _) => {
            let inner = expression(tokens, 0)?;
            tokens.expect(Kind::CloseParen).map(|()| inner)
        }
        (_, span) => Err(span.start),
    }
}

fn operator(kind: Kind<'_>) -> Option<(Operator, u8)> {
    Some(match kind {
        Kind::Or => (Operator::Or, 1),
        Kind::And => (Operator::And, 2),
        Kind::Equal => (Operator::Equal, 3),
        Kind::NotEqual => (Operator::NotEqual, 3),
        Kind::Less => (Operator::Less, 3),
        Kind::Greater => (Operator::Greater, 3),
        Kind::LessEqual => (Operator::LessEqual, 3),
        Kind::GreaterEqual => (Operator::GreaterEqual, 3),
        Kind::Plus => (Operator::Add, 4),
        Kind::Minus => (Operator::Subtract, 4),
        Kind::Times => (Operator::Multiply, 5),
        Kind::Divide => (Operator::Divide, 5),
        Kind::Remainder => (Operator::Remainder, 5),
        _ => return None,
    })
}
