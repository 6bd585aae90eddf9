//! Local models of a real polynomial in long integers, for stretches where doubles see only noise.
//! See `proofs/real-line.md`.

use rug::Integer;

use super::series::{ORDER, ROUNDING, Taylor};
use crate::driver::{Driver, Stop};
use crate::trusted::algebra::{Exact, Term};
use crate::trusted::ball::{Arithmetic, Ball, Lower, Mag, MpBall, Upper};
use crate::tuning::stretch::Layout;

/// The tail is looked at after every so many coefficients.
const PASSES: usize = 8;
/// The integers keep this many bits below their error.
const GUARD_BITS: i64 = 12;

/// |F(t) − Σ terms[j]·tʲ| ≤ `error` for complex |t| ≤ 1, where F(t) = s·p(x)/xᵐ at
/// x = unit·(centre + radius·t), for some m and some real s ≠ 0. The disc misses 0.
pub(super) struct Patch {
    terms: Vec<Integer>,
    error: Upper,
    centre: i64,
    /// A power of two.
    radius: i64,
}

/// Divides by x − `point` in place: the first entry becomes the remainder.
fn divide(terms: &mut [Integer], point: i64) {
    for i in (1..terms.len()).rev() {
        let (low, high) = terms.split_at_mut(i);
        match point {
            1 => low[i - 1] += &high[0],
            -1 => low[i - 1] -= &high[0],
            _ => low[i - 1] += &high[0] * point,
        }
    }
}

/// The terms on one side of the pivot: within `error` of Σ terms[n]·wⁿ, for |w| ≤ `reach`.
struct Side {
    terms: Vec<Integer>,
    reach: Upper,
    error: Upper,
}

impl Side {
    /// Σ a·(base·w)ⁿ/2^unit over some terms of p, nearest first, where n is the distance from the pivot.
    fn new<'a>(
        given: impl Iterator<Item = &'a Term>,
        (base, reach): (&MpBall, Upper),
        layout: &Layout,
        driver: &Driver,
    ) -> Result<Self, Stop> {
        let (mut terms, mut error, mut reached) = (Vec::new(), Upper::ZERO, 0);
        let (mut power, mut growth) = (base.integer(1).scale(-layout.unit), Upper::ONE);
        let (mut largest, ratio) = (Upper::two_to(-layout.unit), base.upper() * reach);
        for (index, term) in given.enumerate() {
            let n = term.power.abs_diff(layout.pivot);
            let step = (n - std::mem::replace(&mut reached, n)) as u64;
            largest *= ratio.pow(step);
            if !layout.powers.contains(&term.power) {
                error += term.size() * largest;
                continue;
            }
            driver.check_at(index)?;
            power = if step == 1 { power * base } else { power * base.pow(step) };
            growth *= reach.pow(step);
            let value = term.to_ball(base) * &power;
            terms.resize(n, Integer::new());
            terms.push(value.re().to_integer().ok_or_else(Stop::overflow)?);
            error += (value.radius() + Upper::ONE) * growth;
        }
        Ok(Self { terms, reach, error })
    }

    /// An upper bound on the polynomial of the terms from the `first` on.
    fn majorant(&self, first: usize) -> Upper {
        let sizes = self.terms.iter().skip(first).rev().map(Upper::integer);
        sizes.fold(Upper::ZERO, |sum, size| sum * self.reach + size)
    }

    /// Divides that polynomial by w − 1, and takes the remainder. The terms are then w times the quotient.
    fn divide(&mut self, first: usize) -> Integer {
        let terms = self.terms.get_mut(first..).unwrap_or_default();
        divide(terms, 1);
        terms.first_mut().map(std::mem::take).unwrap_or_default()
    }
}

