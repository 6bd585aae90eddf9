//! Records arithmetic as steps, and does at once whatever involves only exact constants.

use std::borrow::Cow;
use std::collections::HashMap;

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::constants::{Constant, Constants, Indices, Radius, length};
use super::given::Given;
use super::steps::{Code, Step, needed};
use super::{Part, Polynomial, Program};
use crate::driver::{Budget, Driver, Need};
use crate::error::{Error, Result};
use crate::limits::{MAX_CONSTANT_BITS, MAX_PROGRAM_DEGREE, at_most};
use crate::trusted::ball::elementary::{Function, is_positive, misses_cut};
use crate::trusted::ball::{Ball, Mag, Upper};
use crate::trusted::number::{Gaussian, Number, finite, non_negative};
use crate::tuning::cost::log_height;

/// What an entry of the table of constants takes from the budget, beyond its digits.
const ENTRY_BITS: u64 = 512;

const OFF_THE_CUT: &str = "that is real with a known sign, or plainly off the negative real axis";

/// The largest modulus of an argument of exp, sin or cos.
const MAX_ARGUMENT: f64 = 1e7;

/// A value that a [`Builder`] made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Operand {
    /// Every exact constant that fits is of this kind.
    Integer(i64),
    Constant(u32),
    /// A value that involves the variable.
    Step(u32),
}

impl Operand {
    pub(crate) const VARIABLE: Self = Self::Step(0);

    pub(crate) fn is_constant(self) -> bool {
        !matches!(self, Self::Step(_))
    }
}

/// How a step multiplies.
pub(crate) enum Product {
    Pair(Operand, Operand),
    Power(Operand, u64),
}

/// Where each step and each constant is, if none is recorded twice.
#[derive(Default)]
struct Shared {
    steps: HashMap<Step, u32>,
    constants: Indices,
}

pub(crate) struct Builder {
    steps: Vec<Step>,
    /// For each step, its degree if nothing cancels.
    degrees: Vec<u64>,
    constants: Constants,
    /// The step that loads each constant.
    loads: HashMap<u32, u32>,
    shared: Option<Shared>,
    /// What is left of the budget.
    budget: Budget,
}

impl Builder {
    getters!(ref budget: Budget);

    pub(crate) fn new(budget: Budget) -> Self {
        let (steps, degrees) = (vec![Step::Variable], vec![1]);
        let (constants, loads) = Default::default();
        Self { steps, degrees, constants, loads, shared: None, budget }
    }

    /// An empty builder for about `size` steps that no text has asked for.
    pub(crate) fn of_size(size: usize) -> Self {
        const BYTES_PER_STEP: usize = 1024;
        Self::new(Budget::for_text(BYTES_PER_STEP * size))
    }

    /// [`Self::of_size`], starting with these constants.
    pub(super) fn with_constants(size: usize, constants: Constants) -> Self {
        Self { constants, ..Self::of_size(size) }
    }

    /// An empty builder in which values that are made in the same way are the same operand.
    pub(crate) fn sharing(budget: Budget) -> Self {
        Self::new(budget).into_sharing()
    }

    /// From now on, as [`Self::sharing`].
    pub(super) fn into_sharing(self) -> Self {
        Self { shared: Some(Shared::default()), ..self }
    }

    pub(crate) fn is_sharing(&self) -> bool {
        self.shared.is_some()
    }

    /// A copy of what `value` needs.
    pub(crate) fn part(&mut self, value: Operand) -> Part {
        let last = self.load(value);
        Part::new(&self.steps, last, &self.constants)
    }

    /// Some code on the constants of this builder.
    pub(super) fn part_of(&self, code: Code) -> Part {
        Part::of(code, &self.constants)
    }

    pub(super) fn step_at(&self, index: u32) -> Step {
        self.steps[index as usize]
    }

    /// The degree of a step if nothing cancels.
    pub(super) fn formal_degree(&self, index: u32) -> u64 {
        self.degrees[index as usize]
    }

    /// A step and all that it needs, each with its index, in order.
    pub(super) fn steps_for(&self, last: u32) -> Vec<(u32, Step)> {
        needed(&self.steps, last)
            .into_iter()
            .map(|index| (index, self.steps[index as usize]))
            .collect()
    }

