//! The certificate of a factor: a small residual, and every root on its own side of the circle.
//! See `proofs/factors.md`.

use super::{Frame, Image, Monic};
use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Lower, Mag, Upper};
use crate::trusted::certify::contour::Annulus;
use crate::trusted::evaluate::{Modulus, Normed};

/// The polynomial P of `image` has exactly `degree` roots inside the ring of the frame, and
/// |P| ≥ `least` > 0 on the ring.
#[derive(Debug)]
pub(crate) struct Splitting {
    image: Image,
    degree: usize,
    least: Lower,
    /// A monic polynomial whose roots are all in the unit disc, and its least modulus on the circle.
    anchor: (Normed, Lower),
    /// Near the reciprocal of the cofactor, on the unit disc.
    inverse: Normed,
}

/// A set `rest` that holds the P of a splitting modulo f, which has the degree of the splitting.
pub(crate) struct Remainder<'a> {
    pub(in crate::trusted) splitting: &'a Splitting,
    pub(super) f: Modulus,
    pub(super) rest: Normed,
}

/// A positive lower bound on each member of `a` in the closed unit disc, and a w near 1/a.
///
/// If ‖1 − wa‖ ≤ δ < 1 then |a| ≥ (1 − δ)/‖w‖ there. No w of over `longest` terms is tried.
fn bound_below(
    a: &Normed,
    longest: usize,
    bits: u32,
    driver: &Driver,
) -> Result<Option<(Lower, Normed)>, Stop> {
    for length in (4..=longest.max(16).ilog2()).map(|level| 1 << level) {
        driver.check()?;
        let inverse = a.rough_inverse(length, bits);
        let defect = Normed::one().minus(a.times(&inverse, bits), bits).upper();
        if defect < Mag::two_to(-1) {
            return Ok(Some(((Mag::ONE - defect) / inverse.upper(), inverse)));
        }
    }
    Ok(None)
}

impl Splitting {
    getters!(ref image: Image);
    getters!(degree: usize, least: Lower);

    /// Proves that P has as many roots in the disc as the modulus f.
    ///
    /// With P = fu + r, it holds if f has all its roots inside, u has none in the closed disc,
    /// and |r| < |fu| on the ring.
    pub(crate) fn prove(
        image: &Image,
        f: &Modulus,
        longest: usize,
        driver: &Driver,
    ) -> Result<Option<Self>, Stop> {
        let (degree, bits) = (f.degree(), image.bits);
        let shrunk = f.monic().substituted([&Frame::shrunk(), &Normed::one()], degree, bits);
        let Some((inner, _)) = bound_below(&shrunk.reversed(degree), longest, bits, driver)? else {
            return Ok(None);
        };
        let (quotient, remainder) = f.divide(image.model.clone(), bits);
        let Some((outer, inverse)) = bound_below(&quotient, longest, bits, driver)? else {
            return Ok(None);
        };
        let (least, anchor) = (inner * outer - remainder.upper(), (f.monic().clone(), inner));
        let proved = || Self { image: image.clone(), degree, least, anchor, inverse };
        Ok((!least.is_zero()).then(proved))
    }

    /// Near the factor in t, and near the reciprocal of its cofactor.
    pub(crate) fn start(&self) -> (&Normed, &Normed) {
        (&self.anchor.0, &self.inverse)
    }

    /// What it proves of the roots of p.
    pub(crate) fn annulus(&self) -> Annulus {
        self.image.frame.ring(&self.image.p, self.degree as u64)
    }

    /// P modulo the monic polynomial near `f`.
    pub(crate) fn remainder(
        &self,
        f: &Normed,
        bits: u32,
        driver: &Driver,
    ) -> Result<Remainder<'_>, Stop> {
        let (f, rest) = self.image.modulo(f, self.degree, bits, driver)?;
        Ok(Remainder { splitting: self, f, rest })
    }
}

impl Remainder<'_> {
    /// The modulus f, and the remainder.
    pub(crate) fn parts(&self) -> (&Normed, &Normed) {
        (self.f.monic(), &self.rest)
    }

    /// The factor of p whose roots are inside the ring.
    ///
    /// If f has its k roots in the unit disc and θ = ‖remainder‖/least < 1/k, then the factor of P
    /// is within ‖f‖·kθ/(1 − kθ) of f.
    pub(in crate::trusted) fn enclose(&self, bits: u32) -> Option<Monic> {
        let (f, Splitting { image, degree, least, anchor, .. }) = (self.f.monic(), self.splitting);
        let moved = f.clone().minus(anchor.0.clone(), bits).upper();
        let k_theta = Upper::count(*degree as u64) * self.rest.upper() / *least;
        let error = f.upper() * k_theta / (Mag::ONE - k_theta);
        (moved < anchor.1 && error.is_finite()).then(|| {
            let factor = image.frame.restore(&f.clone().widened(error), *degree, bits);
            Monic { lower: factor.coefficients(*degree, bits) }
        })
    }
}
