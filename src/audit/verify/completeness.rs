//! That a region holds no root besides those in the discs.

use rug::Rational;

use super::{Claim, Fault, counted, exact};
use crate::answer::{HalfPlane, Location, Region, Shape};
use crate::ball::Mag;
use crate::certify::contour::{Contour, Patience, winding};
use crate::certify::real::count_exactly;
use crate::driver::{Driver, Stop};
use crate::number::Gaussian;
use crate::poly::{Evaluate, Polynomial};

/// Up to this degree, exact algebra is tried before winding numbers.
const EXACT_DEGREE: u64 = 1200;

/// Proves that the region holds only the `found` roots that the discs are proved to hold in it.
pub(super) fn prove(
    polynomial: &Polynomial,
    claim: &Claim,
    region: &Region,
    found: u64,
    driver: &Driver,
) -> Result<(), Fault> {
    let flat = region.real_span().is_some();
    let mut count = None;
    if exact(polynomial).is_none() || polynomial.degree() > EXACT_DEGREE && !flat {
        count = by_winding(polynomial, claim, region, found, driver)?;
    }
    if let (None, Some(p)) = (count, exact(polynomial)) {
        count = match count_exactly(p, region, driver) {
            Ok(tally) => Some(tally.inside + tally.boundary),
            Err(Stop::Undecidable(_)) if flat => {
                by_winding(polynomial, claim, region, found, driver)?
            }
            Err(stop) => return Err(stop.into()),
        };
    }
    match count {
        Some(count) if count == found => Ok(()),
        Some(count) => Err(Fault::refuted(format!(
            "the region holds at least {}, but the discs hold only {found} of them",
            counted(count, "root")
        ))),
        None => Err(Fault::undecided("a root that is in no disc may lie on the region's boundary")),
    }
}

/// `found` if that is the number of roots in the region, or else a larger number that it has at
/// least. A contour around the region gives an upper bound, and one within it a lower bound.
fn by_winding(
    p: &Polynomial,
    claim: &Claim,
    region: &Region,
    found: u64,
    driver: &Driver,
) -> Result<Option<u64>, Stop> {
    // An exact count is the fallback, so a contour gets about the time that it would take.
    let runs = match exact(p) {
        Some(_) => p.degree().saturating_pow(3) / p.length() / 20_000 + 100,
        None => 100_000 + 2000 * found.min(1 << 20),
    };
    let count = |contour: Option<Contour>, depth: u32| match contour {
        Some(contour) => winding::count(p, &contour, Patience::new(depth, runs), driver),
        None => Ok(None),
    };
    let Some((frame, size)) = frame(p, region, driver)? else { return Ok(None) };
    let boundary = claim.roots.iter().filter(|root| root.location == Some(Location::Boundary));
    let on_boundary: u64 = boundary.map(|root| root.count).sum();
    if on_boundary == 0
        && let Some(count) = count(grown(&frame, [&Rational::new(); 2]), 120)?
    {
        return Ok(Some(count));
    }
    // The margins fall to well below the smallest disc, which shows how near the roots may lie.
    let radii = claim.roots.iter().map(|root| &root.disc.radius).filter(|radius| !radius.is_zero());
    let finest = radii.min().map_or(0.0, |radius| {
        Mag::rational_up(&(size.clone() / radius.to_rational())).log2().clamp(0.0, 4000.0)
    });
    let levels = std::iter::successors(Some(3_u32), |level| Some(level + level.div_ceil(2)));
    let mut failures = 0;
    for level in levels.take_while(|&level| f64::from(level) < 1.5 * finest + 100.0) {
        let (margin, depth) = (size.clone() >> level, level + 60);
        let Some(most) = count(grown(&frame, [&margin; 2]), depth)? else {
            failures += 1;
            if failures == 3 { break } else { continue }
        };
        if most == found {
            return Ok(Some(found));
        }
        let inward = -margin.clone();
        let least = count(grown(&frame, [&inward; 2]), depth)?.map(|inside| inside + on_boundary);
        if least > Some(found) {
            return Ok(least);
        }
        // The roots of a real polynomial that lie off the axis come in pairs.
        if p.is_real()
            && region.real_span().is_some()
            && (most - found) % 2 == 1
            && count(grown(&frame, [&inward, &margin]), depth)? == Some(most)
        {
            return Ok(Some(found + 1));
        }
    }
    Ok(None)
}

/// A disc or a box in the region that holds all the region's roots, and a positive length near its
/// size. `None` if no bound on the roots is found.
fn frame(
    p: &Polynomial,
    region: &Region,
    driver: &Driver,
) -> Result<Option<(Contour, Rational)>, Stop> {
    let zero = Rational::new;
    let (re, im) = match &region.0 {
        Shape::Disc { centre, radius } => {
            let size = if radius.is_zero() { 1.into() } else { radius.clone() };
            return Ok(Some((
                Contour::Circle { centre: centre.clone(), radius: radius.clone() },
                size,
            )));
        }
        Shape::Box { re, im } => (re.clone(), im.clone()),
        Shape::Interval(ends) => (ends.clone(), [zero(), zero()]),
        unbounded => {
            let Some(bound) = root_bound(p, driver)? else { return Ok(None) };
            let (below, above) = ([-bound.clone(), zero()], [zero(), bound.clone()]);
            let whole = [-bound.clone(), bound];
            match unbounded {
                Shape::HalfPlane(HalfPlane::Left) => (below, whole),
                Shape::HalfPlane(HalfPlane::Right) => (above, whole),
                Shape::HalfPlane(HalfPlane::Lower) => (whole, below),
                Shape::HalfPlane(HalfPlane::Upper) => (whole, above),
                _ => (whole, [zero(), zero()]),
            }
        }
    };
    let size = Rational::from(&re[1] - &re[0]).max(Rational::from(&im[1] - &im[0]));
    Ok(Some((Contour::Box { re, im }, if size.is_zero() { 1.into() } else { size })))
}

/// A power of two whose square around 0 holds every root.
fn root_bound(p: &Polynomial, driver: &Driver) -> Result<Option<Rational>, Stop> {
    for doublings in 1..=24 {
        let bound = Rational::from(1) << (1_u32 << doublings);
        let square = Contour::square(&Gaussian::default(), &bound);
        if winding::count(p, &square, Patience::new(40, 20_000), driver)? == Some(p.degree()) {
            return Ok(Some(bound));
        }
    }
    Ok(None)
}

/// The contour moved outward by a margin along each axis, if it then still encloses something.
fn grown(contour: &Contour, [across, up]: [&Rational; 2]) -> Option<Contour> {
    let grow = |[least, most]: &[Rational; 2], margin: &Rational| {
        Some([Rational::from(least - margin), Rational::from(most + margin)])
            .filter(|[least, most]| least < most)
    };
    match contour {
        Contour::Circle { centre, radius } => {
            let radius = Some(Rational::from(radius + across)).filter(Rational::is_positive)?;
            Some(Contour::Circle { centre: centre.clone(), radius })
        }
        Contour::Box { re, im } => Some(Contour::Box { re: grow(re, across)?, im: grow(im, up)? }),
    }
}
