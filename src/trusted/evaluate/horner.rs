//! Horner's rule: in any arithmetic, and in doubles with an error bound known in advance. See `proofs/horner.md`.

use num_complex::Complex64;

use crate::trusted::ball::lane_bounds::{LaneUpper, lane_modulus};
use crate::trusted::ball::lanes::{LANES, Lanes, Quad, two_product, two_sum, vectorised};
use crate::trusted::ball::{Arithmetic, Ball, Dd, DdBall, F64Ball, INFLATE, UNIT, Upper, modulus};

/// 2⁻⁹⁶⁰, the least weight. It puts every underflow below the relative errors.
const WEIGHT_FLOOR: f64 = f64::from_bits((1023 - 960) << 52);
/// [`plain`] is off by at most this, times the number of coefficients, times the majorant.
const PLAIN_ERROR: f64 = 8.0 * UNIT;
/// [`compensated`] is off by at most this, times that number squared, times the majorant.
const COMPENSATED_ERROR: f64 = 128.0 * UNIT * UNIT;
/// The bounds are proved for up to this many coefficients.
const MAX_TERMS: usize = 1 << 24;

/// Σ a·xᵏ over the pairs (k, a), given in rising k, with powering over gaps.
pub(crate) fn sum<A: Arithmetic>(x: &A, terms: impl DoubleEndedIterator<Item = (usize, A)>) -> A {
    let raise = |sum: A, gap: usize| match gap {
        0 => sum,
        1 => sum * x,
        _ if sum.bits() > x.bits() => (sum.integer(0) + x).pow(gap as u64) * sum,
        _ => sum * x.pow(gap as u64),
    };
    let step = |(above, sum), (power, a)| (power, raise(sum, above - power) + a);
    terms.rev().reduce(step).map_or_else(|| x.integer(0), |(power, sum)| raise(sum, power))
}

/// A coefficient a, stored so that max(|a|, |hi|) ≤ weight, max(|lo|, |a − hi|) ≤ 2⁻⁵²·weight and
/// |a − hi − lo| ≤ 2⁻¹⁰⁴·weight.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    hi: Complex64,
    lo: Complex64,
    weight: f64,
}

impl Term {
    /// Stands for any member of `ball`. The wider the ball, the larger the weight.
    #[inline]
    pub(crate) fn new(ball: &DdBall) -> Self {
        let hi = Complex64::new(ball.re.hi, ball.im.hi);
        let size = if hi.im == 0.0 { hi.re.abs() } else { modulus(hi.re, hi.im).min(hi.l1_norm()) };
        let needed = ball.rad / (4.0 * UNIT * UNIT);
        let weight = ((size + ball.rad) * INFLATE).max(needed).max(WEIGHT_FLOOR);
        let weight = if (size + needed).is_finite() { weight } else { f64::INFINITY };
        Self { hi, lo: Complex64::new(ball.re.lo, ball.im.lo), weight }
    }

    /// The leading part of the coefficient.
    #[inline(always)]
    pub(crate) fn rounded(&self) -> Complex64 {
        self.hi
    }

    /// The real and imaginary parts of hi + lo.
    #[inline(always)]
    pub(crate) fn parts(&self) -> [Dd; 2] {
        [Dd { hi: self.hi.re, lo: self.lo.re }, Dd { hi: self.hi.im, lo: self.lo.im }]
    }

    /// An upper bound on the modulus.
    #[inline(always)]
    pub(crate) fn weight(&self) -> f64 {
        self.weight
    }
}

/// Two sets of lanes hide the latency of each other's steps.
const SETS: usize = 2;
/// The number of points that one call evaluates.
pub(crate) const BATCH: usize = SETS * LANES;

/// The real parts, imaginary parts and upper bounds on the moduli of one set of points.
#[inline(always)]
fn spread<V: Lanes>(lanes: V, points: &[Complex64]) -> [V; 3] {
    let (mut x, mut y, mut r) = (Quad::default(), Quad::default(), Quad::default());
    for (i, z) in points[..LANES].iter().enumerate() {
        (x[i], y[i], r[i]) = (z.re, z.im, modulus(z.re, z.im) * INFLATE);
    }
    [lanes.load(&x), lanes.load(&y), lanes.load(&r)]
}

/// factor · majorant, rounded upward.
fn bound(factor: f64, terms: usize, majorant: f64) -> f64 {
    if terms > MAX_TERMS {
        return f64::INFINITY;
    }
    (Upper::from_f64(factor) * Upper::from_f64(majorant)).to_f64()
}

/// Encloses the polynomial, given from the leading term down, at each point, in 53 bits.
pub(crate) fn plain(terms: &[Term], points: &[Complex64; BATCH]) -> [F64Ball; BATCH] {
    let sums = vectorised!(|lanes| plain_sums(lanes, terms, points));
    std::array::from_fn(|i| {
        let [re, im, majorant] = sums[i / LANES].map(|quad| quad[i % LANES]);
        F64Ball { re, im, rad: bound(PLAIN_ERROR * terms.len() as f64, terms.len(), majorant) }
    })
}

