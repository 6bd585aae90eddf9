//! A number that is given by a formula.

use std::fmt;
use std::sync::{Arc, OnceLock};

use rug::Rational;

use super::Polynomial;
use super::program::{Builder, Height, Operand, Part};
use crate::driver::{Clock, Driver, Options};
use crate::error::{Error, Result};
use crate::limits::MAX_BOUND_ALGEBRA_BITS;
use crate::trusted::ball::MpBall;
use crate::trusted::number::Gaussian;

/// A number such as `sqrt(2)`, `cos(pi/7)` or `pi`, which can be a [`Bound`](crate::Bound) of a region.
///
/// It is read from any expression without a variable, or made from an [`Algebraic`](crate::Algebraic).
/// Two are equal if they are written alike.
///
/// ```
/// use encircle::{Constant, Options, Region};
/// let region = Region::interval(0, "sqrt(2)".parse::<Constant>()?)?;
/// assert_eq!(encircle::count(&"x^2 - 2".parse()?, &region, &Options::new())?.boundary, 1);
/// # Ok::<(), encircle::Error>(())
/// ```
#[derive(Clone)]
pub struct Constant(Arc<Formula>);

struct Formula {
    part: Part,
    exact: Option<Gaussian>,
    text: String,
    is_real: OnceLock<bool>,
    height: OnceLock<Option<Height>>,
    square: OnceLock<Option<Rational>>,
}

/// Runs exact algebra on one constant. It has no clock, so its precision is limited instead.
fn within_limit<T>(job: impl FnOnce(&Driver) -> Option<T>) -> Option<T> {
    job(&Driver::until(
        &Options::new().threads(1).max_bits(MAX_BOUND_ALGEBRA_BITS),
        Clock::default(),
    ))
}

impl Constant {
    /// A value of a builder, which `text` stands for.
    pub(crate) fn new(builder: &mut Builder, value: Operand, text: String) -> Result<Self> {
        let (exact, part) =
            (builder.exact(value).map(|exact| exact.into_owned()), builder.part(value));
        if !value.is_constant() || part.is_uncertain() {
            return Err(Error::invalid(
                "one number is needed here, with no variable and no uncertainty",
            ));
        }
        Ok(Self(Arc::new(Formula {
            part,
            exact,
            text,
            is_real: OnceLock::new(),
            height: OnceLock::new(),
            square: OnceLock::new(),
        })))
    }

    pub(crate) fn of_exact(value: Gaussian) -> Self {
        let mut builder = Builder::of_size(1);
        let value = builder.number(value);
        Self::new(&mut builder, value, String::new()).expect("it is one number")
    }

    pub(crate) fn exact(&self) -> Option<&Gaussian> {
        self.0.exact.as_ref()
    }

    /// Whether it is known to be real.
    pub(crate) fn is_real(&self) -> bool {
        *self.0.is_real.get_or_init(|| self.0.part.is_real())
    }

    /// Holds it, working in `bits`.
    pub(crate) fn enclose(&self, bits: u32) -> MpBall {
        self.0.part.enclose(&MpBall::zero(bits))
    }

    /// `None` unless it is algebraic, within the limits.
    pub(crate) fn height(&self) -> Option<Height> {
        *self.0.height.get_or_init(|| within_limit(|driver| self.0.part.height(driver)))
    }

    /// Its square, if it and its conjugates are plainly the two square roots of a fraction.
    pub(crate) fn rational_square(&self) -> Option<Rational> {
        let square = || {
            self.0.part.field_degree().filter(|&degree| degree == 2)?;
            let norm = within_limit(|driver| self.linear().ok()?.norm(driver).ok())?;
            let [low, high] = norm.terms() else { return None };
            let is_binomial = norm.is_real() && (low.power, high.power) == (0, 2);
            is_binomial.then(|| -Rational::from((&low.re, &high.re)))
        };
        self.0.square.get_or_init(square).clone()
    }

    /// x minus it.
    pub(crate) fn linear(&self) -> Result<Polynomial> {
        self.0.part.subtracted_from_variable()
    }
}

impl fmt::Display for Constant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.text)
    }
}

impl fmt::Debug for Constant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Constant").field(&self.0.text).finish()
    }
}

impl PartialEq for Constant {
    fn eq(&self, other: &Self) -> bool {
        (&self.0.text, self.exact()) == (&other.0.text, other.exact())
    }
}

impl Eq for Constant {}
