//! Pellet's test and exclusion, on a Taylor model. See `proofs/pellet.md`.

use crate::trusted::ball::{Arithmetic, Ball, Mag, Upper};
use crate::trusted::evaluate::Model;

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
