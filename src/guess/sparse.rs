//! Evaluating a polynomial term by term, in logarithms.

use std::f64::consts::LN_2;

use num_complex::Complex64;

use super::aberth::{NewtonStep, Steps};
use super::start;
use crate::driver::Driver;
use crate::trusted::ball::{Ball, UNIT, WideBall};

/// Each term as exp(log a + k·log y), which takes no time in the degree and cannot overflow.
pub(super) struct Sparse(Vec<(f64, Complex64)>);

impl Sparse {
    /// From the nonzero terms (k, a), for points in units of 2^scale.
    pub(super) fn new(terms: impl Iterator<Item = (usize, WideBall)>, scale: i64) -> Self {
        let logarithm = |(power, a): (usize, WideBall)| {
            let size = a.mid().upper().scale(scale * power as i64).log2() * LN_2;
            (power as f64, Complex64::new(size, start::phase(&a)))
        };
        Self(terms.map(logarithm).collect())
    }

    fn step_at(&self, y: Complex64) -> NewtonStep {
        let log = Complex64::new(0.5 * y.norm_sqr().ln(), y.arg());
        let largest =
            self.0.iter().map(|(power, a)| a.re + power * log.re).fold(f64::MIN, f64::max);
        let (mut value, mut slope, mut noise) = (Complex64::ZERO, Complex64::ZERO, 0.0);
        for &(power, a) in self.0.iter().filter(|(power, a)| a.re + power * log.re > largest - 45.0)
        {
            let term = (a + log * power - largest).exp();
            value += term;
            slope += term * power;
            noise += term.l1_norm() * (4.0 + a.l1_norm() + power * log.l1_norm());
        }
        NewtonStep::new(value, slope / y, 2.0 * UNIT * noise)
    }

    /// The Newton step at `points[i]` for each i of `targets`.
    pub(super) fn steps(&self, points: &[Complex64], targets: &[usize], driver: &Driver) -> Steps {
        let cost = 50.0 + 30.0 * self.0.len() as f64;
        driver.map_each(targets, 128, cost, |&i| self.step_at(points[i]))
    }
}
