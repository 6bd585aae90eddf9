//! The one interface through which the solvers see a polynomial.

use std::any::Any;
use std::sync::Arc;

use crate::driver::{Driver, Stop};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{Arithmetic, Ball, MpBall};
use crate::trusted::evaluate::Dual;
use crate::trusted::evaluate::sampled::Enclose;

/// The [`Source::length`] of a polynomial whose models come from batches of values in doubles.
pub(super) fn sampled_length(degree: u64) -> u64 {
    degree / 16 + 4
}

/// A nonzero polynomial p, or a set of them with one degree, up to a constant factor.
///
/// A form of input implements the first four methods, and any other that it can do better than the
/// default. Solvers ask what a source can do, and never which form it has.
pub(crate) trait Source: Any + Send + Sync {
    fn degree(&self) -> u64;

    /// Whether the coefficients are known to be real.
    fn is_real(&self) -> bool;

    /// Roughly how many operations one run takes.
    fn length(&self) -> u64;

    /// Holds p(x), in any arithmetic.
    fn run<A: Arithmetic>(&self, x: &A) -> A
    where
        Self: Sized;

    /// Holds p(z) for every z in `x`.
    fn value<B: Ball>(&self, x: &B) -> B
    where
        Self: Sized,
    {
        self.run(x)
    }

    /// Hold p(z) and p′(z) for every z in `x`.
    fn value_and_slope<B: Ball>(&self, x: &B) -> (B, B)
    where
        Self: Sized,
    {
        self.run(&Dual::variable(x)).into_parts()
    }

    /// Like [`Self::value_and_slope`], where the slope needs only `slope_bits`, as in Newton's step.
    /// `None` if that saves nothing.
    fn value_and_rough_slope(&self, _x: &MpBall, _slope_bits: u32) -> Option<(MpBall, MpBall)> {
        None
    }

    /// Roughly how many numbers of the working precision one run holds at once, beyond a few.
    fn width(&self) -> u64 {
        0
    }

    /// Whether the values keep some radius at every precision.
    fn is_uncertain(&self) -> bool {
        false
    }

    /// The evaluator, if it takes only balls of doubles.
    fn enclosure(&self) -> Option<&Enclose<'static>> {
        None
    }

    /// The exact coefficients, if they are at hand.
    fn exact(&self) -> Option<&Arc<Exact>> {
        None
    }

    /// Whether [`Self::coefficients`] gives them.
    fn has_coefficients(&self) -> bool {
        self.exact().is_some()
    }

    /// Balls of about `bits` around all the coefficients, the constant first, if they are at hand.
    fn coefficients(&self, bits: u32) -> Option<Arc<Vec<MpBall>>> {
        self.exact().map(|exact| Arc::new(exact.balls(bits)))
    }

    /// Whether the coefficients are algebraic and not all rational, so that [`Self::norm`] serves.
    fn is_algebraic(&self) -> bool {
        false
    }

    /// A nonzero multiple with exact coefficients, if it has one within the limits.
    fn norm(&self, _driver: &Driver) -> Option<Result<Exact, Stop>> {
        None
    }

    /// About how many nanoseconds [`Self::expand`] takes, if it may succeed.
    fn expansion_cost(&self) -> Option<f64> {
        None
    }

    /// The exact coefficients, where they must first be computed.
    fn expand(&self, _driver: &Driver) -> Option<Exact> {
        None
    }
}
