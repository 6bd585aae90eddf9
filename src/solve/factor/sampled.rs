//! The factor of a black box, from power sums with as many sample points as the digits take.

use super::trivial;
use crate::driver::{Driver, Stop, lambda, logarithmic_derivative_bits};
use crate::trusted::answer::Factoring;
use crate::trusted::ball::{Ball, Lower, Mag, MpBall, Upper};
use crate::trusted::certify::contour::{Annulus, Method, Sampling};
use crate::trusted::certify::factor::STAGE;

/// The annuli that are tried reach this far beyond the region, and as far into it.
const MARGINS: [f64; 4] = [16.0, 2.0, 1.25, 1.06];

/// Finding the roots is cheaper for a factor of higher degree.
const HIGHEST_DEGREE: u64 = 256;

/// For a region between two circles. Leaves `factor` short of the digits where roots near them
/// would take too many points.
pub(super) fn factor(
    factor: &mut Factoring,
    centre: &MpBall,
    (inner, outer): (Lower, Upper),
    driver: &Driver,
) -> Result<(), Stop> {
    let p = factor.polynomial().clone();
    let root_free = |margin: Mag| {
        let radii = [(inner / margin).value(), (outer * margin).value()];
        Annulus::prove(&p, centre, radii, Sampling::new(8, 64), driver).transpose()
    };
    let found = MARGINS.map(Mag::from_f64).into_iter().find_map(root_free).transpose()?;
    let Some(annulus) = found.filter(|annulus| annulus.count() <= HIGHEST_DEGREE) else {
        return Ok(());
    };
    factor.add_count(&annulus);
    let (degree, tolerance) = (annulus.count() as usize, driver.tolerance());
    if degree == 0 {
        return trivial::factor(factor, driver);
    }
    let growth = annulus.middle().max(Mag::ONE).log2() + 2.0;
    let mut accuracy = degree as f64 * growth + 8.0 - tolerance.log2();
    let depth = annulus.centre().upper().log2() - annulus.middle().log2();
    let slope = logarithmic_derivative_bits(p.degree(), annulus.ratio().to_f64());
    let mut idle = 0;
    driver.double(STAGE, lambda(p.length(), accuracy + slope, depth), |bits| {
        let samples = annulus.samples_for(degree, Mag::two_to(-accuracy as i64));
        let Some(samples) = samples.filter(|&samples| samples <= 512 + 64 * degree) else {
            return Ok(Some(()));
        };
        let sums = annulus.power_sums(degree, samples, (bits, Method::Evaluation), driver)?;
        let before = factor.error().value();
        idle = if factor.add_sums(&sums, bits).scale(1) < before { 0 } else { idle + 1 };
        accuracy += 32.0;
        Ok((factor.meets(tolerance) || idle > if p.is_uncertain() { 0 } else { 3 }).then_some(()))
    })
}