    /// The operands of a step that is a product, a power or a negation.
    pub(crate) fn as_product(&self, step: u32) -> Option<Product> {
        let operand = |index: u32| match self.steps[index as usize] {
            Step::Integer(value) => Operand::Integer(value),
            Step::Constant(constant) => Operand::Constant(constant),
            _ => Operand::Step(index),
        };
        match self.steps[step as usize].map(operand) {
            Step::Mul(a, b) => Some(Product::Pair(a, b)),
            Step::Neg(a) => Some(Product::Pair(a, Operand::Integer(-1))),
            Step::Pow(base, exponent) => Some(Product::Power(base, exponent)),
            _ => None,
        }
    }

    /// The polynomial that `result` stands for. A long recurrence is not expanded.
    pub(crate) fn finish(mut self, result: Operand, is_recurrence: bool) -> Result<Polynomial> {
        let last = self.load(result);
        let mut code = Code::compile(&self.steps[..=last as usize]);
        let constants = self.constants.subset(code.constants());
        drop((self.steps, self.degrees, self.constants, self.loads, self.shared));
        Program::new(code, constants).polynomial(is_recurrence, &Driver::plain(self.budget.clock))
    }

    pub(crate) fn number(&mut self, value: Gaussian) -> Operand {
        match value.re.numer().to_i64() {
            Some(small) if value.is_real() && value.re.is_integer() => Operand::Integer(small),
            _ => Operand::Constant(self.constant(Constant::Exact(Box::new(value)))),
        }
    }

    /// Each of the numbers. Fails on NaN and infinities, and `name` says which entry was one.
    pub(crate) fn numbers(
        &mut self,
        values: impl IntoIterator<Item = impl Number>,
        name: impl Fn(usize) -> String,
    ) -> Result<Vec<Operand>> {
        values
            .into_iter()
            .enumerate()
            .map(|(k, value)| Ok(self.number(finite(value, name(k))?)))
            .collect()
    }

    /// ab + cd.
    pub(crate) fn dot(&mut self, [a, b, c, d]: [Operand; 4]) -> Result<Operand> {
        let (first, second) = (self.multiply(a, b)?, self.multiply(c, d)?);
        self.add(first, second)
    }

    /// ∏ bᵏ over the pairs (b, k).
    pub(crate) fn product(
        &mut self,
        powers: impl IntoIterator<Item = (Operand, u64)>,
    ) -> Result<Operand> {
        powers.into_iter().try_fold(Operand::Integer(1), |product, (base, exponent)| {
            let power = self.raise(base, exponent)?;
            self.multiply(product, power)
        })
    }

    pub(crate) fn pi(&mut self) -> Result<Operand> {
        self.inexact(Constant::Pi)
    }

    pub(crate) fn given(&mut self, root: Given) -> Result<Operand> {
        self.inexact(Constant::Given(root))
    }

    /// A step on operands of this builder.
    pub(super) fn perform(&mut self, step: Step<Operand>) -> Result<Operand> {
        match step {
            Step::Variable => Ok(Operand::VARIABLE),
            Step::Integer(value) => Ok(Operand::Integer(value)),
            Step::Constant(index) => Ok(Operand::Constant(index)),
            Step::Add(a, b) => self.add(a, b),
            Step::Sub(a, b) => self.subtract(a, b),
            Step::Mul(a, b) => self.multiply(a, b),
            Step::Neg(a) => self.negate(a),
            Step::Pow(a, exponent) => self.raise(a, exponent),
        }
    }

    pub(crate) fn add(&mut self, a: Operand, b: Operand) -> Result<Operand> {
        match (a, b) {
            (Operand::Integer(0), other) | (other, Operand::Integer(0)) => Ok(other),
            (Operand::Integer(a), Operand::Integer(b)) if a.checked_add(b).is_some() => {
                Ok(Operand::Integer(a + b))
            }
            _ if a.is_constant() && b.is_constant() => self.fold(a, b, |a, b| a + b, Constant::Sum),
            _ => self.binary(Step::Add, a, b),
        }
    }

