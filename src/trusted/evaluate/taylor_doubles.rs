//! Taylor models of one low order in plain doubles, for the bulk of a search.
//! See `proofs/taylor-models.md`.

use num_complex::Complex64;

use super::Model;
use crate::trusted::ball::{
    Arithmetic, Ball, F64Ball, Lower, Mag, MpBall, UNIT, Upper, WideBall, operators, scale_f64,
};

/// The order of these models.
pub(crate) const DOUBLE_MODEL_ORDER: usize = 6;

/// Bounds the rounding errors of the coefficients, relative to the sizes of the operands.
const ROUNDING: f64 = 16.0 * UNIT;
/// Covers the roundings of a bound's own formula.
const INFLATE: f64 = 1.0 + 64.0 * UNIT;
/// 2⁻⁵⁰⁰. It covers every underflow, in the squares under a modulus too.
const FLOOR: f64 = f64::from_bits((1023 - 500) << 52);
/// The norm is kept within this factor of 1.
const RANGE: f64 = (1_u64 << 60) as f64;
const MAX_EXPONENT: i64 = 1 << 59;

type Bounds = [f64; DOUBLE_MODEL_ORDER];

/// f(t) = 2^exponent·(Σ aₖtᵏ + tⁿ·h(t)), where |aₖ − termₖ| ≤ errorₖ and |h| ≤ `tail`.
///
/// A bound that is NaN counts as infinite.
#[derive(Clone, Debug)]
pub(crate) struct DoubleModel {
    terms: [Complex64; DOUBLE_MODEL_ORDER],
    errors: Bounds,
    /// Upper bounds on |termₖ| + errorₖ, and on their sum.
    sizes: Bounds,
    norm: f64,
    tail: f64,
    exponent: i64,
    least: Lower,
    most: Upper,
}

impl DoubleModel {
    const EVERYTHING: Self = Self {
        terms: [Complex64::ZERO; DOUBLE_MODEL_ORDER],
        errors: [f64::INFINITY; DOUBLE_MODEL_ORDER],
        sizes: [f64::INFINITY; DOUBLE_MODEL_ORDER],
        norm: f64::INFINITY,
        tail: f64::INFINITY,
        exponent: 0,
        least: Lower::ZERO,
        most: Upper::INFINITY,
    };

    /// Rounds the bounds up, rescales if need be, and sharpens the bounds on |f|.
    #[inline(always)]
    fn new(
        mut terms: [Complex64; DOUBLE_MODEL_ORDER],
        mut errors: Bounds,
        (tail, mut exponent): (f64, i64),
        (least, most): (Lower, Upper),
    ) -> Self {
        let (mut total, mut factor) = (FLOOR, 1.0);
        for k in 0..DOUBLE_MODEL_ORDER {
            total += terms[k].re.abs() + terms[k].im.abs() + errors[k];
        }
        if !total.is_finite() || exponent.abs() > MAX_EXPONENT {
            return Self::EVERYTHING;
        } else if !(1.0 / RANGE..RANGE).contains(&total) {
            let shift = Mag::from_f64(total).exponent();
            (factor, exponent) = (scale_f64(1.0, -shift), exponent + shift);
        }
        let (mut sizes, floor) = ([0.0; DOUBLE_MODEL_ORDER], FLOOR * factor.max(1.0));
        for k in 0..DOUBLE_MODEL_ORDER {
            terms[k] *= factor;
            errors[k] = errors[k] * factor * INFLATE + floor;
            sizes[k] = (terms[k].norm_sqr().sqrt() + errors[k]) * INFLATE + FLOOR;
        }
        let (tail, rest) = (tail * factor * INFLATE + floor, sizes[1..].iter().sum::<f64>());
        let deviation = (rest + tail + errors[0]) * INFLATE;
        let clear = (terms[0].norm_sqr().sqrt() / INFLATE - deviation) / INFLATE;
        let least =
            if clear > 0.0 { least.max(Lower::from_f64(clear).scale(exponent)) } else { least };
        let most = most.min(Upper::from_f64((sizes[0] + deviation) * INFLATE).scale(exponent));
        let norm = (sizes[0] + rest) * INFLATE;
        Self { terms, errors, sizes, norm, tail, exponent, least, most }
    }

    /// `value`·t^power.
    pub(crate) fn monomial(value: &WideBall, power: usize) -> Self {
        let (F64Ball { re, im, rad }, exponent) = value.parts();
        let (mut terms, mut errors) = ([Complex64::ZERO; DOUBLE_MODEL_ORDER], Bounds::default());
        (terms[power], errors[power]) = (Complex64::new(re, im), rad);
        let exponent = if *value == WideBall::ZERO { -MAX_EXPONENT / 4 } else { exponent };
        Self::new(terms, errors, (0.0, exponent), (Lower::ZERO, Upper::INFINITY))
    }

