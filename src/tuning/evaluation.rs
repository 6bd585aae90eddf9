//! Which evaluator serves, and in what units.

use crate::trusted::algebra::Exact;
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, MpBall, WideBall};

/// Powering is not vectorised, so one term costs about this many steps of vectorised Horner's rule.
const STEPS_PER_SPARSE_TERM: usize = 150;
/// No polynomial with more terms is evaluated by powering, whatever its degree.
const MOST_SPARSE_TERMS: usize = 40;
/// Shorter blocks save too few long products to repay the conversion of the powers.
const LEAST_BLOCK: usize = 3;

/// Ring models in doubles serve a tolerance of fewer bits than the first, and have the second.
const MOST_BITS_IN_DOUBLES: f64 = 38.0;
pub(crate) const DOUBLE_MODEL_BITS: f64 = 56.0;
/// Those in double-doubles have this many bits beyond the tolerance, and at most the second.
const SPARE_MODEL_BITS: f64 = 18.0;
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

/// About the nanoseconds for one value to `bits`: in fixed point, and in MPFR. The second skips the
/// gaps of a sparse polynomial, but each of its steps costs far more.
pub(crate) fn point_costs(p: &Exact, bits: u32) -> [f64; 2] {
    let (terms, degree, bits) = (p.terms().len() as f64, p.top() as f64, f64::from(bits));
    let steps = terms * (1.0 + (degree / terms).log2().max(0.0));
    [degree * (3.0 + bits / 150.0), steps * (300.0 + bits * bits / 5000.0)]
}

/// The bits of the ring models for a tolerance of `wanted` bits, and the steps of Horner's rule that
/// building them costs for each coefficient.
pub(crate) fn ring_models(wanted: f64) -> (f64, usize) {
    match wanted {
        ..MOST_BITS_IN_DOUBLES => (DOUBLE_MODEL_BITS, 90),
        _ => ((wanted + SPARE_MODEL_BITS).clamp(DOUBLE_MODEL_BITS + 1.0, MOST_MODEL_BITS), 500),
    }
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
