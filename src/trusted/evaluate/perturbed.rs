//! An exact polynomial near a set of polynomials, with a bound on the distance.

use std::collections::BTreeMap;
use std::sync::Arc;

use rug::{Float, Integer};

use crate::driver::{Driver, Stop};
use crate::trusted::algebra::{Exact, Term};
use crate::trusted::ball::{Ball, Mag, MpBall, Upper};

/// From this many radii, their sum is worth tabulating.
const LEAST_TERMS_FOR_TABLE: usize = 400;
/// The table may overstate that sum by this factor.
const TABLE_SLACK: f64 = 1.0625;

/// The set of all 2^exponent·(exact + Σ eₖxᵏ) with |eₖ| ≤ rₖ.
#[derive(Clone, Debug)]
pub(crate) struct Perturbed {
    pub(crate) exact: Arc<Exact>,
    pub(crate) exponent: i64,
    /// The pairs (k, rₖ) with rₖ > 0, in rising k.
    radii: Vec<(usize, Upper)>,
    /// Some moduli in rising order, each with its [`Self::perturbation`].
    table: Vec<(Mag, Upper)>,
}

/// An odd integer and a power of two whose product is `value`; `None` for zero.
fn split(value: &Float) -> Option<(Integer, i64)> {
    let (whole, exponent) = value.to_integer_exp()?;
    let zeros = whole.find_one(0)?;
    Some((whole >> zeros, i64::from(exponent) + i64::from(zeros)))
}

impl Perturbed {
    /// The midpoints and radii of `balls`, the constant first.
    pub(crate) fn new(balls: &[MpBall]) -> Self {
        let parts: Vec<_> = balls.iter().map(|a| [split(a.re()), split(a.im())]).collect();
        let exponent = parts.iter().flatten().flatten().map(|part| part.1).min().unwrap_or(0);
        let terms = parts.into_iter().enumerate().map(|(power, parts)| {
            let [re, im] = parts.map(|part| {
                part.map_or(Integer::new(), |(odd, shift)| odd << (shift - exponent) as usize)
            });
            Term { power, re, im }
        });
        let radii = balls.iter().map(|a| a.radius().scale(-exponent)).enumerate();
        let radii = radii.filter(|(_, radius)| !radius.is_zero()).collect();
        Self { exact: Arc::new(Exact::new(terms.collect())), exponent, radii, table: Vec::new() }
    }

    /// An exact polynomial, as a set.
    pub(crate) fn of_exact(exact: Arc<Exact>) -> Self {
        Self { exact, exponent: 0, radii: Vec::new(), table: Vec::new() }
    }

    /// The set of the derivatives.
    pub(crate) fn derivative(&self) -> Self {
        let rising = self.radii.iter().filter(|radius| radius.0 > 0);
        let radii = rising.map(|&(k, radius)| (k - 1, radius * Upper::count(k as u64))).collect();
        Self { exponent: self.exponent, radii, ..Self::of_exact(self.exact.derivative().into()) }
    }

    /// Holds the value of each member at each point of `x`.
    pub(crate) fn value(&self, x: &MpBall) -> MpBall {
        self.exact.value(x).widen(self.perturbation(x.upper())).scale(self.exponent)
    }

    /// An upper bound on E(reach) = Σ rₖ·reachᵏ, and so on |Σ eₖxᵏ| for |x| ≤ `reach`.
    ///
    /// Between two entries a ≤ s ≤ b of the table, E(s) is at most E(b) and E(a)·(s/a)^top.
    pub(crate) fn perturbation(&self, reach: Upper) -> Upper {
        let next = self.table.partition_point(|entry| entry.0 <= reach);
        match next.checked_sub(1).map(|last| self.table[last]) {
            Some(entry) => {
                let capped = self.table.get(next).map_or(Upper::INFINITY, |entry| entry.1);
                let bound = self.grown(entry, reach).min(capped);
                let is_tight = bound <= (entry.1 * Mag::from_f64(TABLE_SLACK)).value()
                    || capped.is_finite() && self.is_tight(entry, self.table[next]);
                if is_tight { bound } else { self.sum(reach) }
            }
            None => self.sum(reach),
        }
    }

