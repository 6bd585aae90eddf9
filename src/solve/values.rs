//! The choice between bisection and the quadtree, for a polynomial that is known by its values.

use super::bisection::{Declined, Frame, WORK_PER_ROOT};
use super::finish::Found;
use super::quadtree::{self, Allowance};
use crate::driver::Driver;
use crate::error::Result;
use crate::trusted::ball::Lower;
use crate::trusted::certify::Extent;
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;

/// About the weighted runs that the quadtree takes for each root of a black box, at the least.
const QUADTREE_WORK_PER_ROOT: f64 = 2000.0;
/// The quadtree searches a region for about these nanoseconds for each root of the plane and each
/// operation. Then all the roots are found instead.
const PATIENCE_PER_ROOT: f64 = 75.0;

/// Roots that were not asked for may take this many times the usual work.
const LEEWAY: f64 = 8.0;

/// The outcome of a method: `None` if it does not suit, and then `None` within if it has used up the
/// allowed work.
type Attempt = Option<Option<Found>>;

/// A question that is put to the values of p, with its extent once that is proved.
pub(super) struct ByValues<'a> {
    pub(super) p: &'a Polynomial,
    pub(super) region: Option<&'a Region>,
    pub(super) tolerance: Lower,
    pub(super) extent: Option<Extent>,
}

impl ByValues<'_> {
    /// The roots, or `None` once the allowed work is used up.
    pub(super) fn isolate(
        &mut self,
        allowance: Allowance,
        driver: &Driver,
    ) -> Result<Option<Found>> {
        let Self { p, region, .. } = *self;
        if region.is_none() || self.extent.is_none() && Self::prefers_all(p, region, driver) {
            // As many disjoint discs as the degree need no bound on the roots.
            if let Some(found) = self.among_all(allowance, driver) {
                return Ok(found);
            } else if region.is_none()
                && allowance.work < p.degree() as f64 * QUADTREE_WORK_PER_ROOT
            {
                return Ok(None);
            }
        }
        let extent = match self.extent.take() {
            Some(extent) => extent,
            None => match quadtree::extent_to_list(p, region, driver)? {
                Ok(extent) => extent,
                Err(stop) => return Ok(Some(Found::stopped(p, region, stop))),
            },
        };
        let found = region.and_then(|_| self.in_region(&extent, allowance, driver));
        let found = found.unwrap_or_else(|| by_quadtree(&extent, allowance, driver));
        self.extent = Some(extent);
        Ok(found)
    }

    /// Bisection where the region has many roots, and else the quadtree. Some programs have such loose
    /// Taylor models that neither is as quick as finding all the roots.
    fn in_region(&self, extent: &Extent, allowance: Allowance, driver: &Driver) -> Attempt {
        let limited = |work: f64| {
            let work = Allowance::for_time(self.p, work * self.p.length() as f64).work;
            Allowance { work: work.min(allowance.work), ..allowance }
        };
        let briefly = |work| by_quadtree(extent, limited(work), driver).map(Some);
        let degree = self.p.degree() as f64;
        let found = match Frame::around(extent, allowance, driver) {
            Some(frame) if frame.is_tight() => self.bisect(frame, allowance),
            // A line or a sliver may have far fewer roots than the box around it, and easier ones.
            Some(frame) => briefly(frame.work()).or_else(|| {
                let allowance = limited(frame.work() * LEEWAY);
                self.bisect(frame, allowance).filter(Option::is_some)
            }),
            None => is_listable(self.p).then(|| briefly(degree * PATIENCE_PER_ROOT)).flatten(),
        };
        let all = || self.among_all(limited(degree * WORK_PER_ROOT * LEEWAY), driver);
        found.or_else(|| all().filter(Option::is_some))
    }

    /// Whether all the roots are found sooner than an unbounded region is cut off.
    pub(super) fn prefers_all(p: &Polynomial, region: Option<&Region>, driver: &Driver) -> bool {
        is_listable(p) && quadtree::is_slow_to_bound(p, region, driver)
    }

    fn among_all(&self, allowance: Allowance, driver: &Driver) -> Attempt {
        let frame = is_listable(self.p).then(|| Frame::whole(self.p, self.region, driver))??;
        self.bisect(frame, allowance)
    }

    fn bisect(&self, frame: Frame, allowance: Allowance) -> Attempt {
        match frame.isolate(self.tolerance, allowance) {
            Err(Declined::Unsuited) => None,
            outcome => Some(outcome.ok()),
        }
    }
}

/// The roots of an extent, unless they take more than the allowed work.
fn by_quadtree(extent: &Extent, allowance: Allowance, driver: &Driver) -> Option<Found> {
    let search = quadtree::search(extent, allowance, driver);
    (!search.is_exhausted).then_some(search.found)
}

fn is_listable(p: &Polynomial) -> bool {
    Frame::suits(p) && quadtree::check_listable(p, p.degree()).is_ok()
}
