//! Newton's iteration on simple roots, with every step proved.

use super::sums::{UNCERTAIN_BITS, boost_for_newton};
use crate::driver::{Driver, Stop, lambda, next_accuracy};
use crate::trusted::ball::{Ball, Mag};
use crate::trusted::certify::newton::Correction;
use crate::trusted::certify::{GroupMut, Isolated};
use crate::tuning::Rough;

pub(crate) const STAGE: &str = "newton";
/// Bits of cancellation that a step is prepared for, beyond what the last one measured.
const GUARD: f64 = 12.0;

/// Shrinks the ball of a simple root until its radius is at most `target`, and says if it did.
///
/// The disc is first boosted to where the iteration is sure to converge. Each step then runs at the
/// precision that it needs. Uncertain values may end it early.
pub(crate) fn refine(root: &mut GroupMut, target: Mag, driver: &Driver) -> Result<bool, Stop> {
    if root.ball().radius() > target && !root.suits_newton() {
        boost_for_newton(root, driver)?;
    }
    let mut cancellation = 0.0;
    while root.ball().radius() > target {
        let before = root.ball().radius().value();
        let correction = step(root, target, &mut cancellation, driver)?;
        root.contract(&correction);
        if root.ball().radius() > target.max(before.times(Mag::from_f64(0.9))) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The bits that a root is known to, and those at which the next step on the way to `target` aims.
pub(super) fn aim(root: &Isolated, target: Mag) -> [f64; 2] {
    let size = root.ball().upper().log2();
    let known = size - root.ball().radius().log2();
    // A step takes k bits to 2k − overhead.
    let overhead =
        ((root.factor().degree() as f64).log2() + size - root.gap().log2()).max(0.0) + 2.0;
    let last = (size - target.log2()).min(f64::from(u32::MAX)) + 2.0;
    [known, next_accuracy(last, known, overhead, 8.0)]
}

/// The next correction on the way to `target`. It measures the bits lost to `cancellation`.
fn step(
    root: &Isolated,
    target: Mag,
    cancellation: &mut f64,
    driver: &Driver,
) -> Result<Correction, Stop> {
    let (f, size) = (root.factor(), root.ball().upper().log2());
    let [known, goal] = aim(root, target);
    let start = root.ball().to_mp().mid();
    let start = if f.has_fixed_precision() { start.with_bits(53).mid() } else { start };
    let estimate = lambda(f.length(), goal, *cancellation + GUARD);
    driver.double(STAGE, estimate, |bits| {
        driver.reserve_step(f.source().width(), bits)?;
        let slope_bits = f64::from(bits) - known.clamp(0.0, (goal - 32.0).max(0.0));
        let correction =
            Correction::at(f, &start.with_bits(bits).mid(), (slope_bits as u32).max(53));
        driver.record(STAGE, 2, bits);
        let reached = size - correction.step().radius().log2();
        if reached.is_finite() {
            *cancellation =
                (f64::from(bits) - f64::from(lambda(f.length(), reached, 0.0))).max(0.0);
        } else if bits / 8 >= estimate
            && !f.is_uncertain()
            && !f.value(&start.with_bits(bits)).is_finite()
        {
            return Err(Stop::overflow());
        }
        // From a disc that is not isolated enough, the start may be a zero of the slope.
        let is_stranded = !root.suits_newton() && bits / 8 >= estimate;
        let is_futile = is_stranded
            || f.has_fixed_precision()
            || f.is_uncertain() && bits > estimate + UNCERTAIN_BITS;
        let is_last = bits == driver.max_bits() && reached > known + 2.0;
        Ok((reached >= goal || is_futile || is_last).then_some(correction))
    })
}
