//! The change of variable that takes a disc to the unit disc.

use rug::{Integer, Rational};

use crate::trusted::ball::{Lower, Upper};
use crate::trusted::evaluate::Normed;
use crate::trusted::number::Gaussian;

/// The radius is kept to this many bits, so that products with it are cheap.
const RADIUS_BITS: i64 = 36;

/// x = c + ρt for short binary c and ρ. The circle that it was made for lies within
/// 1 − 2⁻³⁴ ≤ |t| ≤ 1, and goes around t = 0.
#[derive(Clone, Debug)]
pub(crate) struct Frame {
    /// c + ρt.
    x: Normed,
    /// x − c.
    offset: Normed,
    /// ρ.
    radius: Normed,
}

impl Frame {
    /// For a positive radius. In units of the last place, the centre moves by less than 1 and the
    /// radius, which is at least 2³⁶, grows by 1 to 2.
    pub(crate) fn new(centre: &Gaussian, radius: &Rational) -> Self {
        let unit = Lower::rational(radius).exponent() - RADIUS_BITS;
        let scaled = |value: &Rational| value.clone() >> unit as isize;
        let whole = |value: Rational| value.into_numer_denom().0;
        let centre = [&centre.re, &centre.im].map(|part| whole(scaled(part).round()));
        let radius = [whole(scaled(radius).ceil()) + 1, Integer::new()];
        let constant = |whole: &[Integer; 2]| Normed::new(vec![whole.clone()], unit);
        let variable = Normed::new(vec![Default::default(), [1.into(), 0.into()]], 0);
        Self {
            offset: variable.minus(constant(&centre), u32::MAX),
            radius: constant(&radius),
            x: Normed::new(vec![centre, radius], unit),
        }
    }

    /// c + ρt.
    pub(crate) fn x(&self) -> &Normed {
        &self.x
    }

    /// (1 − 2⁻³⁴)·t, which takes the unit circle to one inside the given circle.
    pub(super) fn shrunk() -> Normed {
        let bits = RADIUS_BITS - 2;
        Normed::new(vec![Default::default(), [((1_i64 << bits) - 1).into(), 0.into()]], -bits)
    }

    /// Holds ρᵏ·f((x − c)/ρ) for each member f of degree k.
    pub(super) fn restore(&self, f: &Normed, degree: usize, bits: u32) -> Normed {
        f.substituted([&self.offset, &self.radius], degree, bits)
    }

    /// How many times [`Self::restore`] enlarges an error.
    pub(super) fn amplification(&self, degree: usize) -> Upper {
        self.offset.upper().max(self.radius.upper()).pow(degree as u64)
    }
}
