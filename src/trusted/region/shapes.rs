//! The shapes of regions.

use std::cmp::Ordering::{Greater, Less};

use num_complex::Complex;
use rug::Rational;
use rug::ops::Pow;

use super::bound::{Bound, End, Real, within_limit};
use crate::error::{Error, Result};
use crate::trusted::number::{Gaussian, Number, length};
use crate::trusted::source::Constant;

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
pub struct Region(
    /// The region or, if a bound is not rational, a slightly larger one.
    pub(crate) Shape,
    /// Nothing if all bounds are rational. Otherwise the three of a disc, or the four [`Self::ranges`]
    /// with `None` for those that the shape has exactly.
    pub(crate) Vec<Option<Constant>>,
);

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

/// A range that holds the one between two bounds, and those that are not rational.
fn bounds(ends: [End; 2], name: &str) -> Result<(Range, [Option<Constant>; 2])> {
    let (mut range, mut constants) = ([None, None], [None, None]);
    let sides = [("lower", Less, "-inf"), ("upper", Greater, "inf")];
    for (k, (end, (side, outward, infinity))) in ends.into_iter().zip(sides).enumerate() {
        if !matches!(end, End::Number(value) if value.infinite_sign() == Some(outward)) {
            let name = format!("the {side} bound of {name}");
            let real = Real::of(end, &name, &format!("a real number or {infinity}"))?;
            (range[k], constants[k]) = (Some(real.hull[k].clone()), real.constant);
        }
    }
    match range {
        [Some(least), Some(most)] if least > most => {
            Err(Error::invalid(format!("the lower bound of {name} is above its upper bound")))
        }
        range => Ok((range, constants)),
    }
}

impl Region {
    pub(crate) fn of(shape: Shape) -> Self {
        Self(shape, Vec::new())
    }

    fn with_constants(shape: Shape, constants: Vec<Option<Constant>>) -> Self {
        if constants.iter().all(Option::is_none) { Self::of(shape) } else { Self(shape, constants) }
    }

    /// Whether all its bounds are fractions. If not, [`Self::ranges`] and the `as_` methods give those
    /// of a slightly larger region, and `Display` gives the true ones.
    pub fn is_rational(&self) -> bool {
        self.1.is_empty()
    }

    /// The region holds its shape, once each edge of that is moved this far inward.
    pub(crate) fn slack(&self) -> Option<Rational> {
        let width = |constant: &Constant| {
            let [low, high] = Real::of(constant.end(), "", "").ok()?.hull;
            Some((high - low) * 2_u8)
        };
        self.1.iter().flatten().map(width).sum()
    }

    /// |z − centre| ≤ radius.
    pub fn disc(centre: impl Number, radius: impl Bound) -> Result<Self> {
        let centre = within_limit(centre, "the centre of the disc")?
            .ok_or_else(|| Error::invalid("the centre of the disc must be finite"))?;
        Self::disc_around(centre.re, centre.im, radius)
    }

    /// [`Self::disc`], with a centre whose parts need not be rational.
    ///
    /// ```
    /// use encircle::{Constant, Options, Region};
    /// let [re, radius] = ["sqrt(2)", "2*sqrt(2)"].map(|text| text.parse::<Constant>().unwrap());
    /// let count = encircle::count(&"x^2 - 2".parse()?, &Region::disc_around(re, 0, radius)?, &Options::new())?;
    /// assert_eq!((count.inside, count.boundary), (1, 1));
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn disc_around(re: impl Bound, im: impl Bound, radius: impl Bound) -> Result<Self> {
        let part = |end| Real::of(end, "the centre of the disc", "finite, with real parts");
        let (re, im) = (part(re.end())?, part(im.end())?);
        let radius = Real::of(radius.end(), "the radius of the disc", "a finite real number")?;
        let is_rational = [&re, &im, &radius].iter().all(|bound| bound.constant.is_none());
        if radius.hull[1].is_negative() {
            return Err(Error::invalid("the radius of the disc must not be negative"));
        } else if !is_rational && !radius.hull[0].is_positive() {
            return Err(Error::invalid(
                "a disc with a bound that is not rational needs a radius that is plainly positive",
            ));
        }
        let slack = [&re, &im].map(|part| part.hull[1].clone() - &part.hull[0]);
        let centre = Gaussian::new(&re.hull[0], &im.hull[0]);
        let shape = Shape::Disc { centre, radius: radius.hull[1].clone() + &slack[0] + &slack[1] };
        let constants = [re, im, radius].into_iter().filter(|_| !is_rational);
        Ok(Self(shape, constants.map(|bound| Some(bound.into_constant())).collect()))
    }

    /// re_min ≤ Re z ≤ re_max and im_min ≤ Im z ≤ im_max. It may have no width or height, and
    /// a bound may be infinite.
    pub fn rectangle(
        re_min: impl Bound,
        re_max: impl Bound,
        im_min: impl Bound,
        im_max: impl Bound,
    ) -> Result<Self> {
        let (re, first) = bounds([re_min.end(), re_max.end()], "the box's real range")?;
        let (im, second) = bounds([im_min.end(), im_max.end()], "the box's imaginary range")?;
        Ok(Self::with_constants(Shape::Box { re, im }, [first, second].concat()))
    }

    /// One side of an axis.
    pub fn half_plane(side: HalfPlane) -> Self {
        Self::of(Shape::HalfPlane(side))
    }

    /// Im z = 0.
    pub fn real_line() -> Self {
        Self::of(Shape::RealLine)
    }

    /// The real numbers from `least` to `most`, either of which may be infinite.
    ///
    /// ```
    /// use encircle::{Options, Polynomial, Region};
    /// let (p, positive) = ("x^2 - 4".parse::<Polynomial>()?, Region::interval(0, f64::INFINITY)?);
    /// assert_eq!(encircle::count(&p, &positive, &Options::new())?.inside, 1);
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn interval(least: impl Bound, most: impl Bound) -> Result<Self> {
        let (range, constants) = bounds([least.end(), most.end()], "the interval")?;
        Ok(Self::with_constants(Shape::Interval(range), [constants, [None, None]].concat()))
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
        bottom.map(|bottom| -bottom) == top && self.1.iter().skip(2).all(Option::is_none)
    }
}

/// The longest radius that is worth making by raising another to a power.
const MAX_RADIUS_BITS: u64 = 1 << 22;

impl Region {
    /// For a disc about 0 and k ≥ 2, the disc in which zᵏ has the place that z has in this one.
    pub(crate) fn raised(&self, k: usize) -> Option<Self> {
        let Shape::Disc { centre, radius } = &self.0 else { return None };
        let fits = u64::from(length(radius) - 1) * k as u64 <= MAX_RADIUS_BITS;
        (k > 1 && self.is_rational() && centre.is_zero() && radius.is_positive() && fits).then(
            || {
                Self::of(Shape::Disc {
                    centre: centre.clone(),
                    radius: radius.clone().pow(k as u32),
                })
            },
        )
    }
}
