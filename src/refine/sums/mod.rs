//! Shrinking isolated groups by power sums: boosting for one root, and jumps for a cluster.

use super::newton;
use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Ball, Lower, Mag, MpBall, Upper};
use crate::trusted::certify::Isolated;
use crate::trusted::certify::contour::Annulus;
use crate::trusted::certify::newton::Correction;
use crate::trusted::source::black_box::Rescaled;
use crate::trusted::source::{Evaluate, Form, Polynomial};

/// Where values stay blurred, this many bits beyond the size of a ball tell all there is to know.
const BLURRED_BITS: u32 = 256;

/// The bits that tell points `error` apart near `centre`, rounded up to a hardware format.
fn bits_for(centre: &MpBall, error: Mag) -> u32 {
    match centre.upper().exponent() - error.exponent() + 10 {
        ..=53 => 53,
        54..=106 => 106,
        bits => bits.min(1 << 30) as u32,
    }
}

/// A ball around σ₁ that places the mean of the inner roots to within `error`, or as well as a
/// blurred p allows. `None` if the annulus is too thin.
pub(crate) fn first_sum(
    p: &Polynomial,
    annulus: &Annulus,
    error: Lower,
    driver: &Driver,
) -> Result<Option<MpBall>, Stop> {
    let goal = error / annulus.middle();
    let Some(samples) = annulus.samples_for(p.degree(), 1, goal.scale(-1)) else {
        return Ok(None);
    };
    let first_bits = bits_for(annulus.centre(), error.value());
    driver.double("power sums", first_bits, |bits| {
        let sum = annulus.power_sums(&Rescaled(p), 1, samples, bits, driver)?.swap_remove(1);
        let futile =
            p.has_fixed_precision() || p.is_uncertain() && bits > first_bits + BLURRED_BITS;
        Ok((sum.radius() <= goal || futile).then(|| sum.is_finite().then_some(sum)))
    })
}

/// Raises the isolation of a simple root until Newton's iteration is sure to converge.
fn boost(p: &Polynomial, root: &mut Isolated, driver: &Driver) -> Result<(), Stop> {
    let annulus = Annulus::around(root);
    if annulus.suits_newton(2 * p.degree()) {
        return Ok(());
    }
    let error = (annulus.radii().1 / Upper::count(p.degree())).scale(-6);
    let sum = first_sum(p, &annulus, error, driver)?;
    if let Some(boosted) = sum.and_then(|sum| annulus.boosted(&sum)) {
        root.narrow(&boosted);
    }
    Ok(())
}

/// Newton steps on a blurred p, for as long as they gain.
fn creep(p: &Polynomial, root: &mut Isolated, target: Mag, driver: &Driver) -> Result<(), Stop> {
    while root.ball().radius() > target {
        driver.check()?;
        let (ball, before) = (root.ball().to_mp(), root.ball().radius());
        let bits = (2 * bits_for(&ball, before.value()) + BLURRED_BITS).min(driver.max_bits());
        let point = ball.with_bits(if p.has_fixed_precision() { 53 } else { bits }).mid();
        let point = point.with_bits(bits);
        let (value, slope) = Rescaled(p).value_and_slope(&point);
        driver.record("newton", 2, bits);
        root.contract(&Correction::new(&point, &value, &slope), p.degree());
        if root.ball().radius() > before.value().scale(-1) {
            break;
        }
    }
    Ok(())
}

/// Shrinks the ball of a cluster until its radius is at most `target` of it, and says if it did.
///
/// Each jump goes to the mean of the roots, and squares the last factor of gain, so a multiple
/// root is approached quadratically. It ends when the roots are too far apart to gain a factor of 4.
pub(crate) fn tighten(
    p: &Polynomial,
    group: &mut Isolated,
    target: impl Fn(&Isolated) -> Mag,
    driver: &Driver,
) -> Result<bool, Stop> {
    let mut jump = 2;
    while group.ball().radius() > target(group) {
        let radius = group.ball().radius().value().scale(-jump).max(target(group).scale(-1));
        let annulus = Annulus::around(group);
        let mean = first_sum(p, &annulus, radius.down().scale(-4), driver)?.map(|sum| {
            let on_axis = p.is_real() && !group.ball().imaginary_part().excludes_zero();
            if on_axis { annulus.mean(&sum).real_part() } else { annulus.mean(&sum) }
        });
        if mean.map_or(Ok(false), |mean| group.confine(p, &mean, radius, driver))? {
            jump *= 2;
        } else if jump > 2 {
            jump /= 2;
        } else {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Shrinks the ball of any group to a radius of `target`, or as far as can be, and says if it did.
pub(crate) fn shrink(
    p: &Polynomial,
    group: &mut Isolated,
    target: Mag,
    driver: &Driver,
) -> Result<bool, Stop> {
    if group.count() > 1 || group.ball().radius() <= target {
        return tighten(p, group, |_| target, driver);
    }
    boost(p, group, driver)?;
    match &p.form {
        _ if p.is_uncertain() => creep(p, group, target, driver)?,
        Form::Exact(exact) => newton::refine(&**exact, group, target, driver)?,
        _ => newton::refine(&Rescaled(p), group, target, driver)?,
    }
    Ok(group.ball().radius() <= target)
}
