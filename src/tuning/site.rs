//! The point and the accuracy of a correction in multiprecision.

use crate::trusted::ball::{AnyBall, Arithmetic, Ball, Mag};
use crate::trusted::certify::Isolated;
use crate::trusted::evaluate::fixed_point::ShortPoint;
use crate::trusted::evaluate::precise::Point;

/// Doubles resolve a root whose gap is within this many bits of its size.
pub(crate) const RESOLVED_BITS: i64 = 26;

/// The bits of a step from a point that is as near as doubles get.
const ROUGH_BITS: u32 = 30;
const CHARGE_BITS: u32 = 12;

/// A place at which a correction is wanted.
#[derive(Clone, Debug)]
pub(crate) struct Site {
    pub(crate) point: Point,
    /// log₂ of the error allowed in the step.
    pub(crate) accuracy: f64,
    /// The bits of the step that this takes.
    pub(crate) bits: u32,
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
        Self { point, accuracy, bits: ROUGH_BITS, slope }
    }

    /// The site of the step of Newton's iteration that takes a root from `known` bits to `goal`.
    pub(crate) fn of_step(root: &Isolated, [known, goal]: [f64; 2], slope: Option<f64>) -> Self {
        Self {
            point: Point::Long(root.ball().to_mp().with_bits(known as u32 + 16).mid()),
            accuracy: root.ball().upper().log2() - goal - 2.0,
            bits: ((goal - known) as u32 + 4).max(ROUGH_BITS),
            slope,
        }
    }

    /// The site of a point that stands for `count` roots over some `extent`, where few bits will do.
    pub(crate) fn of_charge(point: &AnyBall, extent: Mag, count: f64, slope: f64) -> Self {
        let accuracy = extent.log2() - count.log2() - f64::from(CHARGE_BITS);
        Self { accuracy, bits: CHARGE_BITS, ..Self::new(point, extent, Some(slope - 2.0 * count)) }
    }

    /// How many bits below its `largest` term to try p′ at first. The more it cancels, the less an
    /// estimate is trusted.
    pub(crate) fn slope_depth(&self, largest: f64) -> f64 {
        let cancelled = self.slope.map_or(0.0, |slope| (largest - slope).max(0.0));
        cancelled + f64::from(self.bits) + 12.0 + (cancelled / 4.0).min(64.0)
    }

    /// The site of an isolated root.
    pub(crate) fn of(root: &Isolated) -> Self {
        Self::new(root.ball(), root.gap().value(), None)
    }
}
