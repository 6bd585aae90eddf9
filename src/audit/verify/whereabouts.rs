//! Whether the roots of a disc are real, and where they lie in the region.

use super::together::Evidence;
use super::witness::{Witness, bisect};
use super::{Claim, Factor, Fault, Target, exact};
use crate::audit::shapes;
use crate::driver::{Driver, Stop};
use crate::trusted::answer::{Location, Region};
use crate::trusted::certify::boundary::{Locator, Outline, Place};
use crate::trusted::source::{Evaluate, Polynomial};

/// Without exact coefficients, a root near an edge gets this many Newton steps to part from it.
const STEPS: usize = 8;

/// Places the roots of the factors in one region.
struct Survey<'a> {
    outline: &'a Outline,
    factors: &'a [Factor],
    /// For each exact factor, the proof that a root lies exactly on an edge.
    locators: Vec<Option<Locator<'a>>>,
}

impl<'a> Survey<'a> {
    fn new(outline: &'a Outline, factors: &'a [Factor]) -> Self {
        let locator = |f: &'a Factor| exact(&f.polynomial).map(|f| Locator::new(outline, f));
        Self { outline, factors, locators: factors.iter().map(locator).collect() }
    }

    fn place(&self, witness: &mut Witness, driver: &Driver) -> Result<Option<Place>, Stop> {
        let (f, locator) =
            (&self.factors[witness.factor].polynomial, &self.locators[witness.factor]);
        for step in 0.. {
            witness.root.decide_real(f.is_real());
            let place = match locator {
                Some(locator) => locator.place(&witness.root, driver)?,
                None => self.outline.place(witness.root.ball(), witness.root.is_real()),
            };
            if place.is_some()
                || locator.is_none() && step == STEPS
                || !witness.shrink(f, driver)?
            {
                return Ok(place);
            }
        }
        Ok(None)
    }
}

/// Judges the `real` and `location` of discs whose counts are proved.
pub(super) struct Judge<'a> {
    real_polynomial: bool,
    complete: bool,
    axis: Survey<'a>,
    region: Option<Survey<'a>>,
}

pub(super) fn with_judge<T>(
    polynomial: &Polynomial,
    factors: &[Factor],
    claim: &Claim,
    work: impl FnOnce(&Judge) -> T,
) -> T {
    let axis = Outline::new(&Region::real_line());
    let region = claim.region.as_ref().map(Outline::new);
    work(&Judge {
        real_polynomial: polynomial.is_real(),
        complete: claim.complete,
        axis: Survey::new(&axis, factors),
        region: region.as_ref().map(|outline| Survey::new(outline, factors)),
    })
}

impl Judge<'_> {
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
        let Some(survey) = self.region.as_ref().filter(|_| self.complete || !open) else {
            return Ok(0);
        };
        let places = if disc.radius.is_zero() {
            vec![(survey.outline.place_point(&disc.centre()), stated.count)]
        } else if let Some(place) = survey.outline.place(&target.ball(), real) {
            vec![(place, stated.count)]
        } else {
            self.places(survey, target, &mut witnesses, driver)?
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
        survey: &Survey,
        target: &Target,
        witnesses: &mut Option<Vec<Witness>>,
        driver: &Driver,
    ) -> Result<Vec<(Place, u64)>, Fault> {
        let too_near = || Fault::undecided("its roots are too near an edge or the axis to place");
        if witnesses.is_none() {
            *witnesses = witnesses_in(survey.factors, target, driver)?;
        }
        let place = |witness: &mut Witness| {
            let place = survey.place(witness, driver)?.ok_or_else(too_near)?;
            Ok((place, survey.factors[witness.factor].power))
        };
        witnesses.as_mut().ok_or_else(too_near)?.iter_mut().map(place).collect()
    }
}

/// A witness for each distinct root in the disc.
fn witnesses_in(
    factors: &[Factor],
    target: &Target,
    driver: &Driver,
) -> Result<Option<Vec<Witness>>, Stop> {
    let outline = Outline::new(&shapes::region(&target.stated.disc));
    let (survey, mut witnesses) = (Survey::new(&outline, factors), Vec::new());
    for (factor, Factor { polynomial, .. }) in factors.iter().enumerate() {
        let Some(roots) = bisect(polynomial, target, driver)? else { return Ok(None) };
        for mut witness in roots.into_iter().map(|root| Witness { root, factor }) {
            match survey.place(&mut witness, driver)? {
                Some(Place::Outside) => {}
                Some(_) => witnesses.push(witness),
                None => return Ok(None),
            }
        }
    }
    Ok(Some(witnesses))
}
