//! Finding the coefficients of a black box, where they are the better way to its roots.

use super::conclude::Entry;
use crate::ball::{Arithmetic, Ball, MpBall};
use crate::driver::Driver;
use crate::number::Gaussian;
use crate::poly::{Evaluate, Exact, Form, Polynomial};

/// No expansion that takes longer than about this many nanoseconds is begun.
const AFFORDABLE: f64 = 2e10;
/// Above this degree, only exact constants are expanded.
const MOST_TERMS: u64 = 1 << 14;
/// Long coefficients are solved in good time if they have no more distinct roots than this.
const MOST_HARD_ROOTS: u64 = 4096;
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
            Form::Program(program) if program.expansion_cost().is_finite() => {
                program.expansion_cost()
            }
            Form::Program(_) | Form::BlackBox(_) if p.degree() <= MOST_TERMS && !p.is_blurred() => {
                by_series()
            }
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

    /// An expansion cannot be stopped, so it must fit within the time limit.
    fn is_affordable(&self, driver: &Driver) -> bool {
        let limit = driver.options.timeout.map_or(AFFORDABLE, |timeout| timeout.as_nanos() as f64);
        self.cost <= limit && driver.check().is_ok()
    }

    /// The exact coefficients, if they can be had. Those of a user's evaluator can, if some
    /// precision computes them without rounding.
    fn exactly(&self, driver: &Driver) -> Option<Polynomial> {
        self.is_affordable(driver).then_some(())?;
        let exact = match &self.p.form {
            Form::Program(program) => program.expand()?,
            _ => {
                let rough = coefficients(self.p, 128);
                let widest = rough.iter().map(Ball::radius).max()?;
                widest.is_finite().then_some(())?;
                let bits = widest.exponent().clamp(0, 1 << 20) as u32 + 512;
                driver.allow(bits.into()).ok()?;
                let all = if widest.is_zero() { rough } else { coefficients(self.p, bits) };
                let exact = |a: &MpBall| midpoint(a).filter(|_| a.radius().is_zero());
                let terms = all.iter().map(exact).collect::<Option<Vec<_>>>()?;
                Exact::from_rationals(terms.into_iter().enumerate().collect())
            }
        };
        Polynomial::from_exact(exact).ok().filter(|exact| exact.degree() == self.p.degree())
    }

    /// The exact coefficients, if they can settle in good time what `entries` leave in doubt.
    pub(super) fn to_settle(&self, entries: &[Entry], driver: &Driver) -> Option<Polynomial> {
        let repeats: u64 = entries.iter().map(|entry| entry.group.count() - 1).sum();
        let is_easy = |p: &Polynomial| {
            p.degree().saturating_sub(repeats) <= MOST_HARD_ROOTS
                || matches!(&p.form, Form::Exact(exact) if exact.height_bits() <= 256)
        };
        self.exactly(driver).filter(is_easy)
    }

    /// The polynomial by its coefficients: exact, or else computed to any precision.
    pub(super) fn carry_out(&self, driver: &Driver) -> Option<Polynomial> {
        self.is_affordable(driver).then_some(())?;
        let p = self.p.clone();
        let compute = move |bits| {
            let pair = |a: &MpBall| Some((midpoint(a)?, a.radius().to_rational()?));
            coefficients(&p, bits).iter().map(pair).collect::<Option<_>>().unwrap_or_default()
        };
        // Real midpoints are read as real coefficients, which only a real p is known to have.
        let is_faithful =
            |q: &Polynomial| q.degree() == self.p.degree() && (self.p.is_real() || !q.is_real());
        self.exactly(driver).or_else(|| Polynomial::from_computed(compute).ok().filter(is_faithful))
    }
}

fn midpoint(ball: &MpBall) -> Option<Gaussian> {
    Some(Gaussian::new(ball.re().to_rational()?, ball.im().to_rational()?))
}

/// Balls around the coefficients, from a Taylor series at 0.
fn coefficients(p: &Polynomial, bits: u32) -> Vec<MpBall> {
    let zero = MpBall::zero(bits);
    p.taylor_coefficients(&zero, &zero.integer(1), p.degree() as usize + 1)
}
