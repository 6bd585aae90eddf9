//! The operations of every ball.

use std::fmt::Debug;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Lower, Mag, MpBall, Upper, WideBall};
use crate::trusted::number::{Number, binary_power};

/// The operations in which a polynomial is evaluated. Each encloses its exact result.
///
/// A black box is written once over this trait, and is then run on balls of every precision. The
/// operators take their left side by value, and the named methods take both sides by reference.
/// Constants are made from an existing value, whose precision they take. Other crates cannot
/// implement the trait.
///
/// ```
/// use encircle::Arithmetic;
/// fn cubic<B: Arithmetic>(x: &B) -> B {
///     x.pow(3) - x.integer(2) * x + x.constant(0.5)
/// }
/// ```
pub trait Arithmetic:
    Clone
    + Debug
    + Send
    + Sync
    + 'static
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + for<'a> Div<&'a Self, Output = Self>
{
    /// The working precision, in bits.
    fn bits(&self) -> u32;

    /// Encloses `value` at the precision of `self`.
    #[doc(hidden)]
    fn lift(&self, value: &MpBall) -> Self;

    /// The integer `value`, at the precision of `self`.
    fn integer(&self, value: i64) -> Self;

    /// Any exact number, at the precision of `self`. NaN gives a value that proves nothing.
    fn constant(&self, value: impl Number) -> Self {
        let bits = self.bits() + 8;
        self.lift(&match value.exact_value() {
            Some(exact) => MpBall::from_gaussian(&exact, bits),
            None => MpBall::everything(bits),
        })
    }

    /// self + other.
    fn plus(&self, other: &Self) -> Self;

    /// self − other.
    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        self.plus(&-other.clone())
    }

    /// self · other.
    fn times(&self, other: &Self) -> Self;

    /// 1 / self.
    fn recip(&self) -> Self;

    /// self / other.
    fn over(&self, other: &Self) -> Self {
        self.times(&other.recip())
    }

    /// self².
    fn square(&self) -> Self {
        self.times(self)
    }

    /// self to the power `exponent`, by repeated squaring.
    fn pow(&self, exponent: u64) -> Self {
        binary_power(self, exponent, Self::square, Self::times).unwrap_or_else(|| self.integer(1))
    }
}

/// A closed disc of the complex plane, with a midpoint in some floating-point format.
///
/// `bits` arguments matter only to [`MpBall`]; the other types have a fixed precision.
pub(crate) trait Ball: Arithmetic {
    /// Whether each operation allocates, so that an algorithm should save on their number.
    const IS_COSTLY: bool = false;

    /// A ball that holds `value`.
    fn from_mp(value: &MpBall, bits: u32) -> Self;

    /// A ball that holds `re + im·i`.
    fn from_f64(re: f64, im: f64, bits: u32) -> Self;

    /// A ball that holds `self`, with the same midpoint wherever MPFR's range allows.
    fn to_mp(&self) -> MpBall;

    /// A 53-bit ball that holds `self`.
    fn to_wide(&self) -> WideBall;

    /// The radius; infinite if any part of the ball is not finite.
    fn radius(&self) -> Upper;

    /// The midpoint, as a ball of radius zero.
    fn mid(&self) -> Self;

    /// The same midpoint, with a radius larger by at least `extra`.
    fn widen(&self, extra: impl Into<Upper>) -> Self;

    /// Holds the conjugates of the members.
    fn conj(&self) -> Self;

    /// Holds the real parts of the members, around a real midpoint.
    fn real_part(&self) -> Self;

    /// Holds the members times i.
    fn times_i(&self) -> Self;

    /// Holds the members times 2^exponent.
    fn scale(&self, exponent: i64) -> Self;

    /// A point near 1/midpoint. Nothing rests on how near.
    fn rough_recip(&self) -> Self;

    /// Holds the imaginary parts of the members, around a real midpoint.
    fn imaginary_part(&self) -> Self {
        (-self.times_i()).real_part()
    }

    /// An upper bound on the modulus of every member.
    fn upper(&self) -> Upper {
        self.to_wide().upper()
    }

    /// A lower bound on the modulus of every member.
    fn lower(&self) -> Lower {
        self.to_wide().lower()
    }

    /// Whether 0 is proved to lie outside.
    fn excludes_zero(&self) -> bool {
        !self.lower().is_zero()
    }

    /// Whether the ball carries any information.
    fn is_finite(&self) -> bool {
        self.radius().is_finite()
    }

    /// Whether `other` is proved to lie inside `self`.
    #[cfg(test)]
    fn contains(&self, other: &Self) -> bool {
        let reach = other.minus(&self.mid()).upper();
        reach.is_finite() && self.is_finite() && reach <= self.radius().value()
    }
}

/// 1/x lies in D(y, |y|·ε/(1 − ε)) whenever |1 − xy| ≤ ε < 1. See `proofs/balls.md`.
#[inline(always)]
pub(super) fn enclose_recip<B: Ball>(x: &B) -> B {
    let guess = x.rough_recip();
    let defect = x.integer(1).minus(&x.times(&guess)).upper();
    guess.widen(guess.upper() * defect / (Mag::ONE - defect))
}
