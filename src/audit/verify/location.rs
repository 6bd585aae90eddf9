//! Whether the roots of a disc are real, and where they lie in the region.

use super::witness::{Evidence, Witness};
use super::{Claim, Factor, Fault, Target, witness};
use crate::driver::{Driver, Stop};
use crate::solve::finish::narrow;
use crate::trusted::certify::GroupMut;
use crate::trusted::certify::boundary::{Locator, Place};
use crate::trusted::region::{Location, Region};
use crate::trusted::source::Polynomial;

/// Judges the `real` and `location` of discs whose counts are proved.
pub(super) struct Judge<'a> {
    factors: &'a [Factor],
    claim: &'a Claim,
    real_polynomial: bool,
    axis: Locator,
    region: Option<Locator>,
}

impl<'a> Judge<'a> {
    pub(super) fn new(polynomial: &Polynomial, factors: &'a [Factor], claim: &'a Claim) -> Self {
        let (axis, region) =
            (Locator::new(&Region::real_line()), claim.region.as_ref().map(Locator::new));
        Self { factors, real_polynomial: polynomial.is_real(), claim, axis, region }
    }

    /// Returns how many roots of the disc lie in the region, if the claim is complete. `single`
    /// says that the roots are proved to be equal.
    pub(super) fn check(
        &self,
        target: &Target,
        single: bool,
        evidence: Evidence,
        driver: &Driver,
    ) -> Result<u64, Fault> {
        let (stated, disc) = (target.stated, &target.stated.disc);
        if stated.count == 0 {
            return Ok(0);
        }
        let mut real = if disc.im > disc.radius || -disc.im.clone() > disc.radius {
            Some(false)
        } else {
            // A disc around a real centre holds the conjugate of its one root.
            let mirrored = self.real_polynomial && single;
            (disc.im.is_zero() && (mirrored || disc.radius.is_zero())).then_some(true)
        };
        if self.region.is_none() && stated.real.is_none_or(|stated| real == Some(stated)) {
            return Ok(0);
        }
        let mut witnesses = match evidence {
            Evidence::Witness(witness) => Some(vec![witness]),
            _ => None,
        };
        if let Some(stated) = stated.real {
            let is_wrong = |&(place, _): &(Place, u64)| (place == Place::Inside) != stated;
            let wrong = match real {
                Some(real) => real != stated,
                None => {
                    self.places(&self.axis, target, &mut witnesses, driver)?.iter().any(is_wrong)
                }
            };
            if wrong {
                let kind = if stated { "not real" } else { "real" };
                return Err(Fault::refuted(format!("a root in it is {kind}")));
            }
            real = Some(stated);
        }
        let open = stated.location == Some(Location::Undecided);
        let Some(locator) = self.region.as_ref().filter(|_| self.claim.complete || !open) else {
            return Ok(0);
        };
        let place = match disc.radius.is_zero() {
            true => locator.outline().place_point(&disc.centre()),
            false => locator.outline().place(&target.ball(), real),
        };
        let places = match place {
            Some(place) => vec![(place, stated.count)],
            None => self.places(locator, target, &mut witnesses, driver)?,
        };
        for (place, _) in places.iter().filter(|_| !open) {
            let found = match (place, stated.location) {
                (Place::Outside, _) => "outside the region",
                (Place::Inside, Some(Location::Boundary)) => "inside the region, off its boundary",
                (Place::Boundary, Some(Location::Inside)) => "on the boundary of the region",
                _ => continue,
            };
            return Err(Fault::refuted(format!("a root in it lies {found}")));
        }
        Ok(places.iter().filter(|(place, _)| *place != Place::Outside).map(|(_, n)| n).sum())
    }

    /// The place and the multiplicity of each distinct root in the disc.
    fn places(
        &self,
        locator: &Locator,
        target: &Target,
        witnesses: &mut Option<Vec<Witness>>,
        driver: &Driver,
    ) -> Result<Vec<(Place, u64)>, Fault> {
        let too_near = |stop| match stop {
            Stop::Undecidable(_) => {
                Fault::undecided("its roots are too near an edge or the axis to place")
            }
            stop => stop.into(),
        };
        if witnesses.is_none() {
            *witnesses = Some(witness::all_in(self.factors, target, driver).map_err(too_near)?);
        }
        let discs = self.claim.roots.len();
        let place = |Witness { root, power }: &mut Witness| {
            let narrow = |root: &mut GroupMut, round| narrow(root, discs, round, driver);
            let mut place = [None];
            locator.locate(root, &mut place, narrow, driver).map_err(too_near)?;
            Ok((place[0].expect("it is located"), *power * root.count()))
        };
        witnesses.iter_mut().flatten().map(place).collect()
    }
}
