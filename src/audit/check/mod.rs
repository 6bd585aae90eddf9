//! Checking another solver's roots against proved ones.
//!
//! Only this file calls the solver. The verdict is a function of the discs that it returns.

mod assess;
mod candidate;
mod distance;
mod matching;
mod nearest;
mod report;

pub use candidate::{Candidate, Tolerance};
pub use report::{CandidateReport, CandidateStatus, CheckReport, MissingRoot, Verdict};

use std::f64::consts::{LOG2_10, LOG10_2};

use super::enclose;
use crate::driver::{Driver, Need, Options, Rung, Stop};
use crate::error::{Error, Result};
use crate::limits::MAX_DIGITS;
use crate::solve;
use crate::trusted::algebra::Exact;
use crate::trusted::answer::Roots;
use crate::trusted::ball::{Lower, Mag, Upper};
use crate::trusted::number::length;
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;
use distance::Distances;

/// Digits of the roots beyond the tolerance, so that a distance is rarely too close to call.
const GUARD_DIGITS: u32 = 3;

/// The fewest digits of the roots: enough to measure the error of a double.
const LEAST_DIGITS: u32 = 19;

/// Decides whether `candidates` can be matched one to one with the roots of `polynomial`, counted
/// with multiplicity, so that each is within `tolerance` of its root.
///
/// With a region, exactly the roots in it are expected; a candidate may lie outside, if it is near
/// enough to a root inside. With uncertain coefficients, the verdict holds for every polynomial of
/// the set. Residuals decide nothing. Of the options, only the limits and threads matter.
///
/// ```
/// use encircle::{Candidate, CandidateStatus, Options, Polynomial, Tolerance, Verdict};
/// let p = Polynomial::from_descending([1, 0, -2])?;
/// let candidates = [-1.41421356237, 1.4142].map(Candidate::new);
/// let report = encircle::check(&p, &candidates, None, &Tolerance::digits(8), &Options::new())?;
/// assert_eq!(report.verdict, Verdict::Fail);
/// assert_eq!(report.candidates[1].status, CandidateStatus::Inaccurate);
/// assert_eq!(report.candidates[1].digits, Some(5));
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn check(
    polynomial: &Polynomial,
    candidates: &[Candidate],
    region: Option<&Region>,
    tolerance: &Tolerance,
    options: &Options,
) -> Result<CheckReport> {
    check_allowing(polynomial, candidates, region, tolerance, options, |_| Vec::new())
}

/// [`check`], where a candidate also passes within the distance that `allowance` gives its root.
pub(crate) fn check_allowing(
    polynomial: &Polynomial,
    candidates: &[Candidate],
    region: Option<&Region>,
    tolerance: &Tolerance,
    options: &Options,
    allowance: impl Fn(&Roots) -> Vec<Mag>,
) -> Result<CheckReport> {
    let digits = tolerance.digits.unwrap_or(0);
    let options = Options { digits, cluster_radius: None, ..options.clone() };
    check_under(polynomial, candidates, region, tolerance, &Driver::new(&options)?, allowance)
}

/// [`check_allowing`], under a driver that has no cluster radius.
pub(super) fn check_under(
    polynomial: &Polynomial,
    candidates: &[Candidate],
    region: Option<&Region>,
    tolerance: &Tolerance,
    driver: &Driver,
    allowance: impl Fn(&Roots) -> Vec<Mag>,
) -> Result<CheckReport> {
    let asked = tolerance.digits.unwrap_or(0);
    Need::Matching(candidates.len()).require()?;
    let (exact, degree, mut best) = (polynomial.exact(), polynomial.degree(), None);
    let first = (asked + GUARD_DIGITS).clamp(LEAST_DIGITS, MAX_DIGITS);
    let stop = driver.climb_digits::<_, Error>("check", first, |driver| {
        let roots = solve::find(polynomial, region, driver)?;
        let (covered, digits) = (roots.covers(), roots.digits());
        Need::Matching(roots.len() + candidates.len()).require()?;
        let allowance = allowance(&roots);
        let distances = Distances::new(exact, &roots, candidates, tolerance, &allowance, driver);
        let report = match assess::assess(&distances, &roots, covered, driver) {
            Ok(report) if covered || best.is_none() => best.insert(report),
            Ok(_) => return Ok(Rung::Done(roots.stop().cloned())),
            Err(stop) => return Ok(Rung::Done(Some(stop))),
        };
        if covered && report.is_settled() {
            return Ok(Rung::Done(None));
        }
        let needed = absolute_digits(&roots, tolerance).max(asked);
        Ok(if !roots.is_complete() {
            Rung::Done(roots.stop().cloned())
        } else if digits >= most_digits(needed, exact, candidates, tolerance) {
            Rung::Done(Some(Stop::Undecidable(format!(
                "a candidate's error agrees with the tolerance as far as {digits} digits of the root show"
            ))))
        } else if needed + GUARD_DIGITS > 2 * digits {
            Rung::Bits((f64::from(needed + GUARD_DIGITS) * LOG2_10) as u32)
        } else {
            Rung::Double
        })
    })?;
    driver.fitted()?;
    let mut report = best.unwrap_or_else(|| CheckReport {
        candidates: candidates.iter().map(CandidateReport::unjudged).collect(),
        ..CheckReport::unsolved(degree, region, tolerance)
    });
    let given = candidates.len() as u64;
    if given > degree
        || given < degree && region.is_none()
        || !candidates.iter().all(Candidate::is_finite)
    {
        report.verdict = Verdict::Fail;
    }
    report.stop = stop;
    Ok(report)
}

/// The digits at which the last one of the largest root is worth the absolute tolerance.
fn absolute_digits(roots: &Roots, tolerance: &Tolerance) -> u32 {
    let sizes = roots.iter().map(|root| enclose::disc(root.disc(), 53).upper());
    match (sizes.reduce(Upper::max), &tolerance.absolute) {
        (Some(size), Some(limit)) if !limit.is_zero() => {
            let digits = (size / Lower::rational(limit)).log2() * LOG10_2;
            (digits as u32).min(MAX_DIGITS)
        }
        _ => 0,
    }
}

/// Where refinement gives up: well past the length of the input, since a tie never ends.
fn most_digits(
    needed: u32,
    exact: Option<&Exact>,
    candidates: &[Candidate],
    tolerance: &Tolerance,
) -> u32 {
    let lengths = candidates.iter().map(Candidate::length);
    let lengths = lengths.chain(tolerance.absolute.iter().map(length));
    let bits = lengths.chain(exact.map(Exact::height_bits)).max().unwrap_or(0);
    (2 * needed + bits / 2 + 100).min(MAX_DIGITS)
}
