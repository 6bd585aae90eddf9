//! The change of variable that takes a disc to the unit disc, and a polynomial in that variable.

use rug::{Float, Integer};

use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Ball, Mag, MpBall, Upper};
use crate::trusted::certify::contour::Annulus;
use crate::trusted::evaluate::{Modulus, Normed};
use crate::trusted::source::Polynomial;

pub(crate) const STAGE: &str = "factor";

/// The radius is kept to this many bits, so that products with it are cheap.
const RADIUS_BITS: i64 = 36;
/// A splitting leaves no root in the ring 1 − η ≤ |t| ≤ 1, where η is 2 to minus this power.
const RING_BITS: i64 = RADIUS_BITS - 2;
/// If p has this many times the degree of a modulus, it is reduced while it is shifted.
const REDUCTION_RATIO: u64 = 4;

/// x = c + ρt for short binary c and ρ > 0.
#[derive(Clone, Debug)]
pub(crate) struct Frame {
    /// c + ρt.
    x: Normed,
    /// x − c.
    offset: Normed,
    /// ρ.
    radius: Normed,
    /// Holds c.
    centre: MpBall,
}

/// A set that holds P(t) = p(c + ρt).
#[derive(Clone, Debug)]
pub(crate) struct Image {
    pub(super) p: Polynomial,
    pub(super) frame: Frame,
    pub(super) model: Normed,
    pub(super) bits: u32,
}

impl Frame {
    getters!(ref x: Normed);

    /// A frame whose ring holds this circle of finite positive radius. In units of the last place,
    /// the centre moves by less than 1 and the radius, which is at least 2³⁶, grows by 1 to 2.
    pub(crate) fn new(centre: &MpBall, radius: Mag) -> Self {
        let unit = radius.exponent() - RADIUS_BITS;
        let whole = |part: &Float| (part.clone() >> unit as isize).to_integer().unwrap_or_default();
        let centre = [centre.re(), centre.im()].map(whole);
        let units = (radius.mantissa() * (1_u64 << RADIUS_BITS) as f64).ceil() as u64 + 1;
        let radius = [units.into(), Integer::new()];
        let constant = |whole: &[Integer; 2]| Normed::new(vec![whole.clone()], unit);
        let bits = centre.iter().map(Integer::significant_bits).fold(53, u32::max);
        Self {
            centre: constant(&centre).coefficient(0, bits),
            offset: Normed::variable().minus(constant(&centre), u32::MAX),
            radius: constant(&radius),
            x: Normed::new(vec![centre, radius], unit),
        }
    }

    /// (1 − η)·t, which takes the unit circle to the inner edge of the ring.
    pub(super) fn shrunk() -> Normed {
        let factor = [((1_i64 << RING_BITS) - 1).into(), 0.into()];
        Normed::new(vec![Default::default(), factor], -RING_BITS)
    }

    /// States that p has no root in the ring, and `count` inside it.
    pub(super) fn ring(&self, p: &Polynomial, count: u64) -> Annulus {
        let (radius, moved) = (self.radius.coefficient(0, 53), self.centre.radius());
        let (inner, outer) = (radius.upper() * Self::shrunk().upper(), radius.lower());
        let centre = self.centre.mid();
        Annulus { p: p.clone(), centre, inner: inner + moved, outer: outer - moved, count }
    }

    /// Holds ρᵏ·f((x − c)/ρ) for each member f of degree k.
    pub(crate) fn restore(&self, f: &Normed, degree: usize, bits: u32) -> Normed {
        f.substituted([&self.offset, &self.radius], degree, bits)
    }

    /// Holds 2^(−k·unit)·g(2^unit·y), where g is what [`Self::restore`] holds. It is monic if f is.
    pub(super) fn restore_in_units(
        &self,
        f: &Normed,
        (degree, unit): (usize, i64),
        bits: u32,
    ) -> Normed {
        let offset = Normed::variable().minus(self.x.part(0..1).scale(-unit), u32::MAX);
        f.substituted([&offset, &self.radius.clone().scale(-unit)], degree, bits)
    }

    /// How many times [`Self::restore`] enlarges an error.
    pub(crate) fn amplification(&self, degree: usize) -> Upper {
        self.offset.upper().max(self.radius.upper()).pow(degree as u64)
    }
}

impl Image {
    getters!(ref frame: Frame, model: Normed);
    getters!(bits: u32);

    /// `None` if p has no coefficients with finite bounds.
    pub(crate) fn new(
        p: &Polynomial,
        frame: &Frame,
        bits: u32,
        driver: &Driver,
    ) -> Result<Option<Self>, Stop> {
        let Some(perturbed) = p.perturbed(bits) else { return Ok(None) };
        driver.record(STAGE, 1, bits);
        let model = perturbed.image(&frame.x, None, bits, driver)?;
        Ok(Some(Self { p: p.clone(), frame: frame.clone(), model, bits }))
    }

    /// The monic polynomial of this degree near `f`, and a set that holds P modulo it.
    pub(crate) fn modulo(
        &self,
        f: &Normed,
        degree: usize,
        bits: u32,
        driver: &Driver,
    ) -> Result<(Modulus, Normed), Stop> {
        let finer = (bits > self.bits).then(|| self.p.perturbed(bits)).flatten();
        driver.record(STAGE, finer.is_some().into(), bits);
        let whole = match finer {
            None => self.model.clone(),
            Some(perturbed) if self.p.degree() > REDUCTION_RATIO * degree as u64 => {
                let modulus = Modulus::new(f, degree, degree, bits);
                let remainder = perturbed.image(&self.frame.x, Some(&modulus), bits, driver)?;
                return Ok((modulus, remainder));
            }
            Some(perturbed) => perturbed.image(&self.frame.x, None, bits, driver)?,
        };
        let modulus = Modulus::new(f, degree, whole.len().saturating_sub(degree).max(degree), bits);
        let remainder = modulus.divide(whole, bits).1;
        Ok((modulus, remainder))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::ball::tests::bounds::{assert_above, assert_below, disc, exact};
    use crate::trusted::certify::tests::polynomial;

    #[test]
    fn a_ring_narrows_by_the_radius_of_its_centre() {
        let (frame, p) = (Frame::new(&MpBall::zero(53), Mag::ONE), polynomial("x"));
        let (sharp, moved) = (frame.ring(&p, 1), Mag::two_to(-3));
        let ring = Frame { centre: disc(0.0, 0.0, moved), ..frame }.ring(&p, 1);
        assert_above(ring.inner, exact(sharp.inner) + exact(moved));
        assert_below(ring.outer, exact(sharp.outer) - exact(moved));
    }
}