    pub(crate) fn subtract(&mut self, a: Operand, b: Operand) -> Result<Operand> {
        if a == b {
            Ok(Operand::Integer(0))
        } else if b == Operand::Integer(0) {
            Ok(a)
        } else if a == Operand::Integer(0) || a.is_constant() && b.is_constant() {
            let b = self.negate(b)?;
            self.add(a, b)
        } else {
            self.binary(Step::Sub, a, b)
        }
    }

    pub(crate) fn negate(&mut self, a: Operand) -> Result<Operand> {
        match a {
            Operand::Step(a) => self.step(Step::Neg(a)),
            _ => self.multiply(a, Operand::Integer(-1)),
        }
    }

    pub(crate) fn multiply(&mut self, a: Operand, b: Operand) -> Result<Operand> {
        match (a, b) {
            (Operand::Integer(0), _) | (_, Operand::Integer(0)) => Ok(Operand::Integer(0)),
            (Operand::Integer(1), other) | (other, Operand::Integer(1)) => Ok(other),
            (Operand::Integer(a), Operand::Integer(b)) if a.checked_mul(b).is_some() => {
                Ok(Operand::Integer(a * b))
            }
            (Operand::Step(a), Operand::Step(b)) if a == b => self.step(Step::Pow(a, 2)),
            _ if a.is_constant() && b.is_constant() => {
                self.fold(a, b, |a, b| a * b, Constant::Product)
            }
            _ => self.binary(Step::Mul, a, b),
        }
    }

    pub(crate) fn divide(&mut self, a: Operand, b: Operand) -> Result<Operand> {
        if !b.is_constant() {
            return Err(Error::invalid("the divisor holds the variable, so this is no polynomial"));
        }
        let recip = if let Some(value) = self.exact(b) {
            let value = value.into_owned();
            self.budget
                .spend(ENTRY_BITS + length(&value) * if value.is_real() { 1 } else { 128 })?;
            let recip = match value {
                _ if value.is_zero() || !value.is_real() => value.recip(),
                _ => Some(Gaussian::real(value.re.recip())),
            };
            self.number(recip.ok_or_else(|| Error::invalid("division by zero"))?)
        } else {
            let index = self.entry(b);
            if !self.constants.ball(index).excludes_zero() {
                return Err(Error::invalid("the divisor may be zero"));
            }
            self.inexact(Constant::Recip(index))?
        };
        self.multiply(a, recip)
    }

    pub(crate) fn power(&mut self, base: Operand, exponent: Operand) -> Result<Operand> {
        let is_whole = |value: Cow<Gaussian>| value.is_real() && value.re.is_integer();
        match exponent {
            Operand::Integer(exponent @ 0..) => self.raise(base, exponent as u64),
            Operand::Step(_) => {
                Err(Error::invalid("the exponent holds the variable, so this is no polynomial"))
            }
            Operand::Constant(_) if self.exact(exponent).is_some_and(is_whole) => {
                Err(Error::limit("the exponent is past the limit of 2^63"))
            }
            Operand::Constant(_) if !base.is_constant() => {
                Err(Error::invalid("the exponent is not a whole number, so this is no polynomial"))
            }
            Operand::Integer(exponent) => {
                let power = self.raise(base, exponent.unsigned_abs())?;
                self.divide(Operand::Integer(1), power)
            }
            Operand::Constant(_) => {
                if let Operand::Integer(twice) = self.add(exponent, exponent)? {
                    let root = self.apply(Function::Sqrt, base)?;
                    return self.power(root, Operand::Integer(twice));
                }
                let index = self.entry(base);
                let logarithm = match self.constants.is_real(index)
                    || !misses_cut(&self.constants.ball(index))
                {
                    true => self.apply(Function::Log, base),
                    false => self.inexact(Constant::Apply(Function::Log, index)),
                };
                let logarithm = logarithm.map_err(|_| {
                    Error::invalid(format!("a fractional power needs a base {OFF_THE_CUT}"))
                })?;
                let product = self.multiply(logarithm, exponent)?;
                self.apply(Function::Exp, product)
            }
        }
    }

