//! The balls that users compute with. See `proofs/elementary.md`.

mod complex;
mod real;
mod relation;
#[cfg(test)]
mod tests;

pub use complex::ComplexBall;
pub use real::RealBall;

use rug::Float;
use rug::float::{Round, exp_max, exp_min};

use super::{Arithmetic, Ball, Mag, MpBall, Upper};
use crate::error::{Error, Result};
use crate::limits::MAX_BITS;
use crate::trusted::number::{FloatMode, Gaussian, Number, non_negative};

/// A requested precision, within what is supported.
fn precision(bits: u32) -> u32 {
    bits.clamp(2, MAX_BITS)
}

/// Holds `ball`, with a radius that is 0, infinite, or in the range of MPFR.
fn in_range(ball: MpBall) -> MpBall {
    let (radius, least) = (ball.radius(), i64::from(exp_min()));
    if radius.exponent() >= i64::from(exp_max()) {
        MpBall::everything(ball.bits())
    } else if !radius.is_zero() && radius.exponent() < least {
        ball.mid().widen(Mag::two_to(least))
    } else {
        ball
    }
}

/// The radius of a ball that is [`in_range`], exactly.
fn radius(ball: &MpBall) -> Float {
    let radius = ball.radius().value();
    let mut value = Float::with_val_round(53, radius.mantissa(), Round::Up).0;
    value <<= radius.exponent().clamp(i32::MIN.into(), i32::MAX.into()) as i32;
    value
}

/// Holds every number within `radius` of `midpoint`.
fn around(midpoint: Option<Gaussian>, radius: impl Number, bits: u32) -> Result<MpBall> {
    let radius = non_negative(radius)
        .ok_or_else(|| Error::invalid("the radius must be finite, real and not negative"))?;
    let midpoint = midpoint.ok_or_else(|| Error::invalid("the midpoint is NaN or infinite"))?;
    let _mode = FloatMode::set_default();
    let radius = Upper::float(&Float::with_val_round(53, &radius, Round::Up).0);
    Ok(MpBall::from_gaussian(&midpoint, precision(bits)).widen(radius))
}

/// What the two types share. Each has `of`, which takes a ball that holds the wanted values.
macro_rules! public_ball {
    ($ball:ident) => {
        impl $ball {
            /// Runs `compute` in the default floating-point mode.
            fn computed(compute: impl FnOnce() -> MpBall) -> Self {
                with_default_float_mode(|| Self::of(compute()))
            }

            /// π, with a midpoint of `bits`.
            pub fn pi(bits: u32) -> Self {
                Self::computed(|| elementary::pi(super::precision(bits)))
            }

            /// The precision of the midpoint. A result has the higher precision of its operands.
            pub fn bits(&self) -> u32 {
                self.0.bits()
            }

            /// Holds `self`, with a midpoint of `bits`: from 2 to 2²⁷.
            #[must_use]
            pub fn with_bits(&self, bits: u32) -> Self {
                Self::computed(|| self.0.with_bits(super::precision(bits)))
            }

            /// The radius, exactly. It is infinite if the ball holds everything.
            pub fn radius(&self) -> Float {
                with_default_float_mode(|| super::radius(&self.0))
            }

            /// Whether the radius is finite. Overflow and division by a ball that holds 0 give one
            /// that is not.
            pub fn is_finite(&self) -> bool {
                self.0.is_finite()
            }

            /// Whether the ball is a single number.
            pub fn is_exact(&self) -> bool {
                self.0.radius().is_zero()
            }

            /// Holds eˣ for every member x.
            #[must_use]
            pub fn exp(&self) -> Self {
                Self::computed(|| Function::Exp.enclose(&self.0))
            }

            /// Whether every member of `other` is a member of `self`.
            pub fn contains(&self, other: &Self) -> bool {
                relation::contains(&self.0, &other.0)
            }

            /// Whether the two have a member in common. If not, the numbers that they stand for
            /// are proved to differ.
            pub fn overlaps(&self, other: &Self) -> bool {
                relation::overlaps(&self.0, &other.0)
            }

            /// `Some(true)` if both are the same single number, `Some(false)` if they do not
            /// overlap, and otherwise `None`.
            pub fn equals(&self, other: &Self) -> Option<bool> {
                if self.is_exact() && other.is_exact() {
                    return Some((self.0.re(), self.0.im()) == (other.0.re(), other.0.im()));
                }
                (!self.overlaps(other)).then_some(false)
            }
        }

        impl Arithmetic for $ball {
            fn bits(&self) -> u32 {
                self.0.bits()
            }

            fn lift(&self, value: &MpBall) -> Self {
                Self::computed(|| self.0.lift(value))
            }

            fn integer(&self, value: i64) -> Self {
                Self::computed(|| self.0.integer(value))
            }

            fn constant(&self, value: impl Number) -> Self {
                Self::new(value, self.bits()).unwrap_or_else(|_| Self(MpBall::everything(self.bits())))
            }

            fn plus(&self, other: &Self) -> Self {
                Self::computed(|| self.0.plus(&other.0))
            }

            fn minus(&self, other: &Self) -> Self {
                Self::computed(|| self.0.minus(&other.0))
            }

            fn times(&self, other: &Self) -> Self {
                Self::computed(|| self.0.times(&other.0))
            }

            fn recip(&self) -> Self {
                Self::computed(|| self.0.recip())
            }

            fn over(&self, other: &Self) -> Self {
                Self::computed(|| self.0.over(&other.0.with_bits(self.bits().max(other.bits()))))
            }
        }

        impl Neg for $ball {
            type Output = Self;
            fn neg(self) -> Self {
                Self(-self.0)
            }
        }

        impl Neg for &$ball {
            type Output = $ball;
            fn neg(self) -> $ball {
                -self.clone()
            }
        }

        impl From<&$ball> for $ball {
            fn from(ball: &Self) -> Self {
                ball.clone()
            }
        }

        operators!([] $ball);
        public_ball!(@operator $ball, Add, add, AddAssign, add_assign);
        public_ball!(@operator $ball, Sub, sub, SubAssign, sub_assign);
        public_ball!(@operator $ball, Mul, mul, MulAssign, mul_assign);
        public_ball!(@operator $ball, Div, div, DivAssign, div_assign);
    };
    (@operator $ball:ident, $trait:ident, $method:ident, $assign:ident, $assign_method:ident) => {
        /// The number is taken at its exact value, and rounded to the precision of the ball.
        impl<N: Number> std::ops::$trait<N> for $ball {
            type Output = Self;
            fn $method(self, other: N) -> Self {
                let other = self.constant(other);
                std::ops::$trait::$method(self, other)
            }
        }

        impl<T> std::ops::$trait<T> for &$ball
        where
            $ball: std::ops::$trait<T, Output = $ball>,
        {
            type Output = $ball;
            fn $method(self, other: T) -> $ball {
                std::ops::$trait::$method(self.clone(), other)
            }
        }

        impl<T> std::ops::$assign<T> for $ball
        where
            $ball: std::ops::$trait<T, Output = $ball>,
        {
            fn $assign_method(&mut self, other: T) {
                *self = std::ops::$trait::$method(self.clone(), other);
            }
        }
    };
}
use public_ball;
