//! Taylor models of one low order in plain doubles, for the bulk of a search.
//! See `proofs/taylor-models.md`.

use std::ops::Neg;

use num_complex::Complex64;

use super::Model;
use crate::ball::{Arithmetic, Ball, F64Ball, Mag, MpBall, UNIT, WideBall, operators, scale_f64};

/// The order of these models.
pub(crate) const SHORT_ORDER: usize = 6;

/// Bounds the rounding errors of the coefficients, relative to the norms of the operands.
const ROUNDING: f64 = 16.0 * UNIT;
/// Covers the roundings of a bound's own formula.
const INFLATE: f64 = 1.0 + 64.0 * UNIT;
/// 2⁻⁵⁰⁰. It covers every underflow, in the squares under a modulus too.
const FLOOR: f64 = f64::from_bits((1023 - 500) << 52);
/// The norm is kept within this factor of 1.
const RANGE: f64 = (1_u64 << 60) as f64;
/// The exponent of the constant 0, and the negative of the largest exponent.
const ZERO_EXPONENT: i64 = -1 << 59;

/// f(t) = 2^exponent·(Σ aₖtᵏ + tⁿ·h(t)), where Σ |aₖ − termₖ| ≤ `noise` and |h| ≤ `tail`.
///
/// A bound that is NaN counts as infinite.
#[derive(Clone, Debug)]
pub(super) struct ShortModel {
    terms: [Complex64; SHORT_ORDER],
    /// Upper bounds on the moduli of the terms, and on their sum.
    sizes: [f64; SHORT_ORDER],
    norm: f64,
    noise: f64,
    tail: f64,
    exponent: i64,
    least: Mag,
    most: Mag,
}

impl ShortModel {
    /// Rounds the bounds up, rescales if need be, and sharpens the bounds on |f|.
    #[inline(always)]
    fn new(
        mut terms: [Complex64; SHORT_ORDER],
        [mut noise, mut tail]: [f64; 2],
        mut exponent: i64,
        [least, most]: [Mag; 2],
    ) -> Self {
        let (mut sizes, mut rest) = ([0.0; SHORT_ORDER], 0.0);
        (noise, tail) = (noise * INFLATE + FLOOR, tail * INFLATE + FLOOR);
        let mut total = noise;
        for term in &terms {
            total += term.re.abs() + term.im.abs();
        }
        if !(1.0 / RANGE..RANGE).contains(&total) {
            let shift = Mag::from_f64(total).exponent().clamp(-1000, 1000);
            let factor = scale_f64(1.0, -shift);
            terms.iter_mut().for_each(|term| *term *= factor);
            (noise, tail, exponent) =
                (noise * factor + FLOOR, tail * factor + FLOOR, exponent + shift);
        }
        if !total.is_finite() || exponent.abs() > -ZERO_EXPONENT {
            (terms, noise, tail, exponent) = (Default::default(), f64::INFINITY, f64::INFINITY, 0);
        }
        for k in (0..SHORT_ORDER).rev() {
            sizes[k] = terms[k].norm_sqr().sqrt() * INFLATE + FLOOR;
            rest += if k > 0 { sizes[k] } else { 0.0 };
        }
        let wobble = (rest + noise + tail) * INFLATE;
        let clear = (sizes[0] / INFLATE / INFLATE - 4.0 * FLOOR - wobble) / INFLATE;
        let least =
            if clear > 0.0 { least.max(Mag::from_f64(clear).scale_down(exponent)) } else { least };
        let most = most.min(Mag::from_f64((sizes[0] + wobble) * INFLATE).scale_up(exponent));
        Self { terms, sizes, norm: (sizes[0] + rest) * INFLATE, noise, tail, exponent, least, most }
    }

    /// `value`·t^power.
    pub(super) fn monomial(value: &WideBall, power: usize) -> Self {
        let (F64Ball { re, im, rad }, exponent) = value.parts();
        let mut terms = [Complex64::ZERO; SHORT_ORDER];
        terms[power] = Complex64::new(re, im);
        let exponent = if *value == WideBall::ZERO { ZERO_EXPONENT / 4 } else { exponent };
        Self::new(terms, [rad, 0.0], exponent, [Mag::ZERO, Mag::INFINITY])
    }

