//! The numbers that bound a region.

use rug::Rational;

use crate::error::{Error, Result};
use crate::limits::{MAX_REGION_BITS, at_most};
use crate::trusted::ball::Ball;
use crate::trusted::number::{FloatMode, Gaussian, Number, length};
use crate::trusted::source::Constant;

/// The fractions on either side of a constant agree with it to about this many bits.
const HULL_BITS: u32 = 256;

/// A bound of a region: any [`Number`], a [`Constant`] or an [`Algebraic`](crate::Algebraic).
pub trait Bound {
    #[doc(hidden)]
    fn end(&self) -> End<'_>;
}

/// What a [`Bound`] is.
pub enum End<'a> {
    /// An exact value, or an infinity.
    Number(&'a dyn Number),
    /// A formula.
    Constant(Constant),
}

impl<T: Number> Bound for T {
    fn end(&self) -> End<'_> {
        End::Number(self)
    }
}

impl Bound for Constant {
    fn end(&self) -> End<'_> {
        self.exact().map_or_else(|| End::Constant(self.clone()), |exact| End::Number(exact))
    }
}

impl Bound for &Constant {
    fn end(&self) -> End<'_> {
        (**self).end()
    }
}

impl Bound for &dyn Bound {
    fn end(&self) -> End<'_> {
        (**self).end()
    }
}

/// A finite real bound.
pub(super) struct Real {
    /// Fractions on either side of it, which are equal if it has no `constant`.
    pub(super) hull: [Rational; 2],
    pub(super) constant: Option<Constant>,
}

/// The exact value, if it is finite. Fails if it is too long to decide a boundary with.
pub(super) fn within_limit(value: impl Number, name: &str) -> Result<Option<Gaussian>> {
    let value = value.exact_value();
    let bits = value.as_ref().map_or(0, |z| length(&z.re).max(length(&z.im)));
    at_most(bits, MAX_REGION_BITS, format_args!("{name} is"), " bits")?;
    Ok(value)
}

impl Real {
    /// Any bound that is not finite and real fails with "`name` must be `expected`".
    pub(super) fn of(bound: End, name: &str, expected: &str) -> Result<Self> {
        let refused = || Error::invalid(format!("{name} must be {expected}"));
        match bound {
            End::Number(value) => {
                let value =
                    within_limit(value, name)?.filter(Gaussian::is_real).ok_or_else(refused)?.re;
                Ok(Self { hull: [value.clone(), value], constant: None })
            }
            End::Constant(constant) => {
                let _mode = FloatMode::set_default();
                let ball = Some(constant.enclose(HULL_BITS))
                    .filter(|_| constant.is_real())
                    .ok_or_else(refused)?;
                let radius = ball.radius().max(ball.upper().scale(-i64::from(HULL_BITS)));
                let bits = radius.exponent().unsigned_abs() * u64::from(!radius.is_zero());
                at_most(bits, MAX_REGION_BITS.into(), format_args!("{name} is"), " bits")?;
                let (middle, radius) = ball
                    .re()
                    .to_rational()
                    .zip(radius.value().to_rational())
                    .ok_or_else(refused)?;
                Ok(Self {
                    hull: [middle.clone() - &radius, middle + radius],
                    constant: Some(constant),
                })
            }
        }
    }

    /// The bound itself, rational or not.
    pub(super) fn into_constant(self) -> Constant {
        let [value, _] = self.hull;
        self.constant.unwrap_or_else(|| Constant::of_exact(Gaussian::real(value)))
    }
}
