//! Runs the operations of a script, and records them as the steps of a builder.

use std::collections::BTreeMap;

use super::functions::{POWER_OF_NEGATIVE, evaluate};
use super::message::{line_number, place, quoted};
use super::quotient::{Quotients, Value};
use super::script::{Binary, Op, Script};
use super::series::Elements;
use crate::driver::Budget;
use crate::error::{Error, Result};
use crate::limits::{MAX_SERIES_TERMS, at_most};
use crate::trusted::ball::elementary::Function;
use crate::trusted::number::{Decimal, Gaussian};
use crate::trusted::source::program::{Builder, Operand};
use crate::trusted::source::series::Basis;

/// A program that sets names at least this often is a recurrence.
const RECURRENCE_STORES: u64 = 4;

const AFTER_DIVISOR: &str = "this factor may belong to the divisor or not: write `*` or brackets";

const OUTSIDE_DIVISOR: &str = "a factor straight after a divisor multiplies, so `a/2x` is `(a/2)*x`: \
                               write `a/(2x)` to divide by it";

const PRINCIPAL_VALUE: &str = "a fractional power of a negative number has its principal value, \
                               which is not real: for a real root of -a, write -(a^(1/3))";

/// What a script comes to.
pub(super) struct Outcome {
    pub(super) quotients: Quotients,
    pub(super) value: Value,
    pub(super) is_recurrence: bool,
    pub(super) warnings: Vec<String>,
}

struct Machine<'a> {
    script: &'a Script<'a>,
    quotients: Quotients,
    elements: Elements,
    stack: Vec<Value>,
    /// The value of each name, with the index of the operation that set it.
    values: Vec<Option<(Value, Option<usize>)>>,
    /// For each operation that gave a name a new polynomial, whether that was ever read.
    is_read: BTreeMap<usize, bool>,
    stores: u64,
    notes: Vec<&'static str>,
}

impl Script<'_> {
    /// Runs the script. `variable` is the index of the name that is the variable.
    pub(super) fn evaluate(&self, variable: Option<usize>, budget: Budget) -> Result<Outcome> {
        // Sharing steps takes time, which only quotients and basis polynomials repay.
        match Machine::new(self, Builder::new(budget.clone())).run(variable)? {
            Some(outcome) => Ok(outcome),
            None => {
                let outcome = Machine::new(self, Builder::sharing(budget)).run(variable)?;
                Ok(outcome.expect("a sharing builder takes every operation"))
            }
        }
    }
}

impl<'a> Machine<'a> {
    fn new(script: &'a Script<'a>, builder: Builder) -> Self {
        Self {
            script,
            quotients: Quotients::new(builder),
            elements: Elements::default(),
            stack: Vec::new(),
            values: vec![None; script.names.len()],
            is_read: BTreeMap::new(),
            stores: 0,
            notes: Vec::new(),
        }
    }

    /// `None` if the builder would have to share its steps, and does not.
    fn run(mut self, variable: Option<usize>) -> Result<Option<Outcome>> {
        let (script, builder) = (self.script, &mut self.quotients.builder);
        for (index, _) in script.names.iter().enumerate().filter(|name| name.1.free_at.is_some()) {
            let value = match variable {
                Some(variable) if variable == index => Operand::VARIABLE,
                _ => builder.apply(Function::Exp, Operand::Integer(1))?,
            };
            self.values[index] = Some((value.into(), None));
        }
        let number = |value: &Decimal| builder.number(Gaussian::real(value.to_rational()));
        let numbers: Vec<Operand> = script.numbers.iter().map(number).collect();
        let (unit, is_sharing) = (builder.number(Gaussian::new(0, 1)), builder.is_sharing());
        let (mut next, mut loops) = (0, Vec::new());
        while let Some(&(op, at)) = script.ops.get(next) {
            next += 1;
            self.quotients.builder.budget().clock.require()?;
            let value = match op {
                Op::Integer(value) => Ok(Operand::Integer(value.into()).into()),
                Op::Number(index) => Ok(numbers[index as usize].into()),
                Op::ImaginaryUnit => Ok(unit.into()),
                Op::Pi => self.quotients.builder.pi().map(Value::from),
                Op::Root(index) => self
                    .quotients
                    .builder
                    .given(script.roots[index as usize].1.given())
                    .map(Value::from),
                Op::Load(name) => self.load(name as usize),
                Op::Negate => {
                    let value = self.pop();
                    self.quotients.negate(value)
                }
                Op::Call(function) => {
                    let argument = self.pop().constant_or_variable();
                    self.quotients.builder.apply(function, argument).map(Value::from)
                }
                Op::Compose(function) => {
                    let argument = self.pop().constant_or_variable();
                    function.apply(&mut self.quotients.builder, argument).map(Value::from)
                }
                Op::Element(..) if !is_sharing => return Ok(None),
                Op::Element(basis, index) => self.element(basis, index as usize),
                Op::Series(basis, length) => self.series(basis, length as usize),
                Op::Binary(binary) => {
                    let (b, a) = (self.pop(), self.pop());
                    let value = self.binary(binary, &a, &b, at as usize);
                    if !is_sharing && value.as_ref().is_ok_and(Value::is_quotient) {
                        return Ok(None);
                    }
                    value
                }
                Op::Store(name) => {
                    self.store(name as usize, next - 1);
                    continue;
                }
                Op::Repeat(index) => {
                    match &script.blocks[index as usize] {
                        block if block.count == 0 => next = block.exit,
                        block => loops.push((next, block.count)),
                    }
                    continue;
                }
                Op::Again => {
                    if let Some((start, left @ 2..)) = loops.pop() {
                        loops.push((start, left - 1));
                        next = start;
                    }
                    continue;
                }
            };
            self.stack.push(value.map_err(|error| place(script.text, at as usize, error))?);
        }
        let warnings =
            self.notes.iter().map(|&note| note.to_owned()).chain(self.unread()).collect();
        let (value, is_recurrence) = (self.pop(), self.stores >= RECURRENCE_STORES);
        Ok(Some(Outcome { quotients: self.quotients, value, is_recurrence, warnings }))
    }

