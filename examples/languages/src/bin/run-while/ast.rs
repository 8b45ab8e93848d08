//! While programs as trees. Truth values are the numbers 1 and 0.

/// Nothing stands for overflow or division by zero.
pub type Operator = fn(i64, i64) -> Option<i64>;

pub enum Statement<'s> {
    Block(Vec<Statement<'s>>),
    Break,
    Read(&'s str),
    Write(Expression<'s>),
    WriteText(&'s str),
    Assign(&'s str, Expression<'s>),
    If(Expression<'s>, Box<Statement<'s>>, Box<Statement<'s>>),
    While(Expression<'s>, Box<Statement<'s>>),
    /// The last value is included.
    For(&'s str, Expression<'s>, Expression<'s>, Box<Statement<'s>>),
}

pub enum Expression<'s> {
    Number(&'s str),
    Variable(&'s str),
    Binary(Box<Expression<'s>>, Operator, Box<Expression<'s>>),
}

impl Expression<'_> {
    pub fn binary(left: Self, operator: Operator, right: Self) -> Self {
        Expression::Binary(left.into(), operator, right.into())
    }
}
