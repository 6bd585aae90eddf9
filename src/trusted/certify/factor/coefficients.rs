//! Balls around the coefficients of a monic polynomial. See `proofs/factors.md`.

use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Arithmetic, Ball, Lower, MpBall, Upper, WideBall};
use crate::trusted::certify::contour::PowerSums;
use crate::trusted::evaluate::Normed;

/// A monic polynomial whose other coefficients, the constant first, lie in these balls.
#[derive(Clone, Debug)]
pub(in crate::trusted) struct Monic {
    pub(in crate::trusted) lower: Vec<MpBall>,
}

/// Holds the coefficients, the constant first, of the monic polynomial of degree k whose roots
/// have the power sums σ₁, …, σₖ in `sums`, by Newton's identities g·aₖ₋g = −Σ aₖ₋g₊ᵢ·σᵢ.
pub(crate) fn from_power_sums(sums: &[MpBall], bits: u32) -> Vec<MpBall> {
    let mut falling = vec![MpBall::from_f64(1.0, 0.0, bits)];
    for g in 1..=sums.len() {
        let products = falling.iter().rev().zip(sums).map(|(a, sum)| a.times(sum));
        let sum = products.fold(MpBall::zero(bits), |sum, product| sum + product);
        falling.push(sum.over(&sum.integer(-(g as i64))));
    }
    falling.reverse();
    falling
}

/// Holds ∏ (x − z) over `roots`. Each half takes every other one, so that if they are in order of
/// their arguments, no partial product is much larger than the whole.
fn product(roots: &[&MpBall], bits: u32, driver: &Driver) -> Result<Normed, Stop> {
    match roots {
        [] => Ok(Normed::one()),
        &[z] => Ok(Normed::from_balls(&[-z.clone(), z.integer(1)], bits)),
        _ => {
            driver.check()?;
            let half = |first: usize| {
                let half: Vec<&MpBall> = roots[first..].iter().copied().step_by(2).collect();
                product(&half, bits, driver)
            };
            let halves = driver.map(2, roots.len() as f64 * f64::from(bits) * 20.0, half);
            Ok(halves[0].clone()?.times(halves[1].as_ref().map_err(Stop::clone)?, bits))
        }
    }
}

impl Monic {
    /// The factor with no roots.
    pub(crate) fn one() -> Self {
        Self { lower: Vec::new() }
    }

    /// The factor with all the roots of a polynomial, from balls around its coefficients.
    pub(crate) fn of_all(coefficients: &[MpBall], driver: &Driver) -> Result<Self, Stop> {
        let Some((leading, lower)) = coefficients.split_last() else { return Ok(Self::one()) };
        let scale = leading.recip();
        let scaled =
            |(power, a): (usize, &MpBall)| driver.check_at(power).map(|()| a.times(&scale));
        Ok(Self { lower: lower.iter().enumerate().map(scaled).collect::<Result<_, _>>()? })
    }

    /// The factor that has so many roots in each ball.
    pub(crate) fn of_roots(
        roots: &[(MpBall, usize)],
        bits: u32,
        driver: &Driver,
    ) -> Result<Self, Stop> {
        let (zeros, others): (Vec<_>, Vec<_>) = roots.iter().partition(|z| z.0.upper().is_zero());
        let mut all: Vec<&MpBall> =
            others.iter().flat_map(|&z: &&(_, _)| std::iter::repeat_n(&z.0, z.1)).collect();
        all.sort_by_cached_key(|z| {
            let (mantissa, _) = z.to_wide().parts();
            (mantissa.im.atan2(mantissa.re) * 1e15) as i64
        });
        let mut lower = vec![MpBall::zero(53); zeros.iter().map(|zero| zero.1).sum()];
        lower.extend(product(&all, bits, driver)?.coefficients(all.len(), bits));
        Ok(Self { lower })
    }

    /// The factor with the roots inside `annulus`, from balls around its σ₀, …, σₖ.
    pub(crate) fn of_sums(PowerSums { annulus, sums }: &PowerSums, bits: u32) -> Self {
        let degree = annulus.count() as usize;
        let scaled = Normed::from_balls(&from_power_sums(&sums[1..=degree], bits), bits);
        let centre = annulus.centre();
        let offset = Normed::from_balls(&[-centre.clone(), centre.integer(1)], bits);
        let radius = Normed::from_balls(&[WideBall::from_mag(annulus.middle()).to_mp()], bits);
        let factor = scaled.substituted([&offset, &radius], degree, bits);
        Self { lower: factor.coefficients(degree, bits) }
    }

    /// A lower bound on the largest coefficient.
    pub(crate) fn largest(&self) -> Lower {
        self.lower.iter().map(Ball::lower).fold(Lower::ONE, Lower::max)
    }

    /// The largest radius, over the largest coefficient.
    pub(crate) fn relative_error(&self) -> Upper {
        let radius = self.lower.iter().map(Ball::radius).fold(Upper::ZERO, Upper::max);
        radius / self.largest()
    }
}