#[inline(always)]
fn plain_sums<V: Lanes>(zero: V, terms: &[Term], points: &[Complex64; BATCH]) -> [[Quad; 3]; SETS] {
    let at = [spread(zero, points), spread(zero, &points[LANES..])];
    let mut sums = [[zero; 3]; SETS];
    for term in terms {
        let term = [zero.splat(term.hi.re), zero.splat(term.hi.im), zero.splat(term.weight)];
        for set in 0..SETS {
            sums[set] = plain_step(sums[set], at[set], term);
        }
    }
    sums.map(|sum| sum.map(V::store))
}

/// The sum and the majorant after one more coefficient.
#[inline(always)]
fn plain_step<V: Lanes>(
    [re, im, majorant]: [V; 3],
    [x, y, r]: [V; 3],
    [hi_re, hi_im, weight]: [V; 3],
) -> [V; 3] {
    [re.fma(x, (-im).fma(y, hi_re)), re.fma(y, im.fma(x, hi_im)), majorant.fma(r, weight)]
}

/// Encloses the polynomial, given from the leading term down, at each point, in about 100 bits.
pub(crate) fn compensated(terms: &[Term], points: &[Complex64; BATCH]) -> [DdBall; BATCH] {
    let sums = [&points[..LANES], &points[LANES..]]
        .map(|set| vectorised!(|lanes| compensated_sums(lanes, terms, set)));
    let factor = COMPENSATED_ERROR * terms.len() as f64 * terms.len() as f64;
    std::array::from_fn(|i| {
        let [re, im, re_low, im_low, majorant] = sums[i / LANES].map(|quad| quad[i % LANES]);
        let rad = bound(factor, terms.len(), majorant);
        DdBall { re: Dd::sum(re, re_low), im: Dd::sum(im, im_low), rad }
    })
}

/// ab + cd + hi + lo, as a rounded value and nearly all of its error.
#[inline(always)]
fn step<V: Lanes>([a, b, c, d]: [V; 4], hi: V, lo: V) -> (V, V) {
    let ((p1, e1), (p2, e2)) = (two_product(a, b), two_product(c, d));
    let (t, e3) = two_sum(p1, p2);
    let (value, e4) = two_sum(t, hi);
    (value, ((e1 + e2) + (e3 + e4)) + lo)
}

#[inline(always)]
fn compensated_sums<V: Lanes>(zero: V, terms: &[Term], points: &[Complex64]) -> [Quad; 5] {
    let (at, mut sums) = (spread(zero, points), [zero; 5]);
    for Term { hi, lo, weight } in terms {
        let (hi, lo) =
            ([zero.splat(hi.re), zero.splat(hi.im)], [zero.splat(lo.re), zero.splat(lo.im)]);
        sums = compensated_step(sums, at, (hi, lo, zero.splat(*weight)));
    }
    sums.map(V::store)
}

/// The sum, its correction and the majorant after one more coefficient.
#[inline(always)]
fn compensated_step<V: Lanes>(
    [re, im, re_low, im_low, majorant]: [V; 5],
    [x, y, r]: [V; 3],
    (hi, lo, weight): ([V; 2], [V; 2], V),
) -> [V; 5] {
    let (next_re, re_error) = step([re, x, -im, y], hi[0], lo[0]);
    let (next_im, im_error) = step([re, y, im, x], hi[1], lo[1]);
    let [re_low, im_low, majorant] =
        plain_step([re_low, im_low, majorant], [x, y, r], [re_error, im_error, weight]);
    [next_re, next_im, re_low, im_low, majorant]
}

/// A [`Term`] in each lane, each of its own polynomial.
#[derive(Clone, Copy, Default)]
pub(crate) struct LaneTerm {
    hi: [Quad; 2],
    lo: [Quad; 2],
    weight: Quad,
}

impl LaneTerm {
    /// Stores the coefficient a of one lane, given that each part of a is within 2⁻⁵²·|hi| of that of
    /// `hi`, and within 2⁻¹⁰⁴·|hi| of that of `hi` + `lo`, and that |lo| ≤ 2⁻⁵²·|hi| in each part.
    #[inline(always)]
    pub(in crate::trusted) fn set(&mut self, lane: usize, hi: Complex64, lo: Complex64) {
        (self.hi[0][lane], self.hi[1][lane]) = (hi.re, hi.im);
        (self.lo[0][lane], self.lo[1][lane]) = (lo.re, lo.im);
        self.weight[lane] = hi.l1_norm() * INFLATE + WEIGHT_FLOOR;
    }

