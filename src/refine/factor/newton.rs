//! Newton's iteration on a factor, after Schönhage and Kirrinnis.
//!
//! With P = fu + r, the step is f ← f + (r·w mod f), where w ← w·(2 − uw) mod f follows 1/u. Only
//! r and u mod f are needed, so the cofactor is never written out. Nothing in it depends on how
//! close the roots of f are to each other.

use super::{STAGE, Start};
use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Lower, Upper};
use crate::trusted::certify::factor::Monic;
use crate::trusted::evaluate::{Modulus, Normed};
use crate::trusted::source::Polynomial;

/// Bits carried beyond the estimate of what a step needs.
const GUARD: f64 = 16.0;

/// The iteration ends after this many steps that gain nothing.
const STALLS: u32 = 3;

/// The source of P modulo small polynomials.
struct Dividend<'a> {
    p: &'a Polynomial,
    start: &'a Start,
    driver: &'a Driver<'a>,
}

impl Dividend<'_> {
    /// The monic polynomial of this degree near `f`, and its remainder.
    fn modulo(&self, f: &Normed, degree: usize, bits: u32) -> Result<(Modulus, Normed), Stop> {
        let (x, driver) = (self.start.splitting.frame().x(), self.driver);
        driver.allow(bits.into())?;
        let whole = match self.p.perturbed(bits).filter(|_| bits > self.start.bits) {
            None => self.start.model.clone(),
            Some(nearby) if self.p.degree() > 4 * degree as u64 => {
                let modulus = Modulus::new(f, degree, degree, bits);
                driver.record(STAGE, 1, bits);
                let remainder = nearby.image(x, Some(&modulus), bits, driver)?;
                return Ok((modulus, remainder));
            }
            Some(nearby) => {
                driver.record(STAGE, 1, bits);
                nearby.image(x, None, bits, driver)?
            }
        };
        let modulus = Modulus::new(f, degree, whole.len().saturating_sub(degree).max(degree), bits);
        let remainder = modulus.divide(whole, bits).1;
        Ok((modulus, remainder))
    }

    /// Near the quotient of P by f, modulo f.
    fn cofactor(&self, f: &Modulus, bits: u32) -> Result<Normed, Stop> {
        let square = f.monic().times(f.monic(), bits);
        Ok(f.divide(self.modulo(&square, 2 * f.degree(), bits)?.1, bits).0)
    }
}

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

/// Refines the factor of `start` until it meets the tolerance, or gains no more digits. `best` is
/// the best that is proved, also when the search stops.
pub(crate) fn refine(
    p: &Polynomial,
    start: &Start,
    tolerance: Lower,
    best: &mut Option<Monic>,
    driver: &Driver,
) -> Result<(), Stop> {
    let (splitting, dividend) = (&start.splitting, Dividend { p, start, driver });
    // Accuracies are in bits of θ, the size of a remainder over the least value on the circle.
    let accuracy = |size: Upper| (splitting.least().log2() - size.log2()).min(1e9);
    let degree = splitting.degree();
    let mut goal = (-splitting.allowed_residual(tolerance).log2()).max(32.0) + GUARD;
    // A step takes k bits to about 2k − overhead, and needs `lost` bits more than it gives.
    let overhead = -accuracy(start.model.norm()) + GUARD;
    let mut lost = (f64::from(start.bits) - accuracy(start.model.error())).max(overhead) + GUARD;
    let (mut f, w) = splitting.start();
    let mut w = Modulus::new(f, degree, w.len(), start.bits).divide(w.clone(), start.bits).1.mid();
    let (mut expected, mut reached, mut stalls, mut next) = (0.0, f64::NEG_INFINITY, 0, None);
    while stalls < STALLS {
        let mut target = goal;
        while target > (2.0 * expected - overhead).max(expected + 32.0).max(overhead + 64.0) {
            target = (target + overhead) / 2.0;
        }
        let limit = driver.max_bits().max(start.bits);
        let bits = ((target + lost) as u32).max(start.bits);
        if bits > limit && stalls > 0 {
            return Err(Stop::MaxBits);
        }
        let bits = bits.min(limit);
        let (modulus, remainder) = dividend.modulo(f, degree, bits)?;
        let known = accuracy(remainder.upper());
        if known > reached {
            let enclosed = splitting.enclose(&modulus, &remainder, bits);
            *best = enclosed.or(best.take());
        }
        if best.as_ref().is_some_and(|factor| factor.meets(tolerance)) {
            break;
        }
        stalls += u32::from(known < reached + 1.0);
        reached = reached.max(known);
        if known >= goal {
            goal = known + 2.0 * GUARD;
        }
        let noise = accuracy(remainder.error());
        if noise < target + GUARD / 2.0 && !p.is_uncertain() || noise < known + 2.0 {
            lost += (target - noise).clamp(0.0, f64::from(bits)) + GUARD;
        }
        let gain = (target.min(noise) - known).clamp(0.0, known.max(0.0)) + GUARD;
        let half = ((gain + lost) as u32).min(bits);
        let rough = Modulus::new(&modulus.monic().clone().rounded(half), degree, degree, half);
        w = invert(&rough, &dividend.cofactor(&rough, half)?, w, gain + overhead, half);
        let step = rough.times(&remainder.rounded(half), &w, half);
        let kept = (target.max(known + gain) + 2.0 * overhead) as u32;
        f = next.insert(modulus.monic().clone().plus(step, kept));
        expected = (2.0 * known - overhead).max(known).min(target.max(known));
    }
    Ok(())
}
