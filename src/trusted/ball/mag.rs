//! Non-negative reals with a wide exponent, and the directed roundings behind bounds.
//! See `proofs/balls.md`.

use std::cmp::Ordering;

use rug::float::Round;
use rug::{Float, Integer, Rational};

use super::binary64::{power_of_two, scale_f64, split_f64};

/// Exponents saturate here, far enough inside `i64` that sums of a few cannot overflow.
pub(super) const MAX_EXPONENT: i64 = 1 << 60;

/// The exact number `mantissa · 2^exponent`, or zero, or infinity.
///
/// It has no operators: [`Self::up`] and [`Self::down`] give bounds, which do. Each `_up`
/// operation returns at least the exact result, and each `_down` at most.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Mag {
    /// First, so that the derived order is the numerical one.
    exponent: i64,
    /// In [1, 2), except for zero and infinity.
    mantissa: f64,
}

impl Eq for Mag {}

#[expect(clippy::derive_ord_xor_partial_ord, reason = "the mantissa is never NaN")]
impl Ord for Mag {
    fn cmp(&self, other: &Self) -> Ordering {
        self.exponent.cmp(&other.exponent).then(self.mantissa.total_cmp(&other.mantissa))
    }
}

impl Mag {
    pub(crate) const ZERO: Self = Self { exponent: -2 * MAX_EXPONENT, mantissa: 0.0 };
    pub(crate) const ONE: Self = Self { exponent: 0, mantissa: 1.0 };
    pub(crate) const INFINITY: Self = Self { exponent: 2 * MAX_EXPONENT, mantissa: f64::INFINITY };

    /// `value · 2^exponent` for a positive finite `value`, saturating in the direction asked.
    #[inline]
    fn pack(value: f64, exponent: i64, up: bool) -> Self {
        let (mantissa, shift) = split_f64(value);
        match exponent.saturating_add(shift) {
            exponent if (-MAX_EXPONENT..=MAX_EXPONENT).contains(&exponent) => {
                Self { exponent, mantissa }
            }
            1.. if up => Self::INFINITY,
            1.. => Self { exponent: MAX_EXPONENT, mantissa: 1.0 },
            _ if up => Self { exponent: -MAX_EXPONENT, mantissa: 1.0 },
            _ => Self::ZERO,
        }
    }

    /// The double after a rounded positive result lies above the exact result.
    #[inline]
    fn above(rounded: f64, exponent: i64) -> Self {
        Self::pack(f64::from_bits(rounded.to_bits() + 1), exponent, true)
    }

    /// The double before a rounded positive result lies below the exact result.
    #[inline]
    fn below(rounded: f64, exponent: i64) -> Self {
        Self::pack(f64::from_bits(rounded.to_bits() - 1), exponent, false)
    }

    /// |value|, exactly. NaN gives infinity.
    #[inline]
    pub(crate) fn from_f64(value: f64) -> Self {
        if value == 0.0 {
            Self::ZERO
        } else if value.is_finite() {
            Self::pack(value.abs(), 0, true)
        } else {
            Self::INFINITY
        }
    }

    /// 2^exponent, rounded up if it lies beyond 2^(±2^60).
    pub(crate) fn two_to(exponent: i64) -> Self {
        Self::ONE.scale_up(exponent)
    }

    /// A number near 2^log, for choices that affect only speed.
    pub(crate) fn from_log2(log: f64) -> Self {
        Self::from_f64(log.rem_euclid(1.0).exp2()).scale(log.floor() as i64)
    }

    /// At least |value|. NaN gives infinity.
    pub(super) fn float_up(value: &Float) -> Self {
        let (mantissa, exponent) = value.to_f64_exp_round(Round::AwayZero);
        Self::from_f64(mantissa).scale_up(exponent.into())
    }

    /// At least |value|.
    pub(super) fn integer_up(value: &Integer) -> Self {
        let (truncated, exponent) = value.to_f64_exp();
        if exponent <= 53 {
            Self::from_f64(truncated).scale_up(exponent.into())
        } else {
            Self::above(truncated.abs(), exponent.into())
        }
    }

    #[inline]
    pub(crate) fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    #[inline]
    pub(crate) fn is_finite(self) -> bool {
        self.mantissa < 2.0
    }

    #[inline]
    fn is_regular(self) -> bool {
        (1.0..2.0).contains(&self.mantissa)
    }

    /// ⌊log₂ self⌋; ∓2^61 for zero and infinity.
    #[inline]
    pub(crate) fn exponent(self) -> i64 {
        self.exponent
    }

    /// self / 2^exponent.
    pub(crate) fn mantissa(self) -> f64 {
        self.mantissa
    }

    /// An estimate of log₂ self, for choices that affect only speed.
    pub(crate) fn log2(self) -> f64 {
        self.mantissa.log2() + self.exponent as f64
    }

