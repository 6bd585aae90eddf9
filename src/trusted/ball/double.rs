//! Balls with double-double midpoints. See `proofs/balls.md`.

use std::ops::{Add, Neg};

use rug::Float;

use super::binary64::{INFLATE, TINY, UNIT, modulus};
use super::lanes::{Real, two_product, two_sum};
use super::macros::exact_midpoint_methods;
use super::{
    Arithmetic, Ball, F64Ball, Mag, MpBall, Upper, WideBall, enclose_recip, operators, scale_f64,
};

/// Bounds the rounding error of a sum, relative to the 1-norms of its terms.
const SUM_ERROR: f64 = 4.0 * UNIT * UNIT;
/// Bounds the rounding error of a complex product, relative to its modulus.
const PRODUCT_ERROR: f64 = 40.0 * UNIT * UNIT;

/// The real number `hi + lo`, with |lo| ≤ 2⁻⁵³·|hi|: one, or one in each lane.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Dd<R = f64> {
    pub(crate) hi: R,
    pub(crate) lo: R,
}

impl<R: Real> Dd<R> {
    /// a + b, exactly.
    #[inline(always)]
    pub(crate) fn sum(a: R, b: R) -> Self {
        let (hi, lo) = two_sum(a, b);
        Self { hi, lo }
    }

    /// ab + cd, off by at most 20·2⁻¹⁰⁶·(|a.hi·b.hi| + |c.hi·d.hi|) and by underflow.
    #[inline(always)]
    pub(crate) fn dot(a: Self, b: Self, c: Self, d: Self) -> Self {
        let ((first, first_error), (second, second_error)) =
            (two_product(a.hi, b.hi), two_product(c.hi, d.hi));
        let (hi, error) = two_sum(first, second);
        let cross = (a.hi * b.lo + a.lo * b.hi) + (c.hi * d.lo + c.lo * d.hi);
        Self::sum(hi, (first_error + second_error + error) + cross)
    }
}

impl<R: Real> Add for Dd<R> {
    type Output = Self;
    /// Off by at most 3.01·2⁻¹⁰⁶·(|self.hi| + |other.hi|).
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let (hi, error) = two_sum(self.hi, other.hi);
        Self::sum(hi, self.lo + other.lo + error)
    }
}

impl<R: Real> Neg for Dd<R> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self { hi: -self.hi, lo: -self.lo }
    }
}

impl Dd {
    fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self::sum(change(self.hi), change(self.lo))
    }

    /// Off by at most 2⁻¹⁰⁶·|hi| and by underflow.
    fn nearest(value: &Float) -> Self {
        let hi = value.to_f64();
        Self::sum(hi, Float::with_val(53, value - hi).to_f64())
    }

    /// The exact value, in as many bits as that takes.
    fn to_float(self) -> Float {
        let span = Mag::from_f64(self.hi).exponent() - Mag::from_f64(self.lo).exponent();
        let needed = if (0..2200).contains(&span) { span as u32 + 54 } else { 0 };
        Float::with_val(needed.max(106), self.hi) + self.lo
    }
}

/// The disc D(re + im·i, rad). Its radii are tight for moduli from 2⁻⁴⁵⁰ to 2⁵⁰⁰.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct DdBall {
    pub(crate) re: Dd,
    pub(crate) im: Dd,
    pub(crate) rad: f64,
}

impl DdBall {
    #[inline(always)]
    fn norm_1(&self) -> f64 {
        self.re.hi.abs() + self.im.hi.abs()
    }

    /// The same ball with each low part small beside its high part, as every operation assumes.
    pub(crate) fn normalised(&self) -> Self {
        Self { re: self.re.map(|x| x), im: self.im.map(|x| x), rad: self.rad }
    }

    /// A ball of plain doubles that holds `self`.
    #[inline]
    pub(crate) fn to_hardware(self) -> F64Ball {
        let rad = (self.rad + self.re.lo.abs() + self.im.lo.abs()) * INFLATE;
        F64Ball { re: self.re.hi, im: self.im.hi, rad }
    }
}

impl From<DdBall> for F64Ball {
    #[inline(always)]
    fn from(ball: DdBall) -> Self {
        ball.to_hardware()
    }
}

impl From<F64Ball> for DdBall {
    #[inline]
    fn from(ball: F64Ball) -> Self {
        Self { re: Dd { hi: ball.re, lo: 0.0 }, im: Dd { hi: ball.im, lo: 0.0 }, rad: ball.rad }
    }
}

impl Arithmetic for DdBall {
    fn bits(&self) -> u32 {
        106
    }

    fn lift(&self, value: &MpBall) -> Self {
        Self::from_mp(value, 106)
    }

    #[inline]
    fn integer(&self, value: i64) -> Self {
        Self { re: Dd::sum((value & !0xffff) as f64, (value & 0xffff) as f64), ..Self::default() }
    }

    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        let rounding = SUM_ERROR * (self.norm_1() + other.norm_1());
        Self {
            re: self.re + other.re,
            im: self.im + other.im,
            rad: (self.rad + other.rad + rounding) * INFLATE + TINY,
        }
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        let (a, b) = (self, other);
        let (na, nb) = (modulus(a.re.hi, a.im.hi), modulus(b.re.hi, b.im.hi));
        Self {
            re: Dd::dot(a.re, b.re, -a.im, b.im),
            im: Dd::dot(a.re, b.im, a.im, b.re),
            rad: (na * b.rad + a.rad * (nb + b.rad) + PRODUCT_ERROR * na * nb) * INFLATE + TINY,
        }
    }

    fn recip(&self) -> Self {
        enclose_recip(self)
    }
}

operators!([] DdBall, neg: |x| Self { re: -x.re, im: -x.im, rad: x.rad });

impl Ball for DdBall {
    exact_midpoint_methods!();

    fn from_mp(value: &MpBall, _: u32) -> Self {
        let (re, im) = (Dd::nearest(value.re()), Dd::nearest(value.im()));
        let rad = 2.0 * UNIT * (re.lo.abs() + im.lo.abs()) + TINY;
        Self { re, im, rad }.widen(value.radius())
    }

    #[inline]
    fn from_f64(re: f64, im: f64, _: u32) -> Self {
        F64Ball::from_f64(re, im, 53).into()
    }

    fn to_mp(&self) -> MpBall {
        MpBall::new(self.re.to_float(), self.im.to_float(), self.radius())
    }

    #[inline]
    fn to_wide(&self) -> WideBall {
        self.to_hardware().to_wide()
    }

    #[inline]
    fn radius(&self) -> Upper {
        let parts = [self.re.hi, self.re.lo, self.im.hi, self.im.lo];
        if parts.iter().all(|part| part.is_finite()) {
            Upper::from_f64(self.rad)
        } else {
            Upper::INFINITY
        }
    }

    fn real_part(&self) -> Self {
        Self { re: self.re, im: Dd::default(), rad: self.radius().to_f64() }
    }

    fn scale(&self, exponent: i64) -> Self {
        let scale = |part| scale_f64(part, exponent);
        Self {
            re: self.re.map(scale),
            im: self.im.map(scale),
            rad: scale(self.rad) * INFLATE + TINY,
        }
    }

    fn rough_recip(&self) -> Self {
        let guess = Self::from(self.to_hardware().rough_recip());
        (guess + guess * (self.integer(1) - self.mid() * guess)).mid()
    }
}
