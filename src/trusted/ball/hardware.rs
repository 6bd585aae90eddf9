//! Balls of doubles, in round-to-nearest arithmetic. See `proofs/hardware-balls.md`.

use super::binary64::{INFLATE, TINY, UNIT, modulus, scale_f64};
use super::macros::exact_midpoint_methods;
use super::{Arithmetic, Ball, F64Ball, MpBall, Upper, WideBall, enclose_recip, operators};

/// Bounds the rounding error of a complex product, relative to its modulus.
const PRODUCT_ERROR: f64 = 3.0 * UNIT;

impl Arithmetic for F64Ball {
    fn bits(&self) -> u32 {
        53
    }

    fn lift(&self, value: &MpBall) -> Self {
        Self::from_mp(value, 53)
    }

    #[inline]
    fn integer(&self, value: i64) -> Self {
        let re = value as f64;
        let rad = if value.unsigned_abs() <= 1 << 53 { 0.0 } else { UNIT * re.abs() };
        Self { re, im: 0.0, rad }
    }

    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        let (re, im) = (self.re + other.re, self.im + other.im);
        let rad = (self.rad + other.rad + UNIT * (re.abs() + im.abs())) * INFLATE + TINY;
        Self { re, im, rad }
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        let (a, b) = (self, other);
        let (na, nb) = (modulus(a.re, a.im), modulus(b.re, b.im));
        Self {
            re: a.re * b.re - a.im * b.im,
            im: a.re * b.im + a.im * b.re,
            rad: (na * b.rad + a.rad * (nb + b.rad) + PRODUCT_ERROR * na * nb) * INFLATE + TINY,
        }
    }

    fn recip(&self) -> Self {
        enclose_recip(self)
    }
}

operators!([] F64Ball, neg: |x| Self { re: -x.re, im: -x.im, rad: x.rad });

impl Ball for F64Ball {
    exact_midpoint_methods!();

    fn from_mp(value: &MpBall, _: u32) -> Self {
        value.to_wide().to_hardware()
    }

    #[inline]
    fn from_f64(re: f64, im: f64, _: u32) -> Self {
        Self { re, im, rad: 0.0 }
    }

    fn to_mp(&self) -> MpBall {
        MpBall::from_f64(self.re, self.im, 53).widen(self.radius())
    }

    #[inline]
    fn to_wide(&self) -> WideBall {
        WideBall::new(*self, 0)
    }

    #[inline]
    fn radius(&self) -> Upper {
        if self.re.is_finite() && self.im.is_finite() {
            Upper::from_f64(self.rad)
        } else {
            Upper::INFINITY
        }
    }

    fn real_part(&self) -> Self {
        Self {
            re: self.re,
            im: 0.0,
            rad: if self.im.is_finite() { self.rad } else { f64::INFINITY },
        }
    }

    #[inline]
    fn scale(&self, exponent: i64) -> Self {
        let rad = scale_f64(self.rad, exponent) * INFLATE + TINY;
        Self { re: scale_f64(self.re, exponent), im: scale_f64(self.im, exponent), rad }
    }

    #[inline]
    fn rough_recip(&self) -> Self {
        let inverse = 1.0 / (self.re * self.re + self.im * self.im);
        Self { re: self.re * inverse, im: -self.im * inverse, rad: 0.0 }
    }
}
