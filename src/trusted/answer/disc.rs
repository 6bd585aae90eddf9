//! A disc in exact decimals: the form in which every answer is stated.

use num_complex::Complex64;
use rug::Rational;

use crate::error::{Error, Result};
use crate::trusted::ball::{Arithmetic, Ball, ComplexBall, MpBall};
use crate::trusted::certify::contour::Contour;
use crate::trusted::number::{Decimal, FloatMode, Gaussian, Number};
use crate::trusted::region::{Region, Shape};

/// The ball of a disc has this many bits beyond its digits.
const GUARD_BITS: u32 = 32;

/// The closed disc |z − (re + im·i)| ≤ radius, in exact decimals.
///
/// ```
/// let disc = encircle::Disc::new("1.5".parse()?, "0".parse()?, "1e-3".parse()?)?;
/// assert_eq!(disc.to_complex64().re, 1.5);
/// # Ok::<(), encircle::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Disc {
    pub(crate) re: Decimal,
    pub(crate) im: Decimal,
    pub(crate) radius: Decimal,
}

impl Disc {
    /// Fails if the radius is negative.
    pub fn new(re: Decimal, im: Decimal, radius: Decimal) -> Result<Self> {
        if radius < Decimal::ZERO {
            return Err(Error::invalid(format!("the radius {radius} is negative")));
        }
        Ok(Self { re, im, radius })
    }

    /// The disc of plain numbers, each at its exact value: `0.1` is the double nearest to 1/10.
    ///
    /// Fails unless the radius is real and not negative, and on a fraction such as 1/3, which has
    /// no exact decimal.
    ///
    /// ```
    /// let disc = encircle::Disc::around(encircle::Complex64::new(1.5, -2.0), 0.25)?;
    /// assert_eq!(disc.to_string(), "[1.5 - 2*i +/- 0.25]");
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn around(centre: impl Number, radius: impl Number) -> Result<Self> {
        let centre = centre.exact_value();
        let centre =
            centre.ok_or_else(|| Error::invalid("the centre of the disc must be finite"))?;
        let radius = radius.exact_value().filter(Gaussian::is_real);
        let radius = radius
            .ok_or_else(|| Error::invalid("the radius of the disc must be a finite real number"))?;
        Self::new(
            Self::decimal(&centre.re)?,
            Self::decimal(&centre.im)?,
            Self::decimal(&radius.re)?,
        )
    }

    pub(crate) fn decimal(part: &Rational) -> Result<Decimal> {
        Decimal::from_rational(part).ok_or_else(|| {
            Error::invalid("a disc is stated in decimals, and this fraction is none")
        })
    }

    /// The real part of the centre.
    pub fn re(&self) -> &Decimal {
        &self.re
    }

    /// The imaginary part of the centre.
    pub fn im(&self) -> &Decimal {
        &self.im
    }

    /// The radius.
    pub fn radius(&self) -> &Decimal {
        &self.radius
    }

    /// The centre, rounded to doubles. A part beyond their range becomes infinite or zero.
    pub fn to_complex64(&self) -> Complex64 {
        Complex64::new(self.re.to_f64(), self.im.to_f64())
    }

    /// A ball that holds the disc, with enough bits for all its digits.
    ///
    /// ```
    /// let ball = encircle::Disc::new("0.1".parse()?, "0".parse()?, "1e-40".parse()?)?.ball();
    /// assert!(ball.contains_number(encircle::parse_number("1/10")?) && ball.radius() < 2e-40);
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn ball(&self) -> ComplexBall {
        let _mode = FloatMode::set_default();
        ComplexBall::of(self.to_ball(self.centre_ball().bits().max(self.length() + GUARD_BITS)))
    }

    /// How many bits the longer part of the centre is written with.
    pub(crate) fn length(&self) -> u32 {
        self.re.mantissa().significant_bits().max(self.im.mantissa().significant_bits())
    }

    pub(crate) fn circle(&self) -> Contour {
        Contour::Circle { centre: self.centre(), radius: self.radius.to_rational() }
    }

    pub(crate) fn centre(&self) -> Gaussian {
        Gaussian::new(self.re.to_rational(), self.im.to_rational())
    }

    pub(crate) fn to_region(&self) -> Region {
        Region::of(Shape::Disc { centre: self.centre(), radius: self.radius.to_rational() })
    }

    /// Whether the two closed discs have a point in common.
    pub(crate) fn meets(&self, other: &Self) -> bool {
        let reach = self.radius.to_rational() + other.radius.to_rational();
        (&self.centre() - &other.centre()).norm() <= reach.square()
    }

    /// Holds the radius.
    pub(crate) fn radius_ball(&self) -> MpBall {
        MpBall::from_decimals(&self.radius, &Decimal::ZERO, 64)
    }

    /// A ball around the centre that is far smaller than the disc.
    pub(crate) fn centre_ball(&self) -> MpBall {
        let rough = MpBall::from_decimals(&self.re, &self.im, 106);
        let span = rough.upper().exponent() - self.radius_ball().upper().exponent();
        if span < 64 || self.radius.is_zero() {
            return rough;
        }
        MpBall::from_decimals(&self.re, &self.im, span.min(1 << 28) as u32 + 48)
    }

    /// A ball that holds the disc.
    pub(crate) fn to_ball(&self, bits: u32) -> MpBall {
        MpBall::from_decimals(&self.re, &self.im, bits).widen(self.radius_ball().upper())
    }
}

impl From<&Disc> for ComplexBall {
    fn from(disc: &Disc) -> Self {
        disc.ball()
    }
}

impl From<&Disc> for Region {
    fn from(disc: &Disc) -> Self {
        disc.to_region()
    }
}
