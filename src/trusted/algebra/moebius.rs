//! Substituting (az + b)/(cz + d) for the variable.

use std::collections::HashMap;

use super::euclid::{Euclid, Residues, trimmed};
use super::{Exact, Term};
use crate::driver::{Driver, Stop};
use crate::trusted::number::Gaussian;

/// The map z ↦ (az + b)/(cz + d), over the Gaussian integers and with ad ≠ bc.
#[derive(Clone, Debug)]
pub(crate) struct Moebius([Term; 4]);

impl Moebius {
    pub(crate) fn new(abcd: [Gaussian; 4]) -> Self {
        let mut entries = [0; 4].map(|_| Term::constant(0, 0));
        for term in Exact::from_rationals(abcd.into_iter().enumerate().collect()).terms() {
            entries[term.power] = Term { power: 0, ..term.clone() };
        }
        Self(entries)
    }

    /// z ↦ az + b.
    pub(crate) fn affine(a: Gaussian, b: Gaussian) -> Self {
        Self::new([a, b, Gaussian::real(0), Gaussian::real(1)])
    }

    pub(super) fn is_real(&self) -> bool {
        self.0.iter().all(|entry| entry.im.is_zero())
    }

    /// (cz + d)ⁿ·p((az + b)/(cz + d)), where n is the degree of the nonzero p.
    pub(crate) fn substitute(&self, p: &Exact, driver: &Driver) -> Result<Exact, Stop> {
        let [a, b, c, d] = self.0.clone();
        let [above, below] =
            [(a, b), (c, d)].map(|(a, b)| Exact::new(vec![b, Term { power: 1, ..a }]));
        if let ([above], [below]) = (above.terms(), below.terms()) {
            let image = |term: &Term| {
                let factor = above.pow(term.power).times(&below.pow(p.top() - term.power));
                let image = Term { power: factor.power, ..term.times(&factor) };
                driver.check().map(|()| image)
            };
            return Ok(Exact::sum_of(p.terms().iter().map(image).collect::<Result<_, _>>()?));
        }
        let mut powers = [above, below].map(|base| Powers(HashMap::from([(1, base)])));
        Ok(homogeneous(p.terms(), &mut powers, driver)?.times(powers[0].get(p.zero_roots())))
    }

    /// A nonzero multiple of [`Self::substitute`] in a prime field, with i sent to `unit`.
    /// `None` if the denominator vanishes there.
    pub(super) fn substitute_residues(
        &self,
        p: Residues,
        unit: u32,
        euclid: &Euclid,
    ) -> Option<Residues> {
        let field = euclid.field;
        let entries = self.0.each_ref().map(|entry| field.gaussian(entry, unit));
        let scale = field.recip(*entries[2..].iter().find(|&&entry| entry != 0)?);
        let [a, b, c, d] = entries.map(|entry| field.mul(entry, scale));
        if c == 0 {
            return Some(trimmed(field.dilated(euclid.shifted(p, b), a)));
        }
        // The map is now a + (b − ad)/(z + d).
        let mut inverted = field.dilated(euclid.shifted(p, a), field.sub(b, field.mul(a, d)));
        inverted.reverse();
        Some(trimmed(euclid.shifted(inverted, d)))
    }
}

/// The powers of one polynomial that have been needed so far, the first among them.
struct Powers(HashMap<usize, Exact>);

impl Powers {
    fn get(&mut self, exponent: usize) -> &Exact {
        if !self.0.contains_key(&exponent) {
            let power = match exponent {
                0 => Exact::one(),
                _ => self.get(exponent / 2).clone().times(self.get(exponent.div_ceil(2))),
            };
            self.0.insert(exponent, power);
        }
        &self.0[&exponent]
    }
}

/// Σ aₖ·N^(k − first)·D^(last − k), given the powers of N and of D.
fn homogeneous(terms: &[Term], powers: &mut [Powers; 2], driver: &Driver) -> Result<Exact, Stop> {
    if let [term] = terms {
        return Ok(Exact::new(vec![Term { power: 0, ..term.clone() }]));
    }
    let (low, high) = terms.split_at(terms.len() / 2);
    let (lower, upper) = (homogeneous(low, powers, driver)?, homogeneous(high, powers, driver)?);
    driver.check()?;
    let lower = lower.times(powers[1].get(high[high.len() - 1].power - low[low.len() - 1].power));
    let upper = upper.times(powers[0].get(high[0].power - low[0].power));
    Ok(Exact::sum_of([lower.terms(), upper.terms()].concat()))
}