    /// The same statement in general form, unless the run divided or overflowed.
    pub(crate) fn to_model(&self) -> Option<Model> {
        let ball = |(z, &rad): (&Complex64, &f64)| {
            WideBall::new(F64Ball { re: z.re, im: z.im, rad }, self.exponent)
        };
        let tail = Upper::from_f64(self.tail).scale(self.exponent);
        let model =
            Model::new(self.terms.iter().zip(&self.errors).map(ball), DOUBLE_MODEL_ORDER, tail);
        self.norm.is_finite().then(|| model.within(self.least, self.most))
    }
}

impl Arithmetic for DoubleModel {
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
        let shift = small.exponent - large.exponent;
        let factor = scale_f64(1.0, shift.max(-400));
        // A far smaller term is all error, so that nothing is subnormal.
        let (kept, lost) = if shift < -400 { (0.0, 1.0) } else { (factor, ROUNDING) };
        let (mut terms, mut errors) = (large.terms, large.errors);
        for k in 0..DOUBLE_MODEL_ORDER {
            terms[k] += small.terms[k] * kept;
            errors[k] +=
                ROUNDING * large.sizes[k] + factor * (small.errors[k] + lost * small.sizes[k]);
        }
        let least = (self.least - other.most).max(other.least - self.most);
        // |h| ≤ |f| + |series| still bounds a tail that has overflowed in its own units.
        let whole = small.most.scale(-large.exponent).to_f64() + factor * small.norm;
        let tail = large.tail + whole.min(factor * small.tail);
        Self::new(terms, errors, (tail, large.exponent), (least, self.most + other.most))
    }

    fn times(&self, other: &Self) -> Self {
        let (mut terms, mut errors) = ([Complex64::ZERO; DOUBLE_MODEL_ORDER], Bounds::default());
        let (mut high, mut dropped) = (0.0, 0.0);
        for i in 0..DOUBLE_MODEL_ORDER {
            let error = self.errors[i] + ROUNDING * self.sizes[i];
            for j in 0..DOUBLE_MODEL_ORDER - i {
                terms[i + j] += self.terms[i] * other.terms[j];
                errors[i + j] += error * other.sizes[j] + self.sizes[i] * other.errors[j];
            }
            dropped += self.sizes[i] * high;
            high += other.sizes[DOUBLE_MODEL_ORDER - 1 - i];
        }
        let most = other.most.scale(-other.exponent).to_f64();
        let tail = self.tail * most + self.norm * other.tail + dropped;
        let bounds = (self.least * other.least, self.most * other.most);
        Self::new(terms, errors, (tail, self.exponent + other.exponent), bounds)
    }

    /// Division is left to the general models.
    fn recip(&self) -> Self {
        Self::EVERYTHING
    }
}

