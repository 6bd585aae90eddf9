//! The value of an exact polynomial on one ball, and the choice of a method for it.

use super::horner;
use super::splitting::{integers, limbs};
use crate::trusted::algebra::{Exact, Term};
use crate::trusted::ball::{Arithmetic, Ball, MpBall};
use crate::tuning::evaluation::{LimbPlan, faint_terms};

impl Exact {
    /// Holds p(z) for every z in `x`.
    pub(crate) fn value<B: Ball>(&self, x: &B) -> B {
        if B::IS_COSTLY {
            return x.lift(&self.value_in(&x.to_mp(), x.bits()));
        }
        let by_horner = || horner::sum(x, self.terms().iter().map(|a| (a.power, a.to_ball(x))));
        self.by_limbs(x, x.bits()).map_or_else(by_horner, |value| x.lift(&value))
    }

    /// Holds p′(z) for every z in `x`.
    pub(crate) fn slope<B: Ball>(&self, x: &B) -> B {
        self.kept_derivative().value(x)
    }

    /// Holds p(z) for every z in `x`, working in `bits`, which may be far more or fewer than `x` has.
    pub(crate) fn value_in(&self, x: &MpBall, bits: u32) -> MpBall {
        // Horner's rule multiplies only by a short point, never by a long coefficient.
        let is_short = 2 * x.bits() < self.height_bits().min(bits);
        let by_integers = || (!is_short).then(|| integers::evaluate(self, &x.with_bits(bits)))?;
        self.by_limbs(x, bits).or_else(by_integers).unwrap_or_else(|| {
            let sum = |terms: &[Term], bits: u32| {
                let ball = |a: &Term| (a.power, MpBall::from_integers(&a.re, &a.im, bits));
                horner::sum(&x.with_bits(bits.min(x.bits())), terms.iter().map(ball))
            };
            match faint_terms(self, x, bits) {
                Some((first, fewer)) => {
                    sum(&self.terms()[..first], bits) + sum(&self.terms()[first..], fewer)
                }
                None => sum(self.terms(), bits),
            }
        })
    }

    fn by_limbs(&self, x: &impl Ball, bits: u32) -> Option<MpBall> {
        let plan = LimbPlan::new(self, x, bits)?;
        Some(limbs::evaluate(self, &x.to_mp(), &plan)).filter(Ball::is_finite)
    }
}
