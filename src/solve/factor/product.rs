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

/// Digits that the roots have beyond those of the factor, at first.
const GUARD_DIGITS: u32 = 6;
/// Bits that they get beyond those that a product was measured to lack.
const MARGIN_BITS: u32 = 20;
/// Bits that the product has beyond the digits of the roots.
const PRODUCT_BITS: u32 = 64;

/// Multiplies out the roots, with more digits until the product meets the tolerance or the roots
/// get no better.
pub(super) fn factor(factor: &mut Factoring, driver: &Driver) -> Result<()> {
    let tolerance = driver.tolerance();
    driver.climb_digits(STAGE, driver.options.digits + GUARD_DIGITS, |finer| {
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
