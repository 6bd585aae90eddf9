//! The coefficients of a program or a black box.

use std::sync::Arc;

use super::Source;
use super::inexact::Inexact;
use crate::driver::Driver;
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{Arithmetic, Ball, MpBall, Upper};
use crate::trusted::source::Polynomial;

/// Coefficients that are computed without rounding have a sum of at most this many bits below its size.
const PROBE_BITS: u32 = 1 << 14;

impl Polynomial {
    /// Balls around the coefficients, from a Taylor series at 0.
    fn series(&self, bits: u32) -> Vec<MpBall> {
        let zero = MpBall::zero(bits);
        self.taylor_coefficients(&zero, &zero.integer(1), self.degree() as usize + 1)
    }

    /// A program or a black box by its exact coefficients, if they can be had in good time. Those
    /// of a user's evaluator can, if some precision computes them without rounding.
    pub(crate) fn expanded(&self, driver: &Driver) -> Option<Self> {
        self.expansion_cost(driver)?;
        let exact = match self.source().expansion_cost() {
            Some(_) => self.source().expand(driver)?,
            None => {
                // One value shows at little cost that most evaluators round.
                let radius = |bits| self.value(&MpBall::zero(bits).integer(1)).radius();
                let spare = PROBE_BITS + radius(128).exponent().clamp(0, 1 << 20) as u32;
                radius(spare.min(driver.max_bits())).is_zero().then_some(())?;
                let rough = self.series(128);
                let widest = rough
                    .iter()
                    .map(Ball::radius)
                    .reduce(Upper::max)
                    .filter(|radius| radius.is_finite())?;
                let bits = widest.exponent().clamp(0, 1 << 20) as u32 + 512;
                driver.allow(bits.into()).ok()?;
                let all = if widest.is_zero() { rough } else { self.series(bits) };
                let exact = |a: &MpBall| a.to_gaussian().filter(|_| a.radius().is_zero());
                let terms = all.iter().map(exact).collect::<Option<Vec<_>>>()?;
                Exact::from_rationals(terms.into_iter().enumerate().collect())
            }
        };
        (!exact.is_zero() && exact.degree() == self.degree())
            .then(|| self.restated(Arc::new(exact)))
    }

    /// A program or a black box by coefficients that are computed to any precision.
    pub(crate) fn computed(&self, driver: &Driver) -> Option<Self> {
        self.expansion_cost(driver)?;
        let p = self.clone();
        let computed =
            Inexact::new(Box::new(move |bits| p.series(bits)), self.is_real(), false).ok()?;
        (computed.degree() == self.degree()).then(|| self.restated(computed))
    }
}
