//! Lines and circles, and the side of them on which a ball lies. See `proofs/boundary.md`.

use std::cmp::Ordering;

use rug::Rational;

use crate::limits::MAX_BITS;
use crate::trusted::algebra::Moebius;
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, DdBall, Lower, MpBall, Upper, WideBall};
use crate::trusted::number::Gaussian;

/// The zeros of a real function of z, its level.
#[derive(Clone, Debug)]
pub(in crate::trusted) enum Curve {
    /// The level is Re z − a.
    Vertical(Rational),
    /// The level is Im z − b.
    Horizontal(Rational),
    /// The level is |z − centre|² − square, and that square of the radius is positive.
    Circle { centre: Gaussian, square: Rational },
}

impl Curve {
    /// The map S with z̄ = S(z) on the curve. The reflection of z is the conjugate of S(z).
    pub(in crate::trusted) fn conjugation(&self) -> Moebius {
        match self {
            Self::Vertical(a) => Moebius::affine(Gaussian::real(-1), Gaussian::real(a.clone() * 2)),
            Self::Horizontal(b) => {
                Moebius::affine(Gaussian::real(1), Gaussian::new(0, b.clone() * -2))
            }
            Self::Circle { centre, square } => Moebius::new([
                Gaussian::new(&centre.re, -centre.im.clone()),
                Gaussian::real(square.clone() - centre.norm()),
                Gaussian::real(1),
                -centre.clone(),
            ]),
        }
    }

    /// A point of the line or the centre, and the square of the radius.
    fn constants(&self) -> [Gaussian; 2] {
        match self {
            Self::Vertical(a) => [Gaussian::real(a), Gaussian::default()],
            Self::Horizontal(b) => [Gaussian::new(0, b), Gaussian::default()],
            Self::Circle { centre, square } => [centre.clone(), Gaussian::real(square.clone())],
        }
    }
}

/// A curve with its constants rounded once, for testing many balls.
#[derive(Clone, Debug)]
pub(in crate::trusted) struct LevelSet {
    pub(in crate::trusted) curve: Curve,
    exact: [Gaussian; 2],
    short: [DdBall; 2],
    /// About the size of the numbers that define the curve.
    size: Upper,
}

/// What a ball shows about its members.
pub(in crate::trusted) enum Reading {
    /// The level has this sign at all of them.
    Side(Ordering),
    /// Each is at most this far from its own reflection.
    Near(Upper),
}

impl LevelSet {
    pub(in crate::trusted) fn new(curve: Curve) -> Self {
        let exact = curve.constants();
        let long = exact.each_ref().map(|constant| MpBall::from_gaussian(constant, 128));
        let size = long[0].upper().max(long[1].upper().sqrt());
        Self { curve, exact, short: long.map(|ball| DdBall::from_mp(&ball, 106)), size }
    }

    /// Holds the level, and bounds the distance to the reflection.
    fn level<B: Ball>(&self, z: &B, [anchor, square]: &[B; 2]) -> (WideBall, Upper) {
        let offset = z.minus(anchor);
        let (level, divisor) = match self.curve {
            Curve::Vertical(_) => (offset.real_part(), Lower::two_to(-1)),
            Curve::Horizontal(_) => (offset.imaginary_part(), Lower::two_to(-1)),
            Curve::Circle { .. } => {
                (offset.times(&offset.conj()).minus(square).real_part(), offset.lower())
            }
        };
        let level = level.to_wide();
        (level, level.upper() / divisor)
    }

    pub(in crate::trusted) fn exact_side(&self, z: &Gaussian) -> Ordering {
        let offset = z - &self.exact[0];
        match self.curve {
            Curve::Vertical(_) => offset.re.cmp0(),
            Curve::Horizontal(_) => offset.im.cmp0(),
            Curve::Circle { .. } => offset.norm().cmp(&self.exact[1].re),
        }
    }

    /// Works in as many bits as the radius warrants, and exactly for a point.
    pub(in crate::trusted) fn read(&self, ball: &AnyBall) -> Reading {
        let reading = |(level, distance): (WideBall, Upper)| match level.excludes_zero() {
            true if level.parts().0.re > 0.0 => Reading::Side(Ordering::Greater),
            true => Reading::Side(Ordering::Less),
            false => Reading::Near(distance),
        };
        let bits = || self.size.max(ball.upper()).exponent() - ball.radius().exponent();
        if let AnyBall::Short(short) = ball {
            let first = reading(self.level(short, &self.short));
            let sharp = || bits() < 104 && AnyBall::is_moderate(ball.upper());
            if matches!(first, Reading::Side(_)) || sharp() {
                return first;
            }
        }
        let long = ball.to_mp();
        if long.radius().is_zero()
            && let Some(point) = long.to_gaussian()
        {
            return Reading::Side(self.exact_side(&point));
        }
        let bits = long.bits().max(bits().clamp(0, MAX_BITS.into()) as u32) + 32;
        let constants = self.exact.each_ref().map(|exact| MpBall::from_gaussian(exact, bits));
        reading(self.level(&long, &constants))
    }
}
