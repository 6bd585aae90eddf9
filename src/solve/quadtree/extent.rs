//! A bound on the roots of a black box.

use crate::driver::{Driver, Stop};
use crate::error::{Error, Result};
use crate::limits::MAX_DEGREE;
use crate::trusted::ball::Mag;
use crate::trusted::certify::Extent;
use crate::trusted::certify::contour::Sampling;
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;

/// No root is looked for beyond 2^(2^this).
const LAST_DOUBLING: u32 = 26;
/// After so many circles in a row that cannot be followed, each may take a run for every root.
const PATIENCE: u32 = 2;

/// The error for more roots than the degree allows.
pub(crate) fn check_degree(p: &Polynomial, count: u64) -> Result<()> {
    let degree = p.degree();
    if count > degree {
        let message =
            format!("the stated degree {degree} is wrong: there are {count} roots or more");
        return Err(Error::invalid(message));
    }
    Ok(())
}

/// The region, or the whole plane, cut off where it is unbounded at a circle that winds as often as
/// the degree says.
pub(crate) fn extent(
    p: &Polynomial,
    region: Option<&Region>,
    driver: &Driver,
) -> Result<Result<Extent, Stop>> {
    clip(p, region, u32::MAX, driver)
}

/// Whether [`extent`] is sure to be slow, as it must follow the turns of p one by one.
pub(crate) fn is_slow_to_bound(p: &Polynomial, region: Option<&Region>, driver: &Driver) -> bool {
    matches!(clip(p, region, PATIENCE, driver), Ok(Err(_)))
}

/// [`extent`], until so many circles in a row cannot be followed.
fn clip(
    p: &Polynomial,
    region: Option<&Region>,
    most_failures: u32,
    driver: &Driver,
) -> Result<Result<Extent, Stop>> {
    // Without a way to follow many turns at once, each takes a few samples.
    let runs = if p.has_fixed_precision() { p.degree().saturating_mul(64) } else { 0 };
    let (mut most, mut failures) = (0, 0);
    for doubling in 1..=LAST_DOUBLING {
        // Terms of one degree cancel on every circle, however large, and their turns are followed singly.
        let runs =
            if failures < PATIENCE { runs } else { runs.max(p.degree().min(MAX_DEGREE as u64)) };
        let sampling = Sampling::new(32, runs.max(256));
        match Extent::clipped(p, region, Mag::two_to(1 << doubling), sampling, driver) {
            Ok(Ok(extent)) => return Ok(Ok(extent)),
            Ok(Err(Some(count))) => (most, failures) = (most.max(count), 0),
            Ok(Err(None)) => failures += 1,
            Err(stop) => return Ok(Err(stop)),
        }
        check_degree(p, most)?;
        if failures == most_failures {
            break;
        }
    }
    Ok(Err(Stop::Undecidable(format!(
        "only {most} of {} roots are found: a stated degree may be too high, or the leading term may cancel",
        p.degree()
    ))))
}