operators!([] DoubleModel, neg: |x| Self { terms: x.terms.map(|term| -term), ..x });

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::super::Taylor;
    use super::super::taylor::tests::{assert_holds, function};
    use super::*;
    use crate::trusted::ball::tests::bounds::{draw, exact, raised};

    #[test]
    fn a_model_in_doubles_holds_its_function_and_its_coefficients() {
        let mut random = fastrand::Rng::with_seed(4);
        for shape in (0..900).filter(|shape| shape % 3 != 2) {
            let size = [0, 0, 1, -700, 900][random.usize(..5)];
            let centre = MpBall::from_f64(random.f64() * 2.0 - 1.0, random.f64(), 53).scale(size);
            let step =
                MpBall::from_f64(random.f64(), 0.0, 53).scale(size - random.i64(0..3).pow(5));
            let [a, b] =
                [(&centre, 0), (&step, 1)].map(|(x, k)| DoubleModel::monomial(&x.to_wide(), k));
            let model = function(&(a + b), shape).to_model().unwrap();
            let (centre, step) = (centre.with_bits(200), step.with_bits(200));
            assert_holds(&model, &centre, &step, shape);
            let exact = function(&Taylor::variable(centre, step, DOUBLE_MODEL_ORDER), shape);
            assert!(
                model.coefficients().zip(exact.coefficients()).all(|(a, b)| a.to_mp().contains(b))
            );
        }
    }

    const UNKNOWN: (Lower, Upper) = (Lower::ZERO, Upper::INFINITY);

    fn rational(value: f64) -> Rational {
        Rational::from_f64(value).unwrap()
    }

    /// Zero, or a number from 2^low up to 2^high.
    fn size(random: &mut fastrand::Rng, low: i64, high: i64) -> f64 {
        if random.u8(0..4) == 0 { 0.0 } else { draw(random, low, high).up().to_f64() }
    }

    /// Real terms, and errors of about the size of their roundings.
    fn parts(random: &mut fastrand::Rng) -> ([Complex64; DOUBLE_MODEL_ORDER], Bounds) {
        let mut terms = [(); DOUBLE_MODEL_ORDER].map(|()| size(random, -2, 0).into());
        terms[0] = draw(random, -3, 8).up().to_f64().into();
        (terms, terms.map(|_| size(random, -52, -46)))
    }

    #[test]
    fn each_bound_has_room_for_its_roundings_and_underflows() {
        let mut random = fastrand::Rng::with_seed(84);
        let padded = |value: Rational| raised(value, 48) + rational(FLOOR);
        for _ in 0..100 {
            let ((terms, errors), tail) = (parts(&mut random), size(&mut random, -2, 0));
            let model = DoubleModel::new(terms, errors, (tail, 0), UNKNOWN);
            for k in 0..DOUBLE_MODEL_ORDER {
                assert!(model.errors[k] >= padded(rational(errors[k])));
                assert!(
                    model.sizes[k] >= padded(rational(terms[k].re) + rational(model.errors[k]))
                );
            }
            assert!(model.tail >= padded(rational(tail)));
            let [first, rest] = [&model.sizes[..1], &model.sizes[1..]]
                .map(|sizes| sizes.iter().copied().map(rational).sum::<Rational>());
            assert!(model.norm >= raised(first.clone() + &rest, 48));
            let deviation = raised(rest + rational(model.tail) + rational(model.errors[0]), 48);
            assert!(exact(model.most) >= raised(first + &deviation, 48));
            let clear = raised(raised(rational(terms[0].re), -48) - deviation, -48);
            assert!(model.least.is_zero() || exact(model.least) <= clear);
        }
    }

    #[test]
    fn the_errors_of_sums_and_products_cover_their_formulas() {
        let mut random = fastrand::Rng::with_seed(85);
        for _ in 0..50 {
            let [f, g] = [(); 2].map(|()| {
                let (terms, errors) = parts(&mut random);
                DoubleModel::new(terms, errors, (0.0, 0), UNKNOWN)
            });
            let (sum, product) = (f.plus(&g), f.times(&g));
            let own =
                |x: &DoubleModel, k: usize| rational(x.errors[k]) + (rational(x.sizes[k]) >> 49);
            for k in 0..DOUBLE_MODEL_ORDER {
                assert!(sum.errors[k] >= own(&f, k) + own(&g, k));
                let pair = |i: usize| -> Rational {
                    own(&f, i) * rational(g.sizes[k - i])
                        + rational(f.sizes[i]) * rational(g.errors[k - i])
                };
                assert!(product.errors[k] >= (0..=k).map(pair).sum::<Rational>());
            }
        }
    }

    #[test]
    fn an_overflowed_tail_is_bounded_by_the_function_and_its_series() {
        let ones = |tail, bounds| {
            DoubleModel::new(
                [Complex64::ONE; DOUBLE_MODEL_ORDER],
                Bounds::default(),
                (tail, 0),
                bounds,
            )
        };
        let sum = ones(0.0, UNKNOWN).plus(&ones(f64::INFINITY, (Lower::ZERO, Upper::count(10))));
        assert!((16.0..16.001).contains(&sum.tail));
    }

    #[test]
    fn any_large_part_rescales_a_model() {
        let large = 2_f64.powi(600);
        for [re, im, rad] in [[large, 0.0, 0.0], [0.0, large, 0.0], [0.0, 0.0, large]] {
            let terms = [Complex64::new(re, im); DOUBLE_MODEL_ORDER];
            let model = DoubleModel::new(terms, [rad; DOUBLE_MODEL_ORDER], (0.0, 0), UNKNOWN);
            assert!(model.exponent == 602 && model.norm < 2.0);
        }
    }

    #[test]
    fn a_monomial_keeps_its_radius_and_a_quotient_gives_no_model() {
        let constant = DoubleModel::monomial(&F64Ball { re: 4.0, im: 0.0, rad: 1.0 }.to_wide(), 0);
        assert!(constant.to_model().unwrap().at_centre().radius() >= Mag::ONE);
        assert!(constant.recip().to_model().is_none());
    }
}
