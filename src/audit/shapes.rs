//! Exact questions about points, discs and regions.

use crate::answer::{HalfPlane, Region, Shape};
use crate::number::Gaussian;

impl Region {
    /// Whether the closed region holds the point.
    pub(crate) fn holds(&self, z: &Gaussian) -> bool {
        match &self.0 {
            Shape::Disc { centre, radius } => (z - centre).norm() <= radius.clone().square(),
            Shape::Box { re, im } => {
                re[0] <= z.re && z.re <= re[1] && im[0] <= z.im && z.im <= im[1]
            }
            Shape::HalfPlane(HalfPlane::Left) => z.re <= 0,
            Shape::HalfPlane(HalfPlane::Right) => z.re >= 0,
            Shape::HalfPlane(HalfPlane::Upper) => z.im >= 0,
            Shape::HalfPlane(HalfPlane::Lower) => z.im <= 0,
            Shape::RealLine => z.is_real(),
            Shape::Interval([a, b]) => z.is_real() && *a <= z.re && z.re <= *b,
        }
    }
}
