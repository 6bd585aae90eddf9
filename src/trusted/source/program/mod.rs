//! Polynomials given as a sequence of steps.

mod ball_expansion;
mod bases;
mod builder;
mod constants;
mod cost;
mod degree;
mod derivative;
mod expand;
mod part;
mod product;
mod steps;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

use rug::Integer;

use super::{Polynomial, Source};
use crate::driver::{Driver, Need};
use crate::error::Result;
use crate::limits::MAX_DEGREE;
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{Arithmetic, MpBall};
use ball_expansion::Expansion;
use constants::Constants;
use cost::Estimate;
use steps::{Code, Step};

pub(crate) use builder::{Builder, Operand, Product};
pub(crate) use expand::{common_multiple, lowest_terms};
pub(crate) use part::Part;

/// Expansions up to this cost are made on reading, beyond the cost of copying the input.
const MODEST_COST: f64 = 1e9;

/// Inexact constants are expanded up to this many products of balls, beyond one for each step.
const MODEST_PAIRS: f64 = 2e6;

/// No expansion past this cost is made.
const HIGHEST_COST: f64 = 2e10;

/// An expansion may always cost this many copies of its input, since that is linear in the text.
const INPUT_COPIES: f64 = 16.0;

/// A program is compact if its expansion has more terms than this for each step.
const TERMS_PER_STEP: f64 = 4.0;

/// Above this degree, a compact recurrence is solved faster than its expansion.
const RECURRENCE_DEGREE: u64 = 256;

/// Constants are enclosed with at least this many bits more than the variable has.
const GUARD_BITS: u32 = 16;

/// Steps that compute a polynomial from the variable and constants.
#[derive(Debug)]
pub(crate) struct Program {
    code: Code,
    constants: Constants,
    degree: u64,
    estimate: Estimate,
    /// Entry k holds the constants at 2^k bits.
    enclosures: [OnceLock<Vec<MpBall>>; 32],
}

impl Program {
    /// The degree is 0 until [`Self::polynomial`] has proved it.
    fn new(code: Code, constants: Constants) -> Self {
        let estimate = cost::estimate(&code, &constants);
        Self { code, constants, degree: 0, estimate, enclosures: <_>::default() }
    }

    /// The polynomial of these steps, in the form in which it is best solved.
    fn polynomial(mut self, is_recurrence: bool, driver: &Driver) -> Result<Polynomial> {
        let estimate = self.estimate;
        let allowed = MODEST_COST + INPUT_COPIES * estimate.input;
        let is_compact = estimate.terms > TERMS_PER_STEP * self.length() as f64;
        let is_modest = estimate.degree <= MAX_DEGREE as u64
            && estimate.cost <= allowed
            && !(is_recurrence && is_compact && estimate.degree > RECURRENCE_DEGREE);
        if is_modest && let Some(fraction) = self.expand_on_reading(driver)? {
            return Polynomial::from_fraction(fraction);
        }
        match degree::degree(&self.code, &self.constants) {
            Ok(None) => return Polynomial::from_exact(Exact::new(Vec::new())),
            Ok(Some(degree)) => self.degree = degree,
            Err(unknown) => {
                return Polynomial::from_fraction(self.expand_on_reading(driver)?.ok_or(unknown)?);
            }
        }
        let has_few_pairs = estimate.pairs <= MODEST_PAIRS + self.length() as f64;
        if !is_modest || !has_few_pairs || self.constants.are_exact() {
            return Ok(Polynomial::of(self));
        }
        Need::Coefficients { count: self.degree, bits: 0 }.require()?;
        let (real, uncertain) = (self.is_real(), self.is_uncertain());
        let expand = move |bits| self.run(&Expansion::variable(bits)).into_coefficients();
        Polynomial::inexact(Box::new(expand), real, uncertain)
    }

    /// The coefficients with their denominator, if the constants are exact and the limits allow.
    fn fraction(&self, driver: &Driver) -> Option<(Exact, Integer)> {
        let cost = self.expansion_cost()?;
        expand::expand(&self.code, &self.constants, 4.0 * (cost + MODEST_COST), driver)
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

    /// Whether every constant is real.
    fn is_real(&self) -> bool {
        self.constants.are_real()
    }

    /// Whether some constant is `[m +/- r]` with r > 0.
    fn is_uncertain(&self) -> bool {
        self.constants.are_uncertain()
    }

    /// Roughly how many operations one run takes.
    fn length(&self) -> u64 {
        self.code.length
    }

    /// Roughly the nanoseconds that [`Self::expand`] takes, unless it would give up at once.
    fn expansion_cost(&self) -> Option<f64> {
        let Estimate { degree, cost, input, .. } = self.estimate;
        let is_possible = self.constants.are_exact()
            && degree <= MAX_DEGREE as u64
            && cost <= HIGHEST_COST + INPUT_COPIES * input;
        is_possible.then_some(cost)
    }

    fn expand(&self, driver: &Driver) -> Option<Exact> {
        self.fraction(driver).map(|fraction| fraction.0)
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
