//! Steps for secular equations and Chebyshev series.

use std::collections::{BTreeMap, HashMap};

use super::{Builder, Operand};
use crate::error::Result;
use crate::trusted::number::Gaussian;

/// A series with fewer terms than its degree over this is summed term by term.
const SPARSE_RATIO: usize = 32;

impl Builder {
    /// ∏(x − b)·(1 − Σ a/(x − b)) over the pairs (a, b). If the b differ and no a is zero, its
    /// roots are exactly the solutions of Σ a/(x − b) = 1.
    pub(crate) fn secular(&mut self, pairs: &[(Gaussian, Gaussian)]) -> Result<Operand> {
        let (numerator, denominator) = self.fraction(pairs)?;
        self.subtract(denominator, numerator)
    }

    /// Σ a/(x − b), as a numerator and a denominator.
    fn fraction(&mut self, pairs: &[(Gaussian, Gaussian)]) -> Result<(Operand, Operand)> {
        match pairs {
            [] => Ok((Operand::Integer(0), Operand::Integer(1))),
            [(weight, pole)] => {
                let (weight, pole) = (self.number(weight.clone()), self.number(pole.clone()));
                Ok((weight, self.subtract(Operand::VARIABLE, pole)?))
            }
            _ => {
                let (first, second) = pairs.split_at(pairs.len() / 2);
                let ((a, b), (c, d)) = (self.fraction(first)?, self.fraction(second)?);
                Ok((self.dot([a, d, c, b])?, self.multiply(b, d)?))
            }
        }
    }

    /// Σ c·T_k(x) over the entries (k, c). The steps have logarithmic depth, so balls stay narrow
    /// where Clenshaw's recurrence would widen them exponentially.
    pub(crate) fn chebyshev(&mut self, series: BTreeMap<usize, Gaussian>) -> Result<Operand> {
        let mut known = HashMap::from([(0, Operand::Integer(1)), (1, Operand::VARIABLE)]);
        self.series(series, &mut known)
    }

    /// Splits at a power of two m, by T_(m+j) = 2·T_m·T_j − T_(m−j).
    fn series(
        &mut self,
        mut series: BTreeMap<usize, Gaussian>,
        known: &mut HashMap<usize, Operand>,
    ) -> Result<Operand> {
        let top = series.last_key_value().map_or(0, |(power, _)| *power);
        if top <= 1 || series.len() * SPARSE_RATIO < top {
            return series.into_iter().try_fold(Operand::Integer(0), |sum, (k, c)| {
                let (c, basis) = (self.number(c), self.first_kind(k, known)?);
                self.dot([sum, Operand::Integer(1), c, basis])
            });
        }
        let middle = 1 << top.ilog2();
        let mut quotient = BTreeMap::new();
        for (k, c) in series.split_off(&middle) {
            if k == middle {
                quotient.insert(0, c);
            } else {
                let mirror = series.entry(2 * middle - k).or_default();
                *mirror = &*mirror - &c;
                quotient.insert(k - middle, &c + &c);
            }
        }
        let (quotient, basis) = (self.series(quotient, known)?, self.first_kind(middle, known)?);
        let (high, low) = (self.multiply(quotient, basis)?, self.series(series, known)?);
        self.add(high, low)
    }

    /// T_k = 2·T_⌊k/2⌋·T_⌈k/2⌉ − T_(k mod 2).
    fn first_kind(&mut self, k: usize, known: &mut HashMap<usize, Operand>) -> Result<Operand> {
        if let Some(&value) = known.get(&k) {
            return Ok(value);
        }
        let (a, b) = (self.first_kind(k / 2, known)?, self.first_kind(k.div_ceil(2), known)?);
        let product = self.multiply(a, b)?;
        let twice = self.add(product, product)?;
        let value = self.subtract(twice, known[&(k % 2)])?;
        known.insert(k, value);
        Ok(value)
    }
}
