//! A recursive-descent parser for While. Each side compiles this file with its own `Token`.

use uses::trees::{Cursor, Expression, Operator, Parsed, Statement};

use crate::while_language::Token;

pub fn parse<'s>(mut tokens: impl Cursor<Token<'s>>) -> Parsed<Statement<'s>> {
    let program = block(&mut tokens)?;
    tokens.finish().map(|()| program)
}

fn block<'s>(tokens: &mut impl Cursor<Token<'s>>) -> Parsed<Statement<'s>> {
    let mut statements = Vec::new();
    while !matches!(tokens.peek(), None | Some(Token::CloseBrace)) {
        statements.push(statement(tokens)?);
        if !tokens.accept(|token| matches!(token, Token::Semicolon)) {
            break;
        }
    }
    Ok(Statement::Block(statements))
}

fn statement<'s>(tokens: &mut impl Cursor<Token<'s>>) -> Parsed<Statement<'s>> {
    let (token, span) = tokens.advance()?;
    Ok(match token {
        Token::OpenBrace => {
            let block = block(tokens)?;
            tokens.expect(|token| matches!(token, Token::CloseBrace))?;
            block
        }
        Token::Skip => Statement::Block(Vec::new()),
        Token::Break => Statement::Break,
        Token::Read => Statement::Read(name(tokens)?),
        Token::Write => match tokens.peek() {
            Some(Token::Str(text)) => tokens.advance().map(|_| Statement::WriteText(text))?,
            _ => Statement::Write(expression(tokens, 0)?),
        },
        Token::Name(target) => {
            let operator = match tokens.advance()? {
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
            tokens.expect(|token| matches!(token, Token::Then))?;
            let yes = statement(tokens)?;
            tokens.expect(|token| matches!(token, Token::Else))?;
            Statement::If(test, Box::new([yes, statement(tokens)?]))
        }
        Token::While => Statement::While(expression(tokens, 0)?, Box::new(body(tokens)?)),
        Token::For => {
            let counter = name(tokens)?;
            tokens.expect(|token| matches!(token, Token::Assign))?;
            let first = expression(tokens, 0)?;
            tokens.expect(|token| matches!(token, Token::To | Token::Upto))?;
            Statement::For(counter, Box::new(([first, expression(tokens, 0)?], body(tokens)?)))
        }
        _ => return Err(span.start),
    })
}

fn body<'s>(tokens: &mut impl Cursor<Token<'s>>) -> Parsed<Statement<'s>> {
    tokens.expect(|token| matches!(token, Token::Do))?;
    statement(tokens)
}

fn name<'s>(tokens: &mut impl Cursor<Token<'s>>) -> Parsed<&'s str> {
    match tokens.advance()? {
        (Token::Name(name), _) => Ok(name),
        (_, span) => Err(span.start),
    }
}

/// Takes only the operators that bind more tightly than `loosest`.
fn expression<'s>(tokens: &mut impl Cursor<Token<'s>>, loosest: u8) -> Parsed<Expression<'s>> {
    let mut left = atom(tokens)?;
    while let Some((operator, tightness)) =
        tokens.peek().and_then(operator).filter(|&(_, tightness)| tightness > loosest)
    {
        tokens.advance()?;
        left = Expression::Binary(operator, Box::new([left, expression(tokens, tightness)?]));
    }
    Ok(left)
}

fn atom<'s>(tokens: &mut impl Cursor<Token<'s>>) -> Parsed<Expression<'s>> {
    match tokens.advance()? {
        (Token::True, _) => Ok(Expression::Bool(true)),
        (Token::False, _) => Ok(Expression::Bool(false)),
        (Token::Number(digits), _) => Ok(Expression::Number(digits)),
        (Token::Name(name), _) => Ok(Expression::Variable(name)),
        (Token::OpenParen, _) => {
            let inner = expression(tokens, 0)?;
            tokens.expect(|token| matches!(token, Token::CloseParen)).map(|_| inner)
        }
        (_, span) => Err(span.start),
    }
}

fn operator(token: Token<'_>) -> Option<(Operator, u8)> {
    Some(match token {
        Token::Or => (Operator::Or, 1),
        Token::And => (Operator::And, 2),
        Token::Equal => (Operator::Equal, 3),
        Token::NotEqual => (Operator::NotEqual, 3),
        Token::Less => (Operator::Less, 3),
        Token::Greater => (Operator::Greater, 3),
        Token::LessEqual => (Operator::LessEqual, 3),
        Token::GreaterEqual => (Operator::GreaterEqual, 3),
        Token::Plus => (Operator::Add, 4),
        Token::Minus => (Operator::Subtract, 4),
        Token::Times => (Operator::Multiply, 5),
        Token::Divide => (Operator::Divide, 5),
        Token::Remainder => (Operator::Remainder, 5),
        _ => return None,
    })
}
