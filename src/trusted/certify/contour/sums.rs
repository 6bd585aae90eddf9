//! Power sums of the roots inside an annulus, and isolation boosting. See `proofs/power-sums.md`.
//!
//! The sums are σ_g = Σ ((z − c)/ρ)^g over the inner roots z, where ρ is [`Annulus::middle`].

use super::Annulus;
use crate::driver::{Driver, Need, Stop};
use crate::trusted::ball::dft::Dft;
use crate::trusted::ball::{Arithmetic, Ball, Mag, MpBall, Upper, WideBall, with_ball};
use crate::trusted::evaluate::fold::{Folded, sums_of_ratios};
use crate::trusted::evaluate::precise::{self, Point};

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
        Ok(self.truncated(&sums, samples))
    }

    /// The power sums of the inner roots, given those of so many `samples`.
    fn truncated(&self, sums: &[MpBall], samples: usize) -> PowerSums {
        let sums = sums.iter().enumerate().map(|(g, sum)| sum.widen(self.truncation(samples, g)));
        PowerSums { annulus: self.clone(), sums: sums.collect() }
    }

    /// [`Self::power_sums`] of many annuli of one exact polynomial, whose values are found together.
    pub(crate) fn power_sums_of_many(
        annuli: &[Self],
        highest: usize,
        (samples, bits): (usize, u32),
        driver: &Driver,
    ) -> Result<Vec<PowerSums>, Stop> {
        assert!(annuli.iter().all(|annulus| annulus.p.identity() == annuli[0].p.identity()));
        let Some(p) = annuli.first().and_then(|first| first.p.exact()) else {
            return Ok(Vec::new());
        };
        let count = annuli.len() * samples;
        driver.reserve(Need::Coefficients { count: 6 * count as u64, bits })?;
        let dft = Dft::<MpBall>::new(samples, bits);
        let offset = |i: usize| {
            dft.powers()[i % samples]
                .times(&WideBall::from_mag(annuli[i / samples].middle()).to_mp())
        };
        let [values, slopes] = [p, p.kept_derivative()].map(|p| {
            let requests = driver.map(count, 1000.0, |i| {
                let point = offset(i) + annuli[i / samples].centre.with_bits(bits);
                let accuracy = p.polygon().largest_term(point.upper().log2()) - f64::from(bits);
                (Point::Long(point), accuracy)
            });
            precise::values(p, &requests, Self::STAGE, driver)
        });
        let (values, slopes) = (values?, slopes?);
        let sums = driver.map(annuli.len(), 3000.0 * samples as f64, |k| {
            let ratios =
                (k * samples..(k + 1) * samples).map(|i| (offset(i) * &slopes[i]).over(&values[i]));
            Ok(annuli[k]
                .truncated(&sums_of_ratios(&dft, ratios.collect(), highest, driver)?, samples))
        });
        sums.into_iter().collect()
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
