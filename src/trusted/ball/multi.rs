//! Balls with MPFR midpoints of any precision. See `proofs/balls.md`.

use std::cmp::Ordering;

use gmp_mpfr_sys::gmp::LIMB_BITS;
use rug::float::{Round, exp_min};
use rug::ops::AssignRound;
use rug::{Float, Integer};

use super::binary64::{TINY, UNIT};
use super::{
    Arithmetic, Ball, F64Ball, MpBall, Upper, WideBall, enclose_recip, operators, scale_f64,
};
use crate::trusted::number::{Decimal, Gaussian};

/// Above this precision, three real products and more sums beat four real products.
const THREE_PRODUCTS_FROM: u32 = 1500;

/// Sums the errors of correctly rounded operations.
struct Rounding {
    bits: u32,
    error: Upper,
}

impl Rounding {
    fn new(bits: u32, error: Upper) -> Self {
        Self { bits: bits.max(2), error }
    }

    /// An inexact result is off by half an ulp at most or, if it underflows, by 2^emin.
    #[inline]
    fn round<T>(&mut self, exact: T) -> Float
    where
        Float: AssignRound<T, Round = Round, Ordering = Ordering>,
    {
        let (rounded, direction) = Float::with_val_round(self.bits, exact, Round::Nearest);
        if direction != Ordering::Equal {
            let half_ulp =
                rounded.get_exp().map_or(i64::MIN, |e| i64::from(e) - i64::from(self.bits) - 1);
            self.error += Upper::two_to(half_ulp.max(exp_min().into()));
        }
        rounded
    }

    /// The ball around two values, each rounded once.
    fn ball<R, I>(mut self, re: R, im: I) -> MpBall
    where
        Float: AssignRound<R, Round = Round, Ordering = Ordering>,
        Float: AssignRound<I, Round = Round, Ordering = Ordering>,
    {
        MpBall::new(self.round(re), self.round(im), self.error)
    }
}

impl MpBall {
    getters!(ref re: Float, im: Float);

    pub(crate) fn new(re: Float, im: Float, rad: Upper) -> Self {
        if re.is_finite() && im.is_finite() {
            Self { re, im, rad }
        } else {
            Self::everything(re.prec())
        }
    }

    pub(crate) fn zero(bits: u32) -> Self {
        Self { re: Float::new(bits), im: Float::new(bits), rad: Upper::ZERO }
    }

    pub(crate) fn everything(bits: u32) -> Self {
        Self { rad: Upper::INFINITY, ..Self::zero(bits) }
    }

    /// Holds the result of two operations that MPFR rounds correctly.
    pub(super) fn rounded<R, I>(re: R, im: I, bits: u32) -> Self
    where
        Float: AssignRound<R, Round = Round, Ordering = Ordering>,
        Float: AssignRound<I, Round = Round, Ordering = Ordering>,
    {
        Rounding::new(bits, Upper::ZERO).ball(re, im)
    }

    pub(crate) fn from_integers(re: &Integer, im: &Integer, bits: u32) -> Self {
        Self::rounded(re, im, bits)
    }

    pub(crate) fn from_gaussian(value: &Gaussian, bits: u32) -> Self {
        Self::rounded(&value.re, &value.im, bits)
    }

    pub(crate) fn from_decimals(re: &Decimal, im: &Decimal, bits: u32) -> Self {
        let part = |x: &Decimal| {
            let mantissa = Self::from_integers(&x.mantissa(), &Integer::ZERO, bits + 32);
            let power = mantissa.integer(10).pow(x.exponent().unsigned_abs());
            if x.exponent() < 0 { mantissa / power } else { mantissa * power }
        };
        (part(re) + part(im).times_i()).with_bits(bits)
    }

    /// Holds e^(2πi·numerator/denominator).
    pub(crate) fn root_of_unity(numerator: u64, denominator: u64, bits: u32) -> Self {
        let turns = rug::Rational::from((numerator % denominator, denominator)) * 2;
        let mut angle = Rounding::new(bits + 8, Upper::ZERO);
        let half_turns = angle.round(&turns);
        // |e^(πia) − e^(πib)| ≤ 4·|a − b|.
        Rounding::new(bits, angle.error.scale(2))
            .ball(half_turns.cos_pi_ref(), half_turns.sin_pi_ref())
    }

    /// Holds `self`, with a midpoint of the given precision.
    pub(crate) fn with_bits(&self, bits: u32) -> Self {
        Rounding::new(bits, self.rad).ball(&self.re, &self.im)
    }

    /// The midpoint, exactly.
    pub(crate) fn to_gaussian(&self) -> Option<Gaussian> {
        Some(Gaussian::new(self.re.to_rational()?, self.im.to_rational()?))
    }

    /// Holds the midpoint.
    fn mid_wide(&self) -> WideBall {
        let Some(unit) = self.re.get_exp().max(self.im.get_exp()).map(i64::from) else {
            return WideBall::ZERO;
        };
        let [re, im] = [&self.re, &self.im].map(|part| {
            let (Some(exponent), Some(significand)) = (part.get_exp(), part.get_significand())
            else {
                return 0.0;
            };
            let limbs = significand.as_limbs().iter().rev().take(64 / LIMB_BITS as usize);
            let fraction = limbs
                .rev()
                .fold(0.0, |sum, &limb| scale_f64(sum + limb as f64, -i64::from(LIMB_BITS)));
            scale_f64(
                if part.is_sign_negative() { -fraction } else { fraction },
                i64::from(exponent) - unit,
            )
        });
        // Each part is at most 1, and is cut to 64 bits and then rounded, or it underflows.
        WideBall::new(F64Ball { re, im, rad: if self.bits() <= 53 { TINY } else { UNIT } }, unit)
    }

