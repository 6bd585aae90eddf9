//! Exact questions about points, discs and regions.

use rug::Rational;

use crate::answer::{Disc, HalfPlane, Region, Shape};
use crate::certify::real::Place;
use crate::number::Gaussian;

/// Where a point lies in a region.
pub(super) fn place_point(region: &Region, z: &Gaussian) -> Place {
    let between = |x: &Rational, [least, most]: &[Rational; 2]| x.cmp(least).min(most.cmp(x));
    let depth = match &region.0 {
        Shape::Disc { centre, radius } => radius.clone().square().cmp(&(z - centre).norm()),
        Shape::Box { re, im } => between(&z.re, re).min(between(&z.im, im)),
        Shape::HalfPlane(HalfPlane::Left) => z.re.cmp0().reverse(),
        Shape::HalfPlane(HalfPlane::Right) => z.re.cmp0(),
        Shape::HalfPlane(HalfPlane::Upper) => z.im.cmp0(),
        Shape::HalfPlane(HalfPlane::Lower) => z.im.cmp0().reverse(),
        Shape::RealLine | Shape::Interval(_) if !z.is_real() => return Place::Outside,
        Shape::RealLine => return Place::Inside,
        Shape::Interval(ends) => between(&z.re, ends),
    };
    match depth {
        std::cmp::Ordering::Greater => Place::Inside,
        std::cmp::Ordering::Equal => Place::Boundary,
        std::cmp::Ordering::Less => Place::Outside,
    }
}

/// The same closed disc, as a region.
pub(super) fn region(disc: &Disc) -> Region {
    Region(Shape::Disc { centre: disc.centre(), radius: disc.radius.to_rational() })
}

/// Whether two closed discs have a point in common.
pub(super) fn meet(a: &Disc, b: &Disc) -> bool {
    (&a.centre() - &b.centre()).norm() <= (a.radius.to_rational() + b.radius.to_rational()).square()
}
