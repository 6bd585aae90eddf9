//! Exact questions about points, discs and regions.

use crate::trusted::answer::{Disc, Region, Shape};

/// The same closed disc, as a region.
pub(super) fn region(disc: &Disc) -> Region {
    Region(Shape::Disc { centre: disc.centre(), radius: disc.radius.to_rational() })
}

/// Whether two closed discs have a point in common.
pub(super) fn meet(a: &Disc, b: &Disc) -> bool {
    (&a.centre() - &b.centre()).norm() <= (a.radius.to_rational() + b.radius.to_rational()).square()
}