    /// The same statement in general form, unless the run divided or overflowed.
    pub(super) fn to_model(&self) -> Option<Model> {
        let ball = |z: &Complex64| {
            WideBall::new(F64Ball { re: z.re, im: z.im, rad: self.noise }, self.exponent)
        };
        let tail = Mag::from_f64(self.tail).scale_up(self.exponent);
        let model = || Model::new(self.terms.iter().map(ball), SHORT_ORDER, tail);
        self.noise.is_finite().then(|| model().within(self.least, self.most))
    }

    /// self · other, given the rounded product of the terms.
    #[inline(always)]
    fn product(&self, other: &Self, terms: [Complex64; SHORT_ORDER]) -> Self {
        let spread = self.norm * other.noise + self.noise * (other.norm + other.noise);
        let (mut high, mut dropped) = (0.0, 0.0);
        for k in 1..SHORT_ORDER {
            high += other.sizes[SHORT_ORDER - k];
            dropped += self.sizes[k] * high;
        }
        let most = other.most.scale_up(-other.exponent).to_f64_up();
        let tail = self.tail * most + (self.norm + self.noise) * other.tail + dropped + spread;
        Self::new(
            terms,
            [spread + ROUNDING * self.norm * other.norm, tail],
            self.exponent + other.exponent,
            [self.least.mul_down(other.least), self.most.mul_up(other.most)],
        )
    }
}

impl Arithmetic for ShortModel {
    fn bits(&self) -> u32 {
        53
    }

    fn lift(&self, value: &MpBall) -> Self {
        Self::monomial(&value.to_wide(), 0)
    }

    fn integer(&self, value: i64) -> Self {
        Self::monomial(&WideBall::ZERO.integer(value), 0)
    }

    fn plus(&self, other: &Self) -> Self {
        let (large, small) =
            if self.exponent < other.exponent { (other, self) } else { (self, other) };
        let factor = scale_f64(1.0, (small.exponent - large.exponent).max(-1000));
        // A term that is smaller than the factor can express is all noise.
        let (kept, lost) =
            if small.exponent - large.exponent < -1000 { (0.0, 1.0) } else { (factor, ROUNDING) };
        let mut terms = large.terms;
        for (sum, term) in terms.iter_mut().zip(&small.terms) {
            *sum += term * kept;
        }
        let noise =
            large.noise + ROUNDING * large.norm + factor * (small.noise + lost * small.norm);
        let least = self.least.sub_down(other.most).max(other.least.sub_down(self.most));
        let tail = large.tail + factor * small.tail;
        Self::new(terms, [noise, tail], large.exponent, [least, self.most.add_up(other.most)])
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&-other.clone())
    }

    fn times(&self, other: &Self) -> Self {
        let mut terms = [Complex64::ZERO; SHORT_ORDER];
        for i in 0..SHORT_ORDER {
            for j in 0..SHORT_ORDER - i {
                terms[i + j] += self.terms[i] * other.terms[j];
            }
        }
        self.product(other, terms)
    }

    /// Division is left to the general models.
    fn recip(&self) -> Self {
        Self::monomial(&WideBall::EVERYTHING, 0)
    }
}

impl Neg for ShortModel {
    type Output = Self;
    fn neg(mut self) -> Self {
        self.terms.iter_mut().for_each(|term| *term = -*term);
        self
    }
}

operators!([] ShortModel);

#[cfg(test)]
mod tests {
    use super::super::Taylor;
    use super::super::taylor::tests::{assert_holds, function};
    use super::*;

    #[test]
    fn a_short_model_holds_its_function_and_its_coefficients() {
        let mut random = fastrand::Rng::with_seed(4);
        for shape in (0..900).filter(|shape| shape % 3 != 2) {
            let size = [0, 0, 1, -700, 900][random.usize(..5)];
            let centre = MpBall::from_f64(random.f64() * 2.0 - 1.0, random.f64(), 53).scale(size);
            let step =
                MpBall::from_f64(random.f64(), 0.0, 53).scale(size - random.i64(0..3).pow(5));
            let [a, b] =
                [(&centre, 0), (&step, 1)].map(|(x, k)| ShortModel::monomial(&x.to_wide(), k));
            let model = function(&(a + b), shape).to_model().unwrap();
            let (centre, step) = (centre.with_bits(200), step.with_bits(200));
            assert_holds(&model, &centre, &step, shape);
            let exact = function(&Taylor::variable(centre, step, SHORT_ORDER), shape);
            assert!(
                model.coefficients().zip(exact.coefficients()).all(|(a, b)| a.to_mp().contains(b))
            );
        }
    }
}
