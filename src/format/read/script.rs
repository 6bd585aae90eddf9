//! A parsed program, in postfix order, and the polynomial that it stands for.

use super::Input;
use super::functions::Composite;
use super::message::{place, quoted};
use super::scan::is_digit;
use crate::driver::Budget;
use crate::error::{Error, Result};
use crate::trusted::answer::algebraic::Algebraic;
use crate::trusted::ball::elementary::Function;
use crate::trusted::number::Decimal;
use crate::trusted::source::series::Basis;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Op {
    Integer(i32),
    /// An entry of [`Script::numbers`].
    Number(u32),
    ImaginaryUnit,
    Pi,
    /// An entry of [`Script::roots`].
    Root(u32),
    /// Reads or sets an entry of [`Script::names`].
    Load(u32),
    Store(u32),
    Negate,
    Call(Function),
    Compose(Composite),
    /// The basis polynomial of this index.
    Element(Basis, u32),
    /// Takes this many coefficients, the ends of a domain and of a window, and an argument.
    Series(Basis, u32),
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
    /// The comma in `Fraction(1, 3)`.
    Ratio,
    Power,
    Interval,
    Disc,
    /// The centre of a ball alone.
    Midpoint,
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
    /// The algebraic numbers that are named as roots, each with the text of its arguments.
    pub(super) roots: Vec<(&'a str, Algebraic)>,
    pub(super) names: Vec<Name<'a>>,
    pub(super) blocks: Vec<Block>,
    /// Where a number has an exponent marked by `e`, and by `E`.
    pub(super) exponent_letters: [Option<usize>; 2],
    /// Whether this is a list of coefficients, which names no variable.
    pub(super) is_list: bool,
    /// Where the last line sets a name to a value that names nothing, as `f(x) = 5` does.
    pub(super) constant_label: Option<usize>,
    pub(super) warnings: Vec<String>,
}

impl Script<'_> {
    pub(super) fn run(mut self, budget: Budget) -> Result<Input> {
        let variable = self.variable()?;
        let outcome = self.evaluate(variable, budget)?;
        let variable = variable.map(|index| self.names[index].text);
        let mut warnings = std::mem::take(&mut self.warnings);
        warnings.extend(self.constant_warning(variable)?);
        drop(self.ops);
        warnings.extend(outcome.warnings);
        let polynomial = outcome.quotients.zeros(
            &outcome.value,
            outcome.is_recurrence,
            self.text,
            &mut warnings,
        )?;
        let is_odd = |name: &&str| {
            let is_glued = matches!(name.as_bytes(), [b'i' | b'j' | b'I', b'x' | b'z'] | b"pix");
            is_glued || polynomial.degree() == 1 && name.ends_with(is_digit)
        };
        warnings.extend(variable.filter(is_odd).map(|name| {
            format!(
                "{} is read as the name of the variable, not as a power or product",
                quoted(name)
            )
        }));
        Ok(Input { is_quotient: outcome.value.is_quotient(), ..Input::new(polynomial, warnings) })
    }

    /// The one name that no line sets. Beside it, `E` is Euler's number.
    pub(super) fn variable(&self) -> Result<Option<usize>> {
        let mut free: Vec<_> = (self.names.iter().enumerate())
            .filter_map(|(index, name)| Some((name.free_at?, index, name)))
            .collect();
        free.sort_by_key(|entry| entry.0);
        if let Some(&(at, _, name)) = free.iter().find(|entry| entry.2.is_set) {
            return self.refuse(at, format!("{} is used before it is set", quoted(name.text)));
        }
        let is_alone = free.len() == 1 && !self.is_list;
        free.retain(|entry| entry.2.text != "%e" && (is_alone || entry.2.text != "E"));
        match free[..] {
            [] => Ok(None),
            [(_, index, name)] => {
                let letter = ["e", "E"].iter().position(|letter| *letter == name.text);
                let Some(at) = letter.and_then(|letter| self.exponent_letters[letter]) else {
                    return Ok(Some(index));
                };
                let cause = "may mark an exponent here, or be the variable: rename the variable";
                self.refuse(at, format!("{} {cause}", quoted(name.text)))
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
                self.refuse(
                    at,
                    format!("{} is a second variable, after {}{hint}", quoted(b), quoted(a)),
                )
            }
        }
    }

    /// Text with no variable has no roots, and was most likely meant otherwise.
    fn constant_warning(&self, variable: Option<&str>) -> Result<Option<String>> {
        if let Some(at) = self.constant_label {
            return self.refuse(
                at,
                "this may give a name to a constant, or be an equation: \
                 for an equation, write the polynomial, then `==` and the constant",
            );
        }
        if variable.is_some() || self.is_list || self.is_one_number() {
            return Ok(None);
        }
        for &(op, at) in &self.ops {
            if let Op::Compose(function) = op {
                let name = function.name();
                let cause =
                    format!("there is no variable, and no known function such as `{name}` is one");
                return self.refuse(at as usize, cause);
            }
        }
        if self.ops.iter().all(|op| op.0 != Op::ImaginaryUnit) {
            return Ok(Some("there is no variable, so this is read as one constant".to_owned()));
        }
        let cause = "there is no variable: `i`, `I` and `j` are the imaginary unit, \
                     so give the variable another name";
        match self.ops.iter().find(|op| op.0 == Op::Binary(Binary::Power)) {
            Some(&(_, at)) => self.refuse(at as usize, cause),
            None => Ok(Some(cause.to_owned())),
        }
    }

    fn refuse<T>(&self, at: usize, cause: impl Into<String>) -> Result<T> {
        Err(place(self.text, at, Error::invalid(cause)))
    }

    fn is_one_number(&self) -> bool {
        matches!(self.ops[..], [(Op::Integer(_) | Op::Number(_), _), ref sign @ ..]
            if matches!(sign, [] | [(Op::Negate, _)]))
    }
}