impl Patch {
    /// The patch of a real p where the unit is ±2^exponent, and the radius at most a third of the centre.
    pub(super) fn new(
        p: &Exact,
        [centre, radius]: [i64; 2],
        (is_negative, exponent): (bool, i64),
        layout: &Layout,
        driver: &Driver,
    ) -> Result<Self, Stop> {
        assert!(radius.count_ones() == 1 && 0 < radius && radius <= centre / 3);
        assert!(layout.powers.contains(&layout.pivot));
        let rho = Upper::count(radius as u64) / Lower::count(centre as u64);
        let c = MpBall::zero(layout.bits.max(64))
            .integer(if is_negative { -centre } else { centre })
            .scale(exponent);
        let (below, above) =
            p.terms().split_at(p.terms().partition_point(|term| term.power < layout.pivot));
        let mut rising = Side::new(above.iter(), (&c, Upper::ONE + rho), layout, driver)?;
        let mut falling = Side::new(
            below.iter().rev(),
            (&c.recip(), Mag::ONE / (Mag::ONE - rho)),
            layout,
            driver,
        )?;
        let (mut terms, error) = (Vec::new(), rising.error + falling.error);
        let tail = loop {
            let order = terms.len();
            let tail = (rising.majorant(order) + falling.majorant(0)) * rho.pow(order as u64);
            if tail <= error.value() || !tail.is_finite() {
                break tail;
            }
            for j in order..(order + PASSES).max(layout.least_order) {
                driver.check()?;
                // With x = c·y, w is y on the one side. On the other it is 1/y, so w − 1 = (1 − y)·w.
                let (above, below) = (rising.divide(j), falling.divide(0));
                terms.push(if j % 2 == 0 { above + below } else { above - below });
            }
        };
        // y − 1 = t·radius/centre.
        let zeros = centre.trailing_zeros().min(radius.ilog2());
        let (shift, mut divisor) = ((radius.ilog2() - zeros) as usize, Integer::from(1));
        for (j, term) in terms.iter_mut().enumerate() {
            *term <<= shift * j;
            *term /= &divisor;
            divisor *= centre >> zeros;
        }
        let error = error + tail + Upper::count(terms.len() as u64);
        error
            .is_finite()
            .then(|| Self { terms, error, centre, radius }.rounded())
            .ok_or_else(Stop::overflow)
    }

    /// Without the bits and the last terms that are far below the error.
    fn rounded(mut self) -> Self {
        let shift = (self.error.exponent() - GUARD_BITS).clamp(0, i64::from(u32::MAX));
        self.terms.iter_mut().for_each(|term| *term >>= shift as u32);
        self.error = self.error.scale(-shift) + Upper::count(self.terms.len() as u64);
        while let Some(last) = self.terms.pop_if(|last| last.significant_bits() < 8) {
            self.error += Upper::integer(&last);
        }
        self
    }

    /// The patch of a disc within this one, whose radius is a power of two.
    pub(super) fn within(&self, centre: i64, radius: i64) -> Option<Self> {
        let offset = centre.checked_sub(self.centre)?;
        let is_inside = radius > 0 && offset.checked_abs()?.checked_add(radius)? <= self.radius;
        (is_inside && radius.count_ones() == 1).then_some(())?;
        // The old t is (point + 2^own·t)/2^whole.
        let zeros = offset.trailing_zeros().min(radius.ilog2());
        let [own, whole] = [radius, self.radius].map(|radius| (radius.ilog2() - zeros) as usize);
        let (point, degree) = (offset >> zeros, self.terms.len().saturating_sub(1));
        let scaled =
            self.terms.iter().enumerate().map(|(j, term)| (term << (whole * (degree - j))).into());
        let mut terms: Vec<Integer> = scaled.collect();
        for j in 0..terms.len() {
            if point != 0 {
                divide(&mut terms[j..], point);
            }
            terms[j] <<= own * j;
        }
        let error = self.error.scale((whole * degree) as i64);
        Some(Self { terms, error, centre, radius }.rounded())
    }

    /// The model in doubles of F(share·t), for 1/2 ≤ share ≤ 1.
    pub(super) fn model(&self, share: f64) -> Taylor {
        assert!((0.5..=1.0).contains(&share));
        let top = self.terms.iter().map(Integer::significant_bits).max().unwrap_or(0);
        let (mut coefficients, mut remainder) = ([0.0; ORDER], Upper::ZERO);
        let mut power = Upper::two_to(-i64::from(top));
        for (j, term) in self.terms.iter().enumerate() {
            let size = Upper::integer(term) * power;
            match coefficients.get_mut(j) {
                Some(slot) => {
                    *slot = if term.is_negative() { -size.to_f64() } else { size.to_f64() }
                }
                None => remainder += size,
            }
            power *= Mag::from_f64(share);
        }
        let model = Taylor { coefficients, remainder, floor: Upper::two_to(-1000) };
        let rounding = model.sum(|_| ROUNDING * ORDER as f64);
        Taylor { floor: model.floor + rounding + self.error.scale(-i64::from(top)), ..model }
    }

    /// About how many bits its values are above the error.
    pub(super) fn accuracy(&self) -> i64 {
        let sizes =
            self.terms.iter().zip(0..).map(|(term, j)| i64::from(term.significant_bits()) - 2 * j);
        sizes.max().unwrap_or(0) - self.error.exponent()
    }

    /// About the nanoseconds of [`Self::within`].
    pub(super) fn cost(&self) -> f64 {
        let order = self.terms.len() as f64;
        2000.0 + order * (150.0 + order * (6.0 + order / 64.0))
    }
}

#[cfg(test)]
mod tests;
