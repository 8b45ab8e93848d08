//! Runs a While program.

use std::collections::HashMap;
use std::error::Error;
use std::io::{BufRead, Write};
use std::ops::ControlFlow;

use crate::ast::{Expression, Statement};

pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

pub struct Machine<'s, 'io> {
    pub variables: HashMap<&'s str, i64>,
    pub input: &'io mut dyn BufRead,
    pub output: &'io mut dyn Write,
}

impl<'s> Machine<'s, '_> {
    pub fn run(&mut self, statement: &Statement<'s>) -> Result<ControlFlow<()>> {
        match statement {
            Statement::Block(statements) => {
                for statement in statements {
                    if self.run(statement)?.is_break() {
                        return Ok(ControlFlow::Break(()));
                    }
                }
            }
            Statement::Break => return Ok(ControlFlow::Break(())),
            Statement::Read(name) => {
                let mut line = String::new();
                self.input.read_line(&mut line)?;
                self.variables.insert(
                    name,
                    line.trim()
                        .parse()
                        .map_err(|cause| format!("cannot read `{name}`: {cause}"))?,
                );
            }
            Statement::Write(value) => write!(self.output, "{}", self.value(value)?)?,
            Statement::WriteText(text) => write!(self.output, "{text}")?,
            Statement::Assign(name, value) => _ = self.variables.insert(name, self.value(value)?),
            Statement::If(test, yes, no) => {
                return self.run(if self.value(test)? != 0 { yes } else { no });
            }
            Statement::While(test, body) => {
                while self.value(test)? != 0 && self.run(body)?.is_continue() {}
            }
            Statement::For(counter, first, last, body) => {
                for value in self.value(first)?..=self.value(last)? {
                    self.variables.insert(counter, value);
                    if self.run(body)?.is_break() {
                        break;
                    }
                }
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    fn value(&self, expression: &Expression<'_>) -> Result<i64> {
        Ok(match expression {
            Expression::Number(digits) => {
                digits.parse().map_err(|_| format!("{digits} is too large"))?
            }
            Expression::Variable(name) => {
                *self.variables.get(name).ok_or_else(|| format!("`{name}` has no value yet"))?
            }
            Expression::Binary(left, operator, right) => {
                operator(self.value(left)?, self.value(right)?)
                    .ok_or("overflow or division by zero")?
            }
        })
    }
}
