//! The point and the accuracy of a correction in multiprecision.

use crate::trusted::ball::{AnyBall, Arithmetic, Ball, Mag};
use crate::trusted::certify::Isolated;
use crate::trusted::evaluate::fixed_point::ShortPoint;
use crate::trusted::evaluate::precise::Point;

/// Doubles resolve a root whose gap is within this many bits of its size.
pub(crate) const RESOLVED_BITS: i64 = 26;

/// A place at which a correction is wanted.
#[derive(Clone, Debug)]
pub(crate) struct Site {
    pub(crate) point: Point,
    /// log₂ of the error allowed in the step.
    pub(crate) accuracy: f64,
    /// An estimate of log₂|p′| there. A good one saves a second try.
    pub(crate) slope: Option<f64>,
}

impl Site {
    /// A site at the midpoint of `near`, give or take a small part of `gap`, which estimates the
    /// distance from the root there to the next. Its step will be good to 2⁻⁹⁰ of that or of |z|.
    pub(crate) fn new(near: &AnyBall, gap: Mag, slope: Option<f64>) -> Self {
        let size = near.upper();
        // Guesses that coincide say nothing of the gap, and will fail the proof anyway.
        let gap = if gap.is_zero() { size.value() } else { gap };
        let accuracy = size.min(gap.scale(24)).log2() - 96.0;
        let point = if gap > size.scale(-RESOLVED_BITS) {
            Point::Short(ShortPoint::near(&near.to_wide()))
        } else {
            let near = near.to_mp();
            let bits = (size.log2() - gap.log2()).max(0.0).min(near.bits().into()) as u32 + 64;
            Point::Long(near.with_bits(bits).mid())
        };
        Self { point, accuracy, slope }
    }

    /// The site of an isolated root.
    pub(crate) fn of(root: &Isolated) -> Self {
        Self::new(root.ball(), root.gap().value(), None)
    }
}
