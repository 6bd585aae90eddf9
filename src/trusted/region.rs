//! Closed regions of the complex plane, with exact rational bounds.

use std::cmp::Ordering::{self, Greater, Less};

use num_complex::Complex;
use rug::Rational;
use rug::ops::Pow;

use crate::error::{Error, Result};
use crate::limits::{MAX_REGION_BITS, at_most};
use crate::trusted::number::{Gaussian, Number, length};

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

/// The least and the greatest value of a coordinate, in order; `None` where there is no such end.
pub(crate) type Range = [Option<Rational>; 2];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Disc { centre: Gaussian, radius: Rational },
    Box { re: Range, im: Range },
    HalfPlane(HalfPlane),
    RealLine,
    Interval(Range),
}

/// The exact value, if it is finite. Fails if it is too long to decide a boundary with.
fn within_limit(value: impl Number, name: &str) -> Result<Option<Gaussian>> {
    let value = value.exact_value();
    let bits = value.as_ref().map_or(0, |z| length(&z.re).max(length(&z.im)));
    at_most(bits, MAX_REGION_BITS, format_args!("{name} is"), " bits")?;
    Ok(value)
}

/// [`within_limit`], for a real number. Any other fails with "`name` must be `expected`".
fn real(value: impl Number, name: &str, expected: &str) -> Result<Rational> {
    let value = within_limit(value, name)?.filter(Gaussian::is_real);
    Ok(value.ok_or_else(|| Error::invalid(format!("{name} must be {expected}")))?.re)
}

fn bounds(least: impl Number, most: impl Number, name: &str) -> Result<Range> {
    let end = |value: &dyn Number, side: &str, outward: Ordering, infinity: &str| {
        if value.infinite_sign() == Some(outward) {
            return Ok(None);
        }
        let name = format!("the {side} bound of {name}");
        real(value, &name, &format!("a real number or {infinity}")).map(Some)
    };
    match [end(&least, "lower", Less, "-inf")?, end(&most, "upper", Greater, "inf")?] {
        [Some(least), Some(most)] if least > most => {
            Err(Error::invalid(format!("the lower bound of {name} is above its upper bound")))
        }
        range => Ok(range),
    }
}

impl Region {
    /// |z − centre| ≤ radius.
    pub fn disc(centre: impl Number, radius: impl Number) -> Result<Self> {
        let centre = within_limit(centre, "the centre of the disc")?
            .ok_or_else(|| Error::invalid("the centre of the disc must be finite"))?;
        let radius = real(radius, "the radius of the disc", "a finite real number")?;
        if radius.is_negative() {
            return Err(Error::invalid("the radius of the disc must not be negative"));
        }
        Ok(Self(Shape::Disc { centre, radius }))
    }

    /// re_min ≤ Re z ≤ re_max and im_min ≤ Im z ≤ im_max. It may have no width or height, and
    /// a bound may be infinite.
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

    /// The real numbers from `least` to `most`, either of which may be infinite.
    ///
    /// ```
    /// use encircle::{Options, Polynomial, Region};
    /// let (p, positive) = ("x^2 - 4".parse::<Polynomial>()?, Region::interval(0, f64::INFINITY)?);
    /// assert_eq!(encircle::count(&p, &positive, &Options::new())?.inside, 1);
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn interval(least: impl Number, most: impl Number) -> Result<Self> {
        Ok(Self(Shape::Interval(bounds(least, most, "the interval")?)))
    }

    /// The centre and the radius, if it is a disc.
    ///
    /// ```
    /// let (centre, radius) = encircle::Region::disc(3, 0.5)?.as_disc().unwrap();
    /// assert!(centre.re == 3 && centre.im == 0 && radius == 0.5);
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn as_disc(&self) -> Option<(Complex<Rational>, Rational)> {
        let Shape::Disc { centre, radius } = self.0.clone() else { return None };
        Some((Complex::new(centre.re, centre.im), radius))
    }

