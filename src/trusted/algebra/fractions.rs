//! Clearing denominators.

use rug::Integer;

use super::{Exact, Term};
use crate::driver::{Clock, Need};
use crate::error::{Error, Result};
use crate::limits::MAX_EXPANSION_BITS;
use crate::trusted::number::Gaussian;

/// A sum of terms in any order, each over its own denominator.
#[derive(Default)]
pub(crate) struct Fractions {
    terms: Vec<Term>,
    /// The positive denominators that are not 1, with the indices of their terms.
    denominators: Vec<(usize, Integer)>,
}

impl Fractions {
    /// Adds a term whose two parts are each a numerator, over a denominator if there is one.
    pub(crate) fn push(&mut self, power: usize, parts: [(Integer, Option<Integer>); 2]) {
        let [(re, below_re), (im, below_im)] = parts;
        if below_re != below_im && !im.is_zero() {
            self.push(power, [(Integer::new(), below_im.clone()), (im, below_im)]);
            self.push(power, [(re, below_re), (Integer::new(), None)]);
        } else if !(re.is_zero() && im.is_zero()) {
            self.denominators.extend(below_re.map(|below| (self.terms.len(), below)));
            self.terms.push(Term { power, re, im });
        }
    }

    pub(crate) fn push_number(&mut self, power: usize, value: Gaussian) {
        let parts = [value.re, value.im].map(|part| part.into_numer_denom());
        self.push(power, parts.map(|(above, below)| (above, (below != 1).then_some(below))));
    }

    /// The numerator and the least denominator. With the clock of a reader, they are held to the limit
    /// on text.
    pub(crate) fn cleared(self, reader: Option<&Clock>) -> Result<(Exact, Integer)> {
        let clock = reader.cloned().unwrap_or_default();
        let below = self.denominators.iter().map(|entry| &entry.1);
        let below = below.take_while(|below| below.significant_bits() < 8 || clock.check().is_ok());
        // The two parts of a coefficient may be two terms.
        let count = self.terms.chunk_by(|a, b| a.power == b.power).count();
        let common =
            common_multiple(below, if reader.is_some() { count } else { 0 }).ok_or_else(|| {
                Error::limit(format!(
                    "over a common denominator, the coefficients are past the limit of \
{MAX_EXPANSION_BITS} bits"
                ))
            })?;
        clock.require()?;
        let bits = f64::from(common.significant_bits()) * self.terms.len() as f64;
        Need::Integers { bits }.require()?;
        self.over(common, &clock)
    }

    fn over(mut self, common: Integer, clock: &Clock) -> Result<(Exact, Integer)> {
        let mut denominators = self.denominators.iter().peekable();
        for (index, term) in self.terms.iter_mut().enumerate().filter(|_| common != 1) {
            if index % 64 == 0 {
                clock.require()?;
            }
            match denominators.next_if(|entry| entry.0 == index) {
                Some((_, below)) => term.scale(&common.div_exact_ref(below).into()),
                None => term.scale(&common),
            }
        }
        let terms = Exact::sum_of(self.terms).into_terms();
        let divisor = common_divisor(&terms, &common, clock);
        clock.require().map(|()| divided(terms, common, &divisor))
    }
}

impl Exact {
    /// The sum of the given terms, times its least denominator.
    pub(crate) fn from_rationals(terms: Vec<(usize, Gaussian)>) -> Self {
        let mut sum = Fractions::default();
        terms.into_iter().for_each(|(power, value)| sum.push_number(power, value));
        let common = common_multiple(sum.denominators.iter().map(|entry| &entry.1), 0);
        let cleared = common.and_then(|common| sum.over(common, &Clock::default()).ok());
        cleared.expect("nothing limits or stops it").0
    }
}

/// The least common multiple, unless `count` numbers of its length are past the limit.
pub(crate) fn common_multiple<'a>(
    denominators: impl IntoIterator<Item = &'a Integer>,
    count: usize,
) -> Option<Integer> {
    let mut common = Integer::from(1);
    for denominator in denominators {
        if *denominator != 1 && !common.is_divisible(denominator) {
            common.lcm_mut(denominator);
            if u64::from(common.significant_bits()) * count as u64 > MAX_EXPANSION_BITS {
                return None;
            }
        }
    }
    Some(common)
}

/// Σ terms / denominator with the least denominator, so that equal polynomials are stored alike
/// however they were written.
pub(crate) fn lowest_terms(terms: Vec<Term>, denominator: Integer) -> (Exact, Integer) {
    let divisor = common_divisor(&terms, &denominator, &Clock::default());
    divided(terms, denominator, &divisor)
}

/// The greatest common divisor of the denominator and all parts, or 1 if the clock stops the search.
fn common_divisor(terms: &[Term], denominator: &Integer, clock: &Clock) -> Integer {
    let mut common = denominator.clone();
    // In a power, the common part falls slowly from one end, and is least at the other.
    for part in terms.last().into_iter().chain(terms).flat_map(|term| [&term.re, &term.im]) {
        if common == 1 {
            break;
        }
        if !part.is_divisible(&common) {
            common.gcd_mut(if clock.check().is_ok() { part } else { Integer::ONE });
        }
    }
    common
}

fn divided(mut terms: Vec<Term>, denominator: Integer, divisor: &Integer) -> (Exact, Integer) {
    for term in terms.iter_mut().filter(|_| *divisor != 1) {
        term.re.div_exact_mut(divisor);
        term.im.div_exact_mut(divisor);
    }
    (Exact::new(terms), denominator.div_exact(divisor))
}
