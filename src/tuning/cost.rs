//! What an expansion would cost, estimated without making it. Nothing but speed rests on this.
//!
//! Costs are in operations on machine words, each about a nanosecond.

use std::f64::consts::LOG2_E;

use num_complex::Complex64;
use num_integer::gcd;

use super::tangent::Tangent;
use crate::driver::{Driver, Need};
use crate::limits::MAX_DEGREE;
use crate::trusted::ball::Upper;
use crate::trusted::evaluate::leading_term::LeadingTerm;
use crate::trusted::number::Gaussian;
use crate::trusted::source::Polynomial;
use crate::trusted::source::program::{Code, Constants, Step};

/// The cost of making or moving one term, beyond its digits.
pub(crate) const TERM_COST: f64 = 40.0;

/// The cost of each word in a product of very long integers.
const LONG_PRODUCT_COST: f64 = 150.0;

/// Expansions up to this cost are made on reading, beyond the cost of copying the input.
const MODEST_COST: f64 = 1e9;
/// The last steps of a program are expanded for its factors up to this cost.
const TRIFLING_COST: f64 = 1e6;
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
/// No expansion that takes longer than about this many nanoseconds is begun.
const AFFORDABLE: f64 = 2e10;
/// Above this degree, only exact constants are expanded.
const MOST_TERMS: u64 = 1 << 14;

/// The cost of `pairs` products of coefficients with `a` and `b` bits.
pub(crate) fn termwise(pairs: f64, a: f64, b: f64) -> f64 {
    let (short, long) = (1.0 + a.min(b) / 64.0, 1.0 + a.max(b) / 64.0);
    pairs * (TERM_COST + long * short.min(2.0 * LONG_PRODUCT_COST))
}

/// The cost of a product by Kronecker substitution, with `places` coefficients of `bits` bits.
pub(crate) fn packed(places: f64, bits: f64) -> f64 {
    places * (TERM_COST + (1.0 + bits / 64.0) * LONG_PRODUCT_COST)
}

/// About log₂ of the numerator times the denominator.
pub(crate) fn log_height(value: &Gaussian) -> f64 {
    let denominator = Upper::integer(&value.re.denom().clone().lcm(value.im.denom()));
    let modulus = Upper::rational(&value.re).hypot(Upper::rational(&value.im));
    (modulus * denominator).max(Upper::ONE).log2() + denominator.log2()
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimate {
    /// The degree if nothing cancels.
    pub(crate) degree: u64,
    terms: f64,
    cost: f64,
    /// The cost of copying the steps and constants once.
    input: f64,
    /// The products of coefficients in an expansion term by term, as one in balls is.
    pairs: f64,
}

impl Estimate {
    /// Whether a program of this `length` is expanded on reading. A long recurrence is not.
    pub(crate) fn is_modest(&self, length: u64, is_recurrence: bool) -> bool {
        let is_compact = self.terms > TERMS_PER_STEP * length as f64;
        self.degree <= MAX_DEGREE as u64
            && self.cost <= MODEST_COST + INPUT_COPIES * self.input
            && !(is_recurrence && is_compact && self.degree > RECURRENCE_DEGREE)
    }

    /// Whether that holds in balls too.
    pub(crate) fn has_few_pairs(&self, length: u64) -> bool {
        self.pairs <= MODEST_PAIRS + length as f64
    }

    /// Whether the expansion is too cheap to matter.
    pub(crate) fn is_trifling(&self) -> bool {
        self.cost <= TRIFLING_COST
    }

    /// The cost of the exact expansion, unless it is never made.
    pub(crate) fn affordable_cost(&self) -> Option<f64> {
        let is_possible = self.degree <= MAX_DEGREE as u64
            && self.cost <= HIGHEST_COST + INPUT_COPIES * self.input;
        is_possible.then_some(self.cost)
    }
}

impl Polynomial {
    /// The bits between the least and the greatest of a few values on the unit circle. Short integer
    /// coefficients seldom give many.
    pub(crate) fn span_bits(&self) -> f64 {
        let at = |k| self.run(&Tangent::variable(Complex64::cis(f64::from(k) + 0.3), 1.0)).ln().re;
        let sizes = || (0..6).map(at).filter(|size| size.is_finite());
        (sizes().fold(f64::MIN, f64::max) - sizes().fold(f64::MAX, f64::min)) * LOG2_E
    }

    /// About how many nanoseconds it takes to find the coefficients of a program or a black box;
    /// `None` if that is too long. It cannot be stopped, so it must fit within the time limit.
    pub(crate) fn expansion_cost(&self, driver: &Driver) -> Option<f64> {
        let by_series = || {
            let is_possible = self.degree() <= MOST_TERMS
                && !self.is_uncertain()
                && !self.source().has_coefficients();
            is_possible.then(|| {
                self.run(&LeadingTerm::variable()).products() * (400.0 + self.degree() as f64 / 4.0)
            })
        };
        let cost = self.source().expansion_cost().or_else(by_series)?;
        let limit = driver.options.timeout.map_or(AFFORDABLE, |timeout| timeout.as_nanos() as f64);
        (cost <= limit.min(AFFORDABLE) && driver.check().is_ok()).then_some(cost)
    }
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

pub(crate) fn estimate(code: &Code, constants: &Constants) -> Estimate {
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
pub(crate) struct Allowance<'a> {
    cost: f64,
    driver: &'a Driver<'a>,
}

impl<'a> Allowance<'a> {
    /// Well above what is `expected`, since that is only an estimate.
    pub(crate) fn new(expected: f64, driver: &'a Driver<'a>) -> Self {
        Self { cost: 4.0 * (expected + MODEST_COST), driver }
    }

    /// Fails once the cost is used up, or the search must stop.
    pub(crate) fn spend(&mut self, cost: f64) -> Option<()> {
        self.cost -= cost;
        (self.cost >= 0.0 && self.driver.check().is_ok()).then_some(())
    }

    /// Fails unless a product that stores this many bits fits in memory.
    pub(crate) fn store(&self, bits: f64) -> Option<()> {
        self.driver.reserve(Need::Product { bits }).ok()
    }

    /// Fails unless integers of this many bits fit in memory.
    pub(crate) fn hold(&self, bits: f64) -> Option<()> {
        self.driver.reserve(Need::Integers { bits }).ok()
    }
}
