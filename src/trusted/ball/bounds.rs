//! Upper and lower bounds on non-negative reals. See `proofs/balls.md`.
//!
//! An operator exists only where its result is again a bound, and it rounds in that bound's
//! direction. A [`Mag`] is exact, so it may stand for either operand, though not for both.
//!
//! | result | sum and product | quotient | difference, or 0 if negative |
//! |---|---|---|---|
//! | `Upper` | `Upper`, `Upper` | `Upper / Lower` | |
//! | `Lower` | `Lower`, `Lower` | `Lower / Upper` | `Lower - Upper` |
//!
//! `upper < lower` proves the same of the numbers bounded, and `upper > lower` says only that this
//! is not proved. Two bounds of one direction have no order.

use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Sub};

use rug::{Float, Integer, Rational};

use super::Mag;
use crate::trusted::number::binary_power;

/// At least the non-negative number that it stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Upper(Mag);

/// At most the non-negative number that it stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Lower(Mag);

impl Mag {
    /// This number, as an upper bound on itself.
    #[inline]
    pub(crate) const fn up(self) -> Upper {
        Upper(self)
    }

    /// This number, as a lower bound on itself.
    #[inline]
    pub(crate) const fn down(self) -> Lower {
        Lower(self)
    }
}

impl Upper {
    /// Bounds |value|. NaN gives infinity.
    #[inline]
    pub(crate) fn from_f64(value: f64) -> Self {
        Self(Mag::from_f64(value))
    }

    /// Bounds `count`, and equals it up to 2^53.
    pub(crate) fn count(count: u64) -> Self {
        let rounded = count as f64;
        Self::from_f64(if count <= 1 << 53 { rounded } else { rounded.next_up() })
    }

    /// Bounds |value|. NaN gives infinity.
    pub(crate) fn float(value: &Float) -> Self {
        Self(Mag::float_up(value))
    }

    /// Bounds |value|.
    pub(crate) fn integer(value: &Integer) -> Self {
        Self(Mag::integer_up(value))
    }

    /// Bounds |value|.
    pub(crate) fn rational(value: &Rational) -> Self {
        Self::integer(value.numer()) / Lower::integer(value.denom())
    }

    /// A double that is at least `self`.
    #[inline]
    pub(crate) fn to_f64(self) -> f64 {
        self.0.to_f64_up()
    }

    /// Bounds √self.
    pub(crate) fn sqrt(self) -> Self {
        Self(self.0.sqrt_up())
    }

    /// Bounds √(self² + other²).
    pub(crate) fn hypot(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return self.max(other);
        }
        (self * self + other * other).sqrt()
    }
}

impl Lower {
    /// Bounds max(value, 0). NaN gives zero.
    #[inline]
    pub(crate) fn from_f64(value: f64) -> Self {
        if value > 0.0 { Self(Mag::from_f64(value)) } else { Self::ZERO }
    }

    /// Bounds `count`, and equals it up to 2^53.
    pub(crate) fn count(count: u64) -> Self {
        let rounded = count as f64;
        Self::from_f64(if count <= 1 << 53 { rounded } else { rounded.next_down() })
    }

    /// Bounds |value|.
    pub(crate) fn integer(value: &Integer) -> Self {
        let (truncated, exponent) = value.to_f64_exp();
        Self::from_f64(truncated.abs()).scale(exponent.into())
    }

    /// Bounds |value|.
    pub(crate) fn rational(value: &Rational) -> Self {
        Self::integer(value.numer()) / Upper::integer(value.denom())
    }

    /// A double that is at most `self`.
    #[inline]
    pub(crate) fn to_f64(self) -> f64 {
        self.0.to_f64_down()
    }
}

