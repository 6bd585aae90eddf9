//! The value of a polynomial on a ball, and its derivative.

use super::Polynomial;
use crate::driver::{Clock, Driver, Need};
use crate::error::{Error, Result};
use crate::trusted::ball::{Arithmetic, Ball, ComplexBall, MpBall};
use crate::trusted::number::FloatMode;

/// A value is computed with this many bits more than it is returned with.
const GUARD_BITS: u32 = 32;

impl Polynomial {
    /// A ball that holds p(z) for every z in `x`, and for every p of an uncertain set.
    ///
    /// It has the precision of `x`. If cancellation leaves it too wide, give `x` more bits.
    ///
    /// ```
    /// use encircle::{Options, Polynomial};
    /// let roots = encircle::roots(&"x^2 - 2".parse()?, &Options::new().digits(30))?;
    /// let value = "x^4/8 - x^2".parse::<Polynomial>()?.evaluate(&roots[1]);
    /// assert!(value.contains_number(-1.5) && value.radius() < 1e-29);
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn evaluate(&self, x: impl Into<ComplexBall>) -> ComplexBall {
        let given = x.into().0;
        let _mode = FloatMode::set_default();
        let x = given.with_bits(given.bits() + GUARD_BITS);
        let (mut value, slope) = self.value_and_slope(&x);
        if !x.radius().is_zero() {
            // A ball is convex, so |p(z) − p(m)| ≤ |z − m|·max |p′|.
            let centred = self.value(&x.mid()).widen(slope.upper() * x.radius());
            value = if centred.radius() < value.radius().value() { centred } else { value };
        }
        ComplexBall::of(value.over(&x.constant(self.denominator())).with_bits(given.bits()))
    }

    /// [`Self::evaluate`], which first makes sure that the work fits in memory.
    pub fn try_evaluate(&self, x: impl Into<ComplexBall>) -> Result<ComplexBall> {
        let x = x.into();
        Need::Step { numbers: self.source().width(), bits: x.bits() }.require()?;
        Ok(self.evaluate(x))
    }

    /// The derivative, in the same form: exact coefficients stay exact, a program stays a program,
    /// and an uncertain set gives the set of its derivatives.
    ///
    /// Fails for a constant, since no `Polynomial` is zero. A [`BlackBox`](crate::BlackBox) is
    /// differentiated through its coefficients, and fails if those would take too long.
    ///
    /// ```
    /// let p: encircle::Polynomial = "x^3/2 - x".parse()?;
    /// assert_eq!(p.derivative()?.to_string(), "1.5*x^2 - 1");
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn derivative(&self) -> Result<Self> {
        let driver = Driver::plain(Clock::default());
        if self.degree() == 0 {
            return Err(Error::invalid("the derivative of a constant is the zero polynomial"));
        } else if let Some(exact) = self.exact() {
            return Ok(Self::new(exact.derivative()).over(self.denominator()));
        } else if let Some(program) = self.program() {
            return program.differentiated();
        }
        let listed = self.source().has_coefficients().then(|| self.clone());
        let p = listed.or_else(|| self.computed(&driver)).ok_or_else(|| {
            Error::limit(
                "the derivative of a black box needs its coefficients, which are out of reach",
            )
        })?;
        let coefficients = move |bits| {
            let all = p.source().coefficients(bits).unwrap_or_default();
            let term = |(a, power): (&MpBall, i64)| a.times(&MpBall::zero(bits).integer(power));
            all.iter().zip(0..).skip(1).map(term).collect()
        };
        let derivative = Self::inexact(Box::new(coefficients), self.is_real(), self.is_uncertain());
        Ok(derivative?.over(self.denominator()))
    }
}
