//! What an expansion would cost, estimated without making it. Nothing but speed rests on this.
//!
//! Costs are in operations on machine words, each about a nanosecond.

use super::constants::Constants;
use super::steps::{Code, Step};
use crate::driver::{Driver, Need};
use crate::trusted::ball::Upper;
use crate::trusted::number::Gaussian;

/// The cost of making or moving one term, beyond its digits.
pub(super) const TERM_COST: f64 = 40.0;

/// The cost of each word in a product of very long integers.
const LONG_PRODUCT_COST: f64 = 150.0;

/// The cost of `pairs` products of coefficients with `a` and `b` bits.
pub(super) fn termwise(pairs: f64, a: f64, b: f64) -> f64 {
    let (short, long) = (1.0 + a.min(b) / 64.0, 1.0 + a.max(b) / 64.0);
    pairs * (TERM_COST + long * short.min(2.0 * LONG_PRODUCT_COST))
}

/// The cost of a product by Kronecker substitution, with `places` coefficients of `bits` bits.
pub(super) fn packed(places: f64, bits: f64) -> f64 {
    places * (TERM_COST + (1.0 + bits / 64.0) * LONG_PRODUCT_COST)
}

/// About log₂ of the numerator times the denominator.
pub(super) fn log_height(value: &Gaussian) -> f64 {
    let denominator = Upper::integer(&value.re.denom().clone().lcm(value.im.denom()));
    let modulus = Upper::rational(&value.re).hypot(Upper::rational(&value.im));
    (modulus * denominator).max(Upper::ONE).log2() + denominator.log2()
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Estimate {
    /// The degree if nothing cancels.
    pub(super) degree: u64,
    pub(super) terms: f64,
    pub(super) cost: f64,
    /// The cost of copying the steps and constants once.
    pub(super) input: f64,
    /// The products of coefficients in an expansion term by term, as one in balls is.
    pub(super) pairs: f64,
}

/// The shape of one expanded value.
#[derive(Clone, Copy, Default)]
struct Size {
    degree: u64,
    /// Divides every power.
    stride: u64,
    terms: f64,
    /// log₂ of the sum of the coefficients' moduli.
    bits: f64,
}

impl Size {
    fn constant(bits: f64) -> Self {
        Self { degree: 0, stride: 0, terms: 1.0, bits }
    }

    /// The number of powers that can occur.
    fn places(&self) -> f64 {
        (self.degree / self.stride.max(1)) as f64 + 1.0
    }

    fn new(degree: u64, stride: u64, terms: f64, bits: f64) -> Self {
        let size = Self { degree, stride, terms, bits: bits.min(1e30) };
        Self { terms: terms.min(size.places()), ..size }
    }

    fn copy_cost(&self) -> f64 {
        termwise(self.terms, self.bits, 0.0)
    }

    fn power(&self, exponent: u64) -> Self {
        let (degree, n) = (self.degree * exponent, exponent as f64);
        if self.terms == 1.0 {
            return Self::new(degree, degree, 1.0, self.bits * n);
        }
        let terms = (n + 1.0).powf(self.terms - 1.0).min(self.terms.powf(n));
        Self::new(degree, self.stride, terms, self.bits * n)
    }

    /// The cost of this value as the product a·b.
    fn product_cost(&self, a: &Self, b: &Self) -> f64 {
        termwise(a.terms * b.terms, a.bits, b.bits).min(packed(self.places(), self.bits))
    }
}

pub(super) fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 && a != 1 {
        (a, b) = (b, a % b);
    }
    a
}

pub(super) fn estimate(code: &Code, constants: &Constants) -> Estimate {
    let (mut cost, mut input, mut pairs) = (0.0, 0.0, 0.0);
    let result = code.fold(|step: Step<Size>, uses| {
        let degree = step.map(|operand| operand.degree).degree();
        let size = match step {
            Step::Variable => Size::new(1, 1, 1.0, 0.0),
            Step::Integer(value) => Size::constant((value as f64).abs().max(1.0).log2()),
            Step::Constant(index) => {
                let size = Size::constant(constants.exact(index).map_or(1.0, log_height));
                input += size.copy_cost();
                size
            }
            Step::Add(a, b) | Step::Sub(a, b) => {
                // Summands are only listed, and collected when the sum is next used.
                cost += b.terms.min(if matches!(step, Step::Add(..)) { a.terms } else { b.terms });
                let bits = a.bits.max(b.bits) + (1.0 + (-(a.bits - b.bits).abs()).exp2()).log2();
                Size::new(degree, gcd(a.stride, b.stride), a.terms + b.terms, bits)
            }
            Step::Mul(a, b) => {
                let stride = gcd(a.stride, b.stride);
                let size = Size::new(degree, stride, a.terms * b.terms, a.bits + b.bits);
                cost += size.product_cost(&a, &b);
                pairs += a.terms * b.terms;
                size
            }
            Step::Neg(a) => {
                cost += a.terms;
                a
            }
            Step::Pow(a, exponent) => {
                let (half, size) = (a.power(exponent.div_ceil(2)), a.power(exponent));
                cost += 1.5 * size.product_cost(&half, &half);
                pairs += 1.5 * half.terms * half.terms;
                size
            }
        };
        cost += TERM_COST + f64::from(uses - 1) * size.copy_cost();
        input += TERM_COST;
        Some(size)
    });
    let result = result.unwrap_or_default();
    Estimate { degree: result.degree, terms: result.terms, cost, input, pairs }
}

/// The cost that an expansion may still run up.
pub(super) struct Allowance<'a> {
    pub(super) cost: f64,
    pub(super) driver: &'a Driver<'a>,
}

impl Allowance<'_> {
    /// Fails once the cost is used up, or the search must stop.
    pub(super) fn spend(&mut self, cost: f64) -> Option<()> {
        self.cost -= cost;
        (self.cost >= 0.0 && self.driver.check().is_ok()).then_some(())
    }

    /// Fails unless a product that stores this many bits fits in memory.
    pub(super) fn store(&self, bits: f64) -> Option<()> {
        self.driver.reserve(Need::Product { bits }).ok()
    }
}