/// What the two directions share. `$scale` is the scaling that saturates in the right one.
macro_rules! bound {
    ($bound:ident, $scale:ident) => {
        impl $bound {
            pub(crate) const ZERO: Self = Self(Mag::ZERO);
            pub(crate) const ONE: Self = Self(Mag::ONE);
            pub(crate) const INFINITY: Self = Self(Mag::INFINITY);

            /// Bounds 2^exponent.
            pub(crate) fn two_to(exponent: i64) -> Self {
                Self::ONE.scale(exponent)
            }

            /// The bound as a plain number: for a choice on which no proof rests, or for a radius
            /// that is chosen to be this number.
            #[inline]
            pub(crate) fn value(self) -> Mag {
                self.0
            }

            #[inline]
            pub(crate) fn is_zero(self) -> bool {
                self.0.is_zero()
            }

            #[inline]
            #[allow(dead_code, reason = "both directions have the same methods")]
            pub(crate) fn is_finite(self) -> bool {
                self.0.is_finite()
            }

            /// ⌊log₂ self⌋; ∓2^61 for zero and infinity.
            #[inline]
            pub(crate) fn exponent(self) -> i64 {
                self.0.exponent()
            }

            /// An estimate of log₂ self, for choices that affect only speed.
            pub(crate) fn log2(self) -> f64 {
                self.0.log2()
            }

            #[inline]
            pub(crate) fn max(self, other: impl Into<Self>) -> Self {
                Self(self.0.max(other.into().0))
            }

            #[inline]
            pub(crate) fn min(self, other: impl Into<Self>) -> Self {
                Self(self.0.min(other.into().0))
            }

            /// self · 2^exponent, exact unless it saturates.
            #[inline]
            pub(crate) fn scale(self, exponent: i64) -> Self {
                Self(self.0.$scale(exponent))
            }

            /// Bounds self^exponent, by repeated squaring.
            pub(crate) fn pow(self, exponent: u64) -> Self {
                binary_power(&self, exponent, |&x| x * x, |&x, &y| x * y).unwrap_or(Self::ONE)
            }
        }

        impl From<Mag> for $bound {
            #[inline]
            fn from(exact: Mag) -> Self {
                Self(exact)
            }
        }

        impl<T: Into<Self>> AddAssign<T> for $bound {
            #[inline]
            fn add_assign(&mut self, other: T) {
                *self = *self + other.into();
            }
        }

        impl<T: Into<Self>> MulAssign<T> for $bound {
            #[inline]
            fn mul_assign(&mut self, other: T) {
                *self = *self * other.into();
            }
        }

        impl Sum for $bound {
            fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
                terms.fold(Self::ZERO, Add::add)
            }
        }
    };
}

bound!(Upper, scale_up);
bound!(Lower, scale_down);

/// `$left ∘ $right` is a `$left`, rounded by `$rounded`. Either operand may be exact instead.
macro_rules! operator {
    ($trait:ident, $method:ident, $left:ident, $right:ident, $rounded:ident) => {
        impl $trait<$right> for $left {
            type Output = $left;
            #[inline]
            fn $method(self, other: $right) -> $left {
                $left(self.0.$rounded(other.0))
            }
        }

        impl $trait<Mag> for $left {
            type Output = $left;
            #[inline]
            fn $method(self, other: Mag) -> $left {
                $left(self.0.$rounded(other))
            }
        }

        impl $trait<$right> for Mag {
            type Output = $left;
            #[inline]
            fn $method(self, other: $right) -> $left {
                $left(self.$rounded(other.0))
            }
        }
    };
}

operator!(Add, add, Upper, Upper, add_up);
operator!(Mul, mul, Upper, Upper, mul_up);
operator!(Div, div, Upper, Lower, div_up);
operator!(Add, add, Lower, Lower, add_down);
operator!(Mul, mul, Lower, Lower, mul_down);
operator!(Div, div, Lower, Upper, div_down);
operator!(Sub, sub, Lower, Upper, sub_down);

/// Orders a `$left` against a `$right` by the plain numbers that the two expressions give.
macro_rules! comparison {
    (|$a:ident: $left:ident, $b:ident: $right:ident| $first:expr, $second:expr) => {
        impl PartialEq<$right> for $left {
            #[inline]
            fn eq(&self, other: &$right) -> bool {
                let ($a, $b) = (*self, *other);
                $first == $second
            }
        }

        impl PartialOrd<$right> for $left {
            #[inline]
            fn partial_cmp(&self, other: &$right) -> Option<Ordering> {
                let ($a, $b) = (*self, *other);
                $first.partial_cmp(&$second)
            }
        }
    };
}

comparison!(|a: Upper, b: Lower| a.0, b.0);
comparison!(|a: Lower, b: Upper| a.0, b.0);
comparison!(|a: Upper, b: Mag| a.0, b);
comparison!(|a: Lower, b: Mag| a.0, b);
comparison!(|a: Mag, b: Upper| a, b.0);
comparison!(|a: Mag, b: Lower| a, b.0);
