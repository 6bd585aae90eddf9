//! A factor as the product over its roots: the way that suits every region.

use std::f64::consts::{LOG2_10, LOG10_2};

use super::{Attempt, whole};
use crate::driver::{Driver, Need, Options, Stop};
use crate::error::{Error, Result};
use crate::limits::MAX_DEGREE;
use crate::solve::{find, tally};
use crate::trusted::answer::{Root, Roots};
use crate::trusted::ball::Upper;
use crate::trusted::certify::boundary::{Outline, Place};
use crate::trusted::certify::factor::Monic;
use crate::trusted::region::{Location, Region};
use crate::trusted::source::Polynomial;

/// Digits that the roots have beyond those of the factor, at first.
const GUARD_DIGITS: u32 = 6;

/// The roots of a factor, or `None` if that takes more digits, or why they cannot be had.
type Choice<'a> = Result<Option<Vec<&'a Root>>, Stop>;

fn bits_for(digits: u32) -> u32 {
    (f64::from(digits) * LOG2_10) as u32 + 64
}

/// Multiplies out the roots that `choose` picks from those in `region`, with more digits until the
/// product meets the tolerance or the roots get no better.
fn multiply(
    p: &Polynomial,
    region: Option<&Region>,
    choose: impl for<'a> Fn(&'a Roots) -> Result<Choice<'a>>,
    attempt: &mut Attempt,
    driver: &Driver,
) -> Result<()> {
    let (tolerance, mut digits) = (driver.tolerance(), driver.options.digits + GUARD_DIGITS);
    loop {
        let options = Options { digits, cluster_radius: None, ..driver.options.clone() };
        let roots = driver.nested(&options, |driver| find(p, region, driver))?;
        // Too uncertain an input is reported in terms of the factor, and not of its roots.
        attempt.stop = roots.stop().cloned().filter(|stop| !matches!(stop, Stop::Undecidable(_)));
        let choice = choose(&roots)?;
        let degree: u64 = choice.iter().flatten().flatten().map(|root| root.count()).sum();
        if degree > MAX_DEGREE as u64 {
            return Err(Error::limit(format!(
                "the factor's degree {degree} is past the limit of {MAX_DEGREE}"
            )));
        }
        let product = choice.and_then(|chosen| {
            let Some(chosen) = chosen else { return Ok(Upper::ZERO) };
            if degree == p.degree() {
                whole(p, attempt, driver)?;
            }
            if attempt.meets(tolerance) {
                return Ok(Upper::ZERO);
            }
            driver.reserve(Need::Factor { degree, bits: bits_for(digits) })?;
            let factor = Monic::of_roots(&chosen, bits_for(digits), driver)?;
            let error = factor.relative_error();
            attempt.offer(factor);
            Ok(error)
        });
        match product {
            Ok(error) if roots.is_complete() && !attempt.meets(tolerance) => {
                let lacking = (error.log2() - tolerance.log2()) * LOG10_2;
                let more = if error.is_zero() { digits } else { lacking.min(1e7) as u32 };
                digits += more + GUARD_DIGITS;
            }
            Ok(_) if attempt.best.is_some() => return Ok(()),
            failed => {
                let unknown = attempt.best.is_none();
                let reason = failed.err().or(roots.stop().cloned());
                attempt.stop = attempt
                    .stop
                    .take()
                    .or(reason.filter(|stop| unknown || !matches!(stop, Stop::Undecidable(_))));
                return Ok(());
            }
        }
    }
}

/// Where a root is, to a few digits.
fn name(root: &Root) -> String {
    let z = root.to_complex64();
    let short = |part: f64| format!("{:?}", format!("{part:.5e}").parse().unwrap_or(part));
    match z.im {
        _ if !z.is_finite() || z.norm() == 0.0 && !root.disc().re.is_zero() => "a root".into(),
        0.0 => format!("the root near {}", short(z.re)),
        im => format!(
            "the root near {}{}{}i",
            short(z.re),
            if im > 0.0 { "+" } else { "" },
            short(im)
        ),
    }
}

/// The factor of the roots in `region`.
pub(super) fn inside(
    p: &Polynomial,
    region: &Region,
    attempt: &mut Attempt,
    driver: &Driver,
) -> Result<()> {
    fn all<'a>(
        p: &Polynomial,
        region: &Region,
        roots: &'a Roots,
        driver: &Driver,
    ) -> Result<Choice<'a>> {
        let at = |location| roots.iter().find(|root| root.location() == Some(location)).map(name);
        if let Some(root) = at(Location::Boundary) {
            return Ok(Err(Stop::Undecidable(format!(
                "{root} lies on the boundary of the region: move the boundary to one side of it"
            ))));
        } else if let Some(root) = at(Location::Undecided) {
            return Ok(Err(Stop::Undecidable(format!(
                "{root} may lie on the boundary of the region, or on either side of it"
            ))));
        }
        let listed = roots.iter().map(|root| root.count()).sum();
        let complete = match roots.stop() {
            None => true,
            Some(Stop::Timeout | Stop::Cancelled) => false,
            Some(_) if listed == p.degree() => true,
            Some(_) => {
                let count = tally(p, region, driver)?;
                (count.inside, count.boundary, count.undecided) == (listed, 0, 0)
            }
        };
        Ok(Ok(complete.then(|| roots.iter().collect())))
    }
    multiply(p, Some(region), |roots| all(p, region, roots, driver), attempt, driver)
}

/// The factor of the roots in none of the `regions`, whose own `factors` give their counts.
///
/// If the discs that may meet a region hold just as many roots as the region, they are its roots.
pub(super) fn outside(
    p: &Polynomial,
    regions: &[Region],
    factors: &[Attempt],
    driver: &Driver,
) -> Result<Attempt> {
    fn rest<'a>(roots: &'a Roots, counts: &[(Outline, u64)]) -> Option<Vec<&'a Root>> {
        let balls: Vec<_> =
            roots.iter().map(|root| root.disc().to_ball(bits_for(roots.digits())).into()).collect();
        let mut taken = vec![false; roots.len()];
        for (outline, count) in counts {
            let may_meet =
                |&i: &usize| outline.place(&balls[i], roots[i].is_real()) != Some(Place::Outside);
            let near: Vec<usize> = (0..roots.len()).filter(may_meet).collect();
            if near.iter().map(|&i| roots[i].count()).sum::<u64>() != *count {
                return None;
            }
            near.into_iter().for_each(|i| taken[i] = true);
        }
        let rest = roots.iter().zip(taken).filter(|(_, taken)| !taken).map(|(root, _)| root);
        (roots.iter().map(|root| root.count()).sum::<u64>() == roots.degree())
            .then(|| rest.collect())
    }
    let mut counts = Vec::new();
    for (region, factor) in regions.iter().zip(factors) {
        match &factor.best {
            Some(best) => counts.push((Outline::new(region), best.degree())),
            None => return Ok(Attempt { best: None, stop: factor.stop.clone() }),
        }
    }
    let mut attempt = Attempt::default();
    multiply(p, None, |roots| Ok(Ok(rest(roots, &counts))), &mut attempt, driver)?;
    Ok(attempt)
}
