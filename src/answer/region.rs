//! Closed regions of the complex plane, with exact rational bounds.

use rug::Rational;

use crate::error::{Error, Result};
use crate::limits::MAX_REGION_BITS;
use crate::number::{Gaussian, Number};

/// One side of a coordinate axis, with the axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum HalfPlane {
    /// Re z ≤ 0.
    Left,
    /// Re z ≥ 0.
    Right,
    /// Im z ≥ 0.
    Upper,
    /// Im z ≤ 0.
    Lower,
}

/// Where a root lies in a region.
///
/// The real line and its intervals are regions of the line: only the ends of an interval are its
/// boundary. Every other region is one of the plane, so a box with no width is all boundary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    /// Proved to lie in the interior.
    Inside,
    /// Proved to lie exactly on the boundary.
    Boundary,
    /// So near the boundary that it may lie on either side, or on it.
    Undecided,
}

/// A closed region of the complex plane.
///
/// ```
/// use encircle::{HalfPlane, Region};
/// let unit_disc = Region::disc(0, 1)?;
/// let stable = Region::half_plane(HalfPlane::Left);
/// assert!(Region::interval(2, 1).is_err());
/// # Ok::<(), encircle::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region(pub(crate) Shape);

/// In each pair of bounds, the first is at most the second.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Disc { centre: Gaussian, radius: Rational },
    Box { re: [Rational; 2], im: [Rational; 2] },
    HalfPlane(HalfPlane),
    RealLine,
    Interval([Rational; 2]),
}

/// The exact value, if it is finite. Fails if it is too long to decide a boundary with.
fn within_limit(value: impl Number, name: &str) -> Result<Option<Gaussian>> {
    let value = value.exact_value();
    let length = |x: &Rational| x.numer().significant_bits().max(x.denom().significant_bits());
    if value.as_ref().is_some_and(|z| length(&z.re).max(length(&z.im)) > MAX_REGION_BITS) {
        return Err(Error::limit(format!("{name} is past the limit of {MAX_REGION_BITS} bits")));
    }
    Ok(value)
}

fn real(value: impl Number, name: &str) -> Result<Rational> {
    let value = within_limit(value, name)?.filter(Gaussian::is_real);
    value
        .map(|value| value.re)
        .ok_or_else(|| Error::invalid(format!("{name} must be a finite real number")))
}

fn bounds(least: impl Number, most: impl Number, name: &str) -> Result<[Rational; 2]> {
    let each = format!("each bound of {name}");
    let (least, most) = (real(least, &each)?, real(most, &each)?);
    if least > most {
        return Err(Error::invalid(format!("the lower bound of {name} is above its upper bound")));
    }
    Ok([least, most])
}

impl Region {
    /// |z − centre| ≤ radius.
    pub fn disc(centre: impl Number, radius: impl Number) -> Result<Self> {
        let centre = within_limit(centre, "the centre of the disc")?
            .ok_or_else(|| Error::invalid("the centre of the disc must be finite"))?;
        let radius = real(radius, "the radius of the disc")?;
        if radius.is_negative() {
            return Err(Error::invalid("the radius of the disc must not be negative"));
        }
        Ok(Self(Shape::Disc { centre, radius }))
    }

    /// re_min ≤ Re z ≤ re_max and im_min ≤ Im z ≤ im_max. It may have no width or height.
    pub fn rectangle(
        re_min: impl Number,
        re_max: impl Number,
        im_min: impl Number,
        im_max: impl Number,
    ) -> Result<Self> {
        Ok(Self(Shape::Box {
            re: bounds(re_min, re_max, "the box's real range")?,
            im: bounds(im_min, im_max, "the box's imaginary range")?,
        }))
    }

    /// One side of an axis.
    pub fn half_plane(side: HalfPlane) -> Self {
        Self(Shape::HalfPlane(side))
    }

    /// Im z = 0.
    pub fn real_line() -> Self {
        Self(Shape::RealLine)
    }

    /// The real numbers from `least` to `most`.
    pub fn interval(least: impl Number, most: impl Number) -> Result<Self> {
        Ok(Self(Shape::Interval(bounds(least, most, "the interval")?)))
    }
}
