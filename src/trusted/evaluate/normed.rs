//! Polynomials in fixed point, with one error bound for all coefficients.
//! See `proofs/normed-polynomials.md`.

use std::ops::Range;

use rug::ops::NegAssign;
use rug::{Float, Integer};

use super::Perturbed;
use crate::trusted::algebra::{Exact, Term};
use crate::trusted::ball::{Ball, MpBall, Upper};

/// From this length of the shorter operand, one product of long integers beats many short ones.
const KRONECKER_FROM: usize = 24;

/// The inverse of a series of twice this length is found term by term only so far.
const NEWTON_FROM: usize = 64;

/// A Gaussian integer.
pub(super) type Whole = [Integer; 2];

/// The polynomials within `error` of 2^exponent·Σ wholesₖ·tᵏ, in the norm ‖Σ aₖtᵏ‖ = Σ |aₖ|.
///
/// The norm bounds the values on the unit disc, and ‖ab‖ ≤ ‖a‖·‖b‖. A `bits` argument is the
/// precision of the result, relative to its norm.
#[derive(Clone, Debug)]
pub(crate) struct Normed {
    pub(super) wholes: Vec<Whole>,
    pub(super) exponent: i64,
    pub(super) error: Upper,
}

fn is_zero([re, im]: &Whole) -> bool {
    re.is_zero() && im.is_zero()
}

/// sum += a·b.
#[inline]
pub(super) fn add_product([re, im]: &mut Whole, a: [&Integer; 2], b: &Whole) {
    *re += a[0] * &b[0];
    if !b[1].is_zero() {
        *im += a[0] * &b[1];
    }
    if !a[1].is_zero() {
        *re -= a[1] * &b[1];
        *im += a[1] * &b[0];
    }
}

/// Multiplies by 2^shift and rounds toward zero, so that negligible coefficients vanish.
fn shift(part: &mut Integer, shift: i64) {
    if shift >= 0 {
        *part <<= shift as usize;
    } else if part.is_negative() {
        part.neg_assign();
        *part >>= shift.unsigned_abs() as usize;
        part.neg_assign();
    } else {
        *part >>= shift.unsigned_abs() as usize;
    }
}

impl Normed {
    getters!(error: Upper);

    /// Exactly 2^exponent·Σ wholesₖ·tᵏ.
    pub(crate) fn new(mut wholes: Vec<Whole>, exponent: i64) -> Self {
        wholes.truncate(wholes.iter().rposition(|a| !is_zero(a)).map_or(0, |top| top + 1));
        Self { wholes, exponent, error: Upper::ZERO }
    }

    pub(crate) fn one() -> Self {
        Self::new(vec![[1.into(), 0.into()]], 0)
    }

    pub(crate) fn variable() -> Self {
        Self::new(vec![Whole::default(), [1.into(), 0.into()]], 0)
    }

    /// Holds the polynomials with coefficients in `balls`, the constant first.
    pub(crate) fn from_balls(balls: &[MpBall], bits: u32) -> Self {
        let largest = balls.iter().map(|a| a.mid().upper()).fold(Upper::ZERO, Upper::max);
        let floor = largest.value().scale(-i64::from(bits));
        let keep = |part: &Float| Upper::float(part) >= floor;
        let kept: Vec<MpBall> = (balls.iter().map(|a| a.with_bits(bits)))
            .map(|a| match (keep(a.re()), keep(a.im())) {
                (false, false) => MpBall::zero(53).widen(a.upper()),
                _ => a,
            })
            .collect();
        let set = Perturbed::new(&kept);
        let error = set.perturbation(Upper::ONE).scale(set.exponent);
        Self::from_exact(&set.exact, set.exponent).widened(error).rounded(bits)
    }

    fn from_exact(exact: &Exact, exponent: i64) -> Self {
        Self::new(exact.to_dense(Whole::default(), |a| [a.re.clone(), a.im.clone()]), exponent)
    }

    fn to_exact(&self) -> Exact {
        let terms = self.wholes.iter().cloned().enumerate();
        Exact::new(terms.map(|(power, [re, im])| Term { power, re, im }).collect())
    }

    /// The number of coefficients of the midpoint.
    pub(crate) fn len(&self) -> usize {
        self.wholes.len()
    }

    /// Holds one coefficient of the midpoint.
    pub(crate) fn coefficient(&self, power: usize, bits: u32) -> MpBall {
        let ball = |[re, im]: &Whole| MpBall::from_integers(re, im, bits).scale(self.exponent);
        self.wholes.get(power).map_or(MpBall::zero(bits), ball)
    }

    /// Hold the first `count` coefficients of every member.
    pub(crate) fn coefficients(&self, count: usize, bits: u32) -> Vec<MpBall> {
        (0..count).map(|power| self.coefficient(power, bits).widen(self.error)).collect()
    }