    /// The real and imaginary parts of the leading part of the coefficient.
    #[inline(always)]
    pub(crate) fn rounded(&self) -> &[Quad; 2] {
        &self.hi
    }

    /// An upper bound on the modulus.
    #[inline(always)]
    pub(crate) fn weight(&self) -> &Quad {
        &self.weight
    }
}

/// The parts of a complex double in each lane, and a bound on its distance from the true value.
pub(crate) type LaneValue<V> = ([V; 2], LaneUpper<V>);

/// p(z) by [`compensated`] and p′(z) by [`plain`], where each lane has its own p and z. The terms run
/// from the leading one down. See `proofs/lanes.md`.
#[inline(always)]
pub(crate) fn in_lanes<V: Lanes>(terms: &[LaneTerm], [x, y]: [V; 2]) -> [LaneValue<V>; 2] {
    assert!(terms.len() <= MAX_TERMS);
    let (zero, count) = (x.splat(0.0), terms.len() as f64);
    let at = [x, y, lane_modulus(x, y) * x.splat(INFLATE)];
    let (mut value, mut slope, mut power) = ([zero; 5], [zero; 3], count);
    for LaneTerm { hi, lo, weight } in terms {
        let (hi, lo) = ([x.load(&hi[0]), x.load(&hi[1])], [x.load(&lo[0]), x.load(&lo[1])]);
        value = compensated_step(value, at, (hi, lo, x.load(weight)));
        power -= 1.0;
        if power > 0.0 {
            // Twice the weight covers the rounding of k·hi.
            let k = x.splat(power);
            slope = plain_step(slope, at, [hi[0] * k, hi[1] * k, x.load(weight) * (k + k)]);
        }
    }
    let rounded = [value[0] + value[2], value[1] + value[3]];
    let error = LaneUpper::exact(value[4]) * (COMPENSATED_ERROR * count * count)
        + LaneUpper::complex(rounded) * UNIT;
    [(rounded, error), ([slope[0], slope[1]], LaneUpper::exact(slope[2]) * (PLAIN_ERROR * count))]
}

/// An upper bound on Σ k·|aₖ|·ρᵏ⁻¹ for each ρ, and so on the slope within ρ of the origin.
///
/// Every term is positive and far from underflow, and passes through at most 2n roundings.
fn slope_bounds(terms: &[Term], radii: [f64; 2]) -> [Upper; 2] {
    let (mut sums, mut slopes) = ([0.0; 2], [0.0; 2]);
    for term in terms {
        for (i, radius) in radii.into_iter().enumerate() {
            slopes[i] = slopes[i] * radius + sums[i];
            sums[i] = sums[i] * radius + term.weight();
        }
    }
    slopes.map(|slope| Upper::from_f64(slope) * Upper::from_f64(1.001))
}

/// Holds the polynomial on each ball. The first ball may be much wider than the others.
pub(crate) fn on_balls(terms: &[Term], balls: &[F64Ball]) -> Vec<F64Ball> {
    let reach = |balls: &[F64Ball]| balls.iter().map(Ball::upper).fold(Upper::ZERO, Upper::max);
    let slopes = slope_bounds(terms, [&balls[..1], &balls[1..]].map(|set| reach(set).to_f64()));
    let mut values = Vec::with_capacity(balls.len());
    for batch in balls.chunks(BATCH) {
        let points = std::array::from_fn(|i| batch[i.min(batch.len() - 1)]);
        let at_centres = plain(terms, &points.map(|z| Complex64::new(z.re, z.im)));
        for (ball, value) in batch.iter().zip(at_centres) {
            values.push(value.widen(ball.radius() * slopes[values.len().min(1)]));
        }
    }
    values
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_enclosure_holds_the_values_on_the_rim_of_each_ball() {
        let terms = vec![Term::new(&DdBall::from_f64(1.0, 0.0, 106)); 30];
        let balls =
            [(1.0, 0.25), (0.75, 0.125), (1.0, 0.0)].map(|(re, rad)| F64Ball { re, im: 0.0, rad });
        for (ball, value) in balls.iter().zip(on_balls(&terms, &balls)) {
            let rim = DdBall::from_f64(ball.re + ball.rad, 0.0, 106);
            let exact = (0..30).fold(rim.integer(0), |sum, _| sum * rim + rim.integer(1));
            assert!(DdBall::from(value).contains(&exact));
        }
    }

    #[test]
    fn the_bound_on_the_slope_has_room_for_its_roundings() {
        // The slope of 1 + x + x² is 1 + 2x.
        let terms = [Term::new(&DdBall::from_f64(1.0, 0.0, 106)); 3];
        let [first, second] = slope_bounds(&terms, [1.0, 0.5]).map(Upper::to_f64);
        assert!(first >= 3.0 * 1.001 && second >= 2.0 * 1.001);
    }
}
