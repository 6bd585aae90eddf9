//! Newton's iteration on a factor, after Schönhage and Kirrinnis.
//!
//! With P = fu + r, the step is f ← f + (r·w mod f), where w ← w·(2 − uw) mod f follows 1/u. Only
//! r and u mod f are needed, so the cofactor is never written out. Nothing in it depends on how
//! close the roots of f are to each other.

use crate::driver::{Driver, Rung, Stop, lambda, next_accuracy};
use crate::trusted::answer::Factoring;
use crate::trusted::ball::{Lower, Mag, Upper};
use crate::trusted::certify::factor::{STAGE, Splitting};
use crate::trusted::evaluate::{Modulus, Normed};

/// Bits carried beyond the estimate of what a step needs.
const GUARD: f64 = 16.0;

/// The iteration ends after this many steps that gain nothing.
const STALLS: u32 = 3;

/// Brings w within about 2^−accuracy of 1/u modulo f.
fn invert(f: &Modulus, u: &Normed, mut w: Normed, accuracy: f64, bits: u32) -> Normed {
    let mut last = f64::NEG_INFINITY;
    for step in 0..32 {
        let defect = Normed::one().minus(f.times(u, &w, bits), bits).mid();
        let known = -defect.norm().log2();
        if known >= accuracy || step > 8 && known < last + 1.0 {
            break;
        }
        let change = f.times(&w, &defect, bits);
        (w, last) = (w.plus(change, bits).mid(), known);
        if 2.0 * known >= accuracy + GUARD {
            break;
        }
    }
    w
}

/// About the θ that gives radii of `tolerance` times the largest coefficient.
fn allowed_residual(splitting: &Splitting, tolerance: Lower) -> Lower {
    let (f, frame, degree) = (splitting.start().0, splitting.image().frame(), splitting.degree());
    let rough = frame.restore(&f.clone().rounded(64), degree, 64);
    let largest = (rough.norm().value() - rough.error()).max(Mag::ONE);
    let terms = Upper::count(16 * (degree as u64 + 1).pow(2));
    tolerance * largest / (frame.amplification(degree) * f.norm() * terms)
}

/// Refines the factor of `splitting` until it meets the tolerance, or gains no more digits.
pub(crate) fn refine(
    factor: &mut Factoring,
    splitting: &Splitting,
    driver: &Driver,
) -> Result<(), Stop> {
    let (image, degree, tolerance) = (splitting.image(), splitting.degree(), driver.tolerance());
    // Accuracies are in bits of θ, the size of a remainder over the least value on the circle.
    let accuracy = |size: Upper| (splitting.least().log2() - size.log2()).min(1e9);
    let bits_for = |target, lost| lambda(degree as u64, target, lost).max(image.bits());
    let mut goal = (-allowed_residual(splitting, tolerance).log2()).max(32.0) + GUARD;
    let overhead = -accuracy(image.model().norm()) + GUARD;
    // A step needs this many bits more than it gives.
    let mut lost =
        (f64::from(image.bits()) - accuracy(image.model().error())).max(overhead) + GUARD;
    let (mut f, w) = (splitting.start().0.clone(), splitting.start().1);
    let mut w =
        Modulus::new(&f, degree, w.len(), image.bits()).divide(w.clone(), image.bits()).1.mid();
    let (mut target, mut reached, mut stalls) =
        (next_accuracy(goal, 0.0, overhead, 2.0 * GUARD), f64::MIN, 0);
    driver.estimated(STAGE, bits_for(goal, lost));
    driver.climb(STAGE, bits_for(target, lost), |bits| {
        driver.reserve_step(16 * degree as u64, bits)?;
        let remainder = splitting.remainder(&f, bits, driver)?;
        let (monic, rest) = remainder.parts();
        let (known, noise) = (accuracy(rest.upper()), accuracy(rest.error()));
        if known > reached {
            factor.add_remainder(&remainder, bits);
        }
        stalls += u32::from(known < reached + 1.0);
        if factor.meets(tolerance) || stalls == STALLS {
            return Ok(Rung::Done(()));
        }
        reached = reached.max(known);
        if known >= goal {
            goal = known + 2.0 * GUARD;
        }
        let is_uncertain = factor.polynomial().is_uncertain();
        if noise < target + GUARD / 2.0 && !is_uncertain || noise < known + 2.0 {
            lost += (target - noise).clamp(0.0, f64::from(bits)) + GUARD;
        }
        let gain = (target.min(noise) - known).clamp(0.0, known.max(0.0)) + GUARD;
        let half = ((gain + lost) as u32).min(bits);
        let rough = Modulus::new(&monic.clone().rounded(half), degree, degree, half);
        // The quotient by f of P mod f² is the cofactor modulo f.
        let square = rough.monic().times(rough.monic(), half);
        let cofactor = rough.divide(image.modulo(&square, 2 * degree, half, driver)?.1, half).0;
        w = invert(&rough, &cofactor, w.clone(), gain + overhead, half);
        let step = rough.times(&rest.clone().rounded(half), &w, half);
        f = monic.clone().plus(step, (target.max(known + gain) + 2.0 * overhead) as u32);
        let expected = (2.0 * known - overhead).max(known).min(target.max(known));
        target = next_accuracy(goal, expected, overhead, 2.0 * GUARD);
        // At the limit of precision, it goes on for as long as it gains.
        let most = if stalls == 0 { driver.max_bits() } else { u32::MAX };
        Ok(Rung::Bits(bits_for(target, lost).min(most)))
    })
}
