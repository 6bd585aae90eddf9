//! A bounded set that has the same roots as a region. See `proofs/quadtree.md`.

use super::Scope;
use super::contour::{Contour, Sampling, count_in_disc};
use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Mag, MpBall};
use crate::trusted::region::{Region, Shape};
use crate::trusted::source::Polynomial;

/// The inside of a contour. It has the roots of the scope, and the same boundary near them if its bounds
/// are rational.
#[derive(Clone)]
pub(crate) struct Extent {
    pub(in crate::trusted) p: Polynomial,
    pub(in crate::trusted) scope: Scope,
    pub(in crate::trusted) contour: Contour,
}

impl Extent {
    getters!(ref polynomial);
    getters!(ref contour: Contour);

    pub(crate) fn region(&self) -> Option<&Region> {
        self.scope.region()
    }

    /// The region itself, if it is bounded.
    pub(crate) fn bounded(p: &Polynomial, region: &Region) -> Option<Self> {
        let [re, im] = region.bounding_box()?;
        let contour = match region.0.clone() {
            Shape::Disc { centre, radius } => Contour::Circle { centre, radius },
            _ => Contour::Box { re, im },
        };
        Some(Self { p: p.clone(), scope: Scope::Region(region.clone()), contour })
    }

    /// The region or the whole plane, cut off at `bound` if the open disc of that radius about 0 is
    /// proved to hold all the roots. Otherwise the number of roots in that disc, if it is known.
    pub(crate) fn clipped(
        p: &Polynomial,
        region: Option<&Region>,
        bound: Mag,
        sampling: Sampling,
        driver: &Driver,
    ) -> Result<Result<Self, Option<u64>>, Stop> {
        if let Some(extent) = region.and_then(|region| Self::bounded(p, region)) {
            return Ok(Ok(extent));
        }
        let count = count_in_disc(p, &MpBall::zero(53), bound, sampling, driver)?;
        let Some(far) = bound.to_rational().filter(|_| count == Some(p.degree())) else {
            return Ok(Err(count));
        };
        let whole = [-far.clone(), far.clone()];
        let [re, im] = region.map_or([whole.clone(), whole], |region| region.clipped_box(&far));
        Ok(Ok(Self { p: p.clone(), scope: Scope::of(region), contour: Contour::Box { re, im } }))
    }
}
