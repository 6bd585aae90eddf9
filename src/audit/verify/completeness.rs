//! That a region holds no root besides those in the discs.

use super::{Fault, counted};
use crate::driver::Driver;
use crate::solve;
use crate::trusted::answer::Count;
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;

/// Proves that the region holds only the `found` roots that the discs are proved to hold in it.
/// The `count` of the region may be known already.
pub(super) fn prove(
    polynomial: &Polynomial,
    region: &Region,
    count: Option<Count>,
    found: u64,
    driver: &Driver,
) -> Result<(), Fault> {
    let count = count
        .map_or_else(|| solve::tally(polynomial, region, driver), Ok)
        .map_err(|error| Fault::undecided(error.to_string()))?;
    let least = count.inside + count.boundary;
    match count.stop {
        _ if least > found => Err(Fault::refuted(format!(
            "the region holds at least {}, but the discs hold only {found} of them",
            counted(least, "root")
        ))),
        Some(stop) if least + count.undecided > found => Err(stop.into()),
        _ => Ok(()),
    }
}
