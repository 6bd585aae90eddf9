//! Lines and circles whose constants are not rational. See `proofs/algebraic.md`.

use std::cmp::Ordering::{self, Equal};

use crate::driver::{Clock, Driver, Stop};
use crate::limits::MAX_BITS;
use crate::trusted::algebra::{Exact, Term};
use crate::trusted::ball::{Arithmetic, Ball, Lower, Mag, MpBall, Upper};
use crate::trusted::number::Gaussian;
use crate::trusted::source::Constant;

const LEAST_BITS: u32 = 128;
/// A level that is not algebraic is followed toward 0 for this many bits.
const PATIENCE_BITS: u32 = 1 << 14;

/// A curve with the levels of [`Curve`](super::curve::Curve). Its constants are real.
#[derive(Clone, Debug)]
pub(in crate::trusted) enum Irrational {
    Vertical(Constant),
    Horizontal(Constant),
    /// The two parts of the centre, and a positive radius.
    Circle([Constant; 3]),
}

impl Irrational {
    fn constants(&self) -> &[Constant] {
        match self {
            Self::Vertical(a) | Self::Horizontal(a) => std::slice::from_ref(a),
            Self::Circle(all) => all,
        }
    }

    /// Holds the level on `z`, in at least `bits`, and as many as its radius warrants.
    fn level(&self, z: &MpBall, bits: u32) -> MpBall {
        let known = z.upper().exponent().max(0) - z.radius().exponent();
        let known = if z.radius().is_zero() { 0 } else { known.clamp(0, MAX_BITS.into()) as u32 };
        let bits = (known + 32).max(bits);
        let z = z.with_bits(bits);
        match self {
            Self::Vertical(a) => z.real_part() - a.enclose(bits),
            Self::Horizontal(b) => z.imaginary_part() - b.enclose(bits),
            Self::Circle(all) => {
                let [re, im, radius] = all.each_ref().map(|constant| constant.enclose(bits));
                let offset = z - re - im.times_i();
                offset.times(&offset.conj()) - radius.square()
            }
        }
        .real_part()
    }

    /// The sign of the level, if it is one that is not 0 on all of `z`.
    pub(super) fn side(&self, z: &MpBall) -> Option<Ordering> {
        let level = self.level(z, LEAST_BITS);
        level.re().cmp0().filter(|_| level.excludes_zero())
    }

    /// Liouville's bound: at a root of f, the level is 0 or at least this.
    fn least_level(&self, f: &Exact, is_real: bool) -> Option<Lower> {
        let (mut degree, mut height) = (2 * if is_real { 1 } else { f.degree() }, Upper::count(32));
        for constant in self.constants() {
            let own = constant.height()?;
            (degree, height) = (degree.checked_mul(own.degree)?, height * own.height.pow(2));
        }
        let measure: Upper = f.terms().iter().map(Term::size).sum();
        Some(Mag::ONE / (height.pow(f.degree()) * measure.pow(2)).pow(degree))
    }

    /// The sign of the level at the root of f that is in `z`; `None` if a narrower ball may show it.
    fn at_root(
        &self,
        z: &MpBall,
        (f, is_real): (&Exact, bool),
        bits: u32,
    ) -> Result<Option<Ordering>, Stop> {
        let level = self.level(z, bits);
        if level.excludes_zero() {
            return Ok(level.re().cmp0());
        }
        match self.least_level(f, is_real) {
            Some(least) => Ok((level.upper() < least).then_some(Equal)),
            None if level.bits() > PATIENCE_BITS => Err(Stop::near_boundary()),
            None => Ok(None),
        }
    }

    /// [`Self::at_root`], in the bits that the ball warrants.
    pub(super) fn side_of_root(
        &self,
        z: &MpBall,
        root: (&Exact, bool),
    ) -> Result<Option<Ordering>, Stop> {
        match z.to_gaussian().filter(|_| z.radius().is_zero()) {
            Some(point) => self.exact_side(&point).map(Some).ok_or_else(Stop::near_boundary),
            None => self.at_root(z, root, LEAST_BITS),
        }
    }

    /// The sign of the level at an exact point, if it can be told.
    pub(super) fn exact_side(&self, z: &Gaussian) -> Option<Ordering> {
        let f = Exact::from_rationals(vec![(0, -z.clone()), (1, Gaussian::real(1))]);
        let side = |bits| self.at_root(&MpBall::from_gaussian(z, bits), (&f, true), bits);
        Driver::plain(Clock::default()).double("boundary", LEAST_BITS, side).ok()
    }
}

#[cfg(test)]
mod tests {
    use std::cmp::Ordering::{Greater, Less};

    use rug::Rational;
    use rug::ops::Pow;

    use super::*;
    use crate::trusted::ball::tests::bounds::{assert_below, disc, exact};

    fn constant(text: &str) -> Constant {
        text.parse().unwrap()
    }

    #[test]
    fn the_least_level_is_that_of_liouville() {
        let a = constant("sqrt(2)/3");
        let own = a.height().unwrap();
        assert!(own.degree == 2 && exact(own.height) >= 3);
        let base = (exact(own.height).square() * 32_u8).pow(3_u32) * 100_u8;
        let (line, f) = (Irrational::Vertical(a), Exact::from_integers([5, -3, 0, 2]));
        for (is_real, degree) in [(true, 4), (false, 12)] {
            assert_below(line.least_level(&f, is_real).unwrap(), base.clone().pow(-degree));
        }
    }

    #[test]
    fn a_ball_that_meets_the_curve_shows_no_side() {
        let (line, ball) = (Irrational::Vertical(constant("sqrt(2)")), disc(1.5, 0.0, Mag::ONE));
        assert_eq!(line.side(&ball), None);
        assert_eq!(line.side_of_root(&ball, (&Exact::from_integers([-3, 2]), true)), Ok(None));
    }

    #[test]
    fn a_point_is_on_a_circle_only_if_it_is_exactly_so() {
        let circle = Irrational::Circle(["sqrt(2)", "-sqrt(2)", "sqrt(6)"].map(constant));
        let tiny = Rational::from(1) >> 400_u32;
        for (sign, side) in [(-1, Less), (0, Equal), (1, Greater)] {
            let part = tiny.clone() * sign + 1_u8;
            assert_eq!(circle.exact_side(&Gaussian::new(&part, &part)), Some(side));
        }
    }
}
