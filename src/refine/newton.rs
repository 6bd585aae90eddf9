//! Newton's iteration at doubling precision, with every step proved.

use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Ball, Lower, Mag};
use crate::trusted::certify::Isolated;
use crate::trusted::certify::newton::Correction;
use crate::trusted::source::Evaluate;

const STAGE: &str = "newton";

/// Bits carried beyond the estimate of what a step needs.
const GUARD: f64 = 12.0;

/// Shrinks the ball of a single root until its radius is at most `target`.
///
/// The root is a simple root of `f`, and the gap accounts for all the other roots of `f`. The
/// iteration needs radius·degree to be well below the gap, as in a 3d-isolated disc; from a wider
/// ball it may fail as undecidable. On any failure, `root` keeps its best ball.
pub(crate) fn refine(
    f: &impl Evaluate,
    root: &mut Isolated,
    target: Mag,
    driver: &Driver,
) -> Result<(), Stop> {
    let degree = f.degree();
    // Bits lost to cancellation: a guess at first, then measured by each step.
    let mut lost = (degree as f64).log2();
    while root.ball().radius() > target {
        let size = root.ball().upper().log2();
        let known = size - root.ball().radius().log2();
        // A step takes k bits to 2k − overhead.
        let overhead = ((degree as f64).log2() + size - root.gap().log2()).max(0.0) + 2.0;
        let mut goal = (size - target.log2()).min(f64::from(u32::MAX)) + 2.0;
        while goal > (2.0 * known - overhead).max(known + 8.0) && goal > overhead + 16.0 {
            goal = (goal + overhead) / 2.0 + 1.0;
        }
        let start = root.ball().to_mp().mid();
        let first_bits = (goal + lost + GUARD).min(f64::from(driver.max_bits())) as u32;
        let correction = driver.double(STAGE, first_bits, |bits| {
            let point = start.with_bits(bits).mid();
            let slope_bits = f64::from(bits) - known.clamp(0.0, (goal - 32.0).max(0.0));
            let (value, slope) = f.value_and_rough_slope(&point, (slope_bits as u32).max(53));
            driver.record(STAGE, 2, bits);
            if !value.is_finite() && bits / 8 >= first_bits {
                return Err(Stop::overflow());
            }
            let correction = Correction::new(&point, &value, &slope);
            let reached = size - correction.step().radius().log2();
            if reached.is_finite() {
                lost = (f64::from(bits) - reached).max(0.0);
            }
            let last_try = bits == driver.max_bits() && reached > known + 2.0;
            Ok((reached >= goal || last_try).then_some(correction))
        })?;
        let before = root.ball().radius();
        root.contract(&correction, degree);
        if root.ball().radius() > target.max((before.value() * Lower::from_f64(0.9)).value()) {
            return Err(Stop::Undecidable(
                "Newton's iteration does not converge from this disc".into(),
            ));
        }
    }
    Ok(())
}

/// Refines until the printed disc will meet the relative `tolerance` and, for a real `f`, until
/// the root is proved real or not. The root is not 0, unless its ball is exactly 0.
pub(crate) fn refine_to(
    f: &impl Evaluate,
    root: &mut Isolated,
    tolerance: Lower,
    driver: &Driver,
) -> Result<(), Stop> {
    loop {
        root.decide_real(f.is_real());
        if root.meets(tolerance) && (root.is_real().is_some() || !f.is_real()) {
            return Ok(());
        }
        let (allowed, radius) = (root.allowed_radius(tolerance), root.ball().radius().value());
        let target = if allowed.is_zero() {
            radius.scale(-32)
        } else {
            allowed.min(radius).scale(-2).value()
        };
        refine(f, root, target, driver)?;
    }
}
