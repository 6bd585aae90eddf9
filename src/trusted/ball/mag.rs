//! Non-negative reals with a wide exponent and directed rounding: radii and bounds.
//! See `proofs/balls.md`.

use std::cmp::Ordering;

use rug::float::Round;
use rug::{Float, Integer, Rational};

use super::hardware::{power_of_two, scale_f64, split_f64};

/// Exponents saturate here, far enough inside `i64` that sums of a few cannot overflow.
pub(super) const MAX_EXPONENT: i64 = 1 << 60;

/// The exact number `mantissa · 2^exponent`, or zero, or infinity.
///
/// Each `_up` operation returns at least the exact result, and each `_down` at most.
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

    /// 2^exponent.
    pub(crate) fn two_to(exponent: i64) -> Self {
        Self::ONE.scale_up(exponent)
    }

    /// At least `count`, and equal to it up to 2^53.
    pub(crate) fn count_up(count: u64) -> Self {
        let rounded = count as f64;
        Self::from_f64(if count <= 1 << 53 { rounded } else { rounded.next_up() })
    }

    /// At least |value|. NaN gives infinity.
    pub(crate) fn float_up(value: &Float) -> Self {
        let (mantissa, exponent) = value.to_f64_exp_round(Round::AwayZero);
        Self::from_f64(mantissa).scale_up(exponent.into())
    }

    /// At least |value|.
    pub(crate) fn integer_up(value: &Integer) -> Self {
        let (truncated, exponent) = value.to_f64_exp();
        if exponent <= 53 {
            Self::from_f64(truncated).scale_up(exponent.into())
        } else {
            Self::above(truncated.abs(), exponent.into())
        }
    }

    /// At most |value|.
    pub(crate) fn integer_down(value: &Integer) -> Self {
        let (truncated, exponent) = value.to_f64_exp();
        Self::from_f64(truncated).scale_down(exponent.into())
    }

    /// At least |value|.
    pub(crate) fn rational_up(value: &Rational) -> Self {
        Self::integer_up(value.numer()).div_up(Self::integer_down(value.denom()))
    }

    /// At most |value|.
    pub(crate) fn rational_down(value: &Rational) -> Self {
        Self::integer_down(value.numer()).div_down(Self::integer_up(value.denom()))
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
    pub(crate) fn to_f64_up(self) -> f64 {
        match self.exponent {
            -1022..=1023 => self.mantissa * power_of_two(self.exponent),
            1024.. => f64::INFINITY,
            _ if self.is_zero() => 0.0,
            _ => f64::MIN_POSITIVE,
        }
    }

    /// A double that is at most `self`.
    pub(crate) fn to_f64_down(self) -> f64 {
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

    /// self · 2^exponent, exact unless it saturates.
    #[inline]
    pub(crate) fn scale_up(self, exponent: i64) -> Self {
        self.scale(exponent, true)
    }

    /// self · 2^exponent, exact unless it saturates.
    #[inline]
    pub(crate) fn scale_down(self, exponent: i64) -> Self {
        self.scale(exponent, false)
    }

    #[inline]
    fn scale(self, exponent: i64, up: bool) -> Self {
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
    pub(crate) fn add_up(self, other: Self) -> Self {
        let (large, small) =
            if self.exponent < other.exponent { (other, self) } else { (self, other) };
        if small.is_zero() || !large.is_finite() {
            return large;
        }
        Self::above(large.mantissa + large.aligned(small), large.exponent)
    }

    pub(crate) fn add_down(self, other: Self) -> Self {
        let (large, small) = (self.max(other), self.min(other));
        if small.is_zero() || !large.is_finite() {
            return large;
        }
        Self::below(large.mantissa + large.aligned(small), large.exponent)
    }

    /// At most max(self − other, 0).
    #[inline]
    pub(crate) fn sub_down(self, other: Self) -> Self {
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
    pub(crate) fn mul_up(self, other: Self) -> Self {
        match self.mantissa * other.mantissa {
            0.0 => Self::ZERO,
            product if product < 4.0 => Self::above(product, self.exponent + other.exponent),
            _ => Self::INFINITY,
        }
    }

    #[inline]
    pub(crate) fn mul_down(self, other: Self) -> Self {
        match self.mantissa * other.mantissa {
            f64::INFINITY => Self::INFINITY,
            product if product > 0.0 => Self::below(product, self.exponent + other.exponent),
            _ => Self::ZERO,
        }
    }

    /// Infinite for 0/0 and ∞/∞.
    #[inline]
    pub(crate) fn div_up(self, other: Self) -> Self {
        match self.mantissa / other.mantissa {
            0.0 => Self::ZERO,
            quotient if quotient < 4.0 => Self::above(quotient, self.exponent - other.exponent),
            _ => Self::INFINITY,
        }
    }

    /// Zero for 0/0 and ∞/∞.
    #[inline]
    pub(crate) fn div_down(self, other: Self) -> Self {
        match self.mantissa / other.mantissa {
            f64::INFINITY => Self::INFINITY,
            quotient if quotient > 0.0 => Self::below(quotient, self.exponent - other.exponent),
            _ => Self::ZERO,
        }
    }

    pub(crate) fn pow_up(self, exponent: u64) -> Self {
        self.power(exponent, Self::mul_up)
    }

    pub(crate) fn pow_down(self, exponent: u64) -> Self {
        self.power(exponent, Self::mul_down)
    }

    fn power(self, exponent: u64, multiply: impl Fn(Self, Self) -> Self) -> Self {
        let Some(top) = exponent.checked_ilog2() else {
            return Self::ONE;
        };
        (0..top).rev().fold(self, |power, bit| {
            let power = multiply(power, power);
            if exponent >> bit & 1 == 1 { multiply(power, self) } else { power }
        })
    }

    pub(crate) fn sqrt_up(self) -> Self {
        if !self.is_regular() {
            return self;
        }
        Self::above(scale_f64(self.mantissa, self.exponent & 1).sqrt(), self.exponent >> 1)
    }

    /// At least √(self² + other²).
    pub(crate) fn hypot_up(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return self.max(other);
        }
        self.mul_up(self).add_up(other.mul_up(other)).sqrt_up()
    }
}
