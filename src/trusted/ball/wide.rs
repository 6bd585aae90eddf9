//! Balls of doubles with a 64-bit exponent, which do not overflow in practice.

use num_complex::Complex64;

use super::binary64::{INFLATE, TINY, UNIT, modulus, split_f64};
use super::mag::MAX_EXPONENT;
use super::{
    Arithmetic, Ball, F64Ball, Lower, Mag, MpBall, Upper, WideBall, enclose_recip, operators,
    scale_f64,
};

impl WideBall {
    pub(crate) const ZERO: Self =
        Self { mantissa: F64Ball { re: 0.0, im: 0.0, rad: 0.0 }, exponent: -2 * MAX_EXPONENT };
    pub(crate) const EVERYTHING: Self =
        Self { mantissa: F64Ball { re: 0.0, im: 0.0, rad: f64::INFINITY }, exponent: MAX_EXPONENT };

    /// Holds `ball · 2^exponent`.
    #[inline]
    pub(crate) fn new(ball: F64Ball, exponent: i64) -> Self {
        if !(ball.re.is_finite() && ball.im.is_finite() && ball.rad.is_finite()) {
            return Self::EVERYTHING;
        }
        let largest = ball.re.abs().max(ball.im.abs()).max(ball.rad);
        if largest == 0.0 {
            return Self::ZERO;
        }
        let shift = split_f64(largest).1;
        let exponent = exponent.saturating_add(shift);
        if exponent > MAX_EXPONENT {
            return Self::EVERYTHING;
        }
        if exponent < -MAX_EXPONENT {
            // Every member is below (2√2 + 2)·2^(−MAX_EXPONENT − 1).
            return Self {
                mantissa: F64Ball { re: 0.0, im: 0.0, rad: 1.0 },
                exponent: 2 - MAX_EXPONENT,
            };
        }
        let (re, im, rad) =
            (scale_f64(ball.re, -shift), scale_f64(ball.im, -shift), scale_f64(ball.rad, -shift));
        let underflows = |before: f64, after: f64| before != 0.0 && after.abs() <= TINY;
        let inexact = underflows(ball.re, re) | underflows(ball.im, im) | underflows(ball.rad, rad);
        let rad = if inexact { rad * INFLATE + TINY } else { rad };
        Self { mantissa: F64Ball { re, im, rad }, exponent }
    }

    /// The point `value · 2^exponent`.
    #[inline]
    pub(crate) fn point(value: Complex64, exponent: i64) -> Self {
        Self::new(F64Ball::from_f64(value.re, value.im, 53), exponent)
    }

    /// The real point `value`.
    pub(crate) fn from_mag(value: Mag) -> Self {
        Self::point(value.mantissa().into(), value.exponent())
    }

    /// The mantissa and the exponent.
    #[inline]
    pub(crate) fn parts(&self) -> (F64Ball, i64) {
        (self.mantissa, self.exponent)
    }

    /// A ball of plain doubles that holds `self`.
    #[inline]
    pub(crate) fn to_hardware(self) -> F64Ball {
        self.mantissa.scale(self.exponent)
    }

    /// The midpoint in units of 2^unit, which may underflow or overflow. For guesses.
    #[inline]
    pub(crate) fn in_units(&self, unit: i64) -> Complex64 {
        let shift = self.exponent - unit;
        Complex64::new(scale_f64(self.mantissa.re, shift), scale_f64(self.mantissa.im, shift))
    }

    #[inline]
    fn with(&self, mantissa: F64Ball) -> Self {
        Self::new(mantissa, self.exponent)
    }
}

impl Arithmetic for WideBall {
    fn bits(&self) -> u32 {
        53
    }

    fn lift(&self, value: &MpBall) -> Self {
        value.to_wide()
    }

    #[inline]
    fn integer(&self, value: i64) -> Self {
        self.mantissa.integer(value).to_wide()
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        let (large, small) =
            if self.exponent < other.exponent { (other, self) } else { (self, other) };
        if *small == Self::ZERO {
            return *large;
        }
        large.with(large.mantissa.plus(&small.mantissa.scale(small.exponent - large.exponent)))
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        if self.exponent.min(other.exponent) == Self::ZERO.exponent
            && self.is_finite()
            && other.is_finite()
        {
            return Self::ZERO;
        }
        Self::new(self.mantissa.times(&other.mantissa), self.exponent + other.exponent)
    }

    #[inline]
    fn recip(&self) -> Self {
        enclose_recip(self)
    }
}

operators!([] WideBall, neg: |x| Self { mantissa: -x.mantissa, ..x });

impl Ball for WideBall {
    fn from_mp(value: &MpBall, _: u32) -> Self {
        value.to_wide()
    }

    #[inline]
    fn from_f64(re: f64, im: f64, _: u32) -> Self {
        Self::point(Complex64::new(re, im), 0)
    }

    fn to_mp(&self) -> MpBall {
        self.mantissa.to_mp().scale(self.exponent)
    }

    #[inline]
    fn to_wide(&self) -> Self {
        *self
    }

    #[inline]
    fn radius(&self) -> Upper {
        Upper::from_f64(self.mantissa.rad).scale(self.exponent)
    }

    #[inline]
    fn mid(&self) -> Self {
        self.with(self.mantissa.mid())
    }

    #[inline]
    fn widen(&self, extra: impl Into<Upper>) -> Self {
        let extra = extra.into();
        let radius = self.radius() + extra;
        match radius.exponent() - self.exponent {
            _ if extra.is_zero() => *self,
            ..=500 => {
                self.with(F64Ball { rad: radius.scale(-self.exponent).to_f64(), ..self.mantissa })
            }
            _ => self.plus(&Self::new(
                F64Ball { re: 0.0, im: 0.0, rad: extra.value().mantissa() },
                extra.exponent(),
            )),
        }
    }

    #[inline]
    fn conj(&self) -> Self {
        Self { mantissa: self.mantissa.conj(), ..*self }
    }

    fn real_part(&self) -> Self {
        self.with(self.mantissa.real_part())
    }

    #[inline]
    fn times_i(&self) -> Self {
        Self { mantissa: self.mantissa.times_i(), ..*self }
    }

    #[inline]
    fn scale(&self, exponent: i64) -> Self {
        Self::new(self.mantissa, self.exponent.saturating_add(exponent))
    }

    #[inline]
    fn rough_recip(&self) -> Self {
        Self::new(self.mantissa.rough_recip(), -self.exponent)
    }

    #[inline]
    fn upper(&self) -> Upper {
        if *self == Self::ZERO {
            return Upper::ZERO;
        }
        let F64Ball { re, im, rad } = self.mantissa;
        Upper::from_f64((modulus(re, im) + rad) * INFLATE).scale(self.exponent)
    }

    /// The difference is positive only if the modulus is the largest part, so at least 1: then
    /// three roundings in `modulus` and one in each step here are its only errors.
    #[inline]
    fn lower(&self) -> Lower {
        const DEFLATE: f64 = 1.0 - 8.0 * UNIT;
        let F64Ball { re, im, rad } = self.mantissa;
        let least = ((re * re + im * im).sqrt() * DEFLATE - rad) * DEFLATE;
        if least > 0.0 { Lower::from_f64(least).scale(self.exponent) } else { Lower::ZERO }
    }
}
