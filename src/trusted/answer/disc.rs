//! A disc in exact decimals: the form in which every answer is stated.

use num_complex::Complex64;

use crate::error::{Error, Result};
use crate::trusted::ball::{Ball, MpBall};
use crate::trusted::number::{Decimal, Gaussian};
use crate::trusted::region::{Region, Shape};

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

    pub(crate) fn centre(&self) -> Gaussian {
        Gaussian::new(self.re.to_rational(), self.im.to_rational())
    }

    pub(crate) fn to_region(&self) -> Region {
        Region(Shape::Disc { centre: self.centre(), radius: self.radius.to_rational() })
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