    /// A double that is at least `self`.
    #[inline]
    pub(super) fn to_f64_up(self) -> f64 {
        match self.exponent {
            -1022..=1023 => self.mantissa * power_of_two(self.exponent),
            1024.. => f64::INFINITY,
            _ if self.is_zero() => 0.0,
            _ => f64::MIN_POSITIVE,
        }
    }

    /// A double that is at most `self`.
    pub(super) fn to_f64_down(self) -> f64 {
        match self.exponent {
            -1022..=1023 => self.mantissa * power_of_two(self.exponent),
            1024.. => f64::MAX,
            _ => 0.0,
        }
    }

    /// The exact value, unless it is infinite or too large or small to write out.
    pub(crate) fn to_rational(self) -> Option<Rational> {
        let exponent = if self.is_zero() { 0 } else { i32::try_from(self.exponent).ok()? };
        Some(Rational::from_f64(self.mantissa)? << exponent)
    }

    /// self · 2^exponent, exact between 2^(∓2^60). Beyond, it saturates as [`Self::two_to`] does,
    /// so a bound is scaled as an `Upper` or a `Lower`.
    #[inline]
    pub(crate) fn scale(self, exponent: i64) -> Self {
        self.shift(exponent, true)
    }

    /// self · 2^exponent, exact unless it saturates.
    #[inline]
    pub(super) fn scale_up(self, exponent: i64) -> Self {
        self.shift(exponent, true)
    }

    /// self · 2^exponent, exact unless it saturates.
    #[inline]
    pub(super) fn scale_down(self, exponent: i64) -> Self {
        self.shift(exponent, false)
    }

    #[inline]
    fn shift(self, exponent: i64, up: bool) -> Self {
        if !self.is_regular() {
            return self;
        }
        Self::pack(self.mantissa, self.exponent.saturating_add(exponent), up)
    }

    /// The mantissa of `smaller` in units of 2^self.exponent. A gap beyond 200 bits counts as 200:
    /// either way the term is below half an ulp, and the step to the next double covers it.
    #[inline]
    fn aligned(self, smaller: Self) -> f64 {
        smaller.mantissa * power_of_two((smaller.exponent - self.exponent).max(-200))
    }

    #[inline]
    pub(super) fn add_up(self, other: Self) -> Self {
        let (large, small) =
            if self.exponent < other.exponent { (other, self) } else { (self, other) };
        if small.is_zero() || !large.is_finite() {
            return large;
        }
        Self::above(large.mantissa + large.aligned(small), large.exponent)
    }

    pub(super) fn add_down(self, other: Self) -> Self {
        let (large, small) = (self.max(other), self.min(other));
        if small.is_zero() || !large.is_finite() {
            return large;
        }
        Self::below(large.mantissa + large.aligned(small), large.exponent)
    }

    /// At most max(self − other, 0).
    #[inline]
    pub(super) fn sub_down(self, other: Self) -> Self {
        if self <= other {
            Self::ZERO
        } else if other.is_zero() || !self.is_finite() {
            self
        } else {
            Self::below(self.mantissa - self.aligned(other), self.exponent)
        }
    }

    /// Infinity stands for "unknown", so its product with zero is infinite too.
    #[inline]
    pub(super) fn mul_up(self, other: Self) -> Self {
        match self.mantissa * other.mantissa {
            0.0 => Self::ZERO,
            product if product < 4.0 => Self::above(product, self.exponent + other.exponent),
            _ => Self::INFINITY,
        }
    }

    #[inline]
    pub(super) fn mul_down(self, other: Self) -> Self {
        match self.mantissa * other.mantissa {
            f64::INFINITY => Self::INFINITY,
            product if product > 0.0 => Self::below(product, self.exponent + other.exponent),
            _ => Self::ZERO,
        }
    }

    /// Infinite for 0/0 and ∞/∞.
    #[inline]
    pub(super) fn div_up(self, other: Self) -> Self {
        match self.mantissa / other.mantissa {
            0.0 => Self::ZERO,
            quotient if quotient < 4.0 => Self::above(quotient, self.exponent - other.exponent),
            _ => Self::INFINITY,
        }
    }

    /// Zero for 0/0 and ∞/∞.
    #[inline]
    pub(super) fn div_down(self, other: Self) -> Self {
        match self.mantissa / other.mantissa {
            f64::INFINITY => Self::INFINITY,
            quotient if quotient > 0.0 => Self::below(quotient, self.exponent - other.exponent),
            _ => Self::ZERO,
        }
    }

    pub(super) fn sqrt_up(self) -> Self {
        if !self.is_regular() {
            return self;
        }
        Self::above(scale_f64(self.mantissa, self.exponent & 1).sqrt(), self.exponent >> 1)
    }
}
