//! Complex ball arithmetic.
//!
//! One rule governs every operation, the inclusion principle: if the arguments hold x and y, the
//! result holds x ∘ y. A ball whose radius is infinite holds everything and proves nothing; it is
//! what overflow, NaN and division by a ball around zero all give.

mod any;
mod bounds;
pub(crate) mod dft;
mod double;
pub(crate) mod elementary;
pub(crate) mod hardware;
pub(crate) mod lanes;
mod mag;
mod multi;
mod public;
pub(crate) mod scaled;
#[cfg(test)]
pub(crate) mod tests;
mod wide;

pub(crate) use any::AnyBall;
pub(crate) use bounds::{Lower, Upper};
pub(crate) use double::{Dd, DdBall};
pub(crate) use hardware::{F64Ball, UNIT, scale_f64};
pub(crate) use mag::Mag;
pub use multi::MpBall;
pub use public::{ComplexBall, RealBall};
pub(crate) use wide::WideBall;

use std::fmt::Debug;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::trusted::number::Number;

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
    fn minus(&self, other: &Self) -> Self;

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
        let Some(top) = exponent.checked_ilog2() else {
            return self.integer(1);
        };
        (0..top).rev().fold(self.clone(), |power, bit| {
            let power = power.square();
            if exponent >> bit & 1 == 1 { power.times(self) } else { power }
        })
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
fn enclose_recip<B: Ball>(x: &B) -> B {
    let guess = x.rough_recip();
    let defect = x.integer(1).minus(&x.times(&guess)).upper();
    guess.widen(guess.upper() * defect / (Mag::ONE - defect))
}

/// Gives a type that implements [`Arithmetic`]'s named methods the four binary operators.
macro_rules! operators {
    ([$($generics:tt)*] $type:ty) => {
        $crate::trusted::ball::operators!(@one [$($generics)*] $type, Add, add, plus);
        $crate::trusted::ball::operators!(@one [$($generics)*] $type, Sub, sub, minus);
        $crate::trusted::ball::operators!(@one [$($generics)*] $type, Mul, mul, times);
        $crate::trusted::ball::operators!(@one [$($generics)*] $type, Div, div, over);
    };
    (@one [$($generics:tt)*] $type:ty, $trait:ident, $operator:ident, $method:ident) => {
        impl<$($generics)*> std::ops::$trait for $type {
            type Output = Self;
            #[inline(always)]
            fn $operator(self, other: Self) -> Self {
                $crate::trusted::ball::Arithmetic::$method(&self, &other)
            }
        }
        impl<$($generics)*> std::ops::$trait<&Self> for $type {
            type Output = Self;
            #[inline(always)]
            fn $operator(self, other: &Self) -> Self {
                $crate::trusted::ball::Arithmetic::$method(&self, other)
            }
        }
    };
}
pub(crate) use operators;

/// Runs `$body` with `$ball` naming the cheapest ball type that has `$bits` of precision.
///
/// [`DdBall`] has the exponent range of a double. Where it overflows, the result is undecided, and
/// the next doubling reaches [`MpBall`].
macro_rules! with_ball {
    ($bits:expr, $ball:ident => $body:expr) => {
        match $bits {
            0..=53 => {
                type $ball = $crate::trusted::ball::WideBall;
                $body
            }
            54..=106 => {
                type $ball = $crate::trusted::ball::DdBall;
                $body
            }
            _ => {
                type $ball = $crate::trusted::ball::MpBall;
                $body
            }
        }
    };
}
pub(crate) use with_ball;
