//! A parsed program, in postfix order, and the polynomial that it stands for.

use super::Input;
use super::decode::{place, quoted};
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::trusted::number::{Decimal, Gaussian};
use crate::trusted::source::program::{Builder, Function, Operand};

/// A program that sets names at least this often is a recurrence.
const RECURRENCE_STORES: u64 = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Op {
    Integer(i32),
    /// An entry of [`Script::numbers`].
    Number(u32),
    ImaginaryUnit,
    Pi,
    /// Reads or sets an entry of [`Script::names`].
    Load(u32),
    Store(u32),
    Negate,
    Call(Function),
    Binary(Binary),
    /// Starts a block, and indexes [`Script::blocks`].
    Repeat(u32),
    /// Ends the innermost block.
    Again,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Binary {
    Add,
    Subtract,
    Multiply,
    /// A product with no sign after a division, as in `1/2x`.
    MultiplyQuotient,
    /// A name before a bracket, as in `x(x + 1)`.
    MultiplyName,
    Divide,
    Power,
    Interval,
    Disc,
    Equate,
    /// Makes a constant the coefficient of the power on the right.
    Term,
}

pub(super) struct Name<'a> {
    pub(super) text: &'a str,
    /// Where it is read before any line sets it.
    pub(super) free_at: Option<usize>,
    pub(super) is_set: bool,
}

pub(super) struct Block {
    pub(super) count: u64,
    /// The index of the operation after its end.
    pub(super) exit: usize,
}

/// Operations that leave exactly one value, each with the byte at which it was written.
#[derive(Default)]
pub(super) struct Script<'a> {
    pub(super) text: &'a str,
    pub(super) ops: Vec<(Op, u32)>,
    pub(super) numbers: Vec<Decimal>,
    pub(super) names: Vec<Name<'a>>,
    pub(super) blocks: Vec<Block>,
    /// Where a number has an exponent marked by `e`, and by `E`.
    pub(super) exponent_letters: [Option<usize>; 2],
    /// Whether this is a list of coefficients, which names no variable.
    pub(super) is_list: bool,
}

