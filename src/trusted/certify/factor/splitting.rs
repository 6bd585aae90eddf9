//! The certificate of a factor: a small residual, and every root on its own side of the circle.
//! See `proofs/factors.md`.

use super::{Frame, Monic};
use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Lower, Mag, Upper};
use crate::trusted::evaluate::{Modulus, Normed};

/// With P(t) = p(c + ρt): P has exactly `degree` roots inside the circle of the frame and no other
/// in the closed unit disc, and |P| ≥ `least` on the unit circle.
#[derive(Debug)]
pub(crate) struct Splitting {
    frame: Frame,
    degree: usize,
    least: Lower,
    /// A monic polynomial whose roots are all in the unit disc, and its least modulus on the circle.
    anchor: (Normed, Lower),
    /// Near the reciprocal of the cofactor, on the unit disc.
    inverse: Normed,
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
    /// Proves that `model`, which holds P, has as many roots in the disc as the modulus f.
    ///
    /// With P = fu + r, it holds if f has all its roots inside, u has none in the closed disc,
    /// and |r| < |fu| near the circle.
    pub(crate) fn prove(
        frame: &Frame,
        model: &Normed,
        f: &Modulus,
        longest: usize,
        bits: u32,
        driver: &Driver,
    ) -> Result<Option<Self>, Stop> {
        let degree = f.degree();
        let shrunk = f.monic().substituted([&Frame::shrunk(), &Normed::one()], degree, bits);
        let Some((inner, _)) = bound_below(&shrunk.reversed(degree), longest, bits, driver)? else {
            return Ok(None);
        };
        let (quotient, remainder) = f.divide(model.clone(), bits);
        let Some((outer, inverse)) = bound_below(&quotient, longest, bits, driver)? else {
            return Ok(None);
        };
        let least = inner * outer - remainder.upper();
        let anchor = (f.monic().clone(), inner);
        Ok((!least.is_zero()).then(|| Self {
            frame: frame.clone(),
            degree,
            least,
            anchor,
            inverse,
        }))
    }

    pub(crate) fn frame(&self) -> &Frame {
        &self.frame
    }

    pub(crate) fn degree(&self) -> usize {
        self.degree
    }

    pub(crate) fn least(&self) -> Lower {
        self.least
    }

    /// Near the factor in t, and near the reciprocal of its cofactor.
    pub(crate) fn start(&self) -> (&Normed, &Normed) {
        (&self.anchor.0, &self.inverse)
    }

    /// About the θ of [`Self::enclose`] that gives radii of `tolerance` times the largest coefficient.
    pub(crate) fn allowed_residual(&self, tolerance: Lower) -> Lower {
        let (f, spread) = (&self.anchor.0, self.frame.amplification(self.degree));
        let rough = self.frame.restore(&f.clone().rounded(64), self.degree, 64);
        let largest = (rough.norm().value() - rough.error()).max(Mag::ONE);
        let terms = Upper::count(16 * (self.degree as u64 + 1).pow(2));
        tolerance * largest / (spread * f.norm() * terms)
    }

    /// The factor of p whose roots are in the disc, given that `remainder` holds a polynomial
    /// congruent to P modulo f.
    ///
    /// If f has its k roots in the unit disc and θ = ‖remainder‖/least < 1/k, then the factor of P
    /// is within ‖f‖·kθ/(1 − kθ) of f.
    pub(crate) fn enclose(&self, f: &Modulus, remainder: &Normed, bits: u32) -> Option<Monic> {
        let moved = f.monic().clone().minus(self.anchor.0.clone(), bits).upper();
        let pull = Upper::count(self.degree as u64) * remainder.upper() / self.least;
        let error = f.monic().upper() * pull / (Mag::ONE - pull);
        (f.degree() == self.degree && moved < self.anchor.1 && error.is_finite()).then(|| {
            let factor = self.frame.restore(&f.monic().clone().widened(error), self.degree, bits);
            Monic { lower: factor.coefficients(self.degree, bits) }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::driver::with_driver;
    use crate::trusted::ball::{Ball, MpBall};
    use crate::trusted::evaluate::Perturbed;
    use crate::trusted::number::Gaussian;
    use crate::trusted::source::Polynomial;

    /// Tries the monic polynomial with these lower coefficients as the factor in the unit disc.
    fn attempt(p: &str, lower: &[f64]) -> Option<(Splitting, Option<Monic>)> {
        let frame = Frame::new(&Gaussian::default(), &1.into());
        let nearby = Perturbed::of(&p.parse::<Polynomial>().unwrap(), 200).unwrap();
        let balls: Vec<MpBall> = lower.iter().map(|&a| MpBall::from_f64(a, 0.0, 200)).collect();
        let f = Modulus::new(&Normed::from_balls(&balls, 200), lower.len(), 20, 200);
        with_driver(|driver| {
            let model = nearby.image(frame.x(), None, 200, driver).unwrap();
            let splitting = Splitting::prove(&frame, &model, &f, 256, 200, driver).unwrap()?;
            let factor = splitting.enclose(&f, &f.divide(model, 200).1, 200);
            Some((splitting, factor))
        })
    }

    #[test]
    fn a_divisor_with_a_root_on_the_wrong_side_is_refused() {
        let p = "x^2*(x-3)^8";
        assert!(attempt(p, &[0.0, -3.0]).is_none(), "x(x - 3) leaves no remainder");
        assert!(attempt(p, &[0.0]).is_none(), "nor does x");
        assert!(attempt(p, &[0.495, 0.3]).is_none(), "what four samples give");
        assert!(attempt("x^8+7", &[0.0]).is_none(), "what eight samples give");
        assert!(attempt("x-1", &[-0.999_999_999_9]).is_none());
        let (splitting, _) = attempt(p, &[0.0, 0.0]).unwrap();
        let wrong = Normed::new(vec![Default::default(), [(-3).into(), 0.into()]], 0);
        let no_remainder = Normed::new(Vec::new(), 0);
        assert!(splitting.enclose(&Modulus::new(&wrong, 2, 2, 64), &no_remainder, 64).is_none());
    }

    #[test]
    fn a_rough_factor_is_widened_until_it_holds_the_true_one() {
        let factor = attempt("(4*x-1)*(x-30)", &[-0.26]).unwrap().1.unwrap();
        assert!(factor.lower[0].contains(&MpBall::from_f64(-0.25, 0.0, 53)));
        assert!(factor.lower[0].radius() < Mag::from_f64(0.03));
    }
}
