//! The one ladder of precision.
//!
//! A stage tries the hardware formats, which are nearly free. Its first multiprecision is the
//! corrected λ of the paper, and from there it doubles.

use std::f64::consts::{LOG2_10, LOG10_2};

use super::{Driver, Options, Stop};
use crate::limits::MAX_BITS;

/// The precision of a double, and of a double-double.
pub(crate) const DOUBLE: u32 = 53;
pub(crate) const DOUBLE_DOUBLE: u32 = 106;

/// λ = ℓ + lg(1/m) + 2·lg(d + 1) + 1: the precision that gives `accuracy` = ℓ bits of a value of a
/// polynomial of degree d, where that value is `cancellation` = lg(1/m) bits below its terms.
///
/// It is an estimate: callers measure m where they can, and count lg(1 + |p′/p|) in ℓ where they
/// need p′/p. See `docs/paper.md`.
pub(crate) fn lambda(degree: u64, accuracy: f64, cancellation: f64) -> u32 {
    (accuracy + cancellation.max(0.0) + 2.0 * (degree as f64 + 1.0).log2() + 1.0).ceil() as u32
}

/// lg(1 + d/(1 − r)): the bits of |p′/p| on the unit circle, if no root has r < |z| < 1/r.
pub(crate) fn logarithmic_derivative_bits(degree: u64, ratio: f64) -> f64 {
    (1.0 + degree as f64 / (1.0 - ratio)).log2()
}

/// The accuracy at which a step of Newton's iteration aims, from `known` bits on the way to `goal`.
/// A step takes k bits to 2k − `overhead`, and is never planned to gain less than `least`.
pub(crate) fn next_accuracy(mut goal: f64, known: f64, overhead: f64, least: f64) -> f64 {
    while goal > (2.0 * known - overhead).max(known + least).max(overhead + 2.0 * least) {
        goal = (goal + overhead) / 2.0 + 1.0;
    }
    goal
}

/// What a step asks for next.
pub(crate) enum Rung<T> {
    /// Nothing: this is its result.
    Done(T),
    /// Twice the bits.
    Double,
    /// This many bits, which it has measured the need for.
    Bits(u32),
}

