//! A region as the sides of a few curves.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use rug::Rational;
use rug::ops::Pow;

use super::curve::{Curve, Gauge, Reading};
use crate::answer::{HalfPlane, Location, Region, Shape};
use crate::ball::AnyBall;

/// Where a root is proved to lie, with the convention of [`Location`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Inside,
    Boundary,
    Outside,
}

impl Place {
    /// `None` outside the region.
    pub(crate) fn location(self) -> Option<Location> {
        match self {
            Self::Inside => Some(Location::Inside),
            Self::Boundary => Some(Location::Boundary),
            Self::Outside => None,
        }
    }
}

/// One condition on the points of a region.
#[derive(Clone, Debug)]
pub(super) struct Edge {
    pub(super) gauge: Gauge,
    /// The sign that the level may have, besides zero.
    keep: Ordering,
    /// Whether the points of the curve count as boundary.
    rim: bool,
}

impl Edge {
    /// The side that the ball, or the knowledge that its roots are `real` or not, shows. Where it
    /// proves only that they are off the real axis, and either side is outside, it gives either.
    pub(super) fn read(&self, ball: &AnyBall, real: Option<bool>) -> Reading {
        match (&self.gauge.curve, real) {
            (Curve::Horizontal(b), Some(true)) => Reading::Side(b.cmp0().reverse()),
            (Curve::Horizontal(b), Some(false)) if b.is_zero() && self.keep == Equal => {
                Reading::Side(Greater)
            }
            _ => self.gauge.read(ball),
        }
    }
}

/// A closed region: the points that meet the condition of each of up to four edges.
#[derive(Clone, Debug)]
pub(crate) struct Outline {
    pub(super) edges: Vec<Edge>,
}

impl Outline {
    pub(crate) fn new(region: &Region) -> Self {
        let edge = |curve, keep| Edge { gauge: Gauge::new(curve), keep, rim: true };
        let band = |line: fn(Rational) -> Curve, least: &Rational, most: &Rational| {
            if least == most {
                vec![edge(line(least.clone()), Equal)]
            } else {
                vec![edge(line(least.clone()), Greater), edge(line(most.clone()), Less)]
            }
        };
        let rectangle = |[left, right]: [&Rational; 2], [bottom, top]: [&Rational; 2]| {
            [band(Curve::Horizontal, bottom, top), band(Curve::Vertical, left, right)].concat()
        };
        let zero = Rational::new;
        let axis = || vec![Edge { rim: false, ..edge(Curve::Horizontal(zero()), Equal) }];
        let edges = match &region.0 {
            Shape::Disc { centre, radius } if radius.is_zero() => {
                rectangle([&centre.re; 2], [&centre.im; 2])
            }
            Shape::Disc { centre, radius } => {
                vec![edge(Curve::Circle { centre: centre.clone(), radius: radius.clone() }, Less)]
            }
            Shape::Box { re, im } => rectangle(re.each_ref(), im.each_ref()),
            Shape::HalfPlane(HalfPlane::Left) => vec![edge(Curve::Vertical(zero()), Less)],
            Shape::HalfPlane(HalfPlane::Right) => vec![edge(Curve::Vertical(zero()), Greater)],
            Shape::HalfPlane(HalfPlane::Upper) => vec![edge(Curve::Horizontal(zero()), Greater)],
            Shape::HalfPlane(HalfPlane::Lower) => vec![edge(Curve::Horizontal(zero()), Less)],
            Shape::RealLine => axis(),
            Shape::Interval([a, b]) => [axis(), band(Curve::Vertical, a, b)].concat(),
        };
        Self { edges }
    }

    /// The place of all the roots in `ball`, where the ball alone shows it. `real` says whether
    /// they are all real or all not real, if that is known.
    pub(crate) fn place(&self, ball: &AnyBall, real: Option<bool>) -> Option<Place> {
        self.combine(self.edges.iter().map(|edge| match edge.read(ball, real) {
            Reading::Side(side) => Some(side),
            Reading::Near(_) => None,
        }))
    }

    /// The place, given the sign of each edge's level where it is known.
    pub(super) fn combine(&self, sides: impl Iterator<Item = Option<Ordering>>) -> Option<Place> {
        let mut place = Some(Place::Inside);
        for (edge, side) in self.edges.iter().zip(sides) {
            match side {
                None => place = None,
                Some(Equal) if edge.rim => place = place.and(Some(Place::Boundary)),
                Some(side) if side != Equal && side != edge.keep => return Some(Place::Outside),
                Some(_) => {}
            }
        }
        place
    }
}

/// The longest radius that is worth making by raising another to a power.
const MAX_RADIUS_BITS: u64 = 1 << 22;

impl Region {
    /// For a disc about 0 and k ≥ 2, the disc in which zᵏ has the place that z has in this one.
    pub(crate) fn raised(&self, k: usize) -> Option<Self> {
        let Shape::Disc { centre, radius } = &self.0 else { return None };
        let bits = radius.numer().significant_bits().max(radius.denom().significant_bits()) - 1;
        let short = u64::from(bits) * k as u64 <= MAX_RADIUS_BITS;
        (k > 1 && centre.is_zero() && radius.is_positive() && short).then(|| {
            Self(Shape::Disc { centre: centre.clone(), radius: radius.clone().pow(k as u32) })
        })
    }

    /// For a region within the real line, its bounds: `Some(None)` for the whole line.
    pub(crate) fn real_span(&self) -> Option<Option<&[Rational; 2]>> {
        match &self.0 {
            Shape::RealLine => Some(None),
            Shape::Interval(ends) => Some(Some(ends)),
            Shape::Box { re, im } if im.iter().all(Rational::is_zero) => Some(Some(re)),
            _ => None,
        }
    }
}
