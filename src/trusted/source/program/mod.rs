//! Polynomials given as a sequence of steps.

mod ball_expansion;
mod bases;
mod builder;
mod conjugates;
mod constants;
mod degree;
mod derivative;
mod division;
mod expand;
mod factors;
mod given;
mod identities;
mod norm;
mod part;
mod product;
mod recording;
mod steps;
#[cfg(test)]
mod tests;
mod tower;

use std::sync::{Arc, OnceLock};

use rug::Integer;

use self::norm::Algebraics;
use super::{Polynomial, Source};
use crate::driver::{Driver, Need, Options, Stop};
use crate::error::Result;
use crate::limits::{MAX_BOUND_ALGEBRA_BITS, MAX_REALITY_BITS};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{Arithmetic, Ball, Lower, MpBall};
use crate::tuning::cost::{self, Estimate};
use crate::tuning::evaluation::prefers_expression;

pub(crate) use builder::{Builder, Operand, Product};
pub(crate) use constants::Constants;
pub(crate) use given::{ExactRoot, Given};
pub(crate) use norm::Height;
pub(crate) use part::Part;
pub(super) use recording::Recording;
pub(crate) use steps::{Code, Step};

/// Constants are enclosed with at least this many bits more than the variable has.
const GUARD_BITS: u32 = 16;
/// A value at this point, in these bits, shows at little cost that most complex polynomials are not real.
const REAL_POINT: f64 = 0.8137;
const FIRST_BITS: u32 = 128;

/// Steps that compute a polynomial from the variable and constants.
#[derive(Debug)]
pub(crate) struct Program {
    code: Code,
    constants: Constants,
    degree: u64,
    estimate: Estimate,
    /// Entry k holds the constants at 2^k bits.
    enclosures: [OnceLock<Vec<MpBall>>; 32],
    tower: OnceLock<Option<tower::Tower>>,
    /// See [`Polynomial::factors`].
    factors: Vec<(Polynomial, u64)>,
}

impl Program {
    /// The degree is 0 until [`Self::polynomial`] has proved it.
    fn new(code: Code, constants: Constants) -> Self {
        let estimate = cost::estimate(&code, &constants);
        Self {
            code,
            constants,
            degree: 0,
            estimate,
            enclosures: <_>::default(),
            tower: OnceLock::new(),
            factors: Vec::new(),
        }
    }

    /// The polynomial of these steps, in the form in which it is best solved.
    fn polynomial(mut self, is_recurrence: bool, driver: &Driver) -> Result<Polynomial> {
        let is_modest = self.estimate.is_modest(self.length(), is_recurrence);
        if is_modest && let Some(fraction) = self.expand_on_reading(driver)? {
            self.degree = fraction.0.degree();
            let is_kept = prefers_expression(&fraction, self.length(), |x| self.run(x));
            let mut expanded = Polynomial::from_fraction(fraction)?;
            expanded.expression = is_kept.then(|| Arc::new((Polynomial::of(self), 0)));
            return Ok(expanded);
        }
        match degree::degree(&self.code, &self.constants) {
            Ok(None) => return Polynomial::from_exact(Exact::new(Vec::new())),
            Ok(Some(degree)) => self.degree = degree,
            Err(unknown) if !self.constants.are_exact() => {
                let least = self.algebraics().ok_or(unknown)?.least_coefficient(driver);
                let least = driver.require().and(least.map_err(Stop::into_error))?;
                return self.with_coefficients(least, driver);
            }
            Err(unknown) => {
                return Polynomial::from_fraction(self.expand_on_reading(driver)?.ok_or(unknown)?);
            }
        }
        if !is_modest || !self.estimate.has_few_pairs(self.length()) || self.constants.are_exact() {
            return Ok(Polynomial::of(self));
        }
        Need::Coefficients { count: self.degree, bits: 0 }.require()?;
        self.with_coefficients(Lower::ZERO, driver)
    }

    /// The polynomial by balls around its coefficients, each of which is 0 or at `least` this.
    fn with_coefficients(self, least: Lower, driver: &Driver) -> Result<Polynomial> {
        let (real, uncertain) = (self.has_real_coefficients(driver), self.is_uncertain());
        driver.require()?;
        let program = Arc::new(self);
        let origin = Arc::clone(&program);
        let expand = move |bits| {
            let mut balls = ball_expansion::expand(&program.code, program.enclosures(bits), bits);
            balls.iter_mut().filter(|a| a.upper() < least).for_each(|a| *a = MpBall::zero(bits));
            balls
        };
        let mut polynomial = Polynomial::inexact(Box::new(expand), real, uncertain)?;
        polynomial.origin = Some(Arc::new(origin));
        Ok(polynomial)
    }