    fn mid_upper(&self) -> Upper {
        self.mid_wide().upper()
    }

    /// |xy − ab| ≤ |a|·s + r·(|b| + s) for x in D(a, r) and y in D(b, s).
    fn product_rounding(&self, other: &Self) -> Rounding {
        let (r, s) = (self.rad, other.rad);
        let first = if s.is_zero() { s } else { self.mid_upper() * s };
        let second = if r.is_zero() { r } else { r * (other.mid_upper() + s) };
        Rounding::new(self.bits().max(other.bits()), first + second)
    }

    fn sum_rounding(&self, other: &Self) -> Rounding {
        Rounding::new(self.bits().max(other.bits()), self.rad + other.rad)
    }

    /// (a + bi)(c + di) = (ac − bd) + ((a + b)(c + d) − ac − bd)·i, with each sum as a real ball.
    fn three_products(&self, other: &Self, mut rounding: Rounding) -> Self {
        let bits = rounding.bits + 8;
        let sum = |ball: &Self| Self::rounded(&ball.re + &ball.im, 0, bits);
        let mixed = sum(self).times(&sum(other));
        let mut twice = Rounding::new(bits, Upper::ZERO);
        let (ac, bd) = (twice.round(&self.re * &other.re), twice.round(&self.im * &other.im));
        let both = twice.round(&ac + &bd);
        rounding.error = rounding.error + twice.error.scale(1) + mixed.rad;
        rounding.ball(&ac - &bd, &mixed.re - &both)
    }
}

impl Arithmetic for MpBall {
    fn bits(&self) -> u32 {
        self.re.prec().max(self.im.prec())
    }

    fn lift(&self, value: &Self) -> Self {
        value.with_bits(self.bits())
    }

    fn integer(&self, value: i64) -> Self {
        Self::rounded(value, 0, self.bits())
    }

    fn plus(&self, other: &Self) -> Self {
        self.sum_rounding(other).ball(&self.re + &other.re, &self.im + &other.im)
    }

    fn minus(&self, other: &Self) -> Self {
        self.sum_rounding(other).ball(&self.re - &other.re, &self.im - &other.im)
    }

    fn times(&self, other: &Self) -> Self {
        let (a, b) = (self, other);
        let mut rounding = a.product_rounding(b);
        if b.im.is_zero() {
            rounding.ball(&a.re * &b.re, &a.im * &b.re)
        } else if a.im.is_zero() {
            rounding.ball(&a.re * &b.re, &a.re * &b.im)
        } else if a.bits().min(b.bits()) > THREE_PRODUCTS_FROM.max(rounding.bits / 2) {
            a.three_products(b, rounding)
        } else {
            let (ac, bd) = (rounding.round(&a.re * &b.re), rounding.round(&a.im * &b.im));
            let (ad, bc) = (rounding.round(&a.re * &b.im), rounding.round(&a.im * &b.re));
            rounding.ball(&ac - &bd, &ad + &bc)
        }
    }

    /// (a + bi)² = (a² − b²) + 2ab·i.
    fn square(&self) -> Self {
        let mut rounding = self.product_rounding(self);
        let (aa, bb) = (rounding.round(self.re.square_ref()), rounding.round(self.im.square_ref()));
        let ab = Self::rounded(&self.re * &self.im, 0, rounding.bits);
        rounding.error += ab.rad.scale(1);
        rounding.ball(&aa - &bb, &ab.re << 1_u32)
    }

    fn recip(&self) -> Self {
        enclose_recip(self)
    }
}

operators!([] MpBall, neg: |x| Self { re: -x.re, im: -x.im, rad: x.rad });

impl Ball for MpBall {
    const IS_COSTLY: bool = true;

    fn from_mp(value: &Self, bits: u32) -> Self {
        value.with_bits(bits)
    }

    fn from_f64(re: f64, im: f64, bits: u32) -> Self {
        Self::rounded(re, im, bits)
    }

    fn to_mp(&self) -> Self {
        self.clone()
    }

    fn to_wide(&self) -> WideBall {
        self.mid_wide().widen(self.rad)
    }

    fn radius(&self) -> Upper {
        self.rad
    }

    fn mid(&self) -> Self {
        Self { rad: Upper::ZERO, ..self.clone() }
    }

    fn widen(&self, extra: impl Into<Upper>) -> Self {
        Self { rad: self.rad + extra.into(), ..self.clone() }
    }

    fn conj(&self) -> Self {
        Self { re: self.re.clone(), im: -self.im.clone(), rad: self.rad }
    }

    fn real_part(&self) -> Self {
        Self { re: self.re.clone(), im: Float::new(self.bits()), rad: self.rad }
    }

    fn times_i(&self) -> Self {
        Self { re: -self.im.clone(), im: self.re.clone(), rad: self.rad }
    }

    fn scale(&self, exponent: i64) -> Self {
        // A shift this long overflows or underflows MPFR's range, as any longer one would.
        let shift = exponent.clamp(-(1 << 40), 1 << 40) as isize;
        Rounding::new(self.bits(), self.rad.scale(exponent))
            .ball(&self.re << shift, &self.im << shift)
    }

    fn rough_recip(&self) -> Self {
        let bits = self.bits();
        let (re, im) = if self.im.is_zero() {
            (self.re.clone().recip(), Float::new(bits))
        } else {
            let norm = Float::with_val(bits + 8, self.re.square_ref()) + self.im.clone().square();
            let inverse = norm.recip();
            (
                Float::with_val(bits, &self.re * &inverse),
                -Float::with_val(bits, &self.im * &inverse),
            )
        };
        Self::new(re, im, Upper::ZERO).mid()
    }
}