impl Driver<'_> {
    /// The highest precision allowed.
    pub(crate) fn max_bits(&self) -> u32 {
        self.options.max_bits.unwrap_or(MAX_BITS).min(MAX_BITS)
    }

    /// Fails if a step may not run at this precision, or not at all.
    pub(crate) fn allow(&self, bits: u64) -> Result<(), Stop> {
        self.check()?;
        if bits > u64::from(self.max_bits()) { Err(Stop::MaxBits) } else { Ok(()) }
    }

    /// Records an `estimate` of what a stage needs in multiprecision.
    pub(crate) fn estimated(&self, stage: &'static str, estimate: u32) {
        if estimate > DOUBLE_DOUBLE {
            self.update(stage, |stats| stats.estimate = stats.estimate.max(estimate));
        }
    }

    /// The precision after `bits`, for a stage whose first multiprecision is `estimate`.
    pub(crate) fn next_bits(
        &self,
        stage: &'static str,
        bits: u32,
        estimate: u32,
    ) -> Result<u32, Stop> {
        let wanted = match bits {
            DOUBLE_DOUBLE => {
                let first = estimate.max(DOUBLE_DOUBLE + DOUBLE);
                self.estimated(stage, first);
                first
            }
            _ => 2 * bits,
        };
        self.raise(stage, bits, wanted)
    }

    /// The precision after `bits`, for a stage that has measured what it `wanted`.
    pub(crate) fn raise(&self, stage: &'static str, bits: u32, wanted: u32) -> Result<u32, Stop> {
        if wanted > bits {
            self.allow(u64::from(bits) + 1)?;
            self.update(stage, |stats| stats.restarts += 1);
        }
        Ok(wanted.min(self.max_bits()))
    }

    /// Runs `step` at `estimate` bits, and again at those that it asks for, until it has a result.
    pub(crate) fn climb<T>(
        &self,
        stage: &'static str,
        estimate: u32,
        mut step: impl FnMut(u32) -> Result<Rung<T>, Stop>,
    ) -> Result<T, Stop> {
        let mut bits = estimate.clamp(DOUBLE, self.max_bits());
        self.estimated(stage, estimate);
        loop {
            self.check()?;
            self.reserve_step(0, bits)?;
            self.record(stage, 0, bits);
            bits = match step(bits)? {
                Rung::Done(result) => return Ok(result),
                Rung::Double => self.raise(stage, bits, 2 * bits)?,
                Rung::Bits(wanted) => self.raise(stage, bits, wanted.max(DOUBLE))?,
            };
        }
    }

    /// [`Self::climb`], for a step that asks for twice the bits by returning `None`.
    pub(crate) fn double<T>(
        &self,
        stage: &'static str,
        estimate: u32,
        mut step: impl FnMut(u32) -> Result<Option<T>, Stop>,
    ) -> Result<T, Stop> {
        self.climb(stage, estimate, |bits| Ok(step(bits)?.map_or(Rung::Double, Rung::Done)))
    }

    /// The digits that are asked for, in bits.
    pub(crate) fn goal_bits(&self) -> u32 {
        (f64::from(self.options.digits) * LOG2_10) as u32
    }

    /// [`Self::climb`], for a step that works from printed roots. It is given a driver that asks
    /// for `digits` of each root, and then for the accuracy that the step wants.
    ///
    /// The limits stop the search for those roots, so the step must end once they are incomplete.
    pub(crate) fn climb_digits<T, E>(
        &self,
        stage: &'static str,
        mut digits: u32,
        mut step: impl FnMut(&Driver) -> Result<Rung<T>, E>,
    ) -> Result<T, E> {
        loop {
            let options = Options { digits, cluster_radius: None, ..self.options.clone() };
            let rung = self.nested(&options, |finer| {
                self.record(stage, 0, finer.goal_bits().min(self.max_bits()));
                step(finer)
            });
            let wanted = match rung? {
                Rung::Done(result) => return Ok(result),
                Rung::Double => 2 * digits,
                Rung::Bits(wanted) => (f64::from(wanted) * LOG10_2).ceil() as u32,
            };
            digits = wanted.max(digits + 1);
            self.update(stage, |stats| stats.restarts += 1);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn doubles_until_decided_and_no_further_than_the_limit() {
        let options = Options::new().max_bits(300);
        let driver = Driver::new(&options).unwrap();
        assert_eq!(driver.double("test", 0, |bits| Ok((bits > 200).then_some(bits))), Ok(212));
        assert_eq!(driver.double("test", 120, |_| Ok(None::<()>)), Err(Stop::MaxBits));
        let stats = &driver.stats()[0];
        assert_eq!((stats.estimate, stats.bits, stats.restarts), (120, 300, 4));
    }

    #[test]
    fn a_step_gets_the_digits_that_it_asks_for() {
        let mut rungs = vec![Rung::Done(()), Rung::Bits(0), Rung::Bits(332), Rung::Double];
        let (options, mut seen) = (Options::new(), Vec::new());
        let driver = Driver::new(&options).unwrap();
        let climbed = driver.climb_digits("test", 20, |finer| {
            seen.push(finer.options.digits);
            rungs.pop().ok_or(())
        });
        assert_eq!((climbed, seen), (Ok(()), vec![20, 40, 100, 101]));
        assert_eq!((driver.stats()[0].bits, driver.stats()[0].restarts), (335, 3));
    }

    #[test]
    fn the_hardware_formats_come_before_the_estimate() {
        let options = Options::new();
        let driver = Driver::new(&options).unwrap();
        let next = |&bits: &u32| driver.next_bits("test", bits, 500).ok();
        let rungs: Vec<u32> = std::iter::successors(Some(DOUBLE), next).take(4).collect();
        assert_eq!(rungs, [53, 106, 500, 1000]);
    }

    /// The printed λ is 231 for (x − 1/4)·((3 − x)/4)²⁵⁵, and rounding to that makes p(1) = 0.
    #[test]
    fn lambda_covers_the_least_value_on_the_circle() {
        assert_eq!(lambda(256, 53.0 + logarithmic_derivative_bits(256, 0.5), 255.4), 335);
    }
}
