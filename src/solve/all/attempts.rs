//! Corrections at guessed points, and the proof that they have found all the roots.

use crate::driver::{Driver, Stop};
use crate::trusted::certify::RootSet;
use crate::trusted::certify::cover::Inclusions;
use crate::trusted::certify::newton::Correction;
use crate::trusted::source::Polynomial;

/// A correction, and whether it stands for its conjugate as well.
pub(super) type Attempt = (Correction, bool);

/// The isolated roots, if the corrections prove them all and leave each ready for Newton's iteration.
pub(super) fn prove(
    p: &Polynomial,
    attempts: &[Attempt],
    driver: &Driver,
) -> Result<Option<RootSet>, Stop> {
    let Ok(mut set) = Inclusions::of_corrections(p, attempts, driver).separate(driver)? else {
        return Ok(None);
    };
    let mut pairs: Vec<_> = set.groups_mut().zip(attempts).collect();
    let ready = driver.try_for_each(&mut pairs, 250.0, |(root, attempt)| {
        root.contract(&attempt.0);
        root.decide_real();
        if root.suits_newton() { Ok(()) } else { Err(()) }
    });
    Ok(ready.is_ok().then_some(set))
}
