//! The exact coefficients of a program.

use std::mem::swap;

use rug::Integer;
use rug::ops::{NegAssign, Pow};

use super::constants::{Constants, length};
use super::product::{multiply, short_power};
use super::steps::{Code, Step};
use crate::driver::Driver;
use crate::trusted::algebra::{Exact, Term, common_multiple, lowest_terms};
use crate::trusted::number::Gaussian;
use crate::tuning::cost::{Allowance, termwise};

/// Nonzero terms in rising powers, over a positive denominator.
#[derive(Clone)]
struct Scaled {
    terms: Vec<Term>,
    denominator: Integer,
}

impl Scaled {
    fn term(power: usize, re: Integer, im: Integer, denominator: Integer) -> Self {
        let is_zero = re.is_zero() && im.is_zero();
        Self { terms: if is_zero { Vec::new() } else { vec![Term { power, re, im }] }, denominator }
    }

    fn integer(power: usize, value: i64) -> Self {
        Self::term(power, value.into(), Integer::new(), 1.into())
    }

    fn constant(value: &Gaussian) -> Self {
        let ([re, im], denominator) = value.cleared();
        Self::term(0, re, im, denominator)
    }

    /// The k for which this is xᵏ.
    fn as_monomial(&self) -> Option<usize> {
        match &self.terms[..] {
            [term] if term.re == 1 && term.im.is_zero() && self.denominator == 1 => {
                Some(term.power)
            }
            _ => None,
        }
    }
}

/// Summands that are not yet collected, so that a long sum is sorted only once.
type Sum = Vec<Scaled>;

impl Allowance<'_> {
    fn collect(&mut self, mut sum: Sum) -> Option<Scaled> {
        if sum.len() == 1 {
            return sum.pop();
        }
        let count = sum.iter().map(|part| part.terms.len()).sum();
        let denominator = common_multiple(sum.iter().map(|part| &part.denominator), count)?;
        self.hold(count as f64 * f64::from(denominator.significant_bits()))?;
        let mut terms = Vec::with_capacity(count);
        for mut part in sum {
            if part.denominator != denominator {
                let factor = Integer::from(denominator.div_exact_ref(&part.denominator));
                for term in &mut part.terms {
                    let (a, b) = (term.bits().into(), factor.significant_bits().into());
                    self.spend(termwise(1.0, a, b))?;
                    term.scale(&factor);
                }
            }
            terms.append(&mut part.terms);
        }
        Some(Scaled { terms: Exact::sum_of(terms).into_terms(), denominator })
    }

    fn product(&mut self, a: &Scaled, b: &Scaled) -> Option<Scaled> {
        let [left, right] = [a, b].map(|x| f64::from(x.denominator.significant_bits()));
        self.spend(termwise(1.0, left, right))?;
        let terms = multiply(&a.terms, &b.terms, self)?;
        Some(Scaled { terms, denominator: Integer::from(&a.denominator * &b.denominator) })
    }

    fn times(&mut self, mut a: Scaled, mut b: Scaled) -> Option<Scaled> {
        if a.as_monomial().is_some() {
            swap(&mut a, &mut b);
        }
        let Some(shift) = b.as_monomial() else {
            return self.product(&a, &b);
        };
        a.terms.iter_mut().for_each(|term| term.power += shift);
        Some(a)
    }

    fn power(&mut self, mut base: Scaled, exponent: u64) -> Option<Scaled> {
        if let Some(power) = base.as_monomial() {
            base.terms[0].power = power * exponent as usize;
            return Some(base);
        }
        if base.denominator.significant_bits() <= 1 << 12
            && let Some(terms) = short_power(&base.terms, exponent as usize, self)
        {
            return Some(Scaled { terms, denominator: base.denominator.pow(exponent as u32) });
        }
        (0..exponent.ilog2()).rev().try_fold(base.clone(), |power, bit| {
            let power = self.product(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.product(&power, &base) } else { Some(power) }
        })
    }
}

fn added(mut a: Sum, mut b: Sum) -> Sum {
    if a.len() < b.len() {
        swap(&mut a, &mut b);
    }
    a.append(&mut b);
    a
}

fn negated(mut sum: Sum) -> Sum {
    for term in sum.iter_mut().flat_map(|part| &mut part.terms) {
        term.re.neg_assign();
        term.im.neg_assign();
    }
    sum
}

/// Gives up on an inexact constant, and before a step that would pass the expected `cost` by far, or a limit.
pub(super) fn expand(
    code: &Code,
    constants: &Constants,
    cost: f64,
    driver: &Driver,
) -> Option<(Exact, Integer)> {
    let mut allowance = Allowance::new(cost, driver);
    let sum = code.fold(|step: Step<Sum>, uses| {
        driver.check().ok()?;
        let sum = match step {
            Step::Variable => vec![Scaled::integer(1, 1)],
            Step::Integer(value) => vec![Scaled::integer(0, value)],
            Step::Constant(index) => {
                let value = constants.exact(index)?;
                allowance.hold(length(value) as f64)?;
                vec![Scaled::constant(value)]
            }
            Step::Add(a, b) => added(a, b),
            Step::Sub(a, b) => added(a, negated(b)),
            Step::Neg(a) => negated(a),
            Step::Mul(a, b) => {
                let (a, b) = (allowance.collect(a)?, allowance.collect(b)?);
                vec![allowance.times(a, b)?]
            }
            Step::Pow(a, exponent) => {
                let base = allowance.collect(a)?;
                vec![allowance.power(base, exponent)?]
            }
        };
        if uses == 1 {
            return Some(sum);
        }
        let shared = allowance.collect(sum)?;
        let bits = shared.terms.iter().map(|term| f64::from(term.bits() + 512)).sum::<f64>();
        allowance.hold(bits * f64::from(uses.min(4) - 1)).map(|()| vec![shared])
    })?;
    let Scaled { terms, denominator } = allowance.collect(sum)?;
    Some(lowest_terms(terms, denominator))
}
