//! An interval of the real line, as a midpoint of any precision and a radius.

use std::cmp::Ordering;
use std::ops::Neg;

use rug::Float;
use rug::float::Round;

use super::{public_ball, relation};
use crate::error::{Error, Result};
use crate::trusted::ball::elementary::{self, Function};
use crate::trusted::ball::{Arithmetic, Ball, Mag, MpBall, operators};
use crate::trusted::number::{Gaussian, Number, with_default_float_mode};

/// The real numbers within a radius of a midpoint, which has any precision.
///
/// Every operation returns a ball that holds its exact result for all members of the operands. Where
/// some member has no real result, that is the whole line. The right side of an operator may be a
/// ball or any [`Number`]. See [`Arithmetic`] for powers.
///
/// ```
/// use encircle::RealBall;
/// use std::cmp::Ordering::Less;
/// let pi = RealBall::pi(200);
/// let almost_whole = (RealBall::new(163, 200)?.sqrt() * &pi).exp();
/// let whole = RealBall::new(262537412640768744_u64, 200)?;
/// assert_eq!(almost_whole.compare(&whole), Some(Less));
/// assert_eq!(almost_whole.with_bits(53).compare(&whole), None);
/// # Ok::<(), encircle::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RealBall(pub(in crate::trusted) MpBall);

public_ball!(RealBall);

impl RealBall {
    /// The real diameter of a ball, or the whole line if its midpoint is not real.
    pub(super) fn of(ball: MpBall) -> Self {
        Self(if ball.im().is_zero() {
            super::in_range(ball)
        } else {
            MpBall::everything(ball.bits())
        })
    }

    /// Holds the exact `value`, with a midpoint of `bits`. Fails unless it is finite and real.
    ///
    /// ```
    /// let third = encircle::RealBall::new(1, 100)? / 3;
    /// assert!(third.contains_number(encircle::parse_number("1/3")?) && !third.is_exact());
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn new(value: impl Number, bits: u32) -> Result<Self> {
        Self::with_radius(value, 0, bits)
    }

    /// Holds every x with |x − midpoint| ≤ radius.
    pub fn with_radius(midpoint: impl Number, radius: impl Number, bits: u32) -> Result<Self> {
        let midpoint = midpoint.exact_value();
        if midpoint.as_ref().is_some_and(|z| !z.is_real()) {
            return Err(Error::invalid("the midpoint of a real ball must be real"));
        }
        let ball = super::around(midpoint, radius, bits)?;
        Ok(Self::computed(|| ball))
    }

    /// The midpoint, exactly.
    pub fn midpoint(&self) -> &Float {
        self.0.re()
    }

    /// The midpoint, rounded to a double.
    pub fn to_f64(&self) -> f64 {
        with_default_float_mode(|| self.midpoint().to_f64())
    }

    /// The two ends, rounded outward to the precision of the ball, or to 53 bits if that is more.
    ///
    /// ```
    /// let (least, most) = encircle::RealBall::with_radius(1, 0.5, 53)?.bounds();
    /// assert!(least == 0.5 && most == 1.5);
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn bounds(&self) -> (Float, Float) {
        let (middle, radius, bits) = (self.midpoint(), self.radius(), self.bits().max(53));
        let least = Float::with_val_round(bits, middle - &radius, Round::Down).0;
        (least, Float::with_val_round(bits, middle + &radius, Round::Up).0)
    }

    /// Holds the absolute value of every member.
    #[must_use]
    pub fn abs(&self) -> Self {
        if self.midpoint().is_sign_negative() { -self } else { self.clone() }
    }

    /// Whether the exact `value` is a member.
    pub fn contains_number(&self, value: impl Number) -> bool {
        let value = value.exact_value().filter(Gaussian::is_real);
        value.is_some_and(|x| relation::contains_number(&self.0, &x))
    }

    /// The order of every member of `self` and every member of `other`, if it is the same for all.
    /// `None` means that the balls overlap, and more precision may tell.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        self.equals(other).and(self.midpoint().partial_cmp(other.midpoint()))
    }

    /// Holds the square root of every member, if none is negative.
    #[must_use]
    pub fn sqrt(&self) -> Self {
        self.where_defined(Function::Sqrt, *self.midpoint() >= self.radius())
    }

    /// Holds the natural logarithm of every member, if all are positive.
    #[must_use]
    pub fn log(&self) -> Self {
        self.where_defined(Function::Log, *self.midpoint() > self.radius())
    }

    /// Holds the sine of every member.
    #[must_use]
    pub fn sin(&self) -> Self {
        self.within_one(Function::Sin)
    }

    /// Holds the cosine of every member.
    #[must_use]
    pub fn cos(&self) -> Self {
        self.within_one(Function::Cos)
    }

    fn where_defined(&self, function: Function, is_defined: bool) -> Self {
        let value = || function.enclose(&self.0).real_part();
        Self::computed(|| if is_defined { value() } else { MpBall::everything(self.bits()) })
    }

    /// On the real line, sine and cosine and their slopes are at most 1 in size.
    fn within_one(&self, function: Function) -> Self {
        Self::computed(|| {
            let value = function.enclose(&self.0.mid()).real_part().widen(self.0.radius());
            if value.radius() < Mag::ONE {
                value
            } else {
                MpBall::zero(self.bits()).widen(Mag::ONE)
            }
        })
    }
}

/// Exact, at the same precision. NaN and infinities give the whole line.
impl From<&Float> for RealBall {
    fn from(x: &Float) -> Self {
        Self::computed(|| MpBall::rounded(x, 0, x.prec()))
    }
}

/// Exact, at 53 bits. NaN and infinities give the whole line.
impl From<f64> for RealBall {
    fn from(x: f64) -> Self {
        Self::computed(|| MpBall::from_f64(x, 0.0, 53))
    }
}
