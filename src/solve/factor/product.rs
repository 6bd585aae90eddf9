//! A factor as the product over its roots: the way that suits every region.

use super::trivial;
use crate::driver::{Driver, Need, Rung, Stop};
use crate::error::Result;
use crate::limits::{MAX_DEGREE, at_most};
use crate::solve::find;
use crate::trusted::answer::{Factoring, Listing, Root};
use crate::trusted::ball::Upper;
use crate::trusted::certify::factor::STAGE;
use crate::trusted::region::Location;
use crate::trusted::source::Polynomial;

/// Digits that the roots have beyond those of the factor, at first. They get one more for each two
/// levels of the tree past the second number.
const GUARD_DIGITS: u32 = 6;
const HARMLESS_LEVELS: u32 = 11;
/// Bits that they get beyond those that a product was measured to lack.
const MARGIN_BITS: u32 = 20;
/// Bits that the product has beyond the digits of the roots.
const PRODUCT_BITS: u32 = 80;
/// All the roots cost as much as this many splittings, and one more for each such product of the
/// degree and the digits.
const LEAST_TOGETHER: u64 = 3;
const WORK_PER_SPLITTING: u64 = 30_000;
const MANY_DIGITS: u32 = 300;

/// The digits that the roots of a factor get at first.
fn first_digits(p: &Polynomial, driver: &Driver) -> u32 {
    let levels = p.degree().min(MAX_DEGREE as u64).max(1).ilog2();
    driver.options.digits + GUARD_DIGITS + levels.saturating_sub(HARMLESS_LEVELS) / 2
}

/// Whether so many regions are sooner served by one search for all the roots than by a splitting each.
/// Past a few hundred digits that holds only if most of the roots are wanted.
pub(super) fn suits_together(
    p: &Polynomial,
    regions: usize,
    are_most: bool,
    driver: &Driver,
) -> bool {
    let digits = driver.options.digits.min(if are_most { MANY_DIGITS } else { u32::MAX });
    let work = p.degree().saturating_mul(digits.into());
    p.exact().is_some() && regions as u64 >= LEAST_TOGETHER + work / WORK_PER_SPLITTING
}

/// Encloses what factors it can from one search for all the roots.
pub(super) fn together(p: &Polynomial, factors: &mut [Factoring], driver: &Driver) -> Result<()> {
    driver.climb_digits(STAGE, first_digits(p, driver), |finer| {
        let (roots, bits) = (find(p, None, finer)?, finer.goal_bits() + PRODUCT_BITS);
        driver.for_each(factors, 1e3 * p.degree() as f64, |factor| {
            if let Some(degree) = factor.select(&roots, bits).and(factor.degree()) {
                // A factor that this leaves short takes its own way, and meets any stop there.
                _ = multiply(factor, &roots, (degree, bits), driver);
            }
        });
        Ok(Rung::Done(()))
    })
}

/// Multiplies out the roots, with more digits until the product meets the tolerance or the roots
/// get no better.
pub(super) fn factor(factor: &mut Factoring, driver: &Driver) -> Result<()> {
    let tolerance = driver.tolerance();
    driver.climb_digits(STAGE, first_digits(factor.polynomial(), driver), |finer| {
        let roots = find(factor.polynomial(), factor.region(), finer)?;
        let bits = finer.goal_bits() + PRODUCT_BITS;
        let error = match factor.select(&roots, bits).and(factor.degree()) {
            Some(degree) => {
                at_most(
                    degree,
                    MAX_DEGREE as u64,
                    format_args!("the factor's degree {degree} is"),
                    "",
                )?;
                multiply(factor, &roots, (degree, bits), driver)
            }
            None => off_boundary(&roots).map(|()| Upper::INFINITY),
        };
        if let Ok(error) = error
            && roots.is_complete()
            && !factor.meets(tolerance)
        {
            let lacking = (error.log2() - tolerance.log2()) as u32;
            let measured = || Rung::Bits(finer.goal_bits() + lacking + MARGIN_BITS);
            return Ok(if error.is_finite() { measured() } else { Rung::Double });
        }
        // Too uncertain an input is reported in terms of the factor, and not of its roots.
        let is_limit = |stop: &Stop| !matches!(stop, Stop::Undecidable(_));
        let reasons = [roots.stop().cloned().filter(is_limit), error.err(), roots.stop().cloned()];
        let is_proved = factor.error().is_finite();
        factor.stop = reasons.into_iter().flatten().find(|stop| !is_proved || is_limit(stop));
        Ok(Rung::Done(()))
    })
}

/// The relative error of the product, which is not formed if a shorter way meets the tolerance.
fn multiply(
    factor: &mut Factoring,
    roots: &Listing,
    (degree, bits): (u64, u32),
    driver: &Driver,
) -> Result<Upper, Stop> {
    trivial::factor(factor, driver)?;
    if factor.meets(driver.tolerance()) {
        return Ok(factor.error());
    }
    driver.reserve(Need::Factor { degree, bits })?;
    factor.add_product(roots, bits, driver)
}

/// Names a root that is on the boundary, or may be.
fn off_boundary(roots: &[Root]) -> Result<(), Stop> {
    let at = |location, text: &str| {
        let root = roots.iter().find(|root| root.location() == Some(location))?;
        Some(Stop::Undecidable(format!("{} {text}", name(root))))
    };
    let on = "lies on the boundary of the region: move the boundary to one side of it";
    let near = "may lie on the boundary of the region, or on either side of it";
    at(Location::Boundary, on).or_else(|| at(Location::Undecided, near)).map_or(Ok(()), Err)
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
