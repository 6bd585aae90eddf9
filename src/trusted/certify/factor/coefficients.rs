//! Balls around the coefficients of a monic polynomial. See `proofs/factors.md`.

use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Arithmetic, Ball, Lower, Mag, MpBall, Upper, WideBall};
use crate::trusted::certify::contour::PowerSums;
use crate::trusted::evaluate::Normed;

/// From this degree, the radii of the roots cost less if they are added after the product.
const LEAST_MOVED_AFTER: usize = 64;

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

/// Holds ∏ (x − z) over the roots of all `leaves`. Each half takes every other leaf, so that if they are
/// in order of their arguments, no partial product is much larger than the whole.
fn product(leaves: &[&[&MpBall]], bits: u32, driver: &Driver) -> Result<Normed, Stop> {
    let linear = |z: &&MpBall| Normed::from_balls(&[-(*z).clone(), z.integer(1)], bits);
    match leaves {
        [] => Ok(Normed::one()),
        [roots] => Ok(roots
            .iter()
            .map(linear)
            .reduce(|a, b| a.times(&b, bits))
            .unwrap_or_else(Normed::one)),
        _ => {
            driver.check()?;
            let half = |first: usize| {
                let half: Vec<_> = leaves[first..].iter().copied().step_by(2).collect();
                product(&half, bits, driver)
            };
            let halves = driver.map(2, leaves.len() as f64 * f64::from(bits) * 20.0, half);
            Ok(halves[0].clone()?.times(halves[1].as_ref().map_err(Stop::clone)?, bits))
        }
    }
}

/// The roots in order of their arguments. If each is real or has its conjugate there, a pair shares a
/// leaf, whose midpoint is real and so cheaper.
fn leaves<'a>(roots: &'a mut [&'a MpBall]) -> Vec<&'a [&'a MpBall]> {
    let key = |z: &MpBall, is_folded: bool| {
        let (z, exponent) = z.to_wide().parts();
        let angle = if is_folded { z.im.abs() } else { z.im }.atan2(z.re);
        ((angle * 1e15) as i64, z.re.to_bits(), exponent)
    };
    roots.sort_by_cached_key(|z| key(z, true));
    let is_pair = |z: &&MpBall, w: &&MpBall| {
        !z.im().is_zero() && z.re() == w.re() && *z.im().as_neg() == *w.im()
    };
    if roots.chunk_by(is_pair).all(|leaf| leaf.len() == 1 + usize::from(!leaf[0].im().is_zero())) {
        return roots.chunk_by(is_pair).collect();
    }
    roots.sort_by_cached_key(|z| key(z, false));
    roots.chunks(1).collect()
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
        let mut lower = vec![MpBall::zero(53); zeros.iter().map(|zero| zero.1).sum()];
        let (degree, shares) =
            (all.len(), all.iter().map(|z| z.radius() / z.mid().lower().max(Lower::ONE)));
        let shift: Upper = shares.sum();
        let growth = shift * Upper::count(degree as u64);
        let (product, moved) = if degree < LEAST_MOVED_AFTER || growth >= Mag::two_to(-4) {
            (product(&leaves(&mut all), bits, driver)?, Upper::ZERO)
        } else {
            // Moving one root by ε·max(1, |c|) moves no coefficient by more than ε·‖F‖.
            let centres: Vec<MpBall> = all.iter().map(|z| z.mid()).collect();
            let product = product(&leaves(&mut Vec::from_iter(&centres)), bits, driver)?;
            let moved = product.upper() * shift / (Mag::ONE - growth);
            (product, moved)
        };
        lower.extend(product.coefficients(degree, bits).iter().map(|a| a.widen(moved)));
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
