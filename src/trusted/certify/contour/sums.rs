//! Power sums of the roots inside an annulus, and isolation boosting. See `proofs/power-sums.md`.
//!
//! The sums are σ_g = Σ ((z − c)/ρ)^g over the inner roots z, where ρ is [`Annulus::middle`].

use super::Annulus;
use crate::driver::{Driver, Stop};
use crate::trusted::ball::dft::Dft;
use crate::trusted::ball::{Arithmetic, Ball, Lower, Mag, MpBall, Upper, WideBall, with_ball};
use crate::trusted::source::Evaluate;

const STAGE: &str = "power sums";

/// No sum takes more values than this.
const MAX_SAMPLES: f64 = (1 << 22) as f64;

impl Annulus {
    /// The radius ρ of the sampled circle: about the geometric mean of the two radii.
    pub(crate) fn middle(&self) -> Mag {
        let outer = self.inner.scale(1 << 20).min(self.outer.value());
        (self.inner * outer).sqrt().value()
    }

    /// An r such that the inner roots are within rρ of the centre, and the others beyond ρ/r.
    fn ratio(&self) -> Upper {
        (self.inner / self.middle()).max(self.middle() / self.outer)
    }

    /// (k·r^(q+g) + (d − k)·r^(q−g))/(1 − r^q), which bounds the error of σ_g from q > g values.
    pub(crate) fn truncation(&self, degree: u64, samples: usize, power: usize) -> Upper {
        let r = |exponent: usize| self.ratio().pow(exponent as u64);
        let Some(others) = degree.checked_sub(self.count).filter(|_| power < samples) else {
            return Upper::INFINITY;
        };
        let inside = Upper::count(self.count) * r(samples + power);
        let outside = Upper::count(others) * r(samples - power);
        (inside + outside) / (Mag::ONE - r(samples))
    }

    /// A power of two q that makes the truncation of σ₀, …, σ_highest less than `error`, unless the
    /// annulus is too thin for that to be affordable.
    pub(crate) fn samples_for(&self, degree: u64, highest: usize, error: Lower) -> Option<usize> {
        let gain = -self.ratio().log2();
        let needed = highest as f64 + ((degree as f64).log2() + 2.0 - error.log2()).max(1.0) / gain;
        (gain > 0.0 && needed < MAX_SAMPLES).then(|| (needed.ceil() as usize).next_power_of_two())
    }

    /// σ_g = (1/q)·Σⱼ ω^((g+1)j)·vⱼ, up to truncation, where vⱼ holds f′(ωʲ)/f(ωʲ).
    fn transform<B: Ball>(
        &self,
        dft: &Dft<B>,
        mut ratios: Vec<B>,
        degree: u64,
        highest: usize,
        driver: &Driver,
    ) -> Result<Vec<MpBall>, Stop> {
        dft.forward_checked(&mut ratios, || driver.check())?;
        let q = ratios.len();
        let sum = |g: usize| ratios[(g + 1) % q].to_mp().scale(-i64::from(q.ilog2()));
        Ok((0..=highest).map(|g| sum(g).widen(self.truncation(degree, q, g))).collect())
    }

    /// Hold σ₀, …, σ_highest, from p′/p at `samples` points, a power of two. Too few `bits` give
    /// wide or infinite balls.
    pub(crate) fn power_sums(
        &self,
        p: &impl Evaluate,
        highest: usize,
        samples: usize,
        bits: u32,
        driver: &Driver,
    ) -> Result<Vec<MpBall>, Stop> {
        driver.record(STAGE, samples as u64, bits);
        with_ball!(bits, B => {
            let dft = Dft::<B>::new(samples, bits);
            let centre = B::from_mp(&self.centre, bits);
            let rho = B::from_mp(&WideBall::from_mag(self.middle()).to_mp(), bits);
            let ratios = driver.map_chunks(dft.powers(), 4, 10_000.0, |nodes| {
                let ratio = |node: &B| {
                    let (value, slope) = p.value_and_slope(&node.times(&rho).plus(&centre));
                    slope.times(&rho) / value
                };
                nodes.iter().map(ratio).collect()
            })?;
            self.transform(&dft, ratios, p.degree(), highest, driver)
        })
    }

    /// Like [`Self::power_sums`], from balls around all the coefficients of f(t) = p(c + ρt): f and
    /// f′ are folded modulo t^q − 1, and three transforms do the rest.
    pub(crate) fn folded_power_sums(
        &self,
        shifted: &[MpBall],
        highest: usize,
        samples: usize,
        driver: &Driver,
    ) -> Result<Vec<MpBall>, Stop> {
        let bits = shifted[0].bits();
        let mut values = vec![MpBall::zero(bits); samples];
        let mut slopes = values.clone();
        for (power, a) in shifted.iter().enumerate() {
            driver.check_at(power)?;
            values[power % samples] = a.plus(&values[power % samples]);
            let lower = (power + samples - 1) % samples;
            slopes[lower] = a.integer(power as i64) * a + &slopes[lower];
        }
        let dft = Dft::new(samples, bits);
        dft.forward_checked(&mut values, || driver.check())?;
        dft.forward_checked(&mut slopes, || driver.check())?;
        let ratios = slopes.into_iter().zip(values).map(|(slope, value)| slope / value).collect();
        self.transform(&dft, ratios, shifted.len() as u64 - 1, highest, driver)
    }

    /// Holds the mean of the inner roots, given a ball around σ₁.
    pub(crate) fn mean(&self, first_sum: &MpBall) -> MpBall {
        let offset = first_sum.times(&WideBall::from_mag(self.middle()).to_mp())
            / first_sum.constant(self.count);
        let span = self.centre.upper().exponent() - offset.radius().exponent();
        let bits = span.clamp(0, i64::from(self.centre.bits() + first_sum.bits()) + 64) as u32 + 64;
        self.centre.with_bits(bits) + offset
    }

    /// The annulus around a ball that holds the one root inside: the mean, for a count of 1.
    pub(crate) fn boosted(&self, first_sum: &MpBall) -> Option<Self> {
        let ball = self.mean(first_sum);
        let outer = self.outer - ball.mid().minus(&self.centre).upper();
        (self.count == 1 && ball.radius() < outer).then(|| Self {
            centre: ball.mid(),
            inner: ball.radius(),
            outer,
            count: 1,
        })
    }
}