    /// Whether the coefficients are proved to be real, as they may be though some constants are not.
    fn has_real_coefficients(&self, driver: &Driver) -> bool {
        let by_algebra = || {
            let at_real_point = self.run(&MpBall::from_f64(REAL_POINT, 0.0, FIRST_BITS));
            (!at_real_point.imaginary_part().excludes_zero()).then_some(())?;
            let is_small =
                |all: &Algebraics| all.field_degree().pow(2) <= u64::from(MAX_REALITY_BITS);
            let algebraics = self.algebraics().filter(is_small)?;
            let options = Options::new().threads(1).max_bits(MAX_BOUND_ALGEBRA_BITS);
            let least =
                driver.nested(&options, |inner| algebraics.least_imaginary_part(inner)).ok()?;
            (-least.log2() <= f64::from(MAX_REALITY_BITS)).then_some(())?;
            let decided = |bits: u32| {
                if bits > 4 * MAX_REALITY_BITS {
                    return Ok(Some(false));
                }
                let balls = ball_expansion::expand(&self.code, self.enclosures(bits), bits);
                let parts = Vec::from_iter(balls.iter().map(Ball::imaginary_part));
                let is_real = parts.iter().all(|part| part.upper() < least);
                Ok((is_real || parts.iter().any(Ball::excludes_zero)).then_some(is_real))
            };
            driver.double("norm", FIRST_BITS, decided).ok()
        };
        self.is_real() || by_algebra() == Some(true)
    }

    /// The steps, if all constants are algebraic within the limits.
    fn algebraics(&self) -> Option<Algebraics<'_>> {
        let tower = self.tower.get_or_init(|| norm::tower(&self.code, &self.constants));
        Some(Algebraics::new(&self.code, tower.as_ref()?))
    }

    /// The coefficients with their denominator, if the constants are exact and the limits allow.
    fn fraction(&self, driver: &Driver) -> Option<(Exact, Integer)> {
        expand::expand(&self.code, &self.constants, self.expansion_cost()?, driver)
    }

    /// [`Self::fraction`]. Fails if the coefficients do not fit in memory, or the reading must stop.
    fn expand_on_reading(&self, driver: &Driver) -> Result<Option<(Exact, Integer)>> {
        let fraction = self.fraction(driver);
        driver.require().map(|()| fraction)
    }

    fn enclosures(&self, bits: u32) -> &[MpBall] {
        let class = (bits.min(1 << 30) + GUARD_BITS - 1).ilog2() + 1;
        self.enclosures[class as usize].get_or_init(|| self.constants.enclose(1 << class))
    }
}

impl Source for Program {
    /// The degree, which is proved: it holds for every value of the uncertain constants.
    fn degree(&self) -> u64 {
        self.degree
    }

    fn is_real(&self) -> bool {
        self.constants.are_real()
    }

    /// The constants are kept at up to twice the precision, and at lower ones.
    fn width(&self) -> u64 {
        (2 * self.code.slots + 4 * self.constants.len()) as u64
    }

    fn is_uncertain(&self) -> bool {
        self.constants.are_uncertain()
    }

    fn length(&self) -> u64 {
        self.code.length
    }

    fn expansion_cost(&self) -> Option<f64> {
        self.estimate.affordable_cost().filter(|_| self.constants.are_exact())
    }

    fn expand(&self, driver: &Driver) -> Option<Exact> {
        self.fraction(driver).map(|fraction| fraction.0)
    }

    fn is_algebraic(&self) -> bool {
        !self.constants.are_exact() && self.algebraics().is_some()
    }

    fn norm(&self, driver: &Driver) -> Option<Result<Exact, Stop>> {
        self.algebraics().map(|algebraics| algebraics.norm(driver))
    }

    /// Runs the steps on `x`. Constants such as π are enclosed at the precision of `x`.
    fn run<B: Arithmetic>(&self, x: &B) -> B {
        let constants = self.enclosures(x.bits());
        let mut slots: Vec<B> = Vec::with_capacity(self.code.slots);
        for instruction in &self.code.instructions {
            let slot = |index: u32| &slots[index as usize];
            let value = match instruction.step {
                Step::Variable => x.clone(),
                Step::Integer(value) => x.integer(value),
                Step::Constant(index) => x.lift(&constants[index as usize]),
                Step::Add(a, b) => slot(a).plus(slot(b)),
                Step::Sub(a, b) => slot(a).minus(slot(b)),
                Step::Mul(a, b) => slot(a).times(slot(b)),
                Step::Neg(a) => -slot(a).clone(),
                Step::Pow(a, 2) => slot(a).square(),
                Step::Pow(a, exponent) => slot(a).pow(exponent),
            };
            instruction.store(&mut slots, value);
        }
        slots.swap_remove(self.code.result())
    }
}
