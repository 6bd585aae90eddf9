//! A factor that has none of the roots, or all of them.

use crate::driver::{Driver, Need, Stop};
use crate::trusted::answer::Factoring;
use crate::trusted::certify::factor::STAGE;

/// Bits beyond the digits asked for, at first.
const GUARD_BITS: u32 = 32;
/// Past this precision, computed coefficients that do not improve never will.
const HOPELESS_BITS: u32 = 256;

/// Takes 1, or divides p by its leading coefficient, if the degree of the factor is one of those.
pub(super) fn factor(factor: &mut Factoring, driver: &Driver) -> Result<(), Stop> {
    let p = factor.polynomial().clone();
    let Some(degree) = factor.degree().filter(|&k| k == 0 || k == p.degree()) else {
        return Ok(());
    };
    driver.double(STAGE, driver.goal_bits() + GUARD_BITS, |bits| {
        driver.reserve(Need::Factor { degree, bits })?;
        let before = factor.error().value();
        let improved = factor.add_trivial(bits, driver)?.scale(1) < before;
        let is_futile = !improved && (p.is_uncertain() || bits > HOPELESS_BITS);
        Ok((factor.meets(driver.tolerance()) || is_futile).then_some(()))
    })
}
