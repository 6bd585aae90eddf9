//! The factor of a black box, from power sums with as many sample points as the digits take.

use rug::Rational;

use super::Attempt;
use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Ball, Lower, Mag, MpBall, Upper};
use crate::trusted::certify::contour::{Annulus, Method, Sampling};
use crate::trusted::certify::factor::Monic;
use crate::trusted::number::Gaussian;
use crate::trusted::source::Polynomial;

/// The annuli that are tried reach this far beyond the region, and as far into it.
const MARGINS: [f64; 4] = [16.0, 2.0, 1.25, 1.06];

/// Finding the roots is cheaper for a factor of higher degree.
const HIGHEST_DEGREE: u64 = 256;

/// A root-free annulus that holds both circles.
fn annulus(
    p: &Polynomial,
    (centre, [inner, outer]): &(Gaussian, [Rational; 2]),
    driver: &Driver,
) -> Result<Option<Annulus>, Stop> {
    let (inner, outer) = (Lower::rational(inner), Upper::rational(outer));
    let depth = MpBall::from_gaussian(centre, 53).upper().exponent() - inner.exponent();
    let centre = MpBall::from_gaussian(centre, depth.clamp(0, 1 << 27) as u32 + 53);
    for margin in MARGINS.map(Mag::from_f64) {
        let radii = [
            (inner / margin - centre.radius()).value(),
            (outer * margin + centre.radius()).value(),
        ];
        if let Some(found) = Annulus::prove(p, &centre, radii, Sampling::new(8, 64), driver)? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// Leaves `attempt` short of the digits where roots near the circles would take too many points.
pub(super) fn factor(
    p: &Polynomial,
    circles: &(Gaussian, [Rational; 2]),
    attempt: &mut Attempt,
    driver: &Driver,
) -> Result<(), Stop> {
    let found = annulus(p, circles, driver)?;
    let Some(annulus) = found.filter(|annulus| annulus.count() <= HIGHEST_DEGREE) else {
        return Ok(());
    };
    let (degree, tolerance) = (annulus.count() as usize, driver.tolerance());
    if degree == 0 {
        attempt.best = Some(Monic::one());
        return Ok(());
    }
    let growth = annulus.middle().max(Mag::ONE).log2() + 2.0;
    let mut accuracy = degree as f64 * growth + 8.0 - tolerance.log2();
    let depth = (annulus.centre().upper().log2() - annulus.middle().log2()).max(0.0);
    let mut idle = 0;
    driver.double("factor", (accuracy + depth + 24.0) as u32, |bits| {
        let samples = annulus.samples_for(degree, Mag::two_to(-accuracy as i64));
        let Some(samples) = samples.filter(|&samples| samples <= 512 + 64 * degree) else {
            return Ok(Some(()));
        };
        let sums = annulus.power_sums(degree, samples, (bits, Method::Evaluation), driver)?;
        let improved = attempt.offer(Monic::of_sums(&sums, bits));
        accuracy += 32.0;
        idle = if improved { 0 } else { idle + 1 };
        Ok((attempt.meets(tolerance) || idle > if p.is_uncertain() { 0 } else { 3 }).then_some(()))
    })
}
