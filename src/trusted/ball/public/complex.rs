//! A disc of the complex plane, at any precision.

use std::ops::Neg;

use num_complex::Complex64;
use rug::Float;

use super::{RealBall, public_ball, relation};
use crate::error::Result;
use crate::trusted::ball::elementary::{self, Function};
use crate::trusted::ball::{Arithmetic, Ball, MpBall, operators};
use crate::trusted::number::{Number, with_default_float_mode};

/// The complex numbers within a radius of a midpoint, which has any precision.
///
/// Every operation returns a ball that holds its exact result for all members of the operands. The
/// right side of an operator may be a ball or any [`Number`]. See [`Arithmetic`] for powers.
///
/// ```
/// use encircle::{Complex64, ComplexBall};
/// let i = ComplexBall::new(Complex64::I, 200)?;
/// let minus_one = (i * ComplexBall::pi(200)).exp();
/// assert!(minus_one.contains_number(-1) && minus_one.radius() < 1e-58);
/// # Ok::<(), encircle::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ComplexBall(pub(in crate::trusted) MpBall);

public_ball!(ComplexBall);

impl ComplexBall {
    pub(crate) fn of(ball: MpBall) -> Self {
        Self(super::in_range(ball))
    }

    pub(crate) fn inner(&self) -> &MpBall {
        &self.0
    }

    /// Holds the exact `value`, with a midpoint of `bits`. Fails on NaN and infinities.
    pub fn new(value: impl Number, bits: u32) -> Result<Self> {
        Self::with_radius(value, 0, bits)
    }

    /// Holds every z with |z − midpoint| ≤ radius.
    ///
    /// ```
    /// let ball = encircle::ComplexBall::with_radius(0, 5, 53)?;
    /// assert!(ball.contains_number(encircle::Complex64::new(3.0, 4.0)));
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn with_radius(midpoint: impl Number, radius: impl Number, bits: u32) -> Result<Self> {
        let ball = super::around(midpoint.exact_value(), radius, bits)?;
        Ok(Self::computed(|| ball))
    }

    /// Holds a + bi for all members a of `re` and b of `im`.
    pub fn from_parts(re: &RealBall, im: &RealBall) -> Self {
        let radius = || re.0.radius().hypot(im.0.radius());
        Self::computed(|| (re.0.mid() + im.0.mid().times_i()).widen(radius()))
    }

    /// The midpoint, exactly.
    pub fn midpoint(&self) -> rug::Complex {
        (self.0.re().clone(), self.0.im().clone()).into()
    }

    /// The midpoint, rounded to doubles.
    pub fn to_complex64(&self) -> Complex64 {
        Complex64::new(self.re().to_f64(), self.im().to_f64())
    }

    /// Holds the real part of every member.
    pub fn re(&self) -> RealBall {
        RealBall(self.0.real_part())
    }

    /// Holds the imaginary part of every member.
    pub fn im(&self) -> RealBall {
        RealBall(self.0.imaginary_part())
    }

    /// Holds the modulus of every member.
    pub fn abs(&self) -> RealBall {
        with_default_float_mode(|| {
            RealBall::of(elementary::modulus(&self.0, self.bits()).widen(self.0.radius()))
        })
    }

    /// Holds the conjugate of every member.
    #[must_use]
    pub fn conj(&self) -> Self {
        Self(self.0.conj())
    }

    /// Whether the exact `value` is a member.
    pub fn contains_number(&self, value: impl Number) -> bool {
        value.exact_value().is_some_and(|z| relation::contains_number(&self.0, &z))
    }

    /// Holds the principal square root of every member: the one with −π/2 < arg ≤ π/2. It is wide
    /// if the ball straddles the negative real axis, where that root jumps.
    ///
    /// ```
    /// let root = encircle::ComplexBall::new(-4, 53)?.sqrt();
    /// assert_eq!(root.to_string(), "0 + 2*i");
    /// # Ok::<(), encircle::Error>(())
    /// ```
    #[must_use]
    pub fn sqrt(&self) -> Self {
        Self::computed(|| Function::Sqrt.enclose(&self.0))
    }

    /// Holds the principal natural logarithm of every member: the one with −π < Im ≤ π. It is wide
    /// if the ball straddles the negative real axis, and not finite if it holds 0.
    #[must_use]
    pub fn log(&self) -> Self {
        Self::computed(|| Function::Log.enclose(&self.0))
    }

    /// Holds the sine of every member.
    #[must_use]
    pub fn sin(&self) -> Self {
        Self::computed(|| Function::Sin.enclose(&self.0))
    }

    /// Holds the cosine of every member.
    #[must_use]
    pub fn cos(&self) -> Self {
        Self::computed(|| Function::Cos.enclose(&self.0))
    }
}

/// The disc whose diameter is the real ball.
impl From<&RealBall> for ComplexBall {
    fn from(ball: &RealBall) -> Self {
        Self(ball.0.clone())
    }
}

/// The disc whose diameter is the real ball.
impl From<RealBall> for ComplexBall {
    fn from(ball: RealBall) -> Self {
        Self(ball.0)
    }
}

/// Exact, at the higher precision of the two parts. NaN and infinities give the whole plane.
impl From<&rug::Complex> for ComplexBall {
    fn from(z: &rug::Complex) -> Self {
        let bits = z.prec().0.max(z.prec().1);
        Self::computed(|| MpBall::rounded(z.real(), z.imag(), bits))
    }
}

/// Exact, at 53 bits. NaN and infinities give the whole plane.
impl From<Complex64> for ComplexBall {
    fn from(z: Complex64) -> Self {
        Self::computed(|| MpBall::from_f64(z.re, z.im, 53))
    }
}
