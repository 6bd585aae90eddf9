//! Power sums of the roots inside an annulus, and isolation boosting. See `proofs/power-sums.md`.
//!
//! The sums are σ_g = Σ ((z − c)/ρ)^g over the inner roots z, where ρ is [`Annulus::middle`].

use super::Annulus;
use crate::driver::{Driver, Need, Stop};
use crate::trusted::ball::dft::Dft;
use crate::trusted::ball::{Arithmetic, Ball, Mag, MpBall, Upper, WideBall, with_ball};
use crate::trusted::evaluate::fold::{Folded, sums_of_ratios};

/// How the values of f(t) = p(c + ρt) and of t·f′(t) at the roots of unity are found.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Method {
    /// One by one.
    Evaluation,
    /// From the coefficients of f, folded.
    Folding,
}

/// Balls that hold σ₀, σ₁, … for the roots inside an annulus.
pub(crate) struct PowerSums {
    pub(in crate::trusted) annulus: Annulus,
    pub(in crate::trusted) sums: Vec<MpBall>,
}

impl Annulus {
    pub(crate) const STAGE: &'static str = "power sums";

    /// The radius ρ of the sampled circle: about the geometric mean of the two radii.
    pub(crate) fn middle(&self) -> Mag {
        let outer = self.inner.scale(1 << 20).min(self.outer.value());
        (self.inner * outer).sqrt().value()
    }

    /// An r such that the inner roots are within rρ of the centre, and the others beyond ρ/r.
    pub(crate) fn ratio(&self) -> Upper {
        (self.inner / self.middle()).max(self.middle() / self.outer)
    }

    /// (k·r^(q+g) + (d − k)·r^(q−g))/(1 − r^q), which bounds the error of σ_g from q > g values.
    pub(crate) fn truncation(&self, samples: usize, power: usize) -> Upper {
        let r = |exponent: usize| self.ratio().pow(exponent as u64);
        let Some(others) = self.p.degree().checked_sub(self.count).filter(|_| power < samples)
        else {
            return Upper::INFINITY;
        };
        let inside = Upper::count(self.count) * r(samples + power);
        let outside = Upper::count(others) * r(samples - power);
        (inside + outside) / (Mag::ONE - r(samples))
    }

    /// σ₀, …, σ_highest, from f′/f at `samples` points, a power of two above `highest`. Too few
    /// `bits` give wide or infinite balls.
    pub(crate) fn power_sums(
        &self,
        highest: usize,
        samples: usize,
        (bits, method): (u32, Method),
        driver: &Driver,
    ) -> Result<PowerSums, Stop> {
        driver.record(Self::STAGE, samples as u64, bits);
        driver.reserve(Need::Coefficients { count: 4 * samples as u64, bits })?;
        let rho = WideBall::from_mag(self.middle()).to_mp().with_bits(bits);
        let sums = match method {
            Method::Folding => {
                let shifted =
                    self.p.shifted_coefficients(&self.centre.with_bits(bits), &rho, driver)?;
                Folded::new(shifted.into_iter(), samples, bits, driver)?.sums(highest, driver)?
            }
            Method::Evaluation => with_ball!(bits, B => {
                let dft = Dft::<B>::new(samples, bits);
                let (centre, rho) = (B::from_mp(&self.centre, bits), B::from_mp(&rho, bits));
                let ratio = |node: &B| {
                    let offset = node.times(&rho);
                    let (value, slope) = self.p.scaled_value_and_slope(&offset.plus(&centre));
                    slope * offset / value
                };
                let ratios = driver.map_each(dft.powers(), 4, 10_000.0, ratio)?;
                sums_of_ratios(&dft, ratios, highest, driver)?
            }),
        };
        let sums = sums.iter().enumerate().map(|(g, sum)| sum.widen(self.truncation(samples, g)));
        Ok(PowerSums { annulus: self.clone(), sums: sums.collect() })
    }
}

impl PowerSums {
    getters!(ref annulus: Annulus, sums: [MpBall]);

    /// Holds the mean of the inner roots, given σ₁.
    pub(crate) fn mean(&self) -> MpBall {
        let (Annulus { centre, count, .. }, first) = (&self.annulus, &self.sums[1]);
        let offset = first.times(&WideBall::from_mag(self.annulus.middle()).to_mp())
            / first.constant(*count);
        let span = centre.upper().exponent() - offset.radius().exponent();
        centre.with_bits(span.clamp(0, i64::from(centre.bits() + first.bits()) + 64) as u32 + 64)
            + offset
    }

    /// Isolation boosting: the annulus around the mean, if there is one root inside.
    pub(crate) fn boosted(&self) -> Option<Annulus> {
        let ball = self.mean();
        let around = Annulus { inner: ball.radius(), ..self.annulus.recentred(&ball.mid()) };
        (around.count == 1 && around.inner < around.outer).then_some(around)
    }
}
