//! Pellet's test and exclusion, on a Taylor model. See `proofs/pellet.md`.

use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Arithmetic, Ball, Mag, MpBall, Upper};
use crate::trusted::evaluate::Model;
use crate::trusted::source::Polynomial;
use crate::tuning::Effort;

/// The number of zeros in |t| ≤ ρ, none of them on the circle, for 0 < ρ ≤ 1.
///
/// It is k if |aₖ|ρᵏ > Σ |aⱼ|ρʲ + tail·ρⁿ, the sum being over j ≠ k.
pub(crate) fn count(model: &Model, rho: Mag) -> Option<u64> {
    if !model.least().is_zero() {
        return Some(0);
    }
    let (mut power, mut rest) = (Upper::ONE, Upper::ZERO);
    let (mut top, mut top_size) = (0, Upper::ZERO);
    for (k, a) in model.coefficients().enumerate() {
        let size = a.upper() * power;
        rest += size.min(top_size);
        if size > top_size.value() {
            (top, top_size) = (k, size);
        }
        power *= rho;
    }
    let rest = rest + model.tail() * rho.up().pow(model.order() as u64);
    let leading = model.coefficients().nth(top)?.lower() * rho.down().pow(top as u64);
    (rho <= Mag::ONE && leading > rest).then_some(top as u64)
}

/// Whether the function is proved to have no zero in |t| ≤ 1.
///
/// It has none if its product with some polynomial G stays away from zero. With G near the series
/// of its reciprocal, that product is nearly 1 on any disc that is clear of the zeros.
pub(crate) fn is_root_free(model: &Model) -> bool {
    if !model.least().is_zero() {
        return true;
    }
    let centre = model.at_centre().lower();
    if model.tail() >= centre || model.deviation() > centre.scale(model.order() as i64 / 3) {
        return false;
    }
    let inverse =
        Model::new(model.recip().coefficients().map(Ball::mid), model.order(), Upper::ZERO);
    !model.times(&inverse).least().is_zero()
}

/// Whether one Taylor model proves that `ball` holds no root of p.
pub(crate) fn excludes(p: &Polynomial, ball: &MpBall, driver: &Driver) -> Result<bool, Stop> {
    let (centre, mut effort) = (ball.mid(), Effort::new(12));
    // On a point, the effort could rise for ever: a tiny disc around it stands in.
    let floor = centre.upper().max(Mag::ONE).scale(-i64::from(ball.bits()));
    let radius = if ball.radius().is_zero() { floor } else { ball.radius() };
    let test = |model: &Model| is_root_free(model).then_some(());
    let decided = effort.decide(p, (&centre, radius.value()), driver, test)?;
    driver.record("exclusion", 1, effort.bits);
    Ok(decided.is_ok())
}
