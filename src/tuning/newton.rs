//! Newton's iteration without a proof, for the points at which a predicate is then tried.

use num_complex::Complex64;

use crate::driver::{Driver, Rung, Stop, next_accuracy};
use crate::trusted::ball::{Arithmetic, Ball, MpBall, WideBall};

/// Steps from t on a function that gives its value and `lever` times its slope, each taken only if it
/// is shorter than `longest`. Returns the last of those slopes.
#[inline(always)]
fn iterate(
    function: impl Fn(Complex64) -> (Complex64, Complex64),
    t: &mut Complex64,
    lever: Complex64,
    steps: usize,
    longest: f64,
) -> Complex64 {
    let mut slope = Complex64::ZERO;
    for _ in 0..steps {
        let value;
        (value, slope) = function(*t);
        let step = lever * value / slope;
        *t -= if step.l1_norm() < longest { step } else { Complex64::ZERO };
    }
    slope
}

/// The zero near 0 of a series that is nearly linear.
pub(crate) fn series_zero(terms: &[Complex64]) -> Complex64 {
    let mut zero = Complex64::ZERO;
    let horner = |t| {
        terms.iter().rev().fold(<_>::default(), |(value, slope): (Complex64, Complex64), a| {
            (value * t + a, slope * t + value)
        })
    };
    iterate(horner, &mut zero, Complex64::ONE, 6, f64::INFINITY);
    zero
}

/// Moves the offset t in a ring to the root beside it, given p and z·p′ at z = ζ·(1 + t). Returns
/// about the relative distance to the next root, over which the slope changes by its own size.
#[inline(always)]
pub(crate) fn polish(
    estimate: impl Fn(Complex64) -> (Complex64, Complex64),
    offset: &mut Complex64,
    degree: usize,
) -> f64 {
    let (lever, nudge) = (1.0 + *offset, 1e-3 / degree as f64);
    let slope = iterate(&estimate, offset, lever, 2, 10.0 * nudge);
    nudge * slope.l1_norm() / (estimate(*offset + nudge).1 - slope).l1_norm()
}

/// A point near the principal k-th root of the midpoint.
pub(crate) fn principal(radicand: &MpBall, k: u64) -> WideBall {
    let (mantissa, exponent) = radicand.to_wide().parts();
    let (z, order) = (Complex64::new(mantissa.re, mantissa.im), k as i64);
    let size = ((z.norm().log2() + exponent.rem_euclid(order) as f64) / k as f64).exp2();
    let root = if k == 2 && z.im == 0.0 && z.re < 0.0 {
        Complex64::new(0.0, size)
    } else {
        Complex64::from_polar(size, z.arg() / k as f64)
    };
    WideBall::point(root, exponent.div_euclid(order))
}

/// A point whose k-th power has `bits` of the radicand, from a `guess` in doubles.
pub(crate) fn radical(
    radicand: &MpBall,
    k: u64,
    guess: WideBall,
    bits: u32,
    driver: &Driver,
) -> Result<MpBall, Stop> {
    // Accuracies are counted beyond twice the bits that a step falls short of doubling.
    let overhead = k.ilog2() + 6;
    let (goal, gain) = (f64::from(bits.min(driver.max_bits())), f64::from(overhead));
    let next = |known| next_accuracy(goal, known, -gain, 8.0);
    let (mut x, mut planned) = (guess.to_mp().mid(), next(48.0 - 2.0 * gain));
    driver.climb("lifting", planned as u32, |accuracy| {
        x = x.with_bits(if planned >= goal { bits } else { accuracy } + 3 * overhead).mid();
        let power = x.pow(k - 1);
        let excess = (power.times(&x) - radicand.with_bits(x.bits())).mid();
        let short = |ball: &MpBall| ball.with_bits(x.bits() / 2 + 64).mid();
        x = x.minus(&short(&excess).over(&(short(&power) * short(&x).integer(k as i64)))).mid();
        let reached = planned;
        planned = next(reached);
        Ok(if reached >= goal { Rung::Done(x.clone()) } else { Rung::Bits(planned as u32) })
    })
}
