//! The one interface through which algorithms see a polynomial.

use crate::trusted::ball::{Ball, MpBall};

/// A polynomial p that can be enclosed on any ball, at the precision of that ball.
pub(crate) trait Evaluate: Sync {
    fn degree(&self) -> u64;

    /// Whether the coefficients are known to be real.
    fn is_real(&self) -> bool;

    /// Holds p(z) for every z in `x`.
    fn value<B: Ball>(&self, x: &B) -> B;

    /// Hold p(z) and p′(z) for every z in `x`.
    fn value_and_slope<B: Ball>(&self, x: &B) -> (B, B);

    /// Hold p(z) at the precision of `x`, and p′(z) at `slope_bits` or more: Newton's step needs
    /// the slope to only half as many bits.
    fn value_and_rough_slope(&self, x: &MpBall, _slope_bits: u32) -> (MpBall, MpBall) {
        self.value_and_slope(x)
    }
}
