//! Coefficients that are uncertain, or computed to any precision.

mod constructors;

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::Source;
use crate::driver::{Clock, Driver, Stop};
use crate::error::{Error, Result};
use crate::trusted::ball::{Arithmetic, Ball, Mag, MpBall};
use crate::trusted::evaluate::{Perturbed, horner};

/// The precision at which the coefficients are first looked at.
const FIRST_BITS: u32 = 128;

/// A leading coefficient that cannot be told from zero at this precision is refused.
const LEADING_BITS: u32 = 1 << 14;

/// How many precisions are remembered.
const CACHED: usize = 6;

/// Balls around the coefficients at a given precision, the constant first.
pub(crate) type Callback = dyn Fn(u32) -> Vec<MpBall> + Send + Sync;

/// A polynomial, or a set of them, whose coefficients are known as balls.
///
/// Every member has the same degree. If the set is real, each ball stands for its real diameter.
pub(crate) struct Inexact {
    callback: Box<Callback>,
    degree: usize,
    real: bool,
    uncertain: bool,
    length: u64,
    cache: Mutex<Vec<(u32, Arc<Level>)>>,
}

/// The coefficients at one precision.
struct Level {
    balls: Arc<Vec<MpBall>>,
    /// The set and its derivative.
    perturbed: OnceLock<[Perturbed; 2]>,
}

impl Inexact {
    /// Drops leading coefficients that are exactly zero, and fails unless the next is not zero.
    pub(super) fn new(callback: Box<Callback>, real: bool, uncertain: bool) -> Result<Self> {
        let mut last_radius = Mag::INFINITY;
        let found = Driver::plain(Clock::default()).double("degree", FIRST_BITS, |bits| {
            let balls = callback(bits);
            let Some(degree) = balls.iter().rposition(|a| !a.upper().is_zero()) else {
                return Err(Stop::undecidable("the polynomial is zero, so every number is a root"));
            };
            let (leading, is_last) = (&balls[degree], bits >= LEADING_BITS);
            let stuck = leading.is_finite() && leading.radius().scale(1) > last_radius;
            last_radius = leading.radius().value();
            Err(Stop::Undecidable(match balls.iter().position(|a| !a.is_finite()) {
                None if leading.excludes_zero() => {
                    return Ok(Some((degree, balls.iter().filter(|a| !is_zero(a)).count())));
                }
                None if stuck => format!(
                    "the leading coefficient, of x^{degree}, may be zero, so the degree is \
                     unknown and a root may be anywhere: narrow it or leave the term out"
                ),
                _ if !is_last => return Ok(None),
                None => format!(
                    "the leading coefficient, of x^{degree}, cannot be told from zero in \
                     {bits} bits: if it is zero, leave the term out"
                ),
                Some(power) => format!(
                    "the coefficient of x^{power} has no finite bound: it is too large, or \
                     divides by a number that may be zero"
                ),
            }))
        });
        let (degree, terms) = found.map_err(|stop| Error::invalid(stop.to_string()))?;
        let length = 2 * terms as u64 + 8;
        Ok(Self { callback, degree, real, uncertain, length, cache: Mutex::default() })
    }

    /// Balls that hold the coefficients, the constant first, computed in `bits` or a few more.
    /// They depend on `bits` alone, and not on earlier calls.
    fn at(&self, bits: u32) -> Arc<Level> {
        let bits = bits.max(FIRST_BITS);
        let bits = bits.next_multiple_of(1 << (bits.ilog2() - 2));
        let cache = || self.cache.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, balls)) = cache().iter().find(|entry| entry.0 == bits) {
            return Arc::clone(balls);
        }
        let mut balls = (self.callback)(bits);
        balls.resize(self.degree + 1, MpBall::everything(bits));
        for ball in balls.iter_mut().filter(|ball| self.real && !ball.im().is_zero()) {
            let off_axis = ball.imaginary_part().excludes_zero();
            *ball = if off_axis { MpBall::everything(bits) } else { ball.real_part() };
        }
        let (balls, mut cache) =
            (Arc::new(Level { balls: Arc::new(balls), perturbed: OnceLock::new() }), cache());
        cache.truncate(CACHED - 1);
        cache.insert(0, (bits, Arc::clone(&balls)));
        balls
    }
}

impl Source for Inexact {
    fn degree(&self) -> u64 {
        self.degree as u64
    }

    fn is_real(&self) -> bool {
        self.real
    }

    fn length(&self) -> u64 {
        self.length
    }

    fn run<A: Arithmetic>(&self, x: &A) -> A {
        let level = self.at(x.bits() + 8);
        let terms = level.balls.iter().enumerate().filter(|(_, a)| !is_zero(a));
        horner::sum(x, terms.map(|(power, a)| (power, x.lift(a))))
    }

    /// The midpoints are evaluated as exact coefficients are.
    fn value_and_rough_slope(&self, x: &MpBall, slope_bits: u32) -> Option<(MpBall, MpBall)> {
        let level = self.at(x.bits() + 8);
        let [p, derivative] = level.perturbed.get_or_init(|| {
            let p = Perturbed::new(&level.balls);
            let derivative = p.derivative();
            [p, derivative]
        });
        Some((p.value(x), derivative.value(&x.with_bits(slope_bits.min(x.bits())))))
    }

    /// The coefficients at this precision and at lower ones, and their midpoints.
    fn width(&self) -> u64 {
        3 * self.length
    }

    fn is_uncertain(&self) -> bool {
        self.uncertain
    }

    fn has_coefficients(&self) -> bool {
        true
    }

    fn coefficients(&self, bits: u32) -> Option<Arc<Vec<MpBall>>> {
        Some(Arc::clone(&self.at(bits).balls))
    }
}

fn is_zero(a: &MpBall) -> bool {
    a.radius().is_zero() && a.re().is_zero() && a.im().is_zero()
}
