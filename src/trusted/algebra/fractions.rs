//! Clearing denominators.

use rug::Integer;

use super::{Exact, Term};
use crate::driver::Need;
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

    /// The numerator and the least denominator. If `is_limited`, they are held to the limit on text.
    pub(crate) fn cleared(self, is_limited: bool) -> Result<(Exact, Integer)> {
        let (below, count) = (self.denominators.iter().map(|entry| &entry.1), self.terms.len());
        let common =
            common_multiple(below, if is_limited { count } else { 0 }).ok_or_else(|| {
                Error::limit(format!(
                    "over a common denominator, the coefficients are past the limit of \
{MAX_EXPANSION_BITS} bits"
                ))
            })?;
        Need::Integers { bits: f64::from(common.significant_bits()) * count as f64 }.require()?;
        Ok(self.over(common))
    }

    fn over(mut self, common: Integer) -> (Exact, Integer) {
        let mut denominators = self.denominators.iter().peekable();
        for (index, term) in self.terms.iter_mut().enumerate().filter(|_| common != 1) {
            match denominators.next_if(|entry| entry.0 == index) {
                Some((_, below)) => term.scale(&common.div_exact_ref(below).into()),
                None => term.scale(&common),
            }
        }
        lowest_terms(Exact::sum_of(self.terms).into_terms(), common)
    }
}

impl Exact {
    /// The sum of the given terms, times its least denominator.
    pub(crate) fn from_rationals(terms: Vec<(usize, Gaussian)>) -> Self {
        let mut sum = Fractions::default();
        terms.into_iter().for_each(|(power, value)| sum.push_number(power, value));
        let common = common_multiple(sum.denominators.iter().map(|entry| &entry.1), 0);
        sum.over(common.expect("no numbers are past no limit")).0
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
pub(crate) fn lowest_terms(mut terms: Vec<Term>, denominator: Integer) -> (Exact, Integer) {
    let mut common = denominator.clone();
    for part in terms.iter().flat_map(|term| [&term.re, &term.im]) {
        if common == 1 {
            break;
        }
        if !part.is_divisible(&common) {
            common.gcd_mut(part);
        }
    }
    if common != 1 {
        for term in &mut terms {
            term.re.div_exact_mut(&common);
            term.im.div_exact_mut(&common);
        }
    }
    (Exact::new(terms), denominator.div_exact(&common))
}