    pub(crate) fn apply(&mut self, function: Function, argument: Operand) -> Result<Operand> {
        use Function::{Atan, Cos, Exp, Log, Sin, Sqrt};
        match (function, argument) {
            (_, Operand::Step(_)) => {
                return Err(Error::invalid("a function of the variable is no polynomial"));
            }
            (Sqrt | Sin | Atan, Operand::Integer(0)) | (Log, Operand::Integer(1)) => {
                return Ok(Operand::Integer(0));
            }
            (Exp | Cos, Operand::Integer(0)) => return Ok(Operand::Integer(1)),
            _ => {}
        }
        let index = self.entry(argument);
        let (is_real, ball) = (self.constants.is_real(index), self.constants.ball(index));
        match function {
            Sqrt if is_real && is_positive(&-ball.clone().into_owned()) => {
                let (opposite, i) = (self.negate(argument)?, self.number(Gaussian::new(0, 1)));
                let root = self.apply(Sqrt, opposite)?;
                return self.multiply(root, i);
            }
            Sqrt if !(is_real && is_positive(&ball) || !is_real && misses_cut(&ball)) => {
                return Err(Error::invalid(format!("sqrt needs an argument {OFF_THE_CUT}")));
            }
            Log if !(is_real && is_positive(&ball)) => {
                return Err(Error::invalid("log needs an argument that is real and positive"));
            }
            Atan if !is_real => return Err(Error::invalid("atan needs a real argument")),
            Exp | Sin | Cos if ball.upper() >= Mag::from_f64(MAX_ARGUMENT) => {
                return Err(Error::limit(format!(
                    "the argument is past the limit of {MAX_ARGUMENT}"
                )));
            }
            _ => {}
        }
        if let (Sqrt, Some(value)) = (function, self.constants.exact(index).filter(|_| is_real)) {
            self.budget.spend(length(value))?;
            let parts = [value.re.numer(), value.re.denom()];
            if parts.iter().all(|part| part.is_perfect_square()) {
                let [above, below] =
                    parts.map(|part| Gaussian::real(Integer::from(part.sqrt_ref())));
                let (above, below) = (self.number(above), self.number(below));
                return self.divide(above, below);
            }
        }
        self.budget.spend(16 * ENTRY_BITS)?;
        self.inexact(Constant::Apply(function, index))
    }

    /// Any number within `radius` of `centre`: a real one, if that is real and this is no disc.
    pub(crate) fn around(
        &mut self,
        centre: Operand,
        radius: Operand,
        is_disc: bool,
    ) -> Result<Operand> {
        if !centre.is_constant() {
            return Err(Error::invalid("only a constant can be uncertain"));
        }
        let radius = self.exact(radius).and_then(|radius| non_negative(&*radius));
        let radius = radius.as_ref().map(Upper::rational).ok_or_else(|| {
            Error::invalid("the uncertainty must be an exact real number that is not negative")
        })?;
        if radius.is_zero() {
            return Ok(centre);
        }
        let centre = self.entry(centre);
        self.inexact(Constant::Around { centre, radius: Radius(radius), is_disc })
    }

    pub(crate) fn raise(&mut self, base: Operand, exponent: u64) -> Result<Operand> {
        match (base, exponent) {
            (_, 0) => return Ok(Operand::Integer(1)),
            (_, 1) | (Operand::Integer(0), _) => return Ok(base),
            (Operand::Step(base), _) => return self.step(Step::Pow(base, exponent)),
            _ => {}
        }
        let Some(value) = self.exact(base).map(Cow::into_owned) else {
            let base = self.entry(base);
            return self.inexact(Constant::Power(base, exponent));
        };
        let bits = (log_height(&value) * exponent as f64) as u64;
        self.afford(bits, bits)?;
        if let (true, Ok(exponent)) = (value.is_real(), u32::try_from(exponent)) {
            return Ok(self.number(Gaussian::real(Rational::pow(value.re, exponent))));
        }
        (0..exponent.ilog2()).rev().try_fold(base, |power, bit| {
            let power = self.multiply(power, power)?;
            if exponent >> bit & 1 == 1 { self.multiply(power, base) } else { Ok(power) }
        })
    }