    /// Its [`ranges`](Self::ranges), if it was made by [`Self::rectangle`].
    pub fn as_rectangle(&self) -> Option<[[Option<Rational>; 2]; 2]> {
        matches!(self.0, Shape::Box { .. }).then(|| self.ranges())
    }

    /// The side, if it was made by [`Self::half_plane`].
    pub fn as_half_plane(&self) -> Option<HalfPlane> {
        if let Shape::HalfPlane(side) = self.0 { Some(side) } else { None }
    }

    /// The two ends, if it is an interval or the real line. An infinite end is `None`.
    ///
    /// ```
    /// let ends = encircle::Region::interval(0, f64::INFINITY)?.as_interval();
    /// assert_eq!(ends, Some([Some(0.into()), None]));
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn as_interval(&self) -> Option<[Option<Rational>; 2]> {
        self.real_span().filter(|_| matches!(self.0, Shape::Interval(_) | Shape::RealLine))
    }

    /// The least and the greatest real part of its points, and then those of the imaginary part.
    /// An infinite end is `None`.
    pub fn ranges(&self) -> [[Option<Rational>; 2]; 2] {
        let zero = || Some(Rational::new());
        match &self.0 {
            Shape::Disc { centre, radius } => [&centre.re, &centre.im]
                .map(|part| [Some((part - radius).into()), Some((part + radius).into())]),
            Shape::Box { re, im } => [re.clone(), im.clone()],
            Shape::HalfPlane(HalfPlane::Left) => [[None, zero()], [None, None]],
            Shape::HalfPlane(HalfPlane::Right) => [[zero(), None], [None, None]],
            Shape::HalfPlane(HalfPlane::Upper) => [[None, None], [zero(), None]],
            Shape::HalfPlane(HalfPlane::Lower) => [[None, None], [None, zero()]],
            Shape::RealLine => [[None, None], [zero(), zero()]],
            Shape::Interval(ends) => [ends.clone(), [zero(), zero()]],
        }
    }

    /// [`Self::ranges`], if all four ends are finite.
    pub(crate) fn bounding_box(&self) -> Option<[[Rational; 2]; 2]> {
        let [[left, right], [bottom, top]] = self.ranges();
        Some([[left?, right?], [bottom?, top?]])
    }

    /// [`Self::ranges`], with each infinite end moved to `far` or more from 0, beyond the other end.
    pub(crate) fn clipped_box(&self, far: &Rational) -> [[Rational; 2]; 2] {
        self.ranges().map(|[least, most]| {
            let reach =
                far + least.iter().chain(&most).map(|end| end.clone().abs()).sum::<Rational>();
            [least.unwrap_or_else(|| -reach.clone()), most.unwrap_or(reach)]
        })
    }

    /// The range of a region that lies within the real line.
    pub(crate) fn real_span(&self) -> Option<Range> {
        let [re, im] = self.ranges();
        im.iter().all(|end| end.as_ref().is_some_and(Rational::is_zero)).then_some(re)
    }

    /// Whether it is its own mirror image in the real axis.
    pub(crate) fn is_symmetric(&self) -> bool {
        let [_, [bottom, top]] = self.ranges();
        bottom.map(|bottom| -bottom) == top
    }
}

/// The longest radius that is worth making by raising another to a power.
const MAX_RADIUS_BITS: u64 = 1 << 22;

impl Region {
    /// For a disc about 0 and k ≥ 2, the disc in which zᵏ has the place that z has in this one.
    pub(crate) fn raised(&self, k: usize) -> Option<Self> {
        let Shape::Disc { centre, radius } = &self.0 else { return None };
        let fits = u64::from(length(radius) - 1) * k as u64 <= MAX_RADIUS_BITS;
        (k > 1 && centre.is_zero() && radius.is_positive() && fits).then(|| {
            Self(Shape::Disc { centre: centre.clone(), radius: radius.clone().pow(k as u32) })
        })
    }
}