    fn pop(&mut self) -> Value {
        self.stack.pop().expect("the parser balances the stack")
    }

    fn note(&mut self, note: &'static str) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    fn load(&mut self, name: usize) -> Result<Value> {
        let Some((value, store)) = &mut self.values[name] else {
            let name = quoted(self.script.names[name].text);
            return Err(Error::invalid(format!("{name} is used before it is set")));
        };
        self.is_read.extend(store.take().map(|store| (store, true)));
        Ok(value.clone())
    }

    /// Sets a name, by the operation of index `store`.
    fn store(&mut self, name: usize, store: usize) {
        let value = self.pop();
        let is_copy = matches!(self.script.ops[store - 1].0, Op::Load(_));
        let is_unread =
            !is_copy && !value.is_constant() && !*self.is_read.entry(store).or_default();
        self.values[name] = Some((value, is_unread.then_some(store)));
        self.stores += 1;
    }

    /// Names the first polynomial that is set and has no part in the result.
    fn unread(&self) -> Option<String> {
        let (&store, _) = self.is_read.iter().find(|entry| !entry.1)?;
        let (Op::Store(name), at) = self.script.ops[store] else { return None };
        Some(format!(
            "the value that line {} gives to {} is never used: only the last line is solved",
            line_number(self.script.text, at as usize),
            quoted(self.script.names[name as usize].text)
        ))
    }

    fn argument(&mut self) -> Result<Operand> {
        let argument = self.pop();
        if argument.is_quotient() {
            return Err(Error::invalid("the argument of a basis polynomial cannot be a quotient"));
        }
        Ok(argument.numerator)
    }

    fn element(&mut self, basis: Basis, index: usize) -> Result<Value> {
        let argument = self.argument()?;
        Ok(self.elements.get(&mut self.quotients.builder, basis, index, argument)?.into())
    }

    fn series(&mut self, basis: Basis, length: usize) -> Result<Value> {
        at_most(length, MAX_SERIES_TERMS, "the series is", " terms")?;
        let argument = self.argument()?;
        let given = self.stack.split_off(self.stack.len() - length - 4);
        if !given.iter().all(Value::is_constant) {
            return Err(Error::invalid("the entries of a series must be constants"));
        }
        let given: Vec<Operand> = given.iter().map(|value| value.numerator).collect();
        let (coefficients, ends) = given.split_at(length);
        let (builder, map) =
            (&mut self.quotients.builder, [[ends[0], ends[1]], [ends[2], ends[3]]]);
        let t = builder.affine(argument, map)?;
        Ok(builder.recurrent_series(coefficients, &|k| Ok(basis.recurrence(k)), t)?.into())
    }

    fn binary(&mut self, binary: Binary, a: &Value, b: &Value, at: usize) -> Result<Value> {
        let quotients = &mut self.quotients;
        let (left, right) = (a.constant_or_variable(), b.constant_or_variable());
        match binary {
            Binary::Add => quotients.sum(a, b, Builder::add),
            Binary::Subtract | Binary::Equate => quotients.sum(a, b, Builder::subtract),
            Binary::MultiplyQuotient if b.is_constant() || a.is_quotient() => {
                Err(Error::syntax(AFTER_DIVISOR))
            }
            Binary::MultiplyQuotient if !a.is_constant() || quotients.builder.is_sharing() => {
                self.note(OUTSIDE_DIVISOR);
                self.quotients.multiply(a, b)
            }
            Binary::MultiplyName
                if !a.is_constant()
                    && (b.is_constant() || a.is_quotient() || a.numerator != Operand::VARIABLE) =>
            {
                Err(Error::syntax(
                    "the name before this bracket is no known function: write `*` for a product",
                ))
            }
            Binary::Multiply | Binary::MultiplyQuotient | Binary::MultiplyName => {
                quotients.multiply(a, b)
            }
            Binary::Divide | Binary::Ratio => quotients.divide(a, b, at),
            Binary::Power => quotients.power(a, b, at).or_else(|error| {
                let is_fractional = matches!(right, Operand::Constant(_))
                    && error.kind() == crate::ErrorKind::Invalid;
                let power = is_fractional.then(|| {
                    evaluate(POWER_OF_NEGATIVE, &mut self.quotients.builder, [left, right]).ok()
                });
                self.note(PRINCIPAL_VALUE);
                power.flatten().map(Value::from).ok_or(error)
            }),
            Binary::Interval | Binary::Disc => {
                Ok(quotients.builder.around(left, right, binary == Binary::Disc)?.into())
            }
            Binary::Midpoint => Ok(a.clone()),
            Binary::Term if !a.is_constant() => {
                Err(Error::invalid("a coefficient must be a constant"))
            }
            Binary::Term => {
                let power = quotients.builder.power(Operand::VARIABLE, right)?;
                Ok(quotients.builder.multiply(left, power)?.into())
            }
        }
    }
}
