//! Which evaluator serves, and in what units.

use num_complex::Complex64;
use rug::Integer;

use super::grids::product_cost;
use super::polygon::root_scale;
use crate::driver::DOUBLE;
use crate::trusted::algebra::{Exact, Term};
use crate::trusted::ball::{
    AnyBall, Arithmetic, Ball, MpBall, WideBall, {Mag, Upper},
};

/// Powering is not vectorised, so one term costs about this many steps of vectorised Horner's rule.
const STEPS_PER_SPARSE_TERM: usize = 150;
/// No polynomial with more terms is evaluated by powering, whatever its degree.
const MOST_SPARSE_TERMS: usize = 40;
/// Shorter blocks save too few long products to repay the conversion of the powers.
const LEAST_BLOCK: usize = 3;

/// Limbs beat long integers up to this precision. They need this many terms to beat those, a third
/// as many if the coefficients are long and the precision is not, and the last number to beat hardware balls.
pub(crate) const MOST_LIMB_BITS: u32 = 10_000;
const LEAST_LIMB_TERMS: [usize; 2] = [48, 400];
/// Their lanes hold the powers of a point that is within this many bits of the size of most roots.
const WIDEST_SPREAD: f64 = 13.0;
/// Below this precision, terms are not worth a precision of their own.
const LEAST_FAINT_BITS: u32 = 2000;

/// An expression is kept from this degree, if it gains this many bits on its expansion.
const LEAST_EXPRESSION_DEGREE: usize = 48;
const LEAST_EXPRESSION_GAIN: u32 = 30;

/// Ring models in doubles serve a tolerance of fewer bits than the first, and have the second.
const MOST_BITS_IN_DOUBLES: f64 = 38.0;
pub(crate) const DOUBLE_MODEL_BITS: f64 = 56.0;
/// Those in double-doubles have this many bits beyond the tolerance, and at most the second.
const SPARE_MODEL_BITS: f64 = 16.0;
const MOST_MODEL_BITS: f64 = 82.0;
/// A ring costs as much as this many more coefficients would.
const RING_OVERHEAD: usize = 500;

/// This many balls choose the origin and the unit of a sweep.
const SAMPLES: usize = 16;
/// Balls that agree in this many leading bits are measured from one of them.
const CLUSTERED_BITS: i64 = 20;

impl Exact {
    /// Whether powering term by term is faster than vectorised Horner's rule.
    pub(crate) fn is_sparse(&self) -> bool {
        self.terms().len() <= MOST_SPARSE_TERMS
            && self.terms().len() * STEPS_PER_SPARSE_TERM < self.top()
    }
}

/// The terms in one block of rectangular splitting at `x`; `None` where Horner's rule is cheaper.
pub(crate) fn block_length(p: &Exact, x: &MpBall) -> Option<usize> {
    let spread = x.upper().log2().abs().max(x.lower().log2().abs());
    let block =
        ((p.top() as f64).sqrt() * 1.2).min((f64::from(x.bits()) + 500.0) / spread) as usize;
    (block >= LEAST_BLOCK && p.terms().len() >= 2 * block && p.height_bits() <= 2 * x.bits() + 2000)
        .then_some(block)
}

/// Whether a program of this `length` finds roots sooner than its expansion, given as a numerator and
/// a denominator. It must be short, and far less noisy somewhere among the roots.
pub(crate) fn prefers_expression(
    (p, denominator): &(Exact, Integer),
    length: u64,
    run: impl Fn(&WideBall) -> WideBall,
) -> bool {
    if p.top() - p.zero_roots() < LEAST_EXPRESSION_DEGREE
        || length > p.degree()
        || p.height_bits() < LEAST_EXPRESSION_GAIN
    {
        return false;
    }
    let size = p.polygon().median_radius();
    let gain = |angle: f64| {
        let x =
            WideBall::from_mag(Mag::from_log2(size)) * WideBall::point(Complex64::cis(angle), 0);
        let noise = run(&x.mid()).radius() * Upper::integer(denominator);
        p.polygon().largest_term(size) - f64::from(DOUBLE) - noise.log2()
    };
    let gain = [0.2, 1.1, 2.0, 2.9].map(gain).into_iter().fold(0.0, f64::max);
    gain > f64::from(LEAST_EXPRESSION_GAIN)
        && 8.0 * (length as f64) < p.top() as f64 * (1.0 + gain / 450.0)
}

/// The precisions and the block length of rectangular splitting in limbs.
pub(crate) struct LimbPlan {
    /// The number of powers of x⁴.
    pub(crate) block: usize,
    pub(crate) power_bits: u32,
    pub(crate) coefficient_bits: u32,
    /// log₂ of the error allowed in the value, and of the scaled point.
    pub(crate) accuracy: f64,
    pub(crate) size: f64,
}

impl LimbPlan {
    /// `None` where another method is cheaper, or `x` is wider than its rounding.
    pub(crate) fn new<B: Ball>(p: &Exact, x: &B, bits: u32) -> Option<Self> {
        let fewest = LEAST_LIMB_TERMS[usize::from(!B::IS_COSTLY)];
        if !suits_limbs(p, bits, fewest)
            || x.radius().scale(i64::from(bits.min(x.bits())) - 8) > x.lower()
        {
            return None;
        }
        let (log_radius, quads) = (x.upper().log2(), p.top() / 4 + 1);
        let size = log_radius - root_scale(p.polygon()) as f64;
        let is_short = 16 * x.bits() < p.height_bits().min(bits);
        (size.abs() <= WIDEST_SPREAD).then(|| Self {
            block: if is_short { 4 } else { (4 * quads).isqrt() },
            power_bits: bits + 6 + (12.0 * size.abs()) as u32,
            coefficient_bits: bits + 6 + (3.0 * size.abs()) as u32,
            accuracy: p.polygon().largest_term(log_radius) - f64::from(bits) - 6.0,
            size,
        })
    }

