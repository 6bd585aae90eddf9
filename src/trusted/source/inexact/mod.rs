//! Coefficients that are uncertain, or computed to any precision.

mod constructors;
mod expansion;

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use super::program::Program;
use crate::error::{Error, Result};
use crate::trusted::ball::{Arithmetic, Ball, Mag, MpBall};
use expansion::Expansion;

/// The precision at which the coefficients are first looked at.
const FIRST_BITS: u32 = 128;

/// A leading coefficient that cannot be told from zero at this precision is refused.
const LEADING_BITS: u32 = 1 << 14;

/// How many precisions are remembered.
const CACHED: usize = 6;

/// Balls around the coefficients at a given precision, the constant first.
pub(crate) type Source = dyn Fn(u32) -> Vec<MpBall> + Send + Sync;

/// A polynomial, or a set of them, whose coefficients are known as balls.
///
/// Every member has the same degree. If the set is real, each ball stands for its real diameter.
pub(crate) struct Inexact {
    source: Box<Source>,
    degree: usize,
    real: bool,
    uncertain: bool,
    cache: Mutex<Vec<(u32, Arc<Vec<MpBall>>)>>,
}

impl Inexact {
    /// Drops leading coefficients that are exactly zero, and fails unless the next is not zero.
    fn new(source: Box<Source>, real: bool, uncertain: bool) -> Result<Self> {
        let (mut bits, mut last_radius) = (FIRST_BITS, Mag::INFINITY);
        loop {
            let balls = source(bits);
            let degree = balls.iter().rposition(|a| !a.upper().is_zero()).ok_or_else(|| {
                Error::invalid("the polynomial is zero, so every number is a root")
            })?;
            let leading = &balls[degree];
            let unbounded = balls.iter().position(|a| !a.is_finite());
            if leading.excludes_zero() && unbounded.is_none() {
                return Ok(Self { source, degree, real, uncertain, cache: Mutex::default() });
            }
            let stuck = leading.is_finite() && leading.radius().scale(1) > last_radius;
            if bits >= LEADING_BITS || stuck && unbounded.is_none() {
                return Err(Error::invalid(match unbounded {
                    Some(power) => format!(
                        "the coefficient of x^{power} has no finite bound: it is too large, or \
                         divides by a number that may be zero"
                    ),
                    None if stuck => format!(
                        "the leading coefficient, of x^{degree}, may be zero, so the degree is \
                         unknown and a root may be anywhere: narrow it or leave the term out"
                    ),
                    None => format!(
                        "the leading coefficient, of x^{degree}, cannot be told from zero in \
                         {bits} bits: if it is zero, leave the term out"
                    ),
                }));
            }
            (bits, last_radius) = (2 * bits, leading.radius().value());
        }
    }

    /// The coefficients of a program of modest degree with uncertain or irrational constants.
    pub(crate) fn from_program(program: Program) -> Result<Self> {
        let (real, uncertain) = (program.is_real(), program.is_uncertain());
        let expand = move |bits| program.run(&Expansion::variable(bits)).into_coefficients();
        Self::new(Box::new(expand), real, uncertain)
    }

    pub(crate) fn degree(&self) -> u64 {
        self.degree as u64
    }

    /// Whether every polynomial of the set is real.
    pub(crate) fn is_real(&self) -> bool {
        self.real
    }

    /// Whether some radius stays positive at every precision.
    pub(crate) fn is_uncertain(&self) -> bool {
        self.uncertain
    }

    /// Balls that hold the coefficients, the constant first, computed in `bits` or a few more.
    /// They depend on `bits` alone, and not on earlier calls.
    pub(crate) fn coefficients(&self, bits: u32) -> Arc<Vec<MpBall>> {
        let bits = bits.max(FIRST_BITS);
        let bits = bits.next_multiple_of(1 << (bits.ilog2() - 2));
        let cache = || self.cache.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, balls)) = cache().iter().find(|entry| entry.0 == bits) {
            return Arc::clone(balls);
        }
        let mut balls = (self.source)(bits);
        balls.resize(self.degree + 1, MpBall::everything(bits));
        for ball in balls.iter_mut().filter(|ball| self.real && !ball.im().is_zero()) {
            let off_axis = ball.imaginary_part().excludes_zero();
            *ball = if off_axis { MpBall::everything(bits) } else { ball.real_part() };
        }
        let (balls, mut cache) = (Arc::new(balls), cache());
        cache.truncate(CACHED - 1);
        cache.insert(0, (bits, Arc::clone(&balls)));
        balls
    }

    /// Holds p(x) for every polynomial of the set.
    pub(crate) fn run<B: Arithmetic>(&self, x: &B) -> B {
        let balls = self.coefficients(x.bits() + 8);
        let terms = balls.iter().enumerate().rev().filter(|(_, a)| !a.upper().is_zero());
        let raise = |sum: B, gap: usize| match gap {
            0 => sum,
            1 => sum * x,
            _ => sum * x.pow(gap as u64),
        };
        let (sum, power) = terms.fold((x.integer(0), self.degree), |(sum, above), (power, a)| {
            (raise(sum, above - power) + x.lift(a), power)
        });
        raise(sum, power)
    }
}

impl fmt::Debug for Inexact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Inexact")
            .field("degree", &self.degree)
            .field("real", &self.real)
            .field("uncertain", &self.uncertain)
            .finish_non_exhaustive()
    }
}