    pub(crate) fn exact(&self, operand: Operand) -> Option<Cow<'_, Gaussian>> {
        match operand {
            Operand::Integer(value) => Some(Cow::Owned(Gaussian::real(value))),
            Operand::Constant(index) => self.constants.exact(index).map(Cow::Borrowed),
            Operand::Step(_) => None,
        }
    }

    fn afford(&mut self, bits: u64, cost: u64) -> Result<()> {
        at_most(bits, MAX_CONSTANT_BITS, "this number is", " bits")?;
        self.budget.spend(ENTRY_BITS + cost)
    }

    /// Combines two constants.
    fn fold(
        &mut self,
        a: Operand,
        b: Operand,
        exactly: fn(&Gaussian, &Gaussian) -> Gaussian,
        later: fn(u32, u32) -> Constant,
    ) -> Result<Operand> {
        let shape = |x: Cow<Gaussian>| (length(&x), x.re.is_integer() && x.im.is_integer());
        let Some((left, right)) = self.exact(a).map(shape).zip(self.exact(b).map(shape)) else {
            let constant = later(self.entry(a), self.entry(b));
            return self.inexact(constant);
        };
        // Fractions are reduced, and a greatest common divisor costs as much as many products.
        let reduction = if left.1 && right.1 { 0 } else { 32 * left.0.min(right.0) };
        self.afford(left.0 + right.0, left.0 + right.0 + reduction)?;
        let value = self.exact(a).zip(self.exact(b)).map(|(a, b)| exactly(&a, &b));
        Ok(self.number(value.unwrap_or_default()))
    }

    fn inexact(&mut self, constant: Constant) -> Result<Operand> {
        self.budget.spend(2 * ENTRY_BITS)?;
        let index = self.constant(constant);
        if !self.constants.ball(index).is_finite() {
            return Err(Error::limit("this number is too large to be enclosed"));
        }
        Ok(Operand::Constant(index))
    }

    fn constant(&mut self, constant: Constant) -> u32 {
        match &mut self.shared {
            Some(shared) => self.constants.share(constant, &mut shared.constants),
            None => self.constants.push(constant),
        }
    }

    /// The index of a constant in the table.
    fn entry(&mut self, constant: Operand) -> u32 {
        match constant {
            Operand::Integer(value) => {
                self.constant(Constant::Exact(Box::new(Gaussian::real(value))))
            }
            Operand::Constant(index) => index,
            Operand::Step(_) => unreachable!("only constants are entered"),
        }
    }

    /// The step that gives an operand.
    fn load(&mut self, operand: Operand) -> u32 {
        match operand {
            Operand::Step(index) => index,
            Operand::Integer(value) => self.record(Step::Integer(value), 0),
            Operand::Constant(constant) => {
                self.loads.get(&constant).copied().unwrap_or_else(|| {
                    let index = self.record(Step::Constant(constant), 0);
                    self.loads.insert(constant, index);
                    index
                })
            }
        }
    }

    fn binary(&mut self, step: fn(u32, u32) -> Step, a: Operand, b: Operand) -> Result<Operand> {
        let step = step(self.load(a), self.load(b));
        self.step(step)
    }

    fn step(&mut self, step: Step) -> Result<Operand> {
        self.budget.clock.require()?;
        // A step and its two operands may be about to double the list.
        if self.steps.capacity() - self.steps.len() < 3 {
            Need::Terms(self.steps.len()).require()?;
        }
        let degree = step.map(|operand| self.degrees[operand as usize]).degree();
        if degree > MAX_PROGRAM_DEGREE {
            return Err(Error::limit("the degree is past the limit of 2^62"));
        }
        Ok(Operand::Step(self.record(step, degree)))
    }

    fn record(&mut self, step: Step, degree: u64) -> u32 {
        let next = self.steps.len() as u32;
        let index = self.shared.as_mut().map_or(next, |shared| {
            let sorted = match step {
                Step::Add(a, b) => Step::Add(a.min(b), a.max(b)),
                Step::Mul(a, b) => Step::Mul(a.min(b), a.max(b)),
                other => other,
            };
            *shared.steps.entry(sorted).or_insert(next)
        });
        if index == next {
            self.steps.push(step);
            self.degrees.push(degree);
        }
        index
    }
}
