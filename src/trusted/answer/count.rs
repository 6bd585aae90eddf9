//! How many roots a region holds: from winding numbers, from a set of groups, or from both.

use rug::Rational;

use crate::driver::{Driver, Stop};
use crate::trusted::certify::boundary::Place;
use crate::trusted::certify::contour::{Sampling, winding};
use crate::trusted::certify::{Extent, RootSet};
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;

/// How many roots a region holds, with multiplicity.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(clippy::manual_non_exhaustive, reason = "the rest of this crate must not make one either")]
pub struct Count {
    /// The degree of the polynomial.
    pub degree: u64,
    /// The region that was counted.
    pub region: Region,
    /// Roots proved to lie in the interior.
    pub inside: u64,
    /// Roots proved to lie exactly on the boundary.
    pub boundary: u64,
    /// Roots that may lie in the region or outside it. All others are proved to lie outside.
    pub undecided: u64,
    /// Why some roots are undecided, if any are.
    pub stop: Option<Stop>,
    /// Keeps the making of a count to this file.
    _proved: (),
}

/// The region has at least `inside` roots of p inside and `boundary` on its boundary, and at most
/// `most` in all.
pub(crate) struct Tally {
    p: Polynomial,
    region: Region,
    inside: u64,
    boundary: u64,
    most: u64,
}

impl Tally {
    /// States nothing but the degree.
    pub(crate) fn new(p: &Polynomial, region: &Region) -> Self {
        Self { p: p.clone(), region: region.clone(), inside: 0, boundary: 0, most: p.degree() }
    }

    /// The least and the greatest number of roots that the region may have.
    pub(crate) fn range(&self) -> [u64; 2] {
        [self.inside + self.boundary, self.most]
    }

    fn is_about(&self, p: &Polynomial, region: Option<&Region>) -> bool {
        p.identity() == self.p.identity() && region == Some(&self.region)
    }

    /// Counts along the contour of the region, moved outward by `margin` times its size, or inward
    /// if that is negative. Returns the winding number, if it is found.
    pub(crate) fn wind(
        &mut self,
        extent: &Extent,
        margin: f64,
        sampling: Sampling,
        driver: &Driver,
    ) -> Result<Option<u64>, Stop> {
        assert!(self.is_about(&extent.p, extent.scope.region()));
        let Some(contour) = extent.contour.moved(margin) else { return Ok(None) };
        let Some(count) = winding::count(&self.p, &contour, sampling, driver)? else {
            return Ok(None);
        };
        let is_within = |slack: Rational| {
            let mut pairs = extent.contour.ranges().into_iter().zip(contour.ranges());
            pairs.all(|(outer, [low, high])| low - &outer[0] > slack && &outer[1] - high > slack)
        };
        if margin <= 0.0
            && (self.region.is_rational() || self.region.slack().is_some_and(is_within))
        {
            self.inside = self.inside.max(count);
        }
        if margin >= 0.0 {
            self.most = self.most.min(count);
        }
        Ok(Some(count))
    }

    /// Adds what a set of groups in the region shows.
    pub(crate) fn add(&mut self, set: &RootSet) {
        assert!(self.is_about(&set.p, set.scope.region()));
        let at = |place| set.members.iter().map(|member| member.count_at(place)).sum::<u64>();
        let (inside, boundary) = (at(Some(Place::Inside)), at(Some(Place::Boundary)));
        let most = match set.covers {
            true => inside + boundary + at(None),
            false => self.p.degree().saturating_sub(set.dropped + at(Some(Place::Outside))),
        };
        (self.inside, self.boundary) = (self.inside.max(inside), self.boundary.max(boundary));
        self.most = self.most.min(most);
    }

    /// The tally of p = xᵐ·q(xᵏ) in a disc about 0, from that of q in [`Region::raised`].
    pub(crate) fn inflated(&self, p: &Polynomial, region: &Region) -> Self {
        let exact = p.exact().expect("p is exact");
        let (k, m) = (exact.stride(), exact.zero_roots() as u64);
        assert!(
            self.p.exact() == Some(&exact.deflated(k))
                && region.raised(k).as_ref() == Some(&self.region)
        );
        let [inside, boundary, most] =
            [self.inside, self.boundary, self.most].map(|n| n * k as u64);
        Self { inside: inside + m, boundary, most: most + m, ..Self::new(p, region) }
    }

    /// The count of p in the region. If some roots are undecided, it has `reason` for its stop.
    pub(crate) fn into_count(self, p: &Polynomial, region: &Region, reason: Option<Stop>) -> Count {
        assert!(self.is_about(p, Some(region)));
        let Self { region, inside, boundary, most, .. } = self;
        let undecided = most.saturating_sub(inside + boundary);
        let stop = (undecided > 0).then(|| reason.unwrap_or_else(Stop::near_boundary));
        Count { degree: p.degree(), region, inside, boundary, undecided, stop, _proved: () }
    }
}
