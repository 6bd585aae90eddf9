//! Collects written coefficients, and clears their denominators once at the end.

use std::collections::HashMap;

use rug::Integer;

use super::literal::Real;
use crate::error::{Error, Result};
use crate::limits::{MAX_DEGREE, MAX_EXPANSION_BITS};
use crate::trusted::algebra::Term;
use crate::trusted::number::power_of_ten;
use crate::trusted::source::Polynomial;
use crate::trusted::source::program::{common_multiple, lowest_terms};

/// The fraction numerator / (10^places · other).
pub(super) struct Part {
    numerator: Integer,
    places: u32,
    other: Option<Integer>,
}

impl Part {
    pub(super) const ZERO: Self = Self { numerator: Integer::ZERO, places: 0, other: None };

    pub(super) fn into_rational(self) -> rug::Rational {
        (self.numerator, self.other.unwrap_or_else(|| power_of_ten(self.places))).into()
    }
}

impl From<Integer> for Part {
    fn from(numerator: Integer) -> Self {
        Self { numerator, places: 0, other: None }
    }
}

impl From<Real> for Part {
    fn from(value: Real) -> Self {
        match value {
            Real::Decimal(value) => {
                let numerator = value.mantissa().into_owned();
                match value.exponent() {
                    exponent @ 1.. => (numerator * power_of_ten(exponent as u32)).into(),
                    exponent => Self { numerator, places: -exponent as u32, other: None },
                }
            }
            Real::Fraction(value) => {
                let (numerator, other) = value.into_numer_denom();
                Self { numerator, places: 0, other: Some(other) }
            }
        }
    }
}

#[derive(Default)]
pub(super) struct Coefficients {
    terms: Vec<Term>,
    /// The denominators of the parts that are not integers. Term k has the parts 2k and 2k + 1.
    denominators: Vec<(usize, u32, Option<Integer>)>,
}

impl Coefficients {
    /// Adds a term whose power differs from all earlier ones.
    pub(super) fn push(&mut self, power: usize, re: Part, im: Part) {
        if re.numerator.is_zero() && im.numerator.is_zero() {
            return;
        }
        let mut numerator = |part: Part, index| {
            if part.places > 0 || part.other.is_some() {
                self.denominators.push((index, part.places, part.other));
            }
            part.numerator
        };
        let index = 2 * self.terms.len();
        self.terms.push(Term { power, re: numerator(re, index), im: numerator(im, index + 1) });
    }

    pub(super) fn finish(mut self) -> Result<Polynomial> {
        let common = if self.denominators.is_empty() { 1.into() } else { self.clear()? };
        if !self.terms.is_sorted_by_key(|term| term.power) {
            self.terms.sort_unstable_by_key(|term| term.power);
        }
        Polynomial::from_fraction(lowest_terms(self.terms, common))
    }

    /// Multiplies every term by a common denominator, and gives it.
    fn clear(&mut self) -> Result<Integer> {
        let tens = power_of_ten(self.denominators.iter().map(|entry| entry.1).max().unwrap_or(0));
        let others = self.denominators.iter().filter_map(|entry| entry.2.as_ref());
        let common = common_multiple(others.chain([&tens]), self.terms.len()).ok_or_else(|| {
            Error::limit(format!(
                "over a common denominator, the coefficients are past the limit of \
                 {MAX_EXPANSION_BITS} bits"
            ))
        })?;
        let mut factors = HashMap::new();
        let mut denominators = self.denominators.iter().peekable();
        let parts = self.terms.iter_mut().flat_map(|term| [&mut term.re, &mut term.im]);
        for (index, part) in parts.enumerate() {
            match denominators.next_if(|entry| entry.0 == index) {
                _ if part.is_zero() => {}
                None => *part *= &common,
                Some((_, _, Some(other))) => *part *= Integer::from(common.div_exact_ref(other)),
                Some(&(_, places, None)) => {
                    let factor = || Integer::from(common.div_exact_ref(&power_of_ten(places)));
                    *part *= &*factors.entry(places).or_insert_with(factor);
                }
            }
        }
        Ok(common)
    }
}

/// A stated degree, unless it is past the limit.
pub(super) fn checked_degree(degree: &Integer) -> Result<usize> {
    degree.to_usize().filter(|&degree| degree <= MAX_DEGREE).ok_or_else(|| {
        let shown =
            if degree.significant_bits() < 128 { format!(" {degree}") } else { String::new() };
        Error::limit(format!("the degree{shown} is past the limit of {MAX_DEGREE}"))
    })
}
