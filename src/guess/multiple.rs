//! The centre of a multiple root of a polynomial that is known by its values.
//!
//! A root of multiplicity k is a simple root of the derivative of order k − 1, so Newton's iteration on
//! that converges quadratically, and needs none of the k-fold precision that values of p would.

use crate::driver::Driver;
use crate::trusted::answer::Goal;
use crate::trusted::ball::{Arithmetic, Ball, Lower, Mag, MpBall, Upper};
use crate::trusted::source::Polynomial;
use crate::tuning::Rough;

const STAGE: &str = "clusters";
/// The cost of a step is quadratic in the multiplicity, so higher ones are left to winding numbers.
const MOST_MULTIPLICITY: u64 = 32;
/// Roots are told apart until they agree to this many bits beyond the digits asked for.
const CLUSTER_BITS: i64 = 160;
const MOST_STEPS: usize = 24;
/// Bits of cancellation that the first step is prepared for.
const GUARD: i64 = 48;

/// The radius to which a cluster at this `distance` from 0 is followed.
pub(crate) fn final_radius(distance: Lower, goal: &Goal) -> Mag {
    let radius = distance * goal.tolerance;
    match &goal.cluster_radius {
        Some(limit) => radius.min(Lower::rational(limit)).scale(-3).value(),
        None => radius.scale(-CLUSTER_BITS).value(),
    }
}

/// A point that seems to be well within `radius` of all the `count` roots near `point`. No other root
/// seems to be in its `room`. `None` if the roots are seen to be further apart.
pub(super) fn centre(
    p: &Polynomial,
    (mut point, room): (MpBall, Mag),
    (count, radius): (u64, Mag),
    driver: &Driver,
) -> Option<MpBall> {
    (count <= MOST_MULTIPLICITY && !radius.is_zero()).then_some(())?;
    let (k, size) = (count as usize, point.upper().exponent());
    let (mut error, mut last, mut guard) = (room.scale(-16), room, GUARD);
    let target = radius.scale(-4 - i64::from(count.ilog2()));
    for _ in 0..MOST_STEPS {
        let aim = error.times(error).over(room).max(target.scale(-2));
        let bits = u32::try_from(size - aim.exponent() + guard).ok()?;
        driver.allow(bits.into()).ok()?;
        driver.record(STAGE, 1, bits);
        point = point.with_bits(bits).mid();
        let terms = p.taylor_coefficients(&point, &point.integer(1), k + 1);
        let step = terms[k - 1].over(&(point.constant(count) * &terms[k]));
        if step.radius() > aim.max(step.lower().scale(-8).value()) {
            guard = Some(2 * guard).filter(|&guard| guard < 64 * GUARD)?;
            continue;
        }
        // At a multiple root, the lowest term is the highest one times the k-th power of the step.
        let length = step.upper().value();
        let explained = terms[k].upper() * (Upper::count(4) * length.max(radius)).pow(count);
        if explained < terms[0].lower() || length.scale(1) > last {
            return None;
        }
        point = (point - step).mid();
        (error, last) = (length.times(length).over(room).scale(2), length);
        if error.max(aim) <= target {
            return Some(point);
        }
    }
    None
}