impl Script<'_> {
    pub(super) fn run(self, budget: Budget) -> Result<Input> {
        let mut builder = Builder::new(budget);
        let variable = self.variable()?;
        let mut values = vec![None; self.names.len()];
        for (index, _) in self.names.iter().enumerate().filter(|(_, name)| name.free_at.is_some()) {
            values[index] = Some(match variable {
                Some(variable) if variable == index => Operand::VARIABLE,
                _ => builder.apply(Function::Exp, Operand::Integer(1))?,
            });
        }
        let (result, stores) = self.execute(&mut builder, values)?;
        let variable = variable.map(|index| self.names[index].text);
        let mut warnings = self.constant_warning(variable)?.into_iter().collect::<Vec<_>>();
        drop(self.ops);
        let polynomial = builder.finish(result, stores >= RECURRENCE_STORES)?;
        let is_odd = |name: &&str| {
            let is_glued = matches!(name.as_bytes(), [b'i' | b'j' | b'I', b'x' | b'z'] | b"pix");
            is_glued || polynomial.degree() == 1 && name.ends_with(|c: char| c.is_ascii_digit())
        };
        warnings.extend(variable.filter(is_odd).map(|name| {
            format!(
                "{} is read as the name of the variable, not as a power or product",
                quoted(name)
            )
        }));
        Ok(Input { polynomial, warnings })
    }

    /// The one name that no line sets. Beside it, `E` is Euler's number.
    fn variable(&self) -> Result<Option<usize>> {
        let refuse = |at, cause: String| Err(place(self.text, at, Error::invalid(cause)));
        let mut free: Vec<_> = (self.names.iter().enumerate())
            .filter_map(|(index, name)| Some((name.free_at?, index, name)))
            .collect();
        free.sort_by_key(|entry| entry.0);
        if let Some(&(at, _, name)) = free.iter().find(|entry| entry.2.is_set) {
            return refuse(at, format!("{} is used before it is set", quoted(name.text)));
        }
        let is_alone = free.len() == 1 && !self.is_list;
        free.retain(|entry| entry.2.text != "%e" && (is_alone || entry.2.text != "E"));
        match free[..] {
            [] => Ok(None),
            [(_, index, name)] => {
                let letter = ["e", "E"].iter().position(|letter| *letter == name.text);
                match letter.and_then(|letter| self.exponent_letters[letter]) {
                    None => Ok(Some(index)),
                    Some(at) => refuse(
                        at,
                        format!(
                            "{} may mark an exponent here, or be the variable: rename the variable",
                            quoted(name.text)
                        ),
                    ),
                }
            }
            [(_, _, first), (at, _, second), ..] => {
                let (a, b) = (first.text, second.text);
                let hint = if a == "e" || b == "e" {
                    "; write exp(1) for Euler's number"
                } else if a.contains(b) || b.contains(a) {
                    "; write `^` for a power and `*` for a product"
                } else {
                    ""
                };
                refuse(at, format!("{} is a second variable, after {}{hint}", quoted(b), quoted(a)))
            }
        }
    }

    /// With no variable, `i` or `j` may have been meant as one.
    fn constant_warning(&self, variable: Option<&str>) -> Result<Option<String>> {
        let cause = "there is no variable: `i`, `I` and `j` are the imaginary unit";
        if variable.is_some() || self.is_list || self.ops.iter().all(|op| op.0 != Op::ImaginaryUnit)
        {
            return Ok(None);
        }
        match self.ops.iter().find(|op| op.0 == Op::Binary(Binary::Power)) {
            Some(&(_, at)) => Err(place(self.text, at as usize, Error::invalid(cause))),
            None => Ok(Some(cause.to_owned())),
        }
    }

    /// The result, and how often a name was set.
    fn execute(
        &self,
        builder: &mut Builder,
        mut values: Vec<Option<Operand>>,
    ) -> Result<(Operand, u64)> {
        let number = |value: &Decimal| builder.number(Gaussian::real(value.to_rational()));
        let numbers: Vec<Operand> = self.numbers.iter().map(number).collect();
        let unit = builder.number(Gaussian::new(0, 1));
        let (mut stack, mut loops) = (Vec::new(), Vec::new());
        let (mut next, mut stores) = (0, 0);
        let pop = |stack: &mut Vec<Operand>| stack.pop().expect("the parser balances the stack");
        while let Some(&(op, at)) = self.ops.get(next) {
            next += 1;
            let value = match op {
                Op::Integer(value) => Ok(Operand::Integer(value.into())),
                Op::Number(index) => Ok(numbers[index as usize]),
                Op::ImaginaryUnit => Ok(unit),
                Op::Pi => builder.pi(),
                Op::Load(index) => values[index as usize].ok_or_else(|| {
                    let name = quoted(self.names[index as usize].text);
                    Error::invalid(format!("{name} is used before it is set"))
                }),
                Op::Negate => builder.negate(pop(&mut stack)),
                Op::Call(function) => builder.apply(function, pop(&mut stack)),
                Op::Binary(binary) => {
                    let right = pop(&mut stack);
                    binary.apply(builder, pop(&mut stack), right)
                }
                Op::Store(index) => {
                    values[index as usize] = Some(pop(&mut stack));
                    stores += 1;
                    continue;
                }
                Op::Repeat(index) => {
                    match self.blocks[index as usize] {
                        Block { count: 0, exit } => next = exit,
                        Block { count, .. } => loops.push((next, count)),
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
            stack.push(value.map_err(|error| place(self.text, at as usize, error))?);
        }
        Ok((pop(&mut stack), stores))
    }
}

impl Binary {
    fn apply(self, builder: &mut Builder, a: Operand, b: Operand) -> Result<Operand> {
        match self {
            Self::Add => builder.add(a, b),
            Self::Subtract | Self::Equate => builder.subtract(a, b),
            Self::MultiplyQuotient if b.is_constant() => Err(Error::syntax(
                "this factor may belong to the divisor or not: write `*` or brackets",
            )),
            Self::MultiplyName
                if !a.is_constant() && (b.is_constant() || a != Operand::VARIABLE) =>
            {
                Err(Error::syntax(
                    "the name before this bracket is no known function: write `*` for a product",
                ))
            }
            Self::Multiply | Self::MultiplyQuotient | Self::MultiplyName => builder.multiply(a, b),
            Self::Divide => builder.divide(a, b),
            Self::Power => builder.power(a, b),
            Self::Interval | Self::Disc => builder.around(a, b, self == Self::Disc),
            Self::Term if !a.is_constant() => {
                Err(Error::invalid("a coefficient must be a constant"))
            }
            Self::Term => {
                let power = builder.power(Operand::VARIABLE, b)?;
                builder.multiply(a, power)
            }
        }
    }
}