    /// An upper bound on the norm of the midpoint.
    pub(crate) fn norm(&self) -> Upper {
        let sizes = (self.wholes.iter().filter(|a| !is_zero(a)))
            .map(|[re, im]| Upper::integer(re).hypot(Upper::integer(im)));
        sizes.sum::<Upper>().scale(self.exponent)
    }

    /// An upper bound on the norm of every member.
    pub(crate) fn upper(&self) -> Upper {
        self.norm() + self.error
    }

    pub(crate) fn mid(self) -> Self {
        Self { error: Upper::ZERO, ..self }
    }

    pub(crate) fn widened(self, extra: Upper) -> Self {
        Self { error: self.error + extra, ..self }
    }

    /// Exactly `self` times 2^exponent.
    pub(crate) fn scale(self, exponent: i64) -> Self {
        Self { exponent: self.exponent + exponent, error: self.error.scale(exponent), ..self }
    }

    /// Every part of the midpoint is below 2 to this power; `None` for zero.
    fn height(&self) -> Option<i64> {
        let bits = self.wholes.iter().flatten().map(Integer::significant_bits).max();
        bits.map(|bits| self.exponent + i64::from(bits))
    }

    /// Holds `self`, in whole multiples of 2^unit. Each coefficient moves by less than 2·2^unit.
    pub(super) fn in_units(mut self, unit: i64) -> Self {
        if unit > self.exponent {
            let moved = self.wholes.iter().filter(|a| !is_zero(a)).count() as u64;
            self.error += Upper::count(moved).scale(unit + 1);
        }
        if unit != self.exponent {
            self.wholes.iter_mut().flatten().for_each(|part| shift(part, self.exponent - unit));
        }
        Self::new(self.wholes, unit).widened(self.error)
    }

    pub(crate) fn rounded(self, bits: u32) -> Self {
        let unit = self.height().map_or(i64::MIN, |height| height - i64::from(bits));
        if unit > self.exponent { self.in_units(unit) } else { self }
    }

    pub(crate) fn plus(self, other: Self, bits: u32) -> Self {
        let Some(height) = self.height().max(other.height()) else {
            return self.widened(other.error);
        };
        let unit = self.exponent.min(other.exponent).max(height - i64::from(bits));
        let (mut sum, other) = (self.in_units(unit), other.in_units(unit));
        sum.wholes.resize(sum.len().max(other.len()), Whole::default());
        for (a, b) in sum.wholes.iter_mut().flatten().zip(other.wholes.iter().flatten()) {
            *a += b;
        }
        Self::new(sum.wholes, unit).widened(sum.error + other.error)
    }

    pub(crate) fn minus(self, mut other: Self, bits: u32) -> Self {
        other.wholes.iter_mut().flatten().for_each(NegAssign::neg_assign);
        self.plus(other, bits)
    }

    /// ‖ab − AB‖ ≤ ‖a − A‖·‖b‖ + ‖A‖·‖b − B‖.
    pub(crate) fn times(&self, other: &Self, bits: u32) -> Self {
        let exponent = self.exponent + other.exponent;
        let product = if self.len().min(other.len()) >= KRONECKER_FROM {
            Self::from_exact(&self.to_exact().times(&other.to_exact()), exponent)
        } else {
            let mut wholes = vec![Whole::default(); self.len() + other.len()];
            for (i, a) in self.wholes.iter().enumerate().filter(|(_, a)| !is_zero(a)) {
                for (sum, b) in wholes[i..].iter_mut().zip(&other.wholes) {
                    add_product(sum, a.each_ref(), b);
                }
            }
            Self::new(wholes, exponent)
        };
        let part = |error: Upper, size: &dyn Fn() -> Upper| {
            if error.is_zero() { error } else { error * size() }
        };
        let error = part(self.error, &|| other.upper()) + part(other.error, &|| self.norm());
        product.widened(error).rounded(bits)
    }

    /// The coefficients of the midpoint with powers in `range`, moved down to start at 1.
    pub(crate) fn part(&self, range: Range<usize>) -> Self {
        let end = range.end.min(self.len());
        Self::new(self.wholes[range.start.min(end)..end].to_vec(), self.exponent)
    }

    /// Holds `self`, with the terms from t^length on moved into the error.
    pub(super) fn truncated(mut self, length: usize) -> Self {
        let high = Self::new(self.wholes.split_off(length.min(self.len())), self.exponent);
        Self::new(self.wholes, self.exponent).widened(self.error + high.norm())
    }

    /// Holds t^degree·a(1/t) for each member a of at most that degree, as the midpoint must be.
    pub(crate) fn reversed(mut self, degree: usize) -> Self {
        debug_assert!(self.len() <= degree + 1);
        self.wholes.resize(degree + 1, Whole::default());
        self.wholes.reverse();
        Self::new(self.wholes, self.exponent).widened(self.error)
    }

    /// Exactly t^degree plus the lower terms of the midpoint.
    pub(crate) fn monic(&self, degree: usize) -> Self {
        let mut low = self.part(0..degree).in_units(self.exponent.min(0));
        low.wholes.resize(degree, Whole::default());
        low.wholes.push([Integer::from(1) << low.exponent.unsigned_abs() as usize, 0.into()]);
        low
    }