    fn grown(&self, (modulus, size): (Mag, Upper), reach: Upper) -> Upper {
        size * (reach / modulus).pow(self.radii.last().map_or(0, |last| last.0 as u64))
    }

    /// Whether two entries bound E between them to within [`TABLE_SLACK`].
    fn is_tight(&self, low: (Mag, Upper), high: (Mag, Upper)) -> bool {
        let slack = Mag::from_f64(TABLE_SLACK);
        high.1 <= (low.1 * slack).value()
            || self.grown(low, high.0.up()) <= (high.1 * slack).value()
    }

    fn sum(&self, reach: Upper) -> Upper {
        let raise = |sum: Upper, gap: usize| {
            if gap == 1 { sum * reach } else { sum * reach.pow(gap as u64) }
        };
        let step = |(above, sum), (power, radius)| (power, raise(sum, above - power) + radius);
        self.radii
            .iter()
            .copied()
            .rev()
            .reduce(step)
            .map_or(Upper::ZERO, |(power, sum)| raise(sum, power))
    }

    /// Makes [`Self::perturbation`] cheap near these moduli, by tabulating it at enough of them.
    pub(crate) fn tabulate(&mut self, mut moduli: Vec<Mag>, driver: &Driver) -> Result<(), Stop> {
        if self.radii.len() < LEAST_TERMS_FOR_TABLE || moduli.is_empty() {
            return Ok(());
        }
        moduli.sort_unstable();
        let (mut known, mut wanted) = (BTreeMap::new(), vec![0, moduli.len() - 1]);
        while !wanted.is_empty() {
            let entry = |&i: &usize| (i, (moduli[i], self.sum(moduli[i].up())));
            let cost = 8.0 * self.radii.len() as f64;
            known.extend(
                driver.map_chunks(&wanted, 1, cost, |one| one.iter().map(entry).collect())?,
            );
            let pairs = known.iter().zip(known.iter().skip(1));
            let loose =
                pairs.filter(|(low, high)| low.0 + 1 < *high.0 && !self.is_tight(*low.1, *high.1));
            wanted = loose.map(|(low, high)| low.0.midpoint(*high.0)).collect();
        }
        self.table = known.into_values().collect();
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::driver::with_driver;
    use crate::trusted::ball::tests::bounds::{assert_above, disc, exact};

    #[test]
    fn a_value_and_a_slope_hold_those_of_the_worst_member() {
        let set = Perturbed::new(&vec![disc(4.0, 0.0, Mag::two_to(-2)); 3]);
        let x = disc(2.0, 0.0, Mag::ZERO);
        assert_above(set.value(&x).radius(), (7, 4).into());
        assert_above(set.derivative().value(&x).radius(), (5, 4).into());
    }

    #[test]
    fn the_table_bounds_the_sum_at_and_between_its_entries() {
        use rug::ops::Pow;
        let mut set = Perturbed::new(&vec![disc(1.0, 0.0, Mag::ONE); LEAST_TERMS_FOR_TABLE]);
        let modulus = |k: u32| Mag::from_f64(f64::from(k) / 4096.0);
        let moduli = (4000..4200).step_by(2).map(modulus).collect();
        with_driver(|driver| set.tabulate(moduli, driver)).unwrap();
        assert!(!set.table.is_empty());
        for s in (3990..4210).step_by(3).map(modulus) {
            let sum = (exact(s).pow(LEAST_TERMS_FOR_TABLE as u32) - 1_u8) / (exact(s) - 1_u8);
            let bound = exact(set.perturbation(s.up()));
            assert!(sum <= bound && bound <= sum * 2);
        }
    }
}
