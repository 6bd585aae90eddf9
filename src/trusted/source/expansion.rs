//! The coefficients of a program or a black box.

use std::sync::Arc;

use super::Source;
use super::inexact::Inexact;
use crate::driver::Driver;
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{Arithmetic, Ball, MpBall, Upper};
use crate::trusted::evaluate::leading_term::LeadingTerm;
use crate::trusted::number::Gaussian;
use crate::trusted::source::Polynomial;

/// No expansion that takes longer than about this many nanoseconds is begun.
const AFFORDABLE: f64 = 2e10;
/// Above this degree, only exact constants are expanded.
const MOST_TERMS: u64 = 1 << 14;

fn midpoint(ball: &MpBall) -> Option<Gaussian> {
    Some(Gaussian::new(ball.re().to_rational()?, ball.im().to_rational()?))
}

impl Polynomial {
    /// About how many nanoseconds it takes to find the coefficients of a program or a black box;
    /// `None` if that is too long. It cannot be stopped, so it must fit within the time limit.
    pub(crate) fn expansion_cost(&self, driver: &Driver) -> Option<f64> {
        let by_series = || {
            let is_possible = self.degree() <= MOST_TERMS
                && !self.is_uncertain()
                && !self.source().has_coefficients();
            is_possible.then(|| {
                self.run(&LeadingTerm::variable()).products() * (400.0 + self.degree() as f64 / 4.0)
            })
        };
        let cost = self.source().expansion_cost().or_else(by_series)?;
        let limit = driver.options.timeout.map_or(AFFORDABLE, |timeout| timeout.as_nanos() as f64);
        (cost <= limit.min(AFFORDABLE) && driver.check().is_ok()).then_some(cost)
    }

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
                let rough = self.series(128);
                let widest = rough
                    .iter()
                    .map(Ball::radius)
                    .reduce(Upper::max)
                    .filter(|radius| radius.is_finite())?;
                let bits = widest.exponent().clamp(0, 1 << 20) as u32 + 512;
                driver.allow(bits.into()).ok()?;
                let all = if widest.is_zero() { rough } else { self.series(bits) };
                let exact = |a: &MpBall| midpoint(a).filter(|_| a.radius().is_zero());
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