    /// Holds Σ aₖ·nᵏ·d^(degree − k) for each member a of at most that degree, as the midpoint must be.
    pub(crate) fn substituted(&self, [n, d]: [&Self; 2], degree: usize, bits: u32) -> Self {
        debug_assert!(self.len() <= degree + 1);
        let (mut sum, mut power) = (self.part(degree..degree + 1), Self::one());
        for k in (0..degree).rev() {
            power = power.times(d, bits);
            sum = sum.times(n, bits).plus(self.part(k..k + 1).times(&power, bits), bits);
        }
        sum.widened(self.error * n.upper().max(d.upper()).pow(degree as u64))
    }

    /// Near the first `length` terms of the series of 1/self. Nothing rests on how near.
    pub(crate) fn rough_inverse(&self, length: usize, bits: u32) -> Self {
        let first = Self::from_balls(&[self.coefficient(0, bits).rough_recip()], bits).mid();
        let unit = -i64::from(bits);
        let scaled = self.part(0..length).times(&first, bits);
        if scaled.height().is_none_or(|height| height > -unit) {
            return first;
        }
        let (scaled, mut series) = (scaled.in_units(unit), Self::one().in_units(unit).wholes);
        // A series that grows this much has lost all its precision.
        let is_tame = |last: &Whole| last.iter().all(|part| part.significant_bits() < 2 * bits);
        let singly = if scaled.len() > 2 * NEWTON_FROM { NEWTON_FROM } else { length };
        while series.len() < singly && series.last().is_some_and(is_tame) {
            let mut next = Whole::default();
            for (a, b) in scaled.wholes.iter().skip(1).zip(series.iter().rev()) {
                add_product(&mut next, a.each_ref(), b);
            }
            for part in &mut next {
                part.neg_assign();
                shift(part, unit);
            }
            series.push(next);
        }
        let (mut known, mut series) = (series.len(), Self::new(series, unit));
        // Newton's iteration doubles the terms: w ← w − tⁿ·w·(the next n terms of a·w).
        while (singly..length).contains(&known)
            && series.height().is_some_and(|height| height < -unit)
        {
            let next = length.min(2 * known);
            let product = |a: &Self, b: &Self| a.times(b, u32::MAX).in_units(unit);
            let defect = product(&scaled.part(0..next), &series).part(known..next);
            let added = product(&series.part(0..next - known), &defect).part(0..next - known);
            series.wholes.resize(known, Whole::default());
            series.wholes.extend(added.wholes.into_iter().map(|whole| whole.map(|part| -part)));
            known = next;
        }
        Self::new(series.wholes, unit).times(&first, bits).mid()
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;
    use crate::trusted::ball::tests::bounds::assert_above;

    const EXACT: u32 = 1 << 20;

    pub(crate) fn random(random: &mut fastrand::Rng, length: usize) -> Normed {
        let wholes = (0..length).map(|_| [random.i64(..).into(), random.i64(..).into()]).collect();
        Normed::new(wholes, -63 - random.i64(0..4))
    }

    /// Whether `set` holds the midpoint of `member`.
    pub(crate) fn holds(set: &Normed, member: &Normed) -> bool {
        let distance = set.clone().mid().minus(member.clone().mid(), EXACT).norm();
        distance <= (set.error * Upper::from_f64(1.000_001)).value()
    }

    #[test]
    fn every_operation_holds_its_exact_result() {
        let mut rng = fastrand::Rng::with_seed(4);
        for round in 0..200 {
            let [a, b] = [(); 2].map(|()| random(&mut rng, 1 + round % 40));
            let [s, t] = [&a, &b].map(|x| x.clone().rounded([20, 64][rng.usize(0..2)]));
            let bits = [16, 400][rng.usize(0..2)];
            assert!(holds(&s, &a) && holds(&s.clone().truncated(3), &a));
            assert!(holds(&s.times(&t, bits), &a.times(&b, EXACT)));
            assert!(holds(&s.clone().minus(t, bits), &a.clone().minus(b, EXACT)));
            assert!(holds(&Normed::from_balls(&a.coefficients(a.len(), 30), bits), &a));
            let (line, degree) = ([&random(&mut rng, 2), &random(&mut rng, 1)], a.len() - 1);
            assert!(holds(&s.substituted(line, degree, bits), &a.substituted(line, degree, EXACT)));
        }
    }

    #[test]
    fn a_reversal_a_scaling_and_a_sum_of_zeros_keep_their_errors() {
        let zero = |error| Normed::new(Vec::new(), 0).widened(Upper::count(error));
        assert_above(zero(1).scale(3).error(), 8.into());
        assert_above(zero(1).plus(zero(2), 64).error(), 3.into());
        assert_above(Normed::one().widened(Upper::ONE).reversed(3).error(), 1.into());
    }
}