    /// log₂ of the error allowed in a sum that is still to be multiplied by this power.
    pub(crate) fn floor(&self, power: usize) -> i64 {
        (self.accuracy - power as f64 * self.size - 3.0 * self.size.max(0.0)) as i64
    }
}

fn suits_limbs(p: &Exact, bits: u32, fewest: usize) -> bool {
    let terms = p.terms().len();
    terms * (if p.height_bits() > 500 && bits < 2500 { 3 } else { 1 }) >= fewest
        && p.top() < 4 * terms
        && bits <= MOST_LIMB_BITS
}

/// The index from which the terms at `x` are so small that they need at most half of `bits`, and the
/// bits that they do need.
pub(crate) fn faint_terms(p: &Exact, x: &MpBall, bits: u32) -> Option<(usize, u32)> {
    let size = (bits >= LEAST_FAINT_BITS && !p.is_zero()).then(|| x.upper().log2())?;
    let floor = p.polygon().largest_term(size) - f64::from(bits);
    let needed = |term: &Term| f64::from(term.bits()) + term.power as f64 * size - floor + 64.0;
    let first = p.terms().iter().rposition(|term| needed(term) > f64::from(bits / 2))? + 1;
    let most = p.terms()[first..].iter().map(needed).reduce(f64::max)?;
    Some((first, (most as u32).max(64)))
}

/// About the nanoseconds for one value to `bits`: in fixed point at a short point, and at any point.
/// The second skips the gaps of a sparse polynomial.
pub(crate) fn point_costs(p: &Exact, bits: u32) -> [f64; 2] {
    let (terms, degree, precision) = (p.terms().len() as f64, p.top() as f64, f64::from(bits));
    let any = if suits_limbs(p, bits, LEAST_LIMB_TERMS[0]) {
        let limbs = precision / 22.0 + 2.0;
        let rows = (f64::from(p.height_bits()) / 22.0 + 1.0).min(limbs / 2.0);
        degree * (5.0 + limbs * rows / 10.0) + (degree.sqrt() + 30.0) * product_cost(bits)
    } else {
        terms * (1.0 + (degree / terms).log2().max(0.0)) * (300.0 + precision * precision / 5000.0)
    };
    [degree * (3.0 + precision / 150.0), any]
}

/// The bits of the ring models for a tolerance of `wanted` bits, and the steps of Horner's rule that
/// building them costs for each coefficient.
pub(crate) fn ring_models(wanted: f64) -> (f64, usize) {
    match wanted {
        ..MOST_BITS_IN_DOUBLES => (DOUBLE_MODEL_BITS, 90),
        _ => ((wanted + SPARE_MODEL_BITS).clamp(DOUBLE_MODEL_BITS + 1.0, MOST_MODEL_BITS), 500),
    }
}

/// The bits that a ring needs of the sum of its terms, given their `shares` of it. Where many terms of
/// like size make p′ far larger than that sum, models in double-doubles need fewer than the `most`.
pub(crate) fn model_bits(most: f64, shares: impl Iterator<Item = f64>) -> f64 {
    if most <= DOUBLE_MODEL_BITS {
        return most;
    }
    let squares: f64 = shares.enumerate().map(|(k, share)| (k as f64 * share).powi(2)).sum();
    most - (squares.log2() / 2.0).clamp(0.0, 12.0)
}

/// How many orders of a model of reach σ need more than doubles, which lack so many `bits`.
pub(crate) fn fine_orders(sigma: f64, bits: f64) -> usize {
    let mut size = bits;
    let is_negligible = |&order: &usize| {
        size += (sigma / (order + 1) as f64).log2();
        size < 0.0 && order as f64 > sigma
    };
    (1..64).find(is_negligible).unwrap_or(64)
}

/// Whether a ring of this `width` and `cost` beats Horner's rule at so many `points`.
pub(crate) fn is_worth_a_ring(points: usize, degree: usize, width: usize, cost: usize) -> bool {
    points * degree > cost * (width + RING_OVERHEAD)
}

/// An origin, unless 0 will do, and a power of two, in which doubles tell most of the balls apart.
pub(crate) fn viewpoint(balls: &[&AnyBall]) -> (Option<AnyBall>, i64) {
    let typical = |measure: &dyn Fn(&AnyBall) -> WideBall| {
        let sample =
            balls.iter().step_by(balls.len() / SAMPLES + 1).map(|ball| measure(ball).upper());
        let regular = sample.filter(|size| !size.is_zero() && size.is_finite());
        let mut exponents: Vec<i64> = regular.map(|size| size.exponent()).collect();
        exponents.sort_unstable();
        exponents.get(exponents.len() / 2).copied().unwrap_or(0)
    };
    let unit = typical(&AnyBall::to_wide);
    let middle = (balls.len() > 4 * SAMPLES).then(|| balls[balls.len() / 2].mid());
    match middle.as_ref().map(|middle| typical(&|ball| ball.offset_from(middle))) {
        Some(spread) if spread < unit - CLUSTERED_BITS => (middle, spread),
        _ => (None, unit),
    }
}

/// About how long a product of two complex balls takes.
pub(crate) fn product_nanoseconds(bits: u32) -> f64 {
    match bits {
        ..=53 => 20.0,
        54..=106 => 40.0,
        bits => 250.0 + (f64::from(bits) / 16.0).powf(1.6),
    }
}
