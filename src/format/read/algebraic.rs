//! Constants on their own, and `algebraic(POLYNOMIAL, CENTRE, RADIUS)`: the one root in that disc.

use std::str::FromStr;

use super::lexer::Kind;
use super::message::place;
use super::program::{self, Parser};
use super::scan::depths;
use super::script::Op;
use crate::driver::{Budget, Driver};
use crate::error::{Error, Result};
use crate::format::schema::ALGEBRAIC;
use crate::solve::algebraic::numbers;
use crate::trusted::answer::algebraic::Algebraic;
use crate::trusted::number::FloatMode;
use crate::trusted::region::Region;
use crate::trusted::source::Constant;

/// The value of an expression with no variable, and the root that it is if it is nothing else.
fn constant(text: &str, budget: &Budget) -> Result<(Constant, Option<Algebraic>)> {
    let mut parser = Parser::new(text, 0, budget)?;
    parser.script.is_list = true;
    parser.expression(None).and_then(|()| parser.end())?;
    let outcome = parser.script.evaluate(parser.script.variable()?, parser.budget)?;
    let (value, mut builder) = (outcome.value.constant_or_variable(), outcome.quotients.builder);
    let root = parser.script.roots.pop().filter(|_| parser.script.ops.len() == 1);
    Ok((Constant::new(&mut builder, value, text.trim().to_owned())?, root.map(|root| root.1)))
}

/// The root that these arguments name. It is isolated afresh, so nothing in them is trusted.
fn root(arguments: &str, budget: &Budget) -> Result<Algebraic> {
    let commas: Vec<usize> = depths(arguments)
        .filter(|&(_, c, depth)| c == ',' && depth == 0)
        .map(|entry| entry.0)
        .collect();
    let (&[first, second], false) = (&commas[..], arguments.contains(ALGEBRAIC)) else {
        return Err(Error::syntax(format!(
            "write {ALGEBRAIC}(POLYNOMIAL, CENTRE, RADIUS), with no other inside it"
        )));
    };
    let number = |text: &str| {
        let exact = constant(text, budget)?.0.exact().cloned();
        exact.ok_or_else(|| {
            Error::invalid("the centre and the radius must be decimals or fractions")
        })
    };
    let disc =
        Region::disc(number(&arguments[first + 1..second])?, number(&arguments[second + 1..])?)?;
    let p = program::read(&arguments[..first], false, budget)?.polynomial;
    match &numbers(&p, Some(&disc), &Driver::plain(budget.clock.clone()))?[..] {
        [(root, _)] => Ok(root.clone()),
        roots => Err(Error::invalid(format!(
            "the disc holds {} distinct roots, and not one",
            roots.len()
        ))),
    }
}

impl Parser<'_> {
    /// Whether the bracket that comes next follows a function, and not a variable or a step of that name.
    pub(super) fn has_arguments(&self) -> bool {
        !self.is_set(ALGEBRAIC) && self.lookahead().next() != Some(Kind::Name(ALGEBRAIC))
    }

    /// Reads the arguments of the root whose name starts `at`, from their bracket on.
    pub(super) fn algebraic(&mut self, at: usize) -> Result<()> {
        let (text, start) = (self.script.text, self.next.end);
        let length = depths(&text[start..])
            .find(|&(_, c, depth)| c == ')' && depth == 0)
            .map(|entry| entry.0);
        let arguments = &text[start
            ..start
                + length.ok_or_else(|| self.fault(start - 1, "this bracket is never closed"))?];
        // A root that is written twice is one generator of the field.
        let index = self
            .script
            .roots
            .iter()
            .position(|known| known.0 == arguments)
            .unwrap_or(self.script.roots.len());
        if index == self.script.roots.len() {
            let unplaced =
                |error: Error| place(text, at, Error::new(error.kind(), error.message()));
            self.script.roots.push((arguments, root(arguments, &self.budget).map_err(unplaced)?));
        }
        self.emit(Op::Root(index as u32), at);
        self.next.end = start + arguments.len() + 1;
        self.advance().map(drop)
    }
}

/// Reads an expression with no variable.
impl FromStr for Constant {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let _mode = FloatMode::set_default();
        Ok(constant(text, &Budget::for_text(text.len()))?.0)
    }
}

/// An algebraic constant, as a number.
pub(super) fn read(text: &str, budget: &Budget) -> Result<Algebraic> {
    match constant(text, budget)? {
        (_, Some(root)) => Ok(root),
        (value, None) => {
            let root = numbers(&value.linear()?, None, &Driver::plain(budget.clock.clone()))?.pop();
            Ok(root.expect("a line has a root").0)
        }
    }
}
