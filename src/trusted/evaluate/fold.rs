//! The paper's power sums, before their truncation is bounded. See `proofs/power-sums.md`.

use crate::driver::{Driver, Stop};
use crate::trusted::ball::dft::Dft;
use crate::trusted::ball::{Arithmetic, Ball, Lower, MpBall};

/// Hold Σ zᵍ/(1 − z^q) over all the roots z of f, for g from 0 to `highest` < q, given balls around
/// t·f′(t)/f(t) at the q-th roots of unity. Each is (1/q)·Σⱼ ω^(gj)·ratioⱼ.
pub(crate) fn sums_of_ratios<B: Ball>(
    dft: &Dft<B>,
    mut ratios: Vec<B>,
    highest: usize,
    driver: &Driver,
) -> Result<Vec<MpBall>, Stop> {
    dft.forward_checked(&mut ratios, || driver.check())?;
    let shift = -i64::from(ratios.len().ilog2());
    Ok(ratios[..=highest].iter().map(|sum| sum.to_mp().scale(shift)).collect())
}

/// Balls around f(t) and t·f′(t) at the q-th roots of unity.
pub(crate) struct Folded {
    dft: Dft<MpBall>,
    values: Vec<MpBall>,
    slopes: Vec<MpBall>,
}

impl Folded {
    /// Folds f and t·f′ modulo t^q − 1, from the coefficients of f, and transforms each.
    pub(crate) fn new(
        coefficients: impl Iterator<Item = MpBall>,
        samples: usize,
        bits: u32,
        driver: &Driver,
    ) -> Result<Self, Stop> {
        let mut values = vec![MpBall::zero(bits); samples];
        let mut slopes = values.clone();
        for (power, a) in coefficients.enumerate() {
            driver.check_at(power)?;
            let index = power % samples;
            slopes[index] = slopes[index].integer(power as i64) * &a + &slopes[index];
            values[index] = a + &values[index];
        }
        let dft = Dft::new(samples, bits);
        dft.forward_checked(&mut values, || driver.check())?;
        dft.forward_checked(&mut slopes, || driver.check())?;
        Ok(Self { dft, values, slopes })
    }

    /// A lower bound on the values.
    pub(crate) fn least(&self) -> Lower {
        self.values.iter().map(Ball::lower).fold(Lower::INFINITY, Lower::min)
    }

    /// [`sums_of_ratios`] of these values.
    pub(crate) fn sums(self, highest: usize, driver: &Driver) -> Result<Vec<MpBall>, Stop> {
        let ratios = self.slopes.into_iter().zip(self.values).map(|(slope, value)| slope / value);
        sums_of_ratios(&self.dft, ratios.collect(), highest, driver)
    }
}
