//! Corrections at guessed points, and the proof that they have found all the roots.

use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Ball, Lower};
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
    if has_wide_disc(p, attempts) {
        return Ok(None);
    }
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

/// Whether the widest disc holds the point of another. A sweep would compare it with all the rest from
/// each of their sides.
fn has_wide_disc(p: &Polynomial, attempts: &[Attempt]) -> bool {
    let steps = attempts.iter().map(|attempt| attempt.0.step().upper().value()).zip(attempts);
    let Some((step, (widest, _))) = steps.max_by_key(|pair| pair.0) else { return false };
    let radius = step.down() * Lower::count(p.degree());
    let is_inside =
        |attempt: &&Attempt| attempt.0.point().offset_from(widest.point()).upper() < radius;
    radius.scale(20) > widest.point().upper() && attempts.iter().filter(is_inside).nth(1).is_some()
}
