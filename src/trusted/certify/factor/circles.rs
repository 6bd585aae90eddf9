//! What ties a root-free annulus to a region.

use rug::Rational;

use crate::trusted::ball::{Arithmetic, Ball, Lower, MpBall, Upper};
use crate::trusted::certify::contour::Annulus;
use crate::trusted::number::Gaussian;
use crate::trusted::region::{Region, Shape};

/// The centre is kept to this many bits below the inner radius.
const CENTRE_BITS: u32 = 64;

/// A region holds the disc of radius `inner` > 0 around the point `centre`, and lies in that of
/// radius `outer`.
pub(crate) struct Circles {
    centre: MpBall,
    inner: Lower,
    outer: Upper,
}

impl Circles {
    getters!(ref centre: MpBall);

    /// For a disc or a bounded box, if it has an interior and rational bounds.
    pub(in crate::trusted) fn of(region: &Region) -> Option<Self> {
        let ranges = region.bounding_box().filter(|_| region.is_rational())?;
        let [width, height] = ranges.each_ref().map(|[a, b]| Rational::from(b - a) / 2_u32);
        let [re, im] = ranges.map(|[a, b]| (a + b) / 2_u32);
        let outer = match region.0 {
            Shape::Disc { .. } => Upper::rational(&width),
            _ => Upper::rational(&width).hypot(Upper::rational(&height)),
        };
        let (centre, inner) = (Gaussian::new(re, im), Lower::rational(&width.min(height)));
        if inner.is_zero() {
            return None;
        }
        let depth = MpBall::from_gaussian(&centre, 53).upper().exponent() - inner.exponent();
        let centre = MpBall::from_gaussian(&centre, depth.max(0) as u32 + CENTRE_BITS);
        let moved = centre.radius();
        Some(Self { centre: centre.mid(), inner: inner - moved, outer: outer + moved })
    }

    pub(crate) fn radii(&self) -> (Lower, Upper) {
        (self.inner, self.outer)
    }

    /// Whether every inner root of `annulus` is in the region, and whether every root of the region
    /// is an inner root.
    pub(in crate::trusted) fn compare(&self, annulus: &Annulus) -> (bool, bool) {
        let apart = annulus.centre.minus(&self.centre).upper();
        (apart + annulus.inner < self.inner, apart + self.outer < annulus.outer)
    }
}
