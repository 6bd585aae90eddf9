//! Newton's iteration on a factor, after Schönhage and Kirrinnis.
//!
//! With P = fu + r, the step is f ← f + (r·w mod f), where w ← w·(2 − uw) mod f follows 1/u. Only
//! r and u mod f are needed, so the cofactor is never written out. Nothing in it depends on how
//! close the roots of f are to each other.

use crate::driver::{Driver, Stop, lambda, next_accuracy};
use crate::trusted::answer::Factoring;
use crate::trusted::ball::{Lower, Mag, Upper};
use crate::trusted::certify::factor::{Remainder, STAGE, Splitting};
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

/// The iteration on the factor of one splitting.
///
/// Accuracies are in bits of θ, the size of a remainder over the least value on the circle.
pub(super) struct Iteration<'a> {
    pub(super) factor: &'a mut Factoring,
    pub(super) splitting: &'a Splitting,
    pub(super) f: Normed,
    w: Normed,
    /// The accuracy that is wanted, that of the next step, and the best so far.
    goal: f64,
    target: f64,
    reached: f64,
    /// A step needs this many bits more than it gives.
    lost: f64,
    stalls: u32,
    /// The precision of the next step, if there is to be one.
    pub(super) bits: Option<u32>,
}

impl<'a> Iteration<'a> {
    pub(super) fn new(
        factor: &'a mut Factoring,
        splitting: &'a Splitting,
        driver: &Driver,
    ) -> Self {
        let (image, (f, w)) = (splitting.image(), splitting.start());
        let goal = (-allowed_residual(splitting, driver.tolerance()).log2()).max(32.0) + GUARD;
        let w = Modulus::new(f, splitting.degree(), w.len(), image.bits())
            .divide(w.clone(), image.bits())
            .1
            .mid();
        let (f, reached) = (f.clone(), f64::MIN);
        let mut this = Self {
            factor,
            splitting,
            f,
            w,
            goal,
            target: 0.0,
            reached,
            lost: 0.0,
            stalls: 0,
            bits: None,
        };
        this.lost = (f64::from(image.bits()) - this.accuracy(image.model().error()))
            .max(this.overhead())
            + GUARD;
        this.target = next_accuracy(goal, 0.0, this.overhead(), 2.0 * GUARD);
        driver.estimated(STAGE, this.bits_for(goal));
        Self { bits: Some(this.bits_for(this.target).min(driver.max_bits())), ..this }
    }

    fn accuracy(&self, size: Upper) -> f64 {
        (self.splitting.least().log2() - size.log2()).min(1e9)
    }

    fn overhead(&self) -> f64 {
        GUARD - self.accuracy(self.splitting.image().model().norm())
    }

    fn bits_for(&self, target: f64) -> u32 {
        lambda(self.splitting.degree() as u64, target, self.lost).max(self.splitting.image().bits())
    }

    /// One step by itself.
    pub(super) fn step_alone(&mut self, bits: u32, driver: &Driver) -> Result<(), Stop> {
        let (image, degree) = (self.splitting.image(), self.splitting.degree());
        driver.reserve_step(16 * degree as u64, bits)?;
        let remainder = self.splitting.remainder(&self.f, bits, driver)?;
        // The quotient by f of P mod f² is the cofactor modulo f.
        let cofactor = |f: &Modulus, bits| {
            let square = f.monic().times(f.monic(), bits);
            Ok(f.divide(image.modulo(&square, 2 * degree, bits, driver)?.1, bits).0)
        };
        self.step((&remainder, cofactor), bits, driver)
    }

    /// Encloses the factor by a remainder of these `bits`, and steps on unless that is enough.
    pub(super) fn step(
        &mut self,
        (remainder, cofactor): (&Remainder, impl FnOnce(&Modulus, u32) -> Result<Normed, Stop>),
        bits: u32,
        driver: &Driver,
    ) -> Result<(), Stop> {
        let (degree, overhead, target) = (self.splitting.degree(), self.overhead(), self.target);
        let (monic, rest) = remainder.parts();
        let (known, noise) = (self.accuracy(rest.upper()), self.accuracy(rest.error()));
        if known > self.reached {
            self.factor.add_remainder(remainder, bits);
        }
        self.stalls += u32::from(known < self.reached + 1.0);
        if self.factor.meets(driver.tolerance()) || self.stalls == STALLS {
            self.bits = None;
            return Ok(());
        }
        self.reached = self.reached.max(known);
        if known >= self.goal {
            self.goal = known + 2.0 * GUARD;
        }
        let is_uncertain = self.factor.polynomial().is_uncertain();
        if noise < target + GUARD / 2.0 && !is_uncertain || noise < known + 2.0 {
            self.lost += (target - noise).clamp(0.0, f64::from(bits)) + GUARD;
        }
        let gain = (target.min(noise) - known).clamp(0.0, known.max(0.0)) + GUARD;
        let half = ((gain + self.lost) as u32).min(bits);
        let rough = Modulus::new(&monic.clone().rounded(half), degree, degree, half);
        self.w = invert(&rough, &cofactor(&rough, half)?, self.w.clone(), gain + overhead, half);
        let step = rough.times(&rest.clone().rounded(half), &self.w, half);
        self.f = monic.clone().plus(step, (target.max(known + gain) + 2.0 * overhead) as u32);
        let expected = (2.0 * known - overhead).max(known).min(target.max(known));
        self.target = next_accuracy(self.goal, expected, overhead, 2.0 * GUARD);
        // At the limit of precision, it goes on for as long as it gains.
        let wanted = self.bits_for(self.target).min(if self.stalls == 0 {
            driver.max_bits()
        } else {
            u32::MAX
        });
        self.bits = Some(driver.raise(STAGE, bits, wanted)?);
        Ok(())
    }
}
