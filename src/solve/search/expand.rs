//! Finding the coefficients of a black box, where they are the better way to its roots.

use crate::ball::{Arithmetic, Ball, MpBall};
use crate::driver::Driver;
use crate::number::Gaussian;
use crate::poly::{Exact, Form, Polynomial};

/// No expansion that takes longer than about this many nanoseconds is begun.
const AFFORDABLE: f64 = 2e10;
/// A user's evaluator of a higher degree is never expanded.
const MOST_TERMS: u64 = 1 << 14;
/// About the weighted runs that the quadtree takes for each root, at the least.
const WORK_PER_ROOT: f64 = 5000.0;

/// The plan to expand one polynomial.
pub(super) struct Expansion<'a> {
    p: &'a Polynomial,
    /// About how many nanoseconds it takes; infinite if it is out of the question.
    cost: f64,
}

impl<'a> Expansion<'a> {
    pub(super) fn of(p: &'a Polynomial) -> Self {
        let by_series = || p.expansion_length() * (400.0 + p.degree() as f64 / 4.0);
        let cost = match &p.form {
            Form::Program(program) => program.expansion_cost(),
            Form::BlackBox(_) if p.degree() <= MOST_TERMS && !p.is_blurred() => by_series(),
            _ => f64::INFINITY,
        };
        Self { p, cost: if cost <= AFFORDABLE { cost } else { f64::INFINITY } }
    }

    /// The work that the quadtree may do before expanding and solving would have been cheaper;
    /// negative if it cannot find `all` the roots for that.
    pub(super) fn worth(&self, all: bool) -> f64 {
        let degree = self.p.degree() as f64;
        let solving = degree * degree * (20.0 + degree / 2.0);
        let work = (self.cost + solving) / self.p.length().max(1) as f64;
        if all && work < degree * WORK_PER_ROOT { -1.0 } else { work.max(200.0 * WORK_PER_ROOT) }
    }

    /// Balls around the coefficients, from a Taylor series at 0.
    fn coefficients(p: &Polynomial, bits: u32) -> Vec<MpBall> {
        let zero = MpBall::zero(bits);
        p.taylor_coefficients(&zero, &zero.integer(1), p.degree() as usize + 1)
    }

    /// The exact coefficients, if they can be had. Those of a user's evaluator can, if some
    /// precision computes them without rounding.
    pub(super) fn exactly(&self, driver: &Driver) -> Option<Polynomial> {
        if !self.cost.is_finite() || driver.check().is_err() {
            return None;
        }
        let exact = match &self.p.form {
            Form::Program(program) => program.expand()?,
            _ => {
                let rough = Self::coefficients(self.p, 128);
                let widest = rough.iter().map(Ball::radius).max()?;
                let bits = widest.exponent().clamp(0, 1 << 20) as u32 + 512;
                driver.allow(bits.into()).ok()?;
                let all = if widest.is_zero() { rough } else { Self::coefficients(self.p, bits) };
                let exact = |a: &MpBall| {
                    let value = Gaussian::new(a.re().to_rational()?, a.im().to_rational()?);
                    a.radius().is_zero().then_some(value)
                };
                let terms = all.iter().map(exact).collect::<Option<Vec<_>>>()?;
                Exact::from_rationals(terms.into_iter().enumerate().collect())
            }
        };
        Polynomial::from_exact(exact).ok().filter(|exact| exact.degree() == self.p.degree())
    }

    /// The polynomial by its coefficients: exact, or else computed to any precision.
    pub(super) fn carry_out(&self, driver: &Driver) -> Option<Polynomial> {
        self.exactly(driver)
    }
}
